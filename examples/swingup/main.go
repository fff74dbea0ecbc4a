// Swingup swings up a cart-pole with a sampling controller. Fifty times a second
// it plays many variations of its plan on a batch of copies, and keeps their mean,
// weighted toward the cheap ones (model predictive path integral control).
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
)

const (
	copies      = 128
	knots       = 40   // of a plan
	period      = 0.02 // s, that each knot lasts
	planStep    = 0.01 // s; the plan's simulation may be coarser than the world's
	noise       = 8.0  // N
	temperature = 3.0  // in units of cost
	duration    = 6.0  // s
)

func main() {
	started := time.Now()
	err := swingUp(func(t float64, q []float64) {
		fmt.Printf("%4.1f s  cart %6.3f m  pole %7.3f rad from upright\n", t, q[0], math.Remainder(q[1], 2*math.Pi))
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f times faster than real time\n", duration/time.Since(started).Seconds())
}

func swingUp(report func(t float64, q []float64)) error {
	robot, err := robots.Load("cartpole")
	if err != nil {
		return err
	}
	model, err := kinematics.NewModel(robot, kinematics.Options{})
	if err != nil {
		return err
	}
	options := sim.Options{
		Motion: sim.Passive, Drives: map[string]sim.Drive{"slider": {Kind: sim.TorqueDrive}},
		Pose: map[string][]float64{"hinge": {math.Pi}}, Step: planStep,
	}
	planner, err := newPlanner(model, options)
	if err != nil {
		return err
	}
	options.Step, options.Controller, options.ControlPeriod = 0, planner.control, period
	world, err := sim.New(model, options)
	if err != nil {
		return err
	}
	return world.Run(context.Background(), duration, 0.5, func() error {
		report(world.Time(), world.Positions())
		return nil
	})
}

type planner struct {
	batch                  *sim.Batch
	random                 *rand.Rand
	plan                   []float64 // the force on the cart, by knot
	targets, states, costs []float64
}

func newPlanner(model *kinematics.Model, options sim.Options) (*planner, error) {
	s, err := sim.New(model, options)
	if err != nil {
		return nil, err
	}
	batch, err := sim.NewBatch(s, copies)
	return &planner{
		batch: batch, random: rand.New(rand.NewPCG(1, 2)), plan: make([]float64, knots),
		targets: make([]float64, copies*knots*2), states: make([]float64, copies*knots*4), costs: make([]float64, copies),
	}, err
}

func (p *planner) control(world *sim.Sim) error {
	for i := range copies {
		p.batch.SetState(i, world.Positions(), world.Velocities())
		size := noise * float64(i) / copies // from the plan itself to wild departures
		for k, force := range p.plan {
			p.targets[(i*knots+k)*2] = force + size*p.random.NormFloat64()
		}
	}
	if err := p.batch.Rollout(context.Background(), p.states, p.targets, knots, period/planStep); err != nil {
		return err
	}

	clear(p.costs)
	for i := range copies * knots {
		x, angle, speed, spin := p.states[4*i], p.states[4*i+1], p.states[4*i+2], p.states[4*i+3]
		p.costs[i/knots] += 5*(1-math.Cos(angle)) + 3*x*x + 0.1*speed*speed + 0.02*spin*spin
	}
	clear(p.plan)
	least, total := slices.Min(p.costs), 0.0
	for i, cost := range p.costs {
		weight := math.Exp((least - cost) / temperature)
		total += weight
		for k := range p.plan {
			p.plan[k] += weight * p.targets[(i*knots+k)*2]
		}
	}
	for k := range p.plan {
		p.plan[k] /= total
	}

	world.SetTargets([]float64{p.plan[0], 0})
	copy(p.plan, p.plan[1:])
	p.plan[knots-1] = 0
	return nil
}
