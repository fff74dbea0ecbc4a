package urdf

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// setNumbers sets an attribute, unless it already spells these numbers.
func (w writer) setNumbers(n *xmltree.Node, attr string, values ...float64) {
	if old, _, _ := parseNumbers(n.Value(attr), len(values), w.commaIsDecimal); !slices.Equal(old, values) {
		n.SetAttr(attr, formatNumbers(values...))
	}
}

func (w writer) writeOrigin(parent *xmltree.Node, origin Origin) {
	if w.origin(parent.Child("origin")) != origin {
		w.setOrigin(parent.Ensure("origin"), origin)
	}
}

func (w writer) setOrigin(n *xmltree.Node, origin Origin) {
	w.setNumbers(n, "xyz", origin.XYZ[:]...)
	if w.origin(n).RPY != origin.RPY || n.Value("rpy") != "" && w.numbers(n, "rpy", 3) == nil {
		n.RemoveAttr("quat_xyzw")
		w.setNumbers(n, "rpy", origin.RPY[:]...)
	}
}

func (w writer) writeLink(link *Link) {
	switch n := link.node; link.Inertial {
	case w.inertial(n.Child("inertial")):
	case Inertial{}:
		n.RemoveChildren("inertial")
	default:
		w.setInertial(n.Ensure("inertial"), link.Inertial)
	}
	w.writeShapes(link.node, "visual", link.Visuals)
	w.writeShapes(link.node, "collision", link.Collisions)
}

func (w writer) setInertial(n *xmltree.Node, inertial Inertial) {
	if n.Child("origin") != nil || inertial.Origin != (Origin{}) {
		w.setOrigin(n.Ensure("origin"), inertial.Origin)
	}
	w.setNumbers(n.Ensure("mass"), "value", inertial.Mass)
	for _, entry := range tensorEntries {
		w.setNumbers(n.Ensure("inertia"), entry.attr, inertial.Tensor[entry.at])
	}
}

func (w writer) writeShapes(link *xmltree.Node, tag string, shapes []Shape) {
	nodes := make([]*xmltree.Node, len(shapes))
	for i := range shapes {
		shape := &shapes[i]
		if shape.node != nil && shape.node.Name != tag {
			shape.node = nil // a visual that is used as a collision shape, or the reverse
		}
		n, _ := w.claim(shape.node, tag)
		if n.Value("name") != shape.Name {
			n.SetAttr("name", shape.Name)
		}
		w.writeOrigin(n, shape.Origin)
		w.writeGeometry(n, shape.Geometry)
		nodes[i], shape.node = n, n
	}
	arrange(link, nodes, func(n *xmltree.Node) bool {
		if n.Name != tag {
			return false
		}
		_, readable := w.shape(n) // what could not be read was not removed by the caller
		return readable
	})
}

func (w writer) writeGeometry(shape *xmltree.Node, g Geometry) {
	if g.Kind == Mesh {
		g.Filename, g.Source = w.meshName(g), nil
		g.Scale = cmp.Or(g.Scale, spatial.Vec3{1, 1, 1})
	}
	was := w.geometry(shape)
	if was == g {
		return
	}
	n, kind := geometryElement(shape)
	if kind != g.Kind {
		geometry := shape.Ensure("geometry")
		geometry.Children = slices.DeleteFunc(geometry.Children, func(child *xmltree.Node) bool { return child == n })
		n = &xmltree.Node{Name: string(g.Kind)}
		geometry.Children = slices.Insert(geometry.Children, 0, n)
	}
	switch g.Kind {
	case Box:
		w.setNumbers(n, "size", g.Size[:]...)
	case Sphere:
		w.setNumbers(n, "radius", g.Radius)
	case Cylinder, Capsule:
		w.setNumbers(n, "radius", g.Radius)
		w.setNumbers(n, "length", g.Length)
	case Mesh:
		n.SetAttr("filename", g.Filename)
		if w.scale(n) != g.Scale {
			w.setNumbers(n, "scale", g.Scale[:]...)
		}
	}
}

// meshName makes the relative name of a mesh from elsewhere start at the robot's folder.
func (w writer) meshName(g Geometry) string {
	name := strings.ReplaceAll(g.Filename, `\`, "/")
	if g.Source == nil || strings.Contains(name, ":") || strings.HasPrefix(name, "/") || isExpression(name) ||
		(g.Source.FS == nil) != (w.robot.Source.FS == nil) {
		return g.Filename
	}
	from, fromErr := filepath.Abs(filepath.Dir(w.robot.Source.Path))
	to, toErr := filepath.Abs(filepath.Dir(g.Source.Path))
	if fromErr != nil || toErr != nil || from == to {
		return g.Filename
	}
	path := filepath.Join(to, name)
	if relative, err := filepath.Rel(from, path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path)
}

// writeMaterials runs after all links are in place, because a visual may take
// its material from an earlier one. A changed material whose name is defined
// otherwise gets a number after that name.
func (w writer) writeMaterials() {
	w.readMaterials()
	lastSuffix := map[string]int{}
	written := map[string]string{} // the name given to each changed material
	for _, link := range w.robot.Links {
		for _, visual := range link.Visuals {
			m, n := visual.Material, visual.node.Child("material")
			if sameMaterial(w.lookUpMaterial(n), m) {
				w.material(n)
				continue
			}
			if m == (Material{}) {
				visual.node.RemoveChildren("material")
				continue
			}
			key := fmt.Sprint(m.Name, "\x00", m.Texture, "\x00", m.Color)
			m.Name = cmp.Or(written[key], m.Name)
			for defined, taken := w.materials[m.Name]; taken && !sameMaterial(defined, m); defined, taken = w.materials[m.Name] {
				lastSuffix[visual.Material.Name]++
				m.Name = fmt.Sprintf("%s_%d", visual.Material.Name, 1+lastSuffix[visual.Material.Name])
			}
			written[key] = m.Name
			w.setMaterial(visual.node.Ensure("material"), m)
		}
	}
}

func sameMaterial(a, b Material) bool {
	return a.Name == b.Name && a.Texture == b.Texture && samePointee(a.Color, b.Color)
}

func samePointee[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

func (w writer) setMaterial(n *xmltree.Node, m Material) {
	n.SetAttr("name", m.Name)
	if m.Color != nil {
		w.setNumbers(n.Ensure("color"), "rgba", m.Color[:]...)
	} else {
		n.RemoveChildren("color")
	}
	if m.Texture != "" {
		n.Ensure("texture").SetAttr("filename", m.Texture)
	} else {
		n.RemoveChildren("texture")
	}
	w.material(n)
}

func (w writer) writeJoint(j *Joint, joints map[string]int) {
	n := j.node
	newType := jointType(n) != j.Type
	if newType {
		n.Name = "joint"
		n.SetAttr("type", string(j.Type))
	}
	was := w.joint(n)
	if was.Parent != j.Parent {
		n.Ensure("parent").SetAttr("link", j.Parent)
	}
	if was.Child != j.Child {
		n.Ensure("child").SetAttr("link", j.Child)
	}
	w.writeOrigin(n, j.Origin)
	if j.Type == Fixed {
		return
	}
	if j.Type.hasAxis() && (was.Axis != j.Axis || newType) {
		w.setNumbers(n.Ensure("axis"), "xyz", j.Axis[:]...)
	}
	if was.Limit != j.Limit || newType && (j.Type == Revolute || j.Type == Prismatic) {
		w.setLimit(n.Ensure("limit"), j, was.Limit)
	}
	if was.Damping != j.Damping {
		w.setNumbers(n.Ensure("dynamics"), "damping", j.Damping)
	}
	if was.Friction != j.Friction {
		w.setNumbers(n.Ensure("dynamics"), "friction", j.Friction)
	}
	w.writeMimic(j, was, joints)
}

func (w writer) setLimit(n *xmltree.Node, j *Joint, was Limit) {
	limit := j.Limit
	if was.Lower != limit.Lower || was.Upper != limit.Upper {
		w.setNumbers(n, "lower", limit.Lower)
		w.setNumbers(n, "upper", limit.Upper)
	}
	// Other tools refuse a limit that lacks one of these two.
	if was.Effort != limit.Effort || n.Value("effort") == "" {
		w.setNumbers(n, "effort", limit.Effort)
	}
	if was.Velocity != limit.Velocity || n.Value("velocity") == "" {
		w.setNumbers(n, "velocity", limit.Velocity)
	}
	if was.Acceleration != limit.Acceleration {
		w.setNumbers(n, "acceleration", cmp.Or(limit.Acceleration, math.Inf(1)))
	}
	if w.limit(j.node, j.Type).Deceleration != limit.Deceleration {
		w.setNumbers(n, "deceleration", cmp.Or(limit.Deceleration, math.Inf(1)))
	}
	if was.Jerk != limit.Jerk {
		w.setNumbers(n, "jerk", cmp.Or(limit.Jerk, math.Inf(1)))
	}
}

func (w writer) writeMimic(j *Joint, was Joint, joints map[string]int) {
	switch {
	case samePointee(was.Mimic, j.Mimic):
	case j.Mimic != nil:
		n := j.node.Ensure("mimic")
		n.SetAttr("joint", j.Mimic.Joint)
		w.setNumbers(n, "multiplier", j.Mimic.Multiplier)
		w.setNumbers(n, "offset", j.Mimic.Offset)
	default:
		if cause, _ := w.robot.mimicFault(&was, joints, &w.report); cause == "" || !j.looseMimic {
			j.node.RemoveChildren("mimic")
		}
	}
}
