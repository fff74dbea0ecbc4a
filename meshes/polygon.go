package meshes

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// maxClippedCorners bounds the cubic worst case of ear clipping.
const maxClippedCorners = 256

// polygon adds a flat face, which need not be convex. What cannot be cut into
// ears becomes a fan, which still encloses the right volume.
func (b *builder) polygon(corners []spatial.Vec3) {
	if len(corners) > 3 && len(corners) <= maxClippedCorners {
		corners = b.clipEars(corners)
	}
	b.fan(corners)
}

// clipEars adds triangles from the rim of a concave polygon, and returns the rest.
func (b *builder) clipEars(corners []spatial.Vec3) []spatial.Vec3 {
	normal := polygonNormal(corners)
	turn := func(p, q, r spatial.Vec3) float64 { return q.Sub(p).Cross(r.Sub(p)).Dot(normal) }
	around := func(i int) (p, q, r spatial.Vec3) {
		n := len(corners)
		return corners[(i+n-1)%n], corners[i%n], corners[(i+1)%n]
	}
	convex := true
	for i := range corners {
		convex = convex && turn(around(i)) >= 0
	}
	if convex {
		return corners
	}
	corners = slices.Clone(corners)
	for i, misses := 0, 0; len(corners) > 3 && misses < len(corners); i = (i + 1) % len(corners) {
		p, q, r := around(i)
		inside := func(x spatial.Vec3) bool {
			return x != p && x != q && x != r && turn(p, q, x) >= 0 && turn(q, r, x) >= 0 && turn(r, p, x) >= 0
		}
		if misses++; turn(p, q, r) > 0 && !slices.ContainsFunc(corners, inside) {
			b.triangle(p, q, r)
			corners, misses = slices.Delete(corners, i, i+1), 0
		}
	}
	return corners
}

// polygonNormal returns the normal of a flat polygon times twice its area.
func polygonNormal(corners []spatial.Vec3) (normal spatial.Vec3) {
	for i := 2; i < len(corners); i++ {
		normal = normal.Add(corners[i-1].Sub(corners[0]).Cross(corners[i].Sub(corners[0])))
	}
	return normal
}

// withHole returns an outline that goes in to a hole from its nearest corner,
// round it the other way, and back.
func withHole(outline, hole []spatial.Vec3) []spatial.Vec3 {
	if len(outline) == 0 || len(hole) == 0 {
		return append(outline, hole...)
	}
	searched := outline[:min(len(outline), 16*maxClippedCorners)]
	if polygonNormal(hole).Dot(polygonNormal(searched)) > 0 {
		slices.Reverse(hole)
	}
	from := len(outline) - 1
	if len(outline) <= maxClippedCorners {
		for i, p := range outline {
			if p.Sub(hole[0]).Norm() < outline[from].Sub(hole[0]).Norm() {
				from = i
			}
		}
	}
	return slices.Insert(outline, from+1, append(hole, hole[0], outline[from])...)
}

// strip adds triangles that each share an edge with the one before.
func (b *builder) strip(points []spatial.Vec3) {
	for i := 2; i < len(points); i++ {
		b.triangle(points[i-2+i%2], points[i-1-i%2], points[i])
	}
}

// fan adds triangles that all share the first point.
func (b *builder) fan(points []spatial.Vec3) {
	for i := 2; i < len(points); i++ {
		b.triangle(points[0], points[i-1], points[i])
	}
}

// separate adds a triangle for every three points.
func (b *builder) separate(points []spatial.Vec3) {
	for i := 2; i < len(points); i += 3 {
		b.triangle(points[i-2], points[i-1], points[i])
	}
}
