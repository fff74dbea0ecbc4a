package check

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/urdf"
)

// Summary describes a valid robot.
type Summary struct {
	Robot  string  `json:"robot"`
	Links  int     `json:"links"`
	Joints int     `json:"joints"`
	Loops  int     `json:"loops"`
	Dofs   int     `json:"dofs"` // of the independent joints, with the root held and the loops open
	Mass   float64 `json:"mass"` // kg
	Tree   []Row   `json:"tree"` // depth first, from the root
}

// Row is a link and the joint above it.
type Row struct {
	Link   string         `json:"link"`
	Depth  int            `json:"depth"`
	Mass   float64        `json:"mass"`
	Parent string         `json:"parent,omitempty"`
	Joint  string         `json:"joint,omitempty"`
	Type   urdf.JointType `json:"type,omitempty"`
	Lower  *float64       `json:"lower,omitempty"` // nil if unbounded
	Upper  *float64       `json:"upper,omitempty"`
	Mimics string         `json:"mimics,omitempty"`

	last bool // of its parent's children
}

func summarize(robot *urdf.Robot) *Summary {
	s := &Summary{Robot: robot.Name, Links: len(robot.Links), Joints: len(robot.Joints), Loops: len(robot.Loops)}
	below, hasParent, masses := map[string][]*urdf.Joint{}, map[string]bool{}, map[string]float64{}
	for i := range robot.Joints {
		joint := &robot.Joints[i]
		below[joint.Parent], hasParent[joint.Child] = append(below[joint.Parent], joint), true
		s.Dofs += dofs(joint)
	}
	var pending []Row
	for _, link := range robot.Links {
		masses[link.Name] = link.Inertial.Mass
		s.Mass = min(max(s.Mass+link.Inertial.Mass, -math.MaxFloat64), math.MaxFloat64) // JSON has no infinity
		if !hasParent[link.Name] {
			pending = append(pending, Row{Link: link.Name})
		}
	}
	for len(pending) > 0 {
		row := pending[len(pending)-1]
		pending, row.Mass = pending[:len(pending)-1], masses[row.Link]
		s.Tree = append(s.Tree, row)
		for i, joint := range slices.Backward(below[row.Link]) {
			child := jointRow(joint)
			child.Depth, child.last = row.Depth+1, i == len(below[row.Link])-1
			pending = append(pending, child)
		}
	}
	return s
}

func dofs(joint *urdf.Joint) int {
	switch {
	case joint.Type == urdf.Floating:
		return 6
	case joint.Type == urdf.Planar || joint.Type == urdf.Spherical:
		return 3
	case joint.Type == urdf.Fixed || joint.Mimic != nil:
		return 0
	}
	return 1
}

func jointRow(joint *urdf.Joint) Row {
	bound := func(x float64) *float64 {
		if math.IsInf(x, 0) {
			return nil
		}
		return &x
	}
	lower, upper := joint.Range()
	row := Row{Link: joint.Child, Parent: joint.Parent, Joint: joint.Name, Type: joint.Type, Lower: bound(lower), Upper: bound(upper)}
	if joint.Mimic != nil {
		row.Mimics = joint.Mimic.Joint
	}
	return row
}
