package arith

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// A branch is what is known in one case of a refutation. Its goal is ⊥, so it may
// reason classically about any formula: ¬¬(p ∨ ¬p) holds at every stage.
type branch struct {
	*search
	constraints []*constraint
	literals    []*logic.Thm // with no structure left to use
	clauses     []*clause
	conditional []*logic.Thm // literals that wait for the test of an if
	described   []int        // the atoms whose defining facts have been added
	multiplied  int          // rounds of products
	cuts        int
	absurd      *logic.Thm
}

// A clause says that one of its options holds: close derives ⊥ from their negations.
type clause struct {
	options []*logic.Term
	close   func(refuted []*logic.Thm) *logic.Thm
}

func (b *branch) fork() *branch {
	c := *b
	c.constraints, c.literals, c.described = slices.Clip(b.constraints), slices.Clip(b.literals), slices.Clip(b.described)
	c.clauses, c.conditional = slices.Clone(b.clauses), slices.Clone(b.conditional)
	return &c
}

func (b *branch) either(close func(refuted []*logic.Thm) *logic.Thm, options ...*logic.Term) {
	b.clauses = append(b.clauses, &clause{options, close})
}

// deny proves ¬φ, where body derives ⊥ from φ.
func deny(phi *logic.Term, body func(*logic.Thm) *logic.Thm) *logic.Thm {
	return logic.ImpIntro(phi, body(logic.Assume(phi)))
}

// negated returns the p of ¬p, or nil.
func negated(phi *logic.Term) *logic.Term {
	if p, q := phi.Binary(logic.ImpSym); p != nil && q.Is(logic.Bot) {
		return p
	}
	return nil
}

// assert adds a theorem, taken apart by its connectives.
func (b *branch) assert(thm *logic.Thm) {
	if b.absurd != nil {
		return
	}
	thm = logic.BetaNormal(thm)
	phi := thm.Concl
	switch head, args := phi.Spine(); {
	case phi.Is(logic.Bot):
		b.absurd = thm
	case negated(phi) != nil:
		b.assertNot(args[0], thm)
	case head.Sym == logic.AndSym || head.Sym == logic.IffSym:
		b.assert(b.context.Left(thm))
		b.assert(b.context.Right(thm))
	case head.Sym == logic.OrSym:
		b.either(func(no []*logic.Thm) *logic.Thm { return prove.Cases(thm, no[0], no[1]) }, args...)
	case head.Sym == logic.ImpSym:
		b.either(func(no []*logic.Thm) *logic.Thm {
			return logic.ImpElim(no[0], deny(args[0], func(p *logic.Thm) *logic.Thm { return logic.ImpElim(no[1], logic.ImpElim(thm, p)) }))
		}, logic.Not(args[0]), args[1])
	case head.Sym == logic.ExistsSym:
		x, body := args[0].Enter()
		b.either(func(no []*logic.Thm) *logic.Thm {
			return prove.Choose(thm, x, func(witness *logic.Thm) *logic.Thm { return logic.ImpElim(no[0], witness) })
		}, body)
	case head.Sym == logic.EqSym:
		b.assertEqual(thm)
	default:
		b.addLiteral(thm)
	}
}

// assertNot adds the theorem ¬φ.
func (b *branch) assertNot(phi *logic.Term, thm *logic.Thm) {
	from := func(psi *logic.Term, derive func(*logic.Thm) *logic.Thm) { // ψ gives φ, so ¬ψ
		b.assert(deny(psi, func(h *logic.Thm) *logic.Thm { return logic.ImpElim(thm, derive(h)) }))
	}
	switch head, args := phi.Spine(); {
	case phi.Is(logic.Bot):
	case phi.Is(logic.Top):
		b.absurd = logic.ImpElim(thm, b.context.Trivial())
	case negated(phi) != nil:
		b.either(func(no []*logic.Thm) *logic.Thm { return logic.ImpElim(thm, no[0]) }, args[0])
	case head.Sym == logic.IffSym:
		b.assert(logic.Cast(thm, logic.Not(logic.And(prove.Halves(phi))), logic.IffSym))
	case head.Sym == logic.AndSym:
		b.notAll(args, func(parts []*logic.Thm) *logic.Thm { return logic.ImpElim(thm, b.context.Both(parts[0], parts[1])) })
	case head.Sym == logic.OrSym:
		from(args[0], func(p *logic.Thm) *logic.Thm { return b.use("or_left", args, p) })
		from(args[1], func(q *logic.Thm) *logic.Thm { return b.use("or_right", args, q) })
	case head.Sym == logic.ImpSym:
		from(args[1], func(q *logic.Thm) *logic.Thm { return logic.ImpIntro(args[0], q) })
		from(logic.Not(args[0]), func(no *logic.Thm) *logic.Thm {
			return logic.ImpIntro(args[0], prove.Absurd(logic.ImpElim(no, logic.Assume(args[0])), args[1]))
		})
	case head.Sym == logic.EqSym:
		b.assertUnequal(thm)
	default:
		b.addLiteral(thm)
	}
}

// notAll adds the clause that one of the formulas fails, where absurd derives ⊥ from them all.
func (b *branch) notAll(formulas []*logic.Term, absurd func([]*logic.Thm) *logic.Thm) {
	var options []*logic.Term
	var assumed []*logic.Thm
	for _, phi := range formulas {
		options, assumed = append(options, logic.Not(phi)), append(assumed, logic.Assume(phi))
	}
	b.either(func(no []*logic.Thm) *logic.Thm {
		thm := absurd(assumed)
		for i, phi := range formulas {
			thm = logic.ImpElim(no[i], logic.ImpIntro(phi, thm))
		}
		return thm
	}, options...)
}

// reduce computes in a literal, and reports whether it is ready to be used. If it
// holds an if, the branch takes it over, to be asserted again once the test is known.
func (b *branch) reduce(thm *logic.Thm) (*logic.Thm, bool) {
	thm = logic.EqMP(b.unfolded(thm.Concl), thm)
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
		b.addLiteral(logic.EqMP(b.unfolded(thm.Concl), thm))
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

// definingFacts names the lemma that says all there is to say of each function.
var definingFacts = map[string]string{
	"Nat.sub": "Nat.sub_cases", "Real.inv": "inv_cases", "Int.toNat": "Int.toNat_cases",
	"Nat.div": "Nat.div_mod_cases", "Nat.mod": "Nat.div_mod_cases",
	"Int.div": "Int.div_mod_cases", "Int.mod": "Int.div_mod_cases",
}

// addConstraint adds a constraint, and what is known of the atoms that it brings.
// While the library is being built, some of that is yet to be proved.
func (b *branch) addConstraint(c *constraint) {
	b.constraints = append(b.constraints, c)
	describe := func(lemma string, args ...*logic.Term) {
		if b.context.Scope.Library(lemma) != nil {
			b.assert(b.use(lemma, args))
		}
	}
	for _, s := range c.poly {
		for _, i := range s.Monomial {
			if slices.Contains(b.described, i) {
				continue
			}
			b.described = append(b.described, i)
			if b.atoms[i].Type.Is(logic.Nat) {
				describe("Nat.real_nonneg", b.atoms[i])
			}
			if f, args := b.atoms[i].Spine(); f.Sym != nil && definingFacts[f.Sym.Name] != "" && f.Sym == b.context.Scope.Library(f.Sym.Name) {
				describe(definingFacts[f.Sym.Name], args...)
			}
		}
	}
}
