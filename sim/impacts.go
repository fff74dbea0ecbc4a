package sim

import (
	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/impacts"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// hardContact joins the impulse solver to a simulation's steps.
type hardContact struct {
	*impacts.World
	sim      *Sim
	dynamics *plain.Dynamics
	fixed    []bool // prescribed coordinates
	shift    []float64
	wrenches []wrench
	yielding func(dst, tau []float64) // dynamics.InverseMass, made once
}

func newHardContact(s *Sim) (*hardContact, error) {
	h := &hardContact{sim: s, dynamics: plain.NewDynamics(s.tree), fixed: s.prescribed(), shift: make([]float64, s.tree.NV)}
	h.yielding = h.dynamics.InverseMass
	var err error
	h.World, err = impacts.New(impacts.Scene{
		Tree: s.tree, Ground: s.touching, Spheres: s.spheres, Normal: s.spec.Normal,
		Gravity: s.spec.Gravity.Norm(), Start: s.startQ, Yield: h.yield,
	})
	return h, err
}

func (h *hardContact) yield(forces [][]float64, sudden bool) {
	o := h.sim.outside
	respond := o.responding
	// A singular mass matrix leaves only the step's own, which stiff forces fill.
	if sudden && h.dynamics.Factor(h.sim.engine.Instant().Q, h.fixed) == nil {
		respond = h.yielding
	}
	if o.closure != nil {
		o.closure.loops.Factor(h.fixed, respond)
	}
	for _, force := range forces {
		if respond(force, force); o.closure != nil {
			o.closure.loops.Correct(force, nil, nil)
		}
	}
}

// push starts a step. A probe only gets the forces that the last one ended with.
func (h *hardContact) push(now engine.Instant, bodies *bodies) {
	if now.Lead > 0 {
		h.Begin(now.Force, now.Q, now.V, now.Step)
		return
	}
	bodies.update(now.Q, now.V)
	h.wrenches = h.appendWrenches(h.wrenches[:0])
	for _, w := range h.wrenches {
		bodies.addTo(now.Force, w)
	}
}

// finish corrects the step that the engine has just taken.
func (h *hardContact) finish() {
	s := h.sim
	work := h.Resolve(s.Velocities(), h.shift, s.engine.Instant().Acceleration)
	plain.Integrate(s.Positions(), s.tree, s.Positions(), h.shift, 1)
	if s.balance != nil {
		s.balance.sums(s.extra)[1] += work
	}
}

func (h *hardContact) appendWrenches(dst []wrench) []wrench {
	for _, held := range h.Held {
		dst = append(dst, wrench{int(held.Frames[0]), held.Point, spatial.Force{Linear: held.Force}})
		if held.Frames[1] >= 0 {
			dst = append(dst, wrench{int(held.Frames[1]), held.Point, spatial.Force{Linear: held.Force.Scale(-1)}})
		}
	}
	return dst
}
