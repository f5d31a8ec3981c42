package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// The rules of the λ-calculus, for relational and unary judgements alike.
func init() {
	register(rule{"Abs", as, abs})
}

// Abs:
//
//	      Γ, x₁, x₂ ∣ Ψ, φ′ ⊢ t₁ ~ t₂ | φ
//	────────────────────────────────────────────────────────
//	λx₁. t₁ ~ λx₂. t₂ | ∀x₁ x₂. φ′ ⇒ φ[r₁ x₁/r₁, r₂ x₂/r₂]
func abs(c *call) *logic.Thm {
	c.noArgs()
	var enter func(ctx prove.Context, target *logic.Term) *logic.Thm
	enter = func(ctx prove.Context, target *logic.Term) *logic.Thm {
		j, _ := prove.AsJudgement(target)
		applied, ok := applyTerms(j)
		premise, _ := j.Post.Binary(logic.ImpSym)
		switch quantified := j.Post.Unary(logic.ForallSym) != nil; {
		case premise != nil && !j.Mentioned(premise), quantified && (!ok || c.used < len(c.Step.As)):
			return ctx.Intro([]*syntax.Expr{c.name()}, target, enter)
		case !ok:
			logic.Fail("Abs needs a postcondition ∀x1 x2. φ′ ⇒ φ in which r1 and r2 are each applied to one argument throughout")
		}
		return ctx.Open(applied.Formula())
	}
	return enter(c.Context, c.judgement().Formula())
}

// applyTerms turns f | φ[r a/r] into f a | φ, on every side, if it can.
func applyTerms(j prove.Judgement) (prove.Judgement, bool) {
	terms, uses := slices.Clone(j.Terms), make([]*logic.Term, len(j.Terms))
	for i, r := range j.Results {
		j.Post.Walk(func(t *logic.Term) bool {
			if uses[i] == nil && t.Form == logic.AppForm && t.Fun.Is(r) {
				uses[i] = t
			}
			return uses[i] == nil
		})
		if uses[i] == nil || uses[i].Loose() > 0 || j.Mentioned(uses[i].Arg) {
			return j, false
		}
		terms[i] = logic.Call(terms[i], uses[i].Arg)
	}
	applied := prove.Judge(terms, func(results []*logic.Term) *logic.Term {
		post := j.Post
		for i, use := range uses {
			post = post.Replace(use, results[i])
		}
		return post
	})
	return applied, !j.Mentioned(applied.Post)
}
