package preset

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// The realistic ground.
const (
	restDepth       = 1e-4 // m, of a robot's whole weight on one point
	dampingRatio    = 3    // of the robot on that point
	stiffestFactor  = 1e3  // caps a file's stiffness, which is often 1e12 for "rigid"
	defaultFriction = 0.8
	mostHullPoints  = 256
)

// Point returns a contact point at a place in a link.
func Point(t *tree.Tree, frame int, at spatial.Vec3) contacts.Shape {
	shape := contacts.Shape{Origin: urdf.Origin{XYZ: at}, Geometry: urdf.Geometry{Kind: urdf.Sphere}}
	if collisions := t.Robot.Links[frame].Collisions; len(collisions) > 0 {
		shape.Surface = collisions[0].Surface
	}
	return fixed(t, frame, shape)
}

func fixed(t *tree.Tree, frame int, shape contacts.Shape) contacts.Shape {
	shape.Frame, shape.Body = frame, t.Frames[frame].Body
	shape.Fix(t.Frames[frame].BodyFromFrame)
	return shape
}

// Leaves returns a contact point at the origin of each leaf link that can move.
func Leaves(t *tree.Tree) (shapes []contacts.Shape) {
	for i, frame := range t.Frames {
		if frame.Leaf && frame.Body != 0 {
			shapes = append(shapes, Point(t, i, spatial.Vec3{}))
		}
	}
	return shapes
}

// Shapes returns every collision shape that can move; for a robot that has
// none, its [Leaves]. A link's origin stands in for a mesh that cannot be read.
func Shapes(t *tree.Tree, library *meshes.Library) (shapes []contacts.Shape, warnings []urdf.Problem) {
	tops, hasShapes := Tops(t), map[int]bool{}
	hulls := map[urdf.Geometry][]spatial.Vec3{}
	unread := 0
	for i := range t.Frames {
		link := &t.Robot.Links[i]
		if t.Frames[i].Body == 0 {
			continue
		}
		for _, c := range link.Collisions {
			shape := contacts.Shape{Origin: c.Origin, Geometry: c.Geometry, Surface: c.Surface}
			if c.Geometry.Kind == urdf.Mesh && hulls[c.Geometry] == nil {
				mesh, err := library.Mesh(c.Geometry)
				if err == nil {
					hulls[c.Geometry] = storeOf(t).hull(c.Geometry, mesh)
				} else if unread++; unread == 1 {
					warnings = append(warnings, problem(link, "%v", err))
				}
			}
			if shape.Hull = hulls[c.Geometry]; c.Geometry.Kind == urdf.Mesh && len(shape.Hull) == 0 {
				shape.Origin, shape.Geometry = urdf.Origin{}, urdf.Geometry{Kind: urdf.Sphere}
			}
			shapes = append(shapes, fixed(t, i, shape))
			hasShapes[tops[t.Frames[i].Body]] = true
		}
	}
	if unread > 0 {
		warnings[0].Remedy = "the link touches the ground with its origin instead"
	}
	if unread > 1 {
		warnings[0].Remedy += fmt.Sprintf(", and likewise for %d more collision meshes", unread-1)
	}
	for _, leaf := range Leaves(t) {
		if !hasShapes[tops[leaf.Body]] {
			shapes = append(shapes, leaf)
		}
	}
	return shapes, warnings
}

// Spheres returns the collision spheres that can move.
func Spheres(t *tree.Tree) (shapes []contacts.Shape) {
	for i, frame := range t.Frames {
		for _, c := range t.Robot.Links[i].Collisions {
			if frame.Body != 0 && c.Geometry.Kind == urdf.Sphere && c.Geometry.Radius > 0 {
				shapes = append(shapes, fixed(t, i, contacts.Shape{Origin: c.Origin, Geometry: c.Geometry, Surface: c.Surface}))
			}
		}
	}
	return shapes
}

func problem(link *urdf.Link, format string, args ...any) urdf.Problem {
	return urdf.Problem{
		File: link.File, Line: link.Line,
		Element: fmt.Sprintf("link %q", link.Name), Cause: fmt.Sprintf(format, args...),
	}
}

// Tops returns, by body, its ancestor that hangs on the world. Bodies with the
// same one are one robot.
func Tops(t *tree.Tree) []int {
	tops := make([]int, len(t.Bodies))
	for i := 1; i < len(tops); i++ {
		if tops[i] = tops[t.Bodies[i].Parent]; tops[i] == 0 {
			tops[i] = i
		}
	}
	return tops
}

// robotMasses returns, by body, the mass of the robot it belongs to.
func robotMasses(t *tree.Tree) []float64 {
	tops, masses := Tops(t), make([]float64, len(t.Bodies))
	for i, b := range t.Bodies {
		masses[tops[i]] += b.Inertia.Mass
	}
	for i := range masses {
		masses[i] = masses[tops[i]]
	}
	return masses
}

// SetLaws gives each shape its material.
func (p Preset) SetLaws(t *tree.Tree, shapes []contacts.Shape) {
	masses := robotMasses(t)
	for i := range shapes {
		shape := &shapes[i]
		if p == Classic {
			shape.Law = contacts.Law{Stiffness: 1e6, Exponent: 1.5, Damping: 1000, Friction: 0.4}
			continue
		}
		mass, file := masses[shape.Body], shape.Surface
		law := contacts.Law{Stiffness: mass * Gravity / restDepth, Exponent: 1, Friction: or(file.Friction, defaultFriction)}
		if given := or(file.Stiffness, 0); given > 0 {
			law.Stiffness = min(given, stiffestFactor*law.Stiffness)
		}
		// A file's damping is meant for another solver, and is usually far too small.
		law.Damping = max(or(file.Damping, 0), 2*dampingRatio*math.Sqrt(law.Stiffness*mass))
		law.Restitution = or(file.Restitution, 0)
		shape.Law = law
	}
}

func or(given *float64, otherwise float64) float64 {
	if given != nil {
		return *given
	}
	return otherwise
}

// RestLifts returns, for each robot by its entry in [Tops], how far it must move
// from the pose q along the ground's normal for its contacts to carry it. load
// is the part of gravity that presses it down, in m/s².
func RestLifts(t *tree.Tree, q []float64, shapes []contacts.Shape, normal spatial.Vec3, load float64) map[int]float64 {
	type point struct {
		gap float64
		law contacts.Law
	}
	poses := make([]spatial.Transform, len(t.Bodies))
	plain.Poses(poses, t, q)
	tops, masses, points := Tops(t), robotMasses(t), map[int][]point{}
	for i := range shapes {
		shape, top := &shapes[i], tops[shapes[i].Body]
		shape.Gaps(&poses[shape.Body], normal, math.Inf(1), func(gap float64) { points[top] = append(points[top], point{gap, shape.Law}) })
	}
	lifts := make(map[int]float64, len(points))
	for top, touching := range points {
		weight, low, high := masses[top]*max(load, 0), math.Inf(-1), math.Inf(-1)
		for _, p := range touching {
			high = max(high, -p.gap)
			if p.law.Stiffness > 0 {
				low = max(low, -p.gap-math.Pow(weight/p.law.Stiffness, 1/p.law.Exponent))
			}
		}
		for middle := (low + high) / 2; low < middle && middle < high && high-low > 1e-15; middle = (low + high) / 2 {
			force := 0.0
			for _, p := range touching {
				if depth := -p.gap - middle; depth > 0 {
					force += p.law.Spring(depth)
				}
			}
			if force > weight {
				low = middle
			} else {
				high = middle
			}
		}
		lifts[top] = high
	}
	return lifts
}
