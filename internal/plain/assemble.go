package plain

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// Ranges returns the bounds of each of the NV coordinates, such that its joint
// and every joint that mimics it keep to their limits. A follower whose limits
// leave no room at all, as when its file has the wrong sign, is passed over.
func Ranges(t *tree.Tree) (lower, upper []float64) {
	lower, upper = slices.Repeat([]float64{math.Inf(-1)}, t.NV), slices.Repeat([]float64{math.Inf(1)}, t.NV)
	for _, j := range t.Joints {
		if j.NV == 1 {
			lower[j.V], upper[j.V] = j.Range()
		}
	}
	for _, j := range t.Joints {
		if b := &t.Bodies[j.Body]; j.NV == 0 && b.Multiplier != 0 {
			low, high := j.Range()
			low, high = (low-b.Offset)/b.Multiplier, (high-b.Offset)/b.Multiplier
			low, high = max(lower[j.V], min(low, high)), min(upper[j.V], max(low, high))
			if low < high {
				lower[j.V], upper[j.V] = low, high
			}
		}
	}
	return lower, upper
}

// Assemble moves q to a position near it that closes every loop, and prefers
// one within the joint limits. Held coordinates, if any, stay, and so does a
// position that is closed already. On an error, q is unchanged. It allocates,
// and the same input gives the same result.
func (l *Loops) Assemble(q []float64, held []bool) error {
	const (
		attempts = 60
		rounding = 1e-12 // m or rad
		closed   = 1e-5  // as close as a file's rounded angles may allow
	)
	if gap, _ := l.widestGap(q); gap <= rounding {
		return nil
	}
	t, free := l.tree, l.involved(held)
	lower, upper := Ranges(t)
	random := rand.New(rand.NewPCG(1, 1))
	trial, nudge := make([]float64, t.NQ), make([]float64, t.NV)
	outside := func(j tree.Joint) bool {
		return j.NV == 1 && free[j.V] && (trial[j.Q] < lower[j.V]-closed || trial[j.Q] > upper[j.V]+closed)
	}
	var firstClosed []float64
	leastGap, openRow := math.Inf(1), 0
	for attempt := range attempts {
		// A mechanism drawn flat is singular, and only a nudge makes it fold.
		for i := range nudge {
			if free[i] {
				nudge[i] = 2*random.Float64() - 1
			}
		}
		Integrate(trial, t, q, nudge, math.Pi*float64(attempt)/attempts)
		if attempt%2 == 1 {
			l.closeWithinLimits(trial, free)
		}
		switch gap, row := l.newton(trial, free); {
		case gap <= closed && !slices.ContainsFunc(t.Joints, outside):
			copy(q, trial)
			return nil
		case gap <= closed && firstClosed == nil:
			firstClosed = slices.Clone(trial)
		case gap < leastGap:
			leastGap, openRow = gap, row
		}
	}
	if firstClosed != nil {
		copy(q, firstClosed)
		return nil
	}
	next, _ := slices.BinarySearch(l.First, openRow+1)
	unit := "m"
	if openRow-l.First[next-1] >= 3 {
		unit = "rad"
	}
	return fmt.Errorf("loop %q cannot be closed: it stays open by %.3g %s; check its frames, and the joints that are held",
		t.Loops[next-1].Name, leastGap, unit)
}

// closeWithinLimits moves q toward closing the loops, by turns with putting it back
// within the limits that the file writes. Those of a continuous joint bind
// nothing, but they do tell which way the designer meant the linkage to fold.
func (l *Loops) closeWithinLimits(q []float64, free []bool) {
	for range 20 {
		moved := false
		for _, j := range l.tree.Joints {
			if limit := j.Limit; j.NV == 1 && free[j.V] && limit.Lower < limit.Upper && (q[j.Q] < limit.Lower || q[j.Q] > limit.Upper) {
				inset := min(0.1*(limit.Upper-limit.Lower), 0.1)
				q[j.Q], moved = min(max(q[j.Q], limit.Lower+inset), limit.Upper-inset), true
			}
		}
		if !moved {
			return
		}
		l.newton(q, free)
	}
}

// involved marks the coordinates that are not held and move one end of a loop
// but not the other.
func (l *Loops) involved(held []bool) []bool {
	in := make([]bool, l.tree.NV)
	for _, loop := range l.tree.Loops {
		for a, b := loop.BodyA, loop.BodyB; a != b; {
			if a < b {
				a, b = b, a
			}
			body := &l.tree.Bodies[a]
			for k := range body.Dofs() {
				in[body.V+k] = !marked(held, body.V+k)
			}
			a = body.Parent
		}
	}
	return in
}

// newton moves q toward closing the loops, and returns the widest gap left.
func (l *Loops) newton(q []float64, free []bool) (gap float64, row int) {
	const longestStep = 0.5 // rad or m; longer steps leap to other branches
	fixed := make([]bool, len(free))
	for i := range fixed {
		fixed[i] = !free[i]
	}
	step := make([]float64, l.tree.NV)
	for range 100 {
		l.Update(q, nil)
		l.Factor(fixed, nil)
		clear(step)
		l.Correct(step, nil, l.Residual)
		length := math.Sqrt(dot(step, step))
		if !(length > 1e-14) {
			break
		}
		Integrate(q, l.tree, q, step, min(1, longestStep/length))
	}
	return l.widestGap(q)
}

// widestGap returns the largest residual at q and its row, or NaN if one is NaN.
func (l *Loops) widestGap(q []float64) (gap float64, row int) {
	l.Update(q, nil)
	for i, r := range l.Residual {
		if math.Abs(r) > gap || math.IsNaN(r) {
			gap, row = math.Abs(r), i
		}
	}
	return gap, row
}
