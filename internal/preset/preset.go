// Package preset holds the numbers and rules of the classic and realistic
// presets. The simulator and the generators both read them here.
package preset

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/signals"
)

// Preset is a set of choices that belong together.
type Preset int

// The presets.
const (
	Realistic Preset = iota
	Classic          // the model of DLR's URDFModelica
)

// Shared by both presets.
const (
	Gravity  = 9.80665 // m/s², along −z
	Duration = 25.0    // s
	Interval = 0.025   // s, between results

	// The test motion takes every joint to TestGoal, in rad or m.
	TestStart        = 1.0 // s
	TestGoal         = 1.0
	TestSpeed        = 0.1
	TestAcceleration = 0.01
)

// The classic preset.
const (
	// A driven joint accelerates by a second-order Bessel filter:
	// ((target − q)·FilterRate − FilterA·v)·FilterRate / FilterB.
	FilterRate = 2 * math.Pi * 50 // rad/s
	FilterA    = 1.3617
	FilterB    = 0.618

	// Friction has its full size times tanh(speed / these).
	GroundSlipSpeed = 0.01 // m/s
	JointSlipSpeed  = 0.02 // rad/s or m/s

	StartHeight = 1.0 // m
	Tolerance   = 1e-7
)

// The realistic preset.
const (
	// Friction has its full size from StickSpeed on, and is proportional to
	// speed below, so what sticks creeps by less than 2 mm or 0.1° an hour.
	StickSpeed = 5e-7 // m/s or rad/s

	Step = 1e-3 // s
)

// Driven reports whether a joint can have a drive: it has one axis, and does
// not mimic another.
func Driven(j *tree.Joint) bool { return j.NV == 1 }

// StartPose returns every joint at zero or, with stops, at its nearest limit.
func StartPose(t *tree.Tree, stops bool) []float64 {
	q := t.Neutral()
	for i := range t.Joints {
		if j := &t.Joints[i]; stops && Driven(j) {
			q[j.Q] = Clip(j, 0)
		}
	}
	return q
}

// Clip returns the position nearest to q within a joint's limits.
func Clip(j *tree.Joint, q float64) float64 {
	lower, upper := j.Range()
	return min(max(q, lower), upper)
}

// TestMotion returns the target of a joint that starts at from. Each joint
// moves in its own least time.
func TestMotion(j *tree.Joint, from float64, stops bool) (signals.Signal, error) {
	move := signals.Move{From: from, To: TestGoal, MaxSpeed: TestSpeed, MaxAcceleration: TestAcceleration}
	if stops {
		move.To = Clip(j, TestGoal)
	}
	axes, _, err := signals.PointToPoint(TestStart, move)
	if err != nil {
		return nil, err
	}
	return axes[0], nil
}
