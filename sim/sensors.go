package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// Sensor adds columns to the results, each named NAME.SUFFIX.
type Sensor struct {
	Name string
	Kind SensorKind

	Frame     Frame  // what is measured
	Reference Frame  // of a pose, velocity or acceleration; the world by default
	Joint     string // of a cut; it may be fixed
	// Axes is the frame along which vectors are given. The default is Reference;
	// for a cut, the joint's child link; for an IMU, Frame.
	Axes *Frame
}

// SensorKind says what a sensor measures.
type SensorKind string

// The kinds of sensor, with the suffixes of their columns. Velocities and
// accelerations are those that an observer fixed in Reference sees.
const (
	PoseSensor         SensorKind = "pose"         // x y z qw qx qy qz
	VelocitySensor     SensorKind = "velocity"     // vx vy vz wx wy wz
	AccelerationSensor SensorKind = "acceleration" // ax ay az alphax alphay alphaz
	// IMUSensor gives acceleration less gravity, angular velocity, and the
	// orientation in the world: ax ay az wx wy wz qw qx qy qz.
	IMUSensor SensorKind = "imu"
	// CutSensor gives the force and torque of the parent on the child, at the
	// child link's origin: fx fy fz tx ty tz.
	CutSensor SensorKind = "cut"
	// ContactSensor gives the sum of the contact forces on Frame's link and all
	// that it carries, the centre of pressure in the world, and the number of
	// points: fx fy fz x y z points. Without a link, it and the next take in all
	// that can move.
	ContactSensor SensorKind = "contact"
	// MomentumSensor gives the centre of mass of the same links in the world, their
	// momentum, and their angular momentum about it: x y z px py pz lx ly lz.
	MomentumSensor SensorKind = "momentum"
	// EnergySensor gives what is stored, and what was supplied by drives, forces
	// and elements and lost to damping, friction and impacts since time 0:
	// kinetic potential supplied lost.
	EnergySensor SensorKind = "energy"
)

// sensor is a Sensor with its names looked up.
type sensor struct {
	Sensor
	frame, reference, axes anchor
	links                  []int // frames, of a cut, contact or momentum
}

func (s *setup) placeSensors() error {
	for i, given := range s.options.Sensors {
		placed, err := s.placeSensor(given)
		if err != nil {
			return fmt.Errorf("sensor %d (%q): %w", i+1, given.Name, err)
		}
		s.sensors = append(s.sensors, placed)
		s.balanced = s.balanced || given.Kind == EnergySensor
	}
	return nil
}

func (s *setup) placeSensor(given Sensor) (sensor, error) {
	relative := slices.Contains([]SensorKind{PoseSensor, VelocitySensor, AccelerationSensor}, given.Kind)
	err := oneOf("the kind", given.Kind, PoseSensor, VelocitySensor, AccelerationSensor, IMUSensor, CutSensor, ContactSensor, MomentumSensor, EnergySensor)
	switch {
	case err != nil:
	case given.Name == "":
		err = errors.New("it needs a name")
	case (given.Kind == CutSensor) != (given.Joint != ""):
		err = errors.New("a cut needs a joint, and no other kind takes one")
	case !relative && given.Reference != (Frame{}):
		err = fmt.Errorf("the kind %s takes no reference", given.Kind)
	case (given.Kind == CutSensor || given.Kind == EnergySensor) && given.Frame != (Frame{}):
		err = fmt.Errorf("the kind %s takes no frame", given.Kind)
	case (relative || given.Kind == IMUSensor) && given.Frame.Link == "" && given.Reference.Link == "":
		err = errors.New("it needs a link to measure")
	}
	if err != nil {
		return sensor{}, err
	}

	axes := given.Reference
	if given.Kind == CutSensor {
		joint := s.tree.Robot.Joint(given.Joint)
		if joint == nil {
			index, err := s.joint(given.Joint)
			if err != nil {
				return sensor{}, err
			}
			joint = s.tree.Joints[index].Joint
		}
		given.Frame = Frame{Link: joint.Child}
	}
	if given.Kind == CutSensor || given.Kind == IMUSensor {
		axes = given.Frame
	}
	anchors, err := s.anchors(given.Frame, given.Reference, *cmp.Or(given.Axes, &axes))
	if err != nil {
		return sensor{}, err
	}
	return sensor{given, anchors[0], anchors[1], anchors[2], carried(s.tree, anchors[0].frame)}, nil
}

// carried returns a link and all beyond it in order; for −1, all that can move.
func carried(t *tree.Tree, link int) (links []int) {
	children := make([][]int, len(t.Frames))
	for i, frame := range t.Frames {
		if link < 0 && frame.Body != 0 {
			links = append(links, i)
		}
		if frame.Parent >= 0 {
			children[frame.Parent] = append(children[frame.Parent], i)
		}
	}
	if link >= 0 {
		links = []int{link}
		for i := 0; i < len(links); i++ {
			links = append(links, children[links[i]]...)
		}
		slices.Sort(links)
	}
	return links
}

func (n *sensor) appendColumns(columns []Column) []Column {
	add := func(unit string, suffixes ...string) { columns = appendColumns(columns, n.Name, unit, suffixes...) }
	vector := func(unit, prefix string) { add(unit, prefix+"x", prefix+"y", prefix+"z") }
	switch n.Kind {
	case PoseSensor:
		vector("m", "")
		add("", "qw", "qx", "qy", "qz")
	case VelocitySensor:
		vector("m/s", "v")
		vector("rad/s", "w")
	case AccelerationSensor:
		vector("m/s²", "a")
		vector("rad/s²", "alpha")
	case IMUSensor:
		vector("m/s²", "a")
		vector("rad/s", "w")
		add("", "qw", "qx", "qy", "qz")
	case CutSensor:
		vector("N", "f")
		vector("N·m", "t")
	case ContactSensor:
		vector("N", "f")
		vector("m", "")
		add("", "points")
	case MomentumSensor:
		vector("m", "")
		vector("kg·m/s", "p")
		vector("kg·m²/s", "l")
	case EnergySensor:
		add("J", "kinetic", "potential", "supplied", "lost")
	}
	return columns
}
