package ode

type number interface{ float64 | complex128 }

// lu factors a square matrix in place, with partial pivoting. Gonum has no
// complex LU, and its real one is built for far larger matrices.
type lu[T number] struct {
	a     []T // by rows; once factored, the diagonal holds reciprocals
	pivot []int
}

func newLU[T number](n int) lu[T] { return lu[T]{make([]T, n*n), make([]int, n)} }

// factor does not report a singular matrix: solve then gives NaN.
func (m *lu[T]) factor(magnitude func(T) float64) {
	n, a := len(m.pivot), m.a
	for k := range n {
		best, largest := k, 0.0
		for i := k; i < n; i++ {
			if size := magnitude(a[i*n+k]); size > largest {
				best, largest = i, size
			}
		}
		m.pivot[k] = best
		if best != k {
			for j := range n {
				a[k*n+j], a[best*n+j] = a[best*n+j], a[k*n+j]
			}
		}
		inverse := 1 / a[k*n+k]
		a[k*n+k] = inverse
		top := a[k*n+k+1 : (k+1)*n]
		for i := k + 1; i < n; i++ {
			if a[i*n+k] != 0 { // mechanical systems have many zeros
				a[i*n+k] *= inverse
				subtractScaled(a[i*n+k+1:(i+1)*n], a[i*n+k], top)
			}
		}
	}
}

// solve overwrites x with the matrix's inverse times x.
func (m *lu[T]) solve(x []T) {
	n, a := len(m.pivot), m.a
	for i, p := range m.pivot {
		x[i], x[p] = x[p], x[i]
		x[i] -= dot(a[i*n:i*n+i], x)
	}
	for i := n - 1; i >= 0; i-- {
		x[i] = (x[i] - dot(a[i*n+i+1:(i+1)*n], x[i+1:])) * a[i*n+i]
	}
}

func dot[T number](a, x []T) (sum T) {
	x = x[:len(a)]
	for i := range a {
		sum += a[i] * x[i]
	}
	return sum
}

func subtractScaled[T number](dst []T, factor T, x []T) {
	dst = dst[:len(x)]
	for i := range x {
		dst[i] -= factor * x[i]
	}
}

func scale[T number](x []T, factor T) {
	for i := range x {
		x[i] *= factor
	}
}
