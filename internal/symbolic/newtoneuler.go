package symbolic

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// Axis returns the index in [Six] along which a body's k-th velocity moves it.
func Axis(b *tree.Body, k int) int {
	switch b.Kind {
	case tree.Hinge:
		return 2
	case tree.Slide:
		return 5
	default:
		return k
	}
}

// JointMotion returns S·v: the body's motion in its parent at the rates v.
func JointMotion(b *tree.Body, v []Expr) Motion {
	var s Six
	for k := range b.Dofs() {
		s[Axis(b, k)] = v[b.V+k].Scale(b.Multiplier)
	}
	return s.Motion()
}

// Velocities returns every body's velocity.
func Velocities(t *tree.Tree, x []Placement, v []Expr) []Motion {
	velocities := make([]Motion, len(t.Bodies))
	for i := 1; i < len(velocities); i++ {
		b := &t.Bodies[i]
		velocities[i] = x[i].MotionToBody(velocities[b.Parent]).Add(JointMotion(b, v))
	}
	return velocities
}

// BodyForces returns the net force that each body needs to move with the joint
// velocities v and accelerations a under gravity, which is in the world's axes.
//
// This is the outward pass of the Newton-Euler algorithm, in the classical form
// of Luh, Walker and Paul (1980), which needs no linear velocities.
func BodyForces(t *tree.Tree, x []Placement, inertias []Inertia, v, a []Expr, gravity Vec3) []Force {
	type motion struct {
		omega, alpha Vec3
		origin       Vec3 // acceleration of the origin, less gravity
		field        Mat3 // α× + ω×ω×: a point r accelerates by origin + field·r
	}
	motions := make([]motion, len(t.Bodies))
	motions[0].origin = gravity.Neg()
	forces := make([]Force, len(t.Bodies))
	for i := 1; i < len(forces); i++ {
		b, m, inertia := &t.Bodies[i], &motions[i], &inertias[i]
		parent, p := &motions[b.Parent], x[i].Translation
		rate, change := JointMotion(b, v), JointMotion(b, a)

		carried := x[i].ToBody(parent.omega)
		m.omega = carried.Add(rate.Angular)
		m.alpha = x[i].ToBody(parent.alpha).Add(change.Angular).AddCross(carried, rate.Angular)
		m.origin = x[i].ToBody(addApplied(parent.origin, parent.field, p)).
			Add(change.Linear).AddCross(carried, rate.Linear.Add(rate.Linear))
		m.field = accelerationField(m.omega, m.alpha)

		// n = I·α + ω × I·ω + h × a,  f = m·a + field·h
		forces[i] = Force{
			eulerTorque(inertia.Tensor, m.field, m.omega, m.alpha).AddCross(inertia.Moment, m.origin),
			addApplied(m.origin.Scale(inertia.Mass), m.field, inertia.Moment),
		}
	}
	return forces
}

func accelerationField(omega, alpha Vec3) (field Mat3) {
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		field[i][i] = omega[j].Mul(omega[j]).Add(omega[k].Mul(omega[k])).Neg()
		field[i][j] = omega[i].Mul(omega[j]).Sub(alpha[k])
		field[j][i] = omega[i].Mul(omega[j]).Add(alpha[k])
	}
	return field
}

// eulerTorque returns I·α + ω × I·ω. With the terms that the acceleration field has
// already, that takes 15 products in place of 24.
func eulerTorque(tensor, field Mat3, omega, alpha Vec3) (n Vec3) {
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		n[i] = AddDot(Expr{},
			[]Expr{tensor[i][i], tensor[k][k].Sub(tensor[j][j]), tensor[j][k], tensor[i][j], tensor[i][k]},
			[]Expr{alpha[i], omega[j].Mul(omega[k]), field[j][j].Sub(field[k][k]), field[k][i].Neg(), field[j][i]})
	}
	return n
}

// addApplied returns sum + m·v.
func addApplied(sum Vec3, m Mat3, v Vec3) Vec3 {
	for i := range sum {
		sum[i] = AddDot(sum[i], m[i][:], v[:])
	}
	return sum
}

// JointForces returns the joint forces that supply the given net forces of the
// bodies: the inward pass of the Newton-Euler algorithm. It overwrites forces.
func JointForces(t *tree.Tree, x []Placement, forces []Force) []Expr {
	tau := make([]Expr, t.NV)
	for i := len(forces) - 1; i > 0; i-- {
		b := &t.Bodies[i]
		f := Join(forces[i].Angular, forces[i].Linear)
		for k := range b.Dofs() {
			tau[b.V+k] = tau[b.V+k].Add(f[Axis(b, k)].Scale(b.Multiplier))
		}
		forces[b.Parent] = forces[b.Parent].Add(x[i].ForceToParent(forces[i]))
	}
	return tau
}

// Weights returns the joint forces that hold the bodies at rest against gravity. It sums
// each subtree's mass and first moment, at half the cost of summing forces.
func Weights(t *tree.Tree, x []Placement, inertias []Inertia, gravity Vec3) []Expr {
	lifts := make([]Vec3, len(x))
	lifts[0] = gravity.Neg()
	for i := 1; i < len(x); i++ {
		lifts[i] = x[i].ToBody(lifts[t.Bodies[i].Parent])
	}
	tau, subtrees := make([]Expr, t.NV), slices.Clone(inertias)
	for i := len(x) - 1; i > 0; i-- {
		b, own := &t.Bodies[i], &subtrees[i]
		f := Join(own.Moment.Cross(lifts[i]), lifts[i].Scale(own.Mass))
		for k := range b.Dofs() {
			tau[b.V+k] = tau[b.V+k].Add(f[Axis(b, k)].Scale(b.Multiplier))
		}
		parent := &subtrees[b.Parent]
		parent.Mass = parent.Mass.Add(own.Mass)
		parent.Moment = parent.Moment.Add(x[i].ToParent(own.Moment)).Add(x[i].Translation.Scale(own.Mass))
	}
	return tau
}

// Armatures returns the rotor inertia felt by each velocity coordinate.
func Armatures(t *tree.Tree) []float64 {
	armatures := make([]float64, t.NV)
	for _, b := range t.Bodies {
		for k := range b.Dofs() {
			armatures[b.V+k] += b.Armature * b.Multiplier * b.Multiplier
		}
	}
	return armatures
}

// Inverse returns the joint forces that give the accelerations a.
func Inverse(t *tree.Tree, x []Placement, inertias []Inertia, v, a []Expr, gravity Vec3) []Expr {
	tau := JointForces(t, x, BodyForces(t, x, inertias, v, a, gravity))
	for k, armature := range Armatures(t) {
		tau[k] = tau[k].Add(a[k].Scale(armature))
	}
	return tau
}
