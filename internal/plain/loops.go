package plain

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Loops holds the constraint equations of a tree's loop closures, for one
// goroutine. Call Update, then Factor, then Correct as often as needed.
//
// The rows of a loop compare frame A with frame B:
//
//	point     3: the origins' offset, along the world's axes
//	revolute  5: those, then the tilt of A's axis about B's x and y
//	weld      6: those, then A's turn about the world's axes
//	distance  1: the excess length; for a length of zero, as for a point
type Loops struct {
	First    []int     // loop i has rows First[i] to First[i+1]
	Residual []float64 // by row: how far the loop is from closed, m or rad
	Jacobian []float64 // J, row by row with NV columns: J·v is the residual's rate
	Drift    []float64 // J̇·v: closed loops have J·a + Drift = 0

	tree                   *tree.Tree
	pose                   []spatial.Transform
	velocity, acceleration []spatial.Motion
	columnsA, columnsB     []spatial.Motion
	directions             []spatial.Force // by row
	projector
}

// NewLoops returns the equations of t's loops, which may be none.
func NewLoops(t *tree.Tree) *Loops {
	first := make([]int, len(t.Loops)+1)
	for i, loop := range t.Loops {
		first[i+1] = first[i] + loopRows(loop.Loop)
	}
	rows, n := first[len(t.Loops)], len(t.Bodies)
	return &Loops{
		First: first, Residual: make([]float64, rows), Jacobian: make([]float64, rows*t.NV), Drift: make([]float64, rows),
		tree: t, pose: make([]spatial.Transform, n), velocity: make([]spatial.Motion, n), acceleration: make([]spatial.Motion, n),
		columnsA: make([]spatial.Motion, t.NV), columnsB: make([]spatial.Motion, t.NV),
		directions: make([]spatial.Force, rows), projector: newProjector(rows, t.NV),
	}
}

func loopRows(loop *urdf.Loop) int {
	switch {
	case loop.Kind == urdf.WeldLoop:
		return 6
	case loop.Kind == urdf.RevoluteLoop:
		return 5
	case loop.Kind == urdf.DistanceLoop && loop.Distance > 0:
		return 1
	default:
		return 3
	}
}

// loopEnd is one frame of a loop, with the ordinary velocity and acceleration
// that it has while no joint accelerates.
type loopEnd struct {
	spatial.Transform
	velocity, acceleration spatial.Motion
}

func (l *Loops) end(columns []spatial.Motion, body int, bodyFromEnd spatial.Transform) loopEnd {
	pose := l.pose[body].Mul(bodyFromEnd)
	offset := l.pose[body].Rotation.Apply(bodyFromEnd.Translation)
	Jacobian(columns, l.tree, l.pose, body, pose.Translation)
	return loopEnd{pose, ShiftMotion(l.velocity[body], offset), PointAcceleration(l.velocity[body], l.acceleration[body], offset)}
}

// Update writes Residual, Jacobian and Drift for a state. v may be nil for zero.
func (l *Loops) Update(q, v []float64) {
	t := l.tree
	Poses(l.pose, t, q)
	Velocities(l.velocity, t, l.pose, v)
	Accelerations(l.acceleration, t, l.pose, l.velocity, v, nil)
	for i := range t.Loops {
		loop, row := &t.Loops[i], l.First[i]
		a, b := l.end(l.columnsA, loop.BodyA, loop.BodyFromA), l.end(l.columnsB, loop.BodyB, loop.BodyFromB)
		gap := a.Translation.Sub(b.Translation)
		velocity, acceleration := a.velocity.Add(b.velocity.Scale(-1)), a.acceleration.Add(b.acceleration.Scale(-1))

		// A row measures the relative motion along a direction that itself changes.
		add := func(residual float64, direction, rate spatial.Force) {
			l.Residual[row], l.Drift[row] = residual, acceleration.Dot(direction)+velocity.Dot(rate)
			l.directions[row] = direction
			for j := range t.NV {
				l.Jacobian[row*t.NV+j] = l.columnsA[j].Dot(direction) - l.columnsB[j].Dot(direction)
			}
			row++
		}
		world, rows := spatial.Diagonal(1, 1, 1), l.First[i+1]-row
		if rows == 1 {
			along, rate := world.Column(2), spatial.Vec3{}
			if length := gap.Norm(); length > 0 {
				along = gap.Unit()
				rate = velocity.Linear.Sub(along.Scale(along.Dot(velocity.Linear))).Scale(1 / length)
			}
			add(gap.Norm()-loop.Distance, spatial.Force{Linear: along}, spatial.Force{Linear: rate})
			continue
		}
		for k := range 3 {
			add(gap[k], spatial.Force{Linear: world.Column(k)}, spatial.Force{})
		}
		switch loop.Kind {
		case urdf.RevoluteLoop:
			tilt := tilt(b.Rotation, a.Rotation.Column(2))
			for k := range 2 {
				about := b.Rotation.Column(k)
				add(tilt.Dot(about), spatial.Force{Angular: about}, spatial.Force{Angular: b.velocity.Angular.Cross(about)})
			}
		case urdf.WeldLoop:
			turn := a.Rotation.Mul(b.Rotation.Transpose()).Quat().RotationVector()
			for k := range 3 {
				add(turn[k], spatial.Force{Angular: world.Column(k)}, spatial.Force{})
			}
		}
	}
}

// Force returns what a loop exerts on its body A, at frame A, given the λ of all
// rows that [Loops.Correct] wrote.
func (l *Loops) Force(loop int, forces []float64) (sum spatial.Force) {
	for row := l.First[loop]; row < l.First[loop+1]; row++ {
		sum = sum.Add(l.directions[row].Scale(forces[row]))
	}
	return sum
}

// tilt is the shortest rotation that takes the z of axes to the unit vector to.
func tilt(axes spatial.Mat3, to spatial.Vec3) spatial.Vec3 {
	about := axes.Column(2).Cross(to)
	angle := math.Atan2(about.Norm(), axes.Column(2).Dot(to))
	if about.Norm() == 0 {
		about = axes.Column(0)
	}
	return about.Unit().Scale(angle)
}
