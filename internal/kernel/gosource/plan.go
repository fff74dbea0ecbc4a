package gosource

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// A value says how the result of one instruction appears in the source.
type value struct {
	inline   bool // as an expression where it is used, with no variable
	part     int  // where it is computed
	lastPart int  // where it is last used; if that is later, it is kept in a cell
	cell     int
	cosine   ir.Value // of a Sin: the Cos that the same call gives, or 0
	withSine bool     // of that Cos
}

// maxNesting bounds the operations in one statement.
const maxNesting = 4

func isCondition(op ir.Op) bool { return op >= ir.Less && op <= ir.Or }

// isExpression reports whether Go can say op in an expression that names each operand once.
func isExpression(op ir.Op) bool {
	return op != ir.Store && op != ir.Min && op != ir.Max && op != ir.Select && op != ir.Sin && op != ir.Cos
}

// plan decides which instructions become statements, in which part, and where values wait between parts.
func (w *writer) plan() {
	w.values = make([]value, len(w.code))
	order := w.order()
	w.inline(order)
	size, partStart := 0, true
	for _, v := range order {
		if partStart {
			w.parts, size = append(w.parts, nil), 0
		}
		part := len(w.parts) - 1
		w.values[v].part = part
		for _, operand := range w.code[v].Operands() {
			w.values[operand].lastPart = part
		}
		if !w.values[v].inline {
			w.parts[part] = append(w.parts[part], v)
		}
		size++
		partStart = size >= partSize && !w.values[v].inline && w.values[v].cosine == 0
	}
	w.assignCells()
}

// order lists the instructions to carry out. Slots are read where they are needed, except those that are also
// written, which are read first of all. A cosine follows the sine of the same angle.
func (w *writer) order() []ir.Value {
	stored := map[[2]int]bool{}
	cosines := map[ir.Value]ir.Value{}
	for i, in := range w.code {
		switch in.Op {
		case ir.Store:
			stored[[2]int{int(in.Arg), in.Index()}] = true
		case ir.Cos:
			cosines[in.In[0]] = ir.Value(i)
		}
	}
	var first, rest []ir.Value
	for i, in := range w.code {
		switch v, cosine := ir.Value(i), cosines[in.In[0]]; {
		case in.Op == ir.Load && stored[[2]int{int(in.Arg), in.Index()}]:
			first = append(first, v)
		case in.IsLeaf():
			w.values[v].inline = true
		case in.Op == ir.Sin && cosine > v && !w.values[cosine].withSine:
			w.values[v].cosine, w.values[cosine].withSine = cosine, true
			rest = append(rest, v, cosine)
		case !w.values[v].withSine:
			rest = append(rest, v)
		}
	}
	return append(first, rest...)
}

// inline folds a value into the next instruction if nothing else uses it, which keeps the order of the work.
func (w *writer) inline(order []ir.Value) {
	uses := make([]int, len(w.code))
	for i := range w.code {
		for _, v := range w.code[i].Operands() {
			uses[v]++
		}
	}
	nesting := 1
	for k := 1; k < len(order); k++ {
		v, user := order[k-1], &w.code[order[k]]
		nesting++
		w.values[v].inline = uses[v] == 1 && nesting <= maxNesting && !w.code[v].IsLeaf() && isExpression(w.code[v].Op) &&
			(isExpression(user.Op) || user.Op == ir.Store) && slices.Contains(user.Operands(), v)
		if !w.values[v].inline {
			nesting = 1
		}
	}
}

// assignCells gives a cell to each value that outlives its part. A cell is free again after the last part that reads it.
func (w *writer) assignCells() {
	var free [2][]int
	endsIn := make([][2][]int, len(w.parts))
	for part, statements := range w.parts {
		for _, v := range statements {
			state, kind := &w.values[v], 0
			if state.lastPart <= part {
				continue
			}
			if isCondition(w.code[v].Op) {
				kind = 1
			}
			if n := len(free[kind]); n > 0 {
				state.cell, free[kind] = free[kind][n-1], free[kind][:n-1]
			} else {
				state.cell = w.cells[kind]
				w.cells[kind]++
			}
			endsIn[state.lastPart][kind] = append(endsIn[state.lastPart][kind], state.cell)
		}
		for kind := range free {
			free[kind] = append(free[kind], endsIn[part][kind]...)
		}
	}
}
