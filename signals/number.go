package signals

import (
	"fmt"
	"strconv"
	"strings"
)

// notation is how a number was written.
type notation struct {
	mark     byte // the decimal mark, '.' or ','; 0 if there is none
	doubtful bool // the mark could also separate thousands, as in 1,234
}

// parseCell reads a number with a decimal point or comma, and perhaps with its
// thousands set apart. A lone point or comma is taken as the decimal mark.
func parseCell(cell string) (x float64, n notation, ok bool) {
	if strings.ContainsAny(cell, "_xX") { // Go's own ways to write a number
		return 0, n, false
	}
	if strings.Contains(cell, "−") {
		cell = strings.ReplaceAll(cell, "−", "-")
	}
	whole, fraction := cell, ""
	if at := strings.LastIndexAny(cell, ".,"); at >= 0 && strings.IndexByte(cell, cell[at]) == at {
		whole, fraction, n.mark = cell[:at], cell[at+1:], cell[at]
	}
	digits := strings.TrimLeft(whole, "+-")
	n.doubtful = n.mark != 0 && isGroup(fraction) && isLeadingGroup(digits)
	if x, err := strconv.ParseFloat(cell, 64); err == nil {
		return x, n, true
	}
	if n.mark == ',' && fraction == "" {
		return 0, n, false
	}
	plain := whole[:len(whole)-len(digits)] + ungrouped(digits)
	if n.mark != 0 {
		plain += "." + fraction
	}
	x, err := strconv.ParseFloat(plain, 64)
	return x, n, err == nil
}

// ungrouped turns 1 234 567 and its like into 1234567, and leaves all else alone.
func ungrouped(digits string) string {
	for _, separator := range []string{".", ",", " ", "'", "’", "\u00a0", "\u202f"} {
		if !strings.Contains(digits, separator) {
			continue
		}
		groups := strings.Split(digits, separator)
		for i, group := range groups {
			if i == 0 && !isLeadingGroup(group) || i > 0 && !isGroup(group) {
				return digits
			}
		}
		return strings.Join(groups, "")
	}
	return digits
}

func isDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

func isGroup(s string) bool { return len(s) == 3 && isDigits(s) }

func isLeadingGroup(s string) bool { return len(s) >= 1 && len(s) <= 3 && s[0] != '0' && isDigits(s) }

// markUse is the first number of a file with one decimal mark.
type markUse struct {
	cell    string
	line    int
	certain bool // some number shows that the mark does not separate thousands
}

// decimalMarks follows the notation through a file.
type decimalMarks struct{ point, comma markUse }

func (d *decimalMarks) note(n notation, cell string, line int) {
	if n.mark == 0 {
		return
	}
	use := &d.point
	if n.mark == ',' {
		use = &d.comma
	}
	if use.line == 0 {
		use.cell, use.line = cell, line
	}
	use.certain = use.certain || !n.doubtful
}

// doubt returns why the numbers cannot be trusted, if so, and the line.
func (d *decimalMarks) doubt(delimiter rune) (line int, cause string) {
	usual, other := d.point, d.comma
	if delimiter == ';' {
		usual, other = other, usual
	}
	switch {
	case usual.line > 0 && other.line > 0:
		return other.line, fmt.Sprintf("%q and %q in line %d differ in their decimal mark; use one mark throughout, and no thousands separator",
			other.cell, usual.cell, usual.line)
	case other.line > 0 && !other.certain:
		return other.line, fmt.Sprintf("%q may have a decimal mark or a thousands separator; write it with another count of decimals, or without the separator", other.cell)
	}
	return 0, ""
}
