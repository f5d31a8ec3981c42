package main

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"grcert/cert"
	"grcert/export"
)

func init() { commands = append(commands, verifyCommand) }

func verifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "verify BUNDLE…",
		Short:   "Check bundles, and say what they prove",
		Example: "  grcert verify coins.cbor",
		Args:    cobra.MinimumNArgs(1),
	}
	options, flags := checkFlags(cmd), cmd.Flags()
	asJSON := flags.Bool("json", false, "print one line of JSON for each bundle")
	quiet := flags.BoolP("quiet", "q", false, "print only failures")
	flags.BoolVar(&options.AllowAssumptions, "allow-assumptions", false, "accept theorems that rest on assumptions")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		options.Quiet = !*asJSON
		code := 0
		for _, file := range files {
			in, err := export.Inspect(file, cmd.InOrStdin(), *options)
			switch {
			case err != nil:
				fmt.Fprintln(cmd.ErrOrStderr(), err)
				code = worse(code, exitUsage)
				continue
			case *asJSON:
				err = json.NewEncoder(cmd.OutOrStdout()).Encode(in.Verdict)
			case !*quiet || in.Verdict.Verdict != cert.Verified:
				err = in.Print(cmd.OutOrStdout(), *quiet)
			}
			if err != nil {
				return err
			}
			code = worse(code, in.Verdict.ExitCode())
		}
		return status(code)
	}
	return cmd
}

// worse returns the exit code for several files: 2, 1, 3, 4 and 0 in that order.
func worse(a, b int) int {
	order := []int{exitUsage, 1, 3, 4, 0}
	return order[min(slices.Index(order, a), slices.Index(order, b))]
}
