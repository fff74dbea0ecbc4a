package testrobots

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

// OnEachBackend runs a subtest with URDF2SIM_KERNEL naming each back end that
// this machine has.
func OnEachBackend(t *testing.T, test func(t *testing.T)) {
	t.Helper()
	for _, backend := range []kernel.Backend{kernel.Go, kernel.Scalar, kernel.AVX2, kernel.AVX512} {
		if backend.Available() {
			t.Run(backend.String(), func(t *testing.T) {
				t.Setenv("URDF2SIM_KERNEL", backend.String())
				test(t)
			})
		}
	}
}

// Near fails the test if the [Mismatch] of got and want is above the tolerance.
func Near(t testing.TB, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if miss := Mismatch(got, want); miss > tolerance {
		t.Errorf("%s is off by %g:\ngot  %v\nwant %v", what, miss, got[:min(len(got), 24)], want[:min(len(want), 24)])
	}
}
