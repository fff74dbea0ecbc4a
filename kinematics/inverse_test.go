package kinematics_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func checkReached(t *testing.T, w *kinematics.Workspace, q []float64, targets []kinematics.Target) {
	t.Helper()
	for _, target := range targets {
		got := w.Pose(target.Frame, q)
		if target.PositionOnly {
			got.Rotation = target.Pose.Rotation
		}
		near(t, "pose", entries(got), entries(target.Pose), 1e-6)
	}
}

// planarArm has two links of 0.1 m that turn about y, and a frame 3 at its tip.
func planarArm() *urdf.Robot {
	robot := testrobots.Chain(4)
	robot.Joints[0].Origin, robot.Joints[1].Axis, robot.Joints[2].Type = urdf.Origin{}, robot.Joints[0].Axis, urdf.Fixed
	return robot
}

func tipAt(x, z float64) []kinematics.Target {
	return []kinematics.Target{{Frame: 3, Pose: spatial.Transform{Translation: spatial.Vec3{x, 0, z}}, PositionOnly: true}}
}

func TestInverseKinematicsMeetsSeveralTargetsOnRandomTrees(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		for seed := range uint64(30) {
			robot := testrobots.Random(seed, testrobots.Options{})
			for i := range robot.Joints {
				if j := &robot.Joints[i]; j.Mimic != nil {
					j.Limit = urdf.Limit{} // so that the goal is within all limits
				}
			}
			m := newModel(t, robot, kinematics.Options{Mobile: seed%2 == 1})
			w, q := kinematics.NewWorkspace(m), m.Neutral()
			goal, _, _ := state(seed, m)
			targets := []kinematics.Target{
				{Frame: 11, Pose: w.Pose(11, goal)}, {Frame: 10, Pose: w.Pose(10, goal)}, {Frame: 7, Pose: w.Pose(7, goal), PositionOnly: true},
			}
			must(t, w.InverseKinematics(q, targets, kinematics.IKOptions{}))
			checkReached(t, w, q, targets)
			for _, j := range m.Joints() {
				if q[j.Q] < j.Lower || q[j.Q] > j.Upper {
					t.Errorf("seed %d: %s is at %v, outside %v to %v", seed, j.Name, q[j.Q], j.Lower, j.Upper)
				}
			}
		}
	})
}

func TestInverseKinematicsOnArmsOfAnySize(t *testing.T) {
	for _, scale := range []float64{0.01, 1, 100} {
		robot := testrobots.Random(1, testrobots.Options{Links: 7, Types: []urdf.JointType{urdf.Revolute}, NoMimic: true})
		for i := range robot.Joints {
			j := &robot.Joints[i]
			j.Origin.XYZ, j.Parent = j.Origin.XYZ.Scale(scale), "link"+string(j.Child[4]-1)
		}
		m := newModel(t, robot, kinematics.Options{})
		w := kinematics.NewWorkspace(m)
		for seed := range uint64(100) {
			goal, _, _ := state(seed, m)
			q, targets := m.Neutral(), []kinematics.Target{{Frame: 6, Pose: w.Pose(6, goal)}}
			must(t, w.InverseKinematics(q, targets, kinematics.IKOptions{}))
			checkReached(t, w, q, targets)
		}
	}
}

func TestInverseKinematicsChoosesTheElbow(t *testing.T) {
	const third = math.Pi / 3
	targets, exact := tipAt(0, -0.1), kinematics.IKOptions{Tolerance: 1e-12}
	w := kinematics.NewWorkspace(newModel(t, planarArm(), kinematics.Options{}))
	for _, side := range []float64{-1, 1} {
		q := []float64{-side, 1.5*side + 4*math.Pi}
		must(t, w.InverseKinematics(q, targets, exact))
		near(t, "the solution near the start", q, []float64{-side * third, side*2*third + 4*math.Pi}, 1e-10)
	}

	// Held straight, the arm is singular: only a restart bends it. The limit of a
	// joint that mimics the elbow decides which way.
	robot := planarArm()
	robot.Joints[2].Type, robot.Joints[2].Limit = urdf.Revolute, urdf.Limit{Lower: 0, Upper: 3}
	robot.Joints[2].Mimic = &urdf.Mimic{Joint: "joint2", Multiplier: -1}
	w = kinematics.NewWorkspace(newModel(t, robot, kinematics.Options{}))
	wantError(t, w.InverseKinematics([]float64{0, 0}, targets, kinematics.IKOptions{Restarts: -1}), "out of reach")
	for exact.Seed = range 10 {
		q, again := []float64{0, 0}, []float64{0, 0}
		must(t, w.InverseKinematics(q, targets, exact))
		near(t, "the solution within the limits", q, []float64{third, -2 * third}, 1e-10)
		must(t, w.InverseKinematics(again, targets, exact))
		near(t, "a second call", again, q, 0)
	}
}

func TestOutOfReach(t *testing.T) {
	w, q := kinematics.NewWorkspace(newModel(t, planarArm(), kinematics.Options{})), []float64{0.3, 1}
	var miss *kinematics.OutOfReachError
	if err := w.InverseKinematics(q, tipAt(-0.5, 0), kinematics.IKOptions{}); !errors.As(err, &miss) || miss.Frame != "link3" {
		t.Fatalf("got error %v", err)
	}
	near(t, "distance and angle", []float64{miss.Distance, miss.Angle}, []float64{0.3, 0}, 1e-6)
	near(t, "nearest position", q, []float64{math.Pi / 2, 0}, 1e-3)
}

func TestInverseKinematicsLeavesOtherJointsAlone(t *testing.T) {
	m := newModel(t, testrobots.Chain(10), kinematics.Options{Mobile: true})
	w := kinematics.NewWorkspace(m)
	start, _, _ := state(1, m)
	goal := slices.Clone(start)
	for i := 8; i < 14; i++ {
		goal[i] += 2
	}
	q, targets := slices.Clone(start), []kinematics.Target{{Frame: 7, Pose: w.Pose(7, goal)}}
	must(t, w.InverseKinematics(q, targets, kinematics.IKOptions{Held: []string{"root", "joint1"}}))
	checkReached(t, w, q, targets)
	near(t, "held joints", q[:8], start[:8], 1e-15)
	near(t, "joints beyond the target", q[14:], start[14:], 0)
}

func TestInverseKinematicsKeepsLoopsClosed(t *testing.T) {
	m := newModel(t, testrobots.FourBar(urdf.RevoluteLoop, 0.4, 0.1, 0.35, 0.3), kinematics.Options{})
	w, q := kinematics.NewWorkspace(m), m.Neutral()
	targets := []kinematics.Target{{Frame: 2, Pose: spatial.Translation(spatial.Vec3{0, 0, 0.1}), PositionOnly: true}}
	must(t, w.InverseKinematics(q, targets, kinematics.IKOptions{}))
	checkReached(t, w, q, targets)
	pin := w.Pose(3, q).Apply(spatial.Vec3{0.3})
	near(t, "the rocker's end", pin[:], []float64{0.4, 0, 0}, 1e-6)
}

func TestInverseKinematicsRefusesBadProblems(t *testing.T) {
	w, q := kinematics.NewWorkspace(newModel(t, planarArm(), kinematics.Options{})), []float64{0.3, 1}
	good, none := tipAt(0, -0.1), kinematics.IKOptions{}
	wantError(t, w.InverseKinematics(q, nil, none), "at least one target")
	wantError(t, w.InverseKinematics(q, tipAt(math.NaN(), 0), none), `link "link3" is at [NaN 0 0]`)
	wantError(t, w.InverseKinematics(q, []kinematics.Target{{Frame: 3}}, none), "no valid rotation")
	wantError(t, w.InverseKinematics(q, good, kinematics.IKOptions{Tolerance: -1}), "want a positive number")
	wantError(t, w.InverseKinematics(q, good, kinematics.IKOptions{Held: []string{"wrist"}}), `no joint "wrist"`)
	wantError(t, w.InverseKinematics([]float64{0, math.Inf(1)}, good, none), "q[1] = +Inf")
	near(t, "position", q, []float64{0.3, 1}, 0)

	w = kinematics.NewWorkspace(newModel(t, planarArm(), kinematics.Options{Mobile: true}))
	wantError(t, w.InverseKinematics(make([]float64, 9), good, none), `the quaternion of joint "root" is zero`)
}
