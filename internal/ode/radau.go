// Package ode integrates stiff ordinary differential equations with the
// three-stage Radau IIA method of order 5 (Hairer and Wanner, Solving Ordinary
// Differential Equations II, section IV.8).
package ode

import (
	"fmt"
	"math"
)

// System is the equation y′ = f(t, y).
type System struct {
	// Derivative writes f(t, y) into dy. It must not keep or change y.
	Derivative func(dy []float64, t float64, y []float64)
	// N is the number of states.
	N int
	// Pairs says that the last 2·Pairs states are linear filters with constant
	// coefficients, laid out position, velocity, position, velocity and so on.
	// Each depends only on itself and on time; the other states may depend on it.
	Pairs int
}

// Counts is the work done since NewRadau.
type Counts struct {
	Steps, Rejected, Derivatives, Jacobians, Factorisations int
}

// StallError says that no step was short enough to meet the tolerance.
type StallError struct {
	Time      float64
	State     int  // index of the state that did worst
	NotFinite bool // its derivative was NaN or infinite
}

func (e *StallError) Error() string {
	if e.NotFinite {
		return fmt.Sprintf("at t = %g s the derivative of state %d is not finite", e.Time, e.State)
	}
	return fmt.Sprintf("at t = %g s no step is short enough for state %d", e.Time, e.State)
}

const (
	epsilon   = 0x1p-52
	maxGrowth = 8.0 // of the step, from one to the next
	maxShrink = 0.2
	safety    = 0.9
	// A step that could grow by less than this stays as it is, with its factors.
	holdBelow = 1.3
)

// Radau is an integrator and its state. It belongs to one goroutine.
type Radau struct {
	system    System
	tolerance float64
	newtonTol float64 // as a fraction of the tolerance
	n         int     // states that are not in a pair

	history
	counts Counts
	y      []float64
	last   [3][]float64 // stages of the last step, less the state at its start
	matrix newtonMatrix

	// Scratch of one step.
	f0, weight, point []float64
	z, f              [3][]float64
	correction        []float64 // of the last stage, by the last iteration
	realPart          []float64
	complexPart       []complex128
	worst             int
	notFinite         bool
}

// history is what one step tells the next, beside the state and the Jacobian.
type history struct {
	t         float64
	nextStep  float64 // 0 after Reset
	lastStep  float64 // 0 after Reset
	lastError float64
	// staleness counts the Newton iterations that a new Jacobian would have saved.
	staleness float64
}

// NewRadau returns an integrator at time 0 and state 0. It keeps the estimated
// error of each step, in every state y, below tolerance·(1 + |y|).
func NewRadau(system System, tolerance float64) *Radau {
	n := system.N - 2*system.Pairs
	if n < 0 || system.Pairs < 0 || !(tolerance > 0) {
		panic(fmt.Sprintf("ode: %d states, %d pairs, tolerance %g", system.N, system.Pairs, tolerance))
	}
	tolerance = max(tolerance, 100*epsilon)
	vector := func() []float64 { return make([]float64, system.N) }
	stages := func() [3][]float64 { return [3][]float64{vector(), vector(), vector()} }
	r := &Radau{
		system: system, tolerance: tolerance, n: n,
		newtonTol: max(10*epsilon/tolerance, min(0.01, math.Sqrt(tolerance))),
		y:         vector(), last: stages(), matrix: newNewtonMatrix(n, system.Pairs),
		f0: vector(), weight: vector(), point: vector(), z: stages(), f: stages(),
		correction: vector(), realPart: vector(), complexPart: make([]complex128, system.N),
	}
	r.Reset(0, r.y)
	return r
}

// Reset starts afresh from a copy of y, as is needed after a jump in the state.
func (r *Radau) Reset(t float64, y []float64) {
	if len(y) != len(r.y) {
		panic(fmt.Sprintf("ode: state has length %d, want %d", len(y), len(r.y)))
	}
	copy(r.y, y)
	r.history = history{t: t, staleness: math.MaxFloat64}
}

// Time returns the time that the last step reached.
func (r *Radau) Time() float64 { return r.t }

// State returns the state at Time. The next Step overwrites it; change it
// through Reset only.
func (r *Radau) State() []float64 { return r.y }

// Counts returns the work done so far.
func (r *Radau) Counts() Counts { return r.counts }

// Step takes one step that meets the tolerance. It never passes limit, and the
// step that gets there lands on it exactly. Derivative is called only at times
// before limit, so it may jump there. The error is a *StallError; time and
// state are then unchanged.
func (r *Radau) Step(limit float64) error {
	if !(limit > r.t) {
		return nil
	}
	r.derivative(r.f0, r.t, r.y)
	if !r.allFinite(r.f0) {
		return r.stall()
	}
	for i, y := range r.y {
		r.weight[i] = 1 / (r.tolerance * (1 + math.Abs(y)))
	}
	shortest := max(8*epsilon*math.Abs(r.t), 1e-30)
	wanted := r.nextStep
	if wanted == 0 {
		wanted = r.firstStep()
	}
	wanted = max(wanted, 4*shortest)
	freshJacobian := false
	for retry := false; wanted >= shortest; retry = true {
		if r.staleness >= r.matrix.cost() {
			r.updateJacobian()
			freshJacobian = true
		}
		end := stepEnd(r.t, wanted, limit)
		h := end - r.t
		iterations, converged := r.solveStages(h, math.Nextafter(limit, r.t))
		if !converged {
			r.counts.Rejected++
			if freshJacobian || !r.matrix.dense() {
				wanted = h / 2
			} else {
				r.staleness = math.MaxFloat64
			}
			continue
		}
		estimate := r.estimateError(h, retry || r.lastStep == 0)
		// The estimate is of third order, so it grows as h⁴.
		factor := safety / math.Sqrt(math.Sqrt(estimate))
		if estimate > 1 {
			r.counts.Rejected++
			wanted = h * max(factor, maxShrink)
			continue
		}
		if retry || iterations > maxIterations-2 {
			factor = min(factor, 1)
		}
		r.chooseNextStep(h, wanted, factor, estimate)
		r.accept(end)
		return nil
	}
	return r.stall()
}

// stepEnd divides the way to limit evenly, which leaves no sliver at its end
// and lets steps between regular limits share their factors.
func stepEnd(t, wanted, limit float64) float64 {
	steps := math.Ceil((limit-t)/wanted - 0.01)
	switch {
	case steps <= 1:
		return limit
	case steps > 1e6:
		return t + wanted
	}
	return t + (limit-t)/steps
}

// firstStep is the time in which the fastest state moves by a hundred tolerances.
func (r *Radau) firstStep() float64 {
	fastest := 0.0
	for i, f := range r.f0 {
		fastest = max(fastest, math.Abs(f)*r.weight[i])
	}
	return min(100/fastest, 1e-4)
}

func (r *Radau) chooseNextStep(h, wanted, factor, estimate float64) {
	// Gustafsson's controller foresees an error that keeps growing.
	if r.lastStep > 0 && h > wanted/2 {
		trend := h / r.lastStep * math.Sqrt(math.Sqrt(r.lastError/estimate))
		factor = max(factor*min(trend, 1), maxShrink)
	}
	switch {
	case h < wanted/2 && factor >= 1: // the limit cut this step short
		r.nextStep = max(wanted, h*min(factor, maxGrowth))
	case r.matrix.n < 8 || factor >= holdBelow: // new factors are cheap, or worth it
		r.nextStep = h * min(factor, maxGrowth)
	case factor > 0.93:
		r.nextStep = max(h, min(wanted, h*factor))
	default: // shrink by enough for several steps
		r.nextStep = h * factor * safety
	}
	r.lastError = max(estimate, 0.01)
}

func (r *Radau) accept(end float64) {
	for i, z := range r.z[2] {
		r.y[i] += z
	}
	r.last, r.z = r.z, r.last
	r.t, r.lastStep = end, end-r.t
	r.counts.Steps++
}

// Interpolate writes the state at time t, which lies within the last step, into
// dst. It is of third order: in very stiff states it is less exact than State.
func (r *Radau) Interpolate(dst []float64, t float64) {
	if t == r.t || r.lastStep == 0 {
		copy(dst, r.y)
		return
	}
	r.collocate(dst, (t-r.t)/r.lastStep)
	for i, y := range r.y {
		dst[i] += y
	}
}

// collocate evaluates the last step's polynomial, less the present state, at s
// steps from the present.
func (r *Radau) collocate(dst []float64, s float64) {
	x := 1 + s
	l1 := x * (x - c2) * s / (c1 * (c1 - c2) * (c1 - 1))
	l2 := x * (x - c1) * s / (c2 * (c2 - c1) * (c2 - 1))
	l3 := x*(x-c1)*(x-c2)/((1-c1)*(1-c2)) - 1
	z1 := r.last[0]
	z2, z3, dst := r.last[1][:len(z1)], r.last[2][:len(z1)], dst[:len(z1)]
	for i := range z1 {
		dst[i] = l1*z1[i] + l2*z2[i] + l3*z3[i]
	}
}

func (r *Radau) derivative(dy []float64, t float64, y []float64) {
	r.counts.Derivatives++
	r.system.Derivative(dy, t, y)
}

// allFinite notes the first entry of f that is not finite as the worst state.
func (r *Radau) allFinite(f []float64) bool {
	for i, x := range f {
		if !(math.Abs(x) <= math.MaxFloat64) {
			r.worst, r.notFinite = i, true
			return false
		}
	}
	return true
}

func (r *Radau) stall() error {
	return &StallError{Time: r.t, State: r.worst, NotFinite: r.notFinite}
}
