package dynamics

import (
	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// TotalMass returns the mass in kg of the links that can move. Links fixed to
// the world count neither here nor in the centre of mass, momentum or energy.
func (w *Workspace) TotalMass() float64 {
	mass := 0.0
	for i := 1; i < len(w.tree.Bodies); i++ {
		mass += w.tree.Bodies[i].Inertia.Mass
	}
	return mass
}

// CenterOfMass returns its position in the world, or zero if there is no mass.
func (w *Workspace) CenterOfMass(q []float64) spatial.Vec3 {
	sizes.Check("q", q, w.tree.NQ)
	if w.center.Run(w.small[:], q) {
		return spatial.Vec3(w.small[:])
	}
	center, _ := w.plain().Centroidal(q, nil)
	return center
}

// Momentum returns the centroidal momentum: linear, and angular about the
// centre of mass, both in the world's axes.
func (w *Workspace) Momentum(q, v []float64) spatial.Force {
	w.checkState(q, v)
	if w.momentum.Run(w.small[:], q, v) {
		return spatial.Force{Angular: spatial.Vec3(w.small[:]), Linear: spatial.Vec3(w.small[3:])}
	}
	_, momentum := w.plain().Centroidal(q, v)
	return momentum
}

// MomentumMatrix writes the 6×NV matrix that takes v to [Workspace.Momentum],
// angular rows first. The linear rows, divided by [Workspace.TotalMass], are the
// Jacobian of the centre of mass.
func (w *Workspace) MomentumMatrix(dst *mat.Dense, q []float64) {
	sizes.Check("q", q, w.tree.NQ)
	if m := w.matrices[0].Dense("dst", dst, 6, w.tree.NV); !w.momentumMatrix.Run(m, q) {
		w.plain().MomentumMatrix(m, q)
	}
	w.matrices[0].Done()
}

// Energy returns ½·vᵀ·M·v, and the potential energy in gravity counted from the
// world's origin, in J.
func (w *Workspace) Energy(q, v []float64) (kinetic, potential float64) {
	w.checkState(q, v)
	if w.energy.Run(w.small[:], q, v, w.gravity[:]) {
		return w.small[0], w.small[1]
	}
	return w.plain().Energy(q, v)
}
