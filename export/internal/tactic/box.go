package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// The rules of □, box, letb and letc.
func init() {
	register(
		rule{"box_ext", 0, boxExt},
		rule{"□I", 0, alwaysIntro},
		rule{"□E", as, alwaysElim},
		rule{"ConsHat", 0, consHat},
	)
	registerSided("Box", 0, box)
	registerSided("LetBox", as, letBox)
	registerSided("LetConst", as, letConst)
}

// unboxed proves unbox (box t) = t. For a term that is no box t, it is reflexivity.
func (c *call) unboxed(boxed *logic.Term) *logic.Thm {
	contents := boxed.Contents()
	if contents == nil {
		return logic.Refl(logic.Unbox(boxed))
	}
	f, x := boxed.Binary(logic.BoxappSym)
	if f == nil {
		return logic.Conv(logic.Unbox(boxed), contents)
	}
	eq := logic.Trans(c.law("unbox_boxapp", logic.Unbox(boxed), logic.App(logic.Unbox(f), x), f, x), logic.Cong(c.unboxed(f), logic.Refl(x)))
	return logic.Trans(eq, logic.Conv(eq.Right(), contents))
}

// toAlways derives □φ from a proof of φ that rests on constant hypotheses only.
func (c *call) toAlways(always *logic.Term, proof *logic.Thm) *logic.Thm {
	boxed, top := always.Binary(logic.EqSym)
	phi := always.AlwaysBody()
	holds := c.Mono("eq_top", []*logic.Term{phi}, logic.Cast(proof, phi))
	return c.BoxExt(logic.Trans(c.unboxed(boxed), holds, logic.Sym(c.unboxed(top))))
}

// fromAlways derives φ from □φ.
func (c *call) fromAlways(always *logic.Thm) *logic.Thm {
	boxed, top := always.Sides()
	holds := logic.Trans(logic.Sym(c.unboxed(boxed)), logic.Cong(logic.Refl(logic.Unbox(boxed).Fun), always), c.unboxed(top))
	return logic.EqMP(logic.Sym(holds), c.Trivial())
}

// box_ext:
//
//	Δ ∣ Σ ∣ · ∣ · ⊢ unbox t = unbox u
//	─────────────────────────────────
//	     Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ t = u
func boxExt(c *call) *logic.Thm {
	c.noArgs()
	t, u := c.formula().Binary(logic.EqSym)
	if t == nil || t.Type.Op != logic.BoxOp {
		logic.Fail("box_ext needs an equation at a type □A")
	}
	return c.Constant(func(inner prove.Context) *logic.Thm {
		return inner.BoxExt(inner.Open(logic.Eq(logic.Unbox(t), logic.Unbox(u))))
	})
}

// □I:
//
//	Δ ∣ Σ ∣ · ∣ · ⊢ φ
//	──────────────────
//	Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ □φ
func alwaysIntro(c *call) *logic.Thm {
	c.noArgs()
	phi := c.formula().AlwaysBody()
	if phi == nil {
		logic.Fail("%s needs a goal □φ", c.Step.Rule)
	}
	return c.Constant(func(inner prove.Context) *logic.Thm { return c.toAlways(c.formula(), inner.Open(phi)) })
}

// □E, with a fact for □ψ or else the formula ψ:
//
//	Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ □ψ    Δ ∣ Σ, ψ ∣ Γ ∣ Ψ ⊢ φ
//	──────────────────────────────────────────
//	            Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ φ
func alwaysElim(c *call) *logic.Thm {
	var always *logic.Thm
	if args := c.args(1, anyNumber, c.Step.Rule+" and a fact □ψ, or "+c.Step.Rule+" (ψ)"); c.IsFact(args[0]) {
		always = c.fact().Theorem()
	} else {
		always = c.Open(logic.Always(c.Term(c.args(1, 1, c.Step.Rule+" (ψ)")[0], logic.Prop)))
	}
	if always.Concl.AlwaysBody() == nil {
		logic.Fail("%s needs a fact □ψ, and this is %v", c.Step.Rule, always.Concl)
	}
	// ψ joins Σ by resting on nothing but the constant formula □ψ.
	rest := c.Destruct(c.name(), c.fromAlways(logic.Assume(always.Concl)), func(inner prove.Context) *logic.Thm { return inner.Open(c.Target) })
	return logic.Cut(always, rest)
}

// alwaysPost returns the judgement with its postcondition in the form □φ, and φ.
func (c *call) alwaysPost(v view) (view, *logic.Term) {
	if v.Post = prove.Head(v.Post); v.Post.AlwaysBody() == nil {
		logic.Fail("%s needs a postcondition □φ", c.Step.Rule)
	}
	return v, v.Post.AlwaysBody()
}

// Box. The one-sided rules too prove their premise from Σ alone.
//
//	Δ ∣ Σ ∣ · ∣ · ⊢ t₁ ~ t₂ | φ
//	─────────────────────────────────────────────────────────────────────────────────────
//	Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ box t₁ ~ box t₂ | □φ[letb x ← r₁ in x/r₁, letb x ← r₂ in x/r₂]
func box(c *call, s side) *logic.Thm {
	c.noArgs()
	sh := shape{text: "box t", fits: func(t *logic.Term) bool { return t.Contents() != nil }}
	return c.inShape(c.view(s), sh, func(v view) *logic.Thm {
		v, phi := c.alwaysPost(v)
		opened := v.about(mapped(v.subjects(), logic.Unbox), func(r []*logic.Term) *logic.Term {
			post := phi.Beta()
			for k, boxed := range v.pick(v.Results) {
				post = post.Replace(logic.Unbox(boxed), r[k])
			}
			return post.Subst(bindings(v.pick(v.Results), v.subjects())...)
		})
		return c.Constant(func(inner prove.Context) *logic.Thm {
			premise := inner.Open(opened.on(mapped(v.subjects(), (*logic.Term).Contents)).Formula())
			return c.toAlways(meaning(v.Judgement), opened.transport(mapped(v.subjects(), c.unboxed), premise))
		})
	})
}

// A letting is a use of LetBox or LetConst. Each x of Δ is unbox x′, for a new x′ : □B.
type letting struct {
	*call
	v             view
	inner         prove.Context
	boxes, values []*logic.Term // the x′, and the x
}

func isLetBox(t *logic.Term) bool {
	return t.Form == logic.AppForm && t.Fun.Form == logic.LamForm && t.Arg.Type.Op == logic.BoxOp
}

func isLetConst(t *logic.Term) bool {
	if !isLetBox(t) {
		return false
	}
	_, u := t.Arg.Binary(logic.BoxappSym)
	return u != nil && t.Arg.Is(logic.Constantly(u))
}

func (c *call) letting(v view) letting {
	l := letting{call: c, v: v, inner: c.Context}
	for k, t := range v.subjects() {
		_, boxed := l.inner.FixAs(c.name(), v.name(t.Fun.Hint("x"), k), t.Arg.Type)
		l.inner = l.inner.WithLocal(boxed.Name, logic.Unbox(boxed))
		l.boxes, l.values = append(l.boxes, boxed), append(l.values, logic.Unbox(boxed))
	}
	return l
}

// bodies opens the premise about the bodies, with a fact that is derived from the
// constant formula φ. It returns the implication from φ, at the terms that are bound.
func (l letting) bodies(phi *logic.Term, fact *logic.Thm) *logic.Thm {
	premise := l.v.on(zipped(mapped(l.v.subjects(), funOf), l.boxes, callOn)).Formula()
	thm := l.inner.Destruct(l.name(), fact, func(inner prove.Context) *logic.Thm { return inner.Open(premise) })
	return logic.Inst(logic.ImpIntro(phi, thm), bindings(l.boxes, mapped(l.v.subjects(), argOf))...)
}

// LetBox (φ). With no φ there is no first premise, and Σ gains box x₁ = u₁ ∧ box x₂ = u₂.
//
//	u₁ ~ u₂ | □φ[letb x ← r₁ in x/r₁, letb x ← r₂ in x/r₂]
//	Δ, x₁, x₂ ∣ Σ, φ[x₁/r₁, x₂/r₂] ∣ Γ ∣ Ψ ⊢ t₁ ~ t₂ | φ′
//	──────────────────────────────────────────────────────
//	     letb x₁ ← u₁ in t₁ ~ letb x₂ ← u₂ in t₂ | φ′
func letBox(c *call, s side) *logic.Thm {
	c.args(0, 1, c.Step.Rule+" (φ), where φ relates the contents r1 and r2 of the boxes")
	return c.inShape(c.view(s), shape{text: "letb x ← u in t", fits: isLetBox, whole: true}, func(v view) *logic.Thm {
		l, sources := c.letting(v), mapped(v.subjects(), argOf)
		if c.optional(0) == nil {
			same := conjunction(zipped(l.boxes, sources, logic.Eq))
			return feed(l.bodies(same, logic.Assume(same)), c.allOf(mapped(sources, logic.Refl)))
		}
		always := logic.Always(v.closed(c.condition(c.optional(0), v, l.values)))
		first := c.Open(prove.Relate(logic.Lams(l.boxes, always), sources...).Formula())
		return feed(l.bodies(always, c.fromAlways(logic.Assume(always))), first)
	})
}

// LetConst (φ). With no φ there is no first premise, and Σ gains x₁ = u₁ ∧ x₂ = u₂.
//
//	u₁ ~ u₂ | φ    Δ, x₁, x₂ ∣ Σ, φ[x₁/r₁, x₂/r₂] ∣ Γ ∣ Ψ ⊢ t₁ ~ t₂ | φ′
//	────────────────────────────────────────────────────────────────────  φ constant
//	            letc x₁ ← u₁ in t₁ ~ letc x₂ ← u₂ in t₂ | φ′
func letConst(c *call, s side) *logic.Thm {
	c.args(0, 1, c.Step.Rule+" (φ), where φ relates the terms r1 and r2 that are bound")
	return c.inShape(c.view(s), shape{text: "letc x ← u in t", fits: isLetConst, whole: true}, func(v view) *logic.Thm {
		l, boxes := c.letting(v), mapped(v.subjects(), argOf)
		sources := mapped(boxes, argOf)
		xs := v.variables("x", sources)
		relation, first := logic.Lams(xs, conjunction(zipped(xs, sources, logic.Eq))), c.allOf(mapped(sources, logic.Refl))
		if written := c.optional(0); written != nil {
			relation = c.relation(written, v, sources)
			c.requireConstant(written, logic.Call(relation, l.values...), "it is to join Σ")
			first = c.Open(prove.Relate(relation, sources...).Formula())
		}
		phi := logic.Call(relation, l.values...)
		eq := logic.Cong(logic.Refl(relation), mapped(boxes, c.unboxed)...)
		return feed(l.bodies(phi, logic.Assume(phi)), logic.EqMP(logic.Sym(eq), logic.Cast(first, eq.Right())))
	})
}

// requireConstant fails, at the argument if there is one, unless φ is a constant formula.
func (c *call) requireConstant(written *syntax.Expr, phi *logic.Term, because string) {
	if why := prove.WhyNotConstant(phi); why != "" {
		pos := c.Step.Pos
		if written != nil {
			pos = written.Pos
		}
		pos.Fail("%s needs a constant formula, since %s; but %s", c.Step.Rule, because, why)
	}
}

// ConsHat (φₕ) (φₜ), where φₕ is constant:
//
//	Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ t | φₕ    Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ u | □φₜ
//	Δ ∣ Σ ∣ · ∣ · ⊢ ∀x s. φₕ[x/r] ⇒ φₜ[s/r] ⇒ φ[cons_hat x s/r]
//	───────────────────────────────────────────────────────────
//	             Δ ∣ Σ ∣ Γ ∣ Ψ ⊢ cons_hat t u | □φ
func consHat(c *call) *logic.Thm {
	written := c.args(2, 2, "ConsHat (φh) (φt), where φh is about the head r and φt about the boxed tail r")
	return c.inShape(c.view(allSides), applying(c.Symbol("cons_hat"), 2, "cons_hat x s"), func(v view) *logic.Thm {
		v, _ = c.alwaysPost(v)
		p := partsOf(v)
		head, tail := c.condition(written[0], v, p.xs), c.condition(written[1], v, p.ys)
		c.requireConstant(written[0], head, "what holds of the head is to hold under □")
		always := logic.Always(tail)
		proofs := []*logic.Thm{c.Open(p.premise(p.firsts, p.xs, head)), c.Open(p.premise(p.seconds, p.ys, always))}
		known := mapped([]*logic.Term{head, always}, func(phi *logic.Term) *logic.Thm {
			return logic.Assume(phi.Subst(bindings(p.variables(), p.values())...))
		})
		thm := c.Constant(func(inner prove.Context) *logic.Thm {
			whole := feed(p.joined(inner, head, tail, p.post.AlwaysBody()), known[0], c.fromAlways(known[1]))
			return c.toAlways(meaning(v.Judgement), whole)
		})
		for _, h := range slices.Backward(known) {
			thm = logic.ImpIntro(h.Concl, thm)
		}
		return feed(thm, proofs...)
	})
}
