package amd64

import "github.com/urdf2sim/urdf2sim/internal/kernel/ir"

// A space is an array that the code addresses: an argument, by its number, or one of these.
type space uint8

const (
	scratchSpace space = ir.MaxArgs + iota
	constantSpace
	spaces
)

// bases holds the register that points into each space. Those of the arguments are filled from the slice headers
// that RAX points at.
var bases = [spaces]gpr{rdx, rbx, rcx, r8, r9, r10, scratchSpace: rdi, constantSpace: rsi}

// A place is a slot of a space. The zero place is nowhere.
type place uint32

func placeAt(s space, slot int) place { return place(slot+1)<<3 | place(s) }
func (p place) space() space          { return space(p & 7) }
func (p place) slot() int             { return int(p>>3) - 1 }

// slotSize returns the bytes from one slot of s to the next. Only EVEX can broadcast a constant as it reads it.
func (c *compiler) slotSize(s space) int32 {
	if s == constantSpace && c.EVEX {
		return 8
	}
	return int32(8 * c.Lanes)
}

// bias is how far into s its base register points, so that negative one-byte offsets are of use too.
func (c *compiler) bias(s space) int32 {
	if c.EVEX {
		return 128 * c.slotSize(s)
	}
	return 128
}

// enter points the base registers into the spaces.
func (c *compiler) enter() {
	const sliceHeader = 24 // bytes
	for s := range spaces {
		if s < scratchSpace {
			if len(c.loaded[s]) == 0 && !c.stored[s] {
				continue
			}
			c.loadPointer(bases[s], rax, sliceHeader*int32(s))
		}
		c.pointAt(bases[s], bases[s], c.bias(s))
	}
}

func (c *compiler) at(p place) operand {
	s := p.space()
	return operand{
		inMemory: true, broadcast: s == constantSpace && c.Lanes == 8,
		base: bases[s], offset: int32(p.slot())*c.slotSize(s) - c.bias(s),
	}
}

// home returns where in memory v can be read. Constants join their table in the order of their first use.
func (c *compiler) home(v ir.Value) operand {
	if c.values[v].home == 0 {
		copies := int(c.slotSize(constantSpace) / 8)
		c.values[v].home = placeAt(constantSpace, len(c.constants)/copies)
		for range copies {
			c.constants = append(c.constants, c.code[v].Constant())
		}
	}
	return c.at(c.values[v].home)
}

func (c *compiler) newSpillSlot() place {
	if n := len(c.freeSlots); n > 0 {
		p := c.freeSlots[n-1]
		c.freeSlots = c.freeSlots[:n-1]
		return p
	}
	c.spillSlots++
	return placeAt(scratchSpace, c.spillSlots-1)
}
