package spatial

// Motion is the velocity or acceleration of a rigid body, in some frame.
type Motion struct {
	Angular Vec3 // rad/s
	Linear  Vec3 // of the body's point at the frame's origin, m/s
}

// Add returns m + n.
func (m Motion) Add(n Motion) Motion {
	return Motion{m.Angular.Add(n.Angular), m.Linear.Add(n.Linear)}
}

// Scale returns s·m.
func (m Motion) Scale(s float64) Motion { return Motion{m.Angular.Scale(s), m.Linear.Scale(s)} }

// Dot returns the power of the force f on the motion m, in W.
func (m Motion) Dot(f Force) float64 { return m.Angular.Dot(f.Angular) + m.Linear.Dot(f.Linear) }

// Cross returns the rate of change of a motion n that moves along with m.
func (m Motion) Cross(n Motion) Motion {
	return Motion{m.Angular.Cross(n.Angular), m.Angular.Cross(n.Linear).Add(m.Linear.Cross(n.Angular))}
}

// CrossForce returns the rate of change of a force f that moves along with m.
func (m Motion) CrossForce(f Force) Force {
	return Force{m.Angular.Cross(f.Angular).Add(m.Linear.Cross(f.Linear)), m.Angular.Cross(f.Linear)}
}

// Force is a force with its torque, or a momentum, in some frame.
type Force struct {
	Angular Vec3 // torque about the frame's origin, N·m
	Linear  Vec3 // N
}

// Add returns f + g.
func (f Force) Add(g Force) Force { return Force{f.Angular.Add(g.Angular), f.Linear.Add(g.Linear)} }

// Scale returns s·f.
func (f Force) Scale(s float64) Force { return Force{f.Angular.Scale(s), f.Linear.Scale(s)} }
