package kernel

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/urdf2sim/urdf2sim/internal/kernel/amd64"
	"github.com/urdf2sim/urdf2sim/internal/kernel/native"
)

// A Backend is a way to run a graph.
type Backend uint8

// The back ends, from the most portable to the widest.
const (
	Go     Backend = iota // an interpreter, one lane
	Scalar                // amd64 machine code, one lane
	AVX2                  // four lanes
	AVX512                // eight lanes
)

const environmentVariable = "URDF2SIM_KERNEL"

var backendNames = []string{"go", "scalar", "avx2", "avx512"}

// Lanes returns how many independent sets of values one run computes.
func (b Backend) Lanes() int { return [...]int{1, 1, 4, 8}[b] }

// String returns the name by which URDF2SIM_KERNEL chooses b.
func (b Backend) String() string { return backendNames[b] }

// Available reports whether this processor and system can run b.
func (b Backend) Available() bool {
	x86 := &cpu.X86
	hasAVX512 := x86.HasAVX512F && x86.HasAVX512DQ && x86.HasAVX512VL
	switch {
	case b == Go:
		return true
	case runtime.GOARCH != "amd64" || !x86.HasAVX || !x86.HasFMA:
		return false
	case b == AVX2 && !x86.HasAVX2, b == AVX512 && !hasAVX512:
		return false
	}
	return native.Allowed()
}

// target returns the instruction set of a machine-code back end. One lane gains from the 32 registers of AVX-512 too,
// unless the user asks for the processor to be treated as one that has only AVX2.
func (b Backend) target() amd64.Target {
	limit, _ := widestAllowed()
	return amd64.Target{Lanes: b.Lanes(), EVEX: b == AVX512 || b == Scalar && limit != AVX2 && AVX512.Available()}
}

// Single returns the fastest back end of one lane that is available and that URDF2SIM_KERNEL allows.
func Single() Backend { return min(Widest(), Scalar) }

// Widest returns the back end with the most lanes that is available and that URDF2SIM_KERNEL allows.
func Widest() Backend {
	b, _ := widestAllowed()
	for !b.Available() {
		b--
	}
	return b
}

// CheckEnvironment returns an error if URDF2SIM_KERNEL names no back end. Such a value is otherwise ignored.
func CheckEnvironment() error {
	_, err := widestAllowed()
	return err
}

func widestAllowed() (Backend, error) {
	name := os.Getenv(environmentVariable)
	if name == "" {
		return AVX512, nil
	}
	if i := slices.Index(backendNames, strings.ToLower(name)); i >= 0 {
		return Backend(i), nil
	}
	return AVX512, fmt.Errorf("%s is %q; expected one of %s", environmentVariable, name, strings.Join(backendNames, ", "))
}
