package sim

import (
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// energies returns the kinetic energy, and the potential energy of gravity and
// of every spring: those of joints, stops and contacts too.
func (s *Sim) energies() (kinetic, potential float64) {
	s.locate()
	q, v := s.Positions(), s.Velocities()
	for i := 1; i < len(s.tree.Bodies); i++ {
		b, pose := &s.tree.Bodies[i], &s.poses[i]
		back := pose.Rotation.Transpose()
		motion := spatial.Motion{Angular: back.Apply(s.motions[i].Angular), Linear: back.Apply(s.motions[i].Linear)}
		kinetic += motion.Dot(b.Inertia.Apply(motion)) / 2
		potential -= b.Inertia.Mass * s.spec.Gravity.Dot(pose.Apply(b.Inertia.Center))
		for _, rate := range v[b.V : b.V+b.Dofs()] {
			kinetic += b.Armature * square(b.Multiplier*rate) / 2
		}
		if b.Kind == tree.Ball {
			continue
		}
		j, at := &s.tree.Joints[b.Joint], b.Multiplier*q[b.Q]+b.Offset
		potential += j.Stiffness * square(at-j.RestPosition) / 2
		if s.spec.HasStops(b.Joint) {
			potential += s.spec.Gains[b.Joint].StopStiffness * square(at-preset.Clip(j, at)) / 2
		}
	}
	for i := range s.spec.Shapes {
		shape := &s.spec.Shapes[i]
		shape.Gaps(&s.poses[shape.Body], s.spec.Normal, 0, func(gap float64) { potential += shape.Law.Energy(-gap) })
	}
	return kinetic, potential
}

func square(x float64) float64 { return x * x }
