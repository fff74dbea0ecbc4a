#include "textflag.h"

// func Prefetch(values []float64)
TEXT ·Prefetch(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ values_base+0(FP), AX
	MOVQ values_len+8(FP), CX
	JMP  test

line:
	PREFETCHT1 (AX)
	ADDQ       $64, AX
	SUBQ       $8, CX

test:
	CMPQ CX, $0
	JGT  line
	RET
