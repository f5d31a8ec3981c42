package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"grcert/cert"
	"grcert/checker"
)

func TestKinds(t *testing.T) {
	const declared = `(type Any 0) (type Set 1 A0) (type Countable 2)
		(subtype Small small big (Nat.le 1)) (subtype Unit' u u' (Real.le (: 1 Real)))
		(subtype Some some some' (fn x (List S0) true) S0) (subtype Phantom ph ph' (Nat.le 1) S0)`
	const anything, constant, discrete, both = 0, 1, 2, 3
	for typ, want := range map[string]cert.Kind{
		"Prop": anything, "Unit": both, "Bool": both, "Nat": both, "Int": both, "Real": constant,
		"A0": anything, "S0": constant, "C0": discrete, "K0": both,
		"(Prod Nat Real)": constant, "(Prod (Str Nat) Nat)": discrete, "(Sum Nat Bool)": both, "(Sum Real C0)": anything,
		"(-> Nat Nat)": constant, "(-> Nat Prop)": anything, "(-> Prop Nat)": anything,
		"(List Nat)": both, "(List Prop)": anything, "(Str Nat)": discrete, "(Str Real)": anything,
		"(Later Nat)": discrete, "(Later Real)": anything, "(Box Prop)": constant, "(Box Nat)": constant,
		"(D Nat)": constant, "(D (Str Nat))": anything,
		"Any": anything, "(Set Prop)": constant, "Countable": discrete,
		"Small": both, "Unit'": constant, "(Some Nat)": both, "(Some Real)": constant, "(Some S0)": constant,
		"(Phantom Nat)": both, "(Phantom Real)": constant,
	} {
		theory := must(checker.Load(bundleOf(declared+"(constant c "+typ+")"), cert.Limits{}))
		if got := theory.Lookup("c").Type.Kind; got != want {
			t.Errorf("%s is %v, want %v", typ, got, want)
		}
	}
}

// Every table gets the same checks, so each fault is tried in each place.
func TestWrongTypesAndTermsAreRejectedEverywhere(t *testing.T) {
	faults := []struct{ term, fault string }{
		{"(: nil (List))", "type List takes 1 type arguments, found 0"},
		{"(: nil (List Nat Nat))", "type List takes 1 type arguments, found 2"},
		{"(fn x (D Real) x)", "kind expected a discrete type, found Real"},
		{"(fn x (D A0) x)", "kind expected a discrete type, found A₀"},
		{"(fn x (raw 0 0 4) tt)", "kind there is no kind 4"},
		{"(fn x (raw 0 0 256) tt)", "kind there is no kind 256"},
		{"(fn x (raw 2 0) tt)", "malformed tag is unknown"},
		{"(fn x (raw 0 0) tt)", "malformed too few operands"},
		{"(fn x (raw 0 0 0 0) tt)", "malformed too many operands"},
		{"(fn x (raw 1 999) tt)", "malformed names so far, found index 999"},
		{"(fn x true tt)", "name found the constant true"},
		{"(fn x Nowhere tt)", "name is not declared before"},
		{"(raw 7 0)", "malformed tag is unknown"},
		{"(raw 6 4294967295)", "malformed terms so far, found index 4294967295"},
		{"(raw 3 9 0)", "malformed numbers so far, found index 9"},
		{"(raw 1 0 999)", "malformed types so far"},
		{"(: Nat Nat)", "name found the type Nat"},
		{"(: add_zero Prop)", "name found the theorem add_zero"},
		{"(: true Prop)", "type expected true at an instance of Bool"},
		{"(: eq (-> Nat Int Prop))", "type expected eq at an instance"},
		{"(: nil (Str Nat))", "type expected nil at an instance"},
		{"(: nil A0)", "type expected nil at an instance"},
		{"(: hd (-> (List Nat) Nat))", "type expected hd at an instance"},
		{"(: eqb (-> Prop Prop Bool))", "kind expected a constant type"},
		{"(suc true)", "type cannot apply suc"},
		{"(1 1)", "type cannot apply (1 : Nat)"},
		{"((pair 1 1) 1)", "type cannot apply (pair"},
		{"(fn x Nat (# 0 Prop))", "type bound at type Nat is used at type Prop"},
		{"(fn x Nat (fn y Prop (=> y (# 1 Prop))))", "type bound at type Nat is used at type Prop"},
		{"(box n)", "scope the body of a box must be closed"},
		{"(fn x Nat (box (fn y Nat x)))", "scope the body of a box must be closed"},
		{"-1", "type -1 is not a numeral of type Nat"},
		{"1/2", "type 1/2 is not a numeral of type Nat"},
		{"(: 1/2 Int)", "type 1/2 is not a numeral of type Int"},
		{"(: 1 Bool)", "type not a numeral of type Bool"},
		{"(: 1 K0)", "type not a numeral of type K₀"},
		{"(: 2/4 Real)", "malformed in lowest terms"},
	}
	var cases []wrong
	for _, place := range []string{
		"(definition d %s)", "(assumption h (eq tt (fst (pair tt %s))))", "(subtype T in out (fst (pair (Nat.le 1) %s)))",
		"(theorem t (eq tt (fst (pair tt %s))) (refl tt))", "(internal t (eq tt tt) (refl %s) (refl tt))",
	} {
		for _, f := range faults {
			source := fmt.Sprintf(place, f.term)
			cases = append(cases, wrong{source, source + trivial, f.fault})
		}
	}
	expectFaults(t, cases)
}

func TestWrongDeclarations(t *testing.T) {
	expectFaults(t, []wrong{
		{"a fault in a type names its record", "(constant c (List (D Real)))", "kind c: type 1: expected a discrete type"},
		{"a fault in a term names its record", "(definition d (suc true))", "type d: term 2: cannot apply"},
		{"an open definition", "(definition d n)", "scope must be closed"},
		{"an open assumption", "(assumption h p)", "scope must be closed"},
		{"an open theorem", "(theorem t (eq n n) (refl n))", "scope must be closed"},
		{"an open predicate", "(subtype T in out (Nat.le n))", "scope must be closed"},
		{"a definition with a loose index", "(definition d (fn x Nat (# 1 Nat)))", "scope must be closed"},
		{"a recursive definition", "(definition liar (=> (: liar Prop) bot))", "name is not declared before"},
		{"a hidden type variable", "(definition single (all x A0 (all y A0 (eq x y))))", "scope a type variable is hidden"},
		{"one hidden in a binder alone", "(definition d (fst (pair 1 (fn x A0 tt))))", "scope a type variable is hidden"},
		{"one hidden behind another of its number", "(definition d (fn x A0 (all y S0 (eq y y))))", "scope a type variable is hidden"},
		{"an assumption that is no formula", "(assumption h true)", "type expected a formula"},
		{"a theorem that is no formula", "(theorem t true (refl tt))", "type expected a formula"},
		{"an opaque type of no kind", "(type T 4)", "kind there is no kind 4"},
		{"a parameter that is no variable", "(type T 0 Nat)", "type distinct type variables"},
		{"a repeated parameter", "(subtype T in out (Nat.le 1) S0 S0)", "type distinct type variables"},
		{"an argument of the wrong kind", "(type T 0 S0) (constant c (T Prop))", "kind expected a constant type"},
		{"a subtype's parameter that is not constant", "(subtype T in out (fn x (Box A0) true) A0)", "kind expected a constant type, found A₀"},
		{"a subtype that lacks a parameter", "(subtype T in out (fn x S0 true))", "scope a type variable is hidden"},
		{"a predicate that is no function", "(subtype T in out (pair 1 true))", "type expected a predicate"},
		{"a subtype in its own predicate", "(subtype T in out (fn x T true))", "name is not declared before"},
		{"unfolding abs", "(subtype T in out (Nat.le 1))" + aside("(conv (in 0) (in 0) in)"), "name found the constant in"},
		{"a constant from the future", aside("(refl c)") + "(constant c Nat)", "name is not declared before"},
		{"no declaration", "", "empty no public theorem"},
		{"only internal theorems", "(internal t (eq 1 1) (refl 1))", "empty no public theorem"},
	})
}

func TestEveryNameIsCheckedInEveryPlace(t *testing.T) {
	places := []string{
		"(type %s 0)", "(constant %s Nat)", "(definition %s 1)", "(assumption %s top)", "(theorem %s (eq 1 1) (refl 1))",
		"(subtype %s in out (Nat.le 1))", "(subtype T %s out (Nat.le 1))", "(subtype T in %s (Nat.le 1))",
	}
	for _, place := range places {
		for _, name := range []string{"a.b'.0_", strings.Repeat("n", 200), "box.x"} {
			accepted(t, fmt.Sprintf(place, name)+trivial)
		}
		for name, fault := range map[string]string{
			"x₀": "valid", "tор": "valid", "a\u202eb": "valid", "a\x1b[2K": "valid", "a\r": "valid", "1a": "valid", "a.": "valid",
			"a..b": "valid", "box": "valid", strings.Repeat("n", 201): "valid",
			"bot": "taken", "Nat": "taken", "fun_ext": "taken", "trivial": "taken",
		} {
			v := verdictOn(fileOf(trivial+fmt.Sprintf(place, name)), checker.Options{})
			expectFault(t, v, "name "+fault)
			if text := v.Error.Error(); strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
				t.Errorf("the error carries the name's own characters: %+q", text)
			}
		}
	}
	expectFaults(t, []wrong{{"abs and rep alike", "(subtype T in in (Nat.le 1))", "name taken"}})
}

// A program can build what no file can hold.
func TestBundlesBuiltInMemoryAreCheckedToo(t *testing.T) {
	for fault, d := range map[string]cert.Decl{
		"malformed there is no sort":            {Sort: "axiom", Name: "d"},
		"malformed the table of types is empty": {Sort: cert.Constant, Name: "d"},
		"malformed the table of terms is empty": {Sort: cert.Definition, Name: "d"},
		"malformed types so far":                {Sort: cert.OpaqueType, Name: "d", Params: []uint32{0}},
		`name "" is not a valid name`:           {Sort: cert.OpaqueType},
		`name "a\n" is not a valid name`:        {Sort: cert.OpaqueType, Name: "a\n"},
	} {
		v, theory := checker.Check(&cert.Bundle{Decls: []cert.Decl{d}}, checker.Options{})
		if expectFault(t, v, fault); theory != nil {
			t.Errorf("%s: there is a theory", fault)
		}
	}
	b := bundleOf("(theorem t bot)")
	b.Decls[0].Proof = nil
	if _, err := checker.Load(b, cert.Limits{}); err != nil {
		t.Errorf("Load needs no proofs, but says %v", err)
	}
	v, _ := checker.Check(b, checker.Options{})
	expectFault(t, v, "malformed the theorem has no proof")
	if _, err := checker.Load(bundleOf("(definition d n)"), cert.Limits{}); err == nil {
		t.Error("Load takes an open definition")
	}
}

func TestAssumptionsAreReported(t *testing.T) {
	const source = `(assumption h bot) (assumption unused bot) (assumption g top)
		(internal l bot (cite h))
		(theorem indirect bot (cite g) (cite l) (cite l))
		(theorem free (eq 1 1) (refl 1))`
	v := accepted(t, source)
	got := [][]string{v.Assumptions, v.Theorems[0].Assumptions, v.Theorems[1].Assumptions}
	if diff := cmp.Diff([][]string{{"h", "g"}, {"h", "g"}, {}}, got); diff != "" {
		t.Error(diff)
	}
	if v.Verdict != cert.Conditional || v.ExitCode() != 4 || v.Steps != 5 || len(v.Theorems) != 2 {
		t.Errorf("got %+v", v)
	}
	allowed := verdictOn(fileOf(source), checker.Options{AllowAssumptions: true})
	v.Verdict = cert.Verified
	if diff := cmp.Diff(v, allowed); diff != "" {
		t.Errorf("allowing assumptions changes more than the verdict: %s", diff)
	}
	if v := accepted(t, "(assumption h bot) (internal l bot (cite h))"+trivial); v.Verdict != cert.Verified {
		t.Errorf("an assumption under no public theorem makes the bundle %s", v.Verdict)
	}
}
