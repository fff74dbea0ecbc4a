package yamlfile

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Where, as a field without a tag, is given the node that its struct was read from.
type Where struct{ *Node }

// Of returns the value of a key, or the struct's own node if it has no such key.
func (w Where) Of(key string) *Node { return cmp.Or(w.Get(key), w.Node) }

// Item returns an entry of the list at a key, or the nearest node that there is.
func (w Where) Item(key string, i int) *Node {
	if list := w.Of(key); list.Kind == List && i < len(list.Values) {
		return list.Values[i]
	}
	return w.Of(key)
}

// Map is a mapping whose keys the user chooses, in the order of the file.
type Map[T any] []Entry[T]

// Entry is one key of a [Map] with its value.
type Entry[T any] struct {
	Key   *Node
	Value T
}

func (Map[T]) isMap() {}

var (
	mapType   = reflect.TypeFor[interface{ isMap() }]()
	nodeType  = reflect.TypeFor[*Node]()
	whereType = reflect.TypeFor[Where]()
)

// element returns the type of the values of a Map, slice or array.
func element(t reflect.Type) reflect.Type {
	if t.Implements(mapType) {
		return t.Elem().Field(1).Type
	}
	return t.Elem()
}

func pointee(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer && t != nodeType {
		return t.Elem()
	}
	return t
}

// kindFor returns the kind of node that a type is read from, but for short forms.
func kindFor(t reflect.Type) Kind {
	switch t = pointee(t); {
	case t.Kind() == reflect.Struct || t.Implements(mapType):
		return Mapping
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		return List
	}
	return Scalar
}

// field is a struct's field with what its tags say.
type field struct {
	index                   []int
	Type                    reflect.Type
	key, doc, group         string
	required, short, angles bool
	defines                 bool
	least, most             float64
	above                   bool // least itself is not allowed
	choices                 []string
	lengths                 []int
}

// plain stands for the tags of a value that is in no field.
var plain = field{least: math.Inf(-1), most: math.Inf(1)}

type structure struct {
	fields []field
	keys   []string
	wheres [][]int
}

var structures sync.Map

func structureOf(t reflect.Type) *structure {
	known, ok := structures.Load(t)
	if !ok {
		s := &structure{}
		s.collect(t, nil)
		known, _ = structures.LoadOrStore(t, s)
	}
	return known.(*structure)
}

func (s *structure) collect(t reflect.Type, path []int) {
	for from := range t.Fields() {
		index := slices.Concat(path, from.Index)
		switch {
		case from.Type == whereType:
			s.wheres = append(s.wheres, index)
		case from.Anonymous:
			s.collect(from.Type, index)
		default:
			f := readTags(from.Tag)
			f.index, f.Type = index, from.Type
			if s.fields = append(s.fields, f); f.key != "" {
				s.keys = append(s.keys, f.key)
			}
		}
	}
}

func readTags(tag reflect.StructTag) field {
	f, parts := plain, strings.Split(tag.Get("key"), ",")
	f.key, f.doc, f.group, f.choices = parts[0], tag.Get("doc"), tag.Get("either"), strings.Fields(tag.Get("enum"))
	f.required, f.short, f.angles = slices.Contains(parts[1:], "required"), slices.Contains(parts[1:], "short"), slices.Contains(parts[1:], "angle")
	f.defines = slices.Contains(parts[1:], "defines")
	for name, bound := range map[string]*float64{"min": &f.least, "above": &f.least, "max": &f.most} {
		if x, err := strconv.ParseFloat(tag.Get(name), 64); err == nil {
			*bound, f.above = x, f.above || name == "above"
		}
	}
	for text := range strings.FieldsSeq(tag.Get("len")) {
		length, _ := strconv.Atoi(text)
		f.lengths = append(f.lengths, length)
	}
	return f
}

func (s *structure) find(key string) *field {
	if i := slices.IndexFunc(s.fields, func(f field) bool { return f.key == key }); i >= 0 && key != "" {
		return &s.fields[i]
	}
	return nil
}

// shortFor returns the field that a node of this kind stands for, or nil.
func (s *structure) shortFor(kind Kind) *field {
	if i := slices.IndexFunc(s.fields, func(f field) bool { return f.short && kindFor(f.Type) == kind }); i >= 0 {
		return &s.fields[i]
	}
	return nil
}
