package checker

import (
	"cmp"
	"runtime"

	"grcert/cert"
)

// Options adjust a check. The zero value is the default.
type Options struct {
	Limits           cert.Limits
	Jobs             int // the proofs checked at once; by default, one for each core
	AllowAssumptions bool
	Quiet            bool // leave the statements' text out of the verdict
}

// Check checks every declaration and every proof of a bundle. The theory is nil
// if the verdict has an error.
func Check(b *cert.Bundle, options Options) (v *cert.Verdict, th *Theory) {
	if err := catch(func() { v, th = check(b, options) }); err != nil {
		return err.Verdict(), nil
	}
	return v, th
}

func check(b *cert.Bundle, options Options) (*cert.Verdict, *Theory) {
	th := load(b, options.Limits)
	restsOn := th.prove(cmp.Or(max(options.Jobs, 0), runtime.GOMAXPROCS(0)))
	v := &cert.Verdict{Verdict: cert.Verified}
	var assumed []*Decl
	room := statementRoom
	for _, d := range th.Decls {
		if d.Sort != cert.Theorem {
			continue
		}
		v.Steps += d.Record.Proof.Steps.Len()
		if !d.Record.Public {
			continue
		}
		t := cert.Proved{Name: d.Name, Digest: theoremDigest(d, restsOn[d]).String(), Assumptions: namesOf(restsOn[d])}
		if !options.Quiet {
			t.Statement = d.Statement.Plain(max(room/16, errorRoom))
			room -= len(t.Statement)
		}
		v.Theorems, assumed = append(v.Theorems, t), append(assumed, restsOn[d]...)
	}
	if len(v.Theorems) == 0 {
		fail(cert.CodeEmpty, "the bundle has no public theorem")
	}
	v.Digest, v.Assumptions = bundleDigest(v.Theorems).String(), namesOf(inOrder(assumed))
	if len(assumed) > 0 && !options.AllowAssumptions {
		v.Verdict = cert.Conditional
	}
	return v, th
}

func namesOf(decls []*Decl) []string { return mapped(decls, func(d *Decl) string { return d.Name }) }

// mapped returns f of each item, in order.
func mapped[T, U any](items []T, f func(T) U) []U {
	images := make([]U, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}
