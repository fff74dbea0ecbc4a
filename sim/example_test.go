package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// cart is 2 kg on a level rail.
func cart() *kinematics.Model {
	model, err := kinematics.NewModel(&urdf.Robot{
		Name: "cart",
		Links: []urdf.Link{
			{Name: "rail"},
			{Name: "cart", Inertial: urdf.Inertial{Mass: 2, Tensor: spatial.Diagonal(0.01, 0.01, 0.01)}},
		},
		Joints: []urdf.Joint{{Name: "x", Type: urdf.Prismatic, Parent: "rail", Child: "cart", Axis: spatial.Vec3{1, 0, 0}}},
	}, kinematics.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return model
}

// The test motion speeds up at 0.01 m/s² from 1 s on, which takes 0.02 N.
func Example() {
	s, err := sim.New(cart(), sim.Options{Motion: sim.Test})
	if err != nil {
		log.Fatal(err)
	}
	err = s.Run(context.Background(), 10, 5, func() error {
		fmt.Printf("%2.0f s  %.3f m  %.3f N\n", s.Time(), s.Positions()[0], s.Torques()[0])
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	//  0 s  0.000 m  0.000 N
	//  5 s  0.080 m  0.020 N
	// 10 s  0.405 m  0.020 N
}

// A controller pushes the cart to 1 m, and runs a hundred times a second.
func ExampleOptions_controller() {
	s, err := sim.New(cart(), sim.Options{
		Drives:        map[string]sim.Drive{"x": {Kind: sim.TorqueDrive}},
		ControlPeriod: 0.01,
		Controller: func(s *sim.Sim) error {
			s.SetTargets([]float64{50*(1-s.Positions()[0]) - 20*s.Velocities()[0]})
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Run(context.Background(), 3, 0, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f m\n", s.Positions()[0])
	// Output: 1.000 m
}

// Three carts of different mass are pushed with 12 N for a second.
func ExampleBatch() {
	s, err := sim.New(cart(), sim.Options{Drives: map[string]sim.Drive{"x": {Kind: sim.TorqueDrive}}})
	if err != nil {
		log.Fatal(err)
	}
	batch, err := sim.NewBatch(s, 3)
	if err != nil {
		log.Fatal(err)
	}
	for i := range batch.Len() {
		batch.SetTargets(i, []float64{12})
		if err := batch.SetMass(i, "cart", float64(i+1)); err != nil {
			log.Fatal(err)
		}
	}
	batch.Step(1000)
	q, v := make([]float64, 1), make([]float64, 1)
	for i := range batch.Len() {
		batch.State(q, v, i)
		fmt.Printf("%d kg: %.2f m\n", i+1, q[0])
	}
	// Output:
	// 1 kg: 6.00 m
	// 2 kg: 3.00 m
	// 3 kg: 2.00 m
}
