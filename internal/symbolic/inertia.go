package symbolic

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Inertia is a rigid body's inertia about the origin of its frame.
type Inertia struct {
	Mass   Expr
	Moment Vec3 // mass times centre of mass
	Tensor Mat3
}

// InertiaLen is the number of values in [PackInertia].
const InertiaLen = 10

// PackInertia lists the mass, the first moment and the upper triangle of the
// tensor about the origin.
func PackInertia(i spatial.Inertia) [InertiaLen]float64 {
	h, t := i.Center.Scale(i.Mass), i.About(spatial.Vec3{})
	return [...]float64{i.Mass, h[0], h[1], h[2], t[0], t[3], t[6], t[4], t[7], t[8]}
}

// UnpackInertia reads values in the order of [PackInertia].
func UnpackInertia(x []Expr) Inertia {
	return Inertia{x[0], Vec3(x[1:4]), Mat3{{x[4], x[5], x[6]}, {1: x[7], 2: x[8]}, {2: x[9]}}.Mirrored()}
}

// Inertias returns the tree's own inertias, by body, as constants.
func Inertias(t *tree.Tree) []Inertia {
	inertias := make([]Inertia, len(t.Bodies))
	for i := range t.Bodies {
		packed := PackInertia(t.Bodies[i].Inertia)
		inertias[i] = UnpackInertia(Consts(packed[:]))
	}
	return inertias
}

// Apply returns the momentum at velocity m.
func (i Inertia) Apply(m Motion) Force {
	return Force{
		i.Tensor.Apply(m.Angular).AddCross(i.Moment, m.Linear),
		m.Linear.Scale(i.Mass).AddCross(m.Angular, i.Moment),
	}
}

// Articulated is a symmetric 6×6 inertia, indexed like [Six].
type Articulated [6]Six

// Articulated returns the same inertia as a 6×6 matrix.
func (i Inertia) Articulated() Articulated {
	h, m := i.Moment, i.Mass
	cross := Mat3{{1: h[2].Neg(), 2: h[1]}, {0: h[2], 2: h[0].Neg()}, {0: h[1].Neg(), 1: h[0]}}
	return fromBlocks(i.Tensor, cross, Mat3{{0: m}, {1: m}, {2: m}})
}

// fromBlocks returns [a b; bᵀ c], from the upper triangles of a and c.
func fromBlocks(a, b, c Mat3) (m Articulated) {
	a, c, bt := a.Mirrored(), c.Mirrored(), b.Transpose()
	for i := range 3 {
		m[i], m[3+i] = Join(a[i], b[i]), Join(bt[i], c[i])
	}
	return m
}

func (m *Articulated) blocks() (a, b, c Mat3) {
	for i := range 3 {
		a[i], b[i], c[i] = Vec3(m[i][:3]), Vec3(m[i][3:]), Vec3(m[3+i][3:])
	}
	return a, b, c
}

// Add adds n to m.
func (m *Articulated) Add(n *Articulated) {
	for i := range 6 {
		for j := i; j < 6; j++ {
			m[i][j] = m[i][j].Add(n[i][j])
			m[j][i] = m[i][j]
		}
	}
}

// PointInertia returns the inertia of a point at r whose mass is the symmetric
// matrix mass: it differs by direction, as a contact's damper does.
func PointInertia(mass Mat3, r Vec3) Articulated { return shifted(Mat3{}, Mat3{}, mass.Mirrored(), r) }

// shifted returns [a b; bᵀ c] about an origin from which the old one is at p.
func shifted(a, b, c Mat3, p Vec3) Articulated {
	// With P = p×:  b' = b + P·c,  a' = a + P·bᵀ + b'·Pᵀ.
	columns := b.Transpose()
	for j := range 3 {
		columns[j] = columns[j].AddCross(p, c[j])
		a[j] = a[j].AddCross(p, b[j])
	}
	a, b = a.Transpose(), columns.Transpose()
	for i := range 3 {
		a[i] = a[i].AddCross(p, b[i])
	}
	return fromBlocks(a, b, c)
}

var one = kernel.Const(1)
