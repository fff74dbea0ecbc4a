#include "textflag.h"

// func call(entry *byte, args *[]float64, scratch, constants *float64)
// The code returns straight to our caller.
TEXT ·call(SB), NOSPLIT|NOFRAME, $0-32
	MOVQ entry+0(FP), DX
	MOVQ args+8(FP), AX
	MOVQ scratch+16(FP), DI
	MOVQ constants+24(FP), SI
	JMP  DX
