package checker

import (
	"cmp"
	"encoding/binary"

	"grcert/cert"
)

const (
	constant = cert.ConstantKind
	discrete = cert.DiscreteKind
)

// A Type is a type variable or an operator applied to types.
type Type struct {
	Op    *Decl // nil for a variable
	Args  []*Type
	Index uint32 // a variable is its Index and its Kind
	Kind  cert.Kind

	poly      bool // it holds a type variable
	id, depth uint32
}

// internType returns the one type with t's key, calling finish if it is new.
func (s *store) internType(key []byte, finish func() *Type) *Type {
	for old := s; old != nil; old = old.parent {
		if t := old.types[string(key)]; t != nil {
			return t
		}
	}
	s.spend(28) // a type costs more than a term
	t := finish()
	t.id = s.newID(t.depth)
	s.types[string(key)] = t
	return t
}

func validKind(n cert.Kind) cert.Kind {
	if n > constant|discrete {
		fail(cert.CodeKind, "there is no kind %d", n)
	}
	return n
}

func (s *store) typeVar(index uint32, kind cert.Kind) *Type {
	key := binary.BigEndian.AppendUint32([]byte{byte(kind)}, index) // five bytes, unlike an operator's
	return s.internType(key, func() *Type { return &Type{Index: index, Kind: kind, poly: true} })
}

// typeApp applies a type operator to arguments of the kinds that it asks for.
func (s *store) typeApp(op *Decl, args ...*Type) *Type {
	if len(args) != len(op.Params) {
		fail(cert.CodeType, "%s takes %d type arguments, found %d", op.Name, len(op.Params), len(args))
	}
	s.spend(len(args))
	key := binary.BigEndian.AppendUint32(make([]byte, 0, 16), op.id)
	for _, arg := range args {
		key = binary.BigEndian.AppendUint32(key, arg.id)
	}
	return s.internType(key, func() *Type {
		t := &Type{Op: op, Args: append([]*Type(nil), args...), Kind: op.Kind}
		for i, arg := range args {
			requireKind(arg, op.Params[i].Kind)
			t.poly, t.depth = t.poly || arg.poly, max(t.depth, arg.depth+1)
			if op.inherits {
				t.Kind &= arg.Kind
			}
		}
		return t
	})
}

func requireKind(t *Type, kind cert.Kind) {
	if t.Kind&kind != kind {
		fail(cert.CodeKind, "expected a %v type, found %v", kind, t)
	}
}

func (s *store) fun(from, to *Type) *Type { return s.typeApp(funOp, from, to) }

// A typeSubst maps type variables to types of their kinds. It also remembers
// the images of compound types, which keeps work linear in shared types.
type typeSubst map[*Type]*Type

func (s *store) substType(t *Type, sub typeSubst) *Type {
	if !t.poly {
		return t
	}
	if image := sub[t]; image != nil || t.Op == nil {
		return cmp.Or(image, t)
	}
	args := mapped(t.Args, func(arg *Type) *Type { return s.substType(arg, sub) })
	sub[t] = s.typeApp(t.Op, args...)
	return sub[t]
}

// match extends sub so that it takes generic to t, and reports whether it can.
func (s *store) match(generic, t *Type, sub typeSubst) bool {
	s.spend(1)
	if !generic.poly {
		return generic == t
	}
	if image := sub[generic]; image != nil {
		return image == t
	}
	sub[generic] = t
	if generic.Op == nil {
		requireKind(t, generic.Kind)
		return true
	}
	matches := generic.Op == t.Op
	for i, arg := range generic.Args {
		matches = matches && s.match(arg, t.Args[i], sub)
	}
	return matches
}
