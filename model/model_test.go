package model_test

import (
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"grcert/checker"
	"grcert/export"
	"grcert/model"
)

const programs = "testdata/programs.ghol"

func term(t testing.TB, path, text string) *checker.Term {
	t.Helper()
	term, err := export.Term(path, text)
	if err != nil {
		t.Fatal(err)
	}
	return term
}

func text(v *model.Value, err error) string {
	if err != nil {
		return err.Error()
	}
	parts := []string{v.Text}
	for _, o := range v.Outcomes {
		parts = append(parts, o.Text+":"+o.Probability.RatString())
	}
	return strings.TrimSpace(strings.Join(parts, " "))
}

func TestEval(t *testing.T) {
	for _, c := range []struct {
		term  string
		stage int
		want  string
	}{
		{"from 3", 0, "⟨3, …⟩"},
		{"from 3", 3, "⟨3, 4, 5, 6, …⟩"},
		{"tl (from 3)", 0, "▷_"},
		{"tl (from 3)", 2, "▷⟨4, 5, …⟩"},
		{"fix s. from 0 :: s", 2, "⟨⟨0, 1, 2, …⟩, ⟨0, 1, …⟩, ⟨0, …⟩, …⟩"},
		{"(1/3 + 1/0, -2 * 3, [true], (), (inr (-1) : Bool + Int))", 0, "(1/3, -6, [true], (), inr (-1))"},
		{"length [5, 6, 7]", 0, "3"},
		{"match 1000000000000 with | 0 ⇒ 0 | suc n ⇒ n", 0, "999999999999"},
		{"λb. if b then 1 else 0", 0, "{false ↦ 0; true ↦ 1}"},
		{"▷▷⊥", 3, "true at stages 0 to 1, false at stages 2 to 3"},
		{"∀n : Nat. n + 0 = n", 1, "undecided at stages 0 to 1"},

		// A box has all the stages, whichever it is made at.
		{"box (from 0)", 1, "box ⟨0, 1, …⟩"},
		{"hd (prev (tl (from 0)))", 0, "1"},
		{"unbox (drop 30 (box (from 0)))", 1, "⟨30, 31, …⟩"},
		{"unbox (evens (box (from 0)))", 3, "⟨0, 2, 4, 6, …⟩"},
		// This function is made at stage 0 around a stream, and used at stage 3.
		{"(λs. (λf. drop 3 (box (tabulate f 0))) (λn : Nat. hd s + length (tails s) + n)) (from 5)", 0, "box ⟨9, …⟩"},

		{"choose (λn : Nat. 7 ≤ n)", 0, "7"},
		{"choose (λx : Real. 3 * x = 2)", 2, "2/3"},
		{"choose (λb : Bool. false)", 0, "false"},
		{"choose (λn : Nat. false)", 0, "0"},
		{"(Small.rep (Small.abs 2), Small.rep (Small.abs 9))", 0, "(2, 1)"},
		{"eqb (λb : Bool. b) (λb. if b then true else false)", 0, "true"},
		{"eqb (box (from 0)) (box (0 :: ▷(from 2)))", 0, "false"},

		{"bern 2", 0, "true:1"},
		{"bern (-1)", 0, "false:1"},
		{"Pr[x ← step 0] (x ≤ 0)", 0, "1/2"},
		{"walk", 2, "⟨0, -1, -2, …⟩:1/4 ⟨0, -1, 0, …⟩:1/4 ⟨0, 1, 0, …⟩:1/4 ⟨0, 1, 2, …⟩:1/4"},
		{"next walk", 2, "▷{⟨0, -1, …⟩: 1/2, ⟨0, 1, …⟩: 1/2}"},
		{"(λd. next d) walk", 1, "▷{⟨0, …⟩: 1}"},
		{"swap (next (bern (1/3)))", 0, "▷_:1"},
		{"swap (next (bern (1/3)))", 1, "▷false:2/3 ▷true:1/3"},
		{"Pr[s ← prev (unswap (map (λs. tl s) walk))] (hd s = 1)", 0, "1/2"},

		{"nil", 0, "cannot evaluate this: it depends on the type A, which is left open"},
		{"secret + 1", 0, "cannot evaluate this: it depends on secret, which is opaque"},
		{"eqb (λn : Nat. n + n) (λn. 2 * n)", 0,
			"cannot evaluate this: it compares two values of type Nat → Nat that differ nowhere that was tried"},
		{"choose (λn : Nat. n * n = 2)", 0,
			"cannot evaluate this: it chooses a value of type Nat by a test that none of those tried passes"},
	} {
		if got := text(model.Eval(term(t, programs, c.term), model.Options{Stage: c.stage})); got != c.want {
			t.Errorf("%s at stage %d\ngot:  %s\nwant: %s", c.term, c.stage, got, c.want)
		}
	}
}

func TestValuesAsJSON(t *testing.T) {
	v := must(model.Eval(term(t, programs, "(1/2, -3, [()], (inl true : Bool + Nat), tl (from 0), ▷⊥, box 1, bern 1, λb : Bool. b)"), model.Options{Stage: 1}))
	want := `["1/2",-3,[[]],{"inl":true},{"later":[1]},{"holds":[true,false]},{"box":1},` +
		`{"outcomes":[{"probability":"1","value":true}]},` +
		`{"complete":true,"points":[{"argument":false,"value":false},{"argument":true,"value":true}]}]`
	if diff := cmp.Diff(want, string(v.JSON)); diff != "" {
		t.Error(diff)
	}
}

func TestMarginalIsTheLastStateOfThePaths(t *testing.T) {
	for _, chain := range []string{"walk", "lazier", "own_chain 0", "alternating", "mixed", "peeking", "copying", "munit (from 2)"} {
		for stage := range 6 {
			last := term(t, programs, fmt.Sprintf("map hd (unbox (later_on %d (box (%s))))", stage, chain))
			got := text(model.Marginal(term(t, programs, chain), model.Options{Stage: stage}))
			if want := text(model.Eval(last, model.Options{})); got != want || strings.Contains(got, "evaluate") {
				t.Errorf("%s at stage %d\ngot:  %s\nwant: %s", chain, stage, got, want)
			}
		}
	}
	if got := text(model.Marginal(term(t, programs, "from 2"), model.Options{Stage: 5})); got != "7" {
		t.Errorf("the last element is %s", got)
	}
	if got := text(model.Marginal(term(t, programs, "bern 1"), model.Options{})); !strings.Contains(got, "has type D Bool") {
		t.Errorf("got %s", got)
	}
}

// At this stage there are 2²⁰⁰ paths, so only merging them can get an answer.
func TestMarginalDoesNotListPaths(t *testing.T) {
	const stage = 200
	for _, chain := range []string{"walk", "own_chain 0"} {
		v, err := model.Marginal(term(t, programs, chain), model.Options{Stage: stage, Work: 10_000_000})
		if err != nil || len(v.Outcomes) != stage+1 {
			t.Fatalf("%s: %v", chain, err)
		}
		for k, o := range v.Outcomes {
			want := new(big.Rat).SetFrac(new(big.Int).Binomial(stage, int64(k)), new(big.Int).Lsh(big.NewInt(1), stage))
			if o.Text != fmt.Sprint(2*k-stage) || o.Probability.Cmp(want) != 0 {
				t.Fatalf("%s: outcome %d is %s, with %v", chain, k, o.Text, o.Probability)
			}
		}
	}
}

func TestBlowUpsAreRefused(t *testing.T) {
	for _, c := range []struct {
		term  string
		stage int
		want  string
	}{
		{"walk", 60, "work limit"},
		{"natrec 0 (λ_ n. n + 1) 1000000000000", 0, "work limit"},
		{"natrec 2 (λ_ n. n * n) 100", 0, "too large"},
		{"natrec [0] (λ_ l. listrec l (λx _ r. cons x r) l) 60", 0, "work limit"},
		{"natrec (λx : Nat. x) (λ_ f x. suc (f x)) 60000 0", 0, "calls deep"},
		{"drop 50000 (box (from 0))", 0, "too large"},
		{"fix s. (fix t. from 0 :: t) :: s", 9000, "work limit"},
		{"from 0", 1_000_000, "the highest stage"},
	} {
		_, err := model.Eval(term(t, programs, c.term), model.Options{Stage: c.stage, Work: 2_000_000})
		if !errors.Is(err, model.ErrTooLarge) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.term, err, c.want)
		}
	}
}

// refute searches the last theorem of a source.
func refute(t *testing.T, source string) *model.Answer {
	t.Helper()
	path := filepath.Join(t.TempDir(), "t.ghol")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	all, err := export.Conjectures(path)
	if err != nil {
		t.Fatal(err)
	}
	c := all[len(all)-1]
	answer, err := model.Refute(c.Theorem, c.Assumptions, model.Options{Stage: 3, Work: 3_000_000})
	if err != nil {
		t.Fatal(source, err)
	}
	return answer
}

func TestVerdictsAreCertain(t *testing.T) {
	const preamble = `def ones : Str Nat := fix s. 1 :: s
def rare (n : Nat) : Bool := n * n = 1000002000001
subtype Digit := {n : Nat | n < 10}
subtype Sign := {i : Int | -1 ≤ i ∧ i ≤ 1}
subtype Large := {n : Nat | 10 ≤ n}
`
	for verdict, statements := range map[string][]string{
		model.Holds: {
			"∀p : Prop. (▷p ⇒ p) ⇒ p",
			"∀s t : Str Bool. hd s = hd t ∧ tl s = tl t ⇒ s = t",
			"∀f : Str Bool → Bool. ∀s t. hd s = hd t ⇒ f s = f t",
			"∀m n : Nat. m = n ⇒ n = m",
			"∃n : Nat. n * n = 4",
			"∀d : Digit. Digit.rep d * Digit.rep d ≤ 81",
			"∀s : Sign. Sign.rep s * Sign.rep s ≤ 1",
			"□(1 ≤ 2)",
			"¬□▷▷⊥",
			"∀b : □▷Bool. next (unbox (force b)) = unbox b",
			"choose (λn : Nat. 3 ≤ n) = choose (λn. 2 < n)",
		},
		model.Refuted: {
			"∀n : Nat. n ≠ 123456789",
			"∀m n : Nat. m = n",
			"∃n : Nat. ∀m : Nat. m = n ∧ m ≠ n",
			"∀d : Digit. Digit.rep d ≤ 8",
			"∀s : Sign. 0 ≤ Sign.rep s",
			"∀s : Str Nat. s = ones ⇒ hd s = 0",
			"∀f : Nat → Nat. (∀m n. f m = f n) ⇒ f 0 = 0",
			"∀f g : Nat → Nat. f 0 = g 0 ⇒ f = g",
			"∀a b : A. a = b",
			"□▷▷▷▷⊥",
			"□(∀p : Prop. p ∨ ¬p)",
			"□((λp : Prop. p ∨ ¬p) = (λp. ⊤))",
			"∀n : Nat. natrec 0 (λ_ k. k + 1) n ≠ 2 ∧ n ≠ 5000000000",
		},
		// True or false, none of these can be settled by sampling.
		model.Undecided: {
			"∀n : Nat. n + 0 = n",
			"∀n : Nat. ¬rare n",
			"∃n : Nat. rare n",
			"(∀n : Nat. ¬rare n) ⇒ ⊥",
			"¬∃n : Nat. rare n",
			"rare = (λn. false)",
			"rare ≠ (λn. false)",
			"eqb rare (λn. false)",
			"rare (choose rare)",
			"∀l : Large. Large.rep l * Large.rep l ≠ 1000002000001",
			"□▷▷▷▷▷▷▷▷▷▷⊥",
			"¬□▷▷▷▷▷▷▷▷▷▷⊥",
			"◇[x ← bern (1/2), y ← bern (1/2)] ∃n. rare n",
			"¬◇[x ← bern (1/2), y ← bern (1/2)] ∃n. rare n",
			"∀a : A. a = a",
		},
	} {
		for _, statement := range statements {
			a := refute(t, preamble+"theorem t : "+statement)
			if a.Verdict != verdict || a.Exact != (verdict != model.Undecided) {
				t.Errorf("%s\ngot %+v, want %s", statement, a, verdict)
			}
		}
	}
}

func TestACounterexampleMeetsTheAssumptions(t *testing.T) {
	const c = "opaque c : Nat\n"
	for _, test := range []struct{ source, want string }{
		{c + "theorem t : c ≠ 1", "refuted [{c 1}] []"},
		{c + "assume a : 2 ≤ c\ntheorem t : c ≠ 1", "undecided [] []"},
		{c + "assume a : 2 ≤ c\ntheorem t : c ≠ 2", "refuted [{c 2}] []"},
		{c + "theorem t : c ≠ 1\nassume a : 2 ≤ c", "refuted [{c 1}] []"},
		{"assume a : ▷⊥\ntheorem t : ⊥", "undecided [] []"},
		{"assume a : ▷▷▷▷▷▷⊥\ntheorem t : ⊥", "undecided [] [a]"},
		{"assume a (n : Nat) : n * n ≠ 1000002000001\ntheorem t : ⊥", "undecided [] [a]"},
		{"assume a (x y z : S) : x = y ∨ y = z ∨ x = z\ntheorem t : ⊥", "undecided [{S Bool}] [a]"},
		{"opaque type T : constant\ntheorem t (x y : T) : x = y", "refuted [{T Bool} {x false} {y true}] []"},
	} {
		a := refute(t, test.source)
		if got := fmt.Sprint(a.Verdict, " ", a.Values, a.Unsettled); got != test.want || len(a.Unsettled) == 0 && !a.Exact && a.Stage != 3 {
			t.Errorf("%s\ngot:  %s\nwant: %s", test.source, got, test.want)
		}
	}
}

func BenchmarkMarginal(b *testing.B) {
	walk := term(b, programs, "walk")
	for b.Loop() {
		must(model.Marginal(walk, model.Options{Stage: 200}))
	}
}
