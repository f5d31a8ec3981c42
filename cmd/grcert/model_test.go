package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const draftSource = `def from : Nat → Str Nat := fix f. λn. n :: f ⊛ ▷(n + 1)
theorem true_one (b : Bool) : b = b
theorem false_one (b c : Bool) : b ⇒ c
theorem open_one (n : Nat) : n + 0 = n
theorem huge_one : natrec 0 (λ_ k. k + 1) 1000000000000 = 0
`

// runOnDraft runs a command whose first argument is draftSource, in a file.
func runOnDraft(t *testing.T, command string, args ...string) (output string, code int) {
	path := filepath.Join(t.TempDir(), "draft.ghol")
	if err := os.WriteFile(path, []byte(draftSource), 0o666); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	code = run(append([]string{command, path}, args...), nil, &out, &out)
	return strings.ReplaceAll(out.String(), path, "draft.ghol"), code
}

func TestRunAndRefuteOutput(t *testing.T) {
	const usage = "grcert: --stage must be 0 or more, and --max-work 1 or more\nRun 'grcert run --help' for usage.\n"
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"run", "from 1", "--stage", "2"}, 0, "⟨1, 2, 3, …⟩\n"},
		{[]string{"run", "from 1", "--stage", "2", "--json"}, 0, `{"stage":2,"value":[1,2,3]}` + "\n"},
		{[]string{"run", "from 1", "--marginal"}, 0, "5\n"},
		{[]string{"run", "bern (1/4)"}, 0,
			"false  0.750000  ████████████████████████  3/4\ntrue   0.250000  ████████                  1/4\n"},
		{[]string{"run", "bern 1", "--json"}, 0, `{"stage":4,"outcomes":[{"value":true,"probability":"1"}]}` + "\n"},
		{[]string{"run", "frm 1"}, 1, "term:1:1: there is no variable or constant frm; did you mean from?\n    1 | frm 1\n      | ^\n"},
		{[]string{"run", "from 1", "--stage", "-1"}, 2, usage},
		{[]string{"run", "from 1", "--stage", "900", "--max-work", "1000"}, 3,
			"too large to evaluate at stage 900: it is past the work limit of 1000, which --max-work raises\n"},

		{[]string{"refute", "true_one"}, 0, "true_one: holds at stages 0 to 4 (exact)\n"},
		{[]string{"refute", "false_one", "true_one", "--stage", "0"}, 1,
			"false_one: refuted at stage 0\n  b = true\n  c = false\ntrue_one: holds at stage 0 (exact)\n"},
		{[]string{"refute", "false_one", "--json"}, 1, `{"theorem":"false_one","verdict":"refuted","exact":true,"stage":0,"cases":3,` +
			`"values":[{"name":"b","value":"true"},{"name":"c","value":"false"}],"unsettled":[]}` + "\n"},
		{[]string{"refute", "open_one"}, 0, "open_one: no counterexample found at stages 0 to 4 (not exact: 1152 cases tried)\n"},
		{[]string{"refute", "huge_one", "--max-work", "9000"}, 3,
			"huge_one: too large to evaluate at stage 0: it is past the work limit of 9000, which --max-work raises\n"},
		{[]string{"refute", "huge_on"}, 1, "draft.ghol: there is no theorem huge_on; did you mean huge_one?\n"},
	} {
		got, code := runOnDraft(t, c.args[0], c.args[1:]...)
		if diff := cmp.Diff(c.want, got); diff != "" || code != c.code {
			t.Errorf("%q exits with %d, want %d\n%s", c.args, code, c.code, diff)
		}
	}
}

func TestRunListsThePathsOfTheRandomWalk(t *testing.T) {
	var out strings.Builder
	code := run([]string{"run", "../../corpus/paper/shift.ghol", "rwalk", "--stage", "4", "--json"}, nil, &out, &out)
	var result struct {
		Outcomes []struct {
			Value       [5]int
			Probability string
		}
	}
	if err := json.Unmarshal([]byte(out.String()), &result); err != nil || code != 0 {
		t.Fatal(code, out.String())
	}
	paths := map[[5]int]bool{}
	for _, o := range result.Outcomes {
		if paths[o.Value] = true; o.Probability != "1/16" {
			t.Errorf("%v", o)
		}
		for i := range 4 {
			if move := o.Value[i+1] - o.Value[i]; move*move != 1 {
				t.Errorf("%v is no path of the walk", o.Value)
			}
		}
	}
	if len(paths) != 16 || len(result.Outcomes) != 16 {
		t.Errorf("there are %d paths", len(paths))
	}
}
