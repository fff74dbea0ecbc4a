package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Frame is a frame fixed in a link. The zero value is the world's.
type Frame struct {
	Link   string // empty for the world
	Origin urdf.Origin
}

// Force is a force, a torque or both, on the origin of a frame.
type Force struct {
	On Frame
	// From takes the reaction, which acts along the same line, so that the
	// momentum of the two together stays. The default is the world.
	From Frame
	// Axes is the frame along whose x, y and z the parts are given: the world by
	// default, or On, From or any third.
	Axes Frame

	Force  [3]signals.Signal // N; nil is zero
	Torque [3]signals.Signal // N·m
}

// Spring is a spring and a damper on the line between the origins of two frames.
// Where those meet, the line has no direction and there is no force.
type Spring struct {
	A, B      Frame
	Stiffness float64 // N/m
	Damping   float64 // N·s/m
	Length    float64 // at which it is slack, m
}

// Element is a force law of your own, with any continuous state that it needs.
// A fixed step treats it explicitly, so a stiff one needs a tolerance instead.
type Element struct {
	Name  string
	Start []float64 // its state at time 0, recorded as NAME.state0 and so on
	// Apply adds joint forces to tau, and writes the rates of its state. It is
	// called at trial states too, so it must depend on its arguments alone.
	Apply func(tau, rates []float64, t float64, q, v, state []float64)
}

// AppliedForce is a force that acts on a link.
type AppliedForce struct {
	Link  string
	Point spatial.Vec3 // in the world, m
	Force spatial.Vec3 // in the world's axes, N
}

// anchor is a Frame as the algorithms need it.
type anchor struct {
	frame, body   int // frame is −1 for the world
	bodyFromFrame spatial.Transform
}

var world = anchor{frame: -1, bodyFromFrame: spatial.Identity()}

// link returns a link's own frame.
func (s *setup) link(frame int) anchor {
	return anchor{frame, s.tree.Frames[frame].Body, s.tree.Frames[frame].BodyFromFrame}
}

func (s *setup) anchor(f Frame) (anchor, error) {
	a := anchor{frame: -1, bodyFromFrame: f.Origin.Transform()}
	err := errors.Join(finite("a position", f.Origin.XYZ[:]...), finite("an angle", f.Origin.RPY[:]...))
	if f.Link == "" || err != nil {
		return a, err
	}
	if a.frame, err = s.frame(f.Link); err != nil {
		return a, err
	}
	link := &s.tree.Frames[a.frame]
	a.body, a.bodyFromFrame = link.Body, link.BodyFromFrame.Mul(a.bodyFromFrame)
	return a, nil
}

func (s *setup) anchors(frames ...Frame) (anchors []anchor, err error) {
	for _, frame := range frames {
		a, failed := s.anchor(frame)
		anchors, err = append(anchors, a), cmp.Or(err, failed)
	}
	return anchors, err
}

type force struct {
	on, from, axes anchor
	parts          []signals.Signal // force, then torque
}

type spring struct {
	Spring
	a, b anchor
}

func (s *setup) placeForces() error {
	for i, f := range s.options.Forces {
		ends, err := s.anchors(f.On, f.From, f.Axes)
		if err == nil && ends[0].frame == ends[1].frame {
			err = errors.New("it needs a link to act on, other than the one it acts from")
		}
		if err != nil {
			return fmt.Errorf("force %d: %w", i+1, err)
		}
		s.forces = append(s.forces, force{ends[0], ends[1], ends[2], slices.Concat(f.Force[:], f.Torque[:])})
		for _, part := range s.forces[i].parts {
			if part != nil {
				s.allSignals = append(s.allSignals, usedSignal{fmt.Sprintf("force %d", i+1), part})
			}
		}
	}
	for i, given := range s.options.Springs {
		ends, err := s.anchors(given.A, given.B)
		err = errors.Join(err, notNegative("the stiffness", given.Stiffness), notNegative("the damping", given.Damping), notNegative("the length", given.Length))
		if err != nil {
			return fmt.Errorf("spring %d: %w", i+1, err)
		}
		s.springs = append(s.springs, spring{given, ends[0], ends[1]})
	}
	for _, element := range s.options.Elements {
		if element.Apply == nil {
			return fmt.Errorf("element %q has no Apply", element.Name)
		}
		s.startExtra = append(s.startExtra, element.Start...)
	}
	return finite("the start of an element", s.startExtra...)
}

// wrench is a force with its torque on a link, all in the world.
type wrench struct {
	frame int // −1 for the world
	point spatial.Vec3
	spatial.Force
}

// act returns the force at time t, as it acts on its two links.
func (f *force) act(t float64, bodies *bodies) (on, from wrench) {
	var parts [6]float64
	for i, part := range f.parts {
		if part != nil {
			parts[i], _ = part.At(t)
		}
	}
	axes, point := bodies.pose(f.axes).Rotation, bodies.pose(f.on).Translation
	inWorld := spatial.Force{Linear: axes.Apply(spatial.Vec3(parts[:3])), Angular: axes.Apply(spatial.Vec3(parts[3:]))}
	return wrench{f.on.frame, point, inWorld}, wrench{f.from.frame, point, inWorld.Scale(-1)}
}

// span returns the spring's ends, and the direction and distance from b to a.
func (s *spring) span(bodies *bodies) (a, b, along spatial.Vec3, length float64) {
	a, b = bodies.pose(s.a).Translation, bodies.pose(s.b).Translation
	if length = a.Sub(b).Norm(); length > 1e-12 { // less is rounding, which has no direction
		along = a.Sub(b).Scale(1 / length)
	}
	return a, b, along, length
}

// act returns the spring's pull on its two links.
func (s *spring) act(bodies *bodies) (onA, onB wrench) {
	a, b, along, length := s.span(bodies)
	rate := along.Dot(bodies.velocity(s.a.body, a).Linear.Sub(bodies.velocity(s.b.body, b).Linear))
	pull := along.Scale(s.Stiffness*(length-s.Length) + s.Damping*rate)
	return wrench{s.a.frame, a, spatial.Force{Linear: pull.Scale(-1)}}, wrench{s.b.frame, b, spatial.Force{Linear: pull}}
}

// Forces appends what the force elements and springs now exert on links to dst.
func (s *Sim) Forces(dst []AppliedForce) []AppliedForce {
	if s.outside == nil {
		return dst
	}
	s.probe()
	for _, list := range [][]wrench{s.outside.driven, s.outside.elastic} {
		for _, w := range list {
			if w.frame >= 0 && w.Linear != (spatial.Vec3{}) {
				dst = append(dst, AppliedForce{s.tree.Frames[w.frame].Name, w.point, w.Linear})
			}
		}
	}
	return dst
}
