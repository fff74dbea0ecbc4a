package ode

import "math"

// The nodes of the method, and the eigenvalues of the inverse of its matrix A.
const (
	sqrt6       = 2.44948974278317809819728407470589139
	c1, c2      = (4 - sqrt6) / 10, (4 + sqrt6) / 10
	gamma       = 3.6378342527444957322
	alpha, beta = 2.6810828736277521339, 3.0504301992474105694
)

// T⁻¹·A⁻¹·T is block diagonal: γ, and α + iβ on the other two coordinates. That
// splits each Newton iteration into one real and one complex system.
const (
	t11, t12, t13 = 0.091232394870892942792, -0.14125529502095420843, -0.030029194105147424492
	t21, t22, t23 = 0.24171793270710701896, 0.20412935229379993199, 0.38294211275726193779
	t31           = 0.96604818261509293619 // t32 is 1 and t33 is 0

	i11, i12, i13 = 4.3255798900631553510, 0.33919925181580986954, 0.54177053993587487119
	i21, i22, i23 = -4.1787185915519047273, -0.32768282076106238708, 0.47662355450055045196
	i31, i32, i33 = -0.50287263494578687595, 2.5719269498556054292, -0.59603920482822492497
)

// The weights of the stages in the error estimate.
const e1, e2, e3 = -(13 + 7*sqrt6) / 3, (-13 + 7*sqrt6) / 3, -1.0 / 3

const maxIterations = 8

// solveStages finds the stages z of a step h by simplified Newton iteration.
// Derivatives are taken no later than the time latest.
func (r *Radau) solveStages(h, latest float64) (iterations int, converged bool) {
	r.guessStages(h)
	// The pairs are linear, so one iteration is exact. Solving them first spares
	// the Jacobian of the other states with respect to them.
	if r.system.Pairs > 0 {
		if !r.residual(h, latest, r.n, len(r.y)) {
			return 0, false
		}
		solvePairs(r.realPart[r.n:], gamma/h, r.matrix.pairs)
		solveComplexPairs(r.complexPart[r.n:], complex(alpha/h, beta/h), r.matrix.pairs)
		r.correct(r.n, len(r.y))
	}
	if r.n == 0 {
		return 1, true
	}
	if r.matrix.factor(h) {
		r.counts.Factorisations++
	}
	previous := 0.0
	for iterations = 1; iterations <= maxIterations; iterations++ {
		if !r.residual(h, latest, 0, r.n) {
			return iterations, false
		}
		r.matrix.solveReal(r.realPart[:r.n])
		r.matrix.solveComplex(r.complexPart[:r.n])
		size, stuck := r.correct(0, r.n)
		if size <= 10*epsilon/r.tolerance {
			return iterations, true
		}
		// No rate is carried over from the last step: past a kink, an old Jacobian
		// can make the first correction small although the stages are far off.
		if iterations > 1 {
			rate := size / previous
			moving := stuck <= max(r.newtonTol/100, 10*epsilon/r.tolerance)
			if !(rate < 0.9) { // diverging, or down to the derivative's own rounding
				return iterations, moving && size <= r.newtonTol
			}
			remaining := size * max(rate/(1-rate), 0.01)
			if moving && remaining <= r.newtonTol {
				r.staleness += float64(iterations - 2)
				if rate > 0.1 {
					r.staleness = math.MaxFloat64
				}
				return iterations, true
			}
			for range maxIterations - iterations {
				remaining *= rate
			}
			if remaining > r.newtonTol {
				return iterations, false
			}
		}
		previous = size
	}
	return maxIterations, false
}

// guessStages continues the last step's polynomial, unless that is too far.
func (r *Radau) guessStages(h float64) {
	for k, c := range [3]float64{c1, c2, 1} {
		if h <= 2*maxGrowth*r.lastStep {
			r.collocate(r.z[k], c*h/r.lastStep)
		} else {
			clear(r.z[k])
		}
	}
}

// residual sets the right-hand sides T⁻¹·f − Λ·T⁻¹·z/h of the states from..to.
func (r *Radau) residual(h, latest float64, from, to int) (finite bool) {
	for k, c := range [3]float64{c1, c2, 1} {
		z, point := r.z[k][:len(r.y)], r.point[:len(r.y)]
		for i, y := range r.y {
			point[i] = y + z[i]
		}
		r.derivative(r.f[k], min(r.t+c*h, latest), point)
		if !r.allFinite(r.f[k][:to]) {
			return false
		}
	}
	g, a, b := gamma/h, alpha/h, beta/h
	re, co := r.realPart[from:to], r.complexPart[from:to]
	z1, z2, z3 := r.z[0][from:to], r.z[1][from:to], r.z[2][from:to]
	f1, f2, f3 := r.f[0][from:to], r.f[1][from:to], r.f[2][from:to]
	for i := range re {
		w1 := i11*z1[i] + i12*z2[i] + i13*z3[i]
		w2 := i21*z1[i] + i22*z2[i] + i23*z3[i]
		w3 := i31*z1[i] + i32*z2[i] + i33*z3[i]
		re[i] = i11*f1[i] + i12*f2[i] + i13*f3[i] - g*w1
		co[i] = complex(
			i21*f1[i]+i22*f2[i]+i23*f3[i]-(a*w2-b*w3),
			i31*f1[i]+i32*f2[i]+i33*f3[i]-(b*w2+a*w3))
	}
	return true
}

// correct adds the solved corrections to the stages of the states from..to and
// returns the largest, in tolerances. Stuck is the largest that merely repeats
// the one before, as when friction has let go but the Jacobian still holds on.
func (r *Radau) correct(from, to int) (size, stuck float64) {
	before := r.correction[from:to]
	re, co, weight := r.realPart[from:to], r.complexPart[from:to], r.weight[from:to]
	z1, z2, z3 := r.z[0][from:to], r.z[1][from:to], r.z[2][from:to]
	for i, w1 := range re {
		w2, w3 := real(co[i]), imag(co[i])
		d1, d2, d3 := t11*w1+t12*w2+t13*w3, t21*w1+t22*w2+t23*w3, t31*w1+w2
		z1[i] += d1
		z2[i] += d2
		z3[i] += d3
		if math.Abs(d3-before[i]) < 0.05*math.Abs(d3) {
			stuck = max(stuck, math.Abs(d3)*weight[i])
		}
		before[i] = d3
		if d := (math.Abs(d1) + math.Abs(d2) + math.Abs(d3)) * weight[i]; !(d <= size) {
			r.worst, r.notFinite = from+i, false
			if size = d; math.IsNaN(d) {
				break
			}
		}
	}
	return size / 3, stuck
}

// estimateError returns the largest error of the step, in tolerances, from
// (γ/h − J)·error = f₀ + e·z/h. Where the step began off the slow solution that
// is too pessimistic; refine then allows a second try, with f at y + error.
func (r *Radau) estimateError(h float64, refine bool) float64 {
	estimate := r.filterError(h, r.f0)
	if estimate > 1 && refine && r.allFinite(r.realPart) {
		for i, y := range r.y {
			r.point[i] = y + r.realPart[i]
		}
		r.derivative(r.f[0], r.t, r.point)
		estimate = r.filterError(h, r.f[0])
	}
	return max(estimate, 1e-10)
}

func (r *Radau) filterError(h float64, f0 []float64) (size float64) {
	e := r.realPart
	z1, z2, z3, f0 := r.z[0][:len(e)], r.z[1][:len(e)], r.z[2][:len(e)], f0[:len(e)]
	perStep := 1 / h
	for i := range e {
		e[i] = f0[i] + (e1*z1[i]+e2*z2[i]+e3*z3[i])*perStep
	}
	solvePairs(e[r.n:], gamma/h, r.matrix.pairs)
	if r.system.Pairs > 0 && r.n > 0 {
		// One more derivative stands in for the Jacobian's missing columns.
		copy(r.point, r.y)
		for i := r.n; i < len(e); i++ {
			r.point[i] += e[i]
		}
		r.derivative(r.f[1], r.t, r.point)
		for i, f := range r.f[1][:r.n] {
			e[i] += f - r.f0[i]
		}
	}
	r.matrix.solveReal(e[:r.n])
	for i, weight := range r.weight {
		if d := math.Abs(e[i]) * weight; !(d <= size) {
			r.worst, r.notFinite = i, false
			if size = d; math.IsNaN(d) {
				return math.Inf(1)
			}
		}
	}
	return size
}
