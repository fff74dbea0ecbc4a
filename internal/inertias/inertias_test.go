package inertias

import (
	"math"
	"math/rand/v2"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func dot(a, b spatial.Mat3) (sum float64) {
	for k := range a {
		sum += a[k] * b[k]
	}
	return sum
}

func minus(a, b spatial.Mat3) spatial.Mat3 { return a.Add(b.Scale(-1)) }

func distance(a, b spatial.Mat3) float64 { return math.Sqrt(dot(minus(a, b), minus(a, b))) }

func turned(random *rand.Rand, a, b, c float64) spatial.Mat3 {
	r := spatial.FromRPY(spatial.Vec3{6 * random.Float64(), 6 * random.Float64(), 6 * random.Float64()})
	return r.Mul(spatial.Diagonal(a, b, c)).Mul(r.Transpose())
}

func TestPrincipal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		for _, want := range []spatial.Vec3{{1, 2, 3}, {-1, 1e-9, 5}, {2, 2, 3}, {1, 1, 1}, {}} {
			if got := Principal(turned(random, want[2], want[0], want[1])); !(want.Sub(got).Norm() < 1e-13) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

// The projection onto a convex set makes an obtuse angle with all of the set.
func TestNearestIsTheProjection(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		tensor := turned(random, random.NormFloat64()+1, random.NormFloat64()+1, 3*random.NormFloat64())
		nearest := Nearest(tensor)
		if p := Principal(nearest); !(p[0]+p[1] >= p[2]-1e-13) {
			t.Fatalf("%v gives the moments %v", tensor, p)
		}
		for range 50 {
			x, y, z := 3*random.Float64(), math.Pow(random.Float64(), 4), math.Pow(random.Float64(), 4)
			valid := turned(random, y+z, x+z, x+y)
			if Nearest(valid) != valid && min(y, z) > 1e-12 {
				t.Fatalf("the valid tensor %v was changed", valid)
			}
			if dot(minus(tensor, nearest), minus(valid, nearest)) > 1e-12 {
				t.Fatalf("%v: there is a valid tensor nearer than %v", tensor, nearest)
			}
		}
	}
	if got := Nearest(spatial.Diagonal(1, 5, 1)); got != spatial.Diagonal(2, 4, 2) {
		t.Errorf("got %v", got)
	}
}

func TestClosedFormsAgreeWithMeshes(t *testing.T) {
	library := meshes.NewLibrary(&urdf.Robot{})
	origin := urdf.Origin{XYZ: spatial.Vec3{1, 2, 3}, RPY: spatial.Vec3{0.3, 0.4, 0.5}}
	for _, g := range []urdf.Geometry{
		{Kind: urdf.Box, Size: spatial.Vec3{1, 2, 3}}, {Kind: urdf.Sphere, Radius: 2},
		{Kind: urdf.Cylinder, Radius: 1, Length: 3}, {Kind: urdf.Capsule, Radius: 1, Length: 1.5},
	} {
		mesh, _ := library.Mesh(g)
		want := origin.Transform().ApplyInertia(mesh.Inertia(7))
		got, ok := FromGeometry(&urdf.Link{Collisions: []urdf.Shape{{Origin: origin, Geometry: g}}}, library, 7)
		// The mesh of a round shape is a little smaller than the shape.
		if !ok || math.Abs(want.Mass/got.Mass-1) > 0.02 || got.Center.Sub(want.Center).Norm() > 1e-12 ||
			distance(got.Tensor, want.Tensor) > 0.03*distance(got.Tensor, spatial.Mat3{}) {
			t.Errorf("%s: got %v, want %v", g.Kind, got, want)
		}
	}
}

func TestVisualsStandInForCollisions(t *testing.T) {
	library := meshes.NewLibrary(&urdf.Robot{Source: urdf.Source{FS: fstest.MapFS{}}})
	absent := urdf.Shape{Geometry: urdf.Geometry{Kind: urdf.Mesh, Filename: "absent.stl"}}
	box := func(x float64) urdf.Shape {
		return urdf.Shape{Geometry: urdf.Geometry{Kind: urdf.Box, Size: spatial.Vec3{x, 1, 1}}}
	}
	for want, link := range map[float64]urdf.Link{
		3: {Collisions: []urdf.Shape{box(1), box(2)}, Visuals: []urdf.Shape{box(9)}},
		9: {Collisions: []urdf.Shape{absent}, Visuals: []urdf.Shape{box(9)}},
		0: {Collisions: []urdf.Shape{box(0)}, Visuals: []urdf.Shape{absent}},
	} {
		if got, ok := FromGeometry(&link, library, 1); got.Mass != want || ok != (want > 0) {
			t.Errorf("got %v kg and %v, want %v kg", got.Mass, ok, want)
		}
	}
}
