package checker

import (
	"math/big"

	"grcert/cert"
)

// A Form is the outermost construct of a term.
type Form uint8

// The forms, with the fields of Term that each one uses.
const (
	Bound   Form = iota // Index: a de Bruijn index
	Free                // Index: a variable is its Index and its Type
	Const               // Decl, at the instance Type
	Numeral             // Num; Index is for the checker's own use
	App                 // Fun and Arg
	Lam                 // Arg is the body; the variable's type is Type.Args[0]
	Box                 // Arg is the body, which is closed
)

// A Term is a well-typed term. Formulas are the terms of type Prop.
type Term struct {
	Fun, Arg *Term
	Type     *Type
	Decl     *Decl
	Num      *big.Rat
	Index    uint32
	Form     Form

	poly  bool   // it holds a type variable, perhaps under a box
	inert bool   // it is made of numerals and of constants that never reduce
	free  uint16 // the union of the marks of its free variables
	loose uint32 // the number of binders that it needs around it
	depth uint32
	id    uint32
	above *Term // the first term of its own store to have this one as its newest child
}

// summarise computes a term's summaries from its children's. None can overflow:
// loose is bounded by the depth limit when a bound variable is made.
func (t *Term) summarise() {
	t.poly = t.Type.poly
	for _, child := range [...]*Term{t.Fun, t.Arg} {
		if child != nil {
			t.poly = t.poly || child.poly
			t.free |= child.free
			t.loose = max(t.loose, child.loose)
			t.depth = max(t.depth, child.depth+1)
		}
	}
	switch t.Form {
	case Bound:
		t.loose = t.Index + 1
	case Free:
		t.free = 1 << (t.Index % 16)
	case Const:
		t.inert = t.Decl.arity == 0 && t.Decl.Sort == cert.Constant
	case App:
		t.inert = t.Fun.inert && t.Arg.inert
	case Lam:
		t.loose = max(t.loose, 1) - 1
	}
}

func (s *store) bound(index uint32, typ *Type) *Term {
	within(int(min(index, 1<<30)), min(s.limits.Depth, 1<<30-1), "depth")
	return s.intern(Term{Form: Bound, Index: index, Type: typ})
}

// constant returns c at a type that is an instance of its own, kinds respected.
func (s *store) constant(c *Decl, typ *Type) *Term {
	if !s.match(c.Type, typ, typeSubst{}) {
		fail(cert.CodeType, "expected %s at an instance of %v, found it at %v", c.Name, c.Type, typ)
	}
	return s.intern(Term{Form: Const, Decl: c, Type: typ})
}

// numeral reads a number in lowest terms that belongs to the given type.
func (s *store) numeral(text string, typ *Type) *Term {
	within(len(text), s.limits.Bits, "bits") // before the cost of reading it
	s.spend(len(text) + len(text)*len(text)/256)
	key := numeralKey{typ, text}
	for old := s; old != nil; old = old.parent {
		if t := old.numerals[key]; t != nil {
			return t
		}
	}
	n := cert.ParseNumber(text)
	if n == nil {
		fail(cert.CodeMalformed, "expected a decimal integer or fraction in lowest terms, found %+.40q", text)
	}
	within(bitsOf(n), s.limits.Bits, "bits")
	if !(typ.Op == realOp || n.IsInt() && (typ.Op == intOp || typ.Op == natOp && n.Sign() >= 0)) {
		fail(cert.CodeType, "%.40s is not a numeral of type %v", text, typ)
	}
	s.numerals[key] = s.allocate(numeralOf(n, typ))
	return s.numerals[key]
}

// numeralOf gives a natural number n below 2³⁰ the Index n+1, and any other the Index 0.
func numeralOf(n *big.Rat, typ *Type) Term {
	t := Term{Form: Numeral, Num: n, Type: typ, inert: true}
	if n.IsInt() && n.Sign() >= 0 && n.Num().BitLen() <= 30 {
		t.Index = uint32(n.Num().Uint64()) + 1
	}
	return t
}

// bitsOf returns the size of a number: its numerator's, for an integer.
func bitsOf(n *big.Rat) int { return n.Num().BitLen() + n.Denom().BitLen() - 1 }

// app applies f to each argument in turn.
func (s *store) app(f *Term, args ...*Term) *Term {
	for _, arg := range args {
		if f.Type.Op != funOp || f.Type.Args[0] != arg.Type {
			fail(cert.CodeType, "cannot apply %v, of type %v, to %v, of type %v", f, f.Type, arg, arg.Type)
		}
		f = s.intern(Term{Form: App, Fun: f, Arg: arg, Type: f.Type.Args[1]})
	}
	return f
}

// lam binds index 0 of body, every occurrence of which must have type typ.
func (s *store) lam(typ *Type, body *Term) *Term {
	s.rewriter(nil, func(t *Term, binders uint32) (*Term, bool) {
		if t.Form == Bound && t.Index == binders && t.Type != typ {
			fail(cert.CodeType, "a variable bound at type %v is used at type %v", typ, t.Type)
		}
		return t, t.loose <= binders
	}).rewrite(body, 0)
	return s.intern(Term{Form: Lam, Arg: body, Type: s.fun(typ, body.Type)})
}

func (s *store) box(body *Term) *Term {
	requireClosed(body, "the body of a box")
	return s.intern(Term{Form: Box, Arg: body, Type: s.typeApp(boxOp, body.Type)})
}

func requireClosed(t *Term, what string) {
	if t.free != 0 || t.loose != 0 {
		fail(cert.CodeScope, "%s must be closed, found %v", what, t)
	}
}

func requireFormula(t *Term) {
	if t.Type != propType {
		fail(cert.CodeType, "expected a formula, found %v, of type %v", t, t.Type)
	}
}

// equation returns the formula a = b.
func (s *store) equation(a, b *Term) *Term {
	eq := s.equalities[a.Type]
	if eq == nil {
		eq = s.constant(eqConst, s.fun(a.Type, s.fun(a.Type, propType)))
		s.equalities[a.Type] = eq
	}
	return s.app(eq, a, b)
}

// unary returns a if t is c a, and otherwise nil.
func (t *Term) unary(c *Decl) *Term {
	if t.Form == App && t.Fun.Decl == c {
		return t.Arg
	}
	return nil
}

// binary returns a and b from t, which must be c a b.
func (t *Term) binary(c *Decl, what string) (a, b *Term) {
	if t.Form != App || t.Fun.unary(c) == nil {
		fail(cert.CodeRule, "expected %s, found %v", what, t)
	}
	return t.Fun.Arg, t.Arg
}

// apply applies the instance of c that the arguments' types determine. Type
// variables that they leave open stand for themselves.
func (s *store) apply(c *Decl, args ...*Term) *Term {
	sub, typ := typeSubst{}, c.Type
	for _, arg := range args {
		if typ.Op == funOp && s.match(typ.Args[0], arg.Type, sub) {
			typ = typ.Args[1]
		}
	}
	return s.app(s.constant(c, s.substType(c.Type, sub)), args...)
}
