package dynamics_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

var near = testrobots.Near

func newModel(t *testing.T, robot *urdf.Robot, mobile bool) (*kinematics.Model, *tree.Tree) {
	t.Helper()
	m, err := kinematics.NewModel(robot, kinematics.Options{Mobile: mobile})
	must(t, err)
	return m, (*tree.Handle)(m).Tree()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func numbers(f spatial.Force) []float64 { return append(f.Angular[:], f.Linear[:]...) }

// Package plain is tested against the laws of mechanics, and this against it.
func TestAgreesWithThePlainAlgorithms(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		for seed := range uint64(8) {
			m, tr := newModel(t, testrobots.Random(seed, testrobots.Options{}), seed%2 == 1)
			w, reference := dynamics.NewWorkspace(m), plain.NewDynamics(tr)
			for i, gravity := range []spatial.Vec3{w.Gravity(), {0, 0, -1.6}, {1, -2, -9}} {
				w.SetGravity(gravity)
				reference.Gravity = gravity
				t.Run(fmt.Sprint("seed", seed, "/gravity", i), func(t *testing.T) {
					q, v, x := testrobots.State(seed+uint64(i), tr)
					compareVectors(t, w, reference, q, v, x)
					compareMatrices(t, w, reference, q, v, x)
				})
			}
		}
	})
}

func compareVectors(t *testing.T, w *dynamics.Workspace, reference *plain.Dynamics, q, v, x []float64) {
	got, want := make([]float64, len(v)), make([]float64, len(v))
	w.Inverse(got, q, v, x)
	reference.Inverse(want, q, v, x)
	near(t, "inverse dynamics", got, want, 1e-13)
	w.BiasTorques(got, q, v)
	reference.Inverse(want, q, v, nil)
	near(t, "bias torques", got, want, 1e-13)
	w.GravityTorques(got, q)
	reference.Inverse(want, q, nil, nil)
	near(t, "gravity torques", got, want, 1e-13)
	must(t, w.Forward(got, q, v, x))
	must(t, reference.Forward(want, q, v, x))
	near(t, "forward dynamics", got, want, 1e-11)

	for every := 1; every <= 3; every++ {
		prescribed, tau := make([]bool, len(v)), slices.Clone(x)
		for i := range prescribed {
			if prescribed[i], got[i] = i%every == 0, math.NaN(); prescribed[i] {
				got[i], tau[i] = want[i], math.NaN()
			}
		}
		must(t, w.Hybrid(got, tau, q, v, prescribed))
		near(t, "hybrid accelerations", got, want, 1e-11)
		near(t, "hybrid torques", tau, x, 1e-11)
	}

	center, momentum := reference.Centroidal(q, v)
	gotCenter := w.CenterOfMass(q)
	near(t, "centre of mass", gotCenter[:], center[:], 1e-14)
	near(t, "momentum", numbers(w.Momentum(q, v)), numbers(momentum), 1e-13)
	var matrix mat.Dense
	var product mat.VecDense
	w.MomentumMatrix(&matrix, q)
	product.MulVec(&matrix, mat.NewVecDense(len(v), v))
	near(t, "momentum matrix times v", product.RawVector().Data, numbers(momentum), 1e-13)
	got[0], got[1] = w.Energy(q, v)
	want[0], want[1] = reference.Energy(q, v)
	near(t, "energy", got[:2], want[:2], 1e-13)
	near(t, "potential energy", got[1:2], []float64{-w.TotalMass() * w.Gravity().Dot(center)}, 1e-13)
}

func compareMatrices(t *testing.T, w *dynamics.Workspace, reference *plain.Dynamics, q, v, x []float64) {
	n := len(v)
	var mass mat.SymDense
	var got [3]*mat.Dense
	var want [3][]float64
	for i := range got { // leftovers must not show
		want[i], got[i] = make([]float64, n*n), mat.NewDense(n, n, slices.Repeat([]float64{math.NaN()}, n*n))
	}
	compare := func(what string, count int, tolerance float64) {
		t.Helper()
		for i := range count {
			near(t, fmt.Sprint(what, " ", i), got[i].RawMatrix().Data, want[i], tolerance)
		}
	}
	w.MassMatrix(&mass, q)
	reference.Mass(want[0], q)
	near(t, "mass matrix", mass.RawSymmetric().Data, want[0], 1e-13)
	w.CoriolisMatrix(got[0], q, v)
	reference.Coriolis(want[0], q, v)
	compare("Coriolis matrix", 1, 1e-13)
	w.InverseDerivatives(got[0], got[1], q, v, x)
	reference.InverseDerivatives(want[0], want[1], q, v, x)
	compare("inverse derivative", 2, 1e-12)
	must(t, w.ForwardDerivatives(got[0], got[1], got[2], q, v, x))
	must(t, reference.ForwardDerivatives(make([]float64, n), want[0], want[1], want[2], q, v, x))
	compare("forward derivative", 3, 1e-9)
}

func TestBatchEqualsSingleCalls(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		m, tr := newModel(t, testrobots.Random(1, testrobots.Options{}), true)
		w := dynamics.NewWorkspace(m)
		var q, v, tau, want []float64
		for count := range uint64(20) {
			got := make([]float64, len(want))
			must(t, w.ForwardBatch(got, q, v, tau))
			near(t, fmt.Sprint("a batch of ", count), got, want, 0)

			q1, v1, tau1 := testrobots.State(count, tr)
			a := make([]float64, tr.NV)
			must(t, w.Forward(a, q1, v1, tau1))
			q, v, tau, want = append(q, q1...), append(v, v1...), append(tau, tau1...), append(want, a...)
		}
	})
}

func TestSingularInertiaIsAnError(t *testing.T) {
	// A point mass on a massless link, which it can swing in line with the first hinge.
	robot := testrobots.Chain(3)
	robot.Links[1].Inertial, robot.Links[2].Inertial.Tensor = urdf.Inertial{}, spatial.Mat3{}
	robot.Joints[0].Axis = spatial.Vec3{0, 0, 1}
	testrobots.OnEachBackend(t, func(t *testing.T) {
		m, _ := newModel(t, robot, false)
		w, zeros, q := dynamics.NewWorkspace(m), make([]float64, 32), slices.Repeat([]float64{0.3, 1}, 16)
		q[2*5+1] = math.Pi
		a, want := make([]float64, 32), make([]float64, 2)
		var byQ, byV, byTau mat.Dense
		for name, err := range map[string]error{
			"Forward":            w.Forward(want, q[10:12], zeros[:2], zeros[:2]),
			"Hybrid":             w.Hybrid(want, make([]float64, 2), q[10:12], zeros[:2], []bool{false, true}),
			"ForwardDerivatives": w.ForwardDerivatives(&byQ, &byV, &byTau, q[10:12], zeros[:2], zeros[:2]),
			"ConstrainedForward": w.ConstrainedForward(want, nil, q[10:12], zeros[:2], zeros[:2]),
		} {
			if err == nil || !strings.HasPrefix(err.Error(), `joint "joint1" moves no inertia`) {
				t.Errorf("%s: got error %v", name, err)
			}
		}
		if err := w.ForwardBatch(a, q, zeros, zeros); err == nil || !strings.HasPrefix(err.Error(), `state 5: joint "joint1"`) {
			t.Errorf("ForwardBatch: got error %v", err)
		}
		must(t, w.Forward(want, q[:2], zeros[:2], zeros[:2]))
		near(t, "the states after the singular one", a[12:], slices.Repeat(want, 10), 0)
	})
}

func TestParallelogramSwingsAsOnePendulum(t *testing.T) {
	const length, angle, rate, g = 0.3, 1.1, 2, 9.80665
	for _, kind := range []urdf.LoopKind{urdf.PointLoop, urdf.RevoluteLoop} {
		m, _ := newModel(t, testrobots.FourBar(kind, 0.5, length, 0.5, length), false)
		q, v := []float64{angle, -1, 4}, []float64{rate, 0, 0}
		must(t, kinematics.NewWorkspace(m).Assemble(q, v, "crank"))
		near(t, "state", append(q, v...), []float64{angle, -angle, angle + math.Pi, rate, -rate, rate}, 1e-12)

		w, a, forces := dynamics.NewWorkspace(m), make([]float64, 3), make([]spatial.Force, 1)
		must(t, w.ConstrainedForward(a, forces, q, v, make([]float64, 3)))
		// Two rods that swing and one that only shifts: inertia 5/3·l², moment 2·l.
		swing := 2 * g * math.Cos(angle) / (5 * length / 3)
		near(t, "accelerations", a, []float64{swing, -swing, swing}, 1e-12)

		// The same force, applied to the open chain, must give the same motion.
		var jacobian mat.Dense
		var tau mat.VecDense
		rocker, _ := m.Frame("rocker")
		k := kinematics.NewWorkspace(m)
		k.Jacobian(&jacobian, rocker, kinematics.World, q)
		toPin := spatial.Translation(spatial.Vec3{0.5}.Sub(k.Pose(rocker, q).Translation))
		tau.MulVec(jacobian.T(), mat.NewVecDense(6, numbers(toPin.ApplyForce(forces[0]))))
		must(t, w.Forward(a, q, v, tau.RawVector().Data))
		near(t, "accelerations under the loop's force", a, []float64{swing, -swing, swing}, 1e-12)
	}
}

func TestViewsAreFilledAndTheirSurroundingsKept(t *testing.T) {
	m, tr := newModel(t, testrobots.Chain(4), false)
	w, n := dynamics.NewWorkspace(m), tr.NV
	q, v, a := testrobots.State(1, tr)
	var byQ, byV, want mat.Dense
	w.InverseDerivatives(&byQ, &byV, q, v, a)
	want.Augment(&byQ, &byV)
	both := mat.NewDense(n, 2*n, nil)
	w.InverseDerivatives(both.Slice(0, n, 0, n).(*mat.Dense), both.Slice(0, n, n, 2*n).(*mat.Dense), q, v, a)
	near(t, "side by side", both.RawMatrix().Data, want.RawMatrix().Data, 0)

	var mass mat.SymDense
	view := mat.NewSymDense(n+2, nil).SliceSym(1, n+1).(*mat.SymDense)
	w.MassMatrix(&mass, q)
	if w.MassMatrix(view, q); !mat.Equal(view, &mass) {
		t.Errorf("view holds %v", mat.Formatted(view))
	}
}

func TestMisusePanics(t *testing.T) {
	m, _ := newModel(t, testrobots.Chain(3), false)
	w, two, three := dynamics.NewWorkspace(m), make([]float64, 2), make([]float64, 3)
	for want, call := range map[string]func(){
		"q has length 3, want 2":          func() { w.GravityTorques(two, three) },
		"tau has length 3, want 2":        func() { w.Inverse(three, two, two, two) },
		"v has length 2, want 4":          func() { _ = w.ForwardBatch(two, make([]float64, 4), two, two) },
		"prescribed has length 0, want 2": func() { _ = w.Hybrid(two, two, two, two, nil) },
		"dst is 3×2, want 2×2":            func() { w.CoriolisMatrix(mat.NewDense(3, 2, nil), two, two) },
		"as a result and as an input":     func() { w.Inverse(two, three[:2], three[:2], two) },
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

// callAll returns a function that calls every method, and what it writes.
func callAll(t *testing.T, m *kinematics.Model) (call func(), result []float64) {
	tr, w := (*tree.Handle)(m).Tree(), dynamics.NewWorkspace(m)
	q, v, x := testrobots.State(1, tr)
	manyQ, manyV, manyA := slices.Repeat(q, 9), slices.Repeat(v, 9), slices.Repeat(x, 9)
	result, prescribed, tau := make([]float64, tr.NV), make([]bool, tr.NV), slices.Clone(x)
	var mass mat.SymDense
	var a, b, c, d mat.Dense
	return func() {
		w.Inverse(result, q, v, x)
		w.BiasTorques(result, q, v)
		w.GravityTorques(result, q)
		w.MassMatrix(&mass, q)
		w.CoriolisMatrix(&a, q, v)
		w.InverseDerivatives(&a, &b, q, v, x)
		w.MomentumMatrix(&d, q)
		w.CenterOfMass(q)
		w.Momentum(q, v)
		w.Energy(q, v)
		for _, err := range [...]error{
			w.ForwardDerivatives(&a, &b, &c, q, v, x), w.ConstrainedForward(result, nil, q, v, x),
			w.ForwardBatch(manyA, manyQ, manyV, manyV), w.Hybrid(result, tau, q, v, prescribed), w.Forward(result, q, v, x),
		} {
			if err != nil {
				t.Error(err)
			}
		}
	}, result
}

func TestNoAllocation(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		m, _ := newModel(t, testrobots.Random(2, testrobots.Options{}), true)
		call, _ := callAll(t, m)
		if n := testing.AllocsPerRun(3, call); n != 0 {
			t.Errorf("%v allocations", n)
		}
	})
}

func TestGoroutinesShareAModel(t *testing.T) {
	m, _ := newModel(t, testrobots.Random(2, testrobots.Options{}), true)
	var group sync.WaitGroup
	var results [4][]float64
	for i := range results {
		var call func()
		call, results[i] = callAll(t, m)
		group.Go(call)
	}
	group.Wait()
	for _, result := range results[1:] {
		near(t, "acceleration", result, results[0], 0)
	}
}

func TestRobotWithoutJoints(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		m, _ := newModel(t, testrobots.Chain(1), false)
		call, _ := callAll(t, m)
		call()
		if center := dynamics.NewWorkspace(m).CenterOfMass(nil); center != (spatial.Vec3{}) {
			t.Errorf("centre of mass %v", center)
		}
	})
}

func TestChainTooLongToCompile(t *testing.T) {
	m, tr := newModel(t, testrobots.Chain(10_000), false)
	w, a, tau := dynamics.NewWorkspace(m), make([]float64, tr.NV), make([]float64, tr.NV)
	q, v, want := testrobots.State(1, tr)
	must(t, w.Forward(a, q, v, want))
	w.Inverse(tau, q, v, a)
	near(t, "torque", tau, want, 1e-3) // of sums whose terms reach 1e10 N·m
}
