package checker_test

import (
	"slices"
	"strings"
	"testing"

	"grcert/cert"
	"grcert/checker"
)

// proofs holds bundles that must verify. Each name starts with the rule on show.
var proofs = []struct{ name, source string }{
	{"assume", "(theorem t (=> bot bot) (imp-intro bot (assume bot)))"},
	{"imp-intro of a formula that is no hypothesis", "(theorem t (=> bot (eq 1 1)) (imp-intro bot (refl 1)))"},
	{"imp-elim", `(theorem t (=> (=> top bot) top bot)
		(imp-intro (=> top bot) (imp-intro top (imp-elim (assume (=> top bot)) (assume top)))))`},
	{"all-intro", "(theorem t (all x Prop (=> x x)) (all-intro p (imp-intro p (assume p))))"},
	{"all-intro under a hypothesis about another variable", `(theorem t (all y Nat (=> (eq y y) (all x Nat (eq y y))))
		(all-intro n (imp-intro (eq n n) (all-intro m (assume (eq n n))))))`},
	{"all-intro of a variable that shares its number with one of another type", `(theorem t (all y Prop (=> y (all x Nat y)))
		(refl 1) (all-intro p (imp-intro p (all-intro (raw 1 0 0) (assume p)))))`},
	{"all-elim", `(theorem t (eq (Real.add (: 1 Real) (: 2 Real)) (Real.add (: 2 Real) (: 1 Real)))
		(all-elim (cite add_comm) (: 1 Real) (: 2 Real)))`},
	{"all-elim of the outer quantifier only", `(theorem t (all y Real (eq (Real.add (: 1 Real) y) (Real.add y (: 1 Real))))
		(all-elim (cite add_comm) (: 1 Real)))`},
	{"refl", "(theorem t (eq 7 7) (refl 7))"},
	{"sym", "(theorem t (=> (eq 1 2) (eq 2 1)) (imp-intro (eq 1 2) (sym (assume (eq 1 2)))))"},
	{"trans", `(theorem t (=> (eq 1 2) (eq 2 3) (eq 1 3))
		(imp-intro (eq 1 2) (imp-intro (eq 2 3) (trans (assume (eq 1 2)) (assume (eq 2 3))))))`},
	{"cong", "(theorem t (=> (eq 1 2) (eq (suc 1) (suc 2))) (imp-intro (eq 1 2) (cong (refl suc) (assume (eq 1 2)))))"},
	{"abs", "(theorem t (eq (fn x Nat (cond true x 0)) (fn x Nat x)) (abs n (conv (cond true n 0) n)))"},
	{"eq-mp", `(theorem t (=> (eq top bot) top bot)
		(imp-intro (eq top bot) (imp-intro top (eq-mp (assume (eq top bot)) (assume top)))))`},
	{"beta", "(theorem t (eq ((fn x Nat (fn y Nat (Nat.add x y))) 1) (fn y Nat (Nat.add 1 y))) (beta ((fn x Nat (fn y Nat (Nat.add x y))) 1)))"},
	{"conv", "(definition two (suc 1)) (theorem t (eq (Nat.mul two two) 4) (conv (Nat.mul two two) 4 two))"},
	{"inst at once, in hypotheses too", `(theorem t (all x Nat (=> (eq x 1) (eq 1 x)))
		(all-intro n (imp-intro (eq n 1) (inst (sym (assume (eq m n))) m n n 1))))`},
	{"inst that captures nothing", `(theorem t (all y Nat (all x Nat (eq (Nat.add y x) (Nat.add y x))))
		(all-intro n (inst (all-intro n (refl (Nat.add m n))) m n)))`},
	{"inst-type of a lemma", "(theorem t (all x Nat (exists (fn g (Box Nat) (eq (unbox g) x)))) (inst-type (cite unbox_onto) A0 Nat))"},
	{"inst-type at once", `(theorem t (eq (: fst (-> (Prod A1 A0) A1)) (: fst (-> (Prod A1 A0) A1)))
		(inst-type (refl fst) A0 A1 A1 A0))`},
	{"inst-type under a box and in hypotheses", `(theorem t (=> (unbox (box (all x Nat (eq x x)))) (unbox (box (all x Nat (eq x x)))))
		(imp-intro (unbox (box (all x Nat (eq x x)))) (inst-type (assume (unbox (box (all x A0 (eq x x))))) A0 Nat)))`},
	{"cite of a theorem, which keeps its type variables", `(var C7 c) (internal l (all x C7 (eq x x)) (all-intro c (refl c)))
		(theorem t (all x Nat (eq x x)) (inst-type (cite l) C7 Nat))`},
	{"cite of a subtype's law", `(subtype Small small big (fn x Nat (Nat.le x 3)))
		(theorem t (carves (fn x Nat (Nat.le x 3)) small big) (cite Small))`},
	{"box-ext with a free variable", `(var (Box (Str Nat)) g) (theorem t (all x (Box (Str Nat)) (eq (cond true x x) x))
		(all-intro g (box-ext (conv (unbox (cond true g g)) (unbox g)))))`},
	{"later-elim with a free variable", `(theorem t (all x Nat (eq x x)) (all-intro n (later-elim
		(eq-mp (conv (eq (next (eq n n)) (next top)) (later (eq n n)) later)
			(cong (refl (: next (-> Prop (Later Prop))))
				(imp-elim (imp-elim (all-elim (cite prop_ext) (eq n n) top)
					(imp-intro (eq n n) (eq-mp (conv (all x Prop (=> x x)) top top) (all-intro p (imp-intro p (assume p))))))
					(imp-intro top (refl n))))))))`},
}

func TestEveryRuleIsAccepted(t *testing.T) {
	var shown []string
	for _, c := range proofs {
		shown = append(shown, strings.Fields(c.name)[0])
		t.Run(c.name, func(t *testing.T) {
			if v := accepted(t, c.source); v.Verdict != cert.Verified {
				t.Errorf("the verdict is %s", v.Verdict)
			}
		})
	}
	for tag := uint32(0); cert.RuleName(tag) != ""; tag++ {
		if !slices.Contains(shown, cert.RuleName(tag)) {
			t.Errorf("no bundle shows %s", cert.RuleName(tag))
		}
	}
}

func TestEverySideConditionIsEnforced(t *testing.T) {
	const boxes = "(var (Box Nat) g h) (constant peek (-> (Box Nat) Nat))"
	expectFaults(t, []wrong{
		{"assume of no formula", aside("(assume 1)"), "type (assume): expected a formula"},
		{"assume with a loose index", aside("(assume (# 0 Prop))"), "scope (assume): the term #₀ has an index"},
		{"imp-intro of no formula", aside("(imp-intro 1 (refl 1))"), "type (imp-intro): cannot apply"},
		{"imp-elim of a variable", aside("(imp-elim (assume p) (assume p))"), "rule expected an implication"},
		{"imp-elim of a disjunction", aside("(imp-elim (assume (or p q)) (assume p))"), "rule expected an implication"},
		{"imp-elim of a unary application", aside("(imp-elim (assume (later p)) (assume p))"), "rule expected an implication"},
		{"imp-elim backwards", aside("(imp-elim (assume (=> p q)) (assume q))"), "rule (imp-elim): expected (v₀ : Prop), found (v₁ : Prop)"},
		{"all-intro of a constant", aside("(all-intro true (refl true))"), "rule expected a variable"},
		{"all-intro of a hypothesis", aside("(all-intro p (assume p))"), "scope is free in the hypothesis"},
		{"all-intro of a variable under a binder", aside("(all-intro n (assume (all x Nat (eq x n))))"), "scope is free in the hypothesis"},
		{"all-intro of a variable in one hypothesis of several",
			aside("(all-intro n (trans (trans (assume (eq m 1)) (assume (eq 1 n))) (conv n (cond true n m))))"), "scope is free in the hypothesis"},
		{"all-elim of a variable", aside("(all-elim (assume p) 1)"), "rule expected a formula ∀x. φ"},
		{"all-elim of ∃", aside("(all-elim (assume (exists (fn x Nat (eq x 0)))) 1)"), "rule expected a formula ∀x. φ"},
		{"all-elim of no abstraction", aside("(all-elim (assume (forall (eq 0))) 1)"), "rule expected a formula ∀x. φ"},
		{"all-elim once too often", aside("(all-elim (cite add_zero) (: 1 Real) (: 1 Real))"), "rule expected a formula ∀x. φ"},
		{"all-elim at another type", aside("(all-elim (cite add_zero) 1)"), "type expected a term of type Real"},
		{"all-elim with a loose index", aside("(all-elim (cite add_comm) (# 0 Real))"), "scope nothing binds"},
		{"all-elim with no term", aside("(all-elim (cite add_zero))"), "malformed too few operands"},
		{"refl with a loose index", aside("(refl (fn x Nat (# 1 Nat)))"), "scope nothing binds"},
		{"sym of an implication", aside("(sym (assume (=> p q)))"), "rule (sym): expected an equation"},
		{"trans of no equation", aside("(trans (assume (=> p q)) (refl q))"), "rule (trans): expected an equation"},
		{"trans to no equation", aside("(trans (refl p) (assume (=> p q)))"), "rule (trans): expected an equation"},
		{"trans with a gap", aside("(trans (refl 1) (refl 2))"), "rule (trans): expected (1 : Nat), found (2 : Nat)"},
		{"cong of no equation", aside("(cong (assume p) (refl 1))"), "rule (cong): expected an equation"},
		{"cong on no equation", aside("(cong (refl later) (assume (=> p q)))"), "rule (cong): expected an equation"},
		{"cong of no function", aside("(cong (refl (pair 1 1)) (refl 1))"), "type (cong): cannot apply"},
		{"cong at another type", aside("(cong (refl suc) (refl true))"), "type (cong): cannot apply"},
		{"abs of a constant", aside("(abs true (refl true))"), "rule (abs): expected a variable"},
		{"abs of a variable in a hypothesis", aside("(abs n (assume (eq n 0)))"), "scope (abs): the variable"},
		{"abs of no equation", aside("(abs n (assume (=> p q)))"), "rule (abs): expected an equation"},
		{"eq-mp of no equation", aside("(eq-mp (assume (or p q)) (assume p))"), "rule (eq-mp): expected an equation"},
		{"eq-mp of another formula", aside("(eq-mp (refl bot) (refl 1))"), "rule (eq-mp): expected bot"},
		{"eq-mp of no formulas", aside("(eq-mp (refl 1) (refl 1))"), "rule (eq-mp): expected (1 : Nat)"},
		{"beta of no application", aside("(beta (fn x Nat x))"), "rule expected a term (λx. t) u"},
		{"beta of no abstraction", aside("(beta (Nat.add 1 2))"), "rule expected a term (λx. t) u"},
		{"conv of different values", aside("(conv 1 2)"), "rule expected terms with one normal form"},
		{"conv of different types", aside("(conv 1 (: 1 Int))"), "type (conv): cannot apply"},
		{"conv unfolding a constant", aside("(conv 1 1 fix)"), "name expected a name of sort [definition]"},
		{"conv unfolding a subtype", "(subtype T in out (Nat.le 1))" + aside("(conv 1 1 T)"), "name found the subtype T"},
		{"inst of a constant", aside("(inst (refl true) true false)"), "rule (inst): expected a variable"},
		{"inst at another type", aside("(inst (refl n) n true)"), "type expected a term of type Nat"},
		{"inst twice", aside("(inst (refl n) n 1 n 2)"), "rule is replaced twice"},
		{"inst with a loose index", aside("(inst (all-intro m (refl n)) n (# 0 Nat))"), "scope nothing binds"},
		{"inst with no image", aside("(inst (refl n) n)"), "malformed too few operands"},
		{"inst-type of no variable", aside("(inst-type (refl nil) (List A0) Nat)"), "rule expected a type variable"},
		{"inst-type twice", aside("(inst-type (refl a) A0 Nat A0 Int)"), "rule not yet replaced"},
		{"inst-type of S by Prop", aside("(inst-type (cite eqb_iff) S0 Prop)"), "kind expected a constant type, found Prop"},
		{"inst-type of C by Real", aside("(inst-type (cite bind_munit) C0 Real)"), "kind expected a discrete type"},
		{"inst-type of K by a stream", aside("(inst-type (cite prob_ext) K0 (Str Nat))"), "kind constant and discrete"},
		{"inst-type of S by any type", aside("(inst-type (cite eqb_iff) S0 A0)"), "kind expected a constant type"},
		{"cite of a definition", aside("(cite bot)"), "name found the definition bot"},
		{"cite of an opaque type", aside("(cite Nat)"), "name found the type Nat"},
		{"cite of nothing", aside("(cite excluded_middle)"), "name is not declared before"},
		{"cite of itself", "(theorem t bot (cite t))", "name is not declared before"},
		{"cite of a later theorem", "(theorem t bot (cite u)) (theorem u bot (cite t))", `name t, step 0 (cite): "u" is not declared before`},
		{"box-ext under a hypothesis", boxes + aside("(box-ext (assume (eq (unbox g) (unbox h))))"), "rule (box-ext): expected no hypotheses"},
		{"box-ext of no equation", aside("(box-ext (cite add_zero))"), "rule (box-ext): expected an equation"},
		{"box-ext without unbox on the left", aside("(box-ext (conv 1 (unbox (box 1))))"), "rule expected a formula unbox t = unbox u"},
		{"box-ext without unbox on the right", aside("(box-ext (conv (unbox (box 1)) 1))"), "rule expected a formula unbox t = unbox u"},
		{"box-ext of another function", boxes + aside("(box-ext (refl (peek g)))"), "rule expected a formula unbox t = unbox u"},
		{"later-elim under a hypothesis", aside("(later-elim (assume (later p)))"), "rule (later-elim): expected no hypotheses"},
		{"later-elim of another formula", aside("(later-elim (cite add_zero))"), "rule expected a formula ▷φ"},
		{"an unknown rule", aside("(raw 18 0)"), "malformed expected one of the 18 rules"},
		{"a step that is its own premise", "(theorem t bot (raw 6 0))", "malformed expected one of the 0 steps so far"},
		{"a proof of something else", "(theorem t bot (refl 1))", "conclusion expected a proof of bot"},
		{"a proof of an instance", "(theorem t (eq nil nil) (refl (: nil (List Nat))))", "conclusion expected a proof of"},
		{"a proof that goes on", "(theorem t (eq 1 1) (refl 1) (refl 2))", "conclusion expected a proof of"},
		{"a proof with no step", "(theorem t bot)", "malformed the table of steps is empty"},
	})
}

// Each proof here is right but for one hypothesis that it never discharges.
func TestNoRuleLosesAHypothesis(t *testing.T) {
	const (
		one  = "(assume (eq 1 1))"
		succ = "(assume (eq suc suc))"
		same = "(imp-intro (eq 1 1) " + one + ")"
	)
	for _, c := range [][2]string{
		{"(eq 1 1)", one},
		{"(=> bot (eq 1 1))", "(imp-intro bot " + one + ")"},
		{"(eq 1 1)", "(imp-elim " + same + one + ")"},
		{"bot", "(imp-elim (assume (=> (eq 1 1) bot)) (refl 1))"},
		{"(all x Nat bot)", "(all-intro n (assume bot))"},
		{"bot", "(all-elim (assume (all x Prop x)) bot)"},
		{"(eq 1 1)", "(sym " + one + ")"},
		{"(eq 1 1)", "(trans " + one + " (refl 1))"},
		{"(eq 1 1)", "(trans (refl 1) " + one + ")"},
		{"(eq (suc 1) (suc 1))", "(cong " + succ + " (refl 1))"},
		{"(eq (suc 1) (suc 1))", "(cong (refl suc) " + one + ")"},
		{"(=> (eq 1 1) (eq (suc 1) (suc 1)))", "(imp-intro (eq 1 1) (cong " + succ + one + "))"},
		{"(=> (eq suc suc) (eq (suc 1) (suc 1)))", "(imp-intro (eq suc suc) (cong " + succ + one + "))"},
		{"(eq (fn x Nat 1) (fn x Nat 1))", "(abs n " + one + ")"},
		{"bot", "(eq-mp (assume (eq (eq 1 1) bot)) (refl 1))"},
		{"bot", "(eq-mp (refl bot) (assume bot))"},
		{"bot", "(inst (assume p) p bot)"},
		{"(all x Nat bot)", "(inst-type (assume (all x A0 bot)) A0 Nat)"},
	} {
		t.Run(c[1], func(t *testing.T) {
			v := verdictOn(fileOf("(theorem t "+c[0]+" "+c[1]+")"), checker.Options{})
			expectFault(t, v, "conclusion expected no hypotheses")
		})
	}
}

// These are the ways in which a guarded logic, this one's source among them,
// comes to prove ⊥.
func TestModalTraps(t *testing.T) {
	const hidden = "(unbox (box (all x A0 (all y A0 (eq x y)))))"
	expectFaults(t, []wrong{
		{"box is no constant for congruence to enter", aside("(cong (refl (: box (-> Prop (Box Prop)))) (assume (eq (later bot) top)))"),
			`name "box" is not declared`},
		{"nor can a bundle declare one", "(constant box (-> Prop (Box Prop)))", `name "box" is not a valid name`},
		{"nor can a λ stand in for it", aside("(cong (refl (fn x Prop (box x))) (assume (eq (later bot) top)))"), "scope the body of a box must be closed"},
		{"nor a variable to substitute for", aside("(inst (refl (box p)) p (later bot))"), "scope the body of a box must be closed"},
		{"nor boxapp at Prop", aside("(refl (boxapp (box (fn x Prop x)) (later bot)))"), "kind expected a constant type, found Prop"},
		{"nor boxapp at a stream", "(var (Str Nat) s)" + aside("(refl (boxapp (box (fn x (Str Nat) x)) s))"), "kind found (Str Nat)"},
		{"nor box-ext under the hypothesis", aside(`(box-ext (trans (conv (unbox (box (later bot))) (later bot))
			(trans (assume (eq (later bot) top)) (conv top (unbox (box top))))))`), "rule (box-ext): expected no hypotheses"},
		{"▷▷φ ⇒ ▷φ", "(theorem t (=> (later (later bot)) (later bot)) (imp-intro (later (later bot)) (later-elim (assume (later (later bot))))))",
			"rule (later-elim): expected no hypotheses"},
		{"a type variable hidden under a box in a definition", "(definition single " + hidden + ")", "scope a type variable is hidden"},
		{"and in a subtype", "(subtype T in out (fn x Nat (unbox (box (eqb (choose (fn y S0 true)) (choose (fn y S0 false)))))))", "scope a type variable is hidden"},
		{"inst-type that would stop at a box", "(theorem t (eq " + hidden + hidden + ") (inst-type (refl " + hidden + ") A0 Unit))", "conclusion expected a proof of"},
		{"excluded middle, through eqb at Prop", aside("(refl (eqb p top))"), "kind expected a constant type, found Prop"},
		{"or at functions into Prop", aside("(refl (eqb later later))"), "kind expected a constant type"},
		{"choice of a later value", aside("(refl (choose (fn x (Later Bool) true)))"), "kind found (Later Bool)"},
		{"a subtype of a type that is not constant", "(subtype T in out (fn s (Str Bool) (hd s)))", "kind expected a constant type, found (Str Bool)"},
		{"a subtype by a predicate into Prop", "(subtype T in out (fn x Nat (later bot)))", "type expected a predicate"},
		{"a distribution over reals", aside("(refl (munit (: 1 Real)))"), "kind expected a discrete type, found Real"},
		{"fix unfolded by conversion", aside("(conv (fix (fn x (Later Nat) 0)) 0)"), "rule one normal form"},
	})
}

func TestAFaultNamesItsPlace(t *testing.T) {
	v := verdictOn(fileOf(trivial+aside("(trans (refl 1) (refl 2))")), checker.Options{})
	if e := v.Error; v.Verdict != cert.Rejected || e.Theorem != "t" || e.Step == nil || *e.Step != 2 || e.Rule != "trans" {
		t.Errorf("got %s: %#v", v.Verdict, e)
	}
}
