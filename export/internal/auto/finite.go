// Package auto proves formulas by search: by intuitionistic logic with ▷, by finite
// case analysis and by computation. It is untrusted: it yields checker steps.
// docs/search.md says what each can prove.
package auto

import (
	"fmt"
	"slices"
	"strings"

	"grcert/export/internal/arith"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// maxCases bounds the cases of one analysis, those of expanded quantifiers included.
const maxCases = 20_000

// An analysis proves a formula for each value of its finite variables.
type analysis struct {
	context  prove.Context // with the hypotheses that no case changes
	compute  prove.Conversion
	simplify prove.Conversion
	chosen   []*logic.Thm // the equations x = v of the present case
	cases    int
}

// Finite proves a formula by cases on its variables and quantifiers that have finitely
// many values. It closes each case by computation, by simplify and by arithmetic, or
// fails and says which case is left.
func Finite(c prove.Context, phi *logic.Term, simplify func(prove.Context) prove.Conversion) *logic.Thm {
	a := &analysis{context: c, compute: Compute(c)}
	all := a.facts(nil)
	var moved []*logic.Thm
	for _, h := range c.Hyps {
		if x, _ := a.variable(h.Thm.Concl, all); x != nil || isQuantified(h.Thm.Concl) {
			a.context, moved = a.context.Without(h.Name), append(moved, h.Thm)
		}
	}
	a.simplify = simplify(a.context)
	return logic.ImpElim(a.prove(nil, implies(conclusions(moved), phi)), moved...)
}

func conclusions(theorems []*logic.Thm) (formulas []*logic.Term) {
	for _, thm := range theorems {
		formulas = append(formulas, thm.Concl)
	}
	return formulas
}

func implies(premises []*logic.Term, phi *logic.Term) *logic.Term {
	for _, p := range slices.Backward(premises) {
		phi = logic.Imp(p, phi)
	}
	return phi
}

func isQuantified(phi *logic.Term) (found bool) {
	phi.Walk(func(t *logic.Term) bool {
		found = found || t.Sym == logic.ForallSym || t.Sym == logic.ExistsSym
		return !found
	})
	return found
}

// facts returns the premises and the hypotheses of the context.
func (a *analysis) facts(premises []*logic.Thm) []*logic.Thm {
	facts := slices.Clone(premises)
	for _, h := range a.context.Hyps {
		facts = append(facts, h.Thm)
	}
	return facts
}

// variable returns the first variable of a formula that has a finite domain, or nil.
func (a *analysis) variable(phi *logic.Term, facts []*logic.Thm) (*logic.Term, *domain) {
	for _, x := range phi.FreeVars() {
		if d := domainOf(a.context, x, facts); d != nil {
			return x, d
		}
	}
	return nil, nil
}

func (a *analysis) count(cases int) {
	if a.cases += cases; a.cases > maxCases {
		logic.Fail("there are more than %d cases", maxCases)
	}
}

// transport derives P t from P u and t = u, in β-normal form at the head.
func transport(property *logic.Term, eq, thm *logic.Thm) *logic.Thm {
	t, u := eq.Sides()
	moved := logic.EqMP(logic.Cong(logic.Refl(property), logic.Sym(eq)), logic.Cast(thm, logic.App(property, u)))
	return logic.Cast(moved, logic.Call(property, t))
}

// prove proves a goal from assumed premises.
func (a *analysis) prove(premises []*logic.Thm, goal *logic.Term) *logic.Thm {
	if eq := a.compute(goal); eq != nil {
		return logic.EqMP(logic.Sym(eq), a.introduce(premises, eq.Right()))
	}
	return a.introduce(premises, goal)
}

func (a *analysis) introduce(premises []*logic.Thm, goal *logic.Term) *logic.Thm {
	switch head, args := goal.Spine(); head.Sym {
	case logic.ForallSym:
		x, body := args[0].Enter()
		return logic.Cast(logic.AllIntro(x, a.introduce(premises, body)), goal)
	case logic.ImpSym:
		return assuming(args[0], func(h *logic.Thm) *logic.Thm { return a.introduce(append(slices.Clip(premises), h), args[1]) })
	}
	phi := implies(conclusions(premises), goal)
	x, d := a.variable(phi, a.facts(premises))
	if x == nil {
		a.count(1)
		return logic.ImpElim(a.close(phi), premises...)
	}
	if d.size > maxCases {
		logic.Fail("%v has more than %d values", x, maxCases)
	}
	property := logic.Lam(x, phi)
	return logic.ImpElim(d.each(phi, func(eq *logic.Thm) *logic.Thm {
		a.chosen = append(a.chosen, eq)
		thm := a.prove(nil, logic.Call(property, eq.Right()))
		a.chosen = a.chosen[:len(a.chosen)-1]
		return transport(property, eq, thm)
	}), premises...)
}

// close proves one case.
func (a *analysis) close(phi *logic.Term) *logic.Thm {
	eq := logic.Refl(phi)
	for _, conv := range []prove.Conversion{a.expand, a.compute, a.simplify, a.compute} {
		if thm := a.evident(eq.Right()); thm != nil {
			return logic.EqMP(logic.Sym(eq), thm)
		}
		eq = conv.Then(phi, eq)
	}
	thm, err := arith.Prove(a.context, eq.Right(), a.chosen...)
	if err != nil {
		logic.Fail("%s%s", a.describeCase(), describeRest(eq.Right(), err))
	}
	return logic.EqMP(logic.Sym(eq), thm)
}

// evident proves ⊤ and t = t, under any premises. Otherwise it returns nil.
func (a *analysis) evident(phi *logic.Term) *logic.Thm {
	if p, q := phi.Binary(logic.ImpSym); p != nil {
		if thm := a.evident(q); thm != nil {
			return logic.ImpIntro(p, thm)
		}
	} else if t, u := phi.Binary(logic.EqSym); t != nil && t.Is(u) {
		return logic.Refl(t)
	} else if phi.Is(logic.Top) {
		return a.context.Trivial()
	}
	return nil
}

func (a *analysis) describeCase() string {
	var values []string
	for _, eq := range a.chosen {
		x, v := eq.Sides()
		values = append(values, fmt.Sprintf("%v = %v", x, v))
	}
	if values == nil {
		return ""
	}
	return "when " + strings.Join(values, ", ") + ", "
}

func describeRest(phi *logic.Term, err error) string {
	if phi.Is(logic.Bot) {
		return "the goal is false"
	}
	return fmt.Sprintf("what is left is\n  %v\nand %v", phi, err)
}
