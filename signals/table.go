package signals

import "cmp"

// Table is a function of one input, given by points. It is a Signal, and gives
// the values of one output of Modelica's CombiTable1Ds and CombiTable1Dv.
// Goroutines may share it.
type Table struct {
	name           string // for messages
	grid           grid
	values, slopes []float64
}

// NewTable returns the given column of m, counted from 0, as a function of
// column 0, which must increase. A table of one row is a constant.
func NewTable(m *Matrix, column int, o TableOptions) (*Table, error) {
	points, err := m.gridColumn(0, 0)
	if err != nil {
		return nil, err
	}
	return newTable(m, points, column, o)
}

func newTable(m *Matrix, points []float64, column int, o TableOptions) (*Table, error) {
	o, err := o.resolved(Linear, ConstantSegments, Akima, ModifiedAkima, FritschButland, Steffen)
	if err != nil {
		return nil, err
	}
	values, err := m.column(column, 0)
	if err != nil {
		return nil, err
	}
	t := &Table{name: m.title(), grid: grid{TableOptions: o, points: points}, values: values}
	if o.cubic() {
		t.slopes = splineSlopes(o.Interpolation, points, values)
	}
	return t, nil
}

// Lookup returns the value at u, and its first and second derivative. It is
// quickest when u lies in or next to the interval of the call before.
func (t *Table) Lookup(u float64) (value, first, second float64) {
	j := t.evaluate(t.grid.locate(u, true))
	return j[0], j[1], j[2]
}

// At is Lookup for a time. They differ only at the very end of the grid, or of
// a period: there At already gives what follows.
func (t *Table) At(time float64) (value, rate float64) {
	j := t.evaluate(t.grid.locate(time, false))
	return j[0], j[1]
}

func (t *Table) evaluate(p place) jet {
	if t.slopes == nil {
		return p.evaluate(t.values[p.left], t.values[p.right], 0, 0)
	}
	return p.evaluate(t.values[p.left], t.values[p.right], t.slopes[p.left], t.slopes[p.right])
}

// NextBreak returns the first grid point after the given time.
func (t *Table) NextBreak(time float64) float64 { return t.grid.nextPoint(time) }

// CheckSpan gives an error or a warning, if the options ask for one, where the
// grid does not cover the span.
func (t *Table) CheckSpan(from, to float64) (warning string, err error) {
	early, earlyErr := t.grid.check(t.name, from)
	late, lateErr := t.grid.check(t.name, to)
	return cmp.Or(early, late), cmp.Or(earlyErr, lateErr)
}
