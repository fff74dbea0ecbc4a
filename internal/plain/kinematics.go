// Package plain holds the rigid-body algorithms in ordinary float64 Go. They are
// the reference that compiled kernels are tested against, and their fallback.
//
// Every motion and force of a body is taken at the body's origin, in the
// world's axes, so passing one between bodies is only a shift. Slices named
// after bodies have one entry for each of Tree.Bodies; entry 0 is the world.
// Nothing here allocates, and callers check the lengths.
//
// Chapters refer to Featherstone, Rigid Body Dynamics Algorithms (2008).
package plain

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Poses writes the pose of every body at the position q.
func Poses(worldFromBody []spatial.Transform, t *tree.Tree, q []float64) {
	worldFromBody[0] = spatial.Identity()
	for i := 1; i < len(t.Bodies); i++ {
		b := &t.Bodies[i]
		pose := worldFromBody[b.Parent].Mul(b.ParentFromJoint)
		r := &pose.Rotation
		switch b.Kind {
		case tree.Hinge:
			sin, cos := math.Sincos(b.Multiplier*q[b.Q] + b.Offset)
			for k := range 3 {
				r[k], r[3+k] = cos*r[k]+sin*r[3+k], cos*r[3+k]-sin*r[k]
			}
		case tree.Slide:
			pose.Translation = pose.Translation.Add(r.Column(2).Scale(b.Multiplier*q[b.Q] + b.Offset))
		case tree.Ball:
			*r = r.Mul(quaternion(q[b.Q:]).Mat3())
		}
		worldFromBody[i] = pose
	}
}

// FramePose returns the pose in the world of the link t.Frames[frame].
func FramePose(t *tree.Tree, worldFromBody []spatial.Transform, frame int) spatial.Transform {
	f := &t.Frames[frame]
	return worldFromBody[f.Body].Mul(f.BodyFromFrame)
}

// Axis returns how body b, at the given pose, moves in its parent for a unit
// rate of the coordinate v[b.V+k]. A mimic joint's multiplier is included.
func Axis(b *tree.Body, worldFromBody *spatial.Transform, k int) spatial.Motion {
	switch b.Kind {
	case tree.Hinge:
		return spatial.Motion{Angular: worldFromBody.Rotation.Column(2).Scale(b.Multiplier)}
	case tree.Slide:
		return spatial.Motion{Linear: worldFromBody.Rotation.Column(2).Scale(b.Multiplier)}
	default:
		return spatial.Motion{Angular: worldFromBody.Rotation.Column(k)}
	}
}

// jointMotion is S·rates: how body b moves in its parent. Nil rates are zero.
func jointMotion(b *tree.Body, worldFromBody *spatial.Transform, rates []float64) spatial.Motion {
	switch {
	case rates == nil:
		return spatial.Motion{}
	case b.Kind == tree.Ball:
		return spatial.Motion{Angular: worldFromBody.Rotation.Apply(spatial.Vec3(rates[b.V:]))}
	default:
		return Axis(b, worldFromBody, 0).Scale(rates[b.V])
	}
}

// ShiftMotion returns the same motion, taken at a point that lies at offset
// from the one that m is taken at.
func ShiftMotion(m spatial.Motion, offset spatial.Vec3) spatial.Motion {
	return spatial.Motion{Angular: m.Angular, Linear: m.Linear.Add(m.Angular.Cross(offset))}
}

// ShiftForce returns the same force, with its torque about a point that lies
// at offset from the one that f is taken about.
func ShiftForce(f spatial.Force, offset spatial.Vec3) spatial.Force {
	return spatial.Force{Angular: f.Angular.Add(f.Linear.Cross(offset)), Linear: f.Linear}
}

// between is the vector from the origin of one body to that of another.
func between(worldFromBody []spatial.Transform, from, to int) spatial.Vec3 {
	return worldFromBody[to].Translation.Sub(worldFromBody[from].Translation)
}

// Velocities writes the velocity of every body for the joint velocities v.
func Velocities(velocity []spatial.Motion, t *tree.Tree, worldFromBody []spatial.Transform, v []float64) {
	velocity[0] = spatial.Motion{}
	for i := 1; i < len(t.Bodies); i++ {
		b := &t.Bodies[i]
		carried := ShiftMotion(velocity[b.Parent], between(worldFromBody, b.Parent, i))
		velocity[i] = carried.Add(jointMotion(b, &worldFromBody[i], v))
	}
}

// Accelerations writes the spatial acceleration of every body for the joint
// velocities v and accelerations a, which may be nil for zero. Gravity is not
// in it. [PointAcceleration] turns the result into an ordinary acceleration.
func Accelerations(acceleration []spatial.Motion, t *tree.Tree, worldFromBody []spatial.Transform,
	velocity []spatial.Motion, v, a []float64,
) {
	acceleration[0] = spatial.Motion{}
	for i := 1; i < len(t.Bodies); i++ {
		b, pose := &t.Bodies[i], &worldFromBody[i]
		// aᵢ = a_parent + S·q̈ + vᵢ × S·q̇
		carried := ShiftMotion(acceleration[b.Parent], between(worldFromBody, b.Parent, i))
		acceleration[i] = carried.Add(jointMotion(b, pose, a)).Add(velocity[i].Cross(jointMotion(b, pose, v)))
	}
}

// PointAcceleration returns a body's angular acceleration, and the second
// derivative of the position of its point at offset from its origin.
func PointAcceleration(velocity, acceleration spatial.Motion, offset spatial.Vec3) spatial.Motion {
	a := ShiftMotion(acceleration, offset)
	a.Linear = a.Linear.Add(velocity.Angular.Cross(ShiftMotion(velocity, offset).Linear))
	return a
}

// Jacobian writes, for each of the NV coordinates, the motion that a unit rate
// gives the body, taken at a point in the world.
func Jacobian(columns []spatial.Motion, t *tree.Tree, worldFromBody []spatial.Transform, body int, point spatial.Vec3) {
	clear(columns)
	for i := body; i > 0; i = t.Bodies[i].Parent {
		b, pose := &t.Bodies[i], &worldFromBody[i]
		for k := range b.Dofs() {
			columns[b.V+k] = columns[b.V+k].Add(ShiftMotion(Axis(b, pose, k), point.Sub(pose.Translation)))
		}
	}
}

// JacobianRate writes the time derivative of [Jacobian]'s columns, for a point
// that moves with the body.
func JacobianRate(columns []spatial.Motion, t *tree.Tree, worldFromBody []spatial.Transform,
	velocity []spatial.Motion, body int, point spatial.Vec3,
) {
	clear(columns)
	pointVelocity := ShiftMotion(velocity[body], point.Sub(worldFromBody[body].Translation)).Linear
	for i := body; i > 0; i = t.Bodies[i].Parent {
		b, pose := &t.Bodies[i], &worldFromBody[i]
		for k := range b.Dofs() {
			axis := Axis(b, pose, k)
			rate := ShiftMotion(velocity[i].Cross(axis), point.Sub(pose.Translation))
			rate.Linear = rate.Linear.Add(axis.Angular.Cross(pointVelocity))
			columns[b.V+k] = columns[b.V+k].Add(rate)
		}
	}
}

// AddForce adds Jᵀ·f to tau: the joint torques that stand for a force and
// torque f, in the world's axes, acting on the body at a point in the world.
func AddForce(tau []float64, t *tree.Tree, worldFromBody []spatial.Transform, body int, point spatial.Vec3, f spatial.Force) {
	for i := body; i > 0; i = t.Bodies[i].Parent {
		b, pose := &t.Bodies[i], &worldFromBody[i]
		here := ShiftForce(f, pose.Translation.Sub(point))
		for k := range b.Dofs() {
			tau[b.V+k] += Axis(b, pose, k).Dot(here)
		}
	}
}
