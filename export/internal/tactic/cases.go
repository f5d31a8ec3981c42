package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// Case analysis and induction.
func init() {
	register(rule{"cases", as, cases}, rule{"induction", as, induction}, rule{"subst", 0, subst})
}

// The lemma that gives the cases of each type operator.
var caseLemmas = map[string]string{
	"Unit": "unit_ind", "Bool": "bool_ind", "Prod": "pair_ind", "Sum": "sum_ind",
	"Nat": "nat_cases", "List": "list_cases", "Later": "next_cases", "Str": "scons_cases",
}

// cases takes apart a fact (⊥, ∨, ∧, ⇔, ∃), a constant formula or a term.
func cases(c *call) *logic.Thm {
	args := c.args(1, anyNumber, "cases and a fact, a formula or a term")
	e := args[0]
	if len(args) > 1 {
		e = &syntax.Expr{Op: syntax.App, Args: args, Pos: e.Pos}
	}
	if c.IsFact(e) {
		inner, reuse := c.Context, ""
		if e.Op == syntax.Name && c.Hyp(e.Name) != nil {
			inner, reuse = inner.Without(e.Name), e.Name
		}
		return c.eliminate(inner, c.Fact(e).Theorem(), reuse)
	}
	t := c.Term(e, nil)
	if t.Type.Is(logic.Prop) {
		return c.eliminate(c.Context, c.Decide(t), "")
	}
	if op := t.Type.Op; op == nil || !op.Builtin || caseLemmas[op.Name] == "" {
		logic.Fail("a term of type %v has no cases", t.Type)
	}
	return c.byCases(t, caseLemmas[t.Type.Op.Name])
}

// eliminate:
//
//	Ψ ⊢ φ ∨ ψ    Ψ, φ ⊢ χ    Ψ, ψ ⊢ χ      Ψ ⊢ ∃x. φ    Γ, x ∣ Ψ, φ ⊢ χ      Ψ ⊢ ⊥
//	─────────────────────────────────      ────────────────────────────      ─────
//	              Ψ ⊢ χ                               Ψ ⊢ χ                  Ψ ⊢ χ
func (c *call) eliminate(inner prove.Context, thm *logic.Thm, reuse string) *logic.Thm {
	if thm.Concl.Is(logic.Bot) {
		return prove.Absurd(thm, c.Target)
	}
	rest := func(ctx prove.Context) *logic.Thm { return ctx.Open(c.Target) }
	var last *syntax.Expr
	if reuse != "" {
		last = &syntax.Expr{Op: syntax.Name, Name: reuse, Pos: c.Step.Pos}
	}
	if p, _ := thm.Concl.Binary(logic.OrSym); p == nil {
		wild := &syntax.Expr{Op: syntax.Wild, Pos: c.Step.Pos}
		parts := slices.Concat(c.names(len(c.Step.As)), []*syntax.Expr{wild, wild})[:max(len(c.Step.As), 2)]
		return inner.Destruct(&syntax.Expr{Op: syntax.Tuple, Args: parts, Pos: c.Step.Pos}, thm, rest)
	}
	var branch func(phi *logic.Term) *logic.Thm
	branch = func(phi *logic.Term) *logic.Thm { // proves φ ⇒ target
		if p, q := phi.Binary(logic.OrSym); p != nil && (phi == thm.Concl || !thm.Concl.Arg.Is(logic.Not(thm.Concl.Fun.Arg))) {
			return logic.ImpIntro(phi, prove.Cases(logic.Assume(phi), branch(p), branch(q)))
		}
		if name := c.name(); name != nil {
			last = name
		}
		return logic.ImpIntro(phi, inner.Destruct(last, logic.Assume(phi), rest))
	}
	return logic.ImpElim(branch(thm.Concl), thm)
}

// induction:
//
//	Ψ ⊢ φ[0/n]    Ψ, φ ⊢ φ[suc n/n]      Ψ ⊢ φ[[]/l]    Ψ, φ ⊢ φ[cons a l/l]
//	───────────────────────────────      ───────────────────────────────────
//	             Ψ ⊢ φ                                  Ψ ⊢ φ
func induction(c *call) *logic.Thm {
	x := c.Term(c.args(1, 1, "induction and a variable")[0], nil)
	switch {
	case x.Form == logic.FreeForm && x.Type.Is(logic.Nat):
		return c.byCases(x, "nat_ind")
	case x.Form == logic.FreeForm && x.Type.Op == logic.ListOp:
		return c.byCases(x, "list_ind")
	}
	logic.Fail("induction needs a variable of type Nat or List")
	return nil
}

// A motive is a goal as a property of a term in it. The hypotheses that mention the
// term have become its premises.
type motive struct {
	context  prove.Context
	property *logic.Term
	names    []*syntax.Expr
	proofs   []*logic.Thm
}

func (c *call) motive(inner prove.Context, t *logic.Term) motive {
	m, x, body := motive{context: inner}, logic.Fresh("x", t.Type), c.Target
	for _, h := range slices.Backward(mentioning(inner, t)) {
		body, m.context = logic.Imp(h.Thm.Concl, body), m.context.Without(h.Name)
		m.names = slices.Insert(m.names, 0, &syntax.Expr{Op: syntax.Name, Name: h.Name, Pos: c.Step.Pos})
		m.proofs = slices.Insert(m.proofs, 0, h.Thm)
	}
	if t.Form == logic.FreeForm {
		m.context = m.context.Without(t.Name)
	}
	m.property = logic.Lam(x, body.Replace(t, x))
	return m
}

// byCases applies a lemma ∀P. case₁ ⇒ … ⇒ ∀x. P x to the goal as a property of t.
// If t is no variable, each case also gets the equation that says what t is.
func (c *call) byCases(t *logic.Term, lemma string) *logic.Thm {
	m := c.motive(c.Context, t)
	if t.Form != logic.FreeForm {
		x, body := m.property.Enter()
		m.property, m.proofs = logic.Lam(x, logic.Imp(logic.Eq(t, x), body)), slices.Insert(m.proofs, 0, logic.Refl(t))
	}
	marker := logic.Fresh("P", m.property.Type)
	rule := c.Lemma(lemma).At(marker).Theorem()
	var shapes []*logic.Term
	for shape, rest := rule.Concl.Binary(logic.ImpSym); shape != nil; shape, rest = rest.Binary(logic.ImpSym) {
		shapes = append(shapes, shape)
	}
	if t.Form != logic.FreeForm {
		var equation *syntax.Expr
		if n := introductions(shapes...); n < len(c.Step.As) {
			equation = c.Step.As[n]
			defer c.name() // it comes after the names of all the cases
		}
		m.names = slices.Insert(m.names, 0, equation)
	}
	rule = logic.Inst(rule, logic.Binding{Var: marker, Term: m.property})
	for _, shape := range shapes {
		rule = logic.ImpElim(rule, logic.Cast(c.oneCase(m, m.context, shape, t), rule.Concl.Fun.Arg))
	}
	return logic.ImpElim(logic.Cast(logic.AllElim(rule, t), logic.Call(m.property, t)), m.proofs...)
}

// introductions counts the variables and induction hypotheses of some cases.
func introductions(shapes ...*logic.Term) (n int) {
	for _, shape := range shapes {
		for ; prove.Introducible(shape); n++ {
			if shape = shape.Arg; shape.Form == logic.LamForm {
				shape = shape.Arg
			}
		}
	}
	return n
}

// oneCase proves a case, in whose shape P v stands for the motive at v.
func (c *call) oneCase(m motive, ctx prove.Context, shape, t *logic.Term) *logic.Thm {
	if field := shape.Unary(logic.ForallSym); field != nil {
		hint := field.Hint("x")
		if t.Form == logic.FreeForm && field.Domain().Is(t.Type) {
			hint = t.Name
		}
		ctx, x := ctx.FixAs(c.name(), hint, field.Domain())
		return logic.AllIntro(x, c.oneCase(m, ctx, logic.Call(field, x), t))
	}
	if smaller, rest := shape.Binary(logic.ImpSym); smaller != nil {
		return ctx.Assuming(prove.Name(c.name(), ctx.Unused("ih")), logic.Call(m.property, smaller.Arg), func(ctx prove.Context) *logic.Thm {
			return c.oneCase(m, ctx, rest, t)
		})
	}
	names := slices.Clone(m.names)
	if len(names) > 0 && names[0] == nil { // the equation must not take a name that is coming back
		names[0] = &syntax.Expr{Op: syntax.Name, Name: c.Unused("h")}
	}
	return ctx.Intro(names, logic.Call(m.property, shape.Arg), open)
}

// subst replaces a variable everywhere, by a hypothesis x = t or t = x:
//
//	Ψ[t/x] ⊢ φ[t/x]
//	───────────────  x not free in t
//	 Ψ, x = t ⊢ φ
func subst(c *call) *logic.Thm {
	name := prove.Name(c.args(1, 1, "subst and the name of an equation")[0], "_")
	eq := c.hyp(name)
	solves := func(x, t *logic.Term) bool { return x.Form == logic.FreeForm && !t.Has(x) }
	if !solves(eq.Sides()) {
		eq = logic.Sym(eq)
	}
	x, t := eq.Sides()
	if !solves(x, t) {
		logic.Fail("neither side of %s is a variable that the other lacks", name)
	}
	m := c.motive(c.Without(name), x)
	replaced := logic.Cast(m.context.Intro(m.names, logic.Call(m.property, t), open), logic.App(m.property, t))
	original := logic.EqMP(logic.Cong(logic.Refl(m.property), logic.Sym(eq)), replaced)
	return logic.ImpElim(logic.Cast(original, logic.Call(m.property, x)), m.proofs...)
}
