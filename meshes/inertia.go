package meshes

import "github.com/urdf2sim/urdf2sim/spatial"

// Inertia returns the mass properties of the solid that the mesh encloses, at a
// density in kg/m³. With a density of 1 the mass is the volume.
//
// A mesh that is not closed is mended first: doubled triangles are dropped,
// those that face the wrong way are turned, and each hole gets a lid. If that
// gives no possible solid, the convex hull stands in. A flat mesh has no mass.
func (m *Mesh) Inertia(density float64) spatial.Inertia {
	solid := m.integrate()
	if len(openEdges(m.Triangles)) > 0 || !possible(solid) {
		hull := m.Hull().integrate()
		solid = m.mended().integrate()
		if !possible(solid) || solid.Mass < 1e-4*hull.Mass || solid.Mass > 1.001*hull.Mass {
			solid = hull
		}
	}
	return spatial.Inertia{Mass: density * solid.Mass, Center: solid.Center, Tensor: solid.Tensor.Scale(density)}
}

// integrate sums, at unit density, the signed tetrahedra from the middle of the
// mesh to each triangle. A mesh that is inside out counts as if it were not.
func (m *Mesh) integrate() spatial.Inertia {
	low, high := m.Bounds()
	middle, size := low.Add(high).Scale(0.5), high.Sub(low).Norm()
	var volume float64
	var first spatial.Vec3  // ∫ x dV
	var second spatial.Mat3 // ∫ x xᵀ dV
	for _, t := range m.Triangles {
		a, b, c := m.Vertices[t[0]].Sub(middle), m.Vertices[t[1]].Sub(middle), m.Vertices[t[2]].Sub(middle)
		v, sum := a.Cross(b).Dot(c)/6, a.Add(b).Add(c)
		volume += v
		first = first.Add(sum.Scale(v / 4))
		// Over a tetrahedron with a corner at 0: V/20 · (aaᵀ + bbᵀ + ccᵀ + ssᵀ).
		second = second.Add(outer(a).Add(outer(b)).Add(outer(c)).Add(outer(sum)).Scale(v / 20))
	}
	if volume < 0 {
		volume, first, second = -volume, first.Scale(-1), second.Scale(-1)
	}
	if !(volume > 1e-12*size*size*size) {
		return spatial.Inertia{Center: middle}
	}
	center := first.Scale(1 / volume)
	second = second.Add(outer(center).Scale(-volume))
	trace := second[0] + second[4] + second[8]
	return spatial.Inertia{Mass: volume, Center: middle.Add(center), Tensor: spatial.Diagonal(trace, trace, trace).Add(second.Scale(-1))}
}

func outer(v spatial.Vec3) spatial.Mat3 {
	return spatial.FromColumns(v.Scale(v[0]), v.Scale(v[1]), v.Scale(v[2]))
}

// possible reports whether a solid of positive density can have this inertia,
// which is so if ∫ x xᵀ dm is positive definite.
func possible(i spatial.Inertia) bool {
	half := (i.Tensor[0] + i.Tensor[4] + i.Tensor[8]) / 2
	s := spatial.Diagonal(half, half, half).Add(i.Tensor.Scale(-1))
	return i.Mass > 0 && s[0] > 0 && s[0]*s[4] > s[1]*s[3] && determinant(s) > 0
}
