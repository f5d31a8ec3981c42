package opentheory

import (
	"slices"

	"grcert/cert"
	"grcert/export/internal/library"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/simp"
)

// maxAxiom bounds, as a tree, a formula that may be one of HOL's axioms.
const maxAxiom = 4000

// standardAxiom proves φ if it is the axiom of extensionality, choice or infinity, and
// otherwise returns nil. Names play no part. Every definition in φ is unfolded, and
// the lemmas of the library's hol.ghol must then rewrite it to ⊤.
func (im *Importer) standardAxiom(phi *term) *thm {
	u := unfolder{store: im.store, images: map[*term]*term{}}
	unfolded := u.unfold(phi)
	if unfolded == nil || !im.resemblesAxiom(unfolded) {
		return nil
	}
	// The library's writer knows the numbers of two type variables only.
	there, back := new(substitution), new(substitution)
	for i, v := range im.typeVarsIn(unfolded) {
		standard := im.typeVar(uint32(i))
		there.types, back.types = append(there.types, binding[typ]{v, standard}), append(back.types, binding[typ]{standard, v})
	}
	if len(there.types) > 2 {
		return nil
	}
	renamer := im.substituter(there)
	general := renamer.on(unfolded)
	lemma := im.proveAxiom(general)
	if lemma == nil {
		return nil
	}
	th := im.record(thm{concl: general, rule: byFact})
	f := im.declare(th, cert.Theorem, sequent{concl: general}, isTrue, isTrue)
	f.foreign, im.axioms = lemma, append(im.axioms, f.symbol)
	folding := im.record(thm{concl: im.equal(unfolded, phi), rule: byUnfolding, of: u.definitions})
	return im.eqMp(folding, im.subst(back, th))
}

// An unfolder replaces defined constants by their bodies, down to the primitives.
type unfolder struct {
	*store
	images      map[*term]*term
	definitions []*symbol
}

// unfold returns nil if t rests on an opaque constant, or grows too large.
func (u *unfolder) unfold(t *term) *term {
	image, known := u.images[t]
	if known || t.size > maxAxiom || len(u.images) > maxAxiom {
		return image
	}
	switch u.spend(1); {
	case t.form == constForm && t.sym.body != nil:
		if !slices.Contains(u.definitions, t.sym) {
			u.definitions = append(u.definitions, t.sym)
		}
		m := u.matcher()
		m.matchType(t.sym.typ, t.typ)
		r := u.substituter(&m.substitution)
		image = u.unfold(r.on(t.sym.body))
	case t.form == appForm:
		if fun := u.unfold(t.fun); fun != nil && u.unfold(t.arg) != nil {
			image = u.app(fun, u.unfold(t.arg))
		}
	case t.form == lamForm:
		if body := u.unfold(t.arg); body != nil {
			image = u.rebuild(t, nil, body)
		}
	case t.form != constForm || t.sym.foreign != nil:
		image = t
	}
	if image != nil && (image.size > maxAxiom || !u.primitive(image.typ)) {
		image = nil
	}
	u.images[t] = image
	return image
}

// primitive reports whether a type is small, and made of bool, ind, → and variables.
func (s *store) primitive(t *typ) bool {
	return t.op == nil || t.size <= 64 && t.op.foreign != nil && !slices.ContainsFunc(t.args, func(arg *typ) bool { return !s.primitive(arg) })
}

// resemblesAxiom reports whether a formula has the mark of one of the three axioms:
// a part (λx. f x) = f, select, or the type ind. Other truths stay assumptions.
func (s *store) resemblesAxiom(phi *term) (resembles bool) {
	s.walk(func(t *term) bool {
		a, b := s.sides(t)
		resembles = resembles || t.sym == s.choose || t.typ.op == s.natOp || a != nil && (expands(a, b) || expands(b, a))
		return !resembles
	}, phi)
	return resembles
}

// expands reports whether t is λx. f x, for the variable f.
func expands(t, f *term) bool {
	if t.form != lamForm || t.arg.form != appForm || t.arg.arg.form != boundForm || t.arg.arg.number != 0 {
		return false
	}
	inner := t.arg.fun
	return inner.form == freeForm && inner == f || inner.form == boundForm && f.form == boundForm && inner.number == f.number+1
}

// axiomRules names the lemmas that rewrite HOL's axioms to ⊤. Later ones are tried first.
var axiomRules = []string{"hol.ext", "hol.forall_bool", "hol.and", "hol.imp", "hol.choice", "hol.infinity"}

// proveAxiom returns the theorem ∀x₁ …. φ = true, closed over φ's variables, or nil.
func (s *store) proveAxiom(phi *term) *logic.Symbol {
	l := s.lifter()
	statement, vars := logic.IsTrue(l.term(phi)), s.freeIn(phi)
	for _, x := range slices.Backward(vars) {
		statement = logic.Forall(l.term(x), statement)
	}
	var proof *logic.Thm
	if logic.Catch(func() { proof = rewriteToTop(statement) }) != nil || proof == nil {
		return nil
	}
	lemma := logic.NewTheorem("hol.axiom", statement, func() *logic.Thm { return proof })
	lemma.Library = true
	return lemma
}

func rewriteToTop(statement *logic.Term) *logic.Thm {
	scope := library.Scope()
	simplifier := simp.New(prove.Context{Scope: scope})
	for _, name := range axiomRules {
		simplifier.Add(prove.Cited(scope.Library(name)))
	}
	// An ∃ that is defined by choice can be recognised only before it is reduced.
	byChoice := logic.Cite(scope.Library("hol.exists"))
	pattern, _ := byChoice.Sides()
	eq := prove.Conversion(prove.Conversion(func(t *logic.Term) *logic.Thm {
		if sub := (logic.TypeSubst{}); sub.Match(pattern.Type, t.Type) && pattern.SubstTypes(sub).Is(t) {
			return logic.InstType(byChoice, pattern.TypeVars(), sub)
		}
		return nil
	}).Outermost).OrRefl(statement)
	if proof := simplifier.Prove(new(logic.Reducer).Normal(eq.Right())); proof != nil {
		return logic.EqMP(logic.Sym(eq), logic.Cast(proof, eq.Right()))
	}
	return nil
}
