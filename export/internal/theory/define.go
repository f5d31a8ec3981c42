package theory

import (
	"slices"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// define declares a definition, and proves the equations that unfold it by a step.
func (t *Theory) define(d *syntax.Decl) {
	self, body := t.Scope.Definition(d)
	var params []*logic.Term
	inside := body
	for range d.Binders {
		var x *logic.Term
		x, inside = inside.Enter()
		params = append(params, x)
	}
	var cases []equation
	if d.Body.Op == syntax.Match {
		if compiled, equations := recursion(self, params, inside); compiled != nil {
			body, cases = compiled, equations
		}
	}
	if body.Has(self) {
		d.Pos.Fail("%s is recursive, but not structurally: its body must be a match on a parameter of type Nat or List, "+
			"and each call must pass the earlier parameters unchanged and then the smaller value. For guarded recursion, use fix", d.Name)
	}
	s := logic.NewDefinition(d.Name, body)
	entry := t.add(d, s)
	state := func(suffix string, vars []*logic.Term, proof *logic.Thm) {
		for _, x := range slices.Backward(vars) {
			proof = logic.AllIntro(x, proof)
		}
		lemma := logic.NewTheorem(d.Name+"."+suffix, proof.Concl, func() *logic.Thm { return proof })
		t.add(d, lemma)
		entry.Equations = append(entry.Equations, lemma)
	}
	constant := logic.Binding{Var: self, Term: s.Apply()}
	for _, c := range cases {
		proof := logic.Conv(c.left.Subst(constant), c.right.Subst(constant), s)
		if state(c.name, c.vars, proof); c.predecessor != nil && t.mode != Library {
			state("add_one", c.vars, atAddOne(proof, c.predecessor))
		}
	}
	if step := inside.Unary(logic.FixSym); step != nil {
		vars, proof := fixpointEquation(s, params, step)
		state("eq", vars, proof)
	}
}

// An equation gives a definition's value in one case.
type equation struct {
	name        string
	vars        []*logic.Term
	left, right *logic.Term
	predecessor *logic.Term // k, if the case is suc k
}

// atAddOne turns f (suc k) = t into f (k + 1) = t, which is how people write it.
func atAddOne(p *logic.Thm, k *logic.Term) *logic.Thm {
	sucEq := logic.AllElim(logic.Cite(logic.Builtin("suc_eq")), k)
	suc, sum := sucEq.Sides()
	left, _ := p.Sides()
	x := logic.Fresh("x", logic.Nat)
	same := logic.Cong(logic.Refl(logic.Lam(x, left.Replace(suc, x))), logic.Sym(sucEq))
	return logic.Trans(logic.Cast(same, logic.Eq(left.Replace(suc, sum), left)), p)
}

// recursion compiles a match on a parameter, in which self may be called on the
// smaller value, to a use of natrec or listrec. The later parameters may change in
// such a call. It returns nil if the match is on anything else.
func recursion(self *logic.Term, params []*logic.Term, match *logic.Term) (*logic.Term, []equation) {
	head, args := match.Spine()
	if len(args) != 3 || head.Sym.Name != "natrec" && head.Sym.Name != "listrec" || !slices.ContainsFunc(params, args[2].Is) {
		return nil, nil
	}
	x := args[2]
	i := slices.IndexFunc(params, x.Is)
	earlier, later := params[:i:i], params[i+1:]
	names, empty, constructor, arity := [2]string{"zero", "suc"}, logic.Number(0, logic.Nat), logic.Builtin("suc"), 1
	if x.Type.Op == logic.ListOp {
		names, empty, constructor, arity = [2]string{"nil", "cons"}, logic.List(x.Type.Args[0]), logic.Builtin("cons"), 2
	}
	var fields []*logic.Term
	step := args[1]
	for range arity {
		var field *logic.Term
		field, step = step.Enter()
		fields = append(fields, field)
	}
	_, step = step.Enter() // a match does not use the result of the recursion
	equationFor := func(name string, fields []*logic.Term, value, result *logic.Term) equation {
		left := logic.App(self, slices.Concat(earlier, []*logic.Term{value}, later)...)
		return equation{name, slices.Concat(earlier, fields, later), left, result.Subst(logic.Binding{Var: x, Term: value}), nil}
	}
	base, next := equationFor(names[0], nil, empty, args[0]), equationFor(names[1], fields, constructor.Apply(fields...), step)
	if x.Type.Is(logic.Nat) {
		next.predecessor = fields[0]
	}
	call := logic.App(self, append(earlier, fields[arity-1])...)
	result := logic.Fresh("rec", call.Type)
	stepFunction := logic.Lams(slices.Concat(fields, []*logic.Term{result}, later), next.right.Replace(call, result))
	return logic.Lams(params[:i+1], head.Sym.Apply(logic.Lams(later, base.right), stepFunction, x)), []equation{base, next}
}

// fixpointEquation proves f x̄ ȳ = t[▷(f x̄)/g], for f x̄ := fix g. λȳ. t.
func fixpointEquation(f *logic.Symbol, params []*logic.Term, step *logic.Term) ([]*logic.Term, *logic.Thm) {
	left := logic.App(f.Apply(), params...)
	unrolled := prove.Cited(logic.Builtin("fix_eq")).At(step).Theorem()
	proof := logic.Cast(unrolled, logic.Eq(left, logic.Call(step, logic.Next(left))), f)
	for proof.Right().Form == logic.LamForm {
		y, body := proof.Right().Enter()
		left, params = logic.App(left, y), append(slices.Clip(params), y)
		proof = logic.Cast(logic.Cong(proof, logic.Refl(y)), logic.Eq(left, body))
	}
	return params, proof
}
