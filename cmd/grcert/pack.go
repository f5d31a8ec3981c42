package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"grcert/export"
)

func init() { commands = append(commands, packCommand) }

func packCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "pack BUNDLE -o FILE.zip",
		Short: "Write the package for artifact evaluation and archiving",
		Long: `Check a bundle, and write a reproducible zip in BagIt form. It holds the bundle, its
sources, the claims, the report, the specification and a README. grcert verify checks it.`,
		Example: `  grcert pack coins.cbor -o coins.zip
  grcert pack coins.cbor -o coins.zip --claims claims.ghol --with-verifier`,
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeBundle,
	}
	check, flags := checkFlags(cmd), cmd.Flags()
	out := outputFlag(cmd, "the zip `FILE` to write")
	claims := flags.String("claims", "", "your own `FILE` of claims (default: what show --claims writes)")
	withVerifier := flags.Bool("with-verifier", false, "add this program, with the licence notices of its dependencies")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if flags.Changed("claims") && *claims == "" {
			return usageError{errors.New("--claims needs the name of a file")}
		}
		if err := out.checkBinary(args[0], *claims); err != nil {
			return err
		}
		options := export.PackOptions{Check: *check, Claims: *claims}
		if *withVerifier {
			if options.Verifier, err = os.Executable(); err != nil {
				return err
			}
		}
		archive, verdict, err := export.Pack(args[0], cmd.InOrStdin(), options)
		if err != nil {
			return err
		}
		return out.writeAbout(verdict, archive)
	}
	return cmd
}
