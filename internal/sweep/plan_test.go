package sweep

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func values(s *Sweep, parameter int) (cells []string) {
	for row := range Whole.rows(s.Rows) {
		cells = append(cells, s.Settings(row)[parameter].Value.String())
	}
	return cells
}

func TestGrids(t *testing.T) {
	for spread, want := range map[string]string{
		"{from: -0.1, to: 0.3, count: 5}":          "[-0.1 0 0.1 0.2 0.3]",
		"{from: 1, to: 1000, count: 4, log: true}": "[1 10 100 1000]",
		"{from: 0, to: 30 deg, count: 3}":          "[0 deg 15 deg 30 deg]",
	} {
		if got := fmt.Sprint(values(must(open(t, slider+"  vary: {start.pose.s: "+spread+"}")), 0)); got != want {
			t.Errorf("%s gives %s", spread, got)
		}
	}
	s := must(open(t, slider+"  vary: {time: [1, 2], gravity: [[0, 0, 1], [0, 0, 2]]}"))
	if got := fmt.Sprint(values(s, 0), values(s, 1)); got != "[1 1 2 2] [[0, 0, 1] [0, 0, 2] [0, 0, 1] [0, 0, 2]]" {
		t.Error(got)
	}
}

func TestDrawsFollowTheirDistribution(t *testing.T) {
	const samples = 4000
	normal := distuv.Normal{Mu: 3, Sigma: 2}
	for spread, cdf := range map[string]func(float64) float64{
		"{uniform: [2, 5]}":                         distuv.Uniform{Min: 2, Max: 5}.CDF,
		"{uniform: [1, 100], log: true}":            func(x float64) float64 { return math.Log10(x) / 2 },
		"{normal: {mean: 3, deviation: 2}}":         normal.CDF,
		"{normal: {mean: 3, deviation: 2, min: 3}}": func(x float64) float64 { return 2*normal.CDF(x) - 1 },
	} {
		s := must(open(t, slider+fmt.Sprintf("  samples: %d\n  vary: {start.pose.s: %s, start.velocity.s: %[2]s}", samples, spread)))
		var xs, others []float64
		for row := range Whole.rows(samples) {
			xs, others = append(xs, number(s.Settings(row)[0].Value.Text)), append(others, number(s.Settings(row)[1].Value.Text))
		}
		if r := stat.Correlation(xs, others, nil); math.Abs(r) > 4/math.Sqrt(samples) {
			t.Errorf("%s: two parameters correlate by %g", spread, r)
		}
		slices.Sort(xs)
		for i, x := range xs {
			if !(math.Abs(cdf(x)-float64(i)/samples) < 1.95/math.Sqrt(samples)) { // Kolmogorov's bound at 0.1%
				t.Fatalf("%s: %g has rank %d", spread, x, i)
			}
		}
	}
}

func TestDrawsDependOnSeedAndRowAlone(t *testing.T) {
	const mass = "bodies.s.mass: {uniform: [1, 2]}}"
	few := values(must(open(t, slider+"  samples: 5\n  vary: {"+mass)), 0)
	more := values(must(open(t, slider+"  samples: 9\n  vary: {time: {choice: [1, 2]}, "+mass)), 1)
	reseeded := values(must(open(t, slider+"  samples: 5\n  seed: 1\n  vary: {"+mass)), 0)
	if !slices.Equal(few, more[:5]) || few[0] == reseeded[0] {
		t.Error(few, more, reseeded)
	}
}

func TestMistakesHaveTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"  vary:\n    bodies.s.mas: [1]":                             `:8: bodies.s.mas: unknown key "mas"; did you mean "mass"?`,
		"  vary:\n    links.ss.mass: [1]":                            `:8: there is no link "ss"`,
		"  vary:\n    bodies.z.mass: [1]":                            `:8: bodies.z.mass: there is no "z"`,
		"  vary:\n    time: {from: 1, to: 2}":                        ":8: an even grid needs from, to and count",
		"  vary:\n    time: {uniform: [0, 1], log: true}":            ":8: with log, both ends must be more than 0",
		"  vary:\n    time: {uniform: [1, x]}":                       `:8: "x" is not a finite number`,
		"  vary:\n    time: {uniform: [1, 2 deg]}":                   ":8: 1 needs the unit deg",
		"  vary:\n    time: []":                                      ":8: time needs a list of values",
		"  vary:\n    sweep.seed: [1]":                               `:8: "sweep.seed" cannot be varied`,
		"  vary: {time: [1]}\n  samples: 3":                          ":8: nothing is drawn at random",
		"  vary: {time: [1]}\n  measures: [peek(s.q)]":               `:8: "peek" is not one of`,
		"  vary: {time: [1]}\n  measures: [peak(s.ta)]":              `:8: the results have no column "s.ta"; did you mean`,
		"  vary: {time: &g {from: 1, to: 2, count: 1e14}, step: *g}": ":7: the sweep has more than 10000000 rows",
		"  seed: 1": ": the scenario varies nothing",
	} {
		if _, err := open(t, slider+text); err == nil || !strings.Contains(err.Error(), "s.yaml"+want) {
			t.Errorf("%s\ngives: %v\nwant:  %s", text, err, want)
		}
	}
}
