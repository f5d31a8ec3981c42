package opentheory

import (
	"cmp"

	"grcert/cert"
	"grcert/export/internal/logic"
	"grcert/export/internal/opentheory/hol"
	"grcert/export/internal/text"
)

// A lifter copies small types and terms into the exporter's own, to be shown or
// simplified. Every constant of an article becomes an opaque one.
type lifter struct {
	*store
	symbols map[*symbol]*logic.Symbol
	named   bool // type variables keep their names, not their numbers
}

func (s *store) lifter() *lifter { return &lifter{store: s, symbols: map[*symbol]*logic.Symbol{}} }

// maxShown bounds, as a tree, a type or term in a message.
const maxShown = 300

func (l *lifter) typ(t *typ) *logic.Type {
	switch {
	case t.size > maxShown:
		logic.Fail("too long")
	case t.op == nil && l.named && int(t.number) < len(l.typeVariables.list):
		return logic.TypeVar(l.typeVariables.list[t.number], cert.ConstantKind)
	case t.op == nil:
		return logic.NumberedTypeVar(int(t.number), cert.ConstantKind)
	}
	var args, params []*logic.Type
	for i, arg := range t.args {
		args, params = append(args, l.typ(arg)), append(params, logic.NumberedTypeVar(i, cert.ConstantKind))
	}
	if l.symbols[t.op] = cmp.Or(l.symbols[t.op], t.op.foreign); l.symbols[t.op] == nil {
		l.symbols[t.op] = logic.NewType(identifier(t.op.name), params, cert.ConstantKind)
	}
	return l.symbols[t.op].Of(args...)
}

func (l *lifter) term(t *term) *logic.Term {
	switch t.form {
	case boundForm:
		return logic.Bound(int(t.number), l.typ(t.typ))
	case freeForm:
		return logic.Var(l.variables.list[t.number], l.typ(t.typ))
	case appForm:
		return logic.App(l.term(t.fun), l.term(t.arg))
	case lamForm:
		return logic.Bind("", l.typ(t.typ.args[0]), l.term(t.arg))
	}
	if l.symbols[t.sym] = cmp.Or(l.symbols[t.sym], t.sym.foreign); l.symbols[t.sym] == nil {
		l.symbols[t.sym] = logic.NewConstant(identifier(t.sym.name), l.typ(t.sym.typ))
	}
	return l.symbols[t.sym].At(l.typ(t.typ))
}

// show returns a term for a message.
func (s *store) show(t *term) string {
	return s.shown("term", t.shape, func(l *lifter) (string, bool) { return new(hol.Printer).Open(l.term(t)) })
}

// showType returns a type for a message.
func (s *store) showType(t *typ) string {
	return s.shown("type", t.shape, func(l *lifter) (string, bool) { return new(hol.Printer).OpenType(l.typ(t)) })
}

func (s *store) shown(what string, of shape, print func(*lifter) (string, bool)) string {
	l, result, ok := s.lifter(), "", false
	l.named = true
	if of.size > maxShown || logic.Catch(func() { result, ok = print(l) }) != nil || !ok {
		return "a long " + what
	}
	return "`" + text.Safe(result) + "`"
}
