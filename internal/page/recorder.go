package page

import (
	"io"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/tabular"
)

// Column is a signal that can be plotted. Values outside its limits are marked.
type Column struct {
	Name, Unit   string
	Lower, Upper float64 // either may be infinite; both zero means no limits
}

// The plots get so many points for each signal, and fewer if there are very many signals.
const (
	pointsEach  = 4000
	pointsInAll = 1 << 20
)

// Recorder collects a run in bounded memory, and writes its page when closed.
type Recorder struct {
	w       io.Writer
	scene   *scene.Scene
	columns []Column
	film    scene.Film
	thinner *tabular.Thinner
	row     []float64
}

// NewRecorder returns a recorder that will write to w. The time is not among the columns.
func NewRecorder(w io.Writer, s *scene.Scene, columns []Column) *Recorder {
	timeAndColumns := make([]tabular.Column, 1+len(columns))
	thinner := tabular.NewThinner(timeAndColumns, min(pointsEach, pointsInAll/len(timeAndColumns)))
	return &Recorder{w: w, scene: s, columns: columns, thinner: thinner}
}

// Record takes the next sample.
func (r *Recorder) Record(s scene.Sample) {
	r.film.Add(s)
	r.row = append(append(r.row[:0], s.Time), s.Row...)
	_ = r.thinner.Write(r.row) // never fails
}

type run struct {
	Times     span     `json:"times"`
	Positions span     `json:"positions"`
	ArrowEnds span     `json:"arrowEnds"`
	Arrows    span     `json:"arrows"`
	Signals   []signal `json:"signals"`
}

type signal struct {
	Name   string   `json:"name"`
	Unit   string   `json:"unit"`
	Lower  *float64 `json:"lower,omitempty"`
	Upper  *float64 `json:"upper,omitempty"`
	Times  span     `json:"times"`
	Values span     `json:"values"`
}

// Close writes the page. It leaves the writer open.
func (r *Recorder) Close() error {
	samples := r.film.Samples(r.scene)
	d := newDocument(r.scene, samples)
	var times []float64
	var positions, arrows []float32
	var arrowEnds []int32
	for _, s := range samples {
		for _, a := range s.Arrows {
			var contact float32
			if a.Contact {
				contact = 1
			}
			arrows = append(appendSingles(appendSingles(arrows, a.Point[:]), a.Vector[:]), contact)
		}
		times, positions, arrowEnds = append(times, s.Time), appendSingles(positions, s.Q), append(arrowEnds, int32(len(arrows)))
	}
	b := &d.block
	d.Run = &run{appendTo(b, times), appendTo(b, positions), appendTo(b, arrowEnds), appendTo(b, arrows), []signal{}}
	for i, column := range r.columns {
		ownTimes, values := r.thinner.Series(1 + i)
		s := signal{Name: printable.Text(column.Name), Unit: printable.Text(column.Unit), Times: d.Run.Times, Values: appendTo(b, values)}
		if !slices.Equal(ownTimes, times) {
			s.Times = appendTo(b, ownTimes)
		}
		if column.Lower != 0 || column.Upper != 0 {
			s.Lower, s.Upper = ifFinite(column.Lower), ifFinite(column.Upper)
		}
		d.Run.Signals = append(d.Run.Signals, s)
	}
	return write(r.w, r.scene, d)
}

func ifFinite(x float64) *float64 {
	if math.Abs(x) <= math.MaxFloat64 {
		return &x
	}
	return nil
}
