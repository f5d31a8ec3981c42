package cert

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"math"
)

// A Table is a list of records, each a short list of numbers. It keeps them
// encoded, so a bundle in memory is no larger than its file. The zero Table is
// empty and ready to use.
type Table struct {
	count   int
	records []byte // the CBOR arrays, end to end
}

// Len returns the number of records.
func (t *Table) Len() int { return t.count }

// Append adds a record and returns its index.
func (t *Table) Append(record ...uint32) uint32 {
	t.records = appendHead(t.records, majorArray, uint32(len(record)))
	for _, n := range record {
		t.records = appendHead(t.records, majorUint, n)
	}
	t.count++
	return uint32(t.count - 1)
}

// All yields each record with its index. The slice is reused between records.
func (t *Table) All() iter.Seq2[int, []uint32] {
	return func(yield func(int, []uint32) bool) {
		var record []uint32
		rest := t.records
		for i := range t.count {
			// The records were validated when they were read or appended.
			record, rest, _ = nextRecord(record[:0], rest)
			if !yield(i, record) {
				return
			}
		}
	}
}

// wireTable is a Table as the CBOR library sees it. Tables hold nearly all of a
// bundle's bytes, so they bypass reflection.
type wireTable Table

func (t *wireTable) MarshalCBOR() ([]byte, error) {
	var shortest Table
	for _, record := range (*Table)(t).All() {
		shortest.Append(record...)
	}
	return append(appendHead(nil, majorArray, uint32(t.count)), shortest.records...), nil
}

// UnmarshalCBOR takes one item, which the library has found well-formed.
func (t *wireTable) UnmarshalCBOR(data []byte) error {
	h := readHead(data)
	if h.major != majorArray {
		return errors.New("a table must be an array of records")
	}
	records := data[h.size:]
	if h.indefinite {
		records = records[:len(records)-1]
	}
	var record []uint32
	var err error
	count := 0
	for rest := records; len(rest) > 0; count++ {
		if record, rest, err = nextRecord(record[:0], rest); err != nil || len(record) < 2 {
			return fmt.Errorf("record %d %w", count, errRecord)
		}
	}
	*t = wireTable{count, bytes.Clone(records)}
	return nil
}

var errRecord = errors.New("must be an array of two or more unsigned integers below 2³²")

// nextRecord decodes the well-formed item at the start of data into record.
func nextRecord(record []uint32, data []byte) (_ []uint32, rest []byte, _ error) {
	array := readHead(data)
	if array.major != majorArray {
		return nil, nil, errRecord
	}
	data = data[array.size:]
	for array.indefinite || uint64(len(record)) < array.value {
		switch first := data[0]; {
		case first < 24:
			record, data = append(record, uint32(first)), data[1:]
		case first == 24:
			record, data = append(record, uint32(data[1])), data[2:]
		case first == 25:
			record, data = append(record, uint32(binary.BigEndian.Uint16(data[1:]))), data[3:]
		case first == 26:
			record, data = append(record, binary.BigEndian.Uint32(data[1:])), data[5:]
		case first == breakCode:
			return record, data[1:], nil
		default:
			h := readHead(data)
			if h.major != majorUint || h.value > math.MaxUint32 {
				return nil, nil, errRecord
			}
			record, data = append(record, uint32(h.value)), data[h.size:]
		}
	}
	return record, data, nil
}
