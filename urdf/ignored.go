package urdf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// grammar lists the attributes and child elements that URDF gives an element.
func grammar(tag string) (attrs, children []string) {
	switch tag {
	case "robot":
		return nil, []string{"link", "joint", "material", "transmission", "gazebo"}
	case "link":
		return nil, []string{"inertial", "visual", "collision"}
	case "inertial":
		return nil, []string{"origin", "mass", "inertia"}
	case "visual", "collision":
		return nil, []string{"origin", "geometry", "material"}
	case "geometry":
		return nil, geometryKinds
	case "joint", "drake:joint":
		return nil, []string{"origin", "parent", "child", "axis", "limit", "dynamics", "mimic"}
	case "origin":
		return []string{"xyz", "rpy", "quat_xyzw"}, nil
	case "inertia":
		return []string{"ixx", "ixy", "ixz", "iyy", "iyz", "izz"}, nil
	case "mesh":
		return []string{"filename", "scale"}, nil
	case "limit":
		return []string{"lower", "upper", "effort", "velocity", "acceleration", "deceleration", "jerk"}, nil
	case "dynamics":
		return []string{"damping", "friction"}, nil
	case "mimic":
		return []string{"joint", "multiplier", "offset"}, nil
	}
	return nil, nil
}

// noteIgnored warns of what the file says about the physics and the robot lacks.
func (r *reader) noteIgnored(robot *Robot) {
	r.about = subject{}
	r.noteSlips(r.root)
	r.noteLooseReferences(robot)
	for n := range r.root.Walk() {
		if n.Kind == xmltree.Element {
			r.noteVendorPhysics(n)
		}
	}
	r.about = subject{}
	for _, n := range robot.document.Children {
		if n != r.root && (n.Kind == xmltree.Element || n.Kind == xmltree.Text) {
			r.warn(n, "move it inside <robot>, or remove it", "what stands outside <robot> is ignored")
		}
	}
	if len(r.ignoredTags) == 0 {
		return
	}
	slices.SortStableFunc(r.ignoredTags, func(a, b *xmltree.Node) int { return a.Line - b.Line })
	var tags []string
	for _, n := range r.ignoredTags {
		tags = append(tags, fmt.Sprintf("<%s> (line %d)", n.Name, n.Line))
	}
	r.warn(r.ignoredTags[0], "results may differ from those of the simulator they were written for",
		"these tags bear on the physics and are ignored: %s", strings.Join(tags, ", "))
}

// ignore adds an element to the one warning about ignored physics.
func (r *reader) ignore(n *xmltree.Node) {
	if !slices.ContainsFunc(r.ignoredTags, func(other *xmltree.Node) bool { return other.Name == n.Name }) {
		r.ignoredTags = append(r.ignoredTags, n)
	}
}

// noteSlips warns of URDF's own elements and attributes that are misspelt,
// misplaced or repeated, which every tool passes over in silence.
func (r *reader) noteSlips(n *xmltree.Node) {
	attrs, children := grammar(n.Name)
	for _, attr := range n.Attrs {
		if attrs == nil || slices.Contains(attrs, attr.Name) {
			continue
		}
		if meant, ok := suggest.Nearest(attr.Name, attrs); ok && n.Value(meant) == "" {
			r.warn(n, fmt.Sprintf("did you mean %q?", meant), "<%s> has no attribute %s, so it is ignored", n.Name, quote(attr.Name))
		}
	}
	first := make([]*xmltree.Node, len(children))
	for child := range n.Elements("") {
		if n == r.root {
			r.about = subject{}
			if child.Name == "link" || isJoint(child) {
				r.about = subject{strings.TrimPrefix(child.Name, "drake:"), child.Value("name")}
			}
		}
		switch i := slices.Index(children, child.Name); {
		case i < 0:
			r.noteStranger(n, child, children)
		case first[i] != nil && n != r.root && child.Name != "visual" && child.Name != "collision":
			if child.Name != "material" && !sameElement(first[i], child) {
				r.warn(child, "remove one of them", "<%s> has a second <%s>, which is ignored", n.Name, child.Name)
			}
		default:
			first[i] = child
			if attrs, children := grammar(child.Name); attrs != nil || children != nil {
				r.noteSlips(child)
			}
		}
	}
}

// sameElement compares two elements without children by their attributes.
func sameElement(a, b *xmltree.Node) bool {
	differs := func(attr xmltree.Attr) bool { return b.Value(attr.Name) != attr.Value }
	return len(a.Children)+len(b.Children) == 0 && len(a.Attrs) == len(b.Attrs) && !slices.ContainsFunc(a.Attrs, differs)
}

func (r *reader) noteStranger(parent, n *xmltree.Node, expected []string) {
	attrs, children := grammar(n.Name)
	switch {
	case isXacro(n):
		r.warn(n, "use the xacro file that this one was made from", "the xacro tag %s was never expanded, and is ignored", quote(n.Name))
	case strings.Contains(n.Name, ":"):
	case attrs != nil || children != nil || n.Name == "mass" || n.Name == "axis":
		if !onlyZeros(n) {
			r.warn(n, "move it to where it belongs", "<%s> means nothing directly in <%s>, and is ignored", n.Name, parent.Name)
		}
	case parent.Name != "geometry" && len(n.Name) > 3:
		if hint := didYouMean(n.Name, expected); hint != "" {
			r.warn(n, hint, "<%s> has no element %s, so it is ignored", parent.Name, quote(n.Name))
		}
	}
}

// onlyZeros reports whether an element holds nothing but numbers that are zero.
func onlyZeros(n *xmltree.Node) bool {
	nonZero := func(text string) bool { return strings.Trim(text, "0.-+ \t\n") != "" }
	return n.Child("") == nil && !nonZero(n.Content()) &&
		!slices.ContainsFunc(n.Attrs, func(a xmltree.Attr) bool { return nonZero(a.Value) })
}

// noteLooseReferences warns of Gazebo physics for a link or joint that is not there.
func (r *reader) noteLooseReferences(robot *Robot) {
	links, joints := robot.linkIndex(), robot.jointIndex()
	for n := range r.root.Elements("gazebo") {
		name := n.Value("reference")
		_, isLink := links[name]
		_, isJoint := joints[name]
		if name != "" && !isLink && !isJoint && slotsAt(n, "mu1", "mu2", "kp", "kd", "springStiffness") != nil {
			r.about = subject{"gazebo reference", name}
			r.warn(n, r.nearMiss(name, func() []string { return append(robot.linkNames(), robot.jointNames()...) }),
				"no link or joint has this name, so its contact or spring values are ignored")
		}
	}
}

// noteVendorPhysics picks out the children of n that change the motion in
// another simulator, with a value that makes a difference.
func (r *reader) noteVendorPhysics(n *xmltree.Node) {
	if n.Name == "mujoco" && n.Child("option") != nil && n.Child("option").Value("gravity") != "" {
		r.ignore(n.Child("option"))
	}
	differs := func(a, b string) {
		pair := slotsAt(n, a, b)
		if x, y := plainValue(n.Child(a)), plainValue(n.Child(b)); len(pair) == 2 && x != y {
			r.ignore(pair[1].node)
		}
	}
	switch n.Name {
	case "gazebo":
		differs("mu1", "mu2")
	case "drake:proximity_properties":
		differs("drake:mu_dynamic", "drake:mu_static")
	}
	for child := range n.Elements("") {
		if changesPhysics(n.Name, child) {
			r.ignore(child)
		}
	}
}

func changesPhysics(parent string, n *xmltree.Node) bool {
	const longest = 40 // of the names below
	switch parent[:min(len(parent), longest)] + "/" + n.Name {
	case "robot/drake:linear_bushing_rpy", "robot/drake:linear_spring_damper", "robot/drake:tendon_constraint",
		"robot/constraint", "robot/force_element", "gazebo/link", "mujoco/equality", "mujoco/default", "mujoco/tendon":
		return true
	case "gazebo/turnGravityOff", "gazebo/static", "gazebo/selfCollide", "gazebo/self_collide":
		return isTrue(n)
	case "gazebo/gravity":
		return !isTrue(n)
	case "gazebo/dampingFactor", "contact/rolling_friction", "contact/spinning_friction", "joint/joint_properties",
		"drake:proximity_properties/drake:hunt_crossley_dissipation", "drake:proximity_properties/drake:hydroelastic_modulus",
		"drake:distance_constraint/drake:distance_constraint_stiffness":
		return !onlyZeros(n)
	case "contact/inertia_scaling":
		return plainValue(n) != 1
	case "mujoco/compiler":
		return n.Value("boundmass")+n.Value("boundinertia")+n.Value("settotalmass") != "" || n.Value("inertiafromgeom") == "true"
	}
	return false
}

func valueText(n *xmltree.Node) string {
	if n == nil {
		return ""
	}
	return strings.TrimSpace(n.Value("value") + n.Content())
}

// plainValue is an element's number, or 0.
func plainValue(n *xmltree.Node) float64 {
	x, _ := parseNumber(valueText(n))
	return x
}

func isTrue(n *xmltree.Node) bool {
	return strings.EqualFold(valueText(n), "true") || valueText(n) == "1"
}
