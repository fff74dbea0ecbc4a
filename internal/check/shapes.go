package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/rospath"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// largestMesh is the size, in m, above which a mesh is probably in millimetres.
const largestMesh = 25

// checkMeshes reports each faulty mesh once, where it is first used.
func (c *checker) checkMeshes() {
	seen := map[urdf.Geometry]bool{}
	for i := range c.robot.Links {
		link := &c.robot.Links[i]
		for _, shape := range slices.Concat(link.Visuals, link.Collisions) {
			if g := shape.Geometry; g.Kind == urdf.Mesh && !seen[g] {
				seen[g] = true
				c.checkMesh(link, shape)
			}
		}
	}
}

func (c *checker) checkMesh(link *urdf.Link, shape urdf.Shape) {
	about := func(kind, format string, args ...any) Finding {
		f := aboutLink(link, kind, format, args...)
		f.File, f.Line = shape.File, shape.Line
		return f
	}
	name := shape.Geometry.Filename
	if found, err := c.library.Path(shape.Geometry); err == nil && rospath.Shortened(name, found) {
		c.add(Warning, about(kindMissingMesh, "mesh %q is not where its name says, so %q is taken", name, found),
			"if that is the right file, correct the name")
	}
	mesh, err := c.library.Mesh(shape.Geometry)
	missing, isMissing := errors.AsType[*meshes.NotFoundError](err)
	switch {
	case isMissing:
		f := about(kindMissingMesh, "mesh %q was not found", name)
		f.Tried = missing.Tried
		remedy := "put the mesh in one of the places tried, or correct its name"
		if missing.Package != "" {
			remedy = fmt.Sprintf("say where the package is, with --package %s=FOLDER", missing.Package)
		}
		c.add(Warning, f, remedy)
	case err != nil:
		c.add(Error, about(kindBadMesh, "%v", err), "export the mesh again, as STL, OBJ, COLLADA or glTF")
	default:
		if low, high := mesh.Bounds(); high.Sub(low).Norm() > largestMesh {
			c.add(Warning, about(kindBadMesh, "mesh %q is %.3g m across", name, high.Sub(low).Norm()),
				`if it was drawn in millimetres, add scale="0.001 0.001 0.001"`)
		}
	}
}

// bounds is a box along the axes of a link's frame.
type bounds struct{ low, high spatial.Vec3 }

func (b bounds) size() float64 { return b.high.Sub(b.low).Norm() }

// distances gives those from a point to the nearest and the farthest point of the box.
func (b bounds) distances(point spatial.Vec3) (nearest, farthest float64) {
	var near, far spatial.Vec3
	for i, x := range point {
		near[i], far[i] = max(b.low[i]-x, x-b.high[i], 0), max(x-b.low[i], b.high[i]-x)
	}
	return near.Norm(), far.Norm()
}

// extent is what is known of a link's size.
type extent struct {
	bounds         // of its shapes
	reach  float64 // from its centre of mass to the farthest of its shapes and child joints, m
	known  bool    // all its visuals or all its collision shapes were read, and none looks mis-scaled
	whole  bool    // so were all of both
}

// extents measures each link of a robot.
func extents(robot *urdf.Robot, library *meshes.Library) []extent {
	childJoints := map[string][]spatial.Vec3{}
	for _, joint := range robot.Joints {
		childJoints[joint.Parent] = append(childJoints[joint.Parent], joint.Origin.XYZ)
	}
	all := make([]extent, len(robot.Links))
	for i, link := range robot.Links {
		e, center := shapeExtent(&link, library), link.Inertial.Origin.XYZ
		_, e.reach = e.distances(center)
		for _, origin := range childJoints[link.Name] {
			e.reach = max(e.reach, origin.Sub(center).Norm())
		}
		delete(childJoints, link.Name)
		all[i] = e
	}
	return all
}

func shapeExtent(link *urdf.Link, library *meshes.Library) extent {
	inf := math.Inf(1)
	e := extent{bounds: bounds{spatial.Vec3{inf, inf, inf}, spatial.Vec3{-inf, -inf, -inf}}, whole: true}
	for _, shapes := range [][]urdf.Shape{link.Visuals, link.Collisions} {
		allRead := true
		for _, shape := range shapes {
			own, ok := geometryBounds(shape.Geometry, library)
			if allRead = allRead && ok; ok {
				e.bounds = e.with(own, shape.Origin.Transform())
			}
		}
		e.known, e.whole = e.known || allRead && len(shapes) > 0, e.whole && allRead
	}
	e.known = e.known && e.size() > 0 && e.size() <= largestMesh
	return e
}

func geometryBounds(g urdf.Geometry, library *meshes.Library) (bounds, bool) {
	half := spatial.Vec3{g.Radius, g.Radius, g.Radius + g.Length/2}
	switch g.Kind {
	case urdf.Box:
		half = g.Size.Scale(0.5)
	case urdf.Cylinder:
		half[2] = g.Length / 2
	case urdf.Mesh:
		mesh, err := library.Mesh(g)
		if err != nil {
			return bounds{}, false
		}
		low, high := mesh.Bounds()
		return bounds{low, high}, true
	}
	return bounds{half.Scale(-1), half}, true
}

// with grows b to hold another box, which stands at the given pose.
func (b bounds) with(other bounds, pose spatial.Transform) bounds {
	for corner := range 8 {
		point := other.low
		for i := range point {
			if corner>>i&1 == 1 {
				point[i] = other.high[i]
			}
		}
		for i, x := range pose.Apply(point) {
			b.low[i], b.high[i] = min(b.low[i], x), max(b.high[i], x)
		}
	}
	return b
}
