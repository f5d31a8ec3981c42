package model_test

import (
	"path/filepath"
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
