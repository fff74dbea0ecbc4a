package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/dynamics"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/kinematics"
)

// algorithm returns our side of one of the algorithms in peers/pinocchio.cpp, and its result for the first state.
func algorithm(name string, m *kinematics.Model, states *[stateCount]state) (runner, []float64) {
	w, n := dynamics.NewWorkspace(m), m.NV()
	vector, matrices := make([]float64, n), make([]float64, 2*n*n)
	mass, byTau := mat.NewSymDense(n, nil), mat.NewDense(n, n, nil)
	byQ, byV := mat.NewDense(n, n, matrices[:n*n]), mat.NewDense(n, n, matrices[n*n:])
	chosen := map[string]struct {
		call   func(s *state)
		result []float64
	}{
		"inverse": {func(s *state) { w.Inverse(vector, s.q, s.v, s.a) }, vector},
		"forward": {func(s *state) { check(w.Forward(vector, s.q, s.v, s.tau)) }, vector},
		"mass":    {func(s *state) { w.MassMatrix(mass, s.q) }, mass.RawSymmetric().Data},
		"inverse-derivatives": {func(s *state) {
			w.InverseDerivatives(byQ, byV, s.q, s.v, s.a)
			w.MassMatrix(mass, s.q) // the derivative by acceleration, which Pinocchio's call includes
		}, matrices},
		"forward-derivatives": {func(s *state) { check(w.ForwardDerivatives(byQ, byV, byTau, s.q, s.v, s.tau)) }, matrices},
	}[name]
	chosen.call(&states[0])
	result := slices.Clone(chosen.result)
	return counted(loop(func(i int) { chosen.call(&states[i%stateCount]) })), result
}

// algorithms returns the case that calls each of the named algorithms once.
func algorithms(names ...string) func(string, *robot) *outcome {
	return func(name string, r *robot) *outcome {
		m := r.model()
		states := randomStates(m)
		return againstPinocchio(name, r, names, func(name string) (runner, []float64) { return algorithm(name, m, &states) })
	}
}

// againstPinocchio compares each algorithm by itself, and returns the sum of their times.
func againstPinocchio(name string, r *robot, names []string, ours func(algorithm string) (runner, []float64)) *outcome {
	m := r.model()
	states := randomStates(m)
	p := startPinocchio(r, m, states[:])
	defer p.stop()
	var sum outcome
	for _, algorithm := range names {
		row := name
		if len(names) > 1 {
			row += " " + strings.TrimSuffix(algorithm, "-derivatives")
		}
		side, result := ours(algorithm)
		o := compare(row, side, p.rival(algorithm, result))
		sum.ours, sum.peer = sum.ours+o.ours, sum.peer+o.peer
	}
	return &sum
}

const batchSize = 4096

// batchForward times one core on each vector back end, and returns the outcome of the widest.
func batchForward(name string, r *robot) (widest *outcome) {
	for _, backend := range batchBackends() {
		withBackend(backend, func() {
			m := r.model()
			var all state
			for _, s := range randomStates(m) {
				all = state{q: append(all.q, s.q...), v: append(all.v, s.v...), tau: append(all.tau, s.tau...)}
			}
			const repeats = batchSize / stateCount
			q, v, tau := slices.Repeat(all.q, repeats), slices.Repeat(all.v, repeats), slices.Repeat(all.tau, repeats)
			w, a := dynamics.NewWorkspace(m), make([]float64, len(v))
			ours := counted(loop(func(int) { check(w.ForwardBatch(a, q, v, tau)) }))
			ours.items = batchSize
			widest = againstPinocchio(fmt.Sprint(name, " ", backend), r, []string{"forward"}, func(string) (runner, []float64) {
				return ours, a[(batchSize-stateCount)*m.NV():][:m.NV()]
			})
		})
	}
	return widest
}

// batchBackends lists the back end that batches use here, after AVX2 if that is narrower.
func batchBackends() []kernel.Backend {
	if kernel.Widest() == kernel.AVX512 {
		return []kernel.Backend{kernel.AVX2, kernel.AVX512}
	}
	return []kernel.Backend{kernel.Widest()}
}

// withBackend limits what is compiled during work to a back end, as a user would.
func withBackend(backend kernel.Backend, work func()) {
	const variable = "URDF2SIM_KERNEL"
	before := os.Getenv(variable)
	check(os.Setenv(variable, backend.String()))
	defer func() { check(os.Setenv(variable, before)) }()
	work()
}
