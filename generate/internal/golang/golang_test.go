package golang_test

import (
	"bytes"
	"fmt"
	"go/format"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/internal/testmodule"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func load(t *testing.T, path string) *urdf.Robot {
	t.Helper()
	robot, err := urdf.Load(path, urdf.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return robot
}

// readFolder returns the text of every file below folder.
func readFolder(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = testmodule.ReadFile(t, filepath.Join(folder, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// oddNames returns a chain whose names are awkward as identifiers, as file names, and in strings and comments.
func oddNames() *urdf.Robot {
	names := []string{
		"type", "init", "_", "3rd", "größe", "рука", "腕", "Arm", "arm", "ARM", "a_b", "ab", "a-b", "a1", "a_1", "a_1_2", "a_12",
		"left_arm", "x_linux", "x_test", "x_windows_amd64", "con", "NUL.txt", "../up", "a", "a_params", "a_model", "record", "hulls",
		"\"; panic(0); \"", "`", "*/", "x\n//go:generate false", "x\r\nfunc", "\x00", "\ufeff\u202e", "{{.}} %s", "''", strings.Repeat("long", 99),
	}
	robot := testrobots.Chain(len(names))
	robot.Name = "func\n`\""
	for i, name := range names {
		robot.Links[i].Name = name
		if i > 0 {
			joint := &robot.Joints[i-1]
			if joint.Name, joint.Parent, joint.Child = name, names[i-1], name; i%10 != 0 {
				joint.Type = urdf.Fixed
			}
		}
	}
	return robot
}

// everyField returns a robot that has a value in each field that a record holds.
func everyField() *urdf.Robot {
	robot := testrobots.FourBar(urdf.RevoluteLoop, 2, 1, 2, 1.5)
	origin := urdf.Origin{XYZ: spatial.Vec3{1e-30, -2e21, math.Pi}, RPY: spatial.Vec3{0.1, 0.2, 1.0 / 3}}
	robot.Links[1].Visuals = []urdf.Shape{
		{Name: "skin", Origin: origin, Geometry: urdf.Geometry{Kind: urdf.Mesh, Filename: `package://a/b\"c.dae`, Scale: spatial.Vec3{1, 2, 3}}},
		{Geometry: urdf.Geometry{Kind: urdf.Capsule, Radius: 1, Length: 2}, Material: urdf.Material{Name: "red", Color: &[4]float64{1, 0, 0, 1}, Texture: "a.png"}},
	}
	robot.Links[1].Collisions = []urdf.Shape{{
		Geometry: urdf.Geometry{Kind: urdf.Box, Size: spatial.Vec3{1, 2, 3}},
		Surface:  urdf.Surface{Friction: new(0.0), Stiffness: new(1e20), Damping: new(3.0), Restitution: new(0.5)},
	}}
	j := &robot.Joints[0]
	j.Type, j.Damping, j.Friction, j.Stiffness, j.RestPosition, j.Armature = urdf.Revolute, 1, 2, 3, 4, 5
	j.Limit = urdf.Limit{Lower: math.Inf(-1), Upper: 1, Effort: 2, Velocity: 3, Acceleration: 4, Deceleration: 5, Jerk: 6}
	robot.Joints[2].Mimic = &urdf.Mimic{Joint: "coupler", Multiplier: -1, Offset: 0.25}
	robot.Loops = append(robot.Loops, urdf.Loop{Name: "tie", Kind: urdf.DistanceLoop, LinkA: "crank", LinkB: "rocker", Distance: 2})
	return robot
}

// block returns a robot without inertia whose only shape is a mesh: a box of 0.2 by 0.4 by 0.6 m.
func block(t *testing.T) *urdf.Robot {
	t.Helper()
	var stl bytes.Buffer
	if err := meshes.Box(spatial.Vec3{200, 400, 600}).WriteSTL(&stl, "box"); err != nil {
		t.Fatal(err)
	}
	shape := urdf.Shape{Geometry: urdf.Geometry{Kind: urdf.Mesh, Filename: "box.stl", Scale: spatial.Vec3{0.001, 0.001, 0.001}}}
	return &urdf.Robot{
		Name: "block", Links: []urdf.Link{{Name: "box", Collisions: []urdf.Shape{shape}}},
		Source: urdf.Source{FS: fstest.MapFS{"box.stl": {Data: stl.Bytes()}}},
	}
}

// followExamples turns the examples in the comments of a package's models into code.
func followExamples(t *testing.T, folder string) {
	t.Helper()
	const toolkit = "github.com/urdf2sim/urdf2sim/"
	example, clause := regexp.MustCompile(`(?m)^\t//\t`), regexp.MustCompile(`(?m)^package .*\n`)
	for name, text := range readFolder(t, folder) {
		if !strings.HasSuffix(name, "_model.go") {
			continue
		}
		text, imports := example.ReplaceAllString(text, "\t"), ""
		for _, pkg := range []string{"math", toolkit + "signals", toolkit + "sim", toolkit + "spatial", toolkit + "urdf"} {
			if regexp.MustCompile(`\b` + strings.TrimPrefix(pkg, toolkit) + `\.[A-Z]`).MatchString(text) {
				imports += fmt.Sprintf("import %q\n", pkg)
			}
		}
		testmodule.WriteFile(t, filepath.Join(folder, name), clause.ReplaceAllString(text, "${0}"+imports))
	}
}

const recordsProgram = `package main

import (
	"fmt"
	"os"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
)

func main() {
	model, _ := kinematics.NewModel(BlockRecord(), kinematics.Options{Mobile: true})
	s, _ := sim.New(model, sim.Options{})
	fmt.Printf("the block rests at %.3f m\n", s.Positions()[2])
	_ = FourBarRecord().Write(os.Stdout)
}
`

// One module holds all the cases, so that the go command works on them side by side.
func TestGeneratedCode(t *testing.T) {
	t.Parallel()
	module := testmodule.New(t)
	testmodule.Generate(t, testrobots.Random(1, testrobots.Options{Links: 9}), generate.Options{Root: module, Parent: "my-robots/2026"})
	testmodule.Generate(t, oddNames(), generate.Options{Root: module, Stationary: true})
	testmodule.Generate(t, testrobots.Chain(1), generate.Options{Root: module, Stationary: true}) // nothing moves, so its vectors are empty
	testmodule.Generate(t, testrobots.FourBar(urdf.RevoluteLoop, 0.4, 0.1, 0.35, 0.3), generate.Options{Root: module, Stationary: true})
	estimated := testmodule.Generate(t, block(t), generate.Options{Root: module, Preset: "realistic"}).Folder
	sliders := testmodule.Generate(t, load(t, "testdata/sliders.urdf"), generate.Options{Root: module, Stationary: true}).Folder
	if err := os.CopyFS(sliders, os.DirFS("testdata/hooks")); err != nil {
		t.Fatal(err)
	}
	testmodule.WriteFile(t, filepath.Join(module, "records", "main.go"), recordsProgram)
	for _, robot := range []*urdf.Robot{everyField(), block(t), oddNames()} {
		file := filepath.Join(module, "records", fmt.Sprint("record", len(robot.Links), ".go"))
		testmodule.Generate(t, robot, generate.Options{RecordOnly: true, RecordFile: file})
	}

	t.Run("records hold estimated inertia", func(t *testing.T) {
		if text := readFolder(t, estimated)["link_box_params.go"]; !regexp.MustCompile(`Mass: +(48|47\.9999)`).MatchString(text) {
			t.Errorf("want 48 kg in\n%s", text)
		}
	})
	t.Run("formatted", func(t *testing.T) {
		for name, text := range readFolder(t, module) {
			if formatted, _ := format.Source([]byte(text)); filepath.Ext(name) == ".go" && string(formatted) != text {
				t.Errorf("gofmt changes %s", name)
			}
			if strings.Contains(text, "\n//go:") {
				t.Errorf("%s has a directive", name)
			}
		}
	})
	t.Run("no file is for some systems only", func(t *testing.T) {
		if ignored := strings.TrimSpace(testmodule.Go(t, module, "list", "-f", "{{range .IgnoredGoFiles}}{{.}} {{end}}", "./...")); ignored != "" {
			t.Errorf("Go ignores %s", ignored)
		}
	})
	t.Run("equations need only the standard library", func(t *testing.T) {
		got := strings.Fields(testmodule.Go(t, sliders, "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", "./equations"))
		if !slices.Equal(got, []string{"example.com/test/sliders/equations"}) {
			t.Errorf("it needs %s", got)
		}
	})
	t.Run("vet and tests, also with the comments' examples", func(t *testing.T) {
		examples := testrobots.Random(2, testrobots.Options{Links: 4, Types: []urdf.JointType{urdf.Revolute, urdf.Fixed, urdf.Spherical}})
		followExamples(t, testmodule.Generate(t, examples, generate.Options{Root: module, Stationary: true}).Folder)
		testmodule.Go(t, module, "vet", "./...")
		testmodule.Go(t, module, "test", "-vet=off", "./...")
	})
	t.Run("one-file records", func(t *testing.T) {
		want := bytes.NewBufferString("the block rests at 0.300 m\n")
		if err := everyField().Write(want); err != nil {
			t.Fatal(err)
		}
		if got := testmodule.Go(t, module, "run", "./records"); got != want.String() {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	})
}

func TestPrintedStepsWork(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs sh")
	}
	t.Parallel()
	report := testmodule.Generate(t, testrobots.Chain(2), generate.Options{Root: filepath.Join(t.TempDir(), "Ann's robots"), Stationary: true})
	output, _ := testmodule.Run(t, ".", "sh", "-ec", strings.Join(report.Notes[1:], "\n"))
	if strings.Count(output, "ok ") != 2 {
		t.Errorf("the steps %q print\n%s", report.Notes, output)
	}
}

// testdata/format1 was written by the first version, and then two models were
// edited. It must never be regenerated.
func TestPackageOfFormat1BuildsAndUpdates(t *testing.T) {
	t.Parallel()
	module := testmodule.New(t)
	for _, folder := range []string{"saved", "updated"} {
		if err := os.CopyFS(filepath.Join(module, folder), os.DirFS("testdata/format1")); err != nil {
			t.Fatal(err)
		}
	}
	robot := load(t, "testdata/format1/lift.urdf")
	robot.Link("platform").Inertial.Mass = 5
	report := testmodule.Generate(t, robot, generate.Options{Root: filepath.Join(module, "updated"), Update: true})
	if want := []string{"platform mass 2 → 5"}; !slices.Equal(report.Changes, want) {
		t.Errorf("the changes are %q, want %q", report.Changes, want)
	}
	// The edited model holds the platform on a spring of 1000 N/m, so it sinks by m·g/1000.
	output := testmodule.Go(t, module, "test", "-v", "./...")
	if got := regexp.MustCompile(`sinks by \S+`).FindAllString(output, -1); !slices.Equal(got, []string{"sinks by 0.0196", "sinks by 0.0490"}) {
		t.Errorf("got %q from\n%s", got, output)
	}
}

func TestValuesReachOnlyTheFilesMarkedAsGenerated(t *testing.T) {
	plain := testrobots.FourBar(urdf.PointLoop, 3, 2, 3, 2)
	plain.Joints[0].Type, plain.Loops = urdf.Revolute, nil
	rich := everyField()
	rich.Links[2].Collisions, rich.Source = block(t).Links[0].Collisions, block(t).Source

	root := t.TempDir()
	before := readFolder(t, testmodule.Generate(t, plain, generate.Options{Root: root}).Folder)
	after := readFolder(t, testmodule.Generate(t, rich, generate.Options{Root: root, Update: true}).Folder)
	if fresh := readFolder(t, testmodule.Generate(t, rich, generate.Options{Root: t.TempDir()}).Folder); !maps.Equal(after, fresh) {
		t.Error("an updated package differs from a new one")
	}
	for name, text := range after {
		if text != before[name] && name != "urdf2sim.json" && !strings.HasPrefix(text, "// Code generated by urdf2sim. DO NOT EDIT.\n") {
			t.Errorf("%s changed, but is not marked as generated", name)
		}
	}
	if back := readFolder(t, testmodule.Generate(t, plain, generate.Options{Root: root, Update: true}).Folder); !maps.Equal(back, before) {
		t.Error("updating back does not give the first package")
	}
}

func TestWarnings(t *testing.T) {
	lost := block(t)
	lost.Source.FS = fstest.MapFS{}
	for want, robot := range map[string]*urdf.Robot{
		`"box.stl" not found`:              lost,
		"the run cannot start":             block(t),
		"the folder equations is left out": testrobots.Chain(100),
	} {
		if got := testmodule.Generate(t, robot, generate.Options{Root: t.TempDir(), DryRun: true}).Warnings; !strings.Contains(strings.Join(got, "\n"), want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
