package logic

import (
	"strconv"
	"strings"

	"grcert/export/internal/syntax"
)

// A Notation turns terms back into the paper's notation. The result is meant to
// elaborate to the same term, but only reading it back shows that it does.
type Notation struct {
	Types Detail
	// Unboxed holds the keys of variables x′ : □A that stand for the x : A of Δ.
	Unboxed map[Key]bool

	taken map[string]int // names that a new variable must not have
	room  int
}

// A Detail says how many types a Notation shows.
type Detail int

// From the least to the most.
const (
	NoTypes         Detail = iota
	QuantifierTypes        // of the variables of ∀ and ∃
	BinderTypes            // of the variables of every λ and fix too
	AllTypes               // of every numeral and polymorphic constant too
)

// notationRoom bounds the subterms that are shown; the rest become “…”.
const notationRoom = 4000

func (t *Type) String() string { return t.Expr().TypeString() }

func (t *Term) String() string { return new(Notation).Expr(t).String() }

func name(s string) *syntax.Expr { return &syntax.Expr{Op: syntax.Name, Name: s} }

func node(op syntax.Op, args ...*syntax.Expr) *syntax.Expr { return &syntax.Expr{Op: op, Args: args} }

// Expr returns the type in the paper's notation.
func (t *Type) Expr() *syntax.Expr {
	room := notationRoom
	return t.expr(&room)
}

func (t *Type) expr(room *int) *syntax.Expr {
	if *room--; *room < 0 {
		return name("…")
	}
	if t.Op == nil {
		return name(t.Name)
	}
	var args []*syntax.Expr
	for _, arg := range t.Args {
		args = append(args, arg.expr(room))
	}
	ops := map[*Symbol]syntax.Op{FunOp: syntax.Arrow, SumOp: syntax.Add, ProdOp: syntax.Tuple, LaterOp: syntax.Later, BoxOp: syntax.Always}
	switch {
	case ops[t.Op] != "":
		return node(ops[t.Op], args...)
	case args == nil:
		return name(t.Op.Name)
	}
	return node(syntax.App, append([]*syntax.Expr{name(t.Op.Name)}, args...)...)
}

// Expr returns the term in the paper's notation.
func (n *Notation) Expr(t *Term) *syntax.Expr {
	n.taken, n.room = map[string]int{}, notationRoom
	if n.Unboxed == nil {
		n.Unboxed = map[Key]bool{}
	}
	t.Walk(func(u *Term) bool {
		if u.Form == FreeForm {
			n.taken[u.Name] = 1
		} else if u.Form == ConstForm {
			n.taken[u.Sym.Name] = 1
		}
		return true
	})
	return n.formula(t)
}

// enter opens a function with a variable whose name hides nothing. The caller
// gives the name back with leave.
func (n *Notation) enter(f *Term, hint string) (x, body *Term) {
	if hint = f.Hint(hint); !syntax.IsVariable(hint) || strings.ContainsFunc(hint, confusable) {
		hint = defaultName(f.Domain())
	}
	unique := hint
	for i := 1; n.taken[unique] > 0; i++ {
		unique = strings.TrimRight(hint, "0123456789") + strconv.Itoa(i)
	}
	n.taken[unique]++
	x = Fresh(unique, f.Domain())
	return x, Call(f, x)
}

// confusable reports whether a letter could pass for another. A bundle's names for
// its bound variables are unchecked, so only ASCII and distinct Greek are shown.
func confusable(r rune) bool {
	return r > 'z' && !strings.ContainsRune("αβγδεζηθμξπστφχψωℓΓΔΘΞΠΣΦΨΩ", r)
}

func (n *Notation) leave(xs ...*Term) {
	for _, x := range xs {
		n.taken[x.Name]--
	}
}

func defaultName(t *Type) string {
	names := map[*Symbol]string{FunOp: "f", ListOp: "l", StrOp: "s", DistOp: "d", Prop.Op: "p", Bool.Op: "b", Nat.Op: "n"}
	if names[t.Op] == "" {
		return "x"
	}
	return names[t.Op]
}

// under opens count λs of f, or returns nil if f has fewer. It formats the body
// with show, and gives each variable its type if typed is set.
func (n *Notation) under(op syntax.Op, f *Term, count int, typed bool, show func(*Term) *syntax.Expr) *syntax.Expr {
	if f.lambdas() < count {
		return nil
	}
	e := node(op)
	for range count {
		var x *Term
		x, f = n.enter(f, "")
		defer n.leave(x)
		e.Binders = append(e.Binders, n.binder(x, typed))
	}
	e.Args = []*syntax.Expr{show(f)}
	return e
}

func (t *Term) lambdas() (count int) {
	for ; t.Form == LamForm; t = t.Arg {
		count++
	}
	return count
}

func (n *Notation) binder(x *Term, typed bool) *syntax.Binder {
	b := &syntax.Binder{Pattern: name(x.Name)}
	if typed {
		b.Type = x.Type.Expr()
	}
	return b
}

// from gives each of e's binders the term that it is drawn from.
func (n *Notation) from(e *syntax.Expr, sources ...*Term) *syntax.Expr {
	if e != nil {
		for i, source := range sources {
			e.Binders[i].From = n.term(source)
		}
	}
	return e
}

// merged joins ∀x. ∀y. φ into ∀x y. φ.
func merged(e *syntax.Expr) *syntax.Expr {
	if e != nil && e.Args[0].Op == e.Op {
		e.Binders, e.Args = append(e.Binders, e.Args[0].Binders...), e.Args[0].Args
	}
	return e
}

// formula formats a term where a formula is expected, so that b = true is b.
func (n *Notation) formula(t *Term) *syntax.Expr {
	b, value := t.Binary(EqSym)
	if b == nil || !b.Type.Is(Bool) || n.room < 0 {
		return n.term(t)
	}
	if x, y := b.comparison(); x != nil && value.Is(False) {
		return node(syntax.Lt, n.term(y), n.term(x))
	}
	if head := b.Head(); value.Is(True) && head.Sym != CondSym && head.Form != LamForm && !b.Is(True) && !b.Is(False) {
		return n.term(b)
	}
	return n.term(t)
}

// comparison returns x and y if the term is x ≤ y.
func (t *Term) comparison() (x, y *Term) {
	if c := t.Head().Sym; c != nil && c.Builtin && strings.HasSuffix(c.Name, ".le") {
		return t.Binary(c)
	}
	return nil, nil
}

// test formats a term where a Bool is expected, so that eqb is = and cond is ∧ or ∨.
func (n *Notation) test(t *Term) *syntax.Expr {
	if a, b := t.Binary(EqbSym); a != nil {
		return node(syntax.Eq, n.term(a), n.term(b))
	}
	switch args := t.Args(CondSym, 3); {
	case args == nil || n.room < 0:
	case args[1].Is(False) && args[2].Is(True):
		if x, y := args[0].comparison(); x != nil {
			return node(syntax.Lt, n.term(y), n.term(x))
		}
		return node(syntax.Not, n.test(args[0]))
	case args[2].Is(False):
		n.room--
		return node(syntax.And, n.test(args[0]), n.test(args[1]))
	case args[1].Is(True):
		n.room--
		return node(syntax.Or, n.test(args[0]), n.test(args[2]))
	}
	return n.term(t)
}

func (n *Notation) term(t *Term) *syntax.Expr {
	if n.room--; n.room < 0 {
		return name("…")
	}
	switch t.Form {
	case BoundForm:
		return name("#" + strconv.Itoa(int(t.Index)))
	case FreeForm:
		if n.Unboxed[t.Key] {
			return node(syntax.Box, name(t.Name))
		}
		return name(t.Name)
	case NumeralForm:
		return n.typed(numeral(t), t, true)
	case LamForm:
		return merged(n.under(syntax.Lam, t, 1, n.Types >= BinderTypes, n.term))
	}
	if e := n.sugar(t); e != nil {
		return e
	}
	if t.Form == ConstForm {
		e := name(t.Sym.Name)
		if first, _, _ := strings.Cut(e.Name, "."); syntax.IsKeyword(first) {
			e.Op = syntax.Constant
		}
		return n.typed(e, t, t.Sym.Type.Poly)
	}
	f := n.term(t.Fun)
	if f.Op == syntax.App {
		return node(syntax.App, append(f.Args, n.term(t.Arg))...)
	}
	return node(syntax.App, f, n.term(t.Arg))
}

func (n *Notation) typed(e *syntax.Expr, t *Term, ambiguous bool) *syntax.Expr {
	if ambiguous && n.Types >= AllTypes {
		return node(syntax.Typed, e, t.Type.Expr())
	}
	return e
}

func numeral(t *Term) *syntax.Expr {
	digits, negative := strings.CutPrefix(t.Num.Num().String(), "-")
	e := &syntax.Expr{Op: syntax.Number, Name: digits}
	if negative {
		e = node(syntax.Neg, e)
	}
	if !t.Num.IsInt() {
		e = node(syntax.Div, e, &syntax.Expr{Op: syntax.Number, Name: t.Num.Denom().String()})
	}
	return e
}
