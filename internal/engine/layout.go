package engine

import (
	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
)

// Span is a run of slots. Slot i of lane l is at i·lanes + l.
type Span struct{ Start, Len int }

// Of returns the span's part of the memory of a single lane.
func (s Span) Of(memory []float64) []float64 { return memory[s.Start : s.Start+s.Len] }

// allocator hands out consecutive slots.
type allocator int

func (a *allocator) take(n int) Span {
	span := Span{int(*a), n}
	*a += allocator(n)
	return span
}

// Layout is the memory of one copy of the robot: all that lasts between steps.
// Spans other than Q are indexed by velocity coordinate.
type Layout struct {
	Q, V         Span
	A, Tau       Span // the last step's acceleration, and what the drives supplied
	Target, Rate Span // of the drives, at the middle of the coming step

	PeakTau, PeakSpeed Span
	TauSquared         Span // ∫τ² dt

	size, turning int // Σ|v|, and the fastest turn of a joint, after the last step

	pause int // steps until the next glide

	State Span // all of the above; the rest are parameters
	Slots int

	gravity, normal Span
	inertias        []Span // by body
	axes            []Span // see axisDamping
	laws            []Span // by shape; see lawStiffness
}

// Parameters of an axis.
const (
	axisDamping = iota
	axisArmature
	axisFriction
	axisSpring
	axisRest
	axisLower
	axisUpper
	axisStopStiffness
	axisStopDamping
	axisStiffness
	axisServoDamping
	axisBrake // the position error is capped at this times its own root
	axisEffort
	axisSpeed
	axisSpeedGain
	axisNegligible // a force too small to iterate for
	axisParameters
)

// Parameters of a shape.
const (
	lawStiffness = iota
	lawDamping
	lawFriction
	lawNegligible
	lawParameters
)

func newLayout(s *Spec, axes []axis) Layout {
	var a allocator
	nq, nv := s.Tree.NQ, s.Tree.NV
	l := Layout{
		Q: a.take(nq), V: a.take(nv), A: a.take(nv), Tau: a.take(nv), Target: a.take(nv), Rate: a.take(nv),
		PeakTau: a.take(nv), PeakSpeed: a.take(nv), TauSquared: a.take(nv),
	}
	l.size, l.turning, l.pause = a.take(1).Start, a.take(1).Start, a.take(1).Start
	l.State = Span{0, int(a)}
	l.gravity, l.normal = a.take(3), a.take(3)
	l.inertias = make([]Span, len(s.Tree.Bodies))
	for i := range l.inertias {
		if s.weighs(i) {
			l.inertias[i] = a.take(symbolic.InertiaLen)
		}
	}
	for range axes {
		l.axes = append(l.axes, a.take(axisParameters))
	}
	for range s.Shapes {
		l.laws = append(l.laws, a.take(lawParameters))
	}
	l.Slots = int(a)
	return l
}

// The work area holds what kernels hand to each other within a step. It starts
// with these slots.
const (
	workStep          = iota // h
	workCarry                // ½ in a step; 0 in a probe, which stays at the present state
	workSolves               // so far in this step
	workActive               // 1 in lanes that are still iterating
	workUnsettled            // 1 in lanes that failed the check
	workStale                // 1 in lanes whose friction rests on normal forces that are off
	workRefresh              // 1 in lanes that are to take the new ones
	workStopClearance        // negative in lanes that may touch a joint stop
	workHeader
)

// workLayout places the rest. The new velocity is guess + h·change.
type workLayout struct {
	middle        Span // the positions at the middle of the step
	guess, change Span
	base          Span // the acceleration that goes with guess
	acceleration  Span // base + change
	tau           Span // of the drives
	external      Span // joint forces from outside the engine
	applied       Span // all joint forces at guess, less rotor inertia times base
	diagonal      Span
	response      Span // in and out of Respond

	joints []Span // by body: symbolic.JointValues
	needed []Span // by body
	lines  []Span // by axis; see lineCommand
	ground []groundBody
	slots  int
}

// Lines of an axis, each a force and a slope, and then one flag.
const (
	lineCommand  = 2 * iota // the drive before its limits
	lineDrive               // and after
	lineFriction            // dry
	lineStop
	lineStopClipped
	lineSlots = lineStopClipped + 1
)

// groundBody is a body that has shapes.
type groundBody struct {
	body   int
	shapes []int
	bounds contacts.Bounds
	slots  Span // see bodyNormal

	shapesKernel *kernel.Program // gives each shape's clearance; nil if there is only one
}

// Slots of a groundBody, all in its own frame.
const (
	bodyNormal    = 0  // of the ground
	bodyHeight    = 3  // of the origin above the ground
	bodyReach     = 4  // how far the body could travel in a step
	bodyClearance = 5  // of the lowest corner of its bounds, less that
	bodyGuess     = 6  // its velocity at guess
	bodyChange    = 12 // its velocity is that + h·this
	bodyForce     = 18 // of all its contacts, at guess
	bodyInertia   = 24 // that they add: an upper triangle, by rows
	bodySlots     = 45
)

// Slots of a point near the ground, in its body's frame.
const (
	pointPlace    = 0
	pointGap      = 3
	pointNormal   = 4  // the line of the normal force
	pointClipped  = 6  // 1 if that line has the damper at its upper bound
	pointFriction = 7  // the six values of a frictionLine
	pointForce    = 13 // as applied in the last solve
	pointSlots    = 16
)

func newWorkLayout(s *Spec, axes []axis) workLayout {
	a := allocator(workHeader)
	nv := s.Tree.NV
	w := workLayout{
		middle: a.take(s.Tree.NQ), guess: a.take(nv), change: a.take(nv), base: a.take(nv), acceleration: a.take(nv),
		tau: a.take(nv), external: a.take(nv), applied: a.take(nv), diagonal: a.take(nv),
	}
	for i := range s.Tree.Bodies {
		w.joints = append(w.joints, a.take(symbolic.JointValueCount(&s.Tree.Bodies[i])))
		w.needed = append(w.needed, a.take(6))
	}
	for range axes {
		w.lines = append(w.lines, a.take(lineSlots))
	}
	index := map[int]int{}
	for i, shape := range s.Shapes {
		k, known := index[shape.Body]
		if !known {
			k, index[shape.Body] = len(w.ground), len(w.ground)
			w.ground = append(w.ground, groundBody{body: shape.Body, bounds: shape.Bounds, slots: a.take(bodySlots)})
		}
		w.ground[k].shapes = append(w.ground[k].shapes, i)
		w.ground[k].bounds = w.ground[k].bounds.Union(shape.Bounds)
	}
	w.response = a.take(nv)
	w.slots = int(a)
	return w
}
