package scene

import (
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

var (
	collisionColor = [4]float64{0.98, 0.55, 0.1, 0.5}
	boneColor      = [4]float64{0.62, 0.66, 0.72, 1}
	knuckleColor   = [4]float64{0.25, 0.48, 0.85, 1}

	unitBox    = urdf.Geometry{Kind: urdf.Box, Size: spatial.Vec3{1, 1, 1}}
	unitRod    = urdf.Geometry{Kind: urdf.Cylinder, Radius: 1, Length: 1}
	unitSphere = urdf.Geometry{Kind: urdf.Sphere, Radius: 1}
)

// dresser turns the shapes of links into items.
type dresser struct {
	*Scene
	library *meshes.Library
}

// addRobot draws each link by its visuals. Collision shapes stand in where those
// cannot be read, or where a whole body has none; failing that, a skeleton does.
func (s *Scene) addRobot() {
	d := dresser{s, meshes.NewLibrary(s.Tree.Robot)}
	links, frames := s.Tree.Robot.Links, s.Tree.Frames
	var visuals, collisions failures
	bare := make([]bool, len(links))
	hasVisuals := make([]bool, len(s.Tree.Bodies))
	for i := range links {
		bare[i] = !d.addShapes(i, links[i].Visuals, false, &visuals)
		hasVisuals[frames[i].Body] = hasVisuals[frames[i].Body] || len(links[i].Visuals) > 0
	}
	for i := range links {
		if bare[i] && (len(links[i].Visuals) > 0 || !hasVisuals[frames[i].Body]) {
			bare[i] = !d.addShapes(i, standIns(&links[i]), false, &collisions)
		}
	}
	// A link that never had a shape is a mere frame, unless it joins bones or nothing else is drawn.
	bony := make([]bool, len(links))
	for i := range links {
		if len(s.Items) == 0 || len(links[i].Visuals) > 0 {
			for k := i; k >= 0 && bare[k] && !bony[k] && (k == i || k != s.Tree.Root); k = frames[k].Parent {
				bony[k] = true
			}
		}
	}
	d.addSkeleton(bony)
	for i := range links {
		d.addShapes(i, links[i].Collisions, true, &collisions)
	}
	s.report(visuals, "visual", "collision shapes or a skeleton stand in")
	s.report(collisions, "collision", "some collision shapes are not drawn")
}

// standIns returns a link's collision shapes, in the colour of its first visual.
func standIns(link *urdf.Link) []urdf.Shape {
	shapes := slices.Clone(link.Collisions)
	for i := range shapes {
		if len(link.Visuals) > 0 {
			shapes[i].Material = link.Visuals[0].Material
		}
	}
	return shapes
}

// addShapes reports whether any of the shapes could be drawn.
func (d dresser) addShapes(link int, shapes []urdf.Shape, collision bool, failed *failures) bool {
	frame, before := &d.Tree.Frames[link], len(d.Items)
	for _, shape := range shapes {
		geometry, scale := unitForm(shape.Geometry)
		mesh, err := d.library.Mesh(geometry)
		if err != nil {
			failed.note(geometry.Filename, err)
			continue
		}
		item := Item{Body: frame.Body, Color: orGrey(shape.Material.Color), Collision: collision}
		item.Pose = frame.BodyFromFrame.Mul(shape.Origin.Transform()).Mul(scale)
		if collision {
			item.Color = collisionColor
		}
		d.add(mesh, item)
	}
	return len(d.Items) > before
}

// unitForm lets boxes, cylinders and spheres of all sizes share one mesh each.
func unitForm(g urdf.Geometry) (urdf.Geometry, spatial.Transform) {
	switch g.Kind {
	case urdf.Box:
		return unitBox, scaling(g.Size[0], g.Size[1], g.Size[2])
	case urdf.Cylinder:
		return unitRod, scaling(g.Radius, g.Radius, g.Length)
	case urdf.Sphere:
		return unitSphere, scaling(g.Radius, g.Radius, g.Radius)
	default:
		return g, spatial.Identity()
	}
}

// addSkeleton draws a knuckle at the origin of each chosen link, and bones from
// there to its joints or, if they lead nowhere, to its centre of mass.
func (d dresser) addSkeleton(chosen []bool) {
	robot := d.Tree.Robot
	tips := make([][]spatial.Vec3, len(robot.Links))
	reach := make([]float64, len(d.Tree.Bodies))
	for _, joint := range robot.Joints {
		if parent, _ := d.Tree.FrameIndex(joint.Parent); joint.Origin.XYZ.Norm() > thinnest && joint.Type != urdf.Floating {
			tips[parent] = append(tips[parent], joint.Origin.XYZ)
		}
	}
	longest := 0.05 // m; gives a lone link a size
	for i := range tips {
		if tips[i] == nil {
			tips[i] = []spatial.Vec3{robot.Links[i].Inertial.Origin.XYZ}
		}
		for _, tip := range tips[i] {
			body := d.Tree.Frames[i].Body
			reach[body], longest = max(reach[body], tip.Norm()), max(longest, tip.Norm())
		}
	}
	rod, _ := d.library.Mesh(unitRod) // primitives cannot fail
	ball, _ := d.library.Mesh(unitSphere)
	for i, frame := range d.Tree.Frames {
		if !chosen[i] {
			continue
		}
		radius := 0.025 * (longest + reach[frame.Body]) // fingers are thinner than arms
		knuckle := scaling(1.6*radius, 1.6*radius, 1.6*radius)
		d.add(ball, Item{Body: frame.Body, Pose: frame.BodyFromFrame.Mul(knuckle), Color: knuckleColor})
		for _, tip := range tips[i] {
			d.add(rod, Item{Body: frame.Body, Pose: frame.BodyFromFrame.Mul(Between(spatial.Vec3{}, tip, radius)), Color: boneColor})
		}
	}
}

// failures are the mesh files that could not be read.
type failures struct {
	files map[string]bool
	first error
}

func (f *failures) note(file string, err error) {
	if f.first == nil {
		f.files, f.first = map[string]bool{}, err
	}
	f.files[file] = true
}

func (s *Scene) report(f failures, kind, consequence string) {
	if f.first == nil {
		return
	}
	note, lead := fmt.Sprintf("%d %s meshes cannot be read, so %s", len(f.files), kind, consequence), "; the first: "
	if len(f.files) == 1 {
		note, lead = fmt.Sprintf("1 %s mesh cannot be read, so %s", kind, consequence), ": "
	}
	s.Notes, s.Warnings = append(s.Notes, note), append(s.Warnings, note+lead+f.first.Error())
}
