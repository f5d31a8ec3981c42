package main

import (
	"slices"
	"strings"
	"testing"

	"grcert/cert"
)

// Each source proves something that a mathematician would read as more than it is.
func TestWhatAReaderWouldNotGuessIsSaid(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove(`subtype Odd := {n : Nat | n + 1 = n}
opaque type Void
opaque nothing : Void
theorem found : ∃(x : Odd) (y : Void). ⊤ by exists (Odd.abs 0) nothing
theorem decidable (x y : T) : eqb x y ⇔ x = y by exact eqb_iff x y
theorem stops : 2 - 3 = suc 0 - 1 by refl
theorem quotient (x : Real) : x / 0 = 0 by arith
def O := 1
theorem absurd : O = 1 by unfold O`)
	d.grcert(0, "report", bundle, "-o", "page.html")
	for _, output := range []string{d.grcert(0, "verify", bundle), d.grcert(0, "show", bundle), d.grcert(0, "show", bundle, "--latex"),
		d.grcert(0, "show", bundle, "--claims"), string(d.read("page.html"))} {
		d.says(output, "never empty", "no type is empty", "only for constant types T", "subtraction on Nat stops at 0",
			"division by 0 gives 0", "O looks like a number")
	}
	d.says(d.grcert(0, "show", bundle, "--plain"), "only for constant types S₁")
	d.omits(d.grcert(0, "verify", d.prove("theorem t (a : A) (x : Real) (i : Int) : (a, x / 2, i - 1) = (a, x / 2, i - 1) by refl")), "note:")
}

func TestALemmaShowsItsAssumptions(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("assume oops : ⊥\nlemma first : ⊥ by exact oops\nlemma second : ⊥ by exact first\ntheorem t : ⊥ by exact second\ntheorem u : ⊤ by split")
	d.grcert(0, "report", bundle, "-o", "page.html")
	if got := strings.Count(string(d.read("page.html")), ">conditional</em>"); got != 3 {
		t.Errorf("the page marks %d declarations as conditional, want 3", got)
	}
	d.doctor(bundle, func(b *cert.Bundle) {
		b.Decls = slices.DeleteFunc(b.Decls, func(decl cert.Decl) bool { return decl.Name == "t" })
	})
	d.says(d.grcert(0, "show", bundle, "second"), "lemma second : ⊥\n  ASSUMING: oops", "The bundle is verified")
}

func TestAStatementThatIsCutSaysSo(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ⊥ ∧ [" + strings.Repeat("1, ", 2100) + "1] = [] ∨ ⊤ by right; split")
	d.grcert(0, "report", bundle, "-o", "page.html")
	d.says(d.grcert(0, "verify", bundle), "NOT SHOWN: this is only the start")
	d.says(string(d.read("page.html")), "this is only the start")
}

func TestAVariableCannotPassForTheBundlesConstant(t *testing.T) {
	d := newDesk(t)
	d.says(d.grcert(0, "verify", d.prove(`def secure (n : Nat) : Prop := ⊥
theorem first : secure = secure by refl
theorem second : ∃(secure : Nat → Prop). secure 1 by exists (λn. ⊤)`)), "∃(secure1 : Nat → Prop). secure1 1")
}

func TestADigestInClaimsCannotPassForAStatement(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ⊤ by split")
	_, digest, _ := strings.Cut(d.grcert(0, "show", bundle), "-- digest: ")
	pin := "sha256_" + digest[:64]
	d.says(d.grcert(0, "verify", bundle, "--claims", d.write("c.ghol", "theorem t : "+pin)), "1 of them by a digest alone")
	d.says(d.grcert(1, "verify", bundle, "--claims", d.write("c.ghol", "def "+pin+" := ⊥\ntheorem t : "+pin)), "cannot be declared")

	bundle = d.prove("def " + pin + " := ⊤\ntheorem sha256_t : " + pin + " by unfold " + pin)
	d.says(d.grcert(0, "verify", bundle, "--claims", d.write("c.ghol", d.grcert(0, "show", bundle, "--claims"))), "claims: 1 theorem")
}

func TestAnIntactPackageDoesNotVouchForItsReport(t *testing.T) {
	d := newDesk(t)
	d.grcert(0, "pack", d.prove("theorem t : ⊤ by split"), "-o", "a.zip")
	forged := d.rezip(d.unzip("a.zip").with("data/report.html", "theorem t : ⊥").resealed())
	d.says(d.grcert(0, "verify", forged), "NOT CHECKED: what the report")
}

// Without brackets, the first could be read as: no outcome is true.
func TestAModalityDoesNotSeemToReachOverAnImplication(t *testing.T) {
	d := newDesk(t)
	for written, shown := range map[string]string{
		"◇[x ← bern (1/2)] x ⇒ 0 = 1":             "(◇[x ← bern (1 / 2)] x) ⇒ 0 = 1",
		"∀s : Str Bool. ⊤ ∧ ▷[t ← tl s] hd t ⇔ ⊥": "(⊤ ∧ ▷[t ← tl s] hd t) ⇔ ⊥",
		"▷⊥ ⇒ ⊥ ∨ ◇[x ← bern 1] x":                "▷⊥ ⇒ ⊥ ∨ ◇[x ← bern 1] x",
	} {
		d.says(d.grcert(4, "verify", d.prove("assume a : "+written+"\ntheorem t : "+written+" by exact a")), shown)
	}
}

func TestACommentCannotRedrawClaims(t *testing.T) {
	d := newDesk(t)
	bundle := d.prove("theorem t : ⊤ by split")
	for _, control := range []string{"\x1b[2K\x1b[G", "\u2028", "\u0085", "\f", "\b\b"} {
		claims := d.write("c.ghol", "\ntheorem t : ⊤ -- "+control+"theorem t : ⊥\n")
		d.says(d.grcert(1, "verify", bundle, "--claims", claims), "c.ghol:2:1: this line has the control character")
	}
	d.grcert(0, "verify", bundle, "--claims", d.write("c.ghol", "\f\ntheorem t :\t⊤ -- so\f\r\n"))
}
