// Package testrobots makes robots and states for tests, the same for each seed.
package testrobots

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options shape a random robot. The zero value has everything in it.
type Options struct {
	Links      int              // default 12
	Types      []urdf.JointType // to draw from; default all seven
	NoMimic    bool
	NoArmature bool
}

// Random returns a branching robot with links "link0" (the root), "link1" and so
// on; joint "jointN" carries "linkN". Its first joints take each type in turn.
// It has skew and coordinate axes, rotated inertial frames, and massless links
// behind some fixed and mimic joints, yet a mass matrix that is never singular.
// The joints are listed in no particular order.
func Random(seed uint64, o Options) *urdf.Robot {
	r := random{rand.New(rand.NewPCG(seed, 1))}
	types := o.Types
	if len(types) == 0 {
		types = []urdf.JointType{
			urdf.Revolute, urdf.Prismatic, urdf.Continuous, urdf.Fixed, urdf.Planar, urdf.Spherical, urdf.Floating,
		}
	}
	robot := &urdf.Robot{Name: fmt.Sprint("random", seed), Links: []urdf.Link{{Name: "link0", Inertial: r.inertial()}}}
	order := r.Perm(len(types))
	var oneAxis []string
	for i := 1; i < cmp.Or(o.Links, 12); i++ {
		link := urdf.Link{Name: fmt.Sprint("link", i), Inertial: r.inertial()}
		joint := urdf.Joint{
			Name: fmt.Sprint("joint", i), Type: types[r.IntN(len(types))], Origin: r.origin(), Axis: r.axis(),
			Parent: robot.Links[max(r.IntN(i), r.IntN(i))].Name, Child: link.Name,
		}
		if i <= len(types) {
			joint.Type = types[order[i-1]]
		}
		if joint.Type.OneAxis() {
			if joint.Type != urdf.Continuous {
				joint.Limit = urdf.Limit{Lower: r.between(-3, -1), Upper: r.between(1, 3)}
			}
			if armature := r.between(-0.1, 0.1); armature > 0 && !o.NoArmature {
				joint.Armature = armature
			}
			if r.IntN(3) == 0 && len(oneAxis) > 0 && !o.NoMimic {
				joint.Mimic = &urdf.Mimic{
					Joint: oneAxis[r.IntN(len(oneAxis))], Multiplier: r.between(-1.5, 1.5), Offset: r.between(-0.3, 0.3),
				}
			}
			oneAxis = append(oneAxis, joint.Name)
		}
		if (joint.Type == urdf.Fixed || joint.Mimic != nil) && r.IntN(3) == 0 {
			link.Inertial = urdf.Inertial{}
		}
		robot.Links, robot.Joints = append(robot.Links, link), append(robot.Joints, joint)
	}
	r.Shuffle(len(robot.Joints), func(i, j int) { robot.Joints[i], robot.Joints[j] = robot.Joints[j], robot.Joints[i] })
	return robot
}

// Chain returns a serial robot of so many links, named as in [Random]. Each is
// a 1 kg rod that hangs 0.1 m along −z, hinged about y and x in turn.
func Chain(links int) *urdf.Robot {
	robot := &urdf.Robot{Name: fmt.Sprint("chain", links)}
	rod := urdf.Inertial{Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, -0.05}}, Mass: 1, Tensor: spatial.Diagonal(1e-3, 1e-3, 2e-4)}
	for i := range links {
		robot.Links = append(robot.Links, urdf.Link{Name: fmt.Sprint("link", i), Inertial: rod})
		if i == 0 {
			continue
		}
		joint := urdf.Joint{
			Name: fmt.Sprint("joint", i), Type: urdf.Continuous, Parent: robot.Links[i-1].Name, Child: robot.Links[i].Name,
			Origin: urdf.Origin{XYZ: spatial.Vec3{0, 0, -0.1}},
		}
		joint.Axis[i%2] = 1
		robot.Joints = append(robot.Joints, joint)
	}
	return robot
}

// Tree builds the tree of a robot that is known to be valid.
func Tree(robot *urdf.Robot, mobile bool) *tree.Tree {
	t, err := tree.Build(robot, tree.Options{Mobile: mobile})
	if err != nil {
		panic(err)
	}
	return t
}

// State returns a position with unit quaternions, a velocity, and a third
// vector to serve as acceleration or torque. All entries lie in [−1, 1].
func State(seed uint64, t *tree.Tree) (q, v, a []float64) {
	r := random{rand.New(rand.NewPCG(seed, 2))}
	q, v, a = r.numbers(t.NQ), r.numbers(t.NV), r.numbers(t.NV)
	for _, b := range t.Bodies {
		if b.Kind == tree.Ball {
			u := spatial.Quat{W: q[b.Q], X: q[b.Q+1], Y: q[b.Q+2], Z: q[b.Q+3]}.Unit()
			copy(q[b.Q:], []float64{u.W, u.X, u.Y, u.Z})
		}
	}
	return q, v, a
}

// Mismatch returns the largest difference between two vectors, relative to the
// largest entry of want where that is above 1. A NaN or unequal lengths give +Inf.
func Mismatch(got, want []float64) float64 {
	if len(got) != len(want) {
		return math.Inf(1)
	}
	worst, scale := 0.0, 1.0
	for i := range want {
		worst, scale = max(worst, math.Abs(got[i]-want[i])), max(scale, math.Abs(want[i]))
	}
	if math.IsNaN(worst / scale) {
		return math.Inf(1)
	}
	return worst / scale
}

type random struct{ *rand.Rand }

func (r random) between(low, high float64) float64 { return low + (high-low)*r.Float64() }

func (r random) numbers(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = r.between(-1, 1)
	}
	return x
}

func (r random) vector(size float64) spatial.Vec3 { return spatial.Vec3(r.numbers(3)).Scale(size) }

// origin is often as plain as those in real files, which kernels exploit.
func (r random) origin() urdf.Origin {
	o := urdf.Origin{XYZ: r.vector(0.4)}
	switch r.IntN(3) {
	case 0:
		o.RPY = r.vector(math.Pi)
	case 1:
		o.RPY[r.IntN(3)], o.XYZ[r.IntN(3)] = math.Pi/2, 0
	}
	return o
}

func (r random) axis() spatial.Vec3 {
	if r.IntN(2) == 0 {
		return r.vector(1).Unit()
	}
	var axis spatial.Vec3
	axis[r.IntN(3)] = float64(1 - 2*r.IntN(2))
	return axis
}

// inertial is that of a box.
func (r random) inertial() urdf.Inertial {
	mass := r.between(0.3, 3)
	x, y, z := r.between(0.01, 0.2), r.between(0.01, 0.2), r.between(0.01, 0.2) // squared edges
	return urdf.Inertial{Origin: r.origin(), Mass: mass, Tensor: spatial.Diagonal(y+z, x+z, x+y).Scale(mass / 12)}
}
