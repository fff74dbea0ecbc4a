package sim

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/ode"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// adaptive integrates a simulation's equations of motion to a tolerance. The
// solver may be ahead of the simulation, whose state is then interpolated.
type adaptive struct {
	sim    *Sim
	solver *ode.Radau
	stale  bool // the solver must start again from the simulation's state

	states   []state
	balls    []*tree.Body
	forceful bool // there are drives or contacts
	y, rates []float64
}

// state is an entry of the solver's vector, after the extra state. Its index is that of q, followed by v.
type state struct{ index, v int }

func newAdaptive(s *Sim) *adaptive {
	a := &adaptive{sim: s, stale: true, forceful: len(s.spec.Shapes) > 0, rates: make([]float64, s.tree.NQ+s.tree.NV)}
	var filters []state
	for joint, j := range s.tree.Joints {
		to := &a.states
		if s.spec.Drives[joint] == engine.Prescribed {
			to = &filters
		}
		for k := range j.NQ {
			*to = append(*to, state{j.Q + k, j.V})
		}
		for k := range j.NV {
			*to = append(*to, state{s.tree.NQ + j.V + k, j.V})
		}
		if body := &s.tree.Bodies[j.Body]; body.Kind == tree.Ball {
			a.balls = append(a.balls, body)
		}
		a.forceful = a.forceful || s.spec.Drives[joint] != engine.Passive
	}
	a.states = append(a.states, filters...)
	a.y = make([]float64, len(s.extra)+len(a.states))
	a.solver = ode.NewRadau(ode.System{Derivative: a.derivative, N: len(a.y), Pairs: len(filters) / 2}, s.options.Tolerance)
	return a
}

// coordinates returns q followed by v, which the engine keeps side by side.
func (a *adaptive) coordinates() []float64 { return a.sim.memory[a.sim.engine.Q.Start:][:len(a.rates)] }

func (a *adaptive) scatter(y []float64) {
	coordinates := a.coordinates()
	y = y[copy(a.sim.extra, y):]
	for i, state := range a.states {
		coordinates[state.index] = y[i]
	}
}

func (a *adaptive) derivative(dy []float64, t float64, y []float64) {
	s := a.sim
	a.scatter(y)
	s.sampleSignals(t)
	if s.balance != nil {
		s.engine.Probe(s.memory, 0)
	} else {
		s.engine.Accelerate(s.memory)
	}
	s.findExtraRates(dy[:len(s.extra)])
	q, v := s.Positions(), s.Velocities()
	for i := 1; i < len(s.tree.Bodies); i++ {
		a.rates[s.tree.Bodies[i].Q] = v[s.tree.Bodies[i].V]
	}
	for _, b := range a.balls {
		putQuaternion(a.rates[b.Q:], quaternion(q[b.Q:]).Rate(spatial.Vec3(v[b.V:])))
	}
	copy(a.rates[s.tree.NQ:], s.engine.Instant().Acceleration)
	for i, state := range a.states {
		dy[len(s.extra)+i] = a.rates[state.index]
	}
}

// advance moves the simulation to the time stop, looking no further than horizon.
func (a *adaptive) advance(ctx context.Context, stop, horizon float64) error {
	s := a.sim
	if len(a.y) == 0 {
		s.time = stop
		return nil
	}
	if a.stale {
		y := a.y[copy(a.y, s.extra):]
		for i, state := range a.states {
			y[i] = a.coordinates()[state.index]
		}
		a.solver.Reset(s.time, a.y)
		a.stale = false
		a.observe(s.time)
	}
	if math.IsInf(horizon, 1) {
		horizon = stop + preset.Interval
	}
	for s.time < stop {
		if err := ctx.Err(); err != nil {
			return err
		}
		if now := a.solver.Time(); now <= s.time {
			if err := a.solver.Step(a.limit(now, stop, horizon)); err != nil {
				return a.stalled(err)
			}
		}
		before := s.time
		a.show(min(stop, a.solver.Time()))
		a.observe(before)
	}
	return nil
}

// limit returns how far the next step may go.
func (a *adaptive) limit(now, stop, horizon float64) float64 {
	// Stiff forces would magnify the error of an interpolated state, and their
	// peaks must not fall between two long steps.
	if a.forceful {
		if horizon = stop; stop-now > 1.5*preset.Interval {
			horizon = now + preset.Interval
		}
	}
	return min(horizon, a.sim.nextBreak(now))
}

// show puts the simulation at a time within the solver's last step.
func (a *adaptive) show(t float64) {
	s, y := a.sim, a.solver.State()
	if t != a.solver.Time() {
		y = a.y
		a.solver.Interpolate(y, t)
	}
	a.scatter(y)
	for _, b := range a.balls {
		putQuaternion(s.Positions()[b.Q:], quaternion(s.Positions()[b.Q:]).Unit())
	}
	s.time, s.probed, s.located = t, false, false
	s.closeLoops()
}

// observe keeps the records that a fixed step keeps by itself.
func (a *adaptive) observe(before float64) {
	s := a.sim
	layout, memory := &s.engine.Layout, s.memory
	last, peaks, squared, speeds := layout.Tau.Of(memory), layout.PeakTau.Of(memory), layout.TauSquared.Of(memory), layout.PeakSpeed.Of(memory)
	for k, v := range s.Velocities() {
		speeds[k] = max(speeds[k], math.Abs(v))
	}
	if a.forceful {
		for k, tau := range s.Torques() {
			squared[k] += (s.time - before) * (last[k]*last[k] + tau*tau) / 2
			peaks[k], last[k] = max(peaks[k], math.Abs(tau)), tau
		}
	}
	s.checkLimits(last)
}

func (a *adaptive) stalled(err error) error {
	var stall *ode.StallError
	if !errors.As(err, &stall) {
		return err
	}
	s := a.sim
	v, cause := 0, "no step is short enough to meet the tolerance; try a looser one, or a fixed step"
	if i := stall.State - len(s.extra); i >= 0 {
		v = a.states[i].v
	}
	if stall.NotFinite {
		cause = notFinite
		if k := slices.IndexFunc(s.engine.Target.Of(s.memory), math.IsNaN); k >= 0 {
			v = k
		}
	}
	a.show(a.solver.Time())
	s.failure = s.diverged(stall.Time, v, cause)
	return s.failure
}
