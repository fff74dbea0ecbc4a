package main

import (
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// kernelShare reports how near the bare forward-dynamics kernel comes to the processor's peak.
func kernelShare(name string, r *robot) *outcome {
	m := r.model()
	graphs := symbolic.Graphs{Tree: (*tree.Handle)(m).Tree()}
	forward := graphs.Forward(nil)
	count := func(g *kernel.Graph) int { return kernel.Compile(g, kernel.Go).Ops() }
	note(name, "operations: inverse %d, forward %d, mass %d", count(graphs.Inverse(2)), count(forward), count(graphs.Mass()))
	for _, backend := range slices.Compact(append([]kernel.Backend{kernel.Single()}, batchBackends()...)) {
		times := race(mostTurns, perOperation(forward, backend), perOperation(peakGraph(), backend))
		note(fmt.Sprint(name, " ", backend), "forward: %.1f operations per ns, %.0f%% of the %.1f at peak",
			1/times[0], 100*times[1]/times[0], 1/times[1])
	}
	return nil
}

// perOperation returns a runner of g whose items are its operations in all lanes.
func perOperation(g *kernel.Graph, backend kernel.Backend) runner {
	const slots = 256
	p := kernel.Compile(g, backend)
	scratch, args := kernel.Aligned(p.ScratchLen()), make([][]float64, 6)
	for k := range args {
		args[k] = kernel.Aligned(slots * backend.Lanes())
		for i := range args[k] {
			args[k][i] = 0.5
		}
	}
	r := loop(func(int) { p.Run(scratch, args...) })
	r.items = p.Ops() * backend.Lanes()
	return r
}

// peakGraph keeps every arithmetic unit busy: independent chains of multiply-adds and of additions, all in registers.
func peakGraph() *kernel.Graph {
	const chains, length = 16, 100
	g := kernel.NewGraph()
	var x [chains]kernel.Expr
	for i := range x {
		x[i] = g.Load(0, i)
	}
	for range length {
		for i := 0; i < chains; i += 2 {
			x[i], x[i+1] = x[i].Sub(x[i].Mul(x[i])), x[i+1].Add(x[i+1])
		}
	}
	for i := range x {
		g.Store(1, i, x[i])
	}
	return g
}
