package checker

// A hypSet is an immutable set of formulas: a binary trie on the bits of their
// ids, lowest bit first. The nil set is empty.
type hypSet struct {
	only      *Term // the one member of a leaf
	even, odd *hypSet
	free      uint16 // the union of the members' marks
}

func singleton(t *Term) *hypSet { return &hypSet{only: t, free: t.free} }

// split returns the members whose id has the given bit clear, and set.
func (h *hypSet) split(bit uint32) (even, odd *hypSet) {
	switch {
	case h.only == nil:
		return h.even, h.odd
	case h.only.id&bit == 0:
		return h, nil
	}
	return nil, h
}

// with returns the set that has the given halves: h itself, if it does.
func (h *hypSet) with(even, odd *hypSet) *hypSet {
	switch {
	case even == h.even && odd == h.odd:
		return h
	case even == nil && (odd == nil || odd.only != nil):
		return odd
	case odd == nil && even.only != nil:
		return even
	}
	return &hypSet{even: even, odd: odd, free: even.marks() | odd.marks()}
}

func (h *hypSet) marks() uint16 {
	if h == nil {
		return 0
	}
	return h.free
}

func (s *store) union(a, b *hypSet) *hypSet { return s.unionAt(a, b, 1) }

func (s *store) unionAt(a, b *hypSet, bit uint32) *hypSet {
	switch {
	case a == nil:
		return b
	case b == nil || a == b || a.only != nil && a.only == b.only:
		return a
	}
	s.spend(8)
	aEven, aOdd := a.split(bit)
	bEven, bOdd := b.split(bit)
	return a.with(s.unionAt(aEven, bEven, bit<<1), s.unionAt(aOdd, bOdd, bit<<1))
}

func (h *hypSet) without(t *Term, bit uint32) *hypSet {
	switch {
	case h == nil || h.only == t:
		return nil
	case h.only != nil:
		return h
	case t.id&bit == 0:
		return h.with(h.even.without(t, bit<<1), h.odd)
	}
	return h.with(h.even, h.odd.without(t, bit<<1))
}

// each calls f on every member that has all the given marks, and perhaps others.
func (s *store) each(h *hypSet, marks uint16, f func(*Term)) {
	if h == nil || h.free&marks != marks {
		return
	}
	s.spend(1)
	if h.only != nil {
		f(h.only)
	}
	s.each(h.even, marks, f)
	s.each(h.odd, marks, f)
}
