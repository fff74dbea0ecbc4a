package kernel

import (
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/kernel/ir"
)

// forEachBackend runs a test on each back end that this machine has, and on scalar code without AVX-512.
func forEachBackend(t *testing.T, test func(*testing.T, Backend)) {
	for _, c := range []struct {
		backend Backend
		limit   string
	}{{Go, ""}, {Scalar, ""}, {Scalar, "avx2"}, {AVX2, ""}, {AVX512, ""}} {
		if c.backend.Available() {
			t.Run(strings.TrimSpace(c.backend.String()+" "+c.limit), func(t *testing.T) {
				t.Setenv(environmentVariable, c.limit)
				test(t, c.backend)
			})
		}
	}
}

// randomGraph reads and writes all arguments, in place too, with far more live values than there are registers.
func randomGraph(rng *rand.Rand, slots, size int) *Graph {
	g := NewGraph()
	values := []Expr{Const(0), Const(math.Inf(1))}
	conds := []Cond{{}}
	reach := 2 + rng.IntN(size)
	pick := func() Expr {
		x := values[len(values)-1-rng.IntN(min(reach, len(values)))]
		switch rng.IntN(8) {
		case 0:
			x = g.Load(rng.IntN(ir.MaxArgs), rng.IntN(slots))
		case 1:
			x = Const(rng.NormFloat64())
		}
		return signed(x, ref(rng.IntN(2)))
	}
	cond := func() Cond { return conds[rng.IntN(len(conds))] }
	for range size {
		a, b, c := pick(), pick(), pick()
		sin, cos := a.SinCos()
		conds = append(conds, []Cond{a.Less(b), a.LessEq(b), cond().And(cond()), cond().Or(cond()), cond().Not()}[rng.IntN(5)])
		options := []Expr{
			a.Add(b), a.Mul(b), a.Mul(c).Add(b), c.Mul(c).Add(c), b.Mul(c).Add(b), a.Div(b), a.Abs().Sqrt(), a.Round(),
			a.Min(b), a.Max(b), sin, cos, Select(cond(), a, b), Select(cond(), a, a.Neg()), a,
		}
		values = append(values, options[rng.IntN(len(options))])
		if rng.IntN(4) == 0 {
			g.Store(rng.IntN(ir.MaxArgs), rng.IntN(slots), pick())
		}
	}
	return g
}

func sameBits(a, b float64) bool {
	return math.Float64bits(a) == math.Float64bits(b) || math.IsNaN(a) && math.IsNaN(b)
}

// laneOf copies one lane out of each argument.
func laneOf(args [][]float64, lane, lanes int) [][]float64 {
	result := make([][]float64, len(args))
	for k, arg := range args {
		for i := lane; i < len(arg); i += lanes {
			result[k] = append(result[k], arg[i])
		}
	}
	return result
}

func TestBackendsGiveTheSameBits(t *testing.T) {
	special := []float64{0, math.Copysign(0, -1), 0.5, -2.5, 1, math.Inf(1), math.Inf(-1), math.NaN(), 5e-324, 1e300}
	forEachBackend(t, func(t *testing.T, backend Backend) {
		lanes := backend.Lanes()
		for seed := range uint64(60) {
			rng := rand.New(rand.NewPCG(seed, 1))
			slots := 1 << rng.IntN(11)
			g := randomGraph(rng, slots, 4<<rng.IntN(11))
			args := make([][]float64, ir.MaxArgs)
			for k := range args {
				args[k] = randomInputs(rng, slots*lanes+1)[1:] // not aligned
				for range seed % 3 {
					args[k][rng.IntN(slots*lanes)] = special[rng.IntN(len(special))]
				}
			}
			reference, p := Compile(g, Go), Compile(g, backend)
			want := make([][][]float64, lanes)
			for lane := range want {
				want[lane] = laneOf(args, lane, lanes)
				reference.Run(make([]float64, reference.ScratchLen()), want[lane]...)
			}
			scratch := slices.Repeat([]float64{7}, p.ScratchLen()+1)
			p.Run(scratch[:p.ScratchLen()], args...)
			if scratch[p.ScratchLen()] != 7 {
				t.Fatalf("seed %d: wrote past the scratch space", seed)
			}
			for lane := range want {
				for k, got := range laneOf(args, lane, lanes) {
					if !slices.EqualFunc(got, want[lane][k], sameBits) {
						t.Fatalf("seed %d: lane %d of argument %d differs", seed, lane, k)
					}
				}
			}
		}
	})
}

func TestLoadsSeeTheValuesFromBeforeTheCall(t *testing.T) {
	const n = 100
	g := NewGraph()
	for i := range n {
		g.Store(0, i, g.Load(0, n-1-i).Add(g.Load(0, (i+1)%n).Scale(1000)))
	}
	forEachBackend(t, func(t *testing.T, backend Backend) {
		p, lanes := Compile(g, backend), backend.Lanes()
		x := make([]float64, n*lanes)
		for i := range x {
			x[i] = float64(i / lanes)
		}
		p.Run(make([]float64, p.ScratchLen()), x)
		for j, got := range x {
			if i := j / lanes; got != float64(n-1-i+(i+1)%n*1000) {
				t.Fatalf("slot %d is %v", i, got)
			}
		}
	})
}

func TestRunChecksLengthsAndDoesNotAllocate(t *testing.T) {
	g := NewGraph()
	g.Store(1, 2, g.Load(0, 0).Sqrt())
	forEachBackend(t, func(t *testing.T, backend Backend) {
		p := Compile(g, backend)
		scratch, in, out := Aligned(p.ScratchLen()), Aligned(backend.Lanes()), Aligned(3*backend.Lanes())
		if n := testing.AllocsPerRun(10, func() { p.Run(scratch, in, out) }); n != 0 {
			t.Errorf("a run allocates %v times", n)
		}
		for _, args := range [][][]float64{{in}, {in, out[1:]}, {nil, out}} {
			if !panics(func() { p.Run(scratch, args...) }) {
				t.Errorf("no panic for arguments %v", args)
			}
		}
		Compile(NewGraph(), backend).Run(nil)
	})
}

func panics(f func()) (did bool) {
	defer func() { did = recover() != nil }()
	f()
	return false
}

// The collector stops goroutines by signals, and the profiler sends more; both land inside the machine code here.
func TestRunsSurviveCollectionsAndProfiling(t *testing.T) {
	if err := pprof.StartCPUProfile(io.Discard); err == nil {
		defer pprof.StopCPUProfile()
	}
	rng := rand.New(rand.NewPCG(5, 5))
	g, inputs := NewGraph(), randomInputs(rng, 12)
	pairs := randomPairs(rng, g, inputs, 2000)
	for i, p := range pairs {
		g.Store(1, i, p.Expr)
	}
	want := evaluate(g, len(pairs), inputs...)
	var workers sync.WaitGroup
	for range 4 {
		workers.Go(func() {
			for range 5 {
				p := Compile(g, Single())
				scratch, got := make([]float64, p.ScratchLen()), make([]float64, len(want))
				for range 300 {
					if p.Run(scratch, inputs, got); !slices.Equal(got, want) {
						t.Error("a run went wrong")
						return
					}
				}
				runtime.GC()
			}
		})
	}
	workers.Wait()
}

func TestEnvironmentLimitsTheBackend(t *testing.T) {
	for b := Go; b <= AVX512; b++ {
		t.Setenv(environmentVariable, b.String())
		if got := Widest(); got > b || b.Available() && got != b || Single().Lanes() != 1 || CheckEnvironment() != nil {
			t.Errorf("asked for %v, got %v and %v", b, got, Single())
		}
	}
	t.Setenv(environmentVariable, "sse")
	if err := CheckEnvironment(); err == nil || !strings.Contains(err.Error(), `"sse"`) {
		t.Errorf("got %v for an unknown back end", err)
	}
}
