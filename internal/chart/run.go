package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
)

// Bounds on a figure's size.
const (
	mostPerQuantity = 6 * len(palette) // beyond it, the series that vary most are drawn
	mostPanels      = 72
)

// quantity is the columns that belong on axes of one kind.
type quantity struct {
	title, unit string
	series      []Series
}

// OverTime plots every column of a run over the first, with the columns of one
// quantity together. It knows them by their unit and the end of their names.
func OverTime(title string, run *tabular.Thinner) Figure {
	var quantities []*quantity
	for i, column := range run.Columns()[1:] {
		heading, label := classify(column.Name)
		at := slices.IndexFunc(quantities, func(q *quantity) bool { return q.title == heading && q.unit == column.Unit })
		if at < 0 {
			at, quantities = len(quantities), append(quantities, &quantity{title: heading, unit: column.Unit})
		}
		times, values := run.Series(i + 1)
		quantities[at].series = append(quantities[at].series, Series{Name: label, X: times, Y: values})
	}
	figure := Figure{Title: title}
	for _, q := range quantities {
		panels := q.panels()
		if len(panels) > 1 && figure.Columns == 0 { // a row for each joint quantity
			figure.Columns = [...]int{2: 2, 3, 4, 3, 3}[len(panels)]
		}
		figure.Panels = append(figure.Panels, panels...)
	}
	if len(figure.Panels) > mostPanels {
		figure.Title += fmt.Sprintf(" (the first %d of %d panels)", mostPanels, len(figure.Panels))
		figure.Panels = figure.Panels[:mostPanels]
	}
	return figure
}

// classify returns the title of a column's panel, and its name in the legend.
func classify(name string) (title, label string) {
	dot := strings.LastIndexByte(name, '.')
	if name == "energy" {
		return "Kinetic plus potential energy", ""
	} else if dot < 0 {
		return name, ""
	}
	switch owner := name[:dot]; name[dot+1:] {
	case "q":
		return "Joint position", owner
	case "v":
		return "Joint speed", owner
	case "a":
		return "Joint acceleration", owner
	case "tau":
		return "Drive effort", owner
	case "x", "y", "z":
		return "Position", name
	case "qw", "qx", "qy", "qz":
		return "Orientation", name
	case "wx", "wy", "wz":
		return "Angular velocity", name
	default:
		return owner, name[dot+1:]
	}
}

// panels shares the series out evenly, so that no panel repeats a colour.
func (q *quantity) panels() []Panel {
	title, series := q.title, q.series
	if len(series) > mostPerQuantity {
		title += fmt.Sprintf(" (the %d of %d that vary most)", mostPerQuantity, len(series))
		series = widest(series, mostPerQuantity)
	}
	panels := make([]Panel, (len(series)+len(palette)-1)/len(palette))
	for i := range panels {
		part := series[i*len(series)/len(panels) : (i+1)*len(series)/len(panels)]
		panels[i] = Panel{Title: title, XLabel: "time (s)", YLabel: q.unit, Series: part}
	}
	return panels
}

// widest returns the n series with the largest range, in their old order.
func widest(series []Series, n int) []Series {
	order, ranges := make([]int, len(series)), make([]float64, len(series))
	for i, s := range series {
		order[i], ranges[i] = i, math.Inf(1) // a series with NaN is worth seeing
		if len(s.Y) > 0 && !math.IsNaN(slices.Max(s.Y)) {
			ranges[i] = slices.Max(s.Y) - slices.Min(s.Y)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(ranges[b], ranges[a]) })
	kept := make([]Series, n)
	for i, index := range slices.Sorted(slices.Values(order[:n])) {
		kept[i] = series[index]
	}
	return kept
}
