package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
)

const (
	settlingSteps = 2000
	pathSwing     = 0.3 // rad: an arm's targets move by pathSwing·(1 − cos t)
	stepsPerCall  = 10  // of a batch, on both sides
)

// A task is what a robot is to do in both simulators: stand if it is mobile, else follow a path.
type task struct {
	*robot
	sim    *sim.Sim
	joints []kinematics.Joint // of one axis
	names  []string
	start  []float64
	swing  float64
}

func newTask(r *robot, motion sim.Motion) *task {
	t := &task{robot: r}
	if !r.mobile && motion != sim.Passive {
		t.swing = pathSwing
	}
	options := sim.Options{Motion: motion, Pose: map[string][]float64{}, Drives: map[string]sim.Drive{}}
	for name, q := range r.pose() {
		options.Pose[name] = []float64{q}
		if t.swing != 0 {
			options.Drives[name] = sim.Drive{Target: signals.Sine{
				Offset: q + t.swing, Amplitude: t.swing, Frequency: 1 / (2 * math.Pi), Phase: -math.Pi / 2,
			}}
		}
	}
	t.sim = must(sim.New(r.model(), options))
	t.start = append(t.start, t.sim.Positions()...)
	for _, j := range t.sim.Model().Joints() {
		if j.Type.OneAxis() {
			t.joints, t.names = append(t.joints, j), append(t.names, j.Name)
		}
	}
	return t
}

func (t *task) jointsOf(q []float64) (positions []float64) {
	for _, j := range t.joints {
		positions = append(positions, q[j.Q])
	}
	return positions
}

// passes reports whether the joints are near their targets at that time, and a mobile root upright at its height.
func (t *task) passes(time float64, joints []float64, height, upright float64) bool {
	const angle, drop, tilt = 0.1, 0.02, 0.1 // rad, m, rad
	for i, j := range t.joints {
		if !(math.Abs(joints[i]-t.start[j.Q]-t.swing*(1-math.Cos(time))) < angle) {
			return false
		}
	}
	return !t.mobile || math.Abs(height-t.start[2]) < drop && upright > math.Cos(tilt)
}

func (t *task) peerPasses(p *peer) bool {
	root := p.numbers("root")
	return t.passes(p.numbers("clock")[0], p.numbers("joint", t.names), root[0], root[1])
}

func (t *task) verify(p *peer, time float64, q []float64) {
	if !t.passes(time, t.jointsOf(q), q[2], 1-2*(q[4]*q[4]+q[5]*q[5])) {
		failf("our robot has left its pose after %.3f s: %.3f", time, q)
	}
	if !t.peerPasses(p) {
		failf("MuJoCo's robot has left its pose after %.3f s: %.3f", p.numbers("clock")[0], p.numbers("joint", t.names))
	}
}

func stepper(s *sim.Sim) runner { return loop(func(int) { check(s.Step()) }) }

// passive lets an arm swing under gravity. Its motion is chaotic, so the two sides are compared only at first.
func passive(name string, r *robot) *outcome {
	const comparedSteps = 200
	t := newTask(r, sim.Passive)
	model := newMujoco(r, t.sim, 0)
	reference, accurate := model.start("rk4", 1, 1) // the Euler step, which is timed, is of first order only
	defer reference.stop()
	ours := stepper(t.sim)
	ours.run(comparedSteps)
	accurate.run(comparedSteps)
	agree("the pose", t.jointsOf(t.sim.Positions()), reference.numbers("joint", t.names), 1e-4)

	p, theirs := model.start(model.fastestSolver(func(*peer) bool { return true }), 1, 1)
	defer p.stop()
	return compare(name, counted(ours), theirs)
}

func stand(name string, r *robot) *outcome {
	t := newTask(r, sim.Hold)
	model := newMujoco(r, t.sim, 0)
	p, theirs := model.start(model.fastestSolver(t.peerPasses), 1, 1)
	defer p.stop()
	ours := stepper(t.sim)
	ours.run(settlingSteps)
	theirs.run(settlingSteps)
	o := compare(name, counted(ours), theirs)
	t.verify(p, t.sim.Time(), t.sim.Positions())
	return o
}

// settledBatch returns copies of the task's simulation after it has settled, on so many threads.
func (t *task) settledBatch(copies, threads int) (*sim.Batch, runner) {
	for t.sim.Time() < (settlingSteps-0.5)*preset.Step {
		check(t.sim.Step())
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	b := must(sim.NewBatch(t.sim, copies))
	r := loop(func(int) { b.Step(stepsPerCall) })
	r.items = copies * stepsPerCall
	return b, r
}

// batchStep returns the outcome per step of one robot on all cores, and also reports one core.
func batchStep(name string, r *robot) (allCores *outcome) {
	t := newTask(r, sim.Hold)
	model := newMujoco(r, t.sim, t.swing)
	solver := model.fastestSolver(t.peerPasses)
	for _, threads := range slices.Compact([]int{1, runtime.NumCPU()}) {
		p, theirs := model.start(solver, batchSize, threads)
		defer p.stop()
		p.ask("settle", settlingSteps)
		theirs.least = stepsPerCall
		b, ours := t.settledBatch(batchSize, threads)
		allCores = compare(fmt.Sprintf("%s, threads: %d", name, threads), counted(ours), theirs)
		q, v := make([]float64, len(t.start)), make([]float64, t.sim.Model().NV())
		for i := range b.Len() {
			check(b.Err(i))
		}
		b.State(q, v, batchSize-1)
		t.verify(p, b.Time(), q)
	}
	return allCores
}
