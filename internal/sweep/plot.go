package sweep

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/chart"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// What a plot can show and stay legible.
const (
	mostPanels = 36
	mostPoints = 2000 // in a panel
	mostLines  = 10
)

// plot draws each measure over each parameter as dots. A plain grid with few
// lines is drawn as those, over its longest parameter.
func (j *Journal) plot(w io.Writer, svg bool) error {
	s := j.sweep
	var records []*record
	err := j.each(func(r *record) error {
		if draw(0, r.Row, "") < mostPoints/float64(s.Rows) { // every n-th row would miss levels of a grid
			records = append(records, r)
		}
		return nil
	})
	if err != nil {
		return err
	}
	figure := chart.Figure{Title: fmt.Sprintf("%s: %d runs", (*tree.Handle)(s.first.Model()).Tree().Robot.Name, s.Rows)}
	if len(records) < s.Rows {
		figure.Title += fmt.Sprintf(", %d of them drawn", len(records))
	}
	along, lines := s.axes()
	if len(along) > 1 && len(along) <= 4 {
		figure.Columns = len(along)
	}
	for y := len(s.parameters); y < len(s.columns); y++ {
		for _, x := range along {
			if len(figure.Panels) < mostPanels {
				figure.Panels = append(figure.Panels, s.panel(records, x, y, lines))
			}
		}
	}
	if all := len(s.measures) * len(along); all > mostPanels {
		figure.Title += fmt.Sprintf("; the first %d of %d plots", mostPanels, all)
	}
	if svg {
		return figure.WriteSVG(w)
	}
	return figure.WritePNG(w)
}

// axes returns the parameters that go along x, and whether rows make lines.
func (s *Sweep) axes() (along []int, lines bool) {
	longest := 0
	lines = true
	for i, v := range s.parameters {
		along, lines = append(along, i), lines && v.levels > 0
		if best := s.parameters[longest]; v.numeric && !best.numeric || v.numeric == best.numeric && v.levels > best.levels {
			longest = i
		}
	}
	if lines && s.Rows <= mostLines*s.parameters[longest].levels {
		return []int{longest}, true
	}
	return along, false
}

func (s *Sweep) panel(records []*record, x, y int, lines bool) chart.Panel {
	v := &s.parameters[x]
	panel := chart.Panel{Title: s.columns[y].Name, XLabel: s.columns[x].Name, YLabel: s.columns[y].Unit}
	for _, value := range v.listed {
		if name := v.cell(value); !v.numeric && !slices.Contains(panel.XNames, name) {
			panel.XNames = append(panel.XNames, name)
		}
	}
	style := chart.Dots
	if lines && v.numeric {
		if style = chart.LineAndDots; v.levels > 40 {
			style = chart.Line
		}
		records = slices.Clone(records)
		slices.SortStableFunc(records, func(a, b *record) int { return cmp.Compare(number(a.Cells[x]), number(b.Cells[x])) })
	}
	for _, r := range records {
		var others []string
		for i := 0; lines && i < len(s.parameters); i++ {
			if steps := strings.Split(s.columns[i].Name, "."); i != x {
				others = append(others, strings.Join(steps[max(len(steps)-2, 0):], ".")+" = "+r.Cells[i])
			}
		}
		name := strings.Join(others, ", ")
		i := slices.IndexFunc(panel.Series, func(series chart.Series) bool { return series.Name == name })
		if i < 0 {
			i, panel.Series = len(panel.Series), append(panel.Series, chart.Series{Name: name, Style: style})
		}
		at := number(r.Cells[x])
		if !v.numeric {
			at = float64(slices.Index(panel.XNames, r.Cells[x]))
		}
		panel.Series[i].X, panel.Series[i].Y = append(panel.Series[i].X, at), append(panel.Series[i].Y, number(r.Cells[y]))
	}
	return panel
}

// number returns NaN, which leaves a gap, for an empty cell.
func number(cell string) float64 {
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
