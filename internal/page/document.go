package page

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// document is what the page is told. The types in web/data.js are its other half.
type document struct {
	Bodies  []body         `json:"bodies"`
	Links   []link         `json:"links"`
	Meshes  []mesh         `json:"meshes"`
	Items   []item         `json:"items"`
	Marks   map[string]int `json:"marks"`
	Stage   stage          `json:"stage"`
	Start   []float64      `json:"start"`
	Run     *run           `json:"run,omitempty"`
	Sliders []slider       `json:"sliders,omitempty"`

	block     block
	meshIndex map[*scene.Surface]int
}

type body struct {
	Kind       string      `json:"kind"`
	Parent     int         `json:"parent"`
	Pose       [16]float64 `json:"pose"`
	Q          int         `json:"q"`
	Multiplier float64     `json:"multiplier"`
	Offset     float64     `json:"offset"`
}

type link struct {
	Name   string       `json:"name"`
	Body   int          `json:"body"`
	Pose   [16]float64  `json:"pose"`
	Mass   float64      `json:"mass"`
	Center spatial.Vec3 `json:"centre"`
}

type mesh struct {
	Positions span         `json:"positions"`
	Normals   span         `json:"normals"`
	Indices   span         `json:"indices"`
	Center    spatial.Vec3 `json:"centre"`
	Radius    float64      `json:"radius"`
}

type item struct {
	Mesh      int         `json:"mesh"`
	Body      int         `json:"body"`
	Pose      [16]float64 `json:"pose"`
	Color     [4]float64  `json:"colour"`
	Collision bool        `json:"collision,omitempty"`
	Ends      []anchor    `json:"ends,omitempty"`
}

type anchor struct {
	Body  int          `json:"body"`
	Point spatial.Vec3 `json:"point"`
}

type stage struct {
	Ground   [16]float64    `json:"ground"`
	Solid    bool           `json:"solid"`
	Whole    []spatial.Vec3 `json:"whole"`
	Close    []spatial.Vec3 `json:"close"`
	Follow   bool           `json:"follow"`
	Size     float64        `json:"size"`
	GridStep float64        `json:"gridStep"`
	Force    float64        `json:"force"`
}

// newDocument describes a scene, framed for a motion.
func newDocument(s *scene.Scene, samples []scene.Sample) *document {
	st := s.Stage(samples)
	d := &document{
		Items:     []item{},
		Stage:     stage{st.Ground.Matrix(), st.Solid, st.Whole, st.Close, st.Follow, st.Size, st.GridStep, st.Force},
		Start:     append([]float64{}, samples[0].Q...),
		meshIndex: map[*scene.Surface]int{},
	}
	kinds := [...]string{tree.World: "world", tree.Hinge: "hinge", tree.Slide: "slide", tree.Ball: "ball"}
	for _, b := range s.Tree.Bodies {
		d.Bodies = append(d.Bodies, body{kinds[b.Kind], b.Parent, b.ParentFromJoint.Matrix(), b.Q, b.Multiplier, b.Offset})
	}
	for i, f := range s.Tree.Frames {
		inertial := s.Tree.Robot.Links[i].Inertial
		d.Links = append(d.Links, link{printable.Text(f.Name), f.Body, f.BodyFromFrame.Matrix(), inertial.Mass, inertial.Origin.XYZ})
	}
	for _, i := range st.Items {
		var ends []anchor
		for _, end := range i.Ends {
			ends = append(ends, anchor(end))
		}
		d.Items = append(d.Items, item{d.addMesh(i.Surface), i.Body, i.Pose.Matrix(), i.Color, i.Collision, ends})
	}
	mark := func(m *meshes.Mesh) int { return d.addMesh(scene.Shade(m)[0]) }
	d.Marks = map[string]int{"rod": mark(meshes.Cylinder(1, 1)), "cone": mark(meshes.Cone(1, 0, 1)), "ball": mark(meshes.Sphere(1))}
	return d
}

// addMesh stores a surface once, and returns its index.
func (d *document) addMesh(s *scene.Surface) int {
	if index, known := d.meshIndex[s]; known {
		return index
	}
	var positions []float32
	var normals []int8
	var indices []int32
	for i, n := range s.Normals {
		positions = appendSingles(positions, s.Positions[i][:])
		normals = append(normals, int8(math.Round(127*n[0])), int8(math.Round(127*n[1])), int8(math.Round(127*n[2])), 0)
	}
	for _, triangle := range s.Triangles {
		indices = append(indices, triangle[:]...)
	}
	center, radius := scene.Enclose(s.Positions)
	d.meshIndex[s] = len(d.Meshes)
	d.Meshes = append(d.Meshes, mesh{appendTo(&d.block, positions), appendTo(&d.block, normals), appendTo(&d.block, indices), center, radius})
	return d.meshIndex[s]
}
