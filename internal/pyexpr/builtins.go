package pyexpr

import (
	"math"
	"math/big"
	"slices"
	"unicode/utf8"
)

// Builtins returns those of Python's built-in functions and types that compute
// values and nothing else.
func Builtins() map[string]Value {
	names := map[string]Value{}
	for name, f := range map[string]func(*call) Value{
		"bool":      func(c *call) Value { return Truth(orElse(c.bind(0, "x")[0], nil)) },
		"int":       builtinInt,
		"float":     builtinFloat,
		"str":       func(c *call) Value { return c.m.str(orElse(c.bind(0, "object")[0], "")) },
		"list":      func(c *call) Value { return &List{Items: c.optionalItems()} },
		"tuple":     func(c *call) Value { return Tuple(c.optionalItems()) },
		"dict":      func(c *call) Value { return c.fill(&Dict{}) },
		"set":       func(c *call) Value { return c.m.newSet(c.optionalItems()) },
		"frozenset": func(c *call) Value { return c.m.newSet(c.optionalItems()) },
		"slice":     func(c *call) Value { return c.bounds(nil) },
	} {
		names[name] = &Func{name: name, isType: true, call: f}
	}
	for name, f := range map[string]func(*call) Value{
		"abs":        builtinAbs,
		"all":        func(c *call) Value { return !slices.ContainsFunc(c.m.items(c.one()), isFalse) },
		"any":        func(c *call) Value { return slices.ContainsFunc(c.m.items(c.one()), Truth) },
		"divmod":     builtinDivmod,
		"enumerate":  builtinEnumerate,
		"filter":     builtinFilter,
		"isinstance": func(c *call) Value { return c.isKind(typeName) },
		"issubclass": func(c *call) Value { return c.isKind(nameOfType) },
		"len":        builtinLen,
		"map":        builtinMap,
		"max":        func(c *call) Value { return c.extreme(">") },
		"min":        func(c *call) Value { return c.extreme("<") },
		"ord":        builtinOrd,
		"range":      builtinRange,
		"repr":       func(c *call) Value { return c.m.repr(c.one()) },
		"reversed":   func(c *call) Value { return &List{Items: pick(c.m.items(c.one()), &slice{step: newInt(-1)})} },
		"round":      builtinRound,
		"sorted":     builtinSorted,
		"sum":        func(c *call) Value { return c.fold("+", 0) },
		"type":       func(c *call) Value { return typeOf(c.one(), names) },
		"zip":        func(c *call) Value { return &List{Items: c.m.zip(c.args)} },
	} {
		names[name] = &Func{name: name, call: f}
	}
	return names
}

func isFalse(v Value) bool { return !Truth(v) }

func (c *call) optionalItems() []Value { return c.m.items(orElse(c.bind(0, "items")[0], Tuple{})) }

func typeOf(v Value, builtins map[string]Value) Value {
	if t, ok := builtins[typeName(v)]; ok {
		return t
	}
	return &Func{name: typeName(v), isType: true, call: func(*call) Value { return v }}
}

func nameOfType(v Value) string {
	t, ok := v.(*Func)
	if !ok || !t.isType {
		fail("expected a type, not a %s", typeName(v))
	}
	return t.name
}

func (c *call) isKind(kindOf func(Value) string) bool {
	args := c.bind(2, "x", "types")
	types, isTuple := args[1].(Tuple)
	if !isTuple {
		types = Tuple{args[1]}
	}
	kind := kindOf(args[0])
	return slices.ContainsFunc(c.m.items(types), func(t Value) bool {
		return nameOfType(t) == kind || nameOfType(t) == "int" && kind == "bool"
	})
}

func builtinInt(c *call) Value {
	args := c.bind(0, "x", "base")
	switch v := orElse(args[0], false).(type) {
	case string:
		c.m.spend(len(v))
		i, ok := ParseInt(v, toIndex(orElse(args[1], newInt(10))))
		if !ok {
			fail("%.40q is not an int", v)
		}
		return i
	case float64:
		return c.m.checked(floatToInt(v))
	default:
		return toInt(v)
	}
}

func builtinFloat(c *call) Value {
	v := orElse(c.bind(0, "x")[0], false)
	text, isString := v.(string)
	if !isString {
		return toFloat(v)
	}
	c.m.spend(len(text))
	x, ok := ParseFloat(text)
	if !ok {
		fail("%.40q is not a number", text)
	}
	return x
}

func builtinAbs(c *call) Value {
	if x, ok := c.one().(float64); ok {
		return math.Abs(x)
	}
	return c.m.checked(new(big.Int).Abs(toInt(c.one())))
}

func builtinDivmod(c *call) Value {
	args := c.bind(2, "a", "b")
	return Tuple{c.m.binary("//", args[0], args[1]), c.m.binary("%", args[0], args[1])}
}

// builtinRound rounds the exact value, halves to even.
func builtinRound(c *call) Value {
	args := c.bind(1, "number", "ndigits")
	x, isFloat := args[0].(float64)
	if !given(args[1]) {
		if isFloat {
			return floatToInt(math.RoundToEven(x))
		}
		return toInt(args[0])
	}
	exact := new(big.Rat)
	if !isFloat {
		exact.SetInt(toInt(args[0]))
	} else if exact.SetFloat64(x) == nil {
		return x
	}
	digits := min(max(toIndex(args[1]), -1300), 1300) // beyond any float's or int's
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(digits, -digits))), nil))
	c.m.spend(50 + scale.Num().BitLen() + exact.Num().BitLen() + exact.Denom().BitLen())
	if digits < 0 {
		scale.Inv(scale)
	}
	exact.Mul(exact, scale)
	whole, rest := new(big.Int).DivMod(exact.Num(), exact.Denom(), new(big.Int))
	if side := rest.Lsh(rest, 1).Cmp(exact.Denom()); side > 0 || side == 0 && whole.Bit(0) == 1 {
		whole.Add(whole, big.NewInt(1))
	}
	if exact.Quo(exact.SetInt(whole), scale); !isFloat {
		return c.m.checked(exact.Num())
	}
	rounded, _ := exact.Float64()
	return math.Copysign(finite(rounded), x)
}

func builtinLen(c *call) Value {
	switch v := c.one().(type) {
	case string:
		c.m.spendBytes(len(v))
		return newInt(utf8.RuneCountInString(v))
	case *Dict:
		return newInt(len(v.keys))
	}
	items, ok := sequence(c.one())
	if !ok {
		fail("a value of type %s has no length", typeName(c.one()))
	}
	return newInt(len(items))
}

func builtinOrd(c *call) Value {
	r, size := utf8.DecodeRuneInString(toString(c.one()))
	if size == 0 || size < len(toString(c.one())) {
		fail("ord takes one character")
	}
	return newInt(int(r))
}

// bounds reads the arguments of range or slice: stop, or start, stop and step.
func (c *call) bounds(firstStart Value) *slice {
	args := c.bind(1, "start", "stop", "step")
	if args[1] == absent {
		return &slice{firstStart, args[0], nil}
	}
	return &slice{args[0], args[1], orElse(args[2], nil)}
}

func builtinRange(c *call) Value {
	bounds, step := c.bounds(false), big.NewInt(1)
	if bounds.step != nil {
		step = toInt(bounds.step)
	}
	if step.Sign() == 0 {
		fail("the step of a range cannot be zero")
	}
	start, stop := toInt(bounds.start), toInt(bounds.stop)
	c.m.spendTimes(max(toIndex(c.m.binary("//", new(big.Int).Sub(stop, start), step)), 0), 2)
	list := &List{}
	for i := start; stop.Cmp(i) == step.Sign(); i = c.m.checked(new(big.Int).Add(i, step)) {
		list.Items = append(list.Items, i)
	}
	return list
}

func builtinEnumerate(c *call) Value {
	args := c.bind(1, "iterable", "start")
	items := c.m.items(args[0])
	for i, item := range items {
		items[i] = Tuple{c.m.binary("+", toInt(orElse(args[1], false)), newInt(i)), item}
	}
	return &List{Items: items}
}

func builtinFilter(c *call) Value {
	args := c.bind(2, "function", "iterable")
	return &List{Items: slices.DeleteFunc(c.m.items(args[1]), func(v Value) bool {
		if args[0] != nil {
			v = c.m.call(args[0], v)
		}
		return !Truth(v)
	})}
}

func builtinMap(c *call) Value {
	if len(c.args) < 2 {
		fail("map takes a function and one or more lists")
	}
	items := c.m.zip(c.args[1:])
	for i, args := range items {
		items[i] = c.m.call(c.args[0], args.(Tuple)...)
	}
	return &List{Items: items}
}

func (m *Machine) zip(sources []Value) []Value {
	var rows []Value
	for k, source := range sources {
		items := m.items(source)
		if m.spend(3 * len(items)); k == 0 {
			rows = slices.Repeat([]Value{Tuple(nil)}, len(items))
		}
		rows = rows[:min(len(rows), len(items))]
		for i, row := range rows {
			rows[i] = append(row.(Tuple), items[i])
		}
	}
	return rows
}

func builtinSorted(c *call) Value {
	args := c.bind(1, "iterable", "key", "reverse")
	return &List{Items: c.m.sort(c.m.items(args[0]), args[1], args[2])}
}

// fold is sum or prod.
func (c *call) fold(operator string, start int) Value {
	args := c.bind(1, "iterable", "start")
	total := orElse(args[1], newInt(start))
	for _, item := range c.m.items(args[0]) {
		total = c.m.binary(operator, total, item)
	}
	return total
}

// extreme is min or max: the first item that no later one beats.
func (c *call) extreme(beats string) Value {
	options, items := c.variadic("key", "default"), c.args
	if len(items) == 1 {
		items = c.m.items(items[0])
	}
	best, bestKey := options[1], Value(nil)
	for i, item := range items {
		key := item
		if given(options[0]) {
			key = c.m.call(options[0], item)
		}
		if i == 0 || c.m.holds(beats, key, bestKey) {
			best, bestKey = item, key
		}
	}
	if best == absent {
		fail("%s needs at least one value", c.name)
	}
	return best
}
