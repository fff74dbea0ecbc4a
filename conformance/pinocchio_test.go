//go:build conformance

package conformance

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// pinocchioCase is a robot in a state. Its exported fields go to the peer.
type pinocchioCase struct {
	File    string      // for Pinocchio to read
	Robot   *urdf.Robot // if there is no file
	Mobile  bool
	Joints  []struct{ Name, Q, V any }
	Frames  []string
	Q, V, X []float64
	Gravity spatial.Vec3

	name  string
	model *kinematics.Model
}

type pinocchioResults map[string][]float64

func pinocchioMust(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newPinocchioCase(t *testing.T, robot *urdf.Robot, mobile bool, seed uint64) *pinocchioCase {
	t.Helper()
	model, err := kinematics.NewModel(robot, kinematics.Options{Mobile: mobile})
	pinocchioMust(t, err)
	tr := (*tree.Handle)(model).Tree()
	c := &pinocchioCase{
		File: robot.Source.Path, Mobile: mobile && !tr.RootIsWorld, Frames: model.Frames(), Gravity: spatial.Vec3{0, 0, -9.80665},
		name: fmt.Sprintf("%s/mobile=%v", robot.Name, mobile), model: model,
	}
	if c.File == "" {
		c.Robot, c.Gravity = robot, spatial.Vec3{1, -2, -9}
	}
	for _, j := range model.Joints() {
		c.Joints = append(c.Joints, struct{ Name, Q, V any }{j.Name, j.Q, j.V})
	}
	c.Q, c.V, c.X = testrobots.State(seed, tr)
	return c
}

// comparePinocchio checks every result against the peer's, relative to the
// largest entry of that result, on the compiled path and on the plain one.
func comparePinocchio(t *testing.T, mode string, cases []*pinocchioCase, ours func(*testing.T, *pinocchioCase) pinocchioResults) {
	path := filepath.Join(t.TempDir(), "cases.json")
	text, err := json.Marshal(cases)
	pinocchioMust(t, err)
	pinocchioMust(t, os.WriteFile(path, text, 0o600))
	var wanted []pinocchioResults
	pinocchioMust(t, json.Unmarshal(python(t, "pinocchio_dynamics.py", mode, path), &wanted))

	worst := map[string]float64{}
	for _, backend := range []string{"", "go"} {
		t.Setenv("URDF2SIM_KERNEL", backend)
		for i, c := range cases {
			got := ours(t, c)
			if len(got) != len(wanted[i]) {
				t.Fatalf("%s: %d results, and Pinocchio has %d", c.name, len(got), len(wanted[i]))
			}
			for name, want := range wanted[i] {
				size := floats.Norm(want, math.Inf(1))
				if max(size, floats.Norm(got[name], math.Inf(1))) < 1e-12 {
					size = 1 // both are zero but for rounding, as for a balanced wheel
				}
				miss := floats.Distance(got[name], want, math.Inf(1)) / size
				if worst[name] = max(worst[name], miss); !(miss <= 1e-9) || floats.HasNaN(got[name]) {
					t.Errorf("%s, kernel %q: %s differs by %.2g", c.name, backend, name, miss)
				}
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(worst)) {
		t.Logf("%-30s within %.1e over %d cases", name, worst[name], len(cases))
	}
}

func pinocchioPoses(_ *testing.T, c *pinocchioCase) pinocchioResults {
	poses, results := make([]spatial.Transform, len(c.Frames)), pinocchioResults{}
	kinematics.NewWorkspace(c.model).Poses(poses, c.Q)
	for _, pose := range poses {
		matrix := pose.Matrix()
		results["poses"] = append(results["poses"], matrix[:]...)
	}
	return results
}

func pinocchioDynamics(t *testing.T, c *pinocchioCase) pinocchioResults {
	results, k, w := pinocchioPoses(t, c), kinematics.NewWorkspace(c.model), dynamics.NewWorkspace(c.model)
	w.SetGravity(c.Gravity)
	vector := func(name string) []float64 {
		results[name] = make([]float64, len(c.V))
		return results[name]
	}
	// matrix adds one to the result of that name.
	matrix := func(name string, rows int) *mat.Dense {
		size := rows * len(c.V)
		results[name] = append(results[name], make([]float64, size)...)
		return mat.NewDense(rows, len(c.V), results[name][len(results[name])-size:])
	}
	for name, axes := range map[string]kinematics.Axes{"world": kinematics.World, "local": kinematics.Local} {
		for frame := range kinematics.Frame(len(c.Frames)) {
			k.Jacobian(matrix(name+" Jacobians", 6), frame, axes, c.Q)
			k.JacobianRate(matrix(name+" Jacobian rates", 6), frame, axes, c.Q, c.V)
		}
	}
	n := len(c.V)
	w.Inverse(vector("inverse"), c.Q, c.V, c.X)
	w.BiasTorques(vector("bias"), c.Q, c.V)
	w.GravityTorques(vector("gravity"), c.Q)
	w.MassMatrix(mat.NewSymDense(n, matrix("mass", n).RawMatrix().Data), c.Q)
	w.CoriolisMatrix(matrix("Coriolis", n), c.Q, c.V)
	w.MomentumMatrix(matrix("momentum matrix", 6), c.Q)
	center, momentum := w.CenterOfMass(c.Q), w.Momentum(c.Q, c.V)
	kinetic, potential := w.Energy(c.Q, c.V)
	results["centre of mass"], results["energy"] = center[:], []float64{kinetic, potential}
	results["momentum"] = append(momentum.Angular[:], momentum.Linear[:]...)
	by := func(of, x string) *mat.Dense { return matrix(of+" by "+x, n) }
	w.InverseDerivatives(by("inverse", "q"), by("inverse", "v"), c.Q, c.V, c.X)
	if w.Forward(vector("forward"), c.Q, c.V, c.X) != nil {
		delete(results, "forward") // the peer must find the mass matrix singular too
		return results
	}
	pinocchioMust(t, w.ForwardDerivatives(by("forward", "q"), by("forward", "v"), by("forward", "tau"), c.Q, c.V, c.X))
	return results
}

func TestPinocchioOnRealRobots(t *testing.T) {
	var cases []*pinocchioCase
	pinocchioMust(t, filepath.WalkDir(dataPath(t, "robots"), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".urdf" {
			return err
		}
		robot, err := urdf.Load(path, urdf.Options{})
		pinocchioMust(t, err)
		for i := range robot.Joints {
			robot.Joints[i].Armature = 0 // Pinocchio reads no vendor tags
		}
		for seed := range uint64(4) {
			cases = append(cases, newPinocchioCase(t, robot, seed%2 == 1, seed))
		}
		return nil
	}))
	if len(cases) < 7*4 {
		t.Fatalf("found only %d robots", len(cases)/4)
	}
	comparePinocchio(t, "dynamics", cases, pinocchioDynamics)
}

func TestPinocchioOnRandomTrees(t *testing.T) {
	var cases []*pinocchioCase
	for seed := range uint64(28) {
		robot := testrobots.Random(seed, testrobots.Options{Links: 8 + int(seed/2), NoMimic: seed%4 < 2})
		cases = append(cases, newPinocchioCase(t, robot, seed%2 == 1, seed))
	}
	comparePinocchio(t, "dynamics", cases, pinocchioDynamics)
}

func TestPinocchioPosesOfTheCorpus(t *testing.T) {
	index, err := os.ReadFile(dataPath(t, "corpus", "index.tsv"))
	pinocchioMust(t, err)
	var cases []*pinocchioCase
	for line := range strings.Lines(string(index)) {
		if fields := strings.Split(line, "\t"); fields[1] == "accepts" {
			robot, err := urdf.Load(dataPath(t, "corpus", fields[0]), urdf.Options{})
			pinocchioMust(t, err)
			c := newPinocchioCase(t, robot, false, 1)
			c.name, cases = fields[0], append(cases, c)
		}
	}
	if len(cases) != 151 {
		t.Errorf("%d files, want 151", len(cases))
	}
	comparePinocchio(t, "poses", cases, pinocchioPoses)
}

func TestPinocchioConstrainedAccelerations(t *testing.T) {
	var cases []*pinocchioCase
	for _, kind := range []urdf.LoopKind{urdf.PointLoop, urdf.RevoluteLoop} {
		cases = append(cases, newPinocchioCase(t, testrobots.FourBar(kind, 0.4, 0.1, 0.35, 0.3), false, 1))
	}
	for seed := range uint64(24) {
		kind := []urdf.LoopKind{urdf.PointLoop, urdf.RevoluteLoop, urdf.WeldLoop, urdf.DistanceLoop}[seed%4]
		robot := testrobots.Random(seed, testrobots.Options{NoMimic: true, Types: []urdf.JointType{urdf.Revolute, urdf.Prismatic, urdf.Spherical}})
		for i := range robot.Joints { // one chain, which leaves the loop room to close
			j := &robot.Joints[i]
			j.Parent = robot.Links[slices.IndexFunc(robot.Links, func(l urdf.Link) bool { return l.Name == j.Child })-1].Name
		}
		robot.Loops = []urdf.Loop{{
			Name: "loop", Kind: kind, LinkA: "link11", LinkB: []string{"", "link0", "link2"}[seed%3], Distance: 0.5,
			OriginA: urdf.Origin{XYZ: spatial.Vec3{0.1, 0.2, 0}}, OriginB: urdf.Origin{RPY: spatial.Vec3{1, 2, 3}}, Axis: spatial.Vec3{0, 0.6, 0.8},
		}}
		cases = append(cases, newPinocchioCase(t, robot, seed%8 >= 4, seed))
	}
	for _, c := range cases {
		pinocchioMust(t, kinematics.NewWorkspace(c.model).Assemble(c.Q, c.V))
	}
	comparePinocchio(t, "loops", cases, func(t *testing.T, c *pinocchioCase) pinocchioResults {
		w, a := dynamics.NewWorkspace(c.model), make([]float64, len(c.V))
		w.SetGravity(c.Gravity)
		pinocchioMust(t, w.ConstrainedForward(a, nil, c.Q, c.V, c.X))
		return pinocchioResults{"constrained": a}
	})
}
