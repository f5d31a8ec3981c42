package view

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"grcert/cert"
	"grcert/export/internal/library"
	"grcert/export/internal/logic"
)

// A generator makes well-typed terms from every constant and every notation.
type generator struct {
	*rand.Rand
	constants []*logic.Symbol
	anything  *logic.Symbol // of every type
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 8)), anything: logic.NewConstant("anything", logic.TypeVar("A", 0))}
	g.constants = slices.DeleteFunc(logic.Builtins(), func(s *logic.Symbol) bool { return s.Type == nil })
	for _, name := range []string{"All", "All1", "AllShift", "markov", "Nat.sub"} {
		if s := library.Scope().Library(name); s != nil {
			g.constants = append(g.constants, s)
		}
	}
	return g
}

func pick[T any](g *generator, items ...T) T { return items[g.IntN(len(items))] }

func (g *generator) typ(kind cert.Kind, depth int) *logic.Type {
	for {
		t := pick(g, logic.Prop, logic.Unit, logic.Bool, logic.Bool, logic.Nat, logic.Int, logic.Real,
			logic.NumberedTypeVar(g.IntN(2), cert.Kind(g.IntN(4))))
		if op := pick(g, logic.FunOp, logic.ProdOp, logic.SumOp, logic.ListOp, logic.StrOp, logic.LaterOp, logic.BoxOp, logic.DistOp); depth > 0 && g.IntN(3) == 0 {
			var args []*logic.Type
			for _, param := range op.Params {
				args = append(args, g.typ(param.Kind, depth-1))
			}
			t = op.Of(args...)
		}
		if t.Has(kind) {
			return t
		}
	}
}

// lambda names its variable as a careless or a hostile bundle might.
func (g *generator) lambda(from *logic.Type, scope []*logic.Term, body func([]*logic.Term) *logic.Term) *logic.Term {
	x := logic.Fresh(pick(g, "x", "x", "y", "z", "z", "_", "r", "r1", "r2", "top", "true", "markov", "All", "in", "theorem", "φ", "х", "a.b", "1", ""), from)
	return logic.Lam(x, body(append(slices.Clip(scope), x)))
}

func (g *generator) term(typ *logic.Type, scope []*logic.Term, depth int) *logic.Term {
	for range 40 {
		if t := g.try(typ, scope, depth); t != nil {
			return t
		}
	}
	return g.anything.At(typ)
}

func (g *generator) try(typ *logic.Type, scope []*logic.Term, depth int) *logic.Term {
	at := func(typ *logic.Type) func([]*logic.Term) *logic.Term {
		return func(scope []*logic.Term) *logic.Term { return g.term(typ, scope, depth-1) }
	}
	boxable := slices.DeleteFunc(slices.Clone(scope), func(x *logic.Term) bool { return !x.Type.Has(cert.ConstantKind) })
	switch choice := g.IntN(20); {
	case typ.Op == logic.FunOp && choice < 15:
		return g.lambda(typ.Args[0], scope, func(scope []*logic.Term) *logic.Term { return g.term(typ.Args[1], scope, depth) })
	case choice < 4 && len(scope) > 0:
		return g.applied(pick(g, scope...), typ, scope, depth)
	case choice == 4 && (typ.Is(logic.Nat) || typ.Is(logic.Int) || typ.Is(logic.Real)):
		n := big.NewRat(pick[int64](g, 0, 1, 2, -1, -3), pick[int64](g, 1, 1, 4))
		if typ.Is(logic.Real) || n.IsInt() && (n.Sign() >= 0 || typ.Is(logic.Int)) {
			return logic.Numeral(n, typ)
		}
	case choice == 5 && depth > 0 && typ.Op == logic.BoxOp:
		return logic.Box(at(typ.Args[0])(boxable))
	case choice == 6 && depth > 0 && typ.Is(logic.Prop):
		return logic.Always(at(typ)(boxable))
	case choice == 7 && depth > 0 && g.IntN(8) == 0:
		return logic.Prev(at(logic.LaterOp.Of(typ))(boxable))
	case choice == 8 && depth > 0 && g.IntN(4) == 0:
		from := g.typ(0, 1)
		return logic.App(g.lambda(from, scope, at(typ)), at(from)(scope))
	case choice == 9 && depth > 0 && (typ.Is(logic.Prop) || typ.Op == logic.LaterOp):
		from, inside, delay := g.typ(0, 1), typ, logic.LaterWith
		if typ.Op == logic.LaterOp {
			inside, delay = typ.Args[0], logic.Delay
		}
		x, body := g.lambda(from, scope, at(inside)).Enter()
		return delay([]logic.Binding{{Var: x, Term: at(logic.LaterOp.Of(from))(scope)}}, body)
	case choice > 9:
		c := pick(g, g.constants...)
		result, sub := c.Type, logic.TypeSubst{}
		for result.Op == logic.FunOp && g.IntN(12) > 0 {
			result = result.Args[1]
		}
		if !sub.Match(result, typ) || result.Op == nil && g.IntN(4) > 0 {
			return nil
		}
		for _, v := range c.Type.Vars(nil) {
			if sub[v.Key] == nil {
				sub[v.Key] = g.typ(v.Kind, 1)
			}
		}
		return g.applied(c.At(c.Type.Subst(sub)), typ, scope, depth)
	}
	return nil
}

// applied gives f arguments until it has the type, or returns nil if it never will.
func (g *generator) applied(f *logic.Term, typ *logic.Type, scope []*logic.Term, depth int) *logic.Term {
	for rest := f.Type; !rest.Is(typ); rest = rest.Args[1] {
		if rest.Op != logic.FunOp || depth <= 0 {
			return nil
		}
	}
	for !f.Type.Is(typ) {
		f = logic.App(f, g.term(f.Domain(), scope, depth-1))
	}
	return f
}

func TestRandomTermsReadBack(t *testing.T) {
	for seed := range uint64(8) {
		g := newGenerator(seed)
		var symbols []*logic.Symbol
		for i := range 150 {
			name, depth := fmt.Sprint("t", i), 1+i%4
			statement := logic.ForallSym.Apply(g.lambda(g.typ(0, 2), nil, func(scope []*logic.Term) *logic.Term { return g.term(logic.Prop, scope, depth) }))
			symbols = append(symbols, logic.NewAssumption(name, statement))
			body := g.term(logic.Fun(g.typ(0, 1), g.typ(0, 2)), nil, depth)
			_ = logic.Catch(func() { symbols = append(symbols, logic.NewDefinition(name+"'", body)) }) // it may hide a type variable
		}
		requireRoundTrip(t, theoryOf(t, symbols...), 30+10*int(seed))
	}
}
