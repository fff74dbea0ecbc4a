package signals

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"
	"sync/atomic"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// Interpolation says how a table is filled in between its grid points.
type Interpolation string

// The interpolations of Modelica's tables. The last four are cubic splines with
// a continuous slope; the last three are for one dimension only.
const (
	Linear           Interpolation = "linear"
	ConstantSegments Interpolation = "constant"
	Akima            Interpolation = "akima"
	ModifiedAkima    Interpolation = "modified-akima"  // overshoots less
	FritschButland   Interpolation = "fritsch-butland" // never overshoots
	Steffen          Interpolation = "steffen"         // never overshoots
)

// Extrapolation says what a table gives outside its grid.
type Extrapolation string

// The extrapolations of Modelica's tables.
const (
	Hold            Extrapolation = "hold"
	LastSlope       Extrapolation = "last-slope"
	Periodic        Extrapolation = "periodic"
	NoExtrapolation Extrapolation = "error" // NaN, and an error from CheckSpan
)

// TableOptions are the settings of a table. The zero value is Linear and Hold.
type TableOptions struct {
	Interpolation Interpolation
	Extrapolation Extrapolation
	// Warn makes CheckSpan give a warning where the table is extrapolated.
	Warn bool
}

// resolved fills in the defaults, and checks the options against those allowed.
func (o TableOptions) resolved(interpolations ...Interpolation) (TableOptions, error) {
	o.Interpolation, o.Extrapolation = cmp.Or(o.Interpolation, Linear), cmp.Or(o.Extrapolation, Hold)
	return o, errors.Join(
		oneOf("interpolation", o.Interpolation, interpolations...),
		oneOf("extrapolation", o.Extrapolation, Hold, LastSlope, Periodic, NoExtrapolation))
}

func (o TableOptions) cubic() bool {
	return o.Interpolation != Linear && o.Interpolation != ConstantSegments
}

func oneOf[T ~string](what string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, name := range allowed {
		names[i] = string(name)
	}
	return fmt.Errorf("the %s %q is not one of %s%s", what, value, strings.Join(names, ", "), suggest.Hint(string(value), names))
}

// grid is one axis of a table.
type grid struct {
	TableOptions
	points []float64    // increasing
	last   atomic.Int64 // the interval found last, where the next search starts
}

// place is where an input lies on a grid, and the curve that holds there.
type place struct {
	curve         curve
	left, right   int // grid points; the same one for flat and tangent
	offset, width float64
}

type curve int

const (
	flat curve = iota
	secant
	cubic
	tangent
	undefined
)

// jet is a value with its first and second derivative.
type jet [3]float64

// evaluate returns the curve through the values y and slopes m at both points.
func (p place) evaluate(y0, y1, m0, m1 float64) jet {
	s := p.offset
	switch p.curve {
	case flat:
		return jet{y0}
	case tangent:
		return jet{y0 + m0*s, m0}
	case undefined:
		return jet{math.NaN(), math.NaN(), math.NaN()}
	case secant:
		d := (y1 - y0) / p.width
		return jet{y0 + d*s, d}
	default:
		d := (y1 - y0) / p.width
		b, a := (3*d-2*m0-m1)/p.width, (m0+m1-2*d)/(p.width*p.width)
		return jet{y0 + s*(m0+s*(b+s*a)), m0 + s*(2*b+3*s*a), 2*b + 6*s*a}
	}
}

func (g *grid) ends() (first, last float64) { return g.points[0], g.points[len(g.points)-1] }

// covers allows for the rounding of a time that was summed from steps.
func (g *grid) covers(u float64) bool {
	first, last := g.ends()
	slack := 1e-10 * (last - first)
	return len(g.points) == 1 || first-slack <= u && u <= last+slack
}

// check tells what the options make of the input u, for the table called name.
func (g *grid) check(name string, u float64) (warning string, err error) {
	if g.covers(u) || !g.Warn && g.Extrapolation != NoExtrapolation {
		return "", nil
	}
	first, last := g.ends()
	text := fmt.Sprintf("%s runs from %g to %g, but is needed at %g", name, first, last, u)
	if g.Extrapolation == NoExtrapolation {
		return "", errors.New(text + "; extend it or choose an extrapolation")
	}
	return fmt.Sprintf("%s, where it is extrapolated (%s)", text, g.Extrapolation), nil
}

// locate finds the place of u. With closed set, the end of the grid, and of each
// later period, belongs to the interval before it rather than to what follows.
func (g *grid) locate(u float64, closed bool) place {
	n := len(g.points) - 1
	first, last := g.ends()
	start, end := 0.0, last
	switch {
	case n == 0:
		return place{curve: flat}
	case !finite(u), g.Extrapolation == NoExtrapolation && !g.covers(u):
		return place{curve: undefined}
	case g.Extrapolation == NoExtrapolation:
		u = min(max(u, first), last)
	case g.Extrapolation == Periodic:
		start, end = g.period(u)
		if closed && u > first && u == first+start || closed && u == last {
			u, start, end = last, 0, last
		}
	case u < first:
		return g.beyond(0, 0, u)
	case u > last, u == last && !closed:
		return g.beyond(n, n-1, u)
	}
	i := g.interval(u, start)
	p := g.within(i, u-(g.points[i]+start))
	if g.Interpolation == ConstantSegments {
		p.curve = flat
		if u == end {
			p.left = n
		}
	}
	return p
}

func (g *grid) within(interval int, offset float64) place {
	p := place{secant, interval, interval + 1, offset, g.points[interval+1] - g.points[interval]}
	if g.cubic() {
		p.curve = cubic
	}
	return p
}

// beyond gives the place of u past the given point, which ends the given interval.
func (g *grid) beyond(point, interval int, u float64) place {
	switch {
	case g.Extrapolation == Hold:
		return place{curve: flat, left: point, right: point}
	case g.cubic():
		return place{curve: tangent, left: point, right: point, offset: u - g.points[point]}
	}
	return g.within(interval, u-g.points[interval])
}

// period returns how far the period that holds u is shifted from the grid, and
// where the next one begins. Look-ups and breaks both add this shift to a grid
// point, so that they round alike.
func (g *grid) period(u float64) (shift, end float64) {
	first, last := g.ends()
	shiftOf := func(k float64) float64 { return float64(k * (last - first)) } // not fused
	k := math.Floor((u - first) / (last - first))
	if u < first+shiftOf(k) {
		k--
	} else if u >= first+shiftOf(k+1) {
		k++
	}
	return shiftOf(k), first + shiftOf(k+1)
}

// interval returns the interval of the shifted grid that holds u, or the nearest.
func (g *grid) interval(u, shift float64) int {
	inner := g.points[1 : len(g.points)-1]
	holds := func(i int) bool {
		return i <= len(inner) && (i == 0 || inner[i-1]+shift <= u) && (i == len(inner) || u < inner[i]+shift)
	}
	i := int(g.last.Load())
	if holds(i) {
		return i
	}
	if i++; !holds(i) {
		i = sort.Search(len(inner), func(i int) bool { return u < inner[i]+shift })
	}
	g.last.Store(int64(i))
	return i
}

// nextPoint returns the first grid point after u, in any period.
func (g *grid) nextPoint(u float64) float64 {
	first, last := g.ends()
	if first == last {
		return math.Inf(1)
	}
	if g.Extrapolation != Periodic {
		return firstAfter(u, first, g.points[g.interval(u, 0)+1])
	}
	shift, end := g.period(u)
	if i := g.interval(u, shift) + 1; i < len(g.points)-1 {
		end = min(end, g.points[i]+shift)
	}
	return firstAfter(u, end)
}
