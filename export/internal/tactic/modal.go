package tactic

import (
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// The plain rules of the modalities, on which the paper's rest.
func init() {
	register(rule{"later", 0, later}, rule{"Loeb", as, loeb}, rule{"later_elim", 0, laterElim}, rule{"box_ext", 0, boxExt})
}

// later takes one ▷ off the goal, and off every hypothesis that has one:
//
//	Ψ, ψ₁, …, ψₙ ⊢ φ
//	────────────────────
//	Ψ, ▷ψ₁, …, ▷ψₙ ⊢ ▷φ
func later(c *call) *logic.Thm {
	c.noArgs()
	phi := c.formula().Unary(logic.LaterSym)
	if phi == nil {
		logic.Fail("later needs a goal ▷φ")
	}
	return underLater(c.Context, func(inner prove.Context) *logic.Thm { return inner.Open(phi) })
}

// underLater proves ▷φ, where body proves φ once each hypothesis ▷ψ has become ψ.
func underLater(c prove.Context, body func(prove.Context) *logic.Thm) *logic.Thm {
	inner := c
	var delayed []*logic.Thm
	for _, h := range c.Hyps {
		if psi := h.Thm.Concl.Unary(logic.LaterSym); psi != nil {
			inner, delayed = inner.With(h.Name, logic.Assume(psi)), append(delayed, h.Thm)
		}
	}
	thm := body(inner)
	for i := range delayed {
		thm = logic.ImpIntro(delayed[len(delayed)-1-i].Concl.Arg, thm)
	}
	thm = c.Mono("later_intro", []*logic.Term{thm.Concl}, thm)
	for _, h := range delayed {
		thm = c.Mono("later_mp", thm.Concl.Arg.Args(logic.ImpSym, 2), thm, h)
	}
	return thm
}

// Loeb:
//
//	Ψ, ▷φ ⊢ φ
//	─────────
//	  Ψ ⊢ φ
func loeb(c *call) *logic.Thm {
	c.noArgs()
	step := c.Assuming(prove.Name(c.name(), c.Unused("ih")), logic.Later(c.Target), func(inner prove.Context) *logic.Thm {
		return inner.Open(c.Target)
	})
	return c.Mono("loeb", []*logic.Term{c.Target}, step)
}

// later_elim:
//
//	Δ ∣ Σ ∣ · ∣ · ⊢ ▷φ
//	──────────────────
//	Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ φ
func laterElim(c *call) *logic.Thm {
	c.noArgs()
	return c.Constant(func(inner prove.Context) *logic.Thm { return inner.LaterElim(inner.Open(logic.Later(c.Target))) })
}

// box_ext:
//
//	Δ ∣ Σ ∣ · ∣ · ⊢ unbox t = unbox u
//	─────────────────────────────────
//	     Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ t = u
func boxExt(c *call) *logic.Thm {
	c.noArgs()
	t, u := c.formula().Binary(logic.EqSym)
	if t == nil || t.Type.Op != logic.BoxOp {
		logic.Fail("box_ext needs an equation at a type □A")
	}
	return c.Constant(func(inner prove.Context) *logic.Thm {
		return inner.BoxExt(inner.Open(logic.Eq(logic.Unbox(t), logic.Unbox(u))))
	})
}
