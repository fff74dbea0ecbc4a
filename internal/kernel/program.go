package kernel

import (
	"fmt"
	"unsafe"

	"github.com/urdf2sim/urdf2sim/internal/kernel/amd64"
	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
	"github.com/urdf2sim/urdf2sim/internal/kernel/native"
)

// A Program is a compiled graph. It never changes, and goroutines may share it.
type Program struct {
	backend    Backend
	ops        int
	scratchLen int
	argLens    []int

	interpreter *ir.Interpreter // for the Go back end
	machineCode *native.Code    // for the others
	constants   []float64
}

// Compile makes a program of what g stores, for an available back end. The graph may grow and be compiled again.
func Compile(g *Graph, backend Backend) *Program {
	if !backend.Available() {
		panic(fmt.Sprintf("kernel: the %v back end is not available here", backend))
	}
	code := g.lower(false)
	p := &Program{backend: backend}
	for _, slots := range ir.Slots(code) {
		p.argLens = append(p.argLens, slots*backend.Lanes())
	}
	for i := range code {
		if code[i].Op > ir.Store {
			p.ops++
		}
	}
	if backend == Go {
		p.interpreter = ir.NewInterpreter(code)
		p.scratchLen = p.interpreter.ScratchLen()
		return p
	}
	function := amd64.Compile(code, backend.target())
	p.scratchLen = function.ScratchLen
	p.constants = Aligned(len(function.Constants))
	copy(p.constants, function.Constants)
	var err error
	if p.machineCode, err = native.Load(function.Text); err != nil { // it was allowed before, so memory has run out
		panic(fmt.Sprintf("kernel: no memory for %d bytes of code: %v", len(function.Text), err))
	}
	return p
}

// Backend returns the back end that runs p.
func (p *Program) Backend() Backend { return p.backend }

// Ops returns the number of arithmetic operations per lane in one run. A fused multiply-add counts once.
func (p *Program) Ops() int { return p.ops }

// ScratchLen returns the length of the scratch space that Run needs, for all lanes together.
func (p *Program) ScratchLen() int { return p.scratchLen }

// Run executes the program. Slot i of lane l of argument k is args[k][i*lanes+l]. Arguments may overlap only in slots
// that are not stored. The scratch space carries nothing from one run to the next. Run panics if a slice is too short.
func (p *Program) Run(scratch []float64, args ...[]float64) {
	if len(scratch) < p.scratchLen || len(args) < len(p.argLens) {
		panic(fmt.Sprintf("kernel: got %d arguments and %d of scratch, need %d and %d", len(args), len(scratch), len(p.argLens), p.scratchLen))
	}
	for k, need := range p.argLens {
		if len(args[k]) < need {
			panic(fmt.Sprintf("kernel: argument %d has length %d, need %d", k, len(args[k]), need))
		}
	}
	if p.machineCode != nil {
		p.machineCode.Call(args, scratch, p.constants)
	} else {
		p.interpreter.Run(scratch, args)
	}
}

// Aligned returns n zeros that start on a cache line, where vectors are read and written fastest.
func Aligned(n int) []float64 {
	const line = 64
	s := make([]float64, n+line/8)
	skip := int(-uintptr(unsafe.Pointer(&s[0])) % line / 8)
	return s[skip : skip+n : skip+n]
}
