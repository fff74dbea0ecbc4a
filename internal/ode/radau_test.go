package ode

import (
	"errors"
	"math"
	"slices"
	"testing"
)

func start(system System, tolerance float64, y ...float64) *Radau {
	r := NewRadau(system, tolerance)
	r.Reset(0, append(y, make([]float64, system.N-len(y))...))
	return r
}

// run integrates to the time end, and calls each, if given, after every step.
func run(t testing.TB, r *Radau, end float64, each func()) {
	t.Helper()
	for r.Time() < end {
		if err := r.Step(end); err != nil {
			t.Fatal(err)
		}
		if r.Counts().Steps > 200_000 {
			t.Fatalf("only at t = %g after %+v", r.Time(), r.Counts())
		}
		if each != nil {
			each()
		}
	}
	if r.Time() != end {
		t.Fatalf("ended at %v, want %v", r.Time(), end)
	}
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %.15g, want %.15g within %g", what, got, want, tolerance)
	}
}

var oscillator = System{N: 2, Derivative: func(dy []float64, _ float64, y []float64) { dy[0], dy[1] = y[1], -y[0] }}

func vanDerPol(dy []float64, _ float64, y []float64) {
	dy[0], dy[1] = y[1], ((1-y[0]*y[0])*y[1]-y[0])/1e-6
}

func TestOscillatorMeetsToleranceAlsoBetweenSteps(t *testing.T) {
	for _, tolerance := range []float64{1e-4, 1e-7, 1e-10} {
		r, between, before := start(oscillator, tolerance, 1), make([]float64, 2), 0.0
		run(t, r, 25, func() {
			near(t, "position", r.State()[0], math.Cos(r.Time()), tolerance)
			middle := 0.6*before + 0.4*r.Time()
			r.Interpolate(between, middle)
			near(t, "interpolated position", between[0], math.Cos(middle), tolerance)
			before = r.Time()
		})
	}
}

func TestOrderIsFive(t *testing.T) {
	errorWith := func(steps int) float64 {
		r := start(oscillator, 1e-2, 1)
		for i := 1; i <= steps; i++ {
			r.nextStep = 1
			run(t, r, 2*float64(i)/float64(steps), nil)
		}
		return math.Hypot(r.State()[0]-math.Cos(2), r.State()[1]+math.Sin(2))
	}
	near(t, "order", math.Log2(errorWith(10)/errorWith(20)), 5, 0.05)
}

func TestTumblingBodyKeepsEnergyAndMomentum(t *testing.T) {
	r := start(System{N: 3, Derivative: func(dy []float64, _ float64, w []float64) {
		dy[0], dy[1], dy[2] = -w[1]*w[2], w[2]*w[0], -w[0]*w[1]/3 // inertias 1, 2 and 3
	}}, 1e-7, 0.1, 5, 0.1)
	run(t, r, 25, func() {
		w := r.State()
		near(t, "energy", (w[0]*w[0]+2*w[1]*w[1]+3*w[2]*w[2])/50.04, 1, 1e-7)
		near(t, "momentum", (w[0]*w[0]+4*w[1]*w[1]+9*w[2]*w[2])/100.1, 1, 1e-7)
	})
	t.Logf("%+v", r.Counts())
}

func TestDoublePendulumKeepsEnergy(t *testing.T) {
	const g = 9.80665
	r := start(System{N: 4, Derivative: func(dy []float64, _ float64, y []float64) {
		sin, cos := math.Sincos(y[0] - y[1])
		a, b := -sin*y[3]*y[3]-2*g*math.Sin(y[0]), sin*y[2]*y[2]-g*math.Sin(y[1])
		dy[0], dy[1], dy[2], dy[3] = y[2], y[3], (a-cos*b)/(2-cos*cos), (2*b-cos*a)/(2-cos*cos)
	}}, 1e-7, math.Pi/2, math.Pi/2)
	run(t, r, 25, func() {
		y := r.State()
		energy := y[2]*y[2] + y[3]*y[3]/2 + y[2]*y[3]*math.Cos(y[0]-y[1]) - g*(2*math.Cos(y[0])+math.Cos(y[1]))
		near(t, "energy over its range", energy/(3*g), 0, 1e-7)
	})
	t.Logf("%+v", r.Counts())
}

// The reference values of the next two tests are those of the Bari test set.
func TestVanDerPol(t *testing.T) {
	r := start(System{N: 2, Derivative: vanDerPol}, 1e-7, 2)
	run(t, r, 2, nil)
	near(t, "y1", r.State()[0], 1.706167732170483, 1e-7)
	near(t, "y2", r.State()[1], -0.8928097010247975, 1e-7)
	if c := r.Counts(); c.Steps > 2500 {
		t.Errorf("too much work: %+v", c)
	}
	t.Logf("%+v", r.Counts())
}

func TestRobertson(t *testing.T) {
	r := start(System{N: 3, Derivative: func(dy []float64, _ float64, y []float64) {
		dy[0], dy[2] = -0.04*y[0]+1e4*y[1]*y[2], 3e7*y[1]*y[1]
		dy[1] = -dy[0] - dy[2]
	}}, 1e-11, 1)
	run(t, r, 1e11, nil)
	near(t, "y1", r.State()[0], 0.2083340149701255e-7, 1e-11)
	near(t, "y3", r.State()[2], 0.9999999791665050, 1e-11)
	t.Logf("%+v", r.Counts())
}

func TestBouncesOnAHertzContactKeepTheirEnergy(t *testing.T) {
	r := start(System{N: 2, Derivative: func(dy []float64, _ float64, y []float64) {
		dy[0], dy[1] = y[1], 1e6*math.Pow(max(-y[0], 0), 1.5)-10
	}}, 1e-7, 1)
	run(t, r, 25, nil)
	y := r.State()
	near(t, "energy", y[1]*y[1]/20+y[0]+1e5*math.Pow(max(-y[0], 0), 2.5)/2.5, 1, 1e-5)
	t.Logf("%+v", r.Counts())
}

func TestStickAndSlip(t *testing.T) {
	// A unit mass with friction 1 N slides to a halt at x = 1/2. From t = 2 s a
	// force rises at 1 N/s, so it breaks away at t = 3 s. An oscillator beside it
	// must not hide that from the iteration.
	for name, friction := range map[string]func(float64) float64{
		"tanh":    func(v float64) float64 { return math.Tanh(v / 1e-6) },
		"clipped": func(v float64) float64 { return v / max(math.Abs(v), 1e-6) },
	} {
		for swing := 0.0; swing < 3; swing += 0.1 {
			r := start(System{N: 4, Derivative: func(dy []float64, t float64, y []float64) {
				dy[0], dy[1] = y[1], max(t-2, 0)-friction(y[1])
				dy[2], dy[3] = y[3], -9*math.Sin(y[2])
			}}, 1e-7, 0, 1, swing)
			run(t, r, 5, nil)
			// It creeps at some 1e-6 m/s, and sets off with that speed.
			near(t, name+" speed", r.State()[1], 2, 1e-5)
			if name == "clipped" {
				near(t, name+" speed", r.State()[1], 2+1e-6, 1e-8)
			}
			near(t, name+" position", r.State()[0], 0.5+8.0/6, 2e-5)
			if c := r.Counts(); c.Steps+c.Rejected > 1000 {
				t.Errorf("%s: too much work: %+v", name, c)
			}
		}
	}
}

// filters returns critically damped pairs that follow a unit step, after so many
// other states, each of which integrates the first pair's acceleration.
func filters(others, pairs int) System {
	return System{N: others + 2*pairs, Pairs: pairs, Derivative: func(dy []float64, _ float64, y []float64) {
		for k := range pairs {
			i, omega := others+2*k, filterOmega(k)
			dy[i], dy[i+1] = y[i+1], omega*(omega*(1-y[i])-2*y[i+1])
		}
		for i := range others {
			dy[i] = dy[others+1]
		}
	}}
}

func filterOmega(k int) float64 { return 300 / float64(1+k%7) }

func TestPairs(t *testing.T) {
	for _, size := range [][2]int{{0, 1}, {3, 5}, {0, 10_000}, {maxDense + 1, 2}} {
		others, pairs := size[0], size[1]
		r := start(filters(others, pairs), 1e-6)
		run(t, r, 25, func() {
			for _, k := range []int{0, pairs - 1} {
				x := filterOmega(k) * r.Time()
				near(t, "position", r.State()[others+2*k], 1-(1+x)*math.Exp(-x), 1e-6)
			}
			if others > 0 {
				near(t, "integrated acceleration", r.State()[0], r.State()[others+1], 1e-6)
			}
		})
		if c := r.Counts(); c.Steps > 400 || c.Derivatives > 15*c.Steps {
			t.Errorf("%d others and %d pairs took %+v", others, pairs, c)
		}
	}
}

func TestManyStatesGetNoDenseJacobian(t *testing.T) {
	r := start(System{N: 5000, Derivative: func(dy []float64, _ float64, y []float64) {
		for i := 0; i < len(y); i += 2 {
			dy[i], dy[i+1] = y[i+1], -y[i]
		}
	}}, 1e-7, 1)
	run(t, r, 2, nil)
	near(t, "position", r.State()[0], math.Cos(2), 1e-7)
	if saved := len(r.Save(nil)); saved > 5*5000 {
		t.Errorf("keeps %d values", saved)
	}
}

func TestJumpAtTheLimitIsNotSeenEarly(t *testing.T) {
	limit := 0.0
	r := start(System{N: 1, Derivative: func(dy []float64, time float64, _ []float64) {
		if time >= limit {
			t.Fatalf("called at %v with the limit %v", time, limit)
		}
		dy[0] = math.Floor(time)
	}}, 1e-7)
	for _, limit = range []float64{1, math.Nextafter(1, 2), 2, 3} {
		run(t, r, limit, nil)
	}
	near(t, "integral", r.State()[0], 3, 1e-14)
	if c := r.Counts(); c.Rejected > 0 || c.Steps > 12 {
		t.Errorf("took %+v", c)
	}
}

func TestUndefinedRegionShrinksTheStep(t *testing.T) {
	r := start(System{N: 1, Derivative: func(dy []float64, _ float64, y []float64) {
		dy[0] = -math.Pow(math.Sqrt(y[0]), 2) // NaN if a long step overshoots
	}}, 1e-3, 1)
	run(t, r, 60, nil)
	near(t, "decayed value", r.State()[0], 0, 1e-6)
}

func TestStallNamesTimeAndState(t *testing.T) {
	for name, c := range map[string]struct {
		slope     func(t, y float64) float64
		notFinite bool
	}{
		"blow-up":   {func(_, y float64) float64 { return y * y }, false},
		"undefined": {func(t, _ float64) float64 { return math.Sqrt(1 - t) }, true},
	} {
		r := start(System{N: 3, Derivative: func(dy []float64, t float64, y []float64) {
			dy[0], dy[1], dy[2] = 1, c.slope(t, y[1]), -y[2]
		}}, 1e-7, 1, 1, 1)
		var err error
		for err == nil && r.Time() < 2 {
			err = r.Step(2)
		}
		var stall *StallError
		if !errors.As(err, &stall) || stall.State != 1 || stall.NotFinite != c.notFinite || math.Abs(stall.Time-1) > 1e-6 {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestRestoredRunContinuesBitForBit(t *testing.T) {
	for _, system := range []System{{N: 2, Derivative: vanDerPol}, filters(3, 2)} {
		original, copied := start(system, 1e-6, 2), NewRadau(system, 1e-6)
		for original.Time() < 2 {
			if err := errors.Join(copied.Restore(original.Save(nil)), original.Step(2), copied.Step(2)); err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(original.Save(nil), copied.Save(nil)) {
				t.Fatalf("differs at t = %g", original.Time())
			}
			copied = NewRadau(system, 1e-6)
		}
		if copied.Restore([]float64{1}) == nil {
			t.Error("restored from one value")
		}
	}
}

func TestStepDoesNotAllocate(t *testing.T) {
	for _, system := range []System{{N: 2, Derivative: vanDerPol}, filters(3, 2)} {
		r := start(system, 1e-7, 2)
		if n := testing.AllocsPerRun(1, func() {
			for range 50 {
				_ = r.Step(2)
			}
		}); n != 0 {
			t.Errorf("%g allocations", n)
		}
	}
}

// BenchmarkChain runs 15 masses on stiffening springs, 30 states.
func BenchmarkChain(b *testing.B) {
	const n = 15
	system := System{N: 2 * n, Derivative: func(dy []float64, _ float64, y []float64) {
		copy(dy, y[n:])
		below := 0.0
		for i := n - 1; i >= 0; i-- {
			stretch := y[i]
			if i > 0 {
				stretch -= y[i-1]
			}
			force := 4 * stretch * (1 + stretch*stretch)
			dy[n+i], below = below-force, force
		}
	}}
	var r *Radau
	for b.Loop() {
		r = start(system, 1e-7, 1)
		run(b, r, 25, nil)
	}
	b.Logf("%+v", r.Counts())
}
