package impacts

import "math"

const (
	touching    = 1e-9 // m; a smaller gap is none
	overlap     = 1e-6 // m; a smaller one is left alone
	mostImpacts = 16   // of one contact in one step; more would only be coming to rest
)

// collide plays the step's impacts in order, and returns their work.
func (w *World) collide() (work float64) {
	w.events = w.events[:0]
	for i := range w.contacts {
		w.predict(i, 0)
	}
	for len(w.events) > 0 {
		e := w.events.pop()
		c := &w.contacts[e.contact]
		if e.version != c.version {
			continue
		}
		c.impacts++
		if !w.strikes(w.approach(c, e.time)) { // two spheres' gap is no exact parabola
			w.predict(e.contact, e.time)
			continue
		}

		// All that strikes these robots now acts together, so a box that lands flat
		// stays flat. What merely touches waits its turn, as in Newton's cradle.
		w.together = w.together[:0]
		w.eachNeighbour(c, func(i int) {
			if w.strikes(w.approach(&w.contacts[i], e.time)) {
				w.together = append(w.together, i)
			}
		})
		work += w.bounce(e.time)
		for _, member := range w.together {
			w.eachNeighbour(&w.contacts[member], func(i int) { w.predict(i, e.time) })
		}
	}
	return work
}

func (w *World) strikes(a approach) bool { return a.gap <= touching && a.rate < -w.restSpeed }

// eachNeighbour visits once each contact that shares a group with c, and c itself.
func (w *World) eachNeighbour(c *contact, visit func(int)) {
	first := c.sides[0].group
	for _, i := range first.contacts {
		visit(i)
	}
	for _, i := range c.sides[c.count-1].contacts {
		if other := &w.contacts[i]; other.sides[0].group != first && other.sides[other.count-1].group != first {
			visit(i)
		}
	}
}

// predict queues a contact's first impact from time t on, if this step has one.
func (w *World) predict(i int, t float64) {
	c := &w.contacts[i]
	c.version++
	a := w.approach(c, t)
	gap := max(a.gap, 0)
	speed := math.Sqrt(a.rate*a.rate - 2*a.bend*gap) // at the impact; NaN if there is none
	switch {
	case c.impacts >= mostImpacts:
		return
	case w.strikes(a):
	case speed > w.restSpeed && a.rate < 0:
		t += 2 * gap / (speed - a.rate)
	case speed > w.restSpeed && a.bend < 0:
		t -= (a.rate + speed) / a.bend
	default:
		return
	}
	if t <= w.h || w.strikes(w.approach(c, w.h)) { // the second is for one right at the end
		w.events.push(event{min(t, w.h), i, c.version})
	}
}

// bounce resolves an impact of the contacts in together by Poisson's law: they
// are stopped, then pushed apart by the restitution times the impulse that it
// took. It returns the change of kinetic energy, which is never positive.
func (w *World) bounce(t float64) float64 {
	p := problem{members: w.together, acts: t, judged: t, sweeps: 200}
	each := func(visit func(c *contact)) {
		for _, i := range w.together {
			visit(&w.contacts[i])
		}
	}
	note := func(c *contact) { c.before = [3]float64{c.speed(0, t), c.speed(1, t), c.speed(2, t)} }
	// The work of the impulses, had they been s times as large, is s·linear + s²·square.
	work := func() (linear, square float64) {
		each(func(c *contact) {
			for row, impulse := range c.impulse {
				linear, square = linear+impulse*c.before[row], square+impulse*(c.speed(row, t)-c.before[row])/2
			}
		})
		return linear, square
	}

	each(func(c *contact) {
		a := w.approach(c, t)
		c.resting, c.restingNormal, c.impulse, c.least = c.impulse, c.axes[0], [3]float64{}, 0
		c.aim(a.normal)
		w.weigh(c, true)
		note(c)
		p.tolerance = max(p.tolerance, -1e-12*a.rate)
	})
	w.solve(p)
	linear, square := work()
	lost := max(-linear-square, 0)

	each(note)
	each(func(c *contact) {
		stopping := c.impulse[0]
		c.impulse = [3]float64{}
		c.push(0, c.restitution*stopping, t, w.h)
	})
	p.frozen = true
	w.solve(p)
	linear, square = work()
	share := 1.0
	if linear+square > lost && square > 0 { // with friction, Poisson's law can make energy
		share = (math.Sqrt(linear*linear+4*square*lost) - linear) / (2 * square)
	}
	each(func(c *contact) {
		for row, impulse := range c.impulse {
			c.push(row, (share-1)*impulse, t, w.h)
		}
		c.impulse = c.resting
		c.aim(c.restingNormal)
	})
	return share*(linear+share*square) - lost
}

// event is a predicted impact. It is out of date if its contact's version has moved on.
type event struct {
	time             float64
	contact, version int
}

func (e event) before(f event) bool {
	return e.time < f.time || e.time == f.time && e.contact < f.contact
}

// queue is a binary heap. container/heap would allocate for each event.
type queue []event

func (q *queue) push(e event) {
	heap := append(*q, e)
	for i := len(heap) - 1; i > 0 && heap[i].before(heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
	*q = heap
}

func (q *queue) pop() event {
	first, heap := (*q)[0], (*q)[:len(*q)-1]
	(*q)[0] = (*q)[len(heap)]
	for i, child := 0, 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].before(heap[child]) {
			child++
		}
		if !heap[child].before(heap[i]) {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	*q = heap
	return first
}
