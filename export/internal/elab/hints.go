package elab

import "grcert/export/internal/logic"

// foreignNames holds advice on names that other languages have.
var foreignNames = map[string]string{
	"return": "; write munit", "pure": "; write munit", "ret": "; write munit",
	"bernoulli": "; write bern", "flip": "; write bern", "xor": "; write a ≠ b",
}

// mismatchHint returns "; " and the usual cause of two types' disagreement, or "".
func mismatchHint(expected, found *ty) string {
	either := func(op *logic.Symbol) bool { return expected.is(op) != found.is(op) }
	switch {
	case expected.isNumber() && found.isNumber():
		return "; numbers of different types do not mix: convert with Int.ofNat, Real.ofNat or Real.ofInt. / is for Real, and div for Nat and Int"
	case expected.is(logic.LaterOp) && !found.is(logic.LaterOp):
		return "; ▷t is t, one step later"
	case found.is(logic.LaterOp) && !expected.is(logic.LaterOp):
		return "; what comes later can be used only under ▷, as in ▷[x ← t] f x"
	case either(logic.DistOp):
		return "; let draws from a distribution and gives one, and munit t is the distribution that is always t"
	case either(logic.ListOp) && either(logic.Builtin("Str")):
		return "; :: is for streams, and cons x l for lists"
	}
	return ""
}

func (t *ty) isNumber() bool {
	return t.is(logic.Nat.Op) || t.is(logic.Int.Op) || t.is(logic.Real.Op)
}
