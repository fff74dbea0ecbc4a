package sim

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
)

// assemble closes the loops in the start state. It keeps what the user gave, if
// that is possible.
func (s *setup) assemble() error {
	if len(s.tree.Loops) == 0 {
		return nil
	}
	w := kinematics.NewWorkspace((*kinematics.Model)(tree.NewHandle(s.tree)))
	attempt := func(what string, given map[string][]float64, v []float64) error {
		if w.Assemble(s.startQ, v, slices.Sorted(maps.Keys(given))...) == nil {
			return nil
		}
		note := fmt.Sprintf("the start %s does not close the loops, so the nearest one that does is used", what)
		if !slices.Contains(s.notes, note) {
			s.notes = append(s.notes, note)
		}
		return w.Assemble(s.startQ, v)
	}
	if err := attempt("pose", s.options.Pose, nil); err != nil {
		return err
	}
	for joint := range s.tree.Joints {
		j := &s.tree.Joints[joint]
		if at := s.startQ[j.Q]; s.spec.Limited && preset.Driven(j) && math.Abs(at-preset.Clip(j, at)) > 1e-4 {
			s.note(s.jointProblem(joint, "the loops close only with it at %g, past its limits, so limits are warnings in this run", at))
			s.spec.Limited, s.options.Limits = false, WarnAtLimits
		}
	}
	return attempt("velocity", s.options.Velocity, s.startV)
}

// followers returns, by velocity coordinate, the joints that get no drive by
// default because loops tie them to the others. They are the last in the file.
func (s *setup) followers() []bool {
	follows := make([]bool, s.tree.NV)
	if len(s.tree.Loops) == 0 {
		return follows
	}
	fixed, candidates := make([]bool, s.tree.NV), []int(nil)
	for i := range s.tree.Joints {
		j := &s.tree.Joints[i]
		if drive, named := s.options.Drives[j.Name]; preset.Driven(j) && drive.Kind != NoDrive {
			if fixed[j.V] = true; !named {
				candidates = append(candidates, j.V)
			}
		}
	}
	loops := plain.NewLoops(s.tree)
	loops.Update(s.startQ, nil)
	rank := loops.Factor(fixed, nil)
	for _, v := range slices.Backward(candidates) {
		fixed[v] = false
		freed := loops.Factor(fixed, nil)
		follows[v], fixed[v], rank = freed > rank, freed <= rank, max(rank, freed)
	}
	return follows
}

// closure keeps loops closed: forces hold their acceleration at zero, and what
// integration still lets slip is taken out of the state after each step.
type closure struct {
	sim     *Sim
	loops   *plain.Loops
	respond func(dst, tau []float64)
	held    []bool // prescribed coordinates

	offset, step, total []float64 // by row; total is the loops' force
	force, x            []float64 // by velocity coordinate
	opened              bool
}

func newClosure(s *Sim, respond func(dst, tau []float64)) *closure {
	loops := plain.NewLoops(s.tree)
	rows, nv := len(loops.Residual), s.tree.NV
	return &closure{
		sim: s, loops: loops, respond: respond, held: s.prescribed(),
		offset: make([]float64, rows), step: make([]float64, rows), total: make([]float64, rows),
		force: make([]float64, nv), x: make([]float64, nv),
	}
}

func (c *closure) row(i int) []float64 { return c.loops.Jacobian[i*len(c.x):][:len(c.x)] }

func (c *closure) begin(now engine.Instant) {
	c.loops.Update(now.Q, now.V)
	copy(c.offset, c.loops.Drift)
	clear(c.total)
	// The adaptive solver's own state is never corrected, so there a gap is
	// made to die away instead (Baumgarte).
	const rate = 20 // 1/s
	for i := 0; now.Step == 0 && i < len(c.offset); i++ {
		c.offset[i] += 2*rate*floats.Dot(c.row(i), now.V) + rate*rate*c.loops.Residual[i]
	}
}

// hold returns the joint forces that bring the acceleration a onto the loops.
func (c *closure) hold(a []float64) []float64 {
	copy(c.x, a)
	c.loops.Factor(c.held, c.respond)
	c.loops.Correct(c.x, c.step, c.offset)
	floats.Add(c.total, c.step)
	clear(c.force)
	for i, lambda := range c.step {
		floats.AddScaled(c.force, lambda, c.row(i))
	}
	return c.force
}

// project moves the simulation's state onto the loops, by Newton's method.
func (c *closure) project() {
	s := c.sim
	q, gap := s.Positions(), math.Inf(1)
	for range 6 {
		c.loops.Update(q, nil)
		c.loops.Factor(c.held, nil)
		before := gap
		if gap = floats.Norm(c.loops.Residual, math.Inf(1)); gap < 1e-13 || gap > before/2 {
			break
		}
		clear(c.x)
		c.loops.Correct(c.x, nil, c.loops.Residual)
		// Near a singular pose a small gap can ask for a leap.
		plain.Integrate(q, s.tree, q, c.x, min(1, 0.1/floats.Norm(c.x, math.Inf(1))))
	}
	c.loops.Correct(s.Velocities(), nil, nil)
	if gap > 1e-3 && !c.opened {
		c.opened = true
		s.warnings = append(s.warnings, fmt.Sprintf("at t = %.3f s, a loop opens: its joints cannot reach where the drives take it", s.time))
	}
}

// wrenches appends the forces of the latest instant, at which the bodies are.
func (c *closure) wrenches(dst []wrench, bodies *bodies) []wrench {
	frame := func(link string) int {
		if index, ok := c.sim.tree.FrameIndex(link); ok {
			return index
		}
		return -1
	}
	for i, loop := range c.sim.tree.Loops {
		onA := c.loops.Force(i, c.total)
		a, b := bodies.poses[loop.BodyA].Apply(loop.BodyFromA.Translation), bodies.poses[loop.BodyB].Apply(loop.BodyFromB.Translation)
		dst = append(dst, wrench{frame(loop.LinkA), a, onA}, wrench{frame(loop.LinkB), b, onA.Scale(-1)})
	}
	return dst
}
