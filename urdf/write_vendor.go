package urdf

import (
	"cmp"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

func (w writer) writeVendorTags() {
	index := indexVendorTags(w.root)
	for _, link := range w.robot.Links {
		for _, p := range surfaceProperties {
			if len(link.Collisions) > 0 {
				w.writeSurfaces(link, index, p)
			}
		}
	}
	for i := range w.robot.Joints {
		for _, p := range jointProperties {
			if joint := &w.robot.Joints[i]; joint.Type != Fixed {
				w.writeJointProperty(joint, index, p)
			}
		}
	}
}

func (w writer) writeSurfaces(link Link, index vendorIndex, p surfaceProperty) {
	linkSlots := func() []slot { return index.linkSlots(link.node, p) }
	wanted := func(shape Shape) *float64 { return *p.field(&shape.Surface) }
	shared := w.firstValue(linkSlots(), p.own)
	differs := func(shape Shape) bool {
		return !samePointee(cmp.Or(w.firstValue(shapeSlots(shape.node, p), p.own), shared), wanted(shape))
	}
	if !slices.ContainsFunc(link.Collisions, differs) {
		return
	}
	first := wanted(link.Collisions[0])
	switch {
	case slices.ContainsFunc(link.Collisions, func(shape Shape) bool { return wanted(shape) == nil }):
		removeSlots(linkSlots())
	case !slices.ContainsFunc(link.Collisions, func(shape Shape) bool { return *wanted(shape) != *first }):
		setSlots(linkSlots(), *first)
	}
	shared = w.firstValue(linkSlots(), p.own)
	for _, shape := range link.Collisions {
		slots := shapeSlots(shape.node, p)
		switch value := wanted(shape); {
		case !differs(shape):
		case value == nil:
			removeSlots(slots)
		case len(slots) > 0:
			setSlots(slots, *value)
		default:
			w.setNumbers(shape.node.Ensure(ownContactTag), p.own, *value)
		}
	}
}

func (w writer) writeJointProperty(joint *Joint, index vendorIndex, p jointProperty) {
	wanted := *p.field(joint)
	differs := func() bool {
		return *cmp.Or(w.firstValue(w.jointSlots(index, joint.node, p), p.own), new(0.0)) != wanted
	}
	if differs() {
		setSlots(w.jointSlots(index, joint.node, p), wanted)
	}
	if differs() {
		w.setNumbers(joint.node.Ensure(ownDynamicsTag), p.own, wanted)
	}
}

func setSlots(slots []slot, value float64) {
	for _, s := range slots {
		switch x := value / s.factor; {
		case !finite(x):
		case s.attr == "":
			s.node.SetContent(formatNumbers(x))
		default:
			s.node.SetAttr(s.attr, formatNumbers(x))
		}
	}
}

func removeSlots(slots []slot) {
	for _, s := range slots {
		if s.node.Name == ownContactTag {
			s.node.RemoveAttr(s.attr)
		} else {
			s.parent.RemoveChildren(s.node.Name)
		}
	}
}

// writeLoops keeps each element that still says what its loop does, removes
// those of the other loops, and adds our own tag for them.
func (w writer) writeLoops() {
	stale := map[*xmltree.Node]bool{}
	for _, n := range w.robot.loopNodes {
		stale[w.copies[n]] = true
	}
	loops := w.loopReader(w.robot)
	w.robot.loopNodes = nil
	for i := range w.robot.Loops {
		loop := &w.robot.Loops[i]
		n, placed := w.claim(loop.node, ownLoopTag)
		if placed && loops.stillSays(n, *loop) {
			stale[n] = false
		} else {
			n = w.loopElement(loop)
			w.root.Children = append(w.root.Children, n)
		}
		loop.node, w.robot.loopNodes = n, append(w.robot.loopNodes, n)
	}
	isStale := func(n *xmltree.Node) bool { return stale[n] }
	w.root.Children = slices.DeleteFunc(w.root.Children, isStale)
	for block := range w.root.Elements("gazebo") {
		block.Children = slices.DeleteFunc(block.Children, isStale)
	}
}

// stillSays reports whether an element describes the loop, once it has its name.
func (r loopReader) stillSays(n *xmltree.Node, loop Loop) bool {
	was, readable := r.loop(n)
	if was.Name != loop.Name {
		n.SetAttr("name", loop.Name)
	}
	was.Name, was.File, was.Line, was.node = loop.Name, loop.File, loop.Line, loop.node
	return readable && was == loop
}

func (w writer) loopElement(loop *Loop) *xmltree.Node {
	n := &xmltree.Node{Name: ownLoopTag}
	n.SetAttr("name", loop.Name)
	n.SetAttr("type", string(loop.Kind))
	end := func(tag, link string, origin Origin) {
		if link != "" {
			n.Ensure(tag).SetAttr("link", link)
		}
		w.setOrigin(n.Ensure(tag), origin)
	}
	end("link1", loop.LinkA, loop.OriginA)
	end("link2", loop.LinkB, loop.OriginB)
	switch loop.Kind {
	case RevoluteLoop:
		w.setNumbers(n.Ensure("axis"), "xyz", loop.Axis[:]...)
	case DistanceLoop:
		w.setNumbers(n, "distance", loop.Distance)
	}
	return n
}
