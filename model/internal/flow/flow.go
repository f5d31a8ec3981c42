// Package flow decides whether two finite distributions have a coupling, by
// maximum flow over exact rationals.
package flow

import (
	"math/big"
	"slices"
)

// An Edge carries some weight from a left point to a right point.
type Edge struct {
	Left, Right int
	Weight      *big.Rat
}

// Couple moves the left weights to the right ones along the relation, in which
// related[i] lists the right points that left point i may go to. The weights
// are not negative, and the two sides have one total.
//
// If all the weight can be moved, joint holds the edges that carry some, in
// increasing order. Otherwise violation is the least set of left points whose
// weight exceeds that of their relatives by the most.
func Couple(left, right []*big.Rat, related [][]int) (joint []Edge, violation []int) {
	unit := commonDenominator(left, right)
	n := newNetwork(scale(left, unit), scale(right, unit), related)
	for n.layer() {
		for i := range n.supply {
			n.drain(i)
		}
	}
	// The last layering reached just the source's side of the least minimum cut.
	for i, level := range n.leftLevel {
		if level != unreached {
			violation = append(violation, i)
		}
	}
	if violation != nil {
		return nil, violation
	}
	for e := range n.arcs {
		if a := &n.arcs[e]; a.flow.Sign() > 0 {
			joint = append(joint, Edge{a.left, a.right, new(big.Rat).SetFrac(&a.flow, unit)})
		}
	}
	return joint, nil
}

func commonDenominator(left, right []*big.Rat) *big.Int {
	lcm, t := big.NewInt(1), new(big.Int)
	for _, w := range slices.Concat(left, right) {
		if d := w.Denom(); t.Rem(lcm, d).Sign() != 0 {
			lcm.Mul(lcm, t.Quo(d, t.GCD(nil, nil, lcm, d)))
		}
	}
	return lcm
}

// scale gives each weight as a whole multiple of 1/unit.
func scale(weights []*big.Rat, unit *big.Int) []big.Int {
	scaled := make([]big.Int, len(weights))
	for i, w := range weights {
		scaled[i].Mul(scaled[i].Quo(unit, w.Denom()), w.Num())
	}
	return scaled
}

// An arc has no upper bound, so it can always carry more from left to right,
// and can give back what it carries.
type arc struct {
	left, right int
	flow        big.Int
}

const unreached = -1

// A network is the state of Dinic's algorithm on a bipartite graph.
type network struct {
	supply, demand        []big.Int // what each point has yet to send or take
	arcs                  []arc     // sorted by left point, then right point
	first                 []int     // the arcs of left point i are first[i]:first[i+1]
	into                  [][]int   // the arcs of each right point
	leftLevel, rightLevel []int     // the distance from a point with supply
	leftNext, rightNext   []int     // each point's first arc not yet found useless in this phase
	path                  []int
}

func newNetwork(supply, demand []big.Int, related [][]int) *network {
	n := &network{
		supply: supply, demand: demand,
		first: make([]int, len(supply)+1), into: make([][]int, len(demand)),
		leftLevel: make([]int, len(supply)), rightLevel: make([]int, len(demand)),
		leftNext: make([]int, len(supply)), rightNext: make([]int, len(demand)),
	}
	var row []int
	for i := range supply {
		row = append(row[:0], related[i]...)
		slices.Sort(row)
		for _, j := range slices.Compact(row) {
			if supply[i].Sign() > 0 && demand[j].Sign() > 0 {
				n.into[j] = append(n.into[j], len(n.arcs))
				n.arcs = append(n.arcs, arc{left: i, right: j})
			}
		}
		n.first[i+1] = len(n.arcs)
	}
	return n
}

// layer starts a phase by breadth-first search from the points with supply. It
// reports whether it reached a point with demand.
func (n *network) layer() (open bool) {
	var queue []int
	for i := range n.supply {
		n.leftLevel[i], n.leftNext[i] = unreached, n.first[i]
		if n.supply[i].Sign() > 0 {
			n.leftLevel[i] = 0
			queue = append(queue, i)
		}
	}
	for j := range n.demand {
		n.rightLevel[j], n.rightNext[j] = unreached, 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		i := queue[0]
		for e := n.first[i]; e < n.first[i+1]; e++ {
			j := n.arcs[e].right
			if n.rightLevel[j] != unreached {
				continue
			}
			n.rightLevel[j] = n.leftLevel[i] + 1
			open = open || n.demand[j].Sign() > 0
			for _, back := range n.into[j] {
				if a := &n.arcs[back]; a.flow.Sign() > 0 && n.leftLevel[a.left] == unreached {
					n.leftLevel[a.left] = n.rightLevel[j] + 1
					queue = append(queue, a.left)
				}
			}
		}
	}
	return open
}

// drain sends the supply of one point along paths that follow the layers.
func (n *network) drain(source int) {
	var amount big.Int
	for n.supply[source].Sign() > 0 && n.findPath(source) {
		sink := n.arcs[n.path[len(n.path)-1]].right
		least := &n.supply[source]
		if n.demand[sink].Cmp(least) < 0 {
			least = &n.demand[sink]
		}
		for k := 1; k < len(n.path); k += 2 {
			if back := &n.arcs[n.path[k]].flow; back.Cmp(least) < 0 {
				least = back
			}
		}
		amount.Set(least)
		n.supply[source].Sub(&n.supply[source], &amount)
		n.demand[sink].Sub(&n.demand[sink], &amount)
		for k, e := range n.path {
			if f := &n.arcs[e].flow; k%2 == 0 {
				f.Add(f, &amount)
			} else {
				f.Sub(f, &amount)
			}
		}
	}
}

// findPath sets n.path to arcs that lead, forwards and backwards in turn, from
// source to a point with demand. It reports whether there are any.
func (n *network) findPath(source int) bool {
	n.path = n.path[:0]
	for {
		depth := len(n.path)
		var e int
		var ok bool
		switch {
		case depth == 0:
			if e, ok = n.forwards(source); !ok {
				return false
			}
		case depth%2 == 0:
			i := n.arcs[n.path[depth-1]].left
			if e, ok = n.forwards(i); !ok {
				n.leftLevel[i] = unreached
			}
		default:
			j := n.arcs[n.path[depth-1]].right
			if n.demand[j].Sign() > 0 {
				return true
			}
			if e, ok = n.backwards(j); !ok {
				n.rightLevel[j] = unreached
			}
		}
		if ok {
			n.path = append(n.path, e)
		} else {
			n.path = n.path[:depth-1]
		}
	}
}

// forwards finds an arc from left point i to the next layer.
func (n *network) forwards(i int) (e int, ok bool) {
	for ; n.leftNext[i] < n.first[i+1]; n.leftNext[i]++ {
		if e = n.leftNext[i]; n.rightLevel[n.arcs[e].right] == n.leftLevel[i]+1 {
			return e, true
		}
	}
	return 0, false
}

// backwards finds an arc that can give back weight from right point j to the
// next layer.
func (n *network) backwards(j int) (e int, ok bool) {
	for ; n.rightNext[j] < len(n.into[j]); n.rightNext[j]++ {
		e = n.into[j][n.rightNext[j]]
		if a := &n.arcs[e]; a.flow.Sign() > 0 && n.leftLevel[a.left] == n.rightLevel[j]+1 {
			return e, true
		}
	}
	return 0, false
}
