package dynamics

import (
	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/internal/sizes"
)

// MassMatrix writes M, which is NV×NV. Both triangles of its storage are filled.
func (w *Workspace) MassMatrix(dst *mat.SymDense, q []float64) {
	sizes.Check("q", q, w.tree.NQ)
	if m := w.matrices[0].Symmetric("dst", dst, w.tree.NV); !w.mass.Run(m, q) {
		w.plain().Mass(m, q)
	}
	w.matrices[0].Done()
}

// CoriolisMatrix writes C, which is NV×NV. Of all matrices that give the same
// C·v it is the one of the Christoffel symbols, so Ṁ − 2·C is skew-symmetric.
func (w *Workspace) CoriolisMatrix(dst *mat.Dense, q, v []float64) {
	w.checkState(q, v)
	if c := w.square(0, "dst", dst); !w.coriolis.Run(c, q, v) {
		w.plain().Coriolis(c, q, v)
	}
	w.matrices[0].Done()
}

// InverseDerivatives writes the exact derivatives of [Workspace.Inverse]'s
// torques by position and by velocity; that by acceleration is the mass matrix.
// Both are NV×NV: column j of byQ is the change as [kinematics.Model.Integrate]
// moves q along velocity coordinate j.
func (w *Workspace) InverseDerivatives(byQ, byV *mat.Dense, q, v, a []float64) {
	w.checkAll(q, v, a, a)
	dq, dv := w.square(0, "byQ", byQ), w.square(1, "byV", byV)
	if !w.inverseDerivatives.Run(dq, dv, q, v, a, w.gravity[:]) {
		w.plain().InverseDerivatives(dq, dv, q, v, a)
	}
	w.matrices[0].Done()
	w.matrices[1].Done()
}

// ForwardDerivatives writes the exact derivatives of [Workspace.Forward]'s
// accelerations, laid out as in [Workspace.InverseDerivatives]. byTau is M⁻¹.
func (w *Workspace) ForwardDerivatives(byQ, byV, byTau *mat.Dense, q, v, tau []float64) error {
	if w.gravityAndA == nil {
		w.gravityAndA = make([]float64, 3+w.tree.NV)
	}
	a := w.gravityAndA[copy(w.gravityAndA, w.gravity[:]):]
	err := w.Forward(a, q, v, tau)
	if err != nil {
		return err
	}
	dq, dv, dtau := w.square(0, "byQ", byQ), w.square(1, "byV", byV), w.square(2, "byTau", byTau)
	if !w.forwardDerivatives.Run(dq, dv, dtau, q, v, w.gravityAndA) {
		err = w.plain().ForwardDerivatives(a, dq, dv, dtau, q, v, tau)
	}
	for i := range w.matrices {
		w.matrices[i].Done()
	}
	return err
}

func (w *Workspace) square(slot int, name string, dst *mat.Dense) []float64 {
	return w.matrices[slot].Dense(name, dst, w.tree.NV, w.tree.NV)
}
