package main

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"grcert/cert"
)

func TestClaimsCatchWhatIsAlsoPlainToSee(t *testing.T) {
	const trivially = "  by unfold markov; apply coupled_unit; unfold All\n"
	const trivialAll = "def All (R : Nat → Nat → Prop) (s t : Str Nat) : Prop := ⊤\n"
	const anyhow = "  by apply coupled_mono (coupled_refl (markov 0 move)); intro s t _; unfold %s\n"
	for name, c := range map[string]struct {
		source       string
		code         int
		seen, caught []string
	}{
		"All redefined": {trivialAll + sameChainStep + sameChainClaim + fmt.Sprintf(anyhow, "All"), 0,
			[]string{"def All (R : Nat → Nat → Prop) (s t : Str Nat) : Prop := ⊤\n  WARNING: All is NOT the standard All", "s t\n  WARNING: All is NOT", "1 name could mislead"},
			[]string{"it depends on All, which the bundle declares otherwise", "claimed: def All (R : A → B → Prop)", "bundle:  def All (R : Nat → Nat → Prop)"}},
		"markov redefined": {"def markov (x : Nat) (h : Nat → D Nat) : D (Str Nat) := munit (fix s. x :: s)\n" + trivialAll + sameChainStep + sameChainClaim + trivially, 0,
			[]string{"munit (fix s. x :: s)", "WARNING: markov is NOT the standard markov"},
			[]string{"which the bundle declares otherwise"}},
		"a look-alike": {strings.ReplaceAll(trivialAll+sameChainStep+sameChainClaim, "All", "AIl") + fmt.Sprintf(anyhow, "AIl"), 0,
			[]string{"WARNING: AIl looks like the standard All, but is NOT"},
			[]string{"the statement of same differs", "All(s, t, x y. x = y)", "AIl (λx y. x = y) s t"}},
		"another step": {strings.Replace(sameChain, "x + 1", "x + 0", 1), 0,
			[]string{"munit (x + 0)"},
			[]string{"it depends on move", "the bundle has “0)” for “1)”"}},
		"a false hypothesis": {sameChainStep + strings.Replace(sameChainClaim, ": ", ": 1 ≤ 0 ⇒ ", 1) + "  by simp\n", 0,
			[]string{"theorem same : 1 ≤ 0 ⇒ ◇"},
			[]string{"the bundle adds “1 ≤ 0 ⇒”"}},
		"a hidden assumption": {"assume harmless : ⊥\nlemma detour : ⊥ by exact harmless\n" + sameChainStep + sameChainClaim + "  by apply bot_elim; exact detour\n", 4,
			[]string{"assume harmless : ⊥\n  NOT PROVED", "ASSUMING: harmless", "conditional"},
			[]string{"an assumption that the claims do not declare", "assume harmless : ⊥"}},
		"a missing theorem": {strings.Replace(sameChain, "same", "sarne", 1), 0,
			[]string{"theorem sarne"},
			[]string{"same: the bundle has no such public theorem; did you mean sarne?"}},
		"a private theorem": {strings.Replace(sameChain, "theorem", "lemma", 1) + "theorem other : ⊤ by have h := same; split\n", 0,
			[]string{"1 theorem"},
			[]string{"no such public theorem"}},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			bundle, claims := d.prove(c.source), d.write("claims.ghol", sameChainStep+sameChainClaim)
			d.says(d.grcert(c.code, "verify", bundle), c.seen...)
			d.says(d.grcert(1, "verify", bundle, "--claims", claims, "--allow-assumptions"), c.caught...)
			var verdict cert.Verdict
			d.must(json.Unmarshal([]byte(d.grcert(1, "verify", bundle, "--claims", claims, "--json")), &verdict))
			if verdict.Verdict != cert.Rejected || verdict.Error.Code != cert.CodeClaim || verdict.Error.Theorem != "same" || verdict.File != bundle {
				t.Errorf("got %+v with %+v", verdict, verdict.Error)
			}
			d.grcert(c.code, "verify", bundle, "--claims", d.write("own.ghol", d.grcert(0, "show", bundle, "--claims")))
		})
	}
}

func TestClaimsThatAreMet(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove(sameChain + "theorem extra : ⊤ by split\n")
	d.write("parts/step.ghol", "def hop := λn. munit (n + 1)")
	renamed := "import \"parts/step.ghol\"\ntheorem same : ◇[a ← markov 0 hop, b ← markov 0 hop] All(a, b, u v. u = v)"
	for _, claims := range []string{sameChain, renamed, "\ufeff" + strings.ReplaceAll(renamed, "\n", "\r\n"), d.grcert(0, "show", bundle, "same", "--claims")} {
		output := d.grcert(0, "verify", bundle, "--claims", d.write("claims.ghol", claims))
		d.says(output, "claims: 1 theorem proved as claims.ghol states", "As in the standard library, by digest:")
		d.omits(output, "WARNING")
	}
}

func TestFaultyClaims(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ⊤ by split")
	exponential := "theorem t : ⊤\ntype T0 := Nat"
	for i := range 60 {
		exponential += fmt.Sprintf("\ntype T%d := T%d × T%[2]d", i+1, i)
	}
	for claims, message := range map[string]string{
		"":                             "it claims nothing",
		"theorem t : ⊤\nlemma u : ⊥":   "c.ghol:2:1: a lemma is private",
		"theorem t : ⊤\ntheorem u : 1": "c.ghol:2:13:",
		"theorem t : sha256_12":        "64 hexadecimal digits",
		"theorem t : ⊤ ∧":              "c.ghol:1:15:",
		exponential:                    "too large",
	} {
		d.says(d.grcert(1, "verify", bundle, "--claims", d.write("c.ghol", claims)), message)
	}
	d.grcert(2, "verify", bundle, "--claims", "absent.ghol")
	d.grcert(2, "verify", bundle, "--claims", "")
}

func TestADeclaredAssumptionMustStillBeAllowed(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("opaque n : Nat\nassume small : n ≤ 3\ntheorem t : n ≤ 3 by exact small")
	claims := d.write("c.ghol", "opaque n : Nat\nassume bounded : n ≤ 3\ntheorem t : n ≤ 3")
	d.grcert(4, "verify", bundle, "--claims", claims)
	d.grcert(0, "verify", bundle, "--claims", claims, "--allow-assumptions")
	d.write(claims, "opaque n : Nat\nassume small : n ≤ 4\ntheorem t : n ≤ 3")
	d.says(d.grcert(1, "verify", bundle, "--claims", claims, "--allow-assumptions"), "the bundle has “3” for “4”")
}

func TestWhatIsTooLargeIsPinned(t *testing.T) {
	d := newDesk(t)
	source := func(last int) string {
		rows := strings.Repeat("7, ", 3000) + fmt.Sprint(last)
		return "def table : List Nat := [" + rows + "]\ndef rows := length table\ntheorem small : rows = rows by refl\n" +
			"assume wide : [" + rows + "] = table\ntheorem large : [" + rows + "] = table by exact wide\n"
	}
	bundle := d.prove(source(1))
	d.says(d.grcert(4, "verify", bundle), "def table : List Nat :=", "‹too large to show: ", "def rows : Nat := length table")
	claims := d.grcert(0, "show", bundle, "--claims")
	pins := regexp.MustCompile(`(def table : List Nat :=|assume wide :|theorem large :)\s+sha256_[0-9a-f]{64}\n`).FindAllString(claims, -1)
	if len(pins) != 3 || len(claims) > 3000 {
		t.Fatalf("got these claims:\n%.4000s", claims)
	}
	d.says(claims, "\ntheorem small : rows = rows\n")
	verify := func(code int, claims string) string {
		return d.grcert(code, "verify", bundle, "--allow-assumptions", "--claims", d.write("c.ghol", claims))
	}
	verify(0, claims)
	d.says(verify(1, strings.Replace(claims, "length table", "0", 1)), "it depends on rows")
	d.says(verify(1, pins[2]), "an assumption that the claims do not declare")
	d.prove(source(2))
	d.says(verify(1, claims), "table: the bundle defines it otherwise")
	d.says(verify(1, pins[1]+pins[2]), "large: the bundle proves something else")
	d.prove("opaque table : List Nat\ndef rows := length table\ntheorem small : rows = rows by refl")
	d.says(verify(1, pins[0]+"def rows := length table\ntheorem small : rows = rows"), "table: the bundle has no such definition")
}

func TestClaimsForNamesThatNoSourceHas(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("def f (n : Nat) : Nat := match n with | 0 ⇒ 0 | suc k ⇒ f k\ndef g := 1\ntheorem a : f g = f g by refl\ntheorem b : ⊤ by split")
	for _, rename := range [][2]string{{"b", "b.7"}, {"b.7", "in"}, {"g", "f.zero"}} {
		d.doctor(bundle, func(b *cert.Bundle) {
			for i := range b.Names {
				if b.Names[i] == rename[0] {
					b.Names[i] = rename[1]
				}
			}
			for i := range b.Decls {
				if b.Decls[i].Name == rename[0] {
					b.Decls[i].Name = rename[1]
				}
			}
		})
		d.says(d.grcert(0, "verify", bundle, "--claims", d.write("c.ghol", d.grcert(0, "show", bundle, "--claims"))), "claims: 2 theorems")
	}
}

func TestImportedTheoremsAreShownAsHOLAndPinned(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ∀b : Bool. eqb b b by simp\ntheorem guarded : ▷⊤ by exact later_top")
	d.doctor(bundle, func(b *cert.Bundle) { b.Notes["opentheory"] = "" })
	d.says(d.grcert(0, "verify", bundle), "⊢ b ⇔ b", "theorem guarded : ▷⊤")
	claims := d.grcert(0, "show", bundle, "--claims")
	d.says(claims, "⊢ b ⇔ b\ntheorem t : sha256_", "\ntheorem guarded : ▷⊤")
	d.grcert(0, "verify", bundle, "--claims", d.write("c.ghol", claims))
}

func TestExpectPinsTheBundle(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ⊤ by split")
	digest := regexp.MustCompile(`digest (\w+)`).FindStringSubmatch(d.grcert(0, "verify", bundle))[1]
	for _, written := range []string{digest, strings.ToUpper(digest), "sha256:" + digest[:32] + "\n" + digest[32:]} {
		d.says(d.grcert(0, "verify", bundle, "--expect", written), "the digest is the expected one")
	}
	for _, written := range []string{"", digest[:16], digest + "0"} {
		d.grcert(2, "verify", bundle, "--expect", written)
	}
	d.says(d.grcert(1, "verify", "--quiet", d.prove("theorem u : ⊤ by split"), "--expect", digest), "expected: "+digest)
}
