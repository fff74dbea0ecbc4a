package plain

import (
	"fmt"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Singular is the share of a subtree's inertia below which the inertia about
// an axis counts as rounding noise.
const Singular = 1e-14

// solver applies the inverse of the mass matrix in linear time, by the
// articulated-body algorithm of chapters 7 and 9.
//
// That algorithm cannot free a coordinate that drives several bodies, as the
// leader of mimic joints does. So it holds those coordinates, as it holds the
// prescribed ones, and they are solved for afterward from the small dense
// inertia that they feel.
type solver struct {
	tree *tree.Tree
	pose []spatial.Transform
	own  []spatial.Inertia

	drives []int // by coordinate: how many bodies it moves

	// Written by factor.
	held        []bool
	shared      []int     // coordinates that are held, but not prescribed
	sharedMass  []float64 // Cholesky factor of the inertia that they feel
	floor       []float64 // by coordinate: the least inertia that is not noise
	articulated []inertia
	size        []inertiaSize
	axes        [][3]articulatedAxis

	// Written by sweep and its callers.
	bias                        []spatial.Force
	response                    []spatial.Motion
	trialA, trialTau, sharedRHS []float64
}

// inertiaSize is the largest inertia met in a subtree.
type inertiaSize struct{ angular, linear float64 }

// articulatedAxis is one degree of freedom of a body, in the book's symbols.
type articulatedAxis struct {
	s spatial.Motion
	U spatial.Force // Iᴬ·s
	D float64       // sᵀ·Iᴬ·s, with armature
	u float64       // τ − sᵀ·pᴬ
}

func newSolver(t *tree.Tree, pose []spatial.Transform, own []spatial.Inertia) solver {
	n := len(t.Bodies)
	s := solver{
		tree: t, pose: pose, own: own, drives: make([]int, t.NV), held: make([]bool, t.NV), floor: make([]float64, t.NV),
		articulated: make([]inertia, n), size: make([]inertiaSize, n), axes: make([][3]articulatedAxis, n),
		bias: make([]spatial.Force, n), response: make([]spatial.Motion, n),
		trialA: make([]float64, t.NV), trialTau: make([]float64, t.NV),
	}
	leaders := 0
	for _, b := range t.Bodies[1:] {
		if s.drives[b.V]++; s.drives[b.V] == 2 {
			leaders++
		}
	}
	s.shared, s.sharedRHS, s.sharedMass = make([]int, 0, leaders), make([]float64, leaders), make([]float64, leaders*leaders)
	return s
}

func (s *solver) factor(prescribed []bool) error {
	s.shared = s.shared[:0]
	for i := range s.held {
		s.held[i] = marked(prescribed, i) || s.drives[i] > 1
		if s.held[i] && !marked(prescribed, i) {
			s.shared = append(s.shared, i)
		}
	}
	for i, own := range s.own {
		s.articulated[i] = rigid(own)
	}
	clear(s.size)
	clear(s.floor)
	for i := len(s.own) - 1; i > 0; i-- {
		b, ia, size := &s.tree.Bodies[i], &s.articulated[i], &s.size[i]
		size.angular, size.linear = max(size.angular, trace(ia.angular)), max(size.linear, trace(ia.linear))
		for k := b.Dofs() - 1; k >= 0; k-- {
			x := &s.axes[i][k]
			x.s = Axis(b, &s.pose[i], k)
			x.U = ia.apply(x.s)
			x.D = x.s.Dot(x.U) + armature(b)
			s.floor[b.V+k] += Singular * (size.angular*x.s.Angular.Dot(x.s.Angular) + size.linear*x.s.Linear.Dot(x.s.Linear))
			if s.held[b.V+k] {
				continue
			}
			if x.D <= s.floor[b.V+k] {
				return s.singular(b.V + k)
			}
			ia.addOuter(-1/x.D, x.U)
		}
		s.articulated[b.Parent].addShifted(ia, between(s.pose, b.Parent, i))
		parent := &s.size[b.Parent]
		parent.angular, parent.linear = max(parent.angular, size.angular), max(parent.linear, size.linear)
	}
	return s.factorShared()
}

func (s *solver) factorShared() error {
	n := len(s.shared)
	for row, i := range s.shared {
		clear(s.trialA)
		clear(s.trialTau)
		s.trialA[i] = 1
		s.sweep(s.trialA, s.trialTau)
		for column, j := range s.shared {
			s.sharedMass[row*n+column] = s.trialTau[j]
		}
		if choleskyRow(s.sharedMass, n, row) <= s.floor[i] {
			return s.singular(i)
		}
	}
	return nil
}

func (s *solver) singular(coordinate int) error {
	j := slices.IndexFunc(s.tree.Joints, func(j tree.Joint) bool { return j.V <= coordinate && coordinate < j.V+j.NV })
	joint := &s.tree.Joints[j]
	return fmt.Errorf("joint %q moves no inertia, so its acceleration is undefined; "+
		"give link %q mass and inertia, or lock the joint", joint.Name, joint.Child)
}

// sweep reads a and writes tau for the held coordinates, and reads tau and
// writes a for the others, with the robot at rest and without gravity.
func (s *solver) sweep(a, tau []float64) {
	clear(s.bias)
	for i := len(s.own) - 1; i > 0; i-- {
		b, p := &s.tree.Bodies[i], s.bias[i]
		for k := b.Dofs() - 1; k >= 0; k-- {
			x := &s.axes[i][k]
			x.u = -x.s.Dot(p)
			if s.held[b.V+k] {
				p = p.Add(x.U.Scale(a[b.V+k]))
				tau[b.V+k] = 0
			} else {
				x.u += tau[b.V+k]
				p = p.Add(x.U.Scale(x.u / x.D))
			}
		}
		s.bias[b.Parent] = s.bias[b.Parent].Add(ShiftForce(p, between(s.pose, i, b.Parent)))
	}
	for i := 1; i < len(s.own); i++ {
		b := &s.tree.Bodies[i]
		acceleration := ShiftMotion(s.response[b.Parent], between(s.pose, b.Parent, i))
		for k := range b.Dofs() {
			x := &s.axes[i][k]
			if s.held[b.V+k] {
				tau[b.V+k] += x.D*a[b.V+k] + acceleration.Dot(x.U) - x.u
			} else {
				a[b.V+k] = (x.u - acceleration.Dot(x.U)) / x.D
			}
			acceleration = acceleration.Add(x.s.Scale(a[b.V+k]))
		}
		s.response[i] = acceleration
	}
}

// InverseMass writes M⁻¹·tau for the position last factored, with the
// prescribed coordinates locked: their entries are zero. dst may be tau.
func (s *solver) InverseMass(dst, tau []float64) {
	rhs := s.sharedRHS[:len(s.shared)]
	copy(s.trialTau, tau)
	clear(s.trialA)
	s.sweep(s.trialA, s.trialTau)
	if len(rhs) > 0 {
		for k, i := range s.shared {
			rhs[k] = tau[i] - s.trialTau[i]
		}
		choleskySolve(s.sharedMass, len(rhs), rhs)
		for k, i := range s.shared {
			s.trialA[i] = rhs[k]
		}
		s.sweep(s.trialA, s.trialTau)
	}
	copy(dst, s.trialA)
}

// SolveSymmetric overwrites x with A⁻¹·x. It reads the lower triangle of the
// positive definite A, row by row, and overwrites that too.
func SolveSymmetric(a, x []float64) {
	for row := range x {
		choleskyRow(a, len(x), row)
	}
	choleskySolve(a, len(x), x)
}

// choleskyRow turns one row of a symmetric matrix into that of its factor L,
// given that the rows above are done. It returns the pivot, L[row][row]².
func choleskyRow(m []float64, stride, row int) float64 {
	l := m[row*stride:]
	for j := range row {
		l[j] = (l[j] - dot(l[:j], m[j*stride:])) / m[j*stride+j]
	}
	pivot := l[row] - dot(l[:row], l)
	l[row] = math.Sqrt(pivot)
	return pivot
}

// choleskySolve overwrites x with (L·Lᵀ)⁻¹·x.
func choleskySolve(l []float64, stride int, x []float64) {
	for i := range x {
		x[i] = (x[i] - dot(x[:i], l[i*stride:])) / l[i*stride+i]
	}
	for i := len(x) - 1; i >= 0; i-- {
		x[i] /= l[i*stride+i]
		addScaled(x[:i], -x[i], l[i*stride:])
	}
}

// dot sums over the length of a; b may be longer.
func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// addScaled adds s·x to dst; x may be longer.
func addScaled(dst []float64, s float64, x []float64) {
	for i := range dst {
		dst[i] += s * x[i]
	}
}
