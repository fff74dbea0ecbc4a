package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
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

// scalePool shows that a pool of colliding spheres costs in proportion to their number. They fall as a heap, four deep.
func scalePool(name string, _ *robot) *outcome {
	const radius, spacing, layers, steps, turn = 0.1, 0.21, 4, 300, 10
	restitution, counts := 0.5, []int{100, 1000}
	var pools []runner
	for _, count := range counts {
		world := &urdf.Robot{Name: "pool", Links: []urdf.Link{{Name: "world"}}}
		options := sim.Options{Impacts: true, Material: sim.Material{Restitution: &restitution}, Pose: map[string][]float64{}}
		rng, side := rand.New(rand.NewPCG(3, 3)), int(math.Ceil(math.Sqrt(float64(count)/layers)))
		place := func(n int) float64 { return spacing*float64(n) + (spacing-2*radius)*rng.Float64() }
		for i := range count {
			const moment = 0.4 * radius * radius
			ball := urdf.Link{
				Name:       fmt.Sprint("ball", i),
				Inertial:   urdf.Inertial{Mass: 1, Tensor: spatial.Diagonal(moment, moment, moment)},
				Collisions: []urdf.Shape{{Geometry: urdf.Geometry{Kind: urdf.Sphere, Radius: radius}}},
			}
			world.Links = append(world.Links, ball)
			world.Joints = append(world.Joints, urdf.Joint{Name: ball.Name, Type: urdf.Floating, Parent: "world", Child: ball.Name})
			options.Pose[ball.Name] = []float64{place(i / layers % side), place(i / layers / side), radius + place(i%layers), 1, 0, 0, 0}
		}
		pools = append(pools, stepper(must(sim.New(must(kinematics.NewModel(world, kinematics.Options{})), options))))
	}
	// Steps differ as the heap falls, so every turn counts, not only the best.
	seconds := make([]float64, len(pools))
	for range steps / turn {
		for i, pool := range pools {
			seconds[i] += pool.run(turn).Seconds()
		}
	}
	for i, count := range counts {
		note(name, "%5d spheres: %8.1f µs a step over the first %d, %.1f× the smallest pool", count, seconds[i]*1e6/steps, steps, seconds[i]/seconds[0])
	}
	return nil
}
