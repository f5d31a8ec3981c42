package checker_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

// longProof adds a chain of 3n steps, each with a conclusion of its own.
func longProof(t tables, n int) {
	x, f, fresh := t.text("n"), t.text("(Nat.add n)"), t.newVariables("Nat")
	lemma := t.steps.Append(cert.StepRefl, t.app(f, t.text("m")))
	function := t.steps.Append(cert.StepRefl, f)
	for range n {
		instance := t.steps.Append(cert.StepInst, lemma, x, fresh())
		t.steps.Append(cert.StepCong, function, t.steps.Append(cert.StepSym, instance))
	}
}

// A family is a kind of honest bundle that grows in one direction.
var families = []struct {
	name  string
	build func(size int) []byte
}{
	{"many-theorems", func(size int) []byte { return manyTimes(size/30, grown("", func(t tables) { longProof(t, 30) })) }},
	{"long-proof", func(size int) []byte { return grown("", func(t tables) { longProof(t, size) }) }},
	{"wide-terms", func(size int) []byte {
		return grown("", func(t tables) {
			x, add, fresh := t.text("n"), t.text("Nat.add"), t.newVariables("Nat")
			partial := t.app(add, x)
			wide := t.tree(add, size/2, func() uint32 { return t.app(partial, fresh()) })
			t.steps.Append(cert.StepAllElim, t.steps.Append(cert.StepAllIntro, x, t.steps.Append(cert.StepRefl, wide)), t.text("0"))
		})
	}},
	{"many-hypotheses", func(size int) []byte {
		return grown("", func(t tables) {
			step, hyps := t.hypotheses(size / 2)
			for _, hyp := range hyps {
				t.steps.Append(cert.StepImpIntro, hyp, step)
			}
		})
	}},
}

// eachMember calls f on each family at 1×, 10× and 100×.
func eachMember(f func(name string, build func() []byte)) {
	for _, family := range families {
		for _, times := range []int{1, 10, 100} {
			f(fmt.Sprintf("%s-%dx", family.name, times), func() []byte { return family.build(6000 * times) })
		}
	}
}

// An honest bundle must live on its records' shares alone, so that its size
// never makes it pass the nodes or the work limit.
func TestFamiliesNeedOnlyTheirShares(t *testing.T) {
	for _, family := range families {
		if v := verdictOn(family.build(6000), checker.Options{Limits: cert.Limits{Nodes: 1, Work: 1}}); v.Error != nil {
			t.Errorf("%s: %v", family.name, v.Error)
		}
	}
}

// BenchmarkFamilies reads and checks. Run it with -cpu 1,2 to see proofs scale.
func BenchmarkFamilies(b *testing.B) {
	eachMember(func(name string, build func() []byte) {
		b.Run(name, func(b *testing.B) {
			file := build()
			b.ReportAllocs()
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				if v := verdictOn(file, checker.Options{Quiet: true}); v.Error != nil {
					b.Fatal(v.Error)
				}
			}
		})
	})
}

// TestWriteFamilies serves .ci/strain, which times the real command on them.
func TestWriteFamilies(t *testing.T) {
	if *folder == "" {
		t.Skip("no -write folder")
	}
	eachMember(func(name string, build func() []byte) {
		if err := os.WriteFile(filepath.Join(*folder, name+".cbor"), build(), 0o666); err != nil {
			t.Fatal(err)
		}
	})
}
