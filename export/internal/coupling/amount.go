package coupling

import (
	"math/big"

	"grcert/export/internal/logic"
)

var zero, one = logic.Number(0, logic.Real), logic.Number(1, logic.Real)

// add, subtract and multiply build the term or, on numerals, what it computes to.

func add(a, b *logic.Term) *logic.Term { return calculate("add", a, b) }

func subtract(a, b *logic.Term) *logic.Term { return add(a, calculate("neg", b)) }

func multiply(a, b *logic.Term) *logic.Term { return calculate("mul", a, b) }

func calculate(op string, args ...*logic.Term) *logic.Term {
	return new(logic.Reducer).Whnf(logic.Arith(op, args...))
}

func atMost(a, b *logic.Term) *logic.Term { return logic.IsTrue(logic.Arith("le", a, b)) }

// An amount is a real number, perhaps symbolic, with the proof that it is not negative.
// That proof may state a formula that computes to 0 ≤ weight.
type amount struct {
	weight      *logic.Term
	nonnegative *logic.Thm
}

// number returns the amount of a numeral that is not negative.
func (p *prover) number(n *logic.Term) amount { return amount{n, p.truth} }

func (p *prover) rational(n *big.Rat) amount { return p.number(logic.Numeral(n, logic.Real)) }

// weightOf returns the amount of a term that a user gave as a weight.
func (p *prover) weightOf(w *logic.Term) amount {
	sign := p.decide(atMost(zero, w))
	if sign == nil {
		logic.Fail("the rule cannot show that the weight %v is at least 0", w)
	}
	return amount{w, sign}
}

func (p *prover) sum(a, b amount) amount {
	return p.combine(add(a.weight, b.weight), "Listing.weight_add", a, b)
}

func (p *prover) product(a, b amount) amount {
	return p.combine(multiply(a.weight, b.weight), "le_mul", a, b)
}

func (p *prover) combine(result *logic.Term, lemma string, a, b amount) amount {
	if result.Form == logic.NumeralForm {
		return p.number(result)
	}
	return amount{result, p.cite(lemma, []*logic.Term{a.weight, b.weight}, a.nonnegative, b.nonnegative)}
}

// reciprocal returns the factor that brings a sum of weights to 1, if it is not 0.
func (p *prover) reciprocal(total *logic.Term) amount {
	if p.decide(logic.Eq(total, one)) != nil {
		return p.number(one)
	}
	return p.weightOf(calculate("inv", total))
}

// normalAmount returns the amount with its weight in normal form.
func (p *prover) normalAmount(a amount) amount {
	eq := p.normalise(a.weight)
	if eq.IsRefl() {
		return a
	}
	same := logic.Cong(logic.Refl(logic.IsTrue(logic.True).Fun.Fun), logic.Cong(logic.Refl(logic.Arith("le", zero)), eq), logic.Refl(logic.True))
	return amount{eq.Right(), logic.EqMP(same, p.restate(a.nonnegative, atMost(zero, a.weight)))}
}
