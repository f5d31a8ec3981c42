package prove

import (
	"fmt"
	"slices"

	"grcert/cert"
	"grcert/export/internal/logic"
)

// A formula is constant if it is built from equations at constant types, □φ among
// them, by the connectives and by quantifiers over constant types. Such a formula
// is b = true for some Bool b. That is what lets Σ pass through the checker's two
// modal rules, which take no hypotheses, and what makes case analysis on it sound.

var connectives = map[string]bool{"and": true, "or": true, "imp": true, "iff": true}

// unfoldable reports whether a formula is a defined predicate, which is constant if its body is.
func unfoldable(phi *logic.Term) bool {
	c := phi.Head().Sym
	return c != nil && c.Body != nil && !c.Builtin
}

func unfold(phi *logic.Term) *logic.Term {
	head, args := phi.Spine()
	return logic.Call(head.Unfolded(), args...).Beta()
}

// NonConstant returns the part of a formula that keeps it from being constant, or nil.
func NonConstant(phi *logic.Term) *logic.Term {
	head, args := Head(phi).Spine()
	switch c := head.Sym; {
	case c == logic.Top.Sym || c == logic.Bot.Sym:
		return nil
	case c == logic.EqSym && args[0].Type.Has(cert.ConstantKind):
		return nil
	case c != nil && c.Builtin && connectives[c.Name]:
		if part := NonConstant(args[0]); part != nil {
			return part
		}
		return NonConstant(args[1])
	case (c == logic.ForallSym || c == logic.ExistsSym) && args[0].Domain().Has(cert.ConstantKind):
		_, body := args[0].Enter()
		return NonConstant(body)
	case unfoldable(Head(phi)) && NonConstant(unfold(Head(phi))) == nil:
		return nil
	}
	return phi
}

// WhyNotConstant says what keeps a formula from being constant, or "" if nothing does.
func WhyNotConstant(phi *logic.Term) string {
	part := NonConstant(phi)
	if part == nil {
		return ""
	}
	switch head, args := Head(part).Spine(); {
	case head.Sym == logic.LaterSym || head.Sym == logic.EqSym && args[1].Is(logic.Next(logic.Top)):
		return fmt.Sprintf("%v has a ▷ outside every □", part)
	case head.Sym == logic.EqSym:
		return fmt.Sprintf("%v is an equation at the type %v, which is not constant", part, args[0].Type)
	case head.Sym == logic.ForallSym || head.Sym == logic.ExistsSym:
		return fmt.Sprintf("%v quantifies over the type %v, which is not constant", part, args[0].Domain())
	}
	return fmt.Sprintf("the truth of %v can depend on the stage", part)
}

// InSigma reports whether a fact belongs to Σ: it is constant, or it was derived from
// constant hypotheses alone, as □E derives ψ from □ψ.
func InSigma(fact *logic.Thm) bool { return NonConstant(fact.Concl) == nil || restsOnSigma(fact) }

func restsOnSigma(fact *logic.Thm) bool {
	return !slices.ContainsFunc(fact.Hyps, func(h *logic.Term) bool { return NonConstant(h) != nil })
}

// WhyLeftBehind explains the absence of a hypothesis that Constant dropped, or returns "".
func (c Context) WhyLeftBehind(name string) string {
	for _, h := range slices.Backward(c.behind) {
		if h.Name == name {
			return fmt.Sprintf("%s was left behind in Ψ: this premise is proved in Δ ∣ Σ ∣ · ∣ ·, from the constant hypotheses alone, and %s",
				name, WhyNotConstant(h.Thm.Concl))
		}
	}
	return ""
}

// Reflect proves φ = (b = true) for a constant formula φ, with no hypotheses.
func (c Context) Reflect(phi *logic.Term) *logic.Thm {
	if why := WhyNotConstant(phi); why != "" {
		logic.Fail("this needs a constant formula, but %s", why)
	}
	return c.reflect(phi.Beta(), phi)
}

func (c Context) reflect(phi, as *logic.Term) (thm *logic.Thm) {
	switch head, args := phi.Spine(); {
	case unfoldable(phi):
		body := unfold(phi)
		return logic.Trans(logic.Conv(as, body, head.Sym), c.reflect(body, body))
	case head.Sym == logic.EqSym && args[1].Is(logic.True):
		thm = logic.Refl(phi)
	case head.Sym == logic.EqSym:
		thm = c.Lemma("reflect_eq").At(args...).Theorem()
	case len(args) == 1:
		x, body := args[0].Enter()
		inner := c.reflect(body, body)
		test := logic.Lam(x, inner.Right().Fun.Arg)
		thm = c.Lemma("reflect_"+head.Sym.Name).At(args[0], test).Using(logic.AllIntro(x, inner)).Theorem()
	default:
		var parts []*logic.Thm
		for _, arg := range args {
			parts = append(parts, c.reflect(arg, arg))
		}
		thm = c.Use("reflect_"+head.Sym.Name, parts...)
	}
	return logic.Cast(thm, logic.Eq(as, thm.Right()))
}

// Decide proves φ ∨ ¬φ for a constant formula φ.
func (c Context) Decide(phi *logic.Term) *logic.Thm { return c.Use("decide_reflected", c.Reflect(phi)) }

// Constant runs body in Δ ∣ Σ ∣ · ∣ ·: the context with only the hypotheses of Σ,
// resting on constant formulas, so that LaterElim and BoxExt accept what is proved from them.
func (c Context) Constant(body func(Context) *logic.Thm) *logic.Thm {
	inner := c
	inner.Hyps = nil
	var kept []*logic.Thm
	for _, h := range c.Hyps {
		parts := []*logic.Thm{h.Thm}
		if NonConstant(h.Thm.Concl) != nil {
			if restsOnSigma(h.Thm) {
				inner = inner.With(inner.Unused(h.Name), h.Thm)
				continue
			}
			parts = slices.DeleteFunc(c.Conjuncts(h.Thm), func(p *logic.Thm) bool { return NonConstant(p.Concl) != nil })
			inner.behind = append(slices.Clip(inner.behind), h)
		}
		for _, part := range parts {
			inner, kept = inner.With(inner.Unused(h.Name), logic.Assume(part.Concl)), append(kept, part)
		}
	}
	thm := body(inner)
	for _, part := range kept {
		thm = logic.ImpIntro(part.Concl, thm)
	}
	slices.Reverse(kept)
	return logic.ImpElim(thm, kept...)
}

// carry turns Σ ⊢ φ into ⊢ b = true ⇒ φ, and also returns Σ ⊢ b = true.
func (c Context) carry(thm *logic.Thm) (guarded, guard *logic.Thm) {
	all := c.Trivial()
	for _, h := range thm.Hyps {
		all = c.Both(logic.Assume(h), all)
	}
	reflected := c.Reflect(all.Concl)
	rest := logic.EqMP(logic.Sym(reflected), logic.Assume(reflected.Right()))
	hyps := thm.Hyps
	for _, h := range hyps {
		thm = logic.ImpIntro(h, thm)
	}
	for range hyps {
		thm, rest = logic.ImpElim(thm, c.Left(rest)), c.Right(rest)
	}
	return logic.ImpIntro(reflected.Right(), thm), logic.EqMP(reflected, all)
}

// LaterElim derives Σ ⊢ φ from Σ ⊢ ▷φ, for constant hypotheses Σ.
func (c Context) LaterElim(thm *logic.Thm) *logic.Thm {
	if len(thm.Hyps) == 0 {
		return logic.LaterElim(thm)
	}
	guarded, guard := c.carry(thm)
	return logic.Cast(logic.ImpElim(logic.LaterElim(c.Mono("later_carry", []*logic.Term{guard.Concl.Fun.Arg, thm.Concl.Arg}, guarded)), guard), thm.Concl.Arg)
}

// BoxExt derives Σ ⊢ t = u from Σ ⊢ unbox t = unbox u, for constant hypotheses Σ.
func (c Context) BoxExt(thm *logic.Thm) *logic.Thm {
	if len(thm.Hyps) == 0 {
		return logic.BoxExt(thm)
	}
	guarded, guard := c.carry(thm)
	return c.Use("box_uncarry", logic.BoxExt(c.Use("box_carry", guarded)), guard)
}
