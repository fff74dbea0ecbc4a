package sim

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/kernel/native"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Batch is many copies of one simulation, stepped together in the processor's
// vector lanes on all its cores. A copy gives the very bits that a [Sim] would,
// whatever its place in the batch and the number of cores. Copies are numbered
// from 0, share the time and the drives' signals, and give no warnings.
//
// A batch belongs to one goroutine. Stepping, reading and writing allocate nothing.
type Batch struct {
	*setup
	program  *engine.Program
	memory   []float64 // blocks of one copy per lane
	failures []error
	clock    clock
	origin   []float64         // the state that Reset returns to
	masses   map[int][]float64 // by frame, by copy: those that SetMass has changed

	crew    *crew
	engines []*engine.Engine // by worker
	job     rollout
	samples *samples // of the job's first steps
}

// rollout is the work of one call. Step has one knot, and no targets or states.
type rollout struct {
	ctx             context.Context
	states, targets []float64
	knots, steps    int
}

// CanBatch returns nil if [NewBatch] and [RunAll] can step s in vector lanes, and
// otherwise the reason why not. Given others, it also says why RunAll would not
// put them all beside s.
func (s *Sim) CanBatch(others ...*Sim) error {
	switch {
	case s.adaptive != nil:
		return errors.New("an adaptive step differs from copy to copy")
	case s.options.Controller != nil:
		return errors.New("a controller steers one simulation")
	case s.hard != nil:
		return errors.New("hard impacts are not vectorised")
	case s.outside != nil:
		return errors.New("loops, force elements and gravity fields are not vectorised")
	case s.balanced:
		return errors.New("the energy balance is not vectorised")
	}
	for _, other := range others {
		switch err := other.CanBatch(); {
		case err != nil:
			return err
		case other.engine.Structure() != s.engine.Structure():
			return errors.New("they differ in what is compiled in, such as dimensions, kinds of drive, or which joints have friction")
		case other.options.Step != s.options.Step || other.clock != s.clock:
			return errors.New("they differ in their step or time")
		}
	}
	return nil
}

// NewBatch returns so many copies of a simulation in its present state. It uses
// as many cores as GOMAXPROCS now allows.
func NewBatch(s *Sim, copies int) (*Batch, error) {
	if err := s.CanBatch(); err != nil {
		return nil, fmt.Errorf("cannot make a batch: %w", err)
	}
	if copies < 1 {
		return nil, fmt.Errorf("cannot make a batch of %d copies", copies)
	}
	b := &Batch{
		setup: s.setup, program: s.engine.Widened(kernel.Widest()),
		failures: make([]error, copies), masses: map[int][]float64{},
	}
	b.memory, b.origin = kernel.Aligned(b.blocks()*b.program.BlockLen()), make([]float64, b.program.State.Len)
	for i := range b.blocks() * b.program.Lanes() { // spare lanes too, so that they idle on real numbers
		b.lane(i).Set(0, s.memory...)
	}
	for range min(runtime.GOMAXPROCS(0), b.blocks()) {
		b.engines = append(b.engines, b.program.NewEngine())
	}
	b.crew, b.samples = newCrew(len(b.engines), b.runBlock), newSamples(b.program, s.signals, len(b.engines))
	return b, b.Restart(s)
}

func (b *Batch) blocks() int { return (b.Len() + b.program.Lanes() - 1) / b.program.Lanes() }

func (b *Batch) lane(i int) engine.Copy {
	lanes, size := b.program.Lanes(), b.program.BlockLen()
	return engine.Copy{Program: b.program, Block: b.memory[i/lanes*size:][:size], Lane: i % lanes}
}

func (b *Batch) copy(i int) engine.Copy {
	if i < 0 || i >= b.Len() {
		panic(fmt.Sprintf("sim: copy %d of a batch of %d", i, b.Len()))
	}
	return b.lane(i)
}

// Len returns the number of copies.
func (b *Batch) Len() int { return len(b.failures) }

// Time returns the simulated time, in s.
func (b *Batch) Time() float64 { return b.clock.now() }

// Kernel names what runs the copies: "avx512", "avx2", "scalar" or "go".
func (b *Batch) Kernel() string { return b.program.Backend().String() }

// Err returns a *[DivergedError] if a copy's state is lost. The others go on.
func (b *Batch) Err(copy int) error { return b.failures[copy] }

// Restart gives the batch the time of s, and every copy its state and targets.
// Masses, friction and gains stay. s must have the model and options of the
// simulation that the batch was made from.
func (b *Batch) Restart(s *Sim) error {
	if s.engine.Structure() != b.program.Structure() {
		return errors.New("cannot restart a batch from a simulation of another model, or of other options")
	}
	copy(b.origin, s.memory)
	if b.clock = s.clock; b.clock.H != b.options.Step {
		b.clock = clock{Origin: s.time, H: b.options.Step}
	}
	for i := range b.Len() {
		b.Reset(i)
	}
	return nil
}

// Reset puts a copy back in the state and targets with which the batch was made
// or last restarted. Time goes on.
func (b *Batch) Reset(copy int) {
	b.copy(copy).Set(0, b.origin...)
	b.failures[copy] = nil
}

// State writes a copy's positions and velocities into q and v.
func (b *Batch) State(q, v []float64, copy int) {
	checkLength("q", len(q), b.tree.NQ)
	checkLength("v", len(v), b.tree.NV)
	c := b.copy(copy)
	c.Read(q, c.Q.Start)
	c.Read(v, c.V.Start)
}

// Torques writes what a copy's drives supplied during the last step into tau.
func (b *Batch) Torques(tau []float64, copy int) {
	checkLength("tau", len(tau), b.tree.NV)
	b.copy(copy).Read(tau, b.program.Tau.Start)
}

// SetState is [Sim.SetState] for one copy.
func (b *Batch) SetState(copy int, q, v []float64) {
	b.setState(b.copy(copy), q, v)
	b.failures[copy] = nil
}

// SetTargets is [Sim.SetTargets] for one copy.
func (b *Batch) SetTargets(copy int, targets []float64) {
	checkLength("targets", len(targets), b.tree.NV)
	c := b.copy(copy)
	for _, v := range b.settable {
		c.Set(c.Target.Start+v, targets[v])
	}
}

// SetMass gives a link of one copy another mass, in kg, and scales its inertia
// along. A link that had none becomes a point mass. The gains stay.
func (b *Batch) SetMass(copy int, link string, mass float64) error {
	c := b.copy(copy)
	frame, err := b.frame(link)
	if err = errors.Join(err, notNegative("the mass", mass)); err != nil {
		return err
	}
	if b.masses[frame] == nil {
		b.masses[frame] = slices.Repeat([]float64{b.tree.Robot.Links[frame].Inertial.Mass}, b.Len())
	}
	b.masses[frame][copy] = mass

	body := b.tree.Frames[frame].Body
	var sum spatial.Inertia
	for i := range b.tree.Frames {
		if b.tree.Frames[i].Body != body {
			continue
		}
		inertia := b.tree.Robot.Links[i].Inertial.Inertia()
		if masses := b.masses[i]; masses != nil {
			if inertia.Mass > 0 {
				inertia.Tensor = inertia.Tensor.Scale(masses[copy] / inertia.Mass)
			}
			inertia.Mass = masses[copy]
		}
		sum = sum.Add(b.tree.Frames[i].BodyFromFrame.ApplyInertia(inertia))
	}
	c.SetInertia(body, sum)
	return nil
}

// SetFriction gives every ground contact of one copy a friction coefficient.
func (b *Batch) SetFriction(copy int, friction float64) error {
	c := b.copy(copy)
	if err := notNegative("the friction coefficient", friction); err != nil {
		return err
	}
	for shape := range b.spec.Shapes {
		c.SetFriction(shape, friction)
	}
	return nil
}

// SetGains gives a servo of one copy the gains that [Drive] describes.
func (b *Batch) SetGains(copy int, joint string, stiffness, damping float64) error {
	c := b.copy(copy)
	j, err := b.joint(joint)
	if err != nil {
		return err
	}
	kind := PositionDrive
	if drive := b.spec.Drives[j]; drive == engine.Velocity {
		kind = VelocityDrive
	} else if drive != engine.Position {
		return fmt.Errorf("joint %q has no servo", joint)
	}
	if err := checkGains(kind, stiffness, damping); err != nil {
		return fmt.Errorf("joint %q: %w", joint, err)
	}
	gains := b.spec.Gains[j]
	if stiffness == 0 && damping == 0 {
		gains = b.ownGains[j]
	} else {
		tune(&gains, stiffness, damping)
	}
	c.SetGains(j, &gains)
	return nil
}

// Step advances every copy by so many fixed steps. Several at a time are faster
// than one by one.
func (b *Batch) Step(steps int) {
	for ; steps > 0; steps -= sampledSteps {
		b.run(rollout{ctx: context.Background(), knots: 1, steps: min(steps, sampledSteps)})
	}
}

// Rollout plays one control sequence on each copy, from its present state. Each
// knot of a sequence sets the targets, holds them for so many steps, and gives
// the state then. targets is laid out by copy, knot and velocity coordinate.
// states, unless nil, is laid out by copy and knot, with q followed by v.
//
// If the context ends it, the copies are at different times until [Batch.Restart].
func (b *Batch) Rollout(ctx context.Context, states, targets []float64, knots, steps int) error {
	checkLength("targets", len(targets), b.Len()*knots*b.tree.NV)
	if states != nil {
		checkLength("states", len(states), b.Len()*knots*(b.tree.NQ+b.tree.NV))
	}
	b.run(rollout{ctx, states, targets, knots, max(steps, 0)})
	return ctx.Err()
}

func (b *Batch) run(job rollout) {
	now := b.clock
	for step := range min(job.knots*job.steps, sampledSteps) {
		b.samples.take(step, now.middle())
		now.Count++
	}
	b.job = job
	b.crew.run(b.blocks())
	b.job = rollout{}
	b.clock.Count += int64(job.knots) * int64(job.steps)
}

// runBlock does the whole job for one block, which so stays in the cache. Meanwhile it
// fetches the next, a share each step: a whole block at once would stall the processor.
func (b *Batch) runBlock(worker, block int) {
	e, job, now := b.engines[worker], &b.job, b.clock
	from := block * e.Lanes()
	to, memory := min(from+e.Lanes(), b.Len()), b.lane(from).Block
	nv, size := b.tree.NV, b.tree.NQ+b.tree.NV
	next := b.memory[(block+1)*len(memory) : min((block+2)*len(memory), len(b.memory))]
	share := len(next)/max(1, job.knots*job.steps) + 1
	for knot := 0; knot < job.knots && job.ctx.Err() == nil; knot++ {
		for i := from; i < to && job.targets != nil; i++ {
			b.SetTargets(i, job.targets[(i*job.knots+knot)*nv:][:nv])
		}
		for range job.steps {
			fetched := min(share, len(next))
			native.Prefetch(next[:fetched])
			next = next[fetched:]
			e.StepLanes(memory, now.H, func(memory []float64, offset float64) {
				row := int(now.Count - b.clock.Count)
				if offset != 0 || row >= sampledSteps {
					row = sampledSteps + worker
					b.samples.take(row, now.middle()+offset)
				}
				b.samples.aim(memory, row)
			})
			if now.Count++; !e.AnyLost(memory) {
				continue
			}
			for i := from; i < to; i++ {
				if c := (engine.Copy{Program: b.program, Block: memory, Lane: i - from}); c.Lost() && b.failures[i] == nil {
					b.failures[i] = b.lost(c, now.now())
				}
			}
		}
		for i := from; i < to && job.states != nil; i++ {
			b.lane(i).Read(job.states[(i*job.knots+knot)*size:][:size], e.Q.Start)
		}
	}
}
