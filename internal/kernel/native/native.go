// Package native loads machine code into memory and calls it. Its pages are never writable and executable at once.
package native

import (
	"runtime"
	"sync"
	"unsafe"
)

// Code is a function in executable memory, which is given back when the Code is collected.
type Code struct {
	pages []byte
}

// Load copies text to fresh pages and makes them executable.
func Load(text []byte) (*Code, error) {
	pages, err := allocate(len(text))
	if err != nil {
		return nil, err
	}
	copy(pages, text)
	if err := seal(pages); err != nil {
		release(pages)
		return nil, err
	}
	code := &Code{pages}
	runtime.AddCleanup(code, release, pages)
	return code, nil
}

// Call runs the code under the convention of package amd64.
//
// The runtime does not know the code, so it neither preempts it nor moves the stack under it; a collection waits for
// it to return, and a profile counts it as external code.
func (c *Code) Call(args [][]float64, scratch, constants []float64) {
	call(unsafe.SliceData(c.pages), unsafe.SliceData(args), unsafe.SliceData(scratch), unsafe.SliceData(constants))
	runtime.KeepAlive(c)
}

var probe struct {
	once    sync.Once
	allowed bool
}

// Allowed reports whether this system lets the process make executable memory.
func Allowed() bool {
	probe.once.Do(func() {
		_, err := Load([]byte{0})
		probe.allowed = err == nil
	})
	return probe.allowed
}
