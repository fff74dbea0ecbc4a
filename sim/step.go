package sim

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/engine"
)

// Step advances by the fixed step; with an adaptive integrator, by the control
// period. It allocates nothing. After an error the state is no longer usable.
func (s *Sim) Step() error {
	if s.adaptive != nil {
		return s.advance(context.Background(), s.time+s.options.ControlPeriod, math.Inf(1))
	}
	next := s.clock
	if next.H != s.options.Step {
		next = clock{Origin: next.now(), H: s.options.Step}
	}
	next.Count++
	return s.advance(context.Background(), next.now(), math.Inf(1))
}

// Run advances by duration seconds. It calls record, which may be nil, now, after
// every interval, and at the end; an interval of 0 leaves out those between. It
// stops early with the error of the context, the controller or record, or when
// the state is lost.
func (s *Sim) Run(ctx context.Context, duration, interval float64, record func() error) error {
	times, err := outputTimes(s.time, duration, interval)
	if err != nil {
		return err
	}
	end := s.time + duration
	if err := s.checkSignals(end); err != nil {
		return err
	}
	for stop := range times {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.advance(ctx, stop, end); err != nil {
			return err
		}
		if record != nil {
			if err := record(); err != nil {
				return err
			}
		}
	}
	return nil
}

// advance moves to the time stop, and calls the controller whenever it is due,
// also on arrival. An adaptive integrator may look ahead as far as horizon.
func (s *Sim) advance(ctx context.Context, stop, horizon float64) error {
	for s.failure == nil {
		next, ahead := stop, horizon
		if period := s.options.ControlPeriod; s.options.Controller != nil {
			due := float64(s.controls) * period
			if due <= s.time+slack*period {
				s.controls = int64(s.time/period+slack) + 1
				if err := s.options.Controller(s); err != nil {
					return err
				}
				continue
			}
			if ahead = min(horizon, due); due < stop-slack*period {
				next = due
			}
		}
		if s.time >= stop {
			return nil
		}
		integrate := s.stepTo
		if s.adaptive != nil {
			integrate = func(ctx context.Context, next float64) error { return s.adaptive.advance(ctx, next, max(next, ahead)) }
		}
		if err := integrate(ctx, next); err != nil {
			return err
		}
	}
	return s.failure
}

// stepTo takes fixed steps to the time stop.
func (s *Sim) stepTo(ctx context.Context, stop float64) error {
	steps, longer := s.clock.plan(stop, s.options.Step)
	if longer {
		clear(s.engine.A.Of(s.memory))
	}
	if s.time == 0 && len(s.watches) > 0 {
		s.checkLimits(s.Torques())
	}
	for ; steps > 0; steps-- {
		if steps%64 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if s.failure = s.step(); s.failure != nil {
			return s.failure
		}
	}
	s.time = stop
	return nil
}

// step takes one fixed step.
func (s *Sim) step() error {
	middle, parts := s.clock.middle(), s.engine.Parts(s.memory, 0, s.clock.H)
	h := s.clock.H / float64(parts)
	s.clock.Count++
	s.time, s.probed, s.located = s.clock.now(), false, false
	for part := range parts {
		s.sampleSignals(middle + engine.PartMiddle(s.clock.H, part, parts))
		if s.balance != nil { // which reads the step's forces
			s.engine.FullStep(s.memory, h)
		} else {
			s.engine.Step(s.memory, h)
		}
		if s.engine.AnyLost(s.memory) {
			return s.lost(s.copy(), s.time)
		}
		if len(s.extra) > 0 {
			s.findExtraRates(s.extraRates)
			floats.AddScaled(s.extra, h, s.extraRates)
		}
		if s.hard != nil {
			s.hard.finish()
		}
		s.closeLoops()
	}
	s.checkLimits(s.engine.Tau.Of(s.memory))
	return nil
}

// findExtraRates writes the rates of the extra state in the engine's latest instant.
func (s *Sim) findExtraRates(rates []float64) {
	if s.outside != nil {
		copy(rates, s.outside.rates)
	}
	if s.balance != nil {
		s.balance.powers(rates)
	}
}

func (s *Sim) closeLoops() {
	if s.outside != nil && s.outside.closure != nil {
		s.outside.closure.project()
	}
}
