package ir

import "math"

// lookahead is how many instructions ahead of the oldest one still waiting the scheduler may reach.
const lookahead = 128

// cycles returns how long a result takes on current x86-64 processors.
func (op Op) cycles() int32 {
	switch op {
	case Sqrt:
		return 20
	case Div:
		return 13
	case MulAdd, MulSub, NegMulAdd, NegMulSub:
		return 4
	case Add, Sub, Mul, Round:
		return 3
	default:
		return 2
	}
}

// Schedule reorders code for a processor that starts perCycle instructions in each cycle.
//
// The order in which an algorithm was traced keeps few values alive, so Schedule follows it, and only fills the cycles
// in which the next instruction would wait for an operand, with the first later one that would not. A higher perCycle
// interleaves more, and needs more registers.
func Schedule(code []Inst, perCycle int32) []Inst {
	const notYet = math.MaxInt32
	var (
		scheduled = make([]Inst, 0, len(code))
		movedTo   = make([]Value, len(code))
		readyAt   = make([]int32, len(code)) // in issue slots
		waiting   []Value
		now       int32
	)
	issue := func(v Value) {
		in := code[v]
		for k, operand := range in.Operands() {
			in.In[k] = movedTo[operand]
		}
		movedTo[v] = Value(len(scheduled))
		scheduled = append(scheduled, in)
	}
	for next := Value(0); len(scheduled) < len(code); {
		if int(next) < len(code) && (len(waiting) == 0 || next-waiting[0] < lookahead) {
			if code[next].IsLeaf() {
				issue(next)
			} else {
				readyAt[next], waiting = notYet, append(waiting, next)
			}
			next++
			continue
		}
		best, bestStart := 0, int32(notYet)
		for k := 0; k < len(waiting) && bestStart > now; k++ {
			start := now
			for _, operand := range code[waiting[k]].Operands() {
				start = max(start, readyAt[operand])
			}
			if start < bestStart {
				best, bestStart = k, start
			}
		}
		v := waiting[best]
		copy(waiting[1:], waiting[:best])
		waiting = waiting[1:]
		issue(v)
		readyAt[v], now = bestStart+perCycle*code[v].Op.cycles(), bestStart+1
	}
	return scheduled
}
