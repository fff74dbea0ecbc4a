package sim

import (
	"errors"
	"iter"
	"math"
)

// slack is the part of a step by which two times may differ and still be one.
const slack = 1e-6

// clock counts fixed steps, so that rounding does not pile up in the time.
type clock struct {
	Origin float64 // s
	H      float64 // the present step, s
	Count  int64
}

func (c *clock) now() float64 { return c.Origin + float64(float64(c.Count)*c.H) }

func (c *clock) middle() float64 { return c.Origin + float64((float64(c.Count)+0.5)*c.H) }

// plan returns the number of equal steps, none longer than nominal, that reach
// stop. It reports whether they are so much longer than the steps before that
// the last acceleration is no guide to the next.
func (c *clock) plan(stop, nominal float64) (steps int64, longer bool) {
	now := c.now()
	count := math.Ceil((stop-now)/nominal - slack)
	if count < 1 {
		return 0, false
	}
	fits := func(h float64) bool { return math.Abs(now+count*h-stop) <= slack*nominal }
	if !fits(c.H) {
		h := nominal
		if !fits(h) {
			h = (stop - now) / count
		}
		longer = h > 2.5*c.H
		*c = clock{Origin: now, H: h}
	}
	return int64(count), longer
}

// outputTimes yields start, then a time after every interval, and the end.
func outputTimes(start, duration, interval float64) (iter.Seq[float64], error) {
	err := errors.Join(notNegative("the duration", duration), notNegative("the interval", interval))
	if interval == 0 || interval > duration {
		interval = duration
	}
	return func(yield func(float64) bool) {
		for k := int64(0); multiple(k, interval) < duration-slack*interval; k++ {
			if !yield(start + multiple(k, interval)) {
				return
			}
		}
		yield(start + duration)
	}, err
}

// multiple returns k·period, as the decimal that a reader expects where it can:
// 3 × 0.025 is 0.075, not 0.07500000000000001.
func multiple(k int64, period float64) float64 {
	for scale := 1.0; scale <= 1e9; scale *= 10 {
		if whole := math.Round(period * scale); whole/scale == period {
			return float64(k) * whole / scale
		}
	}
	return float64(k) * period
}
