package signals

import (
	"fmt"
	"math"
)

// Move is one axis of a point-to-point motion, in rad or m.
type Move struct {
	From, To        float64
	MaxSpeed        float64 // positive; may be +Inf
	MaxAcceleration float64 // positive and finite
}

// PointToPoint returns one signal for each move. Together they are the fastest
// motion along the straight line from all From to all To that keeps every limit.
// The axes leave at time start and come to rest together at time end.
func PointToPoint(start float64, moves ...Move) (axes []Signal, end float64, err error) {
	if !finite(start) {
		return nil, 0, fmt.Errorf("point-to-point motion: the start time is %g", start)
	}
	// The limits of the path parameter, which runs from 0 to 1.
	speed, acceleration := math.Inf(1), math.Inf(1)
	for i, m := range moves {
		distance := math.Abs(m.To - m.From)
		switch {
		case !finite(distance):
			return nil, 0, fmt.Errorf("point-to-point motion: axis %d cannot move from %g to %g", i+1, m.From, m.To)
		case distance == 0:
			continue
		case !(m.MaxSpeed > 0 && m.MaxAcceleration > 0 && finite(m.MaxAcceleration)):
			return nil, 0, fmt.Errorf("point-to-point motion: axis %d needs a positive speed limit and a positive, finite acceleration limit, not %g and %g",
				i+1, m.MaxSpeed, m.MaxAcceleration)
		}
		speed = min(speed, m.MaxSpeed/distance)
		acceleration = min(acceleration, m.MaxAcceleration/distance)
	}
	path := trapezoid{start: start, cruise: start, brake: start, end: start}
	if finite(acceleration) {
		speed = min(speed, math.Sqrt(acceleration))
		rise := speed / acceleration
		path.acceleration, path.speed = acceleration, speed
		path.cruise = start + rise
		path.brake = start + 1/speed
		// A cruise that only rounding leaves would cost integrators a step.
		if path.brake-path.cruise < 1e-14*rise {
			path.brake = path.cruise
		}
		path.end = path.brake + rise
	}
	axes = make([]Signal, len(moves))
	for i, m := range moves {
		axes[i] = Constant(m.To)
		if m.From != m.To {
			axes[i] = &axis{&path, m.From, m.To}
		}
	}
	return axes, path.end, nil
}

// trapezoid is the speed profile of a path parameter that runs from 0 to 1.
type trapezoid struct {
	start, cruise, brake, end float64 // s, when each phase begins
	speed, acceleration       float64
}

type axis struct {
	*trapezoid
	from, to float64
}

func (a *axis) At(t float64) (value, rate float64) {
	distance := a.to - a.from
	switch {
	case t < a.start:
		return a.from, 0
	case t < a.cruise:
		rate = distance * a.acceleration * (t - a.start)
		return a.from + rate*(t-a.start)/2, rate
	case t < a.brake:
		rate = distance * a.speed
		return a.from + rate*(t-(a.start+a.cruise)/2), rate
	case t < a.end:
		rate = distance * a.acceleration * (a.end - t)
		return a.to - rate*(a.end-t)/2, rate
	}
	return a.to, 0
}

func (a *axis) NextBreak(t float64) float64 { return firstAfter(t, a.start, a.cruise, a.brake, a.end) }

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
