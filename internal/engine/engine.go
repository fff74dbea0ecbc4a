package engine

import "github.com/urdf2sim/urdf2sim/internal/kernel"

// The phases of a step's iteration, by the number of solves so far.
const (
	eagerSolves   = 2  // until here, what reverses is taken to have stuck
	refreshSolves = 20 // until here, friction may take new normal forces
	mostRefreshes = 2
	carefulSolves = 30 // from here, a gap that has closed stays closed
	mostSolves    = 40
)

// Engine steps blocks of copies. It keeps nothing from one step to the next, and
// belongs to one goroutine.
type Engine struct {
	*Program
	Outside Outside // for a single lane only; may be nil
	Solves  int     // so far

	block                 []float64 // of the latest step or probe
	work, scratch, points []float64
	before, trial         []float64 // blocks, for StepLanes
	stragglers            []float64 // a block, for Step
	near                  []near
	stopsDrawn            bool // in the latest step or probe

	shapeResults, pointResults []float64 // of stage 2
}

// Outside adds what the kernels do not know.
type Outside interface {
	// Push adds joint forces to Instant.Force, once before the solves.
	Push(Instant)
	// Constrain adds to Instant.Force what would bring the solution onto its
	// constraints, and reports whether there are any. It follows each solve.
	Constrain(Instant) bool
}

// Instant is the middle of a step, of a single lane. The step takes the velocity
// from Start to Start + Step·Acceleration.
type Instant struct {
	Step         float64 // s; 0 in the equations of motion
	Lead         float64 // how far Q is ahead of the copy's state: half a step, or 0 in a probe
	Q, V         []float64
	Start        []float64
	Force        []float64
	Acceleration []float64 // from the latest solve
	Tau          []float64 // of the drives, likewise
}

// NewEngine returns an engine for the program.
func (p *Program) NewEngine() *Engine {
	return &Engine{
		Program: p, before: kernel.Aligned(p.BlockLen()), trial: kernel.Aligned(p.BlockLen()), stragglers: kernel.Aligned(p.BlockLen()),
		work: kernel.Aligned(p.slots * p.lanes), scratch: kernel.Aligned(p.scratchLen),
		points: kernel.Aligned(p.mostPoints * pointSlots * p.lanes), near: make([]near, 0, p.mostPoints),
		shapeResults: kernel.Aligned(p.mostNearResults * p.lanes), pointResults: kernel.Aligned(p.mostNearResults * p.lanes),
	}
}

// FullStep advances a block by h seconds, through every stage.
func (e *Engine) FullStep(block []float64, h float64) {
	e.begin(block, h, 0.5)
	e.settle()
	e.finishKernel.Run(e.scratch, e.block, e.work)
}

// Probe finds the forces and accelerations at a block's state as it is, with
// stiff forces implicit over the time h. With h = 0 they are those of the
// equations of motion.
func (e *Engine) Probe(block []float64, h float64) {
	e.begin(block, h, 0)
	e.settle()
}

// Accelerate is a quicker Probe with h = 0, which leaves out [Engine.Contacts].
func (e *Engine) Accelerate(block []float64) {
	e.begin(block, 0, 0)
	e.solve()
}

// Instant returns the latest step or probe of a single lane.
func (e *Engine) Instant() Instant {
	return Instant{
		Step: e.work[workStep], Lead: e.work[workStep] * e.work[workCarry],
		Q: e.middle.Of(e.work), V: e.guess.Of(e.work), Start: e.V.Of(e.block),
		Force: e.external.Of(e.work), Acceleration: e.acceleration.Of(e.work), Tau: e.tau.Of(e.work),
	}
}

// Respond replaces a joint force by the change of acceleration that it would
// have made in the latest solve of a single lane. Stiff forces resist it, and
// prescribed joints do not yield.
func (e *Engine) Respond(force []float64) {
	respond := e.respondKernel()
	if len(e.scratch) < respond.ScratchLen() {
		e.scratch = kernel.Aligned(respond.ScratchLen())
	}
	copy(e.response.Of(e.work), force)
	respond.Run(e.scratch, e.block, e.work)
	copy(force, e.response.Of(e.work))
}

// PassiveForces writes the joint forces of the latest solve of a single lane that
// are no drive's: damping, friction, springs, stops, and the inertia of rotors.
func (e *Engine) PassiveForces(dst []float64) {
	change, diagonal, tau := e.change.Of(e.work), e.diagonal.Of(e.work), e.tau.Of(e.work)
	for k, applied := range e.applied.Of(e.work) {
		if dst[k] = applied - diagonal[k]*change[k]; !e.held[k] {
			dst[k] -= tau[k]
		}
	}
}

func (e *Engine) header(slot int) []float64 { return e.work[slot*e.lanes:][:e.lanes] }

func (e *Engine) broadcast(slot int, value float64) {
	if e.work[slot*e.lanes] != value {
		e.fill(e.work, slot, value)
	}
}

func (e *Engine) begin(block []float64, h, carry float64) {
	e.block = block
	e.broadcast(workStep, h)
	e.broadcast(workCarry, carry)
	e.prepareKernel.Run(e.scratch, e.block, e.work)
	if e.stopsDrawn = false; e.nearStop() {
		e.drawStops()
	}
	if len(e.ground) > 0 {
		e.findNear()
		e.runContacts(first)
	}
	if e.Outside != nil {
		clear(e.external.Of(e.work))
		e.Outside.Push(e.Instant())
	}
}

func (e *Engine) solve() {
	e.Solves++
	e.solveKernel.Run(e.scratch, e.block, e.work)
	if e.Outside != nil && e.Outside.Constrain(e.Instant()) {
		e.solveKernel.Run(e.scratch, e.block, e.work)
	}
}

// settle is stages 4 and 5.
func (e *Engine) settle() {
	var refreshes [mostLanes]int
	active, unsettled, stale, refresh := e.header(workActive), e.header(workUnsettled), e.header(workStale), e.header(workRefresh)
	for solves := 1; ; solves++ {
		e.solve()
		e.checkKernel.Run(e.scratch, e.block, e.work)
		if e.stopsDrawn || e.nearStop() {
			e.drawStops()
			e.stopKernels[check].Run(e.scratch, e.block, e.work)
		}
		e.runContacts(check)
		more := false
		for lane := range active {
			switch refresh[lane] = 0; {
			case active[lane] == 0:
			case unsettled[lane] != 0:
				more = true
			case stale[lane] != 0 && refreshes[lane] < mostRefreshes && solves < refreshSolves:
				more, refresh[lane] = true, 1
				refreshes[lane]++
			default:
				active[lane] = 0
			}
		}
		if !more || solves == mostSolves || e.work[workStep] == 0 {
			return
		}
		e.broadcast(workSolves, float64(solves))
		e.drawStops()
		e.againKernel.Run(e.scratch, e.block, e.work)
		e.clearContacts()
		e.runContacts(again)
	}
}
