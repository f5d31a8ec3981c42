package arith

import (
	"math/big"

	"grcert/export/internal/logic"
)

// This file proves what poly.go computes. A normal form p and a monomial m are
//
//	p ::= k | c * m + p        m ::= 1 | x * m
//
// for numerals k and c and atoms x, in the order of a Poly. Each function takes
// normal forms, and proves that their sum or product is a normal form.

func isNumeral(t *logic.Term) bool { return t.Form == logic.NumeralForm }

func isZero(t *logic.Term) bool { return isNumeral(t) && t.Num.Sign() == 0 }

// halves returns the operands of a sum or a product.
func halves(t *logic.Term) (a, b *logic.Term) { return t.Fun.Arg, t.Arg }

func addNumerals(a, b *logic.Term) *logic.Thm {
	return logic.Conv(plus(a, b), number(new(big.Rat).Add(a.Num, b.Num)))
}

func mulNumerals(a, b *logic.Term) *logic.Thm {
	return logic.Conv(times(a, b), number(new(big.Rat).Mul(a.Num, b.Num)))
}

// leading returns the first monomial of a normal form.
func (r *Ring) leading(p *logic.Term) (m Monomial) {
	if isNumeral(p) {
		return nil
	}
	for t := p.Fun.Arg.Arg; !isNumeral(t); t = t.Arg {
		m = append(m, r.numbers[t.Fun.Arg.Key])
	}
	return m
}

func (r *Ring) add(p, q *logic.Term) *logic.Thm {
	switch order := r.leading(p).compare(r.leading(q)); {
	case isNumeral(p) && isNumeral(q):
		return addNumerals(p, q)
	case isZero(q):
		return r.use("add_zero", at(p))
	case isZero(p):
		return r.use("zero_add", at(q))
	case order < 0:
		a, p := halves(p)
		rest := r.add(p, q)
		return r.use("Ring.add_left", at(a, p, q, rest.Right()), rest)
	case order > 0:
		a, q := halves(q)
		rest := r.add(p, q)
		return r.use("Ring.add_right", at(a, p, q, rest.Right()), rest)
	}
	a, p := halves(p)
	b, q := halves(q)
	c, m := halves(a)
	d, _ := halves(b)
	sum, rest := addNumerals(c, d), r.add(p, q)
	if isZero(sum.Right()) {
		return r.use("Ring.add_cancel", at(c, d, m, p, q, rest.Right()), sum, rest)
	}
	return r.use("Ring.add_both", at(c, d, sum.Right(), m, p, q, rest.Right()), sum, rest)
}

func (r *Ring) mul(p, q *logic.Term) *logic.Thm {
	switch {
	case isNumeral(p):
		return r.scale(p, q)
	case isNumeral(q):
		return logic.Trans(r.use("mul_comm", at(p, q)), r.scale(q, p))
	}
	a, p := halves(p)
	first, rest := r.mulSummand(a, q), r.mul(p, q)
	sum := r.add(first.Right(), rest.Right())
	return r.use("Ring.mul", at(a, p, q, first.Right(), rest.Right(), sum.Right()), first, rest, sum)
}

func (r *Ring) scale(k, p *logic.Term) *logic.Thm {
	switch {
	case isNumeral(p):
		return mulNumerals(k, p)
	case isZero(k):
		return r.use("zero_mul", at(p))
	case k.Num.Cmp(one) == 0:
		return r.use("one_mul", at(p))
	}
	a, p := halves(p)
	c, m := halves(a)
	product, rest := mulNumerals(k, c), r.scale(k, p)
	return r.use("Ring.scale", at(k, c, product.Right(), m, p, rest.Right()), product, rest)
}

// mulSummand multiplies a normal form by c * m.
func (r *Ring) mulSummand(a, p *logic.Term) *logic.Thm {
	c, m := halves(a)
	switch {
	case isZero(p):
		return r.use("mul_zero", at(a))
	case isNumeral(p):
		product := mulNumerals(p, c)
		return r.use("Ring.mul_last", at(c, m, p, product.Right()), product)
	}
	b, p := halves(p)
	d, n := halves(b)
	product, monomial, rest := mulNumerals(c, d), r.mulMonomials(m, n), r.mulSummand(a, p)
	return r.use("Ring.mul_next", at(c, d, product.Right(), m, n, monomial.Right(), p, rest.Right()), product, monomial, rest)
}

func (r *Ring) mulMonomials(m, n *logic.Term) *logic.Thm {
	switch {
	case isNumeral(n):
		return r.use("mul_one", at(m))
	case isNumeral(m):
		return r.use("one_mul", at(n))
	case r.numbers[m.Fun.Arg.Key] <= r.numbers[n.Fun.Arg.Key]:
		rest := r.mulMonomials(m.Arg, n)
		return r.use("Ring.mul_left", at(m.Fun.Arg, m.Arg, n, rest.Right()), rest)
	}
	rest := r.mulMonomials(m, n.Arg)
	return r.use("Ring.mul_right", at(n.Fun.Arg, m, n.Arg, rest.Right()), rest)
}
