package dynamics_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// pendulum is 2 kg at 0.5 m from a hinge. It hangs down at q = 0.
func pendulum() *kinematics.Model {
	bob := urdf.Inertial{Mass: 2, Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, -0.5}}}
	model, err := kinematics.NewModel(&urdf.Robot{
		Name:   "pendulum",
		Links:  []urdf.Link{{Name: "stand"}, {Name: "bob", Inertial: bob}},
		Joints: []urdf.Joint{{Name: "hinge", Type: urdf.Continuous, Parent: "stand", Child: "bob", Axis: spatial.Vec3{0, 1, 0}}},
	}, kinematics.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return model
}

func Example() {
	w := dynamics.NewWorkspace(pendulum())
	level, zero := []float64{math.Pi / 2}, []float64{0}
	tau, a := make([]float64, 1), make([]float64, 1)

	w.GravityTorques(tau, level)
	fmt.Printf("holding it level takes %.2f N·m\n", tau[0])

	if err := w.Forward(a, level, zero, zero); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("let go, it falls at %.2f rad/s²\n", a[0])
	// Output:
	// holding it level takes 9.81 N·m
	// let go, it falls at -19.61 rad/s²
}

func ExampleWorkspace_ForwardDerivatives() {
	w, zero := dynamics.NewWorkspace(pendulum()), []float64{0}
	w.SetGravity(spatial.Vec3{0, 0, -8})
	var byQ, byV, byTau mat.Dense
	if err := w.ForwardDerivatives(&byQ, &byV, &byTau, zero, zero, zero); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("for small swings, a = %.0f·q + %.0f·tau\n", byQ.At(0, 0), byTau.At(0, 0))
	// Output: for small swings, a = -16·q + 2·tau
}
