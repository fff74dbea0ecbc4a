package plain

import "github.com/urdf2sim/urdf2sim/spatial"

// inertia is a symmetric 6×6 matrix that takes motions to forces: the inertia
// of a rigid or an articulated body, or its rate of change.
//
//	[ angular    coupling ]
//	[ couplingᵀ  linear   ]
type inertia struct{ angular, coupling, linear spatial.Mat3 }

// skew is the matrix of the cross product v × ·.
func skew(v spatial.Vec3) spatial.Mat3 {
	return spatial.Mat3{0, v[2], -v[1], -v[2], 0, v[0], v[1], -v[0], 0}
}

func outer(a, b spatial.Vec3) spatial.Mat3 {
	return spatial.FromColumns(a.Scale(b[0]), a.Scale(b[1]), a.Scale(b[2]))
}

func trace(m spatial.Mat3) float64 { return m[0] + m[4] + m[8] }

func rigid(i spatial.Inertia) inertia {
	return inertia{i.About(spatial.Vec3{}), skew(i.Center.Scale(i.Mass)), spatial.Diagonal(i.Mass, i.Mass, i.Mass)}
}

// rigidRate is the rate at which rigid(i) changes while the body moves with v.
func rigidRate(i spatial.Inertia, v spatial.Motion) inertia {
	half := skew(v.Angular).Mul(i.About(spatial.Vec3{})).Add(skew(v.Linear).Mul(skew(i.Center.Scale(-i.Mass))))
	return inertia{angular: half.Add(half.Transpose()), coupling: skew(i.Apply(v).Linear)}
}

func (i *inertia) apply(m spatial.Motion) spatial.Force {
	return spatial.Force{
		Angular: i.angular.Apply(m.Angular).Add(i.coupling.Apply(m.Linear)),
		Linear:  i.coupling.Transpose().Apply(m.Angular).Add(i.linear.Apply(m.Linear)),
	}
}

// addShifted adds j, which is taken at a point that lies at offset from i's.
func (i *inertia) addShifted(j *inertia, offset spatial.Vec3) {
	r := skew(offset)
	coupling := j.coupling.Add(r.Mul(j.linear))
	i.angular = i.angular.Add(j.angular).Add(r.Mul(j.coupling.Transpose())).Add(coupling.Mul(r.Transpose()))
	i.coupling = i.coupling.Add(coupling)
	i.linear = i.linear.Add(j.linear)
}

// addOuter adds s·f·fᵀ.
func (i *inertia) addOuter(s float64, f spatial.Force) {
	g := f.Scale(s)
	i.angular = i.angular.Add(outer(g.Angular, f.Angular))
	i.coupling = i.coupling.Add(outer(g.Angular, f.Linear))
	i.linear = i.linear.Add(outer(g.Linear, f.Linear))
}
