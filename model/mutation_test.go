package model_test

import (
	"bytes"
	"errors"
	"flag"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"grcert/cert"
	"grcert/checker"
	"grcert/export"
	"grcert/model"
)

var mutations = flag.Uint64("mutations", 1500, "how many mutants TestMutatedBundles checks")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(data []byte) (*cert.Bundle, error) { return cert.Read(bytes.NewReader(data), cert.Limits{}) }

// goodBundles returns small bundles, in which most changes matter, and the paper's.
func goodBundles(t *testing.T) (small, large [][]byte) {
	encoded := func(b *cert.Bundle, err error) []byte {
		if err != nil {
			t.Fatal(err)
		}
		for i := range b.Decls {
			b.Decls[i].Notes = nil // which would take most of the changes to bytes
		}
		b.Notes = nil
		return must(cert.Encode(b))
	}
	for _, source := range []string{
		"theorem t (p q : Prop) : p ∧ q ⇒ q ∨ p by intro (h, k); left",
		"theorem t : (2 + 3 * 4 : Nat) = 14 by refl\ntheorem u : (1/2 ≤ 2/3) = true by refl",
		"theorem t (x : Real) : x * 2 + 1/3 ≤ 7 ⇒ x * 2 + 1/3 ≤ 7 by intro h; exact h",
		"theorem t (p q : Prop) : p ∨ ▷q ⇒ (p ⇔ ⊥) ⇒ p ∨ ▷q by intro h k; exact h",
		"theorem t (p : Prop) : (▷p ⇒ p) ⇒ p by exact loeb p",
		"def ones : Str Nat := fix s. 1 :: s\ntheorem t : hd ones = 1 by rw [ones]; simp",
		"theorem t (d : D C) : d =◇ d by exact coupled_refl",
		"theorem t (n : Nat) : unbox (box (n + 1)) = n + 1 by simp",
		"subtype Small := {n : Nat | n ≤ 2}\ntheorem t : carves (λn : Nat. n ≤ 2) Small.abs Small.rep by exact Small",
		"opaque c : Nat\nassume a : c = 1\ntheorem t : c + c = 2 by rw [a]",
		"def swapped (z : A × B) := (z.2, z.1)\ntheorem t (a : A) (b : B) : swapped (a, b) = (b, a) by unfold swapped",
	} {
		small = append(small, encoded(export.BuildText("small.ghol", source)))
	}
	for _, path := range corpus(t, "paper") {
		large = append(large, encoded(export.Build(path)))
	}
	return small, large
}

func mutateBytes(r *rand.Rand, data []byte) []byte {
	data = slices.Clone(data)
	at := r.IntN(len(data))
	end := min(at+1+r.IntN(12), len(data))
	switch r.IntN(8) {
	case 0, 1:
		data[at] ^= 1 << r.IntN(8)
	case 2, 3:
		data[at] += byte(1 - 2*r.IntN(2))
	case 4:
		data[at] = byte(r.Uint32())
	case 5:
		return slices.Delete(data, at, end)
	case 6:
		return slices.Insert(data, r.IntN(len(data)), slices.Clone(data[at:end])...)
	default:
		copy(data[r.IntN(len(data)):], data[at:end])
	}
	return data
}

func records(table *cert.Table) (all [][]uint32) {
	for _, record := range table.All() {
		all = append(all, slices.Clone(record))
	}
	return all
}

func mutateTable(r *rand.Rand, table *cert.Table) {
	all := records(table)
	if all == nil {
		return
	}
	i, j := r.IntN(len(all)), r.IntN(len(all))
	word := &all[i][r.IntN(len(all[i]))]
	switch r.IntN(10) {
	case 0, 1, 2:
		*word += uint32(1 - 2*r.IntN(2))
	case 3, 4:
		*word = r.Uint32N(*word + 2)
	case 5:
		*word = 1<<r.IntN(33) - 1
	case 6:
		all[i], all[j] = all[j], all[i]
	case 7:
		all = slices.Delete(all, i, i+1)
	case 8:
		all = append(all, all[i])
	default:
		all[i] = append(all[i][:1+r.IntN(len(all[i]))], r.Uint32N(uint32(i+1)))
	}
	*table = cert.Table{}
	for _, record := range all {
		table.Append(record...)
	}
}

// mutateRecords changes a record, or else a name or a number wherever it stands. Those
// change statements and proofs alike, so they are the likeliest to verify.
func mutateRecords(r *rand.Rand, b *cert.Bundle) {
	d := &b.Decls[r.IntN(len(b.Decls))]
	tables := []*cert.Table{&d.Types, &d.Terms, &d.Terms}
	if p := d.Proof; p != nil {
		tables = append(tables, &p.Types, &p.Terms, &p.Terms, &p.Steps, &p.Steps, &p.Steps)
	}
	switch r.IntN(10) {
	case 0, 1:
		builtins := checker.Builtins()
		i := r.IntN(len(b.Names))
		if at := slices.IndexFunc(builtins, func(d *checker.Decl) bool { return d.Name == b.Names[i] }); at >= 0 {
			b.Names[i] = builtins[min(max(at+r.IntN(7)-3, 0), len(builtins)-1)].Name
		} else {
			b.Names[i] = b.Names[r.IntN(len(b.Names))]
		}
	case 2:
		if len(d.Numbers) > 0 {
			renumber(b, d.Numbers[r.IntN(len(d.Numbers))], []string{"0", "1", "2", "5", "-1", "1/3", "3/2"}[r.IntN(7)])
		} else if d.Proof != nil { // claim something else, with the same proof
			d.Tables = b.Decls[r.IntN(len(b.Decls))].Tables
		}
	default:
		mutateTable(r, tables[r.IntN(len(tables))])
	}
}

func renumber(b *cert.Bundle, from, to string) {
	for _, d := range b.Decls {
		lists := [][]string{d.Numbers}
		if d.Proof != nil {
			lists = append(lists, d.Proof.Numbers)
		}
		for _, list := range lists {
			if i := slices.Index(list, from); i >= 0 {
				list[i] = to
			}
		}
	}
}

func mutant(seed uint64, small, large [][]byte) []byte {
	r := rand.New(rand.NewPCG(seed, 7))
	if r.IntN(10) == 0 {
		small = large
	}
	data := small[r.IntN(len(small))]
	times := 1 + r.IntN(5)/3*r.IntN(3)
	if seed%2 == 0 {
		for range times {
			data = mutateBytes(r, data)
		}
		return data
	}
	b := must(read(data))
	for range times {
		mutateRecords(r, b)
	}
	return must(cert.Encode(b))
}

// A claim is a statement with the assumptions that stand before it.
type claim struct {
	statement   checker.Digest
	assumptions string
}

// eachNewClaim visits the theorems of a theory, public or not, that have not been seen.
func eachNewClaim(th *checker.Theory, seen map[claim]bool, visit func(*checker.Decl, []*checker.Decl)) {
	var assumptions []*checker.Decl
	var c claim
	for _, d := range th.Decls {
		if d.Sort == cert.Assumption {
			assumptions, c.assumptions = append(assumptions, d), c.assumptions+d.Digest.String()
		}
		if c.statement = d.Digest; d.Sort == cert.Theorem && !seen[c] {
			seen[c] = true
			visit(d, assumptions)
		}
	}
}

// No mutant of a good bundle may crash or hang the checker, and one that still
// verifies may state only what the model cannot refute.
func TestMutatedBundles(t *testing.T) {
	t.Parallel()
	small, large := goodBundles(t)
	seen, count := map[claim]bool{}, map[string]int{}
	var seed uint64
	judge := func(d *checker.Decl, assumptions []*checker.Decl) {
		answer, err := model.Refute(d, assumptions, model.Options{Stage: 2, Work: 400_000})
		if errors.Is(err, model.ErrTooLarge) {
			count["new statements too large to judge"]++
		} else if count["new statements judged"]++; must(answer, err).Verdict == model.Refuted {
			t.Errorf("mutant %d proves %s: %v\nwhich fails: %+v", seed, d.Name, d.Statement, answer)
		}
	}
	for _, data := range small {
		eachNewClaim(must(checker.Load(must(read(data)), cert.Limits{})), seen, judge)
	}
	for _, data := range large { // the corpus and the library have tests of their own
		eachNewClaim(must(checker.Load(must(read(data)), cert.Limits{})), seen, func(*checker.Decl, []*checker.Decl) {})
	}
	clear(count)
	defer func() {
		if r := recover(); r != nil {
			t.Fatalf("mutant %d: %v\n%s", seed, r, debug.Stack())
		}
	}()
	for seed = range *mutations {
		b, err := read(mutant(seed, small, large))
		if err != nil {
			count["unreadable"]++
			continue
		}
		verdict, th := checker.Check(b, checker.Options{Jobs: 1, Quiet: true})
		if count[verdict.Verdict]++; verdict.Error != nil {
			continue
		}
		eachNewClaim(th, seen, judge)
	}
	if t.Log(count); count["new statements judged"] == 0 || count[cert.Rejected] == 0 || count["unreadable"] == 0 {
		t.Error("the mutants miss a kind of outcome")
	}
}
