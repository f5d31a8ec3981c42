package arith

import (
	"grcert/export/internal/logic"
)

// reduce computes in a literal, and reports whether it is ready to be used. If it
// holds an if, the branch takes it over, to be asserted again once the test is known.
func (b *branch) reduce(thm *logic.Thm) (*logic.Thm, bool) {
	thm = logic.EqMP(reduced(thm.Concl), thm)
	test := firstTest(thm.Concl)
	if test == nil {
		return thm, true
	}
	if value := b.valueOf(test); value != nil {
		x := logic.Fresh("b", logic.Bool)
		literal := logic.Lam(x, thm.Concl.Replace(test, x))
		b.assert(logic.EqMP(logic.Cong(logic.Refl(literal), value), logic.Cast(thm, logic.App(literal, test))))
	} else {
		b.conditional = append(b.conditional, thm)
	}
	return nil, false
}

// firstTest returns the test of an if in t that has no if inside it, or nil.
func firstTest(t *logic.Term) (test *logic.Term) {
	t.Walk(func(u *logic.Term) bool {
		if args := u.Args(logic.CondSym, 3); test == nil && args != nil && args[0].Loose() == 0 {
			if test = firstTest(args[0]); test == nil {
				test = args[0]
			}
		}
		return test == nil && u.Form != logic.BoxForm
	})
	return test
}

func (b *branch) literal(phi *logic.Term) *logic.Thm {
	for _, thm := range b.literals {
		if thm.Concl.Is(phi) {
			return thm
		}
	}
	return nil
}

// valueOf returns the literal test = true or test = false, or nil.
func (b *branch) valueOf(test *logic.Term) *logic.Thm {
	for _, thm := range b.literals {
		if left, right := thm.Concl.Binary(logic.EqSym); left != nil && left.Is(test) && isTruthValue(right) {
			return thm
		}
	}
	return nil
}

func (b *branch) addLiteral(thm *logic.Thm) {
	if no := b.literal(logic.Not(thm.Concl)); no != nil {
		b.absurd = logic.ImpElim(no, thm)
	} else if p := negated(thm.Concl); p != nil && b.literal(p) != nil {
		b.absurd = logic.ImpElim(thm, b.literal(p))
	}
	b.literals = append(b.literals, thm)
}

// structured reports whether equations at a type are taken apart.
func structured(t *logic.Type) bool {
	return IsNumber(t) || t.Is(logic.Bool) || t.Is(logic.Prop) || t.Op == logic.ProdOp
}

func (b *branch) assertEqual(thm *logic.Thm) {
	if !structured(thm.Right().Type) {
		b.addLiteral(logic.EqMP(reduced(thm.Concl), thm))
		return
	}
	thm, ready := b.reduce(thm)
	if !ready {
		return
	}
	switch x, y := thm.Sides(); {
	case x.Is(y):
	case IsNumber(x.Type):
		b.addConstraint(b.constraintOf(thm))
	case x.Type.Is(logic.Prop):
		b.assert(logic.ImpIntro(x, logic.EqMP(thm, logic.Assume(x))))
		b.assert(logic.ImpIntro(y, logic.EqMP(logic.Sym(thm), logic.Assume(y))))
	case x.Type.Op == logic.ProdOp:
		b.assert(logic.Cong(logic.Refl(logic.FstSym.Apply(x).Fun), thm))
		b.assert(logic.Cong(logic.Refl(logic.SndSym.Apply(x).Fun), thm))
	case isTruthValue(y):
		b.assertValue(x, thm)
	case isTruthValue(x):
		b.assertValue(y, logic.Sym(thm))
	default:
		b.assert(b.use("Arith.bool_eq", at(x, y), thm))
	}
}

// assertValue adds the theorem test = true or test = false.
func (b *branch) assertValue(test *logic.Term, thm *logic.Thm) {
	known := b.valueOf(test)
	if isTruthValue(test) {
		known = logic.Refl(test)
	}
	if known != nil {
		if known.Right().Is(logic.False) {
			known, thm = thm, known
		}
		if !known.Right().Is(thm.Right()) {
			b.absurd = b.use("bool_clash", at(test), known, thm)
		}
		return
	}
	b.literals = append(b.literals, thm)
	if x, _, _ := comparison(thm.Concl); x != nil {
		b.addConstraint(b.constraintOf(thm))
	} else if x, y := test.Binary(logic.EqbSym); x != nil {
		lemma := map[bool]string{true: "eq_of_eqb", false: "ne_of_eqb"}[thm.Right().Is(logic.True)]
		b.assert(b.context.Lemma(lemma).At(x, y).Using(thm).Theorem())
	}
	waiting := b.conditional
	b.conditional = nil
	for _, literal := range waiting {
		if b.valueOf(firstTest(literal.Concl)) != nil {
			b.assert(literal)
		} else {
			b.conditional = append(b.conditional, literal)
		}
	}
}

func (b *branch) assertUnequal(thm *logic.Thm) {
	thm, ready := b.reduce(thm)
	if !ready {
		return
	}
	x, y := halves(negated(thm.Concl))
	if eq := b.Equal(x, y); eq != nil {
		b.absurd = logic.ImpElim(thm, eq)
		return
	}
	switch {
	case IsNumber(x.Type):
		b.either(func(no []*logic.Thm) *logic.Thm {
			le := func(i int) *logic.Thm { return b.use("true_of_not_false", at(negated(no[i].Concl).Fun.Arg), no[i]) }
			return logic.ImpElim(thm, b.use(named(x.Type, "le_antisym"), at(x, y), le(0), le(1)))
		}, below(y, x), below(x, y))
	case y.Is(logic.True):
		b.assert(b.use("false_of_not_true", at(x), thm))
	case y.Is(logic.False):
		b.assert(b.use("true_of_not_false", at(x), thm))
	case x.Type.Is(logic.Bool):
		b.assert(b.use("Arith.bool_ne", at(x, y), thm))
	default:
		b.addLiteral(thm)
		if parts, join := b.equalParts(x, y); join != nil {
			b.notAll(parts, func(proofs []*logic.Thm) *logic.Thm { return logic.ImpElim(thm, join(proofs)) })
		}
	}
}

// named returns the name of a lemma's version for a type of numbers.
func named(typ *logic.Type, lemma string) string {
	if typ.Is(logic.Real) {
		return lemma
	}
	return typ.Op.Name + "." + lemma
}

// equalParts returns formulas from which join proves x = y: equations between the
// arguments of one function or the halves of two pairs, or two implications. If
// there are none such, join is nil.
func (r *Ring) equalParts(x, y *logic.Term) (parts []*logic.Term, join func([]*logic.Thm) *logic.Thm) {
	f, xs := x.Spine()
	g, ys := y.Spine()
	switch {
	case x.Type.Is(logic.Prop):
		return at(logic.Imp(x, y), logic.Imp(y, x)), func(p []*logic.Thm) *logic.Thm { return r.use("prop_ext", at(x, y), p...) }
	case x.Type.Is(logic.Unit):
		return nil, func([]*logic.Thm) *logic.Thm { return r.use("unit_eq", at(x, y)) }
	case x.Type.Op == logic.ProdOp && (f.Sym != logic.PairSym || g.Sym != logic.PairSym):
		for _, half := range []*logic.Symbol{logic.FstSym, logic.SndSym} {
			parts = append(parts, logic.Eq(half.Apply(x), half.Apply(y)))
		}
		return parts, func(p []*logic.Thm) *logic.Thm { return r.context.Lemma("pair_ext").At(x, y).Using(p...).Theorem() }
	case !f.Is(g) || len(xs) != len(ys):
		return nil, nil
	}
	for i := range xs {
		parts = append(parts, logic.Eq(xs[i], ys[i]))
	}
	return parts, func(p []*logic.Thm) *logic.Thm { return logic.Cong(logic.Refl(f), p...) }
}
