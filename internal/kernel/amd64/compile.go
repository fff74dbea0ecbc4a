// Package amd64 turns instructions into x86-64 machine code. It allocates registers and encodes in one pass.
//
// The code is a leaf function that uses no stack. It expects RAX to point at the slice headers of the arguments, RDI
// at the scratch space and RSI at the constants. It keeps RSP, RBP and R14, and overwrites any other register.
package amd64

import "github.com/urdf2sim/urdf2sim/internal/kernel/ir"

// A Target is an instruction set. All have AVX and FMA.
type Target struct {
	Lanes int  // 1, 4 or 8
	EVEX  bool // AVX-512 F, DQ and VL, and with them 32 registers: optional for one lane, needed for eight, not for four
}

// A Function is compiled code and what it needs to run.
type Function struct {
	Text       []byte
	Constants  []float64
	ScratchLen int
}

type compiler struct {
	encoder
	code      []ir.Inst
	values    []value
	usedAgain [][3]int32             // per operand of each instruction
	loaded    [ir.MaxArgs][]ir.Value // per slot: its Load, or ir.None
	stored    [ir.MaxArgs]bool
	now       int32

	holds             [32]ir.Value
	all, free, pinned uint32 // sets of registers

	constants  []float64
	spillSlots int
	freeSlots  []place
	windows    []window   // most recently used first
	misses     [251]uint8 // by hash of a block of memory: accesses with a long offset
}

// Compile schedules and translates code.
func Compile(code []ir.Inst, target Target) Function {
	registers := 16
	if target.EVEX {
		registers = 32
	}
	code = ir.Schedule(code, int32(registers/16)) // 16 registers are too few to interleave two instructions a cycle
	c := compiler{
		encoder: encoder{target, make([]byte, 0, 10*len(code)+128)},
		code:    code, values: make([]value, len(code)), usedAgain: make([][3]int32, len(code)),
		all: 1<<registers - 1,
	}
	c.free = c.all
	c.findUses()
	c.findSlots()
	c.enter()
	for i := range code {
		if !code[i].IsLeaf() {
			c.begin(i)
			c.instruction(&code[i])
			c.end()
		}
	}
	c.leave()
	return Function{c.text, c.constants, c.spillSlots * target.Lanes}
}

// findSlots gives each Load its slot as a home, so that it is read only when and where it is needed.
func (c *compiler) findSlots() {
	for i := range c.code {
		switch in := &c.code[i]; in.Op {
		case ir.Load:
			c.values[i].home = placeAt(space(in.Arg), in.Index())
			for len(c.loaded[in.Arg]) <= in.Index() {
				c.loaded[in.Arg] = append(c.loaded[in.Arg], ir.None)
			}
			c.loaded[in.Arg][in.Index()] = ir.Value(i)
		case ir.Store:
			c.stored[in.Arg] = true
		default:
		}
	}
}

// sized returns the form of op for the target's lanes.
func (c *compiler) sized(op opcode) opcode {
	if c.Lanes == 1 {
		return op.scalar()
	}
	return op
}

// binaries describes the instructions of two operands.
var binaries = [...]struct {
	code              uint8
	commutes, bitwise bool
}{
	ir.Add:    {code: 0x58, commutes: true},
	ir.Mul:    {code: 0x59, commutes: true},
	ir.Sub:    {code: 0x5c},
	ir.Min:    {code: 0x5d},
	ir.Div:    {code: 0x5e},
	ir.Max:    {code: 0x5f},
	ir.Abs:    {code: 0x54, commutes: true, bitwise: true},
	ir.And:    {code: 0x54, commutes: true, bitwise: true},
	ir.AndNot: {code: 0x55, bitwise: true},
	ir.Or:     {code: 0x56, commutes: true, bitwise: true},
	ir.Neg:    {code: 0x57, commutes: true, bitwise: true},
}

func (c *compiler) instruction(in *ir.Inst) {
	a, b := in.In[0], in.In[1]
	switch in.Op {
	case ir.Store:
		c.store(a, space(in.Arg), in.Index())
	case ir.Sqrt:
		c.unary(opSqrt, a)
	case ir.Round:
		const nearestQuietly = 8
		c.unary(opRound, a)
		c.immediate(nearestQuietly)
	case ir.Less, ir.LessEq:
		c.compare(1+uint8(in.Op-ir.Less), a, b)
	case ir.MulAdd, ir.MulSub, ir.NegMulAdd, ir.NegMulSub:
		c.mulAdd(in)
	case ir.Select:
		c.choose(in)
	default:
		c.binary(in.Op, a, b)
	}
}

func (c *compiler) store(v ir.Value, arg space, index int) {
	r, to := c.fetch(v), placeAt(arg, index)
	if index < len(c.loaded[arg]) {
		// What the slot held may still be needed, and is about to lose its home.
		if old := c.loaded[arg][index]; old != ir.None && c.values[old].nextUse != never && c.values[old].home == to {
			c.fetch(old)
			c.values[old].home = 0
		}
	}
	c.emit(c.sized(opStore), r, 0, c.at(to))
	if !c.inMemory(v) {
		c.values[v].home = to
	}
}

func (c *compiler) unary(op opcode, a ir.Value) {
	from := c.fetch(a)
	upperLanes := register(0) // only the scalar forms have this operand
	if c.Lanes == 1 {
		upperLanes = from
	}
	c.emit(c.sized(op), c.result(), upperLanes, operand{register: from})
}

// betterInRegister reports whether a has more claim to a register than b, where one of them can stay in memory.
func (c *compiler) betterInRegister(a, b ir.Value) bool {
	if c.inRegister(a) || c.inRegister(b) {
		return !c.inRegister(b) || c.inRegister(a) && c.values[a].register > c.values[b].register
	}
	return c.values[a].nextUse < c.values[b].nextUse
}

func (c *compiler) binary(op ir.Op, a, b ir.Value) {
	form := binaries[op]
	if form.commutes && c.betterInRegister(b, a) {
		a, b = b, a
	}
	left := c.fetch(a)
	if form.bitwise {
		right := c.whereBitwise(b)
		c.emit(basic(form.code), c.result(), left, right)
	} else {
		right := c.where(b)
		c.emit(c.sized(basic(form.code)), c.result(), left, right)
	}
}

// whereBitwise returns v as an operand of an instruction that has no scalar form, and must not read past the slot.
func (c *compiler) whereBitwise(v ir.Value) operand {
	if c.Lanes == 1 && !c.EVEX {
		c.fetch(v)
	}
	o := c.where(v)
	o.broadcast = o.broadcast || o.inMemory && c.Lanes == 1
	return o
}

// compare leaves all ones in the lanes where the predicate holds. With EVEX the way there is through a mask register.
func (c *compiler) compare(predicate uint8, a, b ir.Value) {
	const mask = 1
	left := c.fetch(a)
	right := c.where(b)
	result := c.result()
	if !c.needsEVEX(result, left, right) {
		c.emitAs(false, c.sized(opCompare), result, left, right)
		c.immediate(predicate)
		return
	}
	c.emitAs(true, c.sized(opCompare), mask, left, right)
	c.immediate(predicate)
	c.emit(opMaskToBits, result, 0, operand{register: mask})
}

// arrange orders the operands of an instruction that overwrites the first and can read only the last from memory.
// It returns their positions in the instruction, and their registers.
func (c *compiler) arrange(in *ir.Inst, where func(ir.Value) operand) (order [3]int, first, second register, last operand) {
	for k := 1; k < 3; k++ {
		if c.overwriteCost(in.In[k]) <= c.overwriteCost(in.In[order[0]]) {
			order[0] = k
		}
	}
	order[1], order[2] = (order[0]+1)%3, (order[0]+2)%3
	if c.betterInRegister(in.In[order[2]], in.In[order[1]]) {
		order[1], order[2] = order[2], order[1]
	}
	second = c.fetch(in.In[order[1]])
	last = where(in.In[order[2]])
	return order, c.resultOver(in.In[order[0]]), second, last
}

// overwriteCost ranks the operands by what it costs to have the result take their place.
func (c *compiler) overwriteCost(v ir.Value) int64 {
	const tier = 1 << 40
	switch state := c.values[v]; {
	case state.register == noRegister:
		return tier - int64(state.nextUse)
	case state.nextUse == never:
		return 0
	default:
		return 2*tier - int64(state.nextUse)
	}
}

func (c *compiler) mulAdd(in *ir.Inst) {
	order, first, second, last := c.arrange(in, c.where)
	// The three forms differ in which operand is the addend.
	code := uint8(0x98)
	if order[2] == 2 {
		code = 0xa8
	} else if order[0] == 2 {
		code = 0xb8
	}
	op := opcode{code: code + 2*uint8(in.Op-ir.MulAdd), table: 2, prefix: 1, wide: true}
	c.emit(c.sized(op), first, second, last)
}

func (c *compiler) choose(in *ir.Inst) {
	if !c.EVEX {
		condition, no := c.fetch(in.In[0]), c.fetch(in.In[2])
		yes := c.whereBitwise(in.In[1])
		c.emit(opBlend, c.result(), no, yes)
		c.immediate(uint8(condition) << 4)
		return
	}
	order, first, second, last := c.arrange(in, c.whereBitwise)
	var column [3]uint8 // of each operand in the truth table
	column[order[0]], column[order[1]], column[order[2]] = 0xf0, 0xcc, 0xaa
	c.emit(opTruthTable, first, second, last)
	c.immediate(column[0]&column[1] | ^column[0]&column[2])
}
