package tabular

import (
	"math"
	"slices"
)

// thinnerCells bounds a Thinner's memory for very wide rows, at 32 bytes a cell.
const thinnerCells = 1 << 21

// Thinner keeps enough of a run to plot it. It groups the rows into buckets and
// keeps each column's least and greatest value in each, with their times. When
// the buckets run out, it joins neighbours. The first column is the time.
type Thinner struct {
	columns     []Column
	buckets     [][]extremes // by column within each
	most        int          // buckets; even
	span, rows  int          // rows in a full bucket, and in all
	first, last []float64
}

type sample struct{ time, value float64 }

type extremes struct{ low, high sample }

// join takes in later values. Numbers win over NaN; of equal values the low is
// the first and the high the last.
func (e *extremes) join(later extremes) {
	if later.low.value < e.low.value || math.IsNaN(e.low.value) {
		e.low = later.low
	}
	if later.high.value >= e.high.value || math.IsNaN(e.high.value) {
		e.high = later.high
	}
}

// NewThinner returns a Thinner whose series have at most about so many points.
// A run with no more rows than that is kept whole, unless it has thousands of
// columns.
func NewThinner(columns []Column, points int) *Thinner {
	most := max(min(points/2, thinnerCells/len(columns)), 16)
	return &Thinner{columns: columns, most: most + most%2, span: 2}
}

// Columns returns the columns that NewThinner was given.
func (t *Thinner) Columns() []Column { return t.columns }

// Write takes a row. It never fails.
func (t *Thinner) Write(row []float64) error {
	checkRow(row, len(t.columns))
	if t.rows == 0 {
		t.first = slices.Clone(row)
	}
	t.last = append(t.last[:0], row...)
	if t.rows == t.span*t.most {
		t.halve()
	}
	index, fresh := t.rows/t.span, t.rows%t.span == 0
	if index == len(t.buckets) {
		t.buckets = append(t.buckets, make([]extremes, len(row)))
	}
	bucket := t.buckets[index]
	for i, value := range row {
		if s := (sample{row[0], value}); fresh {
			bucket[i] = extremes{s, s}
		} else {
			bucket[i].join(extremes{s, s})
		}
	}
	t.rows++
	return nil
}

// halve joins the buckets in twos, and leaves the spare ones at the end.
func (t *Thinner) halve() {
	for k := range t.most / 2 {
		for i, later := range t.buckets[2*k+1] {
			t.buckets[2*k][i].join(later)
		}
		t.buckets[k], t.buckets[2*k] = t.buckets[2*k], t.buckets[k]
	}
	t.span *= 2
}

// Close does nothing; it makes a Thinner a Writer.
func (t *Thinner) Close() error { return nil }

// Series returns the samples kept of one column, in order of time. They include
// its first and last, its least and its greatest.
func (t *Thinner) Series(column int) (times, values []float64) {
	if t.rows == 0 {
		return nil, nil
	}
	add := func(s sample) {
		if len(times) == 0 || s.time > times[len(times)-1] {
			times, values = append(times, s.time), append(values, s.value)
		}
	}
	add(sample{t.first[0], t.first[column]})
	for _, bucket := range t.buckets[:(t.rows+t.span-1)/t.span] {
		earlier, later := bucket[column].low, bucket[column].high
		if later.time < earlier.time {
			earlier, later = later, earlier
		}
		add(earlier)
		add(later)
	}
	add(sample{t.last[0], t.last[column]})
	return times, values
}
