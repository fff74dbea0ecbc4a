package urdf

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Why text could not be read as numbers. Each completes a sentence about the text.
var (
	errNotNumber = errors.New("is not a number")
	errNaN       = errors.New("is NaN, not a number")
	errAmbiguous = errors.New("has a comma that may be a decimal comma or may separate thousands")
	errXacro     = errors.New("is a xacro expression that was never expanded")
)

// parseNumbers reads a list of count numbers, or of any length if count is 0.
// Infinities pass. commas reports that a decimal comma was read. Where a comma
// has two readings, as in 1,500, commaIsDecimal is asked.
func parseNumbers(text string, count int, commaIsDecimal func() bool) (values []float64, commas bool, err error) {
	if isExpression(text) {
		return nil, false, errXacro
	}
	fields := splitNumbers(text, count)
	if count > 1 && len(fields) != count {
		return nil, false, fmt.Errorf("should be %d numbers, not %d", count, len(fields))
	}
	if count == 1 && len(fields) != 1 {
		return nil, false, errNotNumber
	}
	values = make([]float64, len(fields))
	for i, field := range fields {
		if strings.Contains(field, ",") {
			var decimal bool
			if field, decimal, err = resolveCommas(field, commaIsDecimal); err != nil {
				return nil, false, err
			}
			commas = commas || decimal
		}
		if values[i], err = parseNumber(field); errors.Is(err, errNotNumber) && len(fields) > 1 {
			return nil, false, fmt.Errorf("holds %s, which %w", quote(fields[i]), err)
		} else if err != nil {
			return nil, false, err
		}
	}
	return values, commas, nil
}

func isExpression(text string) bool {
	return strings.Contains(text, "${") || strings.Contains(text, "$(")
}

// splitNumbers cuts a list at white space, or else at commas or semicolons.
func splitNumbers(text string, count int) []string {
	blank := func(r rune) bool { return unicode.IsSpace(r) || r == '\u200B' || r == '\uFEFF' }
	text = strings.TrimFunc(text, blank)
	if n := len(text); n > 2 && (text[0] == '[' && text[n-1] == ']' || text[0] == '(' && text[n-1] == ')') {
		text = text[1 : n-1]
	}
	if count != 1 && !strings.Contains(text, ";") {
		// Two commas that leave single words between them cannot be decimal commas.
		if items := strings.Split(text, ","); len(items) > 2 {
			if words := strings.FieldsFunc(strings.Join(items, " "), blank); len(words) == len(items) {
				return words
			}
		}
	}
	fields := strings.FieldsFunc(text, func(r rune) bool { return blank(r) || r == ';' })
	for i := range fields {
		fields[i] = strings.TrimSuffix(fields[i], ",")
	}
	return fields
}

// resolveCommas rewrites 0,5 or 1.234,5 or 1,234.5 with a decimal point alone.
func resolveCommas(field string, commaIsDecimal func() bool) (plain string, decimal bool, err error) {
	last := strings.LastIndexAny(field, ",.")
	whole, fraction := field[:last], field[last+1:]
	switch {
	case field[last] == '.' && inThousands(whole, ","):
		return strings.ReplaceAll(field, ",", ""), false, nil
	case field[last] == '.':
		return "", false, errNotNumber
	case inThousands(field, ",") && strings.Contains(whole, ","):
		return strings.ReplaceAll(field, ",", ""), false, nil
	case inThousands(field, ",") && !commaIsDecimal():
		return "", false, errAmbiguous
	case inThousands(whole, "."):
		whole = strings.ReplaceAll(whole, ".", "")
	}
	return whole + "." + fraction, true, nil
}

// inThousands reports whether s is digits in groups of three, such as 12,345.
func inThousands(s, separator string) bool {
	groups := strings.Split(strings.TrimLeft(s, "+-−"), separator)
	for i, group := range groups {
		leading := i == 0 && len(group) >= 1 && len(group) <= 3 && group[0] != '0'
		if strings.Trim(group, "0123456789") != "" || !leading && (i == 0 || len(group) != 3) {
			return false
		}
	}
	return len(groups) > 1
}

// parseNumber reads one number with a decimal point. It also takes a
// typographic minus sign, Fortran's 1d-3 and C's 0.5f.
func parseNumber(field string) (float64, error) {
	x, err := strconv.ParseFloat(field, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		plain := strings.Map(func(r rune) rune {
			switch r {
			case '−', '–':
				return '-'
			case 'd', 'D':
				return 'e'
			}
			return r
		}, field)
		if x, err = strconv.ParseFloat(plain, 64); errors.Is(err, strconv.ErrSyntax) {
			x, err = strconv.ParseFloat(strings.TrimSuffix(plain, "f"), 64)
		}
	}
	switch {
	case math.IsNaN(x), err != nil && strings.HasPrefix(strings.ToLower(strings.TrimLeft(field, "+-")), "nan"):
		return 0, errNaN
	case errors.Is(err, strconv.ErrSyntax), strings.ContainsAny(field, "xX_"):
		return 0, errNotNumber
	}
	return x, nil
}

// formatNumbers writes numbers with the fewest digits that read back exactly.
func formatNumbers(values ...float64) string {
	words := make([]string, len(values))
	for i, x := range values {
		words[i] = strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strings.ReplaceAll(strings.ReplaceAll(strings.Join(words, " "), "+Inf", "inf"), "Inf", "inf")
}

func finite(values ...float64) bool {
	for _, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return false
		}
	}
	return true
}
