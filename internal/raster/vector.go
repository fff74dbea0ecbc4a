package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// vec is a vector or a colour. The loops over pixels use it in place of
// spatial.Vec3, because the compiler keeps a struct in registers but not an array.
type vec struct{ x, y, z float64 }

func vecOf(v spatial.Vec3) vec { return vec{v[0], v[1], v[2]} }

func (a vec) add(b vec) vec       { return vec{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vec) sub(b vec) vec       { return vec{a.x - b.x, a.y - b.y, a.z - b.z} }
func (a vec) times(b vec) vec     { return vec{a.x * b.x, a.y * b.y, a.z * b.z} }
func (a vec) scale(s float64) vec { return vec{s * a.x, s * a.y, s * a.z} }
func (a vec) dot(b vec) float64   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vec) cross(b vec) vec     { return vec{a.y*b.z - a.z*b.y, a.z*b.x - a.x*b.z, a.x*b.y - a.y*b.x} }
func (a vec) unit() vec           { return a.scale(1 / math.Sqrt(a.dot(a))) }
func (a vec) mix(b vec, t float64) vec {
	return vec{a.x + t*(b.x-a.x), a.y + t*(b.y-a.y), a.z + t*(b.z-a.z)}
}

// matrix is three rows.
type matrix struct{ x, y, z vec }

func matrixOf(m spatial.Mat3) matrix {
	return matrix{vec{m[0], m[3], m[6]}, vec{m[1], m[4], m[7]}, vec{m[2], m[5], m[8]}}
}

func (m *matrix) apply(v vec) vec { return vec{m.x.dot(v), m.y.dot(v), m.z.dot(v)} }

func square(x float64) float64 { return x * x }

// smoothstep rises smoothly from 0 to 1 as t does.
func smoothstep(t float64) float64 {
	if t <= 0 {
		return 0
	} else if t >= 1 {
		return 1
	}
	return t * t * (3 - 2*t)
}

func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}
