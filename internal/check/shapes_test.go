package check

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const triangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"

func TestAMeshFoundByItsTailIsNamed(t *testing.T) {
	files := fstest.MapFS{"meshes/a b.obj": {Data: []byte(triangle)}}
	for name, want := range map[string]bool{
		"meshes/a b.obj": false, "./Meshes/A%20b.obj": false, "package://arm/meshes/a b.obj": false,
		`C:\cad\meshes\a b.obj`: true, "package://arm/visual/a b.obj": true,
	} {
		report, err := Run(urdf.Read(strings.NewReader(arm(mesh(name), bounded)), "r.urdf", urdf.Options{FS: files}))
		if err != nil {
			t.Fatal(err)
		}
		named := false
		for _, f := range report.Findings {
			named = named || strings.HasSuffix(f.problem().Cause, `so "meshes/a b.obj" is taken`)
		}
		if named != want {
			t.Errorf("%s: got the findings %v", name, report.Findings)
		}
	}
}

func TestMeshDirIsSearchedAndSurvivesAMove(t *testing.T) {
	dir := t.TempDir()
	file := &fstest.MapFile{Data: []byte(triangle)}
	if err := os.CopyFS(dir, fstest.MapFS{"old/assets/a.obj": file, "old/a.obj": file, "old/b.obj": file}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"a.obj": "old/assets/a.obj", "cad/a.obj": "old/assets/a.obj", "b.obj": "old/b.obj"} {
		text := strings.Replace(arm(mesh(name), bounded), "</robot>", `<mujoco><compiler meshdir="assets/"/></mujoco></robot>`, 1)
		for _, place := range []string{"old/r.urdf", "new/r.urdf"} {
			robot, err := urdf.Read(strings.NewReader(text), filepath.Join(dir, place), urdf.Options{})
			if err != nil {
				t.Fatal(err)
			}
			if got, err := meshes.NewLibrary(robot).Path(robot.Links[1].Visuals[0].Geometry); got != filepath.Join(dir, want) {
				t.Errorf("%s in %s: got %q, %v; want %s", name, place, got, err, want)
			}
			repair, err := Fix(robot, filepath.Join(dir, "new/r.urdf"))
			if err != nil {
				t.Fatal(err)
			}
			text = string(repair.Text)
		}
	}
}
