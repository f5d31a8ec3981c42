package checker_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

// A normaliser is section 7 of SPEC.md, as plainly as it can be written: it substitutes,
// shares nothing, evaluates every argument, and expands every function by η.
type normaliser struct {
	*deriver
	unfold []any // the names of definitions
	fuel   int
	fired  map[string]int
}

func spine(t *checker.Term) (head *checker.Term, args []*checker.Term) {
	for ; t.Form == checker.App; t = t.Fun {
		args = slices.Insert(args, 0, t.Arg)
	}
	return t, args
}

func (n *normaliser) index(i int, typ *checker.Type) *checker.Term {
	return n.Term(cert.TermBound, uint32(i), n.TypeIndex(typ))
}

func (n *normaliser) box(t *checker.Term) *checker.Term { return n.Term(cert.TermBox, n.TermIndex(t)) }

// mapLoose replaces each loose index, which f is given with the number of binders around it.
func (n *normaliser) mapLoose(t *checker.Term, binders int, f func(x *checker.Term, binders int) *checker.Term) *checker.Term {
	n.burn()
	switch {
	case t.Form == checker.Bound && int(t.Index) >= binders:
		return f(t, binders)
	case t.Form == checker.App:
		return n.app(n.mapLoose(t.Fun, binders, f), n.mapLoose(t.Arg, binders, f))
	case t.Form == checker.Lam:
		return n.lam(t.Type.Args[0], n.mapLoose(t.Arg, binders+1, f))
	}
	return t
}

func (n *normaliser) burn() {
	if n.fuel--; n.fuel < 0 {
		panic(cert.PastLimit("fuel", 0))
	}
}

func (n *normaliser) shift(t *checker.Term, by int) *checker.Term {
	return n.mapLoose(t, 0, func(x *checker.Term, _ int) *checker.Term { return n.index(int(x.Index)+by, x.Type) })
}

func (n *normaliser) beta(lam, arg *checker.Term) *checker.Term {
	return n.mapLoose(lam.Arg, 0, func(x *checker.Term, binders int) *checker.Term {
		if int(x.Index) == binders {
			return n.shift(arg, binders)
		}
		return n.index(int(x.Index)-1, x.Type)
	})
}

func (n *normaliser) retype(t *checker.Term, sub typeMap) *checker.Term {
	switch typ := n.instance(t.Type, sub); t.Form {
	case checker.Bound:
		return n.index(int(t.Index), typ)
	case checker.Const:
		return n.constant(t.Decl.Name, typ)
	case checker.App:
		return n.app(n.retype(t.Fun, sub), n.retype(t.Arg, sub))
	case checker.Lam:
		return n.lam(typ.Args[0], n.retype(t.Arg, sub))
	case checker.Box:
		return n.box(n.retype(t.Arg, sub))
	}
	return t
}

func (n *normaliser) normal(t *checker.Term) *checker.Term {
	n.burn()
	head, args := spine(t)
	switch {
	case t.Type.Op != nil && t.Type.Op.Name == "Fun":
		return n.lam(t.Type.Args[0], n.normal(n.app(n.shift(t, 1), n.index(0, t.Type.Args[0]))))
	case head.Form == checker.Lam:
		return n.normal(n.app(n.beta(head, args[0]), args[1:]...))
	case head.Form == checker.Box:
		return n.box(n.normal(head.Arg))
	case head.Decl != nil && slices.Contains(n.unfold, any(head.Decl.Name)):
		sub := typeMap{}
		sub.match(head.Decl.Type, head.Type)
		return n.normal(n.app(n.retype(head.Decl.Body, sub), args...))
	}
	for i, arg := range args {
		args[i] = n.normal(arg)
	}
	if head.Decl != nil && len(args) > 0 {
		if reduct := n.reduct(head, args, t.Type); reduct != nil {
			n.fired[head.Decl.Name]++
			return n.normal(reduct)
		}
	}
	return n.app(head, args...)
}

// reduct applies the table of reductions to a constant on all of its arguments, or returns nil.
func (n *normaliser) reduct(c *checker.Term, a []*checker.Term, typ *checker.Type) *checker.Term {
	name, subject := c.Decl.Name, a[0]
	if name == "case" || name == "natrec" || name == "listrec" {
		subject = a[2]
	}
	constructor, parts := spine(subject)
	if constructor.Decl != nil {
		name += " " + constructor.Decl.Name
	}
	switch {
	case name == "cond true":
		return n.app(a[1], a[3:]...)
	case name == "cond false":
		return n.app(a[2], a[3:]...)
	case name == "fst pair":
		return n.app(parts[0], a[1:]...)
	case name == "snd pair":
		return n.app(parts[1], a[1:]...)
	case name == "case inl":
		return n.app(n.app(a[0], parts[0]), a[3:]...)
	case name == "case inr":
		return n.app(n.app(a[1], parts[0]), a[3:]...)
	case name == "listrec nil", name == "natrec" && subject.Num != nil && subject.Num.Sign() == 0:
		return n.app(a[0], a[3:]...)
	case name == "natrec" && subject.Num != nil:
		parts = []*checker.Term{n.numeral(new(big.Rat).Sub(subject.Num, big.NewRat(1, 1)).RatString(), subject.Type)}
		fallthrough
	case name == "natrec suc", name == "listrec cons":
		return n.app(n.app(n.app(a[1], parts...), n.app(c, a[0], a[1], parts[len(parts)-1])), a[3:]...)
	case name == "unbox" && subject.Form == checker.Box:
		return n.app(subject.Arg, a[1:]...)
	case a[0].Num != nil && a[len(a)-1].Num != nil:
		return n.calculated(name[strings.Index(name, ".")+1:], a[0].Num, a[len(a)-1].Num, typ)
	}
	return nil
}

func (n *normaliser) calculated(operation string, x, y *big.Rat, typ *checker.Type) *checker.Term {
	z := new(big.Rat)
	switch operation {
	case "eqb", "le":
		holds := x.Cmp(y) == 0 || operation == "le" && x.Cmp(y) < 0
		return n.constant(map[bool]string{true: "true", false: "false"}[holds], typ)
	case "suc":
		z.Add(x, big.NewRat(1, 1))
	case "add":
		z.Add(x, y)
	case "mul":
		z.Mul(x, y)
	case "neg":
		z.Sub(z, x)
	case "ofNat", "ofInt":
		z.Set(x)
	case "inv":
		if x.Sign() != 0 {
			z.Quo(big.NewRat(1, 1), x)
		}
	default:
		return nil
	}
	return n.numeral(z.RatString(), typ)
}

// mutant returns t with one part drawn afresh.
func (n *normaliser) mutant(t *checker.Term, at place) *checker.Term {
	switch choice := n.IntN(7); {
	case t.Form == checker.App && choice > 3:
		return n.app(n.mutant(t.Fun, at), t.Arg)
	case t.Form == checker.App && choice > 0:
		return n.app(t.Fun, n.mutant(t.Arg, at))
	case t.Form == checker.Lam:
		at.binders = slices.Insert(slices.Clone(at.binders), 0, t.Type.Args[0])
		return n.lam(t.Type.Args[0], n.mutant(t.Arg, at))
	case t.Form == checker.Box && choice > 0:
		return n.box(n.mutant(t.Arg, place{closed: true}))
	}
	return n.term(t.Type, n.IntN(2), at)
}

// lookedUp draws (λx. table) u, for which the checker has a short cut.
func (n *normaliser) lookedUp(typ *checker.Type, depth int, at place) *checker.Term {
	nat, inside := n.op("Nat"), at
	inside.binders = slices.Insert(slices.Clone(at.binders), 0, nat)
	return n.app(n.lam(nat, n.table(typ, depth, inside)), n.term(nat, n.IntN(2), at))
}

// table draws a tree of tests, most of them x ≤ k for the nearest variable x.
func (n *normaliser) table(typ *checker.Type, depth int, at place) *checker.Term {
	nat := n.op("Nat")
	x, k := n.index(0, nat), n.numeral(oneOf(n.termMaker, smallNumbers["Nat"]...), nat)
	switch choice := n.IntN(8); {
	case depth == 0:
		return n.term(typ, n.IntN(2), at)
	case choice == 0:
		return n.lookedUp(typ, depth, at)
	case choice == 1:
		x = n.leaf(nat, at)
	case choice == 2:
		k = n.leaf(nat, at)
	}
	return n.call("cond", n.call("Nat.le", x, k), n.table(typ, depth-1, at), n.table(typ, depth-1, at))
}

// conv must accept two terms exactly if the normaliser gives them one form. They are
// compared as text, so as not to rely on the checker's sharing.
func TestConversionAgreesWithANaiveNormaliser(t *testing.T) {
	t.Parallel()
	computing := strings.Fields(`cond fst snd case natrec listrec unbox suc eqb Nat.add Nat.mul Nat.le
		Int.add Int.mul Int.neg Int.le Int.ofNat Real.add Real.mul Real.neg Real.inv Real.le Real.ofInt`)
	fired, verdicts := map[string]int{}, map[bool]int{}
	for seed := range *modelSeeds {
		for batch := range uint64(8) {
			g := newTermMaker(8*seed+batch, append(computing, "twice", "twice")...)
			n := &normaliser{deriver: &deriver{termMaker: g, applied: map[string]int{}}, fired: fired}
			n.unfold = []any{"twice", "clamp", "soon", "map", "later", "repeat", "and"}[:batch]
			for range 30 {
				n.compareNear(t, verdicts)
			}
		}
	}
	t.Log(verdicts, fired)
	if min(verdicts[true], verdicts[false]) < (verdicts[true]+verdicts[false])/5 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
	for _, name := range computing {
		if fired[name] == 0 {
			t.Errorf("%s was never reduced", name)
		}
	}
}

// compareNear draws a term, and offers conv its normal form and some near misses.
func (n *normaliser) compareNear(t *testing.T, verdicts map[bool]int) {
	var terms, forms []*checker.Term
	n.fuel = 20_000
	allowed(func() { // until the fuel runs out, or a box cannot be closed
		at := place{closed: n.IntN(2) == 0}
		term := n.term(n.typ(0), 1+n.IntN(4), at)
		if n.IntN(6) == 0 {
			term = n.lookedUp(n.typ(0), 2, at)
		}
		for term.Form == checker.App && n.IntN(3) == 0 { // a constant may be short of arguments
			term = term.Fun
		}
		form := n.normal(term)
		terms, forms = append(terms, term, form), append(forms, form, form)
		for _, original := range []*checker.Term{term, term, term, form, form} {
			other := n.mutant(original, at)
			terms, forms = append(terms, other), append(forms, n.normal(other))
		}
	})
	for i := range terms {
		for j := range terms[:i] {
			want := forms[i].Plain(1<<20) == forms[j].Plain(1<<20)
			got := allowed(func() { n.step(cert.StepConv, append([]any{terms[i], terms[j]}, n.unfold...)...) })
			if verdicts[want]++; got != want {
				t.Fatalf("conv with %v says %v of\n%v\n%v\nwhose normal forms are\n%v\n%v", n.unfold, got, terms[i], terms[j], forms[i], forms[j])
			}
		}
	}
}
