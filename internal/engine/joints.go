package engine

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
)

// instant is the middle of a step, by coordinate.
type instant struct {
	q, guess, base []expr
	commands       []line // by axis
}

// target returns a drive's target and its rate, within the joint's stops.
func (t *tracer) target(i int) (target, rate expr) {
	a, parameters := &t.axisList[i], t.copy.at(t.axes[i])
	target, rate = t.copy.load(t.Target.Start+a.v), t.copy.load(t.Rate.Start+a.v)
	if !a.bounded {
		return target, rate
	}
	inside := clamp(target, parameters.load(axisLower), parameters.load(axisUpper))
	return inside, kernel.Select(zero.Less(inside.Sub(target).Abs()), zero, rate)
}

// filtered returns the acceleration of a prescribed joint by the trapezoidal
// rule, from its position at the middle of the step and its velocity at the start.
func (t *tracer) filtered(i int, q, v expr) expr {
	const (
		stiffness = preset.FilterRate * preset.FilterRate / preset.FilterB
		damping   = preset.FilterRate * preset.FilterA / preset.FilterB
	)
	target, _ := t.target(i)
	gain := one.Div(one.Add(t.lead.Mul(t.lead.Scale(stiffness).Add(kernel.Const(damping)))))
	return target.Sub(q).Scale(stiffness).Sub(v.Scale(damping)).Mul(gain)
}

// command returns what a drive asks for, before its limits. weight is the force
// that holds the joint against gravity.
func (t *tracer) command(i int, q []expr, weight expr) line {
	a, parameters := &t.axisList[i], t.copy.at(t.axes[i])
	given, damping := t.copy.load(t.Target.Start+a.v), parameters.load(axisServoDamping)
	switch a.drive {
	case Torque:
		return line{force: given}
	case Velocity:
		return line{weight.Add(damping.Mul(given)), damping}
	case Position:
		target, rate := t.target(i)
		// A probe does not drift, but its servo must see what the next step's will.
		middle := q[a.body.Q].Add(t.h.Scale(0.5).Sub(t.lead).Mul(t.copy.load(t.V.Start + a.v)))
		stiffness, miss := parameters.load(axisStiffness), target.Sub(middle)
		if brake := parameters.load(axisBrake); t.spec.Limited && t.gliding {
			t.block(brake.Mul(brake).Less(miss.Abs()))
		} else if t.spec.Limited {
			most := brake.Mul(miss.Abs().Sqrt())
			miss = clamp(miss, most.Neg(), most)
		}
		slope := damping.Add(t.h.Mul(stiffness))
		return line{weight.Add(stiffness.Mul(miss)).Add(slope.Mul(rate)), slope}
	default:
		return line{}
	}
}

// loadInstant reads back what prepare stored.
func (t *tracer) loadInstant() instant {
	now := instant{q: t.work.all(t.middle), guess: t.work.all(t.guess), base: t.work.all(t.base)}
	for _, lines := range t.lines {
		now.commands = append(now.commands, t.work.at(lines).line(lineCommand))
	}
	return now
}

// jointLaws runs one stage over the forces along the joints.
func (t *tracer) jointLaws(s stage, now instant) {
	applied, diagonal := make([]expr, t.tree.NV), make([]expr, t.tree.NV)
	var off kernel.Cond
	clearance := one // any that is not negative
	for i := range t.axisList {
		a := &t.axisList[i]
		multiplier := a.body.Multiplier
		guess, base := now.guess[a.v].Scale(multiplier), now.base[a.v].Scale(multiplier)
		pass := t.newAxisPass(i, s, now)
		pass.sum.slope = pass.parameters.load(axisDamping)
		if a.drive > Prescribed {
			pass.drive(now.commands[i])
		}
		if a.friction {
			pass.friction()
		}
		switch {
		case !t.spec.HasStops(a.joint):
		case s == again, t.gliding && a.drive == Passive: // a joint without a drive may well lie against its stop
			pass.stop(now.q[a.body.Q])
		default:
			clearance = clearance.Min(pass.stopClearance(now.q[a.body.Q]))
		}
		off = off.Or(pass.off)

		force, inertia := pass.sum.at(guess), pass.parameters.load(axisArmature)
		if a.springy {
			// The trapezoidal rule, which keeps a spring's energy, takes it at the
			// mean of the old and new positions: the middle plus lead²·a.
			spring := pass.parameters.load(axisSpring)
			force = force.Sub(spring.Mul(symbolic.Position(a.body, now.q).Sub(pass.parameters.load(axisRest))))
			inertia = inertia.Add(spring.Mul(t.lead.Mul(t.lead)))
		}
		applied[a.v] = applied[a.v].Add(force.Sub(inertia.Mul(base)).Scale(multiplier))
		diagonal[a.v] = diagonal[a.v].Add(inertia.Add(t.h.Mul(pass.sum.slope)).Scale(multiplier * multiplier))
	}
	t.work.store(workStopClearance, clearance.Sub(kernel.Const(generosity)))
	if s == check {
		t.work.storeFlag(workUnsettled, off)
		t.work.store(workStale, zero)
		return
	}
	t.work.store(t.applied.Start, applied...)
	t.work.store(t.diagonal.Start, diagonal...)
}

// axisPass sums the lines of one axis, drawn at its velocity w.
type axisPass struct {
	*tracer
	stage             stage
	parameters, lines memory
	w                 expr
	sum               line
	off               kernel.Cond
}

func (t *tracer) newAxisPass(i int, s stage, now instant) axisPass {
	a := &t.axisList[i]
	w := now.guess[a.v]
	if s != first && !t.held[a.v] {
		w = w.Add(t.h.Mul(t.work.load(t.change.Start + a.v)))
	}
	return axisPass{tracer: t, stage: s, parameters: t.copy.at(t.axes[i]), lines: t.work.at(t.lines[i]), w: w.Scale(a.body.Multiplier)}
}

// settle checks the stored line against the true force, or stores a new one.
func (p *axisPass) settle(slot int, force expr, drawn line) {
	if p.stage == check {
		p.off = p.off.Or(differs(p.lines.line(slot).at(p.w), force, 1e-4, p.parameters.load(axisNegligible)))
		return
	}
	p.lines.storeLine(slot, drawn)
	p.sum = p.sum.add(drawn)
}

func (p *axisPass) saturate(slot int, s saturation) {
	drawn := s.draw(p.w)
	if p.stage == again {
		drawn = s.redraw(p.w, p.lines.line(slot).at(p.w), p.work.eager())
	}
	p.settle(slot, s.force(p.w), drawn)
}

func (p *axisPass) drive(command line) {
	// Near its speed limit the motor's force falls off steeply.
	gain, effort := p.parameters.load(axisSpeedGain), p.parameters.load(axisEffort)
	stall, wanted := gain.Mul(p.parameters.load(axisSpeed)), command.at(p.w)
	most, least := line{stall, gain}, line{stall.Neg(), gain}
	switch {
	case p.spec.Limited && !p.gliding && p.stage == check:
		p.settle(lineDrive, clamp(clamp(wanted, least.at(p.w), most.at(p.w)), effort.Neg(), effort), line{})
	case p.spec.Limited && !p.gliding:
		command = choose(most.at(p.w).Less(wanted), most, choose(wanted.Less(least.at(p.w)), least, command))
		p.saturate(lineDrive, saturation{command, effort})
	case p.stage != check:
		p.settle(lineDrive, zero, command)
	case p.spec.Limited:
		p.block(effort.Less(wanted.Abs()).Or(stall.Less(wanted.Add(gain.Mul(p.w)).Abs())))
	}
}

func (p *axisPass) friction() {
	size := p.parameters.load(axisFriction)
	if p.spec.Sticking {
		p.saturate(lineFriction, saturation{line{slope: size.Scale(1 / preset.StickSpeed)}, size})
		return
	}
	const sharpness = 1 / preset.JointSlipSpeed
	secant := line{slope: size.Scale(sharpness).Mul(tanhOverX(p.w.Abs().Scale(sharpness)))}
	p.settle(lineFriction, secant.at(p.w), secant)
}
