package engine

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// near is a point that is near the ground in some lane.
type near struct {
	shape     int
	body, own []float64 // its body's slots and its own
}

// farAway is the gap of a point in the lanes where it is not near, m.
const farAway = 1e12

// mostLanes is the width of the widest back end.
const mostLanes = 8

// findNear is stage 2. It lists points in an order that no lane can change.
func (e *Engine) findNear() {
	e.clearContacts()
	e.near = e.near[:0]
	lanes := e.lanes
	for i := range e.ground {
		g := &e.ground[i]
		body := e.work[g.slots.Start*lanes:][:bodySlots*lanes]
		count := 0
		for lane, clearance := range body[bodyClearance*lanes:][:lanes] {
			if clearance < 0 {
				view := &e.views[count]
				view.lane, view.floor = lane, body[bodyFloor*lanes+lane]
				view.normal[0], view.normal[1], view.normal[2] = body[lane], body[lanes+lane], body[2*lanes+lane]
				view.steep[0], view.steep[1], view.steep[2] = math.Abs(view.normal[0]), math.Abs(view.normal[1]), math.Abs(view.normal[2])
				count++
			}
		}
		for k := 0; count > 0 && k < len(g.shapes); k++ {
			e.findNearShape(g.shapes[k], body, e.views[:count])
		}
	}
}

// view is the ground as one body sees it in one lane.
type view struct {
	lane   int
	normal spatial.Vec3
	steep  spatial.Vec3 // the magnitudes of the normal's components
	floor  float64
	close  bool           // the shape at hand may reach the floor
	points []spatial.Vec3 // and then its points
	buffer [contacts.RoundPoints]spatial.Vec3
}

func (e *Engine) findNearShape(index int, body []float64, views []view) {
	shape, lanes, count := &e.spec.Shapes[index], e.lanes, 0
	c, h := &shape.Bounds.Center, &shape.Bounds.Half
	for i := range views {
		v := &views[i]
		n, s := &v.normal, &v.steep // Bounds.Lowest, without a call for each lane
		if v.close = v.floor+n[0]*c[0]+n[1]*c[1]+n[2]*c[2] < s[0]*h[0]+s[1]*h[1]+s[2]*h[2]; v.close {
			v.points = shape.Points(&v.buffer, n)
			count = len(v.points)
		}
	}
	for k := range count {
		var own []float64
		for i := range views {
			v := &views[i]
			if !v.close {
				continue
			}
			point := &v.points[k]
			above := v.normal[0]*point[0] + v.normal[1]*point[1] + v.normal[2]*point[2]
			if !(v.floor+above < 0) {
				continue
			}
			if own == nil {
				own = e.points[len(e.near)*pointSlots*lanes:][:pointSlots*lanes]
				e.near = append(e.near, near{index, body, own})
				for lane := range lanes {
					own[lane], own[lanes+lane], own[2*lanes+lane], own[pointGap*lanes+lane] = 0, 0, 0, farAway
				}
			}
			own[v.lane], own[lanes+v.lane], own[2*lanes+v.lane] = point[0], point[1], point[2]
			own[pointGap*lanes+v.lane] = body[bodyHeight*lanes+v.lane] + above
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
