//go:build conformance

package conformance

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// TestCorpusSimulates runs every file that urdfdom accepts as the command line
// would by default, and then as a rag doll.
func TestCorpusSimulates(t *testing.T) {
	index, err := os.ReadFile(dataPath(t, "corpus", "index.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	files := 0
	for line := range strings.Lines(string(index)) {
		fields := strings.Split(line, "\t")
		if fields[1] != "accepts" {
			continue
		}
		files++
		t.Run(fields[0], func(t *testing.T) {
			t.Parallel()
			robot, err := urdf.Load(dataPath(t, "corpus", fields[0]), urdf.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, mobile := range []bool{false, true} {
				model, err := kinematics.NewModel(robot, kinematics.Options{Mobile: mobile})
				if err != nil {
					t.Fatal(err)
				}
				for _, motion := range []sim.Motion{sim.Test, sim.Passive} {
					if problem := corpusRun(t, model, motion); problem != "" {
						t.Errorf("mobile %v, %s: %s", mobile, motion, problem)
					}
				}
			}
		})
	}
	if files != 151 {
		t.Errorf("found %d files, want 151", files)
	}
}

func corpusRun(t *testing.T, model *kinematics.Model, motion sim.Motion) (problem string) {
	s, err := sim.New(model, sim.Options{Motion: motion})
	if err != nil {
		return err.Error()
	}
	var row []float64
	first, most, kinetic := s.Row(nil), 0.0, 0.0
	err = s.Run(t.Context(), 2, 0.025, func() error {
		row = s.Row(row[:0])
		for _, x := range row {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				problem = "a result is not finite"
			}
		}
		most, kinetic = max(most, row[len(row)-1]-first[len(row)-1]), max(kinetic, math.Abs(row[len(row)-1]))
		return nil
	})
	switch {
	case err != nil:
		return err.Error()
	case motion == sim.Passive && most > 0.05*kinetic+1e-9:
		t.Log(most, kinetic)
		return "without drives it gains energy"
	}
	return problem
}
