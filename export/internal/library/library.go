// Package library is the standard library: definitions and lemmas written in .ghol.
// Its statements are in scope in every source. A proof is run only when a bundle
// needs it, and a bundle holds only what it needs.
package library

import (
	"embed"
	"sync"

	"grcert/export/internal/elab"
	"grcert/export/internal/syntax"
	"grcert/export/internal/theory"
)

//go:embed *.ghol
var files embed.FS

// root imports every file of the library.
const root = "library.ghol"

var load = sync.OnceValue(func() *theory.Theory {
	t := theory.New(nil, theory.Library, read)
	err := t.Import(root, nil)
	if err == nil {
		err = t.Err()
	}
	if err != nil {
		panic("the standard library is faulty:\n" + err.Error())
	}
	return t
})

// Scope returns the library's declarations.
func Scope() *elab.Scope { return load().Scope }

func read(path string, _ *syntax.Source) (string, *syntax.File, []*syntax.Error, error) {
	data, err := files.ReadFile(path)
	if err != nil {
		return "", nil, nil, err
	}
	file, errs := syntax.Parse(&syntax.Source{Name: "library/" + path, Text: string(data)})
	return path, file, errs, nil
}
