package raster

import (
	"image"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/spatial"
)

const shadowSamples = 512 // along an edge of the shadow map

// placed is a surface as the eye sees it.
type placed struct {
	*scene.Surface
	pose     spatial.Transform // into the eye's frame
	paint    spatial.Vec3      // linear
	coverage uint8
}

// painter draws pictures, one at a time, and works in the eye's frame throughout.
type painter struct {
	items   []placed
	samples target
	corners []spatial.Vec3
	picture *image.RGBA

	shadows       target
	shadowFromEye spatial.Transform // to a sample's x and y, and nearness to the sun
	shadowSize    float64           // of one sample, m
	sun, up       spatial.Vec3
	ground        ground
}

func newPainter() *painter {
	return &painter{
		samples: target{2 * width, 2 * height, make([]float32, 4*width*height), make([]face, 4*width*height)},
		shadows: target{shadowSamples, shadowSamples, make([]float32, shadowSamples*shadowSamples), nil},
		picture: image.NewRGBA(image.Rect(0, 0, width, height)),
	}
}

// paint returns a picture that is valid until the next call.
func (p *painter) paint(s *scene.Scene, stage *scene.Stage, c camera, worldFromBody []spatial.Transform) *image.RGBA {
	eyeFromWorld := c.worldFromEye.Inverse()
	p.sun = eyeFromWorld.Rotation.Apply(spatial.Vec3{-0.1, -0.55, 0.85}.Unit())
	p.up = eyeFromWorld.Rotation.Column(2)
	p.ground = newGround(stage, c)
	p.items = p.items[:0]
	for i := range s.Items {
		if item := &s.Items[i]; !item.Collision && item.Color[3] > 0 {
			// A translucent shape covers only some of each pixel's samples.
			coverage := [...]uint8{0b0001, 0b0001, 0b1001, 0b1011, opaque}[int(math.Round(4*min(item.Color[3], 1)))]
			p.items = append(p.items, placed{item.Surface, eyeFromWorld.Mul(item.Place(worldFromBody)), linear(item.Color), coverage})
		}
	}
	p.castShadows(c.distance)
	p.findFaces(c.distance / 20)
	for y := range height {
		for x := range width {
			color := p.pixel(x, y)
			pixel := p.picture.Pix[4*(y*width+x):][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = uint8(255*color[0]+0.5), uint8(255*color[1]+0.5), uint8(255*color[2]+0.5), 255
		}
	}
	return p.picture
}

// castShadows fills the shadow map, which covers the items or, if that is less, what the camera looks at.
func (p *painter) castShadows(distance float64) {
	p.corners = p.corners[:0]
	for i := range p.items {
		for _, v := range p.items[i].Outline {
			p.corners = append(p.corners, p.items[i].pose.Apply(v))
		}
	}
	center, radius := scene.Enclose(p.corners)
	if radius = 1.15*radius + 1e-6; radius > distance {
		center, radius = spatial.Vec3{0, 0, distance}, distance
	}
	p.shadowSize = 2 * radius / shadowSamples
	// Nearness is in samples too, with an offset that keeps it above the 0 of an empty sample.
	p.shadowFromEye = spatial.Translation(spatial.Vec3{shadowSamples / 2, shadowSamples / 2, 50 * shadowSamples}).
		Mul(spatial.Transform{Rotation: viewAxes(p.sun).Transpose().Scale(1 / p.shadowSize)}).
		Mul(spatial.Translation(center.Scale(-1)))

	clear(p.shadows.nearness)
	for i := range p.items {
		item := &p.items[i]
		v := p.transform(item.Positions, p.shadowFromEye.Mul(item.pose))
		for _, t := range item.Triangles {
			p.shadows.fill(&v[t[0]], &v[t[1]], &v[t[2]], face{}, item.coverage)
		}
	}
}

// findFaces finds the nearest triangle at every sample.
func (p *painter) findFaces(near float64) {
	clear(p.samples.nearness)
	for i := range p.items {
		item := &p.items[i]
		v := p.transform(item.Positions, item.pose)
		if slices.ContainsFunc(v, func(v spatial.Vec3) bool { return v[2] < near }) {
			p.fillClipped(i, v, near)
			continue
		}
		for k := range v {
			v[k] = project(v[k])
		}
		for k, t := range item.Triangles {
			p.samples.fill(&v[t[0]], &v[t[1]], &v[t[2]], face{int32(i), int32(k)}, item.coverage)
		}
	}
}

// fillClipped draws an item that reaches behind the eye.
func (p *painter) fillClipped(item int, v []spatial.Vec3, near float64) {
	for k, t := range p.items[item].Triangles {
		polygon := clipNear([3]spatial.Vec3{v[t[0]], v[t[1]], v[t[2]]}, near)
		for n := range polygon {
			if polygon[n] = project(polygon[n]); n >= 2 {
				p.samples.fill(&polygon[0], &polygon[n-1], &polygon[n], face{int32(item), int32(k)}, p.items[item].coverage)
			}
		}
	}
}

func (p *painter) transform(points []spatial.Vec3, by spatial.Transform) []spatial.Vec3 {
	p.corners = slices.Grow(p.corners[:0], len(points))[:len(points)]
	m, t := &by.Rotation, &by.Translation
	for i := range points {
		x, y, z := points[i][0], points[i][1], points[i][2]
		out := &p.corners[i]
		out[0], out[1], out[2] = m[0]*x+m[3]*y+m[6]*z+t[0], m[1]*x+m[4]*y+m[7]*z+t[1], m[2]*x+m[5]*y+m[8]*z+t[2]
	}
	return p.corners
}

// pixel averages four samples, and lights each run of one triangle only once.
func (p *painter) pixel(x, y int) spatial.Vec3 {
	var sum, color spatial.Vec3
	last, uncovered := face{-1, -1}, 0
	for k := range 4 {
		sx, sy := 2*x+(k&1^k>>1), 2*y+k>>1
		i := sy*p.samples.width + sx
		if nearness := p.samples.nearness[i]; nearness == 0 || p.ground.hides(sx, sy, float64(nearness)) {
			uncovered++
			continue
		}
		if f := p.samples.faces[i]; f != last {
			last, color = f, p.light(f, ray(float64(sx), float64(sy)), 1/float64(p.samples.nearness[i]))
		}
		sum = sum.Add(color)
	}
	if uncovered == 4 {
		return p.groundColor(x, y)
	} else if uncovered > 0 {
		sum = sum.Add(p.groundColor(x, y).Scale(float64(uncovered)))
	}
	return sum.Scale(0.25)
}
