// Package export makes proof bundles, and presents them. None of it is trusted:
// a mistake here gives a bundle that the checker rejects.
package export

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"grcert/cert"
	"grcert/checker"
	"grcert/export/internal/opentheory"
	"grcert/export/internal/text"
	"grcert/export/internal/theory"
)

// Build runs the declarations and proofs of the source files, and returns the
// bundle of their theorems, unchecked. Its error reports every fault found.
// A file named .art or .art.gz is an OpenTheory article. The path "-" is os.Stdin.
func Build(paths ...string) (*cert.Bundle, error) { return BuildWithProgress(nil, paths...) }

// A Progress is told, now and then, how much of a long stage of work is done.
type Progress func(stage string, done, total int)

// BuildWithProgress is Build, and reports to progress unless that is nil.
func BuildWithProgress(progress Progress, paths ...string) (*cert.Bundle, error) {
	if slices.ContainsFunc(paths, opentheory.IsArticle) {
		return buildArticles(progress, paths)
	}
	t, err := load(theory.Prove, paths...)
	if err != nil {
		return nil, suggestRefute(err, t)
	}
	return bundleOf(t)
}

func bundleOf(t *theory.Theory) (*cert.Bundle, error) {
	if err := t.Err(); err != nil {
		return nil, err
	}
	if len(t.Public) == 0 {
		return nil, errors.New("there is no theorem to export; a lemma is written only if a theorem uses it")
	}
	return theory.Bundle(t.Public, sourceNotes(t))
}

// Write checks the bytes that a bundle encodes to and then puts them at path, whole.
// It writes nothing unless the verdict is verified or conditional, or if path is "".
func Write(b *cert.Bundle, path string, options checker.Options) (*cert.Verdict, error) {
	data, err := cert.Encode(b)
	if err != nil {
		return nil, err
	}
	verdict, _ := check(bytes.NewReader(data), options)
	if verdict.File = path; verdict.Error != nil {
		return verdict, fmt.Errorf("the bundle is %s, and was not written: %w", verdict.Verdict, verdict.Error)
	}
	if path == "" {
		return verdict, nil
	}
	return verdict, text.WriteFile(path, data)
}

// IsOpenError reports whether an error is a file that could not be opened or
// written, as against one whose contents are at fault.
func IsOpenError(err error) bool {
	var open *text.OpenError
	return errors.As(err, &open)
}

// WriteFile puts data at path whole, or leaves what was there.
func WriteFile(path string, data []byte) error { return text.WriteFile(path, data) }
