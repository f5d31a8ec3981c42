package model_test

import (
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"grcert/export"
	"grcert/model"
)

func corpus(t testing.TB, folder string) []string {
	paths := must(filepath.Glob(filepath.Join("..", "corpus", folder, "*.ghol")))
	if paths == nil {
		t.Fatalf("corpus/%s is empty", folder)
	}
	return paths
}

func TestNoTheoremOfTheCorpusIsRefuted(t *testing.T) {
	for _, path := range append(corpus(t, "paper"), corpus(t, "studies")...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			for _, c := range must(export.Conjectures(path)) {
				answer, err := model.Refute(c.Theorem, c.Assumptions, model.Options{Stage: 3, Work: 2_000_000})
				if err != nil || len(answer.Values) > 0 || answer.Verdict == model.Refuted || answer.Stage < 1 {
					t.Errorf("%s: %+v, %v", c.Name, answer, err)
				}
			}
		})
	}
}

func TestFalseExamplesAreRefuted(t *testing.T) {
	stages := map[string]int{"lumped_ordinary": 1, "coins_reversed": 1, "box_left": 0, "cons_hat_boxed": 0, "constant_formula": 0}
	for _, c := range must(export.Conjectures("testdata/false.ghol", slices.Collect(maps.Keys(stages))...)) {
		answer, err := model.Refute(c.Theorem, c.Assumptions, model.Options{Stage: 4})
		if err != nil || answer.Verdict != model.Refuted || answer.Stage != stages[c.Name] || len(answer.Values) == 0 {
			t.Errorf("%s: %+v, %v", c.Name, answer, err)
		}
	}
}
