package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"grcert/export"
)

func init() { commands = append(commands, exportCommand) }

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export SOURCE… -o BUNDLE",
		Short: "Turn proofs into a bundle, and check it",
		Example: `  grcert export coins.ghol -o coins.cbor
  grcert export derivation.json -o proof.cbor
  grcert export base.art.gz set.art -o hol.cbor
  grcert export coins.ghol --emit json > coins.json`,
		Args: cobra.MinimumNArgs(1),
	}
	output := cmd.Flags().StringP("output", "o", "", "the file to write")
	emit := cmd.Flags().String("emit", "bundle", "what to write: bundle, or json for the derivation (by default to standard output)")
	options := checkFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, sources []string) error {
		if err := requireDistinct(*output, sources...); err != nil {
			return err
		}
		switch {
		case *emit == "json":
			return emitJSON(cmd, sources, *output)
		case *emit != "bundle":
			return usageError{fmt.Errorf("--emit takes bundle or json, not %q", *emit)}
		case *output == "" || *output == "-":
			return usageError{errors.New("name the bundle to write with -o")}
		}
		progress := newProgress(cmd.ErrOrStderr())
		defer progress.clear()
		bundle, err := export.BuildWithProgress(progress.show, sources...)
		if err != nil {
			return err
		}
		options.Quiet = true
		progress.show("checking", 0, 0)
		verdict, err := export.Write(bundle, *output, *options)
		if progress.clear(); err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "wrote %q: %d theorems, %d assumptions, %d steps\ndigest %s\n",
			*output, len(verdict.Theorems), len(verdict.Assumptions), verdict.Steps, verdict.Digest)
		return nil
	}
	return cmd
}

func emitJSON(cmd *cobra.Command, sources []string, output string) error {
	data, err := export.JSON(sources...)
	switch {
	case err != nil:
	case output == "" || output == "-":
		_, err = cmd.OutOrStdout().Write(data)
	default:
		err = export.WriteFile(output, data)
	}
	return err
}
