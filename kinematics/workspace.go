package kinematics

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/internal/compiled"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Axes says along which axes a frame's motion is given. Either way, the linear
// part is the velocity of the frame's origin.
type Axes bool

// The choices of axes.
const (
	World Axes = false
	Local Axes = true // the frame's own
)

// Workspace computes the kinematics of one model, for one goroutine at a time.
// No result depends on an earlier call.
//
// The first call of a method for a frame compiles it, once for all workspaces
// of a model. Later calls allocate nothing.
type Workspace struct {
	model *Model
	tree  *tree.Tree

	poses  compiled.Kernel
	frames []*frameKernels

	values []float64 // poses as kernels store them
	matrix sizes.Matrix

	// For the plain algorithms.
	worldFromBody []spatial.Transform
	velocity      []spatial.Motion
	columns       []spatial.Motion

	// Made when first needed.
	loops  *plain.Loops
	search *search
}

// frameKernels are those of one frame; the pairs are for world and local axes.
type frameKernels struct {
	pose                             compiled.Kernel
	velocity, jacobian, jacobianRate [2]compiled.Kernel
}

// kernelKey names a kernel among all those of a tree.
type kernelKey struct {
	name  string
	frame Frame
	axes  Axes
}

// NewWorkspace returns a workspace for m.
func NewWorkspace(m *Model) *Workspace {
	t := m.tree()
	return &Workspace{
		model: m, tree: t, frames: make([]*frameKernels, len(t.Frames)),
		poses: compiled.Kernel{
			Tree: t, Key: kernelKey{name: "poses"}, Ops: 60 * len(t.Frames),
			Trace: func() *kernel.Graph { return symbolic.Graphs{Tree: t}.Poses(0, len(t.Frames)) },
		},
		values:        make([]float64, symbolic.PoseLen*len(t.Frames)),
		worldFromBody: make([]spatial.Transform, len(t.Bodies)), velocity: make([]spatial.Motion, len(t.Bodies)),
		columns: make([]spatial.Motion, t.NV),
	}
}

func (w *Workspace) kernels(f Frame) *frameKernels {
	if f < 0 || int(f) >= len(w.frames) {
		panic(fmt.Sprintf("urdf2sim: frame %d is not one of the model's %d", f, len(w.frames)))
	}
	if w.frames[f] != nil {
		return w.frames[f]
	}
	// A kernel for every frame makes code that grows with the square of the robot.
	graphs, ops := symbolic.Graphs{Tree: w.tree}, 10*len(w.tree.Bodies)*len(w.tree.Bodies)
	of := func(name string, axes Axes, trace func(frame int, local bool) *kernel.Graph) compiled.Kernel {
		return compiled.Kernel{
			Tree: w.tree, Key: kernelKey{name, f, axes}, Ops: ops, Trace: func() *kernel.Graph { return trace(int(f), bool(axes)) },
		}
	}
	both := func(name string, trace func(frame int, local bool) *kernel.Graph) [2]compiled.Kernel {
		return [2]compiled.Kernel{of(name, World, trace), of(name, Local, trace)}
	}
	w.frames[f] = &frameKernels{
		pose:     of("pose", World, func(frame int, _ bool) *kernel.Graph { return graphs.Poses(frame, frame+1) }),
		velocity: both("velocity", graphs.Velocity), jacobian: both("jacobian", graphs.Jacobian),
		jacobianRate: both("jacobian rate", graphs.JacobianRate),
	}
	return w.frames[f]
}

func (a Axes) choose(pair *[2]compiled.Kernel) *compiled.Kernel {
	if a == Local {
		return &pair[1]
	}
	return &pair[0]
}

// express turns a motion from the world's axes into a.
func (a Axes) express(m spatial.Motion, worldFromFrame spatial.Mat3) spatial.Motion {
	if a == World {
		return m
	}
	return spatial.Transform{Rotation: worldFromFrame.Transpose()}.ApplyMotion(m)
}

func poseOf(values []float64) spatial.Transform {
	return spatial.Transform{Rotation: spatial.Mat3(values), Translation: spatial.Vec3(values[9:])}
}

// Pose returns the pose of a frame in the world.
func (w *Workspace) Pose(f Frame, q []float64) spatial.Transform {
	sizes.Check("q", q, w.tree.NQ)
	if w.kernels(f).pose.Run(w.values, q) {
		return poseOf(w.values)
	}
	return w.plainPose(f, q)
}

// Poses writes the poses in the world of all [Model.Frames].
func (w *Workspace) Poses(dst []spatial.Transform, q []float64) {
	sizes.Check("dst", dst, len(w.frames))
	sizes.Check("q", q, w.tree.NQ)
	if w.poses.Run(w.values, q) {
		for i := range dst {
			dst[i] = poseOf(w.values[i*symbolic.PoseLen:])
		}
		return
	}
	plain.Poses(w.worldFromBody, w.tree, q)
	for i := range dst {
		dst[i] = plain.FramePose(w.tree, w.worldFromBody, i)
	}
}

// Velocity returns the velocity of a frame relative to the world.
func (w *Workspace) Velocity(f Frame, axes Axes, q, v []float64) spatial.Motion {
	sizes.Check("q", q, w.tree.NQ)
	sizes.Check("v", v, w.tree.NV)
	if axes.choose(&w.kernels(f).velocity).Run(w.values, q, v) {
		return spatial.Motion{Angular: spatial.Vec3(w.values), Linear: spatial.Vec3(w.values[3:])}
	}
	pose, body := w.plainPose(f, q), w.tree.Frames[f].Body
	plain.Velocities(w.velocity, w.tree, w.worldFromBody, v)
	return axes.express(plain.ShiftMotion(w.velocity[body], pose.Translation.Sub(w.worldFromBody[body].Translation)), pose.Rotation)
}

// Jacobian writes the 6×NV matrix J that takes v to [Workspace.Velocity]: three
// angular rows, then three linear. An empty dst is resized to fit. Jᵀ takes a
// torque and a force at the frame to joint torques.
func (w *Workspace) Jacobian(dst *mat.Dense, f Frame, axes Axes, q []float64) {
	sizes.Check("q", q, w.tree.NQ)
	w.jacobian(w.matrix.Dense("dst", dst, 6, w.tree.NV), f, axes, q)
	w.matrix.Done()
}

// jacobian also returns the frame's pose.
func (w *Workspace) jacobian(dst []float64, f Frame, axes Axes, q []float64) spatial.Transform {
	if axes.choose(&w.kernels(f).jacobian).Run(dst, w.values, q) {
		return poseOf(w.values)
	}
	pose := w.plainPose(f, q)
	plain.Jacobian(w.columns, w.tree, w.worldFromBody, w.tree.Frames[f].Body, pose.Translation)
	for j, column := range w.columns {
		setColumn(dst, j, axes.express(column, pose.Rotation))
	}
	return pose
}

// JacobianRate writes the time derivative of [Workspace.Jacobian], so that the
// frame's velocity changes at J·a + J̇·v.
func (w *Workspace) JacobianRate(dst *mat.Dense, f Frame, axes Axes, q, v []float64) {
	sizes.Check("q", q, w.tree.NQ)
	sizes.Check("v", v, w.tree.NV)
	if rate := w.matrix.Dense("dst", dst, 6, w.tree.NV); !axes.choose(&w.kernels(f).jacobianRate).Run(rate, q, v) {
		w.plainJacobianRate(rate, f, axes, q, v)
	}
	w.matrix.Done()
}

func (w *Workspace) plainJacobianRate(dst []float64, f Frame, axes Axes, q, v []float64) {
	pose, body := w.jacobian(dst, f, World, q), w.tree.Frames[f].Body
	plain.Poses(w.worldFromBody, w.tree, q)
	plain.Velocities(w.velocity, w.tree, w.worldFromBody, v)
	plain.JacobianRate(w.columns, w.tree, w.worldFromBody, w.velocity, body, pose.Translation)
	for j, rate := range w.columns {
		if axes == Local { // the axes turn as well: d(Rᵀ·J)/dt = Rᵀ·(J̇ − ω × J)
			rate = rate.Add(spatial.Motion{Angular: w.velocity[body].Angular.Scale(-1)}.Cross(column(dst, j)))
		}
		setColumn(dst, j, axes.express(rate, pose.Rotation))
	}
}

// plainPose leaves the poses of all bodies in the workspace.
func (w *Workspace) plainPose(f Frame, q []float64) spatial.Transform {
	plain.Poses(w.worldFromBody, w.tree, q)
	return plain.FramePose(w.tree, w.worldFromBody, int(f))
}

func column(sixRows []float64, j int) (m spatial.Motion) {
	for i, n := 0, len(sixRows)/6; i < 3; i++ {
		m.Angular[i], m.Linear[i] = sixRows[i*n+j], sixRows[(3+i)*n+j]
	}
	return m
}

func setColumn(sixRows []float64, j int, m spatial.Motion) {
	for i, n := 0, len(sixRows)/6; i < 3; i++ {
		sixRows[i*n+j], sixRows[(3+i)*n+j] = m.Angular[i], m.Linear[i]
	}
}
