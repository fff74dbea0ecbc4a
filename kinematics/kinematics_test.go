package kinematics_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

var near = testrobots.Near

func newModel(t *testing.T, robot *urdf.Robot, o kinematics.Options) *kinematics.Model {
	t.Helper()
	m, err := kinematics.NewModel(robot, o)
	must(t, err)
	return m
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %q", err, want)
	}
}

func state(seed uint64, m *kinematics.Model) (q, v, a []float64) {
	return testrobots.State(seed, (*tree.Handle)(m).Tree())
}

func entries(pose spatial.Transform) []float64 {
	return append(pose.Rotation[:], pose.Translation[:]...)
}
func numbers(m spatial.Motion) []float64 { return append(m.Angular[:], m.Linear[:]...) }

// describedPose reads a link's pose straight from the description, joint by joint.
func describedPose(robot *urdf.Robot, m *kinematics.Model, locked map[string]float64, link string, q []float64) spatial.Transform {
	var position func(j *urdf.Joint) []float64
	position = func(j *urdf.Joint) []float64 {
		if at, is := locked[j.Name]; is {
			return []float64{at}
		}
		if j.Mimic != nil {
			return []float64{j.Mimic.Multiplier*position(robot.Joint(j.Mimic.Joint))[0] + j.Mimic.Offset}
		}
		place, _ := m.Joint(j.Name)
		return q[place.Q:]
	}
	turned := func(x []float64) spatial.Mat3 { return spatial.Quat{W: x[0], X: x[1], Y: x[2], Z: x[3]}.Mat3() }
	joint := &urdf.Joint{Name: "root", Type: urdf.Floating}
	parent := spatial.Identity()
	if i := slices.IndexFunc(robot.Joints, func(j urdf.Joint) bool { return j.Child == link }); i >= 0 {
		joint = &robot.Joints[i]
		parent = describedPose(robot, m, locked, joint.Parent, q).Mul(joint.Origin.Transform())
	} else if _, err := m.Joint("root"); err != nil {
		return parent
	}
	move := spatial.Identity()
	switch x := position(joint); joint.Type {
	case urdf.Revolute, urdf.Continuous:
		move.Rotation = spatial.FromRotationVector(joint.Axis.Scale(x[0])).Mat3()
	case urdf.Prismatic:
		move.Translation = joint.Axis.Scale(x[0])
	case urdf.Planar:
		move.Translation = tree.PlaneAxes(joint.Axis).Apply(spatial.Vec3{x[0], x[1]})
		move.Rotation = spatial.FromRotationVector(joint.Axis.Scale(x[2])).Mat3()
	case urdf.Spherical:
		move.Rotation = turned(x)
	case urdf.Floating:
		move = spatial.Transform{Rotation: turned(x[3:]), Translation: spatial.Vec3(x)}
	}
	return parent.Mul(move)
}

func TestPosesFollowTheDescription(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		for seed := range uint64(12) {
			robot, locked := testrobots.Random(seed, testrobots.Options{Links: 20}), map[string]float64{}
			for i, j := range robot.Joints {
				if j.Type.OneAxis() && i%3 == 0 && seed%3 == 0 {
					locked[j.Name] = 0.4
				}
			}
			m := newModel(t, robot, kinematics.Options{Mobile: seed%2 == 1, Locked: locked})
			w, poses := kinematics.NewWorkspace(m), make([]spatial.Transform, len(robot.Links))
			q, _, _ := state(seed, m)
			w.Poses(poses, q)
			for i, name := range m.Frames() {
				want := entries(describedPose(robot, m, locked, name, q))
				near(t, fmt.Sprint("seed ", seed, ": Poses of ", name), entries(poses[i]), want, 1e-14)
				near(t, fmt.Sprint("seed ", seed, ": Pose of ", name), entries(w.Pose(kinematics.Frame(i), q)), want, 1e-14)
			}
		}
	})
}

func TestRatesMatchFiniteDifferences(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		for seed := range uint64(6) {
			m := newModel(t, testrobots.Random(seed, testrobots.Options{}), kinematics.Options{Mobile: seed%2 == 1})
			w := kinematics.NewWorkspace(m)
			for frame := range kinematics.Frame(len(m.Frames())) {
				checkRates(t, m, w, frame, kinematics.World)
				checkRates(t, m, w, frame, kinematics.Local)
			}
		}
	})
}

func checkRates(t *testing.T, m *kinematics.Model, w *kinematics.Workspace, frame kinematics.Frame, axes kinematics.Axes) {
	const h = 1e-5
	q, v, _ := state(1, m)
	before, after := m.Neutral(), m.Neutral()
	m.Integrate(before, q, v, -h/2)
	m.Integrate(after, q, v, h/2)
	from, to := w.Pose(frame, before), w.Pose(frame, after)
	want := spatial.Motion{
		Angular: to.Rotation.Mul(from.Rotation.Transpose()).Quat().RotationVector(), Linear: to.Translation.Sub(from.Translation),
	}.Scale(1 / h)
	if axes == kinematics.Local {
		want = spatial.Transform{Rotation: w.Pose(frame, q).Rotation.Transpose()}.ApplyMotion(want)
	}
	velocity := numbers(w.Velocity(frame, axes, q, v))
	near(t, "velocity", velocity, numbers(want), 1e-8)

	var jacobian, other mat.Dense
	var product mat.VecDense
	w.Jacobian(&jacobian, frame, axes, q)
	product.MulVec(&jacobian, mat.NewVecDense(len(v), v))
	near(t, "J·v", product.RawVector().Data, velocity, 1e-13)

	w.Jacobian(&jacobian, frame, axes, after)
	w.Jacobian(&other, frame, axes, before)
	jacobian.Sub(&jacobian, &other)
	jacobian.Scale(1/h, &jacobian)
	w.JacobianRate(&other, frame, axes, q, v)
	near(t, "the Jacobian's rate", other.RawMatrix().Data, jacobian.RawMatrix().Data, 1e-8)
}

func TestJointsComeInFileOrderAfterTheRoot(t *testing.T) {
	robot := testrobots.Chain(7)
	slices.Reverse(robot.Joints)
	robot.Joint("joint6").Type = urdf.Spherical
	robot.Joint("joint5").Type = urdf.Fixed
	robot.Joint("joint4").Mimic = &urdf.Mimic{Joint: "joint1", Multiplier: 1}
	robot.Joint("joint1").Type, robot.Joint("joint1").Limit = urdf.Prismatic, urdf.Limit{Lower: -1, Upper: 2}
	robot.Joint("joint2").Type = urdf.Planar
	m := newModel(t, robot, kinematics.Options{Mobile: true, Locked: map[string]float64{"joint3": 1}})
	robot.Joint("joint1").Limit.Upper = 99 // must not reach the model

	inf := math.Inf(1)
	want := []kinematics.Joint{
		{Name: "root", Type: urdf.Floating, Q: 0, NQ: 7, V: 0, NV: 6, Lower: -inf, Upper: inf},
		{Name: "joint6", Type: urdf.Spherical, Q: 7, NQ: 4, V: 6, NV: 3, Lower: -inf, Upper: inf},
		{Name: "joint2", Type: urdf.Planar, Q: 11, NQ: 3, V: 9, NV: 3, Lower: -inf, Upper: inf},
		{Name: "joint1", Type: urdf.Prismatic, Q: 14, NQ: 1, V: 12, NV: 1, Lower: -1, Upper: 2},
	}
	if got := m.Joints(); !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	near(t, "neutral position", m.Neutral(), []float64{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0}, 0)
	for name, cause := range map[string]string{
		"joint4": `it mimics "joint1"`, "joint5": "fixed or locked", "joint3": "fixed or locked", "rot": `did you mean "root"?`,
	} {
		_, err := m.Joint(name)
		wantError(t, err, cause)
	}
	_, err := m.Frame("Link2")
	wantError(t, err, `has no link "Link2"; did you mean "link2"?`)
}

func TestNewModelRefusesWhatItCannotBuild(t *testing.T) {
	robot := testrobots.Chain(3)
	robot.Joints[1].Type = urdf.Spherical
	for cause, locked := range map[string]map[string]float64{
		`has no such joint`:                 {"elbow": 0},
		`cannot lock joint "joint1" at NaN`: {"joint1": math.NaN()},
		`a spherical joint locks only at 0`: {"joint2": 1},
	} {
		_, err := kinematics.NewModel(robot, kinematics.Options{Locked: locked})
		wantError(t, err, cause)
	}
	robot.Joints[1].Parent = "nowhere"
	_, err := kinematics.NewModel(robot, kinematics.Options{})
	wantError(t, err, `"nowhere"`)
}

func TestDifferenceUndoesIntegrate(t *testing.T) {
	m := newModel(t, testrobots.Random(1, testrobots.Options{}), kinematics.Options{Mobile: true})
	q, v, got := state(1, m)
	to := m.Neutral()
	m.Integrate(to, q, v, 0.5)
	m.Difference(got, q, to)
	floats.Scale(2, got)
	near(t, "velocity", got, v, 1e-14)
}

func TestAssembleRefusesAndChangesNothing(t *testing.T) {
	w := kinematics.NewWorkspace(newModel(t, testrobots.FourBar(urdf.PointLoop, 0.4, 0.1, 0.35, 0.3), kinematics.Options{}))
	q, v := []float64{1, 1, 1}, []float64{1, 1, 1}
	wantError(t, w.Assemble(q, v, "crank", "coupler"), `loop "pin" cannot be closed`)
	wantError(t, w.Assemble(q, v, "krank"), `did you mean "crank"?`)
	near(t, "state", append(q, v...), slices.Repeat([]float64{1}, 6), 0)
	must(t, w.Assemble(q, nil, "crank"))
	wantError(t, w.Assemble(q, v, "crank", "coupler"), "pull a loop apart")
}

func TestNoAllocation(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		m := newModel(t, testrobots.Random(1, testrobots.Options{}), kinematics.Options{Mobile: true})
		w, poses, jacobian := kinematics.NewWorkspace(m), make([]spatial.Transform, 12), new(mat.Dense)
		q, v, _ := state(1, m)
		start, moved := m.Neutral(), m.Neutral()
		if n := testing.AllocsPerRun(3, func() {
			w.Poses(poses, q)
			w.Velocity(11, kinematics.Local, q, v)
			w.Jacobian(jacobian, 11, kinematics.Local, q)
			w.JacobianRate(jacobian, 11, kinematics.Local, q, v)
			copy(moved, start)
			must(t, w.InverseKinematics(moved, []kinematics.Target{{Frame: 11, Pose: w.Pose(11, q)}}, kinematics.IKOptions{}))
		}); n != 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestMisusePanics(t *testing.T) {
	m := newModel(t, testrobots.Chain(3), kinematics.Options{})
	w, q := kinematics.NewWorkspace(m), m.Neutral()
	for want, call := range map[string]func(){
		"q has length 1, want 2":              func() { w.Pose(0, q[:1]) },
		"dst has length 0, want 3":            func() { w.Poses(nil, q) },
		"frame 3 is not one of the model's 3": func() { w.Pose(3, q) },
		"dst is 2×6, want 6×2":                func() { w.Jacobian(mat.NewDense(2, 6, nil), 0, kinematics.World, q) },
	} {
		func() {
			defer func() {
				if got := fmt.Sprint(recover()); !strings.Contains(got, want) {
					t.Errorf("got panic %q, want %q", got, want)
				}
			}()
			call()
		}()
	}
}
