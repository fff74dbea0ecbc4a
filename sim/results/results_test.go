package results

import (
	"bytes"
	"errors"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// lift is 2 kg on a vertical slide, which takes 19.6 N to hold.
const lift = `<robot name="lift"><link name="world"/>
<link name="load"><inertial><mass value="2"/><inertia ixx="1" iyy="1" izz="1" ixy="0" ixz="0" iyz="0"/></inertial>
  <visual><geometry><box size="1 1 1"/></geometry></visual><visual><geometry><mesh filename="gone.stl"/></geometry></visual></link>
<joint name="slide" type="prismatic"><parent link="world"/><child link="load"/><axis xyz="0 0 1"/>
  <limit lower="-1" upper="1" effort="10" velocity="2"/></joint></robot>`

var formats = []string{".csv", ".parquet", ".mat", ".png", ".svg", ".html", ".gif"}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newSim(text string, o sim.Options) *sim.Sim {
	robot := must(urdf.Read(strings.NewReader(text), "lift.urdf", urdf.Options{}))
	return must(sim.New(must(kinematics.NewModel(robot, kinematics.Options{})), o))
}

func TestEveryFormatKeepsTheRowsBeforeAFailure(t *testing.T) {
	for _, format := range formats {
		path, s := filepath.Join(t.TempDir(), "run"+strings.ToUpper(format)), newSim(lift, sim.Options{Motion: sim.Passive})
		must(0, os.WriteFile(path, bytes.Repeat([]byte("old "), 1<<18), 0o666))
		recorder := must(Create(path, s, Options{Shapes: []Shape{{Mesh: meshes.Sphere(0.1)}}}))
		failure := errors.New("stopped")
		var rows [][]float64
		err := s.Run(t.Context(), 9, 0.1, func() error {
			if len(rows) == 3 {
				return failure
			}
			rows = append(rows, s.Row(nil))
			return recorder.Record()
		})
		if closeErr := recorder.Close(); !errors.Is(err, failure) || closeErr != nil {
			t.Fatalf("%s: %v, %v", format, err, closeErr)
		}
		if recorder.Close() != nil || recorder.Record() == nil {
			t.Errorf("%s: works on after Close", format)
		}
		if draws := format == ".html" || format == ".gif"; draws != strings.Contains(strings.Join(recorder.Warnings(), ""), "gone.stl") {
			t.Errorf("%s: warns %q", format, recorder.Warnings())
		}
		data := must(os.ReadFile(path))
		if bytes.Contains(data, []byte("old old")) || !holds(format, data, rows) {
			t.Errorf("%s: the file does not hold the run", format)
		}
	}
}

func holds(format string, data []byte, rows [][]float64) bool {
	file := bytes.NewReader(data)
	switch format {
	case ".csv", ".mat":
		m := must(signals.Read(file, format, signals.LoadOptions{}))
		return strings.Join(m.Header, ",") == "time,slide.q,slide.v,slide.a,slide.tau,energy" && reflect.DeepEqual(m.Rows, rows)
	case ".parquet":
		return must(parquet.OpenFile(file, file.Size())).NumRows() == int64(len(rows))
	case ".png":
		return must(png.Decode(file)).Bounds().Dx() > 1000
	case ".gif":
		return len(must(gif.DecodeAll(file)).Image) >= len(rows)
	case ".svg":
		return bytes.Contains(data, []byte(">slide</text>")) && bytes.Contains(data, []byte(">m/s</text>"))
	}
	return bytes.Contains(data, []byte("slide.tau")) && bytes.Contains(data, []byte("</html>"))
}

func TestNoRowsChangeNoFile(t *testing.T) {
	s := newSim(lift, sim.Options{})
	for _, format := range formats {
		old, fresh := filepath.Join(t.TempDir(), "old"+format), filepath.Join(t.TempDir(), "fresh"+format)
		must(0, os.WriteFile(old, []byte("old"), 0o666))
		must(0, errors.Join(must(Create(old, s, Options{})).Close(), must(Create(fresh, s, Options{})).Close()))
		if _, err := os.Stat(fresh); err == nil || string(must(os.ReadFile(old))) != "old" {
			t.Errorf("%s: a file was made or changed", format)
		}
	}
}

func TestCreateRefuses(t *testing.T) {
	s, folder := newSim(lift, sim.Options{}), t.TempDir()
	for name, want := range map[string]string{"a.cvs": `did you mean ".csv"`, "a": "must end in", "missing/a.csv": "a.csv", "a.html": "nowhere"} {
		_, err := Create(filepath.Join(folder, name), s, Options{Shapes: []Shape{{Mesh: meshes.Sphere(1), Link: "nowhere"}}})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}

func TestRecordingRowsDoesNotAllocate(t *testing.T) {
	s := newSim(lift, sim.Options{})
	for _, format := range []string{".csv", ".mat"} {
		recorder := must(Create(filepath.Join(t.TempDir(), "run"+format), s, Options{}))
		if n := testing.AllocsPerRun(100, func() { _ = recorder.Record() }); n != 0 {
			t.Errorf("%s: %g allocations a row", format, n)
		}
		must(0, recorder.Close())
	}
}

func TestSummary(t *testing.T) {
	s := newSim(strings.ReplaceAll(lift, "slide", "sl&#x202e;ide"), sim.Options{Preset: sim.Classic})
	must(0, s.Run(t.Context(), 2, 0, nil))
	var text strings.Builder
	must(0, Summary(&text, s, 4*time.Millisecond))
	want := `^lift: its root link "world" is the world; classic preset; adaptive step with tolerance 1e-07

joint +peak torque +of limit +RMS torque +peak speed +of limit
sl\\u202eide +19.6 N +! 196% of 10 +19.6 N +0 m/s +0% of 2

warning: .*passes its effort limit of 10 N

Simulated 2 s in 0.00400 s, 500 times faster than real time \(kernel: \w+\).
$`
	if !regexp.MustCompile(want).MatchString(text.String()) {
		t.Errorf("got\n%s", &text)
	}
}

func TestRounded(t *testing.T) {
	for x, want := range map[float64]string{1e-12: "0", 0.01234: "0.0123", 9.999: "10.0", 330: "330", 12345.6: "12346", 2e9: "2e+09"} {
		if got := rounded(x); got != want {
			t.Errorf("%g gives %s, want %s", x, got, want)
		}
	}
}
