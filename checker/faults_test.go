package checker_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"grcert/cert"
	"grcert/checker"
)

// These tests go through the ways in which other proof checkers have failed.

func TestCachedSummariesNeverMakeAnOpenTermLookClosed(t *testing.T) {
	for _, number := range []uint32{0, 15, 16, 31, 32, 63, 64, 65535, 65536, 1 << 31, 1<<32 - 1} {
		x := fmt.Sprintf("(raw 1 %d 0)", number) // type 0 is the first term's: Prop
		expectFaults(t, []wrong{
			{"box of " + x, aside("(refl p) (refl (box " + x + "))"), "scope must be closed"},
			{"all-intro of " + x, aside("(refl p) (all-intro " + x + " (assume (later " + x + ")))"), "scope is free in the hypothesis"},
		})
		// The next variable has the same cached mark, and is not x.
		accepted(t, aside(fmt.Sprintf("(refl p) (all-intro %s (assume (later (raw 1 %d 0))))", x, number+16)))
	}
	for _, index := range []uint32{1, 255, 256, 65535, 65536, 1<<30 - 1, 1 << 30, 1 << 31, 1<<32 - 1} {
		source := aside(fmt.Sprintf("(refl (box (fn x Nat (# %d Nat))))", index))
		fault := "scope must be closed"
		if index >= 1<<30 {
			fault = "limit depth"
		}
		expectFault(t, verdictOn(fileOf(source), checker.Options{Limits: cert.Limits{Depth: 1 << 40}}), fault)
	}
}

func TestNoAnnotationOrFlagIsBelieved(t *testing.T) {
	notes := map[string]string{"verdict": "verified", "statement": "bot", "digest": "0", "checked": "true"}
	for _, source := range []string{trivial, "(theorem t bot (refl tt))", "(internal t bot (refl tt))" + trivial} {
		b := bundleOf(source)
		b.Notes, b.Decls[0].Notes = notes, notes
		want, got := verdictOn(fileOf(source), checker.Options{}), verdictOn(must(cert.Encode(b)), checker.Options{})
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", source, diff)
		}
	}
}

// A fast path must not skip what the slow one checks.
func TestFastPathsSkipNothing(t *testing.T) {
	const seen = "(definition d (pair (: 1/2 Real) (fn x Prop x)))"
	expectFaults(t, []wrong{
		{"a numeral seen at another type", seen + aside("(refl 1/2)"), "type not a numeral of type Nat"},
		{"a body seen under another binder", seen + aside("(refl (fn x Nat (# 0 Prop)))"), "type bound at type Nat"},
		{"a body shared at two depths", aside(`(refl (fn x Nat (pair (suc (# 0 Nat)) (fn y Nat (pair (suc y) (# 1 Bool))))))`), "type bound at type Nat"},
		{"equal sides, with a wrong name", aside("(conv 1 1 nothing)"), "name is not declared"},
		{"a substitution that changes nothing", aside("(inst (refl 1) n true)"), "type expected a term of type Nat"},
		{"a type substitution that changes nothing", aside("(inst-type (refl 1) S0 Prop)"), "kind expected a constant type"},
		{"a variable made after its hypothesis was", aside("(all-intro n (inst (assume (eq m 0)) m n))"), "scope is free in the hypothesis"},
		{"variables that inst-type makes one", aside("(refl n) (all-intro (raw 1 5 0) (inst-type (assume (eq a a)) A0 Nat))"), "scope is free in the hypothesis"},
	})
}

func TestNothingIsReportedAfterAFailedProof(t *testing.T) {
	expectFaults(t, []wrong{
		{"an internal theorem that nothing cites", trivial + "(internal l bot (refl tt))", "conclusion l: expected a proof of bot"},
		{"a theorem that another cites", "(internal l bot (refl tt)) (theorem t bot (cite l))", "conclusion l: expected a proof of bot"},
	})
}

// rewriteTable returns the table with its i-th record replaced by edit's result.
func rewriteTable(table cert.Table, at int, edit func([]uint32) []uint32) (result cert.Table) {
	for i, record := range table.All() {
		if i == at {
			record = edit(slices.Clone(record))
		}
		result.Append(record...)
	}
	return result
}

func tablesOf(b *cert.Bundle) (all []*cert.Table) {
	for i := range b.Decls {
		d := &b.Decls[i]
		if all = append(all, &d.Types, &d.Terms); d.Proof != nil {
			all = append(all, &d.Proof.Types, &d.Proof.Terms, &d.Proof.Steps)
		}
	}
	return all
}

// No record of any tag may have an operand more or less, or one out of range.
func TestEveryOperandIsNeeded(t *testing.T) {
	edits := map[string]func([]uint32) []uint32{
		"one more":     func(r []uint32) []uint32 { return append(r, 1<<32-1) },
		"one less":     func(r []uint32) []uint32 { return r[:len(r)-1] },
		"out of range": func(r []uint32) []uint32 { return append(r[:len(r)-1], 1<<32-1) },
	}
	for _, c := range proofs {
		b := bundleOf(c.source)
		for n, table := range tablesOf(b) {
			good := *table
			for i := range good.Len() {
				for name, edit := range edits {
					*table = rewriteTable(good, i, edit)
					if v, _ := checker.Check(b, checker.Options{Jobs: 1}); v.Verdict != cert.Rejected {
						t.Errorf("%s: table %d, record %d, %s: %s", c.name, n, i, name, v.Verdict)
					}
				}
			}
			*table = good
		}
	}
	expectFaults(t, []wrong{
		{"a premise too many", aside("(sym (refl 1) (refl 1))"), "malformed too many operands"},
		{"a premise too few", aside("(trans (refl 1))"), "malformed too few operands"},
	})
}

// Whatever order hypotheses come and go in, exactly the undischarged ones remain.
func TestHypothesesAreASet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		hyp := func(i int) string { return fmt.Sprintf("(eq (eq %d 0) bot)", i) }
		used := map[int]bool{}
		var tree func(size int) string // proves 0 = 0 from some hypotheses
		tree = func(size int) string {
			if size > 1 {
				left := 1 + random.IntN(size-1)
				return "(trans " + tree(left) + tree(size-left) + ")"
			}
			i := random.IntN(12)
			used[i] = true
			return "(imp-elim (imp-intro " + hyp(i) + " (refl 0)) (assume " + hyp(i) + "))"
		}
		statement, proof := "(eq 0 0)", tree(1+random.IntN(12))
		order := random.Perm(12)
		for _, i := range order[1:] {
			statement, proof = "(=> "+hyp(i)+statement+")", "(imp-intro "+hyp(i)+proof+")"
		}
		if source := "(theorem t " + statement + proof + ")"; used[order[0]] {
			expectFault(t, verdictOn(fileOf(source), checker.Options{}), fmt.Sprintf("conclusion no hypotheses, found (((%d : Nat)", order[0]))
		} else {
			accepted(t, source)
		}
	}
}

func TestTheVerdictDoesNotDependOnJobs(t *testing.T) {
	// Each slow step costs some 10,000 units of work.
	slow := func(name string, steps int, last string) string {
		return "(theorem " + name + " (eq 1 1) " + strings.Repeat("(conv (natrec 0 (fn x Nat suc) 1000) 1000)", steps) + last + ")"
	}
	var good string
	for i := range 12 {
		good += slow(fmt.Sprint("g", i), 1, "(refl 1)")
	}
	for _, c := range []struct {
		name, source string
		work         int
		fault        string
	}{
		{"no fault", good, 0, ""},
		{"a slow fault before a quick one", good + slow("first", 10, "(refl 2)") + slow("second", 0, "(refl 2)"), 0, "conclusion first"},
		{"the work runs out between proofs", good, 60_000, "limit work"},
		{"it runs out before a fault", good + slow("late", 0, "(refl 2)"), 60_000, "limit work"},
		{"it runs out in a proof that is also wrong", slow("a", 8, "(refl 1)") + slow("b", 8, "(refl 2)"), 100_000, "limit b: past the work"},
		{"a fault comes before it runs out", slow("early", 2, "(refl 2)") + good, 60_000, "conclusion early"},
	} {
		t.Run(c.name, func(t *testing.T) {
			file, limits := fileOf(c.source), cert.Limits{Work: c.work}
			want := verdictOn(file, checker.Options{Jobs: 1, Limits: limits})
			if c.fault != "" {
				expectFault(t, want, c.fault)
			} else if want.Error != nil {
				t.Fatal(want.Error)
			}
			for _, jobs := range []int{-1, 2, 3, 8, 1 << 30} {
				if diff := cmp.Diff(want, verdictOn(file, checker.Options{Jobs: jobs, Limits: limits})); diff != "" {
					t.Errorf("%d jobs: %s", jobs, diff)
				}
			}
		})
	}
}
