package modelica

import "github.com/urdf2sim/urdf2sim/urdf"

// The robot's diagram is its tree, growing to the right. Each link has a node
// on a rail: the link stands above its node, and its joint to the left of it.
// Both are 20 wide and high, and have their frames at their sides.
const (
	columnWidth = 70
	rowHeight   = 60
)

var linkOffset, jointOffset = point{20, 24}, point{-25, 0}

type point struct{ X, Y int }

func (p point) plus(q point) point { return point{p.X + q.X, p.Y + q.Y} }

// layOut returns the node of each link, and the diagram's lower right corner.
func layOut(robot *urdf.Robot, root string) (nodes map[string]point, corner point) {
	children := map[string][]string{}
	for _, joint := range robot.Joints {
		children[joint.Parent] = append(children[joint.Parent], joint.Child)
	}
	nodes, corner = map[string]point{}, point{100, -100}
	y := 0
	var place func(link string, x int)
	place = func(link string, x int) {
		nodes[link] = point{x, y}
		corner = point{max(corner.X, x+columnWidth), min(corner.Y, y-rowHeight)}
		for i, child := range children[link] {
			if i > 0 {
				y -= rowHeight
			}
			place(child, x+columnWidth)
		}
	}
	place(root, -70)
	return nodes, corner
}

// Wire returns the points of a line from the link's frame, by its node, to x, y.
func (v *linkView) Wire(x, y int) string {
	return points(v.At.X-10, v.At.Y, v.node.X, v.At.Y, v.node.X, y, x, y)
}

// WireToEdge is the line from a leaf along its rail, to the connector at x, 0.
func (v *linkView) WireToEdge(x int) string {
	return points(v.At.X-10, v.At.Y, v.node.X, v.At.Y, v.node.X, v.node.Y, x-20, v.node.Y, x-20, 0, x, 0)
}
