package engine

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// drift returns the positions after moving at the velocity v for half a step.
func (t *tracer) drift(q, v []expr) []expr {
	moved := slices.Clone(q)
	for i := range t.tree.Bodies {
		switch b := &t.tree.Bodies[i]; b.Kind {
		case tree.World:
		case tree.Ball:
			// q·(1, tan(θ/2)·axis), scaled to length 1; tan by its series.
			half := symbolic.Vec3(v[b.V : b.V+3]).Scale(t.lead.Scale(0.5))
			square := half.Dot(half)
			turn := half.Scale(one.Add(square.Mul(square.Scale(2.0 / 15).Add(kernel.Const(1.0 / 3)))))
			w, xyz := q[b.Q], symbolic.Vec3(q[b.Q+1:b.Q+4])
			w, xyz = w.Sub(xyz.Dot(turn)), xyz.Add(turn.Scale(w)).AddCross(xyz, turn)
			scale := one.Div(symbolic.AddDot(w.Mul(w), xyz[:], xyz[:]).Sqrt())
			xyz = xyz.Scale(scale)
			copy(moved[b.Q:], []expr{w.Mul(scale), xyz[0], xyz[1], xyz[2]})
		default:
			moved[b.Q] = q[b.Q].Add(t.lead.Mul(v[b.V]))
		}
	}
	return moved
}

// prepare traces stage 1, and stage 3 for the joints.
func (t *tracer) prepare() {
	nv, v := t.tree.NV, t.copy.all(t.V)
	now := instant{q: t.drift(t.copy.all(t.Q), v), guess: make([]expr, nv), base: make([]expr, nv)}

	// The guess is the velocity at the middle of the step if the last
	// acceleration holds, which makes Coriolis forces right to second order.
	for k, a := range t.copy.all(t.A) {
		now.base[k] = a.Mul(t.work.load(workCarry))
		now.guess[k] = v[k].Add(t.h.Mul(now.base[k]))
	}
	ending := slices.Clone(now.guess) // the new velocity if nothing changes
	for i, a := range t.axisList {
		if a.drive == Prescribed {
			now.base[a.v] = t.filtered(i, now.q[a.body.Q], v[a.v])
			now.guess[a.v], ending[a.v] = v[a.v].Add(t.lead.Mul(now.base[a.v])), v[a.v].Add(t.h.Mul(now.base[a.v]))
		}
	}

	x, inertias := make([]symbolic.Placement, len(t.tree.Bodies)), make([]symbolic.Inertia, len(t.tree.Bodies))
	for i := range x {
		values := symbolic.JointValues(&t.tree.Bodies[i], now.q)
		t.work.store(t.joints[i].Start, values...)
		x[i], inertias[i] = symbolic.Place(&t.tree.Bodies[i], values), t.inertia(i)
	}
	gravity := t.loadGravity()
	for i, f := range symbolic.BodyForces(t.tree, x, inertias, now.guess, now.base, gravity) {
		if t.spec.weighs(i) {
			t.work.storeSix(t.needed[i].Start, f.Angular, f.Linear)
		}
	}
	if len(t.ground) > 0 {
		t.locateGround(x, ending)
	}

	weights := make([]expr, nv)
	if slices.Contains(t.spec.Drives, Position) || slices.Contains(t.spec.Drives, Velocity) {
		weights = symbolic.Weights(t.tree, x, inertias, gravity)
	}
	for i, a := range t.axisList {
		now.commands = append(now.commands, t.command(i, now.q, weights[a.v]))
		if a.drive > Prescribed {
			t.work.at(t.lines[i]).storeLine(lineCommand, now.commands[i])
		}
	}
	t.jointLaws(first, now)

	t.work.store(t.middle.Start, now.q...)
	t.work.store(t.guess.Start, now.guess...)
	t.work.store(t.base.Start, now.base...)
	t.work.store(workActive, one)
}

// solveWith solves with the inertias of the lines as they stand.
func (t *tracer) solveWith(needed []symbolic.Force, applied []expr) symbolic.Solution {
	x, touching := make([]symbolic.Placement, len(t.tree.Bodies)), map[int]memory{}
	for i := range x {
		x[i] = symbolic.Place(&t.tree.Bodies[i], t.work.all(t.joints[i]))
	}
	for _, g := range t.ground {
		touching[g.body] = t.work.at(g.slots)
	}
	inertia := func(body int) symbolic.Articulated {
		sum := t.inertia(body).Articulated()
		if slots, ok := touching[body]; ok {
			var added symbolic.Articulated
			eachUpper(func(slot, i, j int) { added[i][j] = slots.load(slot) })
			sum.Add(&added)
		}
		return sum
	}
	system := symbolic.System{Inertia: inertia, Needed: needed, Diagonal: t.work.all(t.diagonal), Applied: applied, Held: t.held}
	return symbolic.Solve(t.tree, x, system)
}

// eachUpper visits the slots of bodyInertia.
func eachUpper(visit func(slot, row, column int)) {
	slot := bodyInertia
	for i := range 6 {
		for j := i; j < 6; j++ {
			visit(slot, i, j)
			slot++
		}
	}
}

// solve traces stage 4.
func (t *tracer) solve() {
	needed := make([]symbolic.Force, len(t.tree.Bodies))
	for i := range needed {
		if t.spec.weighs(i) {
			needed[i] = t.work.six(t.needed[i].Start).Force()
		}
	}
	for _, g := range t.ground {
		f := t.work.at(g.slots).six(bodyForce).Force()
		needed[g.body] = needed[g.body].Add(symbolic.Force{Angular: f.Angular.Neg(), Linear: f.Linear.Neg()})
	}
	applied := t.work.all(t.applied)
	for k, force := range t.work.all(t.external) {
		applied[k] = applied[k].Add(force)
	}
	solution := t.solveWith(needed, applied)

	active := t.work.flag(workActive)
	keep := func(slot int, value expr) expr {
		if t.lanes > 1 {
			value = kernel.Select(active, value, t.work.load(slot))
		}
		t.work.store(slot, value)
		return value
	}
	for k, change := range solution.X {
		t.work.store(t.acceleration.Start+k, t.work.load(t.base.Start+k).Add(keep(t.change.Start+k, change)))
	}
	for i, a := range t.axisList {
		switch {
		case a.drive == Prescribed:
			keep(t.tau.Start+a.v, solution.Reaction[a.v])
		case a.drive > Prescribed:
			w := t.work.load(t.guess.Start + a.v).Add(t.h.Mul(solution.X[a.v]))
			keep(t.tau.Start+a.v, t.work.at(t.lines[i]).line(lineDrive).at(w))
		}
	}
	for _, g := range t.ground {
		change := solution.Motions[g.body]
		t.work.at(g.slots).storeSix(bodyChange, change.Angular, change.Linear)
	}
}

// respond traces the change of acceleration that a joint force would make.
func (t *tracer) respond() {
	solution := t.solveWith(make([]symbolic.Force, len(t.tree.Bodies)), t.work.all(t.response))
	t.work.store(t.response.Start, solution.X...)
}

// carryOver returns the accelerations as the next step will see them. That of a
// ball keeps its direction while the body turns under it, since for a fast
// spinner it changes slowly in the parent and fast in the body.
func (t *tracer) carryOver(a, v []expr) []expr {
	for _, b := range t.tree.Bodies {
		if b.Kind == tree.Ball { // by Cayley's formula
			half, alpha := symbolic.Vec3(v[b.V:]).Scale(t.lead.Neg()), symbolic.Vec3(a[b.V:])
			alpha = alpha.AddCross(half.Scale(kernel.Const(2).Div(one.Add(half.Dot(half)))), alpha.AddCross(half, alpha))
			copy(a[b.V:], alpha[:])
		}
	}
	return a
}

// finish traces stage 6.
func (t *tracer) finish() {
	// Adding and taking away tiny keeps a dying motion out of the denormal
	// numbers, which some processors are very slow at.
	tiny := kernel.Const(1e-100)
	v, a := t.copy.all(t.V), t.work.all(t.acceleration)
	var size expr
	for k := range v {
		v[k] = v[k].Add(t.h.Mul(a[k])).Add(tiny).Sub(tiny)
		size = size.Add(v[k].Abs())
	}
	t.copy.store(t.Q.Start, t.drift(t.work.all(t.middle), v)...)
	t.copy.store(t.V.Start, v...)
	t.copy.store(t.A.Start, t.carryOver(a, v)...)
	t.copy.store(t.size, size)

	raise := func(slot int, value expr) { t.copy.store(slot, t.copy.load(slot).Max(value.Abs())) }
	var turning expr
	for _, axis := range t.axisList {
		raise(t.PeakSpeed.Start+axis.v, v[axis.v])
		if axis.body.Kind != tree.Slide {
			turning = turning.Max(v[axis.v].Scale(axis.body.Multiplier).Abs())
		}
		if axis.drive != Passive {
			tau, squared := t.work.load(t.tau.Start+axis.v), t.TauSquared.Start+axis.v
			t.copy.store(t.Tau.Start+axis.v, tau)
			raise(t.PeakTau.Start+axis.v, tau)
			t.copy.store(squared, t.copy.load(squared).Add(t.h.Mul(tau).Mul(tau)))
		}
	}
	t.copy.store(t.turning, turning)
}
