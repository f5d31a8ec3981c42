package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"grcert/cert"
	"grcert/export"
)

func init() { commands = append(commands, reportCommand) }

func reportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "report BUNDLE -o FILE.html",
		Short:             "Write one offline page about a bundle",
		Example:           "  grcert report coins.cbor -o coins.html\n  grcert report coins.zip -o coins.html",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeBundle,
	}
	options := checkFlags(cmd)
	output := cmd.Flags().StringP("output", "o", "", "the page to write")
	_ = cmd.MarkFlagRequired("output")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := requireDistinct(*output, args[0]); err != nil {
			return err
		}
		options.Quiet = true
		in, err := export.Inspect(args[0], cmd.InOrStdin(), *options)
		if err == nil {
			err = in.Report(*output)
		}
		if err == nil {
			announce(cmd, *output, in.Verdict)
		}
		return err
	}
	return cmd
}

// announce says that a file about a bundle has been written. It uses standard
// error, because the file may be standard output.
func announce(cmd *cobra.Command, output string, v *cert.Verdict) {
	fmt.Fprintf(cmd.ErrOrStderr(), "wrote %q: the bundle is %s\ndigest %s\n", output, v.Verdict, v.Digest)
}
