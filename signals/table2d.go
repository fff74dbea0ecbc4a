package signals

import (
	"cmp"
	"math"
)

// Table2D is a function of two inputs, given on a grid. It gives the values of
// Modelica's CombiTable2Ds and CombiTable2Dv. Goroutines may share it.
type Table2D struct {
	name  string // for messages
	grids [2]grid
	nodes [][]node // by first input, then second
}

// node is a value with its slopes along each input, and along both.
type node struct{ value, slope1, slope2, twist float64 }

// NewTable2D returns the table whose first input runs down the first column of
// m and whose second runs along the first row; the corner is not used. That row
// may be the header. The interpolation is Linear, ConstantSegments or Akima.
func NewTable2D(m *Matrix, o TableOptions) (*Table2D, error) {
	o, err := o.resolved(Linear, ConstantSegments, Akima)
	if err != nil {
		return nil, err
	}
	across, firstRow, err := m.gridRow()
	if err != nil {
		return nil, err
	}
	down, err := m.gridColumn(0, firstRow)
	if err != nil {
		return nil, err
	}
	columns := make([][]float64, len(across))
	for j := range columns {
		if columns[j], err = m.column(j+1, firstRow); err != nil {
			return nil, err
		}
	}
	t := &Table2D{name: m.title(), grids: [2]grid{{TableOptions: o, points: down}, {TableOptions: o, points: across}}}
	t.nodes = akimaNodes(down, across, columns)
	return t, nil
}

// akimaNodes follows Akima, A method of bivariate interpolation and smooth surface
// fitting based on local procedures (1974): each slope mixes the secants on both
// sides, and the twist mixes those of the four cells around in the same shares.
func akimaNodes(down, across []float64, columns [][]float64) [][]node {
	secants1 := make([][]float64, len(across))
	for j, column := range columns {
		secants1[j] = extended(secants(down, column))
	}
	row := func(of [][]float64, i int) []float64 {
		values := make([]float64, len(of))
		for j := range of {
			values[j] = of[j][i]
		}
		return extended(secants(across, values))
	}
	nodes := make([][]node, len(down))
	for i := range nodes {
		secants2, above, below := row(columns, i), row(secants1, i+1), row(secants1, i+2)
		nodes[i] = make([]node, len(across))
		for j, d := range secants1 {
			share1, share2 := akimaShare(d[i:], 0), akimaShare(secants2[j:], 0)
			nodes[i][j] = node{
				value:  columns[j][i],
				slope1: mix(d[i+1], d[i+2], share1),
				slope2: mix(secants2[j+1], secants2[j+2], share2),
				twist:  mix(mix(above[j+1], above[j+2], share2), mix(below[j+1], below[j+2], share2), share1),
			}
		}
	}
	return nodes
}

// Lookup returns the value at (u1, u2), and its first and second derivatives
// with respect to them.
func (t *Table2D) Lookup(u1, u2 float64) (value float64, first [2]float64, second [2][2]float64) {
	p1, p2 := t.grids[0].locate(u1, true), t.grids[1].locate(u2, true)
	// Once constant segments are extrapolated along one input, Modelica
	// interpolates them linearly along the other.
	if t.grids[0].Interpolation == ConstantSegments && (p1.curve == secant || p2.curve == secant) {
		p1, p2 = t.grids[0].linear(p1, u1), t.grids[1].linear(p2, u2)
	}
	along2 := func(row []node) (values, slopes jet) {
		a, b := row[p2.left], row[p2.right]
		return p2.evaluate(a.value, b.value, a.slope2, b.slope2), p2.evaluate(a.slope1, b.slope1, a.twist, b.twist)
	}
	y0, m0 := along2(t.nodes[p1.left])
	y1, m1 := along2(t.nodes[p1.right])
	var d [3]jet // d[k][l] is derived k times by u2 and l times by u1
	for k := range d {
		d[k] = p1.evaluate(y0[k], y1[k], m0[k], m1[k])
	}
	return d[0][0], [2]float64{d[0][1], d[1][0]}, [2][2]float64{{d[0][2], d[1][1]}, {d[1][1], d[2][0]}}
}

// linear turns a flat place within the grid into the secant of its interval.
func (g *grid) linear(p place, u float64) place {
	if p.curve != flat || len(g.points) == 1 {
		return p
	}
	return g.within(p.right-1, u-g.points[p.right-1])
}

// Along returns the table's value as its inputs follow two signals. CheckSpan
// tries a thousand times of the span.
func (t *Table2D) Along(u1, u2 Signal) Signal { return &along{t, [2]Signal{u1, u2}} }

type along struct {
	table  *Table2D
	inputs [2]Signal
}

func (a *along) At(t float64) (value, rate float64) {
	u1, rate1 := a.inputs[0].At(t)
	u2, rate2 := a.inputs[1].At(t)
	value, slope, _ := a.table.Lookup(u1, u2)
	return value, slope[0]*rate1 + slope[1]*rate2
}

func (a *along) NextBreak(t float64) float64 {
	return math.Min(NextBreak(a.inputs[0], t), NextBreak(a.inputs[1], t))
}

func (a *along) CheckSpan(from, to float64) (warning string, err error) {
	const samples = 1000
	for k, input := range a.inputs {
		name := [2]string{"the first input of ", "the second input of "}[k] + a.table.name
		own, err := CheckSpan(input, from, to)
		for i := 0; i <= samples && err == nil; i++ {
			var outside string
			u, _ := input.At(mix(from, to, float64(i)/samples))
			outside, err = a.table.grids[k].check(name, u)
			own = cmp.Or(own, outside)
		}
		if err != nil {
			return "", err
		}
		warning = cmp.Or(warning, own)
	}
	return warning, nil
}
