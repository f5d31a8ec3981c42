package export

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"grcert/cert"
	"grcert/checker"
	"grcert/export/internal/text"
)

// Verify reads a bundle and checks it.
func Verify(r io.Reader, options checker.Options) *cert.Verdict {
	verdict, _ := check(r, options)
	return verdict
}

func check(r io.Reader, options checker.Options) (*cert.Verdict, *checker.Theory) {
	b, err := cert.Read(r, options.Limits)
	if err != nil {
		return err.(*cert.Error).Verdict(), nil
	}
	return checker.Check(b, options)
}

// An Inspection is a bundle that the checker has judged, ready to be shown.
type Inspection struct {
	Verdict *cert.Verdict
	theory  *checker.Theory
}

// Inspect checks the bundle at path, which is standard input if it is "-". Its
// error is a file that cannot be opened: any other fault is in the verdict.
func Inspect(path string, stdin io.Reader, options checker.Options) (*Inspection, error) {
	input := stdin
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return nil, &text.OpenError{Path: path, Err: err}
		}
		defer f.Close()
		if info, err := f.Stat(); err == nil && info.IsDir() {
			return nil, &text.OpenError{Path: path, Err: errors.New("it is a directory")}
		}
		input = f
	}
	in := new(Inspection)
	in.Verdict, in.theory = check(input, options)
	in.Verdict.File = path
	return in, nil
}

// Print writes the verdict, after the statements unless it is to be brief.
func (in *Inspection) Print(w io.Writer, brief bool) error {
	v, out := in.Verdict, bufio.NewWriter(w)
	if v.Error != nil {
		fmt.Fprintf(out, "%s: %s: %v\n", text.Safe(v.File), v.Verdict, v.Error)
		return out.Flush()
	}
	for _, t := range v.Theorems {
		if !brief {
			fmt.Fprintf(out, "theorem %s : %v\n", t.Name, in.theory.Lookup(t.Name).Statement)
		}
		if len(t.Assumptions) > 0 {
			fmt.Fprintf(out, "  ASSUMING %s\n", strings.Join(t.Assumptions, ", "))
		}
	}
	fmt.Fprintf(out, "%s: %s: %d theorems, %d assumptions, %d steps\ndigest %s\n",
		text.Safe(v.File), v.Verdict, len(v.Theorems), len(v.Assumptions), v.Steps, v.Digest)
	return out.Flush()
}
