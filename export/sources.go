package export

import (
	"fmt"
	"path/filepath"
	"strings"

	"grcert/export/internal/derivation"
	"grcert/export/internal/library"
	"grcert/export/internal/opentheory"
	"grcert/export/internal/syntax"
	"grcert/export/internal/text"
	"grcert/export/internal/theory"
)

// load runs source files over the library. It returns the theory even with errors.
func load(mode theory.Mode, paths ...string) (*theory.Theory, error) {
	t := theory.New(library.Scope(), mode, readSource)
	for _, path := range paths {
		if err := t.Import(path, nil); err != nil {
			return t, err
		}
	}
	return t, t.Err()
}

// readSource reads a file. An import's path starts at the importing file's folder.
func readSource(path string, from *syntax.Source) (string, *syntax.File, []*syntax.Error, error) {
	if from != nil && !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Name), filepath.FromSlash(path))
	}
	if opentheory.IsArticle(path) {
		return "", nil, nil, fmt.Errorf("%s is an OpenTheory article, which can only be exported to a bundle", text.Safe(path))
	}
	contents, err := text.ReadFile(path)
	if err != nil {
		return "", nil, nil, err
	}
	key := absolute(path)
	if resolved, err := filepath.EvalSymlinks(key); err == nil {
		key = resolved
	}
	file, errs := parse(&syntax.Source{Name: path, Text: contents})
	return key, file, errs, nil
}

// parse reads a JSON derivation or a .ghol source, which never starts with a brace.
func parse(source *syntax.Source) (*syntax.File, []*syntax.Error) {
	name := strings.TrimSuffix(strings.ToLower(source.Name), ".gz")
	if strings.HasSuffix(name, ".json") || strings.HasPrefix(strings.TrimSpace(source.Text), "{") {
		return derivation.Parse(source)
	}
	return syntax.Parse(source)
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// sourceNotes returns the annotations that hold the sources. Their names start at
// the deepest folder that holds them all, so the bundle is the same from anywhere.
func sourceNotes(t *theory.Theory) map[string]string {
	root := filepath.Dir(absolute(t.Sources[0].Name))
	relative := func(source *syntax.Source) string {
		name, err := filepath.Rel(root, absolute(source.Name))
		if err != nil { // it is on another volume
			return filepath.Base(source.Name)
		}
		return name
	}
	for _, source := range t.Sources {
		for !filepath.IsLocal(relative(source)) && root != filepath.Dir(root) {
			root = filepath.Dir(root)
		}
	}
	notes := map[string]string{}
	for _, source := range t.Sources {
		notes["source:"+text.Safe(filepath.ToSlash(relative(source)))] = source.Text
	}
	return notes
}
