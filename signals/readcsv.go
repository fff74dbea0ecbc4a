package signals

import (
	"encoding/csv"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
)

// record is a row of a CSV file, with its cells trimmed and without the empty
// ones at its end.
type record struct {
	cells []string
	line  int
}

// records yields the rows that are not empty.
func records(text string, delimiter rune) iter.Seq[record] {
	return func(yield func(record) bool) {
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = delimiter, -1, true
		reader.TrimLeadingSpace = delimiter != '\t'
		for {
			cells, err := reader.Read()
			if err != nil { // with these settings, only at the end
				return
			}
			for i, cell := range cells {
				cells[i] = strings.TrimSpace(cell)
			}
			for len(cells) > 0 && cells[len(cells)-1] == "" {
				cells = cells[:len(cells)-1]
			}
			if line, _ := reader.FieldPos(0); len(cells) > 0 && !yield(record{cells, line}) {
				return
			}
		}
	}
}

func (r record) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// margin counts the empty cells at the left.
func (r record) margin() int {
	return slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
}

// isComment tells a remark from a row that begins with a spreadsheet's error,
// such as #N/A, #DIV/0! or ####.
func (r record) isComment() bool {
	rest, marked := strings.CutPrefix(r.cells[0], "#")
	if !marked {
		return false
	}
	capitals := rest == strings.ToUpper(rest) && rest != strings.ToLower(rest) && !strings.Contains(rest, " ") && !isNumber(rest)
	failed := capitals || rest != "" && strings.Trim(rest, "#") == ""
	return !failed || len(r.cells) == 1 || isTimeHeader(rest)
}

func isNumber(cell string) bool {
	_, _, ok := parseCell(cell)
	return ok
}

func countNumbers(cells []string) (count int) {
	for _, cell := range cells {
		if isNumber(cell) {
			count++
		}
	}
	return count
}

// findDelimiter returns the delimiter that finds the most numbers in the first rows.
func findDelimiter(text string) rune {
	best, most := ',', 0
	for _, delimiter := range ";\t,| " {
		numbers, rows := 0, 0
		for r := range records(text, delimiter) {
			if count := countNumbers(r.cells); count > 1 {
				numbers += count
			}
			if rows++; rows == 500 {
				break
			}
		}
		if numbers > most {
			best, most = delimiter, numbers
		}
	}
	return best
}

// readCSV reads the rows of numbers in a file, and the header above them. What
// stands above the header is a title.
func readCSV(text, file string) (*Matrix, error) {
	m, delimiter := &Matrix{file: file}, findDelimiter(text)
	var above, rows []record
	for r := range records(text, delimiter) {
		switch {
		case r.isComment(): // NumPy writes the header as a comment
			r.cells[0] = strings.TrimLeft(r.cells[0], "# ")
			if rows == nil && isTimeRow(r) {
				above = append(above, record{r.cells[r.margin():], r.line})
			}
		case rows == nil && !startsValues(r, above):
			above = append(above, r)
		default:
			rows = append(rows, r)
		}
	}
	if rows == nil {
		return nil, m.errorAt(0, "the file has no row of numbers, such as 0,1.5")
	}
	margin := rows[0].margin()
	// A two-dimensional table may leave its corner empty.
	if len(rows) > 1 && rows[1].margin() == margin-1 && !hasHeader(above, len(rows[0].cells)) {
		above, rows, margin = append(above, rows[0]), rows[1:], margin-1
	}
	model := rows[0]
	if header, ok := findHeader(above, len(model.cells)); ok {
		model, margin = header, min(margin, header.margin())
		m.Header, m.headerLine = header.cells[margin:], header.line
	}
	// A named column without any number holds remarks.
	m.remarks = make([]bool, len(model.cells)-margin)
	for i := range m.Header {
		m.remarks[i] = !slices.ContainsFunc(rows, func(r record) bool { return isNumber(r.cell(margin + i)) })
	}
	var marks decimalMarks
	for _, r := range rows {
		if len(r.cells) > len(model.cells) || r.margin() < margin {
			hint := ""
			if delimiter == ',' {
				hint = "; decimal commas need semicolons between the columns"
			}
			return nil, m.errorAt(r.line, fmt.Sprintf("the row has %d cells, but line %d has %d%s",
				len(r.cells)-min(r.margin(), margin), model.line, len(m.remarks), hint))
		}
		if err := m.addRow(r, margin, &marks); err != nil {
			return nil, err
		}
	}
	if line, cause := marks.doubt(delimiter); cause != "" {
		return nil, m.errorAt(line, cause)
	}
	return m, nil
}

// startsValues tells whether r is the first row of values, be it a faulty one,
// which must not pass for a title or the header and so go missing.
func startsValues(r record, above []record) bool {
	cells := r.cells[r.margin():]
	if n := len(above); n > 0 && isTimeRow(above[n-1]) {
		return !isUnitRow(r) && !isTimeRow(r)
	}
	return len(cells) > 1 && isNumber(cells[0]) && 2*countNumbers(cells) >= len(cells)
}

func isTimeRow(r record) bool {
	return len(r.cells)-r.margin() > 1 && slices.ContainsFunc(r.cells, isTimeHeader)
}

func hasHeader(above []record, width int) bool {
	header, ok := findHeader(above, width)
	return ok && len(header.cells) == width
}

// findHeader returns the last row that has the width of the values, or failing
// that, the last that names the time. A row of units goes into the names above it.
func findHeader(above []record, width int) (header record, ok bool) {
	for i, r := range above {
		switch {
		case ok && above[i-1].line == header.line && isUnitRow(r) && len(r.cells) <= len(header.cells):
			header.cells = slices.Clone(header.cells)
			for k, unit := range r.cells {
				if unit = strings.Trim(unit, "[]()-"); unit != "" {
					header.cells[k] += " [" + unit + "]"
				}
			}
		case len(r.cells) == width, isTimeRow(r) && len(header.cells) != width:
			header, ok = r, true
		}
	}
	return header, ok
}

// isUnitRow knows a row of units by the unit of time, or the dash, at its start.
func isUnitRow(r record) bool { return timeUnit(strings.Trim(r.cells[r.margin()], "[]()-")) != 0 }

func (m *Matrix) addRow(r record, margin int, marks *decimalMarks) error {
	row, line := make([]float64, len(m.remarks)), r.line
	for i := range row {
		if m.remarks[i] {
			row[i] = math.NaN()
			continue
		}
		cell := r.cell(margin + i)
		x, n, ok := parseCell(cell)
		if !ok {
			column, cause := fmt.Sprintf("column %d", i+1), fmt.Sprintf("%.40q is not a number", cell)
			if m.Header != nil {
				column += fmt.Sprintf(" (%q)", m.Header[i])
			}
			if cell == "" {
				cause = "the cell is empty"
			}
			return m.errorAt(line, column+": "+cause)
		}
		row[i] = x
		marks.note(n, cell, line)
	}
	m.Rows, m.lines = append(m.Rows, row), append(m.lines, line)
	return nil
}
