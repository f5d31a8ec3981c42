package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// largeInput is the size of bundles from which tuning repays its cost.
const largeInput = 512 << 10

// About the address space that the runtime and its threads take beside the heap,
// and that a hostile file can make one job take.
const (
	reserved  = 1650 << 20
	jobMemory = 300 << 20
)

// jobsThatFit returns the default number of jobs: one for each core, or fewer under ulimit -v.
func jobsThatFit() int {
	jobs := int64(runtime.GOMAXPROCS(0))
	if limit := addressCap(); limit > 0 {
		jobs = min(jobs, max((limit-reserved)/jobMemory, 1))
	}
	return int(jobs)
}

// ballast is never touched, so it takes no memory. It counts as live, which puts
// off each garbage collection by its size.
var ballast atomic.Pointer[[]byte]

func setBallast(size int) { ballast.Store(new(make([]byte, size))) }

// prepareHeap tunes the Go runtime for checking these files, unless the user has.
func prepareHeap(files []string) {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	var size int64
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			size += info.Size()
		}
	}
	limit := addressCap()
	if limit > 0 {
		debug.SetMemoryLimit(max(limit-reserved, jobMemory))
	}
	if size < largeInput || limit > 0 { // untouched memory counts against a cap
		// From the first garbage collection on, so that a small check pays nothing.
		runtime.AddCleanup(new([32]byte), setBallast, 16<<20)
		return
	}
	spare := int(min(max(16*size, 64<<20), 256<<20))
	setBallast(spare)
	askForHugePages(int(min(48*size, 512<<20)))
}
