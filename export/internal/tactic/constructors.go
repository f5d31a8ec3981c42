package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/simp"
)

// The rules of streams, pairs and sums.
func init() {
	for name, constant := range map[string]string{"Head": "hd", "Tail": "tl", "Proj1": "fst", "Proj2": "snd", "Inl": "inl", "Inr": "inr"} {
		registerSided(name, 0, func(c *call, s side) *logic.Thm { return operation(c, s, constant) })
	}
	registerSided("Cons", 0, func(c *call, s side) *logic.Thm {
		sh := applying(logic.SconsSym, 2, "x :: s")
		sh.eta = "scons_eta"
		return construct(c, s, sh, "scons_eq", "scons_eq_left", "scons_eq_right", "All_cons", "All_cons_left", "All_cons_right", "All1_cons")
	})
	registerSided("Pair", 0, func(c *call, s side) *logic.Thm {
		sh := applying(logic.PairSym, 2, "(t, u)")
		sh.eta = "pair_eta"
		return construct(c, s, sh, "pair_eq")
	})
	registerSided("Case", as, caseOf)
}

// Head, and likewise Tail, Proj1, Proj2, Inl and Inr:
//
//	t₁ ~ t₂ | φ[hd r₁/r₁, hd r₂/r₂]
//	───────────────────────────────
//	       hd t₁ ~ hd t₂ | φ
func operation(c *call, s side, constant string) *logic.Thm {
	c.noArgs()
	return c.inShape(c.view(s), applying(logic.Builtin(constant), 1, constant+" t"), func(v view) *logic.Thm {
		return c.Open(v.about(mapped(v.subjects(), argOf), func(r []*logic.Term) *logic.Term {
			return v.postOf(zipped(mapped(v.subjects(), funOf), r, applyTo))
		}).Formula())
	})
}

// Cons (φₕ) (φₜ), and likewise Pair. With no argument, one of the given lemmas must
// split φ into the two, and the third premise is closed.
//
//	t₁ ~ t₂ | φₕ    u₁ ~ u₂ | φₜ
//	∀x₁ x₂ s₁ s₂. φₕ[x₁/r₁, x₂/r₂] ⇒ φₜ[s₁/r₁, s₂/r₂] ⇒ φ[x₁ :: s₁/r₁, x₂ :: s₂/r₂]
//	───────────────────────────────────────────────────────────────────────────────
//	                            t₁ :: u₁ ~ t₂ :: u₂ | φ
func construct(c *call, s side, sh shape, lemmas ...string) *logic.Thm {
	usage := c.Step.Rule + " (φ1) (φ2), where φ1 is about the first parts and φ2 about the second"
	if len(c.Step.Args) > 0 {
		c.args(2, 2, usage)
	}
	return c.inShape(c.view(s), sh, func(v view) *logic.Thm {
		p := partsOf(v)
		var first, second *logic.Term
		var join *logic.Thm
		if len(c.Step.Args) > 0 {
			first, second = c.condition(c.Step.Args[0], v, p.xs), c.condition(c.Step.Args[1], v, p.ys)
		} else if first, second, join = c.splitPost(p, lemmas); join == nil {
			logic.Fail("the postcondition does not split by itself; write %s", usage)
		}
		proofs := []*logic.Thm{c.Open(p.premise(p.firsts, p.xs, first)), c.Open(p.premise(p.seconds, p.ys, second))}
		if join == nil {
			return feed(p.joined(c.Context, first, second, p.post), proofs...)
		}
		return logic.ImpElim(logic.Inst(join, bindings(p.variables(), p.values())...), logic.Cast(c.Both(proofs[0], proofs[1]),
			logic.And(first, second).Subst(bindings(p.variables(), p.values())...)))
	})
}

// parts is a judgement on terms c t u, with variables xs for the t and ys for the u.
type parts struct {
	view
	firsts, seconds, xs, ys []*logic.Term
	post                    *logic.Term // at c x y
}

func partsOf(v view) parts {
	p := parts{view: v, firsts: mapped(v.subjects(), firstOf), seconds: mapped(v.subjects(), argOf)}
	hint := "s"
	if v.subjects()[0].Type.Op == logic.ProdOp {
		hint = "y"
	}
	p.xs, p.ys = v.variables("x", p.firsts), v.variables(hint, p.seconds)
	var built []*logic.Term
	for k, t := range v.subjects() {
		built = append(built, logic.App(t.Head(), p.xs[k], p.ys[k]))
	}
	p.post = v.postOf(built)
	return p
}

// variables returns the variables of the postcondition, and values what they stand for.
func (p parts) variables() []*logic.Term { return slices.Concat(p.xs, p.ys, p.Results) }
func (p parts) values() []*logic.Term    { return slices.Concat(p.firsts, p.seconds, p.Terms) }

// premise returns the judgement that some of the parts satisfy φ, in which xs stand for them.
func (p parts) premise(terms, xs []*logic.Term, phi *logic.Term) *logic.Term {
	return p.about(terms, func(r []*logic.Term) *logic.Term { return phi.Subst(bindings(xs, r)...) }).Formula()
}

// joined opens ∀xs ys. first ⇒ second ⇒ whole, and returns its instance at the parts.
func (p parts) joined(ctx prove.Context, first, second, whole *logic.Term) *logic.Thm {
	premise := foralls(slices.Concat(p.xs, p.ys), p.closed(logic.Imp(first, logic.Imp(second, whole))))
	return logic.AllElim(ctx.Open(premise), slices.Concat(p.firsts, p.seconds)...)
}

// splitPost finds first and second, the one with no ys and the other with no xs, and
// proves first ∧ second ⇒ p.post. It returns a nil proof if it cannot.
func (c *call) splitPost(p parts, lemmas []string) (first, second *logic.Term, join *logic.Thm) {
	post := c.equivalence().normal(p.post)
	candidates := []*logic.Thm{logic.ImpIntro(post.Right(), logic.Assume(post.Right()))}
	for _, name := range lemmas {
		f := c.Project(c.Lemma(name), false)
		if f, ok := f.Match(f.Concl.Arg, post.Right()); ok {
			candidates = append(candidates, f.Theorem())
		}
	}
	for _, thm := range candidates {
		first, second = thm.Concl.Fun.Arg.Binary(logic.AndSym)
		if first != nil && !slices.ContainsFunc(p.ys, first.Has) && !slices.ContainsFunc(p.xs, second.Has) {
			both := logic.Assume(thm.Concl.Fun.Arg)
			return first, second, logic.ImpIntro(both.Concl, logic.EqMP(logic.Sym(post), logic.Cast(logic.ImpElim(thm, both), post.Right())))
		}
	}
	return nil, nil, nil
}

// scrutineeAt gives the place, among its three arguments, of what each eliminator inspects.
var scrutineeAt = map[string]int{"cond": 0, "case": 2, "natrec": 2, "listrec": 2}

// Case (φ′), for match and if. There is a premise for each choice of constructors,
// but for those at which φ′ simplifies to ⊥. With no φ′, there is no first premise.
//
//	e₁ ~ e₂ | φ′
//	Γ, x₁, x₂ ∣ Ψ, e₁ = inl x₁, e₂ = inl x₂, φ′[inl x₁/r₁, inl x₂/r₂] ⊢ t₁ ~ t₂ | φ    …
//	────────────────────────────────────────────────────────────────────────────────────
//	     (match e₁ with inl x₁ ⇒ t₁ | …) ~ (match e₂ with inl x₂ ⇒ t₂ | …) | φ
func caseOf(c *call, s side) *logic.Thm {
	c.args(0, 1, c.Step.Rule+" (φ′), where φ′ relates the terms r1 and r2 that are matched")
	sh := shape{text: "match e with … or if e then … else …", fits: func(t *logic.Term) bool { return scrutinee(t) != nil }, whole: true}
	return c.inShape(c.view(s), sh, func(v view) *logic.Thm {
		a := analysis{call: c, v: v, scrutinees: mapped(v.subjects(), scrutinee)}
		if written := c.optional(0); written != nil {
			a.relation = c.relation(written, v, a.scrutinees)
			a.related = c.Open(prove.Relate(a.relation, a.scrutinees...).Formula())
		}
		return a.split(c.Context, nil)
	})
}

func scrutinee(t *logic.Term) *logic.Term {
	if head, args := t.Spine(); head.Sym != nil && head.Sym.Builtin && len(args) >= 3 {
		if i, ok := scrutineeAt[head.Sym.Name]; ok {
			return args[i]
		}
	}
	return nil
}

// An analysis is a use of Case.
type analysis struct {
	*call
	v          view
	scrutinees []*logic.Term
	relation   *logic.Term // nil if the step gives none
	related    *logic.Thm
}

// split goes by the cases of the next scrutinee, given equations for the earlier ones.
func (a analysis) split(ctx prove.Context, known []*logic.Thm) *logic.Thm {
	k := len(known)
	if k == len(a.scrutinees) {
		return logic.Cast(a.branch(ctx, known), a.v.Formula())
	}
	e := a.scrutinees[k]
	if k == 1 && e.Is(a.scrutinees[0]) {
		return a.split(ctx, append(known, known[0]))
	}
	z := logic.Fresh("z", e.Type)
	motive, marker := logic.Lam(z, logic.Imp(logic.Eq(e, z), a.v.Formula())), logic.Fresh("P", logic.Fun(e.Type, logic.Prop))
	generic := a.Lemma(caseLemmas[e.Type.Op.Name]).At(marker).Theorem()
	thm := logic.Inst(generic, logic.Binding{Var: marker, Term: motive})
	_, args := a.v.subjects()[k].Spine()
	for i, rest := 0, generic.Concl; i < 2; i, rest = i+1, rest.Arg {
		thm = feed(thm, a.constructor(ctx, known, rest.Fun.Arg, args[i]))
	}
	return feed(logic.Cast(logic.AllElim(thm, e), logic.Call(motive, e)), logic.Refl(e))
}

// constructor proves a case ∀fields. P value. The match's own branch names the fields.
func (a analysis) constructor(ctx prove.Context, known []*logic.Thm, kase, branch *logic.Term) *logic.Thm {
	if field := kase.Unary(logic.ForallSym); field != nil {
		ctx, x := ctx.FixAs(a.name(), a.v.name(branch.Hint("x"), len(known)), field.Domain())
		return logic.AllIntro(x, a.constructor(ctx, known, logic.Call(field, x), logic.Call(branch, x)))
	}
	eq := logic.Assume(logic.Eq(a.scrutinees[len(known)], kase.Arg))
	return logic.ImpIntro(eq.Concl, a.split(ctx.With("", eq), append(slices.Clip(known), eq)))
}

// branch proves the judgement once every scrutinee is known to be a constructor.
func (a analysis) branch(ctx prove.Context, known []*logic.Thm) *logic.Thm {
	if a.relation != nil {
		eq := logic.Cong(logic.Refl(a.relation), known...)
		related := logic.BetaNormal(logic.EqMP(eq, logic.Cast(a.related, eq.Concl.Fun.Arg)))
		simpler := logic.EqMP(prove.Conversion(simp.New(prove.Context{Scope: a.Scope}).Simplify).OrRefl(related.Concl), related)
		if simpler.Concl.Is(logic.Bot) {
			return prove.Absurd(simpler, a.v.Formula())
		} else if !simpler.Concl.Is(logic.Top) {
			ctx = ctx.With("", simpler)
		}
	}
	var equations []*logic.Thm
	for k, t := range a.v.subjects() {
		head, args := t.Spine()
		operands := mapped(args, logic.Refl)
		operands[scrutineeAt[head.Sym.Name]] = known[k]
		eq := logic.Cong(logic.Refl(head), operands...)
		equations = append(equations, logic.Trans(eq, logic.Conv(eq.Right(), new(logic.Reducer).Step(eq.Right()))))
	}
	return a.v.transport(equations, ctx.Open(a.v.on(mapped(equations, (*logic.Thm).Right)).Formula()))
}
