package plain

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestDoublePendulumByHand(t *testing.T) {
	// Two of Chain's rods, both hinged about y.
	const m, l, c, inertia, g = 1, 0.1, 0.05, 1e-3, 9.81
	robot := testrobots.Chain(3)
	robot.Joints[1].Axis = robot.Joints[0].Axis
	d := NewDynamics(testrobots.Tree(robot, false))
	d.Gravity = spatial.Vec3{0, 0, -g}
	q, v, a := []float64{0.4, -1.1}, []float64{2, -3}, []float64{0.5, 7}

	own, cross, h := inertia+m*c*c, m*l*c*math.Cos(q[1]), m*l*c*math.Sin(q[1])
	mass := []float64{2*own + m*l*l + 2*cross, own + cross, own + cross, own}
	coriolis := []float64{-h * v[1], -h * (v[0] + v[1]), h * v[0], 0}
	outer := m * g * c * math.Sin(q[0]+q[1])
	tau := []float64{m*g*(c+l)*math.Sin(q[0]) + outer, outer}
	addScaled(tau, 1, times(mass, a))
	addScaled(tau, 1, times(coriolis, v))

	matrix, vector := make([]float64, 4), make([]float64, 2)
	d.Mass(matrix, q)
	near(t, "mass matrix", matrix, mass, 1e-16)
	d.Coriolis(matrix, q, v)
	near(t, "Coriolis matrix", matrix, coriolis, 1e-16)
	d.Inverse(vector, q, v, a)
	near(t, "torque", vector, tau, 1e-15)
	if err := d.Forward(vector, q, v, tau); err != nil {
		t.Fatal(err)
	}
	near(t, "acceleration", vector, a, 1e-13)
}

func TestForwardAndHybridUndoInverse(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		want, a := s.vector(), s.vector()
		s.Inverse(want, s.q, s.v, s.a)
		if err := s.Forward(a, s.q, s.v, want); err != nil {
			t.Fatal(err)
		}
		near(t, "forward", a, s.a, 1e-10)

		for every := 1; every <= 3; every++ {
			prescribed, tau := make([]bool, s.NV), slices.Clone(want)
			for i := range prescribed {
				if prescribed[i], a[i] = i%every == 0, math.NaN(); prescribed[i] {
					a[i], tau[i] = s.a[i], math.NaN()
				}
			}
			if err := s.Hybrid(a, tau, s.q, s.v, prescribed); err != nil {
				t.Fatal(err)
			}
			near(t, "hybrid acceleration", a, s.a, 1e-10)
			near(t, "hybrid torque", tau, want, 1e-11)
		}
	})
}

func TestEquationOfMotion(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		mass, coriolis, got, want := s.matrix(), s.matrix(), s.vector(), s.vector()
		s.Mass(mass, s.q)
		s.Coriolis(coriolis, s.q, s.v)
		s.Inverse(want, s.q, s.v, s.a)
		s.Inverse(got, s.q, nil, nil)
		addScaled(got, 1, times(mass, s.a))
		addScaled(got, 1, times(coriolis, s.v))
		near(t, "M·a + C·v + g", got, want, 1e-13)

		both := s.matrix()
		for i := range both {
			both[i] = coriolis[i] + coriolis[i%s.NV*s.NV+i/s.NV]
		}
		near(t, "C + Cᵀ", both, slope(func(h float64) []float64 {
			q, _ := s.after(h)
			moved := s.matrix()
			s.Mass(moved, q)
			return moved
		}), 1e-9)

		kinetic, _ := s.Energy(s.q, s.v)
		near(t, "kinetic energy", []float64{kinetic}, []float64{dot(s.v, times(mass, s.v)) / 2}, 1e-13)
		near(t, "power", []float64{dot(s.v, want)}, slope(func(h float64) []float64 {
			kinetic, potential := s.Energy(s.after(h))
			return []float64{kinetic + potential}
		}), 1e-8)
	})
}

func TestOnlyGravityChangesTheMomentumOfAMobileRobot(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		if !s.Options.Mobile {
			return
		}
		tau, mass := slices.Clone(s.a), 0.0
		clear(tau[:6])
		if err := s.Forward(s.a, s.q, s.v, tau); err != nil {
			t.Fatal(err)
		}
		for _, link := range s.Robot.Links {
			mass += link.Inertial.Mass
		}
		_, momentum := s.Centroidal(s.q, s.v)
		want := append(numbers(spatial.Motion{Linear: s.Gravity.Scale(mass)}), momentum.Linear[:]...)
		near(t, "rates of momentum and centre", slope(func(h float64) []float64 {
			center, momentum := s.Centroidal(s.after(h))
			center = center.Scale(mass)
			return append(numbers(spatial.Motion(momentum)), center[:]...)
		}), want, 1e-9)
	})
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		byQ, byV, byTau, mass := s.matrix(), s.matrix(), s.matrix(), s.matrix()
		dq, dv, dx := s.v, s.a, s.q[:s.NV] // any directions will do
		along := func(f func(dst, q, v, x []float64)) []float64 {
			return slope(func(h float64) []float64 {
				q, v := s.after(h)
				x, dst := slices.Clone(s.a), s.vector()
				addScaled(x, h, dx)
				f(dst, q, v, x)
				return dst
			})
		}
		combined := func(byX []float64) []float64 {
			sum := times(byX, dx)
			addScaled(sum, 1, times(byQ, dq))
			addScaled(sum, 1, times(byV, dv))
			return sum
		}
		s.InverseDerivatives(byQ, byV, s.q, s.v, s.a)
		s.Mass(mass, s.q)
		near(t, "inverse", combined(mass), along(s.Inverse), 1e-9)
		if err := s.ForwardDerivatives(s.vector(), byQ, byV, byTau, s.q, s.v, s.a); err != nil {
			t.Fatal(err)
		}
		near(t, "forward", combined(byTau), along(func(a, q, v, tau []float64) { _ = s.Forward(a, q, v, tau) }), 1e-8)
	})
}

func TestAccuracyFarFromTheOrigin(t *testing.T) {
	tr := testrobots.Tree(testrobots.Chain(5), true)
	d, a, want := NewDynamics(tr), make([]float64, tr.NV), make([]float64, tr.NV)
	q, v, tau := testrobots.State(1, tr)
	_ = d.Forward(want, q, v, tau)
	q[0] += 1e4
	if err := d.Forward(a, q, v, tau); err != nil {
		t.Fatal(err)
	}
	near(t, "acceleration 10 km away", a, want, 1e-9)
}

func TestSingularInertiaNamesTheJoint(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*urdf.Robot)
		joint  string
	}{
		"massless leaf": {func(r *urdf.Robot) { r.Links[3].Inertial = urdf.Inertial{} }, "joint3"},
		"point mass on a skew axis": {func(r *urdf.Robot) {
			r.Joints[2].Axis = spatial.Vec3{1, 2, 3}.Unit()
			r.Links[3].Inertial = urdf.Inertial{Mass: 2, Origin: urdf.Origin{XYZ: spatial.Vec3{0.1, 0.2, 0.3}}}
		}, "joint3"},
		"massless link between hinges in line": {func(r *urdf.Robot) {
			r.Links[2].Inertial, r.Joints[1].Axis, r.Joints[2].Axis = urdf.Inertial{}, spatial.Vec3{0, 0, 1}, spatial.Vec3{0, 0, 1}
		}, "joint2"},
		"massless leader and follower": {func(r *urdf.Robot) {
			r.Links[2].Inertial, r.Links[3].Inertial = urdf.Inertial{}, urdf.Inertial{}
			r.Joints[2].Mimic = &urdf.Mimic{Joint: "joint2", Multiplier: 2}
		}, "joint2"},
	} {
		robot := testrobots.Chain(4)
		c.change(robot)
		tr := testrobots.Tree(robot, false)
		q, v, tau := testrobots.State(1, tr)
		err := NewDynamics(tr).Forward(make([]float64, tr.NV), q, v, tau)
		if err == nil || !strings.Contains(err.Error(), `joint "`+c.joint+`"`) {
			t.Errorf("%s: got error %v, want one about %s", name, err, c.joint)
		}
	}
}

func TestNothingAllocates(t *testing.T) {
	robot := testrobots.Random(3, testrobots.Options{Links: 20})
	robot.Loops = []urdf.Loop{{Kind: urdf.RevoluteLoop, LinkA: "link19", LinkB: "link2", Axis: spatial.Vec3{0, 0, 1}}}
	s := sample{Tree: testrobots.Tree(robot, true)}
	s.q, s.v, s.a = testrobots.State(3, s.Tree)
	d, loops := NewDynamics(s.Tree), NewLoops(s.Tree)
	x, byQ, byV, byTau, prescribed := s.vector(), s.matrix(), s.matrix(), s.matrix(), make([]bool, s.NV)
	if n := testing.AllocsPerRun(3, func() {
		Integrate(s.q, s.Tree, s.q, s.v, 0.1)
		Difference(x, s.Tree, s.q, s.q)
		d.Mass(byQ, s.q)
		d.Coriolis(byQ, s.q, s.v)
		_ = d.ForwardDerivatives(x, byQ, byV, byTau, s.q, s.v, s.a)
		_ = d.Hybrid(x, s.a, s.q, s.v, prescribed)
		loops.Update(s.q, s.v)
		loops.Factor(prescribed, d.InverseMass)
		loops.Correct(x, loops.Residual, loops.Drift)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
