package engine

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Stage 2 narrows down from bodies to shapes to points. For each, a kernel gives a
// clearance, which is negative in the lanes where it could reach the ground within the step.

// generosity, in m or rad, is taken off clearances, so that rounding cannot hide a touch.
// Whether that was seen would otherwise depend on the other lanes.
const generosity = 1e-9

// terrain is the ground as a body sees it.
type terrain struct {
	normal symbolic.Vec3
	height expr // of the body's origin
	reach  expr // how far the body could travel in the step
}

func (m memory) terrain() terrain {
	return terrain{m.vector(bodyNormal), m.load(bodyHeight), m.load(bodyReach)}
}

func (g terrain) clearance(point symbolic.Vec3) expr {
	return symbolic.AddDot(g.height.Sub(g.reach).Sub(kernel.Const(generosity)), g.normal[:], point[:])
}

func (g terrain) boxClearance(box contacts.Bounds) expr {
	lowest := g.clearance(symbolic.ConstVec3(box.Center))
	for k, half := range box.Half {
		lowest = lowest.Sub(g.normal[k].Abs().Scale(half))
	}
	return lowest
}

// locateGround stores where the ground is for each body that has shapes.
func (t *tracer) locateGround(x []symbolic.Placement, v []expr) {
	normals, heights := make([]symbolic.Vec3, len(x)), make([]expr, len(x))
	normals[0] = t.copy.vector(t.normal.Start)
	for i := 1; i < len(x); i++ {
		parent := t.tree.Bodies[i].Parent
		normals[i] = x[i].ToBody(normals[parent])
		heights[i] = symbolic.AddDot(heights[parent], normals[parent][:], x[i].Translation[:])
	}
	velocities := symbolic.Velocities(t.tree, x, v)
	for _, g := range t.ground {
		slots, n, velocity := t.work.at(g.slots), normals[g.body], velocities[g.body]
		const surprise = 100 // m/s², a change of speed to allow for within the step
		spin := velocity.Angular[0].Abs().Add(velocity.Angular[1].Abs()).Add(velocity.Angular[2].Abs())
		speed := n.Dot(velocity.Linear).Abs().Add(t.h.Scale(surprise)).Add(spin.Scale(g.bounds.Center.Norm() + g.bounds.Half.Norm()))
		seen := terrain{n, heights[g.body], t.h.Scale(2).Mul(speed)}
		slots.store(bodyNormal, n[0], n[1], n[2], seen.height, seen.reach, seen.boxClearance(g.bounds))
		slots.storeSix(bodyGuess, velocity.Angular, velocity.Linear)
	}
}

// compileNear makes the kernels for shapes and points. Their arguments are the slots of
// the body, and room for the results.
func (p *Program) compileNear() (all []*kernel.Program) {
	compile := func(trace func(terrain) []expr) *kernel.Program {
		g := kernel.NewGraph()
		results := trace(memory{graph: g}.terrain())
		memory{graph: g, arg: 1}.store(0, results...)
		p.mostNearResults = max(p.mostNearResults, len(results))
		all = append(all, kernel.Compile(g, p.backend))
		return all[len(all)-1]
	}
	for i := range p.ground {
		if g := &p.ground[i]; len(g.shapes) > 1 {
			g.shapesKernel = compile(func(seen terrain) (clearances []expr) {
				for _, shape := range g.shapes {
					clearances = append(clearances, seen.boxClearance(p.spec.Shapes[shape].Bounds))
				}
				return clearances
			})
		}
	}
	byOutline := map[string]*kernel.Program{}
	for i := range p.spec.Shapes {
		shape := &p.spec.Shapes[i]
		outline := string(appendOutline(nil, shape))
		if byOutline[outline] == nil {
			byOutline[outline] = compile(func(seen terrain) []expr { return seen.pointResults(shape) })
		}
		p.pointsKernels = append(p.pointsKernels, byOutline[outline])
	}
	return all
}

// pointResults lists the clearance of each point, and for a round shape then their places.
func (g terrain) pointResults(shape *contacts.Shape) []expr {
	results := make([]expr, shape.Count())
	for k, point := range tracePoints(shape, g.normal) {
		if results[k] = g.clearance(point); shape.Round() {
			results = append(results, point[:]...)
		}
	}
	return results
}

// tracePoints is [contacts.Shape.Points].
func tracePoints(shape *contacts.Shape, normal symbolic.Vec3) (points []symbolic.Vec3) {
	radius := kernel.Const(shape.Geometry.Radius)
	offsets := []symbolic.Vec3{{}}
	if shape.Geometry.Kind == urdf.Cylinder {
		x, y := symbolic.ConstVec3(shape.Axes.Column(0)), symbolic.ConstVec3(shape.Axes.Column(1))
		c, d := normal.Dot(x).Neg(), normal.Dot(y).Neg()
		tilt := c.Mul(c).Add(d.Mul(d)).Sqrt()
		tilted, scale := kernel.Const(contacts.LevelTilt).Less(tilt), radius.Div(tilt)
		c, d = kernel.Select(tilted, c.Mul(scale), radius), kernel.Select(tilted, d.Mul(scale), zero)
		down, side := x.Scale(c).Add(y.Scale(d)), y.Scale(c).Sub(x.Scale(d)).Scale(kernel.Const(math.Sqrt(0.75)))
		back := down.Scale(kernel.Const(-0.5))
		offsets = []symbolic.Vec3{down, back.Add(side), back.Sub(side)}
	} else if shape.Round() {
		offsets[0] = normal.Scale(radius).Neg()
	}
	for _, center := range shape.Centers {
		for _, offset := range offsets {
			points = append(points, symbolic.ConstVec3(center).Add(offset))
		}
	}
	return points
}
