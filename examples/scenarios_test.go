package examples_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/scenario"
)

const g = 9.80665

// run is every row of a scenario's results.
type run struct {
	*testing.T
	columns map[string][]float64
	sim     *sim.Sim
}

func simulate(t *testing.T, path string, set map[string]string) run {
	t.Helper()
	sc, err := scenario.Load(path, scenario.Options{Set: set})
	if err != nil {
		t.Fatal(err)
	}
	r := run{T: t, columns: map[string][]float64{}}
	if r.sim, err = sim.New(sc.Model, sc.Options); err != nil {
		t.Fatal(err)
	}
	columns := r.sim.Columns()
	err = r.sim.Run(t.Context(), sc.Duration, sc.Interval, func() error {
		for i, x := range r.sim.Row(nil) {
			r.columns[columns[i].Name] = append(r.columns[columns[i].Name], x)
		}
		return nil
	})
	if err != nil || len(sc.Warnings)+len(r.sim.Warnings()) > 0 {
		t.Fatal(err, sc.Warnings, r.sim.Warnings())
	}
	return r
}

func (r run) at(column string, time float64) float64 {
	i, _ := slices.BinarySearch(r.columns["time"], time)
	return r.columns[column][i]
}

func (r run) final(column string) float64 { return r.at(column, r.sim.Time()) }

func (r run) near(what string, got, want, tolerance float64) {
	r.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		r.Errorf("%s is %.8g, want %.8g within %g", what, got, want, tolerance)
	}
}

var outcomes = map[string]func(run){
	"motor_sizing.yaml": func(r run) {
		r.near("the base's angle", r.final("shoulder_pan_joint.q"), math.Pi/3, 1e-4)
		r.near("the force that holds the payload", r.final("wrist.fz"), -8*g, 1e-2)
	},
	"payload_sweep.yaml": func(r run) {
		// At rest, each kilogram adds its weight times its reach to the shoulder's torque.
		heavier := simulate(r.T, "payload_sweep.yaml", map[string]string{"bodies.payload.mass": "9", "frames": "[payload]"})
		reach := heavier.final("payload.x")*math.Cos(math.Pi/3) + heavier.final("payload.y")*math.Sin(math.Pi/3)
		r.near("the torque of one more kilogram", r.final("shoulder_lift_joint.tau")-heavier.final("shoulder_lift_joint.tau"), g*reach, 1e-2)
	},
	"rover_slope.yaml": func(r run) {
		r.near("the creep before it starts", r.at("chassis.x", 1)-r.at("chassis.x", 0), 0, 1e-3)
		r.near("the climb", r.final("chassis.z")-r.at("chassis.z", 0), 20*0.12*math.Sin(math.Pi/12), 2e-3)
		r.near("the weight on the ground", r.final("ground.fz"), 20*g, 0.1)
	},
	"quadruped_drop.yaml": func(r run) {
		r.near("the fall", r.at("trunk.z", 0.2), 0.8-g*0.2*0.2/2, 1e-3)
		r.near("the feet on the ground", r.final("feet.points"), 4, 0)
		r.near("how upright it ends", r.final("trunk.qw"), 1, 1e-3)
		r.near("the kinetic energy left", r.final("balance.kinetic"), 0, 1e-3)
	},
	"four_bar.yaml": func(r run) {
		for i, crank := range r.columns["crank.q"] { // the law of cosines on both sides of the diagonal
			diagonal := 0.7*0.7 + 0.2*0.2 - 2*0.7*0.2*math.Cos(crank)
			r.near("the cosine of the transmission angle", math.Cos(r.columns["rocker.q"][i]), (diagonal-0.7*0.7-0.5*0.5)/(2*0.7*0.5), 1e-8)
		}
		r.near("the crank's two turns", r.final("crank.q"), 4*math.Pi, 1e-2)
	},
	"newtons_cradle.yaml": func(r run) {
		r.near("the last ball's swing", slices.Min(r.columns["ball_5.q"]), -35*math.Pi/180, 1e-3)
		r.near("the middle ball's", slices.Max(r.columns["ball_3.q"])-slices.Min(r.columns["ball_3.q"]), 0, 1e-4)
	},
	"gyroscope.yaml": func(r run) {
		rate := 2 * g * 0.12 / (0.01 * 200)
		r.near("the angle of precession", math.Atan2(r.at("hub.y", 2), r.at("hub.x", 2)), 2*rate, 1e-4)
		r.near("the lowest height of the hub", slices.Min(r.columns["hub.z"]), 0.25, 1e-5)
	},
}

func TestScenarios(t *testing.T) {
	paths, _ := filepath.Glob("*.yaml")
	if len(paths) != len(outcomes) {
		t.Fatalf("each of %q needs an outcome", paths)
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) { outcomes[path](simulate(t, path, nil)) })
	}
}
