package signals

import "math"

// Over a piece, the filter's equation is solved by its Taylor series. With the
// piece's length times the norm of the equation at most pieceNorm, the terms
// after the first taylorTerms are below rounding.
const (
	pieceNorm   = 2
	taylorTerms = 26
	keptPieces  = 128
)

// piece is a filter's output from start until end, as a polynomial in the
// fraction of that time gone by.
type piece struct {
	start, end float64
	terms      [taylorTerms]float64
}

func (p *piece) at(t float64) (value, rate float64) {
	s := (t - p.start) / (p.end - p.start)
	if s == 0 { // the input may be undefined from here on
		return p.terms[0], p.terms[1] / (p.end - p.start)
	}
	for k := taylorTerms - 1; k >= 0; k-- {
		rate, value = rate*s+value, value*s+p.terms[k]
	}
	return value, rate / (p.end - p.start)
}

// cursor runs a filter forward and keeps the last pieces, for steps back.
type cursor struct {
	*filter
	pieces         [keptPieces]piece // a ring
	newest, kept   int
	index          float64   // of the epoch that it is in
	checkpoint     []float64 // the state at that epoch's start
	time, lastStep float64
	state          []float64
	term, next     []float64 // scratch, with the input in front and a zero behind
}

func newCursor(f *filter) *cursor {
	n := len(f.stages)
	return &cursor{
		filter: f, index: -1, checkpoint: make([]float64, n), state: make([]float64, n),
		term: make([]float64, n+2), next: make([]float64, n+2),
	}
}

func (f *filter) epochStart(index float64) float64 { return f.start + float64(index*f.epoch) } // not fused

func (c *cursor) pieceAt(t float64) *piece {
	for age := range c.kept {
		p := &c.pieces[(c.newest-age+keptPieces)%keptPieces]
		if t >= p.end {
			break
		}
		if t >= p.start {
			return p
		}
	}
	index := math.Floor((t - c.start) / c.epoch)
	if t < c.epochStart(index) {
		index--
	} else if t >= c.epochStart(index+1) {
		index++
	}
	switch {
	case t < c.time || c.kept == 0:
		c.kept = 0
		c.enter(index)
	case index > c.index:
		if index == c.index+1 { // leave no gap for a step back to fall into
			c.runPast(t)
		}
		c.enter(index)
	}
	c.runPast(t)
	return &c.pieces[c.newest]
}

// runPast adds pieces until one holds t, or the epoch ends.
func (c *cursor) runPast(t float64) {
	for end := c.epochStart(c.index + 1); c.time <= t && c.time < end; {
		c.newest, c.kept = (c.newest+1)%keptPieces, min(c.kept+1, keptPieces)
		c.advance(&c.pieces[c.newest], end)
	}
}

// enter goes to the start of an epoch.
func (c *cursor) enter(index float64) {
	if index != c.index {
		c.time, c.lastStep = c.epochStart(max(index-1, 0)), c.step
		rest := c.initial
		if index > 1 {
			rest, _ = c.input.At(c.time)
		}
		for i := range c.state {
			c.state[i] = rest
		}
		var unused piece
		for c.time < c.epochStart(index) {
			c.advance(&unused, c.epochStart(index))
		}
		c.index = index
		copy(c.checkpoint, c.state)
	}
	copy(c.state, c.checkpoint)
	c.time, c.lastStep = c.epochStart(index), c.step
}

// advance runs through the next piece, which ends no later than limit.
func (c *cursor) advance(p *piece, limit float64) {
	input, end := c.fitInput(limit)
	p.start, p.end, c.time = c.time, end, end
	n, term, next := len(c.state), c.term, c.next
	copy(term[1:], c.state)
	p.terms[0] = term[n]
	for k := 1; k < taylorTerms; k++ {
		term[0] = 0
		if k <= len(input) {
			term[0] = input[k-1]
		}
		scale := (p.end - p.start) / float64(k)
		for i, s := range c.stages {
			next[i+1] = scale * (s.before*(term[i]-term[i+1]) + s.after*(term[i+2]-term[i+1]))
			c.state[i] += next[i+1]
		}
		term, next = next, term
		p.terms[k] = term[n]
	}
}

// fitInput chooses the end of the next piece, and returns the input on it as a
// quintic through three values and rates. Tables, ramps and point-to-point
// motions are cubic between their breaks, and so exact; for other inputs the
// piece is shortened until a cubic would nearly do.
func (c *cursor) fitInput(limit float64) (quintic [6]float64, end float64) {
	const m = 0.381966 // off centre, so that a wave cannot hide between samples
	if next := NextBreak(c.input, c.time); next > c.time {
		limit = min(limit, next)
	}
	u0, r0 := c.input.At(c.time)
	for c.lastStep = min(2*c.lastStep, c.step); ; c.lastStep = (end - c.time) / 2 {
		end = min(c.time+c.lastStep, limit)
		h, beforeEnd := end-c.time, math.Nextafter(end, c.time)
		u1, r1 := c.input.At(beforeEnd)
		um, rm := c.input.At(min(c.time+m*h, beforeEnd))
		// The cubic through both ends, and then s²·(1 − s)²·(a + b·s) for what it misses.
		c2, c3 := 3*(u1-u0)-h*(2*r0+r1), h*(r0+r1)-2*(u1-u0)
		miss, rateMiss := um-u0-m*(h*r0+m*(c2+m*c3)), h*(rm-r0)-m*(2*c2+3*m*c3)
		size := math.Abs(u0) + math.Abs(u1) + math.Abs(um)
		// What a miss does to the output shrinks with the length of the piece.
		fits := (math.Abs(miss)+math.Abs(rateMiss)/4)*h <= 1e-8*size*c.step
		if fits || !finite(u0+r0) || h <= max(1e-12*c.step, 4e-15*math.Abs(c.time)) {
			const bump, bumpRate = m * m * (1 - m) * (1 - m), 2 * m * (1 - m) * (1 - 2*m)
			b := (rateMiss - bumpRate*miss/bump) / bump
			a := miss/bump - b*m
			return [6]float64{u0, h * r0, c2 + a, c3 + b - 2*a, a - 2*b, b}, end
		}
	}
}
