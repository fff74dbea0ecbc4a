package yamlfile

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// MostProblems is how many mistakes of one file are worth listing.
const MostProblems = 50

// Decode reads a node into what into points at, and returns all its mistakes.
//
// It knows float64, int, bool, strings, arrays, slices, [Map], pointers (nil if
// the key is left out), *Node (anything) and structs, with embedded ones inlined.
// A field's tags also hold for the values in its lists and maps:
//
//	key:"name,required"  its key, which may not be left out
//	key:"name,short"     a single value or a list in place of the struct means this field
//	key:"name,angle"     a number may have one of the units of [Number]
//	key:"name,defines"   the map's entries define things, so [Set] makes only whole ones
//	either:"group"       at most one key of a group may be given
//	enum:"a b"           the allowed texts
//	min, above, max      the range of a number
//	len:"2 3"            the allowed lengths of a slice
//	doc                  the description in the schema
func Decode(n *Node, into any) urdf.Problems {
	var d decoder
	d.decode(n, reflect.ValueOf(into).Elem(), &plain)
	return d.problems
}

type decoder struct {
	path     []string
	problems urdf.Problems
}

func (d *decoder) fail(n *Node, format string, args ...any) {
	if len(d.problems) < MostProblems {
		problem := n.Problem(format, args...)
		problem.Element = strings.Join(d.path, ".")
		d.problems = append(d.problems, problem)
	}
}

func (d *decoder) decodeAt(step string, n *Node, v reflect.Value, f *field) {
	d.path = append(d.path, step)
	d.decode(n, v, f)
	d.path = d.path[:len(d.path)-1]
}

func (d *decoder) decode(n *Node, v reflect.Value, f *field) {
	switch t, want := v.Type(), kindFor(v.Type()); {
	case len(d.problems) == MostProblems:
	case t == nodeType:
		v.Set(reflect.ValueOf(n))
	case t.Kind() == reflect.Pointer:
		v.Set(reflect.New(t.Elem()))
		d.decode(n, v.Elem(), f)
	case t.Kind() == reflect.Struct:
		d.structure(n, v)
	case n.Kind != want && (n.Kind != Empty || want == Scalar):
		d.wrongKind(n, want)
	case want == Mapping:
		v.Set(reflect.MakeSlice(t, len(n.Keys), len(n.Keys)))
		for i, key := range n.Keys {
			v.Index(i).Field(0).Set(reflect.ValueOf(key))
			d.decodeAt(key.Text, n.Values[i], v.Index(i).Field(1), f)
		}
	case want == List:
		d.list(n, v, f)
	default:
		if err := setScalar(v, n.Text, f); err != nil {
			d.fail(n, "%v", err)
		}
	}
}

func (d *decoder) wrongKind(n *Node, want Kind) {
	if n.Kind == Scalar {
		d.fail(n, "%.80q must be %s", n.Text, [...]string{List: "a list, in [ ]", Mapping: "a mapping of keys to values, each with a space after its colon"}[want])
	} else {
		d.fail(n, "this is %s, and must be %s", n.Kind, want)
	}
}

func (d *decoder) list(n *Node, v reflect.Value, f *field) {
	lengths := f.lengths
	if v.Kind() == reflect.Array {
		lengths = []int{v.Len()}
	} else {
		v.Set(reflect.MakeSlice(v.Type(), len(n.Values), len(n.Values)))
	}
	if lengths != nil && !slices.Contains(lengths, len(n.Values)) {
		d.fail(n, "the list has %d values, and needs %s", len(n.Values), strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", " or "))
		return
	}
	for i, item := range n.Values {
		d.decodeAt(strconv.Itoa(i), item, v.Index(i), f)
	}
}

func (d *decoder) structure(n *Node, v reflect.Value) {
	s := structureOf(v.Type())
	for _, index := range s.wheres {
		v.FieldByIndex(index).Set(reflect.ValueOf(Where{n}))
	}
	var given []*field
	if short := s.shortFor(n.Kind); short != nil {
		given = append(given, short)
		d.decode(n, v.FieldByIndex(short.index), short)
	} else if n.Kind == Scalar || n.Kind == List {
		d.wrongKind(n, Mapping)
		return
	}
	for i, key := range n.Keys {
		f := s.find(key.Text)
		if f == nil {
			meant, _ := suggest.Nearest(key.Text, s.keys)
			if f = s.find(meant); f != nil {
				given = append(given, f) // so that it is not also missed
			}
			d.fail(key, "%v", unknownKey(key.Text, s.keys))
			continue
		}
		if rival := slices.IndexFunc(given, func(g *field) bool { return g != f && g.group == f.group }); rival >= 0 && f.group != "" {
			d.fail(key, "give %q or %q, not both", given[rival].key, f.key)
		}
		given = append(given, f)
		d.decodeAt(f.key, n.Values[i], v.FieldByIndex(f.index), f)
	}
	for i := range s.fields {
		if f := &s.fields[i]; f.required && !slices.Contains(given, f) {
			d.fail(n, "the key %q is missing", f.key)
		}
	}
}

func unknownKey(key string, keys []string) error {
	hint := suggest.Hint(key, keys)
	if hint == "" {
		hint = "; the keys here are " + strings.Join(keys, ", ")
	}
	return fmt.Errorf("unknown key %.80q%s", key, hint)
}

func setScalar(v reflect.Value, text string, f *field) error {
	switch v.Kind() {
	case reflect.String:
		if v.SetString(text); len(f.choices) > 0 && !slices.Contains(f.choices, text) {
			return fmt.Errorf("%.80q is not one of %s%s", text, strings.Join(f.choices, ", "), suggest.Hint(text, f.choices))
		}
	case reflect.Bool:
		i := slices.Index([]string{"false", "true", "no", "yes", "off", "on"}, strings.ToLower(text))
		if v.SetBool(i%2 == 1); i < 0 {
			return fmt.Errorf("%.80q is neither true nor false", text)
		}
	default:
		x, unit, err := Number(text)
		switch {
		case err != nil:
			return err
		case unit != "" && !f.angles:
			return fmt.Errorf("%.80q has a unit, but this is no angle", text)
		case x < f.least:
			return fmt.Errorf("%s is less than %v, the least that is allowed", text, f.least)
		case x == f.least && f.above:
			return fmt.Errorf("%s must be more than %v", text, f.least)
		case x > f.most:
			return fmt.Errorf("%s is more than %v, the most that is allowed", text, f.most)
		case v.Kind() == reflect.Float64:
			v.SetFloat(x * units[unit])
		case x != math.Trunc(x) || math.Abs(x) >= 1<<53:
			return fmt.Errorf("%s is not a whole number of at most 15 digits", text)
		default:
			v.SetInt(int64(x))
		}
	}
	return nil
}

// units gives each in rad, rad/s or rad/s².
var units = map[string]float64{"": 1, "deg": math.Pi / 180, "deg/s": math.Pi / 180, "deg/s2": math.Pi / 180, "rpm": math.Pi / 30}

// Number reads a finite number as it is written, and the unit after it: none,
// deg, deg/s, deg/s2 or rpm.
func Number(text string) (x float64, unit string, err error) {
	digits := strings.ReplaceAll(text, "−", "-")
	if at := strings.IndexAny(digits, "dr"); at > 0 && units[digits[at:]] != 0 {
		digits, unit = digits[:at], digits[at:]
	}
	x, err = strconv.ParseFloat(strings.TrimSpace(digits), 64)
	switch {
	case err == nil && math.Abs(x) <= math.MaxFloat64:
		return x, unit, nil
	case strings.Contains(text, ","):
		return 0, "", fmt.Errorf("%.80q is not a number; write a decimal point, and lists in [ ]", text)
	}
	return 0, "", fmt.Errorf("%.80q is not a finite number; values are in SI units, and only angles may have deg, deg/s, deg/s2 or rpm", text)
}
