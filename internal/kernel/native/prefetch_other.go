//go:build !amd64

package native

// Prefetch does nothing here: interpreted code is too slow to wait for memory.
func Prefetch([]float64) {}
