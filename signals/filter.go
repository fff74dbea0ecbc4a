package signals

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"sync"
)

// FilterOptions are the settings of a low-pass filter.
type FilterOptions struct {
	// Order is from 1 to 100; 0 means 2.
	Order int
	// Frequency is where the gain has fallen by 3 dB, in Hz.
	Frequency float64
	// TimeConstant, in s, is the inverse of the size of each pole. Set either this
	// or Frequency.
	TimeConstant float64
	// Start is when the filter begins, in s. Until then it rests at Initial, or
	// with SteadyState, at the value that the input has at Start.
	Start, Initial float64
	SteadyState    bool
}

// Butterworth returns input after a Butterworth low-pass filter.
func Butterworth(input Signal, o FilterOptions) (Signal, error) {
	f, omega, err := newFilter(input, o, func(float64) float64 { return 1 })
	if err != nil {
		return nil, err
	}
	// The states are those of an LC ladder between equal resistors. Unlike a chain
	// of second-order sections, it loses no digits at high orders.
	n := len(f.stages)
	for k := range f.stages {
		gain := omega / (2 * math.Sin(float64(2*k+1)*math.Pi/float64(2*n)))
		f.stages[k] = stage{before: gain, after: -gain}
	}
	f.stages[0].before *= 2
	f.stages[n-1].after = 0
	f.setTimeScales(omega * math.Sin(math.Pi/float64(2*n)))
	return f, nil
}

// CriticallyDamped returns input after a chain of equal first-order filters,
// which never overshoots.
func CriticallyDamped(input Signal, o FilterOptions) (Signal, error) {
	f, omega, err := newFilter(input, o, func(order float64) float64 { return math.Sqrt(math.Exp2(1/order) - 1) })
	if err != nil {
		return nil, err
	}
	for k := range f.stages {
		f.stages[k] = stage{before: omega}
	}
	f.setTimeScales(omega)
	return f, nil
}

// stage is x′ = before·(x₋ − x) + after·(x₊ − x) for one state of a chain that
// begins with the input and ends with the output. At rest all are equal.
type stage struct{ before, after float64 }

// filter is a function of time alone, although it has a state. Time is cut into
// epochs, each long enough for the filter to forget all that came before. The
// state at an epoch's start is found by running through the one before from rest,
// so any time is reached with bounded work, and always by the same arithmetic.
type filter struct {
	input          Signal
	stages         []stage
	start, initial float64
	step           float64   // s; the longest piece
	epoch          float64   // s
	cursors        sync.Pool // of *cursor, so that goroutines keep their own places
}

// newFilter also returns the size of the poles in rad/s. cutoff gives the −3 dB
// frequency as a fraction of that.
func newFilter(input Signal, o FilterOptions, cutoff func(order float64) float64) (f *filter, omega float64, err error) {
	order := cmp.Or(o.Order, 2)
	switch {
	case input == nil:
		return nil, 0, errors.New("filter: there is no input")
	case order < 1 || order > 100:
		return nil, 0, fmt.Errorf("filter: the order must be from 1 to 100, not %d", order)
	case (o.Frequency == 0) == (o.TimeConstant == 0):
		return nil, 0, errors.New("filter: give either a frequency or a time constant")
	case !(o.Frequency+o.TimeConstant > 1e-100 && o.Frequency+o.TimeConstant < 1e100):
		return nil, 0, fmt.Errorf("filter: the frequency or time constant must be positive and finite, not %g", o.Frequency+o.TimeConstant)
	case !finite(o.Start) || !finite(o.Initial):
		return nil, 0, fmt.Errorf("filter: the start time %g and the initial value %g must be finite", o.Start, o.Initial)
	}
	omega = 2 * math.Pi * o.Frequency / cutoff(float64(order))
	if o.TimeConstant != 0 {
		omega = 1 / o.TimeConstant
	}
	f = &filter{input: input, stages: make([]stage, order), start: o.Start, initial: o.Initial}
	if o.SteadyState {
		f.initial, _ = input.At(o.Start)
	}
	f.cursors.New = func() any { return newCursor(f) }
	return f, omega, nil
}

// setTimeScales takes the decay rate of the slowest pole, in 1/s.
func (f *filter) setTimeScales(decay float64) {
	norm := 0.0
	for _, s := range f.stages {
		norm = max(norm, math.Abs(s.before)+math.Abs(s.before+s.after)+math.Abs(s.after))
	}
	f.step = pieceNorm / norm
	f.epoch = (40 + 3*float64(len(f.stages))) / decay // e⁻⁴⁰ is below rounding
}

func (f *filter) At(t float64) (value, rate float64) {
	if t < f.start {
		return f.initial, 0
	}
	if !(f.step > 1e-14*max(math.Abs(t), math.Abs(f.start))) { // t cannot resolve the filter's delay
		return f.input.At(t)
	}
	c := f.cursors.Get().(*cursor)
	value, rate = c.pieceAt(t).at(t)
	f.cursors.Put(c)
	return value, rate
}

func (f *filter) NextBreak(t float64) float64 {
	if t < f.start {
		return f.start
	}
	return NextBreak(f.input, t)
}

func (f *filter) CheckSpan(_, to float64) (warning string, err error) {
	return CheckSpan(f.input, f.start, max(to, f.start))
}
