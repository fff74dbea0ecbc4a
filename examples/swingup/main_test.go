package main

import (
	"math"
	"testing"
)

func TestThePoleEndsUpright(t *testing.T) {
	err := swingUp(func(time float64, q []float64) {
		tilt := math.Abs(math.Remainder(q[1], 2*math.Pi))
		if time == 0 && tilt != math.Pi || time >= 4 && !(tilt < 0.15 && math.Abs(q[0]) < 0.5) {
			t.Errorf("at %g s the pole leans by %.3f rad, with the cart at %.3f m", time, tilt, q[0])
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
