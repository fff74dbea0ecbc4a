// Package gosource writes graphs as Go functions that import only math and allocate nothing.
//
// They agree with a compiled program to rounding, not bit for bit: they call math.Sincos, and the Go compiler decides
// which products to fuse.
package gosource

import (
	"bytes"
	"fmt"
	"go/format"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// A Function is a graph to be written as func Name(params ...[]float64). It panics if a slice is too short.
type Function struct {
	Name   string   // also taken: the same with a small first letter and Kept, Part1, Part2 and so on
	Doc    string   // plain text; may be empty
	Params []string // one for each argument of the graph; not "math", "kept", or t and a number
	Graph  *kernel.Graph
}

// partSize is about how many operations go in one Go function. Longer ones run slower, as more of their values spill.
const partSize = 150

// File returns a formatted Go file. The preamble is all up to and including the package clause.
func File(preamble string, functions ...Function) ([]byte, error) {
	var body bytes.Buffer
	usesMath := false
	for _, f := range functions {
		code := f.Graph.Instructions()
		w := writer{Function: f, out: &body, code: code, slots: ir.Slots(code)}
		if len(w.slots) > len(f.Params) {
			return nil, fmt.Errorf("function %s has %d arguments but %d names for them", f.Name, len(w.slots), len(f.Params))
		}
		w.plan()
		w.function()
		usesMath = usesMath || w.usesMath
	}
	if usesMath {
		preamble += "\n\nimport \"math\""
	}
	return format.Source(append([]byte(preamble+"\n"), body.Bytes()...))
}

type writer struct {
	Function
	out      *bytes.Buffer
	code     []ir.Inst
	slots    []int
	values   []value
	parts    [][]ir.Value // the instructions that are statements, by the Go function they stand in
	cells    [2]int       // how many numbers and conditions are kept between parts
	part     int          // the one being written
	usesMath bool
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w.out, format, args...) }

// function writes the entry point, which checks the lengths once and calls the parts in turn, and then the parts.
func (w *writer) function() {
	w.printf("\n")
	for line := range strings.Lines(w.Doc) {
		w.printf("// %s\n", strings.TrimRight(line, "\r\n"))
	}
	private := strings.ToLower(w.Name[:1]) + w.Name[1:]
	var formal, actual []string
	for arg, n := range w.slots {
		if name := w.Params[arg]; n > 0 {
			formal = append(formal, fmt.Sprintf("%s *[%d]float64", name, n))
			actual = append(actual, fmt.Sprintf("(*[%d]float64)(%s)", n, name))
		}
	}
	w.printf("func %s(%s []float64) {\n", w.Name, strings.Join(w.Params, ", "))
	if w.cells != [2]int{} {
		w.printf("var kept %sKept\n", private)
		formal, actual = append(formal, "kept *"+private+"Kept"), append(actual, "&kept")
	}
	for part := range w.parts {
		w.printf("%sPart%d(%s)\n", private, part+1, strings.Join(actual, ", "))
	}
	w.printf("}\n")
	if w.cells != [2]int{} {
		w.printf("\ntype %sKept struct {\nx [%d]float64\nc [%d]bool\n}\n", private, w.cells[0], w.cells[1])
	}
	for part, statements := range w.parts {
		w.part = part
		w.printf("\nfunc %sPart%d(%s) {\n", private, part+1, strings.Join(formal, ", "))
		for _, v := range statements {
			w.statement(v)
		}
		w.printf("}\n")
	}
}
