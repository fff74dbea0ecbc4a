package pyexpr

import (
	"math"
	"math/big"
	"slices"
)

// Math returns the constants and functions of Python's math module.
func Math() map[string]Value {
	names := map[string]Value{"pi": math.Pi, "e": math.E, "tau": 2 * math.Pi, "inf": math.Inf(1), "nan": math.NaN()}
	add := func(name string, f func(*call) Value) { names[name] = &Func{name: name, call: f} }
	for name, f := range elementary() {
		add(name, func(c *call) Value {
			x := toFloat(c.one())
			return checkedResult(name, c.m.rounded(f, x), x)
		})
	}
	for name, f := range map[string]func(m *Machine, x, y float64) float64{
		"atan2":     (*Machine).atan2,
		"pow":       (*Machine).pow,
		"copysign":  func(_ *Machine, x, y float64) float64 { return math.Copysign(x, y) },
		"fmod":      func(m *Machine, x, y float64) float64 { m.spendMod(x, y); return math.Mod(x, y) },
		"remainder": func(m *Machine, x, y float64) float64 { m.spendMod(x, y); return math.Remainder(x, y) },
		"ldexp":     func(_ *Machine, x, y float64) float64 { return math.Ldexp(x, int(max(min(y, 1e4), -1e4))) },
		"nextafter": func(_ *Machine, x, y float64) float64 { return math.Nextafter(x, y) },
	} {
		add(name, func(c *call) Value {
			args := c.bind(2, "x", "y")
			x, y := toFloat(args[0]), toFloat(args[1])
			return checkedResult(name, f(c.m, x, y), x, y)
		})
	}
	for name, f := range map[string]func(float64) float64{"floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc} {
		add(name, func(c *call) Value {
			if i, ok := asInt(c.one()); ok {
				return i
			}
			return floatToInt(f(toFloat(c.one())))
		})
	}
	for name, f := range map[string]func(float64) Value{
		"isnan":    func(x float64) Value { return math.IsNaN(x) },
		"isinf":    func(x float64) Value { return math.IsInf(x, 0) },
		"isfinite": func(x float64) Value { return isFinite(x) },
		"frexp":    func(x float64) Value { fraction, power := math.Frexp(x); return Tuple{fraction, newInt(power)} },
		"modf":     func(x float64) Value { whole, fraction := math.Modf(x); return Tuple{fraction, whole} },
		"ulp":      func(x float64) Value { return math.Nextafter(math.Abs(x), math.Inf(1)) - math.Abs(x) },
	} {
		add(name, func(c *call) Value { return f(toFloat(c.one())) })
	}
	for name, f := range map[string]func(*call) Value{
		"log": mathLog, "isclose": mathIsClose, "dist": mathDist, "fsum": mathFsum,
		"hypot":     func(c *call) Value { return c.m.hypot(c.args) },
		"prod":      func(c *call) Value { return c.fold("*", 1) },
		"isqrt":     func(c *call) Value { return c.m.costly(new(big.Int).Sqrt(natural(c.one()))) },
		"factorial": func(c *call) Value { return c.m.permutations(c.one(), c.one()) },
		"perm":      mathPerm, "comb": mathComb, "gcd": mathGCD, "lcm": mathLCM,
	} {
		add(name, f)
	}
	return names
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// checkedResult refuses a NaN or an infinity that the arguments did not bring.
func checkedResult(name string, result float64, args ...float64) float64 {
	if math.IsNaN(result) && !slices.ContainsFunc(args, math.IsNaN) ||
		math.IsInf(result, 0) && !slices.ContainsFunc(args, func(x float64) bool { return !isFinite(x) }) {
		fail("%s has no finite real result for %v", name, args)
	}
	return result
}

func mathLog(c *call) Value {
	args := c.bind(1, "x", "base")
	log := func(v Value) float64 {
		return checkedResult("log", c.m.rounded(realFunc{math.Log, bigLog}, toFloat(v)), toFloat(v))
	}
	if args[1] == absent {
		return log(args[0])
	}
	return c.m.binary("/", log(args[0]), log(args[1]))
}

func mathIsClose(c *call) Value {
	args := c.bind(2, "a", "b", "rel_tol", "abs_tol")
	a, b := toFloat(args[0]), toFloat(args[1])
	tolerance := max(toFloat(orElse(args[2], 1e-9))*max(math.Abs(a), math.Abs(b)), toFloat(orElse(args[3], 0.0)))
	return a == b || isFinite(a) && isFinite(b) && math.Abs(a-b) <= tolerance
}

func mathDist(c *call) Value {
	args := c.bind(2, "p", "q")
	p, q := c.m.items(args[0]), c.m.items(args[1])
	if len(p) != len(q) {
		fail("dist takes points of one dimension, not %d and %d", len(p), len(q))
	}
	for i := range p {
		p[i] = toFloat(p[i]) - toFloat(q[i])
	}
	return c.m.hypot(p)
}

func mathFsum(c *call) Value {
	exact, special := new(big.Float).SetPrec(2200), 0.0 // spans all exponents
	for _, item := range c.m.items(c.one()) {
		if c.m.spend(10); isFinite(toFloat(item)) {
			exact.Add(exact, big.NewFloat(toFloat(item)))
		} else {
			special += toFloat(item)
		}
	}
	return finite(nearest(exact)) + special
}

func natural(v Value) *big.Int {
	if toInt(v).Sign() < 0 {
		fail("expected an int that is not negative")
	}
	return toInt(v)
}

// costly is checked for a result that took a pass for each of its bits.
func (m *Machine) costly(i *big.Int) *big.Int {
	m.spend(i.BitLen())
	return m.checked(i)
}

// permutations returns n·(n−1)···(n−k+1).
func (m *Machine) permutations(n, k Value) Value {
	product := newInt(1)
	for i := 0; i < toIndex(natural(k)) && Truth(product); i++ {
		product = m.binary("*", product, m.binary("-", natural(n), newInt(i)))
	}
	return product
}

func mathPerm(c *call) Value {
	args := c.bind(1, "n", "k")
	return c.m.permutations(args[0], orElse(args[1], args[0]))
}

func mathComb(c *call) Value {
	args := c.bind(2, "n", "k")
	return c.m.binary("//", c.m.permutations(args[0], args[1]), c.m.permutations(args[1], args[1]))
}

func mathGCD(c *call) Value {
	divisor := new(big.Int)
	for _, arg := range c.args {
		divisor.GCD(nil, nil, divisor, c.m.costly(toInt(arg)))
	}
	return divisor
}

func mathLCM(c *call) Value {
	multiple := big.NewInt(1)
	for _, arg := range c.args {
		divisor := new(big.Int).GCD(nil, nil, multiple, c.m.costly(toInt(arg)))
		if multiple.Mul(multiple, toInt(arg)); divisor.Sign() != 0 {
			c.m.costly(multiple.Abs(multiple.Quo(multiple, divisor)))
		}
	}
	return multiple
}
