package symbolic

import (
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Graphs traces whole functions of a tree, to be compiled or written as source.
// Each method's comment lists the graph's arguments, results first. Matrices go
// row by row, and gravity is x, y, z.
type Graphs struct {
	Tree *tree.Tree

	// Vertical says that only the z of gravity is read, the rest being zero.
	Vertical bool
}

// trace is a graph under way, with the positions loaded.
type trace struct {
	*kernel.Graph
	x        []Placement
	inertias []Inertia
}

func (s Graphs) begin(qArg int) trace {
	g := trace{Graph: kernel.NewGraph(), inertias: Inertias(s.Tree)}
	g.x = Placements(s.Tree, g.loads(qArg, s.Tree.NQ))
	return g
}

func (g trace) loads(arg, n int) []Expr {
	x := make([]Expr, n)
	for i := range x {
		x[i] = g.Load(arg, i)
	}
	return x
}

// result stores the parts one after another.
func (g trace) result(arg int, parts ...[]Expr) *kernel.Graph {
	at := 0
	for _, part := range parts {
		for _, x := range part {
			g.Store(arg, at, x)
			at++
		}
	}
	return g.Graph
}

func (s Graphs) gravity(g trace, arg int) Vec3 {
	if s.Vertical {
		return Vec3{2: g.Load(arg, 2)}
	}
	return Vec3(g.loads(arg, 3))
}

// Inverse has the arguments tau, q, v, a, gravity. It reads only the first so
// many rates of v and a, and takes the others for zero: 0 gives the gravity
// torques, 1 the bias torques and 2 inverse dynamics.
func (s Graphs) Inverse(rates int) *kernel.Graph {
	t, g := s.Tree, s.begin(1)
	given := [2][]Expr{make([]Expr, t.NV), make([]Expr, t.NV)}
	for i := range rates {
		given[i] = g.loads(2+i, t.NV)
	}
	return g.result(0, Inverse(t, g.x, g.inertias, given[0], given[1], s.gravity(g, 4)))
}

// Forward has the arguments a, sound, q, v, tau, gravity. sound[0] is 1, or 0
// if the inertia is so near to singular that a is not to be trusted.
// Prescribed coordinates, if any, read a and write tau instead.
func (s Graphs) Forward(prescribed []bool) *kernel.Graph {
	t, g := s.Tree, s.begin(2)
	tau := g.loads(4, t.NV)
	for i, is := range prescribed {
		if is {
			tau[i] = Expr{}
		}
	}
	solution := Hybrid(t, g.x, g.inertias, g.loads(3, t.NV), g.loads(0, t.NV), tau, prescribed, s.gravity(g, 5))
	for i, is := range prescribed {
		if is {
			g.Store(4, i, solution.Reaction[i])
		}
	}
	g.Store(1, 0, sound(t, solution.Pivots, prescribed))
	return g.result(0, solution.X)
}

// sound is 1 if every free coordinate meets an inertia well above rounding.
func sound(t *tree.Tree, pivots []Expr, prescribed []bool) Expr {
	const margin = 1e-12
	masses, moments, floors := make([]float64, len(t.Bodies)), make([]float64, len(t.Bodies)), make([]float64, t.NV)
	for i := len(t.Bodies) - 1; i > 0; i-- {
		b := &t.Bodies[i]
		tensor, offset := b.Inertia.About(spatial.Vec3{}), b.ParentFromJoint.Translation
		masses[i], moments[i] = masses[i]+b.Inertia.Mass, moments[i]+tensor[0]+tensor[4]+tensor[8]
		masses[b.Parent] += masses[i]
		moments[b.Parent] += moments[i] + masses[i]*offset.Dot(offset)
		size := moments[i]
		if b.Kind == tree.Slide {
			size = masses[i]
		}
		for k := range b.Dofs() {
			floors[b.V+k] += margin * size * b.Multiplier * b.Multiplier
		}
	}
	all := kernel.Cond{}.Not()
	for i, floor := range Consts(floors) {
		if prescribed == nil || !prescribed[i] {
			all = all.And(floor.Less(pivots[i]))
		}
	}
	return kernel.Select(all, one, Expr{})
}

// Mass has the arguments M, q.
func (s Graphs) Mass() *kernel.Graph {
	g := s.begin(1)
	return g.result(0, Mass(s.Tree, g.x, g.inertias))
}

// Coriolis has the arguments C, q, v.
func (s Graphs) Coriolis() *kernel.Graph {
	g := s.begin(1)
	return g.result(0, Coriolis(s.Tree, g.x, g.inertias, g.loads(2, s.Tree.NV)))
}

// InverseDerivatives has the arguments byQ, byV, q, v, a, gravity.
func (s Graphs) InverseDerivatives() *kernel.Graph {
	t, g := s.Tree, s.begin(2)
	byQ, byV := InverseDerivatives(t, g.x, g.inertias, g.loads(3, t.NV), g.loads(4, t.NV), s.gravity(g, 5))
	g.result(0, byQ)
	return g.result(1, byV)
}

// ForwardDerivatives has the arguments byQ, byV, byTau, q, v and then, in one,
// gravity followed by the accelerations that Forward found.
func (s Graphs) ForwardDerivatives() *kernel.Graph {
	t, g := s.Tree, s.begin(3)
	byQ, byV, byTau := ForwardDerivatives(t, g.x, g.inertias, g.loads(4, t.NV), g.loads(5, 3+t.NV)[3:], s.gravity(g, 5))
	g.result(0, byQ)
	g.result(1, byV)
	return g.result(2, byTau)
}

// CenterOfMass has the arguments center, q.
func (s Graphs) CenterOfMass() *kernel.Graph {
	g := s.begin(1)
	center, _ := Centroidal(s.Tree, g.x, g.inertias)
	return g.result(0, center[:])
}

// MomentumMatrix has the arguments A, q. A is 6×NV, angular rows first.
func (s Graphs) MomentumMatrix() *kernel.Graph {
	g := s.begin(1)
	_, columns := Centroidal(s.Tree, g.x, g.inertias)
	return g.result(0, byRows(columns))
}

// Momentum has the arguments momentum (angular, then linear), q, v.
func (s Graphs) Momentum() *kernel.Graph {
	t, g := s.Tree, s.begin(1)
	center, _ := Centroidal(t, g.x, g.inertias)
	momenta, velocities := make([]Force, len(t.Bodies)), Velocities(t, g.x, g.loads(2, t.NV))
	for i := len(momenta) - 1; i > 0; i-- {
		parent := t.Bodies[i].Parent
		momenta[parent] = momenta[parent].Add(g.x[i].ForceToParent(momenta[i].Add(g.inertias[i].Apply(velocities[i]))))
	}
	angular := momenta[0].Angular.AddCross(momenta[0].Linear, center)
	return g.result(0, angular[:], momenta[0].Linear[:])
}

// Energy has the arguments energy (kinetic, then potential), q, v, gravity.
func (s Graphs) Energy() *kernel.Graph {
	t, g := s.Tree, s.begin(1)
	var twice Expr
	v := g.loads(2, t.NV)
	for i, velocity := range Velocities(t, g.x, v) {
		twice = twice.Add(velocity.dot(g.inertias[i].Apply(velocity)))
	}
	for i, armature := range Armatures(t) {
		twice = twice.Add(v[i].Mul(v[i]).Scale(armature))
	}
	return g.result(0, []Expr{twice.Scale(0.5), composites(t, g.x, g.inertias)[0].Moment.Dot(s.gravity(g, 3)).Neg()})
}

// byRows lays out a matrix of six rows.
func byRows[Column Motion | Force](columns []Column) []Expr {
	matrix := make([]Expr, 6*len(columns))
	for j, column := range columns {
		for i, x := range Join(Motion(column).Angular, Motion(column).Linear) {
			matrix[i*len(columns)+j] = x
		}
	}
	return matrix
}
