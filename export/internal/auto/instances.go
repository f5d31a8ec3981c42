package auto

import (
	"iter"
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// maxInstances bounds one round of instantiation.
const maxInstances = 200

func isQuantifier(phi *logic.Term) bool {
	return phi.Unary(logic.ForallSym) != nil || phi.Unary(logic.ExistsSym) != nil
}

// parts yields the atomic and the quantified parts of a formula. Those under a
// quantifier may have loose indices.
func parts(phi *logic.Term) iter.Seq[*logic.Term] {
	return func(yield func(*logic.Term) bool) { visitParts(phi, yield) }
}

func visitParts(phi *logic.Term, yield func(*logic.Term) bool) bool {
	switch head, args := phi.Spine(); head.Sym {
	case logic.AndSym, logic.OrSym, logic.ImpSym, logic.IffSym:
		return visitParts(args[0], yield) && visitParts(args[1], yield)
	case logic.LaterSym:
		return visitParts(args[0], yield)
	}
	return yield(phi) && (!isQuantifier(phi) || phi.Arg.Form != logic.LamForm || visitParts(phi.Arg.Arg, yield))
}

// candidates returns the values of x that make an atom of P x look like one of the
// sequent's. If there are none, any value will do, as every type has one.
func (s sequent) candidates(property, goal *logic.Term) (found []*logic.Term) {
	x, body := property.Enter()
	formulas := append([]*logic.Term{goal}, conclusions(s.facts)...)
	for pattern := range parts(body) {
		if isQuantifier(pattern) || !pattern.Has(x) {
			continue
		}
		offer := func(atom *logic.Term) {
			var value *logic.Term
			if resembles(pattern, atom, x, &value) && value != nil && !slices.ContainsFunc(found, value.Is) {
				found = append(found, value)
			}
		}
		if t, u := pattern.Binary(logic.EqSym); t != nil { // x = t is met by t = t
			offer(logic.Eq(t, t))
			offer(logic.Eq(u, u))
		}
		for _, phi := range formulas {
			for atom := range parts(phi) {
				offer(atom)
			}
		}
	}
	if found == nil {
		return []*logic.Term{logic.Var("any", x.Type)}
	}
	return found
}

// resembles matches a pattern in x against a term, and sets the value of x. A bound
// variable on either side matches anything.
func resembles(pattern, t, x *logic.Term, value **logic.Term) bool {
	switch {
	case !pattern.Type.Is(t.Type):
		return false
	case pattern.Is(x) && *value == nil && t.Loose() == 0 && !t.Has(x):
		*value = t
		return true
	case pattern.Is(x):
		return t.Loose() > 0 || *value != nil && t.Is(*value)
	case pattern.Form == logic.BoundForm || t.Form == logic.BoundForm:
		return true
	case pattern.Form == logic.AppForm && t.Form == logic.AppForm:
		return resembles(pattern.Fun, t.Fun, x, value) && resembles(pattern.Arg, t.Arg, x, value)
	}
	return pattern.Is(t)
}

// instances returns new instances of the facts that start with ∀.
func (s sequent) instances(goal *logic.Term) (all []*logic.Thm) {
	var instantiate func(fact *logic.Thm)
	instantiate = func(fact *logic.Thm) {
		for _, t := range s.candidates(fact.Concl.Arg, goal) {
			if s.sequents++; len(all) == maxInstances || s.sequents > maxSequents {
				return
			}
			if instance := logic.BetaNormal(prove.Specialise(fact, t)); instance.Concl.Unary(logic.ForallSym) != nil {
				instantiate(instance)
			} else if s.find(instance.Concl) == nil {
				all = append(all, instance)
			}
		}
	}
	for _, fact := range s.facts {
		if fact.Concl.Unary(logic.ForallSym) != nil {
			instantiate(fact)
		}
	}
	return all
}
