package cert

import (
	"errors"
	"fmt"
	"slices"
)

// The wire types mirror schema/bundle.cddl. Fields are pointers so that a
// missing one can be told from an empty one.

type wireBundle struct {
	Format uint64            `cbor:"format"`
	Names  []string          `cbor:"names"`
	Decls  []*wireDecl       `cbor:"decls"`
	Notes  map[string]string `cbor:"notes,omitempty"`
}

type wireTables struct {
	Types   *wireTable    `cbor:"types"`
	Terms   *wireTable    `cbor:"terms"`
	Numbers *list[string] `cbor:"numbers"`
}

type wireDecl struct {
	Sort *Sort   `cbor:"sort"`
	Name *string `cbor:"name"`
	wireTables
	Params *list[uint32]     `cbor:"params,omitzero"`
	Kind   *Kind             `cbor:"kind,omitzero"`
	Abs    *string           `cbor:"abs,omitzero"`
	Rep    *string           `cbor:"rep,omitzero"`
	Public *bool             `cbor:"public,omitzero"`
	Proof  *wireProof        `cbor:"proof,omitzero"`
	Notes  map[string]string `cbor:"notes,omitempty"`
}

type wireProof struct {
	wireTables
	Steps *wireTable `cbor:"steps"`
}

// ownFields lists, for each sort, the fields that it has beyond the common ones.
var ownFields = map[Sort][]string{
	OpaqueType: {"params", "kind"},
	Subtype:    {"params", "abs", "rep"},
	Constant:   nil,
	Definition: nil,
	Assumption: nil,
	Theorem:    {"public", "proof"},
}

// A fieldCheck collects the first missing or misplaced field of a map.
type fieldCheck struct{ err error }

// take returns the value of a field that must be present exactly when wanted.
func take[T any](c *fieldCheck, name string, field *T, wanted bool) (value T) {
	switch {
	case field != nil && wanted:
		return *field
	case c.err != nil:
	case wanted:
		c.err = fmt.Errorf("the field %q is missing", name)
	case field != nil:
		c.err = fmt.Errorf("the field %q does not belong to this sort of declaration", name)
	}
	return value
}

func (w *wireTables) tables(c *fieldCheck) Tables {
	return Tables{
		Types:   Table(take(c, "types", w.Types, true)),
		Terms:   Table(take(c, "terms", w.Terms, true)),
		Numbers: take(c, "numbers", w.Numbers, true),
	}
}

func (w *wireDecl) decl() (Decl, error) {
	var c fieldCheck
	d := Decl{Sort: take(&c, "sort", w.Sort, true), Name: take(&c, "name", w.Name, true), Notes: w.Notes}
	own, known := ownFields[d.Sort]
	if !known && c.err == nil {
		return d, fmt.Errorf("there is no sort %.40q", d.Sort)
	}
	d.Tables = w.tables(&c)
	d.Params = take(&c, "params", w.Params, slices.Contains(own, "params"))
	d.Kind = take(&c, "kind", w.Kind, slices.Contains(own, "kind"))
	d.Abs = take(&c, "abs", w.Abs, slices.Contains(own, "abs"))
	d.Rep = take(&c, "rep", w.Rep, slices.Contains(own, "rep"))
	d.Public = take(&c, "public", w.Public, slices.Contains(own, "public"))
	if p := take(&c, "proof", w.Proof, d.Sort == Theorem); d.Sort == Theorem {
		d.Proof = &Proof{Tables: p.tables(&c), Steps: Table(take(&c, "steps", p.Steps, true))}
	}
	return d, c.err
}

func (t *Tables) wire() wireTables {
	return wireTables{(*wireTable)(&t.Types), (*wireTable)(&t.Terms), (*list[string])(&t.Numbers)}
}

func (d *Decl) wire() (*wireDecl, error) {
	w := &wireDecl{Sort: &d.Sort, Name: &d.Name, wireTables: d.Tables.wire(), Notes: d.Notes}
	switch d.Sort {
	case OpaqueType:
		w.Params, w.Kind = (*list[uint32])(&d.Params), &d.Kind
	case Subtype:
		w.Params, w.Abs, w.Rep = (*list[uint32])(&d.Params), &d.Abs, &d.Rep
	case Theorem:
		if d.Proof == nil {
			return nil, errors.New("a theorem needs a proof")
		}
		w.Public, w.Proof = &d.Public, &wireProof{d.Proof.wire(), (*wireTable)(&d.Proof.Steps)}
	}
	return w, nil
}
