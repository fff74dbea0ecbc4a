package rospath

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// tree makes files; "name=pkg" makes the package.xml of pkg in the folder name.
func tree(names string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name := range strings.FieldsSeq(names) {
		if dir, pkg, ok := strings.Cut(name, "="); ok {
			fsys[dir+"/package.xml"] = &fstest.MapFile{Data: []byte("<package><!-- <name>x</name> -->\n<name> " + pkg + " </name></package>")}
		} else {
			fsys[strings.ReplaceAll(name, "+", " ")] = &fstest.MapFile{Data: []byte("content")}
		}
	}
	return fsys
}

func TestFile(t *testing.T) {
	const home = "ws/src/repo/arm"
	for _, c := range []struct{ name, files, want string }{
		{"package://given/a.stl", "elsewhere/a.stl ~=given ~/a.stl", "elsewhere/a.stl"},
		{"package://real/a.stl", "~=real ~/a.stl ~/urdf/real/a.stl", "~/a.stl"},
		{"package://hand/a.stl", "~=arm ws/src/other/x=hand ws/src/other/x/a.stl", "ws/src/other/x/a.stl"},
		{"package://arm/meshes/a.stl", "~/meshes/a.stl", "~/meshes/a.stl"},
		{"package://hand/meshes/a.stl", "ws/src/hand/meshes/a.stl ~/meshes/a.stl", "ws/src/hand/meshes/a.stl"},
		{"package://renamed/meshes/a.stl", "~/meshes/a.stl", "~/meshes/a.stl"},
		{"package://big/examples/arm/meshes/a.stl", "~/urdf/meshes/a.stl", "~/urdf/meshes/a.stl"},
		{"package://meshes/a.stl", "~/meshes/a.stl", "~/meshes/a.stl"},
		{"package://../meshes/a.stl", "~/meshes/a.stl", "~/meshes/a.stl"},
		{" PACKAGE:///arm//a.stl\n", "~/a.stl", "~/a.stl"},
		{"model://arm/a.stl", "~/a.stl", "~/a.stl"},
		{"file://$(find arm)/a.stl", "~/a.stl", "~/a.stl"},
		{"modelica://Lib.Parts/Resources/a.stl", "ws/Lib/Parts/Resources/a.stl", "ws/Lib/Parts/Resources/a.stl"},
		{"file:///data/a%20b.stl", "data/a+b.stl", "data/a b.stl"},
		{"file://localhost/data/a.stl", "data/a.stl", "data/a.stl"},
		{"file://../a.stl", "~/a.stl", "~/a.stl"},
		{"100%25.stl", "~/urdf/100%25.stl ~/urdf/100%.stl", "~/urdf/100%25.stl"},
		{`..\meshes\a.stl`, "~/meshes/a.stl", "~/meshes/a.stl"},
		{"meshes/a.stl", "~/meshes/a.stl", "~/meshes/a.stl"},
		{`C:\Users\user\arm\meshes\a.stl`, "~/meshes/a.stl", "~/meshes/a.stl"},
		{"file:///C:/cad/a.stl", "~/urdf/a.stl", "~/urdf/a.stl"},
		{`\\server\share\a.stl`, "server/share/a.stl ~/meshes/a.stl", "~/meshes/a.stl"},
		{"/home/user/arm/meshes/visual/a.stl", "~/meshes/visual/a.stl ~/meshes/a.stl", "~/meshes/visual/a.stl"},
		{"package://arm/Meshes/A.stl", "~/meshes/a.STL ~/urdf/A.stl", "~/meshes/a.STL"},
		{"package://Hand/a.stl", "ws/hand/a.stl", "ws/hand/a.stl"},
		{"a.stl", "~/urdf/a.stl ~/urdf/A.stl", "~/urdf/a.stl"},

		{"a.stl", "~/urdf/a.STL ~/urdf/A.stl", "differ only in letter case"},
		{"package://arm/meshes/a.stl", "~/meshes/a.stl/folder", "looked for ~/meshes/a.stl"},
		{"package://hand/meshes/a.stl", "~/meshes/b.stl", "--package hand=DIR"},
		{"https://example.invalid/a.stl", "~/urdf/a.stl", "nothing is fetched"},
		{"package://arm", "", "names no file"},
		{strings.Repeat("a/", 3000), "", "longer than 4096"},
	} {
		expand := strings.NewReplacer("~", home).Replace
		f := New(tree(expand(c.files+" ~/urdf/arm.urdf")), home+"/urdf/arm.urdf", map[string]string{"given": "elsewhere"})
		got, err := f.File(c.name)
		if want := expand(c.want); err == nil && f.Display(got) != want || err != nil && (!strings.Contains(err.Error(), want) || !strings.Contains(want, " ")) {
			t.Errorf("%.50q: got %q and %v, want %s", c.name, got, err, want)
		}
	}
}

func TestOnePackageIsNotTakenForAnother(t *testing.T) {
	f := New(tree("arm/urdf/robot.urdf arm/meshes/base.stl"), "arm/urdf/robot.urdf", nil)
	f.Expect("package://arm/meshes/base.stl")
	got, err := f.File("package://hand/meshes/base.stl")
	if missing, ok := errors.AsType[*NotFoundError](err); !ok || missing.Package != "hand" {
		t.Errorf("got %q and %v", got, err)
	}
}

func TestUnpackedArchiveIsItsPackage(t *testing.T) {
	for dir, want := range map[string]bool{"arm-main": true, "arm-noetic-devel": true, "arm-1.2": true, "arm-tools": false} {
		if _, err := New(tree(dir+"/urdf/a"), dir+"/urdf/a", nil).Package("arm"); (err == nil) != want {
			t.Errorf("%s: %v", dir, err)
		}
	}
}

func TestROSVariables(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, tree("src/deep/x=one ament/share/two/a colcon/three/share/three/a robot/one/a")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("ROS_PACKAGE_PATH", filepath.Join(dir, "absent")+string(os.PathListSeparator)+filepath.Join(dir, "src"))
	t.Setenv("AMENT_PREFIX_PATH", filepath.Join(dir, "ament"))
	t.Setenv("COLCON_PREFIX_PATH", filepath.Join(dir, "colcon"))
	f := New(nil, filepath.Join(dir, "robot", "robot.urdf"), nil)
	for name, want := range map[string]string{"one": "src/deep/x", "two": "ament/share/two", "three": "colcon/three/share/three"} {
		if got, err := f.Package(name); f.Display(got) != filepath.Join(dir, want) {
			t.Errorf("%s: got %q and %v", name, got, err)
		}
	}
}

// countingFS counts each look at the file system.
type countingFS struct {
	files fs.FS
	opens int
}

func (c *countingFS) Open(name string) (fs.File, error) {
	c.opens++
	return c.files.Open(name)
}

func TestMissingFilesCostFewLooks(t *testing.T) {
	fsys := &countingFS{files: tree("a/b/c/arm/urdf/robot.urdf")}
	f := New(fsys, "a/b/c/arm/urdf/robot.urdf", nil)
	for i := range 100 {
		if _, err := f.File("package://arm/meshes/visual/" + strings.Repeat("x", i+1)); err == nil {
			t.Fatal("found a file that is not there")
		}
	}
	if fsys.opens > 150 {
		t.Errorf("100 missing files took %d looks", fsys.opens)
	}
}

func TestReadFileRefusesDevicesAndLargeFiles(t *testing.T) {
	f := New(fstest.MapFS{"pipe": {Mode: fs.ModeNamedPipe}, "large": {Data: make([]byte, 1<<20+1)}}, "robot.urdf", nil)
	for name, want := range map[string]string{"/pipe": "not a regular file", "/large": "the limit is 1 MiB"} {
		if _, err := f.ReadFile(name, 1<<20); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func FuzzFile(f *testing.F) {
	for _, name := range []string{"package://arm/meshes/A.stl", "file:///C:/a%20b", `..\..\x`, "modelica://a.b/c", "$(find arm)/*/[!b].stl"} {
		f.Add(name)
	}
	fsys := tree("ws/arm=arm ws/arm/urdf/robot.urdf ws/arm/meshes/a.stl ws/arm/meshes/b.stl ws/arm/meshes/B.stl")
	f.Fuzz(func(t *testing.T, name string) {
		finder := New(fsys, "ws/arm/urdf/robot.urdf", nil)
		found, _ := finder.Glob(finder.Join("/ws", name))
		if path, err := finder.File(name); err == nil {
			found = append(found, path)
		}
		for _, path := range found {
			if fsys[finder.Display(path)] == nil {
				t.Errorf("%q gives %q, which is not a file", name, path)
			}
		}
	})
}
