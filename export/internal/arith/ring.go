package arith

import (
	"math/big"
	"slices"
	"sync"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

var (
	realAdd, realMul = logic.Builtin("Real.add"), logic.Builtin("Real.mul")
	realNeg, realInv = logic.Builtin("Real.neg"), logic.Builtin("Real.inv")
	ofInt, ofNat     = logic.Builtin("Real.ofInt"), logic.Builtin("Int.ofNat")
	realZero         = logic.Number(0, logic.Real)
)

// A Ring reads terms of type Nat, Int and Real as polynomials over Real. What is
// not a sum, product, negation, suc, embedding or numeral is an atom. The Ring
// remembers its atoms and its proofs, so one should serve for many questions.
type Ring struct {
	context prove.Context
	atoms   []*logic.Term     // each at its own type
	byShape map[logic.Key]int // an atom's number, by its shape
	numbers map[logic.Key]int // an atom's number, by its embedding in Real
	forms   map[logic.Key]*form
}

// A form is a term's polynomial, and the proof that the term equals its normal form.
type form struct {
	poly  Poly
	proof func() *logic.Thm
}

// NewRing returns a Ring with no atoms yet. It uses no hypothesis of the context.
func NewRing(c prove.Context) *Ring {
	return &Ring{context: c, byShape: map[logic.Key]int{}, numbers: map[logic.Key]int{}, forms: map[logic.Key]*form{}}
}

// IsNumber reports whether a type is Nat, Int or Real.
func IsNumber(t *logic.Type) bool { return t.Is(logic.Real) || t.Is(logic.Int) || t.Is(logic.Nat) }

// embed returns a number as one of a type that holds its own.
func embed(t *logic.Term, typ *logic.Type) *logic.Term {
	switch {
	case t.Type.Is(typ):
		return t
	case t.Type.Is(logic.Nat):
		return embed(ofNat.Apply(t), typ)
	}
	return ofInt.Apply(t)
}

func number(c *big.Rat) *logic.Term { return logic.Numeral(c, logic.Real) }

func plus(a, b *logic.Term) *logic.Term  { return logic.Arith("add", a, b) }
func times(a, b *logic.Term) *logic.Term { return logic.Arith("mul", a, b) }
func minus(a, b *logic.Term) *logic.Term { return plus(a, logic.Arith("neg", b)) }

// use instantiates a lemma of the library, and gives it proofs of its premises.
func (r *Ring) use(lemma string, terms []*logic.Term, proofs ...*logic.Thm) *logic.Thm {
	return r.context.Mono(lemma, terms, proofs...)
}

func at(terms ...*logic.Term) []*logic.Term { return terms }

// Poly returns the polynomial of a term of type Nat, Int or Real.
func (r *Ring) Poly(t *logic.Term) Poly { return r.form(embed(t, logic.Real)).poly }

// Atom returns the atom of this number, at its own type.
func (r *Ring) Atom(i int) *logic.Term { return r.atoms[i] }

// Term writes a polynomial as a person would, at a type that holds its atoms and
// coefficients.
func (r *Ring) Term(p Poly, typ *logic.Type) *logic.Term {
	return write(p, typ, r.Atom)
}

func write(p Poly, typ *logic.Type, atom func(int) *logic.Term) *logic.Term {
	var sum *logic.Term
	p = slices.Clone(p)
	slices.SortStableFunc(p, func(a, b Summand) int { return b.Coefficient.Sign() - a.Coefficient.Sign() })
	for _, s := range p {
		c := s.Coefficient
		subtract := sum != nil && c.Sign() < 0
		if subtract {
			c = new(big.Rat).Neg(c)
		}
		product := logic.Numeral(c, typ)
		for i, a := range s.Monomial {
			switch factor := embed(atom(a), typ); {
			case i == 0 && c.Cmp(one) == 0:
				product = factor
			case i == 0 && c.Cmp(minusOne) == 0:
				product = logic.Arith("neg", factor)
			default:
				product = times(product, factor)
			}
		}
		switch {
		case sum == nil:
			sum = product
		case subtract:
			sum = minus(sum, product)
		default:
			sum = plus(sum, product)
		}
	}
	if sum == nil {
		return logic.Number(0, typ)
	}
	return sum
}

// form normalises a term of type Real. Proofs are made only when they are asked for.
func (r *Ring) form(t *logic.Term) *form {
	f := r.forms[t.Key]
	if f == nil {
		f = r.newForm(t)
		f.proof = sync.OnceValue(f.proof)
		r.forms[t.Key] = f
	}
	return f
}

func (r *Ring) newForm(t *logic.Term) *form {
	if t.Form == logic.NumeralForm {
		return &form{Constant(t.Num), func() *logic.Thm { return logic.Refl(t) }}
	}
	if t.Closed() {
		if value := new(logic.Reducer).Whnf(t); isNumeral(value) {
			return r.after(logic.Conv(t, value))
		}
	}
	if a, _ := t.Binary(realAdd); a != nil {
		return r.binary(t, Poly.Add, r.add)
	}
	if a, b := t.Binary(realMul); a != nil {
		return r.product(t, a, b)
	}
	if a := t.Unary(realNeg); a != nil {
		return r.after(r.use("Ring.neg", at(a)))
	}
	if a := t.Unary(realInv); a != nil && r.Poly(a).Value() != nil && a.Form != logic.NumeralForm {
		return r.after(logic.Cong(logic.Refl(t.Fun), r.form(a).proof()))
	}
	if eq := r.homomorphism(t); eq != nil {
		return r.after(eq)
	}
	if eq := reduced(t); !eq.IsRefl() {
		return r.after(eq)
	}
	if eq := Evaluate(r.context, source(t)); eq != nil {
		return r.after(embedEquation(eq))
	}
	return r.atom(t)
}

// reduced proves that t equals its normal form under conversion, with Real.ofNat unfolded.
func reduced(t *logic.Term) *logic.Thm {
	r := logic.Reducer{Unfold: func(s *logic.Symbol) bool { return s.Library && s.Name == "Real.ofNat" }}
	normal := r.Normal(t)
	return logic.Conv(t, normal, r.Unfolded...)
}

// after returns the form of an equation's left side, from that of its right.
func (r *Ring) after(eq *logic.Thm) *form {
	f := r.form(eq.Right())
	return &form{f.poly, func() *logic.Thm { return logic.Trans(eq, f.proof()) }}
}

func (r *Ring) binary(t *logic.Term, value func(p, q Poly) Poly, merge func(p, q *logic.Term) *logic.Thm) *form {
	a, b := r.form(t.Fun.Arg), r.form(t.Arg)
	return &form{value(a.poly, b.poly), func() *logic.Thm {
		left, right := a.proof(), b.proof()
		return logic.Trans(logic.Cong(logic.Refl(t.Fun.Fun), left, right), settle(merge(left.Right(), right.Right())))
	}}
}

// product is binary, with short cuts for 1 * t and for a numeral times an atom.
func (r *Ring) product(t, a, b *logic.Term) *form {
	if isNumeral(a) && a.Num.Cmp(one) == 0 {
		return r.after(r.use("one_mul", at(b)))
	}
	f := r.binary(t, Poly.Mul, r.mul)
	if _, isAtom := r.numbers[b.Key]; isAtom && isNumeral(a) && !isZero(a) {
		f.proof = func() *logic.Thm { return r.use("Ring.multiple", at(a, b)) }
	}
	return f
}

// homomorphisms names the lemma that takes the embedding into each operation.
var homomorphisms = map[*logic.Symbol]string{
	logic.Builtin("Int.add"): "ofInt_add", logic.Builtin("Int.mul"): "ofInt_mul", logic.Builtin("Int.neg"): "ofInt_neg",
	logic.Builtin("Nat.add"): "Nat.real_add", logic.Builtin("Nat.mul"): "Nat.real_mul", logic.Builtin("suc"): "Nat.real_suc",
}

// source returns a term of type Real without the embeddings at its head.
func source(t *logic.Term) *logic.Term {
	for _, embedding := range []*logic.Symbol{ofInt, ofNat} {
		if inner := t.Unary(embedding); inner != nil {
			t = inner
		}
	}
	return t
}

func (r *Ring) homomorphism(t *logic.Term) *logic.Thm {
	if head, args := source(t).Spine(); homomorphisms[head.Sym] != "" {
		return r.use(homomorphisms[head.Sym], args)
	}
	return nil
}

// atom numbers a term. Atoms that differ only by ring identities inside them are one.
func (r *Ring) atom(t *logic.Term) *form {
	own := source(t)
	shape := r.inside(own, r.shape).Key
	i, known := r.byShape[shape]
	if !known {
		i = len(r.atoms)
		r.atoms, r.byShape[shape], r.numbers[t.Key] = append(r.atoms, own), i, i
	}
	return &form{Poly{{one, Monomial{i}}}, func() *logic.Thm {
		same := embedEquation(r.congruentParts(own, r.atoms[i]))
		return logic.Trans(same, r.use("Ring.atom", at(same.Right())))
	}}
}

// embedEquation turns an equation between numbers into one at Real.
func embedEquation(eq *logic.Thm) *logic.Thm {
	if eq.Right().Type.Is(logic.Nat) {
		eq = logic.Cong(logic.Refl(ofNat.Apply()), eq)
	}
	if eq.Right().Type.Is(logic.Int) {
		eq = logic.Cong(logic.Refl(ofInt.Apply()), eq)
	}
	return eq
}
