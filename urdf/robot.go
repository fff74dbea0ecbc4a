package urdf

import (
	"io/fs"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Robot is a tree of links and joints, in file order and SI units. Read one
// with [Load], or build one in code: the zero value of every field is usable.
type Robot struct {
	Name   string
	Links  []Link
	Joints []Joint
	Loops  []Loop

	Source   Source    // where the robot came from
	Warnings []Problem // what was assumed or ignored while reading

	// The XML that the robot was read from, for Write to keep what no field
	// holds. It is never changed, so copies share it.
	document  *xmltree.Node
	loopNodes []*xmltree.Node // the elements in it that became Loops
}

// Source says where a file's meshes and includes are to be found.
type Source struct {
	Path     string            // the file; relative names start at its folder
	FS       fs.FS             // what Path is in; nil means the operating system
	Packages map[string]string // folder of each package:// name, tried first
	MeshDir  string            // where relative mesh names are tried first: MuJoCo's <compiler meshdir>
	Xacro    bool              // the file was expanded, so Write does not give it back
}

// Origin places a frame in its parent.
type Origin struct {
	XYZ spatial.Vec3 // m
	RPY spatial.Vec3 // roll, pitch and yaw about the parent's x, y and z, rad
}

// Transform returns the pose of the frame in its parent.
func (o Origin) Transform() spatial.Transform {
	return spatial.Transform{Rotation: spatial.FromRPY(o.RPY), Translation: o.XYZ}
}

// Link is one rigid part.
type Link struct {
	Name       string
	Inertial   Inertial
	Visuals    []Shape
	Collisions []Shape
	File       string // where it is written; with xacro, that may be an included file
	Line       int    // 0 if it was not read from a file

	node *xmltree.Node
}

// Inertial is a link's mass as the file gives it. The zero value is no mass.
type Inertial struct {
	Origin Origin       // the centre of mass, and the axes of Tensor
	Mass   float64      // kg
	Tensor spatial.Mat3 // about the centre of mass, kg·m²
}

// Inertia returns the mass properties in the link's frame.
func (i Inertial) Inertia() spatial.Inertia {
	return i.Origin.Transform().ApplyInertia(spatial.Inertia{Mass: i.Mass, Tensor: i.Tensor})
}

// Shape is a visual or collision element of a link.
type Shape struct {
	Name     string
	Origin   Origin
	Geometry Geometry
	Material Material // how a visual looks
	Surface  Surface  // how a collision shape touches
	File     string
	Line     int

	node *xmltree.Node
}

// GeometryKind names a geometry by its URDF tag.
type GeometryKind string

// The kinds of geometry. All are centred on their origin, round ones along z.
const (
	Box      GeometryKind = "box"
	Cylinder GeometryKind = "cylinder"
	Sphere   GeometryKind = "sphere"
	Capsule  GeometryKind = "capsule"
	Mesh     GeometryKind = "mesh"
)

// Geometry is the form of a shape. Fields that its kind does not use are zero.
type Geometry struct {
	Kind     GeometryKind
	Size     spatial.Vec3 // box: full edge lengths, m
	Radius   float64      // cylinder, sphere, capsule, m
	Length   float64      // cylinder; capsule without its caps, m
	Filename string       // mesh, as written
	Scale    spatial.Vec3 // mesh; the zero vector means 1 1 1
	Source   *Source      // mesh: where to look for it, if not at the robot's Source
}

// Material is the look of a visual, with named materials already looked up.
type Material struct {
	Name    string
	Color   *[4]float64 // red, green, blue, alpha in [0, 1]; nil if not given
	Texture string
}

// Surface holds contact properties from vendor tags. Nil means not given.
type Surface struct {
	Friction    *float64 // Coulomb coefficient
	Stiffness   *float64 // N/m
	Damping     *float64 // N·s/m
	Restitution *float64 // 0 to 1, for hard impacts
}

// JointType names a joint by its URDF type.
type JointType string

// The types of joint.
const (
	Fixed      JointType = "fixed"
	Revolute   JointType = "revolute"
	Continuous JointType = "continuous"
	Prismatic  JointType = "prismatic"
	Planar     JointType = "planar"
	Spherical  JointType = "spherical"
	Floating   JointType = "floating"
)

// OneAxis reports whether the joint's position is a single number.
func (t JointType) OneAxis() bool { return t == Revolute || t == Continuous || t == Prismatic }

// Joint connects a child link to its parent. Where two units are given, the
// second is for a prismatic joint.
type Joint struct {
	Name          string
	Type          JointType
	Parent, Child string       // link names
	Origin        Origin       // the joint frame in the parent link
	Axis          spatial.Vec3 // in the joint frame; for a planar joint, the normal
	Limit         Limit
	Mimic         *Mimic

	Damping      float64 // N·m·s/rad or N·s/m
	Friction     float64 // dry, N·m or N
	Stiffness    float64 // of a spring, N·m/rad or N/m
	RestPosition float64 // where that spring is slack, rad or m
	Armature     float64 // rotor inertia times gear ratio squared, kg·m² or kg
	File         string
	Line         int

	node       *xmltree.Node
	looseMimic bool // node has a <mimic> that could not be followed
}

// Limit holds a joint's limits. Zero means not filled in.
type Limit struct {
	Lower, Upper float64 // rad or m; see [Joint.Range]
	Effort       float64 // N·m or N
	Velocity     float64 // rad/s or m/s
	Acceleration float64 // rad/s² or m/s²
	Deceleration float64 // rad/s² or m/s²
	Jerk         float64 // rad/s³ or m/s³
}

// Range returns the positions that the joint may take. It is unbounded unless
// the joint is revolute or prismatic, with bounds in order and not both zero.
func (j *Joint) Range() (lower, upper float64) {
	l := j.Limit
	if j.Type != Revolute && j.Type != Prismatic || l.Lower > l.Upper || l.Lower == 0 && l.Upper == 0 {
		return math.Inf(-1), math.Inf(1)
	}
	return l.Lower, l.Upper
}

// Mimic ties a one-axis joint to another: q = Multiplier·q(Joint) + Offset.
type Mimic struct {
	Joint      string
	Multiplier float64
	Offset     float64
}

// LoopKind says what a loop closure holds together.
type LoopKind string

// The kinds of loop closure.
const (
	PointLoop    LoopKind = "point"    // the origins coincide
	RevoluteLoop LoopKind = "revolute" // so do the origins and the axes
	WeldLoop     LoopKind = "weld"     // the frames coincide
	DistanceLoop LoopKind = "distance" // the origins keep their distance
)

// Loop closes a kinematic loop between a frame on each of two links.
type Loop struct {
	Name             string
	Kind             LoopKind
	LinkA, LinkB     string // the empty name is the world
	OriginA, OriginB Origin
	Axis             spatial.Vec3 // revolute: the same in both frames
	Distance         float64      // distance: m
	File             string
	Line             int

	node *xmltree.Node
}
