package preset

import (
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// meshStore is what has been read of a tree's meshes.
type meshStore struct {
	library *meshes.Library
	hulls   sync.Map // from urdf.Geometry to []spatial.Vec3
}

type meshStoreKey struct{}

func storeOf(t *tree.Tree) *meshStore {
	return tree.Derived(t, meshStoreKey{}, func() *meshStore { return &meshStore{library: meshes.NewLibrary(t.Robot)} })
}

// Library reads each mesh once for all simulations of a tree.
func Library(t *tree.Tree) *meshes.Library { return storeOf(t).library }

// ShareMeshes lets a new tree use the meshes and hulls of another, whose robot
// has the same source.
func ShareMeshes(to, from *tree.Tree) {
	shared := storeOf(from)
	tree.Derived(to, meshStoreKey{}, func() *meshStore { return shared })
}

// hull returns the points of a mesh that can touch the ground.
func (s *meshStore) hull(g urdf.Geometry, mesh *meshes.Mesh) []spatial.Vec3 {
	points, known := s.hulls.Load(g)
	if !known {
		points, _ = s.hulls.LoadOrStore(g, mesh.HullPoints(mostHullPoints))
	}
	return points.([]spatial.Vec3)
}
