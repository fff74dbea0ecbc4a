package sim

import (
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// meter is the present instant as the sensors read it, all in the world.
type meter struct {
	*Sim
	accelerations     []spatial.Motion // spatial, by body
	touching, applied []wrench         // contacts; and all forces but uniform gravity
}

// appendSensors appends every sensor's values to dst.
func (m *meter) appendSensors(dst []float64) []float64 {
	plain.Accelerations(m.accelerations, m.tree, m.now.poses, m.now.motions, m.Velocities(), m.Accelerations())
	m.touching = m.contactWrenches(m.touching[:0], &m.now)
	m.applied = append(m.applied[:0], m.touching...)
	if o := m.outside; o != nil {
		m.applied = append(append(append(m.applied, o.driven...), o.elastic...), o.weights...)
		if o.closure != nil {
			m.applied = o.closure.wrenches(m.applied, &m.now)
		}
	}
	for i := range m.sensors {
		dst = m.appendSensor(dst, &m.sensors[i])
	}
	return dst
}

func (m *meter) appendSensor(dst []float64, n *sensor) []float64 {
	axes := m.now.pose(n.axes).Rotation.Transpose()
	resolved := func(vectors ...spatial.Vec3) []float64 {
		for _, v := range vectors {
			v = axes.Apply(v)
			dst = append(dst, v[:]...)
		}
		return dst
	}
	pose, reference := m.now.pose(n.frame), m.now.pose(n.reference)
	switch n.Kind {
	case PoseSensor:
		return m.appendTurn(resolved(pose.Translation.Sub(reference.Translation)), n.frame, n.reference)
	case VelocitySensor:
		velocity, _ := m.relative(n, pose.Translation)
		return resolved(velocity.Linear, velocity.Angular)
	case AccelerationSensor:
		_, acceleration := m.relative(n, pose.Translation)
		return resolved(acceleration.Linear, acceleration.Angular)
	case IMUSensor:
		velocity, acceleration := m.relative(n, pose.Translation)
		gravity := m.spec.Gravity.Add(m.gravity.at(&m.now, n.frame.frame, pose.Translation))
		return m.appendTurn(resolved(acceleration.Linear.Sub(gravity), velocity.Angular), n.frame, world)
	case CutSensor:
		cut := m.cut(n.links, pose.Translation)
		return resolved(cut.Linear, cut.Angular)
	case ContactSensor:
		force, center, points := m.pressure(n.links)
		return append(resolved(force), center[0], center[1], center[2], points)
	case MomentumSensor:
		center, momentum := m.momentum(n.links)
		dst = append(dst, center[:]...)
		return resolved(momentum.Linear, momentum.Angular)
	default:
		e := m.energies()
		supplied, lost := m.balance.totals(e.elastic)
		return append(dst, e.kinetic, e.gravity+e.elastic, supplied, lost)
	}
}

// acceleration returns the ordinary acceleration of a body at a point.
func (m *meter) acceleration(body int, point spatial.Vec3) spatial.Motion {
	return plain.PointAcceleration(m.now.motions[body], m.accelerations[body], point.Sub(m.now.poses[body].Translation))
}

// relative returns how a sensor's frame, whose origin is at point, moves as seen
// from its reference.
func (m *meter) relative(n *sensor, point spatial.Vec3) (velocity, acceleration spatial.Motion) {
	carrier := m.now.velocity(n.reference.body, point)
	velocity = m.now.velocity(n.frame.body, point).Add(carrier.Scale(-1))
	turning := spatial.Motion{Angular: carrier.Angular.Cross(velocity.Angular), Linear: carrier.Angular.Cross(velocity.Linear).Scale(2)}
	return velocity, m.acceleration(n.frame.body, point).Add(m.acceleration(n.reference.body, point).Add(turning).Scale(-1))
}

func among(links []int, frame int) bool {
	_, found := slices.BinarySearch(links, frame)
	return found
}

// cut returns the force, about a point, that the links need beyond what acts on them.
func (m *meter) cut(links []int, point spatial.Vec3) (sum spatial.Force) {
	for _, link := range links {
		body, inertia := m.tree.Frames[link].Body, m.now.inertia(link)
		omega, a := m.now.motions[body].Angular, m.acceleration(body, inertia.Center)
		needed := spatial.Force{
			Angular: inertia.Tensor.Apply(a.Angular).Add(omega.Cross(inertia.Tensor.Apply(omega))),
			Linear:  a.Linear.Sub(m.spec.Gravity).Scale(inertia.Mass),
		}
		sum = sum.Add(plain.ShiftForce(needed, point.Sub(inertia.Center)))
	}
	for _, w := range m.applied {
		if among(links, w.frame) {
			sum = sum.Add(plain.ShiftForce(w.Force, point.Sub(w.point)).Scale(-1))
		}
	}
	return sum
}

// pressure sums the contacts of some links. With none, the centre is the origin.
func (m *meter) pressure(links []int) (force, center spatial.Vec3, points float64) {
	weight := 0.0
	for _, w := range m.touching {
		if among(links, w.frame) {
			share := math.Abs(w.Linear.Dot(m.spec.Normal))
			force, center, weight, points = force.Add(w.Linear), center.Add(w.point.Scale(share)), weight+share, points+1
		}
	}
	if weight > 0 {
		center = center.Scale(1 / weight)
	}
	return force, center, points
}

func (m *meter) momentum(links []int) (center spatial.Vec3, sum spatial.Force) {
	var whole spatial.Inertia
	for _, link := range links {
		whole = whole.Add(m.now.inertia(link))
	}
	for _, link := range links {
		inertia := m.now.inertia(link)
		inertia.Center = inertia.Center.Sub(whole.Center)
		sum = sum.Add(inertia.Apply(m.now.velocity(m.tree.Frames[link].Body, whole.Center)))
	}
	return whole.Center, sum
}
