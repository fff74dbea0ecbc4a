package pyexpr

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// index returns container[key].
func (m *Machine) index(container, key Value) Value {
	switch c := container.(type) {
	case string:
		m.spend(len(c))
		return string(pick([]rune(c), key))
	case *List, Tuple:
		items, _ := sequence(c)
		picked := pick(items, key)
		m.spend(len(picked))
		if _, isSlice := key.(*slice); isSlice {
			return sameKind(c, picked)
		}
		list, _ := c.(*List)
		return m.takenOut(picked[0], list != nil && list.Loaded)
	case *Dict:
		if v, found := m.get(c, key); !found && !c.isSet {
			m.noKey(c, key)
		} else if !c.isSet {
			return m.takenOut(v, c.Loaded)
		}
	case Namespace:
		return lookupIn(c, toString(key))
	}
	fail("cannot take an item out of %s", m.describe(container))
	return nil
}

func (m *Machine) noKey(d *Dict, key Value) {
	var names []string
	for _, other := range d.keys {
		names = append(names, m.str(other))
	}
	fail("there is no key %.80s%s", m.repr(key), suggest.Hint(m.str(key), names))
}

// pick returns, in a new slice, the item at an index or the items of a slice.
func pick[T any](items []T, key Value) []T {
	s, isSlice := key.(*slice)
	if !isSlice {
		return []T{items[position(key, len(items))]}
	}
	step := 1
	if s.step != nil {
		step = toIndex(s.step)
	}
	low, high := 0, len(items)
	start, stop := low, high
	if step == 0 {
		fail("the step of a slice cannot be zero")
	} else if step < 0 {
		low, high = -1, len(items)-1
		start, stop = high, low
	}
	if s.start != nil {
		start = min(max(fromEnd(s.start, len(items)), low), high)
	}
	if s.stop != nil {
		stop = min(max(fromEnd(s.stop, len(items)), low), high)
	}
	var picked []T
	for i := start; step > 0 && i < stop || step < 0 && i > stop; i += step {
		picked = append(picked, items[i])
	}
	return picked
}

// fromEnd counts a negative index back from the length.
func fromEnd(index Value, length int) int {
	i := toIndex(index)
	if i < 0 {
		i += length
	}
	return i
}

func position(index Value, length int) int {
	i := fromEnd(index, length)
	if i < 0 || i >= length {
		fail("the index %d is out of range for %d items", toInt(index), length)
	}
	return i
}

// attribute returns v.name.
func (m *Machine) attribute(v Value, name string) Value {
	var method func(*call) Value
	switch v := v.(type) {
	case string:
		method = m.stringMethod(v, name)
	case Tuple:
		method = m.searchMethod(v, name)
	case *List:
		method = m.listMethod(v, name)
	case *Dict:
		if v.isSet {
			method = m.setMethod(v, name)
		} else if method = m.dictMethod(v, name); method == nil {
			return m.index(v, name)
		}
	case float64:
		if name == "is_integer" {
			method = func(*call) Value { return m.equal(m.binary("%", v, 1.0), 0.0) }
		}
	case *Func:
		if v.isType { // str.upper(x) is x.upper()
			method = func(c *call) Value {
				self := pick(c.args, newInt(0))[0]
				c.args = c.args[1:]
				return c.run(m.attribute(self, name))
			}
		}
	case Namespace:
		return lookupIn(v, name)
	}
	if method == nil {
		fail("%s has no attribute %.80q", m.describe(v), name)
	}
	return &Func{name: name, call: method}
}

func (m *Machine) find(items []Value, item Value) int {
	i := slices.IndexFunc(items, func(v Value) bool { return m.equal(v, item) })
	if i < 0 {
		fail("%.80s is not in the list", m.repr(item))
	}
	return i
}

// searchMethod returns a method that lists and tuples share, or nil.
func (m *Machine) searchMethod(v Value, name string) func(*call) Value {
	switch name {
	case "index":
		return func(c *call) Value { return newInt(m.find(m.items(v), c.one())) }
	case "count":
		return func(c *call) Value {
			item := c.one()
			return newInt(len(slices.DeleteFunc(m.items(v), func(other Value) bool { return !m.equal(other, item) })))
		}
	}
	return nil
}

func (m *Machine) listMethod(list *List, name string) func(*call) Value {
	// changing makes a method that replaces the items and returns None.
	changing := func(change func(c *call) []Value) func(*call) Value {
		return func(c *call) Value {
			m.spend(len(list.Items) / 8)
			list.Items = change(c)
			return nil
		}
	}
	switch name {
	case "append":
		return changing(func(c *call) []Value { return append(list.Items, c.one()) })
	case "extend":
		return changing(func(c *call) []Value { return append(list.Items, m.items(c.one())...) })
	case "insert":
		return changing(func(c *call) []Value {
			args := c.bind(2, "index", "item")
			return slices.Insert(list.Items, min(max(fromEnd(args[0], len(list.Items)), 0), len(list.Items)), args[1])
		})
	case "remove":
		return changing(func(c *call) []Value {
			i := m.find(list.Items, c.one())
			return slices.Delete(list.Items, i, i+1)
		})
	case "clear":
		return changing(func(*call) []Value { return nil })
	case "reverse":
		return changing(func(*call) []Value { return pick(m.items(list), &slice{step: newInt(-1)}) })
	case "sort":
		return changing(func(c *call) []Value {
			args := c.bind(0, "key", "reverse")
			return m.sort(m.items(list), args[0], args[1])
		})
	case "copy":
		return func(*call) Value { return &List{Items: m.items(list)} }
	case "pop":
		return func(c *call) Value {
			i := position(orElse(c.bind(0, "index")[0], newInt(-1)), len(list.Items))
			item := list.Items[i]
			if i == 0 { // the usual way to loop in xacro
				list.Items = list.Items[1:]
			} else {
				m.spend((len(list.Items) - i) / 8)
				list.Items = slices.Delete(list.Items, i, i+1)
			}
			return item
		}
	}
	return m.searchMethod(list, name)
}

// pairs returns the entries of a dict as tuples.
func (m *Machine) pairs(v Value) []Value {
	d, ok := v.(*Dict)
	if !ok || d.isSet {
		fail("expected a dict, not a %s", typeName(v))
	}
	m.spend(4 * len(d.keys))
	pairs := make([]Value, len(d.keys))
	for i, key := range d.keys {
		pairs[i] = Tuple{key, d.values[i]}
	}
	return pairs
}

func (m *Machine) putPairs(d *Dict, pairs []Value) *Dict {
	for _, pair := range pairs {
		entry := m.items(pair)
		if len(entry) != 2 {
			fail("an entry of a dict needs 2 items, not %d", len(entry))
		}
		m.put(d, entry[0], entry[1])
	}
	return d
}

// fill sets what the arguments of dict or update give.
func (c *call) fill(d *Dict) *Dict {
	switch source := (&call{m: c.m, name: c.name, args: c.args}).bind(0, "source")[0]; {
	case typeName(source) == "dict":
		c.m.update(d, source.(*Dict))
	case source != absent:
		c.m.putPairs(d, c.m.items(source))
	}
	for _, k := range c.keywords {
		c.m.put(d, k.name, k.value)
	}
	return d
}

func (m *Machine) dictMethod(d *Dict, name string) func(*call) Value {
	switch name {
	case "keys":
		return func(*call) Value { return &List{Items: m.items(d)} }
	case "values":
		return func(*call) Value { return &List{Items: m.items(Tuple(d.values))} }
	case "items":
		return func(*call) Value { return &List{Items: m.pairs(d)} }
	case "copy":
		return func(*call) Value { return m.update(&Dict{}, d) }
	case "update":
		return func(c *call) Value {
			c.fill(d)
			return nil
		}
	case "get", "pop", "setdefault":
		return func(c *call) Value {
			args := c.bind(1, "key", "default")
			v, found := m.get(d, args[0])
			if !found {
				v = orElse(args[1], nil)
			}
			switch {
			case name == "setdefault":
				m.put(d, args[0], v)
			case name == "pop" && found:
				m.remove(d, args[0])
			case name == "pop" && args[1] == absent:
				m.noKey(d, args[0])
			}
			return v
		}
	}
	return nil
}

func (m *Machine) setMethod(set *Dict, name string) func(*call) Value {
	other := func(c *call) Value { return m.newSet(m.items(c.one())) }
	if operator, ok := map[string]string{"union": "|", "intersection": "&", "difference": "-", "symmetric_difference": "^"}[name]; ok {
		return func(c *call) Value { return m.binary(operator, set, other(c)) }
	}
	if operator, ok := map[string]string{"issubset": "<=", "issuperset": ">="}[name]; ok {
		return func(c *call) Value { return m.holds(operator, set, other(c)) }
	}
	if name == "add" {
		return func(c *call) Value {
			m.put(set, c.one(), nil)
			return nil
		}
	}
	return nil
}
