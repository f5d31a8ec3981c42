package topos

import "math/big"

// A source is randomness for a value at some stage: a word for each stage up to it.
// Whatever first shows at stage i is drawn from word i, so two sources that agree up
// to a stage give values that agree there.
type source struct {
	words []uint64
	salt  uint64
}

// sourceOf returns the first n+1 words of an endless source.
func sourceOf(seed uint64, n int) source {
	words := make([]uint64, n+1)
	for i := range words {
		words[i] = mix(mix(seed) + uint64(i))
	}
	return source{words: words}
}

func (s source) stage() int        { return len(s.words) - 1 }
func (s source) word(i int) uint64 { return mix(s.words[i] ^ s.salt) }
func (s source) pick(n int) int    { return int(s.word(0) % uint64(n)) }
func (s source) part(i int) source { return source{s.words, mix(s.salt + uint64(i) + 1)} }
func (s source) later() source     { return source{s.words[1:], s.salt} }

// A sampler says what values to draw.
type sampler struct {
	size     int        // 0 for the simplest
	numerals []*big.Rat // worth trying, with their neighbours
}

func (m *machine) sample(t *typ, how sampler, s source) value {
	m.enter()
	defer m.leave()
	m.spend(2)
	switch t.former {
	case propType:
		stages := 0
		for forever := s.part(0).pick(3) == 0; stages <= s.stage() && (forever || s.word(stages)%3 > 0); {
			stages++
		}
		return truth{holds: stages, fails: stages}
	case unitType:
		return unit{}
	case boolType:
		return s.pick(2) == 1
	case natType, intType, realType:
		return how.number(t.former, s)
	case pairType:
		return &pair{m.sample(t.args[0], how, s.part(0)), m.sample(t.args[1], how, s.part(1))}
	case sumType:
		side := s.pick(2)
		return &tagged{side == 1, m.sample(t.args[side], how, s.part(side))}
	case listType:
		var list *cell
		for i := range s.pick(3 + min(how.size/2, 4)) {
			list = &cell{m.sample(t.args[0], how, s.part(i)), list}
		}
		return list
	case streamType:
		tail := point
		if s.stage() > 0 {
			tail = &delayed{content: m.sample(t, how, s.part(1).later())}
		}
		return &pair{m.sample(t.args[0], how, s.part(0)), tail}
	case laterType:
		if s.stage() == 0 {
			return point
		}
		return &delayed{content: m.sample(t.args[0], how, s.later())}
	case boxType:
		return m.sampleGlobal(t.args[0], how, s.word(0))
	case funType:
		return &oracle{typ: t, how: how, source: s, constant: s.pick(6) == 0}
	case distType:
		return m.sampleDist(t.args[0], how, s)
	}
	return m.sampleMember(t, how, s)
}

func (m *machine) sampleGlobal(t *typ, how sampler, seed uint64) *global {
	if t.constant() { // one value for all stages, so that an oracle keeps one record
		var v value
		return &global{compute: func(int) value {
			if v == nil {
				v = m.pin(m.sample(t, how, sourceOf(seed, 0)))
			}
			return v
		}}
	}
	return &global{compute: func(n int) value { return m.sample(t, how, sourceOf(seed, n)) }}
}

func (m *machine) sampleDist(element *typ, how sampler, s source) *dist {
	shares, total := make([]int64, 1+s.pick(3+min(how.size/4, 2))), int64(0)
	for i := range shares {
		shares[i] = 1 + int64(s.part(2*i).pick(1+min(how.size, 3)))
		total += shares[i]
	}
	sum := m.newTally(element, s.stage())
	for i, share := range shares {
		sum.put(m.sample(element, how, s.part(2*i+1)), big.NewRat(share, total))
	}
	return sum.result()
}

func (m *machine) sampleMember(t *typ, how sampler, s source) value {
	if t.test == nil {
		return m.sample(t.parent, how, s)
	}
	if all := m.values(t, 0); all != nil {
		return all[s.pick(len(all))]
	}
	const tries = 16
	for i := range tries {
		if v := m.sample(t.parent, how, s.part(i)); m.passes(t, v) {
			return v
		}
	}
	return m.member(t, m.sample(t.parent, how, s.part(tries)))
}

func (how sampler) number(f former, s source) *big.Rat {
	if len(how.numerals) > 0 && s.part(0).pick(4) == 0 {
		x := how.numerals[s.part(1).pick(len(how.numerals))]
		x = new(big.Rat).Add(x, integer([]int{0, 0, 1, -1}[s.pick(4)]))
		if f == realType || x.IsInt() && (f == intType || x.Sign() >= 0) {
			return x
		}
	}
	reach := 2 + s.part(2).pick(1+how.size)
	switch f {
	case natType:
		return integer(s.pick(reach + 1))
	case intType:
		return integer(s.pick(2*reach+1) - reach)
	}
	denominator := 1 + s.part(3).pick(reach+1)
	if s.part(4).pick(3) > 0 { // mostly a probability
		return big.NewRat(int64(s.pick(denominator+1)), int64(denominator))
	}
	return big.NewRat(int64(s.pick(4*reach+1)-2*reach), int64(denominator))
}

// nth returns the i-th value of a fixed sequence in t, at stage n.
func (m *machine) nth(t *typ, i, n int) value {
	m.spend(2)
	zigzag := func(i int) int { return (i + 1) / 2 * (i%2*2 - 1) } // 0, 1, -1, 2, -2, …
	switch {
	case t.former == natType:
		return integer(i)
	case t.former == intType:
		return integer(zigzag(i))
	case t.former == realType: // numerators and denominators by diagonals
		diagonal := 0
		for ; i > diagonal; i -= diagonal {
			diagonal++
		}
		return big.NewRat(int64(zigzag(diagonal-i)), int64(i+1))
	}
	return m.sample(t, sampler{size: i / 8}, sourceOf(uint64(i), n))
}

// An oracle is a random function. What its result shows at a stage is drawn from
// what its argument shows up to that stage, so it commutes with restriction.
type oracle struct {
	typ      *typ
	how      sampler
	source   source
	constant bool // it does not look at its argument

	answers map[query]value
	asked   []question // the first few, to show
}

type query struct {
	stage int
	key   string
}

type question struct {
	arg   value
	stage int
}

func (f *oracle) apply(m *machine, arg value, n int) value {
	key := func(stage int) []byte {
		if f.constant {
			return nil
		}
		return m.appendKey(nil, f.typ.args[0], arg, stage)
	}
	q := query{n, string(key(n))}
	if m.spend(2); f.answers[q] == nil {
		m.spend(8 + n)
		words := make([]uint64, n+1)
		for stage := range words {
			words[stage] = hash(f.source.word(stage), key(stage))
		}
		if f.answers == nil {
			f.answers = map[query]value{}
		}
		f.answers[q] = m.sample(f.typ.args[1], f.how, source{words: words})
		if len(f.asked) < 4*maxShown {
			f.asked = append(f.asked, question{arg, n})
		}
	}
	return f.answers[q]
}
