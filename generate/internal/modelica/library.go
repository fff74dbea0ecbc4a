package modelica

import (
	"cmp"
	"slices"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// URDFModelica is the name of DLR's library, whose records this file writes.
// They are those of its version 0.3.2.
const URDFModelica = "URDFModelica"

// fitLibrary returns the job's robot as URDFModelica's records can hold it, and
// warns of what they lose and of what the library's models then ignore.
func fitLibrary(job *plan.Job) *urdf.Robot {
	robot := job.Robot.Clone()
	for i := range robot.Links {
		link := &robot.Links[i]
		link.Visuals = fitShapes(job, link.Name, "visual", link.Visuals)
		link.Collisions = fitShapes(job, link.Name, "collision", link.Collisions)
	}
	for i := range robot.Joints {
		joint := &robot.Joints[i]
		warn := func(applies bool, text string) {
			if applies {
				job.Warnf("joint %q: URDFModelica %s", joint.Name, text)
			}
		}
		warn(joint.Type == urdf.Spherical, "has no spherical joint, so it is written as fixed")
		warn(joint.Armature != 0, "cannot hold a rotor inertia")
		warn(joint.Stiffness != 0, "cannot hold a spring")
		warn(joint.Mimic != nil, "holds the mimic, but its models drive the joint on its own")
		hasFriction := joint.Damping != 0 || joint.Friction != 0
		warn(hasFriction && !slices.Contains([]urdf.JointType{urdf.Revolute, urdf.Prismatic, urdf.Fixed}, joint.Type),
			"holds damping and friction, but applies them only to revolute and prismatic joints")
		if joint.Type == urdf.Spherical {
			joint.Type = urdf.Fixed
		}
		joint.Armature, joint.Stiffness, joint.RestPosition = 0, 0, 0
	}
	return robot
}

func fitShapes(job *plan.Job, link, kind string, shapes []urdf.Shape) []urdf.Shape {
	if len(shapes) == 0 {
		return nil
	}
	if len(shapes) > 1 {
		job.Warnf("link %q: URDFModelica holds one %s, so only the first of %d is written", link, kind, len(shapes))
	}
	shape := shapes[0]
	if g := &shape.Geometry; g.Kind == urdf.Capsule {
		job.Warnf("link %q: URDFModelica has no capsule, so it is written as a cylinder of the same overall length", link)
		g.Kind, g.Length = urdf.Cylinder, g.Length+2*g.Radius
	}
	if shape.Surface != (urdf.Surface{}) {
		job.Warnf("link %q: URDFModelica cannot hold contact properties", link)
		shape.Surface = urdf.Surface{}
	}
	if kind == "visual" {
		shape.Material.Color = cmp.Or(shape.Material.Color, &defaultColor)
	}
	return []urdf.Shape{shape}
}

func libraryRecord(class string, fields ...field) record {
	return record{class: URDFModelica + ".Records." + class, fields: fields}
}

func libraryLink(link *urdf.Link) record {
	visual, collision := urdf.Shape{Material: urdf.Material{Color: &defaultColor}}, urdf.Shape{}
	if len(link.Visuals) > 0 {
		visual = link.Visuals[0]
	}
	if len(link.Collisions) > 0 {
		collision = link.Collisions[0]
	}
	material := libraryRecord("Material",
		field{"name", quote(cmp.Or(visual.Material.Name, "defaultMaterialName"))},
		field{"rgba", numbers(visual.Material.Color[:]...)},
		field{"texture", quote(cmp.Or(visual.Material.Texture, "defaultTextureFilename"))})
	return libraryRecord("Link",
		field{"name", quote(link.Name)},
		field{"hasVisual", boolean(len(link.Visuals) > 0)},
		field{"hasCollision", boolean(len(link.Collisions) > 0)},
		field{"inertial", inertialRecord(libraryRecord, link.Inertial)},
		field{"visual", libraryRecord("Visual", append(libraryShape(visual), field{"material", material})...)},
		field{"collision", libraryRecord("Collision", libraryShape(collision)...)})
}

func libraryShape(shape urdf.Shape) []field {
	g, ones := shape.Geometry, spatial.Vec3{1, 1, 1}
	size, scale := cmp.Or(g.Size, ones), cmp.Or(g.Scale, ones)
	return []field{
		{"origin", originRecord(libraryRecord, shape.Origin)},
		{"geometry", libraryRecord("Geometry",
			field{"geometryType", literal(URDFModelica + ".Types.GeometryType." + cmp.Or(g.Kind, urdf.Sphere))},
			field{"size", numbers(size[:]...)},
			field{"length", number(g.Length)},
			field{"radius", number(g.Radius)},
			field{"filename", quote(cmp.Or(g.Filename, "defaultMeshPath"))},
			field{"scale", numbers(scale[:]...)})},
	}
}

func libraryJoint(joint *urdf.Joint) record {
	limit, mimic := joint.Limit, cmp.Or(joint.Mimic, &urdf.Mimic{Joint: "defaultJointName", Multiplier: 1})
	zeros := func(class string, names ...string) record {
		r := libraryRecord(class)
		for _, name := range names {
			r.fields = append(r.fields, field{name, number(0)})
		}
		return r
	}
	return libraryRecord("Joint",
		field{"name", quote(joint.Name)},
		field{"hasCalibration", boolean(false)},
		field{"hasDynamics", boolean(joint.Damping != 0 || joint.Friction != 0)},
		field{"hasLimit", boolean(limit != urdf.Limit{})},
		field{"hasMimic", boolean(joint.Mimic != nil)},
		field{"hasSafety_controller", boolean(false)},
		field{"jointType", literal(URDFModelica + ".Types.JointType." + jointTypeName(joint.Type))},
		field{"origin", originRecord(libraryRecord, joint.Origin)},
		field{"parent", libraryRecord("Parent", field{"link", quote(joint.Parent)})},
		field{"child", libraryRecord("Child", field{"link", quote(joint.Child)})},
		field{"axis", libraryRecord("Axis", field{"xyz", axisOf(joint)})},
		field{"calibration", zeros("Calibration", "rising", "falling")},
		field{"dynamics", libraryRecord("Dynamics", field{"damping", number(joint.Damping)}, field{"friction", number(joint.Friction)})},
		field{"limit", libraryRecord("Limit",
			field{"lower", number(limit.Lower)}, field{"upper", number(limit.Upper)},
			field{"effort", number(limit.Effort)}, field{"velocity", number(limit.Velocity)})},
		field{"mimic", libraryRecord("Mimic",
			field{"joint", quote(mimic.Joint)}, field{"multiplier", number(mimic.Multiplier)}, field{"offset", number(mimic.Offset)})},
		field{"safety_controller", zeros("Safety_controller", "soft_lower_limit", "soft_upper_limit", "k_position", "k_velocity")})
}

// libraryRobot is the one-file record.
func libraryRobot(robot *urdf.Robot) record {
	fields := []field{{"name", quote(robot.Name)}, {"numLinks", integer(len(robot.Links))}}
	fields = append(fields, topology(robot)...)
	return libraryRecord("Robot", append(fields, nonEmpty(
		field{"link", arrayOf(robot.Links, func(link urdf.Link) record { return libraryLink(&link) })},
		field{"joint", arrayOf(robot.Joints, func(joint urdf.Joint) record { return libraryJoint(&joint) })})...)...)
}
