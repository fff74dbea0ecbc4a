package tree

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options say how a description becomes a tree.
type Options struct {
	Mobile bool               // give the root a floating joint, unless it is the world
	Locked map[string]float64 // one-axis joints held rigidly at these positions
}

// Build makes the tree of a robot that has passed validation, and keeps robot.
func Build(robot *urdf.Robot, options Options) (*Tree, error) {
	t := &Tree{
		Robot: robot, Options: options,
		Bodies:     []Body{{Parent: -1, Joint: -1, ParentFromJoint: spatial.Identity()}},
		Frames:     make([]Frame, len(robot.Links)),
		frameIndex: make(map[string]int, len(robot.Links)),
		jointIndex: make(map[string]int, len(robot.Joints)),
	}
	b := builder{Tree: t, children: make([][]*urdf.Joint, len(robot.Links))}
	b.indexLinks()
	if err := b.resolveMimics(); err != nil {
		return nil, err
	}
	b.numberJoints()
	b.growBodies()
	b.placeLoops()
	return t, nil
}

type builder struct {
	*Tree
	children [][]*urdf.Joint       // by parent link
	follows  map[string]urdf.Mimic // every one-axis joint, in terms of an independent one
	freeRoot *urdf.Joint
}

func (b *builder) indexLinks() {
	for i, link := range b.Robot.Links {
		b.frameIndex[link.Name] = i
		b.Frames[i] = Frame{Name: link.Name, Parent: -1, Leaf: true}
	}
	for i := range b.Robot.Joints {
		joint := &b.Robot.Joints[i]
		parent := b.frameIndex[joint.Parent]
		b.children[parent] = append(b.children[parent], joint)
		b.Frames[parent].Leaf = false
		b.Frames[b.frameIndex[joint.Child]].Parent = parent
	}
	b.Root = slices.IndexFunc(b.Frames, func(f Frame) bool { return f.Parent < 0 })
	root := &b.Robot.Links[b.Root]
	b.RootIsWorld = root.Name == "world" && root.Inertial.Mass == 0
}

// resolveMimics follows each chain of mimic joints to its end. A joint that is
// locked, or follows one that is locked or fixed, gets no leader, only an offset.
func (b *builder) resolveMimics() error {
	byName := make(map[string]*urdf.Joint, len(b.Robot.Joints))
	for i := range b.Robot.Joints {
		byName[b.Robot.Joints[i].Name] = &b.Robot.Joints[i]
	}
	for _, name := range slices.Sorted(maps.Keys(b.Options.Locked)) {
		switch joint, at := byName[name], b.Options.Locked[name]; {
		case joint == nil:
			return fmt.Errorf("cannot lock joint %q: robot %q has no such joint", name, b.Robot.Name)
		case math.IsNaN(at) || math.IsInf(at, 0):
			return fmt.Errorf("cannot lock joint %q at %v", name, at)
		case !joint.Type.OneAxis() && at != 0:
			return fmt.Errorf("cannot lock joint %q at %v: a %s joint locks only at 0", name, at, joint.Type)
		}
	}
	b.follows = make(map[string]urdf.Mimic, len(byName))
	var resolve func(joint *urdf.Joint) urdf.Mimic
	resolve = func(joint *urdf.Joint) urdf.Mimic {
		m, known := b.follows[joint.Name]
		if known {
			return m
		}
		switch at, locked := b.Options.Locked[joint.Name]; {
		case locked || joint.Type == urdf.Fixed:
			m = urdf.Mimic{Offset: at}
		case joint.Mimic == nil || !joint.Type.OneAxis():
			m = urdf.Mimic{Joint: joint.Name, Multiplier: 1}
		default:
			m = resolve(byName[joint.Mimic.Joint])
			m.Multiplier *= joint.Mimic.Multiplier
			m.Offset = joint.Mimic.Multiplier*m.Offset + joint.Mimic.Offset
		}
		b.follows[joint.Name] = m
		return m
	}
	for i := range b.Robot.Joints {
		resolve(&b.Robot.Joints[i])
	}
	return nil
}

func (b *builder) numberJoints() {
	add := func(joint *urdf.Joint) {
		j := Joint{Joint: joint, Q: b.NQ, V: b.NV, Frame: b.frameIndex[joint.Child]}
		switch {
		case joint.Type == urdf.Floating:
			j.NQ, j.NV = 7, 6
		case joint.Type == urdf.Spherical:
			j.NQ, j.NV = 4, 3
		case joint.Type == urdf.Planar:
			j.NQ, j.NV = 3, 3
		case joint.Mimic == nil:
			j.NQ, j.NV = 1, 1
		}
		b.NQ, b.NV = b.NQ+j.NQ, b.NV+j.NV
		b.jointIndex[joint.Name] = len(b.Joints)
		b.Joints = append(b.Joints, j)
	}
	if b.Options.Mobile && !b.RootIsWorld {
		name := "root"
		for _, taken := b.follows[name]; taken; _, taken = b.follows[name] {
			name += "_"
		}
		b.freeRoot = &urdf.Joint{Name: name, Type: urdf.Floating, Child: b.Frames[b.Root].Name}
		b.follows[name] = urdf.Mimic{Joint: name, Multiplier: 1}
		add(b.freeRoot)
	}
	for i := range b.Robot.Joints {
		if joint := &b.Robot.Joints[i]; b.follows[joint.Name].Joint != "" {
			add(joint)
		}
	}
	for i := range b.Joints {
		j := &b.Joints[i]
		j.Leader = b.jointIndex[b.follows[j.Name].Joint]
		j.Q, j.V = b.Joints[j.Leader].Q, b.Joints[j.Leader].V
	}
}

func (b *builder) growBodies() {
	if b.freeRoot != nil {
		b.attach(b.freeRoot, 0, spatial.Identity())
	} else {
		b.placeLink(b.Root, 0, spatial.Identity())
	}
	for i := len(b.Bodies) - 1; i >= 0; i-- {
		body := &b.Bodies[i]
		body.End = max(body.End, i+1)
		if i > 0 {
			b.Bodies[body.Parent].End = max(b.Bodies[body.Parent].End, body.End)
		}
	}
}

// placeLink fixes a link in a body, and grows the subtree below it.
func (b *builder) placeLink(link, body int, bodyFromLink spatial.Transform) {
	bodyFromLink = tidy(bodyFromLink)
	b.Frames[link].Body, b.Frames[link].BodyFromFrame = body, bodyFromLink
	inertia := bodyFromLink.ApplyInertia(b.Robot.Links[link].Inertial.Inertia())
	b.Bodies[body].Inertia = b.Bodies[body].Inertia.Add(inertia)
	for _, joint := range b.children[link] {
		b.attach(joint, body, bodyFromLink.Mul(joint.Origin.Transform()))
	}
}

// attach adds the primitives of a joint whose frame is at bodyFromJoint.
func (b *builder) attach(joint *urdf.Joint, body int, bodyFromJoint spatial.Transform) {
	child, follows := b.frameIndex[joint.Child], b.follows[joint.Name]
	if follows.Joint == "" {
		b.placeLink(child, body, bodyFromJoint.Mul(displacement(joint, follows.Offset)))
		return
	}
	index := b.jointIndex[joint.Name]
	q, v := b.Joints[index].Q, b.Joints[index].V
	add := func(kind Kind, jointFromBody spatial.Mat3) {
		b.Bodies = append(b.Bodies, Body{
			Kind: kind, Parent: body, Joint: index, Q: q, V: v,
			ParentFromJoint: tidy(bodyFromJoint.Mul(spatial.Transform{Rotation: jointFromBody})),
			Multiplier:      follows.Multiplier, Offset: follows.Offset, Armature: joint.Armature,
		})
		body, q, v = len(b.Bodies)-1, q+1, v+1
		bodyFromJoint = spatial.Transform{Rotation: jointFromBody.Transpose()}
	}
	slideAlong := func(axes spatial.Mat3, axis int) {
		add(Slide, spatial.FromColumns(axes.Column((axis+1)%3), axes.Column((axis+2)%3), axes.Column(axis)))
	}
	identity := spatial.Diagonal(1, 1, 1)
	switch joint.Type {
	case urdf.Prismatic:
		add(Slide, PlaneAxes(joint.Axis))
	case urdf.Planar:
		plane := PlaneAxes(joint.Axis)
		slideAlong(plane, 0)
		slideAlong(plane, 1)
		add(Hinge, plane)
	case urdf.Floating:
		for axis := range 3 {
			slideAlong(identity, axis)
		}
		add(Ball, identity)
	case urdf.Spherical:
		add(Ball, identity)
	default:
		add(Hinge, PlaneAxes(joint.Axis))
	}
	b.Joints[index].Body = body
	b.placeLink(child, body, bodyFromJoint)
}

func (b *builder) placeLoops() {
	for i := range b.Robot.Loops {
		loop := &b.Robot.Loops[i]
		place := func(link string, origin urdf.Origin) (int, spatial.Transform) {
			pose := origin.Transform()
			if loop.Kind == urdf.RevoluteLoop {
				pose.Rotation = pose.Rotation.Mul(PlaneAxes(loop.Axis))
			}
			if link == "" {
				return 0, pose
			}
			frame := &b.Frames[b.frameIndex[link]]
			return frame.Body, frame.BodyFromFrame.Mul(pose)
		}
		placed := Loop{Loop: loop}
		placed.BodyA, placed.BodyFromA = place(loop.LinkA, loop.OriginA)
		placed.BodyB, placed.BodyFromB = place(loop.LinkB, loop.OriginB)
		b.Loops = append(b.Loops, placed)
	}
}

// displacement is the child's pose in the joint frame at position q.
func displacement(joint *urdf.Joint, q float64) spatial.Transform {
	along := joint.Axis.Unit().Scale(q)
	if joint.Type == urdf.Prismatic {
		return spatial.Translation(along)
	}
	return spatial.Transform{Rotation: spatial.FromRotationVector(along).Mat3()}
}

// PlaneAxes returns right-handed axes whose z is the given normal. Their x lies
// toward the coordinate axis that follows the normal's largest component, so a
// normal along z gives x, y; along x gives y, z; and along y gives z, x.
func PlaneAxes(normal spatial.Vec3) spatial.Mat3 {
	z, largest := normal.Unit(), 2
	for i := range 2 {
		if math.Abs(z[i]) > math.Abs(z[largest]) {
			largest = i
		}
	}
	var next spatial.Vec3
	next[(largest+1)%3] = 1
	x := next.Sub(z.Scale(z.Dot(next))).Unit()
	return spatial.FromColumns(x, z.Cross(x), z)
}

// tidy removes rounding noise, such as cos(π/2) = 6e-17, so that the kernel
// compiler sees exact zeros and ones. Anything larger is the file's own value.
func tidy(t spatial.Transform) spatial.Transform {
	const noise = 5e-16
	for i, x := range t.Rotation {
		if whole := math.Round(x); math.Abs(x-whole) < noise {
			t.Rotation[i] = whole + 0
		}
	}
	length := t.Translation.Norm()
	for i, x := range t.Translation {
		if math.Abs(x) < noise*length {
			t.Translation[i] = 0
		}
	}
	return t
}
