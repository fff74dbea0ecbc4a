// Package compiled runs a tree's kernels, compiling each when it is first
// called and at most once for all goroutines.
package compiled

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// largest is the most operations worth compiling. Past it, the wait for the
// compiler and the memory of the code outweigh the faster calls.
const largest = 500_000

// Kernel is one goroutine's way to call a kernel.
type Kernel struct {
	Tree  *tree.Tree
	Key   any // tells it from the tree's other kernels
	Ops   int // a rough estimate
	Wide  bool
	Trace func() *kernel.Graph

	prepared bool
	program  *kernel.Program
	scratch  []float64
}

// Lanes returns how many sets of values Run computes at once: more than one
// only if Wide is set, and none if the caller must use its plain version.
func (k *Kernel) Lanes() int {
	if !k.prepared {
		k.prepare()
	}
	if k.program == nil {
		return 0
	}
	return k.program.Backend().Lanes()
}

// Run calls the kernel, or reports that the caller must use its plain version.
func (k *Kernel) Run(args ...[]float64) bool {
	if !k.prepared {
		k.prepare()
	}
	if k.program == nil {
		return false
	}
	k.program.Run(k.scratch, args...)
	return true
}

func (k *Kernel) prepare() {
	k.prepared = true
	backend := kernel.Single()
	if k.Wide {
		backend = kernel.Widest()
	}
	if backend == kernel.Go || k.Ops > largest {
		return
	}
	k.program = tree.Derived(k.Tree, [2]any{k.Key, backend}, func() *kernel.Program { return kernel.Compile(k.Trace(), backend) })
	k.scratch = kernel.Aligned(k.program.ScratchLen())
}
