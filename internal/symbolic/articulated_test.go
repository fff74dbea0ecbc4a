package symbolic_test

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func numbers(xs []symbolic.Expr) []float64 {
	out := make([]float64, len(xs))
	for i, x := range xs {
		out[i], _ = x.Constant()
	}
	return out
}

func TestHybridUndoesInverse(t *testing.T) {
	gravity := symbolic.ConstVec3(spatial.Vec3{1, -2, -9})
	for seed := range uint64(60) {
		tree := testrobots.Tree(testrobots.Random(seed, testrobots.Options{Links: 20}), seed%2 == 0)
		q, v, a := testrobots.State(seed, tree)
		x, inertias := symbolic.Placements(tree, symbolic.Consts(q)), symbolic.Inertias(tree)
		tau := symbolic.Inverse(tree, x, inertias, symbolic.Consts(v), symbolic.Consts(a), gravity)

		// Held coordinates get no force, so their reaction must be all of it.
		held, given, reaction := make([]bool, tree.NV), make([]symbolic.Expr, tree.NV), make([]symbolic.Expr, tree.NV)
		for k := range held {
			if held[k] = seed%3 != 0 && (uint64(k)+seed)%3 == 0; held[k] {
				reaction[k] = tau[k]
			} else {
				given[k] = tau[k]
			}
		}
		got := symbolic.Hybrid(tree, x, inertias, symbolic.Consts(v), symbolic.Consts(a), given, held, gravity)
		if d := testrobots.Mismatch(numbers(got.X), a); !(d < 1e-9) {
			t.Errorf("seed %d: accelerations differ by %g", seed, d)
		}
		if d := testrobots.Mismatch(numbers(got.Reaction), numbers(reaction)); !(d < 1e-9) {
			t.Errorf("seed %d: reactions differ by %g", seed, d)
		}
	}
}
