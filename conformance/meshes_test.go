//go:build conformance

package conformance

import (
	"encoding/json"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

type meshProperties struct {
	Bounds               [2]spatial.Vec3
	Area                 float64
	HullVolume, HullArea float64
	HullVertices         []spatial.Vec3
	Solid                bool
	Volume               float64
	Center               spatial.Vec3
	Tensor               spatial.Mat3
}

func TestMeshesMatchTrimesh(t *testing.T) {
	var files []string
	err := filepath.WalkDir(dataPath(t), func(path string, _ fs.DirEntry, err error) error {
		if extension := strings.ToLower(filepath.Ext(path)); extension == ".stl" || extension == ".dae" {
			files = append(files, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var peer []meshProperties
	if err := json.Unmarshal(python(t, "mesh_properties.py", files...), &peer); err != nil {
		t.Fatal(err)
	}
	solids := 0
	for i, file := range files {
		precision := 1e-9
		if strings.HasSuffix(file, ".dae") { // which trimesh reads in single precision
			precision = 1e-6
		}
		meshCompare(t, file, meshLoad(t, file), peer[i], precision)
		if peer[i].Solid {
			solids++
		}
	}
	t.Logf("%d meshes, of which trimesh takes %d for solids", len(files), solids)
	if solids == 0 || solids == len(files) {
		t.Error("the data should hold both closed and open meshes")
	}
}

// trimesh writes a scene of moved, mirrored and stretched parts in the formats
// that the outside data lacks.
func TestMeshesReadWhatTrimeshWrites(t *testing.T) {
	dir := t.TempDir()
	var want meshProperties
	if err := json.Unmarshal(python(t, "mesh_export.py", dir), &want); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"text.stl", "scene.obj", "scene.glb", "scene.gltf"} {
		meshCompare(t, name, meshLoad(t, filepath.Join(dir, name)), want, 1e-6)
	}
}

func meshLoad(t *testing.T, file string) *meshes.Mesh {
	t.Helper()
	m, err := meshes.NewLibrary(&urdf.Robot{}).Mesh(urdf.Geometry{Kind: urdf.Mesh, Filename: file})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func meshCompare(t *testing.T, file string, m *meshes.Mesh, want meshProperties, precision float64) {
	t.Helper()
	within := func(what string, got, tolerance float64) {
		t.Helper()
		if !(math.Abs(got) <= tolerance) {
			t.Errorf("%s: %s is off by %g, more than %g", file, what, got, tolerance)
		}
	}
	low, high := m.Bounds()
	reach := max(low.Norm(), high.Norm())
	within("the bounds", low.Sub(want.Bounds[0]).Norm()+high.Sub(want.Bounds[1]).Norm(), precision*reach)
	area := 0.0
	for _, triangle := range m.Triangles {
		area += meshAreaVector(m, triangle).Norm()
	}
	within("the area", area/want.Area-1, precision)

	// Our hull leaves out what is within a millionth of the reach.
	hull := m.Hull()
	hullVolume := hull.Inertia(1).Mass
	within("the hull's volume", hullVolume-want.HullVolume, 1e-6*reach*want.HullArea)
	outside := 0.0
	for _, triangle := range hull.Triangles {
		normal := meshAreaVector(hull, triangle).Unit()
		outside = max(outside, math.Abs(meshExtent(want.HullVertices, normal)-meshExtent(hull.Vertices, normal)))
	}
	within("the hull's surface", outside, 3e-6*reach)

	got := m.Inertia(1)
	if !want.Solid {
		if !(got.Mass > 0 && got.Mass <= 2*hullVolume) {
			t.Errorf("%s: the volume is %g, and that of the hull %g", file, got.Mass, hullVolume)
		}
		return
	}
	within("the volume", got.Mass/want.Volume-1, precision)
	within("the centre of mass", got.Center.Sub(want.Center).Norm(), precision*reach)
	for k := range got.Tensor {
		within("the tensor", got.Tensor[k]-want.Tensor[k], precision*(want.Tensor[0]+want.Tensor[4]+want.Tensor[8]))
	}
}

// meshExtent returns how far the points reach in a direction.
func meshExtent(points []spatial.Vec3, direction spatial.Vec3) float64 {
	extent := math.Inf(-1)
	for i := range points {
		if along := points[i][0]*direction[0] + points[i][1]*direction[1] + points[i][2]*direction[2]; along > extent {
			extent = along
		}
	}
	return extent
}

func meshAreaVector(m *meshes.Mesh, t [3]int32) spatial.Vec3 {
	return m.Vertices[t[1]].Sub(m.Vertices[t[0]]).Cross(m.Vertices[t[2]].Sub(m.Vertices[t[0]])).Scale(0.5)
}
