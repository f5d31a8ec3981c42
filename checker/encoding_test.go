package checker_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fxamacker/cbor/v2"
	"github.com/google/go-cmp/cmp"

	"grcert/cert"
	"grcert/checker"
)

// A reencoder writes CBOR, making every choice that the encoding leaves at random.
type reencoder struct {
	*rand.Rand
	data []byte
}

func (e *reencoder) head(major byte, n uint64) {
	for {
		switch width := e.IntN(5); {
		case width == 0 && n < 24:
			e.data = append(e.data, major<<5|byte(n))
			return
		case width > 0 && n>>(8<<(width-1)) == 0:
			e.data = append(e.data, major<<5|byte(23+width))
			e.data = append(e.data, binary.BigEndian.AppendUint64(nil, n)[8-1<<(width-1):]...)
			return
		}
	}
}

func (e *reencoder) container(major byte, length int, items []any) {
	indefinite := e.IntN(2) == 0
	if indefinite {
		e.data = append(e.data, major<<5|31)
	} else {
		e.head(major, uint64(length))
	}
	for _, item := range items {
		e.item(item)
	}
	if indefinite {
		e.data = append(e.data, 0xff)
	}
}

func (e *reencoder) chunk(text string) {
	e.head(3, uint64(len(text)))
	e.data = append(e.data, text...)
}

func (e *reencoder) item(item any) {
	switch item := item.(type) {
	case uint64:
		e.head(0, item)
	case bool:
		e.data = append(e.data, must(cbor.Marshal(item))...)
	case string:
		if cut := e.IntN(2*len(item) + 1); cut <= len(item) {
			e.data = append(e.data, 0x7f)
			e.chunk(item[:cut])
			e.chunk(item[cut:])
			e.data = append(e.data, 0xff)
		} else {
			e.chunk(item)
		}
	case []any:
		e.container(4, len(item), item)
	case map[any]any:
		var keys []string
		for key := range maps.Keys(item) {
			keys = append(keys, key.(string))
		}
		slices.Sort(keys)
		var entries []any
		for _, i := range e.Perm(len(keys)) {
			entries = append(entries, keys[i], item[keys[i]])
		}
		e.container(5, len(item), entries)
	}
}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(w.Write(data))
	must(0, w.Close())
	return packed.Bytes()
}

func reencoded(file []byte, seed uint64) []byte {
	var item any
	must(0, cbor.Unmarshal(file, &item))
	e := &reencoder{Rand: rand.New(rand.NewPCG(seed, 0))}
	if seed%2 == 0 {
		e.head(6, 55799)
	}
	e.item(item)
	return e.data
}

func TestEveryUnambiguousEncodingGivesTheSameVerdict(t *testing.T) {
	b := bundleOf(sample)
	b.Notes = map[string]string{"title": "Sample"}
	file, want := must(cert.Encode(b)), accepted(t, sample)
	for seed := range uint64(200) {
		other := reencoded(file, seed)
		if seed%50 == 0 {
			other = gzipped(other)
		}
		if diff := cmp.Diff(want, verdictOn(other, checker.Options{})); diff != "" {
			t.Fatalf("seed %d: %s", seed, diff)
		}
		if again := must(cert.Encode(must(cert.Read(bytes.NewReader(other), cert.Limits{})))); !bytes.Equal(again, file) {
			t.Fatalf("seed %d: writing it again gives other bytes", seed)
		}
	}
}

func TestEveryTruncationIsRejected(t *testing.T) {
	file := fileOf(sample)
	for name, whole := range map[string][]byte{"plain": file, "re-encoded": reencoded(file, 2), "gzip": gzipped(file)} {
		for size := range whole {
			if v := verdictOn(whole[:size], checker.Options{}); v.Verdict != cert.Rejected || v.Error.Code != cert.CodeMalformed {
				t.Fatalf("%s, cut to %d of %d bytes: %s: %v", name, size, len(whole), v.Verdict, v.Error)
			}
		}
	}
}

// FuzzCheck feeds files to the reader, with the checker behind it.
func FuzzCheck(f *testing.F) {
	f.Add(fileOf(sample))
	f.Add(reencoded(fileOf(trivial), 1))
	f.Add(gzipped(fileOf(trivial)))
	f.Add(fileOf("(theorem t bot (eq-mp (refl bot) (assume bot)))"))
	for _, c := range proofs {
		f.Add(fileOf(c.source))
	}
	for _, operands := range []string{"(natrec 1 Nat.add 3) 4", "(listrec 0 (fn x Nat (fn l (List Nat) suc)) (cons 1 (: nil (List Nat)))) 1",
		"(case suc suc ((: inl (-> Nat (Sum Nat Nat))) (fst (pair 1 2)))) 2", "(clamp (Real.inv (: 2 Real))) (: 1/2 Real) clamp"} {
		f.Add(fileOf(aside("(conv " + operands + ")")))
	}
	limits := cert.Limits{Bytes: 1 << 20, Depth: 200, Bits: 512, Nodes: 5000, Conversion: 20_000, Work: 100_000}
	f.Fuzz(func(t *testing.T, file []byte) {
		b, err := cert.Read(bytes.NewReader(file), limits)
		if err != nil {
			return
		}
		v, _ := checker.Check(b, checker.Options{Limits: limits, Jobs: 1})
		if (v.Error == nil) != (len(v.Theorems) > 0) {
			t.Fatalf("the verdict is %+v", v)
		}
		for _, theorem := range v.Theorems {
			if len(theorem.Assumptions) == 0 && (theorem.Statement == "bot" || theorem.Statement == "(∀x₀:Prop. x₀)") {
				t.Fatalf("%s proves ⊥", theorem.Name)
			}
		}
		if diff := cmp.Diff(v, verdictOn(must(cert.Encode(b)), checker.Options{Limits: limits, Jobs: 2})); diff != "" {
			t.Fatalf("written again and checked with two jobs: %s", diff)
		}
	})
}
