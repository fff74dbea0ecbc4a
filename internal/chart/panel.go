package chart

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawable leaves room for the arithmetic on the range of a run that diverged.
func drawable(x float64) bool { return math.Abs(x) < 1e300 }

func (p Panel) plot() *plot.Plot {
	out := plot.New()
	out.BackgroundColor = nil
	xRoom := 0.0
	for _, s := range p.Series {
		if s.Style != Line {
			xRoom = 0.04
		}
		for i, x := range s.X {
			if y := s.Y[i]; drawable(x) && drawable(y) {
				out.X.Min, out.X.Max = min(out.X.Min, x), max(out.X.Max, x)
				out.Y.Min, out.Y.Max = min(out.Y.Min, y), max(out.Y.Max, y)
			}
		}
	}
	setAxis(&out.X, p.XLabel, xRoom, panelWidth)
	setAxis(&out.Y, p.YLabel, 0.05, panelHeight)
	if p.XNames != nil {
		ticks := make(plot.ConstantTicks, len(p.XNames))
		for i, name := range p.XNames {
			ticks[i] = plot.Tick{Value: float64(i), Label: fitted(name, out.X.Tick.Label, 0.8*panelWidth/vg.Length(len(ticks)))}
		}
		out.X.Min, out.X.Max, out.X.Tick.Marker = -0.5, float64(len(ticks))-0.5, ticks
	}
	gridLine := draw.LineStyle{Color: rule, Width: 0.5}
	out.Add(&plotter.Grid{Vertical: gridLine, Horizontal: gridLine}, curves(p.Series))
	return out
}

// setAxis styles an axis and widens its range by the fraction room at each end.
func setAxis(a *plot.Axis, label string, room float64, length vg.Length) {
	if a.Min > a.Max {
		a.Min, a.Max = 0, 1
	}
	// Rounding noise is drawn as the flat line that it is.
	middle, span := (a.Min+a.Max)/2, a.Max-a.Min
	switch size := math.Abs(middle); {
	case span < 1e-12 && size < 1e-12:
		a.Min, a.Max = -1, 1
	case span < 1e-9*size:
		a.Min, a.Max = middle-size/10, middle+size/10
	default:
		a.Min, a.Max = a.Min-room*span, a.Max+room*span
	}
	a.Label.TextStyle, a.Tick.Label = restyled(a.Label.TextStyle, 9), restyled(a.Tick.Label, 8)
	a.Label.Text, a.Label.Padding = fitted(label, a.Label.TextStyle, 0.85*length), 3
	a.LineStyle = draw.LineStyle{Color: faintInk, Width: 0.5}
	a.Padding, a.Tick.LineStyle, a.Tick.Length = 0, a.LineStyle, 3
	a.Tick.Marker = plot.TickerFunc(roundTicks)
}

func restyled(old draw.TextStyle, size vg.Length) draw.TextStyle {
	style := textStyle(size, faintInk, false)
	style.XAlign, style.YAlign = old.XAlign, old.YAlign
	return style
}

// roundTicks marks the multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	exponent := math.Floor(math.Log10((high - low) / 7))
	step := math.Pow(10, exponent)
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) <= 7.5 {
			step *= factor
			break
		}
	}
	decimals := -int(math.Floor(math.Log10(step) + 1e-9))
	size := max(math.Abs(low), math.Abs(high))
	for k := math.Ceil(low / step); k*step <= high+1e-9*step; k++ {
		value := k*step + 0 // not −0
		label := strconv.FormatFloat(value, 'f', max(decimals, 0), 64)
		if size >= 1e6 || size < 1e-3 {
			label = scientific(value)
		}
		ticks = append(ticks, plot.Tick{Value: min(value, high), Label: strings.ReplaceAll(label, "-", "−")})
	}
	return ticks
}

// scientific writes 1.5e6 for 1500000.
func scientific(x float64) string {
	if x == 0 {
		return "0"
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 11, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".") + "e" + strconv.Itoa(exponent)
}

// curves draws series; gonum's own plotters refuse values that are not finite.
type curves []Series

func (series curves) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	for index, s := range series {
		var run []vg.Point
		for i := 0; i <= len(s.X); i++ {
			if i < len(s.X) && drawable(s.X[i]) && drawable(s.Y[i]) {
				run = append(run, vg.Point{X: toX(s.X[i]), Y: toY(s.Y[i])})
				continue
			}
			if s.Style != Dots && len(run) > 1 {
				c.StrokeLines(lineStyle(index), run)
			}
			if s.Style != Line || len(run) == 1 {
				for _, point := range run {
					c.DrawGlyphNoClip(dotStyle(index), point)
				}
			}
			run = run[:0]
		}
	}
}
