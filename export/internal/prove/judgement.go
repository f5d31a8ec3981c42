package prove

import (
	"slices"

	"grcert/export/internal/logic"
)

// A Judgement is t | φ or t₁ ~ t₂ | φ, opened. It stands for the formula φ[t/r], so
// the paper's equivalences with GHOL are one conversion each way.
type Judgement struct {
	Terms   []*logic.Term
	Results []*logic.Term // the variables r, or r1 and r2
	Post    *logic.Term
}

// Judge returns the judgement on these terms whose postcondition is post of the results.
func Judge(terms []*logic.Term, post func(results []*logic.Term) *logic.Term) Judgement {
	j := Judgement{Terms: terms}
	for i, name := range logic.ResultNames(len(terms)) {
		j.Results = append(j.Results, logic.Fresh(name, terms[i].Type))
	}
	j.Post = post(j.Results)
	return j
}

// Relate returns the judgement that the terms satisfy a predicate.
func Relate(predicate *logic.Term, terms ...*logic.Term) Judgement {
	return Judge(terms, func(results []*logic.Term) *logic.Term { return logic.Call(predicate, results...) })
}

// AsJudgement opens a formula that is a judgement, and reports whether it is one.
func AsJudgement(phi *logic.Term) (Judgement, bool) {
	terms, post := phi.Judgement()
	if terms == nil {
		return Judgement{}, false
	}
	return Relate(post, terms...), true
}

// Formula returns the judgement as the formula that shows as it.
func (j Judgement) Formula() *logic.Term { return logic.App(logic.Lams(j.Results, j.Post), j.Terms...) }

// With returns the judgement on the same terms, with another postcondition.
func (j Judgement) With(post *logic.Term) Judgement {
	j.Post = post
	return j
}

// Mentioned reports whether a result occurs in t.
func (j Judgement) Mentioned(t *logic.Term) bool { return slices.ContainsFunc(j.Results, t.Has) }
