package kinematics

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
)

// Assemble moves the position q to one near it that closes the model's loops,
// within the joint limits if it can, and changes the velocity v as little as it
// takes to keep them closed. v may be nil. The held joints keep their positions
// and velocities. On an error, q and v are unchanged. Assemble allocates.
func (w *Workspace) Assemble(q, v []float64, held ...string) error {
	sizes.Check("q", q, w.tree.NQ)
	closedQ, closedV := append([]float64(nil), q...), make([]float64, w.tree.NV)
	if v != nil {
		sizes.Check("v", v, w.tree.NV)
		copy(closedV, v)
	}
	fixed, loops := make([]bool, w.tree.NV), w.closures()
	if err := w.model.coordinates(fixed, held); err != nil {
		return err
	}
	if err := loops.Assemble(closedQ, fixed); err != nil {
		return err
	}
	loops.Update(closedQ, nil)
	loops.Factor(fixed, nil)
	speed := floats.Norm(closedV, 2)
	loops.Correct(closedV, nil, nil)
	for row := range loops.Residual {
		// What is left beyond the skew of a file's rounded angles is the held joints' doing.
		if math.Abs(floats.Dot(loops.Jacobian[row*len(fixed):][:len(fixed)], closedV)) > 1e-4*speed {
			return errors.New("the velocities of the held joints pull a loop apart; hold fewer joints")
		}
	}
	copy(q, closedQ)
	copy(v, closedV)
	return nil
}

func (w *Workspace) closures() *plain.Loops {
	if w.loops == nil {
		w.loops = plain.NewLoops(w.tree)
	}
	return w.loops
}
