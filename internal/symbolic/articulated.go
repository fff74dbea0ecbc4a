package symbolic

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// System is the linear system of one instant,
//
//	(Σ JᵢᵀIᵢJᵢ + diag(Diagonal))·x = Applied + reaction − Σ Jᵢᵀ·Needed[i],
//
// where Jᵢ is body i's Jacobian. With Needed from [BodyForces] at some
// accelerations, x is what must be added to those. At a held coordinate x is
// zero and the reaction unknown; elsewhere the reaction is zero.
type System struct {
	Inertia  func(body int) Articulated
	Needed   []Force // by body
	Diagonal []Expr  // by velocity coordinate, like the rest
	Applied  []Expr
	Held     []bool // nil if none is
}

// Solution is the answer to a [System].
type Solution struct {
	X, Reaction []Expr
	Pivots      []Expr   // the inertia met by each free coordinate; not positive if singular
	Motions     []Motion // Jᵢ·x, by body
}

// Solve is the articulated-body algorithm, in time linear in the bodies.
//
// Read as variable elimination, it extends to mimic joints: a coordinate that
// moves several bodies stays open, as one more row and column of the subtree's
// inertia, until the subtree holds all of them.
func Solve(t *tree.Tree, x []Placement, system System) Solution {
	s := solver{
		System:   system,
		Solution: Solution{make([]Expr, t.NV), make([]Expr, t.NV), make([]Expr, t.NV), make([]Motion, len(t.Bodies))},
		members:  make([]int, t.NV),
		undo:     make([][]func(*Six), len(t.Bodies)),
	}
	for _, b := range t.Bodies {
		for k := range b.Dofs() {
			s.members[b.V+k]++
		}
	}
	for v, held := range s.Held {
		if held {
			s.Reaction[v] = s.Applied[v].Neg()
		}
	}

	subtrees := make([]*subtree, len(t.Bodies))
	at := func(body int) *subtree {
		if subtrees[body] == nil {
			subtrees[body] = &subtree{inertia: s.Inertia(body), needed: Join(s.Needed[body].Angular, s.Needed[body].Linear)}
		}
		return subtrees[body]
	}
	for s.body = len(t.Bodies) - 1; s.body >= 0; s.body-- {
		b, sub := &t.Bodies[s.body], at(s.body)
		for k := range b.Dofs() {
			s.crossJoint(sub, b.V+k, Axis(b, k), b.Multiplier)
		}
		s.eliminateComplete(sub)
		if s.body > 0 {
			at(b.Parent).absorb(sub, &x[s.body])
		}
		subtrees[s.body] = nil
	}

	for i := range t.Bodies {
		var a Six
		if i > 0 {
			m := x[i].MotionToBody(s.Motions[t.Bodies[i].Parent])
			a = Join(m.Angular, m.Linear)
		}
		for _, step := range slices.Backward(s.undo[i]) {
			step(&a)
		}
		s.Motions[i] = a.Motion()
	}
	return s.Solution
}

type solver struct {
	System
	Solution
	members []int          // how many bodies each coordinate moves
	body    int            // the one being worked on
	undo    [][]func(*Six) // by body: back-substitution steps, on the body's acceleration
}

func (s *solver) later(step func(a *Six)) { s.undo[s.body] = append(s.undo[s.body], step) }

// subtree needs the force inertia·a + needed + Σ open.column·x to move its
// root body with a.
type subtree struct {
	inertia Articulated
	needed  Six
	open    []*shared
}

// shared is an open coordinate, whose row reads
// column·a + Σ coupling[j]·x[j] = applied.
type shared struct {
	v, members int
	column     Six
	coupling   map[int]Expr
	applied    Expr
}

func (sub *subtree) find(v int) *shared {
	for _, c := range sub.open {
		if c.v == v {
			return c
		}
	}
	sub.open = append(sub.open, &shared{v: v, coupling: map[int]Expr{}})
	return sub.open[len(sub.open)-1]
}

// crossJoint moves the subtree's root across one axis of its joint.
func (s *solver) crossJoint(sub *subtree, v, axis int, multiplier float64) {
	switch {
	case s.Held != nil && s.Held[v]:
		s.hold(sub, v, axis, multiplier)
	case s.members[v] == 1 && len(sub.open) == 0:
		s.eliminateOwn(sub, v, axis)
	default:
		s.openAxis(sub, v, axis, multiplier)
	}
}

func (s *solver) hold(sub *subtree, v, axis int, multiplier float64) {
	row, needed := sub.inertia[axis], sub.needed[axis]
	known := s.openTerms(sub, func(c *shared) Expr { return c.column[axis] })
	s.later(func(a *Six) {
		s.Reaction[v] = s.Reaction[v].Add(AddDot(needed.Add(known()), row[:], a[:]).Scale(multiplier))
	})
}

// openTerms notes a weight for each open coordinate, and returns a function
// that gives Σ weight·x once x is known.
func (s *solver) openTerms(sub *subtree, weight func(*shared) Expr) func() Expr {
	vs, weights := make([]int, len(sub.open)), make([]Expr, len(sub.open))
	for i, c := range sub.open {
		vs[i], weights[i] = c.v, weight(c)
	}
	return func() (sum Expr) {
		for i, v := range vs {
			sum = sum.Add(weights[i].Mul(s.X[v]))
		}
		return sum
	}
}

// eliminateOwn is the textbook step. It writes the axis's own row in a form that
// is exactly zero without a diagonal term, which the bodies above profit from.
func (s *solver) eliminateOwn(sub *subtree, v, axis int) {
	column, extra := sub.inertia[axis], s.Diagonal[v]
	gain, free := s.reduce(sub, v, column, column[axis].Add(extra), s.Applied[v].Sub(sub.needed[axis]))
	for i := range 6 {
		sub.inertia[axis][i] = gain[i].Mul(extra)
		sub.inertia[i][axis] = sub.inertia[axis][i]
	}
	sub.needed[axis] = s.Applied[v].Sub(extra.Mul(free))
	s.later(func(a *Six) {
		s.X[v] = AddDot(free.Neg(), gain[:], a[:]).Neg()
		a[axis] = a[axis].Add(s.X[v])
	})
}

// reduce puts x[v] = free − gain·a into the subtree's inertia and force.
func (s *solver) reduce(sub *subtree, v int, column Six, pivot, applied Expr) (gain Six, free Expr) {
	s.Pivots[v] = pivot
	inverse := one.Div(pivot)
	free = applied.Mul(inverse)
	for i := range 6 {
		gain[i] = column[i].Mul(inverse)
		sub.needed[i] = sub.needed[i].Add(column[i].Mul(free))
		for j := i; j < 6; j++ {
			sub.inertia[i][j] = sub.inertia[i][j].Sub(gain[i].Mul(column[j]))
			sub.inertia[j][i] = sub.inertia[i][j]
		}
	}
	return gain, free
}

// openAxis substitutes a = a' + multiplier·x[v] along the axis.
func (s *solver) openAxis(sub *subtree, v, axis int, multiplier float64) {
	c := sub.find(v)
	c.members++
	for _, other := range sub.open {
		term := other.column[axis].Scale(multiplier)
		if other == c {
			term = term.Scale(2).Add(sub.inertia[axis][axis].Scale(multiplier * multiplier))
		}
		c.coupling[other.v] = c.coupling[other.v].Add(term)
		other.coupling[v] = c.coupling[other.v]
	}
	for i := range 6 {
		c.column[i] = c.column[i].Add(sub.inertia[axis][i].Scale(multiplier))
	}
	c.applied = c.applied.Sub(sub.needed[axis].Scale(multiplier))
	s.later(func(a *Six) { a[axis] = a[axis].Add(s.X[v].Scale(multiplier)) })
}

// eliminateComplete eliminates the open coordinates whose bodies are all inside.
func (s *solver) eliminateComplete(sub *subtree) {
	for {
		i := slices.IndexFunc(sub.open, func(c *shared) bool { return c.members == s.members[c.v] })
		if i < 0 {
			return
		}
		c := sub.open[i]
		sub.open = slices.Delete(sub.open, i, i+1)
		pivot := c.coupling[c.v].Add(s.Diagonal[c.v])
		gain, free := s.reduce(sub, c.v, c.column, pivot, c.applied.Add(s.Applied[c.v]))
		share := func(other *shared) Expr { return c.coupling[other.v].Mul(one.Div(pivot)) }
		for j, other := range sub.open {
			other.applied = other.applied.Sub(c.coupling[other.v].Mul(free))
			for k := range 6 {
				other.column[k] = other.column[k].Sub(c.coupling[other.v].Mul(gain[k]))
			}
			for _, third := range sub.open[j:] {
				other.coupling[third.v] = other.coupling[third.v].Sub(share(other).Mul(c.coupling[third.v]))
				third.coupling[other.v] = other.coupling[third.v]
			}
		}
		known := s.openTerms(sub, share)
		s.later(func(a *Six) { s.X[c.v] = AddDot(known().Sub(free), gain[:], a[:]).Neg() })
	}
}

// absorb adds a child's subtree, placed at x.
func (sub *subtree) absorb(child *subtree, x *Placement) {
	addForce := func(sum *Six, f Six) {
		total := sum.Force().Add(x.ForceToParent(f.Force()))
		*sum = Join(total.Angular, total.Linear)
	}
	inertia := x.ArticulatedToParent(&child.inertia)
	sub.inertia.Add(&inertia)
	addForce(&sub.needed, child.needed)
	for _, from := range child.open {
		to := sub.find(from.v)
		to.members += from.members
		to.applied = to.applied.Add(from.applied)
		addForce(&to.column, from.column)
		for _, other := range child.open {
			to.coupling[other.v] = to.coupling[other.v].Add(from.coupling[other.v])
		}
	}
}

// Hybrid solves the dynamics of a tree in which the held coordinates accelerate
// by a, and the others are pushed by tau. It returns all accelerations in X. At
// a held coordinate, Reaction is the force needed beyond tau.
func Hybrid(t *tree.Tree, x []Placement, inertias []Inertia, v, a, tau []Expr, held []bool, gravity Vec3) Solution {
	known, applied, diagonal := make([]Expr, t.NV), slices.Clone(tau), Consts(Armatures(t))
	for k := range held {
		if held[k] {
			known[k], applied[k] = a[k], tau[k].Sub(diagonal[k].Mul(a[k]))
		}
	}
	solution := Solve(t, x, System{
		Inertia:  func(body int) Articulated { return inertias[body].Articulated() },
		Needed:   BodyForces(t, x, inertias, v, known, gravity),
		Diagonal: diagonal, Applied: applied, Held: held,
	})
	for k := range known {
		solution.X[k] = solution.X[k].Add(known[k])
	}
	return solution
}
