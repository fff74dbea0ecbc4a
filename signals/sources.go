package signals

import "math"

// Constant is a signal that never changes.
type Constant float64

// At returns the constant.
func (c Constant) At(float64) (value, rate float64) { return float64(c), 0 }

// Step jumps from one value to another.
type Step struct {
	Start    float64 // s
	From, To float64
}

// At returns From before Start, and To from then on.
func (s Step) At(t float64) (value, rate float64) {
	if t < s.Start {
		return s.From, 0
	}
	return s.To, 0
}

// NextBreak returns the time of the jump if it lies after t.
func (s Step) NextBreak(t float64) float64 { return firstAfter(t, s.Start) }

// Ramp moves from one value to another at a constant rate, and stays there.
type Ramp struct {
	Start    float64 // s
	Duration float64 // s; zero or less gives a step
	From, To float64
}

// At returns the value and slope of the ramp.
func (r Ramp) At(t float64) (value, rate float64) {
	switch {
	case t < r.Start:
		return r.From, 0
	case t >= r.Start+r.Duration:
		return r.To, 0
	}
	rate = (r.To - r.From) / r.Duration
	return r.From + rate*(t-r.Start), rate
}

// NextBreak returns the first corner of the ramp after t.
func (r Ramp) NextBreak(t float64) float64 { return firstAfter(t, r.Start, r.Start+r.Duration) }

// Sine is Offset + Amplitude·sin(2π·Frequency·(t − Start) + Phase) from Start
// on, and Offset before.
type Sine struct {
	Start     float64 // s
	Amplitude float64
	Frequency float64 // Hz
	Phase     float64 // rad
	Offset    float64
}

// At returns the value and slope of the wave.
func (s Sine) At(t float64) (value, rate float64) {
	if t < s.Start {
		return s.Offset, 0
	}
	omega := 2 * math.Pi * s.Frequency
	sin, cos := math.Sincos(omega*(t-s.Start) + s.Phase)
	return s.Offset + s.Amplitude*sin, s.Amplitude * omega * cos
}

// NextBreak returns the start of the wave if it lies after t.
func (s Sine) NextBreak(t float64) float64 { return firstAfter(t, s.Start) }
