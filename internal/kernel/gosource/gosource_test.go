package gosource

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

const slots = 20

// randomGraph uses every operation, keeps its values bounded, and updates its first argument in place.
func randomGraph(seed uint64, size int) *kernel.Graph {
	rng, g := rand.New(rand.NewPCG(seed, 0)), kernel.NewGraph()
	values, conds := []kernel.Expr{kernel.Const(-2), kernel.Const(0.3)}, []kernel.Cond{{}}
	for i := range slots {
		values = append(values, g.Load(i%2*2, i))
	}
	pick := func() kernel.Expr { return values[rng.IntN(len(values))].Scale(float64(1 - 2*rng.IntN(2))) }
	cond := func() kernel.Cond { return conds[rng.IntN(len(conds))] }
	one, sum := kernel.Const(1), kernel.Expr{}
	for range size {
		a, b, c := pick(), pick(), pick()
		sin, cos := a.SinCos()
		// The offsets keep comparisons and roundings away from ties, which rounding errors could tip.
		less, lessEq := a.Less(b.Add(kernel.Const(0.0123))), c.LessEq(b.Sub(kernel.Const(0.0456)))
		conds = append(conds, []kernel.Cond{less, lessEq.And(cond()), less.Or(cond()), cond().And(less.Not())}[rng.IntN(4)])
		options := []kernel.Expr{
			a.Sub(b.Add(c)), a.Mul(b.Mul(c)), a.Mul(b).Add(c), a.Div(b.Abs().Add(one)), a.Mul(a).Add(one).Sqrt(),
			a.Add(kernel.Const(0.0789)).Round(), a.Min(b), a.Max(b), sin, cos, sin.Mul(cos), kernel.Select(cond(), a, b),
			kernel.Select(a.Less(kernel.Const(math.Inf(1))), b, kernel.Const(math.NaN())),
		}
		x := options[rng.IntN(len(options))].Scale(0.7).Min(kernel.Const(3)).Max(kernel.Const(-3))
		values, sum = append(values, x), sum.Add(x)
		g.Store(0, rng.IntN(slots), sum.Neg())
	}
	g.Store(0, 0, pick())
	return g
}

func TestSourceComputesWhatTheInterpreterDoes(t *testing.T) {
	functions := []Function{{Name: "Empty", Params: []string{"x", "unused", "y"}, Graph: kernel.NewGraph()}}
	for i, size := range []int{1, 10, 30, 500} {
		functions = append(functions, Function{fmt.Sprint("F", i), "Two\nlines.", functions[0].Params, randomGraph(uint64(i), size)})
	}
	x, y := make([]float64, slots), make([]float64, slots)
	for i := range x {
		x[i], y[i] = math.Sin(float64(i+1)), math.Cos(float64(i))
	}
	var want []float64
	main := fmt.Sprintf("package main\nimport (\"fmt\"; \"slices\")\nfunc main() {\nx, y := %#v, %#v\nvar z []float64\n", x, y)
	for _, f := range functions {
		p, z := kernel.Compile(f.Graph, kernel.Go), append([]float64{}, x...)
		p.Run(make([]float64, p.ScratchLen()), z, nil, y)
		want = append(want, z...)
		main += fmt.Sprintf("z = slices.Clone(x); %s(z, nil, y); for _, v := range z { fmt.Println(v) }\n", f.Name)
	}
	source, err := File("package main", functions...)
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(source), "f3Part3(") {
		t.Error("the large function was not split")
	}

	dir := t.TempDir()
	for name, text := range map[string]string{"main.go": main + "}\n", "graphs.go": string(source)} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	command := exec.CommandContext(t.Context(), "go", "run", "main.go", "graphs.go")
	command.Dir, command.Env = dir, append(os.Environ(), "GOARCH=") // for the host, also when this test is emulated
	output, err := command.CombinedOutput()
	lines := strings.Fields(string(output))
	if err != nil || len(lines) != len(want) {
		t.Fatalf("%v\n%s", err, output)
	}
	for i, line := range lines {
		if got, _ := strconv.ParseFloat(line, 64); !(math.Abs(got-want[i]) < 1e-10) {
			t.Errorf("%s, slot %d: got %s, want %v", functions[i/slots].Name, i%slots, line, want[i])
		}
	}
}
