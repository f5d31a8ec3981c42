package tactic

import (
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// The rules of munit, let and markov.
func init() {
	register(rule{"UNIT", 0, unit}, rule{"MLET", as, mlet}, rule{"Markov", 0, markov})
}

// operands returns, for each of a judgement's terms, the arguments of the constant
// that it must apply.
func (c *call) operands(j prove.Judgement, constant *logic.Symbol, n int, shape string) (all [][]*logic.Term) {
	for _, t := range j.Terms {
		args := prove.Head(t).Args(constant, n)
		if args == nil {
			logic.Fail("%s needs a term %s, and finds %v", c.Step.Rule, shape, t)
		}
		all = append(all, args)
	}
	return all
}

func column(rows [][]*logic.Term, i int) (terms []*logic.Term) {
	for _, row := range rows {
		terms = append(terms, row[i])
	}
	return terms
}

// UNIT:
//
//	         t₁ ~ t₂ | φ[r₁/x₁, r₂/x₂]
//	───────────────────────────────────────────
//	munit t₁ ~ munit t₂ | ◇[x₁ ← r₁, x₂ ← r₂] φ
func unit(c *call) *logic.Thm {
	c.noArgs()
	j := c.judgement()
	property, values := c.liftedProperty(j), column(c.operands(j, logic.MunitSym, 1, "munit t"), 0)
	premise := c.Open(prove.Relate(property, values...).Formula())
	if len(values) == 1 {
		return c.Project(c.Lemma("surely_unit").At(values[0], property), false).Using(premise).Theorem()
	}
	return c.Lemma("coupled_unit").At(values[0], values[1], property).Using(premise).Theorem()
}

// MLET (φ), where x₁ and x₂ are new:
//
//	t₁ ~ t₂ | ◇[x₁ ← r₁, x₂ ← r₂] φ    Γ, x₁, x₂ ∣ Ψ, φ ⊢ u₁ ~ u₂ | ◇[y₁ ← r₁, y₂ ← r₂] ψ
//	─────────────────────────────────────────────────────────────────────────────────────
//	           let x₁ = t₁ in u₁ ~ let x₂ = t₂ in u₂ | ◇[y₁ ← r₁, y₂ ← r₂] ψ
func mlet(c *call) *logic.Thm {
	written := c.args(1, 1, "MLET (φ), where φ relates the two samples")[0]
	j := c.judgement()
	if len(j.Terms) != 2 {
		logic.Fail("MLET needs a relational judgement")
	}
	property, binds := c.liftedProperty(j), c.operands(j, logic.BindSym, 2, "let x = t in u")
	inner := c.Context
	var samples, bodies []*logic.Term
	var names []string
	var types []*logic.Type
	for side, bind := range binds {
		var x *logic.Term
		inner, x = inner.FixAs(c.name(), sided(bind[1].Hint("x"), side, len(binds)), bind[1].Domain())
		samples, bodies = append(samples, x), append(bodies, logic.Call(bind[1], x))
		names, types = append(names, x.Name), append(types, x.Type)
	}
	relation := c.predicate(written, names, types)
	first := c.Open(lifted(relation, column(binds, 0)...).Formula())
	related := logic.Call(relation, samples...)
	rest := logic.ImpIntro(related, inner.Destruct(c.name(), logic.Assume(related), func(inner prove.Context) *logic.Thm {
		return inner.Open(lifted(property, bodies...).Formula())
	}))
	return c.Lemma("coupled_bind").At(binds[0][0], binds[1][0], relation, binds[0][1], binds[1][1], property).
		Using(first, logic.AllIntro(samples[0], logic.AllIntro(samples[1], rest))).Theorem()
}

// Markov (φ). The third premise is proved at once if φ′ is All(y₁, y₂, φ).
//
//	t₁ ~ t₂ | φ
//	h₁ ~ h₂ | ∀x₁ x₂. φ[x₁/r₁, x₂/r₂] ⇒ ◇[y₁ ← r₁ x₁, y₂ ← r₂ x₂] φ[y₁/r₁, y₂/r₂]
//	∀x₁ x₂ xs₁ xs₂. φ[x₁/r₁, x₂/r₂] ⇒ ▷[y₁ ← xs₁, y₂ ← xs₂] φ′ ⇒ φ′[x₁ :: xs₁/y₁, x₂ :: xs₂/y₂]
//	───────────────────────────────────────────────────────────────────────────────────────────
//	                markov t₁ h₁ ~ markov t₂ h₂ | ◇[y₁ ← r₁, y₂ ← r₂] φ′
func markov(c *call) *logic.Thm {
	written := c.args(1, 1, "Markov (φ), where φ relates the states r1 and r2")[0]
	j := c.judgement()
	if len(j.Terms) != 2 {
		logic.Fail("Markov needs a relational judgement")
	}
	property, chains := c.liftedProperty(j), c.operands(j, c.Symbol("markov"), 2, "markov t h")
	starts, steps := column(chains, 0), column(chains, 1)
	invariant := c.predicate(written, logic.ResultNames(2), []*logic.Type{starts[0].Type, starts[1].Type})
	rule := c.Lemma("markov_coupled").At(invariant, property, starts[0], starts[1], steps[0], steps[1])
	rule = rule.Using(c.Open(prove.Relate(invariant, starts...).Formula()), c.Open(preserves(invariant, steps).Formula()))
	lift := rule.Instance(rule.Concl.Fun.Arg)
	var proof *logic.Thm
	if c.Attempt(func() { proof = logic.Cast(c.Lemma("All_step").At(invariant).Theorem(), lift) }) != nil {
		proof = c.Open(lift)
	}
	return rule.Using(proof).Theorem()
}

// preserves returns the judgement that two step functions preserve an invariant.
func preserves(invariant *logic.Term, steps []*logic.Term) prove.Judgement {
	return prove.Judge(steps, func(r []*logic.Term) *logic.Term {
		x1, x2 := logic.Fresh("x1", steps[0].Domain()), logic.Fresh("x2", steps[1].Domain())
		y1, y2 := logic.Fresh("y1", x1.Type), logic.Fresh("y2", x2.Type)
		after := diamond(logic.Lam(y1, logic.Lam(y2, logic.Call(invariant, y1, y2))), logic.App(r[0], x1), logic.App(r[1], x2))
		return logic.Forall(x1, logic.Forall(x2, logic.Imp(logic.Call(invariant, x1, x2), after)))
	})
}
