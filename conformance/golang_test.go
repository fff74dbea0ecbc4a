//go:build conformance

package conformance

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/internal/testmodule"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// golangProgram prints the results of 3 s of each package's run.
const golangProgram = `package main

import (
	"context"
	"encoding/json"
	"os"

	"github.com/urdf2sim/urdf2sim/sim"
%s)

func main() {
%s}

func run(s *sim.Sim, err error) {
	var rows []float64
	if err == nil {
		err = s.Run(context.Background(), 3, 0.025, func() error { rows = s.Row(rows); return nil })
	}
	if err != nil {
		panic(err)
	}
	json.NewEncoder(os.Stdout).Encode(rows)
}
`

// golangMatch builds one program from the packages in folders, and runs it far
// from them and from the robots' meshes. Each run must give the rows of its sim.
func golangMatch(t *testing.T, module string, folders []string, sims []*sim.Sim) {
	t.Helper()
	var imports, calls strings.Builder
	for i, folder := range folders {
		fmt.Fprintf(&imports, "p%d %q\n", i, "example.com/test"+filepath.ToSlash(strings.TrimPrefix(folder, module)))
		fmt.Fprintf(&calls, "run(p%d.NewSim(p%[1]d.Options()))\n", i)
	}
	testmodule.WriteFile(t, filepath.Join(module, "main.go"), fmt.Sprintf(golangProgram, &imports, &calls))
	program := filepath.Join(t.TempDir(), "runs.exe")
	testmodule.Go(t, module, "build", "-o", program)
	output, _ := testmodule.Run(t, filepath.Dir(program), program)
	results := json.NewDecoder(strings.NewReader(output))
	for i, s := range sims {
		var got, want []float64
		if err := results.Decode(&got); err != nil {
			t.Fatal(err)
		}
		simRun(t, s, 3, func() { want = s.Row(want) })
		mismatch := testrobots.Mismatch(got, want)
		if t.Logf("%s differs from sim by %.2g", filepath.Base(folders[i]), mismatch); !(mismatch <= 1e-9) {
			t.Error("want at most 1e-9")
		}
	}
}

func TestGolangPackagesBuildPassTheirTestsAndMatchSim(t *testing.T) {
	module := testmodule.New(t)
	testmodule.Go(t, module, "build", "github.com/urdf2sim/urdf2sim/sim", "testing/fstest") // not to be timed
	var folders []string
	var sims []*sim.Sim
	for _, c := range []struct {
		file   string
		preset sim.Preset
		mobile bool
	}{
		{"ur_description/urdf/ur10e.urdf", sim.Classic, false},
		{"urdf_tutorial/urdf/physics.urdf", sim.Classic, true},
		{"robotiq_2f_85_gripper_visualization/urdf/robotiq_arg2f_85_model.urdf", sim.Realistic, true},
		{"turtlebot3_description/urdf/turtlebot3_burger.urdf", sim.Realistic, true},
		{"example-robot-data/robots/panda_description/urdf/panda.urdf", sim.Realistic, false},
		{"example-robot-data/robots/go1_description/urdf/go1.urdf", sim.Realistic, true},
		{"example-robot-data/robots/talos_data/robots/talos_reduced_box.urdf", sim.Realistic, true},
	} {
		robot := simRobot(t, c.file)
		folder := testmodule.Generate(t, robot, generate.Options{Root: module, Preset: string(c.preset), Stationary: !c.mobile}).Folder
		_, took := testmodule.Run(t, folder, "go", "build", "./...")
		if t.Logf("%s builds in %.1f s of processor time", robot.Name, took.Seconds()); took > 20*time.Second {
			t.Error("want at most 20 s")
		}
		folders = append(folders, folder)
		sims = append(sims, simStart(t, robot, kinematics.Options{Mobile: c.mobile}, sim.Options{Preset: c.preset, Motion: sim.Test}))
	}
	testmodule.Go(t, module, "vet", "./...")
	testmodule.Go(t, module, "test", "-vet=off", "./...")
	golangMatch(t, module, folders, sims)
}

func TestGolangEditedModelSurvivesAnUpdate(t *testing.T) {
	module, robot := testmodule.New(t), simRobot(t, "ur_description/urdf/ur10e.urdf")
	folder := testmodule.Generate(t, robot, generate.Options{Root: module, Stationary: true}).Folder
	model := filepath.Join(folder, "joint_elbow_joint_model.go")
	edited := strings.Replace(testmodule.ReadFile(t, model), "//\tjoint.AddForce(func(t, q, v float64) float64 { return -50", "joint.AddForce(func(t, q, v float64) float64 { return -50", 1)
	testmodule.WriteFile(t, model, edited)

	robot.Link("forearm_link").Inertial.Mass = 4.1
	report := testmodule.Generate(t, robot, generate.Options{Root: module, Update: true})
	if got := strings.Join(report.Changes, "\n"); got != "forearm_link mass 3.87 → 4.1" || testmodule.ReadFile(t, model) != edited {
		t.Errorf("the changes are %q, and the model is\n%s", got, testmodule.ReadFile(t, model))
	}
	testmodule.Go(t, folder, "test", "-vet=off", "./...")
	spring := sim.Element{Apply: func(tau, _ []float64, _ float64, q, _, _ []float64) { tau[2] -= 50 * (q[2] - 0.3) }}
	golangMatch(t, module, []string{folder}, []*sim.Sim{
		simStart(t, robot, kinematics.Options{}, sim.Options{Preset: sim.Classic, Motion: sim.Test, Elements: []sim.Element{spring}}),
	})
}

func TestGolangSourceOfTheCorpusTypeChecks(t *testing.T) {
	exports := map[string]string{}
	for line := range strings.Lines(testmodule.Go(t, ".", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "../sim", "../dynamics", "testing", "testing/fstest")) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	files := token.NewFileSet()
	checker := types.Config{Importer: importer.ForCompiler(files, "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })}
	check := func(t *testing.T, folder string) {
		names, _ := filepath.Glob(filepath.Join(folder, "*.go"))
		var parsed []*ast.File
		for _, name := range names {
			file, err := parser.ParseFile(files, name, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			parsed = append(parsed, file)
		}
		if _, err := checker.Check(folder, files, parsed, nil); err != nil || len(parsed) == 0 {
			t.Errorf("%d files in %s: %v", len(parsed), folder, err)
		}
	}
	count := 0
	for line := range strings.Lines(testmodule.ReadFile(t, dataPath(t, "corpus", "index.tsv"))) {
		fields := strings.Split(line, "\t")
		if fields[1] != "accepts" {
			continue
		}
		count++
		t.Run(fields[0], func(t *testing.T) {
			robot, err := urdf.Load(dataPath(t, "corpus", fields[0]), urdf.Options{})
			if err != nil {
				t.Fatal(err)
			}
			root := t.TempDir()
			folder := testmodule.Generate(t, robot, generate.Options{ // the files take turns at the four settings
				Root: root, RecordFile: filepath.Join(root, "record.go"), Stationary: count%2 == 0, Preset: []string{"classic", "realistic"}[count/2%2],
			}).Folder
			for _, each := range []string{root, folder, filepath.Join(folder, "equations")} {
				check(t, each)
			}
		})
	}
	if count != 151 {
		t.Errorf("%d files, want 151", count)
	}
}
