package amd64

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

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

// blockSize returns how many bytes of s a register reaches with one-byte offsets, when it points at their middle.
func (c *compiler) blockSize(s space) int32 {
	if c.EVEX {
		return 256 * c.slotSize(s)
	}
	return 256
}

// A window is a spare register that points into a block other than the first of a space. Long programs are bound by
// instruction fetch, and a one-byte offset saves three bytes.
type window struct {
	base  gpr
	space space
	block int32 // 0 while it points nowhere
}

// missesToOpen is how many long offsets into a block it takes to be worth an instruction that moves a window there.
const missesToOpen = 3

// enter points each base register into the first block of its space.
func (c *compiler) enter() {
	const sliceHeader = 24 // bytes
	c.windows = []window{{base: rax}, {base: r11}, {base: r13}, {base: r15}}
	for s := range spaces {
		if s < scratchSpace {
			if len(c.loaded[s]) == 0 && !c.stored[s] {
				c.windows = append(c.windows, window{base: bases[s]})
				continue
			}
			c.loadPointer(bases[s], rax, sliceHeader*int32(s))
		}
		c.pointAt(bases[s], bases[s], c.blockSize(s)/2)
	}
}

// at returns p as an operand. It may move a window, but not one that the last three calls relied on.
func (c *compiler) at(p place) operand {
	s := p.space()
	size, offset := c.blockSize(s), int32(p.slot())*c.slotSize(s)
	result := operand{inMemory: true, broadcast: s == constantSpace && c.Lanes == 8, base: bases[s], offset: offset - size/2}
	if block := offset / size; block > 0 && c.openWindow(s, block) {
		result.base = c.windows[0].base
		result.offset -= block * size
	}
	return result
}

// openWindow makes the first window one into the block, unless that is too seldom used.
func (c *compiler) openWindow(s space, block int32) bool {
	k := slices.IndexFunc(c.windows, func(w window) bool { return w.space == s && w.block == block })
	if k < 0 {
		misses := &c.misses[(int(block)*int(spaces)+int(s))%len(c.misses)]
		if *misses++; *misses < missesToOpen {
			return false
		}
		*misses, k = 0, len(c.windows)-1
		c.pointAt(c.windows[k].base, bases[s], block*c.blockSize(s))
	}
	w := window{c.windows[k].base, s, block}
	copy(c.windows[1:], c.windows[:k])
	c.windows[0] = w
	return true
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
