package topos

import "grcert/checker"

// maxRounds bounds the rounds of a search, each of which has its own world and samples.
const maxRounds = 48

// A Search looks for a stage and values at which a statement fails.
type Search struct {
	Claim       *checker.Decl
	Assumptions []*checker.Decl
	Stage       int // the last to try
	Seed        uint64
	Work        int
}

// A Finding is the end of a search.
type Finding struct {
	Refuted bool // it certainly fails at Stage, with the Bindings
	Proved  bool // it certainly holds at the stages up to Stage
	Stage   int  // otherwise, the last that was searched
	Cases   int

	// If Unsettled is not empty, the statement fails at Stage with the Bindings,
	// where these assumptions could not be shown to hold.
	Unsettled []string
	Bindings  []Binding

	// Meanings holds the stages reached with each type that a name was taken to mean.
	Meanings map[string]int
}

// Run searches in rounds. Each climbs the stages, with a share of the work that is
// left. Its error is a *Limit, if not even stage 0 was within reach.
func (s Search) Run() (Finding, error) {
	f := Finding{Stage: -1, Meanings: map[string]int{}}
	var doubtful *Finding
	var failure error
	left, top := s.Work, s.Stage
	for number := 0; number < maxRounds && top >= 0 && left > s.Work/64; number++ {
		m := newMachine(world{ordinal: number, seed: mix(s.Seed) + uint64(number)}, left)
		r := s.round(m, top)
		left, f.Cases, failure = left-m.work, f.Cases+m.cases, r.failure
		open := len(m.choices) > 0
		switch {
		case r.counts && r.unsettled == nil:
			return Finding{Refuted: true, Stage: r.stage, Cases: f.Cases, Bindings: m.explain(r.truth, r.stage)}, nil
		case r.counts && doubtful == nil:
			doubtful = &Finding{Stage: r.stage, Unsettled: r.unsettled, Bindings: m.explain(r.truth, r.stage)}
		case !open && r.stage >= max(f.Stage, 0):
			f.Proved = r.truth.holds > r.stage
		}
		f.Stage = max(f.Stage, r.stage)
		for _, c := range m.choices {
			if c.constant == nil {
				f.Meanings[c.typ.String()] = max(f.Meanings[c.typ.String()], r.stage)
			}
		}
		if !open && (f.Proved || !m.sampled) {
			break // another round would do the same
		}
		if !open && failure != nil {
			top = r.stage
		}
	}
	if doubtful != nil {
		doubtful.Cases = f.Cases
		return *doubtful, nil
	}
	if f.Stage < 0 {
		return f, failure
	}
	return f, nil
}

// A round is the claim in one world, at the last stage that was reached there.
type round struct {
	stage     int
	truth     truth
	counts    bool // it fails, and no assumption is known to
	unsettled []string
	failure   error
}

// round stops at the first stage at which the claim fails.
func (s Search) round(m *machine, top int) round {
	r := round{stage: -1}
	m.size = m.ordinal / 2
	r.failure = m.catch(func() {
		claim := m.newScope().declaration(s.Claim, s.Claim.Statement)
		if len(m.choices) > 0 { // leave enough for the other worlds
			m.maxWork /= uniformWorlds
		} else {
			m.maxWork -= m.maxWork / 4
		}
		for n := 0; n <= top && r.truth.fails >= n; n++ {
			r.truth = m.formula(claim, nil, n)
			if r.stage = n; !claim.timed && !m.shortSighted && r.truth.fails > 0 { // all stages are alike
				r.stage, r.truth = top, truth{holds: r.truth.holds * (top + 1), fails: top + 1}
				break
			}
		}
		if r.truth.fails <= r.stage {
			var excluded bool
			r.unsettled, excluded = m.assume(s.Assumptions, r.stage)
			if r.counts = !excluded; excluded { // no stage of this world has a counterexample
				r.stage, r.truth = top, unknown(top)
			}
		}
	})
	return r
}

// assume looks at the assumptions in this world. One may exclude it, by failing at
// some stage. Otherwise it lists those that are not certain at every stage and every
// instance of their type variables.
func (m *machine) assume(assumptions []*checker.Decl, n int) (unsettled []string, excluded bool) {
	for _, d := range assumptions {
		s := m.newScope()
		c, last := s.declaration(d, d.Statement), 0
		if c.timed {
			last = n + lookahead
		}
		p := m.formula(c, nil, last)
		if p.fails <= last {
			return nil, true
		}
		if p.holds == 0 || c.timed || s.generic {
			unsettled = append(unsettled, d.Name)
		}
	}
	return unsettled, false
}

// explain words a counterexample: the world, and then the reasons.
func (m *machine) explain(p truth, n int) (lines []Binding) {
	const workPerLine, maxLines = 1_000_000, 200
	add := func(word func() Binding) {
		m.maxWork = m.work + workPerLine
		_ = m.catch(func() { lines = append(lines, word()) }) // what cannot be shown is left out
	}
	for _, c := range m.choices {
		if c.constant == nil {
			lines = append(lines, Binding{c.name, c.typ.String()})
		} else {
			add(func() Binding { return m.binding(c.name, c.typ, m.at(c.constant, n), n)() })
		}
	}
	for why := p.why; why != nil && len(lines) < maxLines; why = why.rest {
		add(why.word)
	}
	return lines
}
