package plain

import "github.com/urdf2sim/urdf2sim/spatial"

// Matrices go row by row. Each entry of a square one pairs an axis of a body
// with an axis of one of its ancestors, through sums over the body's subtree.

// gather sums inertia, its rate of change and momentum over every subtree.
func (d *Dynamics) gather() {
	for i, own := range d.own {
		d.composite[i], d.compositeRate[i], d.momentum[i] = rigid(own), rigidRate(own, d.velocity[i]), own.Apply(d.velocity[i])
	}
	for i := len(d.own) - 1; i > 0; i-- {
		parent := d.tree.Bodies[i].Parent
		offset := between(d.pose, parent, i)
		d.composite[parent].addShifted(&d.composite[i], offset)
		d.compositeRate[parent].addShifted(&d.compositeRate[i], offset)
		d.momentum[parent] = d.momentum[parent].Add(ShiftForce(d.momentum[i], offset.Scale(-1)))
	}
}

// coriolis applies B = İ + (I·v)×̄*, summed over the subtree of body i, or with
// a sign of −1 its transpose. B·v is twice the velocity-product force.
func (d *Dynamics) coriolis(i int, m spatial.Motion, sign float64) spatial.Force {
	return d.compositeRate[i].apply(m).Add(m.CrossForce(d.momentum[i]).Scale(sign))
}

// axisMotions is what a pairing needs to know of an axis s: the changes in
// velocity and acceleration that its coordinate gives the bodies below it.
type axisMotions struct{ velocity, acceleration spatial.Motion }

// pair fills dst. Where axis j belongs to the body of axis i or to an ancestor,
//
//	dst[i][j] = sᵢᵀ·(Bᵢ·velocityⱼ + Iᵢ·accelerationⱼ)
//	dst[j][i] = sⱼᵀ·(Bᵢ·velocityᵢ + Iᵢ·accelerationᵢ + turn·sᵢ ×* fᵢ)
func (d *Dynamics) pair(dst []float64, turn float64, of func(body int, s spatial.Motion) axisMotions) {
	bodies, n := d.tree.Bodies, d.tree.NV
	clear(dst)
	for i := 1; i < len(bodies); i++ {
		for k := range bodies[i].Dofs() {
			s := Axis(&bodies[i], &d.pose[i], k)
			own, row := of(i, s), bodies[i].V+k
			byVelocity, byAcceleration := d.coriolis(i, s, -1), d.composite[i].apply(s)
			passed := d.coriolis(i, own.velocity, 1).Add(d.composite[i].apply(own.acceleration))
			if turn != 0 {
				passed = passed.Add(s.CrossForce(d.force[i]).Scale(turn))
			}
			for j := i; j > 0; j = bodies[j].Parent {
				offset := between(d.pose, i, j)
				for l := range bodies[j].Dofs() {
					sj := Axis(&bodies[j], &d.pose[j], l)
					other, column := of(j, sj), bodies[j].V+l
					dst[row*n+column] += other.velocity.Dot(ShiftForce(byVelocity, offset)) +
						other.acceleration.Dot(ShiftForce(byAcceleration, offset))
					if j != i {
						dst[column*n+row] += sj.Dot(ShiftForce(passed, offset))
					}
				}
			}
		}
	}
}

// Mass writes the whole mass matrix, by the composite-body algorithm of chapter 6.
func (d *Dynamics) Mass(dst, q []float64) {
	d.move(q, nil)
	d.gather()
	bodies, n := d.tree.Bodies, d.tree.NV
	clear(dst)
	for i := 1; i < len(bodies); i++ {
		for k := range bodies[i].Dofs() {
			row, f := bodies[i].V+k, d.composite[i].apply(Axis(&bodies[i], &d.pose[i], k))
			dst[row*n+row] += armature(&bodies[i])
			for j, axes := i, k+1; j > 0; j, axes = bodies[j].Parent, bodies[bodies[j].Parent].Dofs() {
				here := ShiftForce(f, between(d.pose, i, j))
				for l := range axes {
					column, entry := bodies[j].V+l, Axis(&bodies[j], &d.pose[j], l).Dot(here)
					dst[row*n+column] += entry
					if j != i || l != k {
						dst[column*n+row] += entry
					}
				}
			}
		}
	}
}

// MomentumMatrix writes the 6×NV matrix that takes v to the momentum of
// [Dynamics.Centroidal], angular rows first.
func (d *Dynamics) MomentumMatrix(dst, q []float64) {
	center, _ := d.Centroidal(q, nil)
	d.gather()
	clear(dst)
	for i := range d.tree.Bodies {
		b, pose, n := &d.tree.Bodies[i], &d.pose[i], d.tree.NV
		for k := range b.Dofs() {
			f := ShiftForce(d.composite[i].apply(Axis(b, pose, k)), center.Sub(pose.Translation))
			for row := range 3 {
				dst[row*n+b.V+k] += f.Angular[row]
				dst[(3+row)*n+b.V+k] += f.Linear[row]
			}
		}
	}
}

// Coriolis writes the matrix C for which C·v is the velocity-product torque
// and Ṁ = C + Cᵀ (Echeandia and Wensing, 2021).
func (d *Dynamics) Coriolis(dst, q, v []float64) {
	d.move(q, v)
	d.gather()
	d.pair(dst, 0, func(i int, s spatial.Motion) axisMotions {
		return axisMotions{s.Scale(0.5), d.velocity[i].Cross(s)}
	})
}

// InverseDerivatives writes the derivatives of [Dynamics.Inverse] by position,
// along the directions of [Integrate], and by velocity (Singh, Russell and
// Wensing, 2022).
func (d *Dynamics) InverseDerivatives(byQ, byV, q, v, a []float64) {
	d.Inverse(d.residual, q, v, a)
	d.gather()
	ofParent := func(motions []spatial.Motion, i int) spatial.Motion {
		parent := d.tree.Bodies[i].Parent
		return ShiftMotion(motions[parent], between(d.pose, parent, i))
	}
	d.pair(byQ, 1, func(i int, s spatial.Motion) axisMotions {
		velocity := ofParent(d.velocity, i)
		rate := velocity.Cross(s)
		return axisMotions{rate, ofParent(d.acceleration, i).Cross(s).Add(velocity.Cross(rate))}
	})
	d.pair(byV, 0, func(i int, s spatial.Motion) axisMotions {
		return axisMotions{s, ofParent(d.velocity, i).Add(d.velocity[i]).Cross(s)}
	})
}

// ForwardDerivatives writes the accelerations of [Dynamics.Forward], and their
// derivatives by position, velocity and torque.
func (d *Dynamics) ForwardDerivatives(a, byQ, byV, byTau, q, v, tau []float64) error {
	if err := d.Forward(a, q, v, tau); err != nil {
		return err
	}
	// ∂a/∂x = −M⁻¹·∂τ/∂x, with τ from inverse dynamics.
	d.InverseDerivatives(byQ, byV, q, v, a)
	n, column := d.tree.NV, d.residual
	clear(byTau)
	for i := range n {
		byTau[i*n+i] = -1
	}
	for _, matrix := range [][]float64{byQ, byV, byTau} {
		for j := range n {
			for i := range n {
				column[i] = -matrix[i*n+j]
			}
			d.InverseMass(column, column)
			for i := range n {
				matrix[i*n+j] = column[i]
			}
		}
	}
	return nil
}
