package meshes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func randomVector(random *rand.Rand) spatial.Vec3 {
	return spatial.Vec3{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
}

func randomPose(random *rand.Rand) spatial.Transform {
	return spatial.Transform{Rotation: spatial.FromRPY(randomVector(random).Scale(3)), Translation: randomVector(random)}
}

// checkHull wants a closed mesh of the given points that reaches as far as they do.
func checkHull(t *testing.T, points []spatial.Vec3, hull *Mesh) {
	t.Helper()
	if open := openEdges(hull.Triangles); len(open) > 0 {
		t.Fatalf("the hull has %d open edges", len(open))
	}
	reach := 0.0
	for _, p := range points {
		reach = max(reach, math.Abs(p[0])+math.Abs(p[1])+math.Abs(p[2]))
	}
	directions := []spatial.Vec3{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}}
	for _, triangle := range hull.Triangles {
		directions = append(directions, hull.areaVector(triangle).Unit().Scale(-1))
	}
	for _, up := range directions {
		_, want := lowest(points, up)
		if _, got := lowest(hull.Vertices, up); got-want > 5e-6*reach+1e-100 {
			t.Fatalf("along %v the hull starts at %v, and the points at %v", up, got, want)
		}
	}
	for _, v := range hull.Vertices {
		if !slices.Contains(points, v) {
			t.Fatalf("%v is not one of the points", v)
		}
	}
}

// lattice fills a box with points, as CAD fills its faces, in single precision.
func lattice(random *rand.Rand, counts [3]int, pose spatial.Transform) *Mesh {
	m := &Mesh{}
	for i := range counts[0] * counts[1] * counts[2] {
		p := pose.Apply(spatial.Vec3{float64(i % counts[0]), float64(i / counts[0] % counts[1]), float64(i / counts[0] / counts[1])}.Scale(0.1))
		p = spatial.Vec3{float64(float32(p[0])), float64(float32(p[1])), float64(float32(p[2]))}
		m.Vertices = append(m.Vertices, p, p)
	}
	random.Shuffle(len(m.Vertices), func(i, j int) { m.Vertices[i], m.Vertices[j] = m.Vertices[j], m.Vertices[i] })
	return m
}

func TestHullKeepsOnlyCorners(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		pose := randomPose(random)
		if seed%4 == 0 {
			pose.Rotation = spatial.Diagonal(1, 1, 1)
		}
		for counts, want := range map[[3]int][2]int{{9, 5, 7}: {8, 12}, {20, 9, 1}: {4, 4}, {30, 1, 1}: {2, 0}, {1, 1, 1}: {1, 0}} {
			m := lattice(rand.New(rand.NewPCG(seed, 1)), counts, pose)
			hull := m.Hull()
			checkHull(t, m.Vertices, hull)
			if got := [2]int{len(hull.Vertices), len(hull.Triangles)}; got != want {
				t.Fatalf("seed %d: a lattice of %v gives %v vertices and triangles, want %v", seed, counts, got, want)
			}
		}
	}
}

func TestHullIsConvexAndFacesOut(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := &Mesh{}
		for range 4 + random.IntN(300) {
			p := randomVector(random)
			if seed%2 == 0 {
				p = p.Unit()
			}
			m.Vertices = append(m.Vertices, p)
		}
		hull := m.Hull()
		checkHull(t, m.Vertices, hull)
		if len(hull.Triangles) != 2*len(hull.Vertices)-4 || seed%2 == 0 && len(hull.Vertices) != len(m.Vertices) {
			t.Fatalf("seed %d: %d points give %d vertices and %d triangles", seed, len(m.Vertices), len(hull.Vertices), len(hull.Triangles))
		}
		for _, triangle := range hull.Triangles {
			inward := hull.areaVector(triangle).Unit().Scale(-1)
			if _, least := lowest(m.Vertices, inward); least < hull.Vertices[triangle[0]].Dot(inward)-1e-5 {
				t.Fatalf("seed %d: a point is outside a face", seed)
			}
		}
	}
}

func TestHullPointsComeFarthestFirst(t *testing.T) {
	for name, m := range map[string]*Mesh{"ball": Sphere(1), "disc": Cylinder(1, 0), "wheel": Cylinder(1, 0.3)} {
		all := m.Hull().Vertices
		for _, most := range []int{-1, 0, 1, 3, 4, 24, 1 << 30, math.MaxInt} {
			if got := m.HullPoints(most); !slices.Equal(got, all[:min(max(most, 0), len(all))]) {
				t.Errorf("%s: the first %d points are not those of the hull", name, most)
			}
		}
		random := rand.New(rand.NewPCG(1, 1))
		for range 200 {
			up := randomVector(random).Unit()
			_, want := lowest(all, up)
			if _, got := lowest(m.HullPoints(24), up); got-want > 0.2 {
				t.Fatalf("%s: 24 points fall short by %v", name, got-want)
			}
		}
	}
}

func TestHullOfNothing(t *testing.T) {
	for _, m := range []*Mesh{{}, {Vertices: []spatial.Vec3{{}, {math.Inf(1), 0, 0}}}, {Vertices: []spatial.Vec3{{}, {1, math.NaN(), 0}, {0, 0, 1}}}} {
		if hull := m.Hull(); len(hull.Vertices) > 0 || m.Inertia(1).Mass != 0 {
			t.Errorf("%v gives %v", m, hull)
		}
	}
}
