package pyexpr

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

func (m *Machine) str(v Value) string {
	if s, ok := v.(string); ok {
		m.spendBytes(len(s))
		return s
	}
	return m.repr(v)
}

func (m *Machine) repr(v Value) (text string) {
	m.enter()
	defer m.leave()
	switch v := v.(type) {
	case nil:
		text = "None"
	case bool:
		if text = "False"; v {
			text = "True"
		}
	case *big.Int:
		text = v.String()
	case float64:
		text = formatFloat(v)
	case string:
		m.spend(len(v))
		text = quote(v)
	case *List:
		text = "[" + m.joinReprs(v.Items, nil) + "]"
	case Tuple:
		if text = m.joinReprs(v, nil); len(v) == 1 {
			text += ","
		}
		text = "(" + text + ")"
	case *Dict:
		switch {
		case !v.isSet:
			text = "{" + m.joinReprs(v.keys, v.values) + "}"
		case len(v.keys) > 0:
			text = "{" + m.joinReprs(v.keys, nil) + "}"
		default:
			text = "set()"
		}
	case *Func:
		if text = "<built-in function " + v.name + ">"; v.isType {
			text = "<class '" + v.name + "'>"
		}
	default:
		text = "<" + typeName(v) + ">"
	}
	m.spend(2 + len(text)/4)
	return text
}

func (m *Machine) joinReprs(items, values []Value) string {
	parts := make([]string, len(items))
	for i, item := range items {
		if parts[i] = m.repr(item); values != nil {
			parts[i] += ": " + m.repr(values[i])
		}
	}
	return strings.Join(parts, ", ")
}

// formatFloat gives the shortest digits that read back, laid out as Python does.
func formatFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case x != 0 && (size < 1e-4 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func quote(s string) string {
	mark := '\''
	if strings.Contains(s, "'") && !strings.Contains(s, `"`) {
		mark = '"'
	}
	text := []byte{byte(mark)}
	for _, r := range s {
		switch {
		case r == mark || r == '\\':
			text = append(text, '\\', byte(r))
		case strconv.IsPrint(r):
			text = append(text, string(r)...)
		case r < 0x100 && r != '\n' && r != '\r' && r != '\t':
			text = fmt.Appendf(text, `\x%02x`, r)
		default:
			text = append(text, strings.Trim(strconv.QuoteRuneToASCII(r), "'")...)
		}
	}
	return string(append(text, byte(mark)))
}
