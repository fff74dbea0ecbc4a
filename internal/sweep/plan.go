// Package sweep runs a scenario many times with other values, and sums each run
// up in one row.
//
// A row depends on the scenario and its number alone. So any process can compute
// any row, and all that processes share is a folder of journals: each appends to
// a file of its own, and the result is read from them all.
package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const (
	mostRows       = 10_000_000
	defaultSamples = 100
)

// Plan says which values each row has. Rows count from 1, through the grids with
// the last one changing fastest, and at each point through the samples.
type Plan struct {
	Rows int

	file       *experiment.File
	parameters []parameter
}

// parameter is a value of the scenario that varies.
type parameter struct {
	key     *yamlfile.Node // its text is the path
	numeric bool
	unit    string

	listed []*yamlfile.Node        // its values, or else
	number func(u float64) float64 // the one at a share of its range or probability
	levels int                     // of a grid; 0 if it is drawn
	stride int                     // rows from one level to the next
}

// NewPlan reads the sweep of a scenario. The error is [urdf.Problems].
func NewPlan(file *experiment.File) (*Plan, error) {
	from := file.Sweep
	if from == nil || len(from.Vary) == 0 {
		return nil, urdf.Problems{{File: file.Path, Cause: "the scenario varies nothing", Remedy: "give it the key sweep.vary"}}
	}
	p := &Plan{Rows: 1, file: file}
	var r spreadReader
	for _, entry := range from.Vary {
		p.parameters = append(p.parameters, r.read(entry.Key, &entry.Value))
	}
	if r.problems != nil {
		return nil, r.problems
	}
	if slices.ContainsFunc(p.parameters, func(v parameter) bool { return v.levels == 0 }) {
		p.Rows = min(cmp.Or(from.Samples, defaultSamples), mostRows+1)
	} else if from.Samples > 1 {
		return nil, urdf.Problems{from.Of("samples").Problem("nothing is drawn at random, so all samples would be the same")}
	}
	for i := range slices.Backward(p.parameters) {
		v := &p.parameters[i]
		v.stride, p.Rows = p.Rows, min(p.Rows*min(max(v.levels, 1), mostRows+1), mostRows+1)
	}
	if p.Rows > mostRows {
		return nil, urdf.Problems{from.Of("vary").Problem("the sweep has more than %d rows, which is the limit", mostRows)}
	}
	return p, nil
}

// Settings returns the values of a row.
func (p *Plan) Settings(row int) []experiment.Setting {
	settings := make([]experiment.Setting, len(p.parameters))
	for i := range p.parameters {
		v := &p.parameters[i]
		settings[i] = experiment.Setting{Path: v.key.Text, Value: v.at(p.file.Sweep.Seed, row)}
	}
	return settings
}

func (v *parameter) level(row int) int { return (row - 1) / v.stride % v.levels }

func (v *parameter) at(seed, row int) *yamlfile.Node {
	var x float64
	switch {
	case v.levels > 0 && v.listed != nil:
		return v.listed[v.level(row)]
	case v.listed != nil:
		return v.listed[int(draw(seed, row, v.key.Text)*float64(len(v.listed)))]
	case v.levels > 0:
		x = v.number(float64(v.level(row)) / float64(v.levels-1))
	default:
		x = v.number(draw(seed, row, v.key.Text))
	}
	// Fewer digits than a float has give 0.3 for 3 × 0.1.
	return v.key.Scalar(strings.TrimSpace(strconv.FormatFloat(x+0, 'g', 12, 64) + " " + v.unit))
}

// draw returns a number between 0 and 1. It is part of the format: a saved
// scenario must give the same rows for good.
func draw(seed, row int, path string) float64 {
	digest := sha256.Sum256(fmt.Appendf(nil, "%d %d %s", seed, row, path))
	return (float64(binary.BigEndian.Uint64(digest[:])>>12) + 0.5) / (1 << 52)
}

// cell returns a value as the results show it.
func (v *parameter) cell(value *yamlfile.Node) string {
	if x, _, _ := yamlfile.Number(value.Text); v.numeric {
		return formatNumber(x)
	}
	return cmp.Or(value.Text, value.String())
}

func (v *parameter) column() column {
	if v.numeric && v.unit != "" {
		return column{Name: fmt.Sprintf("%s [%s]", v.key.Text, v.unit), Unit: v.unit}
	}
	return column{Name: v.key.Text, Text: !v.numeric}
}

func formatNumber(x float64) string { return strconv.FormatFloat(x+0, 'g', -1, 64) }

// spreadReader makes parameters, and gathers their mistakes.
type spreadReader struct{ problems urdf.Problems }

func (r *spreadReader) fail(at *yamlfile.Node, format string, args ...any) {
	r.problems = append(r.problems, at.Problem(format, args...))
}

func (r *spreadReader) read(key *yamlfile.Node, s *experiment.Spread) parameter {
	v := parameter{key: key, numeric: true}
	even := s.From != nil || s.Uniform != nil
	switch root, _, _ := strings.Cut(key.Text, "."); {
	case slices.Contains([]string{"", "sweep", "version", "outputs"}, root):
		r.fail(key, "%q cannot be varied", key.Text)
	case (s.From != nil) != (s.To != nil) || (s.From != nil) != (s.Count > 0):
		r.fail(s.Node, "an even grid needs from, to and count")
	case s.Log && !even:
		r.fail(s.Of("log"), "log is for an even grid or a uniform draw")
	case len(s.Values)+len(s.Choice) > 0:
		v.listed, v.levels = slices.Concat(s.Values, s.Choice), len(s.Values)
		var trial spreadReader
		_, v.unit = trial.numbers(v.listed...)
		v.numeric = trial.problems == nil
	case s.From != nil:
		v.number, v.unit = r.between(s.From, s.To, s.Log)
		v.levels = s.Count
	case s.Uniform != nil:
		v.number, v.unit = r.between(s.Uniform[0], s.Uniform[1], s.Log)
	case s.Normal != nil:
		v.number, v.unit = r.normal(s.Normal)
	default:
		r.fail(s.Node, "%s needs a list of values, or from, to and count, or one of uniform, normal, choice", key.Text)
	}
	return v
}

// numbers reads values that have one unit. A zero needs none, and nil counts as one.
func (r *spreadReader) numbers(nodes ...*yamlfile.Node) (xs []float64, unit string) {
	units := make([]string, len(nodes))
	xs = make([]float64, len(nodes))
	for i, node := range nodes {
		var err error
		if node == nil {
			continue
		} else if xs[i], units[i], err = yamlfile.Number(cmp.Or(node.Text, node.String())); err != nil {
			r.fail(node, "%v", err)
		}
		unit = cmp.Or(unit, units[i])
	}
	for i, node := range nodes {
		if xs[i] != 0 && units[i] != unit {
			r.fail(node, "%s needs the unit %s, as the values beside it have", node.Text, unit)
		}
	}
	return xs, unit
}

func (r *spreadReader) between(first, last *yamlfile.Node, log bool) (func(float64) float64, string) {
	xs, unit := r.numbers(first, last)
	a, b := xs[0], xs[1]
	if !log {
		return func(u float64) float64 {
			x := float64(a*(1-u)) + float64(b*u)
			if math.Abs(x) < 1e-14*math.Abs(b-a) && u > 0 && u < 1 {
				return 0 // what rounding leaves of it
			}
			return x
		}, unit
	}
	if a <= 0 || b <= 0 {
		r.fail(first, "with log, both ends must be more than 0")
	}
	return func(u float64) float64 { return math.Pow(a, 1-u) * math.Pow(b, u) }, unit
}

// normal returns the inverse of the distribution function.
func (r *spreadReader) normal(n *experiment.Normal) (func(float64) float64, string) {
	xs, unit := r.numbers(n.Mean, n.Deviation, n.Min, n.Max)
	mean, width, least, most := xs[0], xs[1]*math.Sqrt2, math.Inf(-1), math.Inf(1)
	if n.Min != nil {
		least = xs[2]
	}
	if n.Max != nil {
		most = xs[3]
	}
	low, high := math.Erf((least-mean)/width), math.Erf((most-mean)/width)
	if width <= 0 {
		r.fail(n.Deviation, "the deviation must be more than 0")
	} else if high-low < 1e-6 {
		r.fail(cmp.Or(n.Min, n.Max, n.Mean), "min and max leave next to nothing of the distribution")
	}
	return func(u float64) float64 {
		return min(max(mean+float64(width*math.Erfinv(low+float64(u*(high-low)))), least), most)
	}, unit
}
