package plain

import "math"

// A row is redundant if what it adds to the others is under this share of the
// largest row of its loop. Files that write π as 3.1416 skew the axes of a
// planar mechanism by 1e-5, and that must not lock it.
const redundant = 3e-5

// projector solves constraint equations of any rank. It picks independent rows
// from the Jacobian alone, so that masses have no say in the rank, and makes
// them orthonormal: J[order] = L·Q.
type projector struct {
	rank     int
	order    []int     // rows, the independent ones first
	basis    []float64 // by row of J: its row of Q
	floor    []float64 // by row of J: the length under which it is redundant
	lower    []float64 // by row of J: its row of L
	response []float64 // M⁻¹·Qᵀ, one vector after another
	mobility []float64 // Cholesky factor of Q·M⁻¹·Qᵀ
	amount   []float64
}

func newProjector(rows, nv int) projector {
	return projector{
		order: make([]int, rows), basis: make([]float64, rows*nv), floor: make([]float64, rows),
		lower: make([]float64, rows*rows), response: make([]float64, rows*nv), mobility: make([]float64, rows*rows),
		amount: make([]float64, rows),
	}
}

func (l *Loops) row(matrix []float64, i int) []float64 { return matrix[i*l.tree.NV:][:l.tree.NV] }

// Factor prepares Correct and returns the number of independent rows. Fixed
// coordinates, if any, will not be changed. inverseMass writes M⁻¹·tau with
// those coordinates locked; nil stands for the identity.
func (l *Loops) Factor(fixed []bool, inverseMass func(dst, tau []float64)) int {
	l.startBasis(fixed)
	rows := len(l.order)
	for l.rank = 0; l.rank < rows; l.rank++ {
		// Gram–Schmidt, taking next the row that adds the most.
		k, best, length := l.rank, -1, 0.0
		for i := k; i < rows; i++ {
			row := l.row(l.basis, l.order[i])
			if norm := math.Sqrt(dot(row, row)); norm > max(length, l.floor[l.order[i]]) {
				best, length = i, norm
			}
		}
		if best < 0 {
			break
		}
		l.order[k], l.order[best] = l.order[best], l.order[k]
		unit := l.row(l.basis, l.order[k])
		for j := range unit {
			unit[j] /= length
		}
		l.lower[l.order[k]*rows+k] = length
		for _, i := range l.order[k+1:] {
			l.lower[i*rows+k] = dot(unit, l.row(l.basis, i))
			addScaled(l.row(l.basis, i), -l.lower[i*rows+k], unit)
		}

		response := l.row(l.response, k)
		if copy(response, unit); inverseMass != nil {
			inverseMass(response, unit)
		}
		for j, i := range l.order[:k+1] {
			l.mobility[k*rows+j] = dot(response, l.row(l.basis, i))
		}
		choleskyRow(l.mobility, rows, k)
	}
	return l.rank
}

func (l *Loops) startBasis(fixed []bool) {
	const noise = 1e-12
	copy(l.basis, l.Jacobian)
	for loop := range l.tree.Loops {
		largest := 0.0
		for i := l.First[loop]; i < l.First[loop+1]; i++ {
			row := l.row(l.basis, i)
			largest = max(largest, math.Sqrt(dot(row, row)))
			for j := range row {
				if marked(fixed, j) {
					row[j] = 0
				}
			}
		}
		for i := l.First[loop]; i < l.First[loop+1]; i++ {
			l.order[i], l.floor[i] = i, redundant*largest+noise
		}
	}
}

// Correct adds M⁻¹·Jᵀ·λ to x so that J·x + offset = 0, which is the least such
// change in the metric M. So it corrects
//
//	accelerations, with Drift as offset, and λ are the forces on each frame A;
//	velocities, with a nil offset, and λ are impulses;
//	a displacement from zero, with Residual as offset, in a step of Newton's method.
//
// It writes λ to forces unless that is nil. Redundant rows carry none.
func (l *Loops) Correct(x, forces, offset []float64) {
	rows, amount := len(l.order), l.amount[:l.rank]
	for k, i := range l.order[:l.rank] {
		miss := dot(x, l.row(l.Jacobian, i))
		if offset != nil {
			miss += offset[i]
		}
		amount[k] = (-miss - dot(amount[:k], l.lower[i*rows:])) / l.lower[i*rows+k]
	}
	choleskySolve(l.mobility, rows, amount)
	for k, s := range amount {
		addScaled(x, s, l.row(l.response, k))
	}
	if forces == nil {
		return
	}
	clear(forces)
	for k := l.rank - 1; k >= 0; k-- {
		i := l.order[k]
		forces[i] = amount[k] / l.lower[i*rows+k]
		addScaled(amount[:k], -forces[i], l.lower[i*rows:])
	}
}
