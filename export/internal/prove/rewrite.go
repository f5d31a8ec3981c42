package prove

import (
	"slices"

	"grcert/export/internal/logic"
)

// A Conversion proves t = u for the term t that it is given, or returns nil to
// leave t as it is.
type Conversion func(t *logic.Term) *logic.Thm

// OrRefl returns the conversion's equation for t, or t = t.
func (conv Conversion) OrRefl(t *logic.Term) *logic.Thm {
	if eq := conv(t); eq != nil {
		return eq
	}
	return logic.Refl(t)
}

// Congruence joins equations for the two halves of an application; either may be nil.
func Congruence(t *logic.Term, fun, arg *logic.Thm) *logic.Thm {
	switch {
	case fun == nil && arg == nil:
		return nil
	case fun == nil:
		fun = logic.Refl(t.Fun)
	case arg == nil:
		arg = logic.Refl(t.Arg)
	}
	return logic.Cong(fun, arg)
}

// Parts applies the conversion to the immediate parts of t. It never enters a box.
func (conv Conversion) Parts(t *logic.Term) *logic.Thm {
	switch t.Form {
	case logic.AppForm:
		return Congruence(t, conv(t.Fun), conv(t.Arg))
	case logic.LamForm:
		x, body := t.Enter()
		if eq := conv(body); eq != nil {
			return logic.Abs(x, eq)
		}
	}
	return nil
}

// Outermost applies the conversion to each outermost subterm that it changes.
func (conv Conversion) Outermost(t *logic.Term) *logic.Thm {
	if eq := conv(t); eq != nil {
		return eq
	}
	return Conversion(conv.Outermost).Parts(t)
}

// Then follows one equation, which may be nil, by the conversion.
func (conv Conversion) Then(t *logic.Term, first *logic.Thm) *logic.Thm {
	if first == nil {
		return conv(t)
	}
	if second := conv(first.Right()); second != nil {
		return logic.Trans(first, second)
	}
	return first
}

// Beta is the conversion to β-normal form.
func Beta(t *logic.Term) *logic.Thm {
	if normal := t.Beta(); normal != t {
		return logic.Conv(t, normal)
	}
	return nil
}

// InJudgement applies the conversion to a formula or, if it is a judgement, to its
// terms and its postcondition, so that it stays one.
func (conv Conversion) InJudgement(phi *logic.Term) *logic.Thm {
	terms, post := phi.Judgement()
	if terms == nil {
		return conv(phi)
	}
	var inside Conversion
	inside = func(t *logic.Term) *logic.Thm {
		if t.Form == logic.LamForm {
			return inside.Parts(t)
		}
		return conv(t)
	}
	var parts []*logic.Thm
	for _, t := range terms {
		parts = append(parts, conv.OrRefl(t))
	}
	if eq := logic.Cong(inside.OrRefl(post), parts...); !eq.IsRefl() {
		return eq
	}
	return nil
}

// Rewriting returns the conversion that finds the first instance of the left side
// of one of the equations, and replaces every occurrence of that instance. It calls
// prove for the equation's premises.
func (c Context) Rewriting(equations []Fact, prove func(*logic.Term) *logic.Thm) Conversion {
	var found *logic.Thm
	instance := Conversion(func(t *logic.Term) *logic.Thm {
		for _, f := range equations {
			if found != nil {
				break
			}
			left := f.Concl.Fun.Arg
			if f.Flexible(left) && left.Form != logic.FreeForm || !f.Flexible(left) && !sameHead(f.Instance(left), t) {
				continue
			}
			if matched, ok := f.Match(left, t); ok {
				if matched, ok = matched.Infer(c.Hyps); ok || matched.Determined(left) {
					eq := matched.Finish(prove)
					found = logic.Cast(eq, logic.Eq(t, eq.Right()))
				}
			}
		}
		if found != nil && found.Concl.Fun.Arg.Is(t) {
			return found
		}
		return nil
	})
	return func(t *logic.Term) *logic.Thm {
		normal := Beta(t)
		eq := instance.Outermost(t.Beta())
		if eq == nil {
			return nil
		}
		if normal != nil {
			eq = logic.Trans(normal, eq)
		}
		return Conversion(Beta).Then(t, eq)
	}
}

func sameHead(pattern, t *logic.Term) bool {
	p, u := pattern.Head(), t.Head()
	return p.Form == u.Form && p.Sym == u.Sym || u.Form == logic.NumeralForm && p.Sym == logic.Builtin("suc")
}

// Unfold returns t with the definitions unfolded, under boxes too, and applied to
// their arguments. No other redex is reduced, so letb and judgements stay.
func Unfold(t *logic.Term, definitions ...*logic.Symbol) *logic.Term {
	return t.Map(func(u *logic.Term) *logic.Term {
		if head := u.Head(); head.Form != logic.ConstForm || !slices.Contains(definitions, head.Sym) {
			return nil
		}
		head, args := u.Spine()
		applied := logic.Call(head.Unfolded(), args...)
		if slices.ContainsFunc(args, func(arg *logic.Term) bool { return arg.Form == logic.LamForm }) {
			applied = applied.Beta()
		}
		return Unfold(applied, definitions...)
	})
}

// Change proves the target from the goal that an equation turns it into.
func (c Context) Change(eq *logic.Thm) *logic.Thm {
	return logic.EqMP(logic.Sym(eq), c.Close(eq.Right()))
}

// Close proves φ if it is ⊤ or t = t, and otherwise opens it.
func (c Context) Close(phi *logic.Term) *logic.Thm {
	if phi.Is(logic.Top) {
		return c.Trivial()
	}
	if a, b := phi.Binary(logic.EqSym); a != nil && logic.Convertible(a, b) {
		return logic.Conv(a, b)
	}
	return c.Open(phi)
}
