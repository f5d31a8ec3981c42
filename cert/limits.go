package cert

import (
	"fmt"
	"math"
)

// Limits bound the resources that a bundle may use. Zero means the default.
// Nodes and Work are allowances on top of a share for each record.
type Limits struct {
	Bytes      int // the size of the file, packed or unpacked
	Depth      int // the nesting of a type, a term or an evaluation
	Bits       int // the size of a number
	Nodes      int // the types and terms made by the declarations, or by one proof
	Conversion int // the work of one conversion step
	Work       int // the work of the whole bundle
}

// OrDefaults returns the limits with each zero replaced by its default.
func (l Limits) OrDefaults() Limits {
	return Limits{
		Bytes:      orDefault(l.Bytes, 256<<20),
		Depth:      orDefault(l.Depth, 100_000),
		Bits:       orDefault(l.Bits, 1<<16),
		Nodes:      orDefault(l.Nodes, 1_500_000),
		Conversion: orDefault(l.Conversion, 10_000_000),
		Work:       orDefault(l.Work, 30_000_000),
	}
}

// orDefault leaves room to add the records' shares to a limit.
func orDefault(limit, standard int) int {
	if limit <= 0 {
		return standard
	}
	return min(limit, math.MaxInt/2)
}

// PastLimit returns the error for a bundle that is past the limit of this name.
func PastLimit(name string, limit int) *Error {
	return &Error{Code: CodeLimit, Message: fmt.Sprintf("past the %s limit of %d; --max-%[1]s raises it", name, limit)}
}
