package symbolic

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// The derivatives follow Singh, Russell and Wensing (2022), as package plain's
// do. Unlike in the rest of this package, all bodies of a branch of the world
// share one frame here, so that each entry of a matrix is a mere dot product.
// Matrices are NV×NV, row by row.

// common is a body in its branch's frame.
type common struct {
	axes                   []Motion
	velocity, acceleration Motion

	// Sums over the subtree.
	inertia         Inertia
	tensorRate      Mat3
	momentum, force Force
}

func (m Motion) scale(s Expr) Motion { return Motion{m.Angular.Scale(s), m.Linear.Scale(s)} }

// addCross returns m + a × b.
func (m Motion) addCross(a, b Motion) Motion {
	return Motion{m.Angular.AddCross(a.Angular, b.Angular), m.Linear.AddCross(a.Angular, b.Linear).AddCross(a.Linear, b.Angular)}
}

// addCross returns f + m ×* g.
func (f Force) addCross(m Motion, g Force) Force {
	return Force{f.Angular.AddCross(m.Angular, g.Angular).AddCross(m.Linear, g.Linear), f.Linear.AddCross(m.Angular, g.Linear)}
}

// tensorRate is how fast the tensor changes while the body moves with v.
func (i Inertia) tensorRate(v Motion) (rate Mat3) {
	var half Mat3 // ω×·I − u×·h×, transposed
	for a := range 3 {
		var axis Vec3
		axis[a] = one
		half[a] = v.Angular.Cross(i.Tensor[a]).AddCross(v.Linear, axis.Cross(i.Moment))
	}
	for a, column := range half.Transpose() {
		rate[a] = half[a].Add(column)
	}
	return rate
}

func inCommonFrames(t *tree.Tree, x []Placement, inertias []Inertia, v, a []Expr, gravity Vec3) []common {
	poses, bodies := Poses(t, x), make([]common, len(t.Bodies))
	bodies[0].acceleration.Linear = gravity.Neg()
	var origin Vec3
	for i := 1; i < len(bodies); i++ {
		b, c, parent := &t.Bodies[i], &bodies[i], &bodies[t.Bodies[i].Parent]
		if b.Parent == 0 {
			// An origin that travels with the robot keeps levers, and so rounding, small.
			first := i
			for first+1 < b.End && t.Bodies[first].Kind == tree.Slide {
				first++
			}
			origin = poses[first].Translation
		}
		place := Placement{[]Mat3{poses[i].Rotation}, poses[i].Translation.Sub(origin)}
		c.velocity, c.acceleration = parent.velocity, parent.acceleration
		for k := range b.Dofs() {
			own := unitMotion(b, k)
			s := Motion{Angular: place.ToParent(own.Angular)}
			s.Linear = place.ToParent(own.Linear).AddCross(place.Translation, s.Angular)
			c.axes = append(c.axes, s)
			c.velocity = c.velocity.Add(s.scale(v[b.V+k]))
			c.acceleration = c.acceleration.Add(Motion{}.addCross(parent.velocity, s).scale(v[b.V+k])).Add(s.scale(a[b.V+k]))
		}
		c.inertia = inertias[i].toParent(&place)
		c.tensorRate, c.momentum = c.inertia.tensorRate(c.velocity), c.inertia.Apply(c.velocity)
		c.force = c.inertia.Apply(c.acceleration).addCross(c.velocity, c.momentum)
	}
	for i := len(bodies) - 1; i > 0; i-- {
		c, parent := &bodies[i], &bodies[t.Bodies[i].Parent]
		parent.inertia = parent.inertia.plus(c.inertia)
		parent.momentum, parent.force = parent.momentum.Add(c.momentum), parent.force.Add(c.force)
		for row := range 3 {
			parent.tensorRate[row] = parent.tensorRate[row].Add(c.tensorRate[row])
		}
	}
	return bodies
}

// addCoriolis returns f + B·m for B = İ + (I·v)×̄*, which ignores m.Linear.
func (c *common) addCoriolis(f Force, m Motion) Force {
	p := c.momentum.Linear
	return Force{addApplied(f.Angular, c.tensorRate, m.Angular).AddCross(m.Angular, c.momentum.Angular), f.Linear.AddCross(m.Angular, p.Add(p))}
}

// coriolisTransposed returns the angular part of Bᵀ·m; the linear one is zero.
func (c *common) coriolisTransposed(m Motion) Vec3 {
	p := c.momentum.Linear
	return c.tensorRate.Apply(m.Angular).AddCross(c.momentum.Angular, m.Angular).AddCross(p.Add(p), m.Linear)
}

// pair returns a matrix in which, where axis j belongs to the body of axis i or
// to an ancestor, and of(j) gives the motions u and w,
//
//	[i][j] = sᵢᵀ·(Bᵢ·uⱼ + Iᵢ·wⱼ)
//	[j][i] = sⱼᵀ·(Bᵢ·uᵢ + Iᵢ·wᵢ), and with turn also + sⱼᵀ·(sᵢ ×* fᵢ)
func pair(t *tree.Tree, bodies []common, turn bool, of func(c, parent *common, s Motion) (u, w Motion)) []Expr {
	n, motions := t.NV, make([][3][2]Motion, len(bodies))
	matrix := make([]Expr, n*n)
	for i := range bodies {
		c := &bodies[i]
		for k, s := range c.axes {
			motions[i][k][0], motions[i][k][1] = of(c, &bodies[t.Bodies[i].Parent], s)
		}
		for k, s := range c.axes {
			row, byU, byW := t.Bodies[i].V+k, c.coriolisTransposed(s), c.inertia.Apply(s)
			passed := c.addCoriolis(c.inertia.Apply(motions[i][k][1]), motions[i][k][0])
			if turn {
				passed = passed.addCross(s, c.force)
			}
			for j := i; j > 0; j = t.Bodies[j].Parent {
				for l, sj := range bodies[j].axes {
					column, u, w := t.Bodies[j].V+l, motions[j][l][0], motions[j][l][1]
					matrix[row*n+column] = matrix[row*n+column].Add(AddDot(w.dot(byW), u.Angular[:], byU[:]))
					if j != i {
						matrix[column*n+row] = matrix[column*n+row].Add(sj.dot(passed))
					}
				}
			}
		}
	}
	return matrix
}

// Coriolis returns the matrix C for which C·v is the velocity-product torque
// and Ṁ = C + Cᵀ.
func Coriolis(t *tree.Tree, x []Placement, inertias []Inertia, v []Expr) []Expr {
	bodies := inCommonFrames(t, x, inertias, v, make([]Expr, t.NV), Vec3{})
	return pair(t, bodies, false, func(c, _ *common, s Motion) (u, w Motion) {
		return s.scale(one.Scale(0.5)), Motion{}.addCross(c.velocity, s)
	})
}

// InverseDerivatives returns the derivatives of [Inverse] by position, in the
// directions of the velocity coordinates, and by velocity.
func InverseDerivatives(t *tree.Tree, x []Placement, inertias []Inertia, v, a []Expr, gravity Vec3) (byQ, byV []Expr) {
	bodies := inCommonFrames(t, x, inertias, v, a, gravity)
	byQ = pair(t, bodies, true, func(_, parent *common, s Motion) (u, w Motion) {
		u = Motion{}.addCross(parent.velocity, s)
		return u, Motion{}.addCross(parent.acceleration, s).addCross(parent.velocity, u)
	})
	byV = pair(t, bodies, false, func(c, parent *common, s Motion) (u, w Motion) {
		rate := Motion{}.addCross(parent.velocity, s)
		if len(c.axes) == 1 { // the body's own motion does not move its only axis
			return s, rate.Add(rate)
		}
		return s, rate.addCross(c.velocity, s)
	})
	return byQ, byV
}

// ForwardDerivatives returns the derivatives of forward dynamics by position,
// velocity and torque, given the accelerations a that it found.
func ForwardDerivatives(t *tree.Tree, x []Placement, inertias []Inertia, v, a []Expr, gravity Vec3) (byQ, byV, byTau []Expr) {
	// ∂a/∂x = −M⁻¹·∂τ/∂x, with τ from inverse dynamics.
	n, mass := t.NV, factorMass(t, Mass(t, x, inertias))
	byQ, byV = InverseDerivatives(t, x, inertias, v, a, gravity)
	byTau = make([]Expr, n*n)
	column := make([]Expr, n)
	for _, matrix := range [][]Expr{byQ, byV} {
		for j := range n {
			for i := range n {
				column[i] = matrix[i*n+j].Neg()
			}
			for i, entry := range mass.solve(column) {
				matrix[i*n+j] = entry
			}
		}
	}
	// M⁻¹ is symmetric. The entries kept are those that a solve finds first.
	for _, j := range mass.order {
		clear(column)
		column[j] = one
		for i, entry := range mass.solve(column) {
			byTau[i*n+j], byTau[j*n+i] = entry, entry
		}
	}
	return byQ, byV, byTau
}

// massFactor is M = Lᵀ·D·L, eliminated from the leaves inward, which keeps the
// zeros between branches (Featherstone, section 6.5).
type massFactor struct {
	order   []int    // of the coordinates, from the root outward
	lower   [][]Expr // by place in that order
	inverse []Expr   // of D
}

func factorMass(t *tree.Tree, mass []Expr) massFactor {
	n := t.NV
	f := massFactor{lower: make([][]Expr, n), inverse: make([]Expr, n)}
	for _, b := range t.Bodies {
		for k := range b.Dofs() {
			if !slices.Contains(f.order, b.V+k) {
				f.order = append(f.order, b.V+k)
			}
		}
	}
	for i, row := range f.order {
		for _, column := range f.order[:i+1] {
			f.lower[i] = append(f.lower[i], mass[row*n+column])
		}
	}
	for k := n - 1; k >= 0; k-- {
		row := f.lower[k]
		f.inverse[k] = one.Div(row[k])
		for i := k - 1; i >= 0; i-- {
			share := row[i].Mul(f.inverse[k])
			for j := range i + 1 {
				f.lower[i][j] = f.lower[i][j].Sub(share.Mul(row[j]))
			}
			row[i] = share
		}
	}
	return f
}

// solve overwrites x with M⁻¹·x, and returns it.
func (f massFactor) solve(x []Expr) []Expr {
	for k, row := range slices.Backward(f.order) {
		for i, column := range f.order[:k] {
			x[column] = x[column].Sub(f.lower[k][i].Mul(x[row]))
		}
	}
	for k, row := range f.order {
		x[row] = x[row].Mul(f.inverse[k])
		for i, column := range f.order[:k] {
			x[row] = x[row].Sub(f.lower[k][i].Mul(x[column]))
		}
	}
	return x
}
