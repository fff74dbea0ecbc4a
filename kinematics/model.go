// Package kinematics turns a robot description into a [Model], and computes
// poses, velocities, Jacobians and inverse kinematics on it.
//
// A Model never changes, so goroutines can share one. Each goroutine makes its
// own [Workspace]. Long results go into a first argument dst; inputs are never
// changed. A slice or matrix of the wrong size is a bug in the caller, and
// panics with both sizes.
//
// # Coordinates
//
// A position q has [Model.NQ] entries, and a velocity, acceleration or torque
// has [Model.NV]. The root of a mobile model comes first, then the joints in the
// order of the file. Fixed, locked and mimic joints have no entries.
//
//	joint                  position                    velocity
//	revolute, continuous   angle                       its rate
//	prismatic              distance                    its rate
//	planar                 x, y, angle in the plane    their rates
//	spherical              quaternion w, x, y, z       angular velocity in the child's axes
//	floating, mobile root  x, y, z, then a quaternion  rates of x, y, z, then angular
//	                                                   velocity in the child's axes
package kinematics

import (
	"fmt"
	"maps"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options say how a description becomes a [Model].
type Options struct {
	// Mobile puts a floating joint named "root" between the world and the root
	// link. Otherwise the root is fixed, as a massless root named "world" always is.
	Mobile bool

	// Locked names joints to hold rigidly, and their positions in rad or m. A
	// joint of more than one axis can be locked only at 0.
	Locked map[string]float64
}

// Model is a robot, ready for computing. Make one with [NewModel].
type Model tree.Handle

// NewModel checks a robot and makes its model. Later changes to robot do not
// reach the model.
func NewModel(robot *urdf.Robot, o Options) (*Model, error) {
	if err := robot.Validate(); err != nil {
		return nil, err
	}
	t, err := tree.Build(robot.Clone(), tree.Options{Mobile: o.Mobile, Locked: maps.Clone(o.Locked)})
	if err != nil {
		return nil, err
	}
	return (*Model)(tree.NewHandle(t)), nil
}

func (m *Model) tree() *tree.Tree { return (*tree.Handle)(m).Tree() }

// NQ returns the length of a position vector.
func (m *Model) NQ() int { return m.tree().NQ }

// NV returns the length of a velocity, acceleration or torque vector, which is
// the number of degrees of freedom before any loops are closed.
func (m *Model) NV() int { return m.tree().NV }

// Neutral returns a new position vector with every joint at zero. Unlike a
// slice of zeros, it has valid quaternions.
func (m *Model) Neutral() []float64 { return m.tree().Neutral() }

// Integrate writes the position reached from q by moving at the constant
// velocity v for dt seconds. Quaternions come out with length 1. dst may be q.
func (m *Model) Integrate(dst, q, v []float64, dt float64) {
	sizes.Check("dst", dst, m.NQ())
	sizes.Check("q", q, m.NQ())
	sizes.Check("v", v, m.NV())
	plain.Integrate(dst, m.tree(), q, v, dt)
}

// Difference writes the velocity that leads from one position to another in one
// second. Quaternions turn the short way; angles are subtracted as they are.
func (m *Model) Difference(dst, from, to []float64) {
	sizes.Check("dst", dst, m.NV())
	sizes.Check("from", from, m.NQ())
	sizes.Check("to", to, m.NQ())
	plain.Difference(dst, m.tree(), from, to)
}

// Joint says where a joint's coordinates are: q[Q:Q+NQ] and v[V:V+NV].
type Joint struct {
	Name         string
	Type         urdf.JointType
	Q, NQ, V, NV int
	Lower, Upper float64 // limits of position, rad or m; infinite if there are none
}

// Joints lists the joints that have coordinates, in their order.
func (m *Model) Joints() []Joint {
	var joints []Joint
	for _, j := range m.tree().Joints {
		if j.NV > 0 {
			joints = append(joints, describe(&j))
		}
	}
	return joints
}

// Joint finds one of [Model.Joints] by name.
func (m *Model) Joint(name string) (Joint, error) {
	t := m.tree()
	i, moves := t.JointIndex(name)
	switch {
	case moves && t.Joints[i].NV > 0:
		return describe(&t.Joints[i]), nil
	case moves:
		return Joint{}, fmt.Errorf("joint %q has no coordinates: it mimics %q", name, t.Joints[t.Joints[i].Leader].Name)
	case t.Robot.Joint(name) != nil:
		return Joint{}, fmt.Errorf("joint %q has no coordinates: it is fixed or locked", name)
	}
	var names []string
	for _, j := range m.Joints() {
		names = append(names, j.Name)
	}
	return Joint{}, fmt.Errorf("robot %q has no joint %q%s", t.Robot.Name, name, suggest.Hint(name, names))
}

func describe(j *tree.Joint) Joint {
	lower, upper := j.Range()
	return Joint{Name: j.Name, Type: j.Type, Q: j.Q, NQ: j.NQ, V: j.V, NV: j.NV, Lower: lower, Upper: upper}
}

// Frame is the frame of a link, as its index in [Model.Frames]. Every link has
// one, also where fixed joints merge it into a larger body.
type Frame int

// Frames lists the names of the links, in the order of the file.
func (m *Model) Frames() []string {
	names := make([]string, len(m.tree().Frames))
	for i, f := range m.tree().Frames {
		names[i] = f.Name
	}
	return names
}

// Frame finds a link's frame by name.
func (m *Model) Frame(name string) (Frame, error) {
	i, ok := m.tree().FrameIndex(name)
	if !ok {
		return -1, fmt.Errorf("robot %q has no link %q%s", m.tree().Robot.Name, name, suggest.Hint(name, m.Frames()))
	}
	return Frame(i), nil
}

// coordinates marks the velocity coordinates of the named joints.
func (m *Model) coordinates(mask []bool, joints []string) error {
	clear(mask)
	for _, name := range joints {
		j, err := m.Joint(name)
		if err != nil {
			return err
		}
		for k := range j.NV {
			mask[j.V+k] = true
		}
	}
	return nil
}
