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
	"fmt"
	"slices"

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
