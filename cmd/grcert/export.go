package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"grcert/export"
)

func init() { commands = append(commands, exportCommand) }

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "export SOURCE… -o BUNDLE",
		Short:   "Turn proofs into a bundle, and check it",
		Example: "  grcert export coins.ghol -o coins.cbor",
		Args:    cobra.MinimumNArgs(1),
	}
	output := cmd.Flags().StringP("output", "o", "", "the bundle to write")
	_ = cmd.MarkFlagRequired("output")
	options := checkFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, sources []string) error {
		bundle, err := export.Build(sources...)
		if err != nil {
			return err
		}
		options.Quiet = true
		verdict, err := export.Write(bundle, *output, *options)
		if err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "wrote %q: %d theorems, %d assumptions, %d steps\ndigest %s\n",
			*output, len(verdict.Theorems), len(verdict.Assumptions), verdict.Steps, verdict.Digest)
		return nil
	}
	return cmd
}
