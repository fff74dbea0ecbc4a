package main

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func TestTheGripReachesEveryStop(t *testing.T) {
	reached := 0
	err := run(func(at stop, grip spatial.Transform) {
		reached++
		distance := grip.Translation.Sub(at.position).Norm()
		tilt := grip.Rotation.Column(2).Sub(spatial.Vec3{0, 0, -1}).Norm()
		if yaw := grip.Rotation.RPY()[2]; !(distance < 1e-4 && tilt < 1e-4 && math.Abs(yaw-at.yaw) < 1e-4) {
			t.Errorf("%s: off by %g m, tilted by %g rad, at a yaw of %g rad", at.name, distance, tilt, yaw)
		}
	})
	if err != nil || reached != len(stops) {
		t.Errorf("%d stops reached, error %v", reached, err)
	}
}
