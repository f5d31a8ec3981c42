package topos

import (
	"slices"
	"testing"
)

type someType struct {
	*typ
	sizes []int // at stages 0, 1, …; none if it is not finite
}

func someTypes(m *machine) []someType {
	prop, truth, nat := m.form(propType), m.form(boolType), m.form(natType)
	stream, later := m.form(streamType, truth), m.form(laterType, truth)
	return []someType{
		{prop, []int{2, 3, 4, 5}},
		{stream, []int{2, 4, 8, 16}},
		{m.form(laterType, stream), []int{1, 2, 4, 8}},
		{m.form(streamType, prop), []int{2, 6, 24, 120}},
		{m.form(sumType, later, m.form(pairType, prop, truth)), []int{5, 8, 10, 12}},
		{m.form(funType, stream, truth), []int{4, 4, 4, 4}},
		{m.form(funType, later, later), []int{1, 4, 4, 4}},
		{m.form(funType, later, truth), []int{2, 2, 2, 2}},
		{m.form(funType, stream, stream), []int{4, 64}},
		{m.form(funType, truth, prop), []int{4, 9, 16, 25}},
		{m.form(funType, prop, prop), []int{4, 15}}, // (2+1) × (2²+1): ⊥ has one element above it, ⊤ two
		{m.form(funType, m.form(funType, truth, truth), later), []int{1, 16, 16, 16}},
		{m.form(boxType, m.form(laterType, later)), []int{2, 2, 2, 2}},
		{m.form(boxType, prop), nil},
		{m.form(distType, stream), nil},
		{m.form(listType, later), nil},
		{m.form(funType, m.form(streamType, nat), m.form(distType, stream)), nil},
		{m.form(funType, m.form(funType, nat, prop), m.form(streamType, nat)), nil},
		{m.form(funType, m.form(distType, stream), m.form(funType, prop, prop)), nil},
	}
}

func testMachine() *machine { return newMachine(world{}, 1<<40) }

// Quantifiers look at one stage only, which is right if restriction is onto.
func TestDomainsAreCompleteAndTotal(t *testing.T) {
	m := testMachine()
	for _, c := range someTypes(m) {
		if c.sizes == nil && m.domain(c.typ, 1) != nil {
			t.Errorf("%v is taken to be finite", c.typ)
		}
		for n, want := range c.sizes {
			here, below := map[int]bool{}, map[int]bool{}
			for _, v := range m.values(c.typ, n) {
				here[m.indexOf(c.typ, v, n)], below[m.indexOf(c.typ, v, max(n-1, 0))] = true, true
			}
			if len(m.values(c.typ, n)) != want || len(here) != want || len(below) != c.sizes[max(n-1, 0)] {
				t.Errorf("%v at stage %d has %d values over %d, want %d", c.typ, n, len(here), len(below), want)
			}
		}
	}
}

// A counterexample is only real if its samples are elements of the model.
func TestSamplesCommuteWithRestriction(t *testing.T) {
	m := testMachine()
	same := func(t *typ, a, b value, n int) bool {
		return slices.Equal(m.appendKey(nil, t, a, n), m.appendKey(nil, t, b, n))
	}
	for _, c := range someTypes(m) {
		for seed := range uint64(30) {
			for n := range 3 {
				high, low := m.sample(c.typ, sampler{}, sourceOf(seed, 3)), m.sample(c.typ, sampler{}, sourceOf(seed, n))
				if !same(c.typ, high, low, n) {
					t.Fatalf("a sample of %v does not restrict to the one of stage %d", c.typ, n)
				}
				if c.former != funType {
					continue
				}
				// Arguments that agree up to stage n must have results that do.
				other := sourceOf(seed+200, 3)
				copy(other.words, sourceOf(seed+100, n).words)
				a, b := m.sample(c.args[0], sampler{}, sourceOf(seed+100, 3)), m.sample(c.args[0], sampler{}, other)
				if !same(c.args[1], m.apply(high, a, 3), m.apply(high, b, n), n) {
					t.Fatalf("a sample of %v looks past stage %d", c.typ, n)
				}
			}
		}
	}
}

// Whatever two formulas' true values are, within what is known of them, that of a
// compound is within what is computed.
func TestConnectivesKeepTheTruthInTheirIntervals(t *testing.T) {
	const n = 3
	imp := func(p, q int) int {
		if p <= q {
			return n + 1
		}
		return q
	}
	each := func(visit func(known truth, actual int)) {
		for fails := range n + 2 {
			for actual := range fails + 1 {
				for holds := range actual + 1 {
					visit(truth{holds: holds, fails: fails}, actual)
				}
			}
		}
	}
	each(func(p truth, a int) {
		each(func(q truth, b int) {
			for _, c := range []struct {
				name string
				got  truth
				want int
			}{
				{"∧", p.and(q.at(max(p.fails-1, 0))), min(a, b)},
				{"∨", p.or(q), max(a, b)},
				{"⇒", p.implies(q.at(max(p.fails-1, 0)), n), imp(a, b)},
				{"⇔", p.iff(q, n), min(imp(a, b), imp(b, a))},
			} {
				if c.want < c.got.holds || c.got.fails < c.want || p.exact() && q.exact() && !c.got.exact() {
					t.Errorf("%v %s %v is %v, but may be %d", p, c.name, q, c.got, c.want)
				}
			}
		})
	})
}
