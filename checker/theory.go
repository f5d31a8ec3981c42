package checker

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"grcert/cert"
)

// A Theory is a bundle's declarations, found well-formed. Its theorems are mere
// statements: only Check says that they are proved.
type Theory struct {
	Decls []*Decl           // in order; a subtype is followed by its Abs and Rep
	Notes map[string]string // the bundle's annotations, which nothing has checked

	bundle *cert.Bundle
	byName map[string]*Decl
	store  *store
	limits cert.Limits
}

// Load checks a bundle's declarations and ignores its proofs, which may be nil.
// Its error is an *Error.
func Load(b *cert.Bundle, limits cert.Limits) (*Theory, error) {
	th := &Theory{Notes: b.Notes, bundle: b, byName: maps.Clone(builtinByName), limits: limits.OrDefaults()}
	records := 0
	for _, d := range b.Decls {
		records += d.Types.Len() + d.Terms.Len()
		th.limits.Work += workPerRecord * (1 + d.Types.Len() + d.Terms.Len() + proofSize(d.Proof))
	}
	th.store = newStore(builtinStore, th.limits, records, new(memo))
	for i := range b.Decls {
		if err := catch(func() { th.declare(&b.Decls[i]) }); err != nil {
			if name := b.Decls[i].Name; len(name) <= maxNameLength && validName.MatchString(name) {
				err.Theorem = name
			}
			return nil, err
		}
	}
	return th, nil
}

func proofSize(p *cert.Proof) int {
	if p == nil {
		return 0
	}
	return p.Types.Len() + p.Terms.Len() + p.Steps.Len()
}

// Lookup returns the built-in or declaration with the given name, or nil.
func (th *Theory) Lookup(name string) *Decl { return th.byName[name] }

// replay checks the proof of a theorem, in a store of its own.
func (th *Theory) replay(theorem *Decl, m *memo) (*reader, *cert.Error) {
	proof := theorem.Record.Proof
	r := &reader{store: newStore(th.store, th.limits, proofSize(proof), m), theory: th, before: theorem.id}
	err := catch(func() {
		if proof == nil {
			fail(cert.CodeMalformed, "the theorem has no proof")
		}
		r.readTables(&proof.Tables)
		if err := r.readSteps(&proof.Steps); err != nil {
			panic(err)
		}
		final := last(r.steps, "steps")
		r.requireNoHyps(final, cert.CodeConclusion)
		if final.concl != theorem.Statement {
			fail(cert.CodeConclusion, "expected a proof of %v, found one of %v", theorem.Statement, final.concl)
		}
	})
	if err != nil {
		err.Theorem = theorem.Name
	}
	return r, err
}

// An outcome is what is kept of a replayed proof.
type outcome struct {
	work  int
	cited []*Decl
	err   *cert.Error
	crash any // a panic that is our own bug, to be raised again by the caller
}

// replayAll checks the proofs in parallel. They start in order, and none starts
// after a failure, so every outcome up to the first failure is there.
func (th *Theory) replayAll(jobs int) []outcome {
	outcomes := make([]outcome, len(th.Decls))
	var next, work atomic.Int64
	var stop atomic.Bool
	var workers sync.WaitGroup
	for range min(jobs, len(th.Decls)) {
		workers.Go(func() {
			for m := new(memo); !stop.Load(); {
				i := int(next.Add(1) - 1)
				if i >= len(th.Decls) {
					return
				}
				o := th.outcomeOf(th.Decls[i], m)
				outcomes[i] = o
				if o.err != nil || o.crash != nil || work.Add(int64(o.work)) > int64(th.limits.Work) {
					stop.Store(true)
				}
			}
		})
	}
	workers.Wait()
	return outcomes
}

func (th *Theory) outcomeOf(d *Decl, m *memo) (o outcome) {
	defer func() { o.crash = recover() }()
	if d.Sort == cert.Theorem {
		r, err := th.replay(d, m)
		o = outcome{work: r.work, cited: r.cited, err: err}
	}
	return o
}

// prove checks every proof, and returns the assumptions under each theorem in
// the order of their declaration. The result does not depend on jobs.
func (th *Theory) prove(jobs int) (map[*Decl][]*Decl, *cert.Error) {
	restsOn := map[*Decl][]*Decl{}
	for i, o := range th.replayAll(jobs) {
		d := th.Decls[i]
		switch {
		case o.crash != nil:
			panic(o.crash)
		case o.err != nil:
			return nil, o.err
		}
		var assumptions []*Decl
		if d.Sort == cert.Assumption {
			assumptions = []*Decl{d}
		}
		err := catch(func() {
			th.store.spend(o.work)
			for _, cited := range o.cited {
				th.store.spend(8 * len(restsOn[cited]))
				assumptions = append(assumptions, restsOn[cited]...)
			}
		})
		if err != nil {
			err.Theorem = d.Name
			return nil, err
		}
		restsOn[d] = inOrder(assumptions)
	}
	return restsOn, nil
}

// inOrder sorts declarations into the bundle's order, and drops repeats.
func inOrder(decls []*Decl) []*Decl {
	slices.SortFunc(decls, func(a, b *Decl) int { return int(a.id) - int(b.id) })
	return slices.Clone(slices.Compact(decls))
}
