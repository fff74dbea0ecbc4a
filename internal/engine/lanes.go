package engine

// The tests and writes here lie between the kernels of every step, so they are unrolled for the widest back end.

// mostLanes is the width of the widest back end.
const mostLanes = 8

// anyNegative reports whether a slot is negative in some lane.
func (p *Program) anyNegative(memory []float64, slot int) bool {
	if p.lanes == mostLanes {
		x := (*[mostLanes]float64)(memory[slot*mostLanes:])
		return x[0] < 0 || x[1] < 0 || x[2] < 0 || x[3] < 0 || x[4] < 0 || x[5] < 0 || x[6] < 0 || x[7] < 0
	}
	for _, value := range memory[slot*p.lanes:][:p.lanes] {
		if value < 0 {
			return true
		}
	}
	return false
}

// allBelow reports whether a slot is below a limit, and so no NaN, in every lane.
func (p *Program) allBelow(memory []float64, slot int, limit float64) bool {
	if p.lanes == mostLanes {
		x := (*[mostLanes]float64)(memory[slot*mostLanes:])
		return x[0] < limit && x[1] < limit && x[2] < limit && x[3] < limit && x[4] < limit && x[5] < limit && x[6] < limit && x[7] < limit
	}
	for _, value := range memory[slot*p.lanes:][:p.lanes] {
		if !(value < limit) {
			return false
		}
	}
	return true
}

// fill gives a slot one value in every lane.
func (p *Program) fill(memory []float64, slot int, value float64) {
	lanes := memory[slot*p.lanes:][:p.lanes]
	for i := range lanes {
		lanes[i] = value
	}
}

// takeLanes copies the state of some lanes.
func (p *Program) takeLanes(dst, src []float64, lanes *[mostLanes]bool) {
	for lane, taken := range lanes[:p.lanes] {
		for i := lane; taken && i < p.State.Len*p.lanes; i += p.lanes {
			dst[i] = src[i]
		}
	}
}
