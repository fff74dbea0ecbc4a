package sliders

import (
	"math"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// The two carts move as one of 2 + 2²·1 = 6 kg.
func TestHooksMatchClosedForms(t *testing.T) {
	for name, c := range map[string]struct {
		edit   func(*Robot)
		column string
		want   float64 // at 1 s
	}{
		"spring": {func(r *Robot) {
			r.joint("rail").AddForce(func(_, q, _ float64) float64 { return -24 * (q - 0.3) })
		}, "rail.q", 0.3 * (1 - math.Cos(2))},
		"spring on a mimic joint": {func(r *Robot) {
			r.joint("geared_rail").AddForce(func(_, q, _ float64) float64 { return -6 * q })
		}, "geared_rail.q", 0.5 * math.Cos(2)},
		"friction on a mimic joint": {func(r *Robot) {
			r.joint("rail").SetDrive(sim.Drive{Kind: sim.TorqueDrive, Target: signals.Constant(12)})
			r.joint("geared_rail").AddForce(func(_, _, v float64) float64 { return -3 * v })
		}, "rail.v", 1 - math.Exp(-2)},
		"time": {func(r *Robot) {
			r.joint("rail").AddForce(func(t, _, _ float64) float64 { return 6 * t })
		}, "rail.v", 0.5},
		"state": {func(r *Robot) {
			r.joint("rail").AddElement(sim.Element{Name: "motor", Start: []float64{6},
				Apply: func(tau, rates []float64, _ float64, _, v, state []float64) {
					tau[0], rates[0] = tau[0]+state[0], -54*v[0]
				}})
		}, "rail.motor.state0", 6 * math.Cos(3)},
		"several axes": {func(r *Robot) {
			r.joint("table").AddElement(sim.Element{Name: "spring",
				Apply: func(tau, _ []float64, _ float64, q, _, _ []float64) { tau[1] -= 12 * (q[1] - 1) }})
		}, "puck.y", 1 - math.Cos(2)},
		"force on a heavier link": {func(r *Robot) {
			r.link("puck").Inertial.Mass++
			r.link("puck").AddForce(sim.Force{Force: [3]signals.Signal{signals.Constant(8)}})
		}, "puck.x", 1},
		"spring on a link": {func(r *Robot) {
			r.link("puck").AddSpring(sim.Spring{B: sim.Frame{Origin: urdf.Origin{XYZ: spatial.Vec3{5}}}, Stiffness: 12, Length: 4})
		}, "puck.x", 1 - math.Cos(2)},
	} {
		t.Run(name, func(t *testing.T) {
			robot := New()
			c.edit(robot)
			s := start(t, robot, sim.Options{Preset: sim.Classic, Motion: sim.Passive, Frames: []string{"puck"}})
			if err := s.Run(t.Context(), 1, 0, nil); err != nil {
				t.Fatal(err)
			}
			got := math.NaN()
			for i, column := range s.Columns() {
				if column.Name == c.column {
					got = s.Row(nil)[i]
				}
			}
			if !(math.Abs(got-c.want) < 1e-5) {
				t.Errorf("%s is %v, want %v", c.column, got, c.want)
			}
		})
	}
}

func start(t *testing.T, robot *Robot, options sim.Options) *sim.Sim {
	model, options, err := robot.Build(kinematics.Options{}, options)
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(model, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestUneditedModelsAddNothing(t *testing.T) {
	if o := start(t, New(), Options()).Options(); len(o.Elements)+len(o.Forces)+len(o.Springs)+len(o.Drives) > 0 {
		t.Errorf("the options are %+v", o)
	}
}

func TestHooksAllocateNothing(t *testing.T) {
	robot := New()
	for _, name := range []string{"rail", "geared_rail"} {
		robot.joint(name).AddForce(func(_, q, _ float64) float64 { return -q })
	}
	s := start(t, robot, sim.Options{})
	if n := testing.AllocsPerRun(10, func() { _ = s.Step() }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestMisusedHooksNameTheJoint(t *testing.T) {
	none := func(_, _, _ float64) float64 { return 0 }
	for want, edit := range map[string]func(*Robot){
		`joint "table": a planar joint has several axes`: func(r *Robot) { r.joint("table").AddForce(none) },
		`element "rail.motor" has no Apply`:              func(r *Robot) { r.joint("rail").AddElement(sim.Element{Name: "motor"}) },
		`joint "rail" has no coordinates`: func(r *Robot) {
			r.joint("rail").Type = urdf.Fixed
			r.joint("rail").AddForce(none)
		},
	} {
		robot := New()
		edit(robot)
		if _, _, err := robot.Build(kinematics.Options{}, sim.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
