// Package scene holds what the page and the GIF both need: the shapes of a robot
// and its surroundings, a film of its motion, and where to point the camera.
// It knows nothing of how the motion came about.
package scene

import (
	"fmt"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options add surroundings to a robot.
type Options struct {
	Shapes []Shape
	Ground *Plane // nil: a level floor is drawn below the lowest point of the motion
}

// Plane is a ground, which may be sloped.
type Plane struct{ Point, Normal spatial.Vec3 }

// Shape is a mesh that is drawn but takes no part in the motion.
type Shape struct {
	Mesh   *meshes.Mesh
	Color  *[4]float64 // where the mesh has none of its own; nil is grey
	Link   string      // what it is fixed to; the empty name is the world
	Origin urdf.Origin // in that link

	// Stretched makes a spring or a rod: the mesh's extent along z then always
	// reaches from Origin.XYZ to ToPoint in the link ToLink.
	Stretched bool
	ToLink    string
	ToPoint   spatial.Vec3
}

// Scene is read-only once made, and may serve several recorders.
type Scene struct {
	Tree     *tree.Tree
	Items    []Item
	Warnings []string // about meshes that could not be read
	Notes    []string // the same in short, and without this computer's paths

	ground   *Plane
	surfaces map[*meshes.Mesh][]*Surface
}

// Item is one copy of a surface. Its transforms may stretch their axes.
type Item struct {
	Surface   *Surface
	Color     [4]float64
	Collision bool // shown only on request

	Body int
	Pose spatial.Transform // in the body; if there are Ends, in the frame that [Between] gives them
	Ends []Anchor          // none or two
}

// Anchor is a point fixed in a body.
type Anchor struct {
	Body  int
	Point spatial.Vec3
}

var grey = [4]float64{0.72, 0.75, 0.79, 1}

// New reads the meshes of a robot. It fails only if a shape names no link.
func New(t *tree.Tree, o Options) (*Scene, error) {
	s := &Scene{Tree: t, ground: o.Ground, surfaces: map[*meshes.Mesh][]*Surface{}}
	s.addRobot()
	for _, shape := range o.Shapes {
		if err := s.addShape(shape); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Scene) addShape(shape Shape) error {
	from, err := s.frame(shape.Link)
	if err != nil {
		return err
	}
	item := Item{Body: from.Body, Pose: from.BodyFromFrame.Mul(shape.Origin.Transform()), Color: orGrey(shape.Color)}
	if shape.Stretched {
		to, err := s.frame(shape.ToLink)
		if err != nil {
			return err
		}
		item.Ends = []Anchor{{from.Body, item.Pose.Translation}, {to.Body, to.BodyFromFrame.Apply(shape.ToPoint)}}
		low, high := shape.Mesh.Bounds()
		item.Pose = scaling(1, 1, 1/max(high[2]-low[2], thinnest)).Mul(spatial.Translation(spatial.Vec3{0, 0, -(low[2] + high[2]) / 2}))
	}
	s.add(shape.Mesh, item)
	return nil
}

func (s *Scene) frame(link string) (tree.Frame, error) {
	if link == "" {
		return tree.Frame{BodyFromFrame: spatial.Identity()}, nil
	}
	if i, ok := s.Tree.FrameIndex(link); ok {
		return s.Tree.Frames[i], nil
	}
	var names []string
	for _, f := range s.Tree.Frames {
		names = append(names, f.Name)
	}
	return tree.Frame{}, fmt.Errorf("a shape is fixed to link %q, which robot %q does not have%s", link, s.Tree.Robot.Name, suggest.Hint(link, names))
}

// add places each part of a mesh like the item. A part's own colour wins, but
// for collision shapes.
func (s *Scene) add(mesh *meshes.Mesh, like Item) {
	surfaces, known := s.surfaces[mesh]
	if !known {
		surfaces = Shade(mesh)
		s.surfaces[mesh] = surfaces
	}
	for _, surface := range surfaces {
		item := like
		item.Surface = surface
		if surface.color != nil && !item.Collision {
			item.Color = *surface.color
		}
		s.Items = append(s.Items, item)
	}
}

func orGrey(color *[4]float64) [4]float64 {
	if color == nil {
		return grey
	}
	return *color
}

// Poses returns the pose of every body at the position q.
func (s *Scene) Poses(q []float64) []spatial.Transform {
	worldFromBody := make([]spatial.Transform, len(s.Tree.Bodies))
	plain.Poses(worldFromBody, s.Tree, q)
	return worldFromBody
}

// Center returns the centre of mass of all that moves, or the origin if that has no mass.
func (s *Scene) Center(worldFromBody []spatial.Transform) spatial.Vec3 {
	var all spatial.Inertia
	for i := 1; i < len(worldFromBody); i++ {
		all = all.Add(worldFromBody[i].ApplyInertia(s.Tree.Bodies[i].Inertia))
	}
	return all.Center
}

// Place returns what takes the item's surface into the world.
func (item *Item) Place(worldFromBody []spatial.Transform) spatial.Transform {
	if item.Ends == nil {
		return worldFromBody[item.Body].Mul(item.Pose)
	}
	a, b := item.Ends[0], item.Ends[1]
	return Between(worldFromBody[a.Body].Apply(a.Point), worldFromBody[b.Body].Apply(b.Point), 1).Mul(item.Pose)
}

// thinnest keeps a flat shape's transform invertible, m.
const thinnest = 1e-6

func scaling(x, y, z float64) spatial.Transform {
	size := func(s float64) float64 { return max(s, -s, thinnest) }
	return spatial.Transform{Rotation: spatial.Diagonal(size(x), size(y), size(z))}
}

// Between maps z from −½ to ½ onto the line between two points, and scales x and y by width.
func Between(from, to spatial.Vec3, width float64) spatial.Transform {
	z := to.Sub(from)
	if !(z.Norm() > thinnest) {
		z = spatial.Vec3{0, 0, thinnest}
	}
	// A coil should not spin as its direction changes, so one reference serves nearly all directions.
	reference := spatial.Vec3{0, 1, 0}
	if along := z.Unit()[1]; max(along, -along) >= 0.99 {
		reference = spatial.Vec3{0, 0, 1}
	}
	x := reference.Cross(z).Unit()
	return spatial.Transform{
		Rotation:    spatial.FromColumns(x.Scale(width), z.Cross(x).Unit().Scale(width), z),
		Translation: from.Add(to).Scale(0.5),
	}
}
