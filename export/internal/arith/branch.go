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
	definitions []*logic.Thm // of atoms such as max x y, by an if, yet to be asserted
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
	c.clauses, c.conditional, c.definitions = slices.Clone(b.clauses), slices.Clone(b.conditional), slices.Clip(b.definitions)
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
	case head.Sym == logic.ForallSym && prove.NonConstant(phi) == nil:
		x, body := args[0].Enter()
		b.either(func(no []*logic.Thm) *logic.Thm {
			instance := b.use("stable_of_decided", at(body), b.context.Decide(body), no[0])
			return logic.ImpElim(thm, logic.Cast(logic.AllIntro(x, instance), phi))
		}, logic.Not(body))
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
