package tactic

import (
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/simp"
	"grcert/export/internal/syntax"
	"grcert/export/internal/text"
)

// Equational reasoning.
func init() {
	register(
		rule{"refl", 0, refl},
		rule{"change", at, change},
		rule{"unfold", at, unfold},
		rule{"rw", at, rewrite},
		rule{"simp", at, func(c *call) *logic.Thm { return c.simplify(simp.New, false) }},
		rule{"simp_all", at, func(c *call) *logic.Thm { return c.simplify(simp.New, true) }},
		rule{"simp_only", at, func(c *call) *logic.Thm { return c.simplify(simp.Bare, false) }},
		rule{"congr", 0, congr},
	)
}

// computation proves t = u by conversion, with definitions unfolded if it must.
func computation(t, u *logic.Term) *logic.Thm {
	if logic.Convertible(t, u) {
		return logic.Conv(t, u)
	}
	r := logic.Reducer{Unfold: logic.Everything}
	if !r.Convertible(t, u) {
		logic.Fail("these do not compute to the same term:\n  %v\n  %v", t, u)
	}
	return logic.Conv(t, u, r.Unfolded...)
}

// refl:
//
//	─────────  t and u compute to the same term
//	Ψ ⊢ t = u
func refl(c *call) *logic.Thm {
	c.noArgs()
	t, u := c.formula().Binary(logic.EqSym)
	if t == nil {
		logic.Fail("refl needs a goal that is an equation")
	}
	return computation(t, u)
}

// change restates the goal, or a hypothesis, as a formula that computes to the same.
func change(c *call) *logic.Thm {
	phi := c.Term(c.args(1, 1, "change (φ)")[0], logic.Prop)
	return c.convert(func(_ string, old *logic.Term) *logic.Thm { return computation(old, phi) })
}

// convert rewrites the hypotheses named after “at”, or else the target. The function
// gets each one's name, "" for the target, and returns an equation for it.
func (c *call) convert(equation func(name string, phi *logic.Term) *logic.Thm) *logic.Thm {
	if c.Step.At == nil {
		return c.Change(equation("", c.Target))
	}
	inner := c.Context
	for _, name := range c.Step.At {
		h := logic.EqMP(equation(name, c.hyp(name).Concl), c.hyp(name))
		if h.Concl.Is(logic.Bot) {
			return prove.Absurd(h, c.Target)
		}
		inner = inner.With(name, h)
	}
	return inner.Open(c.Target)
}

func place(name string) string {
	if name == "" {
		return "the goal"
	}
	return name
}

func unfold(c *call) *logic.Thm {
	var definitions []*logic.Symbol
	c.args(1, anyNumber, "unfold and the names of definitions")
	for _, item := range c.items() {
		d, _ := c.definition(item)
		if d == nil {
			defined := c.Scope.Names(func(s *logic.Symbol) bool { return s.Body != nil })
			item.Pos.Fail("%v is not a definition%s", item, text.Suggest(item.Name, defined))
		}
		definitions = append(definitions, d)
	}
	return c.convert(func(name string, phi *logic.Term) *logic.Thm {
		unfolded := prove.Unfold(phi, definitions...)
		if unfolded.Is(phi) {
			logic.Fail("there is nothing to unfold in %s", place(name))
		}
		return logic.Conv(phi, unfolded, definitions...)
	})
}

// rewrite uses each equation once, on every occurrence of the first instance of its
// left side. A definition stands for its equations.
//
//	Ψ ⊢ t = u    Ψ ⊢ φ[u/x]
//	───────────────────────
//	      Ψ ⊢ φ[t/x]
func rewrite(c *call) *logic.Thm {
	c.args(1, anyNumber, "rw [equations]")
	// The equations' premises are to come after the main goal, so they open last.
	var premises []*logic.Thm
	postpone := func(premise *logic.Term) *logic.Thm {
		if h := c.Assumption(premise); h != nil {
			return h
		}
		premises = append(premises, c.Placeholder(premise))
		return premises[len(premises)-1]
	}
	thm := c.convert(func(name string, phi *logic.Term) *logic.Thm {
		eq := logic.Refl(phi)
		for _, item := range c.items() {
			step := c.rewriting(item, postpone).InJudgement(eq.Right())
			if step == nil && c.IsFact(item) {
				if left, _ := c.Fact(item).StripAll().Current().Binary(logic.EqSym); left != nil && occursBoxed(eq.Right(), left) {
					item.Pos.Fail("%s", c.boxedAway(left, place(name)))
				}
			}
			if step == nil && eq.IsRefl() {
				item.Pos.Fail("%v rewrites nothing in %s", item, place(name))
			} else if step == nil {
				item.Pos.Fail("%v rewrites nothing in %s, which is by then\n  %v", item, place(name), eq.Right())
			}
			eq = logic.Trans(eq, step)
		}
		return eq
	})
	for _, premise := range premises {
		premise.Fill(c.Open(premise.Concl))
	}
	return thm
}

func (c *call) rewriting(item *syntax.Expr, premise func(*logic.Term) *logic.Thm) prove.Conversion {
	d, equations := c.definition(item)
	if d == nil {
		return c.Rewriting([]prove.Fact{c.Equation(c.Fact(item).StripAll())}, premise)
	}
	var facts []prove.Fact
	for _, equation := range equations {
		facts = append(facts, prove.Cited(equation).StripAll())
	}
	if facts != nil {
		return c.Rewriting(facts, premise)
	}
	return func(t *logic.Term) *logic.Thm {
		if unfolded := prove.Unfold(t, d); !unfolded.Is(t) {
			return logic.Conv(t, unfolded.Beta(), d)
		}
		return nil
	}
}

// simplifier returns the simplifier of a step, for the hypothesis of this name or
// for the goal: its base, the other hypotheses, and the step's facts and definitions.
func (c *call) simplifier(base func(prove.Context) *simp.Simplifier, name string, withEquations bool) *simp.Simplifier {
	inner := c.Context
	if name != "" {
		inner = inner.Without(c.Step.At...)
	}
	s := base(inner)
	for _, h := range inner.Hyps {
		if s.Know(h.Thm); withEquations {
			s.Add(prove.Given(h.Name, h.Thm))
		}
	}
	return c.withItems(s)
}

// withItems gives a simplifier the step's facts and definitions.
func (c *call) withItems(s *simp.Simplifier) *simp.Simplifier {
	for _, item := range c.items() {
		d, equations := c.definition(item)
		switch {
		case d == nil:
			s.Add(c.Fact(item))
		case equations == nil:
			s.Unfold(d)
		}
		for _, equation := range equations {
			s.Add(prove.Cited(equation))
		}
	}
	return s
}

// simplify closes a goal that simplifies to ⊤. Otherwise a judgement stays one.
func (c *call) simplify(base func(prove.Context) *simp.Simplifier, withEquations bool) *logic.Thm {
	return c.convert(func(name string, phi *logic.Term) *logic.Thm {
		conv := prove.Conversion(c.simplifier(base, name, withEquations).Simplify)
		eq := conv(phi)
		if terms, _ := phi.Judgement(); terms != nil && !eq.Right().Is(logic.Top) {
			eq = conv.InJudgement(phi)
		}
		if eq == nil && phi.Is(logic.Top) {
			return logic.Refl(phi)
		} else if eq == nil {
			logic.Fail("%s makes no progress on %s", c.Step.Rule, place(name))
		}
		return eq
	})
}

// congr:
//
//	Ψ ⊢ t₁ = u₁  …  Ψ ⊢ tₙ = uₙ
//	───────────────────────────
//	Ψ ⊢ f t₁ … tₙ = f u₁ … uₙ
func congr(c *call) *logic.Thm {
	c.noArgs()
	t, u := c.formula().Beta().Binary(logic.EqSym)
	if t == nil {
		logic.Fail("congr needs a goal that is an equation")
	}
	f, ts := t.Spine()
	g, us := u.Spine()
	if !f.Is(g) || len(ts) != len(us) {
		logic.Fail("the two sides do not apply the same function")
	}
	thm := logic.Refl(f)
	for i := range ts {
		part := logic.Eq(ts[i], us[i])
		if h := c.Assumption(part); h != nil {
			thm = logic.Cong(thm, logic.Cast(h, part))
		} else {
			thm = logic.Cong(thm, c.Close(part))
		}
	}
	return thm
}
