package kernel

import "math"

// halfPiRest is what π/2 loses when it is rounded to a float64.
const halfPiRest = 6.123233995736766e-17

// For |r| ≤ π/4 and z = r², sin r = r + r·z·S(z) and cos r = 1 − z/2 + z²·C(z). These are the coefficients of S and C,
// lowest first: the Taylor series, shortened by Chebyshev economisation.
var (
	sineTerms = [...]float64{
		-0.16666666666666666, 0.00833333333333095, -0.00019841269836759707,
		2.755731610306132e-06, -2.505113193826738e-08, 1.5918135276690886e-10,
	}
	cosineTerms = [...]float64{
		0.041666666666666664, -0.0013888888888887398, 2.4801587298766313e-05,
		-2.7557317272009663e-07, 2.0876146319619315e-09, -1.1382635705459988e-11,
	}
)

// SinCos returns the sine and cosine of x, without branches. For |x| up to 1e12 the error is about 2e-16 at most.
func (x Expr) SinCos() (sin, cos Expr) {
	g := x.graph
	if g == nil {
		s, c := math.Sincos(x.value())
		return Const(s), Const(c)
	}
	angle := g.ref(x)
	s, c := sinCosPolynomials(g.expr(angle.positive()))
	sine, cosine := g.ref(s), g.ref(c)
	next := refTo(len(g.nodes))
	first := g.intern(kindSin, angle.positive(), sine, 0)
	if first == next {
		g.push(node{kind: kindCos, in: [3]ref{angle.positive(), cosine}})
	}
	return g.expr(first | angle.sign()), g.expr(refTo(first.id() + 1))
}

func sinCosPolynomials(x Expr) (sin, cos Expr) {
	// x = k·π/2 + r. The first fused step cancels exactly.
	k := x.Scale(2 / math.Pi).Round()
	r := k.mulAdd(Const(-halfPiRest), k.mulAdd(Const(-math.Pi/2), x))
	z := r.Mul(r)
	s := r.Add(r.Mul(z).Mul(polynomial(z, sineTerms[:])))
	c := Const(1).Add(z.Mul(z.Mul(polynomial(z, cosineTerms[:])).Sub(Const(0.5))))

	// Turn by m quarters, m in −2..2. The sine and cosine of that turn are 0 or ±1, so nothing is rounded.
	m := k.Sub(k.Scale(0.25).Round().Scale(4))
	turnCos := Const(1).Sub(m.Abs())
	turnSin := m.mulAdd(turnCos, m)
	return s.Mul(turnCos).Add(c.Mul(turnSin)), c.Mul(turnCos).Sub(s.Mul(turnSin))
}

func polynomial(z Expr, terms []float64) Expr {
	var sum Expr
	for i := len(terms) - 1; i >= 0; i-- {
		sum = sum.Mul(z).Add(Const(terms[i]))
	}
	return sum
}
