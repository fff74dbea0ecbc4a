package spatial

// Transform is the pose of a frame B in a frame A. The zero value is not a
// pose; start from [Identity] or [Translation].
type Transform struct {
	Rotation    Mat3 // the axes of B, as columns, in A
	Translation Vec3 // the origin of B in A, m
}

// Identity returns the transform that changes nothing.
func Identity() Transform { return Translation(Vec3{}) }

// Translation returns the pose of a frame at p that is not turned.
func Translation(p Vec3) Transform { return Transform{Diagonal(1, 1, 1), p} }

// Mul chains two poses: aFromB.Mul(bFromC) is aFromC.
func (t Transform) Mul(u Transform) Transform {
	return Transform{t.Rotation.Mul(u.Rotation), t.Apply(u.Translation)}
}

// Inverse turns aFromB into bFromA.
func (t Transform) Inverse() Transform {
	back := t.Rotation.Transpose()
	return Transform{back, back.Apply(t.Translation).Scale(-1)}
}

// Apply takes a point in B to A.
func (t Transform) Apply(point Vec3) Vec3 { return t.Rotation.Apply(point).Add(t.Translation) }

// ApplyMotion takes a motion at the origin and in the axes of B to those of A.
func (t Transform) ApplyMotion(m Motion) Motion {
	angular := t.Rotation.Apply(m.Angular)
	return Motion{angular, t.Rotation.Apply(m.Linear).Add(t.Translation.Cross(angular))}
}

// ApplyForce takes a force about the origin and in the axes of B to those of A.
func (t Transform) ApplyForce(f Force) Force {
	linear := t.Rotation.Apply(f.Linear)
	return Force{t.Rotation.Apply(f.Angular).Add(t.Translation.Cross(linear)), linear}
}

// ApplyInertia takes an inertia described in B to A.
func (t Transform) ApplyInertia(i Inertia) Inertia {
	return Inertia{i.Mass, t.Apply(i.Center), t.Rotation.Mul(i.Tensor).Mul(t.Rotation.Transpose())}
}

// Matrix returns the homogeneous 4×4 matrix in column-major order.
func (t Transform) Matrix() [16]float64 {
	r, p := t.Rotation, t.Translation
	return [16]float64{r[0], r[1], r[2], 0, r[3], r[4], r[5], 0, r[6], r[7], r[8], 0, p[0], p[1], p[2], 1}
}
