package pyexpr

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

func (m *Machine) unary(operator string, v Value) Value {
	m.spend(1)
	if x, ok := v.(float64); ok && operator != "~" {
		if operator == "-" {
			return -x
		}
		return x
	}
	i, ok := asInt(v)
	switch {
	case !ok:
		fail("cannot apply %s to a %s", operator, typeName(v))
	case operator == "-":
		return m.checked(new(big.Int).Neg(i))
	case operator == "~":
		return m.checked(new(big.Int).Not(i))
	}
	return i
}

// checked counts the size of an int, and refuses one that is too large.
func (m *Machine) checked(i *big.Int) *big.Int {
	requireBits(i.BitLen())
	m.spend(2 + i.BitLen()/32)
	return i
}

func requireBits(bits int) {
	if bits > maxIntBits {
		fail("an int has more than %d bits, which is the limit", maxIntBits)
	}
}

func (m *Machine) binary(operator string, a, b Value) Value {
	m.spend(1)
	var result Value
	i, aIsInt := asInt(a)
	j, bIsInt := asInt(b)
	switch {
	case !isNumber(a) || !isNumber(b):
		result = m.containerOperation(operator, a, b)
	case (operator == "/" || operator == "//" || operator == "%") && !Truth(b):
		fail("division by zero")
	case aIsInt && bIsInt:
		result = m.intOperation(operator, i, j)
		if typeName(a) == "bool" && typeName(b) == "bool" && strings.Contains("&|^", operator) {
			result = Truth(result)
		}
	default:
		result = m.floatOperation(operator, toFloat(a), toFloat(b))
	}
	if result == nil {
		fail("cannot apply %s to %s and %s", operator, m.describe(a), m.describe(b))
	}
	return result
}

// describe names a value in a message. Text where a number was meant is the
// commonest mistake, so text is shown.
func (m *Machine) describe(v Value) string {
	if s, ok := v.(string); ok && len(s) <= 40 {
		return "the text " + m.repr(s)
	}
	return typeName(v)
}

func (m *Machine) intOperation(operator string, i, j *big.Int) Value {
	m.spend((i.BitLen() + j.BitLen()) / 16)
	z := new(big.Int)
	switch operator {
	case "+":
		z.Add(i, j)
	case "-":
		z.Sub(i, j)
	case "*":
		z.Mul(i, j)
	case "/":
		if i.BitLen() <= 53 && j.BitLen() <= 53 || i.Sign() == 0 {
			return toFloat(i) / toFloat(j)
		}
		m.spend(i.BitLen() + j.BitLen())
		x, _ := new(big.Rat).SetFrac(i, j).Float64()
		return finite(x)
	case "//", "%": // towards −∞
		_, remainder := z.QuoRem(i, j, new(big.Int))
		if remainder.Sign() == -j.Sign() {
			z.Sub(z, big.NewInt(1))
			remainder.Add(remainder, j)
		}
		if operator == "%" {
			z = remainder
		}
	case "**":
		if j.Sign() < 0 {
			return m.floatOperation(operator, toFloat(i), toFloat(j))
		}
		m.spend(j.BitLen())
		requireBits(max(i.BitLen()-1, 0) * min(toIndex(j), maxIntBits+1))
		z.Exp(i, j, nil)
	case "<<", ">>":
		if j.Sign() < 0 {
			fail("cannot shift by a negative count")
		}
		if count := uint(min(toIndex(j), maxIntBits+1)); operator == "<<" {
			z.Lsh(i, count)
		} else {
			z.Rsh(i, count)
		}
	case "&":
		z.And(i, j)
	case "|":
		z.Or(i, j)
	case "^":
		z.Xor(i, j)
	}
	return m.checked(z)
}

func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		fail("the result is too large for a float")
	}
	return x
}

// floatOperation returns nil for an operator that floats do not have.
func (m *Machine) floatOperation(operator string, x, y float64) Value {
	switch operator {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	case "//", "%": // the remainder has the sign of y
		m.spendMod(x, y)
		remainder := math.Mod(x, y)
		quotient := math.Round((x - remainder) / y)
		if remainder != 0 && (remainder < 0) != (y < 0) {
			quotient, remainder = quotient-1, remainder+y
		}
		if operator == "%" {
			return math.Copysign(remainder, y)
		}
		return math.Copysign(quotient, x/y)
	case "**":
		return checkedResult("**", m.pow(x, y), x, y)
	}
	return nil
}

// spendMod counts the steps of math.Mod: one for each bit of the quotient.
func (m *Machine) spendMod(x, y float64) {
	_, high := math.Frexp(x)
	_, low := math.Frexp(y)
	m.spend(max(high-low, 0))
}

// containerOperation returns nil if the operands do not have the operator.
func (m *Machine) containerOperation(operator string, a, b Value) Value {
	if _, isInt := asInt(a); isInt && operator == "*" {
		a, b = b, a
	}
	if count, isInt := asInt(b); isInt && operator == "*" {
		return m.repeat(a, max(toIndex(count), 0))
	}
	if format, isString := a.(string); isString && operator == "%" {
		return m.percentFormat(format, b)
	}
	if typeName(a) != typeName(b) {
		return nil
	}
	switch a := a.(type) {
	case string:
		if operator == "+" {
			m.spendBytes(len(a) + len(b.(string)))
			return a + b.(string)
		}
	case *List, Tuple:
		if operator == "+" {
			return sameKind(a, append(m.items(a), m.items(b)...))
		}
	case *Dict:
		return m.dictOperation(operator, a, b.(*Dict))
	}
	return nil
}

// sequence returns the items of a list or tuple, not a copy.
func sequence(v Value) ([]Value, bool) {
	if list, ok := v.(*List); ok {
		return list.Items, true
	}
	tuple, ok := v.(Tuple)
	return tuple, ok
}

func sameKind(model Value, items []Value) Value {
	if _, ok := model.(Tuple); ok {
		return Tuple(items)
	}
	return &List{Items: items}
}

func (m *Machine) repeat(v Value, count int) Value {
	if s, ok := v.(string); ok {
		m.spendTimes(len(s), (count+7)/8)
		return strings.Repeat(s, count)
	}
	if items, ok := sequence(v); ok {
		m.spendTimes(len(items), count)
		return sameKind(v, slices.Repeat(items, count))
	}
	return nil
}

func (m *Machine) dictOperation(operator string, a, b *Dict) Value {
	where := func(d, other *Dict, shared bool) *Dict {
		return m.newSet(slices.DeleteFunc(m.items(d), func(key Value) bool { return m.contains(other, key) != shared }))
	}
	switch {
	case operator == "|":
		return m.update(m.update(&Dict{isSet: a.isSet}, a), b)
	case !a.isSet:
	case operator == "&":
		return where(a, b, true)
	case operator == "-":
		return where(a, b, false)
	case operator == "^":
		return m.update(where(a, b, false), where(b, a, false))
	}
	return nil
}
