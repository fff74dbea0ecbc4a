package preset

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Gains are the constants of one joint's servo and stops, in N·m and rad or in
// N and m. A position servo supplies
//
//	Stiffness·error + Damping·(target rate − v) + the torque that holds gravity,
//
// kept within ±SpeedGain·(speed limit ∓ v), then within the effort limit. The
// error is capped at √(2·Braking·|error|)·Damping/Stiffness, so that a far
// target is approached no faster than the joint can brake. A stop is an
// elasto-gap of exponent 1.
type Gains struct {
	Inertia            float64 // what the gains are tuned for
	Stiffness, Damping float64
	Braking            float64 // rad/s² or m/s²; +Inf without an effort limit
	VelocityGain       float64 // a velocity servo's damping
	SpeedGain          float64
	StopStiffness      float64
	StopDamping        float64
}

// Natural frequencies, in rad/s.
const (
	servoRate    = 2 * math.Pi * 10
	velocityRate = 1000
	speedRate    = 10000
	stopRate     = 3000
)

// Errors at which a servo must reach a force, in rad; a tenth of each in m.
// They stiffen joints whose load is not their own inertia.
const (
	fullEffortError = 0.02
	frictionError   = 0.001 // dry friction plus damping at unit speed
)

// JointGains returns the gains for each of t.Joints at the pose q. Only those of
// driven joints mean anything.
func JointGains(t *tree.Tree, q []float64) []Gains {
	carried, load := jointInertias(t, q)
	largest := map[tree.Kind]float64{}
	for i := range t.Joints {
		if j := &t.Joints[i]; Driven(j) {
			largest[t.Bodies[j.Body].Kind] = max(largest[t.Bodies[j.Body].Kind], carried[j.V])
		}
	}
	gains := make([]Gains, len(t.Joints))
	for i := range t.Joints {
		j := &t.Joints[i]
		kind, unit := t.Bodies[j.Body].Kind, 1.0
		if kind == tree.Slide {
			unit = 0.1
		}
		stiffness := max(
			servoRate*servoRate*max(load[j.V], 0.01*largest[kind], 1e-12),
			finiteOrZero(j.Limit.Effort)/(fullEffortError*unit),
			(j.Friction+j.Damping*unit+j.Stiffness*unit)/(frictionError*unit),
		)
		inertia, braking := stiffness/(servoRate*servoRate), math.Inf(1)
		if j.Limit.Effort > 0 && carried[j.V] > 0 {
			braking = j.Limit.Effort / (2 * carried[j.V])
		}
		gains[i] = Gains{
			Inertia: inertia, Stiffness: stiffness, Damping: 2 * servoRate * inertia, Braking: braking,
			VelocityGain: velocityRate * inertia, SpeedGain: speedRate * inertia,
			StopStiffness: stopRate * stopRate * inertia, StopDamping: 6 * stopRate * inertia,
		}
	}
	return gains
}

func finiteOrZero(x float64) float64 {
	if math.IsInf(x, 0) {
		return 0
	}
	return x
}

// jointInertias returns, by velocity coordinate, the inertia of all that the
// joint carries, and of all that it may have to move: on a floating robot that
// is the whole robot, since any link can end up on the ground. Hinges get the
// polar moment, which changes less with the pose than that about the axis.
func jointInertias(t *tree.Tree, q []float64) (carried, load []float64) {
	poses := make([]spatial.Transform, len(t.Bodies))
	plain.Poses(poses, t, q)
	subtrees := subtreeInertias(t, poses)
	carried, load = make([]float64, t.NV), make([]float64, t.NV)
	for top := 1; top < len(t.Bodies); top = t.Bodies[top].End {
		free := -1
		for i := top; i < t.Bodies[top].End; i++ {
			b := &t.Bodies[i]
			if free < 0 && t.Joints[b.Joint].NV == 6 {
				free = i
			}
			felt := func(inertia spatial.Inertia) float64 {
				value := inertia.Mass
				if b.Kind != tree.Slide {
					value = polarMoment(inertia, poses[i].Translation)
				}
				return (value + b.Armature) * b.Multiplier * b.Multiplier
			}
			whole := i
			if free >= 0 && i < t.Bodies[free].End {
				whole = free
			}
			carried[b.V] += felt(subtrees[i])
			load[b.V] += felt(subtrees[whole])
		}
	}
	return carried, load
}

// subtreeInertias returns, by body, the inertia in the world of all it carries.
func subtreeInertias(t *tree.Tree, worldFromBody []spatial.Transform) []spatial.Inertia {
	subtrees := make([]spatial.Inertia, len(t.Bodies))
	for i := len(t.Bodies) - 1; i > 0; i-- {
		subtrees[i] = subtrees[i].Add(worldFromBody[i].ApplyInertia(t.Bodies[i].Inertia))
		subtrees[t.Bodies[i].Parent] = subtrees[t.Bodies[i].Parent].Add(subtrees[i])
	}
	return subtrees
}

// polarMoment returns ∫|r − point|² dm.
func polarMoment(inertia spatial.Inertia, point spatial.Vec3) float64 {
	tensor := inertia.About(point)
	return (tensor[0] + tensor[4] + tensor[8]) / 2
}
