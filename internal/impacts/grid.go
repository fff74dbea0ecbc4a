package impacts

import (
	"math"
	"math/bits"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// grid finds close spheres through a hash table of cubic cells.
type grid struct {
	spheres []contacts.Shape
	largest float64 // radius
	centers []spatial.Vec3
	cells   [][3]int64
	heads   []int32 // by bucket: one more than its first sphere
	next    []int32
}

func newGrid(spheres []contacts.Shape) grid {
	n := len(spheres)
	g := grid{
		spheres: spheres, centers: make([]spatial.Vec3, n), cells: make([][3]int64, n),
		heads: make([]int32, 8<<bits.Len(uint(n))), next: make([]int32, n),
	}
	for _, sphere := range spheres {
		g.largest = max(g.largest, sphere.Geometry.Radius)
	}
	return g
}

func (g *grid) bucket(x, y, z int64) int {
	return int(uint64(x*73856093+y*19349663+z) % uint64(len(g.heads)))
}

// pairs visits each two spheres a < b whose gap is less than margin.
func (g *grid) pairs(worldFromBody []spatial.Transform, margin float64, visit func(a, b int)) {
	clear(g.heads)
	size := 2*g.largest + max(margin, 0)
	for b := range g.spheres {
		sphere := &g.spheres[b]
		center := worldFromBody[sphere.Body].Apply(sphere.Bounds.Center)
		x, y, z := int64(math.Floor(center[0]/size)), int64(math.Floor(center[1]/size)), int64(math.Floor(center[2]/size))
		for around := range int64(27) {
			i, j, k := x+around/9-1, y+around/3%3-1, z+around%3-1
			for a := g.heads[g.bucket(i, j, k)] - 1; a >= 0; a = g.next[a] - 1 {
				reach := g.spheres[a].Geometry.Radius + sphere.Geometry.Radius + margin
				if cell := &g.cells[a]; cell[0] == i && cell[1] == j && cell[2] == k && center.Sub(g.centers[a]).Norm() < reach {
					visit(int(a), b)
				}
			}
		}
		bucket := g.bucket(x, y, z)
		g.centers[b], g.cells[b], g.next[b], g.heads[bucket] = center, [3]int64{x, y, z}, g.heads[bucket], int32(b+1)
	}
}
