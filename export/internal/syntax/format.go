package syntax

import "strings"

// String returns the expression as a term, on one line, with the brackets that it
// needs to read back, and those that a reader would miss.
func (e *Expr) String() string { return e.above(LevelBinder) }

func (e *Expr) above(level int) string {
	text, own := e.format()
	if own < level {
		return "(" + text + ")"
	}
	return text
}

// barless formats the body of a λ, let or if, which ends at | or ~.
func (e *Expr) barless() string {
	for last := e; ; last = last.Args[len(last.Args)-1] {
		switch last.Op {
		case Judgement, Match:
			return "(" + e.String() + ")"
		case Forall, Exists, Iff, Imp:
		default:
			return e.String()
		}
	}
}

func join[T any](items []T, separator string, format func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = format(item)
	}
	return strings.Join(parts, separator)
}

func atom(e *Expr) string { return e.above(LevelAtom) }

func symbolOf(op Op, table map[string]Op) string {
	for symbol, o := range table {
		if o == op {
			return symbol
		}
	}
	return ""
}

// spaced puts a space after a prefix that is a word.
func spaced(symbol string) string {
	if IsKeyword(symbol) {
		return symbol + " "
	}
	return symbol
}

func (e *Expr) format() (text string, level int) {
	switch a := e.Args; e.Op {
	case Name, Number:
		return e.atomName(), LevelAtom
	case Constant:
		return "@" + e.Name, LevelAtom
	case Wild:
		return "_", LevelAtom
	case App:
		return join(a, " ", atom), LevelApp
	case Typed:
		return "(" + a[0].String() + " : " + a[1].TypeString() + ")", LevelAtom
	case Tuple:
		return "(" + join(a, ", ", (*Expr).String) + ")", LevelAtom
	case List:
		return "[" + join(a, ", ", (*Expr).String) + "]", LevelAtom
	case Proj:
		return atom(a[0]) + "." + e.Name, LevelAtom
	case Reverse:
		return "← " + a[0].String(), LevelBinder
	case Forall, Exists:
		return symbolOf(e.Op, binderOps) + FormatBinders(e.Binders) + ". " + a[0].String(), LevelBinder
	case Lam, Fix:
		return spaced(symbolOf(e.Op, binderOps)) + FormatBinders(e.Binders) + ". " + a[0].barless(), LevelBinder
	case Let:
		return "let " + e.Binders[0].from(" = ") + " in " + a[0].barless(), LevelBinder
	case LetB, LetC:
		return string(e.Op) + " " + e.Binders[0].from(" ← ") + " in " + a[0].barless(), LevelBinder
	case If:
		return "if " + a[0].barless() + " then " + a[1].barless() + " else " + a[2].barless(), LevelBinder
	case Match:
		return "match " + a[0].barless() + " with | " + a[1].String() + " ⇒ " + a[2].barless() +
			" | " + a[3].String() + " ⇒ " + a[4].barless(), LevelBinder
	case Not:
		return "¬" + a[0].above(LevelPrefix), LevelNot
	case Neg:
		return "-" + a[0].above(LevelApp), LevelPrefix
	case Always, Box, Prev:
		return spaced(symbolOf(e.Op, prefixOps)) + a[0].operand(), LevelPrefix
	case Later:
		return "▷" + e.bindings() + a[0].operand(), LevelPrefix
	case Pr:
		return "Pr" + e.bindings() + a[0].operand(), LevelPrefix
	case Diamond:
		return "◇" + e.bindings() + a[0].above(LevelPrefix), LevelNot
	case All:
		name, n := "All", len(a)-1
		if e.Name != "" {
			name += "_{" + e.Name + "}"
		}
		return name + "(" + join(a[:n], ", ", (*Expr).String) + ", " + FormatBinders(e.Binders) + ". " + a[n].String() + ")", LevelAtom
	case Judgement:
		n := len(a) - 1
		return join(a[:n], " ~ ", func(t *Expr) string { return t.above(LevelOr) }) + " | " + a[n].String(), LevelBinder
	}
	return e.infix()
}

func (e *Expr) atomName() string {
	switch e.Name {
	case "top":
		return "⊤"
	case "bot":
		return "⊥"
	}
	return e.Name
}

// operand formats what follows a modality, in brackets unless it is an atom or
// starts with a modality itself.
func (e *Expr) operand() string {
	switch e.Op {
	case Later, Always:
		return e.String()
	case List:
		return "(" + e.String() + ")"
	}
	return atom(e)
}

func (e *Expr) infix() (text string, level int) {
	for symbol, o := range infixes {
		if o.op != e.Op {
			continue
		}
		left, right := o.level, o.level+1
		switch {
		case o.level == LevelCompare || o.op == Iff:
			left = right
		case o.right:
			left, right = right, left
		}
		// A quantifier needs no brackets after ⇒, but then the whole runs to the right as it does.
		if last := e.Args[1]; o.op == Imp {
			if text, own := last.format(); own == LevelBinder || own >= right {
				return e.Args[0].above(left) + " ⇒ " + text, min(own, o.level)
			}
		}
		return e.Args[0].above(left) + " " + symbol + " " + e.Args[1].above(right), o.level
	}
	return "‹" + string(e.Op) + "›", LevelAtom
}

func (e *Expr) bindings() string {
	if len(e.Binders) == 0 {
		return ""
	}
	return "[" + join(e.Binders, ", ", func(b *Binder) string { return b.from(" ← ") }) + "] "
}

func (b *Binder) from(arrow string) string {
	text := b.Pattern.String()
	if b.Type != nil {
		text += " : " + b.Type.TypeString()
	}
	return text + arrow + b.From.barless()
}

// FormatBinders returns binders as "x y", or as "(x y : A) z" if some have types.
func FormatBinders(binders []*Binder) string {
	var groups []string
	for i := 0; i < len(binders); {
		b, group := binders[i], binders[i].Pattern.String()
		for i++; b.Type != nil && i < len(binders) && binders[i].Type != nil && binders[i].Type.TypeString() == b.Type.TypeString(); i++ {
			group += " " + binders[i].Pattern.String()
		}
		if b.Type != nil {
			group = "(" + group + " : " + b.Type.TypeString() + ")"
		}
		groups = append(groups, group)
	}
	return strings.Join(groups, " ")
}

// TypeString returns the expression as a type.
func (e *Expr) TypeString() string { return e.typeAbove(0) }

func (e *Expr) typeAbove(level int) string {
	application := len(typeInfixes)
	text, own := e.Name, application+1
	switch e.Op {
	case Wild:
		text = "_"
	case App:
		text, own = join(e.Args, " ", func(arg *Expr) string { return arg.typeAbove(application + 1) }), application
	case Later:
		text, own = "▷"+e.Args[0].typeAbove(application), application
	case Always:
		text, own = "□"+e.Args[0].typeAbove(application), application
	}
	for i, infix := range typeInfixes {
		if infix.op == e.Op {
			text, own = e.Args[0].typeAbove(i+1)+" "+infix.symbols[0]+" "+e.Args[1].typeAbove(i), i
		}
	}
	if own < level {
		return "(" + text + ")"
	}
	return text
}
