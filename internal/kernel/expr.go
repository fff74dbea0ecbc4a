package kernel

import "math"

const signBit = 1 << 63

// An Expr is a constant or a value of a [Graph]. The zero value is the constant 0.
// Two that compare equal have the same value.
type Expr struct {
	graph *Graph // nil for a constant
	bits  uint64 // the constant, or a ref
}

// Const returns the constant c.
func Const(c float64) Expr {
	if c == 0 {
		return Expr{}
	}
	return Expr{bits: math.Float64bits(c)}
}

// Constant returns the value of x if it is known while tracing.
func (x Expr) Constant() (float64, bool) {
	if x.graph != nil {
		return 0, false
	}
	return x.value(), true
}

// IsZero reports whether x is the constant 0.
func (x Expr) IsZero() bool { return x == Expr{} }

func (x Expr) value() float64 { return math.Float64frombits(x.bits) }

// graphOf returns the graph of x or y, or nil if both are constants.
func graphOf(x, y Expr) *Graph {
	if x.graph != nil {
		return x.graph
	}
	return y.graph
}

// Neg returns −x.
func (x Expr) Neg() Expr {
	if x.graph == nil {
		return Const(-x.value())
	}
	return Expr{x.graph, x.bits ^ 1}
}

// Add returns x + y.
func (x Expr) Add(y Expr) Expr {
	g := graphOf(x, y)
	switch {
	case g == nil:
		return Const(x.value() + y.value())
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x == y.Neg():
		return Expr{}
	}
	a, b := g.ref(x), g.ref(y)
	a, b = min(a, b), max(a, b)
	return g.expr(g.intern(kindAdd, a.positive(), b^a.sign(), 0) | a.sign())
}

// Sub returns x − y.
func (x Expr) Sub(y Expr) Expr { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Expr) Mul(y Expr) Expr {
	if x.graph == nil {
		x, y = y, x
	}
	g := x.graph
	if y.graph == nil {
		switch c := y.value(); {
		case c == 0:
			return Expr{}
		case g == nil:
			return Const(x.value() * c)
		case c == 1:
			return x
		case c == -1:
			return x.Neg()
		}
	}
	a, b := g.ref(x), g.ref(y)
	return g.expr(g.intern(kindMul, min(a, b).positive(), max(a, b).positive(), 0) | (a ^ b).sign())
}

// Scale returns c·x.
func (x Expr) Scale(c float64) Expr { return x.Mul(Const(c)) }

// Div returns x/y. Division is slow: to divide several values by one, multiply them by its reciprocal.
func (x Expr) Div(y Expr) Expr {
	g := graphOf(x, y)
	switch {
	case g == nil:
		return Const(x.value() / y.value())
	case x.IsZero():
		return x
	case y.graph == nil && hasExactReciprocal(y.value()):
		return x.Scale(1 / y.value())
	}
	a, b := g.ref(x), g.ref(y)
	return g.expr(g.intern(kindDiv, a.positive(), b.positive(), 0) | (a ^ b).sign())
}

func hasExactReciprocal(c float64) bool {
	fraction, _ := math.Frexp(c)
	return math.Abs(fraction) == 0.5 && !math.IsInf(1/c, 0)
}

// mulAdd returns x·y + z with one rounding, where the result depends on that. x must not be a constant.
func (x Expr) mulAdd(y, z Expr) Expr {
	g := x.graph
	return g.expr(g.intern(kindMulAdd, g.ref(x), g.ref(y), g.ref(z)))
}

// Abs returns |x|.
func (x Expr) Abs() Expr {
	g := x.graph
	if g == nil {
		return Const(math.Abs(x.value()))
	}
	return g.expr(g.intern(kindAbs, g.ref(x).positive(), 0, 0))
}

// Sqrt returns √x.
func (x Expr) Sqrt() Expr {
	g := x.graph
	if g == nil {
		return Const(math.Sqrt(x.value()))
	}
	return g.expr(g.intern(kindSqrt, g.ref(x), 0, 0))
}

// Round returns the integer nearest to x, the even one in a tie.
func (x Expr) Round() Expr {
	g := x.graph
	if g == nil {
		return Const(math.RoundToEven(x.value()))
	}
	a := g.ref(x)
	return g.expr(g.intern(kindRound, a.positive(), 0, 0) | a.sign())
}

// Min returns y if y < x, else x. So a NaN in x comes through, and one in y does not.
func (x Expr) Min(y Expr) Expr { return x.extreme(kindMin, y, y.value() < x.value()) }

// Max returns y if y > x, else x. So a NaN in x comes through, and one in y does not.
func (x Expr) Max(y Expr) Expr { return x.extreme(kindMax, y, y.value() > x.value()) }

func (x Expr) extreme(k kind, y Expr, constantYWins bool) Expr {
	g := graphOf(x, y)
	neverWins := Const(math.Inf(1))
	if k == kindMax {
		neverWins = neverWins.Neg()
	}
	switch {
	case g == nil && constantYWins:
		return y
	case g == nil, x == y, y == neverWins:
		return x
	}
	return g.expr(g.intern(k, g.ref(x), g.ref(y), 0))
}
