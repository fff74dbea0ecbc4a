package lift

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
)

// This file is yours to edit: urdf2sim -u keeps it.

func TestRunStaysFiniteAndFindsTheGround(t *testing.T) {
	s, err := NewSim(Options())
	if err != nil {
		t.Fatal(err)
	}
	columns, touched := s.Columns(), false
	err = s.Run(t.Context(), 2, 0.001, func() error {
		for i, x := range s.Row(nil) {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				t.Fatalf("%q is %v at %g s", columns[i].Name, x, s.Time())
			}
		}
		touched = touched || len(s.Contacts(nil)) > 0
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if Mobile && s.Options().Contact != sim.NoContact && !touched {
		t.Error("the robot has not touched the ground after 2 s")
	}
}

// The test motion starts at 1 s with 0.01 rad/s² or m/s², and the classic
// preset's drives follow it with a lag of about 4 ms.
func TestJointsFollowTheTestMotion(t *testing.T) {
	model, options, err := New().Build(kinematics.Options{}, sim.Options{Preset: sim.Classic, Motion: sim.Test})
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(model, options)
	if err == nil {
		err = s.Run(t.Context(), 2, 0, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, joint := range model.Joints() {
		if _, ownDrive := options.Drives[joint.Name]; ownDrive || joint.NV > 1 {
			continue
		}
		if got := s.Positions()[joint.Q]; !(math.Abs(got-0.005) < 1e-4) {
			t.Errorf("joint %q is at %g after 2 s, want 0.005", joint.Name, got)
		}
	}
}
