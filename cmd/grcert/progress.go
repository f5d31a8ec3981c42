package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// progressInterval is the time before the line first shows, and between its changes.
const progressInterval = 100 * time.Millisecond

// A progressLine is one line of a terminal that says how far long work has got.
// On anything but a terminal it writes nothing.
type progressLine struct {
	out     io.Writer
	columns int // 0 if out is no terminal
	next    time.Time
	stage   string
	shown   int // the characters on the line
}

func newProgress(out io.Writer) *progressLine {
	p := &progressLine{out: out, next: time.Now().Add(progressInterval)}
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		if p.columns, _, _ = term.GetSize(int(f.Fd())); p.columns <= 0 {
			p.columns = 80
		}
	}
	return p
}

// show rewrites the line. The stage must be safe to print, and total is 0 if unknown.
func (p *progressLine) show(stage string, done, total int) {
	now := time.Now()
	if p.columns == 0 || now.Before(p.next) && (p.shown == 0 || stage == p.stage) {
		return
	}
	p.next, p.stage = now.Add(progressInterval), stage
	line := []rune(stage + "…")
	if total > 0 {
		line = []rune(fmt.Sprintf("%3d%% %s", 100*int64(done)/int64(total), stage))
	}
	line = line[:min(len(line), p.columns-1)] // a line that wraps cannot be rewritten
	fmt.Fprint(p.out, "\r", string(line), strings.Repeat(" ", max(p.shown-len(line), 0)))
	p.shown = len(line)
}

// clear empties the line, for what is printed next.
func (p *progressLine) clear() {
	if p.shown > 0 {
		fmt.Fprint(p.out, "\r", strings.Repeat(" ", p.shown), "\r")
	}
	p.shown = 0
}
