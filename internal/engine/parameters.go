package engine

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Copy is one lane of a block of memory laid out for a program.
type Copy struct {
	*Program
	Block []float64
	Lane  int
}

// Get returns the value in a slot.
func (c Copy) Get(slot int) float64 { return c.Block[slot*c.lanes+c.Lane] }

// Set writes values from a slot on.
func (c Copy) Set(slot int, values ...float64) {
	for i, value := range values {
		c.Block[(slot+i)*c.lanes+c.Lane] = value
	}
}

// Read fills dst from a slot on.
func (c Copy) Read(dst []float64, slot int) {
	for i := range dst {
		dst[i] = c.Get(slot + i)
	}
}

// unlimited stands for infinity, which would turn products with zero into NaN.
const unlimited = 1e30

func orUnlimited(limit float64) float64 {
	if limit > 0 {
		return min(limit, unlimited)
	}
	return unlimited
}

// SetParameters writes the values of a spec that has the program's structure.
func (c Copy) SetParameters(s *Spec) {
	c.Set(c.gravity.Start, s.Gravity[:]...)
	c.Set(c.normal.Start, s.Normal[:]...)
	for i := range s.Tree.Bodies {
		c.SetInertia(i, s.Tree.Bodies[i].Inertia)
	}
	for i, a := range c.axisList {
		j, gains := &s.Tree.Joints[a.joint], &s.Gains[a.joint]
		lower, upper := j.Range()
		values := [axisParameters]float64{
			axisDamping: max(j.Damping, 0), axisArmature: j.Armature, axisFriction: j.Friction,
			axisSpring: j.Stiffness, axisRest: j.RestPosition,
			axisLower: max(lower, -unlimited), axisUpper: min(upper, unlimited),
			axisStopStiffness: gains.StopStiffness, axisStopDamping: gains.StopDamping,
			axisEffort: orUnlimited(j.Limit.Effort), axisSpeed: orUnlimited(j.Limit.Velocity), axisSpeedGain: gains.SpeedGain,
			axisNegligible: 1e-8 * gains.Inertia,
		}
		c.Set(c.axes[i].Start, values[:]...)
		c.setGains(i, gains)
	}
	for i, shape := range s.Shapes {
		const negligible = 1e-9 // m of depth
		c.Set(c.laws[i].Start, shape.Law.Stiffness, shape.Law.Damping, shape.Law.Friction, shape.Law.Spring(negligible))
	}
}

// SetInertia replaces a body's inertia.
func (c Copy) SetInertia(body int, inertia spatial.Inertia) {
	packed := symbolic.PackInertia(inertia)
	c.Set(c.inertias[body].Start, packed[:c.inertias[body].Len]...)
}

// SetFriction replaces a shape's friction coefficient.
func (c Copy) SetFriction(shape int, friction float64) {
	c.Set(c.laws[shape].Start+lawFriction, friction)
}

// SetGains replaces the gains of a joint's servo.
func (c Copy) SetGains(joint int, gains *preset.Gains) {
	for i, a := range c.axisList {
		if a.joint == joint {
			c.setGains(i, gains)
		}
	}
}

func (c Copy) setGains(axis int, gains *preset.Gains) {
	damping, brake := gains.Damping, unlimited
	if c.axisList[axis].drive == Velocity {
		damping = gains.VelocityGain
	}
	if !math.IsInf(gains.Braking, 1) {
		brake = math.Sqrt(2*gains.Braking) * gains.Damping / gains.Stiffness
	}
	c.Set(c.axes[axis].Start+axisStiffness, gains.Stiffness, damping, brake)
}
