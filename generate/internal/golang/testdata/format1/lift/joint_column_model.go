package lift

import "github.com/urdf2sim/urdf2sim/sim"

// columnModel rests the platform on a spring and a damper, and uses every hook of a joint.
func columnModel(joint *Joint) {
	joint.SetDrive(sim.Drive{Kind: sim.NoDrive})
	joint.AddForce(func(t, q, v float64) float64 { return -1000 * q })
	joint.AddElement(sim.Element{
		Name: "damper", Start: []float64{0},
		Apply: func(tau, rates []float64, t float64, q, v, state []float64) {
			rates[0] = (v[0] - state[0]) / 0.001
			tau[0] -= 100 * state[0]
		},
	})
}
