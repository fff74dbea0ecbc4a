package meshes

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/spatial"
)

const glbMagic = "glTF"

// gltfDocument is the part of glTF 2.0 that gives form and colour. Indices are
// unsigned, so that decoding refuses negative ones.
type gltfDocument struct {
	Asset              struct{ Version string }
	ExtensionsRequired []string
	Scene              uint32
	Scenes             []struct{ Nodes []uint32 }
	Nodes              []gltfNode
	Meshes             []struct{ Primitives []gltfPrimitive }
	Materials          []gltfMaterial
	Accessors          []gltfAccessor
	BufferViews        []gltfView
	Buffers            []struct{ URI string }
}

type gltfNode struct {
	Children           []uint32
	Mesh               *uint32
	Matrix             *[16]float64 // column by column
	Translation, Scale *spatial.Vec3
	Rotation           *[4]float64 // x, y, z, w
}

type gltfPrimitive struct {
	Attributes              struct{ Position *uint32 }
	Indices, Material, Mode *uint32
}

type gltfMaterial struct {
	PBRMetallicRoughness struct{ BaseColorFactor *[4]float64 }
	AlphaMode            string
}

type gltfReader struct {
	gltfDocument
	assembly
	open     companion
	embedded []byte // the buffer in a GLB file
	buffers  map[uint32][]byte
	loaded   int // bytes from other files
	decoded  int // elements of accessors
	pieces   map[*gltfPrimitive]*Mesh
}

// readGLB takes apart the binary container: a header, then chunks that each
// have a length and a type.
func readGLB(data []byte, open companion) (*Mesh, error) {
	const headerSize, chunkHeaderSize = 12, 8
	if len(data) < headerSize || string(data[:4]) != glbMagic {
		return nil, errors.New("this is not a GLB file")
	}
	if version := binary.LittleEndian.Uint32(data[4:]); version != 2 {
		return nil, fmt.Errorf("this is GLB version %d; only 2 is supported", version)
	}
	end := min(int64(len(data)), max(headerSize, int64(binary.LittleEndian.Uint32(data[8:]))))
	var document, buffer []byte
	for rest := data[headerSize:end]; len(rest) >= chunkHeaderSize; {
		size, kind := int64(binary.LittleEndian.Uint32(rest)), string(rest[4:8])
		if rest = rest[chunkHeaderSize:]; size > int64(len(rest)) {
			return nil, fmt.Errorf("a chunk promises %d bytes, but the file ends after %d", size, len(rest))
		}
		switch kind {
		case "JSON":
			document = bytes.TrimRight(rest[:size], "\x00")
		case "BIN\x00":
			buffer = rest[:size]
		}
		rest = rest[size:]
	}
	if document == nil {
		return nil, errors.New("the file has no JSON chunk")
	}
	return readGLTF(document, buffer, open)
}

// readGLTF turns the format's y, which is up, into z, as RViz and Drake do.
func readGLTF(document, buffer []byte, open companion) (*Mesh, error) {
	r := gltfReader{open: open, embedded: buffer, buffers: map[uint32][]byte{}, pieces: map[*gltfPrimitive]*Mesh{}}
	if err := json.Unmarshal(document, &r.gltfDocument); err != nil {
		return nil, jsonError(document, err)
	}
	if !strings.HasPrefix(r.Asset.Version, "2") {
		return nil, fmt.Errorf("this is glTF version %.20q; only 2 is supported", r.Asset.Version)
	}
	for _, name := range r.ExtensionsRequired {
		if strings.HasSuffix(name, "_compression") || name == "EXT_mesh_gpu_instancing" {
			return nil, fmt.Errorf("the extension %.60q is not supported; export the mesh without it", name)
		}
	}
	roots, err := r.roots()
	if err != nil {
		return nil, err
	}
	zUp := spatial.Transform{Rotation: spatial.FromColumns(spatial.Vec3{1, 0, 0}, spatial.Vec3{0, 0, 1}, spatial.Vec3{0, -1, 0})}
	if err := r.addNodes(roots, zUp, 0); err != nil {
		return nil, err
	}
	return r.finish()
}

func jsonError(document []byte, err error) error {
	lineAt := func(offset int64) int {
		return 1 + bytes.Count(document[:min(offset, int64(len(document)))], []byte("\n"))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return errorAt(lineAt(syntax.Offset), "%v", err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return errorAt(lineAt(mismatch.Offset), "%q cannot hold the %.40s that is here", mismatch.Field, mismatch.Value)
	}
	return err
}

// element returns an entry of one of the document's lists.
func element[T any](list []T, index uint32, what string) (*T, error) {
	if int64(index) >= int64(len(list)) {
		return nil, fmt.Errorf("there is no %s %d; the file has %d", what, index, len(list))
	}
	return &list[index], nil
}

// roots returns the nodes of the scene, or without one, all that have no parent.
func (r *gltfReader) roots() ([]uint32, error) {
	if len(r.Scenes) > 0 {
		scene, err := element(r.Scenes, r.Scene, "scene")
		if err != nil {
			return nil, err
		}
		return scene.Nodes, nil
	}
	if len(r.Nodes) == 0 {
		for i := range r.Meshes {
			r.Nodes = append(r.Nodes, gltfNode{Mesh: new(uint32(i))})
		}
	}
	var all []uint32
	isChild := map[uint32]bool{}
	for i, node := range r.Nodes {
		all = append(all, uint32(i))
		for _, child := range node.Children {
			isChild[child] = true
		}
	}
	return slices.DeleteFunc(all, func(i uint32) bool { return isChild[i] }), nil
}

func (r *gltfReader) addNodes(indices []uint32, parent spatial.Transform, depth int) error {
	for _, index := range indices {
		node, err := element(r.Nodes, index, "node")
		if err != nil {
			return err
		}
		if err := r.visit(depth); err != nil {
			return err
		}
		place := parent.Mul(node.transform())
		if node.Mesh != nil {
			if err := r.addMesh(*node.Mesh, place); err != nil {
				return err
			}
		}
		if err := r.addNodes(node.Children, place, depth+1); err != nil {
			return err
		}
	}
	return nil
}

func (n *gltfNode) transform() spatial.Transform {
	if m := n.Matrix; m != nil {
		linear := spatial.FromColumns(spatial.Vec3(m[0:]), spatial.Vec3(m[4:]), spatial.Vec3(m[8:]))
		return spatial.Transform{Rotation: linear, Translation: spatial.Vec3(m[12:])}
	}
	t := spatial.Identity()
	if n.Translation != nil {
		t.Translation = *n.Translation
	}
	if q := n.Rotation; q != nil {
		t.Rotation = spatial.Quat{W: q[3], X: q[0], Y: q[1], Z: q[2]}.Unit().Mat3()
	}
	if s := n.Scale; s != nil {
		t = t.Mul(stretch(s[0], s[1], s[2]))
	}
	return t
}

func (r *gltfReader) addMesh(index uint32, place spatial.Transform) error {
	mesh, err := element(r.Meshes, index, "mesh")
	if err != nil {
		return err
	}
	for i := range mesh.Primitives {
		primitive := &mesh.Primitives[i]
		if r.pieces[primitive] == nil {
			if r.pieces[primitive], err = r.readPrimitive(primitive); err != nil {
				return fmt.Errorf("mesh %d: %w", index, err)
			}
		}
		if err := r.add(placedPiece{r.pieces[primitive], place, r.color(primitive.Material)}); err != nil {
			return err
		}
	}
	return nil
}

func (r *gltfReader) readPrimitive(p *gltfPrimitive) (*Mesh, error) {
	const triangles, triangleStrip, triangleFan = 4, 5, 6
	if p.Attributes.Position == nil || p.Mode != nil && (*p.Mode < triangles || *p.Mode > triangleFan) {
		return &Mesh{}, nil // points and lines
	}
	points, err := r.points(*p.Attributes.Position, p.Indices)
	if err != nil {
		return nil, err
	}
	var b builder
	switch {
	case p.Mode == nil || *p.Mode == triangles:
		b.separate(points)
	case *p.Mode == triangleStrip:
		b.strip(points)
	default:
		b.fan(points)
	}
	return b.built(), b.err
}

// color returns a material's base colour, which glTF gives in linear light, in sRGB.
func (r *gltfReader) color(index *uint32) *[4]float64 {
	if index == nil {
		return nil
	}
	material, err := element(r.Materials, *index, "material")
	if err != nil || material.PBRMetallicRoughness.BaseColorFactor == nil {
		return nil
	}
	encode := func(x float64) float64 {
		if x <= 0.0031308 {
			return 12.92 * x
		}
		return 1 + 1.055*(math.Pow(x, 1/2.4)-1)
	}
	c := *material.PBRMetallicRoughness.BaseColorFactor
	if material.AlphaMode != "BLEND" {
		c[3] = 1
	}
	return newColor(encode(c[0]), encode(c[1]), encode(c[2]), c[3])
}
