package auto

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// expand rewrites each quantifier over a finite domain as a conjunction or a disjunction.
func (a *analysis) expand(t *logic.Term) *logic.Thm {
	if !isQuantified(t) {
		return nil
	}
	var eq *logic.Thm
	if property := t.Unary(logic.ForallSym); property != nil {
		eq = a.expandForall(t, property)
	} else if property := t.Unary(logic.ExistsSym); property != nil {
		eq = a.expandExists(t, property)
	}
	if eq == nil {
		return prove.Conversion(a.expand).Parts(t)
	}
	return prove.Conversion(a.expand).Then(t, a.compute.Then(t, eq))
}

// tree joins formulas by ∧ or ∨, balanced so that each is few steps from the root.
func tree(join func(p, q *logic.Term) *logic.Term, empty *logic.Term, leaves []*logic.Term) *logic.Term {
	switch len(leaves) {
	case 0:
		return empty
	case 1:
		return leaves[0]
	}
	return join(tree(join, empty, leaves[:len(leaves)/2]), tree(join, empty, leaves[len(leaves)/2:]))
}

// instances returns the values of a domain, and a property at each of them.
func (a *analysis) instances(d *domain, property *logic.Term) (values, formulas []*logic.Term) {
	a.count(d.size)
	values = d.values()
	for _, v := range values {
		formulas = append(formulas, logic.Call(property, v))
	}
	return values, formulas
}

// expandForall proves (∀x. P x) = (P v₁ ∧ … ∧ P vₙ), where the premises of P may bound x.
func (a *analysis) expandForall(phi, property *logic.Term) *logic.Thm {
	c := a.context
	x, body := property.Enter()
	var guards []*logic.Thm
	for p, _ := body.Binary(logic.ImpSym); p != nil; p, _ = body.Binary(logic.ImpSym) {
		guards, body = append(guards, logic.Assume(p)), body.Arg
	}
	d := domainOf(c, x, guards)
	if d == nil {
		return nil
	}
	values, formulas := a.instances(d, property)
	all := tree(logic.And, logic.Top, formulas)
	var parts []*logic.Thm // the formulas, from all
	var visit func(values []*logic.Term, whole *logic.Thm) *logic.Thm
	visit = func(values []*logic.Term, whole *logic.Thm) *logic.Thm {
		switch half := len(values) / 2; len(values) {
		case 0:
			return c.Trivial()
		case 1:
			parts = append(parts, whole)
			return logic.Cast(prove.Specialise(logic.Assume(phi), values[0]), whole.Concl)
		default:
			return c.Both(visit(values[:half], c.Left(whole)), visit(values[half:], c.Right(whole)))
		}
	}
	forward := logic.ImpIntro(phi, visit(values, logic.Assume(all)))
	backward := d.each(body, func(eq *logic.Thm) *logic.Thm {
		part := parts[0]
		parts = parts[1:]
		return logic.ImpElim(transport(property, eq, part), guards...)
	})
	for _, guard := range slices.Backward(guards) {
		backward = logic.ImpIntro(guard.Concl, backward)
	}
	return c.Mono("prop_ext", []*logic.Term{phi, all}, forward, logic.ImpIntro(all, logic.Cast(logic.AllIntro(x, backward), phi)))
}

// expandExists proves (∃x. P x) = (P v₁ ∨ … ∨ P vₙ), where the conjuncts of P may bound x.
func (a *analysis) expandExists(phi, property *logic.Term) *logic.Thm {
	c := a.context
	x, body := property.Enter()
	d := domainOf(c, x, []*logic.Thm{logic.Assume(body)})
	if d == nil {
		return nil
	}
	values, formulas := a.instances(d, property)
	some := tree(logic.Or, logic.Bot, formulas)
	var injections []caseBody // from each formula to some
	var visit func(values []*logic.Term, whole *logic.Thm, inject caseBody) *logic.Thm
	visit = func(values []*logic.Term, whole *logic.Thm, inject caseBody) *logic.Thm {
		switch len(values) {
		case 0:
			return prove.Absurd(whole, phi)
		case 1:
			injections = append(injections, inject)
			return c.Witness(phi, values[0], whole)
		}
		side := func(lemma string, values []*logic.Term) caseBody {
			return func(part *logic.Thm) *logic.Thm {
				return visit(values, part, func(thm *logic.Thm) *logic.Thm { return inject(c.Mono(lemma, whole.Concl.Args(logic.OrSym, 2), thm)) })
			}
		}
		return byCases(whole, side("or_left", values[:len(values)/2]), side("or_right", values[len(values)/2:]))
	}
	backward := logic.ImpIntro(some, visit(values, logic.Assume(some), func(thm *logic.Thm) *logic.Thm { return thm }))
	forward := prove.Choose(logic.Assume(phi), x, func(witness *logic.Thm) *logic.Thm {
		return d.each(some, func(eq *logic.Thm) *logic.Thm {
			inject := injections[0]
			injections = injections[1:]
			return inject(transport(property, logic.Sym(eq), witness))
		})
	})
	return c.Mono("prop_ext", []*logic.Term{phi, some}, logic.ImpIntro(phi, forward), backward)
}
