package experiment

import (
	"cmp"
	"math"
	"strconv"

	"github.com/urdf2sim/urdf2sim/signals"
)

// usedSignal is signal for one that the run itself follows.
func (b *builder) usedSignal(from *signal, drives bool) signals.Signal {
	s := b.signal(from)
	b.spans = append(b.spans, span{s, from.Node, drives})
	return s
}

// signal returns zero in place of one that has a mistake.
func (b *builder) signal(from *signal) signals.Signal {
	if s := b.filtered(b.source(from), from.Filter); s != nil {
		return s
	}
	return signals.Constant(0)
}

func (b *builder) source(s *signal) signals.Signal {
	switch {
	case s.Constant != nil:
		return signals.Constant(*s.Constant)
	case s.Step != nil:
		return signals.Step(*s.Step)
	case s.Ramp != nil:
		return signals.Ramp{Start: s.Ramp.Start, Duration: s.Ramp.Duration, From: s.Ramp.From, To: s.Ramp.To}
	case s.Sine != nil:
		return signals.Sine(*s.Sine)
	case s.Move != nil:
		m := s.Move
		axes, _, err := signals.PointToPoint(m.Start, signals.Move{From: m.From, To: m.To, MaxSpeed: cmp.Or(m.Speed, math.Inf(1)), MaxAcceleration: m.Acceleration})
		if b.check(s.Node, err) {
			return axes[0]
		}
	case s.Table != nil:
		return b.column(s.Table)
	case s.Table2D != nil:
		first, second := b.signal(&s.Table2D.Inputs[0]), b.signal(&s.Table2D.Inputs[1])
		if m := b.matrix(&s.Table2D.table); m != nil {
			if table, err := signals.NewTable2D(m, s.Table2D.options()); b.check(s.Table2D.Node, err) {
				return table.Along(first, second)
			}
		}
	case s.Sum != nil:
		parts := make(sum, len(s.Sum))
		for i := range parts {
			parts[i] = b.signal(&s.Sum[i])
		}
		return parts
	default:
		b.fail(s.Node, "a signal is a number, or has one of constant, step, ramp, sine, move, table, table2d, sum")
	}
	return nil
}

func (t *table) options() signals.TableOptions {
	return signals.TableOptions{Interpolation: t.Interpolation, Extrapolation: t.Extrapolation, Warn: t.Warn}
}

// matrix returns a table's data, which may be shared, or nil.
func (b *builder) matrix(t *table) *signals.Matrix {
	if t.File == "" && t.Rows == nil {
		b.fail(t.Node, `a table needs a "file" or "rows"`)
		return nil
	} else if t.File == "" {
		return &signals.Matrix{Rows: t.Rows}
	}
	path := b.file.Resolve(t.File)
	b.Inputs = append(b.Inputs, path)
	m, err := cached(b.file.cache, [2]string{path, t.Name}, func() (*signals.Matrix, error) {
		if err := checkInput(path); err != nil {
			return nil, err
		}
		return signals.Load(path, signals.LoadOptions{Name: t.Name})
	})
	if !b.check(t.Of("file"), err) {
		return nil
	}
	return m
}

func (b *builder) column(t *table1D) signals.Signal {
	m := b.matrix(&t.table)
	if m == nil {
		return nil
	}
	number, err := strconv.Atoi(cmp.Or(t.Column, "2"))
	index := number - 1
	if err != nil {
		if index, err = m.Column(t.Column); !b.check(t.Of("column"), err) {
			return nil
		}
	} else if len(m.Rows) > 0 && (index < 1 || index >= len(m.Rows[0])) {
		b.fail(t.Of("column"), "there are no values in column %d: the table has %d, and the first is the time", number, len(m.Rows[0]))
		return nil
	}
	table, err := signals.NewTable(m, index, t.options())
	if !b.check(t.Node, err) {
		return nil
	}
	return table
}

func (b *builder) filtered(input signals.Signal, f *filter) signals.Signal {
	if input == nil || f == nil {
		return input
	}
	design := signals.Butterworth
	if f.Kind == "critically-damped" {
		design = signals.CriticallyDamped
	}
	output, err := design(input, signals.FilterOptions{
		Order: f.Order, Frequency: f.Frequency, TimeConstant: f.TimeConstant, Start: f.Start, Initial: or(f.Initial, 0), SteadyState: f.Initial == nil,
	})
	if !b.check(f.Node, err) {
		return nil
	}
	return output
}

// sum is signals added up.
type sum []signals.Signal

func (s sum) At(t float64) (value, rate float64) {
	for _, part := range s {
		x, dx := part.At(t)
		value, rate = value+x, rate+dx
	}
	return value, rate
}

func (s sum) NextBreak(t float64) float64 {
	next := math.Inf(1)
	for _, part := range s {
		next = min(next, signals.NextBreak(part, t))
	}
	return next
}

func (s sum) CheckSpan(from, to float64) (warning string, err error) {
	for _, part := range s {
		own, failure := signals.CheckSpan(part, from, to)
		warning, err = cmp.Or(warning, own), cmp.Or(err, failure)
	}
	return warning, err
}
