package checker_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"grcert/cert"
	"grcert/checker"
)

// sample has every sort of declaration and every form of type and term.
const sample = `(type Key 3 A0) (constant key (Key Nat)) (subtype Few few many (fn x (List S0) true) S0)
	(definition twice (fn f (-> A0 A0) (fn x A0 (f (f x)))))
	(assumption secret (eq (box key) (box (twice (fn k (Key Nat) k) key))))
	(internal step (eq (box key) (box (twice (fn k (Key Nat) k) key))) (cite secret))
	(theorem kept (eq (box (twice (fn k (Key Nat) k) key)) (box key)) (sym (cite step)))
	(var (List Real) l)
	(theorem half (all x (List Real) (eq (few (cons (: -1/2 Real) x)) (few (cons (: -1/2 Real) x))))
		(all-intro l (refl (few (cons (: -1/2 Real) l)))))`

// A digest that an author has printed must stay what it is. This one was also
// computed from SPEC.md by a separate program.
func TestDigestsAreStable(t *testing.T) {
	const want = "22ff3fc1d0daab8d2504c36c140607e66abee1029fe5c5ccfb9b1390e82b98ee"
	if got := accepted(t, sample).Digest; got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}

// selfEqual returns a bundle with the theorem t = t, after some declarations.
func selfEqual(declarations, term string) string {
	return declarations + "(theorem t (eq " + term + " " + term + ") (refl " + term + "))"
}

var distinctTerms = []string{
	"1", "2", "(: 1 Int)", "(: 1 Real)", "(box 1)", "(suc 1)", "(pair 1 2)", "(pair 2 1)", "(pair 1 1)",
	"(fn x A0 x)", "(fn x S0 x)", "(fn x C0 x)", "(fn x K0 x)", "(fn x Nat x)", "(fn x Nat 1)", "(fn x Int 1)",
	"(fn x A0 (fn y A0 x))", "(fn x A0 (fn y A0 y))", "(fn x A0 (fn y A1 x))",
	"(fn x (-> (-> Nat Nat) Nat) 1)", "(fn x (-> Nat Nat Nat) 1)", "(fn x (Prod Nat Nat) 1)", "(fn x (Sum Nat Nat) 1)",
	"(: nil (List Nat))", "(: nil (List Int))", "((: inl (-> Nat (Sum Nat Nat))) 1)", "((: inl (-> Nat (Sum Nat Int))) 1)",
	"((: inr (-> Nat (Sum Nat Nat))) 1)", "((: inr (-> Nat (Sum Int Nat))) 1)", "(pair 1)", "((: pair (-> Nat Nat (Prod Nat Nat))) 1)",
	"(: c Nat)", "(: c Int)", "(: d Nat)", "(: x0 Nat)", "((: c (-> Nat Nat)) 1)", "((: c (-> Nat Int)) 1)", "(fn x A0 (: x0 A0))",
	"(all x Nat top)", "(exists (fn x Nat top))", "(forall (eq 1))", "(=> top bot)", "(=> (=> top top) top)", "(=> top top top)",
	"(and top bot)", "(or top bot)", "(iff top bot)", "(eq top bot)", "(imp top)", "((fn x Nat x) 1)",
}

func TestDifferentStatementsNeitherPrintNorDigestAlike(t *testing.T) {
	seen := map[string]string{}
	for _, term := range distinctTerms {
		theorem := accepted(t, selfEqual("(constant c A0) (constant d A0) (constant x0 A0)", term)).Theorems[0]
		for _, text := range []string{theorem.Statement, theorem.Digest} {
			if other, ok := seen[text]; ok {
				t.Errorf("%s and %s share %s", other, term, text)
			}
			seen[text] = term
		}
	}
}

func TestDigestsCoverWhatAStatementRestsOn(t *testing.T) {
	seen := map[string]string{}
	for _, source := range []string{
		selfEqual("(definition c 1)", "c"),
		selfEqual("(definition c 2)", "c"),
		selfEqual("(definition d 1) (definition c d)", "c"),
		selfEqual("(definition d 2) (definition c d)", "c"),
		selfEqual("(constant c Nat)", "c"),
		selfEqual("(constant c A0)", "(: c Nat)"),
		selfEqual("(constant c S0)", "(: c Nat)"),
		selfEqual("(type T 0)", "(fn x T x)"),
		selfEqual("(type T 1)", "(fn x T x)"),
		selfEqual("(type U 1)", "(fn x U x)"),
		selfEqual("(type T 0 A0)", "(fn x (T Nat) x)"),
		selfEqual("(type T 0 S0)", "(fn x (T Nat) x)"),
		selfEqual("(subtype T in out (Nat.le 1))", "(fn x T x)"),
		selfEqual("(subtype T in out (Nat.le 2))", "(fn x T x)"),
		selfEqual("(subtype U in out (Nat.le 1))", "(fn x U x)"),
		selfEqual("(subtype T out in (Nat.le 1))", "(fn x T x)"),
		selfEqual("(subtype T in out (fn x (-> S0 S1) true) S0 S1)", "(fn x (T Nat Int) x)"),
		selfEqual("(subtype T in out (fn x (-> S0 S1) true) S1 S0)", "(fn x (T Nat Int) x)"),
		"(theorem t (eq 1 1) (refl 1))",
		"(theorem u (eq 1 1) (refl 1))",
		"(theorem t (eq 1 1) (refl 1)) (theorem u (eq 1 1) (refl 1))",
		"(assumption h bot) (theorem t (eq 1 1) (cite h) (refl 1))",
		"(assumption h top) (theorem t (eq 1 1) (cite h) (refl 1))",
		"(assumption h top) (assumption g bot) (theorem t (eq 1 1) (cite h) (cite g) (refl 1))",
	} {
		digest := accepted(t, source).Digest
		if other, ok := seen[digest]; ok {
			t.Errorf("one digest for\n%s\n%s", other, source)
		}
		seen[digest] = source
	}
}

func TestDigestsIgnoreWhatDoesNotMatter(t *testing.T) {
	const two = "(theorem u (eq 2 2) (refl 2))"
	for _, pair := range [][2]string{
		{selfEqual("", "(fn x A0 (fn y A1 x))"), selfEqual("", "(fn x A7 (fn y A0 x))")},
		{selfEqual("(definition c 1)", "c"), selfEqual("(constant unused Nat) (definition d 1)", "d")},
		{selfEqual("", "1"), "(internal l (eq 1 1) (conv 1 1)) (theorem t (eq 1 1) (sym (cite l)))"},
		{trivial + two, two + trivial},
		{"(assumption h top) (assumption g bot)" + aside("(cite h) (cite g)"),
			"(assumption i bot) (assumption j top) (assumption k bot)" + aside("(cite i) (cite j) (cite k)")},
	} {
		if accepted(t, pair[0]).Digest != accepted(t, pair[1]).Digest {
			t.Errorf("two digests for\n%s\n%s", pair[0], pair[1])
		}
	}
}

// shuffled returns a table in a random order in which parts still come first,
// with each record's new index. The last record stays last.
func shuffled(table cert.Table, random *rand.Rand, parts func(record []uint32) []uint32) (result cert.Table, moved []uint32) {
	var records [][]uint32
	for _, record := range table.All() {
		records = append(records, slices.Clone(record))
	}
	moved, placed := make([]uint32, len(records)), make([]bool, len(records))
	var place func(i int) uint32
	place = func(i int) uint32 {
		if !placed[i] {
			own := parts(records[i])
			for _, j := range random.Perm(len(own)) {
				own[j] = place(int(own[j]))
			}
			moved[i], placed[i] = result.Append(records[i]...), true
		}
		return moved[i]
	}
	if len(records) > 0 {
		for _, i := range append(random.Perm(len(records)-1), len(records)-1) {
			place(i)
		}
	}
	return result, moved
}

func TestDigestsIgnoreTheOrderOfTables(t *testing.T) {
	want := accepted(t, sample)
	for seed := range uint64(20) {
		b, random := bundleOf(sample), rand.New(rand.NewPCG(seed, 0))
		for i := range b.Decls {
			d := &b.Decls[i]
			var types []uint32
			d.Types, types = shuffled(d.Types, random, func(r []uint32) []uint32 {
				if r[0] == cert.TypeVar {
					return nil
				}
				return r[2:]
			})
			for j := range d.Params {
				d.Params[j] = types[d.Params[j]]
			}
			d.Terms, _ = shuffled(d.Terms, random, func(r []uint32) []uint32 {
				switch r[0] {
				case cert.TermApp, cert.TermBox:
					return r[1:]
				case cert.TermLam:
					r[1] = types[r[1]]
					return r[2:]
				}
				r[2] = types[r[2]]
				return nil
			})
		}
		file := must(cert.Encode(b))
		if slices.Equal(file, fileOf(sample)) {
			t.Fatal("nothing moved")
		}
		if diff := cmp.Diff(want, verdictOn(file, checker.Options{})); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
	}
}

func TestPlainForm(t *testing.T) {
	for term, want := range map[string]string{
		"(fn x (Prod S2 (Sum C0 K1)) (fn y (Box (Later A0)) x))":     "(λx₀:(S₂ × (C₀ + K₁)). (λx₁:(Box (Later A₀)). x₀))",
		"(all x Prop (exists (fn y Prop (iff (or x y) (and y x)))))": "(∀x₀:Prop. (∃x₁:Prop. ((x₀ ∨ x₁) ⇔ (x₁ ∧ x₀))))",
		"(box (cons (: -3/4 Real) (: nil (List Real))))":             "(box (cons (-3/4 : Real) (nil : (List Real))))",
		"(forall (eq 1))":    "(forall ((eq : (Nat → (Nat → Prop))) (1 : Nat)))",
		"((fn x Nat suc) 1)": "((λx₀:Nat. suc) (1 : Nat))",
	} {
		theory := must(checker.Load(bundleOf("(definition d "+term+")"), cert.Limits{}))
		body := theory.Lookup("d").Body
		if got := body.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
		if cut, ok := strings.CutSuffix(body.Plain(10), " … (cut short)"); !ok || !strings.HasPrefix(want, cut) || cut == want {
			t.Errorf("%s is cut to %s", want, body.Plain(10))
		}
	}
}
