package main

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/sweep"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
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
	return slices.Concat(inputFlags(), []cli.Flag{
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
	}, scenarioFlags(), []cli.Flag{
		&cli.IntFlag{Name: "row", Usage: "replay row `N` of the scenario's sweep", DefaultText: "none"},
		&cli.BoolFlag{Name: "schema", Usage: "print the JSON Schema of scenarios, for editors", DisableDefaultText: true},
	})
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
	r, o := &flagReader{c: c}, &j.Options
	readChoice(r, "preset", &o.Preset, "realistic", "classic")
	readChoice(r, "contact", &o.Contact, "shapes", "leaves", "none")
	readChoice(r, "limits", &o.Limits, "stop", "warn")
	replace(&j.Duration, r.number("time", zeroOrAbove))
	replace(&j.Interval, r.number("interval", aboveZero))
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
		j.Outputs = c.StringSlice("ofile")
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
	if j.ForgetDrives(); slices.Contains(motions, drive) {
		j.Options.Motion = sim.Motion(drive)
		return nil
	}
	if _, err := os.Stat(drive); err != nil && !strings.ContainsAny(drive, `./\`) {
		return usagef("--drive is %q, and must be test, hold, passive or a file%s", drive, suggest.Hint(drive, motions))
	}
	table, err := signals.Load(drive, signals.LoadOptions{})
	if err != nil {
		return err
	}
	j.Options.Motion, j.Inputs = sim.Hold, append(j.Inputs, drive)
	targets, err := experiment.TableTargets(j.Model, table, signals.TableOptions{})
	for joint, target := range targets {
		j.Options.Drives[joint] = sim.Drive{Target: target}
	}
	return err
}

func scenarioFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "scenario", TakesFile: true, Usage: "the scenario, a YAML `FILE`; other flags override it"},
		&cli.StringSliceFlag{Name: "set", Usage: "replace a value of the scenario, as `PATH=VALUE`, such as bodies.payload.mass=2; repeatable"},
	}
}

// readSettings reads a flag whose values have the form PATH=VALUE.
func readSettings(c *cli.Context, flag string) (settings []experiment.Setting, _ error) {
	for _, pair := range c.StringSlice(flag) {
		path, text, ok := strings.Cut(pair, "=")
		if path = strings.TrimSpace(path); !ok || path == "" {
			return nil, usagef("--%s %q is not of the form PATH=VALUE", flag, pair)
		}
		value, err := yamlfile.ParseFlag(text, "--"+flag)
		if err != nil {
			return nil, usageError{err}
		}
		settings = append(settings, experiment.Setting{Path: path, Value: value})
	}
	return settings, nil
}

// readRow returns the values of the sweep's row that --row names, if any.
func readRow(c *cli.Context, file *experiment.File) ([]experiment.Setting, error) {
	if !c.IsSet("row") {
		return nil, nil
	}
	plan, err := sweep.NewPlan(file)
	if err != nil {
		return nil, err
	}
	row := c.Int("row")
	if row < 1 || row > plan.Rows {
		return nil, usagef("--row is %d, and the sweep has the rows 1 to %d", row, plan.Rows)
	}
	return plan.Settings(row), nil
}
