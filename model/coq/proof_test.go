package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// sources lists the files that the Makefile compiles.
func sources() []string {
	top, _ := filepath.Glob("*.v")
	nested, _ := filepath.Glob("*/*.v")
	return append(top, nested...)
}

func TestTableIsCurrent(t *testing.T) {
	for name, want := range generate(checker.Builtins()) {
		if path := filepath.Join(tableDir, name); read(t, path) != want {
			t.Errorf("%s is not what checker/table.go says: run go generate ./model/coq", path)
		}
	}
}

// SPEC.md refers to the theorems by these names.
func TestEveryRuleAndLemmaHasItsTheorem(t *testing.T) {
	stated := map[string]bool{}
	theorem := regexp.MustCompile(`(?m)^\s*Theorem (\w+)`)
	for _, path := range sources() {
		for _, match := range theorem.FindAllStringSubmatch(read(t, path), -1) {
			stated[match[1]] = true
		}
	}
	names := []string{"soundness", "conservativity", "consistency"}
	for tag := uint32(0); cert.RuleName(tag) != ""; tag++ {
		names = append(names, strings.ReplaceAll(cert.RuleName(tag), "-", "_")+"_sound")
	}
	for _, d := range checker.Builtins() {
		if d.Sort == cert.Theorem {
			names = append(names, ident(d)+"_valid")
		}
	}
	for _, name := range names {
		if !stated[name] {
			t.Errorf("no Coq source states the theorem %s", name)
		}
	}
}

func TestTheSameConstantsCompute(t *testing.T) {
	rules := read(t, "Logic/Conversion.v")
	for _, d := range checker.Builtins() {
		inGo := private(d, "arity").Int() > 0
		inCoq := regexp.MustCompile(`:\s+Const c_` + ident(d) + ` `).MatchString(rules)
		if inGo != inCoq {
			t.Errorf("%s computes in the checker: %t, but in Logic/Conversion.v: %t", d.Name, inGo, inCoq)
		}
	}
}

// TestProof builds a copy of the proof from clean, and then makes sure that the
// build's checks can fail.
func TestProof(t *testing.T) {
	skip := t.Skipf
	if os.Getenv("GRCERT_REQUIRE_ALL") != "" {
		skip = t.Fatalf
	}
	for _, tool := range []string{"coqc", "coqdep", "make"} {
		if _, err := exec.LookPath(tool); err != nil {
			skip("the proof needs %s, which is not installed", tool)
		}
	}
	if testing.Short() {
		skip("the proof takes too long for -short")
	}
	dir := t.TempDir()
	for _, path := range append(sources(), "Makefile", "allowed-axioms.txt") {
		write(t, filepath.Join(dir, path), read(t, path))
	}
	build := func() (string, error) {
		out, err := exec.Command("make", "-s", "-C", dir, "-j", strconv.Itoa(runtime.NumCPU())).CombinedOutput()
		return string(out), err
	}
	if out, err := build(); err != nil {
		t.Fatalf("make: %v\n%s", err, out)
	}

	allowed := read(t, "allowed-axioms.txt")
	for _, c := range []struct{ name, allowed, source, want string }{
		{"an axiom off the list", strings.Replace(allowed, "Classical_Prop.classic\n", "", 1), "", "Classical_Prop.classic"},
		{"an admitted proof", allowed, "Lemma gap : False.\nAdmitted.\n", "Gap.v:2:Admitted"},
		{"an axiom of ours", allowed, "Axiom gap : False.\n", "Gap.v:1:Axiom"},
	} {
		write(t, filepath.Join(dir, "allowed-axioms.txt"), c.allowed)
		write(t, filepath.Join(dir, "Gap.v"), c.source)
		if out, err := build(); err == nil || !strings.Contains(out, c.want) {
			t.Errorf("with %s, make gave the error %v and the output below, want a failure that names %s\n%s", c.name, err, c.want, out)
		}
	}
}
