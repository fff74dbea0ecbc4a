//go:build conformance

package conformance

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

const sweepRows = 900

const sweepScenario = `version: 1
robot: {file: builtin:quadruped, xyz: [0, 0, 0.6]}
time: 15
sweep:
  samples: 300
  seed: 5
  vary:
    contact.friction: [0.3, 0.6, 0.9]
    links.trunk.mass: {uniform: [4, 12]}
    robot.rpy.0: {normal: {mean: 0, deviation: 5 deg}}
  measures: [peak(front_left_knee.tau), final(trunk.z)]
`

func TestSweepOnSlurmEqualsOneProcess(t *testing.T) {
	needProgram(t, "sbatch")
	if os.Geteuid() != 0 {
		missing(t, "a private Slurm needs root")
	}
	folder := t.TempDir()
	run := func(dir, program string, args ...string) {
		t.Helper()
		command := exec.CommandContext(t.Context(), program, args...)
		command.Dir = dir
		if output, err := command.CombinedOutput(); err != nil {
			log, _ := os.ReadFile(filepath.Join(folder, "finished.log"))
			t.Fatalf("%s: %v\n%s%s", program, err, output, log)
		}
	}
	read := func(name string) []byte {
		t.Helper()
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	scripts, _ := filepath.Abs("slurm")
	urdf2sim := filepath.Join(folder, "urdf2sim")
	if err := os.WriteFile(filepath.Join(folder, "drop.yaml"), []byte(sweepScenario), 0o666); err != nil {
		t.Fatal(err)
	}
	run("..", "go", "build", "-o", urdf2sim, "./cmd/urdf2sim")
	run(folder, filepath.Join(scripts, "with-slurm"), "timeout", "240", filepath.Join(scripts, "mishaps"), urdf2sim, "drop.yaml")
	run(folder, urdf2sim, "sweep", "--scenario", "drop.yaml", "--set", "name=It's $HOME", "-o", "alone.csv", "-o", "alone.parquet", "-o", "alone.png")

	for name, want := range map[string]string{
		"stopped.log":  `interrupted with 0 of 900 rows .*\nstatus 1\n$`,
		"killed.log":   `^submitted shards 1-3 of 3`,
		"finished.log": `^waiting for the jobs of an earlier run.*\nsubmitted shards 1-3 of 3 .*\nresubmitted shards 1 of 3 .*\n900 of 900 rows ok`,
	} {
		if !regexp.MustCompile(want).Match(read(name)) {
			t.Errorf("%s does not match %s:\n%s", name, want, read(name))
		}
	}
	for _, extension := range []string{".csv", ".parquet", ".png"} {
		if !bytes.Equal(read("slurm"+extension), read("alone"+extension)) {
			t.Errorf("the %s from Slurm is not that of one process", extension)
		}
	}
	journals, _ := filepath.Glob(filepath.Join(folder, "rows 100%.journal", "*.rows"))
	computed := 0
	for _, path := range journals {
		computed += bytes.Count(read(filepath.Join("rows 100%.journal", filepath.Base(path))), []byte(`"status":"ok"}`))
	}
	if len(journals) != 4 || computed != sweepRows {
		t.Errorf("%d tasks wrote %d rows, want 4 and %d", len(journals), computed, sweepRows)
	}
}
