package main

import (
	"math"
	"testing"
)

func TestThePoleIsCaught(t *testing.T) {
	var times, tilts []float64
	cart := math.NaN()
	if err := balance(func(t float64, q []float64) { times, tilts, cart = append(times, t), append(tilts, q[1]), q[0] }); err != nil {
		t.Fatal(err)
	}
	last := len(times) - 1
	if tilts[0] != 0.3 || times[last] != 6 || !(math.Abs(tilts[last]) < 1e-3 && math.Abs(cart) < 1e-3) {
		t.Errorf("the pole leans %.3g at times %v, and the cart ends at %g m", tilts, times, cart)
	}
}
