package spatial

// Inertia is the mass of a rigid body and how it is spread, in some frame.
// The zero value is a body with no mass.
type Inertia struct {
	Mass   float64 // kg
	Center Vec3    // centre of mass, m
	Tensor Mat3    // about the centre of mass, along the frame's axes, kg·m²
}

// Add returns the inertia of both bodies joined rigidly.
func (i Inertia) Add(j Inertia) Inertia {
	sum := Inertia{Mass: i.Mass + j.Mass, Center: i.Center}
	switch {
	case i.Mass == 0:
		sum.Center = j.Center
	case sum.Mass != 0:
		sum.Center = i.Center.Add(j.Center.Sub(i.Center).Scale(j.Mass / sum.Mass))
	}
	sum.Tensor = i.About(sum.Center).Add(j.About(sum.Center))
	return sum
}

// About returns the inertia tensor about a point, by the parallel axis theorem.
func (i Inertia) About(point Vec3) Mat3 {
	d := i.Center.Sub(point)
	xx, yy, zz := d[0]*d[0], d[1]*d[1], d[2]*d[2]
	xy, xz, yz := d[0]*d[1], d[0]*d[2], d[1]*d[2]
	return i.Tensor.Add(Mat3{yy + zz, -xy, -xz, -xy, xx + zz, -yz, -xz, -yz, xx + yy}.Scale(i.Mass))
}

// Apply returns the momentum of the body when it moves with m.
func (i Inertia) Apply(m Motion) Force {
	linear := m.Linear.Add(m.Angular.Cross(i.Center)).Scale(i.Mass)
	return Force{i.Tensor.Apply(m.Angular).Add(i.Center.Cross(linear)), linear}
}
