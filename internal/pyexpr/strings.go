package pyexpr

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// stringMethod returns s.name, or nil.
func (m *Machine) stringMethod(s, name string) func(*call) Value {
	method := stringTest(s, name)
	if method == nil {
		method = stringChange(s, name)
	}
	if method == nil {
		method = stringSearch(s, name)
	}
	if method == nil {
		return nil
	}
	return func(c *call) Value {
		m.spend(len(s))
		for _, arg := range c.args {
			text, _ := arg.(string)
			m.spendTimes(len(text), 1+len(s)/8)
		}
		return method(c)
	}
}

func stringTest(s, name string) func(*call) Value {
	all := func(is func(rune) bool) bool {
		return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !is(r) })
	}
	var test func() bool
	switch name {
	case "isdigit", "isdecimal":
		test = func() bool { return all(unicode.IsDigit) }
	case "isnumeric":
		test = func() bool { return all(unicode.IsNumber) }
	case "isalpha":
		test = func() bool { return all(unicode.IsLetter) }
	case "isalnum":
		test = func() bool { return all(func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) }) }
	case "isspace":
		test = func() bool { return all(unicode.IsSpace) }
	case "islower":
		test = func() bool { return s == strings.ToLower(s) && s != strings.ToUpper(s) }
	case "isupper":
		test = func() bool { return s != strings.ToLower(s) && s == strings.ToUpper(s) }
	case "isidentifier":
		test = func() bool { return s != "" && nameLength(s) == len(s) }
	default:
		return nil
	}
	return func(c *call) Value {
		c.bind(0)
		return test()
	}
}

func stringChange(s, name string) func(*call) Value {
	switch name {
	case "lower", "upper", "capitalize", "title", "swapcase":
		return func(c *call) Value {
			c.bind(0)
			return changeCase(s, name)
		}
	case "strip", "lstrip", "rstrip":
		return func(c *call) Value {
			chars, cut, text := c.bind(0, "chars")[0], unicode.IsSpace, s
			if given(chars) {
				cut = func(r rune) bool { return strings.ContainsRune(toString(chars), r) }
			}
			if name != "rstrip" {
				text = strings.TrimLeftFunc(text, cut)
			}
			if name != "lstrip" {
				text = strings.TrimRightFunc(text, cut)
			}
			return text
		}
	case "removeprefix":
		return func(c *call) Value { return strings.TrimPrefix(s, toString(c.one())) }
	case "removesuffix":
		return func(c *call) Value { return strings.TrimSuffix(s, toString(c.one())) }
	case "replace":
		return func(c *call) Value {
			args := c.bind(2, "old", "new", "count")
			c.m.spendTimes(len(toString(args[1])), 1+len(s)/8)
			return strings.Replace(s, toString(args[0]), toString(args[1]), toIndex(orElse(args[2], newInt(-1))))
		}
	case "zfill":
		return func(c *call) Value {
			split := min(len(s)-len(strings.TrimLeft(s, "+-")), 1)
			return c.m.pad(spec{fill: '0', align: '=', width: toIndex(c.one())}, s[:split], s[split:])
		}
	case "ljust", "rjust", "center":
		return func(c *call) Value {
			args := c.bind(1, "width", "fillchar")
			fill, _ := utf8.DecodeRuneInString(toString(orElse(args[1], " ")))
			layout, text := spec{fill: fill, align: map[byte]byte{'l': '<', 'r': '>', 'c': '^'}[name[0]], width: toIndex(args[0])}, s
			if n := utf8.RuneCountInString(s); name == "center" && n < layout.width && n%2 == 0 && layout.width%2 == 1 {
				text = string(fill) + s // unlike format, center then has the odd one on the left
			}
			return c.m.pad(layout, "", text)
		}
	case "join":
		return func(c *call) Value {
			var parts []string
			for _, item := range c.m.items(c.one()) {
				parts = append(parts, toString(item))
				c.m.spendBytes(len(s) + len(toString(item)))
			}
			return strings.Join(parts, s)
		}
	case "format":
		return func(c *call) Value { return c.braceFormat(s) }
	}
	return nil
}

func changeCase(s, name string) string {
	first, inWord := true, false
	return strings.Map(func(r rune) rune {
		upper := name == "upper" || name == "capitalize" && first || name == "title" && !inWord || name == "swapcase" && unicode.IsLower(r)
		first, inWord = false, unicode.IsLetter(r)
		if upper {
			return unicode.ToUpper(r)
		}
		return unicode.ToLower(r)
	}, s)
}

func stringSearch(s, name string) func(*call) Value {
	switch name {
	case "split", "rsplit":
		return func(c *call) Value {
			args := c.bind(0, "sep", "maxsplit")
			return split(s, args[0], toIndex(orElse(args[1], newInt(-1))), name == "rsplit")
		}
	case "splitlines":
		return func(*call) Value {
			lines := &List{}
			for line := range strings.Lines(s) {
				lines.Items = append(lines.Items, strings.TrimRight(line, "\r\n"))
			}
			return lines
		}
	case "partition", "rpartition":
		return func(c *call) Value {
			separator := toString(c.one())
			switch parts := split(s, separator, 1, name == "rpartition").Items; {
			case len(parts) == 2:
				return Tuple{parts[0], separator, parts[1]}
			case name == "partition":
				return Tuple{s, "", ""}
			}
			return Tuple{"", "", s}
		}
	case "startswith", "endswith", "count", "find", "rfind", "index", "rindex":
		return func(c *call) Value { return search(c, s, name) }
	}
	return nil
}

// search runs a method that looks at s[start:end].
func search(c *call, s, name string) Value {
	args := c.bind(1, "sub", "start", "end")
	start, runes := orElse(args[1], nil), []rune(s)
	window := string(pick(runes, &slice{start: start, stop: orElse(args[2], nil)}))
	switch name {
	case "startswith", "endswith":
		choices, isTuple := args[0].(Tuple)
		if !isTuple {
			choices = Tuple{args[0]}
		}
		c.m.spendTimes(len(choices), 1+len(s)/8)
		has := map[string]func(string, string) bool{"startswith": strings.HasPrefix, "endswith": strings.HasSuffix}[name]
		return slices.ContainsFunc(choices, func(choice Value) bool { return has(window, toString(choice)) })
	case "count":
		return newInt(strings.Count(window, toString(args[0])))
	}
	at := strings.Index(window, toString(args[0]))
	if name[0] == 'r' {
		at = strings.LastIndex(window, toString(args[0]))
	}
	if at >= 0 {
		return newInt(len(runes) - len(pick(runes, &slice{start: start})) + utf8.RuneCountInString(window[:at]))
	}
	if strings.HasSuffix(name, "index") {
		fail("%.40q is not in %.40q", args[0], s)
	}
	return newInt(-1)
}

func reverse(s string) string {
	runes := []rune(s)
	slices.Reverse(runes)
	return string(runes)
}

// split cuts at most so many times, or everywhere if that is negative. Without
// a separator it cuts at runs of white space.
func split(s string, separator Value, cuts int, fromRight bool) *List {
	if fromRight {
		if given(separator) {
			separator = reverse(toString(separator))
		}
		list := split(reverse(s), separator, cuts, false)
		for i, part := range list.Items {
			list.Items[i] = reverse(part.(string))
		}
		slices.Reverse(list.Items)
		return list
	}
	if separator == "" {
		fail("the separator is empty")
	}
	list := &List{}
	for ; ; cuts-- {
		var at, length int
		if given(separator) {
			at, length = strings.Index(s, toString(separator)), len(toString(separator))
		} else if s = strings.TrimLeftFunc(s, unicode.IsSpace); s == "" {
			return list
		} else {
			at = strings.IndexFunc(s, unicode.IsSpace)
		}
		if at < 0 || cuts == 0 {
			list.Items = append(list.Items, s)
			return list
		}
		list.Items, s = append(list.Items, s[:at]), s[at+length:]
	}
}
