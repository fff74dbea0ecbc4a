package pyexpr

import (
	"math"
	"math/big"
	"slices"
)

// call is the arguments of one call of a function.
type call struct {
	m        *Machine
	name     string
	args     []Value
	keywords []keyword
}

type keyword struct {
	name  string
	value Value
}

type absentArgument struct{}

// absent is what bind gives for an optional parameter that was left out.
var absent Value = absentArgument{}

// given reports whether an optional argument is neither left out nor None.
func given(v Value) bool { return v != nil && v != absent }

func orElse(v, fallback Value) Value {
	if v == absent {
		return fallback
	}
	return v
}

func (c *call) run(function Value) Value {
	f, ok := function.(*Func)
	if !ok {
		fail("a value of type %s cannot be called", typeName(function))
	}
	c.m.enter()
	defer c.m.leave()
	c.m.spend(4)
	c.name = f.name
	return f.call(c)
}

func (m *Machine) call(function Value, args ...Value) Value {
	return (&call{m: m, args: args}).run(function)
}

// bind returns the value of each parameter, of which the first are required.
func (c *call) bind(required int, names ...string) []Value {
	if len(c.args) > len(names) {
		fail("%s takes at most %d arguments, not %d", c.name, len(names), len(c.args))
	}
	c.m.spendTimes(len(names), 1+len(c.keywords))
	values := slices.Repeat([]Value{absent}, len(names))
	copy(values, c.args)
	for _, k := range c.keywords {
		i := slices.Index(names, k.name)
		if i < 0 || values[i] != absent {
			fail("%s got an unexpected or repeated argument %.40q", c.name, k.name)
		}
		values[i] = k.value
	}
	if i := slices.Index(values[:required], absent); i >= 0 {
		fail("%s lacks its argument %q", c.name, names[i])
	}
	return values
}

// one returns the only argument.
func (c *call) one() Value { return c.bind(1, "x")[0] }

// variadic returns the values of keyword parameters, where any number of
// arguments may come before them.
func (c *call) variadic(names ...string) []Value {
	return (&call{m: c.m, name: c.name, keywords: c.keywords}).bind(0, names...)
}

func asInt(v Value) (*big.Int, bool) {
	if b, ok := v.(bool); ok {
		if b {
			return big.NewInt(1), true
		}
		return new(big.Int), true
	}
	i, ok := v.(*big.Int)
	return i, ok
}

func isNumber(v Value) bool {
	switch v.(type) {
	case bool, *big.Int, float64:
		return true
	}
	return false
}

func toInt(v Value) *big.Int {
	i, ok := asInt(v)
	if !ok {
		fail("expected an int, not a %s", typeName(v))
	}
	return i
}

// toIndex returns an int, clipped to far beyond the length of any sequence.
func toIndex(v Value) int {
	const far = 1 << 30
	i := toInt(v)
	if i.BitLen() > 30 {
		return i.Sign() * far
	}
	return int(i.Int64())
}

func toFloat(v Value) float64 {
	if x, ok := v.(float64); ok {
		return x
	}
	i, ok := asInt(v)
	if !ok {
		fail("expected a number, not a %s", typeName(v))
	}
	x, _ := i.Float64()
	if math.IsInf(x, 0) {
		fail("an int is too large for a float")
	}
	return x
}

func toString(v Value) string {
	s, ok := v.(string)
	if !ok {
		fail("expected a str, not a %s", typeName(v))
	}
	return s
}

// floatToInt drops the fraction.
func floatToInt(x float64) *big.Int {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		fail("%s cannot be an int", formatFloat(x))
	}
	i, _ := big.NewFloat(x).Int(nil)
	return i
}
