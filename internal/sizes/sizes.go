// Package sizes checks the slices and matrices given to the public packages. A
// wrong size is a bug in the caller, so it panics.
package sizes

import (
	"fmt"

	"gonum.org/v1/gonum/mat"
)

// Check panics unless the argument of that name has the wanted length.
func Check[T any](name string, x []T, want int) {
	if len(x) != want {
		panic(wrongLength{name, len(x), want})
	}
}

// wrongLength is formatted only when printed, which lets Check be inlined.
type wrongLength struct {
	name      string
	got, want int
}

func (e wrongLength) Error() string {
	return fmt.Sprintf("urdf2sim: %s has length %d, want %d", e.name, e.got, e.want)
}

// Apart panics if a result would overwrite an input that is still needed.
func Apart(dst []float64, inputs ...[]float64) {
	for _, in := range inputs {
		if len(dst) > 0 && len(in) > 0 && &dst[0] == &in[0] {
			panic("urdf2sim: the same slice is given as a result and as an input")
		}
	}
}

// Matrix lets code that writes packed rows fill any gonum matrix, also a view
// into a larger one. The zero value is ready for use.
type Matrix struct {
	spare, view     []float64 // view is nil unless spare stands in for it
	columns, stride int
}

// Dense returns where to write dst, which is resized if it is empty. Call Done
// after writing.
func (m *Matrix) Dense(name string, dst *mat.Dense, rows, columns int) []float64 {
	if dst.IsEmpty() {
		if rows*columns == 0 {
			return nil
		}
		dst.ReuseAs(rows, columns)
	}
	raw := dst.RawMatrix()
	if raw.Rows != rows || raw.Cols != columns {
		panic(fmt.Sprintf("urdf2sim: %s is %d×%d, want %d×%d", name, raw.Rows, raw.Cols, rows, columns))
	}
	return m.packed(raw.Data, rows, columns, raw.Stride)
}

// Symmetric is like Dense.
func (m *Matrix) Symmetric(name string, dst *mat.SymDense, n int) []float64 {
	if dst.IsEmpty() {
		if n == 0 {
			return nil
		}
		dst.ReuseAsSym(n)
	}
	raw := dst.RawSymmetric()
	if raw.N != n {
		panic(fmt.Sprintf("urdf2sim: %s is %d×%d, want %d×%d", name, raw.N, raw.N, n, n))
	}
	return m.packed(raw.Data, n, n, raw.Stride)
}

func (m *Matrix) packed(data []float64, rows, columns, stride int) []float64 {
	if m.view = nil; stride == columns {
		return data[:rows*columns]
	}
	if len(m.spare) != rows*columns {
		m.spare = make([]float64, rows*columns)
	}
	m.view, m.columns, m.stride = data, columns, stride
	return m.spare
}

// Done makes what was written appear in the matrix.
func (m *Matrix) Done() {
	if m.view == nil {
		return
	}
	for row := range len(m.spare) / m.columns {
		copy(m.view[row*m.stride:], m.spare[row*m.columns:][:m.columns])
	}
	m.view = nil
}
