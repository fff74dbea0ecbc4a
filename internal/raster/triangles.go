package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// target is a grid of samples, each of which keeps the nearest triangle.
type target struct {
	width, height int
	nearness      []float32 // linear across a triangle's picture; 0 where there is none
	faces         []face    // nil if only nearness is wanted
}

// face names a triangle of a placed item.
type face struct{ item, triangle int32 }

// opaque covers all four samples of each 2×2 block; bit 2·(y&1) + (x&1) is sample x, y.
const opaque = 0b1111

// fill draws a triangle whose corners are x, y and nearness, into the samples that coverage allows.
func (t *target) fill(a, b, c *spatial.Vec3, f face, coverage uint8) {
	// Sample x, y lies at the point x, y.
	top, bottom := math.Ceil(max(min(a[1], b[1], c[1]), 0)), min(max(a[1], b[1], c[1]), float64(t.height-1))
	if !(top <= bottom) {
		return
	}
	area := (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0])
	if area == 0 {
		return
	}
	perX := ((b[2]-a[2])*(c[1]-a[1]) - (c[2]-a[2])*(b[1]-a[1])) / area
	perY := ((c[2]-a[2])*(b[0]-a[0]) - (b[2]-a[2])*(c[0]-a[0])) / area
	if b[1] < a[1] {
		a, b = b, a
	}
	if c[1] < b[1] {
		b, c = c, b
	}
	if b[1] < a[1] {
		a, b = b, a
	}
	for y := top; y <= bottom; y++ {
		// Neighbours compute a shared edge from the same end, so no gap opens between them.
		left, right := crossing(a, c, y), crossing(b, c, y)
		if y < b[1] {
			right = crossing(a, b, y)
		}
		if right < left {
			left, right = right, left
		}
		left, right = math.Ceil(max(left, 0)), min(right, float64(t.width-1))
		if !(left <= right) {
			continue
		}
		nearness := a[2] + perX*(left-a[0]) + perY*(y-a[1])
		row, allowed := int(y)*t.width, coverage>>(2*(int(y)&1))
		for x := int(left); x <= int(right); x++ {
			if n := float32(nearness); n > t.nearness[row+x] && allowed>>(x&1)&1 != 0 {
				t.nearness[row+x] = n
				if t.faces != nil {
					t.faces[row+x] = f
				}
			}
			nearness += perX
		}
	}
}

// crossing returns the x at which an edge that runs down crosses a row.
func crossing(from, to *spatial.Vec3, y float64) float64 {
	if to[1] == from[1] {
		return from[0]
	}
	return from[0] + (to[0]-from[0])*(y-from[1])/(to[1]-from[1])
}

// clipNear returns the corners of the part of a triangle whose z is at least near.
func clipNear(triangle [3]spatial.Vec3, near float64) []spatial.Vec3 {
	var polygon []spatial.Vec3
	for i, a := range triangle {
		b := triangle[(i+1)%3]
		if a[2] >= near {
			polygon = append(polygon, a)
		}
		if (a[2] >= near) != (b[2] >= near) {
			polygon = append(polygon, a.Add(b.Sub(a).Scale((near-a[2])/(b[2]-a[2]))))
		}
	}
	return polygon
}
