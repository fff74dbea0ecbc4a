// Package symbolic traces the recursive rigid-body algorithms over
// [kernel.Expr], which turns a tree into straight-line code. The code here
// multiplies by every zero and one of the robot; the graph drops them.
//
// Quantities of a body are in that body's frame. Slices by body follow
// tree.Tree.Bodies, whose entry 0 is the world. Notation follows Featherstone,
// Rigid Body Dynamics Algorithms (2008).
package symbolic

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Expr is a traced number.
type Expr = kernel.Expr

// Consts returns xs as constants. An algorithm traced on constants alone
// simply computes its result.
func Consts(xs []float64) []Expr {
	out := make([]Expr, len(xs))
	for i, x := range xs {
		out[i] = kernel.Const(x)
	}
	return out
}

// Vec3 is a traced 3-vector.
type Vec3 [3]Expr

// ConstVec3 returns v as constants.
func ConstVec3(v spatial.Vec3) Vec3 {
	return Vec3{kernel.Const(v[0]), kernel.Const(v[1]), kernel.Const(v[2])}
}

// Add returns a + b.
func (a Vec3) Add(b Vec3) Vec3 { return Vec3{a[0].Add(b[0]), a[1].Add(b[1]), a[2].Add(b[2])} }

// Sub returns a − b.
func (a Vec3) Sub(b Vec3) Vec3 { return Vec3{a[0].Sub(b[0]), a[1].Sub(b[1]), a[2].Sub(b[2])} }

// Neg returns −a.
func (a Vec3) Neg() Vec3 { return Vec3{a[0].Neg(), a[1].Neg(), a[2].Neg()} }

// Scale returns s·a.
func (a Vec3) Scale(s Expr) Vec3 { return Vec3{a[0].Mul(s), a[1].Mul(s), a[2].Mul(s)} }

// Dot returns a·b.
func (a Vec3) Dot(b Vec3) Expr { return AddDot(Expr{}, a[:], b[:]) }

// Cross returns a × b.
func (a Vec3) Cross(b Vec3) Vec3 { return Vec3{}.AddCross(a, b) }

// AddCross returns a + b × c, summed so that every product can be fused.
func (a Vec3) AddCross(b, c Vec3) Vec3 {
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		a[i] = a[i].Add(b[j].Mul(c[k])).Sub(b[k].Mul(c[j]))
	}
	return a
}

// AddDot returns sum + a·b, summed so that every product can be fused.
func AddDot(sum Expr, a, b []Expr) Expr {
	for i := range a {
		sum = sum.Add(a[i].Mul(b[i]))
	}
	return sum
}

// Mat3 is a traced 3×3 matrix, by rows.
type Mat3 [3]Vec3

// ConstMat3 returns m as constants.
func ConstMat3(m spatial.Mat3) Mat3 {
	return Mat3{ConstVec3(m.Column(0)), ConstVec3(m.Column(1)), ConstVec3(m.Column(2))}.Transpose()
}

// Transpose returns mᵀ.
func (m Mat3) Transpose() Mat3 {
	return Mat3{{m[0][0], m[1][0], m[2][0]}, {m[0][1], m[1][1], m[2][1]}, {m[0][2], m[1][2], m[2][2]}}
}

// Apply returns m·v.
func (m Mat3) Apply(v Vec3) Vec3 { return Vec3{m[0].Dot(v), m[1].Dot(v), m[2].Dot(v)} }

// Mul returns m·n.
func (m Mat3) Mul(n Mat3) Mat3 {
	columns := n.Transpose()
	return Mat3{columns.Apply(m[0]), columns.Apply(m[1]), columns.Apply(m[2])}
}

// Mirrored copies the upper triangle into the lower, whose own expressions then
// go unused and cost nothing.
func (m Mat3) Mirrored() Mat3 {
	m[1][0], m[2][0], m[2][1] = m[0][1], m[0][2], m[1][2]
	return m
}

// Motion is a traced velocity or acceleration of a body.
type Motion struct{ Angular, Linear Vec3 }

// Add returns m + n.
func (m Motion) Add(n Motion) Motion { return Motion{m.Angular.Add(n.Angular), m.Linear.Add(n.Linear)} }

// At returns the velocity of the body's point r.
func (m Motion) At(r Vec3) Vec3 { return m.Linear.AddCross(m.Angular, r) }

// Force is a traced force with its torque about the frame's origin.
type Force struct{ Angular, Linear Vec3 }

// Add returns f + g.
func (f Force) Add(g Force) Force { return Force{f.Angular.Add(g.Angular), f.Linear.Add(g.Linear)} }

// Six is a motion or a force as one array: angular x, y, z, then linear.
type Six [6]Expr

// Join puts an angular and a linear part in one array.
func Join(angular, linear Vec3) Six {
	return Six{angular[0], angular[1], angular[2], linear[0], linear[1], linear[2]}
}

// Motion reads s as a motion.
func (s Six) Motion() Motion { return Motion{Vec3(s[:3]), Vec3(s[3:])} }

// Force reads s as a force.
func (s Six) Force() Force { return Force{Vec3(s[:3]), Vec3(s[3:])} }
