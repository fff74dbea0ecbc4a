// Package scenario reads scenario files: experiments written in YAML, as
// docs/scenarios.md describes them.
//
//	sc, err := scenario.Load("drop.yaml", scenario.Options{})
//	s, err := sim.New(sc.Model, sc.Options)
//	err = s.Run(ctx, sc.Duration, sc.Interval, nil)
package scenario

import (
	"maps"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/results"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options change a scenario as it is read.
type Options struct {
	// Set replaces values. Keys are paths such as "bodies.payload.mass", and
	// values are YAML.
	Set map[string]string
}

// Scenario is what a file asks for. The caller may change it, for instance to
// add a controller to its Options.
type Scenario struct {
	Model              *kinematics.Model // all its robots and bodies
	Options            sim.Options
	Duration, Interval float64         // s, as [sim.Sim.Run] takes them
	Outputs            []string        // paths for [results.Create]; "-" is standard output
	Shapes             []results.Shape // that are only drawn
	Warnings           []urdf.Problem  // from reading its files
}

// Load reads a scenario and the files that it names, and checks that it can be
// simulated. Unless the file cannot be opened, the error is [urdf.Problems].
func Load(path string, o Options) (*Scenario, error) {
	var settings []experiment.Setting
	for _, key := range slices.Sorted(maps.Keys(o.Set)) {
		value, err := yamlfile.ParseFlag(o.Set[key], "Set")
		if err != nil {
			return nil, err
		}
		settings = append(settings, experiment.Setting{Path: key, Value: value})
	}
	file, err := experiment.Open(path, experiment.Options{Settings: settings})
	if err != nil {
		return nil, err
	}
	run, err := file.Build()
	if err != nil {
		return nil, err
	}
	if _, err := run.Start(); err != nil {
		return nil, err
	}
	return &Scenario{run.Model, run.Options, run.Duration, run.Interval, run.Outputs, run.Shapes, run.Warnings}, nil
}
