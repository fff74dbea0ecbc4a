package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/results"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Run is one simulation, ready to start.
type Run struct {
	Model              *kinematics.Model
	Options            sim.Options
	Duration, Interval float64 // s
	Outputs            []string
	Shapes             []results.Shape
	Inputs             []string      // the scenario, its robots' files and its tables
	Robots             []*urdf.Robot // as they were read
	Warnings           []urdf.Problem

	origins []origin
	spans   []span
}

// origin is where the scenario asks for what a later error may be about.
type origin struct {
	start, quoted string // the error starts with the one, and holds the other
	at            *yamlfile.Node
}

// span is a signal that may not reach to the end of the run.
type span struct {
	signal signals.Signal
	at     *yamlfile.Node
	drives bool // it is a drive's target
}

// builder makes a Run, and gathers the scenario's mistakes on the way.
type builder struct {
	*Run
	file     *File
	doc      *document
	problems urdf.Problems

	world      *urdf.Robot
	model      kinematics.Options
	links      names
	joints     names           // fixed ones too
	moving     names           // the joints that have coordinates
	driven     names           // those of them that have one axis
	bodyJoints map[string]bool // which are passive by default
}

// Build makes the run that the scenario describes, with some values replaced.
// The error is [urdf.Problems].
func (f *File) Build(settings ...Setting) (*Run, error) {
	_, d, err := f.decode(settings)
	if err != nil {
		return nil, err
	}
	f.cache.trim()
	b := &builder{file: f, doc: d, bodyJoints: map[string]bool{}, Run: &Run{
		Duration: or(d.Time, preset.Duration), Interval: or(d.Interval, preset.Interval), Inputs: []string{f.Path},
		Options: sim.Options{
			Preset: d.Preset, Limits: d.Limits, Motion: d.Motion, Step: d.Step, Tolerance: d.Tolerance,
			Height: cmp.Or(f.options.Height, d.Start.Height),
			Pose:   map[string][]float64{}, Velocity: map[string][]float64{}, Drives: map[string]sim.Drive{},
			Materials: map[string]sim.Material{},
		},
	}}
	if f.note != "" {
		b.Warnings = append(b.Warnings, urdf.Problem{File: f.Path, Cause: f.note, Remedy: "if names look wrong, save it as UTF-8"})
	}
	if b.buildModel() {
		for _, stage := range []func(){b.setStart, b.setDrives, b.setContact, b.setGravity, b.setForces, b.setSensors, b.setShapes, b.setOutputs} {
			stage()
		}
	}
	if b.problems != nil {
		return nil, inOrder(b.problems)
	}
	return b.Run, nil
}

func or[T any](given *T, otherwise T) T {
	if given != nil {
		return *given
	}
	return otherwise
}

func replace[T any](into, given *T) { *into = or(given, *into) }

func (b *builder) fail(at *yamlfile.Node, format string, args ...any) {
	if len(b.problems) < yamlfile.MostProblems {
		b.problems = append(b.problems, at.Problem(format, args...))
	}
}

// check notes an error, if there is one, and reports whether all is well. Problems
// keep their own places.
func (b *builder) check(at *yamlfile.Node, err error) bool {
	if problems, ok := errors.AsType[urdf.Problems](err); ok {
		b.problems = append(b.problems, placed(problems, at)...)
	} else if err != nil {
		b.fail(at, "%v", err)
	}
	return err == nil
}

func placed(problems urdf.Problems, at *yamlfile.Node) urdf.Problems {
	problems = slices.Clone(problems)
	for i := range problems {
		if p := &problems[i]; p.File == "" {
			p.File, p.Line = at.File, at.Line
		}
	}
	return problems
}

// blame says where to look if sim.New gives an error that starts so and, unless
// name is empty, quotes it.
func (b *builder) blame(at *yamlfile.Node, start, name string) {
	if name != "" {
		name = fmt.Sprintf("%q", name)
	}
	b.origins = append(b.origins, origin{start, name, at})
}

// Start is [sim.New], with the scenario's lines in its errors.
func (r *Run) Start() (*sim.Sim, error) {
	var problems urdf.Problems
	for _, span := range r.spans {
		if _, err := signals.CheckSpan(span.signal, 0, r.Duration); err != nil {
			problems = append(problems, span.at.Problem("%v", err))
		}
	}
	s, err := sim.New(r.Model, r.Options)
	if _, placed := errors.AsType[urdf.Problems](err); placed || err != nil && r.origins == nil {
		return nil, err
	} else if err != nil {
		for line := range strings.SplitSeq(err.Error(), "\n") {
			problems = append(problems, r.locate(line))
		}
	}
	if problems != nil {
		return nil, inOrder(problems)
	}
	return s, nil
}

func (r *Run) locate(cause string) urdf.Problem {
	for _, o := range slices.Backward(r.origins) {
		if strings.HasPrefix(cause, o.start) && strings.Contains(cause, o.quoted) {
			return o.at.Problem("%s", cause)
		}
	}
	return urdf.Problem{File: r.Inputs[0], Cause: cause}
}

// ForgetDrives takes away the scenario's drives, path and moves.
func (r *Run) ForgetDrives() {
	r.Options.Drives = map[string]sim.Drive{}
	r.spans = slices.DeleteFunc(r.spans, func(s span) bool { return s.drives })
}

func (b *builder) setOutputs() {
	for i, name := range b.doc.Outputs {
		if name == "-" || b.check(b.doc.Item("outputs", i), results.CheckPath(name)) {
			b.Outputs = append(b.Outputs, b.file.Resolve(name))
		}
	}
}
