package logic

import "grcert/cert"

// A tableWriter writes each distinct type and term once, parts before wholes.
type tableWriter struct {
	*writer
	out          *cert.Tables
	types, terms map[Key]uint32
	variables    map[Key]uint32
}

func (w *writer) tables(out *cert.Tables) *tableWriter {
	return &tableWriter{writer: w, out: out, types: map[Key]uint32{}, terms: map[Key]uint32{}, variables: map[Key]uint32{}}
}

func (w *tableWriter) typ(t *Type) uint32 {
	index, known := w.types[t.Key]
	switch {
	case known:
		return index
	case t.Op == nil:
		index = w.out.Types.Append(cert.TypeVar, w.typeVarNumber(t), uint32(t.Kind))
	default:
		record := []uint32{cert.TypeApp, w.refer(t.Op)}
		for _, arg := range t.Args {
			record = append(record, w.typ(arg))
		}
		index = w.out.Types.Append(record...)
	}
	w.types[t.Key] = index
	return index
}

func (w *tableWriter) term(t *Term) uint32 {
	index, known := w.terms[t.Key]
	if known {
		return index
	}
	switch terms := &w.out.Terms; t.Form {
	case BoundForm:
		index = terms.Append(cert.TermBound, uint32(t.Index), w.typ(t.Type))
	case FreeForm:
		index = terms.Append(cert.TermFree, w.variableNumber(t), w.typ(t.Type))
	case ConstForm:
		index = terms.Append(cert.TermConst, w.refer(t.Sym), w.typ(t.Type))
	case NumeralForm:
		w.out.Numbers = append(w.out.Numbers, t.Num.RatString())
		index = terms.Append(cert.TermNumeral, uint32(len(w.out.Numbers)-1), w.typ(t.Type))
	case AppForm:
		index = terms.Append(cert.TermApp, w.term(t.Fun), w.term(t.Arg))
	case LamForm:
		index = terms.Append(cert.TermLam, w.typ(t.Domain()), w.term(t.Arg))
	case BoxForm:
		index = terms.Append(cert.TermBox, w.term(t.Arg))
	}
	w.terms[t.Key] = index
	return index
}

// variableNumber numbers a variable by its name alone, since inst-type changes a
// variable's type and keeps its number.
func (w *tableWriter) variableNumber(x *Term) uint32 {
	name := keyOf(x.Name).with(Key(x.Index))
	if _, known := w.variables[name]; !known {
		w.variables[name] = uint32(len(w.variables))
	}
	return w.variables[name]
}

// A stepWriter writes the steps that a theorem needs, each distinct one once.
type stepWriter struct {
	*tableWriter
	out      *cert.Table
	written  map[*Thm]uint32
	byRecord map[Key]uint32
	byConcl  map[Key]uint32 // of steps with no hypotheses
}

func (w *stepWriter) step(p *Thm) uint32 {
	if index, known := w.written[p]; known {
		return index
	}
	index, known := w.byConcl[p.Concl.Key]
	switch {
	case known:
	case p.rule != holeRule:
		index = w.append(w.record(p))
	case p.p == nil:
		Fail("the proof is unfinished: %v is left open", p.Concl)
	default:
		index = w.step(p.p)
	}
	if len(p.Hyps) == 0 {
		w.byConcl[p.Concl.Key] = index
	} else {
		w.written[p] = index
	}
	return index
}

func (w *stepWriter) record(p *Thm) []uint32 {
	record := append(make([]uint32, 0, 4), p.rule)
	switch p.rule {
	case cert.StepImpIntro, cert.StepAllIntro, cert.StepAbs:
		return append(record, w.term(p.terms[0]), w.step(p.p))
	}
	for _, premise := range [...]*Thm{p.p, p.q} {
		if premise != nil {
			record = append(record, w.step(premise))
		}
	}
	for _, t := range p.terms {
		record = append(record, w.term(t))
	}
	for _, t := range p.types {
		record = append(record, w.typ(t))
	}
	for _, s := range p.symbols {
		record = append(record, w.refer(s))
	}
	return record
}

func (w *stepWriter) append(record []uint32) uint32 {
	key := Key(len(record))
	for _, word := range record {
		key = key.with(Key(word) + 1)
	}
	if _, known := w.byRecord[key]; !known {
		w.byRecord[key] = w.out.Append(record...)
	}
	return w.byRecord[key]
}
