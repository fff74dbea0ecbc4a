package raster

import "math"

// target is a grid of samples, each of which keeps the nearest triangle.
type target struct {
	width, height int
	nearness      []float32 // linear across a triangle's picture; 0 where there is none
	faces         []face    // nil if only nearness is wanted
	used          []extent  // of each row
}

// face names a triangle of a placed item.
type face struct{ item, triangle int32 }

// extent is a range of samples in a row; none outside it has been drawn.
type extent struct{ first, end int }

// opaque covers all four samples of each 2×2 block; bit 2·(y&1) + (x&1) is sample x, y.
const opaque = 0b1111

func newTarget(width, height int) target {
	return target{width: width, height: height, nearness: make([]float32, width*height), used: make([]extent, height)}
}

func (t *target) clear() {
	for y, used := range t.used {
		if used.first < used.end {
			clear(t.nearness[y*t.width+used.first : y*t.width+used.end])
		}
		t.used[y] = extent{t.width, 0}
	}
}

// within returns the whole numbers in [low, high] that are in [0, size).
func within(low, high float64, size int) extent {
	if !(low < float64(size) && high >= 0) {
		return extent{}
	}
	if high >= float64(size) {
		high = float64(size - 1)
	}
	return extent{int(math.Ceil(positive(low))), int(high) + 1}
}

// fill draws a triangle whose corners are x, y and nearness, into the samples
// that coverage allows. Sample x, y lies at the point x, y.
func (t *target) fill(a, b, c vec, f face, coverage uint8) {
	if b.y < a.y {
		a, b = b, a
	}
	if c.y < b.y {
		b, c = c, b
	}
	if b.y < a.y {
		a, b = b, a
	}
	rows := within(a.y, c.y, t.height)
	if rows.first >= rows.end {
		return
	}
	plane := b.sub(a).cross(c.sub(a))
	if plane.z == 0 {
		return
	}
	perX, perY := -plane.x/plane.z, -plane.y/plane.z
	for row := rows.first; row < rows.end; row++ {
		// Neighbours compute a shared edge from the same end, so no gap opens between them.
		y := float64(row)
		from, to := b, c
		if y < b.y {
			from, to = a, b
		}
		left, right := crossing(a, c, y), crossing(from, to, y)
		if right < left {
			left, right = right, left
		}
		if span := within(left, right, t.width); span.first < span.end {
			t.used[row] = extent{min(t.used[row].first, span.first), max(t.used[row].end, span.end)}
			nearness, allowed := a.z+perX*(float64(span.first)-a.x)+perY*(y-a.y), coverage>>(2*(row&1))
			for i := row*t.width + span.first; i < row*t.width+span.end; i++ {
				if n := float32(nearness); n > t.nearness[i] && allowed>>(i&1)&1 != 0 {
					if t.nearness[i] = n; t.faces != nil {
						t.faces[i] = f
					}
				}
				nearness += perX
			}
		}
	}
}

// crossing returns the x at which an edge that runs down crosses a row.
func crossing(from, to vec, y float64) float64 {
	if to.y == from.y {
		return from.x
	}
	return from.x + (to.x-from.x)*(y-from.y)/(to.y-from.y)
}

// clipNear returns the corners of the part of a triangle whose z is at least near.
func clipNear(triangle [3]vec, near float64) []vec {
	var polygon []vec
	for i, a := range triangle {
		b := triangle[(i+1)%3]
		if a.z >= near {
			polygon = append(polygon, a)
		}
		if (a.z >= near) != (b.z >= near) {
			polygon = append(polygon, a.mix(b, (near-a.z)/(b.z-a.z)))
		}
	}
	return polygon
}
