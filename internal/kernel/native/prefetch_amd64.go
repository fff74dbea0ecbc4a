package native

// Prefetch starts to bring values into the second-level cache, and does not wait for them.
//
//go:noescape
func Prefetch(values []float64)
