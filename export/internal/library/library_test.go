package library

import (
	"testing"

	"grcert/cert"
	"grcert/checker"
	"grcert/export/internal/logic"
	"grcert/export/internal/syntax"
	"grcert/export/internal/theory"
)

func TestEveryLemmaIsProvedAndChecks(t *testing.T) {
	var roots []*logic.Symbol
	for _, entry := range Scope().Own() {
		s := entry.Symbol
		if s == nil {
			continue
		}
		if s.Sort == cert.Assumption || s.Sort == cert.Constant && s.Subtype == nil {
			t.Errorf("the library assumes %s", s.Name)
		}
		if s.Sort == cert.Theorem {
			if err := syntax.Catch(func() { s.Prove() }); err != nil {
				t.Error(err)
			}
		}
		roots = append(roots, s)
	}
	if t.Failed() {
		return
	}
	bundle, err := theory.Bundle(roots, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i := range bundle.Decls {
		bundle.Decls[i].Public = bundle.Decls[i].Sort == cert.Theorem
	}
	verdict, _ := checker.Check(bundle, checker.Options{Quiet: true})
	if verdict.Verdict != cert.Verified {
		t.Fatalf("%s: %v", verdict.Verdict, verdict.Error)
	}
	t.Logf("%d lemmas, %d steps", len(verdict.Theorems), verdict.Steps)
}
