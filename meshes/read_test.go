package meshes

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/hschendel/stl"

	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func libraryOf(namesAndContents ...string) *Library {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndContents); i += 2 {
		fsys[namesAndContents[i]] = &fstest.MapFile{Data: []byte(namesAndContents[i+1])}
	}
	return NewLibrary(&urdf.Robot{Source: urdf.Source{Path: "robot.urdf", FS: fsys}})
}

// load reads the first of some files.
func load(namesAndContents ...string) (*Mesh, error) {
	return libraryOf(namesAndContents...).Mesh(urdf.Geometry{Kind: urdf.Mesh, Filename: namesAndContents[0]})
}

func moved(m *Mesh, place spatial.Transform) *Mesh {
	out := &Mesh{Triangles: slices.Clone(m.Triangles)}
	for _, v := range m.Vertices {
		out.Vertices = append(out.Vertices, place.Apply(v))
	}
	return out
}

// sampleBox is what each sample file holds.
func sampleBox() *Mesh {
	return moved(Box(spatial.Vec3{1, 2, 3}), spatial.Translation(spatial.Vec3{0.5, 1, 1.5}))
}

func textSTL(t testing.TB, m *Mesh) string {
	t.Helper()
	var text strings.Builder
	if err := m.WriteSTL(&text, "a vertex\nfacet"); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// binarySTL has another library read our text and write it as binary.
func binarySTL(t testing.TB, m *Mesh) string {
	t.Helper()
	solid, err := stl.ReadAll(strings.NewReader(textSTL(t, m)))
	if err != nil {
		t.Fatal(err)
	}
	solid.IsAscii = false
	var data bytes.Buffer
	if err := solid.WriteAll(&data); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// splitGLTF returns the sample with another address for its buffer, and that buffer.
func splitGLTF(t testing.TB, address string) (document, buffer string) {
	t.Helper()
	uri := regexp.MustCompile(`"data:[^,]*,([^"]*)"`)
	data, err := base64.StdEncoding.DecodeString(uri.FindStringSubmatch(sample(t, "box.gltf"))[1])
	if err != nil {
		t.Fatal(err)
	}
	return uri.ReplaceAllLiteralString(sample(t, "box.gltf"), `"`+address+`"`), string(data)
}

func word(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }

func sampleGLB(t testing.TB) string {
	document, buffer := splitGLTF(t, "")
	chunks := word(len(document)) + "JSON" + document + word(len(buffer)) + "BIN\x00" + buffer
	return "glTF" + word(2) + word(12+len(chunks)) + chunks
}

func signedVolumeAndArea(m *Mesh) (volume, area float64) {
	for _, t := range m.Triangles {
		volume += m.areaVector(t).Dot(m.Vertices[t[0]]) / 6
		area += m.areaVector(t).Norm() / 2
	}
	return volume, area
}

func colorsOf(m *Mesh) string {
	var text string
	for _, part := range m.Parts {
		if text += fmt.Sprintf("%d-%d", part.Start, part.End); part.Color != nil {
			text += fmt.Sprintf("%.4g", *part.Color)
		}
		text += " "
	}
	return strings.TrimSpace(text)
}

func TestEveryFormatGivesTheBox(t *testing.T) {
	text, data := textSTL(t, sampleBox()), binarySTL(t, sampleBox())
	wide, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+text)))
	document, buffer := splitGLTF(t, "a%20b.bin")
	const gltfColors = "0-2[1 0 0 0.5] 2-10[0.5 0.5 0.5 1] 10-12"
	for _, c := range []struct {
		files  []string
		colors string
	}{
		{[]string{"text.stl", text}, ""},
		{[]string{"upper.STL", strings.ToUpper(strings.ReplaceAll(text, "\n", "\r\n"))}, ""},
		{[]string{"one_line.stl", strings.ReplaceAll(text, "\n", " ")}, ""},
		{[]string{"old_mac.stl", strings.ReplaceAll(text, "\n", "\r")}, ""},
		{[]string{"two_solids.stl", strings.Replace(text, "endfacet\n", "endfacet\nendsolid\nsolid the vertex\n", 1)}, ""},
		{[]string{"padded.stl", text + "\x00\x00\x00"}, ""},
		{[]string{"utf16.stl", string(wide)}, ""},
		{[]string{"binary.stl", data}, ""},
		{[]string{"solid.stl", fmt.Sprintf("%-80s", "solid box\nfacet") + data[80:]}, ""},
		{[]string{"solid_trailing.stl", fmt.Sprintf("%-80s", "solid box") + data[80:] + strings.Repeat("endsolid\n", 20)}, ""},
		{[]string{"no_count.stl", data[:80] + word(0) + data[84:]}, ""},
		{[]string{"box.obj", sample(t, "box.obj"), "BOX.MTL", sample(t, "box.mtl")}, "0-4[1 0 0 0.5] 4-10[0.5 0.5 0.5 0.75] 10-14"},
		{[]string{"bare.obj", sample(t, "box.obj")}, ""},
		{[]string{"box.dae", sample(t, "box.dae")}, "0-2[1 0 0 0.5] 2-6[0.5 0.5 0.5 0.75] 6-18"},
		{[]string{"box.dxf", sample(t, "box.dxf")}, "0-2[1 0 0 1] 2-6[0.5 0.5 0.5 1] 6-12"},
		{[]string{"box.gltf", sample(t, "box.gltf")}, gltfColors},
		{[]string{"in/box.gltf", document, "in/a b.bin", buffer}, gltfColors},
		{[]string{"box.glb", sampleGLB(t)}, gltfColors},
		{[]string{"misnamed.stl", sampleGLB(t)}, gltfColors},
	} {
		t.Run(c.files[0], func(t *testing.T) {
			m, err := load(c.files...)
			if err != nil {
				t.Fatal(err)
			}
			low, high := m.Bounds()
			volume, area := signedVolumeAndArea(m)
			if !(low.Norm()+high.Sub(spatial.Vec3{1, 2, 3}).Norm()+math.Abs(volume-6)+math.Abs(area-22) < 1e-12) {
				t.Errorf("from %v to %v, with volume %v and area %v", low, high, volume, area)
			}
			if open := openEdges(m.Triangles); len(open) > 0 {
				t.Errorf("%d edges are open", len(open))
			}
			if got := colorsOf(m); got != c.colors {
				t.Errorf("the colours are %q, want %q", got, c.colors)
			}
		})
	}
}

func TestBadFilesNameTheLineAndCause(t *testing.T) {
	text, data := textSTL(t, sampleBox()), binarySTL(t, sampleBox())
	changed := func(name, from, to string) string { return strings.Replace(sample(t, name), from, to, 1) }
	noBuffer, _ := splitGLTF(t, "absent.bin")
	remote, _ := splitGLTF(t, "https://example.invalid/a.bin")
	var doubling string
	for i := range 60 {
		doubling += fmt.Sprintf(`{"children": [%d, %[1]d]}, `, i+1)
	}
	for _, c := range [][3]string{
		{"a.stl", "", "a.stl: the file is empty"},
		{"a.stl", "version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
		{"a.stl", "<html>Not found</html>", "holds no triangles"},
		{"a.stl", data[:80] + "\xff\xff\xff\xff" + data[84:], "promises 4294967295 triangles, but the file ends after 12"},
		{"a.stl", data[:len(data)-7], "promises 12 triangles, but the file ends after 11"},
		{"a.stl", data[:96] + "\x00\x00\xc0\x7f" + data[100:], "triangle 1: the vertex [NaN"},
		{"a.stl", strings.Replace(text, "  vertex ", "  vertex x", 1), `a.stl:4: expected a number, found "x`},
		{"a.stl", text[:strings.LastIndex(text, "endloop")], "ends inside a facet"},
		{"a.3ds", "MM", `type ".3ds" are not supported`},
		{"a.obj", "v 0 0 0\nf 1 2 3\n", `a.obj:2: the corner "2" is not one of the 1 vertices`},
		{"a.obj", "v 0 0\n", "a.obj:1: expected a number"},
		{"a.dae", changed("box.dae", "2 3 6 7", "2 3 6 8"), `a.dae:32: the index "8" is not that of one of the 8 positions`},
		{"a.dae", changed("box.dae", "<vcount>4 4", "<vcount>4 1e18"), "a.dae:31: <vcount> asks for 1e+18 corners"},
		{"a.dae", changed("box.dae", "<scale>", `<instance_node url="#cube"/><scale>`), "a node holds itself"},
		{"a.dae", changed("box.dae", `"#skin"`, `"other.dae#skin"`), `"other.dae#skin", which is not in this file`},
		{"a.dae", changed("box.dae", "0.01", "0"), "a.dae:4: the unit"},
		{"a.dae", changed("box.dae", "</mesh>", ""), "a.dae:35: found </geometry>"},
		{"a.dxf", changed("box.dxf", "LINE", "INSERT"), "a.dxf:20: INSERT entities are not supported"},
		{"a.dxf", "0\n3DFACE\n10\nx\n", "a.dxf:4: expected a number"},
		{"a.gltf", changed("box.gltf", `"count": 8`, `"count": 4000000000`), "need 63999999996 bytes, but its buffer has 128"},
		{"a.gltf", changed("box.gltf", `"count": 8`, `"count": 5`), "the index 5 is not that of one of the 5 positions"},
		{"a.gltf", changed("box.gltf", `"mesh": 0`, `"mesh": -1`), `a.gltf:8: "Nodes.Mesh" cannot hold the number -1`},
		{"a.gltf", changed("box.gltf", `"mesh": 0`, `"children": [0]`), "a node holds itself"},
		{"a.gltf", changed("box.gltf", `"scene": 1`, `"extensionsRequired": ["KHR_draco_mesh_compression"]`), "KHR_draco_mesh_compression"},
		{"a.gltf", `{"asset": {"version": "2.0"}, "nodes": [` + doubling + `{}]}`, "more than 1000000 nodes"},
		{"a.gltf", noBuffer, `"absent.bin" not found`},
		{"a.gltf", remote, "nothing is fetched from a network"},
		{"a.glb", sampleGLB(t)[:100], "a chunk promises"},
	} {
		if _, err := load(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[2]) || errors.Is(err, fs.ErrNotExist) {
			t.Errorf("got %v, want %q", err, c[2])
		}
	}
}

func TestInstancesAreCountedBeforeTheyAreBuilt(t *testing.T) {
	var a assembly
	piece := placedPiece{mesh: &Mesh{Triangles: make([][3]int32, maxTriangles/100)}}
	for i := range 101 {
		if err := a.add(piece); (err != nil) != (i == 100) {
			t.Fatalf("piece %d: %v", i, err)
		}
	}
}

func TestScaleKeepsTheOutsideOut(t *testing.T) {
	library := libraryOf("box.stl", textSTL(t, sampleBox()))
	var group sync.WaitGroup
	for scale, want := range map[spatial.Vec3]float64{{}: 6, {-1, 1, 1}: 6, {-1, -2, 1}: 12, {-1, -1, -0.5}: 3} {
		group.Go(func() {
			m, err := library.Mesh(urdf.Geometry{Kind: urdf.Mesh, Filename: "box.stl", Scale: scale})
			if err != nil {
				t.Error(err)
			} else if volume, _ := signedVolumeAndArea(m); math.Abs(volume-want) > 1e-12 {
				t.Errorf("scale %v gives the volume %v", scale, volume)
			}
		})
	}
	group.Wait()
}

func TestMissingMeshListsWhereWeLooked(t *testing.T) {
	_, err := libraryOf("arm/other.stl", "").Mesh(urdf.Geometry{Kind: urdf.Mesh, Filename: "package://arm/meshes/a.stl"})
	missing, ok := errors.AsType[*NotFoundError](err)
	if !ok || !errors.Is(err, fs.ErrNotExist) || missing.Tried[0] != "arm/meshes/a.stl" || missing.Package != "" {
		t.Errorf("got %#v", err)
	}
}

func TestGeometryMayHaveItsOwnSource(t *testing.T) {
	part := &urdf.Source{Path: "tool/tool.urdf", FS: fstest.MapFS{"tool/a.stl": {}}}
	library := libraryOf("a.stl", "")
	for source, want := range map[*urdf.Source]string{nil: "a.stl", part: "tool/a.stl"} {
		if got, err := library.Path(urdf.Geometry{Kind: urdf.Mesh, Filename: "a.stl", Source: source}); got != want {
			t.Errorf("got %q and %v, want %q", got, err, want)
		}
	}
}

func TestSTLRoundTripIsExactInSinglePrecision(t *testing.T) {
	for seed := range uint64(20) {
		m := moved(Gearwheel(1, 0.3, 7), randomPose(rand.New(rand.NewPCG(seed, 0))))
		for _, content := range []string{textSTL(t, m), binarySTL(t, m)} {
			back, err := load("a.stl", content)
			if err != nil || len(back.Triangles) != len(m.Triangles) || len(back.Vertices) != len(m.Vertices) {
				t.Fatalf("seed %d: %v", seed, err)
			}
			for i, triangle := range m.Triangles {
				for k := range 9 {
					if got, want := back.Vertices[back.Triangles[i][k/3]][k%3], m.Vertices[triangle[k/3]][k%3]; float32(got) != float32(want) {
						t.Fatalf("seed %d: got %v, want %v", seed, got, want)
					}
				}
			}
		}
	}
}

func TestConcaveFacesAreCutWithoutOverlap(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		pose, n := randomPose(random), 4+random.IntN(30)
		var star []spatial.Vec3
		for i := range n {
			cos, sin := onCircle(i, n)
			star = append(star, pose.Apply(spatial.Vec3{cos, sin, 0}.Scale(0.1+random.Float64())))
		}
		var b builder
		b.polygon(star)
		if _, area := signedVolumeAndArea(b.built()); math.Abs(area-polygonNormal(star).Norm()/2) > 1e-9 {
			t.Fatalf("seed %d: the area is %v, want %v", seed, area, polygonNormal(star).Norm()/2)
		}
	}
}
