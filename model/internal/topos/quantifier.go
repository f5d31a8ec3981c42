package topos

import "slices"

const (
	outerSamples = 24 // for a quantifier that is inside no other
	innerSamples = 12 // for one that is inside one other; deeper ones get half
	maxAbandoned = 8  // of the outer samples, for being too large
	maxPatterns  = 64 // for an argument about arbitrary numbers
	maxHints     = 8  // for one variable
)

// A block is a run of quantifiers of one kind, which are searched together.
type block struct {
	exists bool
	vars   []binder // outermost first
	body   *code
}

type binder struct {
	name  string
	typ   *typ
	hints []hint
}

// A hint is a term in a variable's scope that has its type and does not depend on
// it, like t in x = t ⇒ φ. It stands under depth binders that it does not use.
type hint struct {
	code  *code
	depth int
}

func (m *machine) quantifier(c *code, e *env, n int) truth {
	if c.block == nil {
		b := &block{exists: c.op == opExists, body: c}
		for ; b.body.op == c.op; b.body = b.body.args[0].args[0] {
			lambda := b.body.args[0]
			x := binder{name: m.nameOf(lambda), typ: lambda.typ.args[0]}
			m.findHints(&x, hint{lambda.args[0], 1}, map[hint]bool{})
			b.vars = append(b.vars, x)
		}
		c.block = b
	}
	return m.search(c.block, e, n, func(e *env) value { return m.eval(c.block.body, e, n) })
}

func (m *machine) findHints(x *binder, h hint, seen map[hint]bool) {
	const maxVisits = 400
	c := h.code
	if seen[h] || len(seen) >= maxVisits || len(x.hints) >= maxHints {
		return
	}
	m.spend(1)
	seen[h] = true
	if c.typ == x.typ && c.typ.former != propType && (len(c.loose) == 0 || c.loose[0] >= h.depth) {
		x.hints = append(x.hints, h)
	}
	if c.op == opLambda {
		h.depth++
	}
	for _, arg := range c.args {
		m.findHints(x, hint{arg, h.depth}, seen)
	}
}

// search returns the truth at stage n of a block around a body.
func (m *machine) search(b *block, e *env, n int, body func(*env) value) truth {
	m.nesting++
	defer func() { m.nesting-- }()
	if m.few(b, n) {
		return m.exhaust(b, e, n, body)
	}
	// Samples can show only that ∀ fails or that ∃ holds. The other half of the
	// answer has to come from an argument.
	p := m.inGeneral(b, e, n, body)
	count := m.samples
	if m.nesting > 1 {
		count = innerSamples / min(m.nesting-1, 2)
	}
	abandoned := 0
	for i := 0; i < count && !p.exact(); i++ {
		m.sampled = true
		q := unknown(n)
		try := func() { m.decides(func() { q = m.instance(b, m.drawAll(b, e, n, i), n, body) }) }
		if m.nesting > 1 || abandoned >= maxAbandoned {
			try()
		} else if !m.affords(try) {
			abandoned++
		}
		if b.exists {
			p.holds = max(p.holds, q.holds)
		} else if q.fails < p.fails {
			p.fails, p.why = q.fails, q.why
		}
	}
	return p
}

// affords runs f on a share of the work that is left, and reports whether that was
// enough. One huge sample then does not end a search.
func (m *machine) affords(f func()) bool {
	whole := m.maxWork
	m.maxWork = m.work + (whole-m.work)/4
	err := m.catch(f)
	m.maxWork = whole
	return err == nil
}

// few reports whether a block has few enough instances to try them all.
func (m *machine) few(b *block, n int) bool {
	count := 1
	for _, x := range b.vars {
		if count *= len(m.values(x.typ, n)); count == 0 || count > maxFinite {
			return false
		}
	}
	return true
}

// instance returns the truth of a block's body in an environment that binds its variables.
func (m *machine) instance(b *block, e *env, n int, body func(*env) value) truth {
	p := m.judge(n, func() value { return body(e) })
	if m.nesting == 1 {
		m.cases++
	}
	if p.fails <= n && !b.exists {
		m.spend(4 * len(b.vars))
		inner := e
		for _, x := range slices.Backward(b.vars) {
			p, inner = p.because(m.binding(x.name, x.typ, inner.value, n)), inner.outer
		}
	}
	return p
}

// join adds the truth of one more instance to that of those before.
func (b *block) join(p, q truth) truth {
	if b.exists {
		return p.or(q)
	}
	return p.and(q)
}

func (m *machine) exhaust(b *block, e *env, n int, body func(*env) value) truth {
	p := certainly(!b.exists, n)
	m.eachInstance(b.vars, e, n, func(e *env) bool {
		p = b.join(p, m.instance(b, e, n, body))
		return b.exists && p.holds <= n || !b.exists && p.fails > 0
	})
	return p
}

// inGeneral tries a block on patterns that cover all its instances, with atoms for
// numbers. It gives only the stages at which ∀ holds, or at which ∃ fails.
func (m *machine) inGeneral(b *block, e *env, n int, body func(*env) value) truth {
	if slices.ContainsFunc(b.vars, func(x binder) bool { return !m.hasPatterns(x.typ, n) }) {
		return unknown(n)
	}
	p, count := certainly(!b.exists, n), 0
	covered := m.eachInstance(b.vars, e, n, func(e *env) bool {
		p, count = b.join(p, m.judge(n, func() value { return body(e) })), count+1
		return count <= maxPatterns && (b.exists && p.fails <= n || !b.exists && p.holds > 0)
	})
	switch {
	case !covered:
		return unknown(n)
	case b.exists:
		return truth{fails: p.fails}
	}
	return truth{holds: p.holds, fails: n + 1}
}

// eachInstance binds the variables to each choice of patterns, while yield returns
// true. It reports whether it got to the end.
func (m *machine) eachInstance(vars []binder, e *env, n int, yield func(*env) bool) bool {
	if len(vars) == 0 {
		return yield(e)
	}
	return m.eachPattern(vars[0].typ, n, func(v value) bool { return m.eachInstance(vars[1:], &env{v, e}, n, yield) })
}

func (m *machine) hasPatterns(t *typ, n int) bool {
	m.spend(1)
	switch t.former {
	case natType, intType, realType:
		return true
	case pairType, sumType, streamType, laterType:
		return !slices.ContainsFunc(t.args, func(arg *typ) bool { return !m.hasPatterns(arg, n) })
	}
	return m.domain(t, n) != nil
}

// eachPattern yields values that between them stand for all of t at stage n: those of
// its domain, if it has one. A number is one of the atoms in scope, or a new one.
func (m *machine) eachPattern(t *typ, n int, yield func(value) bool) bool {
	m.enter()
	defer m.leave()
	if all := m.values(t, n); all != nil {
		return !slices.ContainsFunc(all, func(v value) bool { return !yield(v) })
	}
	switch t.former {
	case pairType, streamType:
		rest := t.args[len(t.args)-1]
		if t.former == streamType {
			rest = m.form(laterType, t)
		}
		return m.eachPattern(t.args[0], n, func(first value) bool {
			return m.eachPattern(rest, n, func(second value) bool { return yield(&pair{first, second}) })
		})
	case sumType:
		return m.eachPattern(t.args[0], n, func(v value) bool { return yield(&tagged{false, v}) }) &&
			m.eachPattern(t.args[1], n, func(v value) bool { return yield(&tagged{true, v}) })
	case laterType:
		return m.eachPattern(t.args[0], n-1, func(v value) bool { return yield(&delayed{content: v}) })
	case natType, intType, realType:
		outer := m.atoms
		if slices.ContainsFunc(outer, func(a *atom) bool { return a.typ == t && !yield(a) }) {
			return false
		}
		m.atoms = append(slices.Clip(outer), &atom{t})
		defer func() { m.atoms = outer }()
		return yield(m.atoms[len(outer)])
	}
	return false
}

// drawAll binds a block's variables for its i-th sample. So that hypotheses have a
// chance to hold, a variable is often a hint, or agrees with an earlier one up to a
// stage. A lone variable takes its hints first.
func (m *machine) drawAll(b *block, e *env, n, i int) *env {
	how := sampler{size: m.size + i/8, numerals: m.numerals}
	sources := map[*typ]source{}
	for _, x := range b.vars {
		s, dice := sourceOf(m.draw(), n), sourceOf(m.draw(), 0)
		m.spend(8 + n)
		if earlier, ok := sources[x.typ]; ok && dice.part(0).pick(4) == 0 {
			copy(s.words, earlier.words[:1+dice.pick(n+1)])
		}
		sources[x.typ] = s
		var v value
		switch {
		case len(b.vars) == 1 && i%2 == 0 && i/2 < len(x.hints):
			v = m.follow(x.hints[i/2], e, n)
		case len(b.vars) > 1 && len(x.hints) > 0 && dice.part(1).pick(4) == 0:
			v = m.follow(x.hints[dice.part(2).pick(len(x.hints))], e, n)
		default:
			v = m.sample(x.typ, how, s)
		}
		e = &env{v, e}
	}
	return e
}

func (m *machine) follow(h hint, e *env, n int) value {
	for range h.depth {
		e = &env{nil, e}
	}
	return m.eval(h.code, e, n)
}
