package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/results"
)

const simDescription = `Without -o it prints each joint's peak torque, RMS torque and peak speed against its limits.

Examples:
   urdf2sim sim -i builtin:ur10e -s
   urdf2sim sim -i arm.urdf -s --drive path.csv --frames tool0 -o run.csv -o run.html
   urdf2sim sim -i dog.urdf --drive hold --height 1 --time 3 -o drop.gif
   urdf2sim sim -i arm.urdf -s --preset classic -o run.mat`

func simCommand() *cli.Command {
	return &cli.Command{
		Name:        "sim",
		Usage:       "simulate a robot",
		UsageText:   "urdf2sim sim -i FILE [-s] [flags]",
		Description: simDescription,
		Flags:       simFlags(),
		Action:      simAction,
	}
}

// simJob is one run, as the command line asks for it.
type simJob struct {
	model              *kinematics.Model
	options            sim.Options
	duration, interval float64 // s
	inputs, outputs    []string
	shapes             []results.Shape
}

func simAction(c *cli.Context) error {
	job := &simJob{options: sim.Options{Motion: sim.Test}, duration: preset.Duration, interval: preset.Interval}
	if err := job.readFlags(c); err != nil {
		return err
	}
	robot, err := loadRobot(c)
	if err != nil {
		return err
	}
	job.inputs = append(job.inputs, inputPath(c))
	if job.model, err = kinematics.NewModel(robot, kinematics.Options{Mobile: !c.Bool("stationary")}); err != nil {
		return err
	}
	if err := job.readDrive(c); err != nil {
		return err
	}
	if err := job.checkOutputs(); err != nil {
		return err
	}
	return job.run(c)
}

// checkOutputs refuses, before any work, an output that would fail or destroy something.
func (j *simJob) checkOutputs() error {
	for i, path := range j.outputs {
		same := func(other string) bool { return samePath(path, other) }
		switch {
		case slices.ContainsFunc(j.outputs[:i], same):
			return usagef("-o %s is given twice", path)
		case path == "-":
		case slices.ContainsFunc(j.inputs, same):
			return usagef("-o %s would overwrite an input", path)
		default:
			if err := results.CheckPath(path); err != nil {
				return usageError{err}
			}
		}
	}
	return nil
}

func samePath(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

func (j *simJob) run(c *cli.Context) error {
	s, err := sim.New(j.model, j.options)
	if err != nil {
		return err
	}
	recorders, err := j.openOutputs(c, s)
	started, bar := time.Now(), newProgress(c, "simulating")
	if err == nil {
		err = s.Run(c.Context, j.duration, j.interval, func() error {
			bar.show(s.Time() / j.duration)
			for _, recorder := range recorders {
				if err := recorder.Record(); err != nil {
					return err
				}
			}
			return nil
		})
	}
	elapsed := time.Since(started)
	bar.clear()
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted at t = %.6g s; the results so far are kept", s.Time())
	}
	for _, recorder := range recorders {
		err = errors.Join(err, recorder.Close())
	}

	// A summary holds the warnings, which need not stand twice on one screen.
	summary := len(j.outputs) == 0
	if !summary || !isTerminal(c.App.Writer) {
		for _, warning := range s.Warnings() {
			warn(c, warning)
		}
	}
	if summary {
		err = errors.Join(err, results.Summary(c.App.Writer, s, elapsed))
	}
	return err
}

// openOutputs returns the recorders that it opened, also with an error.
func (j *simJob) openOutputs(c *cli.Context, s *sim.Sim) (recorders []*results.Recorder, _ error) {
	var warned []string
	for _, path := range j.outputs {
		if path == "-" {
			recorders = append(recorders, results.NewCSV(c.App.Writer, s))
			continue
		}
		recorder, err := results.Create(path, s, results.Options{Shapes: j.shapes})
		if err != nil {
			return recorders, err
		}
		recorders = append(recorders, recorder)
		for _, warning := range recorder.Warnings() {
			if !slices.Contains(warned, warning) {
				warned = append(warned, warning)
				warn(c, warning)
			}
		}
	}
	return recorders, nil
}
