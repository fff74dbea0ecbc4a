package signals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/interp"
)

// splineSlopes returns the slope at each grid point. As in Modelica, two points
// give a line, and the monotone splines end with the slope of their last secant.
func splineSlopes(method Interpolation, x, y []float64) []float64 {
	m, d := make([]float64, len(x)), secants(x, y)
	if len(d) == 0 {
		return m
	}
	m[0], m[len(d)] = d[0], d[len(d)-1]
	if len(d) == 1 {
		return m
	}
	switch method {
	case Akima:
		fitSlopes(m, &interp.AkimaSpline{}, x, y, 0)
	case FritschButland:
		fitSlopes(m, &interp.FritschButland{}, x, y, 1)
	case ModifiedAkima:
		d = extended(d)
		for i := range m {
			share := akimaShare(d[i:], 0.5)
			m[i] = mix(d[i+1], d[i+2], share)
		}
	default:
		// Steffen, A simple method for monotonic interpolation in one dimension
		// (1990), equation 11: the slope of the parabola, limited.
		for i := 1; i < len(d); i++ {
			if (d[i-1] > 0) == (d[i] > 0) {
				parabola := mix(d[i-1], d[i], (x[i]-x[i-1])/(x[i+1]-x[i-1]))
				m[i] = math.Copysign(min(math.Abs(parabola), 2*math.Abs(d[i-1]), 2*math.Abs(d[i])), d[i])
			}
		}
	}
	return m
}

// fitSlopes takes the slopes from spline, except for margin of them at each end.
func fitSlopes(m []float64, spline interface {
	interp.Fitter
	interp.DerivativePredictor
}, x, y []float64, margin int,
) {
	_ = spline.Fit(x, y) // documented to return nil
	for i := margin; i < len(m)-margin; i++ {
		m[i] = spline.PredictDerivative(x[i])
	}
}

// secants returns the slope of each interval.
func secants(x, y []float64) []float64 {
	d := make([]float64, len(x)-1)
	for i := range d {
		d[i] = (y[i+1] - y[i]) / (x[i+1] - x[i])
	}
	return d
}

// extended adds two secants at each end, those of a parabola through the last
// three points. Grid point i then lies between secants i+1 and i+2.
func extended(d []float64) []float64 {
	if len(d) == 0 {
		return make([]float64, 4)
	}
	n := len(d) - 1
	a, b, y, z := d[0], d[min(1, n)], d[max(n-1, 0)], d[n]
	return slices.Concat([]float64{3*a - 2*b, 2*a - b}, d, []float64{2*z - y, 3*z - 2*y})
}

// akimaShare returns the share of the secant d[2], against d[1], in the slope
// between them: the side that bends less counts more (Akima, 1970). The modified
// method adds half of each side's size, so that the flatter side counts more too.
func akimaShare(d []float64, size float64) float64 {
	before := math.Abs(d[1]-d[0]) + size*math.Abs(d[1]+d[0])
	after := math.Abs(d[3]-d[2]) + size*math.Abs(d[3]+d[2])
	if before+after == 0 {
		return 0.5
	}
	return before / (before + after)
}

func mix(a, b, share float64) float64 { return (1-share)*a + share*b }
