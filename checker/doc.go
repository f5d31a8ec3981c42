// Package checker is grcert's trusted core. It replays a bundle's proofs in
// intuitionistic higher-order logic with two modal rules and a fixed table of
// lemmas, each true in the topos of trees. SPEC.md is its specification.
//
// It reads bottom-up:
//
//	fail.go      how a check fails
//	store.go     hash-consing and the work budget
//	type.go      types and kinds
//	term.go      terms and typing
//	subst.go     substitution
//	table.go     the built-in constants and the soundness lemmas
//	parse.go     the reader of that table
//	hyps.go      sets of hypotheses
//	convert.go   conversion, with compute.go for the constants that compute
//	rules.go     the inference rules
//	records.go   from a bundle's records to types, terms and steps
//	declare.go   declarations
//	theory.go    a whole bundle
//	digest.go    digests
//	print.go     the plain form
//	verdict.go   what is reported
//
// The only input is a bundle's records. Every Type, Term and Decl is made here,
// is shared, and must not be changed.
package checker
