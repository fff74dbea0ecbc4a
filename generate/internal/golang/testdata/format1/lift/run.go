package lift

import (
	"context"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
)

// The run environment. This file is yours to edit: urdf2sim -u keeps it.
const (
	// Mobile gives the root a free joint and the robot a ground to stand on.
	// Otherwise the root is fixed to the world.
	Mobile = false

	Duration = 25.0  // s
	Interval = 0.025 // s, between results
)

// Options returns the settings of [Run]. Drives, a controller, sensors and the
// start pose go here.
func Options() sim.Options {
	return sim.Options{
		Preset: sim.Classic,
		Motion: sim.Test,
	}
}

// NewSim returns a simulation of the robot at its start. Begin from [Options].
func NewSim(options sim.Options) (*sim.Sim, error) {
	model, options, err := New().Build(kinematics.Options{Mobile: Mobile}, options)
	if err != nil {
		return nil, err
	}
	return sim.New(model, options)
}

// Run simulates for [Duration], and calls record at the start and after every [Interval].
func Run(ctx context.Context, record func(*sim.Sim) error) error {
	s, err := NewSim(Options())
	if err != nil {
		return err
	}
	return s.Run(ctx, Duration, Interval, func() error { return record(s) })
}
