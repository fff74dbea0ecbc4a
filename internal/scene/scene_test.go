package scene

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func build(t *testing.T, robot *urdf.Robot, mobile bool, o Options) *Scene {
	t.Helper()
	s, err := New(testrobots.Tree(robot, mobile), o)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func ball(radius float64) []urdf.Shape {
	return []urdf.Shape{{Geometry: urdf.Geometry{Kind: urdf.Sphere, Radius: radius}}}
}

func TestNormalsAreSmoothButKeepCreases(t *testing.T) {
	sphere := Shade(meshes.Sphere(2))[0]
	for i, p := range sphere.Positions {
		if sphere.Normals[i].Dot(p.Unit()) < math.Cos(0.06) {
			t.Fatalf("sphere: the normal at %v is %v", p, sphere.Normals[i])
		}
	}
	cylinder := Shade(meshes.Cylinder(1, 5))[0]
	for i, p := range cylinder.Positions {
		radial, axial := spatial.Vec3{p[0], p[1], 0}, spatial.Vec3{0, 0, p[2] / 2.5}
		if n := cylinder.Normals[i]; min(n.Sub(radial).Norm(), n.Sub(axial).Norm()) > 1e-6 {
			t.Fatalf("cylinder: the normal at %v is %v", p, n)
		}
	}
	if box := Shade(meshes.Box(spatial.Vec3{1, 2, 3}))[0]; len(box.Positions) != 24 {
		t.Errorf("a box has %d corners with normals, want four for each face", len(box.Positions))
	}
}

func TestPartsKeepTheirColours(t *testing.T) {
	red, blue := [4]float64{1, 0, 0, 1}, [4]float64{0, 0, 1, 1}
	mesh := meshes.Box(spatial.Vec3{1, 1, 1})
	mesh.Parts = []meshes.Part{{End: 4, Color: &red}, {Start: 4, End: 12}}
	s := build(t, testrobots.Chain(1), false, Options{Shapes: []Shape{{Mesh: mesh, Color: &blue}}})
	first, second := s.Items[len(s.Items)-2], s.Items[len(s.Items)-1]
	if first.Color != red || second.Color != blue || len(first.Surface.Triangles) != 4 || len(second.Surface.Triangles) != 8 {
		t.Errorf("the parts are %v and %v", first, second)
	}
}

func TestMissingMeshesFallBack(t *testing.T) {
	green := [4]float64{0, 1, 0, 1}
	robot := testrobots.Chain(3)
	for i := range robot.Links {
		missing := urdf.Geometry{Kind: urdf.Mesh, Filename: fmt.Sprintf("no/such/%d.stl", i)}
		robot.Links[i].Visuals = []urdf.Shape{{Geometry: missing, Material: urdf.Material{Color: &green}}}
	}
	robot.Links[1].Collisions = ball(0.3)
	s := build(t, robot, false, Options{})
	drawn := map[int][][4]float64{}
	for _, item := range s.Items {
		if !item.Collision {
			drawn[item.Body] = append(drawn[item.Body], item.Color)
		}
	}
	skeleton := [][4]float64{knuckleColor, boneColor}
	if want := (map[int][][4]float64{0: skeleton, 1: {green}, 2: skeleton}); fmt.Sprint(drawn) != fmt.Sprint(want) {
		t.Errorf("drawn %v, want %v", drawn, want)
	}
	if len(s.Warnings) != 1 || !strings.Contains(s.Warnings[0], "3 visual meshes") || !strings.Contains(s.Warnings[0], "0.stl") || strings.Contains(s.Notes[0], "0.stl") {
		t.Errorf("warnings %q, notes %q", s.Warnings, s.Notes)
	}
}

func TestSpheresShareOneSurface(t *testing.T) {
	robot := testrobots.Chain(1000)
	for i := range robot.Links {
		robot.Links[i].Collisions = ball(float64(1 + i))
	}
	s := build(t, robot, false, Options{})
	for _, item := range s.Items {
		if radius := item.Pose.Rotation.Apply(item.Surface.Positions[0]).Norm(); item.Surface != s.Items[0].Surface || math.Abs(radius-float64(1+item.Body)) > 1e-9 {
			t.Fatalf("sphere %d has a surface of its own, or the radius %g", item.Body, radius)
		}
	}
	if len(s.Items) != 2000 {
		t.Errorf("%d items, want a visual and a collision shape for each link", len(s.Items))
	}
}

func TestStretchedShapeFollowsBothEnds(t *testing.T) {
	rod := Shape{Mesh: meshes.Cylinder(0.01, 7), Origin: urdf.Origin{XYZ: spatial.Vec3{1, 2, 3}}, Stretched: true, ToLink: "link1", ToPoint: spatial.Vec3{0, 0, -1}}
	s := build(t, testrobots.Chain(2), false, Options{Shapes: []Shape{rod}})
	place := s.Items[len(s.Items)-1].Place(s.Poses([]float64{0.5}))
	hinge := s.Tree.Robot.Joints[0]
	end := hinge.Origin.XYZ.Add(spatial.FromRotationVector(hinge.Axis.Scale(0.5)).Mat3().Apply(rod.ToPoint))
	from, to := place.Apply(spatial.Vec3{0, 0, -3.5}), place.Apply(spatial.Vec3{0, 0, 3.5})
	if from.Sub(rod.Origin.XYZ).Norm()+to.Sub(end).Norm() > 1e-12 || math.Abs(place.Rotation.Column(0).Norm()-1) > 1e-12 {
		t.Errorf("the rod runs from %v to %v, want %v to %v at its own width", from, to, rod.Origin.XYZ, end)
	}

	rod.ToLink = "lnk1"
	if _, err := New(s.Tree, Options{Shapes: []Shape{rod}}); err == nil || !strings.Contains(err.Error(), `did you mean "link1"`) {
		t.Errorf("unknown link: %v", err)
	}
}

func TestFilmIsBoundedEvenAndKeepsBothEnds(t *testing.T) {
	for _, c := range []struct{ size, samples int }{{1, 10}, {1, 100_003}, {7000, 2001}} {
		var film Film
		q := make([]float64, c.size)
		for i := range c.samples {
			q[0] = float64(i)
			film.Add(Sample{Time: q[0], Q: q})
		}
		film.Add(Sample{Time: 1e6, Q: []float64{math.NaN()}})
		kept := film.Samples(nil)
		most := min(mostSamples, mostNumbers/c.size) + 1
		if len(kept) > most || len(kept) < min(most/2, c.samples) || kept[len(kept)-1].Q[0] != float64(c.samples-1) {
			t.Fatalf("%v: %d samples kept, the last at %g", c, len(kept), kept[len(kept)-1].Time)
		}
		for i, s := range kept[:len(kept)-1] {
			if s.Time != float64(i)*kept[1].Time || s.Q[0] != s.Time {
				t.Fatalf("%v: sample %d is at %g, and holds %g", c, i, s.Time, s.Q[0])
			}
		}
	}
}

func TestFilmKeepsTheStrongestArrows(t *testing.T) {
	arrows := []Arrow{{Vector: spatial.Vec3{math.Inf(1)}}}
	for i := range 1000 {
		arrows = append(arrows, Arrow{Vector: spatial.Vec3{0, 0, float64(i)}})
	}
	var film Film
	film.Add(Sample{Arrows: arrows})
	if kept := film.Samples(nil)[0].Arrows; len(kept) != mostArrows || kept[0].Vector[2] != 999 || arrows[1].Vector[2] != 0 {
		t.Errorf("kept %d arrows, the first %v; the caller's are now %v", len(kept), kept[0], arrows[:2])
	}
}

func TestStage(t *testing.T) {
	robot := testrobots.Chain(1)
	robot.Links[0].Visuals = ball(0.5)
	at := func(x, z float64) Sample { return Sample{Q: []float64{x, 0, z, 1, 0, 0, 0}} }

	s := build(t, robot, true, Options{})
	if stage := s.Stage([]Sample{at(0, 0.5), at(1, -0.5)}); stage.Follow || stage.Solid || stage.Ground.Translation[2] != -1 || math.Abs(stage.Size-0.5) > 1e-9 {
		t.Errorf("a short fall with no ground: %+v", stage)
	}
	s = build(t, robot, true, Options{Ground: &Plane{Normal: spatial.Vec3{0, 3, 4}}})
	if stage := s.Stage([]Sample{at(0, 1), at(20, 1)}); !stage.Follow || !stage.Solid || stage.Ground.Rotation.Column(2).Sub(spatial.Vec3{0, 0.6, 0.8}).Norm() > 1e-12 {
		t.Errorf("a long drive on a slope: %+v", stage)
	}
}

func TestPostOnlyUnderAnArmThatReachesBelowItsBase(t *testing.T) {
	robot, err := robots.Load("ur10e")
	if err != nil {
		t.Fatal(err)
	}
	s := build(t, robot, false, Options{})
	if stage := s.Stage([]Sample{{Q: []float64{0, -1, 0, 0, 0, 0}}}); len(stage.Items) != len(s.Items) {
		t.Error("a raised arm has a post")
	}
	stage := s.Stage([]Sample{{Q: []float64{0, 1, 0, 0, 0, 0}}})
	foot := stage.Items[len(stage.Items)-1].Pose.Apply(spatial.Vec3{0, 0, -0.5})
	if foot.Sub(stage.Ground.Translation).Norm() > 1e-9 || foot[2] > -0.5 {
		t.Errorf("the post ends at %v, and the floor is at %v", foot, stage.Ground.Translation)
	}
}
