package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/scene"
)

// ground is a disc with a grid, which fades into the backdrop. It is not made of
// triangles: each pixel's ray is intersected with it, once for each place of the camera.
type ground struct {
	camera       camera
	axes         matrix // the ground's, in the eye's frame
	eye, center  vec    // in the ground's frame
	radius, step float64
	solid        bool
	spots        []spot // by pixel
}

// spot is the ground behind one pixel.
type spot struct{ depth, ink, presence float32 }

func (g *ground) lay(stage *scene.Stage, c camera) {
	if g.spots == nil {
		g.spots = make([]spot, width*height)
	} else if c == g.camera {
		return
	}
	groundFromWorld := stage.Ground.Inverse()
	groundFromEye := groundFromWorld.Mul(c.worldFromEye)
	g.camera, g.axes, g.step = c, matrixOf(groundFromEye.Rotation), stage.GridStep
	g.eye, g.center = vecOf(groundFromEye.Translation), vecOf(groundFromWorld.Apply(c.target))
	g.radius, g.solid = 1.5*c.distance+4*math.Abs(g.center.z), stage.Solid && g.eye.z > 0
	for y := range height {
		for x := range width {
			g.spots[y*width+x] = g.spotAt(pixelRay(x, y))
		}
	}
}

func pixelRay(x, y int) vec { return ray(float64(2*x)+0.5, float64(2*y)+0.5) }

func (g *ground) spotAt(through vec) spot {
	along := g.axes.apply(through)
	if along.z >= 0 || g.eye.z <= 0 {
		return spot{}
	}
	perHeight := -1 / along.z
	depth := g.eye.z * perHeight
	at := g.eye.add(along.scale(depth))
	presence := smoothstep((g.radius - math.Sqrt(square(at.x-g.center.x)+square(at.y-g.center.y))) / (0.85 * g.radius))
	if presence == 0 {
		return spot{}
	}
	// How far each coordinate moves from one pixel to the next, in steps of the grid.
	perStep := 1 / g.step
	dx, dy := g.axes.x.add(g.axes.z.scale(along.x*perHeight)), g.axes.y.add(g.axes.z.scale(along.y*perHeight))
	pixel := 2 / focal * depth * perStep
	ink := gridLine(at.x*perStep, pixel*(math.Abs(dx.x)+math.Abs(dx.y)))
	ink += positive(gridLine(at.y*perStep, pixel*(math.Abs(dy.x)+math.Abs(dy.y))) - ink)
	return spot{float32(depth), float32(ink), float32(presence)}
}

// gridLine is the ink of lines at whole numbers, one pixel wide. Every fifth is stronger; all fade where they crowd.
func gridLine(at, pixel float64) float64 {
	nearest := math.Floor(at + 0.5)
	switch off := math.Abs(at - nearest); {
	case off >= pixel:
		return 0
	case int64(nearest)%5 == 0:
		return 0.5 * (1 - off/pixel) * smoothstep((0.5-pixel)/0.3)
	default:
		return 0.22 * (1 - off/pixel) * smoothstep((0.3-pixel)/0.26)
	}
}

// hides reports whether the ground is in front of what a ray meets.
func (g *ground) hides(through vec, nearness float64) bool {
	return g.solid && -g.axes.z.dot(through) > 1.0001*nearness*g.eye.z
}

// groundColor returns the colour of a pixel that nothing covers.
func (p *painter) groundColor(x, y int) vec {
	backdrop, s := vec{0.945, 0.953, 0.965}, p.ground.spots[y*width+x]
	if s.presence == 0 {
		return backdrop
	}
	color := vec{0.875, 0.89, 0.912}.mix(vec{0.55, 0.59, 0.66}, float64(s.ink))
	if shade := p.shadows.shade(pixelRay(x, y).scale(float64(s.depth)), widestBlur); shade > 0 {
		color = color.times(white.mix(vec{0.72, 0.74, 0.78}, shade))
	}
	return backdrop.mix(color, float64(s.presence))
}
