package topos

// maxFinite is the size of the largest type, or run of quantifiers, that is tried in full.
const maxFinite = 1024

// A domain is all the values of a type at one stage, each once.
type domain struct {
	values []value
	index  map[string]int // by key, once it has been needed
}

// domain returns the values of t at stage n, or nil if it cannot show that they are few.
func (m *machine) domain(t *typ, n int) *domain {
	d, known := t.domains[n]
	if !known {
		m.enter()
		if values := m.enumerate(t, n); values != nil && len(values) <= maxFinite {
			m.spend(2 * len(values))
			d = &domain{values: values}
		}
		m.leave()
		t.domains[n] = d
	}
	return d
}

// values is the list in t's domain, or nil.
func (m *machine) values(t *typ, n int) []value {
	if d := m.domain(t, n); d != nil {
		return d.values
	}
	return nil
}

// indexOf returns the place of v in the domain of t at stage n.
func (m *machine) indexOf(t *typ, v value, n int) int {
	d := m.domain(t, n)
	if d.index == nil {
		index := map[string]int{}
		for i, member := range d.values {
			index[string(m.appendKey(nil, t, member, n))] = i
		}
		d.index = index
	}
	i, found := d.index[string(m.appendKey(nil, t, v, n))]
	if !found {
		panic("the model's list of the values of " + t.String() + " misses one")
	}
	return i
}

func (m *machine) enumerate(t *typ, n int) (values []value) {
	switch t.former {
	case propType:
		for stages := range min(n+2, maxFinite+1) {
			values = append(values, truth{holds: stages, fails: stages})
		}
	case unitType:
		return []value{unit{}}
	case boolType:
		return []value{false, true}
	case pairType:
		return product(m.values(t.args[0], n), m.values(t.args[1], n))
	case streamType:
		if heads := m.values(t.args[0], n); heads != nil {
			return product(heads, m.values(m.form(laterType, t), n))
		}
	case sumType:
		for i, summand := range t.args {
			if m.domain(summand, n) == nil {
				return nil
			}
			for _, v := range m.values(summand, n) {
				values = append(values, &tagged{i == 1, v})
			}
		}
	case laterType:
		if n == 0 {
			return []value{point}
		}
		for _, v := range m.values(t.args[0], n-1) {
			values = append(values, &delayed{content: v})
		}
	case boxType:
		if inner := t.args[0]; inner.settles != never {
			for _, v := range m.values(inner, inner.settles) {
				v = m.pin(v)
				values = append(values, &global{compute: func(int) value { return v }})
			}
		}
	case distType:
		if points := m.values(t.args[0], n); len(points) == 1 {
			return []value{dirac(points[0])}
		}
	case funType:
		return m.families(t, n)
	case namedType:
		return m.members(t, n)
	}
	return values
}

func product(firsts, seconds []value) (pairs []value) {
	if len(firsts)*len(seconds) > maxFinite {
		return nil
	}
	for _, first := range firsts {
		for _, second := range seconds {
			pairs = append(pairs, &pair{first, second})
		}
	}
	return pairs
}

// A table is a function between types that have domains.
type table struct {
	typ    *typ
	stage  int
	images []value // of the values in the argument's domain at this stage
	before *table  // its restriction
}

func (f *table) apply(m *machine, arg value, n int) value {
	for f.stage > n {
		f = f.before
	}
	return f.images[m.indexOf(f.typ.args[0], arg, n)]
}

// families lists the functions of type t at stage n: every way to extend one of
// stage n-1 by a map that commutes with restriction.
func (m *machine) families(t *typ, n int) (families []value) {
	from, to := t.args[0], t.args[1]
	args, results, earlier := m.values(from, n), m.values(to, n), []value{(*table)(nil)}
	if args == nil || results == nil {
		return nil
	}
	above := map[int][]value{0: results} // the results, by the place of their restriction
	if n > 0 {
		if earlier = m.values(t, n-1); earlier == nil {
			return nil
		}
		clear(above)
		for _, result := range results {
			i := m.indexOf(to, result, n-1)
			above[i] = append(above[i], result)
		}
	}
	for _, before := range earlier {
		options, count := make([][]value, len(args)), 1
		for i, arg := range args {
			if options[i] = results; n > 0 {
				options[i] = above[m.indexOf(to, m.apply(before, arg, n-1), n-1)]
			}
			if count *= len(options[i]); len(families)+count > maxFinite {
				return nil
			}
		}
		for number := range count {
			m.spend(len(args))
			f := &table{typ: t, stage: n, before: before.(*table)}
			for _, option := range options {
				f.images, number = append(f.images, option[number%len(option)]), number/len(option)
			}
			families = append(families, f)
		}
	}
	return families
}

// members lists the values of a named type.
func (m *machine) members(t *typ, n int) (members []value) {
	if t.test == nil {
		return m.values(t.parent, n)
	}
	if n > 0 {
		return m.values(t, 0)
	}
	candidates := m.values(t.parent, 0)
	if candidates == nil {
		candidates = m.boundedCandidates(t)
	}
	decided := m.decides(func() {
		for _, v := range candidates {
			if m.passes(t, v) {
				members = append(members, m.pin(v))
			}
		}
		if candidates != nil && members == nil {
			members = []value{m.member(t, candidates[0])}
		}
	})
	if !decided {
		return nil
	}
	return members
}

// boundedCandidates returns the integers near 0, if t's test fails on all others.
func (m *machine) boundedCandidates(t *typ) (candidates []value) {
	sides := map[former][]beyond{natType: {1}, intType: {1, -1}}[t.parent.former]
	for _, side := range sides {
		passes := true
		if m.decides(func() { passes = m.passes(t, side) }); passes {
			return nil
		}
	}
	for i := 0; sides != nil && i <= maxFinite*len(sides); i++ {
		candidates = append(candidates, m.nth(t.parent, i, 0))
	}
	return candidates
}

func (m *machine) passes(subtype *typ, v value) bool {
	return m.apply(m.eval(subtype.test, nil, 0), v, 0).(bool)
}

// member returns v if it is in the subtype, and otherwise the subtype's chosen member.
func (m *machine) member(subtype *typ, v value) value {
	if m.passes(subtype, v) {
		return v
	}
	if subtype.chosen == nil {
		subtype.chosen = m.choose(subtype.parent, m.eval(subtype.test, nil, 0))
	}
	return subtype.chosen
}

// choose returns the first value of a constant type that passes a test, or the first
// of all if none does. The order is fixed by the type alone, so equal tests give one
// answer, at every stage.
func (m *machine) choose(t *typ, test value) value {
	candidate, count := func(i int) value { return m.nth(t, i, 0) }, 2*maxFinite+1
	all := m.values(t, 0)
	if all != nil {
		candidate, count = func(i int) value { return all[i] }, len(all)
	} else if len(t.args) > 0 {
		count = maxFinite / 8
	}
	none := func(e *env) value { return certainly(!m.apply(test, e.value, 0).(bool), 0) }
	if all != nil || m.inGeneral(&block{vars: []binder{{typ: t}}}, nil, 0, none).holds == 0 {
		i := 0
		for i < count && !m.apply(test, candidate(i), 0).(bool) {
			i++
		}
		if i < count {
			return m.pin(candidate(i))
		} else if all == nil {
			m.giveUp("it chooses a value of type " + t.String() + " by a test that none of those tried passes")
		}
	}
	return m.pin(candidate(0))
}
