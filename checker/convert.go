package checker

import "slices"

// Conversion evaluates lazily, with environments, so no term is ever copied to
// be substituted into. Every step keeps a term's type and its meaning.

// A value is a term in an environment, applied to arguments. It is evaluated at
// most once: then term is a λ with no arguments, or a head that does not reduce.
type value struct {
	term   *Term
	env    *env
	args   []operand // last argument first; all have been through share
	forced bool
}

// An env holds the values of the loose indices, index 0 first.
type env struct {
	operand
	outer *env
}

// An operand is a shared value, or else a bare term in an environment. Most are
// used up before they need a value.
type operand struct {
	shared *value
	term   *Term
	env    *env
}

// share readies o for more than one use, and returns it. A λ or an inert term
// stays bare: it has no evaluation to repeat.
func (o *operand) share() operand {
	if o.shared == nil && !o.term.inert && o.term.Form != Lam {
		*o = operand{shared: o.value()}
	}
	return *o
}

func (o operand) value() *value {
	if o.shared != nil {
		return o.shared
	}
	return &value{term: o.term, env: o.env}
}

// awaits reports whether a forced value may reduce when it has more arguments.
func (v *value) awaits() bool {
	return v.term.Form == Lam || v.term.Form == Const && len(v.args) < v.term.Decl.arity
}

// A machine decides one conversion.
type machine struct {
	*store
	unfold   map[*Decl]bool
	unfolded map[*Term]*value // each instance of a definition is evaluated once
	stack    []operand        // pending arguments; the first is on top
	depth    int
	start    int // the store's work when the conversion began
}

func (s *store) convertible(t, u *Term, unfold map[*Decl]bool) bool {
	m := &machine{store: s, unfold: unfold, unfolded: map[*Term]*value{}, start: s.work}
	return m.equal(&value{term: t}, &value{term: u})
}

func (m *machine) tick(work int) {
	m.spend(work)
	within(m.work-m.start, m.limits.Conversion, "conversion")
}

func (m *machine) descend() {
	m.depth++
	within(max(m.depth, len(m.stack)/8), m.limits.Depth, "depth")
}

// equal reports whether two values of one type have the same normal form.
func (m *machine) equal(a, b *value) bool {
	m.tick(1)
	if a == b || a.term == b.term && a.env == b.env && len(a.args)+len(b.args) == 0 {
		return true
	}
	m.descend()
	defer func() { m.depth-- }()
	switch t, u := m.force(a).term, m.force(b).term; {
	case a.awaits() || b.awaits(): // η: compare them at a new variable
		x := []operand{{shared: &value{term: &Term{Form: Free}, forced: true}}}
		return m.equal(&value{term: t, env: a.env, args: append(x, a.args...)}, &value{term: u, env: b.env, args: append(x, b.args...)})
	case t.Form == Numeral && u.Form == Numeral:
		return m.compare(t, u) == 0
	case t.Form == Box && u.Form == Box:
		return m.equal(&value{term: t.Arg}, &value{term: u.Arg})
	case t != u:
		return false
	}
	return slices.EqualFunc(a.args, b.args, func(x, y operand) bool { return m.equal(x.value(), y.value()) })
}

// force brings v to weak head normal form, in place.
func (m *machine) force(v *value) *value {
	if !v.forced {
		base := len(m.stack)
		m.stack = append(m.stack, v.args...)
		*v = m.collect(m.reduce(operand{term: v.term, env: v.env}, base), base)
	}
	return v
}

// collect takes the arguments above base off the stack, into a value with its head.
func (m *machine) collect(head operand, base int) value {
	args := mapped(m.stack[base:], func(o operand) operand { return o.share() })
	m.tick(len(args))
	m.stack = m.stack[:base]
	return value{head.term, head.env, args, true}
}

// reduce brings o, applied to the arguments above base on the stack, to weak head
// normal form. It returns the head, and leaves its arguments above base.
func (m *machine) reduce(o operand, base int) operand {
	m.descend()
	for reduces := true; reduces; {
		size := len(m.stack)
		if v := o.shared; v != nil {
			args := m.force(v).args
			o, m.stack = operand{term: v.term, env: v.env}, append(m.stack, args...)
			reduces = size > base // with no more arguments, it stays as it is
		}
		t := o.term
		for ; t.Form == App; t = t.Fun {
			m.stack = append(m.stack, m.delay(t.Arg, o.env))
		}
		m.tick(1 + (len(m.stack)-size)/4)
		switch top := len(m.stack) - 1; {
		case !reduces:
		case t.Form == Lam && top >= base:
			o.env, m.stack = &env{m.stack[top], o.env}, m.stack[:top]
			o.term = m.lookUp(t.Arg, o.env)
		case t.Form == Bound:
			o = m.delay(t, o.env)
		case t.Form == Const && t.Decl.arity > 0 && top-base+1 >= t.Decl.arity:
			o, reduces = m.compute(t)
		case t.Form == Const && m.unfold[t.Decl]:
			o = operand{shared: m.definition(t)}
		default:
			o.term, reduces = t, false
		}
	}
	m.depth--
	return o
}

// lookUp is a short cut through a table: while t is cond (Nat.le x k) a b, where x
// is the index 0 and both x's value and k are numerals, it takes the branch.
func (m *machine) lookUp(t *Term, e *env) *Term {
	for t.Form == App && t.Fun.Form == App {
		test := t.Fun.Fun.unary(condConst)
		if test == nil || test.Fun != indexAtMost || test.Arg.Form != Numeral || m.head(&e.operand).Form != Numeral {
			break
		}
		if m.tick(1); m.compare(m.head(&e.operand), test.Arg) <= 0 {
			t = t.Fun
		}
		t = t.Arg
	}
	return t
}

// delay returns t in e as an operand, without evaluating anything.
func (m *machine) delay(t *Term, e *env) operand {
	switch {
	case t.loose == 0:
		return operand{term: t}
	case t.Form != Bound:
		return operand{term: t, env: e}
	}
	m.work += int(t.Index / 8) // the next tick sees it
	for range t.Index {
		e = e.outer
	}
	return e.share()
}

// definition returns the body of a defined constant, at c's instance.
func (m *machine) definition(c *Term) *value {
	if m.unfolded[c] == nil {
		sub := typeSubst{}
		m.match(c.Decl.Type, c.Type, sub)
		m.unfolded[c] = &value{term: m.typeInstantiator(sub).rewrite(c.Decl.Body, anywhere)}
	}
	return m.unfolded[c]
}
