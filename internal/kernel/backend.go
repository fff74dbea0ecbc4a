package kernel

// A Backend is a way to run a graph.
type Backend uint8

// The back ends, from the most portable to the widest.
const (
	Go     Backend = iota // an interpreter, one lane
	Scalar                // amd64 machine code, one lane
	AVX2                  // four lanes
	AVX512                // eight lanes
)

// Lanes returns how many independent sets of values one run computes.
func (b Backend) Lanes() int { return [...]int{1, 1, 4, 8}[b] }

// String returns the name by which URDF2SIM_KERNEL chooses b.
func (b Backend) String() string { return [...]string{"go", "scalar", "avx2", "avx512"}[b] }

// Available reports whether this processor and system can run b.
func (b Backend) Available() bool { return b == Go }

// Single returns the fastest back end of one lane.
func Single() Backend { return min(Widest(), Scalar) }

// Widest returns the back end with the most lanes that is available and that URDF2SIM_KERNEL allows.
func Widest() Backend { return Go }
