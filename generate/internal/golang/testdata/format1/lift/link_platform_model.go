package lift

import (
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
)

// platformModel uses every hook of a link, in ways that do not move where it rests.
func platformModel(link *Link) {
	link.Inertial.Origin.XYZ[0] += 0.1
	link.AddForce(sim.Force{Force: [3]signals.Signal{signals.Constant(5)}})
	link.AddSpring(sim.Spring{Damping: 1})
}
