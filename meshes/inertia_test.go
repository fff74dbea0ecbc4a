package meshes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func inertiaDifference(a, b spatial.Inertia) float64 {
	d := math.Abs(a.Mass-b.Mass) + a.Center.Sub(b.Center).Norm()
	for k := range a.Tensor {
		d += math.Abs(a.Tensor[k] - b.Tensor[k])
	}
	return d
}

func TestInertiaOfABoxInAnyPose(t *testing.T) {
	box := spatial.Inertia{Mass: 12, Tensor: spatial.Diagonal(13, 10, 5)}
	for seed := range uint64(50) {
		pose := randomPose(rand.New(rand.NewPCG(seed, 0)))
		pose.Translation = pose.Translation.Scale(1000)
		if d := inertiaDifference(moved(Box(spatial.Vec3{1, 2, 3}), pose).Inertia(2), pose.ApplyInertia(box)); !(d < 1e-9) {
			t.Fatalf("seed %d: off by %g", seed, d)
		}
	}
}

// The gear is not convex, so its hull would not pass for it.
func TestInertiaOfDamagedMeshes(t *testing.T) {
	for name, damage := range map[string]func(m *Mesh, random *rand.Rand){
		"inside out": func(m *Mesh, _ *rand.Rand) {
			for i, triangle := range m.Triangles {
				m.Triangles[i] = reversed(triangle)
			}
		},
		"some turned over": func(m *Mesh, random *rand.Rand) {
			for range len(m.Triangles) {
				i := random.IntN(len(m.Triangles))
				m.Triangles[i] = reversed(m.Triangles[i])
			}
		},
		"two-sided": func(m *Mesh, _ *rand.Rand) {
			for _, triangle := range m.Triangles {
				m.Triangles = append(m.Triangles, reversed(triangle))
			}
		},
		"a triangle missing": func(m *Mesh, random *rand.Rand) {
			i := random.IntN(len(m.Triangles))
			m.Triangles = slices.Delete(m.Triangles, i, i+1)
		},
		"both ends open": func(m *Mesh, _ *rand.Rand) { m.Triangles = m.Triangles[:len(m.Triangles)/2] },
		"loose triangles": func(m *Mesh, random *rand.Rand) {
			for i := range m.Triangles {
				for k, v := range m.Triangles[i] {
					m.Triangles[i][k] = int32(len(m.Vertices))
					m.Vertices = append(m.Vertices, m.Vertices[v].Add(randomVector(random).Scale(1e-12)))
				}
			}
		},
	} {
		for seed := range uint64(10) {
			random := rand.New(rand.NewPCG(seed, 0))
			m := moved(Gearwheel(1, 0.5, 6), randomPose(random))
			want := m.Inertia(1)
			damage(m, random)
			if d := inertiaDifference(m.Inertia(1), want); !(d < 1e-9) {
				t.Errorf("%s, seed %d: off by %g", name, seed, d)
			}
		}
	}
}

func TestACavityStaysEmpty(t *testing.T) {
	m, cavity := Box(spatial.Vec3{2, 2, 2}), Box(spatial.Vec3{1, 1, 1})
	m.Vertices = append(m.Vertices, cavity.Vertices...)
	for _, triangle := range cavity.Triangles {
		m.Triangles = append(m.Triangles, [3]int32{triangle[0] + 8, triangle[2] + 8, triangle[1] + 8})
	}
	for _, missing := range []int{0, 1} {
		m.Triangles = m.Triangles[missing:]
		if got := m.Inertia(1).Mass; math.Abs(got-7) > 1e-12 {
			t.Errorf("with %d triangles missing, the volume is %v", missing, got)
		}
	}
}

func TestSheetsFallBackOnTheirHull(t *testing.T) {
	box := Box(spatial.Vec3{1, 2, 3})
	box.Triangles = box.Triangles[8:] // top and bottom
	if got := box.Inertia(1).Mass; math.Abs(got-6) > 1e-12 {
		t.Errorf("two sheets give %v", got)
	}
	if got := Cylinder(1, 0).Inertia(1).Mass; got != 0 {
		t.Errorf("a disc gives %v", got)
	}
}

func TestShapesAreClosedAndOfTheRightSize(t *testing.T) {
	const pi = math.Pi
	for name, c := range map[string]struct {
		mesh              *Mesh
		high              spatial.Vec3
		volume, tolerance float64
	}{
		"box":      {Box(spatial.Vec3{1, -2, 3}), spatial.Vec3{0.5, 1, 1.5}, 6, 1e-12},
		"sphere":   {Sphere(2), spatial.Vec3{2, 2, 2}, 32 * pi / 3, 0.02},
		"cylinder": {Cylinder(2, 3), spatial.Vec3{2, 2, 1.5}, 12 * pi, 0.01},
		"capsule":  {Capsule(1, 3), spatial.Vec3{1, 1, 2.5}, 3*pi + 4*pi/3, 0.02},
		"cone":     {Cone(2, 0, 3), spatial.Vec3{2, 2, 1.5}, 4 * pi, 0.01},
		"frustum":  {Cone(1, 2, 3), spatial.Vec3{2, 2, 1.5}, 7 * pi, 0.01},
		"pipe":     {Pipe(2, 1, 3), spatial.Vec3{2, 2, 1.5}, 9 * pi, 0.01},
		"beam":     {Beam(2, 0.5, 3), spatial.Vec3{1, 0.25, 2.5}, 3 + pi/2, 0.01},
		"gear":     {Gearwheel(2, 1, 40), spatial.Vec3{2.1, 2.1, 0.5}, 4 * pi, 0.03},
		"spring":   {Spring(1, 0.01, 4, 5), spatial.Vec3{1.01, 1.01, 2.01}, 2 * math.Sqrt2 * 1e-4 * math.Hypot(10*pi, 4), 0.02},
	} {
		volume, _ := signedVolumeAndArea(c.mesh)
		low, high := c.mesh.Bounds()
		if len(openEdges(c.mesh.Triangles)) > 0 || !(math.Abs(volume/c.volume-1) < c.tolerance) || high.Sub(c.high).Norm()+low.Add(c.high).Norm() > 0.005 {
			t.Errorf("%s: from %v to %v with volume %v, want %v; %d open edges", name, low, high, volume, c.volume, len(openEdges(c.mesh.Triangles)))
		}
	}
}
