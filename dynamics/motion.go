package dynamics

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Inverse writes the torques that give the accelerations a.
func (w *Workspace) Inverse(tau, q, v, a []float64) {
	w.checkAll(q, v, a, tau)
	sizes.Apart(tau, q, v, a)
	if !w.inverse[2].Run(tau, q, v, a, w.gravity[:]) {
		w.plain().Inverse(tau, q, v, a)
	}
}

// BiasTorques writes C·v + g: the torques for which no joint accelerates.
func (w *Workspace) BiasTorques(tau, q, v []float64) {
	w.checkAll(q, v, v, tau)
	sizes.Apart(tau, q, v)
	if !w.inverse[1].Run(tau, q, v, nil, w.gravity[:]) {
		w.plain().Inverse(tau, q, v, nil)
	}
}

// GravityTorques writes g: the torques that hold the robot still.
func (w *Workspace) GravityTorques(tau, q []float64) {
	sizes.Check("q", q, w.tree.NQ)
	sizes.Check("tau", tau, w.tree.NV)
	sizes.Apart(tau, q)
	if !w.inverse[0].Run(tau, q, nil, nil, w.gravity[:]) {
		w.plain().Inverse(tau, q, nil, nil)
	}
}

// Forward writes the accelerations that the torques give, in time linear in the
// number of links. If a joint moves no inertia, the error names it.
func (w *Workspace) Forward(a, q, v, tau []float64) error {
	w.checkAll(q, v, a, tau)
	sizes.Apart(a, q, v, tau)
	if sound := w.small[:1]; w.forward.Run(a, sound, q, v, tau, w.gravity[:]) && sound[0] == 1 {
		return nil
	}
	return w.plain().Forward(a, q, v, tau)
}

// mostHybrids bounds the code compiled for a caller who keeps changing the set
// of prescribed coordinates.
const mostHybrids = 32

// Hybrid is inverse dynamics for some coordinates and forward dynamics for the
// rest. Where prescribed is true it reads a and writes tau; elsewhere it reads
// tau and writes a. The first call with each such set compiles it.
func (w *Workspace) Hybrid(a, tau, q, v []float64, prescribed []bool) error {
	w.checkAll(q, v, a, tau)
	sizes.Check("prescribed", prescribed, w.tree.NV)
	sizes.Apart(a, q, v, tau)
	sizes.Apart(tau, q, v)
	w.mask = w.mask[:0]
	for _, is := range prescribed {
		if w.mask = append(w.mask, 'f'); is {
			w.mask[len(w.mask)-1] = 'p'
		}
	}
	hybrid := w.hybrids[string(w.mask)]
	if hybrid == nil && len(w.hybrids) < mostHybrids {
		kept := slices.Clone(prescribed)
		hybrid = new(w.kernel("hybrid "+string(w.mask), 400, func(g symbolic.Graphs) *kernel.Graph { return g.Forward(kept) }))
		w.hybrids[string(w.mask)] = hybrid
	}
	if sound := w.small[:1]; hybrid != nil && hybrid.Run(a, sound, q, v, tau, w.gravity[:]) && sound[0] == 1 {
		return nil
	}
	return w.plain().Hybrid(a, tau, q, v, prescribed)
}

// ConstrainedForward is [Workspace.Forward] with the model's loops held closed.
// The state should close them already; [kinematics.Workspace.Assemble] makes one
// that does.
//
// Unless it is nil, forces gets one entry for each loop: what it exerts on its
// link A, at its frame A and in the world's axes. Redundant constraints, such
// as those across the plane of a four-bar, are allowed and carry no force.
func (w *Workspace) ConstrainedForward(a []float64, forces []spatial.Force, q, v, tau []float64) error {
	w.checkAll(q, v, a, tau)
	sizes.Apart(a, q, v, tau)
	if forces != nil {
		sizes.Check("forces", forces, len(w.tree.Loops))
	}
	if w.loops == nil {
		w.loops = plain.NewLoops(w.tree)
		w.loopForces = make([]float64, len(w.loops.Residual))
	}
	open := w.plain()
	if err := open.Forward(a, q, v, tau); err != nil {
		return err
	}
	w.loops.Update(q, v)
	w.loops.Factor(nil, open.InverseMass)
	w.loops.Correct(a, w.loopForces, w.loops.Drift)
	for i := range forces {
		forces[i] = w.loops.Force(i, w.loopForces)
	}
	return nil
}
