package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Light is added up in linear units; a gamma of 2 is close enough to sRGB, and cheap.

func linear(c [4]float64) spatial.Vec3 { return spatial.Vec3{c[0] * c[0], c[1] * c[1], c[2] * c[2]} }

// light returns the colour of a face where a ray meets it, at the given depth.
// The lamps are those of the page.
func (p *painter) light(f face, ray spatial.Vec3, depth float64) spatial.Vec3 {
	point := ray.Scale(depth)
	normal := p.items[f.item].normalAt(f.triangle, point)
	toEye := ray.Scale(-1 / ray.Norm())
	facing := min(max(normal.Dot(toEye), 0), 1)
	sun := max(normal.Dot(p.sun), 0)
	if sun > 0 {
		sun *= p.sunlit(point.Add(normal.Scale(3*p.shadowSize)), 3)
	}
	skyward := 0.5 + 0.5*normal.Dot(p.up)

	highlight := max(normal.Dot(p.sun.Add(toEye).Unit()), 0)
	broad := square(square(square(highlight)))
	mirrored := 2*facing*normal.Dot(p.up) - toEye.Dot(p.up)
	gloss := sun*(0.3*square(square(square(broad)))+0.05*broad) + (0.015+0.22*square(square(1-facing)))*smoothstep(-0.4, 0.6, mirrored)

	floor, sky, sunlight := spatial.Vec3{0.2, 0.195, 0.19}, spatial.Vec3{0.38, 0.4, 0.44}, spatial.Vec3{0.7, 0.67, 0.62}
	var color spatial.Vec3
	for k, paint := range p.items[f.item].paint {
		lit := (paint+0.012)*(floor[k]+skyward*(sky[k]-floor[k])+0.22*facing+sun*sunlight[k]) + gloss
		if over := lit - 0.7; over > 0 {
			lit = 0.7 + 0.3*over/(over+0.3)
		}
		color[k] = math.Sqrt(lit)
	}
	return color
}

// normalAt interpolates the normals of a triangle at a point on it, on the side that the eye sees.
func (item *placed) normalAt(triangle int32, point spatial.Vec3) spatial.Vec3 {
	t := item.Triangles[triangle]
	var corners [3]spatial.Vec3
	for k, vertex := range t {
		corners[k] = item.pose.Apply(item.Positions[vertex])
	}
	// Each corner weighs as the volume that the ray spans with the opposite edge.
	var normal spatial.Vec3
	for k, vertex := range t {
		normal = normal.Add(item.Normals[vertex].Scale(-corners[(k+1)%3].Cross(corners[(k+2)%3]).Dot(point)))
	}
	// The pose may stretch its axes; dividing by their squared lengths gives the inverse transpose.
	for k := range normal {
		axis := item.pose.Rotation.Column(k)
		normal[k] /= axis.Dot(axis)
	}
	return item.pose.Rotation.Apply(normal).Unit()
}

// sunlit returns the share of the sun that reaches a point, averaged over a square of so many samples along its edge.
func (p *painter) sunlit(point spatial.Vec3, taps int) float64 {
	m, t := &p.shadowFromEye.Rotation, &p.shadowFromEye.Translation
	x := m[0]*point[0] + m[3]*point[1] + m[6]*point[2] + t[0] - float64(taps)/2 + 1
	y := m[1]*point[0] + m[4]*point[1] + m[7]*point[2] + t[1] - float64(taps)/2 + 1
	if edge := float64(shadowSamples - taps); !(x >= 0 && y >= 0 && x < edge && y < edge) {
		return 1
	}
	nearness := float32(max(m[2]*point[0]+m[5]*point[1]+m[8]*point[2]+t[2]+1.5, 0))
	// The first and last sample of a row share one weight, so that the square slides smoothly.
	weight := func(i int, fraction float64) float64 {
		if i == 0 {
			return 1 - fraction
		} else if i == taps-1 {
			return fraction
		}
		return 1
	}
	shaded := 0.0
	for j := range taps {
		for i, blocker := range p.shadows.nearness[(int(y)+j)*shadowSamples+int(x):][:taps] {
			if blocker > nearness {
				shaded += weight(i, x-math.Floor(x)) * weight(j, y-math.Floor(y))
			}
		}
	}
	return 1 - shaded/float64((taps-1)*(taps-1))
}

func square(x float64) float64 { return x * x }

func smoothstep(from, to, x float64) float64 {
	switch t := (x - from) / (to - from); {
	case t <= 0:
		return 0
	case t >= 1:
		return 1
	default:
		return t * t * (3 - 2*t)
	}
}
