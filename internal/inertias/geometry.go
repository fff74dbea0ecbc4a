package inertias

import (
	"math"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// FromGeometry returns the inertia, in the link's frame, of its collision shapes
// filled at a density in kg/m³. If they have no volume or cannot be read, the
// visual shapes count instead. It reports false if those fail too. Where shapes
// overlap, both count.
func FromGeometry(link *urdf.Link, library *meshes.Library, density float64) (spatial.Inertia, bool) {
	for _, shapes := range [][]urdf.Shape{link.Collisions, link.Visuals} {
		var sum spatial.Inertia
		for _, shape := range shapes {
			sum = sum.Add(shape.Origin.Transform().ApplyInertia(ofGeometry(shape.Geometry, library, density)))
		}
		if sum.Mass > 0 {
			return sum, true
		}
	}
	return spatial.Inertia{}, false
}

func ofGeometry(g urdf.Geometry, library *meshes.Library, density float64) spatial.Inertia {
	radius, length := math.Abs(g.Radius), math.Abs(g.Length)
	switch g.Kind {
	case urdf.Box:
		x, y, z := g.Size[0], g.Size[1], g.Size[2]
		mass := density * math.Abs(x*y*z)
		return spatial.Inertia{Mass: mass, Tensor: spatial.Diagonal(y*y+z*z, x*x+z*z, x*x+y*y).Scale(mass / 12)}
	case urdf.Cylinder:
		return cylinder(radius, length, density)
	case urdf.Sphere:
		return halfSpheres(radius, 0, density)
	case urdf.Capsule:
		return cylinder(radius, length, density).Add(halfSpheres(radius, length, density))
	default:
		mesh, err := library.Mesh(g)
		if err != nil {
			return spatial.Inertia{}
		}
		return mesh.Inertia(density)
	}
}

func cylinder(radius, length, density float64) spatial.Inertia {
	mass := density * math.Pi * radius * radius * length
	across := mass * (3*radius*radius + length*length) / 12
	return spatial.Inertia{Mass: mass, Tensor: spatial.Diagonal(across, across, mass*radius*radius/2)}
}

// halfSpheres returns the inertia of a sphere whose halves are gap apart along z.
func halfSpheres(radius, gap, density float64) spatial.Inertia {
	mass := density * 4 / 3 * math.Pi * radius * radius * radius
	along := 0.4 * mass * radius * radius
	across := along + mass*(gap*gap/4+3*gap*radius/8)
	return spatial.Inertia{Mass: mass, Tensor: spatial.Diagonal(across, across, along)}
}
