package pyexpr

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Value is nil (None), a bool, a *big.Int that is never changed, a float64, a
// string, a [*List], a [Tuple], a [*Dict], a [*Func] or a [Namespace].
type Value any

// List is Python's list. It also stands in for ranges, views and iterators.
type List struct {
	Items []Value
	// Loaded makes a list or dict that is taken out of this one a copy, so that
	// changing it leaves the loaded data as it is.
	Loaded bool
}

// Tuple is Python's tuple.
type Tuple []Value

// Dict is Python's dict or set, in the order of insertion. The keys of a dict
// can also be read as attributes.
type Dict struct {
	Loaded bool // as in a [List]

	isSet        bool
	keys, values []Value
	index        map[string]int // by hashKey
}

// Func is a function or a type.
type Func struct {
	name   string
	isType bool
	call   func(c *call) Value
}

// NewFunc returns a function for expressions to call.
func NewFunc(name string, f func(args []Value, keywords map[string]Value) (Value, error)) *Func {
	return &Func{name: name, call: func(c *call) Value {
		keywords := map[string]Value{}
		for _, k := range c.keywords {
			keywords[k.name] = k.value
		}
		v, err := f(c.args, keywords)
		check(err)
		return v
	}}
}

type slice struct{ start, stop, step Value }

func newInt(i int) Value { return big.NewInt(int64(i)) }

func typeName(v Value) string {
	switch v := v.(type) {
	case nil:
		return "NoneType"
	case bool:
		return "bool"
	case *big.Int:
		return "int"
	case float64:
		return "float"
	case string:
		return "str"
	case *List:
		return "list"
	case Tuple:
		return "tuple"
	case *Dict:
		if v.isSet {
			return "set"
		}
		return "dict"
	case *slice:
		return "slice"
	case *Func:
		return "function"
	}
	return "namespace"
}

// Truth returns what Python's bool gives for a value.
func Truth(v Value) bool {
	switch v := v.(type) {
	case nil:
		return false
	case bool:
		return v
	case *big.Int:
		return v.Sign() != 0
	case float64:
		return v != 0
	case string:
		return v != ""
	case *List:
		return len(v.Items) > 0
	case Tuple:
		return len(v) > 0
	case *Dict:
		return len(v.keys) > 0
	}
	return true
}

// hashKey returns a string that is the same for values that are equal.
func (m *Machine) hashKey(v Value) string {
	m.enter()
	defer m.leave()
	if x, ok := v.(float64); ok && x == math.Trunc(x) && !math.IsInf(x, 0) {
		v = floatToInt(x)
	}
	if i, ok := asInt(v); ok {
		v = i
	}
	switch v := v.(type) {
	case string:
		m.spendBytes(len(v))
		return "'" + v
	case Tuple:
		var key strings.Builder
		key.WriteByte('(')
		for _, item := range v {
			part := m.hashKey(item)
			m.spendBytes(len(part))
			key.WriteString(strconv.Itoa(len(part)) + ":" + part)
		}
		return key.String()
	case *List, *Dict, *slice:
		fail("a %s cannot be a key", typeName(v))
	}
	return m.repr(v)
}

func (m *Machine) get(d *Dict, key Value) (Value, bool) {
	if i, found := d.index[m.hashKey(key)]; found {
		return d.values[i], true
	}
	return nil, false
}

func (m *Machine) put(d *Dict, key, value Value) {
	m.spend(8)
	hash := m.hashKey(key)
	if i, found := d.index[hash]; found {
		d.values[i] = value
		return
	}
	if d.index == nil {
		d.index = map[string]int{}
	}
	d.index[hash] = len(d.keys)
	d.keys, d.values = append(d.keys, key), append(d.values, value)
}

func (m *Machine) update(d, from *Dict) *Dict {
	for i, key := range from.keys {
		m.put(d, key, from.values[i])
	}
	return d
}

func (m *Machine) remove(d *Dict, key Value) {
	hash := m.hashKey(key)
	gone := d.index[hash]
	m.spend(len(d.keys))
	delete(d.index, hash)
	for other, i := range d.index {
		if i > gone {
			d.index[other] = i - 1
		}
	}
	d.keys, d.values = slices.Delete(d.keys, gone, gone+1), slices.Delete(d.values, gone, gone+1)
}

func (m *Machine) newSet(items []Value) *Dict {
	set := &Dict{isSet: true}
	for _, item := range items {
		m.put(set, item, nil)
	}
	return set
}

// Put sets a key of a dict.
func (m *Machine) Put(d *Dict, key, value Value) (err error) {
	defer m.catch(&err, m.depth)
	m.put(d, key, value)
	return nil
}

// Update sets in a dict all that another holds.
func (m *Machine) Update(d, from *Dict) (err error) {
	defer m.catch(&err, m.depth)
	m.update(d, from)
	return nil
}

// takenOut returns an item of a container that may be loaded data.
func (m *Machine) takenOut(item Value, loaded bool) Value {
	if loaded {
		switch v := item.(type) {
		case *List:
			m.spend(len(v.Items))
			return &List{Items: slices.Clone(v.Items), Loaded: true}
		case *Dict:
			return m.update(&Dict{Loaded: true}, v)
		}
	}
	return item
}

// items returns, in a new slice, what a loop over v would see.
func (m *Machine) items(v Value) []Value {
	var items []Value
	switch v := v.(type) {
	case string:
		m.spend(2 * len(v))
		for _, r := range v {
			items = append(items, string(r))
		}
	case *List:
		items = make([]Value, len(v.Items))
		for i, item := range v.Items {
			items[i] = m.takenOut(item, v.Loaded)
		}
	case Tuple:
		items = slices.Clone(v)
	case *Dict:
		items = slices.Clone(v.keys)
	default:
		fail("cannot loop over a value of type %s", typeName(v))
	}
	m.spend(len(items))
	return items
}
