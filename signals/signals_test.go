package signals

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %.16g, want %.16g within %g", what, got, want, tolerance)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got the error %v, want one with %q", err, text)
	}
}

func valueAt(s Signal, t float64) float64 {
	value, _ := s.At(t)
	return value
}

func breaksUntil(s Signal, end float64) (times []float64) {
	for t := NextBreak(s, 0); t <= end; t = NextBreak(s, t) {
		times = append(times, t)
	}
	return times
}

// checkRates compares rates with differences, just after each break and between.
func checkRates(t *testing.T, s Signal, from, to float64) {
	t.Helper()
	for start := from; start < to; start = NextBreak(s, start) {
		span := min(NextBreak(s, start), to) - start
		for _, time := range []float64{start, start + span/3} {
			h := 1e-5 * span
			value, rate := s.At(time)
			near(t, "rate", rate, (4*valueAt(s, time+h)-valueAt(s, time+2*h)-3*value)/(2*h), 1e-5*(1+math.Abs(rate)))
		}
	}
}

func TestSources(t *testing.T) {
	for _, c := range []struct {
		signal         Signal
		values, breaks []float64 // values at 0, 1, 2 and 3 s
	}{
		{Constant(4), []float64{4, 4, 4, 4}, nil},
		{Step{Start: 1, From: 2, To: 5}, []float64{2, 5, 5, 5}, []float64{1}},
		{Ramp{Start: 1, Duration: 2, From: 2, To: 5}, []float64{2, 2, 3.5, 5}, []float64{1, 3}},
		{Ramp{Start: 1, To: 5}, []float64{0, 5, 5, 5}, []float64{1}},
		{Sine{Start: 1, Amplitude: 2, Frequency: 0.25, Phase: math.Pi / 2, Offset: 1}, []float64{1, 3, 1, -1}, []float64{1}},
	} {
		for time, want := range c.values {
			near(t, "value", valueAt(c.signal, float64(time)), want, 1e-14)
		}
		if got := breaksUntil(c.signal, 10); !slices.Equal(got, c.breaks) {
			t.Errorf("%+v breaks at %v", c.signal, got)
		}
		checkRates(t, c.signal, 0, 4)
	}
}

func TestTestMotionHasThreeBreaks(t *testing.T) {
	axes, end, err := PointToPoint(1, Move{To: 1, MaxSpeed: 0.1, MaxAcceleration: 0.01})
	if breaks := breaksUntil(axes[0], 30); err != nil || end != 21 || !slices.Equal(breaks, []float64{1, 11, 21}) {
		t.Fatalf("ends at %v with breaks %v and error %v", end, breaks, err)
	}
	near(t, "position", valueAt(axes[0], 6), 0.125, 1e-15)
}

func TestPointToPointIsStraightAndAlwaysAtALimit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		moves := make([]Move, 1+random.IntN(4))
		for i := range moves {
			moves[i] = Move{random.NormFloat64(), random.NormFloat64(), 0.1 + random.Float64(), 0.1 + random.Float64()}
		}
		axes, end, err := PointToPoint(2, moves...)
		if err != nil {
			t.Fatal(err)
		}
		time := 2 + (end-2)*random.Float64()
		h, load := min(1e-3, (NextBreak(axes[0], time)-time)/2), 0.0
		progress := (valueAt(axes[0], time) - moves[0].From) / (moves[0].To - moves[0].From)
		for i, m := range moves {
			value, rate := axes[i].At(time)
			_, later := axes[i].At(time + h)
			load = max(load, math.Abs(rate)/m.MaxSpeed, math.Abs(later-rate)/h/m.MaxAcceleration)
			near(t, "position", value, mix(m.From, m.To, progress), 1e-11)
			near(t, "goal", valueAt(axes[i], end), m.To, 0)
			for _, at := range breaksUntil(axes[i], end) {
				near(t, "position at a break", valueAt(axes[i], math.Nextafter(at, 0)), valueAt(axes[i], at), 1e-12)
			}
			checkRates(t, axes[i], 0, end+1)
		}
		near(t, "use of the tightest limit", load, 1, 1e-8)
	}
}

func TestPointToPointEdges(t *testing.T) {
	axes, end, err := PointToPoint(1, Move{From: 2, To: 2})
	if err != nil || end != 1 || valueAt(axes[0], 5) != 2 {
		t.Errorf("a move to the same place ends at %g: %v", end, err)
	}
	if _, end, _ = PointToPoint(0, Move{To: 1, MaxSpeed: math.Inf(1), MaxAcceleration: 1}); end != 2 {
		t.Errorf("without a speed limit it ends at %g", end)
	}
	_, _, err = PointToPoint(0, Move{}, Move{To: 1, MaxSpeed: 1})
	wantError(t, err, "axis 2 needs")
	_, _, err = PointToPoint(0, Move{To: math.NaN()})
	wantError(t, err, "cannot move")
}
