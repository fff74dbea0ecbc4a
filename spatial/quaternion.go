package spatial

import "math"

// Quat is a rotation as a Hamilton quaternion of length 1. Wherever this module
// stores one in a slice, the order is w, x, y, z.
type Quat struct{ W, X, Y, Z float64 }

// FromRotationVector returns the rotation about v by the angle |v|.
func FromRotationVector(v Vec3) Quat {
	angle := v.Norm()
	if angle == 0 {
		return Quat{W: 1}
	}
	sin, cos := math.Sincos(angle / 2)
	v = v.Scale(sin / angle)
	return Quat{cos, v[0], v[1], v[2]}
}

// RotationVector returns the axis of q times its angle, which is at most π.
func (q Quat) RotationVector() Vec3 {
	v := Vec3{q.X, q.Y, q.Z}
	sin := v.Norm()
	if sin == 0 {
		return Vec3{}
	}
	return v.Scale(math.Copysign(2*math.Atan2(sin, math.Abs(q.W))/sin, q.W))
}

// Mul returns q·p: aFromB.Mul(bFromC) is aFromC.
func (q Quat) Mul(p Quat) Quat {
	return Quat{
		q.W*p.W - q.X*p.X - q.Y*p.Y - q.Z*p.Z,
		q.W*p.X + q.X*p.W + q.Y*p.Z - q.Z*p.Y,
		q.W*p.Y - q.X*p.Z + q.Y*p.W + q.Z*p.X,
		q.W*p.Z + q.X*p.Y - q.Y*p.X + q.Z*p.W,
	}
}

// Inverse returns the opposite rotation.
func (q Quat) Inverse() Quat { return Quat{q.W, -q.X, -q.Y, -q.Z} }

// Unit returns q scaled to length 1. The zero quaternion gives no rotation.
func (q Quat) Unit() Quat {
	n := math.Sqrt(q.W*q.W + q.X*q.X + q.Y*q.Y + q.Z*q.Z)
	if n == 0 {
		return Quat{W: 1}
	}
	return Quat{q.W / n, q.X / n, q.Y / n, q.Z / n}
}

// Mat3 returns the rotation matrix of q, whose length may be anything but zero.
func (q Quat) Mat3() Mat3 {
	s := 2 / (q.W*q.W + q.X*q.X + q.Y*q.Y + q.Z*q.Z)
	x, y, z := s*q.X, s*q.Y, s*q.Z
	return Mat3{
		1 - y*q.Y - z*q.Z, x*q.Y + z*q.W, x*q.Z - y*q.W,
		x*q.Y - z*q.W, 1 - x*q.X - z*q.Z, y*q.Z + x*q.W,
		x*q.Z + y*q.W, y*q.Z - x*q.W, 1 - x*q.X - y*q.Y,
	}
}

// Quat returns the rotation m as a quaternion with W ≥ 0.
func (m Mat3) Quat() Quat {
	// Each case is the quaternion times four times its largest component.
	var q Quat
	switch trace := m[0] + m[4] + m[8]; {
	case trace >= max(m[0], m[4], m[8]):
		q = Quat{1 + trace, m[5] - m[7], m[6] - m[2], m[1] - m[3]}
	case m[0] >= max(m[4], m[8]):
		q = Quat{m[5] - m[7], 1 + 2*m[0] - trace, m[1] + m[3], m[2] + m[6]}
	case m[4] >= m[8]:
		q = Quat{m[6] - m[2], m[1] + m[3], 1 + 2*m[4] - trace, m[5] + m[7]}
	default:
		q = Quat{m[1] - m[3], m[2] + m[6], m[5] + m[7], 1 + 2*m[8] - trace}
	}
	if q.W < 0 {
		q = Quat{-q.W, -q.X, -q.Y, -q.Z}
	}
	return q.Unit()
}
