package signals

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"sync"
	"testing"
)

func TestStepResponses(t *testing.T) {
	step := Step{Start: 0.5, To: 1}
	second := must(Butterworth(step, FilterOptions{TimeConstant: 0.1}))
	third := must(Butterworth(step, FilterOptions{Order: 3, TimeConstant: 0.1}))
	for x := 0.0; x < 300; x += 0.37 {
		time, y := 0.5+x/10, x/math.Sqrt2
		value, rate := second.At(time)
		near(t, "order 2", value, 1-math.Exp(-y)*(math.Cos(y)+math.Sin(y)), 1e-14)
		near(t, "its rate", rate, 10*math.Sqrt2*math.Exp(-y)*math.Sin(y), 1e-13)
		near(t, "order 3", valueAt(third, time), 1-math.Exp(-x)-2/math.Sqrt(3)*math.Exp(-x/2)*math.Sin(math.Sqrt(3)*x/2), 1e-14)
	}
	for _, order := range []int{1, 2, 5, 30} {
		damped := must(CriticallyDamped(step, FilterOptions{Order: order, TimeConstant: 0.1}))
		for x := 0.0; x < 300; x += 0.37 {
			want, term := 1.0, math.Exp(-x)
			for k := 1; k <= order; k++ {
				want, term = want-term, term*x/float64(k)
			}
			near(t, "critically damped", valueAt(damped, 0.5+x/10), want, 1e-14)
		}
	}
}

func TestFrequencyResponses(t *testing.T) {
	const cutoff = 2
	for _, order := range []int{1, 2, 3, 4, 11} {
		for _, frequency := range []float64{0.1, cutoff, 3, 20} {
			wave, o := Sine{Amplitude: 1, Frequency: frequency}, FilterOptions{Order: order, Frequency: cutoff}
			s, n := complex(0, frequency/cutoff), float64(order)
			butterworth, damped := complex(1, 0), complex(1, 0)
			for k := range order {
				butterworth /= s - cmplx.Rect(1, math.Pi*(0.5+(float64(k)+0.5)/n))
				damped /= 1 + s*complex(math.Sqrt(math.Pow(2, 1/n)-1), 0)
			}
			for filter, gain := range map[Signal]complex128{must(Butterworth(wave, o)): butterworth, must(CriticallyDamped(wave, o)): damped} {
				if frequency == cutoff {
					near(t, "gain at the cut-off", cmplx.Abs(gain), math.Sqrt(0.5), 1e-13)
				}
				for time := 100.0; time < 101; time += 0.13 {
					near(t, "output", valueAt(filter, time), imag(gain*cmplx.Rect(1, 2*math.Pi*frequency*time)), 1e-9)
				}
			}
		}
	}
}

func TestFilterStart(t *testing.T) {
	steady := must(Butterworth(Constant(3), FilterOptions{Order: 5, Frequency: 1, SteadyState: true}))
	late := must(CriticallyDamped(Constant(3), FilterOptions{Order: 1, TimeConstant: 1, Start: 2, Initial: 1}))
	for _, time := range []float64{-1, 0, 0.3, 2, 5, 1e6, 1e20} {
		near(t, "steady output", valueAt(steady, time), 3, 0)
		near(t, "late output", valueAt(late, time), 3-2*math.Exp(min(2-time, 0)), 1e-14)
	}
	near(t, "first break", NextBreak(late, 0), 2, 0)
}

func TestFilterDependsOnTimeAlone(t *testing.T) {
	table := must(NewTable(randomMatrix(rand.New(rand.NewPCG(4, 4)), 30, 2), 1, TableOptions{Interpolation: Akima, Extrapolation: Periodic}))
	inner := must(CriticallyDamped(table, FilterOptions{Frequency: 3}))
	filter := must(Butterworth(inner, FilterOptions{Order: 3, Frequency: 5}))
	want := make([]float64, 100)
	for i := range want {
		want[i] = valueAt(filter, float64(i)/7)
	}
	var group sync.WaitGroup
	for seed := range uint64(3) {
		group.Go(func() {
			for _, i := range rand.New(rand.NewPCG(seed, 0)).Perm(len(want)) {
				if got := valueAt(filter, float64(i)/7); got != want[i] {
					t.Errorf("at %d/7 s it is %v, but was %v", i, got, want[i])
				}
			}
		})
	}
	group.Wait()
	checkRates(t, filter, 0, 5)
}

// counted counts its calls, and does not tell its breaks.
type counted struct {
	signal Signal
	calls  int
}

func (c *counted) At(t float64) (value, rate float64) {
	c.calls++
	return c.signal.At(t)
}

func TestFilterFindsAnUnannouncedJump(t *testing.T) {
	filter := must(CriticallyDamped(&counted{signal: Step{Start: 0.123, To: 1}}, FilterOptions{Order: 1, TimeConstant: 1}))
	near(t, "output", valueAt(filter, 1.123), 1-math.Exp(-1), 1e-7)
}

func TestSmallStepsBackCostNothing(t *testing.T) {
	input := &counted{signal: Ramp{Duration: 100, To: 1}}
	cursor, time := newCursor(must(Butterworth(input, FilterOptions{Frequency: 5})).(*filter)), 0.0
	allocations := testing.AllocsPerRun(20_000, func() {
		time += 0.001
		cursor.pieceAt(time + 0.01)
		cursor.pieceAt(time)
	})
	// Three calls a piece, and each epoch twice, for 20 s.
	if allocations != 0 || float64(input.calls) > 1.1*3*2*20/cursor.step {
		t.Errorf("%g allocations a step, and %d calls of the input", allocations, input.calls)
	}
}

func TestFilterReachesTheEndOfAStrictTable(t *testing.T) {
	table := must(NewTable(&Matrix{Rows: [][]float64{{0, 0}, {4, 4}}}, 1, TableOptions{Extrapolation: NoExtrapolation}))
	filter := must(CriticallyDamped(table, FilterOptions{Order: 1, TimeConstant: 1}))
	near(t, "output", valueAt(filter, 4), 3+math.Exp(-4), 1e-14)
	if value := valueAt(filter, 5); !math.IsNaN(value) {
		t.Errorf("beyond the table it is %g", value)
	}
}

func TestBadFilters(t *testing.T) {
	for text, o := range map[string]FilterOptions{
		"either a frequency": {},
		"or a time constant": {Frequency: 1, TimeConstant: 1},
		"not -1":             {Frequency: -1},
		"not 101":            {Frequency: 1, Order: 101},
		"start time NaN":     {Frequency: 1, Start: math.NaN()},
	} {
		_, err := Butterworth(Constant(0), o)
		wantError(t, err, text)
	}
}
