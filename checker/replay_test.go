package checker

import (
	"slices"

	"grcert/cert"
)

// A Replay reads a proof one record at a time, and shows the tests what each yields.
type Replay struct {
	r *reader
	// Careless, if not empty, names a rule that is to ignore the hypotheses of its
	// one premise, and pass them on: a modal rule without its side condition.
	Careless string
}

// NewReplay starts a proof after all of a theory's declarations.
func NewReplay(th *Theory) *Replay {
	s := newStore(th.store, th.limits, 0, new(memo))
	return &Replay{r: &reader{store: s, theory: th, before: uint32(len(th.byName))}}
}

// Name returns the index of a name, adding it to the bundle.
func (p *Replay) Name(name string) uint32 {
	b := p.r.theory.bundle
	if !slices.Contains(b.Names, name) {
		b.Names = append(b.Names, name)
	}
	return uint32(slices.Index(b.Names, name))
}

// Type, Term and Step read a record. They panic with a *cert.Error if it is refused.
func (p *Replay) Type(record ...uint32) *Type {
	p.r.operands = record
	return done(p.r, p.r.readType())
}

func (p *Replay) Term(record ...uint32) *Term {
	p.r.operands = record
	return done(p.r, p.r.readTerm())
}

func (p *Replay) Step(rule uint32, operands ...uint32) (index uint32, hyps []*Term, concl *Term) {
	r := p.r
	var ignored *hypSet
	if cert.RuleName(rule) == p.Careless {
		premise := &r.steps[operands[0]]
		ignored, premise.hyps = premise.hyps, nil
		defer func() { r.steps[operands[0]].hyps = ignored }()
	}
	r.operands = operands
	derived := done(r, rules[rule](r))
	derived.hyps = r.union(derived.hyps, ignored)
	r.each(derived.hyps, 0, func(h *Term) { hyps = append(hyps, h) })
	r.steps = append(r.steps, derived)
	return uint32(len(r.steps) - 1), hyps, derived.concl
}

// TypeIndex, TermIndex and NumberIndex put an operand in the proof's tables.
func (p *Replay) TypeIndex(t *Type) uint32 {
	p.r.types = append(p.r.types, t)
	return uint32(len(p.r.types) - 1)
}

func (p *Replay) TermIndex(t *Term) uint32 {
	p.r.terms = append(p.r.terms, t)
	return uint32(len(p.r.terms) - 1)
}

func (p *Replay) NumberIndex(text string) uint32 {
	p.r.numbers = append(p.r.numbers, text)
	return uint32(len(p.r.numbers) - 1)
}
