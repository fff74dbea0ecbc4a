// Package tree holds a robot in the form that the algorithms read.
//
// Links joined by fixed joints are merged into bodies, and every joint is built
// from three primitives: a hinge about z, a slide along z and a ball. A planar
// joint is two slides and a hinge, a floating one three slides and a ball, with
// massless bodies between them. A body's frame is turned so that its axis is z,
// so it need not be the frame of any link.
package tree

import (
	"sync"

	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Kind is how a body moves in its parent.
type Kind uint8

// The primitives.
const (
	World Kind = iota // body 0 only
	Hinge             // about z
	Slide             // along z
	Ball              // position: quaternion w, x, y, z; velocity: angular, in the body's axes
)

// Tree is read-only once built.
type Tree struct {
	Robot   *urdf.Robot // a private copy of the description
	Options Options

	Bodies []Body  // depth first, so a subtree is a range; Bodies[0] is the world
	Frames []Frame // one for each link, in the order of Robot.Links
	Joints []Joint // the joints that move: a mobile root's first, then in file order
	Loops  []Loop
	NQ, NV int // lengths of position and velocity vectors

	Root        int  // index in Frames of the root link
	RootIsWorld bool // the root is a massless link named "world"

	frameIndex, jointIndex map[string]int
	derived                sync.Map
}

// Body is a rigid body and the primitive that carries it.
type Body struct {
	Kind            Kind
	Parent          int               // less than the body's own index; −1 for the world
	End             int               // one past the last body of its subtree
	ParentFromJoint spatial.Transform // the body's pose in its parent at position zero
	Inertia         spatial.Inertia   // of all its links, in the body's frame
	Joint           int               // index in Tree.Joints; −1 for the world

	// A hinge or slide stands at Multiplier·q[Q] + Offset and moves at
	// Multiplier·v[V]. A mimic joint shares Q and V with its leader.
	Q, V               int
	Multiplier, Offset float64
	Armature           float64 // added to the inertia along each of its own axes
}

// Dofs returns the number of velocities of the body's primitive.
func (b *Body) Dofs() int { return [...]int{World: 0, Hinge: 1, Slide: 1, Ball: 3}[b.Kind] }

// Frame is a link, addressable even when it was merged into a larger body.
type Frame struct {
	Name          string
	Body          int
	BodyFromFrame spatial.Transform
	Parent        int  // index in Frames; −1 for the root
	Leaf          bool // no joint has it as parent
}

// Joint is a joint that moves. Its coordinates are q[Q:Q+NQ] and v[V:V+NV]:
//
//	one axis   angle or distance; its rate
//	planar     x, y, angle in the plane (see PlaneAxes); their rates
//	spherical  quaternion; angular velocity in the child link's axes
//	floating   x, y, z, quaternion; their rates in the joint frame's axes,
//	           then angular velocity in the child link's axes
//
// A mimic joint has no coordinates of its own: NQ and NV are 0, and Q and V are
// those of the independent joint that it follows in the end.
type Joint struct {
	*urdf.Joint
	Q, V, NQ, NV int
	Body         int // carries the child link, and is the last of the joint's primitives
	Frame        int // the child link
	Leader       int // index in Tree.Joints of the independent joint; its own unless it mimics
}

// Loop is a loop closure between frames fixed in two bodies.
type Loop struct {
	*urdf.Loop
	BodyA, BodyB         int
	BodyFromA, BodyFromB spatial.Transform // for a revolute loop, z is the axis
}

// Handle hides a tree inside a public type: kinematics.Model is defined as one.
type Handle struct{ tree *Tree }

// NewHandle wraps t.
func NewHandle(t *Tree) *Handle { return &Handle{t} }

// Tree returns what the handle wraps.
func (h *Handle) Tree() *Tree { return h.tree }

// FrameIndex finds a link by name.
func (t *Tree) FrameIndex(name string) (int, bool) {
	i, ok := t.frameIndex[name]
	return i, ok
}

// JointIndex finds a moving joint by name.
func (t *Tree) JointIndex(name string) (int, bool) {
	i, ok := t.jointIndex[name]
	return i, ok
}

// Derived returns what build makes from the tree, calling it once per key.
// Compiled kernels are kept this way, and shared between goroutines.
func Derived[T any](t *Tree, key any, build func() T) T {
	once, ok := t.derived.Load(key)
	if !ok {
		once, _ = t.derived.LoadOrStore(key, sync.OnceValue(build))
	}
	return once.(func() T)()
}

// Neutral returns the position vector with every joint at zero.
func (t *Tree) Neutral() []float64 {
	q := make([]float64, t.NQ)
	for _, b := range t.Bodies {
		if b.Kind == Ball {
			q[b.Q] = 1
		}
	}
	return q
}

// IsFreeRoot reports whether joint j floats directly in the world.
func (t *Tree) IsFreeRoot(j int) bool {
	joint := &t.Joints[j]
	return joint.Type == urdf.Floating && t.Bodies[joint.Body-3].Parent == 0
}
