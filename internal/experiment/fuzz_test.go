package experiment

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const sample = "../../sim/scenario/testdata/format1/everything.yaml"

func FuzzScenario(f *testing.F) {
	paths, _ := filepath.Glob("../../examples/*.yaml")
	for _, path := range append(paths, sample) {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text, "time", "1")
	}
	f.Add([]byte("version: 1\nbodies: {a: &a {sphere: 1, joint: planar}, b: {<<: *a, parent: a}}"), "start.pose.a", "[1, 2, 3]")
	f.Fuzz(func(t *testing.T, text []byte, path, value string) {
		var options Options
		if node, err := yamlfile.ParseFlag(value, "--set"); err == nil {
			options.Settings = []Setting{{path, node}}
		}
		file, err := read(text, sample, options)
		var run *Run
		if err == nil {
			run, err = file.Build()
		}
		if err == nil && run.Model.NV() < 20 { // more only takes longer
			_, err = run.Start()
		}
		problems, ok := errors.AsType[urdf.Problems](err)
		if err != nil && !ok {
			t.Fatalf("the error is a %T: %v", err, err)
		}
		for _, problem := range problems {
			if problem.File == "" {
				t.Errorf("no file is named in: %v", problem)
			}
		}
	})
}
