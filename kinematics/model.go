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
	"maps"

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
	t, err := tree.Build(robot, tree.Options{Mobile: o.Mobile, Locked: maps.Clone(o.Locked)})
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

// Neutral returns a new position vector with every joint at zero.
func (m *Model) Neutral() []float64 { return m.tree().Neutral() }
