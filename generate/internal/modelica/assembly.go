package modelica

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// assemblyRecord holds the values that belong to no one link or joint.
func (m *mechanism) assemblyRecord() record {
	couplings := m.couplings()
	drive := func(i int) record { return m.driveRecord(&m.robot.Joints[i], couplings[m.robot.Joints[i].Name]) }
	rotational, translational := m.flanges(false), m.flanges(true)
	fields := []field{
		{"name", quote(m.robot.Name)},
		{"numLinks", integer(len(m.robot.Links))},
		{"numRotationalJoints", integer(len(rotational))},
		{"numTranslationalJoints", integer(len(translational))},
		{"hasMimic", boolean(slices.ContainsFunc(m.axes(), func(i int) bool { return m.robot.Joints[i].Mimic != nil }))},
		{"rotational", arrayOf(rotational, drive)},
		{"translational", arrayOf(translational, drive)},
	}
	if m.mobile {
		fields = append(fields, field{"startHeight", number(m.start[2])})
	}
	if m.realistic() {
		fields = append(append(fields, field{"load", m.loads(couplings)}), m.contactFields()...)
	}
	return modification(ownRecord("Assembly", nonEmpty(fields...)...))
}

func (m *mechanism) driveRecord(joint *urdf.Joint, c coupling) record {
	r := ownRecord("Drive", field{"name", quote(joint.Name)}, field{"leader", integer(c.drive)})
	i, driven := m.driven(joint)
	if !driven {
		r.fields = append(r.fields, field{"driven", boolean(false)}, field{"multiplier", number(c.multiplier)}, field{"offset", number(c.offset)})
	}
	if m.realistic() {
		r.fields = append(r.fields, field{"limit", limitRecord(joint)})
	}
	if m.realistic() && driven {
		j, gains := &m.tree.Joints[i], m.gains[i]
		r.fields = append(r.fields,
			field{"start", number(m.start[j.Q])}, field{"goal", number(preset.Clip(j, preset.TestGoal))},
			field{"stiffness", number(gains.Stiffness)}, field{"damping", number(gains.Damping)}, field{"speedGain", number(gains.SpeedGain)})
		if !math.IsInf(gains.Braking, 0) {
			r.fields = append(r.fields, field{"braking", number(gains.Braking)})
		}
	}
	return r
}

// loads describes each link to the gravity compensation.
func (m *mechanism) loads(couplings map[string]coupling) array {
	carriers := map[string]*urdf.Joint{}
	for i := range m.robot.Joints {
		carriers[m.robot.Joints[i].Child] = &m.robot.Joints[i]
	}
	loads := make(array, len(m.robot.Links))
	for i, link := range m.robot.Links {
		r := ownRecord("Load", field{"parent", integer(m.tree.Frames[i].Parent + 1)},
			field{"mass", number(max(link.Inertial.Mass, 0))}, field{"center", vector(link.Inertial.Origin.XYZ)})
		if joint := carriers[link.Name]; joint != nil && joint.Type.OneAxis() {
			c, motion := couplings[joint.Name], "turn"
			if joint.Type == urdf.Prismatic {
				motion = "slide"
			}
			r.fields = append(r.fields, field{"drive", integer(c.drive)}, field{motion, vector(joint.Axis.Unit().Scale(c.multiplier))})
		}
		loads[i] = r
	}
	return loads
}

func (m *mechanism) contactFields() []field {
	most := 0
	records := arrayOf(m.contacts, func(shape contacts.Shape) record {
		most = max(most, len(shape.Hull))
		return ownRecord("Contact",
			field{"link", integer(shape.Frame + 1)},
			field{"origin", originRecord(ownRecord, shape.Origin)},
			field{"geometry", geometryRecord(shape.Geometry, "")},
			field{"numCorners", integer(len(shape.Hull))},
			field{"c", number(shape.Law.Stiffness)}, field{"d", number(shape.Law.Damping)}, field{"mue", number(shape.Law.Friction)})
	})
	fields := []field{{"numContacts", integer(len(records))}, {"contact", records}}
	if most == 0 {
		return fields
	}
	return append(fields, field{"maxCorners", integer(most)}, field{"corners", arrayOf(m.contacts, func(shape contacts.Shape) value {
		if len(shape.Hull) == 0 {
			return "zeros(" + integer(most) + ", 3)"
		}
		return arrayOf(slices.Concat(shape.Hull, make([]spatial.Vec3, most-len(shape.Hull))), vector)
	})})
}

// genericRecord holds the whole robot. An array of records cannot have parts of
// different sizes, so the shapes of all links stand together.
func (m *mechanism) genericRecord() record {
	r := m.assemblyRecord()
	count := func(i int) literal { return integer(i + 1) }
	r.class, r.fields = "RobotRecord", append(r.fields, topology(m.robot)...)
	var leaves, bodies array
	for i, frame := range m.tree.Frames {
		if frame.Leaf {
			leaves = append(leaves, count(i))
		}
		if hasInertia(&m.robot.Links[i]) {
			bodies = append(bodies, count(i))
		}
	}
	r.fields = append(r.fields,
		field{"rootLink", count(m.tree.Root)},
		field{"numLeafLinks", integer(len(leaves))},
		field{"leafLink", leaves},
		field{"numBodies", integer(len(bodies))},
		field{"bodyLink", bodies},
		field{"rotationalJoint", arrayOf(m.flanges(false), count)},
		field{"translationalJoint", arrayOf(m.flanges(true), count)},
		field{"link", arrayOf(m.robot.Links, func(link urdf.Link) record { return bodyRecord(&link) })},
		field{"joint", arrayOf(m.robot.Joints, func(joint urdf.Joint) record { return m.jointRecord(&joint) })})
	addShapes := func(kind string, of func(link urdf.Link) []urdf.Shape) {
		var shapes, owners array
		for i, link := range m.robot.Links {
			for _, shape := range of(link) {
				shapes, owners = append(shapes, shapeRecord(newDrawing(shape, kind == "visual"))), append(owners, count(i))
			}
		}
		r.fields = append(r.fields, field{"num" + capitalize(kind) + "s", integer(len(shapes))}, field{kind, shapes}, field{kind + "Link", owners})
	}
	addShapes("visual", func(link urdf.Link) []urdf.Shape { return link.Visuals })
	addShapes("collision", func(link urdf.Link) []urdf.Shape { return link.Collisions })
	r.fields = nonEmpty(r.fields...)
	return r
}
