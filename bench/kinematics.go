package main

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/urdf2sim/urdf2sim/kinematics"
)

// inverseKinematics solves for the poses of random positions within the limits, each time from the middle of the limits.
func inverseKinematics(name string, r *robot) *outcome {
	const poses, tolerance = 10000, 1e-6
	m, rng := r.model(), rand.New(rand.NewPCG(2, 2))
	w, tool, joints := kinematics.NewWorkspace(m), must(m.Frame(r.tool)), m.Joints()
	q := m.Neutral()
	place := func(fraction func() float64) {
		for _, j := range joints {
			q[j.Q] = j.Lower + fraction()*(j.Upper-j.Lower)
		}
	}
	solved := 0
	var total time.Duration
	for range poses {
		place(rng.Float64)
		targets := []kinematics.Target{{Frame: tool, Pose: w.Pose(tool, q)}}
		place(func() float64 { return 0.5 })
		start := time.Now()
		err := w.InverseKinematics(q, targets, kinematics.IKOptions{Tolerance: tolerance})
		total += time.Since(start)

		reached, wanted := w.Pose(tool, q), targets[0].Pose
		good := err == nil && reached.Translation.Sub(wanted.Translation).Norm() <= tolerance
		for i := range reached.Rotation {
			good = good && math.Abs(reached.Rotation[i]-wanted.Rotation[i]) <= tolerance
		}
		for _, j := range joints {
			good = good && j.Lower <= q[j.Q] && q[j.Q] <= j.Upper
		}
		if good {
			solved++
		}
	}
	note(name, "%d of %d poses solved to %g within the limits, in a mean of %.1f µs", solved, poses, tolerance, total.Seconds()*1e6/poses)
	return nil
}
