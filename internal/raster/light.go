package raster

import "math"

// light returns the colour of a face at a point on it, under the lamps of the
// page. Light is added up in linear units; a gamma of 2 is near enough to sRGB.
func (p *painter) light(f face, point vec) vec {
	item := &p.items[f.item]
	normal, toEye := item.normalAt(f.triangle, point), point.unit().scale(-1)
	facing, sun := positive(normal.dot(toEye)), positive(normal.dot(p.sun))
	if sun > 0 {
		sun *= 1 - p.shadows.shade(point.add(normal.scale(2.5*p.shadows.sampleSize)), 3)
	}
	sky := vec{0.2, 0.195, 0.19}.mix(vec{0.38, 0.4, 0.44}, 0.5+0.5*normal.dot(p.up))
	lamps := sky.add(white.scale(0.22 * facing)).add(vec{0.7, 0.67, 0.62}.scale(sun))

	// A clear coat mirrors the sun, and the sky at grazing angles.
	highlight := square(square(square(positive(normal.dot(p.sun.add(toEye).unit())))))
	mirrored := 2*facing*normal.dot(p.up) - toEye.dot(p.up)
	gloss := sun*(0.3*square(square(square(highlight)))+0.05*highlight) + (0.015+0.22*square(square(1-facing)))*smoothstep(mirrored+0.4)

	lit := item.paint.add(white.scale(0.012)).times(lamps).add(white.scale(gloss))
	return vec{display(lit.x), display(lit.y), display(lit.z)}
}

var white = vec{1, 1, 1}

// display rolls off bright light so that it stays below 1, and applies the gamma.
func display(light float64) float64 {
	if over := light - 0.7; over > 0 {
		light = 0.7 + 0.3*over/(over+0.3)
	}
	return math.Sqrt(light)
}

// normalAt interpolates the normals of a triangle at a point on it, on the side that the eye sees.
func (item *placed) normalAt(triangle int32, point vec) vec {
	t, towards := &item.Triangles[triangle], item.inverse.apply(point)
	a, b, c := vecOf(item.Positions[t[0]]).sub(item.eye), vecOf(item.Positions[t[1]]).sub(item.eye), vecOf(item.Positions[t[2]]).sub(item.eye)
	// Each corner weighs as the volume that the ray spans with the opposite edge.
	normal := vecOf(item.Normals[t[0]]).scale(c.cross(b).dot(towards)).
		add(vecOf(item.Normals[t[1]]).scale(a.cross(c).dot(towards))).
		add(vecOf(item.Normals[t[2]]).scale(b.cross(a).dot(towards)))
	return item.normals.apply(normal).unit()
}
