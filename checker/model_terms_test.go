package checker_test

import (
	"maps"
	"math/rand/v2"
	"slices"

	"grcert/cert"
	"grcert/checker"
)

// The random terms may use these. The assumption is true, and gives later-elim premises.
const randomTheory = `
	(definition twice (fn f (-> A0 A0) (fn x A0 (f (f x)))))
	(definition repeat (fn x A0 (fix (fn s (Later (Str A0)) (scons x s)))))
	(definition soon (later bot))
	(assumption later_intro (all p Prop (=> p (later p))))`

var smallNumbers = map[string][]string{
	"Nat":  {"0", "1", "2", "3"},
	"Int":  {"0", "1", "2", "-1", "-3"},
	"Real": {"0", "1", "2", "-1", "1/2", "-2/3"},
}

// A termMaker draws well-typed terms, by way of the checker's records.
type termMaker struct {
	*checker.Replay
	*rand.Rand
	theory    *checker.Theory
	constants []*checker.Decl // each as often as it is to be drawn
	onlyTypes []*checker.Type // if not nil, no other type is drawn
}

func newTermMaker(seed uint64, favourites ...string) *termMaker {
	th := must(checker.Load(bundleOf(randomTheory), cert.Limits{}))
	g := &termMaker{Replay: checker.NewReplay(th), Rand: rand.New(rand.NewPCG(seed, 0)), theory: th}
	for _, d := range append(checker.Builtins(), th.Decls...) {
		if d.Sort == cert.Constant || d.Sort == cert.Definition {
			g.constants = append(g.constants, d)
		}
	}
	for _, name := range slices.Repeat(favourites, 3) {
		g.constants = append(g.constants, th.Lookup(name))
	}
	return g
}

func oneOf[T any](g *termMaker, items ...T) T { return items[g.IntN(len(items))] }

func (g *termMaker) op(name string, args ...*checker.Type) *checker.Type {
	record := []uint32{cert.TypeApp, g.Name(name)}
	for _, arg := range args {
		record = append(record, g.TypeIndex(arg))
	}
	return g.Type(record...)
}

// typ draws a small type of the given kind.
func (g *termMaker) typ(kind cert.Kind) *checker.Type {
	if g.onlyTypes != nil {
		return oneOf(g, g.onlyTypes...)
	}
	for {
		t := g.op(oneOf(g, "Bool", "Bool", "Bool", "Nat", "Nat", "Prop", "Int", "Real", "Unit"))
		if g.IntN(8) == 0 {
			t = g.Type(cert.TypeVar, 0, uint32(g.IntN(4)))
		}
		switch name := oneOf(g, "", "", "", "", "", "Str", "Str", "Later", "Later", "Box", "List", "D", "Prod", "Sum", "Fun"); name {
		case "":
		case "D":
			t = g.op(name, g.typ(cert.DiscreteKind))
		case "Box":
			t = g.op(name, g.typ(0))
		case "Prod", "Sum", "Fun":
			t = g.op(name, t, g.typ(0))
		default:
			t = g.op(name, t)
		}
		if t.Kind&kind == kind {
			return t
		}
	}
}

type typeMap map[*checker.Type]*checker.Type

func (sub typeMap) match(generic, t *checker.Type) bool {
	if generic.Op == nil {
		if sub[generic] == nil {
			sub[generic] = t
		}
		return sub[generic] == t && t.Kind&generic.Kind == generic.Kind
	}
	matches := generic.Op == t.Op
	for i, arg := range generic.Args {
		matches = matches && sub.match(arg, t.Args[i])
	}
	return matches
}

// instance applies sub to a type, and draws the images that it lacks.
func (g *termMaker) instance(generic *checker.Type, sub typeMap) *checker.Type {
	if generic.Op == nil {
		if sub[generic] == nil {
			sub[generic] = g.typ(generic.Kind)
		}
		return sub[generic]
	}
	var args []*checker.Type
	for _, arg := range generic.Args {
		args = append(args, g.instance(arg, sub))
	}
	return g.op(generic.Op.Name, args...)
}

func (g *termMaker) app(f *checker.Term, args ...*checker.Term) *checker.Term {
	for _, arg := range args {
		f = g.Term(cert.TermApp, g.TermIndex(f), g.TermIndex(arg))
	}
	return f
}

func (g *termMaker) lam(typ *checker.Type, body *checker.Term) *checker.Term {
	return g.Term(cert.TermLam, g.TypeIndex(typ), g.TermIndex(body))
}

func (g *termMaker) constant(name string, typ *checker.Type) *checker.Term {
	return g.Term(cert.TermConst, g.Name(name), g.TypeIndex(typ))
}

func (g *termMaker) numeral(text string, typ *checker.Type) *checker.Term {
	return g.Term(cert.TermNumeral, g.NumberIndex(text), g.TypeIndex(typ))
}

// call applies a constant at the instance that its arguments determine.
func (g *termMaker) call(name string, args ...*checker.Term) *checker.Term {
	generic, sub := g.theory.Lookup(name).Type, typeMap{}
	for i, rest := 0, generic; i < len(args); i, rest = i+1, rest.Args[1] {
		sub.match(rest.Args[0], args[i].Type)
	}
	return g.app(g.constant(name, g.instance(generic, sub)), args...)
}

// variable draws one of few, so that they meet. 0 and 16 have the same mark.
func (g *termMaker) variable(t *checker.Type) *checker.Term {
	return g.Term(cert.TermFree, oneOf[uint32](g, 0, 0, 1, 16), g.TypeIndex(t))
}

// A place is where a term is to stand.
type place struct {
	binders []*checker.Type // innermost first
	closed  bool            // free variables are to be avoided
}

func (g *termMaker) term(t *checker.Type, depth int, at place) *checker.Term {
	choice := g.IntN(12)
	switch {
	case depth <= 0 || choice == 0:
		return g.leaf(t, at)
	case choice == 1:
		x := g.typ(0)
		return g.app(g.abstraction(g.op("Fun", x, t), depth-1, at), g.term(x, depth-1, at))
	case choice < 10 && t.Op != nil && t.Op.Name == "Fun":
		return g.abstraction(t, depth, at)
	case choice < 7 && t.Op != nil && t.Op.Name == "Box":
		return g.Term(cert.TermBox, g.TermIndex(g.term(t.Args[0], depth-1, place{closed: true})))
	}
	for {
		// A constant whose result may be anything fits every type, and would crowd out the rest.
		c, count := oneOf(g, g.constants...), 0
		result := c.Type
		for ; result.Op != nil && result.Op.Name == "Fun" && (result.Op != t.Op || g.IntN(2) == 0); count++ {
			result = result.Args[1]
		}
		if sub := (typeMap{}); sub.match(result, t) && (result.Op != nil || g.IntN(4) == 0) {
			f := g.constant(c.Name, g.instance(c.Type, sub))
			for range count {
				f = g.app(f, g.term(f.Type.Args[0], depth-1, at))
			}
			return f
		}
	}
}

func (g *termMaker) abstraction(t *checker.Type, depth int, at place) *checker.Term {
	at.binders = append([]*checker.Type{t.Args[0]}, at.binders...)
	return g.lam(t.Args[0], g.term(t.Args[1], depth, at))
}

// leaf draws a variable or a constructor. Some types have no simple closed term, so
// that a box around this may be refused.
func (g *termMaker) leaf(t *checker.Type, at place) *checker.Term {
	for _, i := range g.Perm(len(at.binders)) {
		if at.binders[i] == t && g.IntN(5) > 0 {
			return g.Term(cert.TermBound, uint32(i), g.TypeIndex(t))
		}
	}
	if t.Op == nil || !at.closed && g.IntN(2) == 0 {
		return g.variable(t)
	}
	built := func(name string, parts ...*checker.Type) *checker.Term {
		typ := t
		for _, part := range slices.Backward(parts) {
			typ = g.op("Fun", part, typ)
		}
		f := g.constant(name, typ)
		for _, part := range parts {
			f = g.app(f, g.leaf(part, at))
		}
		return f
	}
	switch t.Op.Name {
	case "Nat", "Int", "Real":
		return g.numeral(oneOf(g, smallNumbers[t.Op.Name]...), t)
	case "Prop":
		return built(oneOf(g, "top", "bot", "soon"))
	case "Bool":
		return built(oneOf(g, "true", "false"))
	case "Unit":
		return built("tt")
	case "Prod":
		return built("pair", t.Args...)
	case "Sum":
		side := g.IntN(2)
		return built([]string{"inl", "inr"}[side], t.Args[side])
	case "List":
		if g.IntN(3) == 0 {
			return built("nil")
		}
		return built("cons", t.Args[0], t)
	case "Fun":
		return g.abstraction(t, 0, at)
	case "Box":
		return g.Term(cert.TermBox, g.TermIndex(g.leaf(t.Args[0], place{closed: true})))
	}
	return built(map[string]string{"Str": "repeat", "Later": "next", "D": "munit"}[t.Op.Name], t.Args[0])
}

// freeVariables lists those of the terms, in the order in which they are met.
func freeVariables(terms ...*checker.Term) (vars []*checker.Term) {
	eachPart(func(t *checker.Term) {
		if t.Form == checker.Free {
			vars = append(vars, t)
		}
	}, terms...)
	return vars
}

// typeVariables lists those of the terms, in the order of their kinds and numbers.
func typeVariables(terms ...*checker.Term) []*checker.Type {
	sub := typeMap{}
	eachPart(func(t *checker.Term) { sub.match(t.Type, t.Type) }, terms...)
	return slices.SortedFunc(maps.Keys(sub), func(a, b *checker.Type) int {
		return int(4*a.Index) + int(a.Kind) - int(4*b.Index) - int(b.Kind)
	})
}

func eachPart(visit func(*checker.Term), terms ...*checker.Term) {
	seen := map[*checker.Term]bool{nil: true}
	for len(terms) > 0 {
		t := terms[0]
		if terms = terms[1:]; !seen[t] {
			seen[t], terms = true, append(slices.Clip(terms), t.Fun, t.Arg)
			visit(t)
		}
	}
}

// closure returns ∀x̄. Ψ ⇒ φ, which is valid exactly if Ψ ⊢ φ is. It does its own
// abstraction, so as not to rely on the checker's.
func (g *termMaker) closure(hyps []*checker.Term, concl *checker.Term) *checker.Term {
	for _, h := range hyps {
		concl = g.call("imp", h, concl)
	}
	vars := freeVariables(concl)
	var bind func(t *checker.Term, depth int) *checker.Term
	bind = func(t *checker.Term, depth int) *checker.Term {
		switch t.Form {
		case checker.Free:
			return g.Term(cert.TermBound, uint32(depth+slices.Index(vars, t)), g.TypeIndex(t.Type))
		case checker.App:
			return g.app(bind(t.Fun, depth), bind(t.Arg, depth))
		case checker.Lam:
			return g.lam(t.Type.Args[0], bind(t.Arg, depth+1))
		}
		return t
	}
	closed := bind(concl, 0)
	for _, x := range vars {
		closed = g.call("forall", g.lam(x.Type, closed))
	}
	return closed
}

// allowed runs f, and reports whether the checker took all the records that it made.
func allowed(f func()) (ok bool) {
	defer func() {
		r := recover()
		if _, refused := r.(*cert.Error); r != nil && !refused {
			panic(r)
		}
	}()
	f()
	return true
}
