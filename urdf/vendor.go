package urdf

import (
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// Our own tags, for the values that no vendor's tags can hold in full.
const (
	ownPrefix      = "urdf2sim"
	ownContactTag  = "urdf2sim:contact"
	ownDynamicsTag = "urdf2sim:dynamics"
	ownLoopTag     = "urdf2sim:loop"
)

// surfaceProperty says where each vendor keeps one field of a Surface. Paths
// are tag names joined by slashes; in each list the first that is there counts.
type surfaceProperty struct {
	field  func(*Surface) **float64
	own    string   // attribute of ownContactTag, in <collision>
	drake  []string // in <collision><drake:proximity_properties>
	bullet []string // in <link><contact>
	gazebo []string // in <gazebo reference="link">
}

var surfaceProperties = []surfaceProperty{
	{
		func(s *Surface) **float64 { return &s.Friction }, "friction",
		[]string{"drake:mu_dynamic", "drake:mu_static"}, []string{"lateral_friction"},
		[]string{"mu1", "mu", "collision/surface/friction/ode/mu", "mu2", "collision/surface/friction/ode/mu2"},
	},
	{
		func(s *Surface) **float64 { return &s.Stiffness }, "stiffness",
		[]string{"drake:point_contact_stiffness"}, []string{"stiffness"}, []string{"kp", "collision/surface/contact/ode/kp"},
	},
	{
		func(s *Surface) **float64 { return &s.Damping }, "damping",
		nil, []string{"damping"}, []string{"kd", "collision/surface/contact/ode/kd"},
	},
	{
		func(s *Surface) **float64 { return &s.Restitution }, "restitution",
		nil, []string{"restitution"}, []string{"collision/surface/bounce/restitution_coefficient"},
	},
}

// jointProperty is the same for a field of a Joint that URDF has no tag for.
type jointProperty struct {
	field  func(*Joint) *float64
	own    string   // attribute of ownDynamicsTag, in <joint>
	gazebo []string // in <gazebo reference="joint">
}

var jointProperties = []jointProperty{
	{func(j *Joint) *float64 { return &j.Stiffness }, "stiffness", []string{"springStiffness"}},
	{func(j *Joint) *float64 { return &j.RestPosition }, "rest_position", []string{"springReference"}},
	{func(j *Joint) *float64 { return &j.Armature }, "armature", nil},
}

// slot is a place in the file that holds one number.
type slot struct {
	parent, node *xmltree.Node
	attr         string  // empty for the element's text
	factor       float64 // the value is the number times this
}

// slotsAt finds the elements at these paths, which give a number as value="..." or as text.
func slotsAt(n *xmltree.Node, paths ...string) []slot {
	var slots []slot
	for _, path := range paths {
		s := slot{node: n, factor: 1}
		for name := range strings.SplitSeq(path, "/") {
			s.parent, s.node = s.node, s.node.Child(name)
		}
		if _, ok := s.node.Attr("value"); ok {
			s.attr = "value"
		}
		if s.node != nil {
			slots = append(slots, s)
		}
	}
	return slots
}

func ownSlots(n *xmltree.Node, tag, attr string) []slot {
	if _, ok := n.Child(tag).Attr(attr); !ok {
		return nil
	}
	return []slot{{n, n.Child(tag), attr, 1}}
}

func (s slot) text() string {
	if s.attr == "" {
		return strings.TrimSpace(s.node.Content())
	}
	return s.node.Value(s.attr)
}

// vendorIndex finds the top-level blocks that speak of a link or joint.
type vendorIndex struct {
	gazebo    map[string][]*xmltree.Node // by reference; the last in the file comes first, as it counts
	actuators map[string]*xmltree.Node   // with a rotor inertia, by joint
}

func indexVendorTags(root *xmltree.Node) vendorIndex {
	index := vendorIndex{map[string][]*xmltree.Node{}, map[string]*xmltree.Node{}}
	for _, n := range slices.Backward(root.Children) {
		switch reference := n.Value("reference"); {
		case n.Name == "gazebo" && reference != "":
			index.gazebo[reference] = append(index.gazebo[reference], n)
		case n.Name == "transmission" && n.Child("actuator").Child("drake:rotor_inertia") != nil:
			index.actuators[n.Child("joint").Value("name")] = n.Child("actuator")
		}
	}
	return index
}

func (v vendorIndex) gazeboSlots(name string, paths []string) []slot {
	var slots []slot
	for _, path := range paths {
		for _, block := range v.gazebo[name] {
			slots = append(slots, slotsAt(block, path)...)
		}
	}
	return slots
}

// linkSlots are the places that give a property for all of a link's collision shapes.
func (v vendorIndex) linkSlots(link *xmltree.Node, p surfaceProperty) []slot {
	return append(slotsAt(link.Child("contact"), p.bullet...), v.gazeboSlots(link.Value("name"), p.gazebo)...)
}

// shapeSlots are the places that give it for one shape, and outrank the link's.
func shapeSlots(collision *xmltree.Node, p surfaceProperty) []slot {
	return append(ownSlots(collision, ownContactTag, p.own), slotsAt(collision.Child("drake:proximity_properties"), p.drake...)...)
}

func (r *reader) jointSlots(v vendorIndex, joint *xmltree.Node, p jointProperty) []slot {
	name := joint.Value("name")
	slots := append(ownSlots(joint, ownDynamicsTag, p.own), v.gazeboSlots(name, p.gazebo)...)
	if actuator := v.actuators[name]; actuator != nil && p.own == "armature" {
		rotor := slotsAt(actuator, "drake:rotor_inertia")[0]
		if ratio := r.firstValue(slotsAt(actuator, "drake:gear_ratio"), "gear_ratio"); ratio != nil {
			rotor.factor = *ratio * *ratio
		}
		slots = append(slots, rotor)
	}
	return slots
}

// firstValue reads the first slot that holds a usable value of the property.
func (r *reader) firstValue(slots []slot, property string) *float64 {
	for _, s := range slots {
		var x float64
		if s.text() != "" && r.optional("it is ignored", func() { x = r.slotValue(s, property) }) {
			return &x
		}
	}
	return nil
}

func (r *reader) slotValue(s slot, property string) float64 {
	values := r.parse(s.node, s.attr, s.text(), 1)
	if values == nil {
		return 0
	}
	x, signed := values[0]*s.factor, property == "rest_position" || property == "gear_ratio"
	if !finite(x) || x < 0 && !signed || x > 1 && property == "restitution" {
		r.fault(s.node, "", "<%s> %s is not a possible %s", s.node.Name, quote(s.text()), property)
	}
	return x
}

// readVendorTags fills in surfaces, joint springs and rotor inertias.
func (r *reader) readVendorTags(robot *Robot) {
	index, seen := indexVendorTags(r.root), map[subject]bool{}
	// Of parts with one name, which is an error, only the first is worth the time.
	visit := func(kind, name string) bool {
		r.about = subject{kind, name}
		first := !seen[r.about]
		seen[r.about] = true
		return first
	}
	for i := range robot.Links {
		if link := &robot.Links[i]; len(link.Collisions) > 0 && visit("link", link.Name) {
			r.readSurfaces(link, index)
		}
	}
	for i := range robot.Joints {
		if joint := &robot.Joints[i]; joint.Type != Fixed && visit("joint", joint.Name) {
			for _, p := range jointProperties {
				if x := r.firstValue(r.jointSlots(index, joint.node, p), p.own); x != nil {
					*p.field(joint) = *x
				}
			}
		}
	}
}

func (r *reader) readSurfaces(link *Link, index vendorIndex) {
	for _, p := range surfaceProperties {
		shared := r.firstValue(index.linkSlots(link.node, p), p.own)
		for i := range link.Collisions {
			shape := &link.Collisions[i]
			value := r.firstValue(shapeSlots(shape.node, p), p.own)
			if value == nil {
				value = clonePointer(shared)
			}
			*p.field(&shape.Surface) = value
		}
	}
}
