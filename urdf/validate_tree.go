package urdf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// checkTree checks that the joints make one tree of all the links.
func (v validator) checkTree() {
	jointAbove := make([]*Joint, len(v.Links))
	parents := slices.Repeat([]int{-1}, len(v.Links))
	var missingChildren []string
	for i := range v.Joints {
		j := &v.Joints[i]
		parent, child := v.jointEnd(j, "parent", j.Parent), v.jointEnd(j, "child", j.Child)
		switch {
		case child < 0:
			missingChildren = append(missingChildren, j.Child)
		case jointAbove[child] != nil:
			other := jointAbove[child]
			v.jointError(j, "child", "a link has one parent; remove one joint, or write it as a loop closure",
				"link %s has two parents: %s by this joint, and %s by joint %s%s",
				quote(j.Child), quote(j.Parent), quote(other.Parent), quote(other.Name), atLine(other.Line))
		default:
			jointAbove[child], parents[child] = j, parent
		}
	}
	for _, cycle := range cycles(parents) {
		slices.Reverse(cycle)
		var links, joints []string
		for _, i := range cycle {
			links, joints = append(links, v.Links[i].Name), append(joints, jointAbove[i].Name)
		}
		if j := jointAbove[cycle[0]]; len(cycle) == 1 {
			v.jointError(j, "", "", "link %s is both its parent and its child, which is a cycle", quote(j.Child))
		} else {
			v.jointError(j, "", "remove one joint, or write it as a loop closure",
				"the links %s form a cycle through the joints %s", listNames(links, 8), listNames(joints, 8))
		}
	}
	v.checkRoots(jointAbove, missingChildren)
}

// jointEnd returns the index of a joint's parent or child link, or -1.
func (v validator) jointEnd(j *Joint, role, name string) int {
	i, defined := v.links[name]
	switch {
	case name == "":
		v.jointError(j, role, fmt.Sprintf(`add <%s link="..."/>`, role), "it names no %s link", role)
	case !defined:
		remedy := cmp.Or(v.nearMiss(name, v.linkNames), "add that link, or correct the name")
		v.jointError(j, role, remedy, "%s link %s is not defined", role, quote(name))
	default:
		return i
	}
	return -1
}

func (v validator) checkRoots(jointAbove []*Joint, missingChildren []string) {
	var roots []string
	for i, link := range v.Links {
		if jointAbove[i] == nil && link.Name != "" && v.links[link.Name] == i {
			roots = append(roots, link.Name)
		}
	}
	// A joint whose child is mistyped leaves a link without a parent: that is one fault, not two.
	if len(roots) <= 1+len(missingChildren) {
		return
	}
	for _, name := range missingChildren[:min(len(missingChildren), maxHints)] {
		if meant, ok := suggest.Nearest(name, roots); ok {
			roots = slices.DeleteFunc(roots, func(root string) bool { return root == meant })
		}
	}
	v.linkError(&v.Links[v.links[roots[1]]], "join them with a joint, such as a fixed one",
		"the robot has %d roots, links without a parent: %s", len(roots), listNames(roots, 8))
}

func (v validator) checkMimicCycles() {
	leaders := slices.Repeat([]int{-1}, len(v.Joints))
	for i, j := range v.Joints {
		if j.Mimic != nil && j.Type.OneAxis() {
			if leader, defined := v.joints[j.Mimic.Joint]; defined {
				leaders[i] = leader
			}
		}
	}
	for _, cycle := range cycles(leaders) {
		var names []string
		for _, i := range cycle {
			names = append(names, v.Joints[i].Name)
		}
		if j := &v.Joints[cycle[0]]; len(cycle) == 1 {
			v.jointError(j, "mimic", "name the joint that leads, or remove <mimic>", "it mimics itself, which is a cycle")
		} else {
			v.jointError(j, "mimic", "remove <mimic> from the one that leads", "the joints %s mimic each other in a cycle", listNames(names, 8))
		}
	}
}

// cycles finds the cycles of a graph in which node i points at next[i], or at
// nothing if that is -1.
func cycles(next []int) [][]int {
	var found [][]int
	reachedFrom := make([]int, len(next)) // 1 + the start of the walk that got here first
	for start := range next {
		i := start
		for ; i >= 0 && reachedFrom[i] == 0; i = next[i] {
			reachedFrom[i] = start + 1
		}
		if i >= 0 && reachedFrom[i] == start+1 {
			cycle := []int{i}
			for k := next[i]; k != i; k = next[k] {
				cycle = append(cycle, k)
			}
			found = append(found, cycle)
		}
	}
	return found
}
