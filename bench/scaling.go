package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
)

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // takes what only cleanups and pools held
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// scaleBatch shows how a batch's step depends on the number of copies, the cores and the instruction set.
func scaleBatch(name string, r *robot) *outcome {
	var runners []runner
	add := func(t *task, copies, threads int) {
		t.settledBatch(1, 1) // so that the code, which all copies share, is not counted
		before := liveBytes()
		b, run := t.settledBatch(copies, threads)
		run.label = fmt.Sprintf("%s, %d copies of %d bytes, threads: %d", b.Kernel(), copies, (liveBytes()-before)/int64(copies), threads)
		runners = append(runners, run)
	}
	t := newTask(r, sim.Hold)
	for _, threads := range slices.Compact([]int{1, min(2, runtime.NumCPU()), runtime.NumCPU()}) {
		add(t, batchSize, threads)
	}
	add(t, batchSize/10, 1)
	add(t, batchSize*10, 1)
	if backends := batchBackends(); len(backends) > 1 {
		withBackend(backends[0], func() { add(newTask(r, sim.Hold), batchSize, 1) })
	}
	times := race(mostTurns, runners...)
	for i, run := range runners {
		note(name, "%9.1f ns a robot step, %5.2f× the speed of the first: %s", times[i], times[0]/times[i], run.label)
	}
	return nil
}

// scaleChain shows that compiling and stepping are linear in the number of links.
func scaleChain(name string, _ *robot) *outcome {
	for _, links := range []int{100, 1000, 10000} {
		robot := testrobots.Chain(links)
		start := time.Now()
		s := must(sim.New(must(kinematics.NewModel(robot, kinematics.Options{})), sim.Options{Motion: sim.Passive}))
		check(s.Step())
		setup, step := time.Since(start), race(trialTurns, stepper(s))[0]
		note(name, "%5d links: %6.1f ns a step and %5.1f µs to compile, per link", links, step/float64(links), setup.Seconds()*1e6/float64(links))
	}
	return nil
}
