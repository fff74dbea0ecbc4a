package spatial

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// FromAxisAngle returns the rotation by angle about an axis of any length. A
// zero axis gives no rotation.
func FromAxisAngle(axis Vec3, angle float64) Quat {
	return FromRotationVector(axis.Unit().Scale(angle))
}

// AxisAngle returns a unit axis and an angle in [0, π]. For no rotation the
// axis is x.
func (q Quat) AxisAngle() (axis Vec3, angle float64) {
	v := q.RotationVector()
	if v.Norm() == 0 {
		return Vec3{1, 0, 0}, 0
	}
	return v.Unit(), min(v.Norm(), math.Pi)
}

// Rate returns the time derivative of q while the turned frame spins at omega,
// in its own axes.
func (q Quat) Rate(omega Vec3) Quat { return q.Mul(Quat{0, omega[0] / 2, omega[1] / 2, omega[2] / 2}) }

// AngularVelocity undoes [Quat.Rate].
func (q Quat) AngularVelocity(rate Quat) Vec3 {
	half := q.Inverse().Mul(rate)
	return Vec3{half.X, half.Y, half.Z}.Scale(2)
}

// Sequence is an order of three turns, each about an axis of the frame as the
// turns before have left it: XYZ with the angles a, b, c is Rx(a)·Ry(b)·Rz(c).
// For turns about fixed axes, reverse both the sequence and the angles. So
// URDF's roll, pitch and yaw are ZYX with yaw, pitch and roll.
//
// A sequence is singular where its first and third axes line up: at a middle
// angle of ±π/2 if they have different letters, and of 0 or π otherwise.
type Sequence uint8

// The twelve sequences.
const (
	XYZ Sequence = iota
	XZY
	YXZ
	YZX
	ZXY
	ZYX
	XYX
	XZX
	YXY
	YZY
	ZXZ
	ZYZ
)

var sequenceNames = [...]string{"xyz", "xzy", "yxz", "yzx", "zxy", "zyx", "xyx", "xzx", "yxy", "yzy", "zxz", "zyz"}

// ParseSequence reads a name such as "zyx", in either letter case.
func ParseSequence(name string) (Sequence, error) {
	i := slices.Index(sequenceNames[:], strings.ToLower(name))
	if i < 0 {
		return 0, fmt.Errorf("%q is not a rotation sequence; expected one of %s", name, strings.Join(sequenceNames[:], ", "))
	}
	return Sequence(i), nil
}

// String returns the name in lower case.
func (s Sequence) String() string { return sequenceNames[s] }

func (s Sequence) axes() (first, second, third Vec3) {
	name := sequenceNames[s]
	first[name[0]-'x'], second[name[1]-'x'], third[name[2]-'x'] = 1, 1, 1
	return first, second, third
}

// about is the rotation about a coordinate axis, with its zeros and its one exact.
func about(axis Vec3, angle float64) Mat3 {
	i := slices.Index(axis[:], 1)
	j, k := (i+1)%3, (i+2)%3
	sin, cos := math.Sincos(angle)
	var m Mat3
	m[4*i], m[4*j], m[4*k], m[3*j+k], m[3*k+j] = 1, cos, cos, sin, -sin
	return m
}

// Rotation returns the rotation of the three angles.
func (s Sequence) Rotation(angles Vec3) Mat3 {
	first, second, third := s.axes()
	return about(first, angles[0]).Mul(about(second, angles[1])).Mul(about(third, angles[2]))
}

// lockedBelow is the sine of the angle between the first and third axes at which
// they count as one.
const lockedBelow = 2e-15

// Angles undoes [Sequence.Rotation]. The outer angles lie in [−π, π], and the
// middle one between the singular values. At those, the third angle is 0.
func (s Sequence) Angles(m Mat3) Vec3 {
	first, second, third := s.axes()
	across := first.Cross(second)

	// The third turn is what takes the first axis, as seen from the turned frame,
	// out of the plane normal to the second axis.
	seen, home, c := m.Transpose().Apply(first), first, 0.0
	if first == third {
		home = across
	}
	if sin, cos := seen.Dot(home.Cross(third)), seen.Dot(home); math.Hypot(sin, cos) > lockedBelow {
		c = math.Atan2(sin, cos)
	}

	// The other two come from what is left, so they absorb any error in the third.
	m = m.Mul(about(third, -c))
	turned, seen := m.Apply(second), m.Transpose().Apply(first)
	sin, cos := seen.Dot(across), seen.Dot(first)
	if first == third {
		sin = math.Abs(sin)
	} else {
		cos = math.Abs(cos)
	}
	return Vec3{math.Atan2(turned.Dot(across), turned.Dot(second)) + 0, math.Atan2(sin, cos) + 0, c + 0}
}

// AngularVelocity returns that of the turned frame, in its own axes, while the
// angles change at the given rates.
func (s Sequence) AngularVelocity(angles, rates Vec3) Vec3 {
	first, second, third := s.axes()
	return about(third, -angles[2]).Apply(FromColumns(about(second, -angles[1]).Apply(first), second, third).Apply(rates))
}

// Rates undoes [Sequence.AngularVelocity]. At a singular pose the third rate is
// 0, and no rates can give a spin across both remaining axes: if omega has one,
// it is left out and ok is false.
func (s Sequence) Rates(angles, omega Vec3) (rates Vec3, ok bool) {
	first, second, third := s.axes()
	first, omega = about(second, -angles[1]).Apply(first), about(third, angles[2]).Apply(omega)
	across := second.Cross(third)
	if math.Abs(first.Dot(across)) <= lockedBelow {
		return Vec3{omega.Dot(first), omega.Dot(second), 0}, math.Abs(omega.Dot(across)) <= 1e-12*omega.Norm()
	}
	outer := omega.Dot(across) / first.Dot(across)
	return Vec3{outer, omega.Dot(second), omega.Dot(third) - outer*first.Dot(third)}, true
}
