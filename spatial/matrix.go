package spatial

import "math"

// Mat3 is a 3×3 matrix in column-major order: row r of column c is at 3*c+r.
type Mat3 [9]float64

// Diagonal returns the matrix with x, y and z on its diagonal.
// Diagonal(1, 1, 1) is the rotation that does nothing.
func Diagonal(x, y, z float64) Mat3 { return Mat3{x, 0, 0, 0, y, 0, 0, 0, z} }

// FromColumns returns the matrix with the given columns.
func FromColumns(x, y, z Vec3) Mat3 {
	return Mat3{x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2]}
}

// At returns the entry at a row and column, counted from 0.
func (m Mat3) At(row, column int) float64 { return m[3*column+row] }

// Column returns column c. For a rotation aFromB it is axis c of B, seen in A.
func (m Mat3) Column(c int) Vec3 { return Vec3{m[3*c], m[3*c+1], m[3*c+2]} }

// Transpose returns mᵀ, which for a rotation is its inverse.
func (m Mat3) Transpose() Mat3 {
	return Mat3{m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]}
}

// Add returns m + n.
func (m Mat3) Add(n Mat3) Mat3 {
	for i := range m {
		m[i] += n[i]
	}
	return m
}

// Scale returns s·m.
func (m Mat3) Scale(s float64) Mat3 {
	for i := range m {
		m[i] *= s
	}
	return m
}

// Apply returns m·v.
func (m Mat3) Apply(v Vec3) Vec3 {
	return Vec3{
		m[0]*v[0] + m[3]*v[1] + m[6]*v[2],
		m[1]*v[0] + m[4]*v[1] + m[7]*v[2],
		m[2]*v[0] + m[5]*v[1] + m[8]*v[2],
	}
}

// Mul returns m·n.
func (m Mat3) Mul(n Mat3) Mat3 {
	return Mat3{
		m[0]*n[0] + m[3]*n[1] + m[6]*n[2], m[1]*n[0] + m[4]*n[1] + m[7]*n[2], m[2]*n[0] + m[5]*n[1] + m[8]*n[2],
		m[0]*n[3] + m[3]*n[4] + m[6]*n[5], m[1]*n[3] + m[4]*n[4] + m[7]*n[5], m[2]*n[3] + m[5]*n[4] + m[8]*n[5],
		m[0]*n[6] + m[3]*n[7] + m[6]*n[8], m[1]*n[6] + m[4]*n[7] + m[7]*n[8], m[2]*n[6] + m[5]*n[7] + m[8]*n[8],
	}
}

// FromRPY returns the rotation of URDF's roll, pitch and yaw about the fixed
// axes x, y and z: Rz(yaw)·Ry(pitch)·Rx(roll).
func FromRPY(rpy Vec3) Mat3 {
	sr, cr := math.Sincos(rpy[0])
	sp, cp := math.Sincos(rpy[1])
	sy, cy := math.Sincos(rpy[2])
	return Mat3{
		cy * cp, sy * cp, -sp,
		cy*sp*sr - sy*cr, sy*sp*sr + cy*cr, cp * sr,
		cy*sp*cr + sy*sr, sy*sp*cr - cy*sr, cp * cr,
	}
}

// RPY returns roll, pitch and yaw that [FromRPY] turns back into the rotation
// m, also at a pitch of ±π/2, where roll and yaw share one axis.
func (m Mat3) RPY() Vec3 {
	yaw := math.Atan2(m[1], m[0])
	sy, cy := math.Sincos(yaw)
	// Roll and pitch come from Rz(−yaw)·m, so they absorb any error in yaw.
	pitch := math.Atan2(-m[2], cy*m[0]+sy*m[1])
	roll := math.Atan2(sy*m[6]-cy*m[7], cy*m[4]-sy*m[3])
	return Vec3{roll + 0, pitch + 0, yaw + 0} // adding 0 turns −0 into 0
}
