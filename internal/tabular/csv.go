package tabular

import (
	"bufio"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/urdf2sim/urdf2sim/internal/printable"
)

type csvWriter struct {
	out     *bufio.Writer
	columns int
	line    []byte
}

// NewCSV returns a writer of one header line and then one line a row, with the
// fewest digits that give each number back exactly.
func NewCSV(w io.Writer, columns []Column) Writer {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = CSVField(column.Name)
	}
	out := bufio.NewWriterSize(w, 64<<10)
	_, _ = out.WriteString(strings.Join(names, ",") + "\n") // out repeats the error later
	return &csvWriter{out: out, columns: len(columns)}
}

func (c *csvWriter) Write(row []float64) error {
	checkRow(row, c.columns)
	c.line = c.line[:0]
	for i, x := range row {
		if i > 0 {
			c.line = append(c.line, ',')
		}
		c.line = strconv.AppendFloat(c.line, x+0, 'g', -1, 64) // −0 + 0 is 0
	}
	c.line = append(c.line, '\n')
	_, err := c.out.Write(c.line)
	return err
}

func (c *csvWriter) Close() error { return c.out.Flush() }

// CSVField returns text as one field that neither a spreadsheet nor a terminal
// acts on. What would start a formula gets an apostrophe in front, also after a
// semicolon, where spreadsheets in many countries begin a new cell.
func CSVField(text string) string {
	cells := strings.Split(printable.Text(text), ";")
	for i, cell := range cells {
		start := strings.TrimLeftFunc(cell, func(r rune) bool { return r == '"' || unicode.IsSpace(r) })
		if strings.IndexAny(start, "=+-@＝＋－＠") == 0 {
			cells[i] = "'" + cell
		}
	}
	text = strings.Join(cells, ";")
	if strings.ContainsAny(text, `",;`) || text != strings.TrimSpace(text) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
