package engine

import "github.com/urdf2sim/urdf2sim/internal/kernel"

// Joints seldom touch their stops, so a step's first solve and its checks only watch for that.
// The stops have kernels of their own, which add exact zeros in the lanes that touch none.

// stop draws or checks the line of an axis's stops.
func (p *axisPass) stop(q expr) {
	below, above := p.parameters.load(axisLower).Sub(q), q.Sub(p.parameters.load(axisUpper))
	travel := p.h.Mul(p.w)
	atUpper := below.Sub(travel).Less(above.Add(travel))
	inward := kernel.Select(atUpper, one.Neg(), one)
	gap := elastoGap{
		stiffness: p.parameters.load(axisStopStiffness), damping: p.parameters.load(axisStopDamping),
		exponent: 1, depth: kernel.Select(atUpper, above, below),
	}
	var before history
	if p.stage == again {
		before = p.lines.history(p.work, lineStop, lineStopClipped)
	}
	force, drawn, clipped := gap.at(p.w.Mul(inward), p.h, before)
	p.settle(lineStop, force.Mul(inward), line{drawn.force.Mul(inward), drawn.slope})
	if p.stage != check {
		p.lines.storeFlag(lineStopClipped, clipped)
	}
}

// stopClearance returns how far the axis ends the step from its nearer stop.
func (p *axisPass) stopClearance(q expr) expr {
	end := q.Add(p.h.Mul(p.w))
	return end.Sub(p.parameters.load(axisLower)).Min(p.parameters.load(axisUpper).Sub(end))
}

// stopLaws traces what jointLaws leaves out of the first stage or the check.
func (t *tracer) stopLaws(s stage) {
	now, off := t.loadInstant(), t.work.flag(workUnsettled)
	for i := range t.axisList {
		a := &t.axisList[i]
		if !t.spec.HasStops(a.joint) { // so no mimic joint, and no multiplier
			continue
		}
		pass := t.newAxisPass(i, s, now)
		pass.stop(now.q[a.body.Q])
		if off = off.Or(pass.off); s == first {
			t.work.store(t.applied.Start+a.v, t.work.load(t.applied.Start+a.v).Add(pass.sum.at(pass.w)))
			t.work.store(t.diagonal.Start+a.v, t.work.load(t.diagonal.Start+a.v).Add(t.h.Mul(pass.sum.slope)))
		}
	}
	if s == check {
		t.work.storeFlag(workUnsettled, off)
	}
}

// drawStops gives the stops their first lines, once in a step.
func (e *Engine) drawStops() {
	if !e.stopsDrawn {
		e.stopsDrawn = true
		e.stopKernels[first].Run(e.scratch, e.block, e.work)
	}
}

func (e *Engine) nearStop() bool { return e.anyNegative(e.work, workStopClearance) }
