package auto

import (
	"slices"

	"grcert/export/internal/arith"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/simp"
)

// Compute returns the conversion that replaces each closed piece of data by its
// value, with every definition unfolded. It also unfolds each closed, constant,
// defined predicate.
func Compute(c prove.Context) prove.Conversion {
	var compute prove.Conversion
	compute = func(t *logic.Term) *logic.Thm {
		switch f := t.Head(); {
		case f != t && f.Form == logic.LamForm:
			return compute.Then(t, prove.Beta(t))
		case !t.Closed() || isValue(t):
		case isData(t.Type):
			if eq := evaluate(c, t); eq != nil {
				return eq
			}
		case t.Type.Is(logic.Prop) && f.Sym != nil && f.Sym.Body != nil && !f.Sym.Builtin && prove.NonConstant(t) == nil:
			_, args := t.Spine()
			return compute.Then(t, logic.Conv(t, logic.Call(f.Unfolded(), args...), f.Sym))
		}
		return prove.Conversion(step).Then(t, compute.Parts(t))
	}
	return compute
}

// step reduces an if, a projection or a match whose subject is known.
func step(t *logic.Term) *logic.Thm {
	if reduced := new(logic.Reducer).Whnf(t); reduced != t {
		return logic.Conv(t, reduced)
	}
	return nil
}

func isData(t *logic.Type) bool {
	if t.Op == logic.ProdOp || t.Op == logic.SumOp || t.Op == logic.ListOp {
		return !slices.ContainsFunc(t.Args, func(arg *logic.Type) bool { return !isData(arg) })
	}
	return arith.IsNumber(t) || t.Is(logic.Bool) || t.Is(logic.Unit)
}

var constructors = []string{"tt", "true", "false", "pair", "inl", "inr", "nil", "cons"}

func isValue(t *logic.Term) bool {
	f, args := t.Spine()
	if f.Sym == nil || !f.Sym.Builtin || !slices.Contains(constructors, f.Sym.Name) {
		return t.Form == logic.NumeralForm
	}
	return !slices.ContainsFunc(args, func(arg *logic.Term) bool { return !isValue(arg) })
}

// Conversion cannot run the first of these, and runs the second in unary.
var (
	chosen = []string{"Int.div", "Int.mod", "Int.toNat"}
	unary  = []string{"Nat.sub", "Nat.div", "Nat.mod"}
)

// evaluate proves t = v for a value v, or returns nil. The functions that conversion
// is bad at are applied by lemmas, between rounds of conversion. But a recursion that
// waits for one of them may never finish its round, and then the unary ones unfold too.
func evaluate(c prove.Context, t *logic.Term) (eq *logic.Thm) {
	if logic.Catch(func() { eq = evaluateWithout(c, t, slices.Concat(chosen, unary)) }) != nil {
		eq = evaluateWithout(c, t, chosen)
	}
	return eq
}

// compare evaluates eqb on two values. Conversion does so on numerals only.
func compare(c prove.Context, a, b *logic.Term) *logic.Thm {
	switch {
	case a.Is(b):
		return c.Lemma("eqb_self").At(a).Theorem()
	case a.Type.Is(logic.Bool):
		return c.Mono("eqb_"+b.Sym.Name+"_right", []*logic.Term{a})
	}
	return c.Lemma("eqb_of_ne").At(a, b).Using(simp.New(c).Prove(logic.Not(logic.Eq(a, b)))).Theorem()
}

func evaluateWithout(c prove.Context, t *logic.Term, opaque []string) *logic.Thm {
	apply := prove.Conversion(func(u *logic.Term) *logic.Thm {
		if a, b := u.Binary(logic.EqbSym); a != nil && isValue(a) && isValue(b) {
			return compare(c, a, b)
		}
		return arith.Evaluate(c, u)
	})
	r := logic.Reducer{Unfold: func(s *logic.Symbol) bool { return !s.Library || !slices.Contains(opaque, s.Name) }}
	eq := logic.Refl(t)
	for {
		normal := r.Normal(eq.Right())
		if eq = logic.Trans(eq, logic.Conv(eq.Right(), normal, slices.Clone(r.Unfolded)...)); isValue(normal) {
			return eq
		}
		applied := apply.Outermost(normal)
		if applied == nil {
			return nil
		}
		eq = logic.Trans(eq, applied)
	}
}
