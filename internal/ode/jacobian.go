package ode

import "math"

// maxDense is the most states that get a Jacobian, since its memory grows as
// their square. With more, it counts as zero and stiffness limits the step.
const maxDense = 600

// newtonMatrix holds the Jacobian J and the factors of λ/h − J for the method's
// real and complex eigenvalue λ.
type newtonMatrix struct {
	n        int
	jacobian []float64 // n×n, by rows; empty above maxDense
	pairs    []float64 // 2×2 for each pair, by rows
	step     float64   // the h of the factors; 0 if there are none
	real     lu[float64]
	complex  lu[complex128]
}

func newNewtonMatrix(n, pairs int) newtonMatrix {
	if n > maxDense {
		n = 0
	}
	return newtonMatrix{
		n: n, jacobian: make([]float64, n*n), pairs: make([]float64, 4*pairs),
		real: newLU[float64](n), complex: newLU[complex128](n),
	}
}

func (m *newtonMatrix) dense() bool { return m.n > 0 }

// cost is the work of a new Jacobian and its factors, in Newton iterations.
func (m *newtonMatrix) cost() float64 { return 1 + float64(m.n)/2 }

// factor prepares for a step h, and tells whether that took new factors.
func (m *newtonMatrix) factor(h float64) bool {
	if m.dense() && math.Abs(h-m.step) <= 1e-4*h {
		return false
	}
	m.step = h
	if !m.dense() {
		return false
	}
	for i, j := range m.jacobian {
		m.real.a[i], m.complex.a[i] = -j, complex(-j, 0)
	}
	for i := 0; i < len(m.jacobian); i += m.n + 1 {
		m.real.a[i] += gamma / h
		m.complex.a[i] += complex(alpha/h, beta/h)
	}
	m.real.factor(math.Abs)
	m.complex.factor(func(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) })
	return true
}

func (m *newtonMatrix) solveReal(x []float64) {
	if m.dense() {
		m.real.solve(x)
		return
	}
	scale(x, m.step/gamma)
}

func (m *newtonMatrix) solveComplex(x []complex128) {
	if m.dense() {
		m.complex.solve(x)
		return
	}
	scale(x, complex(m.step, 0)/complex(alpha, beta))
}

// solvePairs overwrites each pair of x with (shift − J)⁻¹ times it.
func solvePairs(x []float64, shift float64, jacobians []float64) {
	for i := 0; i < len(x); i += 2 {
		j := jacobians[2*i : 2*i+4]
		a, d := shift-j[0], shift-j[3]
		inverse := 1 / (a*d - j[1]*j[2])
		x[i], x[i+1] = (d*x[i]+j[1]*x[i+1])*inverse, (j[2]*x[i]+a*x[i+1])*inverse
	}
}

func solveComplexPairs(x []complex128, shift complex128, jacobians []float64) {
	for i := 0; i < len(x); i += 2 {
		j := jacobians[2*i : 2*i+4]
		a, b, c, d := shift-complex(j[0], 0), complex(j[1], 0), complex(j[2], 0), shift-complex(j[3], 0)
		det := a*d - b*c
		norm := 1 / (real(det)*real(det) + imag(det)*imag(det))
		inverse := complex(real(det)*norm, -imag(det)*norm)
		x[i], x[i+1] = (d*x[i]+b*x[i+1])*inverse, (c*x[i]+a*x[i+1])*inverse
	}
}

// updateJacobian takes forward differences at the start of the step.
func (r *Radau) updateJacobian() {
	m, f := &r.matrix, r.f[0]
	r.counts.Jacobians++
	r.staleness, m.step = 0, 0
	copy(r.point, r.y)
	for j, y := range r.y[:m.n] {
		// Small enough to stay within friction that is regularised at 1e-6 m/s.
		size := max(math.Abs(y), 1e-5)
		r.point[j] = y + math.Sqrt(epsilon*size*max(size, 1))
		r.derivative(f, r.t, r.point)
		inverse := 1 / (r.point[j] - y)
		r.point[j] = y
		for i, f0 := range r.f0[:m.n] {
			slope := (f[i] - f0) * inverse
			if !(math.Abs(slope) <= math.MaxFloat64) {
				slope = 0
			}
			m.jacobian[i*m.n+j] = slope
		}
	}
	if r.system.Pairs > 0 && r.lastStep == 0 {
		r.measurePairs()
	}
}

// measurePairs moves all positions at once, then all velocities. The pairs are
// linear, so a long way is as right as a short one, and suffers less rounding.
func (r *Radau) measurePairs() {
	f := r.f[0]
	for column := range 2 {
		copy(r.point, r.y)
		for i := r.n + column; i < len(r.y); i += 2 {
			r.point[i] += 1 + math.Abs(r.y[i])
		}
		r.derivative(f, r.t, r.point)
		for i := r.n; i < len(r.y); i++ {
			moved := r.n + (i-r.n)&^1 + column
			r.matrix.pairs[2*(i-r.n)+column] = (f[i] - r.f0[i]) / (r.point[moved] - r.y[moved])
		}
	}
}
