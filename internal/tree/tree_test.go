package tree_test

import (
	"math"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Package kinematics checks the poses that trees give against their descriptions.

func TestSubtreesAreRangesAndMassIsKept(t *testing.T) {
	for seed := range uint64(20) {
		robot := testrobots.Random(seed, testrobots.Options{Links: 25})
		tr, mass := testrobots.Tree(robot, seed%2 == 1), 0.0
		for i, b := range tr.Bodies {
			mass += b.Inertia.Mass
			for j := range tr.Bodies {
				ancestor := j
				for ancestor > i {
					ancestor = tr.Bodies[ancestor].Parent
				}
				if (ancestor == i) != (i <= j && j < b.End) {
					t.Fatalf("seed %d: the range %d to %d is wrong about body %d", seed, i, b.End, j)
				}
			}
		}
		for _, link := range robot.Links {
			mass -= link.Inertial.Mass
		}
		if math.Abs(mass) > 1e-13 {
			t.Errorf("seed %d: the bodies weigh %g kg more than the links", seed, mass)
		}
	}
}

func TestChainOfMimicJoints(t *testing.T) {
	robot := testrobots.Chain(4)
	robot.Joints[0].Mimic = &urdf.Mimic{Joint: "joint2", Multiplier: 2, Offset: 1}
	robot.Joints[1].Mimic = &urdf.Mimic{Joint: "joint3", Multiplier: -3, Offset: 0.5}
	tr := testrobots.Tree(robot, false)
	if b := tr.Bodies[1]; tr.NV != 1 || tr.Joints[0].Leader != 2 || b.Multiplier != -6 || b.Offset != 2 {
		t.Errorf("%d coordinates; joint1 is %g·q + %g of joint %d", tr.NV, b.Multiplier, b.Offset, tr.Joints[0].Leader)
	}
	tr, err := tree.Build(robot, tree.Options{Locked: map[string]float64{"joint3": 0}})
	if err != nil || len(tr.Bodies) != 1 {
		t.Errorf("locking the leader leaves %d bodies, error %v", len(tr.Bodies), err)
	}
}

func TestMobileRoot(t *testing.T) {
	robot := testrobots.Chain(2)
	robot.Joints[0].Name = "root"
	if tr := testrobots.Tree(robot, true); tr.Joints[0].Name != "root_" || !tr.IsFreeRoot(0) || tr.IsFreeRoot(1) {
		t.Errorf("the first joint is %q", tr.Joints[0].Name)
	}
	robot.Links[0], robot.Joints[0].Parent = urdf.Link{Name: "world"}, "world"
	if tr := testrobots.Tree(robot, true); !tr.RootIsWorld || tr.NV != 1 {
		t.Errorf("a robot rooted in the world has %d degrees of freedom", tr.NV)
	}
}

func TestOnlyRoundingNoiseIsTidied(t *testing.T) {
	robot := testrobots.Chain(3)
	for i, angle := range []float64{math.Pi / 2, 1.570796327} {
		robot.Joints[i].Axis, robot.Joints[i].Origin.RPY[0] = spatial.Vec3{0, 0, 1}, angle
	}
	bodies := testrobots.Tree(robot, false).Bodies
	if exact, typed := bodies[1].ParentFromJoint.Rotation[4], bodies[2].ParentFromJoint.Rotation[4]; exact != 0 || typed == 0 {
		t.Errorf("the cosine of π/2 is %g, and of 1.570796327 %g", exact, typed)
	}
}

func TestPlaneAxes(t *testing.T) {
	x, y, z := spatial.Vec3{1, 0, 0}, spatial.Vec3{0, 1, 0}, spatial.Vec3{0, 0, 1}
	for _, want := range [][3]spatial.Vec3{{x, y, z}, {y, z, x}, {z, x, y}} {
		if got := tree.PlaneAxes(want[2].Scale(3)); got != spatial.FromColumns(want[0], want[1], want[2]) {
			t.Errorf("normal %v gives %v", want[2], got)
		}
	}
}

func TestDerivedBuildsOncePerKey(t *testing.T) {
	tr := testrobots.Tree(testrobots.Chain(2), false)
	var builds atomic.Int32
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			if got := tree.Derived(tr, i%2, func() int { builds.Add(1); return i % 2 }); got != i%2 {
				t.Errorf("key %d gives %d", i%2, got)
			}
		})
	}
	if group.Wait(); builds.Load() != 2 {
		t.Errorf("%d builds for 2 keys", builds.Load())
	}
}
