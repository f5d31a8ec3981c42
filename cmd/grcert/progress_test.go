package main

import (
	"strings"
	"testing"
)

func TestProgressRewritesOneLine(t *testing.T) {
	var out strings.Builder
	p := &progressLine{out: &out, columns: 16}
	p.show("reading a very long name", 1, 4)
	p.show("checking", 0, 0)
	p.clear()
	p.clear()
	if want := "\r 25% reading a \rchecking…      \r         \r"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestProgressIsOnlyForTerminals(t *testing.T) {
	var out strings.Builder
	p := newProgress(&out)
	p.next = p.next.Add(-2 * progressInterval)
	p.show("reading", 1, 2)
	if p.clear(); out.Len() > 0 {
		t.Errorf("got %q", out.String())
	}
}
