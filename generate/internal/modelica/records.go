package modelica

import (
	"cmp"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// recordMaker makes a record of one library's class.
type recordMaker func(class string, fields ...field) record

// ownRecord makes a record of a class in templates/components/records.mo.
func ownRecord(class string, fields ...field) record {
	return record{class: "Components.Records." + class, fields: fields}
}

func modification(r record) record {
	r.modifies = true
	return r
}

// nonEmpty leaves out empty arrays, which Modelica cannot write with braces.
func nonEmpty(fields ...field) []field {
	return slices.DeleteFunc(fields, func(f field) bool {
		items, isArray := f.value.(array)
		return isArray && len(items) == 0
	})
}

// nonZero leaves out the numbers that are zero, as their defaults are.
func nonZero(fields ...field) []field {
	return slices.DeleteFunc(fields, func(f field) bool { return f.value.(literal) == number(0) })
}

func vector(v spatial.Vec3) array { return numbers(v[:]...) }

func originRecord(newRecord recordMaker, o urdf.Origin) record {
	return newRecord("Origin", field{"xyz", vector(o.XYZ)}, field{"rpy", vector(o.RPY)})
}

func inertialRecord(newRecord recordMaker, i urdf.Inertial) record {
	entry := func(name string, row, column int) field { return field{name, number(i.Tensor.At(row, column))} }
	return newRecord("Inertial",
		field{"origin", originRecord(newRecord, i.Origin)},
		field{"mass", number(max(i.Mass, 0))},
		field{"inertia", newRecord("Inertia",
			entry("ixx", 0, 0), entry("ixy", 0, 1), entry("ixz", 0, 2), entry("iyy", 1, 1), entry("iyz", 1, 2), entry("izz", 2, 2))})
}

func hasInertia(link *urdf.Link) bool {
	return link.Inertial.Mass > 0 || link.Inertial.Tensor != spatial.Mat3{}
}

func bodyRecord(link *urdf.Link) record {
	r := ownRecord("Body", field{"name", quote(link.Name)}, field{"inertial", inertialRecord(ownRecord, link.Inertial)})
	// Said outright, so that a tool need not fix the mass to decide on a body.
	if hasInertia(link) {
		r.fields = append(r.fields, field{"hasInertia", boolean(true)})
	}
	return r
}

func linkRecord(link *urdf.Link, visuals, collisions []drawing) record {
	return modification(ownRecord("Link", append(bodyRecord(link).fields, nonEmpty(
		field{"numVisuals", integer(len(visuals))}, field{"visual", arrayOf(visuals, shapeRecord)},
		field{"numCollisions", integer(len(collisions))}, field{"collision", arrayOf(collisions, shapeRecord)})...)...))
}

func shapeRecord(d drawing) record {
	r := ownRecord("Shape", field{"origin", originRecord(ownRecord, d.Origin)}, field{"geometry", geometryRecord(d.Geometry, d.resource)})
	if d.color != nil {
		r.fields = append(r.fields, field{"rgba", numbers(d.color[:]...)})
	}
	return r
}

func geometryRecord(g urdf.Geometry, resource string) record {
	fields := []field{{"geometryType", literal("Components.GeometryType." + g.Kind)}}
	switch g.Kind {
	case urdf.Box:
		fields = append(fields, field{"size", vector(g.Size)})
	case urdf.Mesh:
		scale := cmp.Or(g.Scale, spatial.Vec3{1, 1, 1})
		fields = append(fields, field{"filename", quote(g.Filename)}, field{"scale", vector(scale)}, field{"resource", quote(resource)})
	default:
		fields = append(fields, nonZero(field{"radius", number(g.Radius)}, field{"length", number(g.Length)})...)
	}
	return ownRecord("Geometry", fields...)
}

func jointTypeName(kind urdf.JointType) string {
	if kind == urdf.Fixed {
		return "fixedJoint" // "fixed" is an attribute of every enumeration
	}
	return string(kind)
}

func axisOf(joint *urdf.Joint) array { return vector(cmp.Or(joint.Axis, spatial.Vec3{1, 0, 0}).Unit()) }

func (m *mechanism) jointRecord(joint *urdf.Joint) record {
	axis := ownRecord("Axis", field{"xyz", axisOf(joint)})
	if joint.Type == urdf.Planar {
		axis.fields = append(axis.fields, field{"inPlane", vector(tree.PlaneAxes(joint.Axis).Column(0))})
	}
	dynamics := ownRecord("Dynamics", field{"damping", number(joint.Damping)}, field{"friction", number(joint.Friction)})
	dynamics.fields = append(dynamics.fields, nonZero(field{"armature", number(joint.Armature)})...)
	if joint.Type.OneAxis() {
		dynamics.fields = append(dynamics.fields, nonZero(field{"stiffness", number(joint.Stiffness)}, field{"restPosition", number(joint.RestPosition)})...)
	}
	lower, upper := joint.Range()
	if i, driven := m.driven(joint); driven && m.realistic() && !(math.IsInf(lower, 0) && math.IsInf(upper, 0)) {
		dynamics.fields = append(dynamics.fields, field{"stopStiffness", number(m.gains[i].StopStiffness)}, field{"stopDamping", number(m.gains[i].StopDamping)})
	}
	r := ownRecord("Joint",
		field{"name", quote(joint.Name)},
		field{"jointType", literal("Components.JointType." + jointTypeName(joint.Type))},
		field{"origin", originRecord(ownRecord, joint.Origin)},
		field{"axis", axis}, field{"dynamics", dynamics}, field{"limit", limitRecord(joint)})
	if i, moves := m.tree.JointIndex(joint.Name); moves && joint.Type == urdf.Floating {
		r.fields = append(r.fields, field{"start", numbers(m.start[m.tree.Joints[i].Q:][:3]...)})
	}
	if joint.Mimic != nil {
		r.fields = append(r.fields, field{"hasMimic", boolean(true)})
	}
	return r
}

func limitRecord(joint *urdf.Joint) record {
	lower, upper := joint.Range()
	return ownRecord("Limit",
		field{"lower", number(lower)}, field{"upper", number(upper)},
		field{"effort", number(joint.Limit.Effort)}, field{"velocity", number(joint.Limit.Velocity)})
}

// topology gives the fields that say how links and joints are connected.
func topology(robot *urdf.Robot) []field {
	links := linkNumbers(robot)
	var connections, moveable array
	for i, joint := range robot.Joints {
		connections = append(connections, integers(links[joint.Parent], links[joint.Child]))
		if joint.Type.OneAxis() {
			moveable = append(moveable, integers(i+1, 1))
		}
	}
	return nonEmpty(
		field{"numJoints", integer(len(robot.Joints))}, field{"numAxes", integer(len(moveable))},
		field{"connectionMatrix", connections}, field{"moveableJoints", moveable})
}

// linkNumbers counts the links from 1.
func linkNumbers(robot *urdf.Robot) map[string]int {
	numbers := make(map[string]int, len(robot.Links))
	for i, link := range robot.Links {
		numbers[link.Name] = i + 1
	}
	return numbers
}
