package auto

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// The bounds on one search for a proof.
const (
	maxSequents = 100_000
	maxRounds   = 3 // of instantiation, on one path
)

// A sequent's facts only grow, so a goal that comes back with as many facts is a loop.
type sequent struct {
	*tautology
	facts  []*logic.Thm
	next   int           // the facts before this one have been taken apart
	goals  []*logic.Term // those being proved from just these facts
	rounds int           // of instantiation that are left
	fresh  int           // how many more variables it may introduce
}

// A tautology is what the sequents of one search share.
type tautology struct {
	context   prove.Context
	modal     bool // ▷ occurs
	classical bool // excluded middle is used on constant formulas
	sequents  int
}

// Tauto proves a formula from the hypotheses and the given facts by intuitionistic
// logic with ▷. If it finds no proof, it fails and says whether it gave up.
func Tauto(c prove.Context, phi *logic.Term, given ...*logic.Thm) *logic.Thm {
	t := &tautology{context: c}
	start := sequent{tautology: t}.with(given...)
	for _, h := range c.Hyps {
		start = start.with(h.Thm)
	}
	whole := implies(conclusions(start.facts), phi.Beta())
	quantifiers := 0
	whole.Walk(func(u *logic.Term) bool {
		t.modal = t.modal || u.Sym == logic.LaterSym
		if u.Sym == logic.ForallSym || u.Sym == logic.ExistsSym {
			quantifiers++
		}
		return true
	})
	for ; start.rounds <= maxRounds && (start.rounds == 0 || quantifiers > 0); start.rounds++ {
		start.fresh = quantifiers * (start.rounds + 1)
		for _, t.classical = range []bool{false, true} {
			if thm := start.prove(phi.Beta()); thm != nil {
				return thm
			}
		}
	}
	if t.sequents > maxSequents {
		logic.Fail("tauto gave up after %d sequents; prove some part first, or clear the hypotheses that do not matter", maxSequents)
	}
	logic.Fail("tauto finds no proof; note that excluded middle holds for constant formulas only")
	return nil
}

func (s sequent) find(phi *logic.Term) *logic.Thm {
	for _, fact := range s.facts {
		if fact.Concl.Is(phi) {
			return fact
		}
	}
	return nil
}

// with adds those of the facts that are new.
func (s sequent) with(facts ...*logic.Thm) sequent {
	for _, fact := range facts {
		if fact = logic.BetaNormal(fact); s.find(fact.Concl) == nil {
			s.facts, s.goals = append(slices.Clip(s.facts), fact), nil
		}
	}
	return s
}

func uses(thm *logic.Thm, phi *logic.Term) bool { return slices.ContainsFunc(thm.Hyps, phi.Is) }

// prove applies the rules that lose nothing, and then tries the others.
func (s sequent) prove(goal *logic.Term) *logic.Thm {
	if s.sequents++; s.sequents > maxSequents {
		return nil
	}
	c := s.context
	for ; s.next < len(s.facts); s.next++ {
		fact := s.facts[s.next]
		if fact.Concl.Unary(logic.ExistsSym) != nil && s.fresh > 0 {
			s.next, s.fresh = s.next+1, s.fresh-1
			return s.open(fact, goal)
		}
		s = s.with(s.consequences(fact)...)
	}
	if thm := s.axiom(goal); thm != nil {
		return thm
	}
	switch head, args := goal.Spine(); head.Sym {
	case logic.ImpSym:
		if thm := s.with(logic.Assume(args[0])).prove(args[1]); thm != nil {
			return logic.ImpIntro(args[0], thm)
		}
	case logic.ForallSym:
		if s.fresh--; s.fresh < 0 {
			return nil
		}
		x, body := args[0].Enter()
		if thm := s.prove(body); thm != nil {
			return logic.Cast(logic.AllIntro(x, thm), goal)
		}
	case logic.AndSym, logic.IffSym:
		p, q := prove.Halves(goal)
		if left := s.prove(p); left != nil {
			if right := s.prove(q); right != nil {
				return logic.Cast(c.Both(left, right), goal, logic.IffSym)
			}
		}
	default:
		return s.proveAtom(goal)
	}
	return nil
}

func (s sequent) axiom(goal *logic.Term) *logic.Thm {
	t, u := goal.Binary(logic.EqSym)
	switch {
	case s.find(goal) != nil:
		return s.find(goal)
	case s.find(logic.Bot) != nil:
		return prove.Absurd(s.find(logic.Bot), goal)
	case goal.Is(logic.Top):
		return s.context.Trivial()
	case t != nil && logic.Convertible(t, u):
		return logic.Conv(t, u)
	case t != nil && s.find(logic.Eq(u, t)) != nil:
		return logic.Sym(s.find(logic.Eq(u, t)))
	}
	return nil
}

// consequences returns what follows from a fact at once, with the others' help.
func (s sequent) consequences(fact *logic.Thm) (all []*logic.Thm) {
	c := s.context
	for _, other := range s.facts {
		if p, _ := other.Concl.Binary(logic.ImpSym); p != nil && p.Is(fact.Concl) {
			all = append(all, logic.ImpElim(other, fact))
		}
	}
	switch head, args := fact.Concl.Spine(); head.Sym {
	case logic.AndSym, logic.IffSym:
		all = append(all, c.Left(fact), c.Right(fact))
	case logic.ImpSym:
		if premise := s.find(args[0]); premise != nil {
			all = append(all, logic.ImpElim(fact, premise))
		} else if p, q := args[0].Unary(logic.LaterSym), args[1].Unary(logic.LaterSym); p != nil && q != nil {
			all = append(all, c.Mono("later_imp", []*logic.Term{p, q}, fact))
		}
	case logic.ForallSym:
		if x, body := args[0].Enter(); body.Unary(logic.LaterSym) != nil {
			all = append(all, c.Lemma("later_forall").At(logic.Lam(x, body.Arg)).Using(fact).Theorem())
		}
	case logic.EqSym:
		if args[0].Type.Is(logic.Bool) && args[1].Is(logic.False) {
			clash := c.Mono("bool_clash", args[:1], logic.Assume(logic.IsTrue(args[0])), fact)
			all = append(all, logic.ImpIntro(logic.IsTrue(args[0]), clash))
		}
	case logic.LaterSym:
		switch inner, parts := args[0].Spine(); inner.Sym {
		case logic.AndSym:
			all = append(all, logic.ImpElim(c.Left(c.Mono("later_and", parts)), fact))
		case logic.OrSym:
			all = append(all, c.Mono("Tauto.later_or", parts, fact))
		case logic.ExistsSym:
			all = append(all, c.Lemma("later_exists").At(parts[0]).Using(fact).Theorem())
		}
	}
	return all
}

// open proves the goal with a witness of a fact ∃x. φ.
func (s sequent) open(exists *logic.Thm, goal *logic.Term) *logic.Thm {
	x, body := exists.Concl.Arg.Enter()
	thm := s.with(logic.Assume(body)).prove(goal)
	if thm == nil || !uses(thm, body) {
		return thm
	}
	return prove.Choose(exists, x, func(*logic.Thm) *logic.Thm { return thm })
}

// proveAtom proves a goal that is ∨, ∃, ▷, ⊥ or has no connective at its head.
func (s sequent) proveAtom(goal *logic.Term) *logic.Thm {
	for _, fact := range s.facts {
		if p, q := fact.Concl.Binary(logic.OrSym); p != nil && s.find(p) == nil && s.find(q) == nil {
			return s.split(fact, goal)
		}
	}
	if s.classical {
		if decided := s.undecided(goal); decided != nil {
			return s.with(decided).prove(goal)
		}
	}
	// Löb induction gives every goal itself, later.
	if later := logic.Later(goal); s.modal && s.find(later) == nil {
		thm := s.with(logic.Assume(later)).prove(goal)
		if thm == nil || !uses(thm, later) {
			return thm
		}
		return s.context.Mono("loeb", []*logic.Term{goal}, logic.ImpIntro(later, thm))
	}
	if slices.ContainsFunc(s.goals, goal.Is) {
		return nil
	}
	if s.rounds > 0 {
		if more := s.with(s.instances(goal)...); len(more.facts) > len(s.facts) {
			more.rounds--
			return more.prove(goal)
		}
	}
	s.goals = append(slices.Clip(s.goals), goal)
	if thm := s.choose(goal); thm != nil {
		return thm
	}
	for _, fact := range s.facts {
		if p, q := fact.Concl.Binary(logic.ImpSym); p != nil && s.find(q) == nil && s.mayHelp(q, goal) {
			if premise := s.prove(p); premise != nil {
				return s.with(logic.ImpElim(fact, premise)).prove(goal)
			}
		}
	}
	return nil
}

// split proves the goal from each half of a disjunction, unless a half is not needed.
func (s sequent) split(or *logic.Thm, goal *logic.Term) *logic.Thm {
	var cases []*logic.Thm
	for _, half := range or.Concl.Args(logic.OrSym, 2) {
		thm := s.with(logic.Assume(half)).prove(goal)
		if thm == nil || !uses(thm, half) {
			return thm
		}
		cases = append(cases, logic.ImpIntro(half, thm))
	}
	return prove.Cases(or, cases[0], cases[1])
}

// choose tries the rules that introduce ∨, ∃ and ▷.
func (s sequent) choose(goal *logic.Term) *logic.Thm {
	switch head, args := goal.Spine(); head.Sym {
	case logic.OrSym:
		for i, lemma := range []string{"or_left", "or_right"} {
			if thm := s.prove(args[i]); thm != nil {
				return s.context.Mono(lemma, args, thm)
			}
		}
	case logic.ExistsSym:
		for _, t := range s.candidates(args[0], goal) {
			if thm := s.prove(logic.Call(args[0], t).Beta()); thm != nil {
				return s.context.Witness(goal, t, thm)
			}
		}
	case logic.LaterSym:
		return s.step(args[0])
	}
	return nil
}

// step proves ▷φ, by proving φ with ψ for each fact ▷ψ.
func (s sequent) step(phi *logic.Term) *logic.Thm {
	var delayed []*logic.Thm
	inner := s
	for _, fact := range s.facts {
		if psi := fact.Concl.Unary(logic.LaterSym); psi != nil && s.find(psi) == nil {
			inner, delayed = inner.with(logic.Assume(psi)), append(delayed, fact)
		}
	}
	thm := inner.prove(phi)
	if thm == nil {
		return nil
	}
	delayed = slices.DeleteFunc(delayed, func(fact *logic.Thm) bool { return !uses(thm, fact.Concl.Arg) })
	for _, fact := range slices.Backward(delayed) {
		thm = logic.ImpIntro(fact.Concl.Arg, thm)
	}
	thm = s.context.Mono("later_intro", []*logic.Term{thm.Concl}, thm)
	for _, fact := range delayed {
		thm = s.context.Mono("later_mp", thm.Concl.Arg.Args(logic.ImpSym, 2), thm, fact)
	}
	return thm
}

// mayHelp reports whether a proof of the goal can end with a use of the fact φ.
func (s sequent) mayHelp(phi, goal *logic.Term) bool {
	switch head, args := phi.Spine(); head.Sym {
	case logic.ImpSym:
		return s.modal || s.mayHelp(args[1], goal)
	case logic.AndSym, logic.IffSym:
		return s.modal || s.mayHelp(args[0], goal) || s.mayHelp(args[1], goal)
	case logic.OrSym, logic.ExistsSym, logic.ForallSym, logic.LaterSym, logic.Bot.Sym, logic.EqSym:
		return true
	}
	return phi.Is(goal)
}

// undecided returns φ ∨ ¬φ for a constant part φ of the sequent that is neither known
// nor denied, or nil. The goal's parts come first.
func (s sequent) undecided(goal *logic.Term) *logic.Thm {
	for _, phi := range append([]*logic.Term{goal}, conclusions(s.facts)...) {
		for part := range parts(phi) {
			if part.Loose() > 0 || part.Is(logic.Top) || part.Is(logic.Bot) || s.find(part) != nil || s.find(logic.Not(part)) != nil {
				continue
			}
			if b, value := part.Binary(logic.EqSym); b != nil && value.Is(logic.False) {
				if both := s.context.Mono("bool_cases", []*logic.Term{b}); s.find(both.Concl) == nil {
					return both
				}
			} else if prove.NonConstant(part) == nil && s.find(logic.Or(part, logic.Not(part))) == nil {
				return s.context.Decide(part)
			}
		}
	}
	return nil
}
