package scene

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Surface is a part of a mesh, ready to be lit.
type Surface struct {
	Positions []spatial.Vec3
	Normals   []spatial.Vec3 // one for each position
	Triangles [][3]int32
	Outline   []spatial.Vec3 // a few outermost positions

	color *[4]float64
}

const (
	creaseCosine = 0.79 // faces that meet at more than 38° keep their edge
	widestFan    = 256  // more faces than this at one vertex stay flat, since smoothing them is quadratic
)

// Shade returns a surface for each part of a mesh that has any area. Vertices are
// split where faces meet at a crease.
func Shade(mesh *meshes.Mesh) []*Surface {
	parts := mesh.Parts
	if len(parts) == 0 {
		parts = []meshes.Part{{End: len(mesh.Triangles)}}
	}
	fans := newFans(mesh)
	made := make([][]int32, len(mesh.Vertices)) // what each vertex has become in the present surface
	var surfaces []*Surface
	for _, part := range parts {
		s := &Surface{color: part.Color}
		for face := part.Start; face < part.End; face++ {
			if fans.normals[face] == (spatial.Vec3{}) {
				continue
			}
			var triangle [3]int32
			for k, vertex := range mesh.Triangles[face] {
				normal := fans.normalAt(vertex, face)
				same := slices.IndexFunc(made[vertex], func(i int32) bool { return s.Normals[i].Dot(normal) > 0.9999 })
				if same >= 0 {
					triangle[k] = made[vertex][same]
					continue
				}
				triangle[k] = int32(len(s.Positions))
				s.Positions, s.Normals = append(s.Positions, mesh.Vertices[vertex]), append(s.Normals, normal)
				if len(made[vertex]) < widestFan {
					made[vertex] = append(made[vertex], triangle[k])
				}
			}
			s.Triangles = append(s.Triangles, triangle)
		}
		for _, triangle := range mesh.Triangles[part.Start:part.End] {
			for _, vertex := range triangle {
				made[vertex] = made[vertex][:0]
			}
		}
		if len(s.Triangles) > 0 {
			var h hull
			for _, p := range s.Positions {
				h.add(p)
			}
			s.Outline = h.points()
			surfaces = append(surfaces, s)
		}
	}
	return surfaces
}

// fans know the faces around each vertex.
type fans struct {
	normals []spatial.Vec3 // by face; zero if it has no area
	around  [][]corner     // by vertex
}

type corner struct {
	face   int32
	weight float32
}

func newFans(mesh *meshes.Mesh) fans {
	f := fans{make([]spatial.Vec3, len(mesh.Triangles)), make([][]corner, len(mesh.Vertices))}
	for face, t := range mesh.Triangles {
		p := [3]spatial.Vec3{mesh.Vertices[t[0]], mesh.Vertices[t[1]], mesh.Vertices[t[2]]}
		normal := p[1].Sub(p[0]).Cross(p[2].Sub(p[0]))
		area := normal.Norm()
		if !(area > 1e-30 && area < 1e30) {
			continue
		}
		f.normals[face] = normal.Scale(1 / area)
		for k, vertex := range t {
			// The angle makes the cut of a quad irrelevant; the area keeps a plane flat beside a fillet.
			angle := math.Atan2(area, p[(k+1)%3].Sub(p[k]).Dot(p[(k+2)%3].Sub(p[k])))
			f.around[vertex] = append(f.around[vertex], corner{int32(face), float32(angle * area)})
		}
	}
	return f
}

// normalAt averages the faces at a vertex that lie smoothly beside the given one.
func (f fans) normalAt(vertex int32, face int) spatial.Vec3 {
	own := f.normals[face]
	if len(f.around[vertex]) > widestFan {
		return own
	}
	sum := own.Scale(1e-40)
	for _, c := range f.around[vertex] {
		if other := f.normals[c.face]; other.Dot(own) > creaseCosine {
			sum = sum.Add(other.Scale(float64(c.weight)))
		}
	}
	return sum.Unit()
}

// hull keeps the outermost of many points along 26 directions.
type hull struct {
	used     bool
	reach    [2 * len(hullAxes)]float64
	farthest [2 * len(hullAxes)]spatial.Vec3
}

var hullAxes = [...]spatial.Vec3{
	{1, 0, 0}, {0, 1, 0}, {0, 0, 1},
	{1, 1, 0}, {1, -1, 0}, {1, 0, 1}, {1, 0, -1}, {0, 1, 1}, {0, 1, -1},
	{1, 1, 1}, {1, 1, -1}, {1, -1, 1}, {1, -1, -1},
}

func (h *hull) add(p spatial.Vec3) {
	for i := range hullAxes {
		along := hullAxes[i].Dot(p)
		if along > h.reach[2*i] || !h.used {
			h.reach[2*i], h.farthest[2*i] = along, p
		}
		if along < h.reach[2*i+1] || !h.used {
			h.reach[2*i+1], h.farthest[2*i+1] = along, p
		}
	}
	h.used = true
}

// points returns at least one point.
func (h *hull) points() []spatial.Vec3 {
	var points []spatial.Vec3
	for _, p := range h.farthest {
		if !slices.Contains(points, p) {
			points = append(points, p)
		}
	}
	return points
}

// Enclose returns a sphere around some points.
func Enclose(points []spatial.Vec3) (center spatial.Vec3, radius float64) {
	low, high := (&meshes.Mesh{Vertices: points}).Bounds()
	center = low.Add(high).Scale(0.5)
	for _, p := range points {
		radius = max(radius, p.Sub(center).Norm())
	}
	return center, radius
}
