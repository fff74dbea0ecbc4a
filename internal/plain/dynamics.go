package plain

import (
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Dynamics is the scratch space of the dynamics algorithms, for one goroutine.
// A nil velocity or acceleration stands for zeros in all its methods.
type Dynamics struct {
	Gravity spatial.Vec3 // m/s²; none until it is set

	tree *tree.Tree

	// Written by move.
	pose     []spatial.Transform
	velocity []spatial.Motion
	own      []spatial.Inertia // in the world's axes

	// Written by newtonEuler.
	acceleration []spatial.Motion // with gravity, as if the world accelerated upward
	force        []spatial.Force  // that the joint passes to the subtree

	// Written by gather: sums over each subtree.
	composite, compositeRate []inertia
	momentum                 []spatial.Force

	solver
	residual []float64
}

// NewDynamics returns scratch space for t.
func NewDynamics(t *tree.Tree) *Dynamics {
	n := len(t.Bodies)
	d := &Dynamics{
		tree: t, pose: make([]spatial.Transform, n), velocity: make([]spatial.Motion, n), own: make([]spatial.Inertia, n),
		acceleration: make([]spatial.Motion, n), force: make([]spatial.Force, n),
		composite: make([]inertia, n), compositeRate: make([]inertia, n), momentum: make([]spatial.Force, n),
		residual: make([]float64, t.NV),
	}
	d.solver = newSolver(t, d.pose, d.own)
	return d
}

// armature is what a body's rotor adds to the mass matrix's diagonal.
func armature(b *tree.Body) float64 { return b.Armature * b.Multiplier * b.Multiplier }

func (d *Dynamics) move(q, v []float64) {
	Poses(d.pose, d.tree, q)
	Velocities(d.velocity, d.tree, d.pose, v)
	for i := range d.own {
		d.own[i] = spatial.Transform{Rotation: d.pose[i].Rotation}.ApplyInertia(d.tree.Bodies[i].Inertia)
	}
}

// Inverse writes the torques that give the accelerations a.
func (d *Dynamics) Inverse(tau, q, v, a []float64) {
	d.move(q, v)
	d.newtonEuler(tau, v, a)
}

// newtonEuler is the recursive Newton–Euler algorithm of chapter 5.
func (d *Dynamics) newtonEuler(tau, v, a []float64) {
	Accelerations(d.acceleration, d.tree, d.pose, d.velocity, v, a)
	for i, own := range d.own {
		d.acceleration[i].Linear = d.acceleration[i].Linear.Sub(d.Gravity)
		// f = I·a + v ×* I·v
		d.force[i] = own.Apply(d.acceleration[i]).Add(d.velocity[i].CrossForce(own.Apply(d.velocity[i])))
	}
	clear(tau)
	for i := len(d.own) - 1; i > 0; i-- {
		b := &d.tree.Bodies[i]
		for k := range b.Dofs() {
			tau[b.V+k] += Axis(b, &d.pose[i], k).Dot(d.force[i])
			if a != nil {
				tau[b.V+k] += armature(b) * a[b.V+k]
			}
		}
		d.force[b.Parent] = d.force[b.Parent].Add(ShiftForce(d.force[i], between(d.pose, i, b.Parent)))
	}
}

// Forward writes the accelerations that the torques give. Its only error is a
// joint that moves no inertia.
func (d *Dynamics) Forward(a, q, v, tau []float64) error { return d.accelerate(a, q, v, tau, nil) }

// Hybrid reads a and writes tau for the prescribed coordinates, and reads tau
// and writes a for the others.
func (d *Dynamics) Hybrid(a, tau, q, v []float64, prescribed []bool) error {
	if err := d.accelerate(a, q, v, tau, prescribed); err != nil {
		return err
	}
	d.newtonEuler(d.residual, v, a)
	for i, is := range prescribed {
		if is {
			tau[i] = d.residual[i]
		}
	}
	return nil
}

// accelerate finds the torques for the free joints not to accelerate, and lets
// the rest of tau accelerate them.
func (d *Dynamics) accelerate(a, q, v, tau []float64, prescribed []bool) error {
	d.move(q, v)
	if err := d.factor(prescribed); err != nil {
		return err
	}
	known := d.trialA
	for i := range known {
		known[i] = 0
		if marked(prescribed, i) {
			known[i] = a[i]
		}
	}
	d.newtonEuler(d.residual, v, known)
	for i := range d.residual {
		d.residual[i] = tau[i] - d.residual[i]
	}
	d.InverseMass(d.residual, d.residual)
	for i := range a {
		if !marked(prescribed, i) {
			a[i] = d.residual[i]
		}
	}
	return nil
}

// Factor prepares [Dynamics.InverseMass] for the position q, as Forward and
// Hybrid also do. Prescribed may be nil.
func (d *Dynamics) Factor(q []float64, prescribed []bool) error {
	d.move(q, nil)
	return d.factor(prescribed)
}

// marked reads a mask in which nil means none.
func marked(mask []bool, i int) bool { return mask != nil && mask[i] }

// Centroidal returns the centre of mass of the bodies that can move, and their
// momentum about it. Without any such mass, the centre is the world's origin.
func (d *Dynamics) Centroidal(q, v []float64) (center spatial.Vec3, momentum spatial.Force) {
	d.move(q, v)
	mass := 0.0
	for i := 1; i < len(d.own); i++ {
		mass += d.own[i].Mass
		center = center.Add(d.pose[i].Translation.Add(d.own[i].Center).Scale(d.own[i].Mass))
	}
	if mass > 0 {
		center = center.Scale(1 / mass)
	}
	for i := 1; i < len(d.own); i++ {
		momentum = momentum.Add(ShiftForce(d.own[i].Apply(d.velocity[i]), center.Sub(d.pose[i].Translation)))
	}
	return center, momentum
}

// Energy returns the kinetic energy, rotors included, and the potential energy
// in gravity of the bodies that can move, counted from the world's origin.
func (d *Dynamics) Energy(q, v []float64) (kinetic, potential float64) {
	d.move(q, v)
	for i := 1; i < len(d.own); i++ {
		b, own := &d.tree.Bodies[i], &d.own[i]
		kinetic += d.velocity[i].Dot(own.Apply(d.velocity[i])) / 2
		for k := 0; v != nil && k < b.Dofs(); k++ {
			kinetic += armature(b) * v[b.V+k] * v[b.V+k] / 2
		}
		potential -= own.Mass * d.Gravity.Dot(d.pose[i].Translation.Add(own.Center))
	}
	return kinetic, potential
}
