// Package inertias judges and repairs inertia tensors, and estimates a link's
// inertia from its shapes.
package inertias

import (
	"cmp"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Principal returns the principal moments of a symmetric tensor, smallest first.
func Principal(tensor spatial.Mat3) [3]float64 {
	moments, _ := diagonalize(tensor)
	slices.Sort(moments[:])
	return moments
}

// Nearest returns the tensor of a real body that is nearest in the Frobenius
// norm: no principal moment exceeds the sum of the other two. A valid tensor is
// returned unchanged. The result for any other is that of a plate, a rod or a
// point, so it may be singular.
func Nearest(tensor spatial.Mat3) spatial.Mat3 {
	moments, axes := diagonalize(tensor)
	order := []int{0, 1, 2}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(moments[i], moments[j]) })
	a, b, c := moments[order[0]], moments[order[1]], moments[order[2]]
	excess := (c - a - b) / 3
	if excess <= 1e-15*c {
		return tensor
	}
	// Project onto the plane a + b = c, or else onto its edge a = 0, b = c.
	if c-excess >= b+excess {
		a, b, c = a+excess, b+excess, c-excess
	} else {
		a, b = 0, max(0, (b+c)/2)
		c = b
	}
	moments[order[0]], moments[order[1]], moments[order[2]] = a, b, c
	m := axes.Mul(spatial.Diagonal(moments[0], moments[1], moments[2])).Mul(axes.Transpose())
	return m.Add(m.Transpose()).Scale(0.5)
}

// diagonalize returns moments and axes with tensor = axes·diag(moments)·axesᵀ,
// by Jacobi's rotations. A diagonal tensor comes back exactly.
func diagonalize(tensor spatial.Mat3) (moments [3]float64, axes spatial.Mat3) {
	axes = spatial.Diagonal(1, 1, 1)
	const sweeps = 8 // convergence is quadratic, and five reach rounding
	for i := range 3 * sweeps {
		p, q := i%3, (i+1)%3
		off := tensor.At(p, q)
		if off == 0 {
			continue
		}
		sin, cos := math.Sincos(math.Atan(2*off/(tensor.At(p, p)-tensor.At(q, q))) / 2)
		turn := spatial.Diagonal(1, 1, 1)
		turn[3*p+p], turn[3*p+q], turn[3*q+p], turn[3*q+q] = cos, sin, -sin, cos
		tensor, axes = turn.Transpose().Mul(tensor).Mul(turn), axes.Mul(turn)
		tensor[3*p+q], tensor[3*q+p] = 0, 0
	}
	return [3]float64{tensor[0], tensor[4], tensor[8]}, axes
}
