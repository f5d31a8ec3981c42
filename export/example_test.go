package export_test

import (
	"bytes"
	"fmt"
	"log"

	"grcert/cert"
	"grcert/checker"
	"grcert/export"
)

// A proof is built as data, exported, and verified from its bytes.
func Example() {
	bundle, err := export.Derivation{
		{Kind: "def", Name: "flip", Body: "let b = bern (1/2) in munit (¬b : Bool)"},
		{Kind: "theorem", Name: "flip_is_fair", Statement: "flip ~ bern (1/2) | r1 =◇ r2", Proof: []export.Step{
			{Rule: "unfold", Args: []string{"flip"}},
			{Rule: "coupling"},
		}},
	}.Build()
	if err != nil {
		log.Fatal(err)
	}
	data, err := cert.Encode(bundle)
	if err != nil {
		log.Fatal(err)
	}
	verdict := export.Verify(bytes.NewReader(data), checker.Options{})
	fmt.Println(verdict.Verdict, verdict.Theorems[0].Name, verdict.Assumptions)
	// Output: verified flip_is_fair []
}

// An error gives its place, the source line and the open goal.
func ExampleBuildText() {
	_, err := export.BuildText("draft.ghol", "theorem swap_and (p q : Prop) : p ∧ q ⇒ q ∧ p by intro (hp, hq); ?")
	fmt.Println(err)
	// Output:
	// draft.ghol:1:66: this hole leaves the goal open
	//     1 | theorem swap_and (p q : Prop) : p ∧ q ⇒ q ∧ p by intro (hp, hq); ?
	//       |                                                                  ^
	//   Γ  p q : Prop
	//   Ψ  hp : p
	//   Ψ  hq : q
	//   ⊢  q ∧ p
}

// A theorem that rests on an assumption is conditional, and says so.
func ExampleVerify() {
	bundle, err := export.BuildText("axiom.ghol", "opaque n : Nat\nassume small : n ≤ 3\ntheorem t : n ≤ 3 by exact small")
	if err != nil {
		log.Fatal(err)
	}
	data, err := cert.Encode(bundle)
	if err != nil {
		log.Fatal(err)
	}
	verdict := export.Verify(bytes.NewReader(data), checker.Options{})
	fmt.Println(verdict.Verdict, verdict.Assumptions, verdict.ExitCode())
	// Output: conditional [small] 4
}
