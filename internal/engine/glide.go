package engine

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

const (
	mostGlideBodies = 200 // beyond that, compiling the step twice costs more than it gains
	glidePause      = 20  // full steps after a glide that was blocked
)

// glide traces a whole step as one kernel, on the bet that no drive meets a limit
// and one solve is enough, as for an arm at work. Nothing then passes through memory,
// and stops and saturation shrink to a comparison. A lane that loses the bet keeps
// its state, and is marked as unsettled.
func (t *tracer) glide() {
	state, work := t.copy, t.work
	t.gliding, t.lead = true, t.h.Scale(0.5)
	t.work.kept = map[int]expr{workStep: t.h, workCarry: kernel.Const(0.5)}
	t.prepare()
	t.solve()
	t.jointLaws(check, t.loadInstant())
	t.block(t.work.flag(workUnsettled).Or(t.work.load(workStopClearance).Less(zero)).Or(state.flag(t.pause)))
	work.storeFlag(workUnsettled, t.blocked)

	t.copy.kept = map[int]expr{}
	for slot := range t.State.Len {
		t.copy.kept[slot] = state.load(slot)
	}
	t.finish()
	for slot := range t.State.Len {
		if before, after := state.load(slot), t.copy.kept[slot]; after != before {
			state.store(slot, kernel.Select(t.blocked, before, after))
		}
	}
}

func (t *tracer) block(c kernel.Cond) { t.blocked = t.blocked.Or(c) }

// Step advances a block by h seconds. It need not leave an [Engine.Instant].
func (e *Engine) Step(block []float64, h float64) {
	if e.glideKernel == nil || e.Outside != nil {
		e.FullStep(block, h)
		return
	}
	pauses, blocked := block[e.pause*e.lanes:][:e.lanes], e.header(workUnsettled)
	count := e.lanes
	if slices.Contains(pauses, 0) {
		e.broadcast(workStep, h)
		e.glideKernel.Run(e.scratch, block, e.work)
		if e.allBelow(e.work, workUnsettled, 1) {
			return
		}
		count = int(floats.Sum(blocked))
	}

	var left [mostLanes]bool
	for lane, pause := range pauses {
		switch left[lane] = count == e.lanes || blocked[lane] != 0; {
		case pause > 0:
			pauses[lane]--
		case left[lane]:
			pauses[lane] = glidePause
		}
	}
	if count == e.lanes {
		e.FullStep(block, h)
		return
	}
	copy(e.stragglers, block)
	e.FullStep(e.stragglers, h)
	e.takeLanes(block, e.stragglers, &left)
}
