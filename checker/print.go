package checker

import (
	"fmt"
	"slices"
	"strings"
)

// The plain form is unambiguous: every compound is in brackets, variables have
// subscripts, which no name can, and whatever has a type that its arguments do
// not settle shows it. Sharing can make a term exponentially long, so the text
// is cut, and marked as cut, once it has used the room that it is given.
const (
	errorRoom     = 600      // for a term or type in an error
	statementRoom = 16 << 20 // shared by the statements of a verdict
)

type printer struct {
	strings.Builder
	room int
}

func (t *Type) String() string { return printed(errorRoom, func(p *printer) { p.typ(t) }) }

func (t *Term) String() string { return t.Plain(errorRoom) }

// Plain returns the term in plain form, cut after about room bytes.
func (t *Term) Plain(room int) string { return printed(room, func(p *printer) { p.term(t, 0) }) }

func printed(room int, print func(*printer)) string {
	p := &printer{room: room}
	if print(p); p.full() {
		p.WriteString(" … (cut short)")
	}
	return p.String()
}

func (p *printer) full() bool { return p.Len() > p.room }

// put prints strings, types and terms, the last under the given number of binders.
func (p *printer) put(binders int, parts ...any) {
	for _, part := range parts {
		if p.full() {
			return
		}
		switch part := part.(type) {
		case string:
			p.WriteString(part)
		case *Type:
			p.typ(part)
		case *Term:
			p.term(part, binders)
		}
	}
}

func subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, fmt.Sprint(n))
}

func symbolOf(infixes []infix, d *Decl) string {
	if i := slices.IndexFunc(infixes, func(op infix) bool { return op.name == d.Name }); i >= 0 {
		return " " + infixes[i].symbol + " "
	}
	return ""
}

// typ prints a variable as A, S, C or K, by its kind, with its number.
func (p *printer) typ(t *Type) {
	switch {
	case t.Op == nil:
		p.put(0, "ASCK"[t.Kind:t.Kind+1], subscript(int(t.Index)))
	case len(t.Args) == 0:
		p.put(0, t.Op.Name)
	case t.Op.Builtin && len(t.Args) == 2:
		p.put(0, "(", t.Args[0], symbolOf(typeInfixes, t.Op), t.Args[1], ")")
	default:
		p.put(0, "(", t.Op.Name)
		for _, arg := range t.Args {
			p.put(0, " ", arg)
		}
		p.put(0, ")")
	}
}

func (p *printer) term(t *Term, binders int) {
	switch t.Form {
	case Bound:
		if level := binders - 1 - int(t.Index); level >= 0 {
			p.put(0, "x", subscript(level))
		} else {
			p.put(0, "#", subscript(-level-1))
		}
	case Free:
		p.put(0, "(v", subscript(int(t.Index)), " : ", t.Type, ")")
	case Numeral:
		p.put(0, "(", t.Num.RatString(), " : ", t.Type, ")")
	case Lam:
		p.binder("λ", t, binders)
	case Box:
		p.put(binders, "(box ", t.Arg, ")")
	default:
		p.application(t, binders)
	}
}

func (p *printer) binder(symbol string, lam *Term, binders int) {
	p.put(binders+1, "(", symbol, "x", subscript(binders), ":", lam.Type.Args[0], ". ", lam.Arg, ")")
}

func (p *printer) application(t *Term, binders int) {
	var args []*Term
	head := t
	for ; head.Form == App; head = head.Fun {
		args = append(args, head.Arg)
	}
	slices.Reverse(args)
	parts := []any{head}
	if c := head.Decl; c != nil {
		for symbol, name := range quantifiers {
			if c.Name == name && len(args) == 1 && args[0].Form == Lam {
				p.binder(symbol, args[0], binders)
				return
			}
		}
		if symbol := symbolOf(termInfixes, c); symbol != "" && len(args) == 2 {
			p.put(binders, "(", args[0], symbol, args[1], ")")
			return
		}
		parts = []any{c.Name}
		// Given all its arguments, a built-in other than nil, inl and inr has one instance.
		if c.Type.poly && (!c.Builtin || t.Type.Op == funOp || slices.Contains([]string{"nil", "inl", "inr"}, c.Name)) {
			parts = []any{"(", c.Name, " : ", head.Type, ")"}
		}
	}
	for _, arg := range args[:min(len(args), p.room)] {
		parts = append(parts, " ", arg)
	}
	if len(args) > 0 {
		parts = append(slices.Insert(parts, 0, "("), ")")
	}
	p.put(binders, parts...)
}
