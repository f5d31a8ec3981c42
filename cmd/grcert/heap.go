package main

import "os"

// largeInput is the size of bundles from which tuning repays its cost.
const largeInput = 512 << 10

// ballast is never touched, so it takes no memory. It counts as live, which puts
// off each garbage collection by its size.
//
//lint:ignore U1000 only the collector reads it
var ballast []byte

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
	if size >= largeInput {
		ballast = make([]byte, 64<<20)
		askForHugePages(int(min(32*size, 256<<20)))
	}
}
