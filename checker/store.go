package checker

import (
	"hash/maphash"

	"grcert/cert"
)

// The shares of the Nodes and Work limits that each record brings.
const (
	nodesPerRecord = 4
	workPerRecord  = 64
)

// A store hash-conses types and terms, so that equality is pointer equality.
// Stores form a chain: the zero store, the built-ins, a bundle's declarations,
// one proof. A store only reads its ancestors, so proofs check in parallel.
type store struct {
	parent *store
	limits cert.Limits
	work   int

	firstID, nextID uint32 // types and terms share one series; children come first
	types           map[string]*Type
	numerals        map[numeralKey]*Term
	equalities      map[*Type]*Term // the instances of eq
	slots           []*Term         // open addressing, at most half full
	filled          int
	allocated       int

	*memo
}

type numeralKey struct {
	typ  *Type
	text string
}

// newStore returns an empty store for the given number of records.
func newStore(parent *store, limits cert.Limits, records int, m *memo) *store {
	limits.Nodes += nodesPerRecord * records
	return &store{
		parent: parent, limits: limits, memo: m, firstID: parent.nextID, nextID: parent.nextID,
		types: map[string]*Type{}, numerals: map[numeralKey]*Term{}, equalities: map[*Type]*Term{},
		slots: make([]*Term, 64),
	}
}

// spend charges work to the budget. Every loop and recursion that the input
// can make longer than the input itself calls it.
func (s *store) spend(work int) {
	s.work += work
	within(s.work, s.limits.Work, "work")
}

// newID numbers a new type or term of the given depth.
func (s *store) newID(depth uint32) uint32 {
	s.spend(4)
	within(int(depth), s.limits.Depth, "depth")
	within(int(s.nextID-s.firstID), min(s.limits.Nodes, 1<<30), "nodes")
	s.nextID++
	return s.nextID - 1
}

// intern returns the one term with t's form, type, index, constant and children.
// It checks nothing: its callers have.
func (s *store) intern(t Term) *Term {
	newest := t.Arg
	if t.Fun != nil && t.Fun.id > t.Arg.id {
		newest = t.Fun
	}
	// Most terms are the first to be made on their newest child, which remembers
	// them. That spares a search of the slots, which in a large store is slow.
	if newest != nil && newest.above == nil && newest.id >= s.firstID {
		newest.above = s.allocate(t)
	}
	if newest != nil && newest.above.like(&t) {
		return newest.above
	}
	hash := t.hash()
	for old := s.parent; t.Type.id < old.nextID && (newest == nil || newest.id < old.nextID); old = old.parent {
		if found := *old.slot(&t, hash); found != nil {
			return found
		}
	}
	if 2*s.filled >= len(s.slots) {
		s.grow()
	}
	slot := s.slot(&t, hash)
	if *slot == nil {
		*slot, s.filled = s.allocate(t), s.filled+1
	}
	return *slot
}

// A shape is all that makes a term what it is, unless it is a numeral.
type shape struct {
	fun, arg    *Term
	typ         *Type
	decl        *Decl
	index, form uint32
}

func (t *Term) shape() shape { return shape{t.Fun, t.Arg, t.Type, t.Decl, t.Index, uint32(t.Form)} }

func (t *Term) like(u *Term) bool { return t != nil && t.shape() == u.shape() }

// seed keeps a bundle from choosing terms that collide. It moves terms among
// the slots, and has no other effect.
var seed = maphash.MakeSeed()

func (t *Term) hash() uint64 { return maphash.Comparable(seed, t.shape()) }

// slot returns the place that holds the term like t, or else the place for it.
func (s *store) slot(t *Term, hash uint64) **Term {
	for i := int(hash); ; i++ {
		if slot := &s.slots[i&(len(s.slots)-1)]; *slot == nil || (*slot).like(t) {
			return slot
		}
	}
}

func (s *store) grow() {
	old := s.slots
	s.slots = make([]*Term, 4*len(old))
	for _, t := range old {
		if t != nil {
			*s.slot(t, t.hash()) = t
		}
	}
}

// slabSize is the number of terms that get their room at once.
const slabSize = 256

// allocate gives a new term its summaries and its number.
func (s *store) allocate(t Term) *Term {
	t.summarise()
	t.id = s.newID(t.depth)
	slab, i := s.allocated/slabSize, s.allocated%slabSize
	if s.allocated++; slab == len(s.slabs) {
		s.slabs = append(s.slabs, make([]Term, slabSize))
	}
	s.slabs[slab][i] = t
	return &s.slabs[slab][i]
}
