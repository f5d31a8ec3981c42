// Package model evaluates the checker's terms in the topos of trees, with exact
// rational probabilities.
package model
