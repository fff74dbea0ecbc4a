package page

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sceneOf(robot *urdf.Robot) *scene.Scene {
	return must(scene.New(testrobots.Tree(robot, false), scene.Options{}))
}

// scriptText returns the text of the script element that starts so.
func scriptText(page, start string) string {
	_, rest, _ := strings.Cut(page, "<script "+start)
	_, rest, _ = strings.Cut(rest, ">")
	text, _, _ := strings.Cut(rest, "</script>")
	return text
}

// read takes a page apart as its own script does.
func read(t *testing.T, page string) *document {
	t.Helper()
	var d document
	var packed []byte
	for id, into := range map[string]any{"model": &d, "block": &packed} {
		if err := json.Unmarshal([]byte(scriptText(page, `id="`+id+`"`)), into); err != nil {
			t.Fatalf("%s: %v", id, err)
		}
	}
	d.block = must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(packed)))))
	return &d
}

func (d *document) doubles(s span) []float64 {
	numbers := make([]float64, s.Count)
	must(binary.Decode(d.block[s.Offset:], binary.LittleEndian, numbers))
	return numbers
}

func view(t *testing.T, robot *urdf.Robot) string {
	t.Helper()
	var page strings.Builder
	if err := WriteView(&page, sceneOf(robot)); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestScriptIsWholeAndAllowed(t *testing.T) {
	if files := must(fs.Glob(web, "web/*.js")); len(files) != len(modules) {
		t.Errorf("the modules %v are not all of %v", modules, files)
	}
	page := view(t, testrobots.Chain(2))
	code := scriptText(page, `type="module"`)
	hash := sha256.Sum256([]byte(code))
	if !strings.Contains(html.UnescapeString(page), "'sha256-"+base64.StdEncoding.EncodeToString(hash[:])+"'") {
		t.Error("the page's policy does not allow its script")
	}
	for _, foreign := range []string{"\nimport ", "\nexport ", "http:", "https:"} {
		if strings.Contains(page, foreign) {
			t.Errorf("the page holds %q", foreign)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `</script></title><img src=x onerror=alert(1)><!--`
	robot := testrobots.Chain(2)
	robot.Name, robot.Joints[0].Name = name, name+"\u202e"
	page := view(t, robot)
	if strings.Contains(page, "<img") || strings.Contains(page, "<!--") || strings.Contains(page, "\u202e") {
		t.Error("a name became markup")
	}
	if got := read(t, page).Sliders[0].Name; got != name+`\u202e` {
		t.Errorf("the slider is named %q", got)
	}
}

func TestSliders(t *testing.T) {
	robot := testrobots.Chain(7)
	j := robot.Joints
	j[0].Type, j[0].Limit = urdf.Revolute, urdf.Limit{Lower: 0.5, Upper: 2}
	j[1].Type, j[1].Mimic = urdf.Continuous, &urdf.Mimic{Joint: "joint1", Multiplier: 1}
	j[2].Type, j[2].Limit = urdf.Revolute, urdf.Limit{Lower: -1e16, Upper: math.Inf(1)}
	j[3].Type, j[4].Type, j[5].Type = urdf.Planar, urdf.Spherical, urdf.Fixed
	d := read(t, view(t, robot))
	var got []string
	for _, s := range d.Sliders {
		got = append(got, strings.TrimSpace(fmt.Sprint(s.Name, " ", s.Unit, " ", s.Follows)))
	}
	want := []string{
		"joint1 rad", "joint2 rad joint1", "joint3 rad", "joint4 x m", "joint4 y m", "joint4 angle rad",
		"joint5 roll rad", "joint5 pitch rad", "joint5 yaw rad",
	}
	if !slices.Equal(got, want) {
		t.Fatalf("sliders %q, want %q", got, want)
	}
	if limited, free := d.Sliders[0], d.Sliders[2]; d.Start[0] != 0.5 || limited.Lower != 0.5 || limited.Upper != 2 || free.Lower != -math.Pi || free.Upper != math.Pi {
		t.Errorf("start %v, sliders %+v and %+v", d.Start, limited, free)
	}
}

func TestLongRunKeepsItsPeak(t *testing.T) {
	const samples, peakAt = 300_000, 123_457
	var page strings.Builder
	r := NewRecorder(&page, sceneOf(testrobots.Chain(2)), []Column{{Name: "tau", Unit: "N·m", Lower: math.Inf(-1), Upper: 5}})
	for i := range samples {
		x := []float64{math.Sin(float64(i))}
		if i == peakAt {
			x[0] = 9
		}
		r.Record(scene.Sample{Time: float64(i), Q: x, Row: x})
	}
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	d := read(t, page.String())
	s := d.Run.Signals[0]
	if i := slices.Index(d.doubles(s.Values), 9); i < 0 || d.doubles(s.Times)[i] != peakAt || s.Lower != nil || *s.Upper != 5 {
		t.Errorf("the peak or its limit is lost: %+v", s)
	}
	if times := d.doubles(d.Run.Times); times[len(times)-1] != samples-1 || page.Len() > 400_000 {
		t.Errorf("the motion ends at %g, and the page has %d bytes", times[len(times)-1], page.Len())
	}
}

func TestEmptyAndDivergedRunsGiveAPage(t *testing.T) {
	for _, values := range [][]float64{nil, {0, 1e300, math.NaN()}} {
		var page strings.Builder
		r := NewRecorder(&page, sceneOf(testrobots.Chain(2)), []Column{{Name: "q"}})
		for i, x := range values {
			r.Record(scene.Sample{Time: float64(i), Q: []float64{x}, Row: []float64{x}})
		}
		if err := r.Close(); err != nil {
			t.Fatal(err)
		}
		if run := read(t, page.String()).Run; run.Times.Count != 1 {
			t.Errorf("%v: the motion has %d samples", values, run.Times.Count)
		}
	}
}

func TestRobotOutOfAllRangeIsAnError(t *testing.T) {
	robot := testrobots.Chain(2)
	robot.Joints[0].Origin.XYZ[0] = 1e300
	if err := WriteView(io.Discard, sceneOf(robot)); err == nil || !strings.Contains(err.Error(), "chain2") {
		t.Errorf("got %v", err)
	}
}
