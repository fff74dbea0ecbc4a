package sim

import (
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// bodies is where all bodies are at one instant, and how they move, in the world.
type bodies struct {
	tree    *tree.Tree
	poses   []spatial.Transform
	motions []spatial.Motion
}

func newBodies(t *tree.Tree) bodies {
	return bodies{t, make([]spatial.Transform, len(t.Bodies)), make([]spatial.Motion, len(t.Bodies))}
}

func (b *bodies) update(q, v []float64) {
	plain.Poses(b.poses, b.tree, q)
	plain.Velocities(b.motions, b.tree, b.poses, v)
}

func (b *bodies) pose(a anchor) spatial.Transform { return b.poses[a.body].Mul(a.bodyFromFrame) }

// velocity returns the motion of a body at a point of the world.
func (b *bodies) velocity(body int, point spatial.Vec3) spatial.Motion {
	return plain.ShiftMotion(b.motions[body], point.Sub(b.poses[body].Translation))
}

// inertia returns a link's own mass properties in the world.
func (b *bodies) inertia(frame int) spatial.Inertia {
	return plain.FramePose(b.tree, b.poses, frame).ApplyInertia(b.tree.Robot.Links[frame].Inertial.Inertia())
}

// power returns the rate at which a wrench works on its link.
func (b *bodies) power(w wrench) float64 {
	if w.frame < 0 {
		return 0
	}
	return b.velocity(b.tree.Frames[w.frame].Body, w.point).Dot(w.Force)
}

// addTo adds the joint forces that stand for a wrench to tau.
func (b *bodies) addTo(tau []float64, w wrench) {
	if w.frame >= 0 {
		plain.AddForce(tau, b.tree, b.poses, b.tree.Frames[w.frame].Body, w.point, w.Force)
	}
}
