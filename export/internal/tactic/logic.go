package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// The intuitionistic rules.
func init() {
	register(
		rule{"?", 0, hole},
		rule{"intro", 0, intro},
		rule{"apply", 0, func(c *call) *logic.Thm { return c.Apply(c.fact(), c.Target) }},
		rule{"exact", 0, exact},
		rule{"assumption", 0, assumption},
		rule{"have", from | as, have},
		rule{"split", 0, split},
		rule{"left", 0, byLemma("or_left")},
		rule{"right", 0, byLemma("or_right")},
		rule{"exfalso", 0, byLemma("bot_elim")},
		rule{"symm", 0, byLemma("eq_symm")},
		rule{"exists", 0, exists},
		rule{"revert", 0, revert},
		rule{"clear", 0, clearNames},
		rule{"ext", 0, ext},
	)
}

func hole(*call) *logic.Thm {
	logic.Fail("this hole leaves the goal open")
	return nil
}

// byLemma returns the rule that applies a lemma of the library.
func byLemma(name string) func(*call) *logic.Thm {
	return func(c *call) *logic.Thm {
		c.noArgs()
		f := c.Lemma(name).StripAll()
		f.Name = c.Step.Rule
		return c.Apply(f, c.Target)
	}
}

// intro, with no pattern, introduces all that it can:
//
//	Γ, x ∣ Ψ ⊢ φ       Ψ, φ ⊢ ψ
//	─────────────     ─────────
//	Γ ∣ Ψ ⊢ ∀x. φ     Ψ ⊢ φ ⇒ ψ
func intro(c *call) *logic.Thm {
	if len(c.Step.Args) > 0 {
		return c.Intro(c.Step.Args, c.Target, open)
	}
	var all func(prove.Context, *logic.Term) *logic.Thm
	all = func(c prove.Context, rest *logic.Term) *logic.Thm {
		if !prove.Introducible(rest) {
			return c.Open(rest)
		}
		return c.Intro([]*syntax.Expr{nil}, rest, all)
	}
	return c.Intro([]*syntax.Expr{nil}, c.Target, all)
}

// exact is apply, where every premise must be a hypothesis.
func exact(c *call) *logic.Thm {
	f := c.Fit(c.fact(), c.Target)
	return f.Finish(func(premise *logic.Term) *logic.Thm {
		h := c.Assumption(premise)
		if h == nil {
			logic.Fail("%s also needs %v; use apply to prove that next", f.Name, premise)
		}
		return h
	})
}

// assumption:
//
//	φ ∈ Ψ
//	─────
//	Ψ ⊢ φ
func assumption(c *call) *logic.Thm {
	return axiom(c, false)
}

// have:
//
//	Ψ ⊢ φ    Ψ, φ ⊢ ψ
//	─────────────────
//	      Ψ ⊢ ψ
func have(c *call) *logic.Thm {
	var thm *logic.Thm
	switch args := c.args(0, 1, "have h : φ, or have h := fact"); {
	case len(args) == 0 && c.Step.From == nil:
		logic.Fail("write have h : φ, or have h := fact")
	case len(args) == 0:
		thm = c.Fact(c.Step.From).Theorem()
	case c.Step.From == nil:
		thm = c.Open(c.Term(args[0], logic.Prop))
	default:
		phi := c.Term(args[0], logic.Prop)
		thm = logic.Cast(c.Apply(c.Fact(c.Step.From), phi), phi)
	}
	return c.Destruct(c.name(), thm, func(inner prove.Context) *logic.Thm { return inner.Open(c.Target) })
}

// split proves ⊤, and both halves of ∧ and ⇔:
//
//	Ψ ⊢ φ    Ψ ⊢ ψ
//	──────────────
//	  Ψ ⊢ φ ∧ ψ
func split(c *call) *logic.Thm {
	c.noArgs()
	if c.formula().Is(logic.Top) {
		return c.Trivial()
	}
	left, right := prove.Halves(c.formula())
	if left == nil {
		logic.Fail("split needs a goal that is ∧, ⇔ or ⊤")
	}
	return logic.Cast(c.Both(c.Open(left), c.Open(right)), c.Target, logic.IffSym)
}

// exists:
//
//	Ψ ⊢ φ[t/x]
//	──────────
//	Ψ ⊢ ∃x. φ
func exists(c *call) *logic.Thm {
	var give func(target *logic.Term, witnesses []*syntax.Expr) *logic.Thm
	give = func(target *logic.Term, witnesses []*syntax.Expr) *logic.Thm {
		if len(witnesses) == 0 {
			return c.Close(target.Beta())
		}
		property := target.Unary(logic.ExistsSym)
		if property == nil {
			logic.Fail("exists needs a goal that starts with ∃, not %v", target)
		}
		t := c.Term(witnesses[0], property.Domain())
		return c.Witness(target, t, give(logic.Call(property, t), witnesses[1:]))
	}
	return give(c.formula(), c.args(1, anyNumber, "exists and a term for each variable"))
}

// revert moves hypotheses and variables back into the goal, the first outermost.
func revert(c *call) *logic.Thm {
	inner, target := c.Context, c.Target
	var undo []func(*logic.Thm) *logic.Thm
	for _, arg := range slices.Backward(c.args(1, anyNumber, "revert and the names of hypotheses or variables")) {
		name := prove.Name(arg, "_")
		if x := inner.Var(name); x != nil && x.Form == logic.FreeForm {
			if dependent := mentioning(inner, x); dependent != nil {
				arg.Pos.Fail("%s occurs in the hypothesis %s; revert that after it", name, dependent[0].Name)
			}
			target = logic.Forall(x, target)
			undo = append(undo, func(thm *logic.Thm) *logic.Thm { return logic.AllElim(thm, x) })
		} else {
			h := c.hyp(name)
			target = logic.Imp(h.Concl, target)
			undo = append(undo, func(thm *logic.Thm) *logic.Thm { return logic.ImpElim(thm, h) })
		}
		inner = inner.Without(name)
	}
	thm := inner.Open(target)
	for _, step := range slices.Backward(undo) {
		thm = step(thm)
	}
	return thm
}

// mentioning returns the hypotheses in which a term occurs.
func mentioning(c prove.Context, t *logic.Term) (hyps []prove.Hyp) {
	for _, h := range c.Hyps {
		if h.Thm.Concl.Has(t) {
			hyps = append(hyps, h)
		}
	}
	return hyps
}

func clearNames(c *call) *logic.Thm {
	inner := c.Context
	for _, arg := range c.args(1, anyNumber, "clear and the names of hypotheses") {
		c.hyp(prove.Name(arg, "_"))
		inner = inner.Without(arg.Name)
	}
	return inner.Open(c.Target)
}

// ext proves two functions equal at each argument, and two formulas equivalent.
func ext(c *call) *logic.Thm {
	var extend func(ctx prove.Context, target *logic.Term, names []*syntax.Expr) *logic.Thm
	extend = func(ctx prove.Context, target *logic.Term, names []*syntax.Expr) *logic.Thm {
		f, g := target.Binary(logic.EqSym)
		switch {
		case len(names) == 0:
			return ctx.Close(target)
		case f != nil && f.Type.Is(logic.Prop):
			return ctx.Mono("prop_ext", []*logic.Term{f, g}, ctx.Open(logic.Imp(f, g)), ctx.Open(logic.Imp(g, f)))
		case f == nil || f.Type.Op != logic.FunOp:
			logic.Fail("ext needs an equation between functions or formulas, not %v", target)
		}
		inner, x := ctx.FixAs(names[0], f.Hint(g.Hint("x")), f.Domain())
		pointwise := logic.Eq(logic.Call(f, x), logic.Call(g, x)).Beta()
		return logic.Cast(logic.Abs(x, logic.Cast(extend(inner, pointwise, names[1:]), pointwise)), target)
	}
	if len(c.Step.Args) == 0 {
		return extend(c.Context, c.formula(), []*syntax.Expr{nil})
	}
	return extend(c.Context, c.formula(), c.Step.Args)
}
