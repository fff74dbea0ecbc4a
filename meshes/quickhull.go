package meshes

import (
	"container/heap"
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// gridPoint is a point rounded to integers of at most 2²⁹, which is 32 times
// finer than float32. On the grid the side of a plane is decided exactly, so
// coplanar and nearly coplanar points cannot tear the hull.
type gridPoint struct{ x, y, z int64 }

func (a gridPoint) sub(b gridPoint) gridPoint { return gridPoint{a.x - b.x, a.y - b.y, a.z - b.z} }

// quickhull grows a convex hull, always by the point that is farthest outside
// (Barber, Dobkin and Huhdanpaa, "The Quickhull algorithm for convex hulls").
type quickhull struct {
	points []gridPoint
	faces  []hullFace
	added  []int32 // points, in the order they were added
	queue  faceQueue

	nextOutside []int32 // links the points that are outside one face
	newFaceAt   []int32 // the new face whose horizon edge starts at a point
	visible     []int32
}

const none = -1

type hullFace struct {
	corners   [3]int32
	neighbors [3]int32 // across the edge from corner k to corner k+1
	origin    gridPoint
	normal    gridPoint
	perNormal float64 // 1 / |normal|
	outside   int32   // the first point outside this face
	farthest  int32
	height    float64 // of the farthest
	removed   bool
}

// above returns the distance of p above the face, in grid steps. Its sign is exact.
func (f *hullFace) above(p gridPoint) float64 {
	d, n := p.sub(f.origin), f.normal
	dot := float64(n.x)*float64(d.x) + float64(n.y)*float64(d.y) + float64(n.z)*float64(d.z)
	// That is off by less than 2⁴³. A sum this small fits an int64, where
	// overflows on the way cancel.
	if dot*dot < 1<<120 {
		dot = float64(n.x*d.x + n.y*d.y + n.z*d.z)
	}
	return dot * f.perNormal
}

// newQuickhull starts from four points that span a volume.
func newQuickhull(points []spatial.Vec3, seed [4]int32) *quickhull {
	low, high := (&Mesh{Vertices: points}).Bounds()
	center, size := low.Add(high).Scale(0.5), high.Sub(low)
	h := &quickhull{
		points: make([]gridPoint, len(points)), added: seed[:],
		nextOutside: make([]int32, len(points)), newFaceAt: make([]int32, len(points)),
	}
	unit := max(size[0], size[1], size[2]) / (1 << 30)
	steps := func(x float64) int64 { return int64(math.RoundToEven(x / unit)) }
	for i, p := range points {
		h.points[i] = gridPoint{steps(p[0] - center[0]), steps(p[1] - center[1]), steps(p[2] - center[2])}
	}
	a, b, c, d := seed[0], seed[1], seed[2], seed[3]
	if base := h.newFace(a, b, c); base.above(h.points[d]) > 0 {
		b, c = c, b
	}
	h.faces = make([]hullFace, 0, min(6*len(points), 1<<12))
	h.faces = append(h.faces, h.newFace(a, b, c), h.newFace(b, a, d), h.newFace(c, b, d), h.newFace(a, c, d))
	for i, neighbors := range [4][3]int32{{1, 2, 3}, {0, 3, 2}, {0, 1, 3}, {0, 2, 1}} {
		h.faces[i].neighbors = neighbors
	}
	for i := range points {
		h.assign(int32(i), 0)
	}
	h.enqueue(0)
	return h
}

func (h *quickhull) newFace(a, b, c int32) hullFace {
	u, v := h.points[b].sub(h.points[a]), h.points[c].sub(h.points[a])
	n := gridPoint{u.y*v.z - u.z*v.y, u.z*v.x - u.x*v.z, u.x*v.y - u.y*v.x}
	x, y, z := float64(n.x), float64(n.y), float64(n.z)
	return hullFace{corners: [3]int32{a, b, c}, origin: h.points[a], normal: n, perNormal: 1 / math.Sqrt(x*x+y*y+z*z), outside: none}
}

// assign gives a point to the face, from first on, that it is farthest above.
// A point that is above none is inside for good.
func (h *quickhull) assign(point int32, first int) {
	var best *hullFace
	p, faces, height := h.points[point], h.faces[first:], 0.0
	for i := range faces {
		if above := faces[i].above(p); above > height {
			best, height = &faces[i], above
		}
	}
	if best == nil {
		return
	}
	h.nextOutside[point], best.outside = best.outside, point
	if height > best.height {
		best.farthest, best.height = point, height
	}
}

func (h *quickhull) enqueue(first int) {
	for i := first; i < len(h.faces); i++ {
		if h.faces[i].outside != none {
			heap.Push(&h.queue, queuedFace{int32(i), h.faces[i].height})
		}
	}
}

// grow adds points until there are most, or none is outside.
func (h *quickhull) grow(most int) {
	for len(h.added) < most && len(h.queue) > 0 {
		if face := heap.Pop(&h.queue).(queuedFace).face; !h.faces[face].removed {
			h.addFarthest(face)
		}
	}
}

// addFarthest replaces the faces that a face's farthest point sees by a cone
// from their horizon to that point.
func (h *quickhull) addFarthest(face int32) {
	eye, first := h.faces[face].farthest, len(h.faces)
	h.added = append(h.added, eye)
	h.faces[face].removed = true
	h.visible = append(h.visible[:0], face)
	for i := 0; i < len(h.visible); i++ {
		corners := h.faces[h.visible[i]].corners
		for k, neighbor := range h.faces[h.visible[i]].neighbors {
			switch other := &h.faces[neighbor]; {
			case other.removed:
			case other.above(h.points[eye]) > 0:
				other.removed = true
				h.visible = append(h.visible, neighbor)
			default:
				h.addConeFace(corners[k], corners[(k+1)%3], eye, neighbor)
			}
		}
	}
	for i := first; i < len(h.faces); i++ {
		next := h.newFaceAt[h.faces[i].corners[1]]
		h.faces[i].neighbors[1], h.faces[next].neighbors[2] = next, int32(i)
	}
	for _, old := range h.visible {
		for point := h.faces[old].outside; point != none; {
			next := h.nextOutside[point]
			h.assign(point, first)
			point = next
		}
	}
	h.enqueue(first)
}

// addConeFace adds the face from the horizon edge a–b to the eye.
func (h *quickhull) addConeFace(a, b, eye, beyond int32) {
	index, face := int32(len(h.faces)), h.newFace(a, b, eye)
	face.neighbors[0], h.newFaceAt[a] = beyond, index
	for k, corner := range h.faces[beyond].corners {
		if corner == b {
			h.faces[beyond].neighbors[k] = index
		}
	}
	h.faces = append(h.faces, face)
}

// outward returns the unit normal of a face.
func (f *hullFace) outward() spatial.Vec3 {
	return spatial.Vec3{float64(f.normal.x) * f.perNormal, float64(f.normal.y) * f.perNormal, float64(f.normal.z) * f.perNormal}
}

func (h *quickhull) triangles() [][3]int32 {
	var triangles [][3]int32
	for i := range h.faces {
		if !h.faces[i].removed {
			triangles = append(triangles, h.faces[i].corners)
		}
	}
	return triangles
}

type queuedFace struct {
	face   int32
	height float64
}

// faceQueue is a heap with the greatest height on top.
type faceQueue []queuedFace

func (q faceQueue) Len() int           { return len(q) }
func (q faceQueue) Less(i, j int) bool { return q[i].height > q[j].height }
func (q faceQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *faceQueue) Push(x any)        { *q = append(*q, x.(queuedFace)) }
func (q *faceQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
