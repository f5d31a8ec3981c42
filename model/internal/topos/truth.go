package topos

// A truth is what is known of a formula's value at some stage n: it holds at the
// stages below holds, and fails at those from fails to n. So holds ≤ fails ≤ n+1.
type truth struct {
	holds, fails int
	why          *reason // it fails, if there is more to say
}

// A reason is a list of remarks, outermost first. They are worded only if shown.
type reason struct {
	word func() Binding
	rest *reason
}

func (p truth) because(word func() Binding) truth {
	p.why = &reason{word, p.why}
	return p
}

func certainly(holds bool, n int) truth {
	if holds {
		return truth{holds: n + 1, fails: n + 1}
	}
	return truth{}
}

func unknown(n int) truth { return truth{fails: n + 1} }

func (p truth) exact() bool { return p.holds == p.fails }

// at restricts a truth to stage n.
func (p truth) at(n int) truth {
	if p.fails > n {
		return truth{holds: min(p.holds, n+1), fails: n + 1}
	}
	return p
}

func (p truth) and(q truth) truth {
	if q.fails < p.fails {
		p, q = q, p
	}
	p.holds = min(p.holds, q.holds)
	return p
}

func (p truth) or(q truth) truth {
	return truth{holds: max(p.holds, q.holds), fails: max(p.fails, q.fails)}
}

// implies is everywhere true if q lasts as long as p, and otherwise it is q. It
// needs q only at the stages where p may hold.
func (p truth) implies(q truth, n int) truth {
	switch {
	case p.fails <= q.holds:
		return certainly(true, n)
	case p.holds > q.fails:
		return q
	}
	return truth{holds: q.holds, fails: n + 1}
}

func (p truth) iff(q truth, n int) truth { return p.implies(q, n).and(q.implies(p, n)) }

// later takes the truth of φ at stage n-1 to that of ▷φ at n.
func (p truth) later() truth { return truth{p.holds + 1, p.fails + 1, p.why} }

// judge returns the truth that f computes at stage n, which is unknown if f gives up.
func (m *machine) judge(n int, f func() value) (p truth) {
	if !m.decides(func() { p = f().(truth).at(n) }) {
		return unknown(n)
	}
	return p
}

func (m *machine) formula(c *code, e *env, n int) truth {
	return m.judge(n, func() value { return m.eval(c, e, n) })
}

func evalImp(m *machine, args []*code, e *env, n int) value {
	p := m.formula(args[0], e, n)
	if p.fails == 0 {
		return certainly(true, n)
	}
	return p.implies(m.formula(args[1], e, p.fails-1), n)
}

func evalAnd(m *machine, args []*code, e *env, n int) value {
	p := m.formula(args[0], e, n)
	if p.fails == 0 {
		return p
	}
	return p.and(m.formula(args[1], e, p.fails-1))
}

func evalOr(m *machine, args []*code, e *env, n int) value {
	p := m.formula(args[0], e, n)
	if p.holds > n {
		return p
	}
	return p.or(m.formula(args[1], e, n))
}

func evalIff(m *machine, args []*code, e *env, n int) value {
	return m.formula(args[0], e, n).iff(m.formula(args[1], e, n), n)
}

func evalLater(m *machine, args []*code, e *env, n int) value {
	if n == 0 {
		return certainly(true, 0)
	}
	return m.formula(args[0], e, n-1).later()
}
