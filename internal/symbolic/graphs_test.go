package symbolic_test

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Package dynamics tests the graphs' results. It would not notice a graph that
// distrusts itself, because it then asks the plain algorithm.
func TestForwardTrustsASoundRobot(t *testing.T) {
	for seed := range uint64(20) {
		tr := testrobots.Tree(testrobots.Random(seed, testrobots.Options{}), seed%2 == 1)
		q, v, tau := testrobots.State(seed, tr)
		reference, a, want, sound := plain.NewDynamics(tr), make([]float64, tr.NV), make([]float64, tr.NV), []float64{0}
		reference.Gravity = spatial.Vec3{1, -2, -9}
		p := kernel.Compile(symbolic.Graphs{Tree: tr}.Forward(nil), kernel.Go)
		p.Run(make([]float64, p.ScratchLen()), a, sound, q, v, tau, reference.Gravity[:])
		if err := reference.Forward(want, q, v, tau); err != nil || sound[0] != 1 {
			t.Errorf("seed %d: sound is %v, error %v", seed, sound[0], err)
		}
		testrobots.Near(t, "acceleration", a, want, 1e-11)
	}
}
