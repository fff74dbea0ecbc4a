package meshes

import (
	"fmt"

	"github.com/urdf2sim/urdf2sim/spatial"
)

const (
	maxInstances = 1_000_000 // nodes and pieces of a scene, each use counted
	maxNodeDepth = 256
)

// assembly is the pieces of a scene graph, each with its place. Nodes can use
// each other many times over, so it is counted before it is built.
type assembly struct {
	pieces               []placedPiece
	instances, triangles int
}

type placedPiece struct {
	mesh  *Mesh
	place spatial.Transform // its Rotation may also stretch and mirror
	color *[4]float64
}

// visit counts a node or a piece.
func (a *assembly) visit(depth int) error {
	switch a.instances++; {
	case depth > maxNodeDepth:
		return fmt.Errorf("a node holds itself, or nodes are nested more than %d deep, which is the limit", maxNodeDepth)
	case a.instances > maxInstances:
		return fmt.Errorf("the scene has more than %d nodes and pieces, which is the limit", maxInstances)
	}
	return nil
}

func (a *assembly) add(piece placedPiece) error {
	if a.triangles += len(piece.mesh.Triangles); a.triangles > maxTriangles {
		return errTooManyTriangles
	}
	a.pieces = append(a.pieces, piece)
	return a.visit(0)
}

func (a *assembly) finish() (*Mesh, error) {
	var b builder
	var placed []spatial.Vec3
	for _, piece := range a.pieces {
		placed, b.color = placed[:0], piece.color
		for _, v := range piece.mesh.Vertices {
			placed = append(placed, piece.place.Apply(v))
		}
		mirrored := determinant(piece.place.Rotation) < 0
		for _, t := range piece.mesh.Triangles {
			if mirrored {
				t = reversed(t)
			}
			b.triangle(placed[t[0]], placed[t[1]], placed[t[2]])
		}
	}
	return b.finish()
}

func stretch(x, y, z float64) spatial.Transform {
	return spatial.Transform{Rotation: spatial.Diagonal(x, y, z)}
}
