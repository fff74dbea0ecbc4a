package engine

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
)

// stage is a pass over the force laws.
type stage int

const (
	first stage = iota // draw the lines at the guess
	check              // compare them with the laws at the new velocity
	again              // draw them there
	stages
)

// line is a force that falls with the velocity w: force − slope·w.
type line struct{ force, slope expr }

func (l line) at(w expr) expr { return l.force.Sub(l.slope.Mul(w)) }

func (l line) add(m line) line { return line{l.force.Add(m.force), l.slope.Add(m.slope)} }

func choose(c kernel.Cond, yes, no line) line {
	return line{kernel.Select(c, yes.force, no.force), kernel.Select(c, yes.slope, no.slope)}
}

// differs reports whether a force is off by more than a fraction of the right
// one plus a floor.
func differs(got, right expr, fraction float64, floor expr) kernel.Cond {
	return floor.Add(right.Abs().Scale(fraction)).Less(got.Sub(right).Abs())
}

// elastoGap is a spring that only pushes, beside a damper that never outdoes it.
type elastoGap struct {
	stiffness, damping expr
	exponent           float64
	depth              expr // at the middle of the step
}

// history is what an elasto-gap's last line was.
type history struct {
	clipped kernel.Cond // it had the damper at its upper bound
	keep    kernel.Cond // it was closed, and iteration has run so long that it must stay so
}

func (m memory) history(work memory, lineSlot, clippedSlot int) history {
	careful := kernel.Const(carefulSolves).LessEq(work.load(workSolves))
	return history{m.flag(clippedSlot), careful.And(zero.Less(m.line(lineSlot).slope))}
}

// at returns the force when the two sides part at speed w for the time h, the
// line to solve with, and whether on that line the damper is at its upper bound.
func (e elastoGap) at(w, h expr, before history) (force expr, l line, clipped kernel.Cond) {
	depth := e.depth.Sub(h.Mul(w))
	secant := e.stiffness.Mul(power(depth.Max(zero), e.exponent-1))
	spring, damper := secant.Mul(depth.Max(zero)), e.damping.Mul(w).Neg()
	force = spring.Add(clamp(damper, spring.Neg(), spring))

	springLine := line{secant.Mul(e.depth), secant.Mul(h).Scale(e.exponent)}
	springLine.force = springLine.force.Add(secant.Mul(h).Mul(w).Scale(e.exponent - 1))
	pushing := zero.Less(force)
	clipped = pushing.And(spring.LessEq(damper))
	// Newton's method would leap between the clipped piece and no force at all,
	// over the steep piece between them.
	between := pushing.Or(before.clipped.And(zero.Less(e.depth))).Or(before.keep)
	damped := line{springLine.force, springLine.slope.Add(e.damping)}
	return force, choose(clipped, springLine.add(springLine), choose(between, damped, line{})), clipped
}

// power returns xⁿ for x ≥ 0 and n ≥ 0, by one square root for each binary
// digit of n's fraction.
func power(x expr, n float64) expr {
	result := one
	whole, fraction := math.Modf(n)
	for range int(whole) {
		result = result.Mul(x)
	}
	for digits := 0; fraction != 0 && digits < 53; digits++ {
		x = x.Sqrt()
		if whole, fraction = math.Modf(2 * fraction); whole == 1 {
			result = result.Mul(x)
		}
	}
	return result
}

// tanhOverX returns tanh(x)/x for x ≥ 0: Lambert's continued fraction at x/32,
// then five doublings. Past 20, tanh is 1 to rounding.
func tanhOverX(x expr) expr {
	bounded := x.Min(kernel.Const(20))
	y := bounded.Scale(1.0 / 32)
	square := y.Mul(y)
	top, bottom := one, kernel.Const(17) // tanh(y) = y·top/bottom
	for odd := 15.0; odd >= 1; odd -= 2 {
		top, bottom = bottom, bottom.Scale(odd).Add(square.Mul(top))
	}
	top, bottom = top.Scale(1.0/(1<<25)), bottom.Scale(1.0/(1<<25)) // keeps the squares in range
	for range 5 {
		top, bottom = top.Mul(bottom), bottom.Mul(bottom).Add(square.Mul(top).Mul(top))
		square = square.Scale(4)
	}
	return top.Scale(20).Div(bottom.Mul(x.Max(kernel.Const(20))))
}

// saturation bounds a line's force.
type saturation struct {
	line
	bound expr
}

func (s saturation) force(w expr) expr { return clamp(s.at(w), s.bound.Neg(), s.bound) }

// draw returns the piece to solve with at the velocity w.
func (s saturation) draw(w expr) line {
	f := s.at(w)
	return choose(s.bound.Less(f.Abs()), line{force: s.force(w)}, s.line)
}

// redraw is draw after a solve that applied some force. Newton's method would
// leap from bound to bound, so past a bound the line is only as flat as the
// applied force was close to it: the primal-dual method of Chan, Golub and Mulet
// (1999). An eager line first tries the steep piece instead.
func (s saturation) redraw(w, applied expr, eager kernel.Cond) line {
	f, force := s.at(w), s.force(w)
	agreement := clamp(applied.Div(force), one.Neg(), one)
	slope := s.slope.Mul(force.Div(f)).Mul(one.Sub(agreement))
	return choose(s.bound.Less(f.Abs()).And(eager.And(agreement.Less(zero)).Not()), line{force.Add(slope.Mul(w)), slope}, s.line)
}
