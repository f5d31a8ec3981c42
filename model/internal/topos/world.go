package topos

import (
	"slices"

	"grcert/cert"
	"grcert/checker"
)

// A world is a meaning for what a statement leaves open: its type variables, and
// the opaque types and constants. Meanings are chosen when they are first needed.
type world struct {
	ordinal int // its place among the worlds of a search
	seed    uint64
	fixed   bool // there is to be nothing to choose

	choices []choice
}

// A choice is the meaning of a type's name, or of a constant of that type.
type choice struct {
	name     string
	typ      *typ
	constant *global
}

// uniformWorlds is the number of worlds, from the first, in which all the names of
// one kind mean one type. Between them they use every type that chooseType offers.
const uniformWorlds = 8

func (m *machine) chooseType(name string, kind cert.Kind) *typ {
	if m.fixed {
		m.giveUp("it depends on the type " + name + ", which is left open")
	}
	truth, nat := m.form(boolType), m.form(natType)
	stream, later := m.form(streamType, truth), m.form(laterType, truth)
	three := m.form(sumType, truth, m.form(unitType))
	options := [...][]*typ{
		0: {truth, stream, later, nat, m.form(propType), m.form(funType, later, later),
			m.form(streamType, nat), m.form(distType, stream)},
		cert.ConstantKind: {truth, nat, three, m.form(funType, truth, truth), m.form(boxType, stream),
			m.form(realType), m.form(boxType, later)},
		cert.DiscreteKind: {truth, stream, later, nat, three, m.form(pairType, truth, m.form(laterType, later)),
			m.form(streamType, nat), m.form(listType, later)},
		cert.ConstantKind | cert.DiscreteKind: {truth, nat, three, m.form(listType, truth)},
	}[kind]
	i := uint64(m.ordinal)
	if m.ordinal >= uniformWorlds {
		i = hash(m.seed, name)
	}
	t := options[i%uint64(len(options))]
	if c := (choice{name: name, typ: t}); !slices.Contains(m.choices, c) {
		m.choices = append(m.choices, c)
	}
	return t
}

// chooseConstant gives an instance of an opaque constant a global element.
func (m *machine) chooseConstant(d *checker.Decl, t *typ) *global {
	if m.fixed {
		m.giveUp("it depends on " + d.Name + ", which is opaque")
	}
	g := m.sampleGlobal(t, sampler{size: m.ordinal / 4}, hash(m.seed+uint64(t.id), d.Name))
	m.choices = append(m.choices, choice{d.Name, t, g})
	return g
}
