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

func TestFalseExamplesAreRefuted(t *testing.T) {
	for _, test := range []struct {
		path, name string
		stage      int
	}{
		{"testdata/false.ghol", "lumped_ordinary", 1},
		{"testdata/false.ghol", "coins_reversed", 1},
		{"../corpus/reject/E1.ghol", "leak", 0},
		{"../corpus/reject/E2.ghol", "leak", 0},
		{"../corpus/reject/E3.ghol", "leak", 0},
	} {
		c := must(export.Conjectures(test.path, test.name))[0]
		answer, err := model.Refute(c.Theorem, c.Assumptions, model.Options{Stage: 4})
		if err != nil || answer.Verdict != model.Refuted || answer.Stage != test.stage || len(answer.Values) == 0 {
			t.Errorf("%s of %s: %+v, %v", test.name, test.path, answer, err)
		}
	}
}
