package golang

import (
	"math"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/kernel/gosource"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// mostFreedoms bounds the robots that get equations. The source of the mass
// matrix grows with the square of this.
const mostFreedoms = 100

// equationsView is what the templates of package equations know.
type equationsView struct {
	robotView
	*reference
	NQ, NV      int
	Gravity     float64
	Coordinates []coordinate
	Axes        []axis
	LastAxes    []int // by link; −1 if it cannot move
	Singular    bool  // at the reference state
	Free        bool  // the root has a joint that the file does not
}

type coordinate struct {
	partView
	Q, V int
}

// axis is one freedom of one body.
type axis struct{ Before, V int }

// addEquations adds the package of the robot's own kinematics and dynamics.
func (w *writer) addEquations(m *mechanism, robot robotView, reference *reference) {
	t, graphs := m.tree, symbolic.Graphs{Tree: m.tree, Vertical: true}
	view := equationsView{robotView: robot, reference: reference, NQ: t.NQ, NV: t.NV, Gravity: -preset.Gravity, Free: t.Options.Mobile && !t.RootIsWorld}
	if view.Axes, view.LastAxes = listAxes(t); len(view.Axes) > mostFreedoms {
		m.job.Warnf("the folder equations is left out: the robot has %d joint axes, and above %d that source is slow to build; package dynamics has the same functions",
			len(view.Axes), mostFreedoms)
		return
	}
	for _, part := range robot.Joints {
		if i, moves := t.JointIndex(part.Name); moves && t.Joints[i].NV > 0 {
			view.Coordinates = append(view.Coordinates, coordinate{part, t.Joints[i].Q, t.Joints[i].V})
		}
	}
	forward := graphs.Forward(nil)
	view.Singular = reference.isSingular(forward)
	for _, name := range []string{"equations/equations.go", "equations/equations_test.go"} {
		w.add(name, name, plan.Record, view)
	}
	for _, f := range []gosource.Function{
		{Name: "inverse", Params: []string{"tau", "q", "v", "a", "g"}, Graph: graphs.Inverse(2)},
		{Name: "forward", Params: []string{"a", "sound", "q", "v", "tau", "g"}, Graph: forward},
		{Name: "weight", Params: []string{"tau", "q", "v", "a", "g"}, Graph: graphs.Inverse(0)},
		{Name: "mass", Params: []string{"m", "q"}, Graph: graphs.Mass()},
		{Name: "poses", Params: []string{"dst", "q"}, Graph: graphs.Poses(0, len(t.Frames))},
		{Name: "twists", Params: []string{"dst", "origins", "q"}, Graph: twists(t)},
	} {
		text, err := gosource.File(generatedMark+"package equations", f)
		w.keep("equations/"+f.Name+".go", plan.Record, text, err)
	}
}

// listAxes returns the axes in the order of the bodies, and the last that moves each link.
func listAxes(t *tree.Tree) (axes []axis, byLink []int) {
	byBody := []int{-1}
	for _, b := range t.Bodies[1:] {
		last := byBody[b.Parent]
		for k := range b.Dofs() {
			axes, last = append(axes, axis{last, b.V + k}), len(axes)
		}
		byBody = append(byBody, last)
	}
	for _, frame := range t.Frames {
		byLink = append(byLink, byBody[frame.Body])
	}
	return axes, byLink
}

// twists has the arguments twists, origins, q. It stores, in the world, the
// motion that a unit rate of each axis gives to the point at the world's origin,
// angular part first, and the origin of each link. Every Jacobian follows from them.
func twists(t *tree.Tree) *kernel.Graph {
	g, q := kernel.NewGraph(), make([]kernel.Expr, t.NQ)
	for i := range q {
		q[i] = g.Load(2, i)
	}
	var stored [2]int
	store := func(arg int, v symbolic.Vec3) {
		for _, x := range v {
			g.Store(arg, stored[arg], x)
			stored[arg]++
		}
	}
	poses := symbolic.Poses(t, symbolic.Placements(t, q))
	for i := range t.Bodies {
		b := &t.Bodies[i]
		for k := range b.Dofs() {
			var unit symbolic.Six
			unit[symbolic.Axis(b, k)] = kernel.Const(b.Multiplier)
			own := unit.Motion()
			angular := poses[i].Rotation.Apply(own.Angular)
			store(0, angular)
			store(0, poses[i].Rotation.Apply(own.Linear).AddCross(poses[i].Translation, angular))
		}
	}
	for _, frame := range t.Frames {
		body := &poses[frame.Body]
		store(1, body.Translation.Add(body.Rotation.Apply(symbolic.ConstVec3(frame.BodyFromFrame.Translation))))
	}
	return g
}

// reference is a state with results for the generated tests. They come from the
// toolkit's plain algorithms, which share nothing with the traced ones.
type reference struct {
	Mobile       bool
	Q, V, A, Tau []float64
	Points       []float64 // by link: where its point (1, 2, 3) is in the world
	Velocities   []float64 // by link: angular, then that of its origin
}

func newReference(t *tree.Tree) *reference {
	arbitrary := func(phase float64) []float64 {
		x := make([]float64, t.NV)
		for i := range x {
			x[i] = math.Round(100*math.Sin(phase*float64(i+1))) / 100
		}
		return x
	}
	r := &reference{Mobile: t.Options.Mobile, Q: t.Neutral(), V: arbitrary(2), A: arbitrary(5), Tau: make([]float64, t.NV)}
	plain.Integrate(r.Q, t, r.Q, arbitrary(1), 1)
	dynamics := plain.NewDynamics(t)
	dynamics.Gravity[2] = -preset.Gravity
	dynamics.Inverse(r.Tau, r.Q, r.V, r.A)

	poses, motions := make([]spatial.Transform, len(t.Bodies)), make([]spatial.Motion, len(t.Bodies))
	plain.Poses(poses, t, r.Q)
	plain.Velocities(motions, t, poses, r.V)
	for i, frame := range t.Frames {
		pose := plain.FramePose(t, poses, i)
		point := pose.Apply(spatial.Vec3{1, 2, 3})
		motion := plain.ShiftMotion(motions[frame.Body], pose.Translation.Sub(poses[frame.Body].Translation))
		r.Points = append(r.Points, point[:]...)
		r.Velocities = append(append(r.Velocities, motion.Angular[:]...), motion.Linear[:]...)
	}
	return r
}

// isSingular runs a graph of [symbolic.Graphs.Forward] at the reference state.
func (r *reference) isSingular(forward *kernel.Graph) bool {
	program, sound := kernel.Compile(forward, kernel.Go), []float64{0}
	program.Run(make([]float64, program.ScratchLen()), make([]float64, len(r.A)), sound, r.Q, r.V, r.Tau, make([]float64, 3))
	return sound[0] == 0
}
