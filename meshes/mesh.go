// Package meshes finds, reads and makes triangle meshes, and computes their
// convex hulls and mass properties.
//
// A [Library] turns any geometry of a robot into a [Mesh]. It reads STL, OBJ,
// COLLADA, glTF, GLB and DXF files. [Box], [Cone], [Spring] and their kin make
// shapes for scenes, all centred on the origin and lying along z.
//
// Lengths are metres. No method changes its mesh.
package meshes

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Mesh is a surface made of triangles.
type Mesh struct {
	Vertices  []spatial.Vec3
	Triangles [][3]int32 // indices of Vertices, counter-clockwise seen from outside
	Parts     []Part     // cover Triangles in order; empty if the mesh has no colours
}

// Part is a run of triangles of one colour: Triangles[Start:End].
type Part struct {
	Start, End int
	Color      *[4]float64 // red, green, blue, alpha in [0, 1]; nil if not given
}

// Bounds returns two opposite corners of the smallest box along the axes that
// holds the mesh. Both are zero for a mesh without vertices.
func (m *Mesh) Bounds() (low, high spatial.Vec3) {
	if len(m.Vertices) == 0 {
		return low, high
	}
	low, high = m.Vertices[0], m.Vertices[0]
	for _, v := range m.Vertices {
		for k, x := range v {
			if x < low[k] {
				low[k] = x
			} else if x > high[k] {
				high[k] = x
			}
		}
	}
	return low, high
}

// scaled returns the mesh stretched along the axes, with its outside still out.
func (m *Mesh) scaled(scale spatial.Vec3) *Mesh {
	out := &Mesh{Vertices: make([]spatial.Vec3, len(m.Vertices)), Triangles: m.Triangles, Parts: m.Parts}
	for i, v := range m.Vertices {
		out.Vertices[i] = spatial.Vec3{v[0] * scale[0], v[1] * scale[1], v[2] * scale[2]}
	}
	if math.Signbit(scale[0] * scale[1] * scale[2]) {
		out.Triangles = make([][3]int32, len(m.Triangles))
		for i, t := range m.Triangles {
			out.Triangles[i] = reversed(t)
		}
	}
	return out
}

func reversed(t [3]int32) [3]int32 { return [3]int32{t[0], t[2], t[1]} }

// areaVector returns the outward normal of a triangle times twice its area.
func (m *Mesh) areaVector(t [3]int32) spatial.Vec3 {
	a := m.Vertices[t[0]]
	return m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a))
}

func determinant(m spatial.Mat3) float64 { return m.Column(0).Cross(m.Column(1)).Dot(m.Column(2)) }
