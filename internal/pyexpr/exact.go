package pyexpr

import (
	"math"
	"math/big"
)

// Go's elementary functions are often wrong in the last digit, and differ
// between processors. Those of Python's C library are nearly always correctly
// rounded. To print the same numbers, ours are computed in high precision.

const (
	precision  = 192  // bits
	seriesCost = 1000 // steps
	piDigits   = "3.14159265358979323846264338327950288419716939937510582097494459"
)

func wide(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

func add(a, b *big.Float) *big.Float { return wide(0).Add(a, b) }
func sub(a, b *big.Float) *big.Float { return wide(0).Sub(a, b) }
func mul(a, b *big.Float) *big.Float { return wide(0).Mul(a, b) }
func quo(a, b *big.Float) *big.Float { return wide(0).Quo(a, b) }
func sqrt(a *big.Float) *big.Float   { return wide(0).Sqrt(a) }
func neg(a *big.Float) *big.Float    { return wide(0).Neg(a) }

func nearest(a *big.Float) float64 {
	x, _ := a.Float64()
	return x
}

// realFunc is a function twice over. Rough settles the special cases; exact,
// which may be nil, is asked only about ordinary ones.
type realFunc struct {
	rough func(float64) float64
	exact func(*big.Float) *big.Float
}

func (m *Machine) rounded(f realFunc, x float64) float64 {
	y := f.rough(x)
	if f.exact == nil || !isFinite(y) || y == 0 || math.Abs(x) > 1e15 || math.Abs(x) < 1e-18 {
		return y
	}
	m.spend(seriesCost)
	return nearest(f.exact(wide(x)))
}

func elementary() map[string]realFunc {
	type x = *big.Float
	one, two := wide(1), wide(2)
	sinh := func(a x) x { return quo(sub(bigExp(a), bigExp(neg(a))), two) }
	cosh := func(a x) x { return quo(add(bigExp(a), bigExp(neg(a))), two) }
	other := func(a x) x { return sqrt(sub(one, mul(a, a))) } // the cosine for a sine
	degree := float64(math.Pi)
	degree /= 180
	return map[string]realFunc{
		"sin":   {math.Sin, func(a x) x { sin, _ := bigSinCos(a); return sin }},
		"cos":   {math.Cos, func(a x) x { _, cos := bigSinCos(a); return cos }},
		"tan":   {math.Tan, func(a x) x { return quo(bigSinCos(a)) }},
		"asin":  {math.Asin, func(a x) x { return bigAtan2(a, other(a)) }},
		"acos":  {math.Acos, func(a x) x { return bigAtan2(other(a), a) }},
		"atan":  {math.Atan, func(a x) x { return bigAtan2(a, one) }},
		"exp":   {math.Exp, bigExp},
		"exp2":  {math.Exp2, func(a x) x { return bigExp(mul(a, bigLog(two))) }},
		"log2":  {math.Log2, func(a x) x { return quo(bigLog(a), bigLog(two)) }},
		"log10": {math.Log10, func(a x) x { return quo(bigLog(a), bigLog(wide(10))) }},
		"sinh":  {math.Sinh, sinh},
		"cosh":  {math.Cosh, cosh},

		"tanh": {rough: math.Tanh}, "asinh": {rough: math.Asinh}, "acosh": {rough: math.Acosh}, "atanh": {rough: math.Atanh},
		"expm1": {rough: math.Expm1}, "log1p": {rough: math.Log1p}, "sqrt": {rough: math.Sqrt}, "cbrt": {rough: math.Cbrt},
		"erf": {rough: math.Erf}, "erfc": {rough: math.Erfc}, "gamma": {rough: math.Gamma}, "fabs": {rough: math.Abs},
		"lgamma":  {rough: func(a float64) float64 { y, _ := math.Lgamma(a); return y }},
		"radians": {rough: func(a float64) float64 { return a * degree }},
		"degrees": {rough: func(a float64) float64 { return a * (180 / math.Pi) }},
	}
}

// taylor returns the sums of the terms xⁿ/n! by n modulo 4, for |x| < 4.
func taylor(x *big.Float) (sums [4]*big.Float) {
	term, divisor := wide(1), wide(0)
	sums = [4]*big.Float{wide(1), wide(0), wide(0), wide(0)}
	for n := 1; term.Sign() != 0 && term.MantExp(nil) > -precision+min(x.MantExp(nil), 0); n++ {
		term.Quo(term.Mul(term, x), divisor.SetInt64(int64(n)))
		sums[n%4].Add(sums[n%4], term)
	}
	return sums
}

func bigSinCos(x *big.Float) (sin, cos *big.Float) {
	pi, _ := wide(0).SetString(piDigits)
	turns := math.Round(nearest(x) / (2 * math.Pi))
	s := taylor(sub(x, mul(pi, wide(2*turns))))
	return sub(s[1], s[3]), sub(s[0], s[2])
}

// bigExp halves x until the series is short, and squares the result as often.
func bigExp(x *big.Float) *big.Float {
	halvings := max(x.MantExp(nil)+8, 0)
	s := taylor(wide(0).SetMantExp(x, -halvings))
	y := add(add(s[0], s[1]), add(s[2], s[3]))
	for range halvings {
		y.Mul(y, y)
	}
	return y
}

// bigLog improves the float64 result by a step of Halley's method.
func bigLog(x *big.Float) *big.Float {
	mantissa := wide(0)
	power := x.MantExp(mantissa)
	y := wide(math.Log(2*nearest(mantissa)) + float64(power-1)*math.Ln2)
	exp := bigExp(y)
	return add(y, mul(wide(2), quo(sub(x, exp), add(x, exp))))
}

// bigAtan2 adds to the float64 result the small angle that is left.
func bigAtan2(y, x *big.Float) *big.Float {
	angle := wide(math.Atan2(nearest(y), nearest(x)))
	sin, cos := bigSinCos(angle)
	return add(angle, quo(sub(mul(y, cos), mul(x, sin)), add(mul(x, cos), mul(y, sin))))
}

func (m *Machine) atan2(y, x float64) float64 {
	if !isFinite(x) || !isFinite(y) || x == 0 || y == 0 {
		return math.Atan2(y, x)
	}
	m.spend(seriesCost)
	return nearest(bigAtan2(wide(y), wide(x)))
}

func (m *Machine) pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	if !isFinite(rough) || rough == 0 || !isFinite(x) || !isFinite(y) || x == 0 || y == 2 {
		return rough
	}
	m.spend(seriesCost)
	if y != math.Trunc(y) || y < 0 || y > 64 {
		return math.Copysign(nearest(bigExp(mul(wide(y), bigLog(wide(math.Abs(x)))))), rough)
	}
	product := wide(1) // exact where it falls halfway between two floats
	for range int(y) {
		product.Mul(product, wide(x))
	}
	return nearest(product)
}

func (m *Machine) hypot(values []Value) float64 {
	m.spend(20 * (len(values) + 4))
	sum, special := wide(0), 0.0
	for _, v := range values {
		if x := toFloat(v); isFinite(x) {
			sum.Add(sum, mul(wide(x), wide(x)))
		} else {
			special = math.Hypot(special, x)
		}
	}
	return nearest(sqrt(sum)) + special
}
