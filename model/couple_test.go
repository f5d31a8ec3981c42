package model_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"grcert/model"
)

func randomWeights(r *rand.Rand, n int) []*big.Rat {
	counts, sum := make([]int64, n), int64(1)
	counts[r.IntN(n)] = 1
	for i := range counts {
		c := r.Int64N(4)
		counts[i] += c
		sum += c
	}
	weights := make([]*big.Rat, n)
	for i, c := range counts {
		weights[i] = big.NewRat(c, sum)
	}
	return weights
}

// worstSet tries every set of left indices, and gives the least one whose weight
// exceeds its relatives' by the most, or nil if none exceeds it.
func worstSet(left, right []*big.Rat, related [][]int) (worst []int) {
	most := new(big.Rat)
	for mask := range 1 << len(left) {
		var set []int
		excess, counted := new(big.Rat), map[int]bool{}
		for i := range left {
			if mask>>i&1 == 0 {
				continue
			}
			set = append(set, i)
			excess.Add(excess, left[i])
			for _, j := range related[i] {
				if !counted[j] {
					counted[j] = true
					excess.Sub(excess, right[j])
				}
			}
		}
		if excess.Cmp(most) > 0 { // subsets come before their supersets
			most, worst = excess, set
		}
	}
	return worst
}

func TestCoupleAgreesWithStrassen(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	coupled := 0
	for range 2000 {
		left, right := randomWeights(r, 1+r.IntN(6)), randomWeights(r, 1+r.IntN(6))
		related := make([][]int, len(left))
		for i := range related {
			for range r.IntN(2 * len(right)) {
				related[i] = append(related[i], r.IntN(len(right)))
			}
		}
		c, err := model.Couple(left, right, related)
		if want := worstSet(left, right, related); err != nil || !slices.Equal(c.Violation, want) {
			t.Fatalf("Couple(%v, %v, %v) = %v, %v; want the violation %v", left, right, related, c, err, want)
		}
		if c.Violation != nil {
			continue
		}
		coupled++
		for _, m := range c.Joint {
			if m.Weight.Sign() <= 0 || !slices.Contains(related[m.Left], m.Right) {
				t.Fatalf("the relation %v does not allow %v", related, m)
			}
			left[m.Left].Sub(left[m.Left], m.Weight)
			right[m.Right].Sub(right[m.Right], m.Weight)
		}
		if slices.ContainsFunc(slices.Concat(left, right), func(w *big.Rat) bool { return w.Sign() != 0 }) {
			t.Fatalf("the marginals of %v are off by %v and %v", c.Joint, left, right)
		}
	}
	if coupled < 200 || coupled > 1800 {
		t.Errorf("%d of 2000 cases have a coupling, which leaves one answer hardly tested", coupled)
	}
}

func TestCoupleRefusesBadInput(t *testing.T) {
	one, half := []*big.Rat{big.NewRat(1, 1)}, []*big.Rat{big.NewRat(1, 2)}
	for _, c := range []struct {
		left, right []*big.Rat
		related     [][]int
		want        string
	}{
		{one, half, [][]int{{0}}, "sum to 1, but the right ones to 1/2"},
		{[]*big.Rat{big.NewRat(-1, 1)}, one, [][]int{{0}}, "left weight 0"},
		{one, []*big.Rat{nil}, [][]int{{0}}, "right weight 0"},
		{one, one, nil, "0 rows"},
		{one, one, [][]int{{1}}, "related to 1"},
	} {
		if _, err := model.Couple(c.left, c.right, c.related); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got the error %v, want one with %q", err, c.want)
		}
	}
}

// BenchmarkCouple uses a ring in which a greedy choice must be undone all the
// way round.
func BenchmarkCouple(b *testing.B) {
	const n = 100_000
	weights, related := make([]*big.Rat, n), make([][]int, n)
	for i := range n {
		weights[i], related[i] = big.NewRat(1, n), []int{i, (i + 1) % n}
	}
	related[n-1] = []int{0}
	for b.Loop() {
		if c, err := model.Couple(weights, weights, related); err != nil || len(c.Joint) != n {
			b.Fatal(len(c.Joint), err)
		}
	}
}
