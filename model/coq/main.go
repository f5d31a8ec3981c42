// Command coq writes the checker's table as Coq syntax, into the folder Table,
// where the soundness proof reads it. docs/mechanisation.md describes the proof.
package main

//go:generate go run .

import (
	"fmt"
	"os"
	"path/filepath"

	"grcert/checker"
)

func main() {
	for name, text := range generate(checker.Builtins()) {
		if err := replaceFile(filepath.Join(tableDir, name), text); err != nil {
			fmt.Fprintln(os.Stderr, "coq:", err)
			os.Exit(1)
		}
	}
}

const tableDir = "Table"

// replaceFile writes a file whole or not at all. It leaves an up-to-date file
// alone, so that make rebuilds no more than it must.
func replaceFile(path, text string) error {
	if old, err := os.ReadFile(path); err == nil && string(old) == text {
		return nil
	}
	temporary := path + ".tmp"
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, []byte(text), 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}
