package simp

import (
	"iter"
	"slices"
	"sync"

	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
)

// A ruleSet indexes equations by the shape of their left sides.
type ruleSet struct {
	byShape map[shape][]rule
	outer   *ruleSet
}

type rule struct {
	prove.Fact
	left *logic.Term // with the values that the fact already has
	shape
}

// A shape is the head of a term and its number of arguments.
type shape struct {
	constant *logic.Symbol
	other    logic.Key
	args     int
}

func shapeOf(t *logic.Term) (s shape) {
	for ; t.Form == logic.AppForm; t = t.Fun {
		s.args++
	}
	if s.constant = t.Sym; t.Form == logic.FreeForm || t.Form == logic.NumeralForm {
		s.other = t.Key
	}
	return s
}

func (set *ruleSet) add(rules ...rule) {
	if set.byShape == nil {
		set.byShape = map[shape][]rule{}
	}
	for _, r := range rules {
		set.byShape[r.shape] = append(set.byShape[r.shape], r)
	}
}

// candidates yields the equations that may apply to t, latest first.
func (set *ruleSet) candidates(t *logic.Term) iter.Seq[prove.Fact] {
	return func(yield func(prove.Fact) bool) {
		for s, set := shapeOf(t), set; set != nil; set = set.outer {
			for _, r := range slices.Backward(set.byShape[s]) {
				if mayMatch(r.left, t) && !yield(r.Fact) {
					return
				}
			}
		}
	}
}

// mayMatch is a quick test that the pattern's constants are where the term's are.
func mayMatch(pattern, t *logic.Term) bool {
	c := pattern.Head().Sym
	if c == nil || t.Form == logic.LamForm || t.Form == logic.NumeralForm && c.Name == "suc" {
		return true
	}
	for ; pattern.Form == logic.AppForm && t.Form == logic.AppForm; pattern, t = pattern.Fun, t.Fun {
		if !mayMatch(pattern.Arg, t.Arg) {
			return false
		}
	}
	return pattern.Sym == c && t.Sym == c
}

func ruleOf(equation prove.Fact) rule {
	left := equation.Instance(equation.Concl.Fun.Arg)
	return rule{equation, left, shapeOf(left)}
}

// rulesOf returns a fact's equations, one for each conjunct. An equation that would
// rewrite everything, or its own result, is only recognised as true.
func rulesOf(c prove.Context, f prove.Fact) []rule {
	f = f.StripAll()
	if p, _ := f.Concl.Binary(logic.AndSym); p != nil {
		return append(rulesOf(c, c.Project(f, true)), rulesOf(c, c.Project(f, false))...)
	}
	equation := c.Equation(f)
	left, right := equation.Current().Binary(logic.EqSym)
	if f.Flexible(equation.Concl.Fun.Arg) || right.Has(left) || left.Is(logic.True) || left.Is(logic.False) {
		equation = c.Truth(f)
	}
	return []rule{ruleOf(equation)}
}

// knownRules returns the equations that recognise a theorem as true.
func knownRules(c prove.Context, thm *logic.Thm) (rules []rule) {
	for _, part := range c.Conjuncts(thm) {
		f := prove.Given("a hypothesis", part)
		left, right := f.Concl.Binary(logic.EqSym)
		_, negated := f.Concl.Binary(logic.ImpSym)
		switch {
		case f.Concl.Is(logic.Top):
		case left != nil && (right.Is(logic.True) || right.Is(logic.False)), negated != nil && negated.Is(logic.Bot):
			rules = append(rules, rulesOf(c, f)...)
		default:
			rules = append(rules, ruleOf(c.Truth(f)))
		}
	}
	return rules
}

// libraryRules keeps the rules of the library's facts, which every proof shares.
var libraryRules sync.Map

func standardRules(c prove.Context, fact *logic.Symbol) []rule {
	if rules, known := libraryRules.Load(fact); known {
		return rules.([]rule)
	}
	rules := rulesOf(prove.Context{Scope: c.Scope}, prove.Cited(fact))
	if fact.Library {
		libraryRules.Store(fact, rules)
	}
	return rules
}
