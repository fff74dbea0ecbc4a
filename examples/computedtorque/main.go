// Computedtorque makes a UR10e with a 5 kg payload follow a path by torque
// control. The controller turns the acceleration it wants into torques with
// inverse dynamics, so it tracks only as well as its model is right. The program
// runs it with and without the payload in that model.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const payload = 5 // kg

func main() {
	for _, assumed := range []float64{payload, 0} {
		worst, err := track(assumed)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("assuming %g kg: off the path by at most %.2f mrad\n", assumed, 1000*worst)
	}
}

// arm returns a UR10e that carries a point mass 0.1 m beyond its flange.
func arm(mass float64) (*kinematics.Model, error) {
	robot, err := robots.Load("ur10e")
	if err != nil {
		return nil, err
	}
	load := &urdf.Robot{Name: "payload", Links: []urdf.Link{{Name: "payload", Inertial: urdf.Inertial{Mass: mass}}}}
	mount := urdf.Joint{Parent: "tool0", Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, 0.1}}}
	if err := robot.Attach(load, mount, ""); err != nil {
		return nil, err
	}
	return kinematics.NewModel(robot, kinematics.Options{})
}

// path gives every joint the same smooth swing away from zero and back.
func path(t float64) (position, velocity, acceleration float64) {
	const half, omega = -0.4, 2 // rad, rad/s
	sin, cos := math.Sincos(omega * t)
	return half * (1 - cos), half * omega * sin, half * omega * omega * cos
}

// track simulates the loaded arm under a controller that assumes some payload,
// and returns the largest error of any joint, in rad.
func track(assumedPayload float64) (worst float64, err error) {
	actual, err := arm(payload)
	if err != nil {
		return 0, err
	}
	assumed, err := arm(assumedPayload)
	if err != nil {
		return 0, err
	}
	drives := map[string]sim.Drive{}
	for _, joint := range actual.Joints() {
		drives[joint.Name] = sim.Drive{Kind: sim.TorqueDrive}
	}

	const bandwidth = 40 // rad/s: errors die out as in a critically damped spring
	w, a, tau := dynamics.NewWorkspace(assumed), make([]float64, assumed.NV()), make([]float64, assumed.NV())
	s, err := sim.New(actual, sim.Options{Drives: drives, Controller: func(s *sim.Sim) error {
		q, v := s.Positions(), s.Velocities()
		position, velocity, acceleration := path(s.Time())
		for i := range a {
			a[i] = acceleration + 2*bandwidth*(velocity-v[i]) + bandwidth*bandwidth*(position-q[i])
			worst = max(worst, math.Abs(position-q[i]))
		}
		w.Inverse(tau, q, v, a)
		s.SetTargets(tau)
		return nil
	}})
	if err != nil {
		return 0, err
	}
	err = s.Run(context.Background(), 6, 0, nil)
	return worst, err
}
