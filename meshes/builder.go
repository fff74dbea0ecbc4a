package meshes

import (
	"errors"
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

const (
	maxFileSize   = 1 << 30 // bytes
	maxTriangles  = 10_000_000
	maxCoordinate = 1e15 // far from overflow in the fifth powers of an inertia
)

var errTooManyTriangles = fmt.Errorf("the mesh has more than %d triangles, which is the limit", maxTriangles)

// builder collects triangles into a mesh in which equal points are one vertex.
// It keeps its first error, and ignores what comes after it.
type builder struct {
	mesh  Mesh
	index map[[3]uint64]int32
	color *[4]float64 // of the triangles to come
	err   error
}

func (b *builder) vertex(v spatial.Vec3) int32 {
	// Adding 0 turns −0 into 0.
	key := [3]uint64{math.Float64bits(v[0] + 0), math.Float64bits(v[1] + 0), math.Float64bits(v[2] + 0)}
	i, known := b.index[key]
	if known {
		return i
	}
	if !(math.Abs(v[0])+math.Abs(v[1])+math.Abs(v[2]) <= maxCoordinate) && b.err == nil {
		b.err = fmt.Errorf("the vertex %g is not a finite point within %g of the origin", v, maxCoordinate)
	}
	if b.index == nil {
		b.index = map[[3]uint64]int32{}
	}
	i = int32(len(b.mesh.Vertices))
	b.index[key] = i
	b.mesh.Vertices = append(b.mesh.Vertices, v)
	return i
}

// triangle adds a triangle, unless two of its corners are the same point.
func (b *builder) triangle(p, q, r spatial.Vec3) {
	n := len(b.mesh.Triangles)
	if n >= maxTriangles {
		b.err = errTooManyTriangles
	}
	if b.err != nil || p == q || q == r || r == p {
		return
	}
	if last := len(b.mesh.Parts) - 1; last < 0 || !sameColor(b.mesh.Parts[last].Color, b.color) {
		b.mesh.Parts = append(b.mesh.Parts, Part{Start: n, Color: b.color})
	}
	b.mesh.Parts[len(b.mesh.Parts)-1].End = n + 1
	b.mesh.Triangles = append(b.mesh.Triangles, [3]int32{b.vertex(p), b.vertex(q), b.vertex(r)})
}

func sameColor(a, b *[4]float64) bool { return a == b || a != nil && b != nil && *a == *b }

// quad adds a convex face with four corners.
func (b *builder) quad(p, q, r, s spatial.Vec3) {
	b.triangle(p, q, r)
	b.triangle(p, r, s)
}

// built returns the mesh so far.
func (b *builder) built() *Mesh {
	m := b.mesh
	if len(m.Parts) == 1 && m.Parts[0].Color == nil {
		m.Parts = nil
	}
	return &m
}

// finish returns the mesh of a whole file.
func (b *builder) finish() (*Mesh, error) {
	switch {
	case b.err != nil:
		return nil, b.err
	case len(b.mesh.Triangles) == 0:
		return nil, errors.New("the file holds no triangles")
	}
	return b.built(), nil
}
