package urdf

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// Write writes a valid robot as URDF in UTF-8.
//
// A robot that was read keeps its file's comments, layout, spelling of numbers
// and unknown elements; only what was changed in code is written anew, and
// vendor tags follow a link or joint that was renamed. Xacro is written
// expanded. Values that URDF has no tag for go into the vendor tags that they
// came from, or else into tags with the prefix "urdf2sim:". Relative mesh names
// start at the folder of r.Source.Path.
func (r *Robot) Write(w io.Writer) error {
	if err := r.Validate(); err != nil {
		return err
	}
	return r.rewritten().document.Write(w)
}

// writer makes a copy of a robot's document say what the robot's fields say.
// It reads each element again, and touches it only where the two differ.
type writer struct {
	*reader
	robot  *Robot
	copies map[*xmltree.Node]*xmltree.Node // of the old document's elements, until they are claimed
}

// rewritten returns a copy of r that belongs to a new, up-to-date document.
func (r *Robot) rewritten() *Robot {
	robot, copies := r.Clone(), map[*xmltree.Node]*xmltree.Node{}
	robot.document = &xmltree.Node{Kind: xmltree.Document}
	if r.document != nil {
		robot.document = r.document.Clone()
		pairElements(r.document, robot.document, copies)
	}
	w := writer{newReader(robot.document.Ensure("robot")), robot, copies}
	w.root.SetAttr("name", cmp.Or(robot.Name, "robot"))
	w.writeTree()
	w.writeMaterials()
	w.writeVendorTags()
	w.writeLoops()
	w.declare()
	return robot
}

func pairElements(old, clone *xmltree.Node, copies map[*xmltree.Node]*xmltree.Node) {
	for i, child := range old.Children {
		if child.Kind != xmltree.Element {
			continue
		}
		copies[child] = clone.Children[i]
		if child.Name == "robot" || child.Name == "link" || child.Name == "gazebo" {
			pairElements(child, clone.Children[i], copies)
		}
	}
}

// claim returns the element to write a part into, and whether it already has a
// place in the document. A part that was duplicated, or taken from another
// robot, brings a copy of its element.
func (w writer) claim(old *xmltree.Node, tag string) (n *xmltree.Node, placed bool) {
	switch n, placed = w.copies[old]; {
	case placed:
		delete(w.copies, old)
	case old != nil:
		n = old.Clone()
	default:
		n = &xmltree.Node{Name: tag}
	}
	return n, placed
}

func (w writer) writeTree() {
	names := newNames{map[string]string{}, map[string]string{}}
	place := func(node **xmltree.Node, tag, name string, renamed map[string]string) *xmltree.Node {
		n, placed := w.claim(*node, tag)
		if old := n.Value("name"); placed && old != name && old != "" {
			renamed[old] = name
		}
		n.SetAttr("name", name)
		*node = n
		return n
	}
	var links, joints []*xmltree.Node
	for i := range w.robot.Links {
		link := &w.robot.Links[i]
		links = append(links, place(&link.node, "link", link.Name, names.links))
		w.writeLink(link)
	}
	jointIndex := w.robot.jointIndex()
	for i := range w.robot.Joints {
		joint := &w.robot.Joints[i]
		joints = append(joints, place(&joint.node, "joint", joint.Name, names.joints))
		w.writeJoint(joint, jointIndex)
	}
	arrange(w.root, links, func(n *xmltree.Node) bool { return n.Name == "link" })
	arrange(w.root, joints, isJoint)
	names.apply(w.root)
}

// arrange makes the wanted elements, in order, the only children of their kind.
// They take the places of those among them that are children already, so that
// comments stay with what they describe.
func arrange(parent *xmltree.Node, wanted []*xmltree.Node, ofKind func(*xmltree.Node) bool) {
	isWanted, isChild := map[*xmltree.Node]bool{}, map[*xmltree.Node]bool{}
	for _, n := range wanted {
		isWanted[n] = true
	}
	for _, child := range parent.Children {
		isChild[child] = isWanted[child]
	}
	var children []*xmltree.Node
	for _, child := range parent.Children {
		switch {
		case isWanted[child]:
			upTo := slices.IndexFunc(wanted, func(n *xmltree.Node) bool { return isChild[n] }) + 1
			children, wanted = append(children, wanted[:upTo]...), wanted[upTo:]
		case !ofKind(child):
			children = append(children, child)
		}
	}
	parent.Children = append(children, wanted...)
}

// newNames maps the old names of links and joints to the new.
type newNames struct{ links, joints map[string]string }

// apply renames the links and joints that vendor tags refer to.
func (names newNames) apply(root *xmltree.Node) {
	if len(names.links)+len(names.joints) == 0 {
		return
	}
	for block := range root.Elements("") {
		if block.Name != "link" && !isJoint(block) {
			for n := range block.Walk() {
				names.applyTo(n, block.Name == "gazebo")
			}
		}
	}
}

func (names newNames) applyTo(n *xmltree.Node, inGazebo bool) {
	tag := strings.ToLower(n.Name)
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(tag, word) })
	}
	for i, attr := range n.Attrs {
		var name string
		switch {
		case attr.Name == "reference" || attr.Name == "relative_to":
			name = cmp.Or(names.links[attr.Value], names.joints[attr.Value])
		case attr.Name == "link" || attr.Name == "name" && mentions("_body"):
			name = names.links[attr.Value]
		case attr.Name == "joint" || attr.Name == "name" && mentions("joint"):
			name = names.joints[attr.Value]
		}
		n.Attrs[i].Value = cmp.Or(name, attr.Value)
	}
	if !inGazebo || len(n.Children) != 1 {
		return
	}
	switch old := strings.TrimSpace(n.Content()); {
	case names.joints[old] != "" && mentions("joint"):
		n.SetContent(names.joints[old])
	case names.links[old] != "" && mentions("link", "body", "frame", "parent", "child"):
		n.SetContent(names.links[old])
	}
}

// declare binds our prefix if it is used, and gives a document that was not
// read from a file the version that its content needs.
func (w writer) declare() {
	version := "1.0"
	for n := range w.root.Walk() {
		switch {
		case strings.HasPrefix(n.Name, ownPrefix+":"):
			w.root.SetAttr("xmlns:"+ownPrefix, "urn:"+ownPrefix)
		case n.Name == "limit" && n.Value("acceleration")+n.Value("deceleration")+n.Value("jerk") != "":
			version = "1.2"
		case n.Name == "capsule":
			version = max(version, "1.1")
		}
	}
	if w.root.Line == 0 && version > w.version() {
		w.root.SetAttr("version", version)
	}
}
