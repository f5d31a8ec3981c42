package checker_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

// grown returns a file with the source's declarations, of which the last is a
// theorem. Its proof starts with whatever grow adds, and ends with refl tt.
func grown(source string, grow func(t tables)) []byte {
	w := newWriter(source + "(theorem t (eq tt tt))")
	t := w.proof(w.bundle.Decls[len(w.bundle.Decls)-1].Proof)
	grow(t)
	t.step(parse("(refl tt)")[0])
	return must(cert.Encode(&w.bundle))
}

// iterate returns f applied n times to x.
func iterate(n int, x uint32, f func(uint32) uint32) uint32 {
	for range n {
		x = f(x)
	}
	return x
}

// doubled returns a term of n records that has 2ⁿ occurrences of a leaf.
func (t tables) doubled(n int, operator, leaf string) uint32 {
	op := t.text(operator)
	return iterate(n, t.text(leaf), func(x uint32) uint32 { return t.app(op, x, x) })
}

// tree joins n leaves by a binary operator, evenly.
func (t tables) tree(op uint32, n int, leaf func() uint32) uint32 {
	if n == 1 {
		return leaf()
	}
	return t.app(op, t.tree(op, n/2, leaf), t.tree(op, n-n/2, leaf))
}

// newVariables returns a source of new free variables of a type.
func (t tables) newVariables(typ string) func() uint32 {
	index, number := t.typ(parse(typ)[0]), uint32(100)
	return func() uint32 {
		number++
		return t.Terms.Append(cert.TermFree, number, index)
	}
}

// hypotheses derives a sequent that has n of them, and concludes 0 = 0.
func (t tables) hypotheses(n int) (step uint32, hyps []uint32) {
	refl, formula := t.step(parse("(refl 0)")[0]), t.newVariables("Prop")
	return iterate(n, refl, func(step uint32) uint32 {
		hyp := formula()
		hyps = append(hyps, hyp)
		return t.steps.Append(cert.StepImpElim, t.steps.Append(cert.StepImpIntro, hyp, step), t.steps.Append(cert.StepAssume, hyp))
	}), hyps
}

// manyTimes returns a file that has its last declaration n times.
func manyTimes(n int, file []byte) []byte {
	b := must(cert.Read(bytes.NewReader(file), cert.Limits{}))
	d := b.Decls[len(b.Decls)-1]
	for i := 1; i < n; i++ {
		d.Name = fmt.Sprint("t", i)
		b.Decls = append(b.Decls, d)
	}
	return must(cert.Encode(b))
}

// padded returns a bundle in which the given array has n copies of an item.
func padded(key string, n int, item string) []byte {
	head := fmt.Sprintf("\xa2\x66format\x01\x65%s\x9f", key)
	return []byte(head + strings.Repeat(item, n) + "\xff")
}

// count is a term that counts to the product of the factors, in little depth.
func count(factors ...int) string {
	term := "1"
	for _, factor := range factors {
		term = fmt.Sprintf("(natrec 0 (fn i Nat (Nat.add %s)) %d)", term, factor)
	}
	return term
}

// A bomb is a hostile file. At full size it strains the default limits; the
// tests set it off at a hundredth of that, under limits to match.
type bomb struct {
	name, outcome string // a fault, as expectFault takes it, or a verdict
	build         func(scale func(int) int) []byte
}

var bombs = []bomb{
	{"deep-term", "limit depth", func(scale func(int) int) []byte {
		return grown("", func(t tables) {
			suc := t.text("suc")
			iterate(scale(1_000_000), t.text("0"), func(x uint32) uint32 { return t.app(suc, x) })
		})
	}},
	{"deep-type", "limit depth", func(scale func(int) int) []byte {
		return grown("", func(t tables) {
			iterate(scale(1_000_000), t.typ(atom("Nat")), func(x uint32) uint32 { return t.Types.Append(cert.TypeApp, t.name("List"), x) })
		})
	}},
	{"deep-evaluation", "limit depth", func(func(int) int) []byte {
		return fileOf(aside("(conv (natrec 0 (fn i Nat suc) 1000000000000) 0)"))
	}},
	{"deep-comparison", "limit depth", func(func(int) int) []byte {
		long := "(natrec (: nil (List Nat)) (: cons (-> Nat (List Nat) (List Nat))) %s)"
		return fileOf(aside("(conv " + fmt.Sprintf(long, "1000000000") + fmt.Sprintf(long, "(suc 999999999)") + ")"))
	}},
	{"deep-subtypes", cert.Verified, func(scale func(int) int) []byte {
		var source strings.Builder
		n := scale(50_000)
		source.WriteString("(subtype T0 a0 r0 (fn x S0 true) S0)")
		for i := 1; i <= n; i++ {
			fmt.Fprintf(&source, "(subtype T%d a%[1]d r%[1]d (fn x (T%d S0) true) S0)", i, i-1)
		}
		for i := range n / 10 {
			fmt.Fprintf(&source, "(type U%d 1) (constant c%[1]d (T%d U%[1]d))", i, n)
		}
		return fileOf(source.String() + trivial)
	}},
	{"deep-encoding", "malformed", func(scale func(int) int) []byte { return padded("names", scale(1_000_000), "\x81") }},
	{"shared-statements", cert.Verified, func(scale func(int) int) []byte {
		w := newWriter("(theorem t top)")
		d := &w.bundle.Decls[0]
		t := tables{w, &d.Tables, nil}
		wide := t.doubled(200, "Nat.add", "0")
		t.app(t.text("(: eq (-> Nat Nat Prop))"), wide, wide)
		t = w.proof(d.Proof)
		t.steps.Append(cert.StepRefl, t.doubled(200, "Nat.add", "0"))
		return manyTimes(scale(100), must(cert.Encode(&w.bundle)))
	}},
	{"shared-term-in-an-error", "rule (cut short)", func(func(int) int) []byte {
		return grown("", func(t tables) { t.steps.Append(cert.StepBeta, t.doubled(200, "Nat.add", "0")) })
	}},
	{"shared-type-in-an-error", "type (cut short)", func(func(int) int) []byte {
		return grown("", func(t tables) {
			typ := iterate(200, t.typ(atom("A0")), func(x uint32) uint32 { return t.Types.Append(cert.TypeApp, t.name("Prod"), x, x) })
			t.Terms.Append(cert.TermConst, t.name("eq"), t.Types.Append(cert.TypeApp, t.name("Fun"), typ, typ))
		})
	}},
	{"shared-under-binders", cert.Verified, func(func(int) int) []byte {
		return grown("(constant f (-> Nat (-> A0 Nat) Nat))", func(t tables) {
			f, typ := t.text("f"), t.typ(atom("A0"))
			term := iterate(200, t.text("n"), func(x uint32) uint32 { return t.app(f, x, t.Terms.Append(cert.TermLam, typ, x)) })
			refl := t.steps.Append(cert.StepRefl, term)
			t.steps.Append(cert.StepInst, refl, t.text("n"), t.text("m"))
			t.steps.Append(cert.StepInstType, refl, typ, t.typ(atom("Nat")))
		})
	}},
	{"shared-abstraction", "limit nodes", func(scale func(int) int) []byte {
		return grown("(constant f (-> (-> A0 Nat) Nat Nat))", func(t tables) {
			f, typ := t.text("f"), t.typ(atom("A0"))
			term := iterate(scale(20_000), t.text("n"), func(x uint32) uint32 { return t.app(f, t.Terms.Append(cert.TermLam, typ, x), x) })
			t.steps.Append(cert.StepAbs, t.text("n"), t.steps.Append(cert.StepRefl, term))
		})
	}},
	{"shared-conversion", "limit conversion", func(func(int) int) []byte {
		return grown("", func(t tables) {
			t.steps.Append(cert.StepConv, t.doubled(200, "Nat.add", "n"), t.doubled(200, "Nat.add", "(cond true n n)"))
		})
	}},
	{"wide-comparison", "limit conversion", func(scale func(int) int) []byte {
		// Two copies of f x x x …, compared again and again.
		return grown("", func(t tables) {
			nat, width := t.typ(atom("Nat")), scale(90_000)
			f := t.Terms.Append(cert.TermFree, 0, iterate(width, nat, func(x uint32) uint32 { return t.Types.Append(cert.TypeApp, t.name("Fun"), nat, x) }))
			x := t.text("(# 0 Nat)")
			wide := iterate(width, f, func(f uint32) uint32 { return t.app(f, x) })
			side := func(leaf string) uint32 {
				body := t.app(t.Terms.Append(cert.TermLam, nat, t.doubled(40, "Nat.add", leaf)), wide)
				return t.Terms.Append(cert.TermLam, nat, body)
			}
			t.steps.Append(cert.StepConv, side("(# 0 Nat)"), side("(cond true (# 0 Nat) 0)"))
		})
	}},
	{"long-conversion", "limit conversion", func(func(int) int) []byte {
		return fileOf(aside("(conv " + count(100, 100, 100, 100, 100, 100) + " 0)"))
	}},
	{"many-conversions", "limit work", func(scale func(int) int) []byte {
		step := fmt.Sprintf("(conv %s %d)", count(50, 30, scale(100)), scale(150_000))
		return manyTimes(100, fileOf(aside(strings.Repeat(step, 8))))
	}},
	{"many-fractions", "limit work", func(scale func(int) int) []byte {
		sum := "(natrec (: 0 Real) (fn i Nat (Real.add %s)) %d)"
		step := fmt.Sprintf(sum, fmt.Sprintf(sum, "(Real.mul (: 2/3 Real) (: 3/7 Real))", 70), scale(2000))
		step = fmt.Sprintf("(conv %s (: %d Real))", step, scale(40_000))
		return manyTimes(100, fileOf(aside(strings.Repeat(step, 8))))
	}},
	{"huge-numeral", "limit bits", func(scale func(int) int) []byte {
		return fileOf(aside("(refl " + strings.Repeat("9", scale(10_000_000)) + ")"))
	}},
	{"many-numerals", "limit work", func(scale func(int) int) []byte {
		return manyTimes(scale(200), fileOf(aside(strings.Repeat("(refl (: 1/"+strings.Repeat("7", 19_000)+" Real))", 4))))
	}},
	{"squaring", "limit bits", func(func(int) int) []byte {
		return fileOf(aside("(conv (natrec 2 (fn i Nat (fn x Nat (Nat.mul x x))) 64) 0)"))
	}},
	{"big-arithmetic", "limit work", func(scale func(int) int) []byte {
		big := "(natrec (: 3/7 Real) (fn i Nat (fn x Real (Real.mul x x))) 12)"
		return manyTimes(scale(5000), fileOf(aside("(conv (Real.le (Real.add "+big+big+") (: 1 Real)) true)")))
	}},
	{"many-terms", "limit nodes", func(scale func(int) int) []byte { return manyTimes(4, termCopies(scale(30_000))) }},
	{"many-proofs-of-many-terms", "limit work", func(scale func(int) int) []byte { return manyTimes(100, termCopies(scale(2500))) }},
	{"many-types", "limit work", func(scale func(int) int) []byte {
		return manyTimes(4, grown("", func(t tables) {
			a := t.typ(atom("A0"))
			typ := iterate(500, a, func(x uint32) uint32 { return t.Types.Append(cert.TypeApp, t.name("List"), x) })
			refl := t.steps.Append(cert.StepRefl, t.Terms.Append(cert.TermFree, 0, typ))
			for i := range uint32(scale(20_000)) {
				t.steps.Append(cert.StepInstType, refl, a, t.Types.Append(cert.TypeVar, i, 0))
			}
		}))
	}},
	{"many-unions", "limit work", func(scale func(int) int) []byte {
		return manyTimes(4, grown("", func(t tables) {
			refl, formula := t.step(parse("(refl 0)")[0]), t.newVariables("Prop")
			halves := [2]uint32{refl, refl}
			for i := range 1000 {
				hyp, half := formula(), &halves[i/500]
				*half = t.steps.Append(cert.StepImpElim, t.steps.Append(cert.StepImpIntro, hyp, *half), t.steps.Append(cert.StepAssume, hyp))
			}
			for range scale(100_000) {
				t.steps.Append(cert.StepTrans, halves[0], halves[1])
			}
		}))
	}},
	{"many-freshness-checks", "limit work", func(scale func(int) int) []byte {
		return grown("", func(t tables) {
			x := t.text("n")
			step, _ := t.hypotheses(scale(100_000))
			for range 20_000 {
				t.steps.Append(cert.StepAllIntro, x, step)
			}
		})
	}},
	{"many-assumptions", "limit work", func(scale func(int) int) []byte {
		var assumptions, citations strings.Builder
		for i := range 1000 {
			fmt.Fprintf(&assumptions, "(assumption h%0199d top)", i)
			fmt.Fprintf(&citations, "(cite h%0199d)", i)
		}
		return manyTimes(scale(20_000), fileOf(assumptions.String()+"(internal l top "+citations.String()+") (theorem t top (cite l))"))
	}},
	{"false-array-length", "malformed", func(func(int) int) []byte { return []byte("\xa2\x66format\x01\x65names\x9a\x7f\xff\xff\xff") }},
	{"false-text-length", "malformed", func(func(int) int) []byte { return padded("names", 1, "\x7b\x7f\xff\xff\xff\xff\xff\xff\xff") }},
	{"empty-declarations", "malformed declaration 0", func(scale func(int) int) []byte { return padded("decls", scale(100_000_000), "\xa0") }},
	{"numbers-for-names", "malformed item 0", func(scale func(int) int) []byte { return padded("names", scale(100_000_000), "\x00") }},
	{"empty-names", "malformed is missing", func(scale func(int) int) []byte { return padded("names", scale(10_000_000), "\x60") }},
	{"gzip", "limit gzip", func(scale func(int) int) []byte { return gzipped(padded("names", scale(200_000_000), "\x60")) }},
}

// termCopies returns a file whose proof makes n copies of a term of 600 nodes.
func termCopies(n int) []byte {
	return grown("", func(t tables) {
		x, suc, fresh := t.text("n"), t.text("suc"), t.newVariables("Nat")
		refl := t.steps.Append(cert.StepRefl, iterate(600, x, func(x uint32) uint32 { return t.app(suc, x) }))
		for range n {
			t.steps.Append(cert.StepInst, refl, x, fresh())
		}
	})
}

func TestBombsGetAVerdict(t *testing.T) {
	scale := func(n int) int { return n / 100 }
	limits := cert.Limits{}.OrDefaults()
	for _, limit := range []*int{&limits.Bytes, &limits.Depth, &limits.Nodes, &limits.Conversion, &limits.Work} {
		*limit = scale(*limit)
	}
	for _, b := range bombs {
		t.Run(b.name, func(t *testing.T) {
			v := verdictOn(b.build(scale), checker.Options{Limits: limits, Quiet: b.name == "shared-statements"})
			if b.outcome != v.Verdict {
				expectFault(t, v, b.outcome)
			}
			if v.Error != nil && len(v.Error.Message) > 4000 {
				t.Errorf("the message has %d bytes", len(v.Error.Message))
			}
		})
	}
}

var folder = flag.String("write", "", "the folder for TestWriteBombs and TestWriteFamilies")

// TestWriteBombs serves .ci/strain, which times the real command on them.
func TestWriteBombs(t *testing.T) {
	if *folder == "" {
		t.Skip("no -write folder")
	}
	for _, b := range bombs {
		if err := os.WriteFile(filepath.Join(*folder, b.name+".cbor"), b.build(func(n int) int { return n }), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestStatementsShareTheirRoom(t *testing.T) {
	i := slices.IndexFunc(bombs, func(b bomb) bool { return b.name == "shared-statements" })
	v := verdictOn(bombs[i].build(func(int) int { return 2 }), checker.Options{})
	first, second := v.Theorems[0].Statement, v.Theorems[1].Statement
	if len(first) > 1<<20+100 || len(second) > len(first)-1000 || !strings.HasSuffix(second, " … (cut short)") {
		t.Errorf("the statements have %d and %d bytes", len(first), len(second))
	}
}

func TestEachLimitDeclinesAndCanBeRaised(t *testing.T) {
	const huge = int(^uint(0) >> 1)
	for _, c := range []struct {
		limit string
		low   cert.Limits
		file  []byte
	}{
		{"bytes", cert.Limits{Bytes: 50}, fileOf(trivial)},
		{"depth", cert.Limits{Depth: 3}, fileOf(aside("(refl (suc (suc (suc 0))))"))},
		{"depth", cert.Limits{Depth: 3}, fileOf("(constant c (List (List (List (List Nat)))))" + trivial)},
		{"depth", cert.Limits{Depth: 20}, fileOf(aside("(conv (natrec 0 (fn i Nat suc) 20) 20)"))},
		{"bits", cert.Limits{Bits: 8}, fileOf(aside("(refl 256)"))},
		{"bits", cert.Limits{Bits: 8}, fileOf(aside("(refl (: 16/17 Real))"))},
		{"bits", cert.Limits{Bits: 8}, fileOf(aside("(conv (Nat.le (suc 255) 0) false)"))},
		{"nodes", cert.Limits{Nodes: 1}, termCopies(20)},
		{"conversion", cert.Limits{Conversion: 5}, fileOf(aside("(conv (Nat.add 1 1) 2)"))},
		{"work", cert.Limits{Work: 1}, fileOf(aside("(conv (natrec 0 (fn i Nat suc) 1000) 1000)"))},
	} {
		v := verdictOn(c.file, checker.Options{Limits: c.low})
		if expectFault(t, v, "limit --max-"+c.limit+" raises it"); v.Verdict != cert.Declined {
			t.Errorf("past the %s limit, the verdict is %s", c.limit, v.Verdict)
		}
		highest := cert.Limits{Bytes: huge, Depth: huge, Bits: huge, Nodes: huge, Conversion: huge, Work: huge}
		if v := verdictOn(c.file, checker.Options{Limits: highest}); v.Error != nil {
			t.Errorf("with the %s limit raised: %v", c.limit, v.Error)
		}
	}
	// A numeral's length is checked before it is read, or found to be no numeral.
	expectFault(t, verdictOn(fileOf(aside("(refl 0000000000)")), checker.Options{Limits: cert.Limits{Bits: 8}}), "limit bits")
}

// Every charge of work shows in one of these figures, so none can be dropped
// unnoticed. They decide which bundles are declined: change them only on purpose.
func TestWorkIsCounted(t *testing.T) {
	for _, c := range []struct {
		name, source string
		work         int
	}{
		{"declarations and assumptions", sample, 1726},
		{"hypotheses", aside("(all-intro n (inst (trans (assume (eq m 1)) (assume (eq 1 2))) m 3))"), 228},
		{"arithmetic", aside("(conv (Real.mul (Real.add (: 1/2 Real) (: 1/3 Real)) (: 6 Real)) (: 5 Real))"), 200},
		{"η", aside("(conv (Nat.add n) (fn x Nat (cond true (Nat.add n x) x)))"), 288},
		{"large numbers", aside("(conv (Nat.le 1" + strings.Repeat("0", 200) + " 1) false)"), 535},
		{"a table", aside("(conv ((fn x Nat (cond (Nat.le x 3) (cond (Nat.le x 1) m n) m)) 2) n)"), 257},
		{"a shared field", aside("(conv ((fn z (Prod Nat Nat) (Nat.add (fst z) (fst z))) (pair (suc 1) 0)) 4)"), 358},
		{"a far variable", aside("(conv (" + strings.Repeat("(fn x Nat ", 9) + "(# 8 Nat)" + strings.Repeat(")", 9) + " 1 2 3 4 5 6 7 8 9) 1)"), 529},
	} {
		v, theory := checker.Check(bundleOf(c.source), checker.Options{})
		if v.Error != nil {
			t.Errorf("%s: %v", c.name, v.Error)
		} else if work := checker.WorkOf(theory); work != c.work {
			t.Errorf("%s: the work is %d, want %d", c.name, work, c.work)
		}
	}
}
