package export_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
	"grcert/export"
)

func TestArticlesAndSourcesShareABundle(t *testing.T) {
	example, err := os.ReadFile("../docs/examples/symmetry.art")
	if err != nil {
		t.Fatal(err)
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(strings.Repeat("# padding\r\n", 20_000)))
	w.Write(example)
	w.Close()
	dir := t.TempDir()
	save := func(name string, data []byte) string {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
		return filepath.Join(dir, name)
	}
	// The source takes the name of a lemma that the article needs.
	source, article := save("a.ghol", []byte("theorem hol.eqb_elim : ⊤ by split")), save("B.ART.gz", packed.Bytes())

	var stages, names []string
	b, err := export.BuildWithProgress(func(stage string, _, _ int) { stages = append(stages, stage) }, article, source)
	if err != nil {
		t.Fatal(err)
	}
	verdict, _ := checker.Check(b, checker.Options{})
	for _, theorem := range verdict.Theorems {
		names = append(names, theorem.Name)
	}
	if verdict.Verdict != cert.Verified || !slices.Equal(names, []string{"hol.eqb_elim", "thm.1"}) {
		t.Errorf("%s, with %v: %v", verdict.Verdict, names, verdict.Error)
	}
	if !slices.Equal(slices.Compact(stages), []string{"reading B.ART.gz", "writing proofs"}) {
		t.Errorf("the stages were %q", stages)
	}

	if _, err := export.JSON(article); err == nil || !strings.Contains(err.Error(), "is an OpenTheory article") {
		t.Errorf("as JSON: got %v", err)
	}
	if _, err := export.Build(save("cut.art.gz", packed.Bytes()[:packed.Len()-20])); err == nil || !strings.Contains(err.Error(), "cut.art.gz:200") {
		t.Errorf("cut short: got %v", err)
	}
	if _, err := export.Build(filepath.Join(dir, "missing.art")); !export.IsOpenError(err) {
		t.Errorf("missing: got %v", err)
	}
}
