package modelica

import (
	"math"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// domain holds the words and places in which turning and sliding joints differ.
type domain struct {
	Name, Lower, Verb, Joint, Unit      string
	Position, Speed, Effort             string
	PositionType, SpeedType, EffortType string

	JointX, FlangeY, SupportX int // the library's joint and its flanges, in a joint's diagram
	AxisX, HousingX           int // the robot's flanges, on its top edge
	DriveY, Side              int // the drive in Run; the flange of Mimics

	Joints []*jointView // in the order of the flanges
	First  int          // number of drives before this domain's
}

func newDomains() (rotational, translational *domain) {
	return &domain{
			Name: "Rotational", Lower: "rotational", Verb: "turns", Joint: "Revolute", Unit: "rad",
			Position: "phi", Speed: "w", Effort: "tau", PositionType: "Angle", SpeedType: "AngularVelocity", EffortType: "Torque",
			FlangeY: 10, SupportX: -6, AxisX: -40, HousingX: -90, DriveY: 20, Side: -100,
		}, &domain{
			Name: "Translational", Lower: "translational", Verb: "slides", Joint: "Prismatic", Unit: "m",
			Position: "s", Speed: "v", Effort: "f", PositionType: "Position", SpeedType: "Velocity", EffortType: "Force",
			JointX: -8, FlangeY: 6, SupportX: -12, AxisX: 90, HousingX: 40, DriveY: 70, Side: 100,
		}
}

// constants are the numbers that stand in the text of models.
type constants struct {
	Gravity, StartHeight, Duration, Interval, Tolerance float64
	TestStart, TestGoal, TestSpeed, TestAcceleration    float64
	FilterFrequency, FilterA, FilterB, RateFilterTime   float64
	GroundSlipSpeed, JointSlipSpeed                     float64
	Law                                                 contacts.Law // of a ground contact that is given no other
}

func newConstants(m *mechanism) constants {
	classic := []contacts.Shape{{}}
	preset.Classic.SetLaws(m.tree, classic)
	c := constants{
		Gravity: preset.Gravity, StartHeight: preset.StartHeight,
		Duration: preset.Duration, Interval: preset.Interval, Tolerance: preset.Tolerance,
		TestStart: preset.TestStart, TestGoal: preset.TestGoal, TestSpeed: preset.TestSpeed, TestAcceleration: preset.TestAcceleration,
		FilterFrequency: preset.FilterRate / (2 * math.Pi), FilterA: preset.FilterA, FilterB: preset.FilterB, RateFilterTime: rateFilterTime,
		GroundSlipSpeed: preset.GroundSlipSpeed, JointSlipSpeed: preset.JointSlipSpeed, Law: classic[0].Law,
	}
	if m.realistic() {
		c.GroundSlipSpeed, c.JointSlipSpeed = slipSpeed, slipSpeed
	}
	return c
}

// robotView is what the templates of the robot's models see. It holds the
// robot's structure and none of its values.
type robotView struct {
	plan.Settings
	constants
	Class, Instance string
	IsTop           bool // the package has no parent
	Realistic       bool
	Mobile, Ground  bool
	Floats          bool // some link turns freely, by a quaternion
	Compensated     bool // servos hold the robot against gravity
	LinkFrames      bool // the robot has a connector for every link

	Root          *linkView
	Links, Leaves []*linkView
	Joints        []*jointView
	Domains       []*domain
	Corner        point // of the diagram
}

type partView struct {
	plan.Settings
	Class, Instance string
	At              point
}

type linkView struct {
	partView
	node point
}

type jointView struct {
	partView
	Realistic     bool
	Type          string
	Mover         string  // the component that moves; empty for a fixed joint
	MoverX        int     // its place
	Domain        *domain // nil unless it has one axis
	Parent, Child *linkView
}

func newRobotView(m *mechanism) *robotView {
	names := m.job.Names
	rotational, translational := newDomains()
	v := &robotView{
		Settings: m.job.Settings, constants: newConstants(m), Class: names.Robot, Instance: strings.ToLower(names.Robot),
		Realistic: m.realistic(), Mobile: m.mobile, Floats: m.mobile, Ground: m.ground, LinkFrames: m.realistic(),
		Compensated: m.realistic() && len(m.axes()) > 0, Domains: []*domain{rotational, translational},
	}
	part := func(class string, at point) partView { return partView{v.Settings, class, strings.ToLower(class), at} }
	nodes, corner := layOut(m.robot, m.robot.Links[m.tree.Root].Name)
	links := map[string]*linkView{}
	for i, link := range m.robot.Links {
		view := &linkView{part(names.Links[link.Name], nodes[link.Name].plus(linkOffset)), nodes[link.Name]}
		v.Links, links[link.Name] = append(v.Links, view), view
		if m.tree.Frames[i].Leaf {
			v.Leaves = append(v.Leaves, view)
		}
	}
	for _, joint := range m.robot.Joints {
		view := v.newJointView(joint.Type)
		view.partView = part(names.Joints[joint.Name], nodes[joint.Child].plus(jointOffset))
		view.Parent, view.Child = links[joint.Parent], links[joint.Child]
		v.Floats = v.Floats || joint.Type == urdf.Floating || joint.Type == urdf.Spherical
		if v.Joints = append(v.Joints, view); view.Domain != nil {
			view.Domain.Joints = append(view.Domain.Joints, view)
		}
	}
	v.Root, v.Corner, translational.First = v.Links[m.tree.Root], corner, len(rotational.Joints)
	return v
}

func (v *robotView) newJointView(kind urdf.JointType) *jointView {
	view := &jointView{Realistic: v.Realistic, Type: string(kind)}
	switch kind {
	case urdf.Revolute, urdf.Continuous:
		view.Domain, view.Mover = v.Domains[0], "revolute"
	case urdf.Prismatic:
		view.Domain, view.Mover, view.MoverX = v.Domains[1], "prismatic", v.Domains[1].JointX
	case urdf.Floating:
		view.Mover = "freeMotion"
	case urdf.Planar, urdf.Spherical:
		view.Mover = string(kind)
	}
	return view
}

// genericView is what the template of the one-file record sees.
type genericView struct {
	*robotView
	Package, Extends string
}

// ShapeKinds names the two arrays of shapes.
func (genericView) ShapeKinds() []string { return []string{"visual", "collision"} }

// JointKinds has one joint of each type that needs a model of its own.
func (v genericView) JointKinds() (views []*jointView) {
	for _, kind := range []urdf.JointType{urdf.Fixed, urdf.Revolute, urdf.Prismatic, urdf.Planar, urdf.Spherical, urdf.Floating} {
		views = append(views, v.newJointView(kind))
	}
	return views
}

// Condition is true of the records that the generic joint builds from this model.
func (v *jointView) Condition() string {
	is := func(kind urdf.JointType) string {
		return "jointParams.jointType == Components.JointType." + jointTypeName(kind)
	}
	if kind := urdf.JointType(v.Type); kind != urdf.Revolute {
		return is(kind)
	}
	return is(urdf.Revolute) + " or " + is(urdf.Continuous)
}
