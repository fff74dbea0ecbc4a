//go:build conformance

package conformance

import (
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// dymolaRows returns a reference result by output number, without the extra rows
// that Dymola writes at events. Each row is a position and an angular velocity.
func dymolaRows(t *testing.T, name string) map[int][]float64 {
	t.Helper()
	file, err := os.Open(dataPath(t, "dymola", name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := map[int][]float64{}
	for _, record := range records[1:] {
		row := make([]float64, len(record))
		for i, field := range record {
			if row[i], err = strconv.ParseFloat(field, 64); err != nil {
				t.Fatal(err)
			}
		}
		if k := math.Round(row[0] / 0.025); math.Abs(row[0]-k*0.025) < 1e-12 {
			rows[int(k)] = row[1:]
		}
	}
	return rows
}

func TestDymola(t *testing.T) {
	builtin, err := robots.Load("ur10e")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, result, link string
		robot              *urdf.Robot
		mobile             bool
		metres, rate       float64
	}{
		{"ur10e", "ur10e.csv", "tool0", simRobot(t, "ur_description/urdf/ur10e.urdf"), false, 1e-7, 1e-6},
		{"builtin", "ur10e.csv", "tool0", builtin, false, 1e-7, 1e-6},
		{"physics", "physics.csv", "base_link", simRobot(t, "urdf_tutorial/urdf/physics.urdf"), true, 1e-5, 1e-4},
	} {
		for _, kernel := range []string{"", "go"} {
			t.Run(c.name+"/"+kernel, func(t *testing.T) {
				t.Setenv("URDF2SIM_KERNEL", kernel)
				s := simStart(t, c.robot, kinematics.Options{Mobile: c.mobile}, sim.Options{Preset: sim.Classic, Motion: sim.Test, Frames: []string{c.link}})
				x := slices.IndexFunc(s.Columns(), func(column sim.Column) bool { return column.Name == c.link+".x" })
				want, rows, metres, rate := dymolaRows(t, c.result), 0, 0.0, 0.0
				err := s.Run(t.Context(), 25, 0.025, func() error {
					row := s.Row(nil)
					for i := range 3 {
						metres, rate = max(metres, math.Abs(row[x+i]-want[rows][i])), max(rate, math.Abs(row[x+7+i]-want[rows][3+i]))
					}
					rows++
					return nil
				})
				t.Logf("%d rows within %.2g m and %.2g rad/s", rows, metres, rate)
				if err != nil || rows != 1001 || !(metres <= c.metres && rate <= c.rate) {
					t.Errorf("want 1001 rows within %g m and %g rad/s; error: %v", c.metres, c.rate, err)
				}
			})
		}
	}
}
