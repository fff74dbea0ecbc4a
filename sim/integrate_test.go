package sim_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// tumbling spins a brick near its unstable middle axis.
func tumbling(t *testing.T, options sim.Options) run {
	options.Gravity, options.Contact = noGravity, sim.NoContact
	options.Velocity = map[string][]float64{"root": {0.1, 0.2, 0.3, 0.1, 3, 0.2}}
	options.Sensors = []sim.Sensor{{Name: "m", Kind: sim.MomentumSensor}}
	robot := box(3, 0.5, 1, 2)
	robot.Links[0].Inertial.Origin.XYZ = spatial.Vec3{0.1, -0.2, 0.3}
	return start(t, robot, true, options)
}

func swinging(t *testing.T, options sim.Options) run {
	robot := builtin(t, "double_pendulum")
	for i := range robot.Joints {
		robot.Joints[i].Damping, robot.Joints[i].Friction = 0, 0
	}
	options.Motion, options.Pose = sim.Passive, map[string][]float64{"shoulder": {2}, "elbow": {-1}}
	return start(t, robot, false, options)
}

func TestAdaptiveStepConserves(t *testing.T) {
	for _, tolerance := range []float64{1e-5, 1e-7, 1e-9} {
		body := tumbling(t, sim.Options{Tolerance: tolerance})
		energy, spin := body.value("energy"), body.vector("m.lx")
		body.every(0.025, 25, func() {
			near(t, "the body's energy", body.value("energy"), energy, tolerance*energy)
			nearVector(t, "its angular momentum", body.vector("m.lx"), spin, tolerance*spin.Norm())
		})

		pendulum := swinging(t, sim.Options{Tolerance: tolerance})
		energy = pendulum.value("energy")
		pendulum.every(0.025, 25, func() {
			near(t, "the pendulum's energy", pendulum.value("energy"), energy, tolerance*(1+math.Abs(energy)))
		})
	}
}

func TestFixedStepOrder(t *testing.T) {
	damped := func(t *testing.T, options sim.Options) run {
		options.Motion, options.Pose = sim.Passive, map[string][]float64{"joint": {1}}
		return start(t, pendulum(urdf.Joint{Damping: 1}), false, options)
	}
	prescribed := func(t *testing.T, options sim.Options) run {
		options.Preset, options.Drives = sim.Classic, map[string]sim.Drive{
			"shoulder": {Target: signals.Sine{Amplitude: 0.3, Frequency: 0.5, Phase: -math.Pi / 2, Offset: 2.3}},
		}
		return swinging(t, options)
	}
	for name, c := range map[string]struct {
		start func(*testing.T, sim.Options) run
		order float64
	}{"free body": {tumbling, 2}, "double pendulum": {swinging, 2}, "prescribed": {prescribed, 2}, "damped": {damped, 1}} {
		exact := c.start(t, sim.Options{Tolerance: 1e-12}).wait(1).Positions()
		miss := func(h float64) float64 {
			return testrobots.Mismatch(c.start(t, sim.Options{Step: h}).wait(1).Positions(), exact)
		}
		near(t, name+": the order", math.Log2(miss(5e-4)/miss(2.5e-4)), c.order, 0.1)
	}
}

func TestFreeFallIsExact(t *testing.T) {
	bothIntegrators(t, sim.Options{Height: new(10.0)}, func(t *testing.T, options sim.Options) {
		near(t, "the height", start(t, ball(1, 0.1), true, options).wait(1).value("body.z"), 10-g/2, 1e-11)
	})
}

// The row's accelerations and torques must satisfy the equations of motion, as
// the plain algorithms of another package have them.
func TestRowsObeyTheDynamics(t *testing.T) {
	for seed := range uint64(12) {
		robot := testrobots.Random(seed, testrobots.Options{})
		for i := range robot.Joints {
			robot.Joints[i].Damping, robot.Joints[i].Friction, robot.Joints[i].Stiffness = 0, 0, 0
		}
		options := sim.Options{
			Preset: []sim.Preset{sim.Realistic, sim.Classic}[seed%2], Motion: sim.Test, Contact: sim.NoContact, Limits: sim.WarnAtLimits, Step: 1e-3,
		}
		r := start(t, robot, seed%3 == 0, options).wait(1.1)
		tau := make([]float64, r.Model().NV())
		dynamics.NewWorkspace(r.Model()).Inverse(tau, r.Positions(), r.Velocities(), r.Accelerations())
		if d := testrobots.Mismatch(r.Torques(), tau); !(d < 1e-9) {
			t.Errorf("seed %d: torques differ by %g", seed, d)
		}
	}
}

func TestOutputTimes(t *testing.T) {
	bothIntegrators(t, sim.Options{}, func(t *testing.T, options sim.Options) {
		for _, c := range []struct {
			duration, interval float64
			want               []float64
		}{
			{0.1, 0.025, []float64{0, 0.025, 0.05, 0.075, 0.1}},
			{0.01, 0.0037, []float64{0, 0.0037, 0.0074, 0.01}},
			{0.0003, 0.0001, []float64{0, 0.0001, 0.0002, 0.0003}},
			{0.5, 2, []float64{0, 0.5}},
			{0, 0.025, []float64{0}},
		} {
			var got []float64
			options.Height = new(10.0)
			r := start(t, ball(1, 0.1), true, options)
			r.every(c.interval, c.duration, func() {
				got = append(got, r.Time())
				near(t, "the speed", r.Velocities()[2], -g*r.Time(), 1e-12)
			})
			if !slices.Equal(got, c.want) {
				t.Errorf("times are %v, want %v", got, c.want)
			}
		}
	})
}

func TestLookingChangesNothing(t *testing.T) {
	options := sim.Options{Motion: sim.Test, Height: new(0.6)}
	watched, unwatched := start(t, builtin(t, "quadruped"), true, options), start(t, builtin(t, "quadruped"), true, options)
	watched.every(0.003, 1.5, func() { watched.Row(nil) })
	for range 1500 {
		if err := unwatched.Step(); err != nil {
			t.Fatal(err)
		}
	}
	if !slices.Equal(watched.Positions(), unwatched.Positions()) {
		t.Errorf("positions differ by %g", testrobots.Mismatch(watched.Positions(), unwatched.Positions()))
	}
}

// busy has a bit of everything that carries state.
func busy(options sim.Options) sim.Options {
	options.Motion, options.Height = sim.Test, new(0.5)
	options.Sensors = []sim.Sensor{{Name: "e", Kind: sim.EnergySensor}}
	options.Springs = []sim.Spring{{A: sim.Frame{Link: "trunk"}, Stiffness: 10, Damping: 1}}
	options.Elements = []sim.Element{{Name: "lag", Start: []float64{1}, Apply: func(tau, rates []float64, _ float64, _, v, state []float64) {
		rates[0], tau[0] = v[2]-state[0], tau[0]+state[0]
	}}}
	return options
}

func TestRestoreContinuesBitForBit(t *testing.T) {
	test := func(t *testing.T, begin func() run) {
		original, other := begin().wait(0.2013), begin().wait(0.05)
		saved, want := original.Save(), original.wait(0.1).Row(nil)
		for _, r := range []run{original, other} {
			if err := r.Restore(saved); err != nil {
				t.Fatal(err)
			}
			if got := r.wait(0.1).Row(nil); !slices.Equal(got, want) {
				t.Errorf("rows differ by %g", testrobots.Mismatch(got, want))
			}
		}
		if other.Restore(saved[:len(saved)/2]) == nil || start(t, ball(1, 1), true, sim.Options{}).Restore(saved) == nil {
			t.Error("half a state, or that of another robot, was accepted")
		}
	}
	bothIntegrators(t, sim.Options{}, func(t *testing.T, options sim.Options) {
		test(t, func() run { return start(t, builtin(t, "quadruped"), true, busy(options)) })
		test(t, func() run { return swinging(t, options) })
	})
}

func TestStepAllocatesNothing(t *testing.T) {
	for name, r := range map[string]run{
		"plain":    start(t, builtin(t, "quadruped"), true, sim.Options{}),
		"busy":     start(t, builtin(t, "quadruped"), true, busy(sim.Options{})),
		"adaptive": start(t, builtin(t, "rover"), true, sim.Options{Preset: sim.Classic}),
		"loop":     start(t, testrobots.FourBar(urdf.RevoluteLoop, 1, 0.3, 1, 0.8), false, sim.Options{Motion: sim.Passive}),
	} {
		row := r.wait(1).Row(nil)
		if n := testing.AllocsPerRun(50, func() { _, row = r.Step(), r.Row(row[:0]) }); n != 0 {
			t.Errorf("%s: %v allocations a step", name, n)
		}
	}
}

type brokenAfter float64

func (b brokenAfter) At(t float64) (float64, float64) {
	if t > float64(b) {
		return math.NaN(), 0
	}
	return 0, 0
}

func TestDivergenceNamesTimeAndJoint(t *testing.T) {
	options := sim.Options{Drives: map[string]sim.Drive{"elbow_joint": {Kind: sim.TorqueDrive, Target: brokenAfter(0.11)}}}
	bothIntegrators(t, options, func(t *testing.T, options sim.Options) {
		r, rows := start(t, builtin(t, "ur10e"), false, options), 0
		err := r.Run(t.Context(), 1, 0.025, func() error { rows++; return nil })
		var diverged *sim.DivergedError
		if !errors.As(err, &diverged) || diverged.Joint != "elbow_joint" || math.Abs(diverged.Time-0.11) > 0.002 || rows != 5 {
			t.Fatalf("got %v after %d rows", err, rows)
		}
		if !errors.Is(r.Step(), err) || !strings.Contains(err.Error(), "no longer finite") {
			t.Errorf("the failure %q does not last", err)
		}
	})
}

func TestContextEndsARun(t *testing.T) {
	bothIntegrators(t, sim.Options{}, func(t *testing.T, options sim.Options) {
		ctx, cancel := context.WithCancel(t.Context())
		options.Elements = []sim.Element{{Apply: func(_, _ []float64, t float64, _, _, _ []float64) {
			if t > 1 {
				cancel()
			}
		}}}
		r := swinging(t, options)
		if err := r.Run(ctx, 1e6, 0, nil); !errors.Is(err, context.Canceled) || r.Time() > 1.2 {
			t.Errorf("got %v at %g s", err, r.Time())
		}
	})
}
