package engine

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
)

type expr = kernel.Expr

var (
	zero expr
	one  = kernel.Const(1)
)

// memory is one argument of a kernel that is being traced, from some slot on.
type memory struct {
	graph      *kernel.Graph
	arg, start int
	kept       map[int]expr // if not nil, what is stored stays here in the trace, and the rest is zero
}

func (m memory) at(span Span) memory {
	m.start += span.Start
	return m
}

func (m memory) load(slot int) expr {
	if m.kept != nil {
		return m.kept[m.start+slot]
	}
	return m.graph.Load(m.arg, m.start+slot)
}

func (m memory) all(span Span) []expr {
	values := make([]expr, span.Len)
	for i := range values {
		values[i] = m.load(span.Start + i)
	}
	return values
}

func (m memory) vector(slot int) symbolic.Vec3 { return symbolic.Vec3(m.all(Span{slot, 3})) }

func (m memory) six(slot int) symbolic.Six { return symbolic.Six(m.all(Span{slot, 6})) }

func (m memory) flag(slot int) kernel.Cond { return zero.Less(m.load(slot)) }

// eager reports, from the work area, whether the step is in its first solves.
func (m memory) eager() kernel.Cond { return m.load(workSolves).LessEq(kernel.Const(eagerSolves)) }

func (m memory) line(slot int) line { return line{m.load(slot), m.load(slot + 1)} }

func (m memory) store(slot int, values ...expr) {
	for i, value := range values {
		if m.kept != nil {
			m.kept[m.start+slot+i] = value
		} else {
			m.graph.Store(m.arg, m.start+slot+i, value)
		}
	}
}

func (m memory) storeSix(slot int, angular, linear symbolic.Vec3) {
	m.store(slot, angular[:]...)
	m.store(slot+3, linear[:]...)
}

func (m memory) storeFlag(slot int, c kernel.Cond) { m.store(slot, kernel.Select(c, one, zero)) }

func (m memory) storeLine(slot int, l line) { m.store(slot, l.force, l.slope) }

// tracer traces one of the kernels that work on the whole tree. Their arguments
// are a copy's memory and the work area.
type tracer struct {
	*Program
	copy, work memory
	h          expr
	lead       expr // how far the middle of the step is ahead, s

	gliding bool        // see glide
	blocked kernel.Cond // a glide met a limit
}

func (p *Program) trace(body func(*tracer)) *kernel.Program {
	g := kernel.NewGraph()
	t := &tracer{Program: p, copy: memory{graph: g}, work: memory{graph: g, arg: 1}}
	t.h = t.work.load(workStep)
	t.lead = t.h.Mul(t.work.load(workCarry))
	body(t)
	return kernel.Compile(g, p.backend)
}

func clamp(x, lower, upper expr) expr { return x.Max(lower).Min(upper) }
