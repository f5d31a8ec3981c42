package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"grcert/cert"
)

// A desk is an empty folder in which a test runs commands as a user would.
type desk struct {
	*testing.T
	repository string
	stdin      []byte
}

func newDesk(t *testing.T) *desk {
	repository, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	return &desk{T: t, repository: repository}
}

// grcert runs a command, and returns all that it prints. It must exit with the code.
func (d *desk) grcert(code int, args ...string) string {
	d.Helper()
	var out strings.Builder
	if got := run(args, bytes.NewReader(d.stdin), &out, &out); got != code {
		d.Fatalf("grcert %s: exit code %d, want %d\n%.3000s", strings.Join(args, " "), got, code, out.String())
	}
	return out.String()
}

func (d *desk) says(output string, phrases ...string) {
	d.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(output, phrase) {
			d.Errorf("want %q in:\n%.3000s", phrase, output)
		}
	}
}

func (d *desk) omits(output string, phrases ...string) {
	d.Helper()
	for _, phrase := range phrases {
		if strings.Contains(output, phrase) {
			d.Errorf("want no %q in:\n%.3000s", phrase, output)
		}
	}
}

func (d *desk) must(err error) {
	if d.Helper(); err != nil {
		d.Fatal(err)
	}
}

func (d *desk) write(name, contents string) string {
	d.must(os.MkdirAll(filepath.Dir(name), 0o777))
	d.must(os.WriteFile(name, []byte(contents), 0o666))
	return name
}

func (d *desk) read(name string) []byte {
	data, err := os.ReadFile(name)
	d.must(err)
	return data
}

// prove exports a source to b.cbor.
func (d *desk) prove(source string) string {
	d.Helper()
	d.grcert(0, "export", d.write("b.ghol", source), "-o", "b.cbor")
	return "b.cbor"
}

// doctor changes a bundle as its author could, with no regard for the exporter.
func (d *desk) doctor(name string, change func(*cert.Bundle)) {
	b, err := cert.Read(bytes.NewReader(d.read(name)), cert.Limits{})
	d.must(err)
	change(b)
	data, err := cert.Encode(b)
	d.must(err)
	d.write(name, string(data))
}

// annotate puts one text in every annotation of a bundle.
func (d *desk) annotate(name, text string) {
	d.doctor(name, func(b *cert.Bundle) {
		b.Notes = map[string]string{"source:" + text: text}
		line := strings.NewReplacer("\n", " ", "\t", " ").Replace(text)
		for i := range b.Decls {
			b.Decls[i].Notes = map[string]string{"doc": text, "binders": text,
				"derivation": "0\t" + line + "\t" + line + "\n1\t" + line + "\t" + line + "\n1\t" + line + "\n"}
		}
	})
}

// program returns the first of these programs that is installed.
func (d *desk) program(names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("GRCERT_REQUIRE_ALL") != "" {
		d.Fatalf("this test needs %s", names[0])
	}
	d.Skipf("skipped: this test needs %s", names[0])
	return ""
}

// sameChain is a small true theorem about the library's markov and All.
const (
	sameChainStep  = "def move (x : Nat) : D Nat := munit (x + 1)\n"
	sameChainClaim = "theorem same : ◇[s ← markov 0 move, t ← markov 0 move] All (λx y. x = y) s t\n"
	sameChain      = sameChainStep + sameChainClaim + `proof
  apply markov_coupled (λx y : Nat. x = y)
  · refl
  · intro x y h; rw [h]; exact coupled_refl
  · intro x y s t h k; exact All_step h k
qed
`
)
