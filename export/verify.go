package export

import (
	"io"

	"grcert/cert"
	"grcert/checker"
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
