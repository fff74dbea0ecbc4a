package sim

import (
	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// energies is what is stored, in J. elastic is in every spring, those of joints,
// stops and contacts too.
type energies struct{ kinetic, gravity, elastic float64 }

func (s *Sim) energies() (e energies) {
	s.locate()
	q, v := s.Positions(), s.Velocities()
	for i := 1; i < len(s.tree.Bodies); i++ {
		b, pose := &s.tree.Bodies[i], &s.now.poses[i]
		back := pose.Rotation.Transpose()
		motion := spatial.Motion{Angular: back.Apply(s.now.motions[i].Angular), Linear: back.Apply(s.now.motions[i].Linear)}
		e.kinetic += motion.Dot(b.Inertia.Apply(motion)) / 2
		e.gravity -= b.Inertia.Mass * s.spec.Gravity.Dot(pose.Apply(b.Inertia.Center))
		for _, rate := range v[b.V : b.V+b.Dofs()] {
			e.kinetic += b.Armature * square(b.Multiplier*rate) / 2
		}
		if b.Kind == tree.Ball {
			continue
		}
		j, at := &s.tree.Joints[b.Joint], b.Multiplier*q[b.Q]+b.Offset
		e.elastic += j.Stiffness * square(at-j.RestPosition) / 2
	}
	e.elastic += s.gapEnergy()
	for i := range s.springs {
		_, _, _, length := s.springs[i].span(&s.now)
		e.elastic += s.springs[i].Stiffness * square(length-s.springs[i].Length) / 2
	}
	if s.outside != nil {
		s.probe()
		e.gravity += s.outside.fieldEnergy
	}
	return e
}

// gapEnergy returns what stops and contacts hold. A fixed step solves for their
// depth half a step past its end, so that is the depth that goes with the velocity.
func (s *Sim) gapEnergy() (energy float64) {
	q := s.aheadQ
	plain.Integrate(q, s.tree, s.Positions(), s.Velocities(), s.clock.H/2)
	for i := range s.tree.Joints {
		if j := &s.tree.Joints[i]; s.spec.HasStops(i) {
			energy += s.spec.Gains[i].StopStiffness * square(q[j.Q]-preset.Clip(j, q[j.Q])) / 2
		}
	}
	if len(s.spec.Shapes) > 0 {
		plain.Poses(s.aheadPoses, s.tree, q)
	}
	for i := range s.spec.Shapes {
		shape := &s.spec.Shapes[i]
		shape.Gaps(&s.aheadPoses[shape.Body], s.spec.Normal, 0, func(gap float64) { energy += shape.Law.Energy(-gap) })
	}
	return energy
}

func square(x float64) float64 { return x * x }

// balance adds up work. Its two sums end the simulation's extra state: the work
// of what supplies energy, and of the passive forces, springs and all.
type balance struct {
	sim          *Sim
	bodies       bodies
	armatures    []float64
	mean, force  []float64 // by velocity coordinate
	contacts     []wrench
	startElastic float64
}

func newBalance(s *Sim) *balance {
	return &balance{
		sim: s, bodies: newBodies(s.tree), armatures: symbolic.Armatures(s.tree),
		mean: make([]float64, s.tree.NV), force: make([]float64, s.tree.NV), startElastic: s.energies().elastic,
	}
}

// sums returns the part of an extra state, or of its rates, that is the balance's.
func (b *balance) sums(extra []float64) []float64 { return extra[len(extra)-2:] }

// totals returns what was supplied and lost, given what the springs now hold.
func (b *balance) totals(elastic float64) (supplied, lost float64) {
	sums := b.sums(b.sim.extra)
	return sums[0], -sums[1] - (elastic - b.startElastic)
}

// powers writes the rates of the sums in the engine's latest instant. Over a
// step, a force works at the mean of the old and the new velocity, of which the
// simulation has the new.
func (b *balance) powers(extraRates []float64) {
	s := b.sim
	now := s.engine.Instant()
	floats.AddScaledTo(b.mean, s.Velocities(), -now.Lead, now.Acceleration)
	b.bodies.update(now.Q, b.mean)

	supplied, passive := floats.Dot(now.Tau, b.mean), 0.0
	s.engine.PassiveForces(b.force)
	for k, v := range b.mean {
		passive += (b.force[k] + b.armatures[k]*now.Acceleration[k]) * v
	}
	power := func(wrenches []wrench) (sum float64) {
		for _, w := range wrenches {
			sum += b.bodies.power(w)
		}
		return sum
	}
	b.contacts = s.gapWrenches(b.contacts[:0], &b.bodies)
	passive += power(b.contacts)
	if o := s.outside; o != nil {
		supplied, passive = supplied+power(o.driven)+floats.Dot(o.elementForce, b.mean), passive+power(o.elastic)
	}
	sums := b.sums(extraRates)
	sums[0], sums[1] = supplied, passive
}
