package sweep

import (
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

var statistics = []string{"peak", "rms", "mean", "min", "max", "final"}

// measure is one number about one column of a run.
type measure struct {
	statistic string
	of        sim.Column
}

func (m measure) column() column {
	return column{Name: m.statistic + "(" + m.of.Name + ")", Unit: m.of.Unit}
}

// readMeasures returns what a sweep asks for, among the columns of one of its runs.
func readMeasures(from *experiment.Sweep, columns []sim.Column) ([]measure, error) {
	var measures []measure
	add := func(statistic, pattern string) (found bool) {
		for _, c := range columns {
			if m := (measure{statistic, c}); experiment.Match(pattern, c.Name) {
				if found = true; !slices.Contains(measures, m) {
					measures = append(measures, m)
				}
			}
		}
		return found
	}
	if len(from.Measures) == 0 {
		add("peak", "*.tau")
		for _, pattern := range []string{"*.x", "*.y", "*.z", "energy"} {
			add("final", pattern)
		}
	}
	var problems urdf.Problems
	for i, text := range from.Measures {
		statistic, rest, _ := strings.Cut(text, "(")
		pattern, closed := strings.CutSuffix(rest, ")")
		statistic, pattern = strings.ToLower(strings.TrimSpace(statistic)), strings.TrimSpace(pattern)
		switch at := from.Item("measures", i); {
		case !closed:
			problems = append(problems, at.Problem("%q is no measure; one looks like peak(elbow.tau)", text))
		case !slices.Contains(statistics, statistic):
			problems = append(problems, at.Problem("%q is not one of %s%s", statistic, strings.Join(statistics, ", "), suggest.Hint(statistic, statistics)))
		case !add(statistic, pattern):
			hint := suggest.Hint(pattern, columnNames(columns))
			if hint == "" {
				hint = `; a link has columns once it is under "frames"`
			}
			problems = append(problems, at.Problem("the results have no column %q%s", pattern, hint))
		}
	}
	if problems != nil {
		return nil, problems
	}
	return measures, nil
}

func columnNames(columns []sim.Column) []string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.Name
	}
	return names
}

// meter takes the measures of one run.
type meter struct {
	sim     *sim.Sim
	gauges  []gauge
	sampled bool // a gauge needs every output time
	row     []float64
	time    float64 // of the last one, s
}

type gauge struct {
	statistic string
	column    int                      // −1 if this run has no such column
	load      func([]sim.Load) float64 // if the simulation keeps it at every step

	last, least, most, integral, squares float64
}

func newMeter(s *sim.Sim, measures []measure) *meter {
	m, index, loads := &meter{sim: s}, map[string]int{}, map[string]func([]sim.Load) float64{}
	for i, c := range s.Columns() {
		index[c.Name] = i + 1
	}
	for i, load := range s.Loads() {
		loads["peak("+load.Joint+".tau)"] = func(all []sim.Load) float64 { return all[i].PeakTorque }
		loads["rms("+load.Joint+".tau)"] = func(all []sim.Load) float64 { return all[i].RMSTorque }
		loads["peak("+load.Joint+".v)"] = func(all []sim.Load) float64 { return all[i].PeakSpeed }
	}
	for _, wanted := range measures {
		g := gauge{statistic: wanted.statistic, column: index[wanted.of.Name] - 1, load: loads[wanted.column().Name], least: math.Inf(1), most: math.Inf(-1)}
		m.gauges, m.sampled = append(m.gauges, g), m.sampled || g.load == nil && g.statistic != "final"
	}
	return m
}

// record is called at each output time.
func (m *meter) record() {
	if m.sampled {
		m.sample()
	}
}

// sample integrates by the trapezoidal rule.
func (m *meter) sample() {
	m.row = m.sim.Row(m.row[:0])
	half := (m.sim.Time() - m.time) / 2
	m.time = m.sim.Time()
	for i := range m.gauges {
		if g := &m.gauges[i]; g.column >= 0 {
			x := m.row[g.column]
			g.integral += half * (g.last + x)
			g.squares += half * (g.last*g.last + x*x)
			g.last, g.least, g.most = x, min(g.least, x), max(g.most, x)
		}
	}
}

// cells returns the measures of a run that is over.
func (m *meter) cells() []string {
	if !m.sampled {
		m.sample()
	}
	cells, loads := make([]string, len(m.gauges)), m.sim.Loads()
	for i, g := range m.gauges {
		x := g.value(m.time)
		if g.load != nil && m.time > 0 {
			x = g.load(loads)
		}
		if g.column >= 0 && !math.IsNaN(x) {
			cells[i] = formatNumber(x)
		}
	}
	return cells
}

func (g *gauge) value(duration float64) float64 {
	switch {
	case g.statistic == "peak" || g.statistic == "rms" && duration == 0:
		return max(-g.least, g.most)
	case g.statistic == "min":
		return g.least
	case g.statistic == "max":
		return g.most
	case g.statistic == "final" || duration == 0:
		return g.last
	case g.statistic == "mean":
		return g.integral / duration
	}
	return math.Sqrt(g.squares / duration)
}
