package experiment

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/sim/results"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// solid is a form as a link has it.
type solid struct {
	urdf.Geometry
	inertia spatial.Inertia // at a density of 1 kg/m³
}

func (f *form) given() bool {
	return f.Box != nil || f.Sphere != nil || f.Mesh != nil || f.extent() != nil
}

// extent returns nil for a form that has no length.
func (f *form) extent() *extent {
	switch {
	case f.Cylinder != nil:
		return &f.Cylinder.extent
	case f.Capsule != nil:
		return &f.Capsule.extent
	case f.Cone != nil:
		return &f.Cone.extent
	case f.Pipe != nil:
		return &f.Pipe.extent
	case f.Beam != nil:
		return &f.Beam.extent
	case f.Gearwheel != nil:
		return &f.Gearwheel.extent
	case f.Spring != nil:
		return &f.Spring.extent
	}
	return nil
}

func (f *form) color() *[4]float64 {
	if f.Color == nil {
		return nil
	}
	color := [4]float64{3: 1}
	copy(color[:], f.Color)
	return &color
}

// source is where the meshes that the scenario names are looked for.
func (f *File) source() urdf.Source { return urdf.Source{Path: f.Path, Packages: f.options.Packages} }

// solid takes the length from the form, or else as it is given.
func (f *File) solid(from *form, length float64) (solid, error) {
	own := from.extent()
	switch {
	case !from.given():
		return solid{}, errors.New("a shape needs one of box, sphere, cylinder, capsule, cone, pipe, beam, gearwheel, spring, mesh")
	case own == nil && length > 0:
		return solid{}, errors.New(`a box, sphere or mesh has no length that "to" could give`)
	case own != nil && (own.Length > 0) == (length > 0):
		return solid{}, errors.New(`the shape needs either a "length" or "to"`)
	case own != nil:
		length += own.Length
	}
	switch {
	case from.Box != nil:
		x, y, z := from.Box[0], from.Box[1], from.Box[2]
		return solid{urdf.Geometry{Kind: urdf.Box, Size: *from.Box}, principal(x*y*z, (y*y+z*z)/12, (x*x+z*z)/12, (x*x+y*y)/12)}, nil
	case from.Sphere != nil:
		return solid{urdf.Geometry{Kind: urdf.Sphere, Radius: from.Sphere.Radius}, capsuleInertia(from.Sphere.Radius, 0)}, nil
	case from.Cylinder != nil:
		r := from.Cylinder.Radius
		return solid{urdf.Geometry{Kind: urdf.Cylinder, Radius: r, Length: length}, cylinderInertia(r, length)}, nil
	case from.Capsule != nil:
		r := from.Capsule.Radius
		return solid{urdf.Geometry{Kind: urdf.Capsule, Radius: r, Length: length}, capsuleInertia(r, length)}, nil
	case from.Pipe != nil && from.Pipe.InnerRadius >= from.Pipe.Radius:
		return solid{}, errors.New("a pipe's inner radius must be less than its radius")
	case from.Mesh != nil:
		return cached(f.cache, *from.Mesh, func() (solid, error) {
			g := urdf.Geometry{Kind: urdf.Mesh, Filename: from.Mesh.File, Scale: from.Mesh.Scale, Source: new(f.source())}
			mesh, err := meshOf(g)
			if err != nil {
				return solid{}, err
			}
			return solid{g, mesh.Inertia(1)}, nil
		})
	}
	// URDF has no such shapes, so a link gets them as files that are only in memory.
	return cached(f.cache, fmt.Sprint(length, from.Cone, from.Pipe, from.Beam, from.Gearwheel, from.Spring), func() (solid, error) {
		const name = "shape.stl"
		var text bytes.Buffer
		mesh := from.make(length)
		err := mesh.WriteSTL(&text, "shape")
		source := &urdf.Source{Path: name, FS: fstest.MapFS{name: {Data: text.Bytes()}}}
		return solid{urdf.Geometry{Kind: urdf.Mesh, Filename: name, Source: source}, mesh.Inertia(1)}, err
	})
}

func (f *form) make(length float64) *meshes.Mesh {
	switch {
	case f.Cone != nil:
		return meshes.Cone(f.Cone.Radius, f.Cone.TopRadius, length)
	case f.Pipe != nil:
		return meshes.Pipe(f.Pipe.Radius, f.Pipe.InnerRadius, length)
	case f.Beam != nil:
		return meshes.Beam(f.Beam.Width, f.Beam.Height, length)
	case f.Gearwheel != nil:
		return meshes.Gearwheel(f.Gearwheel.Radius, length, cmp.Or(f.Gearwheel.Teeth, 20))
	}
	return meshes.Spring(f.Spring.Radius, cmp.Or(f.Spring.WireRadius, f.Spring.Radius/10), length, cmp.Or(f.Spring.Windings, 8))
}

func meshOf(g urdf.Geometry) (*meshes.Mesh, error) { return meshes.NewLibrary(&urdf.Robot{}).Mesh(g) }

// principal takes the squares of the radii of gyration.
func principal(mass, x, y, z float64) spatial.Inertia {
	return spatial.Inertia{Mass: mass, Tensor: spatial.Diagonal(x, y, z).Scale(mass)}
}

func cylinderInertia(r, length float64) spatial.Inertia {
	across := r*r/4 + length*length/12
	return principal(math.Pi*r*r*length, across, across, r*r/2)
}

func capsuleInertia(r, length float64) spatial.Inertia {
	across := 0.4*r*r + length*length/4 + 3*length*r/8
	return principal(4*math.Pi*r*r*r/3, across, across, 0.4*r*r).Add(cylinderInertia(r, length))
}

// stretchedLength is what a shape is made with that gets its length anew in every picture, m.
const stretchedLength = 1

func (b *builder) setShapes() {
	for i := range b.doc.Shapes {
		from := &b.doc.Shapes[i]
		at, length := b.frame(&from.frame), 0.0
		shape := results.Shape{Color: from.color(), Link: at.Link, Origin: at.Origin, Stretched: from.To != nil}
		if shape.Stretched {
			to := b.frame(from.To)
			if shape.ToLink, shape.ToPoint = to.Link, to.Origin.XYZ; from.extent() != nil && from.extent().Length == 0 {
				length = stretchedLength
			}
		}
		solid, err := b.file.solid(&from.form, length)
		if err == nil {
			shape.Mesh, err = cached(b.file.cache, solid.Geometry, func() (*meshes.Mesh, error) { return meshOf(solid.Geometry) })
		}
		if b.check(from.Node, err) {
			b.Shapes = append(b.Shapes, shape)
		}
	}
}
