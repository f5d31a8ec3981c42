package chain

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"grcert/export/internal/text"
	"grcert/model"
)

// A Pair is two chains that are to be related on some labels.
type Pair struct {
	Chains [2]*Chain
	Labels [2][]Label // the same names, in the same order
}

// A Bisimulation lumps two chains to one, in which their initial states meet.
type Bisimulation struct {
	Common   *Chain
	Blocks   [2][]int
	Partners [2][]int // for each initial state, one of the other chain in its block
}

// Bisimilar finds the coarsest bisimulation, if every initial state of each chain
// is bisimilar to one of the other. Its error says why not.
func (p Pair) Bisimilar() (*Bisimulation, error) {
	left, right := p.Chains[0], p.Chains[1]
	union := &Chain{Rows: slices.Clone(left.Rows)}
	for _, row := range right.Rows {
		row = slices.Clone(row)
		for i := range row {
			row[i].To += len(left.Rows)
		}
		union.Rows = append(union.Rows, row)
	}
	for i, label := range p.Labels[0] {
		union.Labels = append(union.Labels, Label{label.Name, slices.Concat(label.Holds, p.Labels[1][i].Holds)})
	}
	blocks := Lump(union.Rows, union.Labels)
	b := &Bisimulation{Common: union.Quotient(blocks, union.Labels), Blocks: [2][]int{blocks[:len(left.Rows)], blocks[len(left.Rows):]}}
	for side, c := range p.Chains {
		others, inBlock := p.Chains[1-side].Initial().States(), map[int]int{}
		for _, t := range slices.Backward(others) {
			inBlock[b.Blocks[1-side][t]] = t
		}
		b.Partners[side] = make([]int, len(c.Rows))
		for _, s := range c.Initial().States() {
			partner, found := inBlock[b.Blocks[side][s]]
			if b.Partners[side][s] = partner; !found {
				from := Pair{[2]*Chain{c, p.Chains[1-side]}, [2][]Label{p.Labels[side], p.Labels[1-side]}}
				rounds, offsets := union.rounds(blocks), [2]int{0, len(left.Rows)}
				return nil, from.explain("the chains are not bisimilar", s, others[0], true, func(s, t int) func(s, t int) bool {
					together := func(blocks []int, s, t int) bool { return blocks[s+offsets[side]] == blocks[t+offsets[1-side]] }
					parted := slices.IndexFunc(rounds, func(blocks []int) bool { return !together(blocks, s, t) })
					if parted < len(rounds)-1 {
						parted--
					}
					return func(s, t int) bool { return together(rounds[parted], s, t) }
				})
			}
		}
	}
	return b, nil
}

// maxRoundWork bounds the transitions visited to explain a failure.
const maxRoundWork = 3_000_000

// rounds returns the partitions by what can be seen in 0, 1, 2, … steps, until they
// settle or have taken too long, and then the final one.
func (c *Chain) rounds(final []int) (rounds [][]int) {
	var mentions []string
	for i := range c.Labels {
		mentions = append(mentions, strconv.Itoa(i))
	}
	signature := func(s int) string { return c.held(s, mentions) }
	for work, count := 0, 0; work < maxRoundWork; work += c.Transitions() {
		numbers, blocks := map[string]int{}, make([]int, len(c.Rows))
		for s := range blocks {
			key := signature(s)
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
			}
			blocks[s] = numbers[key]
		}
		if rounds = append(rounds, blocks); len(numbers) == count {
			break
		}
		count, signature = len(numbers), func(s int) string { return fmt.Sprint(blocks[s], image(c.Rows[s], blocks)) }
	}
	return append(rounds, final)
}

// mismatch returns a label that s has and t lacks or, if both ways, the reverse. It
// returns -1 if there is none.
func (p Pair) mismatch(s, t int, bothWays bool) int {
	for i, label := range p.Labels[0] {
		if has, other := label.Holds[s], p.Labels[1][i].Holds[t]; has != other && (has || bothWays) {
			return i
		}
	}
	return -1
}

// couple couples the moves from s and t within a relation.
func (p Pair) couple(s, t int, related func(s, t int) bool) model.Coupling {
	left, right := p.Chains[0].Rows[s], p.Chains[1].Rows[t]
	allowed := make([][]int, len(left))
	for i, x := range left {
		for j, y := range right {
			if related(x.To, y.To) {
				allowed[i] = append(allowed[i], j)
			}
		}
	}
	coupling, err := model.Couple(probabilities(left), probabilities(right), allowed)
	if err != nil {
		panic(err) // every row sums to 1
	}
	return coupling
}

func probabilities(row []Edge) []*big.Rat {
	weights := make([]*big.Rat, len(row))
	for i, e := range row {
		weights[i] = e.Probability
	}
	return weights
}

// explain says why the initial states s and t are not in the largest relation.
// For a pair that is not, within gives the coarsest approximation of that relation
// in which its moves already cannot be coupled. While the moves are forced on one
// pair of successors, the explanation goes on to that pair.
func (p Pair) explain(verdict string, s, t int, bothWays bool, within func(s, t int) func(s, t int) bool) error {
	left, right := p.Chains[0], p.Chains[1]
	name := func(c *Chain, s int) string {
		return fmt.Sprintf("the state %d of %s", c.stateName(s), text.Safe(c.Name))
	}
	report := fmt.Sprintf("%s: no initial state matches %s.\nAgainst %s", verdict, name(left, s), name(right, t))
	if i := p.mismatch(s, t, bothWays); i >= 0 {
		return fmt.Errorf("%s, only one of the two has the label %q", report, p.Labels[0][i].Name)
	}
	seen := map[[2]int]bool{}
	for steps := 0; ; steps++ {
		seen[[2]int{s, t}] = true
		related := within(s, t)
		var violating, matching []Edge
		var blamed [][2]int
		for _, i := range p.couple(s, t, related).Violation {
			violating = append(violating, left.Rows[s][i])
		}
		for _, y := range right.Rows[t] {
			if slices.ContainsFunc(violating, func(x Edge) bool { return related(x.To, y.To) }) {
				matching = append(matching, y)
				continue
			}
			for _, x := range violating {
				blamed = append(blamed, [2]int{x.To, y.To})
			}
		}
		if len(blamed) == 1 && matching == nil && !seen[blamed[0]] && p.mismatch(blamed[0][0], blamed[0][1], bothWays) < 0 {
			s, t = blamed[0][0], blamed[0][1]
			continue
		}
		if steps > 0 {
			report += fmt.Sprintf(", %d steps lead to the states %d and %d, and", steps, left.stateName(s), right.stateName(t))
		} else {
			report += ","
		}
		return fmt.Errorf("%s there is no coupling of the next moves:\n  %s moves into the violating set %s with probability %s, but\n"+
			"  %s moves to the states that can match those, %s, with probability %s", report,
			name(left, s), left.set(violating), sum(violating).RatString(), name(right, t), right.set(matching), sum(matching).RatString())
	}
}

// set formats the targets of some edges.
func (c *Chain) set(edges []Edge) string {
	const shown = 20
	var names []string
	for _, e := range edges[:min(len(edges), shown)] {
		names = append(names, strconv.Itoa(c.stateName(e.To)))
	}
	if len(edges) > shown {
		names = append(names, fmt.Sprintf("and %d more", len(edges)-shown))
	}
	return "{" + strings.Join(names, ", ") + "}"
}
