package amd64

import (
	"math"
	"math/bits"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// A register is a vector register, by its number.
type register uint8

const (
	noRegister register = 0xff
	never               = math.MaxInt32
)

// A value is the allocator's view of one result.
type value struct {
	nextUse  int32 // the next instruction that reads it, or never
	home     place // a copy in memory, if there is one
	register register
}

// findUses notes for each operand where its value is next read, and for each value where it is first read.
func (c *compiler) findUses() {
	for i := range c.values {
		c.values[i] = value{nextUse: never, register: noRegister}
	}
	for i := len(c.code) - 1; i >= 0; i-- {
		operands := c.code[i].Operands()
		for k, v := range operands {
			c.usedAgain[i][k] = c.values[v].nextUse
		}
		for _, v := range operands {
			c.values[v].nextUse = int32(i)
		}
	}
}

func (c *compiler) inRegister(v ir.Value) bool { return c.values[v].register != noRegister }

func (c *compiler) inMemory(v ir.Value) bool {
	return c.values[v].home != 0 || c.code[v].Op == ir.Const
}

// victim returns the value outside the registers to avoid that is needed last: Belady's rule.
func (c *compiler) victim(avoid uint32) (worst ir.Value) {
	latest := int32(-1)
	for candidates := c.all &^ avoid; candidates != 0; candidates &= candidates - 1 {
		v := c.holds[bits.TrailingZeros32(candidates)]
		if use := c.values[v].nextUse; use > latest {
			worst, latest = v, use
		}
	}
	return worst
}

// take returns an empty register, spilling one outside avoid if it must. Low registers have shorter encodings.
func (c *compiler) take(avoid uint32) register {
	if c.free == 0 {
		c.evict(c.victim(avoid))
	}
	return register(bits.TrailingZeros32(c.free))
}

// evict empties v's register, keeping v in memory if it is needed again.
func (c *compiler) evict(v ir.Value) {
	state := &c.values[v]
	if state.nextUse != never && !c.inMemory(v) {
		state.home = c.newSpillSlot()
		c.emit(c.sized(opStore), state.register, 0, c.at(state.home))
	}
	c.free |= 1 << state.register
	state.register = noRegister
}

func (c *compiler) assign(v ir.Value, r register) {
	c.values[v].register, c.holds[r] = r, v
	c.free &^= 1 << r
}

// fetch brings v into a register, which it keeps until the current instruction is done.
func (c *compiler) fetch(v ir.Value) register {
	if !c.inRegister(v) {
		r := c.take(c.pinned)
		c.copyTo(r, c.home(v))
		c.assign(v, r)
	}
	r := c.values[v].register
	c.pinned |= 1 << r
	return r
}

func (c *compiler) copyTo(r register, from operand) {
	switch {
	case !from.inMemory:
		c.emit(opMove, r, 0, from)
	case from.broadcast:
		c.emit(opBroadcast, r, 0, from)
	default:
		c.emit(c.sized(opLoad), r, 0, from)
	}
}

// where returns v as an operand: its register if it has one, else its home.
func (c *compiler) where(v ir.Value) operand {
	if c.inRegister(v) {
		return operand{register: c.values[v].register}
	}
	return c.home(v)
}

// begin moves to instruction i: its operands keep their registers, and their next use is the one after.
func (c *compiler) begin(i int) {
	c.now, c.pinned = int32(i), 0
	for k, v := range c.code[i].Operands() {
		c.values[v].nextUse = c.usedAgain[i][k]
		if c.inRegister(v) {
			c.pinned |= 1 << c.values[v].register
		}
	}
}

// releaseRegisters frees the registers of operands that are not needed again.
func (c *compiler) releaseRegisters() {
	for _, v := range c.code[c.now].Operands() {
		if c.values[v].nextUse == never && c.inRegister(v) {
			c.evict(v)
		}
	}
}

// end frees all that the operands hold if they are not needed again. The instruction must have been emitted.
func (c *compiler) end() {
	c.releaseRegisters()
	for _, v := range c.code[c.now].Operands() {
		if state := &c.values[v]; state.nextUse == never && state.home.space() == scratchSpace {
			c.freeSlots = append(c.freeSlots, state.home)
			state.home = 0
		}
	}
}

// result returns the register for the current instruction's value. It may be that of an operand.
func (c *compiler) result() register {
	c.releaseRegisters()
	r := c.take(0)
	c.assign(c.now, r)
	return r
}

// resultOver returns a register that holds v, for the current instruction to overwrite with its value.
func (c *compiler) resultOver(v ir.Value) register {
	from := c.where(v)
	r := from.register
	if !from.inMemory && c.expendable(v) {
		c.evict(v)
	} else {
		r = c.take(c.pinned)
		c.copyTo(r, from)
	}
	c.assign(c.now, r)
	return r
}

// expendable reports whether overwriting v's register is better than copying it to another.
func (c *compiler) expendable(v ir.Value) bool {
	use := c.values[v].nextUse
	return use == never || c.free == 0 && use >= c.values[c.victim(c.pinned)].nextUse
}
