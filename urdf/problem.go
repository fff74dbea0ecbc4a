package urdf

import (
	"fmt"
	"strings"
)

// Problem is one error or warning about a file.
type Problem struct {
	File    string
	Line    int    // 0 if unknown
	Element string // such as `joint "elbow"`; empty for the file as a whole
	Cause   string
	Remedy  string // what to do about it, if that is not obvious

	// Faulty marks a warning about something plainly wrong, which reading got
	// past. Other warnings tell of an assumption.
	Faulty bool
}

// String formats the problem as `file:line: element: cause; remedy`.
func (p Problem) String() string {
	place := p.File
	if p.File != "" && p.Line > 0 {
		place = fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	var text strings.Builder
	for _, part := range []string{place, p.Element} {
		if part != "" {
			text.WriteString(part + ": ")
		}
	}
	text.WriteString(p.Cause)
	if p.Remedy != "" {
		text.WriteString("; " + p.Remedy)
	}
	return text.String()
}

// Problems is the error for a robot that cannot be used. It lists every fault.
type Problems []Problem

// Error gives one problem a line.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}
