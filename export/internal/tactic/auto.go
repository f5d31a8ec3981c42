package tactic

import (
	"grcert/export/internal/auto"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/simp"
)

// Search in logic, and over finitely many cases.
func init() {
	register(rule{"tauto", 0, tauto}, rule{"finite", 0, finite}, rule{"compute", at, compute}, rule{"decide", 0, decide})
}

// tauto:
//
//	─────  φ follows from Ψ and the given facts by the laws of the connectives and ▷
//	Ψ ⊢ φ
func tauto(c *call) *logic.Thm {
	var given []*logic.Thm
	for _, item := range c.items() {
		given = append(given, c.Fact(item).Theorem())
	}
	return auto.Tauto(c.Context, c.Target, given...)
}

// finite takes the facts and definitions that simp is to use on each case:
//
//	Ψ[v₁/x] ⊢ φ[v₁/x]  …  Ψ[vₙ/x] ⊢ φ[vₙ/x]
//	───────────────────────────────────────  x is one of v₁ … vₙ
//	                 Ψ ⊢ φ
func finite(c *call) *logic.Thm {
	return auto.Finite(c.Context, c.Target, func(rest prove.Context) prove.Conversion {
		s := simp.New(c.Context)
		for _, h := range rest.Hyps {
			s.Know(h.Thm)
		}
		return c.withItems(s).Simplify
	})
}

// compute replaces each closed piece of data in the goal, or in hypotheses, by its value.
func compute(c *call) *logic.Thm {
	c.noArgs()
	return c.convert(func(name string, phi *logic.Term) *logic.Thm {
		eq := auto.Compute(c.Context).InJudgement(phi)
		if eq == nil {
			logic.Fail("there is nothing to compute in %s", place(name))
		}
		return eq
	})
}

// decide is finite for a closed goal, with no use of the hypotheses.
func decide(c *call) *logic.Thm {
	c.noArgs()
	if free := c.Target.FreeVars(); free != nil {
		logic.Fail("decide needs a closed goal, and this has the variable %v; try finite or arith", free[0])
	}
	return auto.Finite(prove.Context{Scope: c.Scope}, c.Target, func(closed prove.Context) prove.Conversion { return simp.New(closed).Simplify })
}
