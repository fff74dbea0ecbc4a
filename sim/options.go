package sim

import (
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Options set up a simulation. The zero value is a robot that holds its start
// pose with realistic physics, standing on the ground if it is mobile. Joints
// and links go by their names in the file.
type Options struct {
	Preset Preset // the defaults of the other fields

	Motion Motion           // of the joints that Drives does not name
	Drives map[string]Drive // by joint

	// Controller is called at time 0 and then every ControlPeriod seconds; by
	// default every fixed step, or every millisecond. It reads the state and
	// calls [Sim.SetTargets]. An error from it ends the run.
	Controller    func(*Sim) error
	ControlPeriod float64

	// Pose and Velocity give the start, by joint, in the coordinates of package
	// kinematics. A mobile root's joint is called "root".
	Pose, Velocity map[string][]float64
	// Height is where mobile roots start that Pose leaves out, in m above the
	// origin. By default they rest on the ground; in the classic preset they
	// start at 1 m.
	Height *float64

	Limits Limits

	Contact       Contact
	ContactPoints map[string][]spatial.Vec3 // further points that touch, by link, in its frame
	Material      Material                  // of every contact
	Materials     map[string]Material       // by link; goes before Material
	GroundNormal  spatial.Vec3              // of the ground, a plane through the origin; default +z
	// Impacts makes contact hard: impulses with restitution and friction take the
	// place of the elasto-gap, and all collision spheres also strike each other.
	// It needs a fixed step, and asks for 1 ms if none is given.
	Impacts bool

	// Gravity is uniform, in m/s². The default is 9.80665 along −z, or none if
	// there is a Field or an Attraction.
	Gravity    *spatial.Vec3
	Field      Field
	Attraction Attraction

	Forces   []Force
	Springs  []Spring
	Elements []Element

	Frames  []string // links whose motion [Sim.Row] gives, after the mobile roots
	Sensors []Sensor

	// Step asks for fixed steps of so many seconds, Tolerance for adaptive ones
	// with that relative and absolute error per step. Give at most one.
	Step, Tolerance float64
}

// Preset is a set of physical choices that belong together.
type Preset string

// The presets.
const (
	// Realistic, the default, has servos, joint stops, friction that sticks,
	// contact on every collision shape, estimates for missing inertia, and a
	// fixed step of 1 ms.
	Realistic Preset = "realistic"
	// Classic is the model of DLR's URDFModelica: joints that follow their
	// targets whatever it takes, limits as warnings, smoothed friction, contact
	// at the leaf links, and an adaptive step with a tolerance of 1e-7.
	Classic Preset = "classic"
)

// Motion says what joints do that have no [Drive] of their own. Where loops tie
// joints together, it moves only as many as are free to: the first in the file.
type Motion string

// The motions.
const (
	Hold    Motion = "hold"    // a position drive on the start pose; the default
	Test    Motion = "test"    // from 1 s on, move to 1 rad or m at 0.1 per s and 0.01 per s²
	Passive Motion = "passive" // no drive
)

// Drive moves a joint that has one axis and mimics no other.
type Drive struct {
	Kind DriveKind
	// Target is in rad, rad/s or N·m; for a prismatic joint in m, m/s or N. If it
	// is nil, [Sim.SetTargets] sets it, and until then it is the start position,
	// or zero.
	Target signals.Signal
	// Stiffness and Damping are a servo's gains on the errors of position and
	// velocity. If both are zero they are chosen from the robot's inertia, or in
	// the classic preset the position is prescribed.
	Stiffness, Damping float64
}

// DriveKind says what a drive's target is.
type DriveKind string

// The kinds of drive. Servos hold the joint's load against gravity by themselves.
const (
	PositionDrive DriveKind = "position" // the default
	VelocityDrive DriveKind = "velocity"
	TorqueDrive   DriveKind = "torque"
	NoDrive       DriveKind = "passive"
)

// Limits says what a joint's limits of position, speed and effort do.
type Limits string

// The ways to treat limits. The default is the preset's.
const (
	StopAtLimits Limits = "stop" // stops, and drives that saturate
	WarnAtLimits Limits = "warn" // only a warning, once for each
)

// Contact says what touches the ground.
type Contact string

// The kinds of contact. The default is the preset's if anything is mobile, and
// otherwise none.
const (
	ShapeContact Contact = "shapes" // every collision shape; leaves for a robot that has none
	LeafContact  Contact = "leaves" // the origin of each leaf link
	NoContact    Contact = "none"
)

// Material overrides how links touch the ground. A nil field stays as the file
// or the preset has it. At a depth δ, each contact point pushes with
// Stiffness·δ^Exponent, and its damper adds or takes away at most as much.
type Material struct {
	Friction    *float64 // Coulomb coefficient
	Stiffness   *float64 // N/m^Exponent
	Exponent    *float64 // from 1 to 4
	Damping     *float64 // N·s/m
	Restitution *float64 // from 0 to 1; for hard impacts only
}
