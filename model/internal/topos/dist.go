package topos

import (
	"fmt"
	"math/big"
)

// A dist is a distribution with finite support. Its outcomes have positive weights,
// and differ from one another at its stage.
type dist struct {
	outcomes []outcome
	stage    int
}

type outcome struct {
	value  value
	weight *big.Rat
}

func dirac(v value) *dist { return &dist{outcomes: []outcome{{v, one}}} }

// A tally adds up weights by value.
type tally struct {
	m       *machine
	element *typ
	dist
	index map[string]int
	key   []byte
}

func (m *machine) newTally(element *typ, n int) *tally {
	m.spend(4)
	return &tally{m: m, element: element, dist: dist{stage: n}, index: map[string]int{}}
}

// put adds weight at v, and returns the index of v's outcome.
func (t *tally) put(v value, weight *big.Rat) int {
	t.key = t.m.appendKey(t.key[:0], t.element, v, t.stage)
	i, known := t.index[string(t.key)]
	if known {
		t.outcomes[i].weight = t.m.add(t.outcomes[i].weight, weight)
		return i
	}
	t.m.requireRoom(len(t.outcomes))
	t.index[string(t.key)], t.outcomes = len(t.outcomes), append(t.outcomes, outcome{v, weight})
	return len(t.outcomes) - 1
}

// requireRoom pays for one more outcome than count.
func (m *machine) requireRoom(count int) {
	if m.spend(6); count >= maxOutcomes {
		panic(&Limit{Reason: fmt.Sprintf("it needs a distribution with more than %d outcomes", maxOutcomes)})
	}
}

func (t *tally) result() *dist { return &dist{t.outcomes, t.stage} }

// outcomes returns those of a distribution over element, pushed forward to stage n.
func (m *machine) outcomes(element *typ, v value, n int) []outcome {
	d, ok := v.(*dist)
	if !ok {
		d = m.carryOut(v.(*plan))
	}
	if m.spend(len(d.outcomes)); d.stage <= n || element.settles <= n {
		return d.outcomes
	}
	sum := m.newTally(element, n)
	for _, o := range d.outcomes {
		sum.put(o.value, o.weight)
	}
	return sum.outcomes
}

// element returns the type of the outcomes of a call's i-th argument.
func (k call) element(i int) *typ { return k.args[i].typ.args[0] }

func evalBind(m *machine, k call) value {
	if m.lazy && isChain(k.typ) {
		return m.putOff(k)
	}
	return m.bind(k)
}

func (m *machine) bind(k call) value {
	first, element := m.outcomes(k.element(0), k.arg[0], k.n), k.typ.args[0]
	if len(first) == 1 {
		return m.apply(k.arg[1], first[0].value, k.n)
	}
	sum := m.newTally(element, k.n)
	for _, x := range first {
		for _, y := range m.outcomes(element, m.apply(k.arg[1], x.value, k.n), k.n) {
			sum.put(y.value, m.mul(x.weight, y.weight))
		}
	}
	return sum.result()
}

func evalBern(m *machine, k call) value {
	switch p := m.number(k.arg[0]); {
	case p.Sign() <= 0:
		return dirac(false)
	case m.compareNumbers(p, one) >= 0:
		return dirac(true)
	default:
		return &dist{outcomes: []outcome{{false, m.add(one, m.neg(p))}, {true, p}}}
	}
}

func evalPr(m *machine, k call) value {
	for _, o := range m.outcomes(k.element(0), k.arg[0], k.n) {
		if o.value.(bool) {
			return o.weight
		}
	}
	return zero
}

func evalSwap(m *machine, k call) value {
	if m.lazy && isChain(k.element(0)) {
		return m.putOff(k)
	}
	return m.swap(k)
}

func (m *machine) swap(k call) value {
	if k.n == 0 {
		return dirac(point)
	}
	d := &dist{stage: k.n}
	for _, o := range m.outcomes(k.element(0).args[0], m.content(k.arg[0]), k.n-1) {
		m.spend(2)
		d.outcomes = append(d.outcomes, outcome{&delayed{content: o.value}, o.weight})
	}
	return d
}

func evalUnswap(m *machine, k call) value {
	if k.n == 0 {
		return point
	}
	d := &dist{stage: k.n - 1}
	for _, o := range m.outcomes(k.element(0), k.arg[0], k.n) {
		d.outcomes = append(d.outcomes, outcome{m.content(o.value), o.weight})
	}
	return &delayed{content: d}
}

// evalSupp holds at the stages at which some outcome is the given value.
func evalSupp(m *machine, k call) value {
	p := certainly(false, k.n)
	for _, o := range m.outcomes(k.element(0), k.arg[0], k.n) {
		p = p.or(m.agree(k.element(0), o.value, k.arg[1], k.n))
	}
	return p
}

// evalSurely asks the property of every outcome, since supports lift.
func evalSurely(m *machine, k call) value {
	p, element := certainly(true, k.n), k.element(0)
	m.nesting++
	for _, o := range m.outcomes(element, k.arg[0], k.n) {
		q := m.judge(k.n, func() value { return m.apply(k.arg[1], o.value, k.n) })
		if q.fails < p.fails {
			q = q.because(m.binding(m.binderOf(k.arg[1], 0), element, o.value, k.n))
		}
		if p = p.and(q); p.fails == 0 {
			break
		}
	}
	m.nesting--
	return p
}
