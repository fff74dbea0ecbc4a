package symbolic

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// plus returns the inertia of both bodies.
func (i Inertia) plus(j Inertia) Inertia {
	for row := range i.Tensor {
		i.Tensor[row] = i.Tensor[row].Add(j.Tensor[row])
	}
	return Inertia{i.Mass.Add(j.Mass), i.Moment.Add(j.Moment), i.Tensor.Mirrored()}
}

// toParent takes a rigid inertia from the body's frame to the parent's.
func (i Inertia) toParent(x *Placement) Inertia {
	tensor := i.Tensor
	for _, r := range x.Turns {
		// A multiple of the identity does not turn, and leaving it out makes a zero.
		even := tensor[1][1]
		for k := range 3 {
			tensor[k][k] = tensor[k][k].Sub(even)
		}
		tensor = r.Mul(tensor).Mul(r.Transpose()).Mirrored()
		for k := range 3 {
			tensor[k][k] = tensor[k][k].Add(even)
		}
	}
	// With h' = h + m·p:  I' = I + (p·h + p·h')·1 − h·pᵀ − p·h'ᵀ.
	p, h := x.Translation, x.ToParent(i.Moment)
	moved := h.Add(p.Scale(i.Mass))
	both := h.Add(moved)
	for a := range 3 {
		b, c := (a+1)%3, (a+2)%3
		tensor[a][a] = tensor[a][a].Add(p[b].Mul(both[b])).Add(p[c].Mul(both[c]))
		for b := a + 1; b < 3; b++ {
			tensor[a][b] = tensor[a][b].Sub(h[a].Mul(p[b])).Sub(p[a].Mul(moved[b]))
		}
	}
	return Inertia{i.Mass, moved, tensor.Mirrored()}
}

// composites returns the inertia of each body's subtree, in the body's frame.
// That of the world holds only the bodies that can move.
func composites(t *tree.Tree, x []Placement, inertias []Inertia) []Inertia {
	sums := slices.Clone(inertias)
	sums[0] = Inertia{}
	for i := len(sums) - 1; i > 0; i-- {
		parent := t.Bodies[i].Parent
		sums[parent] = sums[parent].plus(sums[i].toParent(&x[i]))
	}
	return sums
}

// Mass returns the whole mass matrix row by row, by the composite-body algorithm.
func Mass(t *tree.Tree, x []Placement, inertias []Inertia) []Expr {
	n, sums := t.NV, composites(t, x, inertias)
	mass := make([]Expr, n*n)
	for v, armature := range Consts(Armatures(t)) {
		mass[v*n+v] = armature
	}
	for i := len(t.Bodies) - 1; i > 0; i-- {
		b := &t.Bodies[i]
		for k := range b.Dofs() {
			row, f := b.V+k, sums[i].Apply(unitMotion(b, k))
			for j, axes := i, k+1; j > 0; j, axes = t.Bodies[j].Parent, t.Bodies[t.Bodies[j].Parent].Dofs() {
				for l := range axes {
					column, entry := t.Bodies[j].V+l, unitMotion(&t.Bodies[j], l).dot(f)
					if column == row && j != i { // a joint and one that mimics it
						entry = entry.Scale(2)
					}
					mass[row*n+column] = mass[row*n+column].Add(entry)
					mass[column*n+row] = mass[row*n+column]
				}
				f = x[j].ForceToParent(f)
			}
		}
	}
	return mass
}

// Centroidal returns the centre of mass of the bodies that can move, and for
// each velocity coordinate the momentum about it that a unit rate gives.
func Centroidal(t *tree.Tree, x []Placement, inertias []Inertia) (center Vec3, columns []Force) {
	sums, poses := composites(t, x, inertias), Poses(t, x)
	if !sums[0].Mass.IsZero() {
		center = sums[0].Moment.Scale(one.Div(sums[0].Mass))
	}
	columns = make([]Force, t.NV)
	for i := range t.Bodies {
		b, fromCenter := &t.Bodies[i], Placement{[]Mat3{poses[i].Rotation}, poses[i].Translation.Sub(center)}
		for k := range b.Dofs() {
			columns[b.V+k] = columns[b.V+k].Add(fromCenter.ForceToParent(sums[i].Apply(unitMotion(b, k))))
		}
	}
	return center, columns
}

// unitMotion is the body's motion in its parent at a unit rate of v[b.V+k].
func unitMotion(b *tree.Body, k int) Motion {
	var s Six
	s[Axis(b, k)] = one.Scale(b.Multiplier)
	return s.Motion()
}

func (m Motion) dot(f Force) Expr { return AddDot(m.Angular.Dot(f.Angular), m.Linear[:], f.Linear[:]) }
