package engine

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// nonzeros marks with a 1 each value that the kernels must load: for each body
// those of symbolic.PackInertia, and then those of gravity. The others are zero,
// whatever masses the links are given later, and cost nothing.
type nonzeros string

func (s *Spec) nonzeros() nonzeros {
	marks := make([]byte, len(s.Tree.Bodies)*symbolic.InertiaLen+3)
	mark := func(marks []byte, values []float64, scale float64) {
		for i, x := range values {
			if math.Abs(x) > 1e-15*scale { // less is left over from a turn by π/2
				marks[i] = 1
			}
		}
	}
	for i, frame := range s.Tree.Frames {
		own := marks[frame.Body*symbolic.InertiaLen:]
		inertia := frame.BodyFromFrame.ApplyInertia(s.Tree.Robot.Links[i].Inertial.Inertia())
		for _, part := range []spatial.Inertia{{Mass: 1, Center: inertia.Center}, {Tensor: inertia.Tensor}} {
			packed := symbolic.PackInertia(part)
			mark(own, packed[:1], 0)
			mark(own[1:], packed[1:4], part.Center.Norm())
			mark(own[4:], packed[4:], math.Abs(packed[4]+packed[7]+packed[9]))
		}
	}
	mark(marks[len(marks)-3:], s.Gravity[:], 0)
	return nonzeros(marks)
}

// sparse loads the values of a span that the marks from an index on call for.
func (t *tracer) sparse(span Span, index int) []expr {
	values := make([]expr, span.Len)
	for i := range values {
		if t.nonzeros[index+i] != 0 {
			values[i] = t.copy.load(span.Start + i)
		}
	}
	return values
}

func (t *tracer) inertia(body int) symbolic.Inertia {
	if !t.spec.weighs(body) {
		return symbolic.Inertia{}
	}
	return symbolic.UnpackInertia(t.sparse(t.inertias[body], body*symbolic.InertiaLen))
}

func (t *tracer) loadGravity() symbolic.Vec3 {
	return symbolic.Vec3(t.sparse(t.gravity, len(t.nonzeros)-3))
}
