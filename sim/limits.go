package sim

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// quantity is something that a joint of one axis has.
type quantity int

const (
	position quantity = iota
	speed
	acceleration
	effort
)

func (q quantity) unit(j *tree.Joint) string {
	if j.Type == urdf.Prismatic {
		return [...]string{"m", "m/s", "m/s²", "N"}[q]
	}
	return [...]string{"rad", "rad/s", "rad/s²", "N·m"}[q]
}

// bounds returns the limits of a quantity, which may be infinite.
func (q quantity) bounds(j *tree.Joint) (lower, upper float64) {
	if q == position {
		return j.Range()
	}
	if most := [...]float64{speed: j.Limit.Velocity, acceleration: j.Limit.Acceleration, effort: j.Limit.Effort}[q]; most > 0 {
		return -most, most
	}
	return math.Inf(-1), math.Inf(1)
}

// watch is a limit that nothing enforces.
type watch struct {
	joint    int
	quantity quantity
	watchState
}

type watchState struct {
	Value, Time float64 // at the last look
	Warned      bool
}

func (s *Sim) watchLimits() {
	for joint := range s.tree.Joints {
		j, drive := &s.tree.Joints[joint], s.spec.Drives[joint]
		if !j.Type.OneAxis() {
			continue
		}
		for _, q := range []quantity{position, speed, effort} {
			lower, upper := q.bounds(j)
			watched := !s.spec.Limited || drive == engine.Prescribed && q != position || j.NV == 0 && q == position
			if watched && !(math.IsInf(lower, -1) && math.IsInf(upper, 1)) && (q != effort || drive != engine.Passive) {
				s.watches = append(s.watches, watch{joint: joint, quantity: q})
			}
		}
	}
}

// checkLimits warns of each limit the first time that it is passed.
func (s *Sim) checkLimits(tau []float64) {
	margin := 1e-9 // rounding must not trip a joint that rests at its limit
	if s.spec.Limited {
		margin = 1e-3 // nor the give of a leader's stop its mimic joint
	}
	for i := range s.watches {
		w := &s.watches[i]
		if w.Warned {
			continue
		}
		j := &s.tree.Joints[w.joint]
		body, value := &s.tree.Bodies[j.Body], tau[j.V]
		switch w.quantity {
		case position:
			value = body.Multiplier*s.memory[s.engine.Q.Start+j.Q] + body.Offset
		case speed:
			value = body.Multiplier * s.memory[s.engine.V.Start+j.V]
		}
		if lower, upper := w.quantity.bounds(j); value < lower-margin || value > upper+margin {
			limit, when := min(max(value, lower), upper), s.time
			if share := (value - limit) / (value - w.Value); share > 0 && share <= 1 {
				when -= share * (s.time - w.Time)
			}
			name := [...]string{position: "position", speed: "speed", effort: "effort"}[w.quantity]
			s.warnings = append(s.warnings, fmt.Sprintf("at t = %.3f s, joint %q passes its %s limit of %g %s", when, j.Name, name, limit, w.quantity.unit(j)))
			w.Warned = true
		}
		w.Value, w.Time = value, s.time
	}
}

// Load is what a joint of one axis has been through since time 0, at every step
// and not only at recorded times. For a prismatic joint, torques are forces.
type Load struct {
	Joint                 string
	PeakTorque, RMSTorque float64 // of the drive, N·m
	PeakSpeed             float64 // rad/s
}

// Loads returns the load of each joint of one axis, in file order.
func (s *Sim) Loads() []Load {
	var loads []Load
	c := s.copy()
	for _, j := range s.tree.Joints {
		if !j.Type.OneAxis() {
			continue
		}
		load := Load{Joint: j.Name, PeakSpeed: math.Abs(s.tree.Bodies[j.Body].Multiplier) * c.Get(c.PeakSpeed.Start+j.V)}
		if j.NV == 1 && s.time > 0 {
			load.PeakTorque, load.RMSTorque = c.Get(c.PeakTau.Start+j.V), math.Sqrt(c.Get(c.TauSquared.Start+j.V)/s.time)
		}
		loads = append(loads, load)
	}
	return loads
}
