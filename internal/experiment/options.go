package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func (c *coordinates) numbers() []float64 {
	if c.One != nil {
		return []float64{*c.One}
	}
	return c.Many
}

func (b *builder) setStart() {
	b.blame(b.doc.Of("start"), "the velocities of", "")
	for _, entry := range b.doc.Start.Pose {
		given := &entry.Value
		b.setCoordinates(b.Options.Pose, "pose:", entry.Key, given.numbers(), func(kind urdf.JointType) []float64 {
			pose := floatingPose(b.origin(&given.place))
			if kind == urdf.Spherical && given.XYZ == nil {
				return pose[3:]
			}
			return pose
		})
	}
	maps.Copy(b.Options.Pose, b.file.options.Pose)
	for _, entry := range b.doc.Start.Velocity {
		given := &entry.Value
		b.setCoordinates(b.Options.Velocity, "velocity:", entry.Key, given.numbers(), func(kind urdf.JointType) []float64 {
			if kind == urdf.Spherical && given.Linear == (spatial.Vec3{}) {
				return given.Angular[:]
			}
			return append(given.Linear[:], given.Angular[:]...)
		})
	}
}

// setCoordinates gives joints the numbers or, if there are none, what a mapping
// says for their type. With one number, a pattern means only joints of one axis.
func (b *builder) setCoordinates(into map[string][]float64, what string, key *yamlfile.Node, numbers []float64, mapping func(urdf.JointType) []float64) {
	among, fitting := &b.moving, []string{key.Text}
	if len(numbers) == 1 && !b.moving.has(key.Text) {
		among = &b.driven
	}
	// Poses from other tools list mimic joints too; the simulation sees whether they agree.
	if !b.joints.has(key.Text) || b.joint(key.Text).Mimic == nil {
		fitting = b.matching(among, key)
	}
	for _, name := range fitting {
		joint, _ := b.Model.Joint(name) // the zero value for a mimic joint
		if into[name] = numbers; numbers == nil {
			into[name] = mapping(joint.Type)
		}
		b.blame(key, what, name)
	}
}

func (b *builder) setContact() {
	c, o := &b.doc.Contact, &b.Options
	o.Contact, o.Impacts, o.Material = c.Kind, c.Impacts, sim.Material(c.material)
	b.blame(cmp.Or(c.Get("impacts"), b.doc.Of("contact")), "hard impacts", "")
	switch {
	case math.Abs(c.Slope) >= math.Pi/2:
		b.fail(c.Of("slope"), "a slope of %g rad is a wall or steeper; for degrees write %g deg", c.Slope, c.Slope)
	case c.Slope != 0:
		o.GroundNormal = spatial.Vec3{-math.Sin(c.Slope), 0, math.Cos(c.Slope)}
	case c.Normal != nil && *c.Normal == spatial.Vec3{}:
		b.fail(c.Of("normal"), "the ground's normal has no direction")
	default:
		replace(&o.GroundNormal, c.Normal)
	}
	o.ContactPoints = map[string][]spatial.Vec3{}
	for _, entry := range c.Points {
		for _, link := range b.matching(&b.links, entry.Key) {
			o.ContactPoints[link] = append(o.ContactPoints[link], entry.Value...)
			b.blame(entry.Key, "contact points:", link)
		}
	}
	for _, entry := range c.Materials {
		for _, link := range b.matching(&b.links, entry.Key) {
			m, old := entry.Value, o.Materials[link]
			o.Materials[link] = sim.Material{
				Friction: cmp.Or(m.Friction, old.Friction), Stiffness: cmp.Or(m.Stiffness, old.Stiffness), Exponent: cmp.Or(m.Exponent, old.Exponent),
				Damping: cmp.Or(m.Damping, old.Damping), Restitution: cmp.Or(m.Restitution, old.Restitution),
			}
		}
	}
}

func (b *builder) setGravity() {
	g, o := &b.doc.Gravity, &b.Options
	o.Gravity, o.Field = g.Uniform, sim.Field(or(g.Field, field{}))
	if a := g.Attraction; a != nil {
		o.Attraction = sim.Attraction{Links: b.matchingLinks(a.Where, "links", a.Links), Constant: a.Constant}
	}
}

func (b *builder) setForces() {
	vector := func(from *[3]signal) (parts [3]signals.Signal) {
		for i := 0; from != nil && i < len(from); i++ {
			parts[i] = b.usedSignal(&from[i], false)
		}
		return parts
	}
	for i, f := range b.doc.Forces {
		if f.Force == nil && f.Torque == nil {
			b.fail(f.Node, `give a "force", a "torque" or both`)
		}
		b.blame(f.Node, fmt.Sprintf("force %d:", i+1), "")
		b.Options.Forces = append(b.Options.Forces, sim.Force{
			On: b.frame(&f.At), From: b.frame(&f.From), Axes: b.frame(&f.Axes), Force: vector(f.Force), Torque: vector(f.Torque),
		})
	}
	for i, s := range b.doc.Springs {
		b.blame(s.Node, fmt.Sprintf("spring %d:", i+1), "")
		b.Options.Springs = append(b.Options.Springs, sim.Spring{A: b.frame(&s.A), B: b.frame(&s.B), Stiffness: s.Stiffness, Damping: s.Damping, Length: s.Length})
	}
}

func (b *builder) setSensors() {
	b.Options.Frames = b.matchingLinks(b.doc.Where, "frames", b.doc.Frames)
	for i, entry := range b.doc.Sensors {
		from := &entry.Value
		s := sim.Sensor{Name: entry.Key.Text, Kind: from.Kind, Frame: b.frame(&from.Frame), Reference: b.frame(&from.Reference), Joint: from.Joint}
		if from.Axes != nil {
			s.Axes = new(b.frame(from.Axes))
		}
		if s.Joint != "" && !b.moving.has(s.Joint) {
			b.known(&b.joints, s.Joint, from.Of("joint"))
		}
		b.Options.Sensors = append(b.Options.Sensors, s)
		b.blame(entry.Key, fmt.Sprintf("sensor %d ", i+1), "")
		b.blame(entry.Key, fmt.Sprintf(`two columns would be called "%s.`, s.Name), "")
	}
}
