// Package dynamics computes the forces and accelerations of a robot at one
// instant. With q, v and a in the coordinates of package kinematics,
//
//	M(q)·a + C(q, v)·v + g(q) = tau
//
// A torque is whatever does work on its velocity: N·m for a hinge and N for a
// slide. Rotor inertia and mimic joints are part of these equations. Damping,
// friction, springs, limits and contacts are not: package sim adds them. Only
// [Workspace.ConstrainedForward] closes the model's loops.
//
// Results go into the first arguments, which must not overlap the inputs. An
// empty gonum matrix is resized to fit. Any other wrong size panics.
//
// The first call of each method compiles it for the robot, once for all
// workspaces of a model. Later calls allocate nothing.
package dynamics

import (
	"github.com/urdf2sim/urdf2sim/internal/compiled"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Workspace computes the dynamics of one model, for one goroutine at a time.
// No result depends on an earlier call, except through [Workspace.SetGravity].
type Workspace struct {
	tree     *tree.Tree
	gravity  spatial.Vec3
	vertical bool // the kernels expect gravity along z

	inverse                                [3]compiled.Kernel // by how many of v and a it reads
	forward, wideForward                   compiled.Kernel
	hybrids                                map[string]*compiled.Kernel
	mass, coriolis                         compiled.Kernel
	center, momentum, momentumMatrix       compiled.Kernel
	energy                                 compiled.Kernel
	inverseDerivatives, forwardDerivatives compiled.Kernel

	small    [8]float64 // for results that are returned by value
	matrices [3]sizes.Matrix
	mask     []byte

	// Made when first needed.
	gravityAndA []float64
	lanes       *lanes
	fallback    *plain.Dynamics
	loops       *plain.Loops
	loopForces  []float64
}

// NewWorkspace returns a workspace with gravity of 9.80665 m/s² along −z.
func NewWorkspace(m *kinematics.Model) *Workspace {
	w := &Workspace{tree: (*tree.Handle)(m).Tree(), gravity: spatial.Vec3{0, 0, -9.80665}, vertical: true}
	w.listKernels()
	return w
}

// Gravity returns the acceleration of free fall in the world's axes, in m/s².
func (w *Workspace) Gravity() spatial.Vec3 { return w.gravity }

// SetGravity changes it.
func (w *Workspace) SetGravity(g spatial.Vec3) {
	w.gravity = g
	if w.vertical && (g[0] != 0 || g[1] != 0) {
		w.vertical = false
		w.listKernels()
	}
}

// kernelKey names a kernel among all those of a tree.
type kernelKey struct {
	name     string
	vertical bool
}

// kernel describes one that costs about so many operations for each body.
func (w *Workspace) kernel(name string, opsPerBody int, trace func(symbolic.Graphs) *kernel.Graph) compiled.Kernel {
	graphs := symbolic.Graphs{Tree: w.tree, Vertical: w.vertical}
	return compiled.Kernel{
		Tree: w.tree, Key: kernelKey{name, w.vertical}, Ops: opsPerBody * len(w.tree.Bodies),
		Trace: func() *kernel.Graph { return trace(graphs) },
	}
}

func (w *Workspace) listKernels() {
	type graphs = symbolic.Graphs
	for rates, name := range []string{"gravity", "bias", "inverse"} {
		w.inverse[rates] = w.kernel(name, 150, func(g graphs) *kernel.Graph { return g.Inverse(rates) })
	}
	w.forward = w.kernel("forward", 400, func(g graphs) *kernel.Graph { return g.Forward(nil) })
	w.wideForward = w.forward
	w.wideForward.Wide = true
	w.hybrids = map[string]*compiled.Kernel{}
	n := w.tree.NV
	w.mass = w.kernel("mass", 100+8*n, graphs.Mass)
	w.coriolis = w.kernel("coriolis", 400+8*n, graphs.Coriolis)
	w.center = w.kernel("center", 50, graphs.CenterOfMass)
	w.momentum = w.kernel("momentum", 150, graphs.Momentum)
	w.momentumMatrix = w.kernel("momentum matrix", 200, graphs.MomentumMatrix)
	w.energy = w.kernel("energy", 100, graphs.Energy)
	w.inverseDerivatives = w.kernel("inverse derivatives", 500+16*n, graphs.InverseDerivatives)
	w.forwardDerivatives = w.kernel("forward derivatives", 600+24*n+2*n*n, graphs.ForwardDerivatives)
}

// plain returns the algorithms to use where no kernel runs.
func (w *Workspace) plain() *plain.Dynamics {
	if w.fallback == nil {
		w.fallback = plain.NewDynamics(w.tree)
	}
	w.fallback.Gravity = w.gravity
	return w.fallback
}

func (w *Workspace) checkState(q, v []float64) {
	sizes.Check("q", q, w.tree.NQ)
	sizes.Check("v", v, w.tree.NV)
}

// checkAll checks the arguments of the equation of motion.
func (w *Workspace) checkAll(q, v, a, tau []float64) {
	w.checkState(q, v)
	sizes.Check("a", a, w.tree.NV)
	sizes.Check("tau", tau, w.tree.NV)
}
