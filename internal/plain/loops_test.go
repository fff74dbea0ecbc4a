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

func TestConstrainedMotionKeepsEveryKindOfLoopClosed(t *testing.T) {
	for _, kind := range []urdf.LoopKind{urdf.PointLoop, urdf.RevoluteLoop, urdf.WeldLoop, urdf.DistanceLoop} {
		robot := testrobots.Chain(12)
		loop := urdf.Loop{
			Kind: kind, LinkA: "link11", LinkB: "link1", Axis: spatial.Vec3{0.6, 0, 0.8}, Distance: 0.3,
			OriginB: urdf.Origin{XYZ: spatial.Vec3{0.2, 0.1, -0.4}, RPY: spatial.Vec3{0.3, 0.5, 0.2}},
		}
		robot.Loops = []urdf.Loop{loop, loop} // the second is redundant
		s := sample{Tree: testrobots.Tree(robot, true)}
		var tau []float64
		s.q, s.v, tau = testrobots.State(1, s.Tree)
		s.a = s.vector()
		d, l := NewDynamics(s.Tree), NewLoops(s.Tree)
		zeros, forces := make([]float64, len(l.Residual)), make([]float64, len(l.Residual))
		if err := l.Assemble(s.q, nil); err != nil {
			t.Fatal(err)
		}
		if err := d.Factor(s.q, nil); err != nil {
			t.Fatal(err)
		}
		l.Update(s.q, nil)
		near(t, "residual", l.Residual, zeros, 1e-13)
		if rank := l.Factor(nil, d.InverseMass); rank != l.First[1] {
			t.Errorf("%s: rank %d, want %d", kind, rank, l.First[1])
		}
		l.Correct(s.v, nil, nil)
		_ = d.Forward(s.a, s.q, s.v, tau)
		l.Update(s.q, s.v)
		l.Correct(s.a, forces, l.Drift)

		for i, force := range forces {
			addScaled(tau, force, l.row(l.Jacobian, i))
		}
		needed := s.vector()
		d.Inverse(needed, s.q, s.v, s.a)
		near(t, "τ + Jᵀ·λ", tau, needed, 1e-11)

		for i := range s.a { // keep the finite differences short
			s.v[i], s.a[i] = s.v[i]/10, s.a[i]/100
		}
		near(t, "rate of the residual", slope(func(h float64) []float64 {
			l.Update(s.after(h))
			return slices.Clone(l.Residual)
		}), zeros, 1e-10)
		near(t, "rate of J·v", slope(func(h float64) []float64 {
			q, v := s.after(h)
			l.Update(q, v)
			return times(l.Jacobian, v)
		}), zeros, 1e-10)
	}
}

func TestFourBarAssemblesFromFlat(t *testing.T) {
	const ground, crank, coupler, rocker = 0.4, 0.1, 0.35, 0.3
	for _, skew := range []float64{0, 3.1416 - math.Pi} {
		for _, side := range []float64{-1, 1} {
			robot := testrobots.FourBar(urdf.RevoluteLoop, ground, crank, coupler, rocker)
			robot.Joints[1].Origin.RPY[0] = skew
			robot.Joints[2].Type, robot.Joints[2].Limit = urdf.Revolute, urdf.Limit{Lower: min(0, 3*side), Upper: max(0, 3*side)}
			l, q := NewLoops(testrobots.Tree(robot, false)), make([]float64, 3)
			if err := l.Assemble(q, []bool{true, false, false}); err != nil {
				t.Fatal(err)
			}
			// The law of cosines, on the side that the limits allow.
			bend := side * math.Acos(((ground-crank)*(ground-crank)-coupler*coupler-rocker*rocker)/(2*coupler*rocker))
			near(t, "crank and rocker", []float64{q[0], q[2]}, []float64{0, bend}, 1e-9)
			l.Update(q, nil)
			if rank := l.Factor(nil, nil); rank != 2 {
				t.Errorf("skew %g: rank %d, want 2", skew, rank)
			}
		}
	}
}

func TestAssemblyStaysNearItsStart(t *testing.T) {
	// The skew leaves a gap that is narrower in other poses, which must not draw it there.
	robot := testrobots.FourBar(urdf.RevoluteLoop, 0.5, 0.3, 0.5, 0.3)
	robot.Joints[1].Origin.RPY[0] = 3.1416 - math.Pi
	q := []float64{1, -1.001, 1 + math.Pi}
	if err := NewLoops(testrobots.Tree(robot, false)).Assemble(q, nil); err != nil {
		t.Fatal(err)
	}
	near(t, "position", q, []float64{1, -1, 1 + math.Pi}, 1e-3)
}

func TestLoopThatCannotClose(t *testing.T) {
	l, q := NewLoops(testrobots.Tree(testrobots.FourBar(urdf.PointLoop, 1, 0.1, 0.2, 0.3), false)), []float64{0, 0, 0}
	err := l.Assemble(q, nil)
	if err == nil || !strings.Contains(err.Error(), `loop "pin" cannot be closed: it stays open by 0.4 m`) {
		t.Errorf("got error %v", err)
	}
	near(t, "position", q, []float64{0, 0, 0}, 0)
}

func TestRangesHeedFollowers(t *testing.T) {
	robot := testrobots.Chain(4)
	for i, limit := range []urdf.Limit{{Lower: 0, Upper: 2}, {Lower: -2, Upper: 0}, {Lower: 0, Upper: 1}} {
		robot.Joints[i].Type, robot.Joints[i].Limit = urdf.Revolute, limit
	}
	robot.Joints[1].Mimic = &urdf.Mimic{Joint: "joint1", Multiplier: -2, Offset: 1}
	robot.Joints[2].Mimic = &urdf.Mimic{Joint: "joint1", Multiplier: -1} // its limits have the wrong sign
	lower, upper := Ranges(testrobots.Tree(robot, false))
	near(t, "range", append(lower, upper...), []float64{0.5, 1.5}, 0)
}
