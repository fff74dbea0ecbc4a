//go:build !amd64

package native

func call(*byte, *[]float64, *float64, *float64) {
	panic("native: machine code runs only on amd64")
}
