package signals

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// textTable is a matrix of a Modelica text file while its values come in.
type textTable struct {
	*Matrix
	rows, columns, count int
}

// readModelicaText reads "double name(rows,columns)" lines, each followed by its
// values row after row, however they are spread over lines.
func readModelicaText(text, file, wanted string) (*Matrix, error) {
	declaration := regexp.MustCompile(`^(?:double|float)\s+([^\s(),]+)\s*\(\s*(\d{1,9})\s*,\s*(\d{1,9})\s*\)`)
	var tables []*textTable
	var names []string
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		place := Matrix{file: file}
		if strings.HasPrefix(line, "double") || strings.HasPrefix(line, "float") {
			parts := declaration.FindStringSubmatch(line)
			if parts == nil {
				return nil, place.errorAt(i+1, fmt.Sprintf("%.60q is not of the form \"double name(rows,columns)\"", line))
			}
			table := &textTable{Matrix: &Matrix{file: file, name: parts[1], headerLine: i + 1}}
			table.rows, _ = strconv.Atoi(parts[2]) // the pattern admits only numbers that fit
			table.columns, _ = strconv.Atoi(parts[3])
			if first := slices.Index(names, table.name); first >= 0 {
				return nil, table.headerErrorf("it is also declared in line %d", tables[first].headerLine)
			}
			tables, names, line = append(tables, table), append(names, table.name), line[len(parts[0]):]
		}
		// Like Modelica, pass over the values of tables that were not asked for.
		if n := len(tables); n > 0 && (wanted == "" || wanted == names[n-1]) {
			if err := tables[n-1].addLine(line, i+1); err != nil {
				return nil, err
			}
		}
	}
	index, err := choose(file, wanted, names)
	if err != nil {
		return nil, err
	}
	table := tables[index]
	if want := table.rows * table.columns; table.count < want || want == 0 {
		return nil, table.headerErrorf("%d rows of %d values are declared, but %d values follow", table.rows, table.columns, table.count)
	}
	return table.Matrix, nil
}

func (t *textTable) addLine(text string, line int) error {
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }) {
		x, _, ok := parseCell(field)
		if !ok {
			return t.errorAt(line, fmt.Sprintf("%.40q is not a number", field))
		}
		if t.count == t.rows*t.columns {
			return t.errorAt(line, fmt.Sprintf("there are more values than the %d rows of %d that line %d declares", t.rows, t.columns, t.headerLine))
		}
		if t.count%t.columns == 0 {
			t.Rows, t.lines = append(t.Rows, nil), append(t.lines, line)
		}
		row := &t.Rows[len(t.Rows)-1]
		*row = append(*row, x)
		t.count++
	}
	return nil
}
