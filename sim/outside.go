package sim

import (
	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/engine"
)

// outside adds to a step what the compiled engine does not know: force elements,
// gravity fields, loops and hard contact. Its fields describe the engine's latest instant.
type outside struct {
	sim *Sim
	bodies

	driven, elastic, weights []wrench // of Forces, Springs and gravity
	fieldEnergy              float64
	elementForce             []float64 // by velocity coordinate
	state, rates             []float64 // of the elements

	stiff      *stiffSprings // nil if there are none
	closure    *closure      // likewise
	change     []float64
	responding func(dst, tau []float64) // respond, made once
}

func newOutside(s *Sim) *outside {
	o := &s.options
	if len(s.forces)+len(s.springs)+len(o.Elements)+len(s.tree.Loops)+len(s.gravity.inField)+len(s.gravity.attracting) == 0 && !o.Impacts {
		return nil
	}
	out := &outside{
		sim: s, bodies: newBodies(s.tree), elementForce: make([]float64, s.tree.NV), change: make([]float64, s.tree.NV),
		state: make([]float64, len(s.startExtra)), rates: make([]float64, len(s.startExtra)),
	}
	out.stiff, out.responding = newStiffSprings(s, &out.bodies), out.respond
	if len(s.tree.Loops) > 0 {
		out.closure = newClosure(s, out.responding)
	}
	return out
}

// Push applies the forces.
func (o *outside) Push(now engine.Instant) {
	s := o.sim
	o.driven, o.elastic = o.driven[:0], o.elastic[:0]
	if len(s.forces)+len(s.springs)+len(s.gravity.inField)+len(s.gravity.attracting) > 0 {
		o.update(now.Q, now.V)
	}
	for i := range s.forces {
		on, from := s.forces[i].act(s.sampled, &o.bodies)
		o.driven = append(o.driven, on, from)
	}
	for i := range s.springs {
		a, b := s.springs[i].act(&o.bodies)
		o.elastic = append(o.elastic, a, b)
	}
	o.weights, o.fieldEnergy = s.gravity.act(o.weights[:0], &o.bodies)
	for _, list := range [...][]wrench{o.driven, o.elastic, o.weights} {
		for _, w := range list {
			o.addTo(now.Force, w)
		}
	}
	o.applyElements(now)
	if s.hard != nil {
		s.hard.push(now, &o.bodies)
	}
	if o.stiff != nil {
		o.stiff.begin(now)
	}
	if o.closure != nil {
		o.closure.begin(now)
	}
}

func (o *outside) applyElements(now engine.Instant) {
	s := o.sim
	if len(s.options.Elements) == 0 {
		return
	}
	// As for velocities, the last rates carry the state to the middle of the step.
	floats.AddScaledTo(o.state, s.extra[:len(o.state)], now.Lead, s.extraRates[:len(o.state)])
	clear(o.elementForce)
	clear(o.rates)
	from := 0
	for _, element := range s.options.Elements {
		to := from + len(element.Start)
		element.Apply(o.elementForce, o.rates[from:to:to], s.sampled, now.Q, now.V, o.state[from:to:to])
		from = to
	}
	floats.Add(now.Force, o.elementForce)
}

// Constrain adds the loops' forces, and the implicit part of stiff springs.
func (o *outside) Constrain(now engine.Instant) bool {
	stiff := o.stiff != nil && now.Lead > 0
	if !stiff && o.closure == nil {
		return false
	}
	a := now.Acceleration
	if stiff {
		o.stiff.factor()
		o.stiff.settle(now, a, o.elastic)
	}
	if o.closure != nil {
		force := o.closure.hold(a)
		floats.Add(now.Force, force)
		if stiff { // the springs answer to that force in turn
			copy(o.change, force)
			o.sim.engine.Respond(o.change)
			floats.Add(a, o.change)
			o.stiff.settle(now, a, o.elastic)
		}
	}
	return true
}

// respond writes the acceleration that a joint force would add.
func (o *outside) respond(dst, tau []float64) {
	copy(dst, tau)
	o.sim.engine.Respond(dst)
	if o.stiff != nil && o.sim.engine.Instant().Lead > 0 {
		o.stiff.resist(dst)
	}
}
