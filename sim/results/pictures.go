package results

import (
	"cmp"
	"io"

	"github.com/urdf2sim/urdf2sim/internal/chart"
	"github.com/urdf2sim/urdf2sim/internal/page"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/tabular"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// plotPoints is a peak and a trough for each pixel of a panel's width.
const plotPoints = 1500

func treeOf(s *sim.Sim) *tree.Tree { return (*tree.Handle)(s.Model()).Tree() }

// plots draws the columns when it is closed.
type plots struct {
	*tabular.Thinner
	w             io.Writer
	title, format string
}

func newPlots(w io.Writer, s *sim.Sim, format string) *plots {
	return &plots{tabular.NewThinner(columns(s), plotPoints), w, treeOf(s).Robot.Name, format}
}

func (p *plots) Close() error {
	figure := chart.OverTime(p.title, p.Thinner)
	if p.format == ".svg" {
		return figure.WriteSVG(p.w)
	}
	return figure.WritePNG(p.w)
}

func newScene(s *sim.Sim, shapes []Shape) (*scene.Scene, error) {
	var options scene.Options
	for _, shape := range shapes {
		options.Shapes = append(options.Shapes, scene.Shape(shape))
	}
	if o := s.Options(); o.Contact != sim.NoContact || len(o.ContactPoints) > 0 {
		normal := cmp.Or(o.GroundNormal, spatial.Vec3{0, 0, 1})
		options.Ground = &scene.Plane{Normal: normal.Scale(1 / normal.Norm())}
	}
	return scene.New(treeOf(s), options)
}

// pageColumns widens the limits as the simulation does for its warnings, so that
// a joint that rests against its stop is not marked.
func pageColumns(s *sim.Sim) (columns []page.Column) {
	margin := 1e-9
	if s.Options().Limits == sim.StopAtLimits {
		margin = 1e-3
	}
	for _, c := range s.Columns()[1:] {
		columns = append(columns, page.Column{Name: c.Name, Unit: c.Unit, Lower: c.Lower - margin, Upper: c.Upper + margin})
	}
	return columns
}

// film passes each row on with the pose and the forces of that moment.
type film struct {
	sim *sim.Sim
	out interface {
		Record(scene.Sample)
		Close() error
	}
	arrows bool
	forces []sim.AppliedForce
	sample scene.Sample
}

func (f *film) Write(row []float64) error {
	f.sample = scene.Sample{Time: row[0], Q: f.sim.Positions(), Row: row[1:], Arrows: f.sample.Arrows[:0]}
	if f.arrows {
		f.forces = f.sim.Contacts(f.forces[:0])
		contacts := len(f.forces)
		f.forces = f.sim.Forces(f.forces)
		for i, force := range f.forces {
			f.sample.Arrows = append(f.sample.Arrows, scene.Arrow{Point: force.Point, Vector: force.Force, Contact: i < contacts})
		}
	}
	f.out.Record(f.sample)
	return nil
}

func (f *film) Close() error { return f.out.Close() }
