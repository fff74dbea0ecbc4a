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
	for i := 2; i < len(corners); i++ {
		b.triangle(corners[0], corners[i-1], corners[i])
	}
}

// clipEars adds triangles from the rim of a concave polygon, and returns the rest.
func (b *builder) clipEars(corners []spatial.Vec3) []spatial.Vec3 {
	var normal spatial.Vec3
	for i := 2; i < len(corners); i++ {
		normal = normal.Add(corners[i-1].Sub(corners[0]).Cross(corners[i].Sub(corners[0])))
	}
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
