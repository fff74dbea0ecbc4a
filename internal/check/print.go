package check

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Bounds on the table, which keep its size in proportion to the robot's.
const (
	deepestIndent = 24  // levels; deeper links show their depth as a number
	widestColumn  = 100 // characters that a column is padded to
)

// mostTried is how many places are listed for a missing mesh; the JSON has all.
const mostTried = 6

// WriteJSON writes the report as one JSON object.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(r)
}

// WriteText writes the report for a terminal.
func (r *Report) WriteText(w io.Writer) error {
	var out lines
	if s := r.Summary; s != nil {
		out.table(s.treeCells())
		out.add("")
		out.add("robot %q: %s, %s, %s, total mass %.6g kg",
			s.Robot, count(s.Links, "link"), count(s.Joints, "joint"), s.freedom(), s.Mass)
		out.add("")
	}
	for _, group := range byRemedy(r.Findings) {
		out.findings(group)
	}
	out.add("%s, %s", count(r.Errors, "error"), count(r.Warnings, "warning"))
	if repair := r.Repair; repair != nil {
		out.add("")
		for _, change := range repair.Changes {
			out.add("fixed: %s", change.problem())
		}
		output := repair.Output
		if output == "-" {
			output = "standard output"
		}
		out.add("wrote %s with %s; %s left", output, count(len(repair.Changes), "change"), count(repair.ErrorsLeft, "error"))
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (s *Summary) freedom() string {
	text := count(s.Dofs, "degree") + " of freedom"
	if s.Loops > 0 {
		text += " before closing " + count(s.Loops, "loop")
	}
	return text
}

func (f Finding) problem() urdf.Problem {
	return urdf.Problem{File: f.File, Line: f.Line, Element: f.Element, Cause: f.Message}
}

// byRemedy groups findings so that each remedy is printed once.
func byRemedy(findings []Finding) [][]Finding {
	var groups [][]Finding
	index := map[string]int{}
	for _, f := range findings {
		key := string(f.Severity) + f.Remedy
		if _, known := index[key]; !known {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], f)
	}
	return groups
}

// lines builds text in which nothing from a file can act on a terminal.
type lines struct{ strings.Builder }

func (l *lines) add(format string, args ...any) {
	l.WriteString(strings.TrimRight(printable.Text(fmt.Sprintf(format, args...)), " ") + "\n")
}

func (l *lines) findings(group []Finding) {
	for _, f := range group {
		l.add("%s: %s", f.Severity, f.problem())
	}
	last := group[len(group)-1]
	for _, path := range last.Tried[:min(len(last.Tried), mostTried)] {
		l.add("  tried: %s", path)
	}
	if more := len(last.Tried) - mostTried; more > 0 {
		l.add("  tried: %s more, which --json lists", count(more, "place"))
	}
	if last.Remedy != "" {
		l.add("  remedy: %s", last.Remedy)
	}
	l.add("")
}

func (l *lines) table(rows [][5]string) {
	var widths [5]int
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(cell)), widestColumn)
		}
	}
	for _, row := range rows {
		l.add("%-*s  %*s  %-*s  %-*s  %s", widths[0], row[0], widths[1], row[1], widths[2], row[2], widths[3], row[3], row[4])
	}
}

func (s *Summary) treeCells() [][5]string {
	cells := [][5]string{{"LINK", "MASS/kg", "JOINT", "TYPE", "RANGE"}}
	var rails [deepestIndent]string // what each level draws beside deeper links
	for _, row := range s.Tree {
		indent := ""
		switch level := row.Depth - 1; {
		case level >= deepestIndent:
			indent = fmt.Sprintf("%s(%d) ", strings.Join(rails[:], ""), row.Depth)
		case level >= 0 && row.last:
			indent, rails[level] = strings.Join(rails[:level], "")+"└ ", "  "
		case level >= 0:
			indent, rails[level] = strings.Join(rails[:level], "")+"├ ", "│ "
		}
		mass := "-"
		if row.Mass != 0 {
			mass = fmt.Sprintf("%.4g", row.Mass)
		}
		cells = append(cells, [5]string{indent + printable.Text(row.Link), mass, printable.Text(row.Joint), string(row.Type), row.motion()})
	}
	return cells
}

func (row Row) motion() string {
	switch {
	case row.Mimics != "":
		return "mimics " + row.Mimics
	case row.Lower != nil && row.Upper != nil:
		return fmt.Sprintf("%.4g to %.4g", *row.Lower, *row.Upper)
	case row.Lower != nil:
		return fmt.Sprintf("from %.4g", *row.Lower)
	case row.Upper != nil:
		return fmt.Sprintf("up to %.4g", *row.Upper)
	}
	return ""
}
