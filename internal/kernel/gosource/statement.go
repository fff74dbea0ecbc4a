package gosource

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// The precedences of Go's operators, loosest first.
const (
	loosest = iota
	conjunction
	comparison
	sum
	product
	unary
	primary
)

// forms says how each operation is written, how tightly that binds, and how tightly each operand must.
var forms = map[ir.Op]struct {
	text     string
	binds    int
	operands []int
}{
	ir.Sqrt:      {"math.Sqrt(%s)", primary, []int{loosest}},
	ir.Round:     {"math.RoundToEven(%s)", primary, []int{loosest}},
	ir.Sin:       {"math.Sin(%s)", primary, []int{loosest}},
	ir.Cos:       {"math.Cos(%s)", primary, []int{loosest}},
	ir.Abs:       {"math.Abs(%s)", primary, []int{loosest}},
	ir.Neg:       {"-%s", unary, []int{primary}},
	ir.Add:       {"%s + %s", sum, []int{sum, product}},
	ir.Sub:       {"%s - %s", sum, []int{sum, product}},
	ir.Mul:       {"%s * %s", product, []int{product, unary}},
	ir.Div:       {"%s / %s", product, []int{product, unary}},
	ir.Less:      {"%s < %s", comparison, []int{sum, sum}},
	ir.LessEq:    {"%s <= %s", comparison, []int{sum, sum}},
	ir.And:       {"%s && %s", conjunction, []int{conjunction, conjunction}},
	ir.AndNot:    {"!%s && %s", conjunction, []int{primary, conjunction}},
	ir.Or:        {"%s || %s", loosest, []int{loosest, loosest}},
	ir.MulAdd:    {"%[3]s + %[1]s * %[2]s", sum, []int{product, unary, sum}},
	ir.MulSub:    {"%s * %s - %s", sum, []int{product, unary, product}},
	ir.NegMulAdd: {"%[3]s - %[1]s * %[2]s", sum, []int{product, unary, sum}},
	ir.NegMulSub: {"-(%[3]s + %[1]s * %[2]s)", unary, []int{product, unary, sum}},
}

func (w *writer) statement(v ir.Value) {
	in, state := &w.code[v], &w.values[v]
	operand := func(k int) string { return w.operand(in.In[k], loosest) }
	switch {
	case in.Op == ir.Store:
		w.printf("%s = %s\n", w.slot(in), operand(0))
	case state.cosine != 0:
		w.usesMath = true
		w.printf("t%d, t%d := math.Sincos(%s)\n", v, state.cosine, operand(0))
	case state.withSine:
	case in.Op == ir.Min:
		w.choice(v, operand(0)+" < "+operand(1), operand(0), operand(1))
	case in.Op == ir.Max:
		w.choice(v, operand(0)+" > "+operand(1), operand(0), operand(1))
	case in.Op == ir.Select:
		w.choice(v, operand(0), operand(1), operand(2))
	default:
		w.printf("t%d := %s\n", v, w.expression(v, loosest))
	}
	if state.lastPart > state.part {
		w.printf("%s = t%d\n", w.cell(v), v)
	}
}

func (w *writer) choice(v ir.Value, condition, yes, no string) {
	w.printf("t%d := %s\nif %s {\nt%d = %s\n}\n", v, no, condition, v, yes)
}

func (w *writer) slot(in *ir.Inst) string { return fmt.Sprintf("%s[%d]", w.Params[in.Arg], in.Index()) }

func (w *writer) cell(v ir.Value) string {
	if isCondition(w.code[v].Op) {
		return fmt.Sprintf("kept.c[%d]", w.values[v].cell)
	}
	return fmt.Sprintf("kept.x[%d]", w.values[v].cell)
}

// operand returns the text by which the current part reads v, binding at least as tightly as asked.
func (w *writer) operand(v ir.Value, binds int) string {
	switch state := &w.values[v]; {
	case state.inline:
		return w.expression(v, binds)
	case state.part < w.part:
		return w.cell(v)
	}
	return fmt.Sprintf("t%d", v)
}

func (w *writer) expression(v ir.Value, binds int) string {
	in := &w.code[v]
	if in.Op == ir.Load {
		return w.slot(in)
	}
	form := forms[in.Op]
	if in.Op == ir.Const {
		form.text, form.binds = literal(in.Constant()), unary
	}
	w.usesMath = w.usesMath || strings.HasPrefix(form.text, "math.")
	operands := make([]any, len(form.operands))
	for k := range operands {
		operands[k] = w.operand(in.In[k], form.operands[k])
	}
	text := fmt.Sprintf(form.text, operands...)
	if form.binds < binds {
		return "(" + text + ")"
	}
	return text
}

// literal returns c in a form that Go takes for a float64.
func literal(c float64) string {
	switch {
	case math.IsNaN(c):
		return "math.NaN()"
	case math.IsInf(c, 0):
		return fmt.Sprintf("math.Inf(%g)", math.Copysign(1, c))
	}
	text := strconv.FormatFloat(c, 'g', -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}
