package checker

// Conversion evaluates lazily, with environments, so no term is ever copied to
// be substituted into. Every step keeps a term's type and its meaning.

// A value is a term in an environment, applied to arguments. Once it is forced,
// term is a λ with no arguments, or else a head that does not reduce.
type value struct {
	term   *Term
	env    *env
	args   []*value // last argument first
	forced bool
}

// An env holds the values of the loose indices, index 0 first.
type env struct {
	value *value
	outer *env
}

// A machine decides one conversion.
type machine struct {
	*store
	unfold   map[*Decl]bool
	unfolded map[*Term]*value // each instance of a definition is evaluated once
	stack    []*value         // pending arguments; the first is on top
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
	within(m.depth, m.limits.Depth, "depth")
}

// equal reports whether two values of one type have the same normal form.
func (m *machine) equal(a, b *value) bool {
	m.tick(1)
	if a == b || a.term == b.term && a.env == b.env && len(a.args)+len(b.args) == 0 {
		return true
	}
	m.descend()
	defer func() { m.depth-- }()
	a, b = m.force(a), m.force(b)
	switch t, u := a.term, b.term; {
	case t.Form == Lam || u.Form == Lam: // η: compare them at a new variable
		x := &value{term: &Term{Form: Free}, forced: true}
		return m.equal(m.applied(a, x), m.applied(b, x))
	case t.Form == Numeral && u.Form == Numeral:
		return m.arithmetic("eqb", t.Num, u.Num) == truth[true]
	case t.Form == Box && u.Form == Box:
		return m.equal(&value{term: t.Arg}, &value{term: u.Arg})
	case t != u || len(a.args) != len(b.args):
		return false
	}
	for i := len(a.args) - 1; i >= 0; i-- {
		if !m.equal(a.args[i], b.args[i]) {
			return false
		}
	}
	return true
}

// applied returns the forced value f applied to one more argument.
func (m *machine) applied(f, arg *value) *value {
	m.tick(len(f.args))
	return &value{term: f.term, env: f.env, args: append([]*value{arg}, f.args...)}
}

// delay returns the value of t in e, without evaluating anything.
func (m *machine) delay(t *Term, e *env) *value {
	if t.Form == Bound {
		m.tick(int(t.Index / 8))
		for range t.Index {
			e = e.outer
		}
		return e.value
	}
	if t.loose == 0 {
		e = nil
	}
	return &value{term: t, env: e}
}

// force brings v to weak head normal form, in place.
func (m *machine) force(v *value) *value {
	if v.forced {
		return v
	}
	m.descend()
	base := len(m.stack)
	m.stack = append(m.stack, v.args...)
	t, e := v.term, v.env
	for {
		m.tick(1)
		var next *value // what the head of the application reduces to
		switch pending := len(m.stack) - base; {
		case t.Form == App:
			m.stack = append(m.stack, m.delay(t.Arg, e))
			t = t.Fun
			continue
		case t.Form == Lam && pending > 0:
			top := len(m.stack) - 1
			t, e, m.stack = t.Arg, &env{m.stack[top], e}, m.stack[:top]
			continue
		case t.Form == Bound:
			next = m.delay(t, e)
		case t.Form == Const && m.unfold[t.Decl]:
			next = m.definition(t)
		case t.Form == Const && t.Decl.arity > 0 && pending >= t.Decl.arity:
			next = m.compute(t)
		}
		if next == nil {
			break
		}
		m.force(next)
		m.tick(len(next.args))
		m.stack = append(m.stack, next.args...)
		t, e = next.term, next.env
	}
	*v = value{term: t, env: e, args: append([]*value(nil), m.stack[base:]...), forced: true}
	m.stack = m.stack[:base]
	m.depth--
	return v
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
