package contacts

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Shape is a convex shape fixed in a body. It touches a plane at a few points:
//
//	point, sphere  its lowest point
//	capsule        the lowest point of each cap
//	box, mesh      every corner, or vertex of the convex hull
//	cylinder       the lowest point of each rim, and two more at ±120° from it
type Shape struct {
	Frame, Body int            // indices in the tree
	Origin      urdf.Origin    // in the link
	Geometry    urdf.Geometry  // a point is a sphere of radius 0
	Hull        []spatial.Vec3 // of a mesh, in the shape's own frame
	Surface     urdf.Surface   // what the file says
	Law         Law

	Bounds  Bounds
	Centers []spatial.Vec3 // of its balls or rims, or its corners; body frame, like the next
	Axes    spatial.Mat3
}

// Bounds is a box along a body's axes.
type Bounds struct{ Center, Half spatial.Vec3 }

// Lowest returns the least of normal·r over the box.
func (b *Bounds) Lowest(normal *spatial.Vec3) float64 {
	return normal[0]*b.Center[0] - math.Abs(normal[0])*b.Half[0] +
		normal[1]*b.Center[1] - math.Abs(normal[1])*b.Half[1] +
		normal[2]*b.Center[2] - math.Abs(normal[2])*b.Half[2]
}

// Union returns the least box around both.
func (b Bounds) Union(c Bounds) Bounds {
	for i := range 3 {
		low, high := min(b.Center[i]-b.Half[i], c.Center[i]-c.Half[i]), max(b.Center[i]+b.Half[i], c.Center[i]+c.Half[i])
		b.Center[i], b.Half[i] = (low+high)/2, (high-low)/2
	}
	return b
}

// Fix works out the shape's place in its body, from that of its link.
func (s *Shape) Fix(bodyFromLink spatial.Transform) {
	g, pose := &s.Geometry, bodyFromLink.Mul(s.Origin.Transform())
	local := []spatial.Vec3{{}}
	switch g.Kind {
	case urdf.Capsule, urdf.Cylinder:
		local = []spatial.Vec3{{2: -g.Length / 2}, {2: g.Length / 2}}
	case urdf.Box:
		local = make([]spatial.Vec3, 8)
		for corner := range local {
			for i := range 3 {
				local[corner][i] = g.Size[i] * (float64(corner>>i&1) - 0.5)
			}
		}
	case urdf.Mesh:
		local = s.Hull
	}
	s.Axes, s.Centers = pose.Rotation, make([]spatial.Vec3, len(local))
	for i, point := range local {
		s.Centers[i] = pose.Apply(point)
		around := Bounds{s.Centers[i], spatial.Vec3{g.Radius, g.Radius, g.Radius}}
		if i > 0 {
			around = around.Union(s.Bounds)
		}
		s.Bounds = around
	}
}

// RoundPoints is the most points that a round shape has.
const RoundPoints = 6

// LevelTilt is the tilt, in rad, up to which a cylinder's rims count as level.
const LevelTilt = 1e-12

// Round reports whether the shape's points move over it as it rolls. Otherwise they are its Centers.
func (s *Shape) Round() bool {
	return s.Geometry.Kind == urdf.Sphere || s.Geometry.Kind == urdf.Capsule || s.Geometry.Kind == urdf.Cylinder
}

// Count returns the number of the shape's points.
func (s *Shape) Count() int {
	if s.Geometry.Kind == urdf.Cylinder {
		return RoundPoints
	}
	return len(s.Centers)
}

// Points returns where the shape can touch a plane with the given upward
// normal, all in the body's frame. The result may be in buffer; it is read-only.
func (s *Shape) Points(buffer *[RoundPoints]spatial.Vec3, normal *spatial.Vec3) []spatial.Vec3 {
	radius := s.Geometry.Radius
	switch s.Geometry.Kind {
	case urdf.Sphere, urdf.Capsule:
		for i := range s.Centers { // by component, as copying whole vectors stalls this hot loop
			center, point := &s.Centers[i], &buffer[i]
			point[0], point[1], point[2] = center[0]-normal[0]*radius, center[1]-normal[1]*radius, center[2]-normal[2]*radius
		}
		return buffer[:len(s.Centers)]
	case urdf.Cylinder:
		s.rimPoints(buffer, *normal)
		return buffer[:]
	default:
		return s.Centers
	}
}

func (s *Shape) rimPoints(buffer *[RoundPoints]spatial.Vec3, normal spatial.Vec3) {
	radius := s.Geometry.Radius
	// (c, d) points downhill in the plane of the rims. A level rim has no
	// lowest point, and any three carry it alike.
	x, y := s.Axes.Column(0), s.Axes.Column(1)
	c, d := -normal.Dot(x), -normal.Dot(y)
	if tilt := math.Sqrt(c*c + d*d); tilt > LevelTilt {
		c, d = c*radius/tilt, d*radius/tilt
	} else {
		c, d = radius, 0
	}
	down, side := x.Scale(c).Add(y.Scale(d)), y.Scale(c).Sub(x.Scale(d)).Scale(math.Sqrt(0.75))
	for i, center := range s.Centers {
		back := center.Sub(down.Scale(0.5))
		buffer[3*i], buffer[3*i+1], buffer[3*i+2] = center.Add(down), back.Add(side), back.Sub(side)
	}
}

// Gaps calls visit with the height of each point that is below a ceiling, over
// the plane through the world's origin with the given normal.
func (s *Shape) Gaps(worldFromBody *spatial.Transform, normalInWorld spatial.Vec3, ceiling float64, visit func(gap float64)) {
	normal, height := worldFromBody.Rotation.Transpose().Apply(normalInWorld), normalInWorld.Dot(worldFromBody.Translation)
	if height+s.Bounds.Lowest(&normal) >= ceiling {
		return
	}
	var buffer [RoundPoints]spatial.Vec3
	for _, point := range s.Points(&buffer, &normal) {
		if gap := height + normal.Dot(point); gap < ceiling {
			visit(gap)
		}
	}
}
