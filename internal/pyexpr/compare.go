package pyexpr

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strings"
)

// holds reports whether a comparison is true.
func (m *Machine) holds(operator string, a, b Value) bool {
	switch operator {
	case "==", "!=":
		return m.equal(a, b) == (operator == "==")
	case "in", "not in":
		return m.contains(b, a) == (operator == "in")
	case "is", "is not":
		return m.same(a, b) == (operator == "is")
	}
	order, ordered := m.compare(a, b)
	if order == 0 {
		return ordered && len(operator) == 2
	}
	return ordered && (order < 0) == (operator[0] == '<')
}

// same takes equal values that cannot change for one object.
func (m *Machine) same(a, b Value) bool {
	switch a.(type) {
	case *List, *Dict:
		return a == b
	}
	return typeName(a) == typeName(b) && m.equal(a, b)
}

func (m *Machine) equal(a, b Value) bool {
	m.enter()
	defer m.leave()
	if isNumber(a) && isNumber(b) {
		order, ordered := compareNumbers(a, b)
		return ordered && order == 0
	}
	if typeName(a) != typeName(b) {
		return false
	}
	switch x := a.(type) {
	case string:
		m.spendBytes(len(x))
	case *List, Tuple:
		left, _ := sequence(a)
		right, _ := sequence(b)
		return slices.EqualFunc(left, right, m.equal)
	case *Dict:
		return len(x.keys) == len(b.(*Dict).keys) && m.within(x, b.(*Dict))
	case *Func:
		return a == b || x.isType && x.name == b.(*Func).name
	}
	return a == b
}

// within reports whether b has every entry of a.
func (m *Machine) within(a, b *Dict) bool {
	for i, key := range a.keys {
		if v, found := m.get(b, key); !found || !m.equal(a.values[i], v) {
			return false
		}
	}
	return true
}

// compare returns −1, 0 or 1. NaNs, and sets of which neither holds the other,
// are not ordered.
func (m *Machine) compare(a, b Value) (order int, ordered bool) {
	m.enter()
	defer m.leave()
	if isNumber(a) && isNumber(b) {
		return compareNumbers(a, b)
	}
	if kind := typeName(a); kind == typeName(b) {
		switch kind {
		case "str":
			m.spendBytes(len(a.(string)))
			return strings.Compare(a.(string), b.(string)), true
		case "list", "tuple":
			left, _ := sequence(a)
			right, _ := sequence(b)
			for i := range min(len(left), len(right)) {
				if !m.equal(left[i], right[i]) {
					return m.compare(left[i], right[i])
				}
			}
			return cmp.Compare(len(left), len(right)), true
		case "set":
			left, right := a.(*Dict), b.(*Dict)
			return cmp.Compare(len(left.keys), len(right.keys)), m.within(left, right) || m.within(right, left)
		}
	}
	fail("cannot order %s and %s", m.describe(a), m.describe(b))
	return 0, false
}

// compareNumbers is exact, also between an int and a float.
func compareNumbers(a, b Value) (order int, ordered bool) {
	var exact [2]big.Float
	for k, v := range [2]Value{a, b} {
		if i, isInt := asInt(v); isInt {
			exact[k].SetInt(i)
		} else if math.IsNaN(v.(float64)) {
			return 0, false
		} else {
			exact[k].SetFloat64(v.(float64))
		}
	}
	return exact[0].Cmp(&exact[1]), true
}

func (m *Machine) contains(container, item Value) bool {
	switch c := container.(type) {
	case string:
		m.spendBytes(len(c))
		return strings.Contains(c, toString(item))
	case *Dict:
		_, found := m.get(c, item)
		return found
	case Namespace:
		_, found, err := c.Lookup(toString(item))
		check(err)
		return found
	}
	return slices.ContainsFunc(m.items(container), func(v Value) bool { return m.equal(v, item) })
}

// sort is stable, also when reversed.
func (m *Machine) sort(items []Value, key, reverse Value) []Value {
	type keyed struct{ key, item Value }
	all := make([]keyed, len(items))
	for i, item := range items {
		if all[i] = (keyed{item, item}); given(key) {
			all[i].key = m.call(key, item)
		}
	}
	slices.SortStableFunc(all, func(a, b keyed) int {
		if given(reverse) && Truth(reverse) {
			a, b = b, a
		}
		m.spend(4)
		order, _ := m.compare(a.key, b.key)
		return order
	})
	for i := range all {
		items[i] = all[i].item
	}
	return items
}
