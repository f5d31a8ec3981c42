package topos

import (
	"cmp"
	encoding "encoding/binary"
	"math/big"
	"slices"
	"strings"
)

// probes is the number of arguments at which a function is observed, if it cannot
// be at all of them.
const probes = 3

// appendKey appends what can be observed of v at stage n. Equal values have equal
// keys. So do no others, if the type is discrete, or a distribution, or has a domain.
func (m *machine) appendKey(key []byte, t *typ, v value, n int) []byte {
	m.spend(1)
	switch t = t.bare(); t.former {
	case unitType:
		return key
	case boolType:
		return appendFlag(key, v.(bool))
	case natType, intType, realType:
		return m.appendNumber(key, m.number(v))
	case propType:
		p := v.(truth).at(n)
		if !p.exact() {
			m.giveUp("it depends on a formula that sampling does not settle")
		}
		return appendCount(key, p.holds)
	case pairType:
		return m.appendKey(m.appendKey(key, t.args[0], v.(*pair).first, n), t.args[1], v.(*pair).second, n)
	case sumType:
		z := v.(*tagged)
		return m.appendKey(appendFlag(key, z.right), t.side(z), z.value, n)
	case listType:
		for c := v.(*cell); c != nil; c = c.tail {
			key = m.appendKey(appendFlag(key, true), t.args[0], c.head, n)
		}
		return appendFlag(key, false)
	case streamType:
		for ; n > 0; n-- {
			key, v = m.appendKey(key, t.args[0], v.(*pair).first, n), m.content(v.(*pair).second)
		}
		return m.appendKey(key, t.args[0], v.(*pair).first, 0)
	case laterType:
		if n == 0 {
			return key
		}
		return m.appendKey(key, t.args[0], m.content(v), n-1)
	case boxType:
		stage := t.args[0].settles
		if stage == never {
			stage = lookahead
		}
		return m.appendKey(key, t.args[0], m.at(v, stage), stage)
	case funType:
		for _, arg := range m.arguments(t.args[0], n) {
			key = m.appendKey(key, t.args[1], m.apply(v, arg, n), n)
		}
		return key
	}
	var entries []string
	for _, o := range m.outcomes(t.args[0], v, n) {
		entries = append(entries, string(m.appendNumber(m.appendKey(nil, t.args[0], o.value, n), o.weight)))
	}
	slices.Sort(entries)
	return append(appendCount(key, len(entries)), strings.Join(entries, "")...)
}

// arguments returns all the values of t at stage n, or else a few fixed ones.
func (m *machine) arguments(t *typ, n int) (args []value) {
	if d := m.domain(t, n); d != nil {
		return d.values
	}
	for i := range probes {
		args = append(args, m.nth(t, i, n))
	}
	return args
}

func appendCount(key []byte, n int) []byte { return encoding.AppendVarint(key, int64(n)) }

func appendFlag(key []byte, flag bool) []byte {
	if flag {
		return append(key, 1)
	}
	return append(key, 0)
}

func (m *machine) appendNumber(key []byte, x *big.Rat) []byte {
	if key = m.appendInteger(appendFlag(key, x.IsInt()), x.Num()); x.IsInt() {
		return key
	}
	return m.appendInteger(key, x.Denom())
}

func (m *machine) appendInteger(key []byte, x *big.Int) []byte {
	words := x.Bits()
	m.spend(len(words) / 2)
	key = appendCount(key, x.Sign()*len(words))
	for _, word := range words {
		key = encoding.AppendUvarint(key, uint64(word))
	}
	return key
}

// compare orders two values of a discrete type, at stage n, as a reader would.
func (m *machine) compare(t *typ, a, b value, n int) int {
	switch t = t.bare(); t.former {
	case boolType:
		return compareFlags(a.(bool), b.(bool))
	case natType, intType:
		return a.(*big.Rat).Num().Cmp(b.(*big.Rat).Num())
	case pairType:
		x, y := a.(*pair), b.(*pair)
		return cmp.Or(m.compare(t.args[0], x.first, y.first, n), m.compare(t.args[1], x.second, y.second, n))
	case sumType:
		x, y := a.(*tagged), b.(*tagged)
		if x.right != y.right {
			return compareFlags(x.right, y.right)
		}
		return m.compare(t.side(x), x.value, y.value, n)
	case listType:
		return slices.CompareFunc(m.items(a), m.items(b), func(x, y value) int { return m.compare(t.args[0], x, y, n) })
	case streamType:
		for ; ; n-- {
			x, y := a.(*pair), b.(*pair)
			if order := m.compare(t.args[0], x.first, y.first, n); order != 0 || n == 0 {
				return order
			}
			a, b = m.content(x.second), m.content(y.second)
		}
	case laterType:
		if n > 0 {
			return m.compare(t.args[0], m.content(a), m.content(b), n-1)
		}
	}
	return 0
}

func compareFlags(a, b bool) int { return slices.Compare(appendFlag(nil, a), appendFlag(nil, b)) }
