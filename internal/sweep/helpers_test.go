package sweep

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
)

// slider is pushed with 4 N for a second. The sweep's keys start on line 7.
const slider = `version: 1
gravity: [0, 0, 0]
bodies: {s: {sphere: 0.1, mass: 2, joint: prismatic}}
drives: {s: {torque: 4}}
time: 1
sweep:
`

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, text string) (*Sweep, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.yaml")
	write(t, path, text)
	return openFile(path)
}

func openFile(path string) (*Sweep, error) {
	file, err := experiment.Open(path, experiment.Options{})
	if err != nil {
		return nil, err
	}
	return New(file)
}

// compute runs a shard into a folder, and returns the journal and the notes.
func compute(t *testing.T, s *Sweep, folder string, shard Shard) (*Journal, string) {
	t.Helper()
	j, notes := must(s.OpenJournal(folder)), ""
	if err := j.Run(t.Context(), shard, Observer{func(float64) {}, func(text string) { notes += text + "\n" }}); err != nil {
		t.Error(err)
	}
	return j, notes
}

func csvText(t *testing.T, j *Journal) string {
	t.Helper()
	var text bytes.Buffer
	if missing := j.Missing(Whole); missing > 0 {
		t.Fatalf("%d rows are missing", missing)
	}
	if err := j.WriteCSV(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func table(t *testing.T, j *Journal) [][]string {
	t.Helper()
	return must(csv.NewReader(strings.NewReader(csvText(t, j))).ReadAll())
}
