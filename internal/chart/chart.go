// Package chart draws panels of lines or points as PNG or SVG.
package chart

import (
	"bytes"
	"cmp"
	"image/color"
	"io"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/urdf2sim/urdf2sim/internal/printable"
)

// Figure is a grid of panels, filled row after row.
type Figure struct {
	Title   string
	Panels  []Panel
	Columns int // 0 picks a number
}

// Panel is one pair of axes. It has a legend for the series that have a name.
type Panel struct {
	Title, XLabel, YLabel string
	Series                []Series
	// XNames, if set, label the whole numbers 0, 1, ... of the x axis.
	XNames []string
}

// Series is a sequence of points. One that is not finite leaves a gap.
type Series struct {
	Name  string
	X, Y  []float64
	Style Style
}

// Style is how the points of a series are shown.
type Style int

// The styles.
const (
	Line Style = iota
	Dots
	LineAndDots
)

// Sizes, in points.
const (
	panelWidth, panelHeight = 400, 205
	margin, headHeight      = 14, 26
	panelTitleHeight        = 18
	legendRow, legendSwatch = 13, 13
	legendMaxWidth          = 160
)

var (
	ink, faintInk = color.Gray{0x22}, color.Gray{0x60}
	rule          = color.Gray{0xe4}
	palette       = [...]color.RGBA{
		{0x1f, 0x6f, 0xc5, 0xff}, {0xee, 0x7b, 0x1a, 0xff}, {0x1d, 0x9a, 0x6c, 0xff}, {0xd6, 0x33, 0x3f, 0xff},
		{0x85, 0x5c, 0xc9, 0xff}, {0x8a, 0x5a, 0x36, 0xff}, {0xe5, 0x70, 0xb8, 0xff}, {0x2f, 0xb9, 0xd6, 0xff},
		{0xb3, 0xab, 0x1c, 0xff}, {0x55, 0x5e, 0x6b, 0xff},
	}
)

// WritePNG draws the figure at 144 dots an inch.
func (f Figure) WritePNG(w io.Writer) error {
	l := f.layout()
	canvas := vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(144))
	f.draw(draw.New(canvas), l)
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

// WriteSVG draws the figure with its text as text.
func (f Figure) WriteSVG(w io.Writer) error {
	l := f.layout()
	canvas := vgsvg.New(l.width, l.height)
	f.draw(draw.New(canvas), l)
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	// Few systems have Liberation Sans; the others here have the same widths.
	const family = `style="font-family:Liberation Sans`
	_, err := w.Write(bytes.ReplaceAll(svg.Bytes(), []byte(family), []byte(family+",Arial,Helvetica,sans-serif")))
	return err
}

type layout struct {
	tiles                 draw.Tiles
	width, height, legend vg.Length
}

func (f Figure) layout() (l layout) {
	for _, panel := range f.Panels {
		for _, s := range panel.Series {
			if s.Name != "" {
				style := textStyle(8.5, ink, false)
				l.legend = max(l.legend, style.Width(fitted(s.Name, style, legendMaxWidth))+legendSwatch+14)
			}
		}
	}
	columns := cmp.Or(f.Columns, min(max(len(f.Panels), 1), 2+len(f.Panels)/9, 3))
	l.tiles = draw.Tiles{
		Cols: columns, Rows: max((len(f.Panels)+columns-1)/columns, 1),
		PadTop: margin + headHeight + panelTitleHeight, PadY: margin + panelTitleHeight, PadBottom: margin,
		PadLeft: margin, PadX: margin + l.legend, PadRight: margin + l.legend,
	}
	l.width = margin + vg.Length(l.tiles.Cols)*(panelWidth+l.tiles.PadX)
	l.height = margin + headHeight + vg.Length(l.tiles.Rows)*(panelHeight+l.tiles.PadY)
	return l
}

func (f Figure) draw(c draw.Canvas, l layout) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	head := textStyle(15, ink, true)
	c.FillText(head, vg.Point{X: margin, Y: l.height - margin - 15}, fitted(f.Title, head, l.width-2*margin))
	plots := make([][]*plot.Plot, l.tiles.Rows)
	for row := range plots {
		plots[row] = make([]*plot.Plot, l.tiles.Cols)
	}
	for i, panel := range f.Panels {
		plots[i/l.tiles.Cols][i%l.tiles.Cols] = panel.plot()
	}
	canvases := plot.Align(plots, l.tiles, c)
	for i, panel := range f.Panels {
		p, tile := plots[i/l.tiles.Cols][i%l.tiles.Cols], canvases[i/l.tiles.Cols][i%l.tiles.Cols]
		p.Draw(tile)
		area, title := p.DataCanvas(tile), textStyle(10.5, ink, true)
		c.FillText(title, vg.Point{X: area.Min.X, Y: area.Max.Y + 7}, fitted(panel.Title, title, area.Size().X+l.legend))
		panel.drawLegend(c, vg.Point{X: area.Max.X + 10, Y: area.Max.Y - legendRow/2}, int(panelHeight/legendRow)-1)
	}
}

// drawLegend lists at most so many series, downwards from a point.
func (p Panel) drawLegend(c draw.Canvas, at vg.Point, most int) {
	style := textStyle(8.5, ink, false)
	style.YAlign = draw.YCenter
	for i, s := range p.Series {
		label := at.Add(vg.Point{X: legendSwatch + 4})
		switch {
		case s.Name == "":
			continue
		case most == 0:
			c.FillText(style, label, "…")
			return
		}
		swatch := []vg.Point{at, at.Add(vg.Point{X: legendSwatch})}
		if s.Style != Dots {
			line := lineStyle(i)
			line.Width = 2
			c.StrokeLines(line, swatch)
		}
		if s.Style != Line {
			c.DrawGlyph(dotStyle(i), at.Add(vg.Point{X: legendSwatch / 2.0}))
		}
		c.FillText(style, label, fitted(s.Name, style, legendMaxWidth))
		at.Y -= legendRow
		most--
	}
}

// lineStyle gives dashes to the series that come after the colours run out.
func lineStyle(series int) draw.LineStyle {
	style := draw.LineStyle{Color: palette[series%len(palette)], Width: 1.1}
	if round := series / len(palette); round > 0 {
		style.Dashes = []vg.Length{vg.Length(math.Max(5/float64(round), 1)), 2}
	}
	return style
}

func dotStyle(series int) draw.GlyphStyle {
	style := draw.GlyphStyle{Color: palette[series%len(palette)], Radius: 2.2, Shape: draw.CircleGlyph{}}
	if series >= len(palette) {
		style.Shape = draw.RingGlyph{}
	}
	return style
}

func textStyle(size vg.Length, c color.Color, bold bool) text.Style {
	face := font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	if bold {
		face.Weight = xfont.WeightBold
	}
	return text.Style{Color: c, Font: face, Handler: text.Plain{Fonts: font.DefaultCache}}
}

// fitted makes a user's text one line that XML can hold, and shortens it in the
// middle to the given width.
func fitted(s string, style text.Style, width vg.Length) string {
	runes := []rune(printable.Text(s))
	for i, r := range runes {
		if r == 0xfffe || r == 0xffff {
			runes[i] = '\ufffd'
		}
	}
	s = string(runes)
	for keep := min(len(runes)/2, 150); keep > 0 && style.Width(s) > width; keep-- {
		s = string(runes[:keep-1]) + "…" + string(runes[len(runes)-keep:])
	}
	return s
}
