package pyexpr

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken    tokenKind = iota
	symbolToken           // an operator, a bracket or a keyword
	nameToken
	literalToken
)

type token struct {
	kind  tokenKind
	text  string
	value Value
}

var keywords = []string{
	"False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
	"elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal",
	"not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
}

// IsName reports whether an expression could use text as the name of a variable.
func IsName(text string) bool {
	return text != "" && nameLength(text) == len(text) && !slices.Contains(keywords, text)
}

func nameLength(text string) int {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return i
		}
	}
	return len(text)
}

func tokenize(source string) []token {
	var tokens []token
	for {
		source = strings.TrimLeftFunc(source, unicode.IsSpace)
		if source == "" {
			return append(tokens, token{})
		}
		if source[0] == '#' {
			_, source, _ = strings.Cut(source, "\n")
			continue
		}
		t := nextToken(source)
		tokens, source = append(tokens, t), source[len(t.text):]
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func nextToken(source string) token {
	name := source[:nameLength(source)]
	rest := source[len(name):]
	switch quoted := rest != "" && (rest[0] == '\'' || rest[0] == '"'); {
	case quoted && strings.EqualFold(name, "f"):
		fail("f-strings are not supported; use %% or format")
	case quoted && (name == "" || strings.EqualFold(name, "r") || strings.EqualFold(name, "u")):
		value, length := scanString(rest, strings.EqualFold(name, "r"))
		return token{literalToken, source[:len(name)+length], value}
	case name == "True" || name == "False":
		return token{literalToken, name, name == "True"}
	case name == "None":
		return token{literalToken, name, nil}
	case strings.HasPrefix(name, "__"):
		fail("names that start with two underscores, such as %.40s, are not allowed", name)
	case slices.Contains(keywords, name):
		return token{kind: symbolToken, text: name}
	case name != "":
		return token{kind: nameToken, text: name}
	case isDigit(source[0]) || len(source) > 1 && source[0] == '.' && isDigit(source[1]):
		return scanNumber(source)
	}
	for _, pair := range []string{"**", "//", "<<", ">>", "<=", ">=", "==", "!="} {
		if strings.HasPrefix(source, pair) {
			return token{kind: symbolToken, text: pair}
		}
	}
	_, size := utf8.DecodeRuneInString(source)
	return token{kind: symbolToken, text: source[:size]}
}

var numberPattern = regexp.MustCompile(`^(?:0[xXoObB]\w+|[\d_]*\.?[\d_]*(?:[eE][+-]?\d[\d_]*)?)`)

func scanNumber(source string) token {
	text := numberPattern.FindString(source)
	if len(text) > 2 && strings.ContainsRune("xXoObB", rune(text[1])) || !strings.ContainsAny(text, ".eE") {
		if i, ok := ParseInt(text, 0); ok {
			return token{literalToken, text, i}
		}
	} else if x, ok := ParseFloat(text); ok {
		return token{literalToken, text, x}
	}
	fail("%.40q is not a valid number", text)
	return token{}
}

// ParseInt is Python's int for a string. Base 0 reads a prefix such as 0x.
func ParseInt(text string, base int) (*big.Int, bool) {
	text = strings.TrimSpace(text)
	digits := strings.TrimLeft(text, "+-")
	sign := text[:len(text)-len(digits)]
	if len(digits) > 2 && digits[0] == '0' {
		if named := map[byte]int{'b': 2, 'o': 8, 'x': 16}[digits[1]|0x20]; named != 0 && (base == 0 || base == named) {
			base, digits = named, strings.TrimPrefix(digits[2:], "_")
		}
	}
	if base == 0 {
		if base = 10; strings.HasPrefix(digits, "0") && strings.Trim(digits, "0_") != "" {
			return nil, false
		}
	}
	if base < 2 || base > 36 || len(digits) > maxIntBits || strings.ContainsAny(digits, "+-") ||
		strings.Contains(digits, "_") && slices.Contains(strings.Split(digits, "_"), "") {
		return nil, false
	}
	i, ok := new(big.Int).SetString(sign+strings.ReplaceAll(digits, "_", ""), base)
	return i, ok && i.BitLen() <= maxIntBits
}

// ParseFloat is Python's float for a string.
func ParseFloat(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if strings.EqualFold(text, "-nan") || strings.EqualFold(text, "+nan") {
		text = text[1:]
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, (err == nil || x != 0) && !strings.ContainsAny(text, "xX") // too large is infinite
}

// scanString reads a string from its opening quote on.
func scanString(source string, raw bool) (value string, length int) {
	quote := source[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(source, triple) {
		quote = triple
	}
	var text strings.Builder
	rest := source[len(quote):]
	for !strings.HasPrefix(rest, quote) {
		switch {
		case rest == "" || rest == `\`:
			fail("a string lacks its closing %s", quote)
		case rest[0] != '\\':
			text.WriteByte(rest[0])
			rest = rest[1:]
		case raw || !strings.ContainsRune(`\'"abfnrtvxuU01234567`, rune(rest[1])):
			text.WriteString(rest[:2])
			rest = rest[2:]
		default:
			var r rune
			r, rest = scanEscape(rest)
			text.WriteRune(r)
		}
	}
	return text.String(), len(source) - len(rest) + len(quote)
}

func scanEscape(source string) (r rune, rest string) {
	digits := source[1:min(4, len(source))]
	if n := len(digits) - len(strings.TrimLeft(digits, "01234567")); n > 0 {
		code, _ := strconv.ParseInt(digits[:n], 8, 32)
		return rune(code), source[1+n:]
	}
	r, _, rest, err := strconv.UnquoteChar(source, source[1])
	if err != nil {
		fail("the escape at %.10q is not valid", source)
	}
	return r, rest
}
