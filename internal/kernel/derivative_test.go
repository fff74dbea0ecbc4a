package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	const n, h = 6, 1e-6
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 3))
		g, x, direction := NewGraph(), randomInputs(rng, n), randomInputs(rng, n)
		var outputs, inputs, rates []Expr
		for _, p := range randomPairs(rng, g, x, 60) {
			outputs = append(outputs, p.Expr)
		}
		for i := range n {
			inputs, rates = append(inputs, g.Load(0, i)), append(rates, g.Load(0, n+i))
		}
		for i, y := range append(outputs, g.Derivative(outputs, inputs, rates)...) {
			g.Store(1, i, y)
		}
		at := func(step float64) []float64 {
			moved := make([]float64, n)
			for i := range moved {
				moved[i] = x[i] + step*direction[i]
			}
			return evaluate(g, 2*len(outputs), append(moved, direction...)...)
		}
		before, after := at(-h), at(h)
		for i, got := range at(0)[len(outputs):] {
			if want := (after[i] - before[i]) / (2 * h); !(math.Abs(got-want) < 1e-6*(1+math.Abs(want))) {
				t.Fatalf("seed %d, output %d: got %v, want %v", seed, i, got, want)
			}
		}
	}
}

func TestSineAndCosineDifferentiateToEachOther(t *testing.T) {
	g := NewGraph()
	x := g.Load(0, 0)
	sin, cos := x.Neg().SinCos()
	d := g.Derivative([]Expr{sin, cos, g.Load(0, 1), Const(3)}, []Expr{x}, []Expr{Const(1)})
	if d[0] != cos.Neg() || d[1] != sin || !d[2].IsZero() || !d[3].IsZero() {
		t.Errorf("got %v for sin %v and cos %v", d, sin, cos)
	}
}
