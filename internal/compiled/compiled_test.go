package compiled

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
)

func TestKernelsAreSharedAndRunUnlessTooLarge(t *testing.T) {
	testrobots.OnEachBackend(t, func(t *testing.T) {
		traces := 0
		double := Kernel{Tree: testrobots.Tree(testrobots.Chain(1), false), Key: "double", Trace: func() *kernel.Graph {
			traces++
			g := kernel.NewGraph()
			g.Store(0, 0, g.Load(0, 0).Scale(2))
			return g
		}}
		again, large, x := double, double, []float64{1}
		large.Key, large.Ops = "large", largest+1
		first, second, native := double.Run(x), again.Run(x), kernel.Single() != kernel.Go
		if large.Run(x) || first != native || second != native || native && (x[0] != 4 || traces != 1) {
			t.Errorf("ran %v and %v, after %d traces, and gave %v", first, second, traces, x)
		}
	})
}
