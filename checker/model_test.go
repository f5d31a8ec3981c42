package checker_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
	"grcert/model"
)

var modelSeeds = flag.Uint64("model-seeds", 6, "how many seeds the tests against the model run")

// A verdictCount counts the model's answers.
type verdictCount map[string]int

// judge asks the model about a sequent, and returns its counterexample, if any.
func (count verdictCount) judge(g *termMaker, hyps []*checker.Term, concl *checker.Term) string {
	statement := g.closure(hyps, concl)
	answer, err := model.Refute(&checker.Decl{Statement: statement}, nil, model.Options{Stage: 2, Work: 60_000})
	if errors.Is(err, model.ErrTooLarge) {
		count["too large"]++
		return ""
	}
	if count[must(answer, err).Verdict]++; answer.Verdict != model.Refuted {
		return ""
	}
	return fmt.Sprintf("%s\nfails at stage %d with %v", statement.Plain(4000), answer.Stage, answer.Values)
}

func (count verdictCount) requireMostlyJudged(t *testing.T) {
	t.Log(count)
	if 5*count["too large"] > count[model.Holds]+count[model.Undecided] || count[model.Holds] == 0 {
		t.Error("the model judged too few")
	}
}

type derived struct {
	index uint32
	hyps  []*checker.Term
	concl *checker.Term
}

func (d derived) terms() []*checker.Term { return append([]*checker.Term{d.concl}, d.hyps...) }

// A deriver applies rules at random. It gives them premises of the right shape, but
// pays no heed to their side conditions: refusing is the checker's job.
type deriver struct {
	*termMaker
	pool    []derived
	fresh   []derived // not yet judged
	applied map[string]int
}

func (g *deriver) step(rule uint32, operands ...any) derived {
	var record []uint32
	for _, operand := range operands {
		switch operand := operand.(type) {
		case derived:
			record = append(record, operand.index)
		case *checker.Term:
			record = append(record, g.TermIndex(operand))
		case *checker.Type:
			record = append(record, g.TypeIndex(operand))
		case string:
			record = append(record, g.Name(operand))
		}
	}
	var d derived
	d.index, d.hyps, d.concl = g.Step(rule, record...)
	g.applied[cert.RuleName(rule)]++
	if rule == cert.StepAssume || rule == cert.StepRefl || rule == cert.StepCite {
		return d // the table has its own test, and the others say nothing
	}
	g.fresh = append(g.fresh, d)
	return d
}

func (g *deriver) any(t *checker.Type) *checker.Term { return g.term(t, g.IntN(3), place{}) }
func (g *deriver) formula() *checker.Term            { return g.any(g.op("Prop")) }

// premise draws a sequent whose conclusion fits, or else assumes a new formula that does.
func (g *deriver) premise(fits func(*checker.Term) bool, made func() *checker.Term) derived {
	for _, i := range g.Perm(len(g.pool)) {
		if fits(g.pool[i].concl) && g.IntN(4) > 0 {
			return g.pool[i]
		}
	}
	return g.step(cert.StepAssume, made())
}

func (g *deriver) anyPremise() derived {
	return g.premise(func(*checker.Term) bool { return true }, g.formula)
}

// proofOf draws a sequent that concludes φ, and now and then one that does not.
func (g *deriver) proofOf(phi *checker.Term) derived {
	wrong := g.IntN(8) == 0
	return g.premise(func(t *checker.Term) bool { return t == phi || wrong }, func() *checker.Term { return phi })
}

func headed(name string, arity int) func(*checker.Term) bool {
	return func(t *checker.Term) bool {
		for range arity {
			if t = t.Fun; t == nil {
				return false
			}
		}
		return t.Decl != nil && t.Decl.Name == name
	}
}

var isEquation = headed("eq", 2)

// equation draws a premise t = u at a type, or mostly at any other if loosely.
func (g *deriver) equation(typ *checker.Type, loosely bool) derived {
	return g.premise(func(t *checker.Term) bool { return isEquation(t) && (loosely || t.Arg.Type == typ) },
		func() *checker.Term { return g.call("eq", g.any(typ), g.any(typ)) })
}

// variableOf draws a variable, mostly one that the sequent has.
func (g *deriver) variableOf(d derived) *checker.Term {
	return oneOf(g.termMaker, append(freeVariables(d.terms()...), g.variable(g.typ(0)))...)
}

func (g *deriver) apply(rule uint32) derived {
	switch rule {
	case cert.StepAssume:
		return g.step(rule, g.formula())
	case cert.StepImpIntro:
		p := g.anyPremise()
		return g.step(rule, oneOf(g.termMaker, append(p.terms()[1:], g.formula())...), p)
	case cert.StepImpElim:
		p := g.premise(headed("imp", 2), func() *checker.Term { return g.call("imp", g.formula(), g.formula()) })
		return g.step(rule, p, g.proofOf(p.concl.Fun.Arg))
	case cert.StepAllIntro:
		p := g.anyPremise()
		return g.step(rule, g.variableOf(p), p)
	case cert.StepAllElim:
		p := g.premise(headed("forall", 1), func() *checker.Term { return g.call("forall", g.any(g.op("Fun", g.typ(0), g.op("Prop")))) })
		operands := []any{p}
		for t := p.concl; t != nil && headed("forall", 1)(t) && (len(operands) == 1 || g.IntN(4) > 0); t = t.Arg.Arg {
			operands = append(operands, g.any(t.Arg.Type.Args[0]))
		}
		return g.step(rule, operands...)
	case cert.StepRefl:
		return g.step(rule, g.any(g.typ(0)))
	case cert.StepSym:
		return g.step(rule, g.equation(g.typ(0), true))
	case cert.StepTrans:
		p := g.equation(g.typ(0), true)
		middle, typ := p.concl.Arg, p.concl.Arg.Type
		return g.step(rule, p, g.proofOf(g.call("eq", oneOf(g.termMaker, middle, middle, g.any(typ)), g.any(typ))))
	case cert.StepCong:
		q := g.equation(g.typ(0), true)
		return g.step(rule, g.equation(g.op("Fun", q.concl.Arg.Type, g.typ(0)), false), q)
	case cert.StepAbs:
		p := g.equation(g.typ(0), true)
		return g.step(rule, g.variableOf(p), p)
	case cert.StepEqMP:
		p := g.equation(g.op("Prop"), false)
		return g.step(rule, p, g.proofOf(p.concl.Fun.Arg))
	case cert.StepBeta:
		x := g.typ(0)
		return g.step(rule, g.app(g.abstraction(g.op("Fun", x, g.typ(0)), 2, place{}), g.any(x)))
	case cert.StepConv:
		t := g.typ(0)
		return g.step(rule, g.any(t), g.leaf(t, place{}), "twice")
	case cert.StepInst:
		p := g.anyPremise()
		x, y := g.variableOf(p), g.variableOf(p)
		return g.step(rule, []any{p, x, g.any(x.Type), y, g.any(y.Type)}[:3+2*g.IntN(2)]...)
	case cert.StepInstType:
		p := g.premise(func(t *checker.Term) bool { return len(typeVariables(t)) > 0 }, g.formula)
		operands := []any{p}
		for _, v := range typeVariables(p.terms()...) {
			operands = append(operands, v, g.typ(oneOf(g.termMaker, v.Kind, v.Kind, 0)))
		}
		return g.step(rule, operands...)
	case cert.StepCite:
		lemmas := slices.DeleteFunc(checker.Builtins(), func(d *checker.Decl) bool { return d.Sort != cert.Theorem })
		return g.step(rule, oneOf(g.termMaker, lemmas...).Name)
	case cert.StepBoxExt:
		return g.step(rule, g.unboxedEquation())
	case cert.StepLaterElim:
		return g.step(rule, g.laterFormula())
	}
	panic("the test does not know the rule " + cert.RuleName(rule))
}

// unboxedEquation derives unbox t = unbox u, from an equation or by assumption.
func (g *deriver) unboxedEquation() derived {
	if g.IntN(2) == 0 {
		boxes := g.op("Box", g.typ(0))
		return g.step(cert.StepAssume, g.call("eq", g.call("unbox", g.any(boxes)), g.call("unbox", g.any(boxes))))
	}
	p := g.premise(func(t *checker.Term) bool { return isEquation(t) && freeVariables(t) == nil }, func() *checker.Term {
		t := g.typ(0)
		return g.call("eq", g.term(t, 1, place{closed: true}), g.term(t, 1, place{closed: true}))
	})
	unboxed := func(t *checker.Term) derived {
		return g.step(cert.StepConv, g.call("unbox", g.Term(cert.TermBox, g.TermIndex(t))), t)
	}
	left := g.step(cert.StepTrans, unboxed(p.concl.Fun.Arg), p)
	return g.step(cert.StepTrans, left, g.step(cert.StepSym, unboxed(p.concl.Arg)))
}

// laterFormula derives ▷φ, from φ or by assumption.
func (g *deriver) laterFormula() derived {
	if g.IntN(2) == 0 {
		return g.premise(headed("later", 1), func() *checker.Term { return g.call("later", g.formula()) })
	}
	p := g.anyPremise()
	return g.step(cert.StepImpElim, g.step(cert.StepAllElim, g.step(cert.StepCite, "later_intro"), p.concl), p)
}

func ruleCount() (count uint32) {
	for cert.RuleName(count) != "" {
		count++
	}
	return count
}

// falseSequent applies random rules, and returns the first sequent that the checker
// accepts and the model refutes, or "".
func falseSequent(careless string, applied map[string]int, count verdictCount) string {
	const attempts, poolSize, maxParts = 400, 40, 120
	for seed := range *modelSeeds {
		g := &deriver{termMaker: newTermMaker(seed, "eq", "later", "unbox", "next"), applied: applied}
		g.Careless = careless
		for range attempts {
			rule := uint32(g.IntN(int(ruleCount())))
			allowed(func() {
				d, parts := g.apply(rule), 0
				if eachPart(func(*checker.Term) { parts++ }, d.terms()...); parts <= maxParts && len(d.hyps) <= 3 {
					g.pool = append(g.pool[max(len(g.pool)-poolSize, 0):], d)
				}
			})
			for ; len(g.fresh) > 0; g.fresh = g.fresh[1:] {
				if failure := count.judge(g.termMaker, g.fresh[0].hyps, g.fresh[0].concl); failure != "" {
					return fmt.Sprintf("seed %d, by %s: %s", seed, cert.RuleName(rule), failure)
				}
			}
		}
	}
	return ""
}

func TestAcceptedSequentsAreTrueInTheModel(t *testing.T) {
	t.Parallel()
	applied, count := map[string]int{}, verdictCount{}
	if failure := falseSequent("", applied, count); failure != "" {
		t.Fatal(failure)
	}
	t.Log(applied)
	count.requireMostlyJudged(t)
	for rule := range ruleCount() {
		if name := cert.RuleName(rule); applied[name] < 5 {
			t.Errorf("%s was accepted only %d times", name, applied[name])
		}
	}
}

func TestTheModelCatchesAModalRuleWithoutItsCondition(t *testing.T) {
	t.Parallel()
	for _, rule := range []string{"box-ext", "later-elim"} {
		failure := falseSequent(rule, map[string]int{}, verdictCount{})
		if t.Log(failure); !strings.Contains(failure, "by "+rule) {
			t.Errorf("a %s that takes hypotheses goes unnoticed", rule)
		}
	}
}

// Terms of one type are drawn and offered to conv in pairs. Whichever it takes for
// convertible must have one value.
func TestConversionKeepsTheValueInTheModel(t *testing.T) {
	t.Parallel()
	computing := strings.Fields("cond fst snd case natrec listrec unbox suc eqb eqb twice Nat.le Int.le Real.le")
	count, reduced := verdictCount{}, map[string]int{}
	for seed := range *modelSeeds {
		g := &deriver{termMaker: newTermMaker(seed, computing...), applied: map[string]int{}}
		unfolded := []any{"twice", "clamp", "soon", "map"}
		for range 500 {
			typ, at := g.typ(0), place{closed: g.IntN(3) > 0}
			allowed(func() {
				term := g.term(typ, 1+g.IntN(3), at)
				for range 12 {
					other := g.term(typ, g.IntN(4)/3, at)
					if other == term || !allowed(func() { g.step(cert.StepConv, append([]any{term, other}, unfolded...)...) }) {
						continue
					}
					if failure := count.judge(g.termMaker, nil, g.call("eq", term, other)); failure != "" {
						t.Fatalf("seed %d: %s", seed, failure)
					}
					head := term
					for head.Form == checker.App {
						head = head.Fun
					}
					if head.Decl != nil {
						reduced[head.Decl.Name]++
					}
					break
				}
			})
		}
	}
	t.Log(reduced)
	count.requireMostlyJudged(t)
	for _, name := range computing {
		if reduced[name] == 0 {
			t.Errorf("no term that starts with %s was converted", name)
		}
	}
}

// A random pair of terms seldom meets on a long list, so here the model supplies it. A
// closed term, all of whose constants compute, must convert to its value.
func TestConversionComputesTheListsOfTheModel(t *testing.T) {
	t.Parallel()
	g := &deriver{termMaker: newTermMaker(0), applied: map[string]int{}}
	nat, list := g.op("Nat"), g.op("List", g.op("Nat"))
	g.constants, g.onlyTypes = nil, []*checker.Type{nat, list}
	for name := range strings.FieldsSeq("cond pair fst snd inl inr case suc natrec nil cons listrec unbox twice true false Nat.add Nat.le") {
		g.constants = append(g.constants, g.theory.Lookup(name))
	}
	for range 100 * *modelSeeds {
		term := g.term(list, 3, place{closed: true})
		var items []json.Number
		if err := json.Unmarshal(must(model.Eval(term, model.Options{})).JSON, &items); err != nil {
			t.Fatal(err)
		}
		value := g.constant("nil", list)
		for _, item := range slices.Backward(items) {
			value = g.call("cons", g.numeral(item.String(), nat), value)
		}
		if !allowed(func() { g.step(cert.StepConv, term, value, "twice") }) {
			t.Fatalf("%v is %v in the model, but does not convert to it", term, items)
		}
	}
}

// So must each arithmetic operation on small numbers.
func TestConversionComputesTheNumbersOfTheModel(t *testing.T) {
	g, checked := &deriver{termMaker: newTermMaker(0), applied: map[string]int{}}, 0
	var saturate func(term *checker.Term)
	saturate = func(term *checker.Term) {
		if typ := term.Type; typ.Op.Name == "Fun" {
			for _, text := range smallNumbers[typ.Args[0].String()] {
				saturate(g.app(term, g.numeral(text, typ.Args[0])))
			}
		} else if term.Form == checker.App && typ.Op.Name != "D" {
			text := must(model.Eval(term, model.Options{})).Text
			value := g.numeral
			if typ.Op.Name == "Bool" {
				value = g.constant
			}
			if checked++; !allowed(func() { g.step(cert.StepConv, term, value(text, typ), "clamp") }) {
				t.Errorf("%v is %s in the model, but does not convert to it", term, text)
			}
		}
	}
	for _, d := range checker.Builtins() {
		if d.Type != nil {
			saturate(g.constant(d.Name, d.Type))
		}
	}
	if checked < 250 {
		t.Errorf("only %d terms were checked", checked)
	}
}
