package checker_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

// The tests write bundles as S-expressions. The writer checks nothing, so it
// can write wrong bundles as easily as right ones.
//
//	declarations  (theorem name φ step…)  (internal name φ step…)  (assumption name φ)
//	              (definition name t)  (constant name type)  (type name kind param…)
//	              (subtype name abs rep predicate param…)
//	              (var type x y…), which declares nothing but names free variables
//	types         Nat  (List A0)  (-> a b c); A0, S0, C0 and K0 are variables
//	terms         x  3  (f a b)  (fn x type t)  (all x type φ)  (box t)  (=> φ ψ χ)
//	              (: constant-or-numeral type)  (# index type)
//	steps         (rule operand…), with premises nested in place
//
// Anywhere, (raw n…) is that very record. A constant is at the instance that its
// arguments determine.
const prelude = "(var Prop p q) (var Nat m n) (var Bool b) (var A0 a)"

type expr struct {
	atom string
	list []expr
}

func atom(text string) expr { return expr{atom: text} }

func list(head string, rest ...expr) expr {
	return expr{list: append([]expr{atom(head)}, rest...)}
}

// split returns the word at the head of e, if there is one, and the rest.
func (e expr) split() (string, []expr) {
	if e.list == nil {
		return e.atom, nil
	}
	return e.list[0].atom, e.list[1:]
}

func (e expr) number() uint32 { return uint32(must(strconv.ParseUint(e.atom, 10, 32))) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	word         = regexp.MustCompile(`[()]|[^ \t\n()]+`)
	typeVariable = regexp.MustCompile(`^[ASCK]\d$`)
	numeral      = regexp.MustCompile(`^[-+]?\d`)
)

func parse(source string) []expr {
	open := [][]expr{nil}
	for _, w := range word.FindAllString(source, -1) {
		switch top := len(open) - 1; w {
		case "(":
			open = append(open, nil)
		case ")":
			open = append(open[:top-1], append(open[top-1], expr{list: open[top]}))
		default:
			open[top] = append(open[top], atom(w))
		}
	}
	if len(open) != 1 {
		panic("unbalanced brackets in " + source)
	}
	return open[0]
}

// arrows spells out (-> a b c) as (Fun a (Fun b c)).
func arrows(typ expr) expr {
	head, args := typ.split()
	switch {
	case head == "->" && len(args) == 1:
		return arrows(args[0])
	case head == "->":
		return list("Fun", arrows(args[0]), arrows(list("->", args[1:]...)))
	case len(args) == 0:
		return typ
	}
	result := list(head)
	for _, arg := range args {
		result.list = append(result.list, arrows(arg))
	}
	return result
}

func exprOf(t *checker.Type) expr {
	if t.Op == nil {
		return atom(fmt.Sprintf("%c%d", "ASCK"[t.Kind], t.Index))
	}
	e := list(t.Op.Name)
	for _, arg := range t.Args {
		e.list = append(e.list, exprOf(arg))
	}
	return e
}

// learn notes what generic's variables stand for in typ.
func learn(generic, typ expr, sub map[string]expr) {
	if _, known := sub[generic.atom]; typeVariable.MatchString(generic.atom) && !known {
		sub[generic.atom] = typ
	}
	for i := range min(len(generic.list), len(typ.list)) {
		learn(generic.list[i], typ.list[i], sub)
	}
}

func substitute(typ expr, sub map[string]expr) expr {
	if image, ok := sub[typ.atom]; ok {
		return image
	}
	typ.list = slices.Clone(typ.list)
	for i := range typ.list {
		typ.list[i] = substitute(typ.list[i], sub)
	}
	return typ
}

// resultOf returns the result of a function type. For a wrong term, any will do.
func resultOf(typ expr) expr {
	if head, args := typ.split(); head == "Fun" {
		return args[1]
	}
	return typ
}

type variable struct {
	name string
	typ  expr
}

type writer struct {
	bundle    cert.Bundle
	names     map[string]uint32
	constants map[string]expr
	variables []variable // a free variable's number is its place here
}

func newWriter(source string) *writer {
	w := &writer{names: map[string]uint32{}, constants: map[string]expr{}}
	for _, d := range checker.Builtins() {
		if d.Type != nil {
			w.constants[d.Name] = exprOf(d.Type)
		}
	}
	w.declare(prelude + source)
	return w
}

func (w *writer) name(text string) uint32 {
	if _, ok := w.names[text]; !ok {
		w.names[text], w.bundle.Names = uint32(len(w.bundle.Names)), append(w.bundle.Names, text)
	}
	return w.names[text]
}

func (w *writer) declare(source string) {
	for _, e := range parse(source) {
		if sort, args := e.split(); sort == "var" {
			for _, x := range args[1:] {
				w.variables = append(w.variables, variable{x.atom, arrows(args[0])})
			}
		} else {
			w.bundle.Decls = append(w.bundle.Decls, w.decl(sort, args[0].atom, args[1:]))
		}
	}
}

func (w *writer) decl(sort, name string, args []expr) cert.Decl {
	d := cert.Decl{Sort: cert.Sort(sort), Name: name}
	t := tables{w, &d.Tables, nil}
	var params []expr
	switch sort {
	case "type":
		d.Kind, params = cert.Kind(args[0].number()), args[1:]
	case "subtype":
		d.Abs, d.Rep, params = args[0].atom, args[1].atom, args[3:]
		if _, typ := t.term(args[2], nil); len(typ.list) == 3 {
			w.constants[d.Abs] = list("Fun", typ.list[1], list(name, params...))
			w.constants[d.Rep] = list("Fun", list(name, params...), typ.list[1])
		}
	case "constant":
		t.typ(args[0])
		w.constants[name] = arrows(args[0])
	case "theorem", "internal":
		d.Sort, d.Public, d.Proof = cert.Theorem, sort == "theorem", &cert.Proof{}
		t.term(args[0], nil)
		for _, step := range args[1:] {
			w.proof(d.Proof).step(step)
		}
	default:
		_, w.constants[name] = t.term(args[0], nil)
	}
	for _, param := range params {
		d.Params = append(d.Params, t.typ(param))
	}
	return d
}

// tables appends records to a declaration or a proof.
type tables struct {
	*writer
	*cert.Tables
	steps *cert.Table
}

func (w *writer) proof(p *cert.Proof) tables { return tables{w, &p.Tables, &p.Steps} }

func appendRaw(table *cert.Table, words []expr) uint32 {
	var record []uint32
	for _, w := range words {
		record = append(record, w.number())
	}
	return table.Append(record...)
}

func (t tables) typ(e expr) uint32 {
	head, args := arrows(e).split()
	switch {
	case head == "raw":
		return appendRaw(&t.Types, args)
	case typeVariable.MatchString(head):
		return t.Types.Append(cert.TypeVar, uint32(head[1]-'0'), uint32(strings.IndexByte("ASCK", head[0])))
	}
	record := []uint32{cert.TypeApp, t.name(head)}
	for _, arg := range args {
		record = append(record, t.typ(arg))
	}
	return t.Types.Append(record...)
}

// term writes e under the given binders, innermost first, and returns its type too.
func (t tables) term(e expr, binders []variable) (uint32, expr) {
	head, args := e.split()
	switch head {
	case "raw":
		return appendRaw(&t.Terms, args), atom("Prop")
	case "#":
		return t.Terms.Append(cert.TermBound, args[0].number(), t.typ(args[1])), arrows(args[1])
	case ":":
		return t.symbol(args[0].atom, arrows(args[1])), arrows(args[1])
	case "box":
		body, typ := t.term(args[0], binders)
		return t.Terms.Append(cert.TermBox, body), list("Box", typ)
	case "fn":
		x := variable{args[0].atom, arrows(args[1])}
		body, typ := t.term(args[2], append([]variable{x}, binders...))
		return t.Terms.Append(cert.TermLam, t.typ(x.typ), body), list("Fun", x.typ, typ)
	case "all":
		return t.term(list("forall", list("fn", args...)), binders)
	case "=>":
		if len(args) == 1 {
			return t.term(args[0], binders)
		}
		return t.term(list("imp", args[0], list("=>", args[1:]...)), binders)
	}
	var indices []uint32
	var types []expr
	for _, arg := range args {
		index, typ := t.term(arg, binders)
		indices, types = append(indices, index), append(types, typ)
	}
	var f uint32
	var typ expr
	if head == "" {
		f, typ = t.term(e.list[0], binders)
	} else {
		f, typ = t.named(head, types, binders)
	}
	for _, arg := range indices {
		f, typ = t.app(f, arg), resultOf(typ)
	}
	return f, typ
}

// named writes the variable, numeral or constant that will get arguments of these types.
func (t tables) named(name string, args []expr, binders []variable) (uint32, expr) {
	isIt := func(x variable) bool { return x.name == name }
	if i := slices.IndexFunc(binders, isIt); i >= 0 {
		return t.Terms.Append(cert.TermBound, uint32(i), t.typ(binders[i].typ)), binders[i].typ
	}
	if i := slices.IndexFunc(t.variables, isIt); i >= 0 {
		return t.Terms.Append(cert.TermFree, uint32(i), t.typ(t.variables[i].typ)), t.variables[i].typ
	}
	generic, known := t.constants[name]
	if !known {
		generic = atom("Nat")
	}
	sub, rest := map[string]expr{}, generic
	for _, arg := range args {
		if head, parts := rest.split(); head == "Fun" {
			learn(parts[0], arg, sub)
			rest = parts[1]
		}
	}
	typ := substitute(generic, sub)
	return t.symbol(name, typ), typ
}

func (t tables) symbol(name string, typ expr) uint32 {
	if numeral.MatchString(name) {
		t.Numbers = append(t.Numbers, name)
		return t.Terms.Append(cert.TermNumeral, uint32(len(t.Numbers)-1), t.typ(typ))
	}
	return t.Terms.Append(cert.TermConst, t.name(name), t.typ(typ))
}

func (t tables) app(f uint32, args ...uint32) uint32 {
	for _, arg := range args {
		f = t.Terms.Append(cert.TermApp, f, arg)
	}
	return f
}

// text writes the term with this source.
func (t tables) text(source string) uint32 {
	index, _ := t.term(parse(source)[0], nil)
	return index
}

// operands gives each rule's operands: a term, a step, a name or a type. The
// last one may repeat.
var operands = map[string]string{
	"assume": "t", "imp-intro": "ts", "imp-elim": "s", "all-intro": "ts", "all-elim": "st", "refl": "t",
	"sym": "s", "trans": "s", "cong": "s", "abs": "ts", "eq-mp": "s", "beta": "t", "conv": "ttn",
	"inst": "st", "inst-type": "sy", "cite": "n", "box-ext": "s", "later-elim": "s",
}

func (t tables) step(e expr) uint32 {
	rule, args := e.split()
	if rule == "raw" {
		return appendRaw(t.steps, args)
	}
	shape, record := operands[rule], []uint32{0}
	for cert.RuleName(record[0]) != rule && cert.RuleName(record[0]) != "" {
		record[0]++
	}
	for i, arg := range args {
		var operand uint32
		switch shape[min(i, len(shape)-1)] {
		case 't':
			operand, _ = t.term(arg, nil)
		case 's':
			operand = t.step(arg)
		case 'n':
			operand = t.name(arg.atom)
		case 'y':
			operand = t.typ(arg)
		}
		record = append(record, operand)
	}
	return t.steps.Append(record...)
}

func bundleOf(source string) *cert.Bundle { return &newWriter(source).bundle }

func fileOf(source string) []byte { return must(cert.Encode(bundleOf(source))) }

// verdictOn reads and checks a file, as the commands do.
func verdictOn(file []byte, options checker.Options) *cert.Verdict {
	b, err := cert.Read(bytes.NewReader(file), options.Limits)
	if err != nil {
		return err.(*cert.Error).Verdict()
	}
	v, _ := checker.Check(b, options)
	return v
}

// accepted returns the verdict on a bundle whose proofs must hold.
func accepted(t testing.TB, source string) *cert.Verdict {
	t.Helper()
	v := verdictOn(fileOf(source), checker.Options{})
	if v.Error != nil {
		t.Fatalf("%s: %v", v.Verdict, v.Error)
	}
	return v
}

// expectFault checks a verdict against a code, then a part of the error's text.
func expectFault(t *testing.T, v *cert.Verdict, want string) {
	t.Helper()
	code, text, _ := strings.Cut(want, " ")
	if v.Error == nil || v.Error.Code != code || !strings.Contains(v.Error.Error(), text) {
		t.Fatalf("want the fault %q, got %s: %#v", want, v.Verdict, v.Error)
	}
	if v.ExitCode() == 0 || v.Digest != "" || len(v.Theorems) > 0 {
		t.Errorf("a verdict with an error reports %+v", v)
	}
}

// A wrong bundle, and its fault in the form that expectFault takes.
type wrong struct{ name, source, fault string }

func expectFaults(t *testing.T, cases []wrong) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { expectFault(t, verdictOn(fileOf(c.source), checker.Options{}), c.fault) })
	}
}

// aside returns a true theorem whose proof also has the given steps, unused.
func aside(steps string) string { return "(theorem t (eq tt tt) " + steps + " (refl tt))" }

// trivial is a true theorem, for a bundle that would otherwise have none.
const trivial = "(theorem trivial (eq tt tt) (refl tt))"
