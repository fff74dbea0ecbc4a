// Package spatial holds the small value types of rigid-body mechanics: vectors,
// rotations, transforms, motions, forces and inertias.
//
// Units are SI and angles are radians. Frames are right-handed. Methods never
// change their receiver. A rotation or transform called aFromB takes
// coordinates in frame B to coordinates in frame A, which makes it the pose of
// B in A.
//
// [Vec3], [Mat3] and the result of [Transform.Matrix] have the layouts of
// mathgl's Vec3, Mat3 and Mat4, and convert to them directly.
package spatial

import "math"

// Vec3 is a point or direction as x, y, z.
type Vec3 [3]float64

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Sub returns a − b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// Scale returns s·a.
func (a Vec3) Scale(s float64) Vec3 { return Vec3{s * a[0], s * a[1], s * a[2]} }

// Dot returns a·b.
func (a Vec3) Dot(b Vec3) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns a × b.
func (a Vec3) Cross(b Vec3) Vec3 {
	return Vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// Norm returns the length of a.
func (a Vec3) Norm() float64 { return math.Sqrt(a.Dot(a)) }

// Unit returns a scaled to length 1, or the zero vector if a is zero.
func (a Vec3) Unit() Vec3 {
	n := a.Norm()
	if n == 0 {
		return Vec3{}
	}
	return Vec3{a[0] / n, a[1] / n, a[2] / n}
}
