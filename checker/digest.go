package checker

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"slices"
	"strings"

	"grcert/cert"
)

// A Digest is a SHA-256 hash. As text, it is 64 hexadecimal digits.
type Digest [sha256.Size]byte

func (d Digest) String() string { return hex.EncodeToString(d[:]) }

func digestOf(domain string, data []byte) Digest {
	return sha256.Sum256(append(prefixOf(domain), data...))
}

func prefixOf(domain string) []byte { return []byte("grcert 1 " + domain + "\x00") }

// An encoder lists each distinct type and term once, parts before wholes, and
// numbers them from 0. The list depends on no table's order, and on no type
// variable's number.
type encoder struct {
	*store
	pass  uint64
	hash  hash.Hash
	item  []byte // room for the item being listed
	count uint32
	types map[*Type]uint32
	uses  []*Decl
}

// identify sets d.Digest and d.Uses.
func (s *store) identify(d *Decl) {
	s.pass++
	e := &encoder{store: s, pass: s.pass, hash: sha256.New(), types: map[*Type]uint32{}}
	e.hash.Write(prefixOf(string(d.Sort)))
	roots := mapped(d.Params, e.typ)
	name := "" // what has a body or a statement is known by that alone
	switch d.Sort {
	case cert.OpaqueType:
		name, roots = d.Name, append(roots, uint32(d.Kind))
	case cert.Subtype:
		name, roots = d.Name+" "+d.Record.Abs+" "+d.Record.Rep, append(roots, e.term(d.Body))
	case cert.Constant:
		name, roots = d.Name, append(roots, e.typ(d.Type))
	default:
		roots = append(roots, e.term(cmp.Or(d.Body, d.Statement)))
	}
	e.emit(9, []byte(name), roots...)
	d.Digest, d.Uses = Digest(e.hash.Sum(nil)), inOrder(e.uses)
}

// emit lists one item: its tag, its bytes and its numbers, with their lengths.
func (e *encoder) emit(tag byte, text []byte, numbers ...uint32) uint32 {
	e.spend(1 + len(numbers) + len(text)/32)
	e.item = append(binary.AppendUvarint(append(e.item[:0], tag), uint64(len(text))), text...)
	e.item = binary.AppendUvarint(e.item, uint64(len(numbers)))
	for _, n := range numbers {
		e.item = binary.AppendUvarint(e.item, uint64(n))
	}
	e.hash.Write(e.item)
	e.count++
	return e.count - 1
}

func (e *encoder) mention(d *Decl) []byte {
	if !d.Builtin {
		e.uses = append(e.uses, d)
	}
	return d.Digest[:]
}

func (e *encoder) typ(t *Type) uint32 {
	number, listed := e.types[t]
	switch {
	case listed:
		return number
	case t.Op == nil:
		number = e.emit(7, nil, uint32(t.Kind))
	default:
		number = e.emit(8, e.mention(t.Op), mapped(t.Args, e.typ)...)
	}
	e.types[t] = number
	return number
}

func (e *encoder) term(t *Term) uint32 {
	if known := e.imageOf(t); known.pass == e.pass {
		return known.place
	}
	var number uint32
	switch tag := byte(t.Form); t.Form {
	case Bound: // a declared term has no free variable
		number = e.emit(tag, nil, t.Index, e.typ(t.Type))
	case Const:
		number = e.emit(tag, e.mention(t.Decl), e.typ(t.Type))
	case Numeral:
		number = e.emit(tag, []byte(t.Num.RatString()), e.typ(t.Type))
	case App:
		number = e.emit(tag, nil, e.term(t.Fun), e.term(t.Arg))
	case Lam:
		number = e.emit(tag, nil, e.typ(t.Type.Args[0]), e.term(t.Arg))
	case Box:
		number = e.emit(tag, nil, e.term(t.Arg))
	}
	*e.imageOf(t) = image{pass: e.pass, place: number}
	return number
}

// theoremDigest covers a statement and the set of assumptions that it rests on.
func theoremDigest(theorem *Decl, assumptions []*Decl) Digest {
	digests := mapped(assumptions, func(a *Decl) []byte { return a.Digest[:] })
	slices.SortFunc(digests, bytes.Compare)
	digests = slices.Insert(slices.CompactFunc(digests, bytes.Equal), 0, theorem.Digest[:])
	return digestOf("proved", slices.Concat(digests...))
}

// bundleDigest covers the names and digests of the public theorems.
func bundleDigest(theorems []cert.Proved) Digest {
	lines := mapped(theorems, func(t cert.Proved) string { return t.Name + " " + t.Digest + "\n" })
	slices.Sort(lines)
	return digestOf("bundle", []byte(strings.Join(lines, "")))
}
