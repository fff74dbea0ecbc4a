package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// ground is a disc with a grid, which fades into the backdrop. It is not made of
// triangles: each ray is intersected with it.
type ground struct {
	x, y, normal spatial.Vec3 // its axes in the eye's frame
	eye, center  spatial.Vec3 // in the ground's frame
	radius, step float64
	solid        bool
}

func newGround(stage *scene.Stage, c camera) ground {
	groundFromWorld := stage.Ground.Inverse()
	axes := c.worldFromEye.Rotation.Transpose().Mul(stage.Ground.Rotation)
	g := ground{
		x: axes.Column(0), y: axes.Column(1), normal: axes.Column(2),
		eye: groundFromWorld.Apply(c.worldFromEye.Translation), center: groundFromWorld.Apply(c.target), step: stage.GridStep,
	}
	g.radius, g.solid = 1.5*c.distance+4*math.Abs(g.center[2]), stage.Solid && g.eye[2] > 0
	return g
}

// hides reports whether the ground is in front of what a sample holds.
func (g *ground) hides(x, y int, nearness float64) bool {
	return g.solid && -g.normal.Dot(ray(float64(x), float64(y))) > 1.0001*nearness*g.eye[2]
}

// groundColor returns the colour of a pixel that nothing covers.
func (p *painter) groundColor(px, py int) spatial.Vec3 {
	backdrop := spatial.Vec3{0.945, 0.953, 0.965}
	g := &p.ground
	rx, ry := float64(2*px+1-width)/focal, float64(2*py+1-height)/focal
	descent := -(g.normal[0]*rx + g.normal[1]*ry + g.normal[2])
	if descent <= 0 || g.eye[2] <= 0 {
		return backdrop
	}
	perDescent := 1 / descent
	depth := g.eye[2] * perDescent
	alongX, alongY := g.x[0]*rx+g.x[1]*ry+g.x[2], g.y[0]*rx+g.y[1]*ry+g.y[2]
	x, y := g.eye[0]+depth*alongX, g.eye[1]+depth*alongY
	fade := smoothstep(0.15*g.radius, g.radius, math.Sqrt(square(x-g.center[0])+square(y-g.center[1])))
	if fade == 1 {
		return backdrop
	}
	// line is the ink of the lines across one axis, from how far that coordinate moves in a pixel.
	line := func(at, along float64, axis *spatial.Vec3) float64 {
		pixel := 2 / focal * depth * (math.Abs(axis[0]+along*g.normal[0]*perDescent) + math.Abs(axis[1]+along*g.normal[1]*perDescent))
		nearest := math.Floor(at/g.step + 0.5)
		off := math.Abs(at - nearest*g.step)
		if off >= pixel {
			return 0
		} else if int64(nearest)%5 == 0 {
			return 0.5 * (1 - off/pixel) * (1 - smoothstep(0.2, 0.5, pixel/g.step))
		}
		return 0.22 * (1 - off/pixel) * (1 - smoothstep(0.04, 0.3, pixel/g.step))
	}
	ink := max(line(x, alongX, &g.x), line(y, alongY, &g.y))
	shade := 1 - p.sunlit(spatial.Vec3{depth * rx, depth * ry, depth}, 5)
	tone := func(paper, pen, dimming, backdrop float64) float64 {
		color := (paper + ink*(pen-paper)) * (1 - shade*dimming)
		return color + fade*(backdrop-color)
	}
	return spatial.Vec3{tone(0.875, 0.55, 0.28, backdrop[0]), tone(0.89, 0.59, 0.26, backdrop[1]), tone(0.912, 0.66, 0.22, backdrop[2])}
}
