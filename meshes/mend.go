package meshes

import (
	"cmp"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// halfEdge is one triangle's use of an edge.
type halfEdge struct {
	low, high int32 // vertices
	triangle  int32
	direction int32 // 1 from low to high, else −1
}

// eachEdge calls visit with the uses of each edge, in a fixed order.
func eachEdge(triangles [][3]int32, visit func(uses []halfEdge)) {
	edges := make([]halfEdge, 0, 3*len(triangles))
	for i, t := range triangles {
		for k, a := range t {
			b := t[(k+1)%3]
			edges = append(edges, halfEdge{min(a, b), max(a, b), int32(i), int32(cmp.Compare(b, a))})
		}
	}
	key := func(e halfEdge) int64 { return int64(e.low)<<32 | int64(e.high) }
	slices.SortFunc(edges, func(a, b halfEdge) int { return cmp.Compare(key(a), key(b)) })
	for len(edges) > 0 {
		n := 1
		for n < len(edges) && key(edges[n]) == key(edges[0]) {
			n++
		}
		visit(edges[:n])
		edges = edges[n:]
	}
}

// openEdges returns the edges that no triangle runs along the other way.
func openEdges(triangles [][3]int32) [][2]int32 {
	var open [][2]int32
	eachEdge(triangles, func(uses []halfEdge) {
		var balance int32
		for _, use := range uses {
			balance += use.direction
		}
		for ; balance > 0; balance-- {
			open = append(open, [2]int32{uses[0].low, uses[0].high})
		}
		for ; balance < 0; balance++ {
			open = append(open, [2]int32{uses[0].high, uses[0].low})
		}
	})
	return open
}

// mended returns a closed mesh that is as like m as simple rules can make it.
func (m *Mesh) mended() *Mesh {
	out := m.welded()
	out.alignWinding()
	out.closeHoles()
	return out
}

// welded returns a copy in which vertices that differ by rounding are one, and
// no triangle occurs twice.
func (m *Mesh) welded() *Mesh {
	low, high := m.Bounds()
	step := 1e-6 * high.Sub(low).Norm()
	out := &Mesh{}
	cells := map[[3]int32]int32{}
	place := make([]int32, len(m.Vertices))
	for i, v := range m.Vertices {
		var cell [3]int32
		for k := range cell {
			cell[k] = int32(math.Round((v[k] - low[k]) / step))
		}
		index, known := cells[cell]
		if !known {
			index = int32(len(out.Vertices))
			cells[cell], out.Vertices = index, append(out.Vertices, v)
		}
		place[i] = index
	}
	seen := map[[3]int32]bool{}
	for _, t := range m.Triangles {
		t = [3]int32{place[t[0]], place[t[1]], place[t[2]]}
		sorted := t
		slices.Sort(sorted[:])
		if sorted[0] != sorted[1] && sorted[1] != sorted[2] && !seen[sorted] {
			seen[sorted], out.Triangles = true, append(out.Triangles, t)
		}
	}
	return out
}

// alignWinding turns triangles so that each connected sheet faces the way that
// most of its area does.
func (m *Mesh) alignWinding() {
	// Set 2i stands for triangle i as it is, and set 2i+1 for it turned over.
	sides := newSets(2 * len(m.Triangles))
	eachEdge(m.Triangles, func(uses []halfEdge) {
		if len(uses) != 2 {
			return
		}
		a, b := 2*uses[0].triangle, 2*uses[1].triangle
		if uses[0].direction == uses[1].direction {
			b++
		}
		if sides.find(a) != sides.find(b^1) { // a Möbius strip has no consistent side
			sides.join(a, b)
			sides.join(a^1, b^1)
		}
	})
	area := make([]float64, len(sides))
	for i, t := range m.Triangles {
		area[sides.find(int32(2*i))] += m.areaVector(t).Norm()
	}
	for i, t := range m.Triangles {
		same, turned := sides.find(int32(2*i)), sides.find(int32(2*i+1))
		if area[turned] > area[same] || area[turned] == area[same] && turned < same {
			m.Triangles[i] = reversed(t)
		}
	}
}

// closeHoles covers each rim with a fan from its middle.
func (m *Mesh) closeHoles() {
	open := openEdges(m.Triangles)
	rims := newSets(len(m.Vertices))
	for _, e := range open {
		rims.join(e[0], e[1])
	}
	points := map[int32][]spatial.Vec3{}
	for _, e := range open {
		rim := rims.find(e[0])
		points[rim] = append(points[rim], m.Vertices[e[0]])
	}
	middles := map[int32]int32{}
	for _, e := range open {
		rim := rims.find(e[0])
		if _, known := middles[rim]; !known {
			middles[rim] = int32(len(m.Vertices))
			m.Vertices = append(m.Vertices, mean(points[rim]))
		}
		m.Triangles = append(m.Triangles, [3]int32{e[1], e[0], middles[rim]})
	}
}

// sets is a union-find forest: each entry is its member's parent.
type sets []int32

func newSets(n int) sets {
	s := make(sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s sets) find(i int32) int32 {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s sets) join(a, b int32) { s[s.find(a)] = s.find(b) }
