package engine

import (
	"math"
	"slices"
)

const (
	// Coriolis forces are explicit, and blow up when a joint turns too far in one
	// step, as a whipping finger does. Such a step is taken in parts.
	mostTurn  = 0.25 // rad
	partTurn  = 0.1
	mostParts = 64

	divergedSpeed = 1e15 // a state counts as lost here, well before it overflows
)

// Lost reports whether the last step left the copy without a usable state.
func (c Copy) Lost() bool { return !(c.Get(c.size) < divergedSpeed) }

// AnyLost reports whether some lane of a block is [Copy.Lost].
func (p *Program) AnyLost(block []float64) bool { return !p.allBelow(block, p.size, divergedSpeed) }

// Parts returns in how many equal parts a lane of a block must take its next step.
func (p *Program) Parts(block []float64, lane int, h float64) int {
	turn := h * block[p.turning*p.lanes+lane]
	if !(turn > mostTurn) || (Copy{p, block, lane}).Lost() {
		return 1
	}
	return int(min(math.Ceil(turn/partTurn), mostParts))
}

// Forget clears what the last step left for the next, after a jump in the state.
func (c Copy) Forget() {
	for k := range c.A.Len {
		c.Set(c.A.Start+k, 0)
	}
	c.Set(c.size, 0)
	c.Set(c.turning, 0)
	c.Set(c.pause, 0)
}

// PartMiddle returns how far the middle of a part lies from that of its step, s.
func PartMiddle(h float64, part, parts int) float64 {
	return float64(h * ((float64(part)+0.5)/float64(parts) - 0.5))
}

// StepLanes advances a block by h seconds, each lane in as many parts as it needs.
// Before each, aim sets a block's targets for a time this far from the step's middle.
func (e *Engine) StepLanes(block []float64, h float64, aim func(block []float64, offset float64)) {
	if e.allBelow(block, e.turning, mostTurn/2/h) { // nearly always, and quicker to see than each lane's parts
		aim(block, 0)
		e.Step(block, h)
		return
	}
	run := func(block []float64, parts int) {
		for part := range parts {
			aim(block, PartMiddle(h, part, parts))
			e.Step(block, h/float64(parts))
		}
	}
	var parts [mostLanes]int
	same := true
	for lane := range e.lanes {
		parts[lane] = e.Parts(block, lane, h)
		same = same && parts[lane] == parts[0]
	}
	if same {
		run(block, parts[0])
		return
	}
	copy(e.before, block)
	for first, count := range parts[:e.lanes] {
		if slices.Contains(parts[:first], count) {
			continue
		}
		copy(e.trial, e.before)
		run(e.trial, count)
		var done [mostLanes]bool
		for lane := range done {
			done[lane] = parts[lane] == count
		}
		e.takeLanes(block, e.trial, &done)
	}
}
