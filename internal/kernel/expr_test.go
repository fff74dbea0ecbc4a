package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// evaluate runs a graph of one input and one output argument on the interpreter.
func evaluate(g *Graph, outputs int, inputs ...float64) []float64 {
	p := Compile(g, Go)
	out := make([]float64, outputs)
	p.Run(make([]float64, p.ScratchLen()), inputs, out)
	return out
}

// pair is an expression beside the value that plain arithmetic gives it.
type pair struct {
	Expr
	want float64
}

// randomPairs traces n random operations on the inputs, keeping only well-conditioned ones of moderate size.
func randomPairs(rng *rand.Rand, g *Graph, inputs []float64, n int) []pair {
	pairs := []pair{{Const(0), 0}, {Const(1), 1}, {Const(-1), -1}, {Const(0.5), 0.5}, {Const(-1.7), -1.7}}
	for i, x := range inputs {
		pairs = append(pairs, pair{g.Load(0, i), x})
	}
	pick := func() pair {
		p := pairs[rng.IntN(len(pairs))]
		if rng.IntN(2) == 0 {
			return pair{p.Neg(), -p.want}
		}
		return p
	}
	for len(pairs) < n {
		a, b, c, d := pick(), pick(), pick(), pick()
		sin, cos := a.SinCos()
		options := []pair{
			{a.Add(b.Expr), a.want + b.want},
			{a.Sub(b.Expr), a.want - b.want},
			{a.Mul(b.Expr), a.want * b.want},
			{a.Mul(b.Expr).Add(c.Expr), a.want*b.want + c.want},
			{a.Mul(b.Expr).Sub(c.Mul(d.Expr)).Add(a.Expr), a.want*b.want - c.want*d.want + a.want},
			{a.Min(b.Expr), min(a.want, b.want)},
			{a.Max(b.Expr), max(a.want, b.want)},
			{a.Abs(), math.Abs(a.want)},
			{sin, math.Sin(a.want)},
			{cos, math.Cos(a.want)},
		}
		if math.Abs(b.want) > 0.1 {
			options = append(options, pair{a.Div(b.Expr), a.want / b.want})
		}
		if a.want > 0.1 {
			options = append(options, pair{a.Sqrt(), math.Sqrt(a.want)})
		}
		if math.Abs(a.want-math.Round(a.want)) < 0.49 {
			options = append(options, pair{a.Round(), math.Round(a.want)})
		}
		if math.Abs(a.want-b.want) > 0.01 && math.Abs(c.want-d.want) > 0.01 {
			p, q, pHolds, qHolds := a.Less(b.Expr), c.LessEq(d.Expr), a.want < b.want, c.want <= d.want
			choice := func(cond Cond, holds bool) pair {
				if holds {
					return pair{Select(cond, b.Expr, c.Expr), b.want}
				}
				return pair{Select(cond, b.Expr, c.Expr), c.want}
			}
			options = append(options, choice(p, pHolds), choice(p.And(q), pHolds && qHolds), choice(p.Or(q), pHolds || qHolds),
				choice(p.Not().And(q), !pHolds && qHolds), choice(p.Not().Or(q), !pHolds || qHolds))
		}
		if p := options[rng.IntN(len(options))]; math.Abs(p.want) < 10 {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

func randomInputs(rng *rand.Rand, n int) []float64 {
	inputs := make([]float64, n)
	for i := range inputs {
		inputs[i] = 2 * rng.NormFloat64()
	}
	return inputs
}

func TestGraphsComputeWhatPlainArithmeticDoes(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		g, inputs := NewGraph(), randomInputs(rng, 12)
		pairs := randomPairs(rng, g, inputs, 150)[100:]
		for i, p := range pairs {
			g.Store(1, i, p.Expr)
		}
		for i, got := range evaluate(g, len(pairs), inputs...) {
			if !(math.Abs(got-pairs[i].want) < 1e-11) {
				t.Fatalf("seed %d, output %d: got %v, want %v", seed, i, got, pairs[i].want)
			}
		}
	}
}

func TestSinCos(t *testing.T) {
	g := NewGraph()
	sin, cos := g.Load(0, 0).SinCos()
	g.Store(1, 0, sin)
	g.Store(1, 1, cos)
	p := Compile(g, Go)
	scratch, out := make([]float64, p.ScratchLen()), make([]float64, 2)
	rng := rand.New(rand.NewPCG(1, 2))
	for _, scale := range []float64{0, 1e-9, 1, 10, 1e3, 1e6, 1e12} {
		for range 20000 {
			x := scale * (2*rng.Float64() - 1)
			p.Run(scratch, []float64{x}, out)
			// Two units in the last place, of which the standard library may take one.
			tolerance := 0x1p-52 * min(1, 2*math.Abs(x))
			if s, c := math.Sincos(x); !(math.Abs(out[0]-s) <= tolerance && math.Abs(out[1]-c) <= 0x1p-52) {
				t.Fatalf("x = %v: got %v, want %v %v", x, out, s, c)
			}
		}
	}
}

func TestOperationCounts(t *testing.T) {
	for name, c := range map[string]struct {
		trace func(x, y, z Expr) Expr
		ops   int
	}{
		"zeros and ones":      {func(x, y, z Expr) Expr { return x.Scale(1).Add(y.Scale(0)).Add(z.Sub(z)) }, 0},
		"nearly one":          {func(x, _, _ Expr) Expr { return x.Scale(1 + 0x1p-52) }, 1},
		"signs":               {func(x, y, z Expr) Expr { return x.Neg().Mul(y).Sub(z).Neg() }, 1},
		"sign of a constant":  {func(x, _, _ Expr) Expr { return x.Scale(3).Neg() }, 1},
		"shared either way":   {func(x, y, _ Expr) Expr { return x.Sub(y).Mul(y.Sub(x)).Neg() }, 2},
		"dot product":         {func(x, y, z Expr) Expr { return x.Mul(y).Add(y.Mul(z)).Sub(z.Mul(x)) }, 3},
		"dead code":           {func(x, y, _ Expr) Expr { return Select(Cond{}, x.Sqrt(), y) }, 0},
		"clamp of a negative": {func(x, y, _ Expr) Expr { return y.Add(x.Neg().Max(Const(-1)).Min(Const(2))) }, 3},
	} {
		g := NewGraph()
		g.Store(1, 0, c.trace(g.Load(0, 0), g.Load(0, 1), g.Load(0, 2)))
		if got := Compile(g, Go).Ops(); got != c.ops {
			t.Errorf("%s: %d operations, want %d", name, got, c.ops)
		}
	}
}

func TestMinAndMaxKeepTheReceiversNaN(t *testing.T) {
	g := NewGraph()
	nan, one := g.Load(0, 0), g.Load(0, 1)
	for i, x := range []Expr{nan.Min(one), nan.Neg().Max(one.Neg()), one.Min(nan), one.Neg().Max(nan.Neg()).Neg()} {
		g.Store(1, i, x)
	}
	if got := evaluate(g, 4, math.NaN(), 1); !math.IsNaN(got[0]) || !math.IsNaN(got[1]) || got[2] != 1 || got[3] != 1 {
		t.Errorf("got %v", got)
	}
}

func TestGraphsLargerThanTheSharingTable(t *testing.T) {
	const turns = maxShared / 8
	g := NewGraph()
	var sum Expr
	want := 0.0
	for i := range turns {
		sin, cos := g.Load(0, 0).Scale(float64(i % 20000)).SinCos()
		sum = sum.Add(sin).Sub(cos)
		want += math.Sin(0.5*float64(i%20000)) - math.Cos(0.5*float64(i%20000))
	}
	g.Store(1, 0, sum)
	if got := evaluate(g, 1, 0.5)[0]; !(math.Abs(got-want) < 1e-11) {
		t.Errorf("got %v, want %v", got, want)
	}
}
