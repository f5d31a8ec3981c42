package logic

import (
	"slices"
	"strings"

	"grcert/export/internal/syntax"
)

// sugar returns the special notation for a term, or nil if it has none.
func (n *Notation) sugar(t *Term) *syntax.Expr {
	head, args := t.Spine()
	switch c := head.Sym; {
	case head.Form == LamForm:
		return n.redex(t, head, args)
	case head.Form == BoxForm:
		return node(syntax.Box, n.term(head.Arg))
	case c == nil:
		return nil
	case c.Library:
		return n.all(c.Name, args)
	case !c.Builtin:
		return nil
	case len(args) == 1:
		return n.unary(c, args[0])
	case len(args) == 2:
		return n.binary(t, c, args[0], args[1])
	case c == CondSym && len(args) == 3:
		return node(syntax.If, n.test(args[0]), n.term(args[1]), n.term(args[2]))
	case c == CoupledSym && len(args) == 3:
		return n.coupled(args[0], args[1], args[2])
	case c.Name == "nil":
		return n.typed(node(syntax.List), t, true)
	case c.Name == "tt":
		return node(syntax.Tuple)
	}
	return nil
}

// Judgement returns the terms and the postcondition of t | φ or t₁ ~ t₂ | φ, which
// are (λr. φ) t and (λr₁ r₂. φ) t₁ t₂. For any other term it returns nil.
func (t *Term) Judgement() (terms []*Term, post *Term) {
	post, terms = t.Spine()
	if !t.Type.Is(Prop) || len(terms) == 0 || len(terms) > 2 || post.lambdas() != len(terms) {
		return nil, nil
	}
	return terms, post
}

// ResultNames returns the names by which a postcondition calls a judgement's terms.
func ResultNames(terms int) []string {
	if terms == 1 {
		return []string{"r"}
	}
	return []string{"r1", "r2"}
}

func (n *Notation) redex(t, lam *Term, args []*Term) *syntax.Expr {
	terms, post := t.Judgement()
	names := ResultNames(len(terms))
	if terms == nil || slices.ContainsFunc(names, func(r string) bool { return n.taken[r] > 0 }) {
		return n.letBox(lam, args)
	}
	e := node(syntax.Judgement)
	for _, term := range terms {
		e.Args = append(e.Args, n.term(term))
	}
	for i, term := range terms {
		r := Fresh(names[i], term.Type)
		n.taken[r.Name]++
		defer n.leave(r)
		post = Call(post, r)
	}
	e.Args = append(e.Args, n.formula(post))
	return e
}

func (n *Notation) letBox(lam *Term, args []*Term) *syntax.Expr {
	if len(args) != 1 || lam.Domain().Op != BoxOp {
		return nil
	}
	x, body := n.enter(lam, "")
	defer n.leave(x)
	if body.Replace(Unbox(x), Fresh("", x.Type.Args[0])).hasOutsideBoxes(x) {
		return nil
	}
	n.Unboxed[x.Key] = true
	e, source := node(syntax.LetB, n.term(body)), args[0]
	e.Binders = []*syntax.Binder{n.binder(x, false)}
	if _, u := source.Binary(BoxappSym); u != nil && source.Is(Constantly(u)) {
		e.Op, source = syntax.LetC, u
	}
	return n.from(e, source)
}

// hasOutsideBoxes reports whether x occurs other than as a variable that a box closes over.
func (t *Term) hasOutsideBoxes(x *Term) (found bool) {
	t.Walk(func(u *Term) bool {
		if f, arg := u.Binary(BoxappSym); f != nil && arg.Is(x) && !f.Has(x) {
			return false
		}
		found = found || u.Is(x)
		return !found && u.free&x.free != 0
	})
	return found
}

func (n *Notation) unary(c *Symbol, a *Term) *syntax.Expr {
	switch c {
	case ForallSym:
		return merged(n.under(syntax.Forall, a, 1, n.Types >= QuantifierTypes, n.formula))
	case ExistsSym:
		return merged(n.under(syntax.Exists, a, 1, n.Types >= QuantifierTypes, n.formula))
	case FixSym:
		return n.under(syntax.Fix, a, 1, n.Types >= BinderTypes, n.term)
	case LaterSym:
		return node(syntax.Later, n.formula(a))
	case NextSym:
		if !a.Type.Is(Prop) {
			return node(syntax.Later, n.term(a))
		}
	case UnboxSym:
		if n.Unboxed[a.Key] {
			return name(a.Name)
		}
		if boxed := a.Unary(ForceSym); boxed != nil && boxed.writtenContents() != nil {
			return node(syntax.Prev, n.term(boxed.Contents()))
		}
	}
	if strings.HasSuffix(c.Name, ".neg") && a.Form != NumeralForm {
		return node(syntax.Neg, n.term(a))
	}
	return nil
}

// writtenContents returns t if the term is exactly what box t is written for.
func (t *Term) writtenContents() *Term {
	contents := t.Contents()
	if contents == nil || contents.loose > 0 || Catch(func() { requireSame(t, Box(contents)) }) != nil {
		return nil
	}
	return contents
}

func (n *Notation) binary(t *Term, c *Symbol, a, b *Term) *syntax.Expr {
	switch c {
	case ImpSym:
		if !b.Is(Bot) {
			return node(syntax.Imp, n.formula(a), n.formula(b))
		}
		e := n.formula(a)
		if e.Op == syntax.Eq {
			return node(syntax.Ne, e.Args...)
		}
		return node(syntax.Not, e)
	case AndSym, OrSym, IffSym:
		return node(syntax.Op(c.Name), n.formula(a), n.formula(b))
	case EqSym:
		return n.equation(t, a, b)
	case PairSym:
		first, rest := n.term(a), n.term(b)
		if rest.Op == syntax.Tuple && len(rest.Args) > 0 {
			return node(syntax.Tuple, append([]*syntax.Expr{first}, rest.Args...)...)
		}
		return node(syntax.Tuple, first, rest)
	case SconsSym:
		return node(syntax.Cons, n.term(a), n.term(b))
	case ApSym:
		if e := n.delayed(t, false); e != nil {
			return e
		}
		return node(syntax.Ap, n.term(a), n.term(b))
	case BoxappSym:
		if contents := t.writtenContents(); contents != nil {
			return node(syntax.Box, n.term(contents))
		}
		return nil
	case BindSym:
		return n.from(n.under(syntax.Let, b, 1, false, n.term), a)
	case SurelySym:
		return n.from(n.under(syntax.Diamond, b, 1, false, n.formula), a)
	case ProbSym:
		return n.from(n.under(syntax.Pr, b, 1, false, n.test), a)
	}
	if c.Name == "cons" {
		first, rest := n.term(a), n.term(b)
		if rest.Op == syntax.List {
			return node(syntax.List, append([]*syntax.Expr{first}, rest.Args...)...)
		}
		return node(syntax.App, name("cons"), first, rest)
	}
	return n.arithmetic(c, a, b)
}

func (n *Notation) arithmetic(c *Symbol, a, b *Term) *syntax.Expr {
	typ, operation, _ := strings.Cut(c.Name, ".")
	op := map[string]syntax.Op{"add": syntax.Add, "mul": syntax.Mul, "le": syntax.Le}[operation]
	if op == "" {
		return nil
	}
	if inner := b.Fun; b.Form == AppForm && inner.Form == ConstForm && inner.Sym.Builtin {
		if op == syntax.Add && inner.Sym.Name == typ+".neg" {
			op, b = syntax.Sub, b.Arg
		} else if op == syntax.Mul && inner.Sym.Name == "Real.inv" && (a.Form != NumeralForm || b.Arg.Form != NumeralForm) {
			op, b = syntax.Div, b.Arg
		}
	}
	return node(op, n.term(a), n.term(b))
}

func (n *Notation) equation(t, a, b *Term) *syntax.Expr {
	if t.AlwaysBody() != nil && a.writtenContents() != nil {
		return node(syntax.Always, n.formula(a.Contents()))
	}
	if top := b.Unary(NextSym); top != nil && top.Is(Top) {
		if e := n.delayed(a, true); e != nil {
			return e
		}
	}
	return node(syntax.Eq, n.term(a), n.term(b))
}

// Delayed returns f and t₁ … tₙ if the term is next f ⊛ t₁ ⊛ … ⊛ tₙ, for n ≥ 0.
func (t *Term) Delayed() (f *Term, sources []*Term) {
	for g, source := t.Binary(ApSym); g != nil; g, source = t.Binary(ApSym) {
		t, sources = g, append(sources, source)
	}
	slices.Reverse(sources)
	return t.Unary(NextSym), sources
}

// delayed formats ▷[ξ] t, or the formula ▷[ξ] φ from the left side of its equation.
func (n *Notation) delayed(t *Term, formula bool) *syntax.Expr {
	f, sources := t.Delayed()
	if f == nil || len(sources) == 0 || t.Type.Args[0].Is(Prop) != formula {
		return nil
	}
	return n.from(n.under(syntax.Later, f, len(sources), false, map[bool]func(*Term) *syntax.Expr{true: n.formula, false: n.term}[formula]), sources...)
}

func (n *Notation) coupled(d, e, relation *Term) *syntax.Expr {
	if x, y := Fresh("", d.Type.Args[0]), Fresh("", e.Type.Args[0]); x.Type.Is(y.Type) && relation.Is(Lam(x, Lam(y, Eq(x, y)))) {
		return node(syntax.CoupledEq, n.term(d), n.term(e))
	}
	return n.from(n.under(syntax.Diamond, relation, 2, false, n.formula), d, e)
}

// all formats the library's All1 P s, All R s t and AllShift m n R s t.
func (n *Notation) all(constant string, args []*Term) *syntax.Expr {
	indices := ""
	switch {
	case constant == "AllShift" && len(args) == 5 && args[0].Form == NumeralForm && args[1].Form == NumeralForm:
		indices, args = args[0].Num.RatString()+","+args[1].Num.RatString(), args[2:]
	case constant == "All" && len(args) == 3, constant == "All1" && len(args) == 2:
	default:
		return nil
	}
	e := n.under(syntax.All, args[0], len(args)-1, false, n.formula)
	if e != nil {
		e.Name = indices
		for i, stream := range args[1:] {
			e.Args = slices.Insert(e.Args, i, n.term(stream))
		}
	}
	return e
}
