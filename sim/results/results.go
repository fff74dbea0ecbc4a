// Package results records a running simulation into a file, and sums it up for
// the terminal.
//
//	recorder, err := results.Create("run.csv", s, results.Options{})
//	err = s.Run(ctx, 25, 0.025, recorder.Record)
//	err = errors.Join(err, recorder.Close())
//
// The extension picks the format:
//
//	.csv, .parquet   every row of [sim.Sim.Row]
//	.mat             the same, as a result file of Dymola and OpenModelica
//	.png, .svg       plots of every column
//	.html            a page that plays the motion in 3D, with plots
//	.gif             a film of the motion
//
// Memory does not grow with the length of a run: rows go to the file as they
// come, and plots and films are thinned.
package results

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/page"
	"github.com/urdf2sim/urdf2sim/internal/raster"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/tabular"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options are the settings of a Recorder.
type Options struct {
	// Shapes are drawn beside the robot in a page or a film.
	Shapes []Shape
}

// Shape is a mesh that is drawn but takes no part in the motion.
type Shape struct {
	Mesh   *meshes.Mesh
	Color  *[4]float64 // red, green, blue and opacity from 0 to 1, where the mesh has none; nil is grey
	Link   string      // what it is fixed to; the empty name is the world
	Origin urdf.Origin // in that link

	// Stretched makes a spring or a rod: the mesh's extent along z then always
	// reaches from Origin.XYZ to ToPoint in the link ToLink.
	Stretched bool
	ToLink    string
	ToPoint   spatial.Vec3
}

// Recorder writes the states of one simulation. It belongs to one goroutine.
type Recorder struct {
	sim      *sim.Sim
	start    func() (tabular.Writer, error) // at the first row, since a header would replace the file
	out      tabular.Writer
	file     *outputFile // nil for a stream
	row      []float64   // nil before the first
	warnings []string
	closed   bool
}

// CheckPath returns the error that Create would give for path's extension.
func CheckPath(path string) error {
	known := []string{".csv", ".parquet", ".mat", ".png", ".svg", ".html", ".gif"}
	if slices.Contains(known, extension(path)) {
		return nil
	}
	return fmt.Errorf("%s: a result file must end in one of %s%s", path, strings.Join(known, ", "), suggest.Hint(extension(path), known))
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// Create returns a recorder of s into the file at path. A file that is there
// already stays as it is unless a row is recorded.
func Create(path string, s *sim.Sim, o Options) (*Recorder, error) {
	if err := CheckPath(path); err != nil {
		return nil, err
	}
	r, format := &Recorder{sim: s}, extension(path)
	var stage *scene.Scene
	var err error
	if format == ".html" || format == ".gif" {
		if stage, err = newScene(s, o.Shapes); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		r.warnings = stage.Warnings
	}
	if r.file, err = openOutput(path); err != nil {
		return nil, err
	}
	r.start = func() (tabular.Writer, error) {
		switch format {
		case ".csv":
			return tabular.NewCSV(r.file, columns(s)), nil
		case ".parquet":
			return tabular.NewParquet(r.file, columns(s))
		case ".mat":
			return tabular.NewMAT(r.file, columns(s)), nil
		case ".html":
			return &film{sim: s, out: page.NewRecorder(r.file, stage, pageColumns(s)), arrows: true}, nil
		case ".gif":
			return &film{sim: s, out: raster.NewRecorder(r.file, stage)}, nil
		}
		return newPlots(r.file, s, format), nil
	}
	return r, nil
}

// NewCSV returns a recorder of s that writes CSV to w, and leaves w open.
func NewCSV(w io.Writer, s *sim.Sim) *Recorder {
	return &Recorder{sim: s, start: func() (tabular.Writer, error) { return tabular.NewCSV(w, columns(s)), nil }}
}

// Record takes the present state. Pass it to [sim.Sim.Run].
func (r *Recorder) Record() error {
	if r.closed {
		return errors.New("results: the recorder is closed")
	}
	if r.row == nil {
		var err error
		if r.out, err = r.start(); err != nil {
			return err
		}
	}
	r.row = r.sim.Row(r.row[:0])
	return r.out.Write(r.row)
}

// Close completes the file with the rows so far. Call it after a run that
// failed or was interrupted, too. Further calls do nothing.
func (r *Recorder) Close() (err error) {
	if r.closed {
		return nil
	}
	r.closed = true
	if r.row != nil {
		err = r.out.Close()
	}
	if r.file != nil {
		err = errors.Join(err, r.file.Close())
	}
	return err
}

// Warnings returns what cannot be drawn, such as meshes that were not found.
func (r *Recorder) Warnings() []string { return slices.Clone(r.warnings) }

func columns(s *sim.Sim) (columns []tabular.Column) {
	for _, column := range s.Columns() {
		columns = append(columns, tabular.Column{Name: column.Name, Unit: column.Unit})
	}
	return columns
}
