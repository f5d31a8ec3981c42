// Package arith proves ring and field identities and linear arithmetic over Nat, Int
// and Real. It is untrusted: it yields checker steps, from the lemmas of the
// library's numbers.ghol. docs/search.md says what it can prove.
package arith

import (
	"math/big"
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// A Failure says why a formula was not proved.
type Failure struct {
	Reason string
	Case   string // values that meet the hypotheses and break the formula, if some were found
}

func (f *Failure) Error() string {
	if f.Case == "" {
		return f.Reason
	}
	return f.Reason + "\nit fails when " + f.Case
}

// Prove proves a formula from the hypotheses of a context and some further theorems.
// Otherwise it returns a *Failure. It opens no goal.
func Prove(c prove.Context, phi *logic.Term, hints ...*logic.Thm) (*logic.Thm, error) {
	return NewRing(c).Prove(phi, hints...)
}

// Prove is the function Prove, in the Ring's context.
func (r *Ring) Prove(phi *logic.Term, hints ...*logic.Thm) (*logic.Thm, error) {
	s, facts := &search{Ring: r}, slices.Clone(hints)
	for _, h := range slices.Backward(r.context.Hyps) {
		facts = append(facts, h.Thm)
	}
	if thm := s.prove(phi, facts); thm != nil {
		return thm, nil
	}
	return nil, s.failure
}

// prove takes a goal apart as far as loses nothing, and refutes the negation of the rest.
func (s *search) prove(goal *logic.Term, facts []*logic.Thm) (thm *logic.Thm) {
	phi := goal.Beta()
	switch head, args := phi.Spine(); {
	case head.Sym == logic.ForallSym:
		x, body := args[0].Enter()
		if thm = s.prove(body, facts); thm != nil {
			thm = logic.AllIntro(x, thm)
		}
	case head.Sym == logic.ImpSym:
		if thm = s.prove(args[1], append([]*logic.Thm{logic.Assume(args[0])}, facts...)); thm != nil {
			thm = logic.ImpIntro(args[0], thm)
		}
	case head.Sym == logic.AndSym || head.Sym == logic.IffSym:
		thm = s.proveAll(at(prove.Halves(phi)), facts, func(p []*logic.Thm) *logic.Thm { return s.context.Both(p[0], p[1]) })
	default:
		thm = s.proveAtom(phi, facts)
	}
	if thm == nil {
		return nil
	}
	return logic.Cast(thm, goal, logic.IffSym)
}

func (s *search) proveAll(goals []*logic.Term, facts []*logic.Thm, join func([]*logic.Thm) *logic.Thm) *logic.Thm {
	proofs := make([]*logic.Thm, len(goals))
	for i, goal := range goals {
		if proofs[i] = s.prove(goal, facts); proofs[i] == nil {
			return nil
		}
	}
	return join(proofs)
}

func (s *search) proveAtom(phi *logic.Term, facts []*logic.Thm) *logic.Thm {
	if phi.Is(logic.Top) {
		return s.context.Trivial()
	}
	for _, fact := range facts {
		for _, part := range s.context.Conjuncts(fact) {
			if part.Concl.Is(phi) {
				return part
			}
		}
	}
	x, y := phi.Binary(logic.EqSym)
	if x != nil {
		if eq := s.Equal(x, y); eq != nil {
			return eq
		}
	}
	if !phi.Is(logic.Bot) && prove.NonConstant(phi) == nil {
		return s.byContradiction(phi, facts)
	}
	// Excluded middle fails for this formula, so it must be proved directly.
	if p, q := phi.Binary(logic.OrSym); p != nil {
		for i, lemma := range []string{"or_left", "or_right"} {
			if thm := s.prove(at(p, q)[i], facts); thm != nil {
				return s.use(lemma, at(p, q), thm)
			}
		}
	} else if x != nil {
		if parts, join := s.equalParts(x, y); join != nil {
			return s.proveAll(parts, facts, join)
		}
	}
	if absurd := s.refute(facts); absurd != nil {
		return prove.Absurd(absurd, phi)
	} else if !phi.Is(logic.Bot) {
		s.failure = &Failure{Reason: phi.String() + " is not a formula of arithmetic, and the hypotheses do not contradict each other"}
	}
	return nil
}

func (s *search) refute(facts []*logic.Thm) *logic.Thm {
	b := &branch{search: s}
	for _, fact := range facts {
		b.assert(fact)
	}
	return b.refute()
}

// byContradiction proves a constant formula.
func (s *search) byContradiction(phi *logic.Term, facts []*logic.Thm) *logic.Thm {
	x, y := phi.Binary(logic.EqSym)
	if x != nil && IsNumber(x.Type) {
		if thm := s.byEquations(x, y, facts); thm != nil {
			return thm
		}
	}
	opposite := logic.Not(phi)
	switch {
	case x != nil && isTruthValue(y):
		opposite = logic.Eq(x, logic.Truth(y.Is(logic.False)))
	case x != nil && IsNumber(x.Type):
		return s.proveAll(at(atMost(x, y), atMost(y, x)), facts, func(p []*logic.Thm) *logic.Thm {
			return s.use(named(x.Type, "le_antisym"), at(x, y), p...)
		})
	}
	absurd := s.refute(append([]*logic.Thm{logic.Assume(opposite)}, facts...))
	if absurd == nil {
		return nil
	}
	switch denied := logic.ImpIntro(opposite, absurd); {
	case x == nil:
		return s.use("stable_of_decided", at(phi), s.context.Decide(phi), denied)
	case y.Is(logic.True):
		return s.use("true_of_not_false", at(x), denied)
	case y.Is(logic.False):
		return s.use("false_of_not_true", at(x), denied)
	default:
		return s.context.Lemma("eq_stable").At(x, y).Using(denied).Theorem()
	}
}

// byEquations proves x = y if x - y is a linear combination of the facts that are
// equations, which takes half the steps of proving ≤ both ways. Otherwise it returns nil.
func (r *Ring) byEquations(x, y *logic.Term, facts []*logic.Thm) *logic.Thm {
	var constraints []*constraint
	for _, fact := range facts {
		for _, part := range r.context.Conjuncts(fact) {
			if a, _, s := comparison(part.Concl); a != nil && s == isNull {
				constraints = append(constraints, r.constraintOf(part))
			}
		}
	}
	a, b := embed(x, logic.Real), embed(y, logic.Real)
	n := len(constraints)
	_, multipliers := solve(append(constraints, r.newConstraint(minus(b, a), isPositive, nil)), new(int))
	if multipliers == nil || multipliers[n] == nil {
		return nil
	}
	eq := logic.Refl(a) // a = a + Σ kᵢ eᵢ
	for i, c := range constraints {
		if multipliers[i] != nil {
			k := new(big.Rat).Quo(multipliers[i], multipliers[n])
			eq = logic.Trans(eq, r.use("Arith.add_null", at(number(k.Neg(k)), c.term, eq.Right()), c.thm))
		}
	}
	if rest := r.Equal(eq.Right(), b); rest != nil {
		return r.restrict(logic.Trans(eq, rest), x, y)
	}
	return nil
}

// Square proves 0 ≤ t * t, at Real, for a number t.
func (r *Ring) Square(t *logic.Term) *logic.Thm {
	return r.use("square_nonneg", at(embed(t, logic.Real)))
}

// Product multiplies two comparisons of numbers: from a ≤ b and c ≤ d it proves
// 0 ≤ (b - a) * (d - c) at Real, and likewise for < and =.
func (r *Ring) Product(p, q *logic.Thm) *logic.Thm {
	return r.multiply(r.factor(p), r.factor(q)).thm
}

// Multiple proves (b - a) * t = 0, at Real, from a = b.
func (r *Ring) Multiple(eq *logic.Thm, t *logic.Term) *logic.Thm {
	c := r.factor(eq)
	if c.sign != isNull {
		logic.Fail("only an equation can be multiplied by a term; multiply %v by a comparison, such as (0 ≤ %v)", eq.Concl, t)
	}
	return r.multiplyEquation(c, embed(t, logic.Real)).thm
}

func (r *Ring) factor(thm *logic.Thm) *constraint {
	thm = logic.BetaNormal(thm)
	if a, _, _ := comparison(thm.Concl); a == nil {
		logic.Fail("a factor must compare two numbers by ≤, < or =, and this is %v", thm.Concl)
	}
	return r.constraintOf(thm)
}
