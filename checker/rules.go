package checker

import "grcert/cert"

// A sequent Ψ ⊢ φ has been derived. Only the rules in this file make one. Its
// formulas have no loose index, and neither has any term that a rule is given.
type sequent struct {
	hyps  *hypSet
	concl *Term
}

func requireSame(expected, found *Term) {
	if expected != found {
		fail(cert.CodeRule, "expected %v, found %v", expected, found)
	}
}

func (p sequent) sides() (t, u *Term) { return p.concl.binary(eqConst, "an equation") }

func requireVariable(x *Term) {
	if x.Form != Free {
		fail(cert.CodeRule, "expected a variable, found %v", x)
	}
}

// requireFresh checks that x is a variable that is free in no hypothesis of p.
func (s *store) requireFresh(x *Term, p sequent) {
	requireVariable(x)
	var hyp *Term
	search := s.rewriter(nil, func(t *Term, _ uint32) (*Term, bool) {
		if t == x {
			fail(cert.CodeScope, "the variable %v is free in the hypothesis %v", x, hyp)
		}
		return t, t.lacks(x)
	})
	s.each(p.hyps, x.free, func(h *Term) {
		hyp = h
		search.rewrite(h, anywhere)
	})
}

func (s *store) requireNoHyps(p sequent, code string) {
	s.each(p.hyps, 0, func(h *Term) { fail(code, "expected no hypotheses, found %v", h) })
}

// assume:
//
//	─────
//	φ ⊢ φ
func (s *store) assume(phi *Term) sequent {
	requireFormula(phi)
	return sequent{singleton(phi), phi}
}

// imp-intro:
//
//	     Ψ ⊢ ψ
//	───────────────
//	Ψ ∖ {φ} ⊢ φ ⇒ ψ
func (s *store) impIntro(phi *Term, p sequent) sequent {
	return sequent{p.hyps.without(phi, 1), s.app(impTerm, phi, p.concl)}
}

// imp-elim:
//
//	Ψ ⊢ φ ⇒ ψ    Ψ′ ⊢ φ
//	───────────────────
//	    Ψ ∪ Ψ′ ⊢ ψ
func (s *store) impElim(p, q sequent) sequent {
	phi, psi := p.concl.binary(impTerm.Decl, "an implication")
	requireSame(phi, q.concl)
	return sequent{s.union(p.hyps, q.hyps), psi}
}

// all-intro:
//
//	  Ψ ⊢ φ
//	─────────  x not free in Ψ
//	Ψ ⊢ ∀x. φ
func (s *store) allIntro(x *Term, p sequent) sequent {
	s.requireFresh(x, p)
	return sequent{p.hyps, s.apply(forallConst, s.abstract(x, p.concl))}
}

// all-elim:
//
//	  Ψ ⊢ ∀x₁ … xₙ. φ
//	────────────────────  tᵢ has the type of xᵢ
//	Ψ ⊢ φ[t₁/x₁ … tₙ/xₙ]
func (s *store) allElim(p sequent, ts []*Term) sequent {
	body := p.concl
	for _, t := range ts {
		lam := body.unary(forallConst)
		if lam == nil || lam.Form != Lam {
			fail(cert.CodeRule, "expected a formula ∀x. φ, found %v", body)
		}
		requireType(lam.Type.Args[0], t)
		body = lam.Arg
	}
	return sequent{p.hyps, s.open(body, ts...)}
}

func requireType(expected *Type, t *Term) {
	if t.Type != expected {
		fail(cert.CodeType, "expected a term of type %v, found %v, of type %v", expected, t, t.Type)
	}
}

// refl:
//
//	───────
//	⊢ t = t
func (s *store) refl(t *Term) sequent { return sequent{nil, s.equation(t, t)} }

// sym:
//
//	Ψ ⊢ t = u
//	─────────
//	Ψ ⊢ u = t
func (s *store) sym(p sequent) sequent {
	t, u := p.sides()
	return sequent{p.hyps, s.equation(u, t)}
}

// trans:
//
//	Ψ ⊢ t = u    Ψ′ ⊢ u = v
//	───────────────────────
//	    Ψ ∪ Ψ′ ⊢ t = v
func (s *store) trans(p, q sequent) sequent {
	t, u := p.sides()
	middle, v := q.sides()
	requireSame(u, middle)
	return sequent{s.union(p.hyps, q.hyps), s.equation(t, v)}
}

// cong: box is no function, so neither this rule nor the next enters one.
//
//	Ψ ⊢ f = g    Ψ′ ⊢ t = u
//	───────────────────────
//	  Ψ ∪ Ψ′ ⊢ f t = g u
func (s *store) cong(p, q sequent) sequent {
	f, g := p.sides()
	t, u := q.sides()
	return sequent{s.union(p.hyps, q.hyps), s.equation(s.app(f, t), s.app(g, u))}
}

// abs:
//
//	      Ψ ⊢ t = u
//	─────────────────────  x not free in Ψ
//	Ψ ⊢ (λx. t) = (λx. u)
func (s *store) abs(x *Term, p sequent) sequent {
	s.requireFresh(x, p)
	t, u := p.sides()
	return sequent{p.hyps, s.equation(s.abstract(x, t), s.abstract(x, u))}
}

// eq-mp:
//
//	Ψ ⊢ φ = ψ    Ψ′ ⊢ φ
//	───────────────────
//	    Ψ ∪ Ψ′ ⊢ ψ
func (s *store) eqMP(p, q sequent) sequent {
	phi, psi := p.sides()
	requireSame(phi, q.concl)
	return sequent{s.union(p.hyps, q.hyps), psi}
}

// beta:
//
//	────────────────────
//	⊢ (λx. t) u = t[u/x]
func (s *store) beta(redex *Term) sequent {
	if redex.Form != App || redex.Fun.Form != Lam {
		fail(cert.CodeRule, "expected a term (λx. t) u, found %v", redex)
	}
	return sequent{nil, s.equation(redex, s.open(redex.Fun.Arg, redex.Arg))}
}

// conv:
//
//	───────  t and u have one normal form, when the given definitions unfold
//	⊢ t = u
func (s *store) conv(t, u *Term, unfold map[*Decl]bool) sequent {
	equation := s.equation(t, u) // first: conversion compares terms of one type
	if !s.convertible(t, u, unfold) {
		fail(cert.CodeRule, "expected terms with one normal form, found %v and %v", t, u)
	}
	return sequent{nil, equation}
}

// inst and inst-type, where σ replaces variables or type variables:
//
//	 Ψ ⊢ φ
//	───────
//	Ψσ ⊢ φσ
func (s *store) instantiate(p sequent, sigma *rewriter) sequent {
	var hyps *hypSet
	s.each(p.hyps, 0, func(h *Term) { hyps = s.union(hyps, singleton(sigma.rewrite(h, anywhere))) })
	return sequent{hyps, sigma.rewrite(p.concl, anywhere)}
}

// cite:
//
//	───  φ is a lemma, or an earlier theorem, assumption or subtype's law
//	⊢ φ
func (s *store) cite(d *Decl) sequent { return sequent{nil, d.Statement} }

// box-ext:
//
//	⊢ unbox t = unbox u
//	───────────────────  no hypotheses
//	      ⊢ t = u
func (s *store) boxExt(p sequent) sequent {
	s.requireNoHyps(p, cert.CodeRule)
	left, right := p.sides()
	t, u := left.unary(unboxConst), right.unary(unboxConst)
	if t == nil || u == nil {
		fail(cert.CodeRule, "expected a formula unbox t = unbox u, found %v", p.concl)
	}
	return sequent{nil, s.equation(t, u)}
}

// later-elim:
//
//	⊢ ▷φ
//	────  no hypotheses
//	⊢ φ
func (s *store) laterElim(p sequent) sequent {
	s.requireNoHyps(p, cert.CodeRule)
	phi := p.concl.unary(laterConst)
	if phi == nil {
		fail(cert.CodeRule, "expected a formula ▷φ, found %v", p.concl)
	}
	return sequent{nil, phi}
}
