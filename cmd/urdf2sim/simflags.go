package main

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func simFlags() []cli.Flag {
	text := func(name, usage, fallback string) cli.Flag {
		return &cli.StringFlag{Name: name, Usage: usage, DefaultText: fallback}
	}
	number := func(name, usage, fallback string) cli.Flag {
		return &cli.Float64Flag{Name: name, Usage: usage, DefaultText: fallback}
	}
	return append(inputFlags(),
		&cli.BoolFlag{Name: "stationary", Aliases: []string{"s"}, Usage: "fix the root to the world; otherwise the robot is mobile", DisableDefaultText: true},
		text("preset", "the physics, `realistic|classic`; other flags override it", "realistic"),
		text("drive", "`test|hold|passive|FILE`: the test motion, hold the start pose, no drives, or a table of positions with a time column", "test"),
		&cli.StringSliceFlag{Name: "pose", Usage: "start positions, as `a=0.1,b=-1`"},
		number("height", "start height `H` of a mobile root, in m", "on the ground; classic: 1"),
		text("contact", "what touches the ground: `shapes|leaves|none`", "shapes; classic: leaves; stationary: none"),
		number("mu", "friction coefficient `M` of every contact", "the file's, or 0.8; classic: 0.4"),
		text("limits", "joint limits as `stop|warn`", "stop; classic: warn"),
		text("gravity", "uniform gravity `x,y,z`, in m/s²", "0,0,-9.80665"),
		number("time", "duration `T`, in s", "25"),
		number("interval", "time `DT` between results, in s", "0.025"),
		number("step", "fixed step `H`, in s", "0.001"),
		number("tol", "adaptive steps with the tolerance `E`", "classic: 1e-7"),
		&cli.StringSliceFlag{Name: "frames", Usage: "links to record, as `a,b`; a mobile root always is"},
		&cli.StringSliceFlag{
			Name: "ofile", Aliases: []string{"o"}, TakesFile: true,
			Usage: "write `FILE`: .csv, .parquet, .mat, .png, .svg, .gif or .html, or - for CSV on standard output; repeatable",
		},
	)
}

// flagReader reads flags that were given, and keeps the first mistake.
type flagReader struct {
	c   *cli.Context
	err error
}

func (r *flagReader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = usagef(format, args...)
	}
}

// Ranges of a number, in words.
const (
	anyNumber   = "a finite number"
	zeroOrAbove = "zero or more"
	aboveZero   = "more than zero"
)

// number returns nil if the flag was not given.
func (r *flagReader) number(name, allowed string) *float64 {
	if !r.c.IsSet(name) {
		return nil
	}
	x := r.c.Float64(name)
	if math.IsNaN(x) || math.IsInf(x, 0) || allowed != anyNumber && x < 0 || allowed == aboveZero && x == 0 {
		r.fail("--%s is %v, and must be %s", name, x, allowed)
	}
	return &x
}

func (r *flagReader) parse(flag, text string) float64 {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		r.fail("--%s: %q is not a finite number", flag, text)
	}
	return x
}

// items returns the parts of a flag that may be repeated or hold commas.
func (r *flagReader) items(name string) (items []string) {
	for _, value := range r.c.StringSlice(name) {
		for item := range strings.SplitSeq(value, ",") {
			if item = strings.TrimSpace(item); item != "" {
				items = append(items, item)
			}
		}
	}
	return items
}

func readChoice[T ~string](r *flagReader, name string, into *T, choices ...string) {
	if !r.c.IsSet(name) {
		return
	}
	value := r.c.String(name)
	if !slices.Contains(choices, value) {
		r.fail("--%s is %q, and must be one of %s%s", name, value, strings.Join(choices, ", "), suggest.Hint(value, choices))
	}
	*into = T(value)
}

func replace[T any](into *T, given *T) {
	if given != nil {
		*into = *given
	}
}

// readFlags puts the flags that were given over what the job has so far.
func (j *simJob) readFlags(c *cli.Context) error {
	r, o := &flagReader{c: c}, &j.options
	readChoice(r, "preset", &o.Preset, "realistic", "classic")
	readChoice(r, "contact", &o.Contact, "shapes", "leaves", "none")
	readChoice(r, "limits", &o.Limits, "stop", "warn")
	replace(&j.duration, r.number("time", zeroOrAbove))
	replace(&j.interval, r.number("interval", aboveZero))
	if height := r.number("height", anyNumber); height != nil {
		o.Height = height
	}
	if mu := r.number("mu", zeroOrAbove); mu != nil {
		o.Material.Friction = mu
		for link, material := range o.Materials {
			material.Friction = nil
			o.Materials[link] = material
		}
	}
	switch step, tolerance := r.number("step", aboveZero), r.number("tol", aboveZero); {
	case step != nil && tolerance != nil:
		r.fail("give --step or --tol, not both")
	case step != nil:
		o.Step, o.Tolerance = *step, 0
	case tolerance != nil:
		o.Step, o.Tolerance = 0, *tolerance
	}
	if c.IsSet("gravity") {
		parts := strings.Split(c.String("gravity"), ",")
		if len(parts) != 3 {
			return usagef("--gravity is %q, and must be three numbers, such as 0,0,-9.81", c.String("gravity"))
		}
		o.Gravity = &spatial.Vec3{r.parse("gravity", parts[0]), r.parse("gravity", parts[1]), r.parse("gravity", parts[2])}
	}
	for _, item := range r.items("pose") {
		at := strings.LastIndex(item, "=")
		if at < 1 {
			return usagef("--pose: %q is not of the form JOINT=NUMBER, with a decimal point", item)
		}
		if o.Pose == nil {
			o.Pose = map[string][]float64{}
		}
		o.Pose[strings.TrimSpace(item[:at])] = []float64{r.parse("pose", item[at+1:])}
	}
	o.Frames = append(o.Frames, r.items("frames")...)
	if c.IsSet("ofile") {
		j.outputs = c.StringSlice("ofile")
	}
	return r.err
}

var motions = []string{string(sim.Test), string(sim.Hold), string(sim.Passive)}

// readDrive applies --drive, which needs the model.
func (j *simJob) readDrive(c *cli.Context) error {
	if !c.IsSet("drive") {
		return nil
	}
	drive := c.String("drive")
	if j.options.Drives = map[string]sim.Drive{}; slices.Contains(motions, drive) {
		j.options.Motion = sim.Motion(drive)
		return nil
	}
	if _, err := os.Stat(drive); err != nil && !strings.ContainsAny(drive, `./\`) {
		return usagef("--drive is %q, and must be test, hold, passive or a file%s", drive, suggest.Hint(drive, motions))
	}
	table, err := signals.Load(drive, signals.LoadOptions{})
	if err != nil {
		return err
	}
	j.options.Motion, j.inputs = sim.Hold, append(j.inputs, drive)
	return followTable(&j.options, j.model, table)
}

// followTable drives the joints that a table names.
func followTable(o *sim.Options, model *kinematics.Model, table *signals.Matrix) error {
	var names []string
	joints := slices.DeleteFunc(model.Joints(), func(j kinematics.Joint) bool { return !j.Type.OneAxis() })
	for _, joint := range joints {
		names = append(names, joint.Name)
	}
	targets, err := signals.JointTargets(table, names, signals.TableOptions{})
	if err != nil {
		return err
	}
	for i, target := range targets {
		if target != nil && joints[i].NV == 1 {
			o.Drives[names[i]] = sim.Drive{Target: target}
		}
	}
	if len(o.Drives) == 0 {
		return fmt.Errorf("the table names no joint that can be driven")
	}
	return nil
}
