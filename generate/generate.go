// Package generate writes a robot as a Modelica or Go package that people
// extend by hand, and updates such a package when the robot's values change.
//
// A package has a model and a parameter record for each link and joint. The
// models are the user's to edit; an update rewrites only the records. A run
// that fails or is killed leaves the old package or the new, never a mix.
package generate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/golang"
	"github.com/urdf2sim/urdf2sim/generate/internal/modelica"
	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// languages holds every value of [Options.Language].
var languages = map[string]plan.Language{
	"go":       golang.Language{},
	"modelica": modelica.Language{},
}

// Options say what to write, and where. The zero value gives a Modelica package
// of a mobile robot, and its one-file record, in the current folder.
type Options struct {
	Language string // "modelica" (the default) or "go"
	Root     string // the folder where the package structure begins
	Parent   string // the enclosing package, its parts separated by /, \ or .

	// These hold for the life of a package: an update keeps the package's own.
	Stationary     bool   // fix the root to the world, in place of a free joint and ground contacts
	Preset         string // "classic" (the default) or "realistic"
	Library        string // "URDFModelica" writes against the classes of that Modelica library
	Visualization2 bool   // draw with DLR Visualization 2 in place of the Modelica Standard Library

	RecordFile   string    // the one-file record; by default named after the robot, in the current folder
	RecordWriter io.Writer // if set, gets that record in place of a file
	RecordOnly   bool      // write no package; Root, Parent, Stationary, Visualization2 and Update have no effect

	Update bool // rewrite only the records of an existing package
	Force  bool // replace files that were edited, or that urdf2sim did not write
	DryRun bool // report what would happen, and write nothing
}

// Report says what [Write] did, or in a dry run would do. Its texts quote the
// robot's names as they are.
type Report struct {
	Folder     string   // of the package; empty if only the record was written
	RecordFile string   // empty if the record went to a writer
	Written    []string // files of the package that are new or changed, from Folder, with slashes
	Removed    []string // files of the package that the robot no longer needs
	Changes    []string // in an update, each value that changed: "forearm_link mass 3.87 → 4.1"
	Warnings   []string // what was lost or assumed
	Notes      []string // how to use the result, and how it differs from the simulator
}

// ErrOptions is wrapped by errors about [Options] that no robot could satisfy.
var ErrOptions = errors.New("invalid options")

// Write generates or updates the package of a robot, and its one-file record.
// The same robot and options give the same bytes. It waits for any other run
// that is writing beside the package, until ctx is done.
func Write(ctx context.Context, robot *urdf.Robot, options Options) (*Report, error) {
	r, err := newRun(options)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrOptions, err)
	}
	if err := robot.Validate(); err != nil {
		return nil, err
	}
	r.job.Robot = robot.Clone()
	r.job.Names = r.language.Naming().Assign(robot)
	if !options.RecordOnly {
		r.job.Folder = filepath.Join(options.Root, filepath.Join(r.job.Parent...), r.job.Names.Robot)
	}
	if err := r.execute(ctx); err != nil {
		return nil, err
	}
	r.report.Folder, r.report.Warnings, r.report.Notes = r.job.Folder, r.job.Warnings, r.job.Notes
	return &r.report, nil
}

func newRun(options Options) (*run, error) {
	if options.RecordOnly {
		options.Parent, options.Stationary, options.Visualization2, options.Update = "", false, false, false
	}
	settings := plan.Settings{
		Language: cmp.Or(options.Language, "modelica"), Preset: cmp.Or(options.Preset, "classic"),
		Library: options.Library, Stationary: options.Stationary, Visualization2: options.Visualization2,
	}
	r := &run{options: options, language: languages[settings.Language], job: plan.Job{Settings: settings, Update: options.Update}}
	if r.job.RecordFile = options.RecordFile; options.RecordWriter != nil {
		r.job.RecordFile = "-"
	}
	switch {
	case r.language == nil:
		return nil, fmt.Errorf("the language is %s, not %q", strings.Join(slices.Sorted(maps.Keys(languages)), " or "), settings.Language)
	case settings.Preset != "classic" && settings.Preset != "realistic":
		return nil, fmt.Errorf("the preset is classic or realistic, not %q", settings.Preset)
	case settings.Library != "" && settings.Library != modelica.URDFModelica:
		return nil, fmt.Errorf("the only library is %s, not %q", modelica.URDFModelica, settings.Library)
	case settings.Language != "modelica" && (settings.Library != "" || settings.Visualization2):
		return nil, errors.New("--library and -v are for Modelica only")
	case settings.Library != "" && settings.Preset != "classic":
		return nil, fmt.Errorf("the classes of %s have only the classic preset", settings.Library)
	}
	for part := range strings.FieldsFuncSeq(options.Parent, func(r rune) bool { return strings.ContainsRune(`/\.`, r) }) {
		name, err := r.language.ParentName(part)
		if err != nil {
			return nil, fmt.Errorf("parent package %q: %w", options.Parent, err)
		}
		r.job.Parent = append(r.job.Parent, name)
	}
	if strings.Contains(options.Parent, "..") || filepath.IsAbs(options.Parent) {
		return nil, fmt.Errorf("parent package %q is not inside the root folder; choose the folder with -r", options.Parent)
	}
	return r, nil
}
