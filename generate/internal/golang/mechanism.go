package golang

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// mechanism is a job's robot as its records hold it, which is so that a run
// needs no file: inertia that the preset estimates is filled in, and collision
// meshes are replaced by their hulls.
type mechanism struct {
	job   *plan.Job
	robot *urdf.Robot
	tree  *tree.Tree
	hulls []hull
}

// hull is a collision mesh, scaled, with the corners that can touch the ground.
type hull struct {
	File     string
	Original string
	*meshes.Mesh
}

// embedded marks a geometry whose file is one of the hulls.
var embedded = new(urdf.Source)

func newMechanism(job *plan.Job) (*mechanism, error) {
	t, err := tree.Build(job.Robot, tree.Options{Mobile: !job.Stationary})
	if err != nil {
		return nil, err
	}
	library := meshes.NewLibrary(job.Robot)
	var estimates []urdf.Problem
	if job.Preset == string(sim.Realistic) {
		if t, estimates, err = preset.Realistic.FillInertia(t, library); err != nil {
			return nil, err
		}
	}
	m := &mechanism{job: job, robot: t.Robot.Clone(), tree: t}
	m.warn(estimates)
	return m, m.embedHulls(library)
}

// embedHulls serves a mobile robot too, since a user may set a stationary one free.
func (m *mechanism) embedHulls(library *meshes.Library) error {
	mobile, err := tree.Build(m.tree.Robot, tree.Options{Mobile: true})
	if err != nil {
		return err
	}
	shapes, warnings := preset.Shapes(mobile, library)
	m.warn(warnings)
	replacements, taken := map[urdf.Geometry]urdf.Geometry{}, map[string]bool{}
	for _, shape := range shapes {
		if _, done := replacements[shape.Geometry]; !done && shape.Geometry.Kind == urdf.Mesh {
			h := hull{freeName(shape.Geometry.Filename, taken), shape.Geometry.Filename, hullOf(shape.Hull)}
			m.hulls, replacements[shape.Geometry] = append(m.hulls, h), urdf.Geometry{Kind: urdf.Mesh, Filename: h.File, Source: embedded}
		}
	}
	for _, link := range m.robot.Links {
		for i, shape := range link.Collisions {
			link.Collisions[i].Geometry = cmp.Or(replacements[shape.Geometry], shape.Geometry)
		}
	}
	return nil
}

func (m *mechanism) warn(problems []urdf.Problem) {
	for _, problem := range problems {
		m.job.Warnf("%s", problem.String())
	}
}

// freeName names an OBJ file after the original, and takes that name.
func freeName(original string, taken map[string]bool) string {
	base := path.Base(strings.ReplaceAll(original, `\`, "/"))
	word := plan.Word(strings.TrimSuffix(base, path.Ext(base)), "mesh")
	name := word
	for number := 2; taken[name]; number++ {
		name = fmt.Sprintf("%s_%d", word, number)
	}
	taken[name] = true
	return name + ".obj"
}

func hullOf(corners []spatial.Vec3) *meshes.Mesh {
	h := (&meshes.Mesh{Vertices: corners}).Hull()
	if len(h.Triangles) == 0 { // a line, which a file can hold only as a triangle
		a, b := h.Vertices[0], h.Vertices[len(h.Vertices)-1]
		h.Vertices, h.Triangles = append(h.Vertices[:1], b, a.Add(b).Scale(0.5)), [][3]int32{{0, 1, 2}}
	}
	return h
}

// tryToStart warns now of what would keep the package's run from starting.
func (m *mechanism) tryToStart() {
	options := sim.Options{Preset: sim.Preset(m.job.Preset), Contact: sim.NoContact}
	if _, err := sim.New((*kinematics.Model)(tree.NewHandle(m.tree)), options); err != nil {
		first, _, _ := strings.Cut(err.Error(), "\n")
		if !m.job.Stationary && !m.tree.RootIsWorld {
			first += "; for a robot that is bolted down, pass -s"
		}
		m.job.Warnf("the run cannot start, so its test will fail: %s", first)
	}
}
