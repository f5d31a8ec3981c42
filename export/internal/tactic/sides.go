package tactic

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// A side says which terms of a judgement a rule takes apart. One derivation serves
// a construct's two-sided, left, right and unary rules; the figures show the first.
type side int

const (
	allSides side = iota
	leftSide
	rightSide
)

// registerSided registers the rules Name, Name-L and Name-R.
func registerSided(name string, takes clause, run func(*call, side) *logic.Thm) {
	for s, suffix := range []string{allSides: "", leftSide: "-L", rightSide: "-R"} {
		register(rule{name + suffix, takes, func(c *call) *logic.Thm { return run(c, side(s)) }})
	}
}

// A view is a judgement, of whose terms some are active and the rest are left alone.
type view struct {
	prove.Judgement
	active []int
}

// view returns the goal as a judgement. Beside those of call.judgement, the formulas
// t = u, All(s, t, …) and All(s, …) are taken as judgements on their two terms, or one.
func (c *call) view(s side) view {
	j, ok := prove.AsJudgement(c.Target)
	if head, args := c.Target.Spine(); !ok {
		switch n := c.streamsOf(head.Sym); {
		case head.Sym == logic.EqSym:
			j = prove.Relate(head, args...)
		case n > 0:
			j = prove.Relate(logic.App(head, args[:len(args)-n]...), args[len(args)-n:]...)
		default:
			j = c.judgement()
		}
	}
	if s == allSides {
		return view{j, []int{0, 1}[:len(j.Terms)]}
	}
	if len(j.Terms) != 2 {
		logic.Fail("%s needs a relational judgement t1 ~ t2 | φ; on t | φ, leave out the -L or -R", c.Step.Rule)
	}
	return view{j, []int{int(s - leftSide)}}
}

// streamsOf returns the number of streams that a constant of the All family takes, or 0.
func (c *call) streamsOf(constant *logic.Symbol) int {
	if constant == nil || !constant.Library {
		return 0
	}
	return map[string]int{"All1": 1, "All": 2, "AllShift": 2}[constant.Name]
}

// pick returns the active ones of a term for each side.
func (v view) pick(all []*logic.Term) (picked []*logic.Term) {
	for _, i := range v.active {
		picked = append(picked, all[i])
	}
	return picked
}

// put replaces the active ones of a term for each side.
func (v view) put(all, picked []*logic.Term) []*logic.Term {
	all = slices.Clone(all)
	for k, i := range v.active {
		all[i] = picked[k]
	}
	return all
}

func (v view) subjects() []*logic.Term { return v.pick(v.Terms) }

// on returns the same postcondition, of other active terms.
func (v view) on(terms []*logic.Term) view {
	v.Terms = v.put(v.Terms, terms)
	return v
}

// about returns a judgement on other active terms, of any types, whose postcondition
// is post of their results.
func (v view) about(terms []*logic.Term, post func(results []*logic.Term) *logic.Term) view {
	var results []*logic.Term
	for k, i := range v.active {
		results = append(results, logic.Fresh(v.Results[i].Name, terms[k].Type))
	}
	v.Terms, v.Results, v.Post = v.put(v.Terms, terms), v.put(v.Results, results), post(results)
	return v
}

// postOf returns the postcondition with these terms for the active results.
func (v view) postOf(values []*logic.Term) *logic.Term {
	return v.Post.Subst(bindings(v.pick(v.Results), values)...)
}

// closed puts the judgement's terms for the results that a term mentions.
func (v view) closed(t *logic.Term) *logic.Term { return t.Subst(bindings(v.Results, v.Terms)...) }

// property returns the postcondition as a function of the active terms.
func (v view) property() *logic.Term { return v.closed(logic.Lams(v.pick(v.Results), v.Post)) }

// transport proves the judgement from an equation t = u for each active term t,
// and a proof of the judgement on the terms u.
func (v view) transport(equations []*logic.Thm, proof *logic.Thm) *logic.Thm {
	eq := logic.Refl(logic.Lams(v.Results, v.Post))
	for i, t := range v.Terms {
		if k := slices.Index(v.active, i); k >= 0 {
			eq = logic.Cong(eq, equations[k])
		} else {
			eq = logic.Cong(eq, logic.Refl(t))
		}
	}
	return logic.EqMP(logic.Sym(eq), logic.Cast(proof, eq.Right()))
}

// name returns the default name of a variable that the k-th active term binds.
func (v view) name(hint string, k int) string { return sided(hint, k, len(v.active)) }

// variables returns a new variable for each of the active sides, of its term's type.
func (v view) variables(hint string, like []*logic.Term) (xs []*logic.Term) {
	for k, t := range like {
		xs = append(xs, logic.Fresh(v.name(hint, k), t.Type))
	}
	return xs
}

// condition elaborates a rule's argument, in which r1 and r2 stand for the values on
// the active sides and for the result on the other. A lone value is also called r.
func (c *call) condition(e *syntax.Expr, v view, values []*logic.Term) *logic.Term {
	inner := c.Context
	for i, value := range v.put(v.Results, values) {
		inner = inner.WithLocal(logic.ResultNames(len(v.Terms))[i], value)
	}
	if len(values) == 1 {
		inner = inner.WithLocal("r", values[0])
	}
	return inner.Term(e, logic.Prop)
}

// relation elaborates a rule's argument as a function of terms like these.
func (c *call) relation(e *syntax.Expr, v view, like []*logic.Term) *logic.Term {
	xs := v.variables("y", like)
	return logic.Lams(xs, v.closed(c.condition(e, v, xs)))
}

// optional returns the step's i-th argument, or nil if it is missing or is _.
func (c *call) optional(i int) *syntax.Expr {
	if i >= len(c.Step.Args) || c.Step.Args[i].Op == syntax.Wild {
		return nil
	}
	return c.Step.Args[i]
}

// generalised proves ∀xs. φ ⇒ ψ, where body proves ψ with φ as a hypothesis, which
// the next pattern after “as” names.
func (c *call) generalised(inner prove.Context, xs []*logic.Term, phi *logic.Term, body func(prove.Context) *logic.Thm) *logic.Thm {
	thm := logic.ImpIntro(phi, inner.Destruct(c.name(), logic.Assume(phi), body))
	for _, x := range slices.Backward(xs) {
		thm = logic.AllIntro(x, thm)
	}
	return thm
}

// feed applies an implication to proofs that are convertible to its premises.
func feed(thm *logic.Thm, proofs ...*logic.Thm) *logic.Thm {
	for _, proof := range proofs {
		thm = logic.ImpElim(thm, logic.Cast(proof, thm.Concl.Fun.Arg))
	}
	return thm
}

func bindings(vars, values []*logic.Term) (all []logic.Binding) {
	for i, x := range vars {
		all = append(all, logic.Binding{Var: x, Term: values[i]})
	}
	return all
}

func foralls(xs []*logic.Term, phi *logic.Term) *logic.Term {
	for _, x := range slices.Backward(xs) {
		phi = logic.Forall(x, phi)
	}
	return phi
}

func mapped[T, U any](items []T, f func(T) U) (images []U) {
	for _, item := range items {
		images = append(images, f(item))
	}
	return images
}

func zipped(ts, us []*logic.Term, f func(t, u *logic.Term) *logic.Term) (images []*logic.Term) {
	for i, t := range ts {
		images = append(images, f(t, us[i]))
	}
	return images
}

func funOf(t *logic.Term) *logic.Term      { return t.Fun }
func argOf(t *logic.Term) *logic.Term      { return t.Arg }
func firstOf(t *logic.Term) *logic.Term    { return t.Fun.Arg }
func applyTo(f, x *logic.Term) *logic.Term { return logic.App(f, x) }
func callOn(f, x *logic.Term) *logic.Term  { return logic.Call(f, x) }
