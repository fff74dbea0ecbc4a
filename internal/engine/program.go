package engine

import (
	"runtime"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// Program is the compiled step for one structure. Goroutines may share it.
type Program struct {
	Layout
	workLayout
	spec      Spec
	tree      *tree.Tree
	structure Structure
	nonzeros  nonzeros
	axisList  []axis
	held      []bool // by velocity coordinate
	backend   kernel.Backend
	lanes     int
	wide      atomic.Pointer[Program]

	compiled                                 sync.Once
	prepareKernel, solveKernel, finishKernel *kernel.Program
	checkKernel, againKernel                 *kernel.Program
	stopKernels                              [again]*kernel.Program
	contactKernels                           []*[stages]*kernel.Program // by shape
	pointsKernels                            []*kernel.Program          // by shape
	glideKernel                              *kernel.Program            // nil with a ground
	respondKernel                            func() *kernel.Program
	scratchLen, mostPoints, mostNearResults  int
}

type programKey struct {
	Structure
	nonzeros
	kernel.Backend
}

// inUse lets simulations of one structure share a program while any is alive.
var inUse = struct {
	sync.Mutex
	programs map[programKey]weak.Pointer[Program]
}{programs: map[programKey]weak.Pointer[Program]{}}

// Compile returns the program for a spec's structure.
func Compile(spec *Spec, backend kernel.Backend) *Program {
	key := programKey{spec.structure(), spec.nonzeros(), backend}
	inUse.Lock()
	p := inUse.programs[key].Value()
	if p == nil {
		p = &Program{spec: *spec, tree: spec.Tree, structure: key.Structure, nonzeros: key.nonzeros, backend: backend, lanes: backend.Lanes()}
		inUse.programs[key] = weak.Make(p)
		runtime.AddCleanup(p, forget, key)
	}
	inUse.Unlock()
	p.compiled.Do(p.compile)
	return p
}

func forget(key programKey) {
	inUse.Lock()
	defer inUse.Unlock()
	if inUse.programs[key].Value() == nil {
		delete(inUse.programs, key)
	}
}

func (p *Program) compile() {
	p.axisList = p.spec.axes()
	p.Layout, p.workLayout = newLayout(&p.spec, p.axisList), newWorkLayout(&p.spec, p.axisList)
	p.held = make([]bool, p.tree.NV)
	for _, a := range p.axisList {
		p.held[a.v] = p.held[a.v] || a.drive == Prescribed
	}

	var solving sync.WaitGroup
	solving.Go(func() { p.solveKernel = p.trace((*tracer).solve) })
	p.prepareKernel, p.finishKernel = p.trace((*tracer).prepare), p.trace((*tracer).finish)
	p.checkKernel = p.trace(func(t *tracer) { t.jointLaws(check, t.loadInstant()) })
	p.againKernel = p.trace(func(t *tracer) { t.jointLaws(again, t.loadInstant()) })
	p.respondKernel = sync.OnceValue(func() *kernel.Program { return p.trace((*tracer).respond) })
	solving.Wait()
	all := []*kernel.Program{p.prepareKernel, p.solveKernel, p.finishKernel, p.checkKernel, p.againKernel}
	for s := range p.stopKernels {
		p.stopKernels[s] = p.trace(func(t *tracer) { t.stopLaws(stage(s)) })
		all = append(all, p.stopKernels[s])
	}
	if len(p.ground) == 0 && len(p.tree.Bodies) <= mostGlideBodies {
		p.glideKernel = p.trace((*tracer).glide)
		all = append(all, p.glideKernel)
	}

	byExponent := map[float64]*[stages]*kernel.Program{}
	for i := range p.spec.Shapes {
		shape := &p.spec.Shapes[i]
		kernels := byExponent[shape.Law.Exponent]
		if kernels == nil {
			kernels = new([stages]*kernel.Program)
			for s := range stages {
				kernels[s] = kernel.Compile(traceContact(s, shape.Law.Exponent, p.spec.Sticking), p.backend)
			}
			byExponent[shape.Law.Exponent], all = kernels, append(all, kernels[:]...)
		}
		p.contactKernels = append(p.contactKernels, kernels)
		p.mostPoints += shape.Count()
	}
	for _, k := range append(all, p.compileNear()...) {
		p.scratchLen = max(p.scratchLen, k.ScratchLen())
	}
}

// Backend returns what runs the program.
func (p *Program) Backend() kernel.Backend { return p.backend }

// Structure returns that of the program's spec.
func (p *Program) Structure() Structure { return p.structure }

// Lanes returns the number of copies in a block.
func (p *Program) Lanes() int { return p.lanes }

// BlockLen returns the length of a block of memory.
func (p *Program) BlockLen() int { return p.Slots * p.lanes }

// Widened returns the same program for another back end. It keeps it, so that
// runs that follow each other compile it once.
func (p *Program) Widened(backend kernel.Backend) *Program {
	if wide := p.wide.Load(); wide != nil && wide.backend == backend {
		return wide
	}
	wide := Compile(&p.spec, backend)
	if wide != p {
		p.wide.Store(wide)
	}
	return wide
}
