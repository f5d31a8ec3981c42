package auto

import (
	"math/big"
	"slices"

	"grcert/export/internal/arith"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// A domain is the finitely many values that a term can have.
type domain struct {
	size int // at most maxCases + 1

	// each proves the goal, where body proves it from term = v for each value v in turn.
	each func(goal *logic.Term, body func(eq *logic.Thm) *logic.Thm) *logic.Thm

	values func() []*logic.Term
}

type caseBody = func(eq *logic.Thm) *logic.Thm

// domainOf returns the domain of a term, or nil. The facts may bound a number.
func domainOf(c prove.Context, t *logic.Term, facts []*logic.Thm) *domain {
	switch {
	case t.Type.Is(logic.Unit):
		unit := logic.Builtin("tt").Apply()
		return &domain{1, func(_ *logic.Term, body caseBody) *logic.Thm {
			return body(c.Mono("unit_eq", []*logic.Term{t, unit}))
		}, func() []*logic.Term { return []*logic.Term{unit} }}
	case t.Type.Is(logic.Bool):
		return &domain{2, func(_ *logic.Term, body caseBody) *logic.Thm {
			return byCases(c.Mono("bool_cases", []*logic.Term{t}), body, body)
		}, func() []*logic.Term { return []*logic.Term{logic.True, logic.False} }}
	case t.Type.Op == logic.ProdOp:
		return pairs(c, t, facts)
	case t.Type.Op == logic.SumOp:
		return sums(c, t)
	case t.Type.Is(logic.Nat), t.Type.Is(logic.Int):
		return interval(c, t, facts)
	}
	return nil
}

func assuming(phi *logic.Term, body caseBody) *logic.Thm {
	return logic.ImpIntro(phi, body(logic.Assume(phi)))
}

// byCases eliminates a disjunction.
func byCases(or *logic.Thm, left, right caseBody) *logic.Thm {
	p, q := or.Concl.Binary(logic.OrSym)
	return prove.Cases(or, assuming(p, left), assuming(q, right))
}

func pairs(c prove.Context, t *logic.Term, facts []*logic.Thm) *domain {
	first, second := domainOf(c, logic.FstSym.Apply(t), facts), domainOf(c, logic.SndSym.Apply(t), facts)
	if first == nil || second == nil {
		return nil
	}
	return &domain{min(first.size*second.size, maxCases+1), func(goal *logic.Term, body caseBody) *logic.Thm {
		eta := logic.Sym(c.Lemma("pair_eta").At(t).Theorem())
		return first.each(goal, func(a *logic.Thm) *logic.Thm {
			return second.each(goal, func(b *logic.Thm) *logic.Thm {
				return body(logic.Trans(eta, logic.Cong(logic.Refl(eta.Right().Head()), a, b)))
			})
		})
	}, func() (all []*logic.Term) {
		for _, a := range first.values() {
			for _, b := range second.values() {
				all = append(all, logic.PairSym.Apply(a, b))
			}
		}
		return all
	}}
}

func sums(c prove.Context, t *logic.Term) *domain {
	var injections, fields [2]*logic.Term
	var sides [2]*domain
	for i, name := range []string{"inl", "inr"} {
		fields[i], injections[i] = logic.Fresh("x", t.Type.Args[i]), logic.Builtin(name).At(logic.Fun(t.Type.Args[i], t.Type))
		if sides[i] = domainOf(c, fields[i], nil); sides[i] == nil {
			return nil
		}
	}
	return &domain{min(sides[0].size+sides[1].size, maxCases+1), func(goal *logic.Term, body caseBody) *logic.Thm {
		side := func(i int) *logic.Thm {
			return logic.AllIntro(fields[i], assuming(logic.Eq(t, logic.App(injections[i], fields[i])), func(injected *logic.Thm) *logic.Thm {
				return sides[i].each(goal, func(eq *logic.Thm) *logic.Thm {
					return body(logic.Trans(injected, logic.Cong(logic.Refl(injections[i]), eq)))
				})
			}))
		}
		return logic.Cast(c.Lemma("Finite.sum").At(t, goal).Using(side(0), side(1)).Theorem(), goal)
	}, func() (all []*logic.Term) {
		for i, side := range sides {
			for _, v := range side.values() {
				all = append(all, logic.App(injections[i], v))
			}
		}
		return all
	}}
}

func interval(c prove.Context, t *logic.Term, facts []*logic.Thm) *domain {
	var comparisons []*logic.Thm
	for _, fact := range facts {
		comparisons = append(comparisons, c.Conjuncts(fact)...)
	}
	low, high := arith.Bounds(c, t, comparisons)
	if low == nil || high == nil {
		return nil
	}
	size := maxCases + 1
	if n := new(big.Int).Sub(high, low); n.Cmp(big.NewInt(maxCases)) < 0 {
		size = 0
		if n.Sign() >= 0 {
			size = int(n.Int64()) + 1
		}
	}
	value := func(i int) *logic.Term {
		return logic.Numeral(new(big.Rat).SetInt(new(big.Int).Add(low, big.NewInt(int64(i)))), t.Type)
	}
	follows := func(phi *logic.Term, more ...*logic.Thm) *logic.Thm {
		thm, err := arith.Prove(prove.Context{Scope: c.Scope}, phi, slices.Concat(more, comparisons)...)
		if err != nil {
			logic.Fail("cannot bound %v: %v", t, err)
		}
		return thm
	}
	return &domain{size, func(goal *logic.Term, body caseBody) *logic.Thm {
		var from func(i int, least *logic.Thm) *logic.Thm
		from = func(i int, least *logic.Thm) *logic.Thm {
			if i == size {
				return prove.Absurd(follows(logic.Bot, least), goal)
			}
			successor := logic.Conv(logic.Arith("add", value(i), logic.Number(1, t.Type)), value(i+1))
			next := c.Mono("Finite."+t.Type.Op.Name+".next", []*logic.Term{t, value(i), value(i + 1)}, successor, least)
			return byCases(next, body, func(least *logic.Thm) *logic.Thm { return from(i+1, least) })
		}
		return from(0, follows(logic.IsTrue(logic.Arith("le", value(0), t))))
	}, func() (all []*logic.Term) {
		for i := range size {
			all = append(all, value(i))
		}
		return all
	}}
}
