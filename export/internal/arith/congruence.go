package arith

import (
	"slices"
	"strconv"
	"strings"

	"grcert/export/internal/logic"
)

// Equal proves t = u, at any type, if the two differ only by computation and by
// ring identities between numbers anywhere inside them. Otherwise it returns nil.
func (r *Ring) Equal(t, u *logic.Term) *logic.Thm {
	if !t.Type.Is(u.Type) {
		return nil
	}
	left, right := reduced(t), reduced(u)
	a, b := left.Right(), right.Right()
	if !a.Is(b) && !r.shape(a).Is(r.shape(b)) {
		return nil
	}
	return logic.Trans(left, r.congruent(a, b), logic.Sym(right))
}

// Normalise proves t = u, where u has every number in t multiplied out and collected.
func (r *Ring) Normalise(t *logic.Term) *logic.Thm {
	return r.Equal(t, r.tidy(reduced(t).Right()))
}

func (r *Ring) tidy(t *logic.Term) *logic.Term {
	if !IsNumber(t.Type) {
		return r.inside(t, r.tidy)
	}
	// The atoms are put in the order of their text, which is the same in every Ring.
	var order []int
	atoms, texts := map[int]*logic.Term{}, map[int]string{}
	for _, s := range r.Poly(t) {
		for _, i := range s.Monomial {
			if atoms[i] == nil {
				order, atoms[i] = append(order, i), r.inside(r.atoms[i], r.tidy)
				texts[i] = atoms[i].String()
			}
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return strings.Compare(texts[i], texts[j]) })
	var sum Poly
	for _, s := range r.Poly(t) {
		product := Constant(s.Coefficient)
		for _, i := range s.Monomial {
			product = product.Mul(Poly{{one, Monomial{slices.Index(order, i)}}})
		}
		sum = sum.Add(product)
	}
	return write(sum, t.Type, func(place int) *logic.Term { return atoms[order[place]] })
}

// shape replaces each outermost number in t by a variable named after its polynomial.
func (r *Ring) shape(t *logic.Term) *logic.Term {
	if IsNumber(t.Type) {
		return logic.Var("="+r.Poly(t).key(), t.Type)
	}
	return r.inside(t, r.shape)
}

// inside maps the arguments of an application, or the body of a λ.
func (r *Ring) inside(t *logic.Term, f func(*logic.Term) *logic.Term) *logic.Term {
	if t.Form == logic.LamForm {
		x := parameter(t)
		return logic.Bind(t.Name, x.Type, logic.Lam(x, f(logic.Call(t, x))).Arg)
	}
	head, args := t.Spine()
	for _, arg := range args {
		head = logic.App(head, f(arg))
	}
	return head
}

// parameter returns the variable at which a λ is opened. It is named after the
// nesting of binders in the λ, so like λs get the same one and nested λs never do.
func parameter(lam *logic.Term) *logic.Term {
	return logic.Var("%"+strconv.Itoa(nesting(lam)), lam.Domain())
}

func nesting(t *logic.Term) (deepest int) {
	t.Walk(func(u *logic.Term) bool {
		if u.Form == logic.LamForm {
			deepest = max(deepest, 1+nesting(u.Arg))
		}
		return u.Form != logic.LamForm
	})
	return deepest
}

// congruent proves t = u for two terms of one shape.
func (r *Ring) congruent(t, u *logic.Term) *logic.Thm {
	if t.Is(u) || !IsNumber(t.Type) {
		return r.congruentParts(t, u)
	}
	left, right := r.form(embed(t, logic.Real)).proof(), r.form(embed(u, logic.Real)).proof()
	return r.restrict(logic.Trans(left, logic.Conv(left.Right(), right.Right()), logic.Sym(right)), t, u)
}

// restrict proves t = u from the equation between their embeddings in Real.
func (r *Ring) restrict(eq *logic.Thm, t, u *logic.Term) *logic.Thm {
	if !t.Type.Is(logic.Real) {
		eq = r.use("ofInt_inj", at(embed(t, logic.Int), embed(u, logic.Int)), eq)
	}
	if t.Type.Is(logic.Nat) {
		eq = r.use("ofNat_inj", at(t, u), eq)
	}
	return eq
}

func (r *Ring) congruentParts(t, u *logic.Term) *logic.Thm {
	switch {
	case t.Is(u):
		return logic.Refl(t)
	case t.Form == logic.LamForm:
		x := parameter(t)
		if !x.Is(parameter(u)) {
			x = logic.Fresh("x", x.Type)
		}
		return logic.Abs(x, r.congruent(logic.Call(t, x), logic.Call(u, x)))
	}
	return logic.Cong(r.congruentParts(t.Fun, u.Fun), r.congruent(t.Arg, u.Arg))
}
