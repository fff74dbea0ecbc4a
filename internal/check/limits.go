package check

import (
	"math"

	"github.com/urdf2sim/urdf2sim/urdf"
)

// checkLimits adds to the reader's warnings, which cover limits that are
// missing, zero or out of order.
func (c *checker) checkLimits(joint *urdf.Joint) {
	lower, upper := joint.Range()
	// Exporters write huge bounds to mean none, so only this band suggests other units.
	farthest := max(math.Abs(lower), math.Abs(upper))
	inOtherUnits := farthest >= 30 && farthest <= 720
	switch {
	case lower == upper:
		c.add(Warning, aboutLimits(joint, "both position limits are %g, so it cannot move", lower), "widen the limits, or make the joint fixed")
	case inOtherUnits && joint.Type == urdf.Revolute:
		c.add(Warning, aboutLimits(joint, "the limits %g to %g look like degrees", lower, upper), "angles are in radians; multiply degrees by π/180")
	case inOtherUnits:
		c.add(Warning, aboutLimits(joint, "the limits %g to %g look like millimetres", lower, upper), "lengths are in metres")
	}
}
