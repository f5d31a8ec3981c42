package checker

import "math/big"

// arities lists the built-in constants that compute, with the arguments they need.
var arities = map[string]int{
	"cond": 3, "fst": 1, "snd": 1, "case": 3, "natrec": 3, "listrec": 3, "unbox": 1,
	"eqb": 2, "suc": 1, "Int.ofNat": 1, "Real.ofInt": 1,
	"Nat.add": 2, "Nat.mul": 2, "Nat.le": 2,
	"Int.add": 2, "Int.mul": 2, "Int.le": 2, "Int.neg": 1,
	"Real.add": 2, "Real.mul": 2, "Real.le": 2, "Real.neg": 1, "Real.inv": 1,
}

// compute reduces the constant c on its arguments, taking them off the stack.
// If c is stuck on them, it returns nil and leaves the stack as it was.
func (m *machine) compute(c *Term) (result *value) {
	rest := len(m.stack) - c.Decl.arity
	first, final := m.stack[len(m.stack)-1], m.stack[rest]
	switch c.Decl.Name {
	case "cond":
		result = m.eliminate(c, m.stack[rest+1], final, first)
	case "case", "natrec", "listrec":
		result = m.eliminate(c, first, m.stack[rest+1], final)
	case "fst", "snd", "unbox":
		result = m.eliminate(c, nil, nil, first)
	default:
		if m.force(first).term.Form == Numeral && m.force(final).term.Form == Numeral {
			result = m.arithmetic(c.Decl.Name, first.term.Num, final.term.Num)
		}
	}
	if result != nil {
		m.stack = m.stack[:rest]
	}
	return result
}

// eliminate reduces the eliminator c, with branches f and g, on the value v.
// By typing, a constructor meets only its own eliminator, with all its arguments.
//
//	cond true f g → f       case f g (inl a) → f a      fst (pair a b) → a
//	cond false f g → g      case f g (inr b) → g b      snd (pair a b) → b
//	natrec f g 0 → f        natrec f g (suc n) → g n (natrec f g n)
//	listrec f g nil → f     listrec f g (cons a l) → g a l (listrec f g l)
//	unbox (box t) → t       and a numeral n+1 counts as suc n
func (m *machine) eliminate(c *Term, f, g, v *value) *value {
	recurse := func(on *value) *value { return &value{term: c, args: []*value{on, g, f}} }
	switch head := m.force(v).term; {
	case head.Form == Box:
		return &value{term: head.Arg}
	case head.Form == Numeral && head.Num.Sign() == 0:
		return f
	case head.Form == Numeral:
		n := m.arithmetic("Int.add", head.Num, minusOne)
		return call(g, recurse(n), n)
	case head.Form != Const:
		return nil
	}
	switch v.term.Decl.Name {
	case "true", "nil":
		return f
	case "false":
		return g
	case "inl":
		return call(f, v.args[0])
	case "inr":
		return call(g, v.args[0])
	case "suc":
		return call(g, recurse(v.args[0]), v.args[0])
	case "cons":
		return call(g, recurse(v.args[0]), v.args[0], v.args[1])
	case "pair":
		if c.Decl.Name == "fst" {
			return v.args[1]
		}
		return v.args[0]
	}
	return nil
}

// call returns f applied to args, which are given last argument first.
func call(f *value, args ...*value) *value {
	return &value{term: indexZero, env: &env{value: f}, args: args}
}

var indexZero, one, minusOne = &Term{Form: Bound}, big.NewInt(1), big.NewRat(-1, 1)

// fractionWork is the cost of bringing even a small fraction to lowest terms.
const fractionWork = 16

// arithmetic applies the named operation to x, and to y if it takes two numbers.
// Its result, like a new variable, needs no type.
func (m *machine) arithmetic(name string, x, y *big.Rat) *value {
	words := (bitsOf(x) + bitsOf(y)) / 64
	m.tick(2 + words*(words+64)/16)
	z := new(big.Rat)
	switch name {
	case "eqb":
		return truth[compare(x, y) == 0]
	case "Nat.le", "Int.le", "Real.le":
		return truth[compare(x, y) <= 0]
	case "suc":
		z.Num().Add(x.Num(), one)
	case "Nat.add", "Int.add":
		z.Num().Add(x.Num(), y.Num())
	case "Nat.mul", "Int.mul":
		z.Num().Mul(x.Num(), y.Num())
	case "Real.add":
		m.tick(fractionWork)
		z.Add(x, y)
	case "Real.mul":
		m.tick(fractionWork)
		z.Mul(x, y)
	case "Int.neg", "Real.neg":
		z.Neg(x)
	case "Int.ofNat", "Real.ofInt":
		z.Set(x)
	case "Real.inv":
		if x.Sign() != 0 { // 1/0 = 0
			z.Inv(x)
		}
	}
	within(bitsOf(z), m.limits.Bits, "bits")
	return &value{term: &Term{Form: Numeral, Num: z}, forced: true}
}

func compare(x, y *big.Rat) int {
	if x.IsInt() && y.IsInt() { // the same answer, with nothing allocated
		return x.Num().Cmp(y.Num())
	}
	return x.Cmp(y)
}
