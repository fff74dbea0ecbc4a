// Package sim moves a robot through time: drives, ground contact, force
// elements, sensors and integration, for one robot or for thousands at once.
//
//	robot, err := urdf.Load("arm.urdf", urdf.Options{})
//	model, err := kinematics.NewModel(robot, kinematics.Options{})
//	s, err := sim.New(model, sim.Options{Motion: sim.Test})
//	err = s.Step()
//
// Vectors use the coordinates of package kinematics. Z is up, and the ground is
// z = 0. A slice of the wrong length is a bug in the caller, and panics.
package sim

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Sim is a running simulation. It belongs to one goroutine. The same model,
// options and calls give the same results on one kind of processor.
type Sim struct {
	*setup
	engine   *engine.Engine
	adaptive *adaptive    // nil with fixed steps
	outside  *outside     // nil if the engine does it all
	balance  *balance     // nil unless a sensor needs it
	hard     *hardContact // nil with elasto-gaps

	// The state: all that Save keeps.
	memory     []float64 // the engine's
	extra      []float64 // the elements' states, then the balance's sums
	extraRates []float64 // theirs in the last step
	time       float64
	clock      clock
	controls   int64 // calls of the controller so far
	watches    []watch

	warnings []string
	failure  error

	// What follows from the state, and is worked out on demand.
	probed, located bool
	sampled         float64 // the time of the engine's latest instant
	now             bodies
	turns           turns
	meter           meter
	aheadQ          []float64
	aheadPoses      []spatial.Transform
	gaps            []engine.Contact
}

// New compiles a simulation of the model and puts it in its start state.
func New(model *kinematics.Model, options Options) (*Sim, error) {
	setup, err := newSetup((*tree.Handle)(model).Tree(), options)
	if err != nil {
		return nil, err
	}
	program := engine.Compile(&setup.spec, kernel.Single())
	s := &Sim{
		setup: setup, engine: program.NewEngine(), memory: kernel.Aligned(program.Slots),
		clock: clock{H: setup.options.Step}, warnings: slices.Clone(setup.notes),
		extra: slices.Clone(setup.startExtra), now: newBodies(setup.tree), turns: newTurns(setup.tree, setup.startQ),
		aheadQ: make([]float64, setup.tree.NQ), aheadPoses: make([]spatial.Transform, len(setup.tree.Bodies)),
	}
	if s.balanced {
		s.extra = append(s.extra, 0, 0)
	}
	s.extraRates, s.meter = make([]float64, len(s.extra)), meter{Sim: s, accelerations: make([]spatial.Motion, len(s.tree.Bodies))}
	s.start(s.copy())
	s.watchLimits()
	if s.outside = newOutside(s); s.outside != nil {
		s.engine.Outside = s.outside
	}
	if s.options.Impacts {
		if s.hard, err = newHardContact(s); err != nil {
			return nil, err
		}
	}
	if s.balanced {
		s.balance = newBalance(s)
	}
	if s.options.Tolerance > 0 {
		s.adaptive = newAdaptive(s)
	}
	if err := s.checkColumns(); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Sim) copy() engine.Copy { return engine.Copy{Program: s.engine.Program, Block: s.memory} }

// Model returns the model as it is simulated, with any inertia that was estimated.
func (s *Sim) Model() *kinematics.Model { return (*kinematics.Model)(tree.NewHandle(s.tree)) }

// Options returns the options with the preset's choices filled in.
func (s *Sim) Options() Options { return s.options }

// Kernel names what runs the robot's equations: "scalar" for machine code, or
// "go" for the portable fallback.
func (s *Sim) Kernel() string { return s.engine.Backend().String() }

// Time returns the simulated time, in s.
func (s *Sim) Time() float64 { return s.time }

// Positions returns q. Like the slices of the next three methods it belongs to
// the simulation: do not change it, and copy it to keep it past the next call
// that advances or sets anything.
func (s *Sim) Positions() []float64 { return slices.Clip(s.engine.Q.Of(s.memory)) }

// Velocities returns v.
func (s *Sim) Velocities() []float64 { return slices.Clip(s.engine.V.Of(s.memory)) }

// Accelerations returns the rate of change of v.
func (s *Sim) Accelerations() []float64 { return slices.Clip(s.probe().Acceleration) }

// Torques returns what the drives supply, by velocity coordinate.
func (s *Sim) Torques() []float64 { return slices.Clip(s.probe().Tau) }

// Warnings returns what was assumed and which limits were passed, oldest first.
func (s *Sim) Warnings() []string { return slices.Clip(s.warnings) }

func (s *Sim) warnOnce(text string) {
	if text != "" && !slices.Contains(s.warnings, text) {
		s.warnings = append(s.warnings, text)
	}
}

// SetState replaces the positions and velocities, and so ends a failure. Time
// and the drives' targets stay as they are.
func (s *Sim) SetState(q, v []float64) {
	s.setState(s.copy(), q, v)
	if s.hard != nil {
		s.hard.Held = s.hard.Held[:0]
	}
	s.failure = nil
	s.changed()
}

func (s *setup) setState(c engine.Copy, q, v []float64) {
	checkLength("q", len(q), s.tree.NQ)
	checkLength("v", len(v), s.tree.NV)
	c.Set(c.Q.Start, q...)
	c.Set(c.V.Start, v...)
	c.Forget()
}

func checkLength(name string, got, want int) {
	if got != want {
		panic(fmt.Sprintf("sim: %s has length %d, want %d", name, got, want))
	}
}

// changed notes that the state or a target was set from outside.
func (s *Sim) changed() {
	s.probed, s.located = false, false
	if s.adaptive != nil {
		s.adaptive.stale = true
	}
}

// probe works out the forces and accelerations of the present state. It leaves
// no trace, so results do not depend on how often they are looked at.
func (s *Sim) probe() engine.Instant {
	if !s.probed {
		s.sampleSignals(s.time)
		s.leadServos()
		s.engine.Probe(s.memory, s.options.Step)
		s.probed = true
	}
	return s.engine.Instant()
}

// locate works out the bodies' present poses and velocities.
func (s *Sim) locate() {
	if !s.located {
		s.now.update(s.Positions(), s.Velocities())
		s.located = true
	}
}

// Step advances by the fixed step; with an adaptive integrator, by the control
// period. It allocates nothing. After an error the state is no longer usable.
func (s *Sim) Step() error {
	if s.adaptive != nil {
		return s.advance(context.Background(), s.time+s.options.ControlPeriod, math.Inf(1))
	}
	next := s.clock
	if next.H != s.options.Step {
		next = clock{Origin: next.now(), H: s.options.Step}
	}
	next.Count++
	return s.advance(context.Background(), next.now(), math.Inf(1))
}

// Run advances by duration seconds. It calls record, which may be nil, now, after
// every interval, and at the end; an interval of 0 leaves out those between. It
// stops early with the error of the context, the controller or record, or when
// the state is lost.
func (s *Sim) Run(ctx context.Context, duration, interval float64, record func() error) error {
	times, err := outputTimes(s.time, duration, interval)
	if err != nil {
		return err
	}
	end := s.time + duration
	if err := s.checkSignals(end); err != nil {
		return err
	}
	for stop := range times {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.advance(ctx, stop, end); err != nil {
			return err
		}
		if record != nil {
			if err := record(); err != nil {
				return err
			}
		}
	}
	return nil
}

// advance moves to the time stop, and calls the controller whenever it is due,
// also on arrival. An adaptive integrator may look ahead as far as horizon.
func (s *Sim) advance(ctx context.Context, stop, horizon float64) error {
	for s.failure == nil {
		next, ahead := stop, horizon
		if period := s.options.ControlPeriod; s.options.Controller != nil {
			due := float64(s.controls) * period
			if due <= s.time+slack*period {
				s.controls = int64(s.time/period+slack) + 1
				if err := s.options.Controller(s); err != nil {
					return err
				}
				continue
			}
			if ahead = min(horizon, due); due < stop-slack*period {
				next = due
			}
		}
		if s.time >= stop {
			return nil
		}
		integrate := s.stepTo
		if s.adaptive != nil {
			integrate = func(ctx context.Context, next float64) error { return s.adaptive.advance(ctx, next, max(next, ahead)) }
		}
		if err := integrate(ctx, next); err != nil {
			return err
		}
	}
	return s.failure
}

// stepTo takes fixed steps to the time stop.
func (s *Sim) stepTo(ctx context.Context, stop float64) error {
	steps, longer := s.clock.plan(stop, s.options.Step)
	if longer {
		clear(s.engine.A.Of(s.memory))
	}
	if s.time == 0 && len(s.watches) > 0 {
		s.checkLimits(s.Torques())
	}
	for ; steps > 0; steps-- {
		if steps%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if s.failure = s.step(); s.failure != nil {
			return s.failure
		}
	}
	s.time = stop
	return nil
}

// step takes one fixed step.
func (s *Sim) step() error {
	middle, parts := s.clock.middle(), s.copy().Parts(s.clock.H)
	h := s.clock.H / float64(parts)
	s.clock.Count++
	s.time, s.probed, s.located = s.clock.now(), false, false
	for part := range parts {
		s.sampleSignals(middle + engine.PartMiddle(s.clock.H, part, parts))
		if s.balance != nil { // which reads the step's forces
			s.engine.FullStep(s.memory, h)
		} else {
			s.engine.Step(s.memory, h)
		}
		if s.copy().Lost() {
			return s.lost(s.copy(), s.time)
		}
		if len(s.extra) > 0 {
			s.findExtraRates(s.extraRates)
			floats.AddScaled(s.extra, h, s.extraRates)
		}
		if s.hard != nil {
			s.hard.finish()
		}
		s.closeLoops()
	}
	s.checkLimits(s.engine.Tau.Of(s.memory))
	return nil
}

// findExtraRates writes the rates of the extra state in the engine's latest instant.
func (s *Sim) findExtraRates(rates []float64) {
	if s.outside != nil {
		copy(rates, s.outside.rates)
	}
	if s.balance != nil {
		s.balance.powers(rates)
	}
}

func (s *Sim) closeLoops() {
	if s.outside != nil && s.outside.closure != nil {
		s.outside.closure.project()
	}
}
