package experiment

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
)

// load reads a scenario as if it stood beside the sample, with the version on line 1.
func load(text string) (*Run, *sim.Sim, error) {
	file, err := read([]byte("version: 1\n"+text), filepath.Join(filepath.Dir(sample), "s.yaml"), Options{})
	if err != nil {
		return nil, nil, err
	}
	run, err := file.Build()
	if err != nil {
		return nil, nil, err
	}
	s, err := run.Start()
	return run, s, err
}

// finalRow runs a scenario, and returns its last results by column.
func finalRow(t *testing.T, text string) map[string]float64 {
	t.Helper()
	run, s, err := load(text)
	if err == nil {
		err = s.Run(t.Context(), run.Duration, run.Interval, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	row := map[string]float64{}
	for i, x := range s.Row(nil) {
		row[s.Columns()[i].Name] = x
	}
	return row
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
