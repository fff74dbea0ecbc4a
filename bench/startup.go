package main

import (
	"path/filepath"
	"sync"
	"time"

	"github.com/urdf2sim/urdf2sim/sim"
)

// loadTime times the way from a file to the end of the first step. Leaf contacts leave the meshes out of it.
func loadTime(name string, r *robot) *outcome {
	load := func(contact sim.Contact) runner {
		once := loop(func(int) { check(must(sim.New(r.model(), sim.Options{Contact: contact})).Step()) })
		return runner{run: func(n int) (total time.Duration) {
			for range n {
				liveBytes() // collects the last simulation, whose code the next would share
				total += once.run(1)
			}
			return total
		}}
	}
	times := race(trialTurns, load(sim.LeafContact), load(sim.ShapeContact))
	note(name, "read, compile and step once: %.1f ms without meshes, %.1f ms with them", times[0]/1e6, times[1]/1e6)
	return nil
}

// commandLine builds the urdf2sim command.
var commandLine = sync.OnceValue(func() string {
	program := filepath.Join(scratchFolder, "urdf2sim")
	output(*root, "go", "build", "-o", program, "./cmd/urdf2sim")
	return program
})

// dymola times the whole process that reproduces one of Dymola's reference results.
func dymola(name string, r *robot) *outcome {
	args := []string{"sim", "-i", robotPath(r.file), "--preset", "classic", "-o", "result.csv"}
	if !r.mobile {
		args = append(args, "-s", "--frames", r.tool)
	}
	program := commandLine()
	times := race(mostTurns, loop(func(int) { output(scratchFolder, program, args...) }))
	note(name, "urdf2sim sim, the whole process: %.1f ms", times[0]/1e6)
	return nil
}
