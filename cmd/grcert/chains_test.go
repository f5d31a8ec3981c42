package main

import (
	"os"
	"strings"
	"testing"
)

// fork goes from 0 to 1 or 2, which lump together, and from those to 3.
const (
	fork       = "4 5\n0 1 0.5\n0 2 0.5\n1 3 1\n2 3 1\n3 3 1\n"
	forkLabels = "0=\"init\" 1=\"end\" 2=\"left\"\n0: 0\n1: 2\n3: 1\n"
)

func TestLumpAndRelateInEachFormat(t *testing.T) {
	const declared = "#DECLARATION\ninit end\n#END\n"
	for format, c := range map[string]struct{ ending, transitions, labels string }{
		"PRISM": {".tra", fork, forkLabels},
		"Storm": {".tra", strings.Replace(fork, "4 5", "dtmc", 1), declared + "0 init\n3 end\n"},
		"MRMC":  {".tra", "STATES 4\nTRANSITIONS 5\n1 2 0.5\n1 3 0.5\n2 4 1\n3 4 1\n4 4 1\n", declared + "1 init\n4 end\n"},
		"DRN": {".drn", "@type: DTMC\n@nr_states\n4\n@model\nstate 0 init\naction 0\n1 : 0.5\n2 : 0.5\n" +
			"state 1\naction 0\n3 : 1\nstate 2\naction 0\n3 : 1\nstate 3 end\naction 0\n3 : 1\n", ""},
	} {
		t.Run(format, func(t *testing.T) {
			d := newDesk(t)
			chain, quotient := d.write("c"+c.ending, c.transitions), "q"+c.ending+".gz"
			d.write("c.lab", c.labels)
			got := d.piped("lump", chain, "--labels", "end", "--quotient", quotient, "--json", "-o", "lumped.cbor")
			if want := `{"states":4,"transitions":5,"blocks":3}` + "\n"; string(got) != want {
				t.Errorf("got %s, want %s", got, want)
			}
			d.says(d.grcert(0, "verify", "lumped.cbor", "--claims", chain), "theorem lumping", "0 assumptions")
			d.says(d.grcert(0, "relate", chain, quotient, "-o", "same.cbor"), "are bisimilar")
			d.grcert(0, "verify", "same.cbor", "--claims", chain, "--claims", quotient)
		})
	}
}

func TestRelateOrdersTwoQueues(t *testing.T) {
	const slow, fast = "../../docs/examples/chains/slow.tra", "../../docs/examples/chains/fast.tra"
	d := &desk{T: t}
	d.says(d.grcert(0, "relate", slow, fast, "--dominance"), "is dominated by", "not written")
	d.says(d.grcert(1, "relate", fast, slow, "--dominance"), "violating set")
	d.says(d.grcert(1, "relate", slow, fast), "not bisimilar")
}

func TestAClaimedChainIsScaledOnlyOnRequest(t *testing.T) {
	d := newDesk(t)
	d.grcert(0, "lump", d.write("c.tra", fork), "-o", "c.cbor")
	changed := d.write("changed.tra", strings.Replace(fork, "1 3 1", "1 3 0.5", 1))
	d.says(d.grcert(1, "verify", "c.cbor", "--claims", changed, "-q"), "changed.tra:4:", "--normalize")
	d.says(d.grcert(0, "verify", "c.cbor", "--claims", changed, "--normalize"), "scaled")
}

func TestLumpFlags(t *testing.T) {
	d := newDesk(t)
	d.write("c.tra", fork)
	d.write("c.lab", forkLabels)
	d.says(d.grcert(0, "lump", "c.tra", "--labels", "left, end"), "4 blocks")
	d.says(d.grcert(1, "lump", "c.tra", "--labels", "lef"), "did you mean left?")
	for quotient, want := range map[string]string{
		"-": "needs the name of a file", "q.drn": "which is PRISM", "q.lab": "labels need",
		"no/q.tra": "cannot write", "./out": "both the bundle and the quotient",
	} {
		d.says(d.grcert(2, "lump", "c.tra", "-o", "out", "--quotient", quotient), want)
	}
	if entries, _ := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("the failed runs left files: %v", entries)
	}
}
