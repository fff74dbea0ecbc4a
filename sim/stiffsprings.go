package sim

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// stiffSprings integrates by the trapezoidal rule those springs that a fixed
// step could not follow explicitly. With J·v a spring's rate of stretch, that
// rule adds to its explicit push
//
//	λ = −damping·(J·(start + lead·a) − J·guess) − stiffness·lead²·J·a,
//
// which is linear in the acceleration a, with the slope −weight.
type stiffSprings struct {
	sim    *Sim
	bodies *bodies
	rows   []stiffRow

	matrix, scratch, x []float64 // matrix is 1/weight + J·M⁻¹·Jᵀ
}

type stiffRow struct {
	spring             int
	along              spatial.Vec3
	jacobian, response []float64 // J, and M⁻¹·Jᵀ
	weight, base, push float64   // λ = base − weight·J·a; push is λ as applied so far
}

func newStiffSprings(s *Sim, bodies *bodies) *stiffSprings {
	// mobility bounds from above how readily a body's point gives way, in 1/kg.
	mobility := func(a anchor) float64 {
		if a.body == 0 {
			return 0
		}
		inertia := s.tree.Bodies[a.body].Inertia
		moments, arm := inertias.Principal(inertia.Tensor), a.bodyFromFrame.Translation.Sub(inertia.Center)
		return 1/math.Abs(inertia.Mass) + arm.Dot(arm)/max(min(moments[0], moments[1], moments[2]), 1e-300)
	}
	st, lead := &stiffSprings{sim: s, bodies: bodies}, s.options.Step/2
	for i, spring := range s.springs {
		if weight := spring.weight(lead); weight > 0 && weight*(mobility(spring.a)+mobility(spring.b)) > 0.05 {
			st.rows = append(st.rows, stiffRow{spring: i, jacobian: make([]float64, s.tree.NV), response: make([]float64, s.tree.NV)})
		}
	}
	n := len(st.rows)
	if n == 0 {
		return nil
	}
	st.matrix, st.scratch, st.x = make([]float64, n*n), make([]float64, n*n), make([]float64, n)
	return st
}

func (s *spring) weight(lead float64) float64 { return lead * (s.Damping + lead*s.Stiffness) }

func (st *stiffSprings) begin(now engine.Instant) {
	for i := range st.rows {
		row := &st.rows[i]
		spring := &st.sim.springs[row.spring]
		a, b, along, _ := spring.span(st.bodies)
		clear(row.jacobian)
		st.bodies.addTo(row.jacobian, wrench{spring.a.frame, a, spatial.Force{Linear: along}})
		st.bodies.addTo(row.jacobian, wrench{spring.b.frame, b, spatial.Force{Linear: along.Scale(-1)}})
		row.along, row.weight, row.push = along, spring.weight(now.Lead), 0
		row.base = spring.Damping * (floats.Dot(row.jacobian, now.V) - floats.Dot(row.jacobian, now.Start))
	}
}

func (st *stiffSprings) factor() {
	n := len(st.rows)
	for i, row := range st.rows {
		copy(row.response, row.jacobian)
		st.sim.engine.Respond(row.response)
		for j, other := range st.rows {
			st.matrix[i*n+j] = floats.Dot(other.jacobian, row.response)
		}
		st.matrix[i*n+i] += 1 / row.weight
	}
}

// solve turns the right-hand side in x into pushes, and adds their effect to a.
func (st *stiffSprings) solve(a []float64) {
	copy(st.scratch, st.matrix)
	plain.SolveSymmetric(st.scratch, st.x)
	for i, row := range st.rows {
		floats.AddScaled(a, st.x[i], row.response)
	}
}

// settle brings the pushes and the acceleration a into agreement. ends holds the
// two wrenches of each spring.
func (st *stiffSprings) settle(now engine.Instant, a []float64, ends []wrench) {
	for i, row := range st.rows {
		st.x[i] = (row.base-row.push)/row.weight - floats.Dot(row.jacobian, a)
	}
	st.solve(a)
	for i := range st.rows {
		row := &st.rows[i]
		row.push += st.x[i]
		floats.AddScaled(now.Force, st.x[i], row.jacobian)
		onA, onB, push := &ends[2*row.spring].Linear, &ends[2*row.spring+1].Linear, row.along.Scale(st.x[i])
		*onA, *onB = onA.Add(push), onB.Sub(push)
	}
}

// resist takes from a change of acceleration what the springs would hold back.
func (st *stiffSprings) resist(change []float64) {
	for i, row := range st.rows {
		st.x[i] = -floats.Dot(row.jacobian, change)
	}
	st.solve(change)
}
