package signals

import (
	"math"
	"math/rand/v2"
	"testing"
)

var (
	interpolations = []Interpolation{Linear, ConstantSegments, Akima, ModifiedAkima, FritschButland, Steffen}
	squares        = &Matrix{Rows: [][]float64{{0, 0}, {1, 1}, {2, 4}, {4, 16}}}
)

func randomMatrix(random *rand.Rand, rows, columns int) *Matrix {
	m := &Matrix{Rows: newRows(rows, columns, func(int, int) float64 { return random.NormFloat64() })}
	for i := 1; i < rows; i++ {
		m.Rows[i][0] = m.Rows[i-1][0] + 0.1 + random.Float64()
	}
	for j := 2; j < columns; j++ {
		m.Rows[0][j] = m.Rows[0][j-1] + 0.1 + random.Float64()
	}
	return m
}

func TestTableByHand(t *testing.T) {
	for _, c := range []struct {
		in   Interpolation
		out  Extrapolation
		u    float64
		want jet
	}{
		{"", "", 1.5, jet{2.5, 3}},
		{"", "", 4, jet{16, 6}},
		{"", "", 5, jet{16}},
		{Linear, LastSlope, -1, jet{-1, 1}},
		{Linear, Periodic, -2.5, jet{2.5, 3}},
		{Linear, Periodic, 8, jet{16, 6}},
		{Linear, Periodic, -4, jet{0, 1}},
		{ConstantSegments, Hold, 3.9, jet{4}},
		{ConstantSegments, Hold, 4, jet{16}},
		{ConstantSegments, LastSlope, 5, jet{22, 6}},
		// The secants are 1, 3 and 6; Akima's go on with -3, -1 and 9, 12.
		{Akima, LastSlope, -1, jet{0, 0}},
		{Akima, LastSlope, 5, jet{23.5, 7.5}},
		{Akima, Hold, 1, jet{1, 1.8, 2.4}},
		{ModifiedAkima, Hold, 0, jet{0, 0, 6 - 2*(1+4/9.5)}},
		{FritschButland, Hold, 1, jet{1, 1.5, 12 - 54.0/7}},
		{FritschButland, LastSlope, 5, jet{22, 6}},
		{Steffen, Hold, 1.5, jet{2.25, 3, 2}}, // exact for a parabola
		{Steffen, LastSlope, -1, jet{-1, 1}},
	} {
		value, first, second := must(NewTable(squares, 1, TableOptions{Interpolation: c.in, Extrapolation: c.out})).Lookup(c.u)
		for k, got := range (jet{value, first, second}) {
			if !(math.Abs(got-c.want[k]) < 1e-13) {
				t.Errorf("%+v: derivative %d is %v", c, k, got)
			}
		}
	}
}

func TestTablesPassThroughTheirPointsWithTrueRates(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 360 {
		o := TableOptions{Interpolation: interpolations[trial%6], Extrapolation: []Extrapolation{Hold, LastSlope, Periodic}[trial/6%3]}
		m := randomMatrix(random, 1+random.IntN(7), 3)
		table := must(NewTable(m, 2, o))
		for _, i := range random.Perm(len(m.Rows)) {
			value, _, _ := table.Lookup(m.Rows[i][0])
			near(t, "value at a point", value, m.Rows[i][2], 1e-12)
		}
		checkRates(t, table, -8, 12)
		if o.Interpolation == FritschButland || o.Interpolation == Steffen {
			for i, row := range m.Rows[1:] {
				before := m.Rows[i]
				value := valueAt(table, mix(before[0], row[0], random.Float64()))
				near(t, "value between points", value, (before[2]+row[2])/2, math.Abs(row[2]-before[2])/2)
			}
		}
	}
}

func TestPeriodicJumpsFallExactlyOnBreaks(t *testing.T) {
	m := &Matrix{Rows: [][]float64{{0.1, 0}, {0.3, 1}, {0.7, 2}, {0.8, 9}}}
	table := must(NewTable(m, 1, TableOptions{Interpolation: ConstantSegments, Extrapolation: Periodic}))
	breaks := breaksUntil(table, 7000)
	for i, time := range breaks {
		near(t, "value at a break", valueAt(table, time), float64(i%3), 0)
		near(t, "value just before", valueAt(table, math.Nextafter(time, 0)), float64((i+2)%3), 0)
	}
	near(t, "breaks", float64(len(breaks)), 30_000, 1)
}

func TestLeavingTheGrid(t *testing.T) {
	strict := must(NewTable(squares, 1, TableOptions{Extrapolation: NoExtrapolation}))
	_, err := CheckSpan(must(Butterworth(strict, FilterOptions{Frequency: 1})), 0, 5)
	wantError(t, err, "the table runs from 0 to 4, but is needed at 5")
	if _, err := CheckSpan(strict, 0, 4); err != nil || !math.IsNaN(valueAt(strict, 4.1)) || valueAt(strict, math.Nextafter(4, 5)) != 16 {
		t.Errorf("error %v, and %g beyond the end", err, valueAt(strict, 4.1))
	}
	for _, warn := range []bool{false, true} {
		if warning, err := CheckSpan(must(NewTable(squares, 1, TableOptions{Warn: warn})), -1, 4); err != nil || (warning != "") != warn {
			t.Errorf("Warn %v gives %q and %v", warn, warning, err)
		}
	}
}

func TestBadTables(t *testing.T) {
	for text, rows := range map[string][][]float64{
		"no rows": nil,
		"row 3: column 1 must increase from row to row, but 1 follows 1": {{0, 0}, {1, 0}, {1, 0}},
		"row 2: 1 values, but the first row has 2":                       {{0, 0}, {1}},
		"row 1: column 2 is NaN":                                         {{0, math.NaN()}},
		"there is no column 2":                                           {{0}},
	} {
		_, err := NewTable(&Matrix{Rows: rows}, 1, TableOptions{})
		wantError(t, err, text)
	}
	_, err := NewTable(squares, 1, TableOptions{Interpolation: "akim"})
	wantError(t, err, `did you mean "akima"`)
	_, err = NewTable2D(squares, TableOptions{Interpolation: Steffen})
	wantError(t, err, "not one of linear, constant, akima")
	_, err = NewTable2D(&Matrix{Rows: [][]float64{{0, 2, 1}, {0, 0, 0}}}, TableOptions{})
	wantError(t, err, "row 1: the first row must increase")
}

func TestTable2DReproducesPolynomials(t *testing.T) {
	// Akima's method is exact for a biquadratic on an even grid.
	for in, k := range map[Interpolation]float64{Linear: 0, Akima: 1} {
		m := &Matrix{Rows: newRows(6, 5, func(i, j int) float64 {
			x, y := float64(i), 2*float64(j)
			if i == 0 || j == 0 {
				return x + y
			}
			return (1 + x + k*x*x) * (2 - y + 3*k*y*y)
		})}
		table := must(NewTable2D(m, TableOptions{Interpolation: in}))
		for _, u := range [][2]float64{{1, 2}, {1.3, 7.5}, {3.5, 4.2}, {5, 8}} {
			f := jet{1 + u[0] + k*u[0]*u[0], 1 + 2*k*u[0], 2 * k}
			g := jet{2 - u[1] + 3*k*u[1]*u[1], -1 + 6*k*u[1], 6 * k}
			value, first, second := table.Lookup(u[0], u[1])
			want := []float64{f[0] * g[0], f[1] * g[0], f[0] * g[1], f[2] * g[0], f[1] * g[1], f[1] * g[1], f[0] * g[2]}
			for i, got := range []float64{value, first[0], first[1], second[0][0], second[0][1], second[1][0], second[1][1]} {
				near(t, string(in), got, want[i], 1e-10)
			}
		}
	}
}

func TestTable2DEqualsTableAlongItsGridLines(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for trial := range 270 {
		o := TableOptions{Interpolation: interpolations[trial%3], Extrapolation: []Extrapolation{Hold, LastSlope, Periodic}[trial/3%3]}
		m := randomMatrix(random, 2+random.IntN(5), 2+random.IntN(5))
		column := 1 + random.IntN(len(m.Rows[0])-1)
		line := must(NewTable(&Matrix{Rows: m.Rows[1:]}, column, o))
		surface := must(NewTable2D(m, o)).Along(Ramp{Start: -9, Duration: 18, From: -9, To: 9}, Constant(m.Rows[0][column]))
		for range 20 {
			time := 16*random.Float64() - 8
			value, rate := surface.At(time)
			want, wantRate := line.At(time)
			near(t, "value", value, want, 1e-10)
			near(t, "rate", rate, wantRate, 1e-10)
		}
	}
}

func TestTable2DChecksItsInputs(t *testing.T) {
	table := must(NewTable2D(&Matrix{Rows: [][]float64{{0, 0, 1}, {0, 1, 2}, {1, 3, 4}}}, TableOptions{Extrapolation: NoExtrapolation}))
	signal := table.Along(Constant(1), Ramp{Duration: 2, To: 2})
	if _, err := CheckSpan(signal, 0, 1); err != nil {
		t.Error(err)
	}
	_, err := CheckSpan(signal, 0, 2)
	wantError(t, err, "the second input of the table runs from 0 to 1")
}

func TestLookupsDoNotAllocate(t *testing.T) {
	o := TableOptions{Interpolation: Akima, Extrapolation: Periodic}
	for _, s := range []Signal{must(NewTable(squares, 1, o)), must(NewTable2D(squares, o)).Along(Ramp{Duration: 99, To: 99}, Constant(0))} {
		time := 0.0
		if n := testing.AllocsPerRun(100, func() { time += 1.7; s.At(time); NextBreak(s, time) }); n != 0 {
			t.Errorf("%T allocates %g times", s, n)
		}
	}
}

func TestTable2DHasTrueRates(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for trial := range 900 {
		o := TableOptions{Interpolation: interpolations[trial%3], Extrapolation: []Extrapolation{Hold, LastSlope, Periodic}[trial/3%3]}
		table := must(NewTable2D(randomMatrix(random, 2+random.IntN(5), 2+random.IntN(5)), o))
		const h = 1e-6
		u1, u2 := 1+2*random.NormFloat64(), 1+2*random.NormFloat64()
		_, first, second := table.Lookup(u1, u2)
		for k, d := range [][2]float64{{h, 0}, {0, h}} {
			ahead, slopesAhead, _ := table.Lookup(u1+d[0], u2+d[1])
			behind, slopesBehind, _ := table.Lookup(u1-d[0], u2-d[1])
			near(t, "first derivative", first[k], (ahead-behind)/(2*h), 1e-5)
			for l := range 2 {
				near(t, "second derivative", second[k][l], (slopesAhead[l]-slopesBehind[l])/(2*h), 1e-5)
			}
		}
	}
}
