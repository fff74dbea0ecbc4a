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
	t := contactTracer{law: memory{g, 0, 0}, work: memory{g, 1, 0}, body: memory{g, 2, 0}, point: memory{g, 3, 0}, sticking: sticking}
	t.normal, t.place = t.body.vector(bodyNormal), t.point.vector(pointPlace)
	t.gap = elastoGap{t.law.load(lawStiffness), t.law.load(lawDamping), exponent, t.point.load(pointGap).Neg()}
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

func (t *contactTracer) slip(slot int) slip {
	u := t.body.six(slot).Motion().At(t.place)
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

// lines is a contact's force, linear in the velocity. Friction is a constant
// drag against the direction of sliding, and a damper in every other direction.
type lines struct {
	normal     line
	direction  symbolic.Vec3
	drag, grip expr
}

func (t *contactTracer) loadLines() lines {
	return lines{t.point.line(pointNormal), t.point.vector(pointDirection), t.point.load(pointDrag), t.point.load(pointGrip)}
}

func (l lines) friction(u slip) symbolic.Vec3 {
	sideways := u.across.Sub(l.direction.Scale(l.direction.Dot(u.across)))
	return l.direction.Scale(l.drag).Add(sideways.Scale(l.grip)).Neg()
}

func (t *contactTracer) check() {
	u, drawn := t.slip(bodyVelocity), t.loadLines()
	push, friction := drawn.normal.at(u.parting), drawn.friction(u)
	force := friction.Add(t.normal.Scale(push))
	t.point.store(pointForce, force[:]...)

	floor, speed := t.law.load(lawNegligible), u.across.Dot(u.across).Sqrt()
	right, _, _ := t.gap.at(u.parting, t.work.load(workStep), kernel.Cond{})
	limit := t.law.load(lawFriction).Mul(right)
	miss, slack := friction.Add(u.across.Scale(t.grip(limit, speed))), floor.Add(limit.Scale(frictionTolerance))
	slipOff := slack.Mul(slack).Less(miss.Dot(miss))
	if t.sticking { // how slowly a stuck point creeps does not matter
		most := limit.Add(slack)
		stuck := speed.LessEq(kernel.Const(2 * preset.StickSpeed)).And(friction.Dot(friction).LessEq(most.Mul(most)))
		slipOff = slipOff.And(stuck.Not())
	}
	off := slipOff.Or(differs(push, right, normalTolerance, floor))
	t.work.storeFlag(workUnsettled, t.work.flag(workUnsettled).Or(off.And(t.work.flag(workActive))))
}

func (t *contactTracer) draw(s stage) {
	h, guess := t.work.load(workStep), t.slip(bodyGuess)
	u := guess
	var wasClipped kernel.Cond
	if s == again {
		u, wasClipped = t.slip(bodyVelocity), t.point.flag(pointClipped)
	}
	push, normal, clipped := t.gap.at(u.parting, h, wasClipped)
	speed := u.across.Dot(u.across).Sqrt()
	drawn := lines{normal: normal, drag: t.law.load(lawFriction).Mul(push)}
	drawn.grip = t.grip(drawn.drag, speed)

	if t.sticking {
		sliding := kernel.Const(preset.StickSpeed).Less(speed)
		if s == again {
			// A drag that turned the point around has stopped it. And a drag is
			// only as good as its normal force; a damper alone is always safe.
			before, bold := t.loadLines(), t.work.flag(workCareful).Not()
			reversed := before.direction.Dot(u.across).Less(zero).And(bold)
			steady := differs(before.normal.at(u.parting), push, 0.3, zero).Not()
			sliding = sliding.And(bold).And(steady).And(reversed.Not())
			drawn.grip = kernel.Select(reversed, drawn.drag.Scale(1/preset.StickSpeed), drawn.grip)
		}
		drawn.direction = u.across.Scale(kernel.Select(sliding, one.Div(speed), zero))
	}
	t.point.storeLine(pointNormal, normal)
	t.point.storeFlag(pointClipped, clipped)
	t.point.store(pointDirection, drawn.direction[0], drawn.direction[1], drawn.direction[2], drawn.drag, drawn.grip)
	t.addToBody(drawn, guess, h)
}

// addToBody adds the force at the guess, and h times the slopes as an inertia.
func (t *contactTracer) addToBody(drawn lines, guess slip, h expr) {
	force := drawn.friction(guess).Add(t.normal.Scale(drawn.normal.at(guess.parting)))
	sum := t.body.six(bodyForce).Force().Add(symbolic.Force{Angular: t.place.Cross(force), Linear: force})
	t.body.storeSix(bodyForce, sum.Angular, sum.Linear)

	// mass = h·(grip·(1 − n·nᵀ − d·dᵀ) + slope·n·nᵀ)
	grip := h.Mul(drawn.grip)
	alongNormal, alongSliding := t.normal.Scale(h.Mul(drawn.normal.slope).Sub(grip)), drawn.direction.Scale(grip)
	mass := symbolic.Mat3{{0: grip}, {1: grip}, {2: grip}}
	for i := range mass {
		mass[i] = mass[i].Add(t.normal.Scale(alongNormal[i])).Sub(drawn.direction.Scale(alongSliding[i]))
	}
	added := symbolic.PointInertia(mass, t.place)
	eachUpper(func(slot, i, j int) { t.body.store(slot, t.body.load(slot).Add(added[i][j])) })
}
