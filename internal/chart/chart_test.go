package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/tabular"
)

// sampleRun has so many joints, one frame, and the energy.
func sampleRun(joints, rows int) *tabular.Thinner {
	columns := []tabular.Column{{Name: "time", Unit: "s"}}
	for j := range joints {
		for k, suffix := range []string{".q", ".v", ".a", ".tau"} {
			columns = append(columns, tabular.Column{Name: fmt.Sprint("arm_joint_", j, suffix), Unit: []string{"rad", "rad/s", "rad/s²", "N·m"}[k]})
		}
	}
	columns = append(columns, tabular.Column{Name: "tool.x", Unit: "m"}, tabular.Column{Name: "energy", Unit: "J"})
	run, row := tabular.NewThinner(columns, 1000), make([]float64, len(columns))
	for i := range rows {
		row[0] = float64(i) / 40
		for k := 1; k < len(row); k++ {
			row[k] = float64(k) * math.Sin(row[0]/3+float64(k))
		}
		_ = run.Write(row)
	}
	return run
}

func svgTexts(t *testing.T, f Figure) (texts []string) {
	t.Helper()
	var svg bytes.Buffer
	if err := f.WriteSVG(&svg); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(svg.String(), "NaN") || !strings.Contains(svg.String(), "sans-serif") {
		t.Error("the picture has a NaN, or no font to fall back on")
	}
	decoder := xml.NewDecoder(&svg)
	for decoder.InputOffset() == 0 || svg.Len() > 1 {
		token, err := decoder.Token()
		if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "g", "path", "text"}, token.Name.Local) {
				t.Errorf("has the element %s", token.Name.Local)
			}
		}
	}
	return texts
}

func TestPanelsByQuantity(t *testing.T) {
	for joints, want := range map[int]int{0: 2, 6: 6, 30: 14, 100: 26} {
		f := OverTime("robot", sampleRun(joints, 50))
		if len(f.Panels) != want {
			t.Errorf("%d joints give %d panels, want %d", joints, len(f.Panels), want)
		}
		if first := f.Panels[0]; joints == 100 && !strings.Contains(first.Title, "60 of 100") {
			t.Errorf("the title %q does not say what is left out", first.Title)
		}
	}
	texts := svgTexts(t, OverTime("robot", sampleRun(2, 50)))
	for _, want := range []string{"robot", "Drive effort", "N·m", "arm_joint_1", "tool.x", "time (s)"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is missing", want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = "<b>&$x^$\x01\uffff"
	texts := svgTexts(t, Figure{Title: name, Panels: []Panel{{
		Title: name, XLabel: name, YLabel: name, XNames: []string{name},
		Series: []Series{{Name: name, X: []float64{0}, Y: []float64{1}, Style: Dots}},
	}}})
	if n := strings.Count(strings.Join(texts, ""), "<b>&$x^$\\x01\ufffd"); n != 6 {
		t.Errorf("the name shows %d times in %q", n, texts)
	}
}

func TestAnyValuesCanBeDrawn(t *testing.T) {
	f := OverTime("no rows", sampleRun(1, 0))
	for _, y := range [][]float64{{0, 0, 0}, {5, 5 + 1e-15, 5}, {1, math.NaN(), math.Inf(1)}, {-1e308, 1e299, 1}, {0, 5e-324, 0}} {
		f.Panels = append(f.Panels, Panel{Series: []Series{{X: []float64{0, 1, 2}, Y: y}}})
	}
	svgTexts(t, f)
	svgTexts(t, Figure{Title: "no panels"})
}

func TestPNGShowsTheLine(t *testing.T) {
	var file bytes.Buffer
	if err := (Figure{Panels: []Panel{{Series: []Series{{X: []float64{0, 1}, Y: []float64{0, 1}}}}}}).WritePNG(&file); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	heightAt := func(x int) int {
		for y := range picture.Bounds().Dy() {
			if color.RGBAModel.Convert(picture.At(x, y)) == palette[0] {
				return picture.Bounds().Dy() - y
			}
		}
		return 0
	}
	if left, right := heightAt(200), heightAt(700); left == 0 || right < left+100 {
		t.Errorf("the line is at heights %d and %d", left, right)
	}
}

func TestTicks(t *testing.T) {
	for want, span := range map[string][2]float64{
		"0 5 10 15 20 25":       {0, 25},
		"−0.2 −0.1 0.0 0.1 0.2": {-0.21, 0.22},
		"0 5e5 1e6 1.5e6 2e6":   {0, 2e6},
		"0 1e−7 2e−7 3e−7 4e−7": {0, 4.5e-7},
		"99.8 99.9 100.0 100.1": {99.72, 100.19},
	} {
		var labels []string
		for _, tick := range roundTicks(span[0], span[1]) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
