package meshes

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Hull returns the convex hull of the vertices. Its vertices are corners: a
// point that lies on a face or edge to within a millionth of the mesh's
// coordinates, the rounding of mesh files, is left out. The hull of flat input
// has two sides, and that of a line or a point has no triangles.
func (m *Mesh) Hull() *Mesh { return m.hull(math.MaxInt) }

// HullPoints returns at most so many vertices of [Mesh.Hull]. Each is the one
// that stands out farthest from those before it, so a few already give the
// rough form.
func (m *Mesh) HullPoints(most int) []spatial.Vec3 {
	points := m.hull(most).Vertices
	return points[:min(len(points), max(most, 0))]
}

// hull returns the hull of about most corners.
func (m *Mesh) hull(most int) *Mesh {
	low, high := m.Bounds()
	size := high.Sub(low).Norm()
	if len(m.Vertices) == 0 || !(size+mean(m.Vertices).Norm() < math.Inf(1)) {
		return &Mesh{}
	}
	reach := max(-low[0], -low[1], -low[2], high[0], high[1], high[2])
	rounding := min(1e-6*reach, 1e-3*size)

	c := newCloud(m.Vertices, rounding)
	if c.dimensions >= 2 {
		h := newQuickhull(c.solid, c.seed)
		h.grow(math.MaxInt)
		c = newCloud(c.pick(corners(c.solid, h, rounding)), rounding)
	}
	if c.dimensions < 2 {
		return &Mesh{Vertices: c.pick(c.seed[:c.dimensions+1])}
	}
	h := newQuickhull(c.solid, c.seed)
	h.grow(min(most, len(c.points)) + len(c.solid) - len(c.points))
	return c.mesh(h)
}

// cloud is a set of points made ready for quickhull.
type cloud struct {
	points     []spatial.Vec3
	dimensions int      // that they span, beyond rounding
	seed       [4]int32 // far apart; the first dimensions+1 are among points
	// solid is points, but flat ones get an apex that makes them a pyramid.
	solid []spatial.Vec3
}

func newCloud(points []spatial.Vec3, rounding float64) *cloud {
	c := &cloud{points: points, solid: points}
	c.seed[0], _ = farthest(points, mean(points), nil)
	origin := points[c.seed[0]]
	var axes []spatial.Vec3
	for ; c.dimensions < 3; c.dimensions++ {
		i, offset := farthest(points, origin, axes)
		if !(offset.Norm() > rounding) {
			break
		}
		c.seed[c.dimensions+1], axes = i, append(axes, offset.Unit())
	}
	if c.dimensions == 2 {
		normal := axes[0].Cross(axes[1])
		c.solid = make([]spatial.Vec3, len(points), len(points)+1)
		for i, p := range points {
			c.solid[i] = p.Sub(normal.Scale(p.Sub(origin).Dot(normal)))
		}
		middle := mean(c.pick(c.seed[:3]))
		c.solid = append(c.solid, middle.Add(normal.Scale(points[c.seed[1]].Sub(origin).Norm())))
		c.seed[3] = int32(len(points))
	}
	return c
}

// farthest returns the point that is farthest from the point, line or plane
// through origin along the orthonormal axes, and its offset from there.
func farthest(points []spatial.Vec3, origin spatial.Vec3, axes []spatial.Vec3) (index int32, offset spatial.Vec3) {
	best := 0.0
	for i, p := range points {
		d := p.Sub(origin)
		for _, axis := range axes {
			d = d.Sub(axis.Scale(d.Dot(axis)))
		}
		if squared := d.Dot(d); squared > best {
			index, offset, best = int32(i), d, squared
		}
	}
	return index, offset
}

func (c *cloud) isApex(i int32) bool { return int(i) == len(c.points) }

// pick returns the points with these indices, but not the apex.
func (c *cloud) pick(indices []int32) []spatial.Vec3 {
	picked := make([]spatial.Vec3, 0, len(indices))
	for _, i := range indices {
		if !c.isApex(i) {
			picked = append(picked, c.points[i])
		}
	}
	return picked
}

// mesh returns the hull with its vertices in the order they were added.
func (c *cloud) mesh(h *quickhull) *Mesh {
	order := slices.DeleteFunc(slices.Clone(h.added), c.isApex)
	place := make([]int32, len(c.points))
	for i, point := range order {
		place[point] = int32(i)
	}
	m := &Mesh{Vertices: c.pick(order)}
	for _, t := range h.triangles() {
		if slices.ContainsFunc(t[:], c.isApex) {
			continue
		}
		t = [3]int32{place[t[0]], place[t[1]], place[t[2]]}
		if m.Triangles = append(m.Triangles, t); c.dimensions == 2 {
			m.Triangles = append(m.Triangles, reversed(t))
		}
	}
	return m
}

// corners returns the vertices of a hull that stand out from the others by more
// than rounding. Without a vertex, the hull would close over its neighbours, so
// only they need be looked at.
func corners(points []spatial.Vec3, h *quickhull, rounding float64) []int32 {
	neighbors, outward := make([][]int32, len(points)), make([]spatial.Vec3, len(points))
	for i := range h.faces {
		if face := &h.faces[i]; !face.removed {
			for k, v := range face.corners {
				if neighbors[v] == nil {
					neighbors[v] = make([]int32, 0, 8)
				}
				neighbors[v] = append(neighbors[v], face.corners[(k+1)%3])
				outward[v] = outward[v].Add(face.outward())
			}
		}
	}
	var kept []int32
	var offsets []spatial.Vec3
	for _, v := range slices.Backward(h.added) {
		if neighbors[v] == nil { // a later point has covered it
			continue
		}
		slices.Sort(neighbors[v])
		around := slices.DeleteFunc(slices.Compact(neighbors[v]), func(n int32) bool { return n == v || neighbors[n] == nil })
		offsets = offsets[:0]
		for _, n := range around {
			offsets = append(offsets, points[n].Sub(points[v]))
		}
		// Most corners show themselves along their mean normal, without a search.
		if _, lead := lowest(offsets, outward[v].Unit().Scale(-1)); lead > rounding || !reachesOrigin(offsets, rounding) {
			kept = append(kept, v)
			continue
		}
		neighbors[v] = nil
		for _, n := range around {
			neighbors[n] = append(neighbors[n], around...)
		}
	}
	return kept
}

// lowest returns the point with the least dot product with up, and that product.
func lowest(points []spatial.Vec3, up spatial.Vec3) (point spatial.Vec3, along float64) {
	along = math.Inf(1)
	for i := range points {
		if p := &points[i]; p[0]*up[0]+p[1]*up[1]+p[2]*up[2] < along {
			point, along = *p, p[0]*up[0]+p[1]*up[1]+p[2]*up[2]
		}
	}
	return point, along
}

// reachesOrigin reports whether the hull of points comes within distance of the
// origin, which must not be deep inside it. This is the algorithm of Gilbert,
// Johnson and Keerthi, with triangles alone.
func reachesOrigin(points []spatial.Vec3, distance float64) bool {
	nearest := points[0]
	triangle := [3]spatial.Vec3{nearest, nearest, nearest}
	for range 64 {
		length := nearest.Norm()
		if length <= distance {
			return true
		}
		support, along := lowest(points, nearest)
		if along > distance*length {
			return false
		}
		before, old := nearest, triangle
		for k := range old {
			trial := old
			trial[k] = support
			if p := nearestOnTriangle(trial); p.Dot(p) < nearest.Dot(nearest) {
				nearest, triangle = p, trial
			}
		}
		if nearest == before {
			break
		}
	}
	return false
}

// nearestOnTriangle returns the point of a triangle, which may be a line or a
// point, that is nearest to the origin.
func nearestOnTriangle(t [3]spatial.Vec3) spatial.Vec3 {
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0]))
	nearest, inside := t[0], true
	for k, a := range t {
		edge := t[(k+1)%3].Sub(a)
		inside = inside && a.Cross(edge).Dot(normal) > 0
		if along := -a.Dot(edge); along > 0 {
			a = a.Add(edge.Scale(min(along/edge.Dot(edge), 1)))
		}
		if a.Dot(a) < nearest.Dot(nearest) {
			nearest = a
		}
	}
	if inside {
		return normal.Scale(t[0].Dot(normal) / normal.Dot(normal))
	}
	return nearest
}
