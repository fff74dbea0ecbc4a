// Lqr balances a pole on a cart. It linearises the robot with the exact
// derivatives of forward dynamics, designs a linear-quadratic regulator for
// that, and lets it catch the pole in the full simulation.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
)

// The state x is the cart's position, the pole's angle, and their rates. The
// input u is the force on the cart.
const period = 0.01 // of the controller, s

func main() {
	err := balance(func(t float64, q []float64) { fmt.Printf("%3.1f s: cart %6.3f m, pole %6.3f rad\n", t, q[0], q[1]) })
	if err != nil {
		log.Fatal(err)
	}
}

// balance starts the pole tilted by 0.3 rad, and reports twice a second.
func balance(report func(t float64, q []float64)) error {
	robot, err := robots.Load("cartpole")
	if err != nil {
		return err
	}
	model, err := kinematics.NewModel(robot, kinematics.Options{})
	if err != nil {
		return err
	}
	a, b, err := linearise(model)
	if err != nil {
		return err
	}
	gain, err := regulator(a, b, mat.NewDiagDense(4, []float64{10, 10, 1, 1}), 0.1)
	if err != nil {
		return err
	}
	s, err := sim.New(model, sim.Options{
		Drives:        map[string]sim.Drive{"slider": {Kind: sim.TorqueDrive}, "hinge": {Kind: sim.NoDrive}},
		Pose:          map[string][]float64{"hinge": {0.3}},
		ControlPeriod: period,
		Controller: func(s *sim.Sim) error {
			s.SetTargets([]float64{-floats.Dot(gain[:2], s.Positions()) - floats.Dot(gain[2:], s.Velocities()), 0})
			return nil
		},
	})
	if err != nil {
		return err
	}
	return s.Run(context.Background(), 6, 0.5, func() error {
		report(s.Time(), s.Positions())
		return nil
	})
}

// linearise returns A and B of x' = A·x + B·u, which takes the state near the
// upright pose to that of one period later.
func linearise(model *kinematics.Model) (a, b mat.Matrix, err error) {
	// The rate of (q, v, tau) while tau is held; the derivatives go into their blocks.
	rate, zero := mat.NewDense(6, 6, nil), make([]float64, 2)
	rate.Set(0, 2, 1)
	rate.Set(1, 3, 1)
	block := func(column int) *mat.Dense { return rate.Slice(2, 4, column, column+2).(*mat.Dense) }
	if err := dynamics.NewWorkspace(model).ForwardDerivatives(block(0), block(2), block(4), zero, zero, zero); err != nil {
		return nil, nil, err
	}
	var step mat.Dense
	rate.Scale(period, rate)
	step.Exp(rate)
	return step.Slice(0, 4, 0, 4), step.Slice(0, 4, 4, 5), nil
}

// regulator returns the K for which u = −K·x minimises the sum of xᵀ·Q·x + r·u²,
// by iterating the Riccati equation.
func regulator(a, b, q mat.Matrix, r float64) ([]float64, error) {
	p := mat.DenseCopyOf(q)
	for range 100_000 {
		// K = Bᵀ·P·A / (r + Bᵀ·P·B),  P' = Q + Aᵀ·P·(A − B·K)
		var k, weight, closed, next mat.Dense
		k.Product(b.T(), p, a)
		weight.Product(b.T(), p, b)
		k.Scale(1/(r+weight.At(0, 0)), &k)
		closed.Mul(b, &k)
		closed.Sub(a, &closed)
		next.Product(a.T(), p, &closed)
		next.Add(&next, q)
		if mat.EqualApprox(&next, p, 1e-10) {
			return k.RawRowView(0), nil
		}
		p = &next
	}
	return nil, errors.New("the Riccati equation does not converge")
}
