package preset

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/internal/kernel"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/symbolic"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const estimatedDensity = 1000 // kg/m³

// FillInertia returns the tree with the inertia that the preset simulates, which
// is t itself if that needs no change. The classic preset changes nothing. The
// realistic one repairs negative inertia and estimates what is missing.
func (p Preset) FillInertia(t *tree.Tree, library *meshes.Library) (*tree.Tree, []urdf.Problem, error) {
	if p == Classic {
		return t, nil, nil
	}
	f := filler{Tree: t, library: library, links: make([][]int, len(t.Bodies)), children: make([][]spatial.Vec3, len(t.Frames))}
	for i, frame := range t.Frames {
		f.links[frame.Body] = append(f.links[frame.Body], i)
	}
	for _, joint := range t.Robot.Joints {
		parent, _ := t.FrameIndex(joint.Parent)
		f.children[parent] = append(f.children[parent], joint.Origin.XYZ)
		f.longest = max(f.longest, joint.Origin.XYZ.Norm())
	}
	for _, pass := range []struct {
		find func() map[int]spatial.Inertia
		what string
	}{
		{f.repairNegative, "the inertia is negative, so the nearest valid one is used"},
		{f.estimateMasses, "a moving part has no mass, so it is estimated at 1000 kg/m³, from its shapes or else as a small ball"},
		{f.estimateTensors, "a joint would move no inertia, so some is estimated, from the link's shapes or else as a small ball"},
	} {
		if err := f.apply(pass.find(), pass.what); err != nil {
			return nil, nil, err
		}
	}
	return f.Tree, f.warnings, nil
}

type filler struct {
	*tree.Tree
	library  *meshes.Library
	links    [][]int          // by body
	children [][]spatial.Vec3 // by link: the origins of its child joints
	longest  float64          // of those, m
	warnings []urdf.Problem
}

// apply rebuilds the tree with new inertias for some links, and warns once.
func (f *filler) apply(changes map[int]spatial.Inertia, what string) (err error) {
	if len(changes) == 0 {
		return nil
	}
	robot := *f.Robot
	robot.Links = slices.Clone(robot.Links)
	var names []string
	for i := range robot.Links {
		inertia, changed := changes[i]
		if !changed {
			continue
		}
		link := &robot.Links[i]
		link.Inertial = urdf.Inertial{Origin: urdf.Origin{XYZ: inertia.Center}, Mass: inertia.Mass, Tensor: inertia.Tensor}
		if names = append(names, fmt.Sprintf("%q", link.Name)); len(names) == 1 {
			f.warnings = append(f.warnings, problem(link, "%s", what))
		}
	}
	const mostNamed = 6
	if len(names) > mostNamed+1 {
		names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
	}
	if len(names) > 1 {
		f.warnings[len(f.warnings)-1].Remedy = "likewise " + strings.Join(names[1:], ", ")
	}
	f.Tree, err = tree.Build(&robot, f.Options)
	return err
}

func (f *filler) repairNegative() map[int]spatial.Inertia {
	changes := map[int]spatial.Inertia{}
	for i, frame := range f.Frames {
		inertia := f.Robot.Links[i].Inertial.Inertia()
		if frame.Body != 0 && (inertia.Mass < 0 || flatness(inertia.Tensor) < -1e-9) {
			changes[i] = spatial.Inertia{Mass: max(inertia.Mass, 0), Center: inertia.Center, Tensor: inertias.Nearest(inertia.Tensor)}
		}
	}
	return changes
}

// flatness is the least principal moment over the largest in size, or 0.
func flatness(tensor spatial.Mat3) float64 {
	if tensor == (spatial.Mat3{}) {
		return 0
	}
	m := inertias.Principal(tensor)
	return min(m[0], m[1], m[2]) / max(math.Abs(m[0]), math.Abs(m[1]), math.Abs(m[2]))
}

// estimateMasses fills massless bodies. One with no shape, on the way to a body
// that has mass, is a mere frame unless it floats.
func (f *filler) estimateMasses() map[int]spatial.Inertia {
	changes, carriesMass := map[int]spatial.Inertia{}, make([]bool, len(f.Bodies))
	for i := len(f.Bodies) - 1; i > 0; i-- {
		b := &f.Bodies[i]
		joint := &f.Joints[b.Joint]
		filled := b.Inertia.Mass > 0
		if !filled && joint.Body == i {
			for _, link := range f.links[i] {
				if l := &f.Robot.Links[link]; len(l.Collisions)+len(l.Visuals) > 0 {
					changes[link], filled = f.estimate(link), true
				}
			}
			if !filled && (joint.Type == urdf.Floating || !carriesMass[i] && joint.NV > 0) {
				changes[joint.Frame], filled = f.estimate(joint.Frame), true
			}
		}
		carriesMass[b.Parent] = carriesMass[b.Parent] || carriesMass[i] || filled
	}
	return changes
}

// estimateTensors fills what is still singular, such as a point mass that spins
// about itself or a mere frame between two joints of one axis.
func (f *filler) estimateTensors() map[int]spatial.Inertia {
	changes := map[int]spatial.Inertia{}
	for _, j := range Singular(f.Tree, StartPose(f.Tree, true), nil) {
		link := f.Joints[j].Frame
		for _, other := range f.links[f.Joints[j].Body] {
			if f.Robot.Links[other].Inertial.Mass > f.Robot.Links[link].Inertial.Mass {
				link = other
			}
		}
		given, estimate := f.Robot.Links[link].Inertial.Inertia(), f.estimate(link)
		if given.Mass > 0 {
			given.Tensor = given.Tensor.Add(estimate.Tensor.Scale(given.Mass / estimate.Mass))
			estimate = given
		}
		changes[link] = estimate
	}
	return changes
}

// estimate returns a link's inertia from its shapes. Without any that can be
// read, the link is a small ball with a rod to each child.
func (f *filler) estimate(link int) spatial.Inertia {
	inertia, ok := inertias.FromGeometry(&f.Robot.Links[link], f.library, estimatedDensity)
	if ok && inertia.Mass > 0 && flatness(inertia.Tensor) > 0 {
		return inertia
	}
	ball := func(center spatial.Vec3, radius float64) spatial.Inertia {
		mass := estimatedDensity * 4 * math.Pi / 3 * radius * radius * radius
		return spatial.Inertia{Mass: mass, Center: center, Tensor: spatial.Diagonal(1, 1, 1).Scale(0.4 * mass * radius * radius)}
	}
	inertia = ball(spatial.Vec3{}, max(0.07*f.longest, 0.005))
	const beads = 5 // that make up a rod
	for _, end := range f.children[link] {
		for i := range beads {
			inertia = inertia.Add(ball(end.Scale((float64(i)+0.5)/beads), end.Norm()/(2*beads)))
		}
	}
	return inertia
}

// Singular returns the joints that meet no inertia at the pose q, so that no
// acceleration follows from their forces. Held velocity coordinates are exempt.
func Singular(t *tree.Tree, q []float64, held []bool) (joints []int) {
	doubtful := make([]bool, len(t.Joints))
	for i := range t.Joints {
		j := &t.Joints[i]
		inertia := t.Bodies[j.Body].Inertia
		doubtful[i] = j.NV > 0 && (held == nil || !held[j.V]) && (inertia.Mass <= 0 || flatness(inertia.Tensor) < 1e-12)
	}
	if !slices.Contains(doubtful, true) {
		return nil
	}

	// A trace of inertia on every axis keeps one zero pivot from spoiling the rest.
	poses := make([]spatial.Transform, len(t.Bodies))
	plain.Poses(poses, t, q)
	subtrees, trace, diagonal := subtreeInertias(t, poses), make([]float64, t.NV), symbolic.Armatures(t)
	for i, b := range t.Bodies {
		for k := range b.Dofs() {
			amount := 1e-14*math.Abs(subtrees[i].Mass+polarMoment(subtrees[i], poses[i].Translation)) + 1e-30
			trace[b.V+k] += amount
			diagonal[b.V+k] += amount
		}
	}
	bodies := symbolic.Inertias(t)
	pivots := symbolic.Solve(t, symbolic.Placements(t, symbolic.Consts(q)), symbolic.System{
		Inertia: func(body int) symbolic.Articulated { return bodies[body].Articulated() },
		Needed:  make([]symbolic.Force, len(t.Bodies)), Applied: make([]kernel.Expr, t.NV),
		Diagonal: symbolic.Consts(diagonal), Held: held,
	}).Pivots
	for i, j := range t.Joints {
		for v := j.V; doubtful[i] && v < j.V+j.NV; v++ {
			if pivot, _ := pivots[v].Constant(); !(pivot > 10*trace[v]) {
				joints = append(joints, i)
				break
			}
		}
	}
	return joints
}
