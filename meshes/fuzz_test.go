package meshes

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// checkDecoded wants an error, or a mesh that everything else can rely on.
func checkDecoded(t *testing.T, extension string, data, companionData []byte) {
	t.Helper()
	m, err := decode(data, extension, func(string) ([]byte, error) { return companionData, nil })
	if err != nil {
		return
	}
	end := 0
	for _, part := range m.Parts {
		if part.Start != end || part.End <= end {
			t.Fatalf("the parts are %v", m.Parts)
		}
		end = part.End
	}
	if len(m.Triangles) == 0 || m.Parts != nil && end != len(m.Triangles) {
		t.Fatalf("%d triangles, in the parts %v", len(m.Triangles), m.Parts)
	}
	checkHull(t, m.Vertices, m.Hull())
	if i := m.Inertia(1); !(i.Mass >= 0) || math.IsNaN(i.Center.Norm()+i.Tensor[0]) {
		t.Fatalf("the inertia is %v", i)
	}
}

// seeds returns valid files of a format, and what their companion holds.
func seeds(t testing.TB, extension string) (files []string, companionData string) {
	switch extension {
	case ".stl":
		return []string{textSTL(t, sampleBox()), binarySTL(t, sampleBox())}, ""
	case ".obj":
		return []string{sample(t, "box.obj")}, sample(t, "box.mtl")
	case ".gltf":
		document, buffer := splitGLTF(t, "a.bin")
		return []string{document, sample(t, "box.gltf")}, buffer
	case ".glb":
		return []string{sampleGLB(t)}, ""
	}
	return []string{sample(t, "box"+extension)}, ""
}

func fuzzFormat(f *testing.F, extension string) {
	files, companionData := seeds(f, extension)
	for _, file := range files {
		f.Add([]byte(file), []byte(companionData))
	}
	f.Fuzz(func(t *testing.T, data, companionData []byte) { checkDecoded(t, extension, data, companionData) })
}

func FuzzSTL(f *testing.F)     { fuzzFormat(f, ".stl") }
func FuzzOBJ(f *testing.F)     { fuzzFormat(f, ".obj") }
func FuzzCollada(f *testing.F) { fuzzFormat(f, ".dae") }
func FuzzGLTF(f *testing.F)    { fuzzFormat(f, ".gltf") }
func FuzzGLB(f *testing.F)     { fuzzFormat(f, ".glb") }
func FuzzDXF(f *testing.F)     { fuzzFormat(f, ".dxf") }

func TestDamagedFilesGiveAnErrorOrASoundMesh(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, extension := range []string{".stl", ".obj", ".dae", ".gltf", ".glb", ".dxf"} {
		files, companionData := seeds(t, extension)
		for range 500 {
			data := []byte(files[random.IntN(len(files))])
			for range 1 + random.IntN(3) {
				if i := random.IntN(len(data)); data[i] >= '0' && data[i] <= '9' || random.IntN(4) == 0 {
					data[i] = "0123456789-e \xff"[random.IntN(14)]
				}
			}
			if random.IntN(5) == 0 {
				data = data[:random.IntN(len(data))]
			}
			checkDecoded(t, extension, data, []byte(companionData))
		}
	}
}

// FuzzHull takes points of a small lattice, so that many are coplanar, and moves
// them by about the rounding that the hull ignores.
func FuzzHull(f *testing.F) {
	f.Add([]byte("\x00\x00\x03\x01\x0c\x02\x30\x00\x3f\xff\x15\x80\x0f\x07"), uint8(24))
	f.Add([]byte("\x03\xea\x01\x00\xe8\x03\x000\x00\xe8\x03\x00\x00\a"), uint8(15)) // a corner just beyond a thin wedge
	f.Fuzz(func(t *testing.T, data []byte, fineness uint8) {
		m, nudge := &Mesh{}, math.Ldexp(1, -int(fineness%40))
		for ; len(data) >= 2 && len(m.Vertices) < 200; data = data[2:] {
			var p spatial.Vec3
			for k := range p {
				p[k] = float64(data[0]>>(2*k)&3) + nudge*float64(data[1]>>(2*k)&3)
			}
			m.Vertices = append(m.Vertices, p)
		}
		checkHull(t, m.Vertices, m.Hull())
	})
}
