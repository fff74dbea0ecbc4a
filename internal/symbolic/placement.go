package symbolic

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// Placement is a body's pose in its parent. The rotation is kept as a product
// of factors where applying them in turn is cheaper than multiplying them out.
type Placement struct {
	Turns       []Mat3 // applied first to last, they take the body's axes to the parent's
	Translation Vec3
}

// Pose is a traced transform.
type Pose struct {
	Rotation    Mat3
	Translation Vec3
}

// JointValues returns the costly part of a body's placement at positions q: a
// hinge's sine and cosine, a slide's travel, or a ball's rotation by rows.
// Kernels hand these to each other instead of computing them again.
func JointValues(b *tree.Body, q []Expr) []Expr {
	switch b.Kind {
	case tree.Hinge:
		sin, cos := Position(b, q).SinCos()
		return []Expr{sin, cos}
	case tree.Slide:
		return []Expr{Position(b, q)}
	case tree.Ball:
		r := rotation(q[b.Q], Vec3(q[b.Q+1:b.Q+4]))
		return []Expr{r[0][0], r[0][1], r[0][2], r[1][0], r[1][1], r[1][2], r[2][0], r[2][1], r[2][2]}
	default:
		return nil
	}
}

// JointValueCount is the length of [JointValues].
func JointValueCount(b *tree.Body) int {
	return [...]int{tree.World: 0, tree.Hinge: 2, tree.Slide: 1, tree.Ball: 9}[b.Kind]
}

// Position returns where a hinge or slide stands.
func Position(b *tree.Body, q []Expr) Expr {
	return q[b.Q].Scale(b.Multiplier).Add(kernel.Const(b.Offset))
}

// rotation is the matrix of the quaternion (w, v), of any length but zero.
func rotation(w Expr, v Vec3) (r Mat3) {
	s := v.Scale(kernel.Const(2).Div(AddDot(w.Mul(w), v[:], v[:])))
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		r[i][i] = one.Sub(s[j].Mul(v[j])).Sub(s[k].Mul(v[k]))
		r[i][j] = s[i].Mul(v[j]).Sub(s[k].Mul(w))
		r[j][i] = s[i].Mul(v[j]).Add(s[k].Mul(w))
	}
	return r
}

// Place returns a body's placement from its [JointValues].
func Place(b *tree.Body, x []Expr) Placement {
	fixed, p := ConstMat3(b.ParentFromJoint.Rotation), ConstVec3(b.ParentFromJoint.Translation)
	var moving Mat3
	switch b.Kind {
	case tree.Hinge:
		moving = aboutZ(x[0], x[1])
	case tree.Ball:
		moving = Mat3{Vec3(x[0:3]), Vec3(x[3:6]), Vec3(x[6:9])}
	case tree.Slide:
		return Placement{[]Mat3{fixed}, p.Add(fixed.Apply(Vec3{2: x[0]}))}
	default:
		return Placement{}
	}
	zeros := 0
	for _, entry := range b.ParentFromJoint.Rotation {
		if entry == 0 {
			zeros++
		}
	}
	if zeros >= 4 && !fixed[2][2].Sub(one).IsZero() { // a plane rotation, about another axis than z
		return Placement{[]Mat3{moving, fixed}, p}
	}
	return Placement{[]Mat3{fixed.Mul(moving)}, p}
}

// Placements returns every body's placement at positions q.
func Placements(t *tree.Tree, q []Expr) []Placement {
	placements := make([]Placement, len(t.Bodies))
	for i := range t.Bodies {
		placements[i] = Place(&t.Bodies[i], JointValues(&t.Bodies[i], q))
	}
	return placements
}

// Poses returns every body's pose in the world.
func Poses(t *tree.Tree, x []Placement) []Pose {
	poses := make([]Pose, len(t.Bodies))
	poses[0].Rotation = Mat3{{0: one}, {1: one}, {2: one}}
	for i := 1; i < len(poses); i++ {
		parent := &poses[t.Bodies[i].Parent]
		for row, axis := range parent.Rotation {
			poses[i].Rotation[row] = x[i].ToBody(axis)
			poses[i].Translation[row] = AddDot(parent.Translation[row], axis[:], x[i].Translation[:])
		}
	}
	return poses
}

// ToParent turns a direction from the body's axes to the parent's.
func (x *Placement) ToParent(v Vec3) Vec3 {
	for i := range x.Turns {
		v = x.Turns[i].Apply(v)
	}
	return v
}

// ToBody turns a direction from the parent's axes to the body's.
func (x *Placement) ToBody(v Vec3) Vec3 {
	for i := len(x.Turns) - 1; i >= 0; i-- {
		v = x.Turns[i].Transpose().Apply(v)
	}
	return v
}

// MotionToBody takes a motion from the parent's frame to the body's.
func (x *Placement) MotionToBody(m Motion) Motion {
	return Motion{x.ToBody(m.Angular), x.ToBody(m.At(x.Translation))}
}

// ForceToParent takes a force from the body's frame to the parent's.
func (x *Placement) ForceToParent(f Force) Force {
	linear := x.ToParent(f.Linear)
	return Force{x.ToParent(f.Angular).AddCross(x.Translation, linear), linear}
}

// ArticulatedToParent takes an inertia from the body's frame to the parent's.
func (x *Placement) ArticulatedToParent(m *Articulated) Articulated {
	a, b, c := m.blocks()
	for _, r := range x.Turns {
		a, b, c = turned(r, a).Mirrored(), turned(r, b), turned(r, c).Mirrored()
	}
	return shifted(a, b, c, x.Translation)
}

// turned returns r·m·rᵀ.
func turned(r, m Mat3) Mat3 {
	result := r.Mul(m).Mul(r.Transpose())
	cos, sin := r[0][0], r[1][0]
	if _, fixed := sin.Constant(); fixed || r != aboutZ(sin, cos) {
		return result
	}
	// In the plane of a hinge only the symmetric, traceless part changes, by twice the angle.
	// That takes 4 products in place of 16.
	difference, sum := m[0][0].Sub(m[1][1]), m[0][1].Add(m[1][0])
	square, product := sin.Mul(sin), sin.Mul(cos)
	along, across := square.Mul(difference).Add(product.Mul(sum)), product.Mul(difference).Sub(square.Mul(sum))
	result[0][0], result[0][1] = m[0][0].Sub(along), m[0][1].Add(across)
	result[1][0], result[1][1] = m[1][0].Add(across), m[1][1].Add(along)
	return result
}

func aboutZ(sin, cos Expr) Mat3 { return Mat3{{0: cos, 1: sin.Neg()}, {0: sin, 1: cos}, {2: one}} }
