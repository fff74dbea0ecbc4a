package impacts

import "math"

// weigh finds how the sides of an aimed contact answer to its impulse.
func (w *World) weigh(c *contact, sudden bool) {
	for i := range c.count {
		s := &c.sides[i]
		w.findMobility(sudden && !s.lone)
		inverse := s.steady
		if sudden {
			inverse = s.sudden
		}
		for row := range 3 {
			for k := range s.v {
				s.response[row*len(s.v)+k] = dot(s.row(s.rows, row), s.row(inverse, k))
			}
		}
	}
	mobility := func(i, j int) (sum float64) {
		for a := range c.count {
			for b := range c.count {
				if x, y := &c.sides[a], &c.sides[b]; x.group == y.group {
					sum += dot(x.row(x.rows, i), y.row(y.response, j))
				}
			}
		}
		return sum
	}
	// Friction takes one mass for all directions, or it would not oppose the slip.
	along, x, y := mobility(0, 0), mobility(1, 1), mobility(2, 2)
	across := (x+y)/2 + math.Hypot((x-y)/2, mobility(1, 2))
	for i, m := range [2]float64{along, across} {
		if c.mass[i] = 0; m > 1e-12*(along+across) { // or else nothing can yield that way
			c.mass[i] = 1 / m
		}
	}
}

func dot(a, b []float64) (sum float64) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// speed returns the relative velocity along one of a contact's axes at time t.
func (c *contact) speed(row int, t float64) (sum float64) {
	for i := range c.count {
		s := &c.sides[i]
		for k, x := range s.row(s.rows, row) {
			sum += x * (s.v[k] + t*s.a[k])
		}
	}
	return sum
}

// push adds an impulse along one axis at time t, within a step of length h.
func (c *contact) push(row int, impulse, t, h float64) {
	if impulse == 0 {
		return
	}
	c.impulse[row] += impulse
	for i := range c.count {
		s := &c.sides[i]
		for k, x := range s.row(s.response, row) {
			change := impulse * x
			s.v[k], s.d[k], s.shift[k] = s.v[k]+change, s.d[k]-change*t, s.shift[k]+change*(h-t)
		}
	}
}

// problem is a set of contacts whose impulses act at one time, and whose speeds
// are judged at the same or a later one.
type problem struct {
	members      []int
	acts, judged float64
	frozen       bool // the normal impulses are given
	sweeps       int
	tolerance    float64 // m/s
}

// solve is projected Gauss-Seidel. It passes over contacts that nothing has
// disturbed, so a quiet heap costs one sweep however large it is.
func (w *World) solve(p problem) {
	for _, i := range p.members {
		for _, s := range w.contacts[i].both() {
			s.touched = 0
		}
	}
	for sweep, busy := 1, true; busy && sweep <= p.sweeps; sweep++ {
		busy = false
		for _, i := range p.members {
			c := &w.contacts[i]
			first, last := c.sides[0].group, c.sides[c.count-1].group
			if max(first.touched, last.touched) >= sweep-1 && w.relax(c, &p) > p.tolerance {
				first.touched, last.touched, busy = sweep, sweep, true
			}
		}
	}
}

// relax solves one contact with the others as they are, and returns by how much
// that changed its speeds.
func (w *World) relax(c *contact, p *problem) (change float64) {
	if !p.frozen && c.mass[0] > 0 {
		impulse := max(c.mass[0]*(c.least-c.speed(0, p.judged)), -c.impulse[0])
		c.push(0, impulse, p.acts, w.h)
		change = math.Abs(impulse) / c.mass[0]
	}
	most := c.friction * c.impulse[0]
	if c.mass[1] == 0 || most == 0 && c.impulse[1] == 0 && c.impulse[2] == 0 {
		return change
	}
	x, y := c.impulse[1]-c.mass[1]*c.speed(1, p.judged), c.impulse[2]-c.mass[1]*c.speed(2, p.judged)
	if size := math.Sqrt(x*x + y*y); size > most {
		x, y = x*most/size, y*most/size
	}
	x, y = x-c.impulse[1], y-c.impulse[2]
	c.push(1, x, p.acts, w.h)
	c.push(2, y, p.acts, w.h)
	return change + (math.Abs(x)+math.Abs(y))/c.mass[1]
}

// Resolve corrects the step that [World.Begin] began. The step ended with the
// velocities v after the accelerations a. Resolve changes v, writes the
// displacement that the positions must add, and returns the contacts' work in J.
func (w *World) Resolve(v, shift, a []float64) (work float64) {
	for i := range w.groups {
		g := &w.groups[i]
		for k, c := range g.coordinates {
			g.a[k], g.v[k] = a[c], v[c]-w.h*a[c]
			g.start[k], g.d[k], g.shift[k] = g.v[k], -w.h/2*g.v[k], 0
		}
	}
	work = w.collide() + w.rest()
	for i := range w.groups {
		g := &w.groups[i]
		for k, c := range g.coordinates {
			v[c], shift[c] = v[c]+(g.v[k]-g.start[k]), g.shift[k]
		}
	}
	return work
}

// rest solves the contacts that do not bounce, and keeps those that carry a force.
func (w *World) rest() (work float64) {
	w.together, w.Held = w.together[:0], w.Held[:0]
	for i := range w.contacts {
		c := &w.contacts[i]
		end := w.approach(c, w.h)
		room := end.gap - w.h/2*end.rate // what the new speed may use up in a step
		switch {
		case end.gap > touching && (end.rate < -w.restSpeed || room > 4*w.h*w.restSpeed+w.h*math.Abs(end.rate)):
			if c.least = math.Inf(-1); c.impulse == [3]float64{} { // a later step's impact, if any
				continue
			}
		case room > 0:
			c.least = -room / w.h
		default: // an overlap is undone slowly, so that nothing is thrown
			c.least = min(0.2*max(-end.gap-overlap, 0)/w.h, 0.01)
		}
		w.weigh(c, false)
		w.together = append(w.together, i)
	}
	w.solve(problem{members: w.together, acts: w.h / 2, judged: w.h, sweeps: 50, tolerance: 1e-5 * w.restSpeed})

	for _, i := range w.together {
		c := &w.contacts[i]
		if c.impulse[0] <= 0 {
			continue
		}
		first := &c.sides[0]
		held := Held{Key: c.key, Frames: [2]int64{int64(first.frame), -1}, Point: first.center.Sub(c.axes[0].Scale(first.radius))}
		if c.count == 2 {
			held.Frames[1] = int64(c.sides[1].frame)
		}
		for row, impulse := range c.impulse {
			held.Force = held.Force.Add(c.axes[row].Scale(impulse / w.h))
			for _, s := range c.both() {
				for k, x := range s.row(s.rows, row) { // times the mean velocity
					work += impulse * x * (s.start[k] + w.h*s.a[k]/2 + s.shift[k]/w.h)
				}
			}
		}
		w.Held = append(w.Held, held)
	}
	return work
}
