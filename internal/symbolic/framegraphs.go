package symbolic

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// PoseLen is the number of values in a pose that a graph stores: the rotation
// column by column, then the translation.
const PoseLen = 12

func (p Pose) values() []Expr {
	r := p.Rotation.Transpose()
	return append(append(append(r[0][:], r[1][:]...), r[2][:]...), p.Translation[:]...)
}

func framePose(t *tree.Tree, poses []Pose, frame int) Pose {
	f := &t.Frames[frame]
	body := &poses[f.Body]
	return Pose{
		body.Rotation.Mul(ConstMat3(f.BodyFromFrame.Rotation)),
		addApplied(body.Translation, body.Rotation, ConstVec3(f.BodyFromFrame.Translation)),
	}
}

// Poses has the arguments poses, q. It stores the poses in the world of the
// frames from first up to end.
func (s Graphs) Poses(first, end int) *kernel.Graph {
	g := s.begin(1)
	poses := Poses(s.Tree, g.x)
	var values []Expr
	for frame := first; frame < end; frame++ {
		values = append(values, framePose(s.Tree, poses, frame).values()...)
	}
	return g.result(0, values)
}

// Velocity has the arguments velocity (angular, then linear), q, v. It is that
// of the frame's origin, in the world's axes or, if local, in the frame's.
func (s Graphs) Velocity(frame int, local bool) *kernel.Graph {
	t, f, g := s.Tree, &s.Tree.Frames[frame], s.begin(1)
	velocity := Velocities(t, g.x, g.loads(2, t.NV))[f.Body]
	turn := Poses(t, g.x)[f.Body].Rotation
	if local {
		turn = ConstMat3(f.BodyFromFrame.Rotation).Transpose()
	}
	angular, linear := turn.Apply(velocity.Angular), turn.Apply(velocity.At(ConstVec3(f.BodyFromFrame.Translation)))
	return g.result(0, angular[:], linear[:])
}

// Jacobian has the arguments J, pose, q. J is 6×NV, and J·v is [Graphs.Velocity].
func (s Graphs) Jacobian(frame int, local bool) *kernel.Graph {
	g := s.begin(2)
	jacobian, pose := frameJacobian(s.Tree, g.x, frame, local)
	g.result(0, jacobian)
	return g.result(1, pose.values())
}

// JacobianRate has the arguments dJ/dt, q, v.
func (s Graphs) JacobianRate(frame int, local bool) *kernel.Graph {
	t, g := s.Tree, s.begin(1)
	q, v := g.loads(1, t.NQ), g.loads(2, t.NV)
	rates := make([]Expr, t.NQ)
	for _, b := range t.Bodies[1:] {
		if rates[b.Q] = v[b.V]; b.Kind == tree.Ball {
			// A quaternion (w, u) changes at ½·(−u·ω, w·ω + u × ω).
			u, half := Vec3(q[b.Q+1:]), Vec3(v[b.V:]).Scale(one.Scale(0.5))
			rate := half.Scale(q[b.Q]).AddCross(u, half)
			rates[b.Q] = u.Dot(half).Neg()
			copy(rates[b.Q+1:], rate[:])
		}
	}
	jacobian, _ := frameJacobian(t, g.x, frame, local)
	return g.result(0, g.Derivative(jacobian, q, rates))
}

func frameJacobian(t *tree.Tree, x []Placement, frame int, local bool) ([]Expr, Pose) {
	poses, columns := Poses(t, x), make([]Motion, t.NV)
	pose := framePose(t, poses, frame)
	for i := t.Frames[frame].Body; i > 0; i = t.Bodies[i].Parent {
		b, r := &t.Bodies[i], poses[i].Rotation
		for k := range b.Dofs() {
			own := unitMotion(b, k)
			s := Motion{r.Apply(own.Angular), r.Apply(own.Linear)}
			s.Linear = s.At(pose.Translation.Sub(poses[i].Translation))
			if back := pose.Rotation.Transpose(); local {
				s = Motion{back.Apply(s.Angular), back.Apply(s.Linear)}
			}
			columns[b.V+k] = columns[b.V+k].Add(s)
		}
	}
	return byRows(columns), pose
}
