package main

import (
	"errors"

	"github.com/spf13/cobra"

	"grcert/cert"
	"grcert/checker"
)

// checkFlags adds the flags of every command that runs the checker.
func checkFlags(cmd *cobra.Command) *checker.Options {
	options, defaults := new(checker.Options), cert.Limits{}.OrDefaults()
	flags, limits := cmd.Flags(), &options.Limits
	flags.IntVarP(&options.Jobs, "jobs", "j", 0, "the proofs checked at once (default: one for each core)")
	flags.IntVar(&limits.Bytes, "max-bytes", defaults.Bytes, "the largest file")
	flags.IntVar(&limits.Depth, "max-depth", defaults.Depth, "the deepest type, term or evaluation")
	flags.IntVar(&limits.Bits, "max-bits", defaults.Bits, "the largest number")
	flags.IntVar(&limits.Nodes, "max-nodes", defaults.Nodes, "the most types and terms for one proof")
	flags.IntVar(&limits.Conversion, "max-conversion", defaults.Conversion, "the most work for one conversion")
	flags.IntVar(&limits.Work, "max-work", defaults.Work, "the most work for a bundle")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if min(options.Jobs, limits.Bytes, limits.Depth, limits.Bits, limits.Nodes, limits.Conversion, limits.Work) < 0 {
			return usageError{errors.New("neither a limit nor --jobs can be negative")}
		}
		return nil
	}
	return options
}
