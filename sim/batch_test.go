package sim_test

import (
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func newBatch(t *testing.T, r run, copies int) *sim.Batch {
	t.Helper()
	b, err := sim.NewBatch(r.Sim, copies)
	if err != nil {
		t.Fatal(err)
	}
	return b
}

func sameState(t *testing.T, b *sim.Batch, copy int, want run) {
	t.Helper()
	q, v := make([]float64, len(want.Positions())), make([]float64, len(want.Velocities()))
	if b.State(q, v, copy); !slices.Equal(q, want.Positions()) || !slices.Equal(v, want.Velocities()) {
		t.Errorf("copy %d differs by %g; error: %v", copy, testrobots.Mismatch(v, want.Velocities()), b.Err(copy))
	}
}

// rough gives a random tree shapes, friction, springs and limits.
func rough(seed uint64) *urdf.Robot {
	robot := testrobots.Random(seed, testrobots.Options{Links: 8})
	shapes := []urdf.Geometry{
		{Kind: urdf.Box, Size: spatial.Vec3{0.3, 0.2, 0.1}}, {Kind: urdf.Cylinder, Radius: 0.1, Length: 0.2},
		{Kind: urdf.Sphere, Radius: 0.1}, {Kind: urdf.Capsule, Radius: 0.05, Length: 0.3},
	}
	for i := range robot.Links {
		robot.Links[i].Collisions = []urdf.Shape{{Geometry: shapes[i%len(shapes)]}}
	}
	for i := range robot.Joints {
		j := &robot.Joints[i]
		j.Damping, j.Friction, j.Stiffness = 0.1, float64(i%2), float64(i%3)
		j.Limit = urdf.Limit{Lower: -0.5, Upper: 1.1, Effort: 20, Velocity: 2}
	}
	return robot
}

// Every back end gives the bits of the portable one, at any place in a batch of
// any size, on any number of cores.
func TestBatchEqualsSingleRuns(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for seed, copies := range []int{1, 3, 9, 13, 11} {
		robot := rough(uint64(seed))
		options := sim.Options{Step: 1e-3, Drives: map[string]sim.Drive{}}
		for i, j := range robot.Joints {
			if j.Type.OneAxis() && j.Mimic == nil && i%3 != 1 {
				options.Drives[j.Name] = sim.Drive{Target: signals.Sine{Amplitude: 0.1 * float64(i+1), Frequency: 2}}
			}
		}
		switch seed {
		case 3:
			options.Preset, options.Contact = sim.Classic, sim.ShapeContact
		case 4: // without a ground, lanes pass between the short step and the full one
			options.Contact = sim.NoContact
		}
		begin := func() run { return start(t, robot, true, options) }
		state := func(copy int) (q, v []float64) {
			q, v, _ = testrobots.State(uint64(copy), testrobots.Tree(robot, true))
			if q[2] = 1; copy%4 == 2 {
				v[3] = 100 * float64(copy) // so fast that its steps are split
			}
			return q, v
		}
		t.Setenv("URDF2SIM_KERNEL", "go")
		var want []run
		for i := range copies {
			r := begin()
			r.SetState(state(i))
			want = append(want, r.wait(0.3))
		}
		testrobots.OnEachBackend(t, func(t *testing.T) {
			runtime.GOMAXPROCS(1 + seed)
			b := newBatch(t, begin(), copies)
			for i := range copies {
				q, v := state(copies - 1 - i)
				b.SetState(i, q, v)
			}
			b.Step(100)
			b.Step(200)
			for i := range copies {
				sameState(t, b, i, want[copies-1-i])
			}
		})
	}
}

func TestCopiesDifferWithoutCompiling(t *testing.T) {
	base := func() (*urdf.Robot, sim.Options) {
		options := slope(0.3, 0.8)
		options.Pose = map[string][]float64{"root": at(0, 0, 0.4)}
		options.Material.Stiffness, options.Material.Damping = new(1e6), new(1e4)
		options.Drives = map[string]sim.Drive{}
		for _, wheel := range []string{"front_left", "front_right", "rear_left", "rear_right"} {
			options.Drives[wheel] = sim.Drive{Kind: sim.VelocityDrive, Damping: 5}
		}
		options.Drives["rear_right"] = sim.Drive{Kind: sim.VelocityDrive, Damping: 5, Target: signals.Sine{Amplitude: 2, Frequency: 1}}
		return builtin(t, "rover"), options
	}
	robot, options := base()
	b := newBatch(t, start(t, robot, true, options), 6)
	targets, chassis := slices.Repeat([]float64{3}, 10), robot.Link("chassis").Inertial
	b.SetTargets(1, targets)
	b.SetState(5, slices.Repeat([]float64{math.NaN()}, 11), targets)
	if err := errors.Join(b.SetFriction(2, 0.1), b.SetGains(3, "rear_left", 0, 0.2), b.SetMass(4, "chassis", 2*chassis.Mass)); err != nil {
		t.Fatal(err)
	}
	b.Step(600)

	for copy := range 5 {
		robot, options := base()
		switch copy {
		case 2:
			options.Material.Friction = new(0.1)
		case 3:
			options.Drives["rear_left"] = sim.Drive{Kind: sim.VelocityDrive, Damping: 0.2}
		case 4:
			robot.Link("chassis").Inertial = urdf.Inertial{Origin: chassis.Origin, Mass: 2 * chassis.Mass, Tensor: chassis.Tensor.Scale(2)}
		}
		r := start(t, robot, true, options)
		if copy == 1 {
			r.SetTargets(targets)
		}
		sameState(t, b, copy, r.wait(0.6))
	}
	if !errors.As(b.Err(5), new(*sim.DivergedError)) || b.Err(4) != nil {
		t.Errorf("errors are %v and %v", b.Err(4), b.Err(5))
	}
	b.Reset(5)
	if sameState(t, b, 5, start(t, robot, true, options)); b.Err(5) != nil {
		t.Error("the failure outlasts a reset")
	}
}

func TestRollout(t *testing.T) {
	const copies, knots, steps = 11, 3, 10
	r := start(t, slider(urdf.Joint{}), false, sim.Options{Drives: map[string]sim.Drive{"joint": {Kind: sim.TorqueDrive}}})
	b, targets, states := newBatch(t, r, copies), make([]float64, copies*knots), make([]float64, copies*knots*2)
	for i := range targets {
		targets[i] = float64(i)
	}
	r.SetState([]float64{0}, []float64{1})
	q, v := []float64{0}, []float64{0}
	allocations := testing.AllocsPerRun(20, func() {
		b.Step(1)
		b.State(q, v, 2)
		b.SetState(3, q, v)
		if err := errors.Join(b.Restart(r.Sim), b.Rollout(t.Context(), states, targets, knots, steps)); err != nil {
			t.Fatal(err)
		}
	})
	near(t, "the number of allocations", allocations, 0, 0)
	near(t, "the time", b.Time(), 0.03, 1e-15)
	for copy := range copies {
		speed := 1.0
		for i := copy * knots; i < (copy+1)*knots; i++ {
			speed += targets[i] * 0.01 / 2
			near(t, "a speed", states[2*i+1], speed, 1e-12)
		}
	}
}

func TestRunAllEqualsRun(t *testing.T) {
	begin := func(i int) run {
		robot := builtin(t, "quadruped")
		robot.Link("trunk").Inertial.Mass += float64(i)
		options := slope(0.02*float64(i), 0.2+0.1*float64(i))
		options.Height, options.Drives = new(0.45), map[string]sim.Drive{"rear_left_knee": {Target: signals.Sine{Amplitude: 0.1 * float64(i), Frequency: 3}}}
		switch i {
		case 3:
			options.Drives["rear_left_knee"] = sim.Drive{Target: brokenAfter(0.1)}
		case 5:
			options.Springs = []sim.Spring{{A: sim.Frame{Link: "trunk"}, Stiffness: 10}}
		}
		return start(t, robot, true, options)
	}
	var sims []*sim.Sim
	for i := range 12 {
		sims = append(sims, begin(i).Sim)
	}
	rows := make([][]float64, len(sims))
	errs := sim.RunAll(t.Context(), sims, 0.31, 0.0237, func(i int) error { rows[i] = sims[i].Row(rows[i]); return nil })
	for i := range sims {
		alone, want := begin(i), []float64(nil)
		err := alone.Run(t.Context(), 0.31, 0.0237, func() error { want = alone.Row(want); return nil })
		if !slices.Equal(rows[i], want) || (err == nil) != (errs[i] == nil) || (err != nil) != (i == 3) {
			t.Errorf("run %d differs by %g; errors %v and %v", i, testrobots.Mismatch(rows[i], want), errs[i], err)
		}
		if err == nil && !slices.Equal(sims[i].Loads(), alone.Loads()) {
			t.Errorf("run %d has other loads", i)
		}
	}
}
