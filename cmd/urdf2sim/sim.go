package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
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
   urdf2sim sim -i arm.urdf -s --preset classic -o run.mat
   urdf2sim sim --scenario examples/gyroscope.yaml -o gyroscope.html`

func simCommand() *cli.Command {
	return &cli.Command{
		Name:        "sim",
		Usage:       "simulate a robot",
		UsageText:   "urdf2sim sim -i FILE [-s] [flags]\nurdf2sim sim --scenario FILE.yaml [flags]",
		Description: simDescription,
		Flags:       simFlags(),
		Action:      simAction,
	}
}

// simJob is one run, as the command line asks for it.
type simJob struct{ *experiment.Run }

func simAction(c *cli.Context) error {
	if c.Bool("schema") {
		_, err := c.App.Writer.Write(experiment.Schema())
		return err
	}
	job := simJob{&experiment.Run{Options: sim.Options{Motion: sim.Test}, Duration: preset.Duration, Interval: preset.Interval}}
	err := job.readFlags(c)
	switch {
	case err != nil:
	case c.IsSet("scenario"):
		err = job.readScenario(c)
	case c.IsSet("set") || c.IsSet("row"):
		err = usagef("--set and --row need --scenario FILE")
	default:
		err = job.readRobot(c)
	}
	if err != nil {
		return err
	}
	if path := inputPath(c); path != "" {
		job.Inputs = append(job.Inputs, path)
	}
	if err := job.readDrive(c); err != nil {
		return err
	}
	if err := checkOutputs(job.Outputs, job.Inputs, results.CheckPath); err != nil {
		return err
	}
	return job.run(c)
}

func (j *simJob) readRobot(c *cli.Context) error {
	for _, name := range append(c.Args().Slice(), inputPath(c)) {
		if extension := strings.ToLower(filepath.Ext(name)); extension == ".yaml" || extension == ".yml" {
			return usagef("a scenario is named with --scenario %s", name)
		}
	}
	robot, err := loadRobot(c)
	if err == nil {
		j.Model, err = kinematics.NewModel(robot, kinematics.Options{Mobile: !c.Bool("stationary")})
	}
	return err
}

// readScenario makes the job that of a scenario, with the flags over it.
func (j *simJob) readScenario(c *cli.Context) error {
	input, err := inputOptions(c)
	if err != nil {
		return err
	}
	options := experiment.Options{Pose: j.Options.Pose, Height: j.Options.Height, Args: input.Args, Packages: input.Packages}
	if c.IsSet("stationary") {
		options.Stationary = new(c.Bool("stationary"))
	}
	if options.Settings, err = readSettings(c, "set"); err != nil {
		return err
	}
	if inputPath(c) != "" {
		if options.Robot, err = readRobot(c, false); err != nil {
			return err
		}
	}
	file, err := experiment.Open(c.String("scenario"), options)
	if err != nil {
		return err
	}
	row, err := readRow(c, file)
	if err != nil {
		return err
	}
	if j.Run, err = file.Build(row...); err != nil {
		return err
	}
	for _, warning := range j.Warnings {
		warn(c, warning.String())
	}
	return j.readFlags(c)
}

// checkOutputs refuses, before any work, an output that would fail or destroy something.
func checkOutputs(outputs, inputs []string, checkFormat func(string) error) error {
	for i, path := range outputs {
		same := func(other string) bool { return samePath(path, other) }
		switch {
		case slices.ContainsFunc(outputs[:i], same):
			return usagef("the output %s is given twice", path)
		case path == "-":
		case slices.ContainsFunc(inputs, same):
			return usagef("the output %s would overwrite an input", path)
		default:
			if err := checkFormat(path); err != nil {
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
	s, err := j.Start()
	if err != nil {
		return err
	}
	recorders, err := j.openOutputs(c, s)
	started, bar := time.Now(), newProgress(c, "simulating")
	if err == nil {
		err = s.Run(c.Context, j.Duration, j.Interval, func() error {
			bar.show(s.Time() / j.Duration)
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
		if failed := recorder.Close(); failed != nil && (err == nil || failed.Error() != err.Error()) {
			err = errors.Join(err, failed)
		}
	}

	// A summary holds the warnings, which need not stand twice on one screen.
	summary := !c.IsSet("ofile") && !slices.Contains(j.Outputs, "-")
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
	for _, path := range j.Outputs {
		if path == "-" {
			recorders = append(recorders, results.NewCSV(c.App.Writer, s))
			continue
		}
		recorder, err := results.Create(path, s, results.Options{Shapes: j.Shapes})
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
