//go:build conformance

package conformance

import (
	"encoding/xml"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func simRobot(t *testing.T, path string) *urdf.Robot {
	t.Helper()
	robot, err := urdf.Load(dataPath(t, "robots", path), urdf.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return robot
}

func simStart(t *testing.T, robot *urdf.Robot, modelOptions kinematics.Options, options sim.Options) *sim.Sim {
	t.Helper()
	model, err := kinematics.NewModel(robot, modelOptions)
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(model, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func simRun(t *testing.T, s *sim.Sim, duration float64, record func()) {
	t.Helper()
	if err := s.Run(t.Context(), duration, 0.025, func() error { record(); return nil }); err != nil {
		t.Fatal(err)
	}
}

func simValue(s *sim.Sim, column string) float64 {
	return s.Row(nil)[slices.IndexFunc(s.Columns(), func(c sim.Column) bool { return c.Name == column })]
}

// standingPose reads a named pose from an SRDF file, for the joints that move.
func standingPose(t *testing.T, robot *urdf.Robot, path, name string) map[string][]float64 {
	t.Helper()
	text, err := os.ReadFile(dataPath(t, "robots", path))
	if err != nil {
		t.Fatal(err)
	}
	var srdf struct {
		States []struct {
			Name   string `xml:"name,attr"`
			Joints []struct {
				Name  string `xml:"name,attr"`
				Value string `xml:"value,attr"`
			} `xml:"joint"`
		} `xml:"group_state"`
	}
	if err := xml.Unmarshal(text, &srdf); err != nil {
		t.Fatal(err)
	}
	pose := map[string][]float64{}
	for _, state := range srdf.States {
		for _, joint := range state.Joints {
			if j := robot.Joint(joint.Name); state.Name == name && j != nil && j.Type.OneAxis() {
				value, err := strconv.ParseFloat(joint.Value, 64)
				if err != nil {
					t.Fatal(err)
				}
				pose[joint.Name] = []float64{value}
			}
		}
	}
	if len(pose) == 0 {
		t.Fatalf("%s has no pose %q", path, name)
	}
	return pose
}

func TestStanding(t *testing.T) {
	const folder = "example-robot-data/robots/"
	for _, c := range []struct {
		file, srdf, pose string
		height           float64
	}{
		{"go1_description/urdf/go1.urdf", "go1_description/srdf/go1.srdf", "standing", 0.25},
		{"talos_data/robots/talos_reduced_box.urdf", "talos_data/srdf/talos.srdf", "half_sitting", 1.0},
	} {
		t.Run(c.pose, func(t *testing.T) {
			robot := simRobot(t, folder+c.file)
			s := simStart(t, robot, kinematics.Options{Mobile: true}, sim.Options{Pose: standingPose(t, robot, folder+c.srdf, c.pose)})
			start := spatial.Vec3(s.Positions())
			simRun(t, s, 2, func() {})
			settled, drift := spatial.Vec3(s.Positions()), 0.0
			simRun(t, s, 58, func() { drift = max(drift, spatial.Vec3(s.Positions()).Sub(settled).Norm()) })
			t.Logf("settles by %.2g m at a height of %.3f m, then drifts %.2g m", settled.Sub(start).Norm(), settled[2], drift)
			if !(drift < 1e-3 && settled[2] > c.height && settled.Sub(start).Norm() < 5e-3) {
				t.Error("it does not stand still")
			}

			weight, carried := 0.0, 0.0
			for _, link := range robot.Links {
				weight += 9.80665 * link.Inertial.Mass
			}
			for _, contact := range s.Contacts(nil) {
				carried += contact.Force[2]
			}
			if !(math.Abs(carried/weight-1) < 1e-5) {
				t.Errorf("the ground carries %g N of %g N", carried, weight)
			}
		})
	}
}

func TestTurtleBotDrives(t *testing.T) {
	const radius, track = 0.033, 0.16
	drive := func(left, right float64) *sim.Sim {
		s := simStart(t, simRobot(t, "turtlebot3_description/urdf/turtlebot3_burger.urdf"), kinematics.Options{Mobile: true}, sim.Options{
			Drives: map[string]sim.Drive{
				"wheel_left_joint":  {Kind: sim.VelocityDrive, Target: signals.Constant(left)},
				"wheel_right_joint": {Kind: sim.VelocityDrive, Target: signals.Constant(right)},
			},
		})
		simRun(t, s, 3, func() {})
		return s
	}

	s := drive(5, 5)
	from := spatial.Vec3(s.Positions())
	simRun(t, s, 5, func() {})
	moved := spatial.Vec3(s.Positions()).Sub(from).Scale(1 / (5 * 5 * radius))
	t.Logf("straight: %.4f of the implied speed, %.2g sideways", moved[0], moved[1])
	if !(math.Abs(moved[0]-1) < 0.02 && math.Abs(moved[1]) < 0.02) {
		t.Error("want the implied speed within 2%")
	}

	for _, wheels := range [][2]float64{{-3, 3}, {2, 5}} {
		s, sum, count := drive(wheels[0], wheels[1]), 0.0, 0.0
		simRun(t, s, 5, func() { sum, count = sum+s.Velocities()[5], count+1 })
		share := sum / count / ((wheels[1] - wheels[0]) * radius / track)
		t.Logf("wheels %v: %.3f of the implied rate of turn", wheels, share)
		if !(math.Abs(share-1) < 0.15) {
			t.Error("want the implied rate within 15%")
		}
	}
}

func TestGripperStaysCoupled(t *testing.T) {
	robot := simRobot(t, "robotiq_2f_85_gripper_visualization/urdf/robotiq_arg2f_85_model.urdf")
	s := simStart(t, robot, kinematics.Options{}, sim.Options{Motion: sim.Test, Gravity: &spatial.Vec3{0, 30, -40}})
	simRun(t, s, 25, func() {
		for _, joint := range robot.Joints {
			if m := joint.Mimic; m != nil && !(math.Abs(simValue(s, joint.Name+".q")-m.Multiplier*simValue(s, m.Joint+".q")-m.Offset) < 1e-12) {
				t.Fatalf("at %g s, %s has left its leader", s.Time(), joint.Name)
			}
		}
	})
	if closed, want := simValue(s, "finger_joint.q"), robot.Joint("finger_joint").Limit.Upper; !(math.Abs(closed-want) < 1e-4) {
		t.Errorf("closed to %g rad, want %g", closed, want)
	}
	// The one drive holds the weight of all the fingers.
	w, want := dynamics.NewWorkspace(s.Model()), make([]float64, 1)
	w.SetGravity(spatial.Vec3{0, 30, -40})
	w.GravityTorques(want, s.Positions())
	if got := s.Torques()[0]; !(math.Abs(got-want[0]) < 1e-6) {
		t.Errorf("the drive supplies %g N·m, want %g", got, want[0])
	}
}
