package modelica

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

// A value is what stands right of "=" in a record: a literal, an array or a record.
type value interface {
	// format writes the value. Lines after the first start with indent.
	format(indent string) string
}

type literal string // Modelica source text

type array []value

type record struct {
	class  string
	fields []field
	// modifies writes the record as origin(xyz = ...) in place of a call of its
	// constructor, which lets a model change one of its fields again.
	modifies bool
}

type field struct {
	name  string
	value value
}

const lineWidth = 100

func (l literal) format(string) string { return string(l) }

func (a array) format(indent string) string {
	items := make([]string, len(a))
	for i, item := range a {
		items[i] = item.format(indent + "  ")
	}
	return enclose("{", items, "}", indent)
}

func (r record) format(indent string) string {
	items := make([]string, len(r.fields))
	for i, f := range r.fields {
		if inner, ok := f.value.(record); ok && r.modifies {
			items[i] = record{f.name, inner.fields, true}.format(indent + "  ")
		} else {
			items[i] = f.name + " = " + f.value.format(indent+"  ")
		}
	}
	return enclose(r.class+"(", items, ")", indent)
}

// enclose puts items on one line if they fit, and else each on its own.
func enclose(opening string, items []string, closing, indent string) string {
	line := opening + strings.Join(items, ", ") + closing
	if len(indent)+len(line) <= lineWidth && !strings.Contains(line, "\n") {
		return line
	}
	separator := "\n" + indent + "  "
	return opening + separator + strings.Join(items, ","+separator) + closing
}

// get returns the value of a field, or nil.
func (r record) get(name string) value {
	for _, f := range r.fields {
		if f.name == name {
			return f.value
		}
	}
	return nil
}

func number(x float64) literal {
	const inf = 1e60 // Modelica.Constants.inf of the Modelica Standard Library 4.0
	switch {
	case x >= inf:
		return "Modelica.Constants.inf"
	case x <= -inf:
		return "-Modelica.Constants.inf"
	case math.Abs(x) < 1e-300: // compilers refuse what underflows
		return "0.0"
	}
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return literal(text)
}

func integer(i int) literal { return literal(strconv.Itoa(i)) }

func boolean(b bool) literal { return literal(strconv.FormatBool(b)) }

func numbers(xs ...float64) array { return arrayOf(xs, number) }

func integers(is ...int) array { return arrayOf(is, integer) }

func arrayOf[T any, V value](items []T, convert func(T) V) array {
	a := make(array, len(items))
	for i, item := range items {
		a[i] = convert(item)
	}
	return a
}

// The characters that a Modelica string writes with a backslash, and their letters.
const (
	escaped       = "\"\\\a\b\f\n\r\t\v"
	escapeLetters = `"\abfnrtv`
)

// quote writes any text as a string. Modelica has no escape for other control
// characters, or for those that reorder a line, so they become U+FFFD.
func quote(text string) literal {
	var quoted strings.Builder
	for _, r := range text {
		if i := strings.IndexRune(escaped, r); i >= 0 {
			quoted.WriteString(`\` + escapeLetters[i:i+1])
		} else if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			quoted.WriteRune(unicode.ReplacementChar)
		} else {
			quoted.WriteRune(r)
		}
	}
	return literal(`"` + quoted.String() + `"`)
}
