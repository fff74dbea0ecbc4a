// Package signals provides functions of time for drive targets and forces:
// tables, filters and trajectories.
//
// Where a signal jumps, its value at that very time is the one after the jump.
package signals

import "math"

// Signal is a function of time. At must depend on t alone, since integrators
// step back and forth, and must be safe to call from several goroutines.
type Signal interface {
	// At returns the value and its rate of change at time t, in s.
	At(t float64) (value, rate float64)
}

// NextBreak returns the first time after t at which s or one of its derivatives
// jumps, or +Inf if there is none. Integrators end a step there. A signal of
// your own takes part by having a method NextBreak(t float64) float64.
func NextBreak(s Signal, t float64) float64 {
	if s, ok := s.(interface{ NextBreak(float64) float64 }); ok {
		return s.NextBreak(t)
	}
	return math.Inf(1)
}

// CheckSpan tells, before a run, whether s can be used between two times. It
// gives an error if s is undefined there, and a warning if s was asked to warn
// of leaving its data. A signal of your own takes part by having a method
// CheckSpan(from, to float64) (string, error).
func CheckSpan(s Signal, from, to float64) (warning string, err error) {
	if s, ok := s.(interface {
		CheckSpan(float64, float64) (string, error)
	}); ok {
		return s.CheckSpan(from, to)
	}
	return "", nil
}

// firstAfter returns the first of the ascending times that lies after t.
func firstAfter(t float64, times ...float64) float64 {
	for _, time := range times {
		if time > t {
			return time
		}
	}
	return math.Inf(1)
}
