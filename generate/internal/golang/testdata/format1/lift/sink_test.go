package lift

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
)

func TestSpringCarriesThePlatform(t *testing.T) {
	var depth float64
	if err := Run(t.Context(), func(s *sim.Sim) error { depth = -s.Positions()[0]; return nil }); err != nil {
		t.Fatal(err)
	}
	t.Logf("sinks by %.4f", depth)
	if want := platformParams().Inertial.Mass * 9.80665 / 1000; !(math.Abs(depth-want) < 1e-6) {
		t.Errorf("want %v", want)
	}
}
