package ir

import "math"

// An Interpreter runs instructions in portable Go, one lane wide. It defines what the other back ends must compute.
type Interpreter struct {
	constants []float64 // the first cells
	steps     []step
	cells     int
}

// A step is an instruction on cells of the scratch space. A Load or Store keeps its argument and index in b and c.
type step struct {
	op           Op
	dst, a, b, c int32
}

// NewInterpreter prepares code to be run.
func NewInterpreter(code []Inst) *Interpreter {
	m := &Interpreter{steps: make([]step, 0, len(code))}
	cell := make([]int32, len(code))
	for i := range code {
		if code[i].Op == Const {
			cell[i] = m.newCell()
			m.constants = append(m.constants, code[i].Constant())
		}
	}
	for i := range code { // all loads come before the first store
		if in := &code[i]; in.Op == Load {
			cell[i] = m.newCell()
			m.steps = append(m.steps, step{op: Load, dst: cell[i], b: int32(in.Arg), c: int32(in.Index())})
		}
	}
	last := LastUses(code)
	var free []int32
	for i := range code {
		in := &code[i]
		if in.IsLeaf() {
			continue
		}
		var from [3]int32
		for k, v := range in.Operands() {
			from[k] = cell[v]
			if last[v] == Value(i) {
				free, last[v] = append(free, cell[v]), None
			}
		}
		switch {
		case in.Op == Store:
			from[1], from[2] = int32(in.Arg), int32(in.Index())
		case len(free) > 0:
			cell[i], free = free[len(free)-1], free[:len(free)-1]
		default:
			cell[i] = m.newCell()
		}
		m.steps = append(m.steps, step{in.Op, cell[i], from[0], from[1], from[2]})
	}
	return m
}

func (m *Interpreter) newCell() int32 {
	m.cells++
	return int32(m.cells - 1)
}

// ScratchLen returns the length of the scratch space that Run needs.
func (m *Interpreter) ScratchLen() int { return m.cells }

// Run executes the code once. Conditions are held as 0 and 1.
func (m *Interpreter) Run(v []float64, args [][]float64) {
	copy(v, m.constants)
	for i := range m.steps {
		s := &m.steps[i]
		x := v[s.a]
		switch s.op {
		case Load:
			x = args[s.b][s.c]
		case Store:
			args[s.b][s.c] = x
			continue
		case Sqrt:
			x = math.Sqrt(x)
		case Round:
			x = math.RoundToEven(x)
		case Neg:
			x = -x
		case Abs:
			x = math.Abs(x)
		case Add:
			x += v[s.b]
		case Sub:
			x -= v[s.b]
		case Mul, And:
			x *= v[s.b]
		case Div:
			x /= v[s.b]
		case Min:
			x = choose(x < v[s.b], x, v[s.b])
		case Max, Or:
			x = choose(x > v[s.b], x, v[s.b])
		case Less, AndNot:
			x = choose(x < v[s.b], 1, 0)
		case LessEq:
			x = choose(x <= v[s.b], 1, 0)
		case MulAdd:
			x = math.FMA(x, v[s.b], v[s.c])
		case MulSub:
			x = math.FMA(x, v[s.b], -v[s.c])
		case NegMulAdd:
			x = math.FMA(-x, v[s.b], v[s.c])
		case NegMulSub:
			x = math.FMA(-x, v[s.b], -v[s.c])
		case Select:
			x = choose(x != 0, v[s.b], v[s.c])
		default:
			panic("ir: an instruction for Go source reached the interpreter")
		}
		v[s.dst] = x
	}
}

func choose(c bool, yes, no float64) float64 {
	if c {
		return yes
	}
	return no
}
