package sim

import (
	"context"
	"runtime"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

// RunAll does [Sim.Run] for each of several simulations, with the same results,
// and returns the error of each. It uses all cores, and shares vector lanes among
// simulations that differ only in values, such as masses, gains, materials,
// gravity and signals; see [Sim.CanBatch]. In lanes, limits are looked at only at
// recorded times.
//
// record, which may be nil, gets the index of a simulation. It is called from
// several goroutines, but in order for any one simulation.
func RunAll(ctx context.Context, sims []*Sim, duration, interval float64, record func(i int) error) []error {
	type kind struct {
		program *engine.Program
		step    float64
		clock   clock
	}
	backend := kernel.Widest()
	var groups [][]int
	filling := map[kind]int{}
	for i, s := range sims {
		key := kind{s.engine.Program, s.options.Step, s.clock}
		group, open := filling[key]
		switch {
		case s.CanBatch() != nil || s.failure != nil:
			groups = append(groups, []int{i})
		case open && len(groups[group]) < backend.Lanes():
			groups[group] = append(groups[group], i)
		default:
			filling[key], groups = len(groups), append(groups, []int{i})
		}
	}
	if record == nil {
		record = func(int) error { return nil }
	}

	errs := make([]error, len(sims))
	newCrew(runtime.GOMAXPROCS(0), func(_, group int) {
		members := groups[group]
		s := sims[members[0]]
		if len(members) == 1 {
			errs[members[0]] = s.Run(ctx, duration, interval, func() error { return record(members[0]) })
			return
		}
		program := s.engine.Widened(backend)
		block := lanes{engine: program.NewEngine(), memory: kernel.Aligned(program.BlockLen()), sims: sims, members: members, errs: errs}
		block.run(ctx, duration, interval, record)
	}).run(len(groups))
	return errs
}

// lanes is some simulations of one structure and clock, run side by side.
type lanes struct {
	engine  *engine.Engine
	memory  []float64
	sims    []*Sim
	members []int // index in sims and errs, by lane
	errs    []error
}

// each visits the lanes that have not failed, and keeps the errors it gets.
func (l *lanes) each(visit func(s *Sim, c engine.Copy) error) {
	for lane, i := range l.members {
		if l.errs[i] == nil {
			l.errs[i] = visit(l.sims[i], engine.Copy{Program: l.engine.Program, Block: l.memory, Lane: lane})
		}
	}
}

func (l *lanes) run(ctx context.Context, duration, interval float64, record func(int) error) {
	first := l.sims[l.members[0]]
	now := first.clock
	times, err := outputTimes(first.time, duration, interval)
	for lane := range l.engine.Lanes() {
		engine.Copy{Program: l.engine.Program, Block: l.memory, Lane: lane}.Set(0, l.sims[l.members[lane%len(l.members)]].memory...)
	}
	l.each(func(s *Sim, _ engine.Copy) error {
		if err != nil {
			return err
		}
		return s.checkSignals(s.time + duration)
	})
	if err != nil {
		return
	}
	for stop := range times {
		steps, longer := now.plan(stop, first.options.Step)
		l.each(func(s *Sim, c engine.Copy) error {
			if longer {
				clear(c.A.Of(s.memory))
			}
			c.Set(0, c.State.Of(s.memory)...) // record may have changed it
			return nil
		})
		for ; steps > 0 && (steps%64 != 0 || ctx.Err() == nil); steps-- {
			l.step(&now)
		}
		running := false
		l.each(func(s *Sim, c engine.Copy) error {
			c.Read(c.State.Of(s.memory), 0)
			s.clock, s.time = now, now.now()
			s.changed()
			if steps > 0 || ctx.Err() != nil {
				return ctx.Err()
			}
			s.time, running = stop, true
			s.checkLimits(c.Tau.Of(s.memory))
			return record(l.members[c.Lane])
		})
		if !running {
			return
		}
	}
}

func (l *lanes) step(now *clock) {
	l.engine.StepLanes(l.memory, now.H, func(memory []float64, offset float64) {
		l.each(func(s *Sim, c engine.Copy) error {
			c.Block = memory
			for _, target := range s.signals {
				value, rate := target.signal.At(now.middle() + offset)
				c.Set(c.Target.Start+target.v, value)
				c.Set(c.Rate.Start+target.v, rate)
			}
			return nil
		})
	})
	now.Count++
	l.each(func(s *Sim, c engine.Copy) error {
		if c.Lost() {
			s.clock, s.time, s.failure = *now, now.now(), s.lost(c, now.now())
		}
		return s.failure
	})
}
