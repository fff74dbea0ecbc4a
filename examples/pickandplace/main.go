// Pickandplace moves a UR10e's gripper along straight lines from one place on a
// table to another, pointing down all the way. Inverse kinematics turns each
// point of the path into targets for the joints' servos.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

type stop struct {
	name     string
	position spatial.Vec3 // of the grip, m
	yaw      float64      // rad
}

var stops = []stop{
	{"start", spatial.Vec3{0.8, -0.4, 0.4}, 0},
	{"pick", spatial.Vec3{0.8, -0.4, 0.05}, 0},
	{"lift", spatial.Vec3{0.8, -0.4, 0.4}, 0},
	{"carry", spatial.Vec3{0.5, 0.6, 0.4}, math.Pi / 2},
	{"place", spatial.Vec3{0.5, 0.6, 0.1}, math.Pi / 2},
	{"leave", spatial.Vec3{0.5, 0.6, 0.4}, math.Pi / 2},
}

const move, rest = 2.0, 0.5 // s, for each leg of the path

func main() {
	err := run(func(at stop, grip spatial.Transform) {
		fmt.Printf("%-5s at %6.3f m, off by %.3f mm\n", at.name, grip.Translation, 1000*grip.Translation.Sub(at.position).Norm())
	})
	if err != nil {
		log.Fatal(err)
	}
}

// path returns where the grip should be at a time.
func path(t float64) spatial.Transform {
	leg := min(int(t/(move+rest)), len(stops)-2)
	from, to, x := stops[leg], stops[leg+1], min((t-float64(leg)*(move+rest))/move, 1)
	share := x * x * x * (10 - 15*x + 6*x*x) // starts and ends without a jolt
	return spatial.Transform{
		Rotation:    spatial.FromRPY(spatial.Vec3{math.Pi, 0, from.yaw + share*(to.yaw-from.yaw)}),
		Translation: from.position.Add(to.position.Sub(from.position).Scale(share)),
	}
}

// arm returns a UR10e with a gripper of 1 kg, whose frame "grip" lies 0.15 m
// beyond the flange.
func arm() (*kinematics.Model, error) {
	robot, err := robots.Load("ur10e")
	if err != nil {
		return nil, err
	}
	gripper := &urdf.Robot{Name: "gripper", Links: []urdf.Link{{Name: "grip", Inertial: urdf.Inertial{
		Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, -0.09}}, Mass: 1, Tensor: spatial.Diagonal(2e-3, 2e-3, 1e-3),
	}}}}
	mount := urdf.Joint{Parent: "tool0", Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, 0.15}}}
	if err := robot.Attach(gripper, mount, ""); err != nil {
		return nil, err
	}
	return kinematics.NewModel(robot, kinematics.Options{})
}

// run simulates the job, and reports the grip's pose at each stop.
func run(report func(at stop, grip spatial.Transform)) error {
	model, err := arm()
	if err != nil {
		return err
	}
	grip, err := model.Frame("grip")
	if err != nil {
		return err
	}

	// The search starts from q: first a guess with the elbow up, then the last answer.
	// Without restarts it cannot leap to another way of holding the arm.
	w, q := kinematics.NewWorkspace(model), []float64{-0.5, -1.2, 1.5, -1.9, -1.6, -2}
	solve := func(t float64) error {
		return w.InverseKinematics(q, []kinematics.Target{{Frame: grip, Pose: path(t)}}, kinematics.IKOptions{Restarts: -1})
	}
	if err := solve(0); err != nil {
		return err
	}
	start := map[string][]float64{}
	for _, joint := range model.Joints() {
		start[joint.Name] = []float64{q[joint.Q]}
	}
	s, err := sim.New(model, sim.Options{Pose: start, ControlPeriod: 0.002, Controller: func(s *sim.Sim) error {
		if err := solve(s.Time()); err != nil {
			return err
		}
		s.SetTargets(q)
		return nil
	}})
	if err != nil {
		return err
	}
	reached := 0
	return s.Run(context.Background(), float64(len(stops)-1)*(move+rest), move+rest, func() error {
		report(stops[reached], w.Pose(grip, s.Positions()))
		reached++
		return nil
	})
}
