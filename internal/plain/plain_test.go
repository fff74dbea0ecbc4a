package plain

import (
	"fmt"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// sample is a random tree in a random state.
type sample struct {
	*tree.Tree
	*Dynamics
	q, v, a []float64
}

func onRandomTrees(t *testing.T, check func(t *testing.T, s sample)) {
	t.Helper()
	for seed := range uint64(20) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			s := sample{Tree: testrobots.Tree(testrobots.Random(seed, testrobots.Options{}), seed%2 == 1)}
			s.Dynamics = NewDynamics(s.Tree)
			s.Gravity = spatial.Vec3{1, -2, -9}
			s.q, s.v, s.a = testrobots.State(seed, s.Tree)
			check(t, s)
		})
	}
}

var near = testrobots.Near

// slope differentiates f at 0, to fourth order.
func slope(f func(h float64) []float64) []float64 {
	const h = 5e-4
	sum := make([]float64, len(f(0)))
	for steps, weight := range []float64{1, -8, 0, 8, -1} {
		addScaled(sum, weight/(12*h), f(float64(steps-2)*h))
	}
	return sum
}

// after returns the state h seconds later, right to first order.
func (s sample) after(h float64) (q, v []float64) {
	q, v = make([]float64, s.NQ), slices.Clone(s.v)
	Integrate(q, s.Tree, s.q, s.v, h)
	addScaled(v, h, s.a)
	return q, v
}

func (s sample) vector() []float64 { return make([]float64, s.NV) }
func (s sample) matrix() []float64 { return make([]float64, s.NV*s.NV) }

func times(matrix, x []float64) []float64 {
	var product []float64
	for row := range slices.Chunk(matrix, len(x)) {
		product = append(product, dot(row, x))
	}
	return product
}

func numbers(motions ...spatial.Motion) []float64 {
	var all []float64
	for _, m := range motions {
		all = append(append(all, m.Angular[:]...), m.Linear[:]...)
	}
	return all
}
