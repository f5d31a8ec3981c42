package export

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"grcert/export/internal/chain"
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

// Inputs returns the files that reading these sources, articles or chains may open,
// which no output should replace: themselves, their imports and their labels.
func Inputs(paths ...string) []string {
	inputs, seen := slices.Clone(paths), map[string]bool{}
	for i := 0; i < len(inputs); i++ {
		if info, err := os.Stat(inputs[i]); inputs[i] == text.Stdin || err != nil || !info.Mode().IsRegular() {
			continue // a pipe can be read only once
		}
		if key, file, _, err := readSource(inputs[i], nil); err == nil && !seen[key] {
			seen[key] = true
			for _, d := range file.Decls {
				if d.Kind == syntax.Import {
					inputs = append(inputs, imported(d.Name, file.Source))
				}
			}
		}
	}
	for _, path := range paths {
		inputs = append(inputs, chain.LabelPaths(path)...)
	}
	return inputs
}

// imported returns the path of an import, which starts at the importing file's folder.
func imported(path string, from *syntax.Source) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(from.Name), filepath.FromSlash(path))
	}
	if path == text.Stdin {
		return "./" + path
	}
	return path
}

// readSource reads a file that the user names, or else that a source imports.
func readSource(path string, from *syntax.Source) (string, *syntax.File, []*syntax.Error, error) {
	if from != nil {
		path = imported(path, from)
	}
	switch {
	case opentheory.IsArticle(path):
		return "", nil, nil, fmt.Errorf("%s is an OpenTheory article, which can only be exported to a bundle", text.Safe(path))
	case chain.IsChain(path):
		return "", nil, nil, fmt.Errorf("%s is a Markov chain, which is for grcert lump and grcert relate", text.Safe(path))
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
	if text.Ending(source.Name) == ".json" || strings.HasPrefix(strings.TrimSpace(source.Text), "{") {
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
