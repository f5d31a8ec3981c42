package report

import (
	"grcert/checker"
	"grcert/export/internal/view"
)

type plot struct{}
type plotter struct{}

func newPlotter(*view.Bundle) *plotter    { return nil }
func (*plotter) plot(*checker.Decl) *plot { return nil }
