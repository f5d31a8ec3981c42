// Package topos evaluates the checker's terms in the topos of trees, as section 8
// of SPEC.md defines it. It reads the checker's terms and types as data, and uses
// none of its substitution, conversion or rules.
//
// Three ideas run through it.
//
// Restriction is free. A value made at stage n may be read at any stage m ≤ n, and
// whatever reads it says at which. Nothing reads a value above its stage, except
// through [pin].
//
// Truth is an interval. A formula has stages at which it certainly holds and stages
// at which it certainly fails. Sampling can only leave a gap between the two. Data
// that cannot be computed for certain ends in [machine.giveUp], and the nearest formula
// around it gets the widest gap.
//
// Every type is total, so each element of an earlier stage is the restriction of one
// at this stage. Quantifiers and equations of functions look at this stage alone.
package topos

import (
	"fmt"
	"math/big"

	"grcert/checker"
)

// MaxStage is the highest stage that can be asked for.
const MaxStage = 10_000

const (
	maxDepth    = 100_000 // of the evaluator's recursion
	maxBits     = 1 << 20 // of a number
	maxOutcomes = 1 << 20 // of a distribution
)

// A Limit says which bound an evaluation went past.
type Limit struct {
	Reason string
	Work   bool // more work would have helped
}

func (l *Limit) Error() string { return l.Reason }

// An undecided value is one that no finite computation here settles. It says why.
type undecided string

func (u undecided) Error() string { return string(u) }

// A machine evaluates terms under one meaning of the type variables, opaque types
// and opaque constants. It gives up by a panic with a *Limit or an undecided.
type machine struct {
	world
	types       map[string]*typ
	definitions map[instance]*code
	closed      map[staged]value         // the values of closed code
	names       map[*checker.Term]string // of the variables that abstractions bind
	numerals    []*big.Rat               // those that the compiled terms mention
	ids         map[any]int              // for fingerprints
	lazy        bool                     // put off distributions over streams

	random       uint64 // the state of the generator behind all sampling
	size         int    // how far from the simplest values samples may be
	samples      int    // for an outermost quantifier that cannot try every value
	sampled      bool   // some answer would perhaps differ with other samples
	shortSighted bool   // some answer would perhaps differ if boxes were compared further
	cases        int    // the instances of outermost quantifiers that were tried

	work, maxWork int
	doubt         bool // an undecided is on its way up
	frame
}

// A frame is the part of a machine that giving up must put back.
type frame struct {
	depth   int     // of recursion
	nesting int     // of quantifiers
	atoms   []*atom // in scope
}

type staged struct {
	code  *code
	stage int
}

func newMachine(w world, maxWork int) *machine {
	return &machine{
		world: w, maxWork: maxWork, random: w.seed, samples: outerSamples,
		types: map[string]*typ{}, definitions: map[instance]*code{}, closed: map[staged]value{},
		names: map[*checker.Term]string{}, ids: map[any]int{},
	}
}

// spend charges for time and for memory: a unit is some tens of nanoseconds, or of bytes.
func (m *machine) spend(work int) {
	if m.work += work; m.work > m.maxWork {
		panic(&Limit{Reason: "it takes too much work", Work: true})
	}
}

func (m *machine) enter() {
	m.spend(1)
	if m.depth++; m.depth > maxDepth {
		panic(&Limit{Reason: fmt.Sprintf("its evaluation is more than %d calls deep", maxDepth)})
	}
}

func (m *machine) leave() { m.depth-- }

// catch runs f, and returns the *Limit or undecided that stopped it, if any.
func (m *machine) catch(f func()) (err error) {
	saved := m.frame
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Limit:
			m.frame, err = saved, r
		case undecided:
			m.frame, m.doubt, err = saved, false, r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// decides runs f, and reports whether it met no undecided value. A *Limit passes
// through without being raised again, which at great depth would be slow.
func (m *machine) decides(f func()) (decided bool) {
	saved := m.frame
	defer func() {
		if m.doubt {
			recover()
			m.frame, m.doubt = saved, false
			m.work += 40
		}
	}()
	f()
	return true
}

// giveUp abandons the computation of a value, for the given reason.
func (m *machine) giveUp(reason string) {
	m.doubt = true
	panic(undecided(reason))
}

// mix scrambles a word, as the last step of SplitMix64 does.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func hash[T string | []byte](seed uint64, text T) uint64 {
	for i := range len(text) {
		seed = (seed ^ uint64(text[i])) * 0x100000001b3
	}
	return mix(seed)
}

func (m *machine) draw() uint64 {
	m.random = mix(m.random)
	return m.random
}
