// Package signals provides functions of time for drive targets and forces:
// tables, filters and trajectories.
package signals

// Signal is a function of time. At must depend on t alone, since integrators
// step back and forth, and must be safe to call from several goroutines.
type Signal interface {
	// At returns the value and its rate of change at time t, in s.
	At(t float64) (value, rate float64)
}

// Constant is a signal that never changes.
type Constant float64

// At returns the constant.
func (c Constant) At(float64) (value, rate float64) { return float64(c), 0 }
