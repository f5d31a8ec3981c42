package cert

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// batchBytes is about how much of a file one goroutine decodes at a time.
const batchBytes = 64 << 10

// readInParallel decodes the array of declarations at the start of data, on every core.
// It reports false for any fault, for an indefinite length, and where there is nothing
// to gain. The caller then reads the array in order, and so finds the first fault.
func readInParallel(data []byte) (_ []Decl, rest []byte, ok bool) {
	if runtime.GOMAXPROCS(0) == 1 || len(data) < 2*batchBytes {
		return nil, nil, false
	}
	h := readHead(data)
	if h.major != majorArray || h.indefinite {
		return nil, nil, false
	}
	var results []*[]Decl
	var failed atomic.Bool
	var workers sync.WaitGroup
	running := make(chan struct{}, runtime.GOMAXPROCS(0))
	rest = data[h.size:]
	for left := h.value; left > 0 && !failed.Load(); {
		size, count := measure(rest, left)
		if count == 0 {
			failed.Store(true)
			break
		}
		batch, decls := rest[:size], new([]Decl)
		rest, left, results = rest[size:], left-count, append(results, decls)
		running <- struct{}{}
		workers.Go(func() {
			if *decls = readBatch(batch); uint64(len(*decls)) != count {
				failed.Store(true)
			}
			<-running
		})
	}
	workers.Wait()
	batches := make([][]Decl, len(results))
	for i, decls := range results {
		batches[i] = *decls
	}
	return slices.Concat(batches...), rest, !failed.Load()
}

// measure returns the size and number of the items, at most limit, that make the next
// batch. The number is 0 if one of them is cut short or has an indefinite length.
func measure(data []byte, limit uint64) (size int, count uint64) {
	for ; count < limit && size < batchBytes; count++ {
		for pending := 1; pending > 0; pending-- {
			if size >= len(data) {
				return 0, 0
			}
			switch code := data[size]; {
			case code < 26: // by far the commonest: an integer of up to 16 bits
				size += 1 + max(int(code)-23, 0)
				continue
			case code&^31 == majorArray<<5 && code&31 < 24:
				size, pending = size+1, pending+int(code&31)
				continue
			}
			h := readHead(data[size:])
			if h.indefinite || h.major >= majorText && h.major <= majorMap && h.value > uint64(len(data)-size) {
				return 0, 0
			}
			switch size += h.size; h.major {
			case majorText:
				size += int(h.value)
			case majorArray:
				pending += int(h.value)
			case majorMap:
				pending += 2 * int(h.value)
			}
		}
	}
	if size > len(data) {
		return 0, 0
	}
	return size, count
}

// readBatch decodes declarations that stand end to end. It returns nil on a fault.
func readBatch(data []byte) (decls []Decl) {
	for len(data) > 0 {
		var w wireDecl
		var err error
		if data, err = strict.UnmarshalFirst(data, &w); err != nil {
			return nil
		}
		d, err := w.decl()
		if err != nil {
			return nil
		}
		decls = append(decls, d)
	}
	return decls
}
