// Package chaincert certifies what package chain finds. It writes the chains into a
// bundle as tables, has the checker test every state by computation, and draws the
// conclusion by the library's chains.ghol. The checker knows nothing of chains.
package chaincert

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"grcert/export/internal/chain"
	"grcert/export/internal/logic"
)

// tables makes the terms of tables, sharing their numerals.
type tables struct {
	naturals   []*logic.Term
	entries    map[*big.Rat]*logic.Term // pair p
	cons, none *logic.Term
}

func newTables() *tables {
	entry := logic.ProdOp.Of(logic.Real, logic.Nat)
	none := logic.List(entry)
	return &tables{entries: map[*big.Rat]*logic.Term{}, none: none, cons: logic.Builtin("cons").At(logic.Fun(entry, none.Type, none.Type))}
}

func (t *tables) natural(n int) *logic.Term {
	for len(t.naturals) <= n {
		t.naturals = append(t.naturals, logic.Number(len(t.naturals), logic.Nat))
	}
	return t.naturals[n]
}

// row returns the list [(p, target), …].
func (t *tables) row(edges []chain.Edge) *logic.Term {
	list := t.none
	for _, e := range slices.Backward(edges) {
		if t.entries[e.Probability] == nil {
			pair := logic.PairSym.At(logic.Fun(logic.Real, logic.Nat, t.none.Type.Args[0]))
			t.entries[e.Probability] = logic.App(pair, logic.Numeral(e.Probability, logic.Real))
		}
		list = logic.App(t.cons, logic.App(t.entries[e.Probability], t.natural(e.To)), list)
	}
	return list
}

// function returns λs. if s ≤ k then … else …, a balanced tree over the runs of
// equal values that gives value(s) for each s below n.
func (t *tables) function(n int, value func(s int) *logic.Term) *logic.Term {
	var values []*logic.Term
	var ends []int
	for s := range n {
		if v := value(s); s > 0 && v.Is(values[len(values)-1]) {
			ends[len(ends)-1] = s
		} else {
			values, ends = append(values, v), append(ends, s)
		}
	}
	typ := values[0].Type
	cond, below := logic.CondSym.At(logic.Fun(logic.Bool, typ, typ, typ)), logic.Builtin("Nat.le").Apply(logic.Bound(0, logic.Nat))
	var tree func(from, to int) *logic.Term
	tree = func(from, to int) *logic.Term {
		if to-from == 1 {
			return values[from]
		}
		middle := (from + to) / 2
		return logic.App(cond, logic.App(below, t.natural(ends[middle-1])), tree(from, middle), tree(middle, to))
	}
	return logic.Bind("s", logic.Nat, tree(0, len(values)))
}

// labelName returns the name of a chain's label in a bundle. A character that a name
// cannot have becomes _' and its bytes in hexadecimal.
func labelName(role, label string) string {
	var name strings.Builder
	for i, c := range []byte(label) {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || c == '_' || i > 0 && '0' <= c && c <= '9' {
			name.WriteByte(c)
		} else {
			fmt.Fprintf(&name, "_'%02x", c)
		}
	}
	if label == "" {
		name.WriteString("_'")
	}
	return role + ".label." + name.String()
}
