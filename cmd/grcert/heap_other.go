//go:build !linux

package main

func askForHugePages(int) {}

func addressCap() int64 { return 0 }
