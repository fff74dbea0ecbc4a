package sim

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

// sampledSteps is how many steps [samples] holds.
const sampledSteps = 100

// samples holds the values and rates of a batch's signals for some steps, ready
// to be copied into every block.
type samples struct {
	signals []signalTarget // by coordinate
	lanes   int
	runs    []engine.Span // of a block's memory, which a row fills in turn
	rows    []float64     // one for each step, and then a spare for each worker
}

func newSamples(p *engine.Program, signals []signalTarget, workers int) *samples {
	s := &samples{lanes: p.Lanes(), signals: slices.SortedFunc(slices.Values(signals), func(a, b signalTarget) int { return a.v - b.v })}
	for _, span := range []engine.Span{p.Target, p.Rate} {
		for _, target := range s.signals {
			start := (span.Start + target.v) * s.lanes
			if n := len(s.runs); n == 0 || s.runs[n-1].Start+s.runs[n-1].Len != start {
				s.runs = append(s.runs, engine.Span{Start: start})
			}
			s.runs[len(s.runs)-1].Len += s.lanes
		}
	}
	s.rows = kernel.Aligned((sampledSteps + workers) * s.rowLen())
	return s
}

func (s *samples) rowLen() int { return 2 * len(s.signals) * s.lanes }

// take fills a row with the signals at time t.
func (s *samples) take(row int, t float64) {
	values := s.rows[row*s.rowLen():]
	rates := values[s.rowLen()/2:]
	for k, target := range s.signals {
		value, rate := target.signal.At(t)
		for i := k * s.lanes; i < (k+1)*s.lanes; i++ {
			values[i], rates[i] = value, rate
		}
	}
}

// aim sets a block's targets from a row.
func (s *samples) aim(block []float64, row int) {
	values := s.rows[row*s.rowLen():]
	for _, run := range s.runs {
		values = values[copy(run.Of(block), values):]
	}
}
