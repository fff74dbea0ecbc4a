package sim

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/engine"
)

// DivergedError says that the state is no longer finite, or that the adaptive
// integrator found no step short enough to go on.
type DivergedError struct {
	Time  float64 // s
	Joint string  // the one that did worst
	cause string
}

// Error gives the time, the joint and the cause.
func (e *DivergedError) Error() string {
	return fmt.Sprintf("at t = %.6g s, joint %q: %s", e.Time, e.Joint, e.cause)
}

const notFinite = "the state is no longer finite"

// lost blames a fixed step's failure on a joint: one whose target is no number,
// or else the one that has been fastest, since a NaN spreads to all at once.
func (s *setup) lost(c engine.Copy, time float64) error {
	worst := 0
	for v := range s.tree.NV {
		if target := c.Get(c.Target.Start + v); math.IsNaN(target) || math.IsInf(target, 0) {
			return s.diverged(time, v, fmt.Sprintf("%s, since its target is %v", notFinite, target))
		}
		if c.Get(c.PeakSpeed.Start+v) > c.Get(c.PeakSpeed.Start+worst) {
			worst = v
		}
	}
	return s.diverged(time, worst, notFinite+"; try a shorter step, or check the inertias and forces near it")
}

func (s *setup) diverged(time float64, v int, cause string) error {
	err := &DivergedError{Time: time, cause: cause}
	for _, j := range s.tree.Joints {
		if j.V <= v && v < j.V+j.NV {
			err.Joint = j.Name
		}
	}
	return err
}
