package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// An opening does away with delayed substitutions. Every term t : ▷A is ▷x for some
// x, so it gives each t that it meets a variable x, and the hypothesis x_def : t = ▷x.
// Then ▷[x ← t] u is ▷u, and ▷[x ← t] φ is ▷φ.
type opening struct {
	*call
	inner     prove.Context
	equations []*logic.Thm // t = ▷x, assumed, oldest first
	named     bool         // whether new variables take the names after “as”
	rename    func(hint string) string
}

func (c *call) opening() *opening {
	return &opening{call: c, inner: c.Context, named: true, rename: func(hint string) string { return hint }}
}

// value proves t = ▷a for some a. The hint, which may be "", names a new variable.
func (o *opening) value(t *logic.Term, hint string) *logic.Thm {
	if t.Unary(logic.NextSym) != nil {
		return logic.Refl(t)
	}
	if f, a := t.Binary(logic.ApSym); f != nil {
		function := o.value(f, "")
		g := function.Right().Arg
		eq := logic.Cong(logic.Refl(t.Head()), function, o.value(a, g.Hint("")))
		x := eq.Right().Arg.Arg
		return logic.Trans(eq, o.law("ap_next", eq.Right(), logic.Next(logic.Call(g, x)), g, x))
	}
	if normal := t.Beta(); !normal.Is(t) {
		return logic.Trans(logic.Conv(t, normal), o.value(normal, hint))
	}
	for _, eq := range o.equations {
		if eq.Concl.Fun.Arg.Is(t) {
			return eq
		}
	}
	var x *logic.Term
	if hint = o.hint(t, hint); o.named {
		o.inner, x = o.inner.FixAs(o.name(), hint, t.Type.Args[0])
	} else {
		o.inner, x = o.inner.Fix(hint, t.Type.Args[0])
	}
	eq := logic.Assume(logic.Eq(t, logic.Next(x)))
	o.inner, o.equations = o.inner.With(o.inner.Unused(x.Name+"_def"), eq), append(o.equations, eq)
	return eq
}

// hint names the value of t after its binder in the goal if it has one, and else
// after the variable that t is, or is the tail of.
func (o *opening) hint(t *logic.Term, binder string) string {
	if stream := t.Unary(logic.Builtin("tl")); stream != nil {
		t = stream
	}
	if (binder == "" || !o.named) && t.Form == logic.FreeForm {
		return t.Name
	} else if binder == "" {
		binder = "x"
	}
	return o.rename(binder)
}

// isDelayed reports whether a formula is ▷φ or ▷[ξ] φ.
func isDelayed(phi *logic.Term) bool {
	t, u := phi.Binary(logic.EqSym)
	if t != nil && u.Is(logic.Next(logic.Top)) {
		f, _ := t.Delayed()
		return f != nil
	}
	return phi.Unary(logic.LaterSym) != nil
}

// speaksOfLater reports whether a formula is delayed, or is an equation at a type ▷A.
func speaksOfLater(phi *logic.Term) bool {
	t, _ := phi.Binary(logic.EqSym)
	return isDelayed(phi) || t != nil && t.Type.Op == logic.LaterOp
}

// formula proves φ = ▷ψ for some ψ, where φ speaks of later.
func (o *opening) formula(phi *logic.Term) *logic.Thm {
	t, u := phi.Binary(logic.EqSym)
	if t == nil {
		return logic.Refl(phi)
	}
	eq := logic.Cong(logic.Refl(phi.Head()), o.value(t, ""), o.value(u, ""))
	a, b := eq.Right().Fun.Arg.Arg, eq.Right().Arg.Arg
	if isDelayed(phi) {
		return logic.Trans(eq, logic.Conv(eq.Right(), logic.Later(a), logic.LaterSym))
	}
	return logic.Trans(eq, o.law("next_eq", eq.Right(), logic.Later(logic.Eq(a, b)), a, b))
}

// enter proves ▷ψ, where each fact speaks of later, and the premise is opened with
// what each one says under its ▷ as a hypothesis.
func (o *opening) enter(facts []prove.Hyp, premise *logic.Term) *logic.Thm {
	o.named = false
	delayed := mapped(facts, func(h prove.Hyp) *logic.Thm { return logic.EqMP(o.formula(h.Thm.Concl), h.Thm) })
	inner := o.inner
	for i, h := range facts {
		inner = inner.With(h.Name, logic.Assume(delayed[i].Concl.Arg))
	}
	thm := inner.Open(premise)
	for _, h := range slices.Backward(delayed) {
		thm = logic.ImpIntro(h.Concl.Arg, thm)
	}
	thm = o.Mono("later_intro", []*logic.Term{thm.Concl}, thm)
	for _, h := range delayed {
		thm = o.Mono("later_mp", thm.Concl.Arg.Args(logic.ImpSym, 2), thm, h)
	}
	return thm
}

// close proves φ from φ = ▷ψ and ▷ψ, and discharges the new variables.
func (o *opening) close(eq, later *logic.Thm) *logic.Thm {
	thm := logic.EqMP(logic.Sym(eq), logic.Cast(later, eq.Right()))
	for _, equation := range slices.Backward(o.equations) {
		t, value := equation.Sides()
		thm = prove.Choose(o.Lemma("next_onto").At(t).Theorem(), value.Arg, func(*logic.Thm) *logic.Thm { return thm })
	}
	return thm
}

// delayedHyps returns the hypotheses that are ▷φ or ▷[ξ] φ.
func (c *call) delayedHyps() []prove.Hyp {
	return slices.DeleteFunc(slices.Clone(c.Hyps), func(h prove.Hyp) bool { return !isDelayed(h.Thm.Concl) })
}

// laterOf returns the formula ▷[x₁ ← t₁, …] P x₁ ….
func laterOf(property *logic.Term, sources []*logic.Term) *logic.Term {
	var xs []*logic.Term
	for k, t := range sources {
		xs = append(xs, logic.Fresh(sided("y", k, len(sources)), t.Type.Args[0]))
	}
	return logic.LaterWith(bindings(xs, sources), logic.Call(property, xs...))
}

// laterJudgement returns t₁ ~ t₂ | ▷[y₁ ← r₁, y₂ ← r₂] P y₁ y₂, or its unary form.
func laterJudgement(property *logic.Term, terms []*logic.Term) prove.Judgement {
	return prove.Judge(terms, func(r []*logic.Term) *logic.Term { return laterOf(property, r) })
}
