package main

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"
)

// A runner is one side of a comparison.
type runner struct {
	label string
	run   func(n int) time.Duration // does the work n times
	items int                       // how many calls or robot steps one time counts as; 0 means 1
	least int                       // the smallest n that is typical of its use
}

// loop returns a runner that times work in this process.
func loop(work func(i int)) runner {
	return runner{run: func(n int) time.Duration {
		start := time.Now()
		for i := range n {
			work(i)
		}
		return time.Since(start)
	}}
}

const (
	turnLength  = 5 * time.Millisecond
	raceLength  = 4 * time.Second
	mostTurns   = 40
	fewestTurns = 3
	trialTurns  = 10
)

// race lets the runners take turns, and returns the nanoseconds per item of each one's best turn. A busy machine only
// ever adds time, and taking turns gives all the same share of its quiet moments.
func race(turns int, runners ...runner) []float64 {
	counts, best := make([]int, len(runners)), make([]float64, len(runners))
	for i, r := range runners {
		counts[i], best[i] = max(1, r.least), math.Inf(1)
		r.run(1) // compiles, and warms the caches
		for r.run(counts[i]) < turnLength {
			counts[i] *= 2
		}
	}
	start := time.Now()
	for turn := 0; turn < turns && (turn < fewestTurns || time.Since(start) < raceLength); turn++ {
		for i, r := range runners {
			best[i] = min(best[i], float64(r.run(counts[i]))/float64(counts[i]*max(1, r.items)))
		}
	}
	return best
}

// fastest returns the index of the variant that wins a short trial.
func fastest(variants []runner) int {
	if len(variants) == 1 {
		return 0
	}
	times := race(trialTurns, variants...)
	return slices.Index(times, slices.Min(times))
}

// An outcome is the nanoseconds per item of both sides.
type outcome struct{ ours, peer float64 }

// compare races ours against the peer, and prints the row.
func compare(name string, ours, peer runner) *outcome {
	times := race(mostTurns, ours, peer)
	note(name, "%9.1f ns %9.1f ns %7.2f×  %s%s", times[0], times[1], times[1]/times[0], peer.label, ours.label)
	return &outcome{times[0], times[1]}
}

// counted returns r with its allocations per run in its label.
func counted(r runner) runner {
	const runs = 20
	r.run(runs) // the runtime allocates for the first waits of goroutines
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	r.run(runs)
	runtime.ReadMemStats(&after)
	r.label += fmt.Sprintf("; we allocate %d times", (after.Mallocs-before.Mallocs)/runs)
	return r
}

// agree fails unless two results match to the tolerance, relative to the largest value.
func agree(what string, ours, peer []float64, tolerance float64) {
	if len(ours) != len(peer) || len(ours) == 0 {
		failf("%s: we have %d values, the peer %d", what, len(ours), len(peer))
	}
	worst, scale := 0.0, 0.0
	for i := range ours {
		worst, scale = max(worst, math.Abs(ours[i]-peer[i])), max(scale, math.Abs(peer[i]))
	}
	if !(worst <= tolerance*scale) {
		failf("%s differs from the peer's by %.3g, in values up to %.3g", what, worst, scale)
	}
}
