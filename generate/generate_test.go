package generate

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, name string) *urdf.Robot {
	t.Helper()
	robot, err := urdf.Load(filepath.Join("testdata", name), urdf.Options{})
	must(t, err)
	return robot
}

// write generates into root, with the record beside the package.
func write(t *testing.T, root string, robot *urdf.Robot, options Options) *Report {
	t.Helper()
	options.Root, options.RecordFile = root, filepath.Join(root, "record.mo")
	report, err := Write(t.Context(), robot, options)
	must(t, err)
	return report
}

func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			data, failure := os.ReadFile(filepath.Join(folder, name))
			files[name], err = string(data), failure
		}
		return err
	}))
	return files
}

func differing(a, b map[string]string) (names []string) {
	all := maps.Clone(a)
	maps.Copy(all, b)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if a[name] != b[name] {
			names = append(names, name)
		}
	}
	return names
}

// changeEveryValue leaves only the structure of a robot as it was.
func changeEveryValue(robot *urdf.Robot) {
	for i := range robot.Links {
		link := &robot.Links[i]
		if link.Name != "world" {
			link.Inertial = urdf.Inertial{Origin: urdf.Origin{XYZ: spatial.Vec3{0.3}}, Mass: 7 + float64(i), Tensor: spatial.Diagonal(1, 1, 1)}
		}
		link.Visuals = nil
		link.Collisions = []urdf.Shape{{Geometry: urdf.Geometry{Kind: urdf.Sphere, Radius: 0.3}}, {Geometry: urdf.Geometry{Kind: urdf.Box, Size: spatial.Vec3{1, 2, 3}}}}
	}
	leader := ""
	for i := range robot.Joints {
		joint := &robot.Joints[i]
		joint.Origin.XYZ[2]++
		joint.Axis, joint.Damping, joint.Friction, joint.Mimic = spatial.Vec3{0, 0, -1}, 3, 4, nil
		joint.Limit = urdf.Limit{Lower: 0.2, Upper: 0.4, Effort: 9, Velocity: 8}
		if joint.Type.OneAxis() && leader != "" {
			joint.Mimic = &urdf.Mimic{Joint: leader, Multiplier: 5}
		} else if joint.Type.OneAxis() {
			leader = joint.Name
		}
	}
}

// If a model depended on any value, an update could not give what a fresh run does.
func TestUpdateEqualsFreshPackage(t *testing.T) {
	for _, options := range []Options{{}, {Preset: "realistic"}, {Stationary: true, Visualization2: true, Parent: "A.B"}, {Library: "URDFModelica"}} {
		for _, robot := range []*urdf.Robot{load(t, "feet.urdf"), load(t, "joints.urdf"), testrobots.Random(1, testrobots.Options{Links: 8})} {
			updated, fresh := t.TempDir(), t.TempDir()
			write(t, updated, robot, options)
			changeEveryValue(robot)
			write(t, fresh, robot, options)
			slices.Reverse(robot.Links)
			slices.Reverse(robot.Joints)
			report := write(t, updated, robot, Options{Update: true, Parent: options.Parent})
			if names := differing(contents(t, updated), contents(t, fresh)); names != nil || len(report.Changes) == 0 {
				t.Errorf("%s, %+v: after %d changes these differ: %v", robot.Name, options, len(report.Changes), names)
			}
		}
	}
}

func TestFormat1StillUpdates(t *testing.T) {
	root := t.TempDir()
	must(t, os.CopyFS(root, os.DirFS(filepath.Join("testdata", "format1"))))
	before, robot := contents(t, root), load(t, "format1/lever.urdf")
	robot.Link("beam").Inertial.Mass = 2.5
	report := write(t, root, robot, Options{Update: true})
	if want := []string{"beam mass 2 → 2.5"}; !slices.Equal(report.Changes, want) {
		t.Errorf("the changes are %q, want %q", report.Changes, want)
	}
	// The saved models can read no field or class that the saved records lack.
	words, after := regexp.MustCompile(`[A-Za-z_]\w*`), contents(t, root)
	for _, name := range differing(before, after) {
		isRecord := strings.HasSuffix(name, "Params.mo")
		if !isRecord && name != "record.mo" && name != "Lever/"+manifestName {
			t.Errorf("%s was changed", name)
		}
		known := words.FindAllString(before[name]+before["Lever/Components.mo"], -1)
		for _, word := range words.FindAllString(after[name], -1) {
			if isRecord && !slices.Contains(known, word) {
				t.Errorf("%s uses %q, which format 1 does not have", name, word)
			}
		}
	}
	if !strings.Contains(after["Lever/Links/BeamParams.mo"], "mass = 2.5") {
		t.Error("the record lacks the new mass")
	}
}

func TestAwkwardNames(t *testing.T) {
	root := t.TempDir()
	report := write(t, root, load(t, "joints.urdf"), Options{})
	files := contents(t, report.Folder)
	for file, name := range map[string]string{
		"Links/World0Params.mo": `"world"`, "Links/End0Params.mo": `"end"`, "Joints/End_2Params.mo": `"end"`,
		"Links/AParams.mo": `"a"`, "Links/A_2Params.mo": `"A"`, "Links/Aparams_2Params.mo": `"aParams"`,
		"Links/Frame_a0Params.mo": `"frame_a"`, "Links/Package0Params.mo": `"Package"`, "Links/U8ecau8f2aParams.mo": `"車輪"`,
		"Links/End_Params.mo": `"../\"*/ \\ end;"`, "Joints/Joint_1st_wheelParams.mo": `"1st wheel"`, "Joints/Modelica0Params.mo": `"Modelica"`,
	} {
		if !strings.Contains(files[file], "name = "+name+",") {
			t.Errorf("%s does not hold the name %s", file, name)
		}
	}
	if all := contents(t, root); len(all) != len(files)+1 {
		t.Errorf("%d files are outside the package, want only the record", len(all)-len(files))
	}
}

func TestEveryParameterIsDescribed(t *testing.T) {
	declaration := regexp.MustCompile(`(?m)^ *(?:final )?parameter (?:"(?:[^"\\]|\\.)*"|\[(?:[^\[\]]|\[\d\])*\]|[^;"])*;`)
	described, unit := regexp.MustCompile(`"\s*(annotation \([^"]*)?;$`), regexp.MustCompile(`unit = |\[.*\]"`)
	for _, preset := range []string{"classic", "realistic"} {
		root, count := t.TempDir(), 0
		write(t, root, load(t, "feet.urdf"), Options{Preset: preset, Visualization2: preset == "classic"})
		for name, text := range contents(t, root) {
			for _, line := range declaration.FindAllString(text, -1) {
				if count++; !described.MatchString(line) || strings.Contains(line, "parameter Real ") && !unit.MatchString(line) {
					t.Errorf("%s: no description or no unit: %s", name, line)
				}
			}
		}
		if count < 200 {
			t.Errorf("only %d parameters were found", count)
		}
	}
}

func TestMeshesBecomeResources(t *testing.T) {
	root, robot := t.TempDir(), load(t, "joints.urdf")
	folder := write(t, root, robot, Options{Parent: "Lab"}).Folder
	files := contents(t, folder)
	if record := files["Links/AParams.mo"]; !strings.Contains(record, `resource = "modelica://Lab.Robot_2_joints___names/Resources/wedge.stl"`) {
		t.Errorf("the record does not name the resource:\n%s", record)
	}
	if stl := files["Resources/wedge.stl"]; !regexp.MustCompile(`(?s)^solid.*vertex 0e\+00 0e\+00 2e-01\s`).MatchString(stl) {
		t.Errorf("want ASCII STL with the scale applied:\n%s", stl)
	}

	robot.Link("a").Visuals[0].Geometry.Filename = "lost.stl"
	report := write(t, root, robot, Options{Parent: "Lab", Update: true})
	if !slices.Equal(report.Removed, []string{"Resources/wedge.stl"}) || len(report.Warnings) != 1 || !strings.Contains(report.Warnings[0], "lost.stl") {
		t.Errorf("removed %q with the warnings %q; want the old mesh gone, and word of the new", report.Removed, report.Warnings)
	}
}

func TestRunsAtTheSameTime(t *testing.T) {
	root := t.TempDir()
	var group sync.WaitGroup
	var candidates []map[string]string
	for i := range 6 {
		robot, alone := load(t, "feet.urdf"), t.TempDir()
		robot.Name = []string{"one", "two"}[i%2]
		robot.Links[0].Inertial.Mass, robot.Links[1].Inertial.Mass = float64(i+1), float64(i+1)
		candidates = append(candidates, contents(t, write(t, alone, robot, Options{Parent: "Lab"}).Folder))
		group.Go(func() {
			if _, err := Write(t.Context(), robot, Options{Root: root, Parent: "Lab", RecordWriter: io.Discard}); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	for _, name := range []string{"One", "Two"} {
		got := contents(t, filepath.Join(root, "Lab", name))
		if !slices.ContainsFunc(candidates, func(want map[string]string) bool { return maps.Equal(got, want) }) {
			t.Errorf("%s is a mix of several runs", name)
		}
	}
	order := strings.Fields(contents(t, root)["Lab/package.order"])
	if slices.Sort(order); !slices.Equal(order, []string{"One", "Two"}) {
		t.Errorf("the parent lists %q", order)
	}
}

func TestFailedRunWritesNothing(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	root := t.TempDir()
	_, err := Write(cancelled, load(t, "feet.urdf"), Options{Root: root, Parent: "A.B", RecordFile: filepath.Join(root, "r.mo")})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run gives %v", err)
	}
	if _, err := Write(t.Context(), &urdf.Robot{Name: "empty"}, Options{Root: root}); err == nil {
		t.Error("a robot without links was accepted")
	}
	if entries, _ := os.ReadDir(root); len(entries) > 0 {
		t.Errorf("left behind: %v", entries)
	}
}
