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

// addressCap returns the bytes that ulimit -v allows, or 0 if it is not set.
func addressCap() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil {
		return 0
	}
	return max(int64(limit.Cur), 0) // no limit is all ones
}
