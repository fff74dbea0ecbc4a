package kinematics

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// search is the state of inverse kinematics: the method of Levenberg and
// Marquardt within bounds, damped in proportion to the error (Sugihara, 2011).
type search struct {
	*Workspace

	// By velocity coordinate.
	lower, upper []float64
	hinge        []bool // a whole turn changes nothing
	shift        []bool // it only slides
	position     []int  // index in q, or −1 within a quaternion
	held         []bool
	moves        []bool // not held, and it moves a target or a loop

	targets   []Target
	tolerance float64
	length    float64 // m: how far a target is from the world, by way of the links
	random    rand.PCG

	start, best         []float64
	now, next           *guess
	step, frameJacobian []float64
	free                []float64 // the Jacobian, without the coordinates that stand at a bound
	normal, weights     []float64
}

// guess is a position and what it misses. Lengths are divided by search.length,
// so that they count alike with angles on a robot of any size.
type guess struct {
	q, miss, jacobian []float64
	cost              float64
	solved            bool
}

func newSearch(w *Workspace) *search {
	t, n := w.tree, w.tree.NV
	s := &search{
		Workspace: w, hinge: slices.Repeat([]bool{true}, n), shift: make([]bool, n), position: slices.Repeat([]int{-1}, n),
		held: make([]bool, n), moves: make([]bool, n), start: make([]float64, t.NQ), best: make([]float64, t.NQ),
		now: &guess{q: make([]float64, t.NQ)}, next: &guess{q: make([]float64, t.NQ)},
		step: make([]float64, n), frameJacobian: make([]float64, 6*n),
	}
	s.lower, s.upper = plain.Ranges(t)
	for _, b := range t.Bodies[1:] {
		if b.Kind != tree.Ball {
			s.position[b.V] = b.Q
			s.hinge[b.V] = s.hinge[b.V] && b.Kind == tree.Hinge && b.Multiplier == math.Round(b.Multiplier)
			s.shift[b.V] = s.shift[b.V] || b.Kind == tree.Slide && t.Joints[b.Joint].NV > 0
		}
	}
	return s
}

func (s *search) begin(q []float64, targets []Target, tolerance float64, seed uint64) {
	s.targets, s.tolerance, s.length = append(s.targets[:0], targets...), tolerance, 0
	s.random.Seed(seed, 0)
	copy(s.start, q)
	clear(s.moves)
	for _, target := range targets {
		f := &s.tree.Frames[target.Frame]
		s.involve(f.Body, f.BodyFromFrame.Translation.Norm())
	}
	for _, loop := range s.tree.Loops {
		s.involve(loop.BodyA, loop.BodyFromA.Translation.Norm())
		s.involve(loop.BodyB, loop.BodyFromB.Translation.Norm())
	}
	if s.length < 1e-6 {
		s.length = 1
	}
}

// involve notes the coordinates that move a point at some distance from a body.
func (s *search) involve(body int, distance float64) {
	for ; body > 0; body = s.tree.Bodies[body].Parent {
		b := &s.tree.Bodies[body]
		for k := range b.Dofs() {
			s.moves[b.V+k] = !s.held[b.V+k]
		}
		if b.Parent > 0 {
			distance += b.ParentFromJoint.Translation.Norm()
		}
	}
	s.length = max(s.length, distance)
}

// run leaves its answer in s.now, and reports whether that is a solution.
func (s *search) run(restarts int) bool {
	copy(s.now.q, s.start)
	if s.descend(0.9) {
		return true
	}
	bestCost := s.now.cost
	copy(s.best, s.now.q)
	for range restarts {
		s.scatter()
		if s.descend(0.5) {
			s.unwind()
			return true
		}
		if s.now.cost < bestCost {
			bestCost = s.now.cost
			copy(s.best, s.now.q)
		}
	}
	copy(s.now.q, s.best)
	solved := s.descend(1 - 1e-6)
	s.unwind()
	return solved
}

// scatter draws a new position for the coordinates that matter.
func (s *search) scatter() {
	for i := range s.step {
		low, high, at, share := s.lower[i], s.upper[i], s.position[i], float64(s.random.Uint64()>>11)/(1<<53)
		span := 2 * math.Pi
		if s.shift[i] {
			span = 2 * s.length
		}
		switch {
		case !s.moves[i]:
			s.step[i] = 0
		case high-low <= 2*span:
			s.step[i] = low + share*(high-low) - s.start[at]
		default:
			s.step[i] = (share - 0.5) * span
		}
	}
	plain.Integrate(s.now.q, s.tree, s.start, s.step, 1)
}

// descend improves s.now until it is a solution, or until a few steps leave
// more than the given share of the cost.
func (s *search) descend(patience float64) bool {
	const (
		mostSteps = 1000
		window    = 5
	)
	s.evaluate(s.now)
	caution, earlier := 0.1, s.now.cost
	for n := 1; n <= mostSteps && !s.now.solved; n++ {
		s.findStep(caution*s.now.cost + 1e-14)
		plain.Integrate(s.next.q, s.tree, s.now.q, s.step, 1)
		if s.evaluate(s.next); s.next.cost < s.now.cost {
			s.now, s.next = s.next, s.now
			caution /= 2
		} else {
			caution *= 10
		}
		if n%window == 0 {
			if !(s.now.cost < patience*earlier) {
				break
			}
			earlier = s.now.cost
		}
	}
	return s.now.solved
}

// evaluate brings g.q within the limits, and fills in the rest of g.
func (s *search) evaluate(g *guess) {
	for i, at := range s.position {
		if at >= 0 && !s.held[i] {
			g.q[at] = min(max(g.q[at], s.lower[i]), s.upper[i])
		}
	}
	g.miss, g.jacobian, g.solved = g.miss[:0], g.jacobian[:0], true
	n := s.tree.NV
	for i := range s.targets {
		target := &s.targets[i]
		miss := target.miss(s.jacobian(s.frameJacobian, target.Frame, World, g.q))
		g.solved = g.solved && miss.Angular.Norm() <= s.tolerance && miss.Linear.Norm() <= s.tolerance
		if !target.PositionOnly {
			g.addRows(miss.Angular[:], s.frameJacobian[:3*n], 1)
		}
		g.addRows(miss.Linear[:], s.frameJacobian[3*n:], 1/s.length)
	}
	if len(s.tree.Loops) > 0 {
		loops := s.closures()
		loops.Update(g.q, nil)
		g.solved = g.solved && floats.Norm(loops.Residual, math.Inf(1)) <= s.tolerance
		floats.Scale(-1, loops.Residual)
		g.addRows(loops.Residual, loops.Jacobian, 1/s.length)
	}
	g.cost = floats.Dot(g.miss, g.miss)
}

func (g *guess) addRows(miss, jacobian []float64, weight float64) {
	for _, x := range miss {
		g.miss = append(g.miss, weight*x)
	}
	for _, x := range jacobian {
		g.jacobian = append(g.jacobian, weight*x)
	}
}

// findStep sets the step to Jᵀ·(J·Jᵀ + damping)⁻¹·miss. A coordinate that it
// would push through a bound it stands at is left out, and the rest make up.
func (s *search) findStep(damping float64) {
	rows, n := len(s.now.miss), s.tree.NV
	s.free, s.normal = append(s.free[:0], s.now.jacobian...), slices.Grow(s.normal[:0], rows*rows)[:rows*rows]
	leaveOut := func(i int) {
		for r := range rows {
			s.free[r*n+i] = 0
		}
	}
	for i, moves := range s.moves {
		if !moves {
			leaveOut(i)
		}
	}
	for blocked := true; blocked; {
		for r := range rows {
			for c := range r + 1 {
				s.normal[r*rows+c] = floats.Dot(s.free[r*n:][:n], s.free[c*n:][:n])
			}
			s.normal[r*rows+r] += damping
		}
		s.weights = append(s.weights[:0], s.now.miss...)
		plain.SolveSymmetric(s.normal, s.weights)
		clear(s.step)
		for r, weight := range s.weights {
			floats.AddScaled(s.step, weight, s.free[r*n:][:n])
		}
		blocked = false
		for i, at := range s.position {
			if at >= 0 && (s.step[i] < 0 && s.now.q[at] <= s.lower[i] || s.step[i] > 0 && s.now.q[at] >= s.upper[i]) {
				leaveOut(i)
				blocked = true
			}
		}
	}
}

// unwind adds to each hinge the whole turns that bring it nearest to where it
// started, within its bounds.
func (s *search) unwind() {
	const turn = 2 * math.Pi
	for i, at := range s.position {
		if at >= 0 && s.moves[i] && s.hinge[i] {
			x := s.now.q[at]
			least, most := math.Ceil((s.lower[i]-x)/turn), math.Floor((s.upper[i]-x)/turn)
			turns := min(max(math.Round((s.start[at]-x)/turn), least), most)
			s.now.q[at] = min(max(x+turn*turns, s.lower[i]), s.upper[i])
		}
	}
}
