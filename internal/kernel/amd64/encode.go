package amd64

import "encoding/binary"

// Encodings follow the Intel 64 and IA-32 Software Developer's Manual, volume 2, chapter 2 (ModRM, VEX, EVEX).

// A gpr is a general register, by its number in the encoding.
type gpr uint8

const (
	rax gpr = 0
	rcx gpr = 1
	rdx gpr = 2
	rbx gpr = 3
	rsi gpr = 6
	rdi gpr = 7
	r8  gpr = 8
	r9  gpr = 9
	r10 gpr = 10
	r11 gpr = 11
	r13 gpr = 13
	r15 gpr = 15
)

// An opcode is a vector instruction on float64 values, in its packed form.
type opcode struct {
	code   uint8
	table  uint8 // 1, 2, 3: the escapes 0F, 0F38, 0F3A
	prefix uint8 // 1, 2, 3: the prefixes 66, F3, F2
	wide   bool  // VEX.W is set; EVEX.W always is
}

func basic(code uint8) opcode { return opcode{code: code, table: 1, prefix: 1} }

var (
	opLoad       = basic(0x10)
	opStore      = basic(0x11)
	opMove       = basic(0x28)
	opSqrt       = basic(0x51)
	opCompare    = basic(0xc2)
	opBroadcast  = opcode{code: 0x19, table: 2, prefix: 1}
	opMaskToBits = opcode{code: 0x38, table: 2, prefix: 2}
	opRound      = opcode{code: 0x09, table: 3, prefix: 1}
	opTruthTable = opcode{code: 0x25, table: 3, prefix: 1}
	opBlend      = opcode{code: 0x4b, table: 3, prefix: 1}
)

// scalar returns the form of op that works on the lowest lane alone.
func (op opcode) scalar() opcode {
	switch op.table {
	case 1:
		op.prefix = 3
	case 2:
		op.code++
	default:
		op.code += 2
	}
	return op
}

// An operand is a vector register or a place in memory.
type operand struct {
	inMemory  bool
	broadcast bool // one float64 stands for all lanes
	register  register
	base      gpr
	offset    int32 // bytes
}

// An encoder appends instructions in the shortest encoding that the target has.
type encoder struct {
	Target
	text []byte
}

// emit appends op with its three operands in the order of the encoding. Pass 0 as second where op has none.
func (e *encoder) emit(op opcode, first, second register, last operand) {
	// EVEX is longer, but counts a one-byte offset in whole slots.
	shorter := e.EVEX && last.inMemory && !fitsByte(last.offset) && fitsByte(last.offset/8)
	evex := shorter || e.needsEVEX(first, second, last) || op == opTruthTable || op == opMaskToBits
	e.emitAs(evex, op, first, second, last)
}

func (e *encoder) needsEVEX(first, second register, last operand) bool {
	return e.Lanes == 8 || last.broadcast || first|second|last.register >= 16
}

func fitsByte(n int32) bool { return n == int32(int8(n)) }

func (e *encoder) emitAs(evex bool, op opcode, first, second register, last operand) {
	reg, rm, unit := uint8(first), uint8(last.register), int32(1)
	if last.inMemory {
		rm = uint8(last.base)
	}
	length := uint8(e.Lanes / 4)
	high := ^(reg&8<<4 | rm&16<<2 | rm&8<<2) & 0xe0 // R, X and B, inverted
	tail := ^uint8(second)&15<<3 | op.prefix
	switch {
	case evex:
		options := length<<5 | ^uint8(second)&16>>1
		unit = int32(8 * e.Lanes)
		if last.broadcast {
			unit = 8
			if op != opBroadcast {
				options |= 0x10
			}
		}
		e.text = append(e.text, 0x62, high|^reg&16|op.table, 0x84|tail, options, op.code)
	case op.table == 1 && rm < 8:
		e.text = append(e.text, 0xc5, high&0x80|tail|length<<2, op.code)
	case op.wide:
		e.text = append(e.text, 0xc4, high|op.table, 0x80|tail|length<<2, op.code)
	default:
		e.text = append(e.text, 0xc4, high|op.table, tail|length<<2, op.code)
	}
	if last.inMemory {
		e.address(reg, last.base, last.offset, unit)
	} else {
		e.text = append(e.text, 0xc0|reg&7<<3|rm&7)
	}
}

// address appends ModRM and the offset. The base is never RSP or R12, which would need an index byte.
func (e *encoder) address(reg uint8, base gpr, offset, unit int32) {
	modRM := reg&7<<3 | uint8(base)&7
	if fitsByte(offset / unit) {
		e.text = append(e.text, 0x40|modRM, byte(offset/unit))
	} else {
		e.text = binary.LittleEndian.AppendUint32(append(e.text, 0x80|modRM), uint32(offset))
	}
}

func (e *encoder) immediate(b uint8) { e.text = append(e.text, b) }

// loadPointer appends MOV to, [base+offset].
func (e *encoder) loadPointer(to, base gpr, offset int32) { e.integer(0x8b, to, base, offset) }

// pointAt appends LEA to, [base+offset].
func (e *encoder) pointAt(to, base gpr, offset int32) { e.integer(0x8d, to, base, offset) }

func (e *encoder) integer(code uint8, to, base gpr, offset int32) {
	e.text = append(e.text, 0x48|uint8(to)&8>>1|uint8(base)>>3, code)
	e.address(uint8(to), base, offset, 1)
}

// leave appends VZEROUPPER, without which Go's own floating-point code would slow down, and RET.
func (e *encoder) leave() {
	if e.Lanes > 1 {
		e.text = append(e.text, 0xc5, 0xf8, 0x77)
	}
	e.text = append(e.text, 0xc3)
}
