package modelica

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// mostColors bounds the pieces of one mesh, as each costs a model some equations.
const mostColors = 8

var defaultColor = [4]float64{0.5, 0.5, 0.5, 1}

// drawing is a shape, or the part of a mesh that has one colour.
type drawing struct {
	urdf.Shape
	resource string      // URI of a mesh; empty if there is none to draw
	color    *[4]float64 // nil for that of collision shapes
}

// newDrawing draws a mesh only if the file names it in Modelica's own way.
func newDrawing(shape urdf.Shape, visual bool) drawing {
	d := drawing{Shape: shape}
	if visual {
		d.color = cmp.Or(shape.Material.Color, &defaultColor)
	}
	if strings.HasPrefix(shape.Geometry.Filename, "modelica://") {
		d.resource = shape.Geometry.Filename
	}
	return d
}

// resources converts meshes to ASCII STL, which Modelica tools can all draw.
// The scale is applied to the vertices, because not all of them can scale.
type resources struct {
	*mechanism
	uri       string // of the package
	files     []plan.File
	converted map[conversion][]piece
	taken     map[string]bool
	missing   []string
}

type conversion struct {
	geometry urdf.Geometry
	byColor  bool
}

type piece struct {
	uri   string
	color *[4]float64 // nil if the mesh file gives none
}

func newResources(m *mechanism, packagePath []string) *resources {
	return &resources{
		mechanism: m, uri: "modelica://" + strings.Join(packagePath, "."),
		converted: map[conversion][]piece{}, taken: map[string]bool{},
	}
}

// drawings returns what to draw for shapes. STL has no colours, so a visual
// mesh becomes one drawing for each of its own.
func (r *resources) drawings(shapes []urdf.Shape, visual bool) (all []drawing) {
	for _, shape := range shapes {
		whole := newDrawing(shape, visual)
		pieces := r.convert(conversion{shape.Geometry, visual})
		if len(pieces) == 0 {
			all = append(all, whole)
		}
		for _, p := range pieces {
			all = append(all, drawing{shape, p.uri, cmp.Or(p.color, whole.color)})
		}
	}
	return all
}

// forLibrary returns a link whose meshes are named by their URIs.
func (r *resources) forLibrary(link urdf.Link) *urdf.Link {
	for _, shapes := range []*[]urdf.Shape{&link.Visuals, &link.Collisions} {
		if len(*shapes) == 0 {
			continue
		}
		shape := (*shapes)[0]
		if pieces := r.convert(conversion{shape.Geometry, false}); len(pieces) > 0 {
			shape.Geometry.Filename, shape.Geometry.Scale = pieces[0].uri, spatial.Vec3{1, 1, 1}
		}
		*shapes = []urdf.Shape{shape}
	}
	return &link
}

// convert returns nothing for what is no mesh, or cannot be read.
func (r *resources) convert(c conversion) []piece {
	pieces, done := r.converted[c]
	if done || c.geometry.Kind != urdf.Mesh {
		return pieces
	}
	mesh, err := r.meshes.Mesh(c.geometry)
	if err != nil {
		if r.converted[c] = nil; !strings.HasPrefix(c.geometry.Filename, "modelica://") && !slices.Contains(r.missing, err.Error()) {
			r.missing = append(r.missing, err.Error())
		}
		return nil
	}
	switch split := splitByColor(mesh); {
	case !c.byColor:
		pieces = []piece{{uri: r.write(c.geometry.Filename, "", mesh)}}
	case len(split) == 0 || len(split) > mostColors:
		pieces = r.convert(conversion{c.geometry, false})
	default:
		for i, part := range split {
			pieces = append(pieces, piece{r.write(c.geometry.Filename, fmt.Sprint("_color", i+1), part), part.Parts[0].Color})
		}
	}
	r.converted[c] = pieces
	return pieces
}

// splitByColor returns meshes of one part each.
func splitByColor(mesh *meshes.Mesh) (split []*meshes.Mesh) {
	noColor := [4]float64{-1}
	byColor := map[[4]float64]*meshes.Mesh{}
	for _, part := range mesh.Parts {
		color := *cmp.Or(part.Color, &noColor)
		if byColor[color] == nil {
			byColor[color] = &meshes.Mesh{Vertices: mesh.Vertices, Parts: []meshes.Part{{Color: part.Color}}}
			split = append(split, byColor[color])
		}
		same := byColor[color]
		same.Triangles = append(same.Triangles, mesh.Triangles[part.Start:part.End]...)
		same.Parts[0].End = len(same.Triangles)
	}
	return split
}

// write adds an STL file named after the original, and returns its URI.
func (r *resources) write(original, suffix string, mesh *meshes.Mesh) string {
	base := path.Base(strings.ReplaceAll(original, `\`, "/"))
	word := plan.Word(strings.TrimSuffix(base, path.Ext(base)), "mesh") + suffix
	name := word
	for number := 2; r.taken[name]; number++ {
		name = fmt.Sprintf("%s_%d", word, number)
	}
	r.taken[name] = true
	var text bytes.Buffer
	_ = mesh.WriteSTL(&text, name) // a buffer takes everything
	file := "Resources/" + name + ".stl"
	r.files = append(r.files, plan.File{Path: file, Role: plan.Record, Data: text.Bytes()})
	return r.uri + "/" + file
}

func (r *resources) warnOfMissing() {
	switch len(r.missing) {
	case 0:
	case 1:
		r.job.Warnf("a mesh is not drawn: %v", r.missing[0])
	default:
		r.job.Warnf("%d meshes are not drawn; the first: %v", len(r.missing), r.missing[0])
	}
}
