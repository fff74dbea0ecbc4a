package scenario_test

import (
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/scenario"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const sample = "testdata/format1/everything.yaml"

func TestFormat1StillOpens(t *testing.T) {
	sc, err := scenario.Load(sample, scenario.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{filepath.FromSlash("testdata/format1/everything.csv")}; !slices.Equal(sc.Outputs, want) || len(sc.Shapes) != 2 || len(sc.Warnings) > 0 {
		t.Errorf("outputs %q, %d shapes, warnings %v", sc.Outputs, len(sc.Shapes), sc.Warnings)
	}
	s, err := sim.New(sc.Model, sc.Options)
	if err != nil {
		t.Fatal(err)
	}
	row := s.Row(nil)
	for name, want := range map[string]float64{
		"elbow.q": 0.1, "flap.q": 0.1, "wheel.q": 0.1, "wheel.v": -0.5, "car_chassis.x": 3, "car_chassis.qz": math.Sqrt(0.5),
		"crate.z": 0.2, "bob.wz": 1, "forearm.x": 0.4, "forearm.y": 1, "forearm.z": 0.5,
	} {
		i := slices.IndexFunc(s.Columns(), func(c sim.Column) bool { return c.Name == name })
		if i < 0 || math.Abs(row[i]-want) > 1e-9 {
			t.Errorf("%s does not start at %g", name, want)
		}
	}
	if err := s.Run(t.Context(), sc.Duration, sc.Interval, nil); err != nil || s.Time() != 0.5 {
		t.Errorf("the run ends at %g s with %v", s.Time(), err)
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	if _, err := scenario.Load("gone.yaml", scenario.Options{}); !errors.Is(err, fs.ErrNotExist) {
		t.Error(err)
	}
	_, err := scenario.Load(sample, scenario.Options{Set: map[string]string{"time": "-1"}})
	if problems, ok := errors.AsType[urdf.Problems](err); !ok || problems[0].Element != "time" {
		t.Error(err)
	}
}
