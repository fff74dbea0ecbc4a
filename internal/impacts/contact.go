package impacts

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// contact is two things that may touch in this step. Its normal points to the
// first from the second, or from the ground.
type contact struct {
	key                   Key
	count                 int // of sides
	sides                 [2]side
	friction, restitution float64

	axes    [3]spatial.Vec3 // the normal, then two across it
	impulse [3]float64      // along them, on the first side
	least   float64         // the speed of parting to reach
	mass    [2]float64      // felt along the normal, and at least across it

	version, impacts int

	// Kept during an impact.
	before, resting [3]float64 // the speeds, and the impulse of resting contact
	restingNormal   spatial.Vec3
}

// side is a ball, which may have no radius, fixed in a body. Its matrices have
// three rows, and a column for each coordinate of its group.
type side struct {
	*group
	frame           int
	center          spatial.Vec3 // at the middle of the step
	radius          float64
	linear, angular []float64 // Jacobians of the centre, along the world's axes
	rows, response  []float64 // J and J·M⁻¹ at the contact, along its axes, with the side's sign
}

// Begin finds what may touch in a step of length h, whose middle has the
// positions q and about the velocities v. It adds to force what the contacts that
// last from the step before are expected to exert.
func (w *World) Begin(force, q, v []float64, h float64) {
	w.h, w.restSpeed, w.hasSteady, w.hasSudden = h, max(2*w.Gravity*h, 1e-6), false, false
	w.contacts, w.arena = w.contacts[:0], w.arena[:0]
	for i := range w.groups {
		w.groups[i].contacts = w.groups[i].contacts[:0]
	}
	plain.Poses(w.poses, w.Tree, q)
	plain.Velocities(w.motions, w.Tree, w.poses, v)
	w.findContacts()

	clear(w.previous)
	for _, held := range w.Held {
		w.previous[held.Key] = held.Force
	}
	for i := range w.contacts {
		c := &w.contacts[i]
		normal := w.Normal
		if c.count == 2 {
			normal = direction(c.sides[0].center.Sub(c.sides[1].center))
		}
		c.aim(normal)
		before, lasts := w.previous[c.key]
		for row := 0; row < 3 && lasts; row++ {
			part := c.axes[row].Dot(before)
			c.impulse[row] = h * part
			for _, s := range c.both() {
				for k, x := range s.row(s.rows, row) {
					force[s.coordinates[k]] += part * x
				}
			}
		}
	}
}

func (w *World) findContacts() {
	// An impact can pass the fastest thing's speed on to any other, and more.
	fastest := 0.0
	for _, shapes := range [][]contacts.Shape{w.Ground, w.Spheres} {
		for i := range shapes {
			motion, reach := &w.motions[shapes[i].Body], shapes[i].Bounds.Center.Norm()
			if shapes[i].Geometry.Kind != urdf.Sphere {
				reach += shapes[i].Bounds.Half.Norm()
			}
			fastest = max(fastest, motion.Linear.Norm()+reach*motion.Angular.Norm())
		}
	}
	margin := 2*w.h*(fastest+2*w.restSpeed) + touching

	var buffer [contacts.RoundPoints]spatial.Vec3
	for i := range w.Ground {
		shape := &w.Ground[i]
		pose := &w.poses[shape.Body]
		normal, height := pose.Rotation.Transpose().Apply(w.Normal), w.Normal.Dot(pose.Translation)
		if height+shape.Bounds.Lowest(&normal) >= margin {
			continue
		}
		for k, point := range shape.Points(&buffer, &normal) {
			if height+normal.Dot(point) >= margin {
				continue
			}
			radius := 0.0
			if shape.Geometry.Kind != urdf.Cylinder {
				radius = shape.Geometry.Radius
			}
			w.addSide(w.add(Key{int64(i), int64(k)}, shape, shape), shape, pose.Apply(point.Add(normal.Scale(radius))), radius)
		}
	}
	w.grid.pairs(w.poses, margin, func(i, j int) {
		if a, b := &w.Spheres[i], &w.Spheres[j]; a.Body != b.Body && !w.exempt[pairKey(i, j)] {
			c := w.add(pairKey(i, j), a, b)
			w.addSide(c, a, w.grid.centers[i], a.Geometry.Radius)
			w.addSide(c, b, w.poses[b.Body].Apply(b.Bounds.Center), b.Geometry.Radius)
		}
	})
}

func (w *World) add(key Key, a, b *contacts.Shape) *contact {
	w.contacts = append(w.contacts, contact{
		key: key, friction: min(a.Law.Friction, b.Law.Friction), restitution: min(a.Law.Restitution, b.Law.Restitution),
	})
	return &w.contacts[len(w.contacts)-1]
}

// take returns n zeros that last for this step.
func (w *World) take(n int) []float64 {
	if len(w.arena)+n > cap(w.arena) {
		w.arena = make([]float64, 0, 2*cap(w.arena)+n)
	}
	w.arena = w.arena[:len(w.arena)+n]
	taken := w.arena[len(w.arena)-n:]
	clear(taken)
	return taken
}

func (w *World) addSide(c *contact, shape *contacts.Shape, center spatial.Vec3, radius float64) {
	g := &w.groups[w.groupOf[shape.Body]]
	n := len(g.coordinates)
	s := &c.sides[c.count]
	*s = side{g, shape.Frame, center, radius, w.take(3 * n), w.take(3 * n), w.take(3 * n), w.take(3 * n)}
	if c.count++; c.count == 1 || c.sides[0].group != g {
		g.contacts = append(g.contacts, len(w.contacts)-1)
	}
	for i := shape.Body; i > 0; i = w.Tree.Bodies[i].Parent {
		b := &w.Tree.Bodies[i]
		for k := range b.Dofs() {
			motion := plain.ShiftMotion(plain.Axis(b, &w.poses[i], k), center.Sub(w.poses[i].Translation))
			column := slices.Index(g.coordinates, b.V+k)
			for row := range 3 {
				s.linear[row*n+column] += motion.Linear[row]
				s.angular[row*n+column] += motion.Angular[row]
			}
		}
	}
}

func (c *contact) both() []side { return c.sides[:c.count] }

func (s *side) row(matrix []float64, row int) []float64 { return matrix[row*len(s.v):][:len(s.v)] }

func direction(v spatial.Vec3) spatial.Vec3 {
	if v == (spatial.Vec3{}) {
		return spatial.Vec3{2: 1}
	}
	return v.Unit()
}

// aim sets the contact's axes and rows for a normal.
func (c *contact) aim(normal spatial.Vec3) {
	plane := tree.PlaneAxes(normal)
	c.axes = [3]spatial.Vec3{normal, plane.Column(0), plane.Column(1)}
	for i := range c.count {
		s, sign := &c.sides[i], float64(1-2*i)
		n := len(s.v)
		for row, axis := range c.axes {
			f, t := axis.Scale(sign), axis.Cross(normal).Scale(s.radius)
			for k := range n {
				s.rows[row*n+k] = f[0]*s.linear[k] + f[1]*s.linear[n+k] + f[2]*s.linear[2*n+k] +
					t[0]*s.angular[k] + t[1]*s.angular[n+k] + t[2]*s.angular[2*n+k]
			}
		}
	}
}

// approach is a contact's gap at one time, with its first two derivatives.
type approach struct {
	gap, rate, bend float64
	normal          spatial.Vec3
}

func (w *World) approach(c *contact, t float64) approach {
	var p, u, a spatial.Vec3
	radius := 0.0
	for i := range c.count {
		s, sign := &c.sides[i], float64(1-2*i)
		radius += s.radius
		for row := range 3 {
			d, v, acceleration := s.center[row], 0.0, 0.0
			for k, x := range s.row(s.linear, row) {
				d, v, acceleration = d+x*s.d[k], v+x*s.v[k], acceleration+x*s.a[k]
			}
			p[row] += sign * (d + t*(v+t*acceleration/2))
			u[row] += sign * (v + t*acceleration)
			a[row] += sign * acceleration
		}
	}
	if c.count == 1 {
		return approach{w.Normal.Dot(p) - radius, w.Normal.Dot(u), w.Normal.Dot(a), w.Normal}
	}
	normal, distance := direction(p), p.Norm()
	rate := normal.Dot(u)
	return approach{distance - radius, rate, normal.Dot(a) + (u.Dot(u)-rate*rate)/math.Max(distance, radius), normal}
}
