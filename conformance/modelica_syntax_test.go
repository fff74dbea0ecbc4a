//go:build conformance

package conformance

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// An independent parser reads every file generated for the corpus. The robots
// take the variants in turn, and our own awkward ones take them all.
func TestModelicaSyntax(t *testing.T) {
	variants := []generate.Options{
		{}, {Stationary: true, Parent: "Lab.Robots"}, {Preset: "realistic"},
		{Preset: "realistic", Stationary: true, Visualization2: true}, {Library: "URDFModelica"},
	}
	distinct, seen, total, robots := t.TempDir(), map[[32]byte]bool{}, 0, 0
	gather := func(robot *urdf.Robot, options generate.Options) {
		options.Root = filepath.Join(distinct, "work")
		options.RecordFile = filepath.Join(options.Root, "record.mo")
		defer os.RemoveAll(options.Root)
		if _, err := generate.Write(t.Context(), robot, options); err != nil {
			t.Errorf("%s: %v", robot.Source.Path, err)
			return
		}
		robots++
		for _, path := range modelicaFind(t, options.Root, ".mo") {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			total++
			if sum := sha256.Sum256(data); !seen[sum] {
				seen[sum] = true
				omcWrite(t, filepath.Join(distinct, fmt.Sprintf("%s-%d-%s", filepath.Base(robot.Source.Path), total, filepath.Base(path))), string(data))
			}
		}
	}
	for i, path := range modelicaFind(t, dataPath(t, "corpus"), ".urdf") {
		if robot, err := urdf.Load(path, urdf.Options{}); err == nil {
			gather(robot, variants[i%len(variants)])
		}
	}
	if robots < 151 {
		t.Errorf("%d robots were generated, want at least the 151 that urdfdom accepts", robots)
	}
	for _, options := range variants {
		gather(modelicaRobot(t, "joints.urdf"), options)
		gather(modelicaRobot(t, "feet.urdf"), options)
	}

	// One broken file shows that the parser can fail.
	omcWrite(t, filepath.Join(distinct, "~broken.mo"), "model Broken Real x end Broken;")
	output := string(python(t, "modelica_syntax.py", distinct))
	if !strings.HasPrefix(output, "~broken.mo: ") || !strings.HasSuffix(output, fmt.Sprintln(len(seen)+1)) {
		t.Errorf("want %d files read, and errors only in the last:\n%.4000s", len(seen)+1, output)
	}
	t.Logf("%d packages, %d files, %d distinct", robots, total, len(seen))
}

func modelicaFind(t *testing.T, folder, extension string) (paths []string) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == extension {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}
