package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"grcert/cert"
	"grcert/checker"
)

// The bytes for the plain form of one declaration, and the least that each gets
// once the output has passed totalRoom.
const (
	room      = 1 << 16
	leastRoom = 200
	totalRoom = 16 << 20
)

// report prints a verdict, with everything that gives its statements meaning.
func report(w io.Writer, v *cert.Verdict, theory *checker.Theory, quiet bool) error {
	out := bufio.NewWriter(w)
	if v.Error != nil {
		fmt.Fprintf(out, "%q: %s: %v\n", v.File, v.Verdict, v.Error)
		return out.Flush()
	}
	if !quiet {
		printed := 0
		for _, d := range groundwork(v, theory) {
			size := room
			if printed > totalRoom {
				size = leastRoom
			}
			n, _ := fmt.Fprintln(out, describe(d, size)) // Flush reports a failure
			printed += n
		}
		for _, t := range v.Theorems {
			fmt.Fprintf(out, "theorem %s : %s\n", t.Name, t.Statement)
			if len(t.Assumptions) > 0 {
				fmt.Fprintf(out, "  ASSUMING %s\n", strings.Join(t.Assumptions, ", "))
			}
		}
	}
	fmt.Fprintf(out, "%q: %s: %s, %s, %s\ndigest %s\n", v.File, v.Verdict,
		count(len(v.Theorems), "theorem"), count(len(v.Assumptions), "assumption"), count(v.Steps, "step"), v.Digest)
	return out.Flush()
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// groundwork returns the assumptions, and all that they and the theorems mention.
func groundwork(v *cert.Verdict, theory *checker.Theory) (decls []*checker.Decl) {
	needed := map[*checker.Decl]bool{}
	for _, t := range v.Theorems {
		needed[theory.Lookup(t.Name)] = true
	}
	for _, name := range v.Assumptions {
		needed[theory.Lookup(name)] = true
	}
	for _, d := range slices.Backward(theory.Decls) {
		if !needed[d] {
			continue
		}
		for _, used := range d.Uses {
			needed[used] = true
		}
		if d.Sort != cert.Theorem && d.Subtype == nil {
			decls = append(decls, d)
		}
	}
	slices.Reverse(decls)
	return decls
}

func describe(d *checker.Decl, room int) string {
	switch d.Sort {
	case cert.OpaqueType:
		return fmt.Sprintf("opaque type %s %v of kind %v", d.Name, d.Params, d.Kind)
	case cert.Subtype:
		return fmt.Sprintf("subtype %s %v by %s, with %s and %s; it also holds choose of that predicate, so is never empty",
			d.Name, d.Params, d.Body.Plain(room), d.Abs.Name, d.Rep.Name)
	case cert.Constant:
		return fmt.Sprintf("opaque constant %s : %v", d.Name, d.Type)
	case cert.Definition:
		return fmt.Sprintf("definition %s := %s", d.Name, d.Body.Plain(room))
	}
	return fmt.Sprintf("ASSUMPTION %s : %s", d.Name, d.Statement.Plain(room))
}
