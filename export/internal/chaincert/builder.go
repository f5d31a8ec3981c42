package chaincert

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"
	"text/template"

	"grcert/cert"
	"grcert/export/internal/chain"
	"grcert/export/internal/elab"
	"grcert/export/internal/library"
	"grcert/export/internal/logic"
	"grcert/export/internal/prove"
	"grcert/export/internal/syntax"
	"grcert/export/internal/text"
	"grcert/export/internal/theory"
)

//go:embed proofs.tmpl
var files embed.FS

var proofs = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("").Funcs(template.FuncMap{"label": labelName}).ParseFS(files, "proofs.tmpl"))
})

// The bounds on what one bundle can say, under the checker's default limits.
const (
	maxLabels     = 200
	maxNameLength = 190
)

// A builder declares tables from Go and all else from the templates, in one theory.
type builder struct {
	*tables
	theory  *theory.Theory
	labels  []string
	isTable map[*logic.Symbol]bool
	notes   map[string]string
}

// build runs the declarations of f, and returns their bundle.
func build(labels []chain.Label, f func(*builder)) (*cert.Bundle, error) {
	b := &builder{tables: newTables(), theory: theory.New(library.Scope(), theory.Prove, nil),
		isTable: map[*logic.Symbol]bool{}, notes: map[string]string{}}
	if len(labels) > maxLabels {
		return nil, fmt.Errorf("there are %d labels, and the most is %d; choose some with --labels", len(labels), maxLabels)
	}
	for _, label := range labels {
		if b.labels = append(b.labels, label.Name); len(labelName("quotient", label.Name)) > maxNameLength {
			return nil, fmt.Errorf("the label %.40s… is too long for a bundle", text.Safe(label.Name))
		}
	}
	f(b)
	return theory.Bundle(b.theory.Public, b.notes)
}

// run declares what a template says. The templates are fixed, so a fault is our bug.
func (b *builder) run(name string, roles ...string) {
	var source strings.Builder
	err := proofs().ExecuteTemplate(&source, name, map[string]any{"Labels": b.labels, "Roles": roles})
	file, errs := syntax.Parse(&syntax.Source{Name: name, Text: source.String()})
	b.theory.Errors = errs
	if b.theory.Run(file); err != nil || b.theory.Err() != nil {
		panic(fmt.Sprint(err, b.theory.Err()))
	}
}

func (b *builder) add(s *logic.Symbol) *logic.Symbol {
	b.theory.Scope.Add(&elab.Entry{Name: s.Name, Symbol: s})
	return s
}

func (b *builder) symbol(name string) *logic.Symbol { return b.theory.Scope.Lookup(name).Symbol }

func (b *builder) table(name, doc string, n int, value func(s int) *logic.Term) {
	s := b.add(logic.NewDefinition(name, b.function(n, value)))
	s.Notes, b.isTable[s] = map[string]string{"doc": doc}, true
}

func (b *builder) numbers(name, doc string, values []int) {
	b.table(name, doc, len(values), func(s int) *logic.Term { return b.natural(values[s]) })
}

// chain declares role.states, role.rows, role.step and the labels. The order within
// a row has no meaning: it follows blocks, if given, so that one pass checks the row.
func (b *builder) chain(role string, c *chain.Chain, labels []chain.Label, blocks []int) {
	n := len(c.Rows)
	b.add(logic.NewDefinition(role+".states", logic.Number(n, logic.Nat)))
	b.table(role+".rows", fmt.Sprintf("The probability and target of each transition: %d states, %d transitions.", n, c.Transitions()), n,
		func(s int) *logic.Term {
			if blocks == nil {
				return b.row(c.Rows[s])
			}
			return b.row(chain.SortedBy(c.Rows[s], blocks))
		})
	b.run("step", role)
	for _, label := range labels {
		if name := labelName(role, label.Name); b.theory.Scope.Lookup(name) == nil {
			b.table(name, "The states with this label.", n+1, func(s int) *logic.Term { return logic.Truth(s < n && label.Holds[s]) })
		}
	}
	if c.Notices != nil {
		b.notes["reading:"+role] = strings.Join(c.Notices, "\n")
	}
}

// sweepSize is about how many states and transitions one conversion tests. Each
// conversion is a theorem of its own, so that they are checked in parallel.
const sweepSize = 4000

// sweep declares test.holds, that ∀s. s < role.states ⇒ test s. The rows say how
// much work each state is.
func (b *builder) sweep(test, role string, rows [][]chain.Edge) {
	c := prove.Context{Scope: b.theory.Scope}
	f, states, sweep := b.symbol(test).Apply(), b.symbol(role+".states"), c.Symbol("Chain.sweep")
	unfold := b.definitionsIn(sweep.Apply(f), nil)
	below := func(n *logic.Term) *logic.Term {
		s := logic.Fresh("s", logic.Nat)
		return logic.Forall(s, logic.Imp(logic.Eq(logic.Arith("le", n, s), logic.False), logic.IsTrue(logic.App(f, s))))
	}
	thm := c.Mono("Chain.sweep_none", []*logic.Term{f})
	for low, high := 0, 0; low < len(rows); low = high {
		for size := 0; high < len(rows) && size < sweepSize; high++ {
			size += 1 + len(rows[high])
		}
		args := []*logic.Term{f, b.natural(low), b.natural(high - low)}
		passes := logic.Conv(sweep.Apply(args...), logic.True, unfold...)
		part := logic.NewTheorem(fmt.Sprintf("%s.from%d", test, low), passes.Concl, func() *logic.Thm { return passes })
		thm = logic.Cast(c.Mono("Chain.sweep_more", args, thm, logic.Cite(part)), below(b.natural(high)))
	}
	thm = logic.Cast(thm, below(states.Apply()), states)
	b.add(logic.NewTheorem(test+".holds", thm.Concl, func() *logic.Thm { return thm }))
}

// definitionsIn adds the definitions that t mentions, however indirectly, to found.
func (b *builder) definitionsIn(t *logic.Term, found []*logic.Symbol) []*logic.Symbol {
	t.Walk(func(u *logic.Term) bool {
		if s := u.Sym; s != nil && s.Body != nil && !slices.Contains(found, s) {
			if found = append(found, s); !b.isTable[s] {
				found = b.definitionsIn(s.Body, found)
			}
		}
		return true
	})
	return found
}
