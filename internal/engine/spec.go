// Package engine is the simulator's time step, traced once for a robot and run
// on any kernel back end: one robot in a lane, as many lanes as the back end has.
//
// A step of length h drifts, kicks and drifts:
//
//  1. prepare: move the positions half a step, and find there the force that
//     each body needs to go on as it does.
//  2. Find the points near the ground.
//  3. Replace each force that depends on the new velocity (contacts, friction,
//     servos, stops) by a straight line through its present value.
//  4. solve: the articulated-body algorithm, with the slopes of those lines
//     times h added to the inertias. That makes the forces implicit.
//  5. Check the lines against the true laws at the new velocity. Where they are
//     off, draw them again and go back to 4. A steady robot never needs to.
//  6. finish: take the new velocity, and move the second half step.
//
// With h = 0, stages 1 to 4 are the right-hand side of the equations of motion.
//
// A lane's results depend on nothing in the other lanes: a point that is near in
// one lane adds exact zeros to the rest, and a settled lane keeps its solution
// while others iterate.
package engine

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Drive is what moves a joint.
type Drive uint8

// The drives.
const (
	Passive    Drive = iota
	Prescribed       // follows a position through the classic filter, whatever it takes
	Position         // a servo
	Velocity
	Torque
)

// Spec describes a simulation. Its structure is compiled. Masses, gains, limits,
// materials and gravity are values in a copy's memory, and can differ by copy.
type Spec struct {
	Tree     *tree.Tree
	Drives   []Drive        // by joint
	Gains    []preset.Gains // by joint
	Limited  bool           // limits are stops and saturation
	Sticking bool           // friction sticks; otherwise it follows the classic tanh
	Shapes   []contacts.Shape
	Gravity  spatial.Vec3
	Normal   spatial.Vec3 // of the ground, which passes through the origin
}

// Structure is equal for two specs that differ only in values. They share a
// program if the same values are zero.
type Structure [sha256.Size]byte

// axis is one velocity of one body, with the forces that act along it.
type axis struct {
	body                       *tree.Body
	joint, v                   int
	drive                      Drive
	bounded, friction, springy bool
}

func (s *Spec) axes() (axes []axis) {
	for i := range s.Tree.Bodies {
		b := &s.Tree.Bodies[i]
		for k := range b.Dofs() {
			j := &s.Tree.Joints[b.Joint]
			axes = append(axes, axis{
				body: b, joint: b.Joint, v: b.V + k, drive: s.Drives[b.Joint],
				bounded:  s.bounded(b.Joint),
				friction: j.Friction > 0,
				springy:  j.Stiffness != 0 && b.Kind != tree.Ball,
			})
		}
	}
	return axes
}

// bounded reports whether a joint keeps within a range. A mimic joint does not,
// since files often give it limits that contradict its leader's.
func (s *Spec) bounded(joint int) bool {
	j := &s.Tree.Joints[joint]
	lower, upper := j.Range()
	return s.Limited && preset.Driven(j) && (!math.IsInf(lower, -1) || !math.IsInf(upper, 1))
}

// HasStops reports whether springs keep a joint within its range. For a
// prescribed joint it is enough to keep its target there.
func (s *Spec) HasStops(joint int) bool { return s.bounded(joint) && s.Drives[joint] != Prescribed }

// weighs reports whether a body carries a link, and so has an inertia in memory.
func (s *Spec) weighs(body int) bool {
	return body > 0 && s.Tree.Joints[s.Tree.Bodies[body].Joint].Body == body
}

// structure digests all that is compiled in, or shared between lanes.
func (s *Spec) structure() Structure {
	var data []byte
	numbers := func(xs ...float64) { data = appendNumbers(data, xs...) }
	flags := func(bs ...bool) { data, _ = binary.Append(data, binary.LittleEndian, bs) }
	flags(s.Limited, s.Sticking)
	numbers(float64(len(s.Tree.Bodies)), float64(len(s.Shapes)))
	for i := range s.Tree.Bodies {
		b := &s.Tree.Bodies[i]
		numbers(float64(b.Kind), float64(b.Parent), float64(b.Joint), float64(b.Q), float64(b.V), b.Multiplier, b.Offset)
		numbers(b.ParentFromJoint.Rotation[:]...)
		numbers(b.ParentFromJoint.Translation[:]...)
	}
	for _, a := range s.axes() {
		numbers(float64(a.drive))
		flags(a.bounded, a.friction, a.springy)
	}
	for i := range s.Shapes {
		numbers(float64(s.Shapes[i].Body), s.Shapes[i].Law.Exponent)
		data = appendOutline(data, &s.Shapes[i])
	}
	return sha256.Sum256(data)
}

// appendOutline appends all that decides a shape's points.
func appendOutline(data []byte, shape *contacts.Shape) []byte {
	data = appendNumbers(data, float64(shape.Count()), shape.Geometry.Radius)
	for _, center := range shape.Centers {
		data = appendNumbers(data, center[:]...)
	}
	if shape.Round() {
		data = appendNumbers(data, shape.Axes[:]...)
	}
	return data
}

func appendNumbers(data []byte, xs ...float64) []byte {
	for _, x := range xs {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x))
	}
	return data
}
