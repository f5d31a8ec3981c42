package theory

import (
	"sync"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
)

// subtype declares a subtype with its abs and rep, and the three facts that follow
// from the checker's law for it.
func (t *Theory) subtype(d *syntax.Decl) {
	test := &syntax.Expr{Op: syntax.Typed, Args: []*syntax.Expr{d.Body, {Op: syntax.Name, Name: "Bool"}}, Pos: d.Body.Pos}
	predicate := t.Scope.Closed(&syntax.Expr{Op: syntax.Lam, Binders: d.Binders, Args: []*syntax.Expr{test}, Pos: d.Pos})
	s := logic.NewSubtype(d.Name, d.Name+".abs", d.Name+".rep", params(d), predicate)
	for _, symbol := range []*logic.Symbol{s, s.Abs, s.Rep} {
		t.add(d, symbol)
	}
	abs, rep := s.Abs.Apply(), s.Rep.Apply()
	x, y := logic.Fresh("x", s.Type), logic.Fresh("t", s.Of(s.Params...))
	holds := func(value *logic.Term) *logic.Term { return logic.IsTrue(logic.Call(predicate, value)) }
	state := func(law string, statement *logic.Term) {
		t.add(d, logic.NewTheorem(d.Name+"."+law, statement, sync.OnceValue(func() *logic.Thm {
			general := prove.Cited(t.Scope.Library("carves_" + law))
			return logic.Cast(general.At(predicate, abs, rep).Using(logic.Cite(s)).Theorem(), statement)
		})))
	}
	state("abs_rep", logic.Forall(y, logic.Eq(logic.App(abs, logic.App(rep, y)), y)))
	state("rep_abs", logic.Forall(x, logic.Imp(holds(x), logic.Eq(logic.App(rep, logic.App(abs, x)), x))))
	state("holds", logic.Forall(y, logic.Forall(x, logic.Imp(holds(x), holds(logic.App(rep, y))))))
}
