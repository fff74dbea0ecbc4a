//go:build conformance

package conformance

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// needOMC skips even where nothing else may: CI cannot install OpenModelica.
func needOMC(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("omc"); err != nil {
		t.Skip("omc is not on the PATH, so no compiler checks the generated Modelica")
	}
}

// omcScript runs commands after loading the standard library, in a folder of its
// own. omc exits with 0 after errors, so callers judge by what it leaves there.
func omcScript(t *testing.T, commands string) (folder, output string) {
	t.Helper()
	folder = t.TempDir()
	omcWrite(t, filepath.Join(folder, "run.mos"), "loadModel(Modelica);\n"+commands)
	command := exec.CommandContext(t.Context(), "omc", "-n=1", "run.mos")
	command.Dir = folder
	text, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("omc: %v\n%s", err, text)
	}
	return folder, string(text)
}

func omcWrite(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// omcEdit replaces pairs of old and new text in a file.
func omcEdit(t *testing.T, path string, pairs ...string) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	omcWrite(t, path, strings.NewReplacer(pairs...).Replace(string(text)))
}

// omcResult is a result file in Dymola's layout of MATLAB 4 matrices.
type omcResult struct {
	t                     *testing.T
	places                map[string][2]int // the block of a variable, and its column from 1; negative to flip the sign
	parameters, variables omcMatrix
	rows                  map[int]int // by multiple of 0.025 s
	equations             int
}

type omcMatrix struct {
	height int
	data   []byte
}

func (m omcMatrix) at(row, column int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(m.data[8*(column*m.height+row):]))
}

func omcRead(t *testing.T, data []byte) omcResult {
	matrices := map[string]omcMatrix{}
	for len(data) > 0 {
		header := func(i int) int { return int(binary.LittleEndian.Uint32(data[4*i:])) }
		start := 20 + header(4)
		end := start + header(1)*header(2)*[]int{8, 4, 4, 2, 2, 1}[header(0)/10%10]
		matrices[string(data[20:start-1])] = omcMatrix{header(1), data[start:end]}
		data = data[end:]
	}
	r := omcResult{t: t, places: map[string][2]int{}, parameters: matrices["data_1"], variables: matrices["data_2"], rows: map[int]int{}}
	info := matrices["dataInfo"].data
	for name := range slices.Chunk(matrices["name"].data, matrices["name"].height) {
		r.places[strings.TrimRight(string(name), "\x00 ")] = [2]int{int(info[0]), int(int32(binary.LittleEndian.Uint32(info[4:])))}
		info = info[16:]
	}
	for row := range len(r.variables.data) / 8 / r.variables.height {
		if steps := r.variables.at(0, row) / 0.025; math.Abs(steps-math.Round(steps)) < 1e-7 {
			r.rows[int(math.Round(steps))] = row
		}
	}
	return r
}

// omcSimulate loads files, and records the variables that match a pattern.
func omcSimulate(t *testing.T, model, pattern string, files ...string) omcResult {
	t.Helper()
	var script strings.Builder
	for _, file := range files {
		fmt.Fprintf(&script, "loadFile(%q); getErrorString();\n", filepath.ToSlash(file))
	}
	flags := "" // any flag displaces those of the model's annotation
	if strings.Contains(pattern, "drawing") {
		flags = "-emit_protected"
	}
	fmt.Fprintf(&script, `setCFlags(getCFlags() + " -O0"); setCommandLineOptions("-d=backenddaeinfo,initialization");
		simulate(%s, fileNamePrefix = "m", variableFilter = %q, simflags = %q); getErrorString();`, model, pattern, flags)
	folder, output := omcScript(t, script.String())
	data, err := os.ReadFile(filepath.Join(folder, "m_res.mat"))
	if err != nil || !strings.Contains(output, "The simulation finished successfully") {
		t.Fatalf("%s did not simulate:\n%.6000s", model, output)
	}
	for _, warning := range regexp.MustCompile(`.*Warning:.*\n.*`).FindAllString(output, -1) {
		// The library's Body guesses 0 for its position, and a fixed start outranks that.
		// URDFModelica misspells a package among its own examples.
		if !strings.Contains(warning, "alias variables with redundant start") && !strings.Contains(warning, "Examples_Visualization2") {
			t.Errorf("omc warns of %s: %s", model, warning)
		}
	}
	r := omcRead(t, data)
	if count := regexp.MustCompile(`Number of equations: (\d+)`).FindStringSubmatch(output); count != nil {
		r.equations, _ = strconv.Atoi(count[1])
	}
	t.Logf("%d equations; %s", r.equations, strings.Join(regexp.MustCompile(`time(Frontend|Backend|Simulation) = \d+\.?\d?`).FindAllString(output, -1), ", "))
	return r
}

func (r omcResult) value(row int, name string) float64 {
	r.t.Helper()
	place, found := r.places[name]
	index, recorded := r.rows[row]
	if !found || !recorded {
		r.t.Fatalf("the result has no %s at %g s", name, float64(row)*0.025)
	}
	column, sign := max(place[1], -place[1])-1, math.Copysign(1, float64(place[1]))
	if place[0] == 1 {
		return sign * r.parameters.at(column, 0)
	}
	return sign * r.variables.at(column, index)
}

func (r omcResult) vector(row int, name string) (v spatial.Vec3) {
	r.t.Helper()
	for i := range v {
		v[i] = r.value(row, fmt.Sprintf("%s[%d]", name, i+1))
	}
	return v
}

// omcPackage is a generated Modelica package.
type omcPackage struct {
	options       generate.Options
	folder, class string
	components    map[string]string // of each link and joint, by "link NAME" and "joint NAME"
}

func omcGenerate(t *testing.T, robot *urdf.Robot, options generate.Options) omcPackage {
	t.Helper()
	if options.Root == "" {
		options.Root = t.TempDir()
		options.RecordFile = filepath.Join(t.TempDir(), "record.mo")
	}
	report, err := generate.Write(t.Context(), robot, options)
	if err != nil {
		t.Fatal(err)
	}
	var manifest map[string]json.RawMessage
	data, err := os.ReadFile(filepath.Join(report.Folder, "urdf2sim.json"))
	if err == nil {
		err = json.Unmarshal(data, &manifest)
	}
	p := omcPackage{options, report.Folder, filepath.Base(report.Folder), map[string]string{}}
	for _, kind := range []string{"link", "joint"} {
		var parts []struct{ Name, Identifier string }
		if err != nil || json.Unmarshal(manifest[kind+"s"], &parts) != nil {
			t.Fatalf("cannot read the %ss of the manifest: %v", kind, err)
		}
		for _, part := range parts {
			p.components[kind+" "+part.Name] = strings.ToLower(part.Identifier)
		}
	}
	return p
}

func (p omcPackage) file() string { return filepath.Join(p.folder, "package.mo") }

func (p omcPackage) test() string { return p.class + "." + p.class + "Test" }

// run and robot are the paths of those components in the Test model.
func (p omcPackage) run() string   { return strings.ToLower(p.class) + "Run" }
func (p omcPackage) robot() string { return p.run() + "." + strings.ToLower(p.class) }

func (p omcPackage) frame(link string) string {
	return p.robot() + "." + p.components["link "+link] + ".frame_a"
}
