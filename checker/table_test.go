package checker

import (
	"testing"

	"grcert/cert"
)

func TestTableIsClosedAndItsNamesAreDistinct(t *testing.T) {
	if len(builtinByName) != len(builtinDecls) {
		t.Errorf("%d entries share %d names", len(builtinDecls), len(builtinByName))
	}
	for _, d := range Builtins() {
		if d.Sort == cert.Theorem && (d.Statement.free != 0 || d.Statement.loose != 0) {
			t.Errorf("%s is not closed", d.Name)
		}
	}
}
