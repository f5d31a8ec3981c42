package topos

import (
	"slices"
	"strings"

	"grcert/cert"
	"grcert/checker"
)

type opcode uint8

const (
	opVariable opcode = iota // index
	opValue                  // value, which is good at every stage
	opLambda                 // args[0] is the body
	opApply                  // args[0] to args[1]
	opBuiltin                // builtin, with all its args
	opUnbox                  // value is a global element
	opForall                 // args[0] is an opLambda
	opExists
)

// A code is a term at an instance of its type variables.
type code struct {
	op      opcode
	typ     *typ
	args    []*code
	index   int
	value   value
	builtin *builtin
	source  *checker.Term // of an abstraction, if it has one
	block   *block        // of a quantifier, once it has been needed

	loose []int // the indices that it needs from its environment, in order
	// timed is set if it may tell one stage from another. If it is not, a formula
	// holds at all stages or at none.
	timed bool
}

// An instance is a constant at a type.
type instance struct {
	decl *checker.Decl
	typ  *typ
}

// node completes a code from its parts.
func (m *machine) node(c code) *code {
	m.spend(8)
	for _, arg := range c.args {
		m.spend(len(arg.loose))
		c.timed = c.timed || arg.timed
		for _, index := range arg.loose {
			if c.op == opLambda {
				index--
			}
			if index >= 0 {
				c.loose = append(c.loose, index)
			}
		}
	}
	slices.Sort(c.loose)
	c.loose = slices.Compact(c.loose)
	return &c
}

func (m *machine) variable(index int, t *typ) *code {
	return m.node(code{op: opVariable, typ: t, index: index, loose: []int{index}})
}

func (m *machine) lambda(t *typ, body *code, source *checker.Term) *code {
	c := m.node(code{op: opLambda, typ: t, args: []*code{body}, source: source})
	if len(c.loose) == 0 {
		c.value = &closure{lambda: c}
	}
	return c
}

func (m *machine) application(f *code, args ...*code) *code {
	for _, arg := range args {
		f = m.node(code{op: opApply, typ: f.typ.args[1], args: []*code{f, arg}})
	}
	return f
}

// declaration compiles the subject of a declaration.
func (s *scope) declaration(d *checker.Decl, subject *checker.Term) *code {
	if d.Record != nil {
		s.nameBinders(subject, strings.Fields(d.Record.Notes["binders"]), map[*checker.Term]bool{})
	}
	return s.compile(subject)
}

// nameBinders gives the abstractions of t their names, in reading order, and returns
// the names left over. It notes the terms that take none.
func (m *machine) nameBinders(t *checker.Term, names []string, plain map[*checker.Term]bool) []string {
	if t == nil || len(names) == 0 || plain[t] {
		return names
	}
	rest := names
	if t.Form == checker.Lam {
		if rest = names[1:]; m.names[t] == "" {
			m.names[t] = names[0]
		}
	}
	rest = m.nameBinders(t.Arg, m.nameBinders(t.Fun, rest, plain), plain)
	plain[t] = len(rest) == len(names)
	return rest
}

func (s *scope) compile(t *checker.Term) *code {
	if s.compiled[t] == nil {
		s.enter()
		s.compiled[t] = s.translate(t, s.typeOf(t.Type))
		s.leave()
	}
	return s.compiled[t]
}

func (s *scope) translate(t *checker.Term, result *typ) *code {
	switch t.Form {
	case checker.Bound:
		return s.variable(int(t.Index), result)
	case checker.Numeral:
		s.numerals = append(s.numerals, t.Num)
		return s.node(code{op: opValue, typ: result, value: t.Num})
	case checker.Lam:
		return s.lambda(result, s.compile(t.Arg), t)
	case checker.Box:
		m, body := s.machine, s.compile(t.Arg)
		g := &global{timeless: !body.timed, compute: func(n int) value { return m.eval(body, nil, n) }}
		return s.node(code{op: opValue, typ: result, value: g})
	case checker.Const:
		return s.constant(t.Decl, result)
	case checker.App:
		return s.call(t, result)
	}
	s.giveUp("it has a free variable")
	return nil
}

// call compiles an application, which may give a built-in its last argument.
func (s *scope) call(t *checker.Term, result *typ) *code {
	head, count := t, 0
	for ; head.Form == checker.App && count < maxArity; head = head.Fun {
		count++
	}
	if head.Form != checker.Const || builtinOf(head.Decl) == nil || builtinOf(head.Decl).arity != count {
		return s.application(s.compile(t.Fun), s.compile(t.Arg))
	}
	args := make([]*code, count)
	for i := range args {
		args[count-1-i], t = s.compile(t.Arg), t.Fun
	}
	if b := builtinOf(head.Decl); b.quantifier == 0 || args[0].op == opLambda {
		return s.saturated(b, result, args)
	}
	return s.application(s.compile(head), args...)
}

func (m *machine) saturated(b *builtin, result *typ, args []*code) *code {
	c := code{op: opBuiltin, typ: result, builtin: b, args: args}
	if b.quantifier != 0 {
		c.op = b.quantifier
	}
	c.timed = b.timed != nil && b.timed(&c)
	return m.node(c)
}

func (m *machine) constant(d *checker.Decl, t *typ) *code {
	key := instance{d, t}
	if m.definitions[key] == nil {
		m.definitions[key] = m.meaning(d, t)
	}
	return m.definitions[key]
}

func (m *machine) meaning(d *checker.Decl, t *typ) *code {
	switch b := builtinOf(d); {
	case b != nil:
		return m.expanded(b, t, nil)
	case d.Sort == cert.Definition:
		s := m.newScope()
		s.learn(d.Type, t)
		return s.declaration(d, d.Body)
	case d.Builtin:
		panic("the model has no meaning for the built-in " + d.Name)
	case d.Subtype != nil && d == d.Subtype.Abs:
		return m.expanded(abstraction, t, nil)
	case d.Subtype != nil:
		return m.expanded(inclusion, t, nil)
	}
	return m.node(code{op: opUnbox, typ: t, value: m.chooseConstant(d, t), timed: !t.constant()})
}

// expanded returns λx̄. b x̄, of type t, for a built-in that already has variables of
// the given types as arguments.
func (m *machine) expanded(b *builtin, t *typ, given []*typ) *code {
	if len(given) < b.arity {
		return m.lambda(t, m.expanded(b, t.args[1], append(given, t.args[0])), nil)
	}
	var args []*code
	for i, param := range given {
		args = append(args, m.variable(len(given)-1-i, param))
	}
	if b.quantifier != 0 { // it needs an abstraction: λP. forall (λx. P x)
		p := given[0]
		args[0] = m.lambda(p, m.application(m.variable(1, p), m.variable(0, p.args[0])), nil)
	}
	return m.saturated(b, t, args)
}

// eval returns the value of c at stage n.
func (m *machine) eval(c *code, e *env, n int) value {
	switch {
	case c.op == opVariable:
		m.spend(1 + c.index/8)
		return e.at(c.index)
	case c.op == opValue, c.op == opLambda && c.value != nil:
		return c.value
	case c.op == opLambda:
		m.spend(1)
		return &closure{c, e}
	case len(c.loose) > 0:
		return m.compute(c, e, n)
	}
	v := m.closed[staged{c, n}]
	if m.spend(1); v == nil {
		m.spend(4)
		v = m.compute(c, nil, n)
		m.closed[staged{c, n}] = v
	}
	return v
}

func (m *machine) compute(c *code, e *env, n int) (v value) {
	m.enter()
	switch {
	case c.op == opApply:
		v = m.apply(m.eval(c.args[0], e, n), m.eval(c.args[1], e, n), n)
	case c.op == opUnbox:
		v = m.at(c.value, n)
	case c.op != opBuiltin:
		v = m.quantifier(c, e, n)
	case c.builtin.lazy != nil:
		v = c.builtin.lazy(m, c.args, e, n)
	default:
		k := call{code: c, n: n}
		for i, arg := range c.args {
			k.arg[i] = m.eval(arg, e, n)
		}
		v = c.builtin.strict(m, k)
	}
	m.leave()
	return v
}
