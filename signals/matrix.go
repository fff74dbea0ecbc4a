package signals

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// Matrix is the data of a table, written in code or read by Load or Read. One
// that was read remembers its file and lines for error messages. Tables copy
// what they need of it.
type Matrix struct {
	Header []string    // names of the columns; nil if there are none
	Rows   [][]float64 // NaN in a CSV column that holds only remarks

	file, name string
	headerLine int
	lines      []int  // of each row, in a text file
	remarks    []bool // by column
}

// Column returns the index of the column that the header names so. Letter case,
// and a unit in brackets, count only where they tell two columns apart.
func (m *Matrix) Column(name string) (int, error) {
	names := make([]string, len(m.Header))
	for i, header := range m.Header {
		names[i], _ = splitUnit(header)
	}
	for _, candidates := range [][]string{m.Header, names} {
		switch found := matchName(name, candidates); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return 0, m.headerErrorf("columns %d and %d both match %q", found[0]+1, found[1]+1, name)
		}
	}
	if m.Header == nil {
		return 0, m.headerErrorf("there is no header, so no column is named %q", name)
	}
	return 0, m.headerErrorf("no column is named %q%s", name, suggest.Hint(name, names))
}

// matchName returns the candidates that equal name, or failing that, those that
// do so in another letter case.
func matchName(name string, candidates []string) (found []int) {
	for _, equal := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for i, candidate := range candidates {
			if equal(candidate, name) {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// splitUnit takes apart "elbow [deg]" and "elbow (deg)".
func splitUnit(header string) (name, unit string) {
	open := strings.LastIndexAny(header, "[(")
	if open <= 0 || !strings.HasSuffix(header, "]") && !strings.HasSuffix(header, ")") {
		return header, ""
	}
	return strings.TrimSpace(header[:open]), strings.TrimSpace(header[open+1 : len(header)-1])
}

// title names the matrix within a sentence.
func (m *Matrix) title() string {
	switch {
	case m.file == "":
		return "the table"
	case m.name == "":
		return "the table in " + m.file
	}
	return fmt.Sprintf("the table %q in %s", m.name, m.file)
}

func (m *Matrix) headerErrorf(format string, args ...any) error {
	return m.errorAt(m.headerLine, fmt.Sprintf(format, args...))
}

func (m *Matrix) rowErrorf(row int, format string, args ...any) error {
	if len(m.lines) == len(m.Rows) {
		return m.errorAt(m.lines[row], fmt.Sprintf(format, args...))
	}
	return m.errorAt(0, fmt.Sprintf("row %d: ", row+1)+fmt.Sprintf(format, args...))
}

// errorAt formats `file:line: table "name": cause`, without what is unknown.
func (m *Matrix) errorAt(line int, cause string) error {
	if m.name != "" {
		cause = fmt.Sprintf("table %q: %s", m.name, cause)
	}
	switch {
	case line > 0:
		return fmt.Errorf("%s:%d: %s", cmp.Or(m.file, "table"), line, cause)
	case m.file != "":
		return fmt.Errorf("%s: %s", m.file, cause)
	}
	return errors.New(cause)
}

func (m *Matrix) holdsRemarks(column int) bool { return column < len(m.remarks) && m.remarks[column] }

// column copies a column, from the given row down.
func (m *Matrix) column(index, firstRow int) ([]float64, error) {
	if len(m.Rows) <= firstRow {
		return nil, m.headerErrorf("the table has no rows of values")
	}
	width := len(m.Rows[0])
	if index < 0 || index >= width {
		return nil, m.headerErrorf("the table has %d columns, so there is no column %d (index %d)", width, index+1, index)
	}
	if m.holdsRemarks(index) {
		return nil, m.headerErrorf("column %d holds no numbers", index+1)
	}
	values := make([]float64, 0, len(m.Rows))
	for i := firstRow; i < len(m.Rows); i++ {
		row := m.Rows[i]
		if len(row) != width {
			return nil, m.rowErrorf(i, "%d values, but the first row has %d", len(row), width)
		}
		if !finite(row[index]) {
			return nil, m.rowErrorf(i, "column %d is %g, not a finite number", index+1, row[index])
		}
		values = append(values, row[index])
	}
	return values, nil
}

// gridColumn is column, for one that must increase.
func (m *Matrix) gridColumn(index, firstRow int) ([]float64, error) {
	points, err := m.column(index, firstRow)
	if i := notIncreasing(points); i > 0 {
		return nil, m.rowErrorf(firstRow+i, "column %d must increase from row to row, but %g follows %g", index+1, points[i], points[i-1])
	}
	return points, err
}

// gridRow returns the grid of a two-dimensional table's second input, and the
// first row of values. A spreadsheet with text in its corner has it as header.
func (m *Matrix) gridRow() (points []float64, firstRow int, err error) {
	if len(m.Rows) == 0 || len(m.Rows[0]) < 2 {
		return nil, 0, m.headerErrorf("a two-dimensional table needs at least two rows and two columns")
	}
	for _, name := range m.Header[min(len(m.Header), 1):] {
		if x, _, ok := parseCell(name); ok {
			points = append(points, x)
		}
	}
	fail := m.headerErrorf
	if len(points) != len(m.Rows[0])-1 {
		points, firstRow = append([]float64{}, m.Rows[0][1:]...), 1
		fail = func(format string, args ...any) error { return m.rowErrorf(0, format, args...) }
	}
	if !finite(points[0]) || !finite(points[len(points)-1]) {
		return nil, 0, fail("the first row must hold finite numbers")
	}
	if i := notIncreasing(points); i > 0 {
		return nil, 0, fail("the first row must increase from column to column, but %g follows %g", points[i], points[i-1])
	}
	return points, firstRow, nil
}

// notIncreasing returns the first point that is not above the one before, or 0.
func notIncreasing(points []float64) int {
	for i := 1; i < len(points); i++ {
		if !(points[i] > points[i-1]) {
			return i
		}
	}
	return 0
}
