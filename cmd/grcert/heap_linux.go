package main

import (
	"runtime"
	"syscall"
)

// askForHugePages marks the room that the heap will grow into, and frees it again.
// Faults on small pages are otherwise up to a third of a check's time.
func askForHugePages(size int) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
