package engine

import (
	"github.com/urdf2sim/urdf2sim/spatial"
)

// near is a point that is near the ground in some lane.
type near struct {
	shape     int
	body, own []float64 // its body's slots and its own
}

// farAway is the gap of a point in the lanes where it is not near, m.
const farAway = 1e12

// findNear is stage 2. It lists points in an order that no lane can change.
func (e *Engine) findNear() {
	e.clearContacts()
	e.near = e.near[:0]
	for i := range e.ground {
		g := &e.ground[i]
		if !e.anyNegative(e.work, g.slots.Start+bodyClearance) {
			continue
		}
		body := e.work[g.slots.Start*e.lanes:][:bodySlots*e.lanes]
		if g.shapesKernel != nil {
			g.shapesKernel.Run(e.scratch, body, e.shapeResults)
		}
		for k, shape := range g.shapes {
			if g.shapesKernel == nil || e.anyNegative(e.shapeResults, k) {
				e.findNearPoints(shape, body)
			}
		}
	}
}

func (e *Engine) findNearPoints(index int, body []float64) {
	shape, lanes := &e.spec.Shapes[index], e.lanes
	e.pointsKernels[index].Run(e.scratch, body, e.pointResults)
	count := shape.Count()
	for k := range count {
		if !e.anyNegative(e.pointResults, k) {
			continue
		}
		own := e.points[len(e.near)*pointSlots*lanes:][:pointSlots*lanes]
		e.near = append(e.near, near{index, body, own})
		if shape.Round() {
			copy(own[pointPlace*lanes:], e.pointResults[(count+3*k)*lanes:][:3*lanes])
			continue
		}
		for i, x := range shape.Centers[k] {
			e.fill(own, pointPlace+i, x)
		}
	}
}

// clearContacts takes back what the near points have added to their bodies.
func (e *Engine) clearContacts() {
	var cleared *float64
	for i := range e.near {
		if body := e.near[i].body; &body[0] != cleared {
			clear(body[bodyForce*e.lanes:])
			cleared = &body[0]
		}
	}
}

func (e *Engine) runContacts(s stage) {
	for i := range e.near {
		n := &e.near[i]
		e.contactKernels[n.shape][s].Run(e.scratch, e.block[e.laws[n.shape].Start*e.lanes:], e.work, n.body, n.own)
	}
}

// Contact is a point that touches the ground, in its body's frame.
type Contact struct {
	Shape        int
	Point, Force spatial.Vec3
}

// Contacts appends the contacts of the last step or probe of a single lane.
func (e *Engine) Contacts(dst []Contact) []Contact {
	for _, n := range e.near {
		if force := spatial.Vec3(n.own[pointForce:]); force != (spatial.Vec3{}) {
			dst = append(dst, Contact{n.shape, spatial.Vec3(n.own[pointPlace:]), force})
		}
	}
	return dst
}
