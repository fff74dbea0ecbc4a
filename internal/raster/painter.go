package raster

import (
	"image"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// placed is a surface as the eye sees it.
type placed struct {
	*scene.Surface
	pose             spatial.Transform // into the eye's frame
	inverse, normals matrix            // the inverse of its linear part, and that transposed
	eye              vec               // in the surface's frame
	paint            vec               // linear
	coverage         uint8
}

func place(item *scene.Item, pose spatial.Transform) placed {
	// The axes may be stretched but stay square, so dividing each by its squared length gives the inverse transpose.
	var axes [3]spatial.Vec3
	for k := range axes {
		axis := pose.Rotation.Column(k)
		axes[k] = axis.Scale(1 / axis.Dot(axis))
	}
	normals, color := spatial.FromColumns(axes[0], axes[1], axes[2]), vecOf(spatial.Vec3(item.Color[:3]))
	return placed{
		Surface: item.Surface, pose: pose, inverse: matrixOf(normals.Transpose()), normals: matrixOf(normals),
		eye: vecOf(normals.Transpose().Apply(pose.Translation)).scale(-1), paint: color.times(color),
		// A translucent shape covers only some of each pixel's samples.
		coverage: [...]uint8{0b0001, 0b0001, 0b1001, 0b1011, opaque}[int(math.Round(4*min(item.Color[3], 1)))],
	}
}

// painter draws pictures of one stage, one at a time, and works in the eye's frame throughout.
type painter struct {
	items   []placed
	corners []vec
	samples target
	shadows shadowMap
	ground  ground
	sun, up vec
	picture *image.RGBA
}

func newPainter() *painter {
	p := &painter{samples: newTarget(2*width, 2*height), picture: image.NewRGBA(image.Rect(0, 0, width, height))}
	p.samples.faces = make([]face, len(p.samples.nearness))
	p.shadows.target = newTarget(shadowSamples, shadowSamples)
	return p
}

// paint returns a picture that is valid until the next call.
func (p *painter) paint(stage *scene.Stage, c camera, worldFromBody []spatial.Transform) *image.RGBA {
	eyeFromWorld := c.worldFromEye.Inverse()
	sun := eyeFromWorld.Rotation.Apply(spatial.Vec3{-0.1, -0.55, 0.85}.Unit())
	p.sun, p.up = vecOf(sun), vecOf(eyeFromWorld.Rotation.Column(2))
	p.items = p.items[:0]
	for i := range stage.Items {
		if item := &stage.Items[i]; !item.Collision && item.Color[3] > 0 {
			p.items = append(p.items, place(item, eyeFromWorld.Mul(item.Place(worldFromBody))))
		}
	}
	p.ground.lay(stage, c)
	p.shadows.aim(p.items, sun, c.distance)
	p.castShadows()
	p.findFaces(c.distance / 20)
	for y := range height {
		upper, lower := p.samples.used[2*y], p.samples.used[2*y+1]
		first, end := min(upper.first, lower.first)/2, (max(upper.end, lower.end)+1)/2
		for x := range width {
			var color vec
			if x >= first && x < end {
				color = p.pixel(x, y)
			} else {
				color = p.groundColor(x, y)
			}
			pixel := p.picture.Pix[4*(y*width+x):][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = uint8(255*color.x+0.5), uint8(255*color.y+0.5), uint8(255*color.z+0.5), 255
		}
	}
	return p.picture
}

// findFaces finds the nearest triangle at every sample.
func (p *painter) findFaces(near float64) {
	p.samples.clear()
	for i := range p.items {
		item := &p.items[i]
		v := p.transform(item.Positions, item.pose)
		if slices.ContainsFunc(v, func(v vec) bool { return v.z < near }) {
			p.fillClipped(i, v, near)
			continue
		}
		for k := range v {
			v[k] = project(v[k])
		}
		for k, t := range item.Triangles {
			p.samples.fill(v[t[0]], v[t[1]], v[t[2]], face{int32(i), int32(k)}, item.coverage)
		}
	}
}

// fillClipped draws an item that reaches behind the eye.
func (p *painter) fillClipped(item int, v []vec, near float64) {
	for k, t := range p.items[item].Triangles {
		polygon := clipNear([3]vec{v[t[0]], v[t[1]], v[t[2]]}, near)
		for n := range polygon {
			if polygon[n] = project(polygon[n]); n >= 2 {
				p.samples.fill(polygon[0], polygon[n-1], polygon[n], face{int32(item), int32(k)}, p.items[item].coverage)
			}
		}
	}
}

// transform returns points that are valid until the next call.
func (p *painter) transform(points []spatial.Vec3, by spatial.Transform) []vec {
	p.corners = slices.Grow(p.corners[:0], len(points))[:len(points)]
	axes, origin := matrixOf(by.Rotation), vecOf(by.Translation)
	for i := range points {
		p.corners[i] = axes.apply(vec{points[i][0], points[i][1], points[i][2]}).add(origin)
	}
	return p.corners
}

// pixel averages four samples. Neighbours on one triangle are lit once.
func (p *painter) pixel(x, y int) vec {
	var sum, color vec
	last, uncovered := face{-1, -1}, 0
	for k := range 4 {
		sx, sy := 2*x+k&1, 2*y+k>>1
		i := sy*p.samples.width + sx
		nearness, through := float64(p.samples.nearness[i]), ray(float64(sx), float64(sy))
		if nearness == 0 || p.ground.hides(through, nearness) {
			uncovered++
			continue
		}
		if f := p.samples.faces[i]; f != last {
			last, color = f, p.light(f, through.scale(1/nearness))
		}
		sum = sum.add(color)
	}
	if uncovered > 0 {
		sum = sum.add(p.groundColor(x, y).scale(float64(uncovered)))
	}
	return sum.scale(0.25)
}
