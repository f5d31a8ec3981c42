package tactic

import (
	"slices"

	"grcert/export/internal/arith"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// Arithmetic over Nat, Int and Real.
func init() {
	register(rule{"ring", 0, ring}, rule{"ring_nf", at, ringNormal}, rule{"field", 0, field}, rule{"arith", 0, linearArithmetic})
}

// eachConclusion introduces every ∀ and ⇒ and splits every ∧, and passes what is left to then.
func eachConclusion(c prove.Context, target *logic.Term, then func(prove.Context, *logic.Term) *logic.Thm) *logic.Thm {
	phi := target.Beta()
	if prove.Introducible(phi) {
		return c.Intro([]*syntax.Expr{nil}, phi, func(c prove.Context, rest *logic.Term) *logic.Thm { return eachConclusion(c, rest, then) })
	}
	if p, q := phi.Binary(logic.AndSym); p != nil {
		return c.Both(eachConclusion(c, p, then), eachConclusion(c, q, then))
	}
	return then(c, phi)
}

// ring:
//
//	─────────  t and u differ by identities of commutative semirings and rings
//	Ψ ⊢ t = u
func ring(c *call) *logic.Thm {
	c.noArgs()
	r := arith.NewRing(c.Context)
	return eachConclusion(c.Context, c.Target, func(_ prove.Context, phi *logic.Term) *logic.Thm {
		t, u := phi.Binary(logic.EqSym)
		if t == nil || u.Is(logic.True) || u.Is(logic.False) {
			logic.Fail("ring needs a goal that is an equation, not %v", phi)
		}
		eq := r.Equal(t, u)
		if eq == nil {
			logic.Fail("the two sides have different normal forms:\n  %v\n  %v", r.Normalise(t).Right(), r.Normalise(u).Right())
		}
		return eq
	})
}

// ringNormal multiplies out and collects every number in the goal, or in hypotheses.
func ringNormal(c *call) *logic.Thm {
	c.noArgs()
	r := arith.NewRing(c.Context)
	return c.convert(func(name string, phi *logic.Term) *logic.Thm {
		eq := prove.Conversion(r.Normalise).InJudgement(phi)
		if eq == nil || eq.Right().Is(phi) {
			logic.Fail("ring_nf makes no progress on %s", place(name))
		}
		return eq
	})
}

// field leaves as goals the premises that arith does not prove:
//
//	Ψ ⊢ d₁ ≠ 0  …  Ψ ⊢ dₙ ≠ 0
//	─────────────────────────  t - u is 0 once multiplied by its denominators dᵢ
//	        Ψ ⊢ t = u
func field(c *call) *logic.Thm {
	hints := c.hints()
	return eachConclusion(c.Context, c.Target, func(ctx prove.Context, phi *logic.Term) *logic.Thm {
		t, u := phi.Binary(logic.EqSym)
		if t == nil || !t.Type.Is(logic.Real) {
			logic.Fail("field needs an equation between terms of type Real, not %v", phi)
		}
		r := arith.NewRing(ctx)
		nonzero := func(condition *logic.Term) *logic.Thm {
			if thm, err := r.Prove(condition, hints...); err == nil {
				return thm
			}
			return ctx.Open(condition)
		}
		return r.ClearDenominators(t, u, nonzero, func(rest *logic.Term) *logic.Thm {
			thm, err := r.Prove(rest, hints...)
			if err != nil {
				logic.Fail("with its denominators cleared, the equation is\n  %v\nand %v", rest, err)
			}
			return thm
		})
	})
}

// linearArithmetic:
//
//	─────  Ψ, the hints and ¬φ have no solution in any of their cases
//	Ψ ⊢ φ
func linearArithmetic(c *call) *logic.Thm {
	thm, err := arith.Prove(c.Context, c.Target, c.hints()...)
	if err != nil {
		logic.Fail("arith cannot prove the goal: %v", err)
	}
	return thm
}

// hints reads the arguments as facts, comparisons that arith proves, squares t * t,
// and products of those.
func (c *call) hints() (hints []*logic.Thm) {
	r := arith.NewRing(c.Context)
	for _, item := range c.items() {
		if err := logic.Catch(func() { hints = append(hints, c.hint(r, item, hints)) }); err != nil {
			item.Pos.Fail("%v", err)
		}
	}
	return hints
}

var comparisons = []syntax.Op{syntax.Le, syntax.Lt, syntax.Ge, syntax.Gt, syntax.Eq}

func (c *call) isHint(e *syntax.Expr) bool {
	if e.Op == syntax.Mul {
		return c.isHint(e.Args[0]) || c.isHint(e.Args[1]) || e.Args[0].String() == e.Args[1].String()
	}
	return c.IsFact(e) || slices.Contains(comparisons, e.Op)
}

func (c *call) hint(r *arith.Ring, e *syntax.Expr, earlier []*logic.Thm) *logic.Thm {
	switch {
	case slices.Contains(comparisons, e.Op):
		thm, err := r.Prove(c.Term(e, logic.Prop), earlier...)
		if err != nil {
			logic.Fail("arith cannot prove the hint %v: %v", e, err)
		}
		return thm
	case e.Op != syntax.Mul:
		thm := c.Fact(e).Theorem()
		if property := thm.Concl.Unary(logic.ForallSym); property != nil {
			logic.Fail("this hint needs a term for its %s: it is %v", property.Hint("variable"), thm.Concl)
		}
		return thm
	case !c.isHint(e):
		logic.Fail("a hint is a fact, a comparison, a square t * t, or a product of those")
	}
	switch a, b := e.Args[0], e.Args[1]; {
	case c.isHint(a) && c.isHint(b):
		return r.Product(c.hint(r, a, earlier), c.hint(r, b, earlier))
	case c.isHint(a):
		return r.Multiple(c.hint(r, a, earlier), c.number(b))
	case c.isHint(b):
		return r.Multiple(c.hint(r, b, earlier), c.number(a))
	default:
		return r.Square(c.number(a))
	}
}

func (c *call) number(e *syntax.Expr) *logic.Term {
	t := c.Term(e, nil)
	if !arith.IsNumber(t.Type) {
		e.Pos.Fail("expected a number, found a term of type %v", t.Type)
	}
	return t
}
