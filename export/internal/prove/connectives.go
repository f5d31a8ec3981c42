package prove

import (
	"grcert/export/internal/logic"
	"grcert/export/internal/syntax"
)

// Trivial proves ⊤.
func (c Context) Trivial() *logic.Thm { return logic.Cite(c.Symbol("top_intro")) }

// Halves returns the two halves of p ∧ q or p ⇔ q, and otherwise nil and nil.
func Halves(phi *logic.Term) (left, right *logic.Term) {
	if p, q := phi.Binary(logic.IffSym); p != nil {
		return logic.Imp(p, q), logic.Imp(q, p)
	}
	return phi.Binary(logic.AndSym)
}

func (c Context) half(lemma string, thm *logic.Thm) *logic.Thm {
	left, right := Halves(thm.Concl)
	if left == nil {
		logic.Fail("expected ∧ or ⇔, found %v", thm.Concl)
	}
	return c.Mono(lemma, []*logic.Term{left, right}, logic.Cast(thm, logic.And(left, right), logic.IffSym))
}

// Left derives p from p ∧ q, and p ⇒ q from p ⇔ q.
func (c Context) Left(thm *logic.Thm) *logic.Thm { return c.half("and_left", thm) }

// Right derives q from p ∧ q, and q ⇒ p from p ⇔ q.
func (c Context) Right(thm *logic.Thm) *logic.Thm { return c.half("and_right", thm) }

// Both derives p ∧ q.
func (c Context) Both(p, q *logic.Thm) *logic.Thm {
	return c.Mono("and_intro", []*logic.Term{p.Concl, q.Concl}, p, q)
}

// Conjuncts splits a theorem at every ∧.
func (c Context) Conjuncts(thm *logic.Thm) []*logic.Thm {
	if p, _ := thm.Concl.Binary(logic.AndSym); p == nil {
		return []*logic.Thm{thm}
	}
	return append(c.Conjuncts(c.Left(thm)), c.Conjuncts(c.Right(thm))...)
}

// eliminate uses ⊥, ∨ or ∃ by its definition, ∀r. … ⇒ r, at the target.
func eliminate(thm *logic.Thm, target *logic.Term) *logic.Thm {
	head, args := thm.Concl.Spine()
	unfolded := logic.Call(head.Unfolded(), args...)
	return logic.AllElim(logic.EqMP(logic.Conv(thm.Concl, unfolded, head.Sym), thm), target)
}

// Absurd derives anything from ⊥.
func Absurd(bot *logic.Thm, target *logic.Term) *logic.Thm { return eliminate(bot, target) }

// Cases derives φ from p ∨ q, p ⇒ φ and q ⇒ φ.
func Cases(or, left, right *logic.Thm) *logic.Thm {
	return logic.ImpElim(eliminate(or, left.Concl.Arg), left, right)
}

// Choose derives φ from ∃x. P x, where body proves φ from P x for the new variable x.
func Choose(exists *logic.Thm, x *logic.Term, body func(witness *logic.Thm) *logic.Thm) *logic.Thm {
	property := logic.Call(exists.Concl.Arg, x)
	proof := body(logic.Assume(property))
	rule := eliminate(exists, proof.Concl)
	return logic.ImpElim(rule, logic.Cast(logic.AllIntro(x, logic.ImpIntro(property, proof)), rule.Concl.Fun.Arg))
}

// Witness derives the formula ∃x. P x from P t.
func (c Context) Witness(exists, t *logic.Term, proof *logic.Thm) *logic.Thm {
	return logic.Cast(c.Lemma("exists_intro").At(exists.Arg, t).Using(proof).Theorem(), exists)
}

// Name returns the name that a pattern gives, or the fallback for _ or no pattern.
func Name(pattern *syntax.Expr, fallback string) string {
	if pattern == nil || pattern.Op == syntax.Wild {
		return fallback
	}
	if pattern.Op != syntax.Name {
		pattern.Pos.Fail("expected a name")
	}
	return pattern.Name
}

// FixAs adds a new variable under the name that a pattern gives, or else the hint.
func (c Context) FixAs(pattern *syntax.Expr, hint string, typ *logic.Type) (Context, *logic.Term) {
	if name := Name(pattern, ""); name != "" && c.Unused(name) != name {
		pattern.Pos.Fail("the name %s is already in use", name)
	}
	return c.Fix(Name(pattern, hint), typ)
}

// Destruct adds a theorem to the context, taken apart by a pattern: a tuple splits
// ∧ and ⇔ and opens ∃. The pattern may be nil.
func (c Context) Destruct(pattern *syntax.Expr, thm *logic.Thm, then func(Context) *logic.Thm) *logic.Thm {
	if pattern == nil || pattern.Op != syntax.Tuple {
		if name := Name(pattern, ""); c.Var(name) != nil {
			pattern.Pos.Fail("the name %s is already in use", name)
		}
		return then(c.With(Name(pattern, ""), thm))
	}
	if len(pattern.Args) < 2 {
		pattern.Pos.Fail("expected a name, or two or more patterns in brackets")
	}
	first, rest := pattern.Args[0], pattern.Args[1]
	if len(pattern.Args) > 2 {
		rest = &syntax.Expr{Op: syntax.Tuple, Args: pattern.Args[1:], Pos: rest.Pos}
	}
	thm = logic.BetaNormal(thm)
	if property := thm.Concl.Unary(logic.ExistsSym); property != nil {
		c, x := c.FixAs(first, property.Hint("x"), property.Domain())
		return Choose(thm, x, func(witness *logic.Thm) *logic.Thm { return c.Destruct(rest, witness, then) })
	}
	if left, _ := Halves(thm.Concl); left == nil {
		pattern.Pos.Fail("this pattern needs ∧, ⇔ or ∃, and the fact is %v", thm.Concl)
	}
	return c.Destruct(first, c.Left(thm), func(c Context) *logic.Thm { return c.Destruct(rest, c.Right(thm), then) })
}

// Head returns a formula with a judgement, or any redex, at its head reduced.
func Head(phi *logic.Term) *logic.Term {
	for phi.Form == logic.AppForm && phi.Head().Form == logic.LamForm {
		f, args := phi.Spine()
		phi = logic.Call(f, args...)
	}
	return phi
}

// Introducible reports whether a formula starts with ∀ or ⇒.
func Introducible(phi *logic.Term) bool {
	premise, _ := phi.Binary(logic.ImpSym)
	return premise != nil || phi.Unary(logic.ForallSym) != nil
}

// outermost returns a formula with its own connective at its head. A judgement whose
// postcondition starts with ∀, or with a premise free of r, stays one under that.
func outermost(phi *logic.Term) *logic.Term {
	j, ok := AsJudgement(phi)
	if !ok {
		return Head(phi)
	}
	if property := j.Post.Unary(logic.ForallSym); property != nil {
		x, body := property.Enter()
		return logic.Forall(x, j.With(body).Formula())
	}
	if premise, rest := j.Post.Binary(logic.ImpSym); premise != nil && !j.Mentioned(premise) {
		return logic.Imp(premise, j.With(rest).Formula())
	}
	return Head(phi)
}

// Intro proves the target by introducing a variable or hypothesis for each pattern,
// and passing what is left to then. A nil pattern takes a default name.
func (c Context) Intro(patterns []*syntax.Expr, target *logic.Term, then func(Context, *logic.Term) *logic.Thm) *logic.Thm {
	if len(patterns) == 0 {
		return logic.Cast(then(c, target), target)
	}
	phi := outermost(target)
	if property := phi.Unary(logic.ForallSym); property != nil {
		c, x := c.FixAs(patterns[0], property.Hint("x"), property.Domain())
		return logic.Cast(logic.AllIntro(x, c.Intro(patterns[1:], logic.Call(property, x), then)), target)
	}
	premise, rest := phi.Binary(logic.ImpSym)
	if premise == nil {
		logic.Fail("there is nothing more to introduce: %v is no ∀ or ⇒", target)
	}
	return logic.Cast(logic.ImpIntro(premise, c.Destruct(patterns[0], logic.Assume(premise), func(c Context) *logic.Thm {
		return c.Intro(patterns[1:], rest, then)
	})), target)
}
