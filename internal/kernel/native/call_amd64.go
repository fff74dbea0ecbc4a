package native

//go:noescape
func call(entry *byte, args *[]float64, scratch, constants *float64)
