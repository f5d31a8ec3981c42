// Package model is the checker's logic, executable: it evaluates terms in the topos
// of trees at a finite stage, with exact rational probabilities. It shares none of
// the checker's substitution, conversion or rules, so it is a second opinion on them.
// Nothing here is trusted. docs/model.md says what it can and cannot decide.
package model
