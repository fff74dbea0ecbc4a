package urdf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// Attach adds a copy of part to r: a tool, a payload, or another robot in the
// same world. The prefix goes before the name of each of its links, joints and
// loops. Its meshes are still looked for where it came from.
//
// The joint holds the part's root to joint.Parent, a link of r. If they are left
// empty, its Child is that root, its Type is [Fixed], and its Name is the root's
// with "_mount" added. After an error r is unchanged.
func (r *Robot) Attach(part *Robot, joint Joint, prefix string) error {
	if err := part.Validate(); err != nil {
		return err
	}
	root := part.rootName()
	if joint.Child != "" && joint.Child != root && joint.Child != prefix+root {
		return fmt.Errorf("cannot attach robot %q by link %q: its root is %q", part.Name, joint.Child, root)
	}
	joint.Child, joint.Type = prefix+root, cmp.Or(joint.Type, Fixed)
	joint.Name, joint.Mimic = cmp.Or(joint.Name, joint.Child+"_mount"), clonePointer(joint.Mimic)

	part = part.prefixed(prefix, joint.Child).rewritten()
	if name := cmp.Or(firstShared(part.linkNames(), r.linkIndex()), firstShared(part.jointNames(), r.jointIndex())); name != "" {
		return fmt.Errorf("cannot attach robot %q: the name %q is taken; use another prefix", part.Name, name)
	}
	for _, link := range part.Links {
		for _, shapes := range [][]Shape{link.Visuals, link.Collisions} {
			for i := range shapes {
				if g := &shapes[i].Geometry; g.Kind == Mesh && g.Source == nil {
					g.Source = &part.Source
				}
			}
		}
	}
	whole := *r
	whole.Links = slices.Concat(r.Links, part.Links)
	whole.Joints = slices.Concat(r.Joints, []Joint{joint}, part.Joints)
	whole.Loops, whole.loopNodes = slices.Concat(r.Loops, part.Loops), slices.Concat(r.loopNodes, part.loopNodes)
	whole.Warnings = slices.Concat(r.Warnings, part.Warnings)
	whole.document = joinDocuments(r.document, part.document.Child("robot"), prefix)
	if err := whole.Validate(); err != nil {
		return err
	}
	*r = whole
	return nil
}

func (r *Robot) rootName() string {
	children := map[string]bool{}
	for _, joint := range r.Joints {
		children[joint.Child] = true
	}
	return r.Links[slices.IndexFunc(r.Links, func(link Link) bool { return !children[link.Name] })].Name
}

func firstShared(names []string, taken map[string]int) string {
	for _, name := range names {
		if _, ok := taken[name]; ok {
			return name
		}
	}
	return ""
}

// prefixed returns a renamed copy, whose loops to the world now end at its root.
func (r *Robot) prefixed(prefix, root string) *Robot {
	r = r.Clone()
	for i := range r.Links {
		r.Links[i].Name = prefix + r.Links[i].Name
	}
	for i := range r.Joints {
		j := &r.Joints[i]
		j.Name, j.Parent, j.Child = prefix+j.Name, prefix+j.Parent, prefix+j.Child
		if j.Mimic != nil {
			j.Mimic.Joint = prefix + j.Mimic.Joint
		}
	}
	for i := range r.Loops {
		loop := &r.Loops[i]
		loop.Name = prefix + loop.Name
		for _, link := range []*string{&loop.LinkA, &loop.LinkB} {
			if *link == "" {
				*link = root
			} else {
				*link = prefix + *link
			}
		}
	}
	return r
}

// joinDocuments returns a document, which may be nil, with all that is in the
// part's <robot> added. It changes the part's elements but not the document's.
func joinDocuments(document, part *xmltree.Node, prefix string) *xmltree.Node {
	joined := xmltree.Node{Kind: xmltree.Document}
	if document != nil {
		joined = *document
		joined.Children = slices.Clone(joined.Children)
	}
	oldRoot := joined.Ensure("robot")
	root := *oldRoot
	root.Attrs, root.Children = slices.Clone(root.Attrs), slices.Clone(root.Children)
	joined.Children[slices.Index(joined.Children, oldRoot)] = &root

	for _, attr := range part.Attrs {
		if own := root.Value(attr.Name); strings.HasPrefix(attr.Name, "xmlns:") && own == "" ||
			attr.Name == "version" && attr.Value > cmp.Or(own, "1.0") {
			root.SetAttr(attr.Name, attr.Value)
		}
	}
	materials := map[string]bool{}
	for n := range oldRoot.Elements("material") {
		materials[n.Value("name")] = true
	}
	for _, n := range part.Children {
		if n.Name == "transmission" || n.Name == "ros2_control" {
			for _, named := range append(slices.Collect(n.Elements("actuator")), n) {
				named.SetAttr("name", prefix+named.Value("name"))
			}
		}
		// Write gives a visual back the colour of a material that is dropped here.
		if n.Name != "material" || !materials[n.Value("name")] {
			root.Children = append(root.Children, n)
		}
	}
	return &joined
}
