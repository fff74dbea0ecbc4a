package sim

import (
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// turns holds each body's orientation in the world as a product of quaternions.
// Unlike one taken from a matrix, it never leaps to its negative.
type turns struct {
	fixed, start, now []spatial.Quat // by body; fixed is that of ParentFromJoint
}

func newTurns(t *tree.Tree, startQ []float64) turns {
	n := len(t.Bodies)
	u := turns{make([]spatial.Quat, n), make([]spatial.Quat, n), make([]spatial.Quat, n)}
	for i := range t.Bodies {
		u.fixed[i] = t.Bodies[i].ParentFromJoint.Rotation.Quat()
	}
	u.update(t, startQ)
	copy(u.start, u.now)
	return u
}

func (u *turns) update(t *tree.Tree, q []float64) {
	u.now[0] = spatial.Quat{W: 1}
	for i := 1; i < len(t.Bodies); i++ {
		b := &t.Bodies[i]
		u.now[i] = u.now[b.Parent].Mul(u.fixed[i])
		switch b.Kind {
		case tree.Hinge:
			u.now[i] = u.now[i].Mul(spatial.FromRotationVector(spatial.Vec3{2: b.Multiplier*q[b.Q] + b.Offset}))
		case tree.Ball:
			u.now[i] = u.now[i].Mul(quaternion(q[b.Q:]))
		}
	}
}

// appendTurn appends a frame's orientation in a reference, with the sign that
// made w positive at the start. The turns must be up to date.
func (s *Sim) appendTurn(dst []float64, frame, reference anchor) []float64 {
	own, other := frame.bodyFromFrame.Rotation.Quat(), reference.bodyFromFrame.Rotation.Quat()
	relative := func(bodies []spatial.Quat) spatial.Quat {
		return bodies[reference.body].Mul(other).Inverse().Mul(bodies[frame.body].Mul(own))
	}
	q := relative(s.turns.now).Unit()
	if relative(s.turns.start).W < 0 {
		return append(dst, -q.W, -q.X, -q.Y, -q.Z)
	}
	return append(dst, q.W, q.X, q.Y, q.Z)
}
