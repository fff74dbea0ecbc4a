package pyexpr

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// spec is how one value is to be formatted.
type spec struct {
	fill             rune
	align, verb      byte
	sign, grouping   string
	alternate        bool
	width, precision int // a negative precision is none
}

var (
	// (key), flags, width, .precision, verb
	percentPattern = regexp.MustCompile(`^(\([^)]*\))?([-+ #0]*)(\*|\d{0,6})(\.\*|\.\d{0,4})?[hlL]?([sradiuoxXeEfFgGc%])`)
	// fill, align, sign, #, 0, width, grouping, .precision, verb
	specPattern = regexp.MustCompile(`^(?:(.)?([<>=^]))?([-+ ]?)(#?)(0?)(\d{0,6})([,_]?)(?:\.(\d{1,4}))?([sbdoxXeEfFgG%]?)$`)
	// argument, the attributes and items of it, !conversion, :spec
	fieldPattern = regexp.MustCompile(`^\{(\w*)((?:\.\w+|\[[^\]]+\])*)(?:!([rs]))?(?::((?:[^{}]|\{\w*\})*))?\}`)
	stepPattern  = regexp.MustCompile(`\.(\w+)|\[([^\]]+)\]`)
)

func atoi(digits string, fallback int) int {
	if n, err := strconv.Atoi(digits); err == nil {
		return n
	}
	return fallback
}

// percentFormat returns format % values.
func (m *Machine) percentFormat(format string, values Value) string {
	args, isTuple := values.(Tuple)
	if !isTuple {
		args = Tuple{values}
	}
	next := func() Value {
		if len(args) == 0 {
			fail("the format has more fields than there are values")
		}
		v := args[0]
		args = args[1:]
		return v
	}
	m.spend(4 * len(format))
	var text strings.Builder
	for {
		before, after, found := strings.Cut(format, "%")
		if text.WriteString(before); !found {
			break
		}
		field := percentPattern.FindStringSubmatch(after)
		if field == nil {
			fail("the format %.20q is not valid", "%"+after)
		}
		if format = after[len(field[0]):]; field[1] != "" {
			args = Tuple{m.index(values, field[1][1:len(field[1])-1])}
		}
		text.WriteString(m.percentField(field[2], field[3], field[4], field[5][0], next))
	}
	if kind := typeName(values); len(args) > 0 && kind != "dict" && kind != "list" {
		fail("the format has fewer fields than there are values")
	}
	return text.String()
}

func (m *Machine) percentField(flags, width, precision string, verb byte, next func() Value) string {
	if verb == '%' {
		return "%"
	}
	s := spec{fill: ' ', align: '>', verb: verb, width: atoi(width, 0), precision: -1, alternate: strings.Contains(flags, "#")}
	if width == "*" {
		s.width = toIndex(next())
	}
	if precision == ".*" {
		s.precision = min(max(toIndex(next()), 0), 9999)
	} else if precision != "" {
		s.precision = atoi(precision[1:], 0)
	}
	for _, sign := range []string{" ", "+"} {
		if strings.Contains(flags, sign) {
			s.sign = sign
		}
	}
	v := next()
	switch verb {
	case 's':
		v = m.str(v)
	case 'r', 'a':
		v, s.verb = m.repr(v), 's'
	case 'c':
		if s.verb = 's'; isNumber(v) {
			v = string(rune(toIndex(v)))
		}
	case 'd', 'i', 'u':
		if s.verb = 'd'; typeName(v) == "float" {
			v = floatToInt(v.(float64))
		}
	}
	if strings.Contains(flags, "-") || s.width < 0 {
		s.align, s.width = '<', max(s.width, -s.width)
	} else if strings.Contains(flags, "0") && s.verb != 's' {
		s.fill, s.align = '0', '='
	}
	return m.format(v, s)
}

// braceFormat returns format.format(...).
func (c *call) braceFormat(format string) string {
	count := 0
	return c.fillFields(format, &count)
}

// fillFields counts the fields that have no number of their own.
func (c *call) fillFields(format string, count *int) string {
	c.m.spend(4 * len(format))
	var text strings.Builder
	for format != "" {
		if !strings.ContainsAny(format[:1], "{}") {
			text.WriteByte(format[0])
			format = format[1:]
			continue
		}
		if len(format) > 1 && format[1] == format[0] {
			text.WriteByte(format[0])
			format = format[2:]
			continue
		}
		field := fieldPattern.FindStringSubmatch(format)
		if field == nil {
			fail("the format %.20q is not valid", format)
		}
		if format = format[len(field[0]):]; field[1] == "" {
			field[1] = strconv.Itoa(*count)
			*count++
		}
		v := c.fieldValue(field[1], field[2])
		if field[3] == "r" {
			v = c.m.repr(v)
		} else if field[3] == "s" || field[4] == "" {
			v = c.m.str(v)
		}
		text.WriteString(c.m.format(v, parseSpec(c.fillFields(field[4], count), v)))
	}
	return text.String()
}

func (c *call) fieldValue(name, steps string) Value {
	key := func(text string) Value {
		if n := atoi(text, -1); n >= 0 {
			return newInt(n)
		}
		return text
	}
	var v Value = Tuple(c.args)
	if !isNumber(key(name)) {
		v = (&call{m: c.m, keywords: c.keywords}).fill(&Dict{})
	}
	v = c.m.index(v, key(name))
	for _, step := range stepPattern.FindAllStringSubmatch(steps, -1) {
		if step[1] != "" {
			v = c.m.attribute(v, step[1])
		} else {
			v = c.m.index(v, key(step[2]))
		}
	}
	return v
}

func parseSpec(text string, v Value) spec {
	part := specPattern.FindStringSubmatch(text)
	if part == nil {
		fail("the format %.20q is not valid", text)
	}
	fill, align, verb := " ", "<", "s"
	if part[5] != "" {
		fill = "0"
	}
	if isNumber(v) {
		if align, verb = ">", "d"; part[5] != "" {
			align = "="
		}
		if typeName(v) == "float" {
			verb = "v"
		}
	}
	return spec{
		fill: []rune(cmp.Or(part[1], fill))[0], align: cmp.Or(part[2], align)[0], verb: cmp.Or(part[9], verb)[0],
		sign: strings.Trim(part[3], "-"), grouping: part[7], alternate: part[4] != "",
		width: atoi(part[6], 0), precision: atoi(part[8], -1),
	}
}

func (m *Machine) format(v Value, s spec) string {
	m.spend(8 + max(s.precision, 0))
	var negative bool
	var prefix, digits string
	switch s.verb {
	case 's':
		m.spend(len(toString(v)))
		runes := []rune(toString(v))
		if s.precision >= 0 {
			runes = runes[:min(len(runes), s.precision)]
		}
		return m.pad(s, "", string(runes))
	case 'd', 'b', 'o', 'x', 'X':
		negative, digits = toInt(v).Sign() < 0, fmt.Sprintf("%.*"+string(s.verb), max(s.precision, 1), new(big.Int).Abs(toInt(v)))
		if s.alternate && s.verb != 'd' {
			prefix = "0" + string(s.verb)
		}
	default:
		x := toFloat(v)
		negative, digits = math.Signbit(x) && !math.IsNaN(x), floatDigits(math.Abs(x), s)
	}
	m.spend(len(digits))
	if s.grouping != "" {
		for i := len(digits) - len(strings.TrimLeft(digits, "0123456789")) - 3; i > 0; i -= 3 {
			digits = digits[:i] + s.grouping + digits[i:]
		}
	}
	if negative {
		s.sign = "-"
	}
	return m.pad(s, s.sign+prefix, digits)
}

// floatDigits formats x ≥ 0. The verb v stands for none.
func floatDigits(x float64, s spec) (digits string) {
	precision := s.precision
	if precision < 0 {
		precision = 6
	}
	switch verb := s.verb | 0x20; {
	case math.IsNaN(x) || math.IsInf(x, 0) || verb == 'v' && s.precision < 0:
		digits = formatFloat(x)
	case s.verb == '%':
		digits = strconv.FormatFloat(100*x, 'f', precision, 64) + "%"
	case verb == 'e' || verb == 'f':
		digits = strconv.FormatFloat(x, verb, precision, 64)
	default: // g, or none with a precision: so many significant digits
		precision = max(precision, 1)
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', precision-1, 64), "e")
		power := atoi(exponent, 0)
		if exponent = "e" + exponent; power >= -4 && (power < precision-1 || power < precision && verb == 'g') {
			mantissa, exponent = strconv.FormatFloat(x, 'f', precision-1-power, 64), ""
		}
		if strings.Contains(mantissa, ".") && !s.alternate {
			mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
		}
		if digits = mantissa + exponent; verb == 'v' && !strings.ContainsAny(digits, ".e") {
			digits += ".0"
		}
	}
	if 'A' <= s.verb && s.verb <= 'Z' {
		return strings.ToUpper(digits)
	}
	return digits
}

// pad fills sign and body up to the width.
func (m *Machine) pad(s spec, sign, body string) string {
	missing := max(s.width-len(sign)-utf8.RuneCountInString(body), 0)
	m.spend(missing / 2)
	fill := func(n int) string { return strings.Repeat(string(s.fill), n) }
	switch s.align {
	case '<':
		return sign + body + fill(missing)
	case '^':
		return fill(missing/2) + sign + body + fill(missing-missing/2)
	case '=':
		return sign + fill(missing) + body
	}
	return fill(missing) + sign + body
}
