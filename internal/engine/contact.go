package engine

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
)

// How far the lines of a contact may be off its law, as fractions of the force.
const (
	normalTolerance   = 1e-3
	frictionTolerance = 5e-3
	staleTolerance    = 0.05 // of the normal force that friction rests on
)

// contactTracer traces the kernels of one point near the ground. They are the
// same for every point; their arguments are the slots of its shape's law, the
// work area, the slots of its body and its own.
type contactTracer struct {
	law, work, body, point memory
	sticking               bool
	normal, place          symbolic.Vec3
	gap                    elastoGap
}

func traceContact(s stage, exponent float64, sticking bool) *kernel.Graph {
	g := kernel.NewGraph()
	t := contactTracer{
		law: memory{graph: g}, work: memory{graph: g, arg: 1}, body: memory{graph: g, arg: 2}, point: memory{graph: g, arg: 3},
		sticking: sticking,
	}
	t.normal, t.place = t.body.vector(bodyNormal), t.point.vector(pointPlace)
	gap := t.point.load(pointGap)
	if s == first {
		seen := t.body.terrain()
		gap = symbolic.AddDot(seen.height, t.normal[:], t.place[:])
		gap = kernel.Select(gap.Less(seen.reach), gap, kernel.Const(farAway))
		t.point.store(pointGap, gap)
	}
	t.gap = elastoGap{t.law.load(lawStiffness), t.law.load(lawDamping), exponent, gap.Neg()}
	if s == check {
		t.check()
	} else {
		t.draw(s)
	}
	return g
}

// slip is a point's velocity, split along the ground's normal and across it.
type slip struct {
	parting expr
	across  symbolic.Vec3
}

func (t *contactTracer) solvedSlip() slip {
	velocity := t.body.six(bodyGuess)
	for i, change := range t.body.six(bodyChange) {
		velocity[i] = velocity[i].Add(t.work.load(workStep).Mul(change))
	}
	return t.slip(velocity)
}

func (t *contactTracer) slip(bodyVelocity symbolic.Six) slip {
	u := bodyVelocity.Motion().At(t.place)
	parting := t.normal.Dot(u)
	return slip{parting, u.Sub(t.normal.Scale(parting))}
}

// grip returns the friction law as a force per speed: friction is −grip·across.
func (t *contactTracer) grip(limit, speed expr) expr {
	if t.sticking {
		return limit.Div(speed.Max(kernel.Const(preset.StickSpeed)))
	}
	const sharpness = 1 / preset.GroundSlipSpeed
	return limit.Scale(sharpness).Mul(tanhOverX(speed.Scale(sharpness)))
}

// frictionLine is friction, linear in the velocity. With share at 0 it is a
// damper. With share at 1 it is a constant drag against the direction of sliding,
// and a damper across it.
type frictionLine struct {
	direction          symbolic.Vec3
	share, limit, grip expr
}

func (t *contactTracer) loadFriction() frictionLine {
	x := t.point.all(Span{pointFriction, 6})
	return frictionLine{symbolic.Vec3(x), x[3], x[4], x[5]}
}

func (l frictionLine) at(u slip) symbolic.Vec3 {
	relief := l.share.Mul(l.grip.Mul(l.direction.Dot(u.across)).Sub(l.limit))
	return l.direction.Scale(relief).Sub(u.across.Scale(l.grip))
}

func (t *contactTracer) check() {
	u, drawn := t.solvedSlip(), t.loadFriction()
	push, friction := t.point.line(pointNormal).at(u.parting), drawn.at(u)
	force := friction.Add(t.normal.Scale(push))
	t.point.store(pointForce, force[:]...)

	floor, speed := t.law.load(lawNegligible), u.across.Dot(u.across).Sqrt()
	right, _, _ := t.gap.at(u.parting, t.work.load(workStep), history{})
	miss, slack := friction.Add(u.across.Scale(t.grip(drawn.limit, speed))), floor.Add(drawn.limit.Scale(frictionTolerance))
	off := slack.Mul(slack).Less(miss.Dot(miss)).Or(differs(push, right, normalTolerance, floor))

	limit := t.law.load(lawFriction).Mul(right)
	stale := differs(drawn.limit, limit, staleTolerance, floor.Scale(100))
	if t.sticking { // a point that sticks either way does not care
		stuck := speed.Less(kernel.Const(preset.StickSpeed)).And(friction.Dot(friction).LessEq(limit.Mul(limit)))
		stale = stale.And(stuck.Not())
	}
	t.work.storeFlag(workUnsettled, t.work.flag(workUnsettled).Or(off))
	t.work.storeFlag(workStale, t.work.flag(workStale).Or(stale))
}

func (t *contactTracer) draw(s stage) {
	h, guess := t.work.load(workStep), t.slip(t.body.six(bodyGuess))
	u, before := guess, history{}
	if s == again {
		u, before = t.solvedSlip(), t.point.history(t.work, pointNormal, pointClipped)
	}
	push, normal, clipped := t.gap.at(u.parting, h, before)
	speed := u.across.Dot(u.across).Sqrt()

	// Friction is solved for a given normal force, which makes the step a convex
	// problem: at first the force of the step before, then that of a solution.
	var drawn frictionLine
	if s == first {
		push, _, _ = t.gap.at(u.parting, zero, history{})
	}
	if drawn.limit = t.law.load(lawFriction).Mul(push); s == again {
		// Where friction in turn moves the normal force, going halfway keeps the
		// two from swinging. A contact that opens or closes goes all the way.
		last := t.loadFriction().limit
		leap := last.Min(drawn.limit).Scale(10).Less(last.Max(drawn.limit))
		drawn.limit = kernel.Select(t.work.flag(workRefresh), kernel.Select(leap, drawn.limit, last.Add(drawn.limit).Scale(0.5)), last)
	}
	drawn.grip = t.grip(drawn.limit, speed)
	if t.sticking {
		stick := kernel.Const(preset.StickSpeed)
		drawn.direction, drawn.share = u.across.Scale(one.Div(speed.Max(stick))), one
		sliding := stick.Less(speed)
		if s == again { // as in saturation.redraw
			last := t.loadFriction()
			drawn.share = clamp(last.at(u).Dot(drawn.direction).Div(last.limit.Max(kernel.Const(1e-300))).Neg(), one.Neg(), one)
			stopped := t.work.eager().And(drawn.share.Less(zero))
			sliding, drawn.grip = sliding.And(stopped.Not()), kernel.Select(stopped, drawn.limit.Div(stick), drawn.grip)
		}
		drawn.share = kernel.Select(sliding, drawn.share, zero)
	}
	t.point.storeLine(pointNormal, normal)
	t.point.storeFlag(pointClipped, clipped)
	t.point.store(pointFriction, drawn.direction[0], drawn.direction[1], drawn.direction[2], drawn.share, drawn.limit, drawn.grip)
	t.addToBody(normal, drawn, guess, h)
}

// addToBody adds the force at the guess, and h times the slopes as an inertia.
func (t *contactTracer) addToBody(normal line, friction frictionLine, guess slip, h expr) {
	force := friction.at(guess).Add(t.normal.Scale(normal.at(guess.parting)))
	sum := t.body.six(bodyForce).Force().Add(symbolic.Force{Angular: t.place.Cross(force), Linear: force})
	t.body.storeSix(bodyForce, sum.Angular, sum.Linear)

	// mass = h·(grip·(1 − n·nᵀ − share·d·dᵀ) + slope·n·nᵀ)
	grip := h.Mul(friction.grip)
	alongNormal, alongSliding := t.normal.Scale(h.Mul(normal.slope).Sub(grip)), friction.direction.Scale(grip.Mul(friction.share))
	mass := symbolic.Mat3{{0: grip}, {1: grip}, {2: grip}}
	for i := range mass {
		mass[i] = mass[i].Add(t.normal.Scale(alongNormal[i])).Sub(friction.direction.Scale(alongSliding[i]))
	}
	added := symbolic.PointInertia(mass, t.place)
	eachUpper(func(slot, i, j int) { t.body.store(slot, t.body.load(slot).Add(added[i][j])) })
}
