package model

import (
	"fmt"
	"math/big"

	"grcert/model/internal/flow"
)

// A Coupling is what [Couple] finds: a joint distribution, or the reason that
// there is none. It exists exactly if Violation is nil.
type Coupling struct {
	// Joint holds the related pairs of positive weight, sorted by left index and
	// then by right index. Its marginals are the two lists of weights.
	Joint []Mass
	// Violation is Strassen's violating set, in increasing order: left indices
	// that together weigh more than all the right indices related to them. It is
	// the least of the sets for which that excess is greatest.
	Violation []int
}

// A Mass is the weight that a joint distribution gives to one pair of indices.
type Mass struct {
	Left, Right int
	Weight      *big.Rat
}

// Couple looks for a joint distribution of left and right that has weight only
// on related pairs. related[i] lists the right indices that left index i is
// related to, in any order. The answer is exact, and depends only on the
// weights and the relation. The arguments are not changed or kept.
//
// It is an error if a weight is negative, the two totals differ, or related
// does not have one list of right indices for each left index.
func Couple(left, right []*big.Rat, related [][]int) (Coupling, error) {
	leftTotal, err := total("left", left)
	if err != nil {
		return Coupling{}, err
	}
	rightTotal, err := total("right", right)
	if err != nil {
		return Coupling{}, err
	}
	if leftTotal.Cmp(rightTotal) != 0 {
		return Coupling{}, fmt.Errorf("the left weights sum to %s, but the right ones to %s",
			leftTotal.RatString(), rightTotal.RatString())
	}
	if len(related) != len(left) {
		return Coupling{}, fmt.Errorf("the relation has %d rows for %d left weights", len(related), len(left))
	}
	for i, row := range related {
		for _, j := range row {
			if j < 0 || j >= len(right) {
				return Coupling{}, fmt.Errorf("left index %d is related to %d, but there are %d right weights", i, j, len(right))
			}
		}
	}
	edges, violation := flow.Couple(left, right, related)
	c := Coupling{Violation: violation}
	for _, e := range edges {
		c.Joint = append(c.Joint, Mass(e))
	}
	return c, nil
}

func total(side string, weights []*big.Rat) (*big.Rat, error) {
	sum := new(big.Rat)
	for i, w := range weights {
		if w == nil || w.Sign() < 0 {
			return nil, fmt.Errorf("%s weight %d is missing or negative", side, i)
		}
		sum.Add(sum, w)
	}
	return sum, nil
}
