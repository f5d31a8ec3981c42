package main

import (
	"bytes"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

const trivial = "theorem t : ⊤ by split\n"

// piped runs a command that must succeed, and returns its standard output alone.
func (d *desk) piped(args ...string) []byte {
	d.Helper()
	var out, messages bytes.Buffer
	if code := run(args, bytes.NewReader(d.stdin), &out, &messages); code != 0 {
		d.Fatalf("grcert %s: exit code %d\n%s", strings.Join(args, " "), code, &messages)
	}
	return out.Bytes()
}

// redirect makes a file the process's standard input.
func (d *desk) redirect(name string) {
	f, err := os.Open(name)
	d.must(err)
	old := os.Stdin
	os.Stdin = f
	d.Cleanup(func() {
		os.Stdin = old
		f.Close()
	})
}

func TestNoOutputReplacesAnInputOrASource(t *testing.T) {
	d := newDesk(t)
	d.prove(trivial)
	files := map[string]string{
		"main.ghol": `import "lib/a.txt"`, "lib/a.txt": "import \"b.json\"\n" + trivial,
		"lib/b.json": `{"format": 1, "declarations": []}`, "other.ghol": trivial, "c.tra": fork, "c.lab": forkLabels,
	}
	for name, contents := range files {
		d.write(name, contents)
	}
	for _, line := range []string{
		"export main.ghol -o lib/a.txt", "export main.ghol -o lib/b.json", "export main.ghol --emit json -o lib/b.json",
		"export main.ghol -o other.ghol", "report b.cbor -o other.ghol", "pack b.cbor -o c.tra", "pack b.cbor -o ./b.cbor",
		"lump c.tra -o c.lab", "lump c.tra --quotient c.txt", "relate c.tra c.tra -o other.ghol",
	} {
		d.says(d.grcert(2, strings.Fields(line)...), "write to another file")
	}
	for name, contents := range files {
		if string(d.read(name)) != contents {
			t.Errorf("%s was changed", name)
		}
	}
}

func TestADashIsStandardOutput(t *testing.T) {
	d := newDesk(t)
	d.prove(trivial)
	d.write("c.tra", fork)
	d.write("c.lab", forkLabels)
	for _, line := range []string{"export b.ghol", "export b.ghol --emit json", "report b.cbor", "pack b.cbor", "lump c.tra", "relate c.tra c.tra"} {
		d.grcert(0, strings.Fields(line+" -o file")...)
		if !bytes.Equal(d.piped(strings.Fields(line+" -o -")...), d.read("file")) {
			t.Errorf("%s writes other bytes to standard output", line)
		}
	}
	if _, err := os.Stat("-"); err == nil {
		t.Error("there is a file named -")
	}
}

func TestADashIsStandardInput(t *testing.T) {
	d := newDesk(t)
	d.write("x.json", string(d.piped("export", d.write("x.ghol", trivial), "--emit", "json")))
	for _, c := range []struct{ input, line, want string }{
		{"x.ghol", "export - -o x.cbor", "1 theorem, 0 assumptions"},
		{"x.json", "export - -o x.cbor", "1 theorem, 0 assumptions"},
		{"x.ghol", "verify x.cbor --claims -", "1 theorem proved"},
		{"x.ghol", "run - 1+1", "2"},
		{"x.ghol", "refute -", "t: holds"},
		{d.write("c.tra", fork), "lump -", "lump to 1 block,"},
	} {
		d.redirect(c.input)
		d.says(d.grcert(0, strings.Fields(c.line)...), c.want)
	}
	d.says(d.grcert(1, "export", d.write("i.ghol", `import "-"`), "-o", "x.cbor"), "cannot open ./-")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) {
	return 0, &fs.PathError{Op: "write", Path: "/dev/stdout", Err: syscall.ENOSPC}
}

// Exit code 1 would say that a bundle was rejected, or a statement refuted.
func TestAFailedWriteExitsWith2(t *testing.T) {
	d := newDesk(t)
	d.prove(trivial)
	d.write("c.tra", fork)
	d.write("c.lab", forkLabels)
	for _, line := range []string{
		"export b.ghol -o -", "export b.ghol -o x.cbor", "verify b.cbor", "show b.cbor", "show b.cbor --diag", "show b.cbor --claims",
		"show b.cbor --latex", "report b.cbor -o -", "pack b.cbor -o -", "lemmas", "version", "run b.ghol 1", "refute b.ghol",
		"lump c.tra --json", "relate c.tra c.tra",
	} {
		var messages strings.Builder
		if code := run(strings.Fields(line), nil, fullDisk{}, &messages); code != 2 || !strings.Contains(messages.String(), "/dev/stdout") {
			t.Errorf("%s exits with %d: %s", line, code, &messages)
		}
	}
	d.says(d.grcert(2, "export", "b.ghol", "-o", "no/x.cbor"), `cannot write "no/x.cbor"`)
	d.says(d.grcert(2, "report", "b.cbor", "-o", "."), "it is a directory")
}

func TestAWrongCommandLineSaysWhatIsRight(t *testing.T) {
	d := newDesk(t)
	d.prove(trivial)
	d.write("c.tra", fork)
	for _, c := range []struct {
		line string
		code int
		want string
	}{
		{"run b.ghol f 1", 2, "expected “grcert run SOURCE TERM”, found 3 arguments"},
		{"verify", 2, "expected “grcert verify BUNDLE…”"},
		{"help nothing", 2, "unknown command"},
		{"report b.cbor", 2, "name the file to write with -o"},
		{"pack b.cbor -o x.zip --claims b.ghol --claims b.ghol", 2, "only one"},
		{"completion", 2, "name a shell"},
		{"completion tcsh", 2, "unknown command"},
		{"verify b.ghol", 1, "grcert export makes a bundle"},
		{"pack b.ghol -o x.zip", 1, "grcert export makes a bundle"},
		{"show c.tra", 1, "grcert lump and grcert relate make a bundle"},
		{"export b.cbor -o x.cbor", 1, "this is a bundle"},
		{"verify b.cbor --claims b.cbor", 1, "this is a bundle"},
		{"export c.tra -o x.cbor", 1, "is a Markov chain"},
		{"pack b.cbor -o x.zip --claims c.tra", 1, "give the chain to verify --claims"},
	} {
		d.says(d.grcert(c.code, strings.Fields(c.line)...), c.want)
	}
}

func TestEveryExpectedDigestCounts(t *testing.T) {
	d := newDesk(t)
	words := strings.Fields(d.grcert(0, "verify", d.prove(trivial)))
	right := words[len(words)-1]
	d.grcert(0, "verify", "b.cbor", "--expect", right)
	d.grcert(1, "verify", "b.cbor", "--expect", strings.Repeat("0", 64), "--expect", right)
	d.grcert(2, "verify", "b.cbor", "--expect", "")
}
