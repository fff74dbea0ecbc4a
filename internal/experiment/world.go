package experiment

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// buildModel joins robots and bodies into one model, and reports whether there is one.
func (b *builder) buildModel() bool {
	d := b.doc
	b.world = &urdf.Robot{Source: b.file.source()}
	b.links.what, b.joints.what, b.moving.what, b.driven.what = "link", "joint", "joint", "joint of one axis"
	b.model.Locked = map[string]float64{}
	if !b.addRobots() {
		return false
	}
	b.addBodies()
	if len(b.world.Links) == 0 {
		b.fail(d.Node, "the scenario has nothing to simulate; give it a robot or bodies")
		return false
	}
	sound := b.joinToWorld()
	b.world.Name = cmp.Or(d.Name, b.world.Name, strings.TrimSuffix(filepath.Base(b.file.Path), filepath.Ext(b.file.Path)))
	for _, change := range d.Links {
		for _, name := range b.matching(&b.links, change.Key) {
			change.Value.apply(&b.world.Links[b.links.index[name]].Inertial)
		}
	}
	for _, change := range d.Joints {
		b.changeJoints(change.Key, &change.Value)
	}
	for i := range d.Loops {
		b.addLoop(i, &d.Loops[i])
	}
	if !sound {
		return false
	}

	var err error
	if b.Model, err = kinematics.NewModel(b.world, b.model); !b.check(d.Node, err) {
		return false
	}
	t := (*tree.Handle)(b.Model).Tree()
	preset.ShareMeshes(t, b.file.cache.firstTree(t))
	for _, joint := range b.Model.Joints() {
		if b.moving.add(joint.Name); joint.Type.OneAxis() {
			b.driven.add(joint.Name)
		}
	}
	return true
}

// mount returns the joint that holds a robot or a body, and sets its start. What
// floats gets its place as a pose if it can: variants then share one program.
func (b *builder) mount(m *mounting, joint urdf.Joint, shift spatial.Vec3) urdf.Joint {
	joint.Parent, joint.Origin = cmp.Or(m.Parent, worldName), b.origin(&m.place)
	joint.Origin.XYZ = joint.Origin.XYZ.Add(shift)
	joint.File, joint.Line = m.File, m.Of("parent").Line
	velocity, spin := or(m.Velocity, spatial.Vec3{}), or(m.Spin, spatial.Vec3{})
	floats, hasHeight := joint.Type == urdf.Floating, len(m.XYZ) == 3
	if height := b.Options.Height; floats && !hasHeight && height != nil && joint.Parent == worldName {
		joint.Origin.XYZ[2], hasHeight = *height+shift[2], true
	}
	if floats && hasHeight {
		b.Options.Pose[joint.Name], joint.Origin = floatingPose(joint.Origin), urdf.Origin{}
		b.blame(m.Node, "pose:", joint.Name)
	}
	switch {
	case m.Velocity == nil && m.Spin == nil:
	case floats:
		velocity = spatial.FromRPY(joint.Origin.RPY).Transpose().Apply(velocity)
		b.Options.Velocity[joint.Name] = append(velocity[:], spin[:]...)
	case joint.Type == urdf.Spherical && m.Velocity == nil:
		b.Options.Velocity[joint.Name] = spin[:]
	default:
		b.fail(cmp.Or(m.Get("velocity"), m.Of("spin")), "this is held by a %s joint, and cannot start so; a joint's speed goes under start.velocity", joint.Type)
	}
	b.blame(m.Node, "velocity:", joint.Name)
	return joint
}

// add puts parts into the world, unless one of their names is taken.
func (b *builder) add(at *yamlfile.Node, remedy string, links []urdf.Link, joints []urdf.Joint) bool {
	for _, link := range links {
		if b.links.has(link.Name) {
			b.fail(at, "there is already a link %q; %s", link.Name, remedy)
			return false
		}
	}
	for _, joint := range joints {
		if b.joints.has(joint.Name) {
			b.fail(at, "there is already a joint %q; %s", joint.Name, remedy)
			return false
		}
	}
	for _, link := range links {
		b.links.add(link.Name)
	}
	for _, joint := range joints {
		b.joints.add(joint.Name)
	}
	b.world.Links, b.world.Joints = append(b.world.Links, links...), append(b.world.Joints, joints...)
	return true
}

// joinToWorld makes the link that stands for the world, if a joint needs it, and
// reports whether every joint has its parent.
func (b *builder) joinToWorld() bool {
	sound := true
	for _, joint := range b.world.Joints {
		if joint.Parent == worldName && !b.links.has(worldName) {
			b.add(nil, "", []urdf.Link{{Name: worldName}}, nil)
		}
		sound = b.known(&b.links, joint.Parent, &yamlfile.Node{File: joint.File, Line: joint.Line}) && sound
	}
	return sound
}

func (c *massChange) apply(in *urdf.Inertial) {
	if c.Mass != nil && in.Mass > 0 {
		in.Tensor = in.Tensor.Scale(*c.Mass / in.Mass)
	}
	replace(&in.Mass, c.Mass)
	replace(&in.Origin.XYZ, c.Center)
	if c.Inertia != nil {
		var m [6]float64
		copy(m[:], c.Inertia)
		in.Origin.RPY, in.Tensor = spatial.Vec3{}, spatial.Mat3{m[0], m[3], m[4], m[3], m[1], m[5], m[4], m[5], m[2]}
	}
}

// changeJoints passes over those joints of a pattern that have not one axis.
func (b *builder) changeJoints(pattern *yamlfile.Node, c *jointChange) {
	names := b.matching(&b.joints, pattern)
	fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name != pattern.Text && !b.joint(name).Type.OneAxis() })
	if len(names) > 0 && len(fitting) == 0 {
		b.fail(pattern, "no joint of one axis fits the pattern %q", pattern.Text)
	}
	for _, name := range fitting {
		b.changeJoint(b.joint(name), c)
	}
}

func (b *builder) joint(name string) *urdf.Joint { return &b.world.Joints[b.joints.index[name]] }

func (b *builder) changeJoint(j *urdf.Joint, c *jointChange) {
	switch {
	case j.Type == urdf.Fixed && *c != jointChange{Where: c.Where}:
		b.fail(c.Node, "joint %q is fixed, so there is nothing to change", j.Name)
		return
	case !j.Type.OneAxis() && (cmp.Or(c.Lower, c.Upper, c.Effort, c.Speed, c.Acceleration) != nil || c.Mimic != nil || or(c.Locked, 0) != 0):
		b.fail(c.Node, "joint %q is %s: it has no limits, mimics no other, and locks only at 0", j.Name, j.Type)
		return
	}
	replace(&j.Damping, c.Damping)
	replace(&j.Friction, c.Friction)
	replace(&j.Stiffness, c.Stiffness)
	replace(&j.RestPosition, c.Rest)
	replace(&j.Armature, c.RotorInertia)
	replace(&j.Limit.Effort, c.Effort)
	replace(&j.Limit.Velocity, c.Speed)
	replace(&j.Limit.Acceleration, c.Acceleration)
	if c.Lower != nil || c.Upper != nil {
		lower, upper := j.Range()
		if j.Limit.Lower, j.Limit.Upper = or(c.Lower, lower), or(c.Upper, upper); j.Limit.Lower >= j.Limit.Upper {
			b.fail(c.Node, "joint %q would have no room between %g and %g; the key locked makes it rigid", j.Name, j.Limit.Lower, j.Limit.Upper)
			j.Limit.Lower, j.Limit.Upper = math.Inf(-1), math.Inf(1)
		}
		if j.Type == urdf.Continuous {
			j.Type = urdf.Revolute
		}
	}
	if m := c.Mimic; m != nil {
		// A fresh joint has no XML, so that errors point at the scenario.
		*j = urdf.Joint{
			Name: j.Name, Type: j.Type, Parent: j.Parent, Child: j.Child, Origin: j.Origin, Axis: j.Axis, Limit: j.Limit,
			Damping: j.Damping, Friction: j.Friction, Stiffness: j.Stiffness, RestPosition: j.RestPosition, Armature: j.Armature,
			Mimic: &urdf.Mimic{Joint: m.Joint, Multiplier: or(m.Multiplier, 1), Offset: m.Offset}, File: c.File, Line: c.Of("mimic").Line,
		}
	}
	if c.Locked != nil {
		b.model.Locked[j.Name] = *c.Locked
	}
}

func (b *builder) addLoop(index int, l *loop) {
	before := len(b.problems)
	a, other := b.frame(&l.A), b.frame(&l.B)
	switch {
	case (l.Kind == urdf.DistanceLoop) != (l.Distance > 0):
		b.fail(l.Of("distance"), "a distance loop needs a distance, and no other kind takes one")
	case l.Kind != urdf.RevoluteLoop && l.Axis != nil:
		b.fail(l.Of("axis"), "only a revolute loop takes an axis")
	}
	if name := fmt.Sprint("loops.", index); len(b.problems) == before {
		b.blame(l.Node, "loop ", name)
		b.world.Loops = append(b.world.Loops, urdf.Loop{
			Name: name, Kind: l.Kind, LinkA: a.Link, LinkB: other.Link, OriginA: a.Origin, OriginB: other.Origin,
			Axis: or(l.Axis, spatial.Vec3{1}).Unit(), Distance: l.Distance, File: l.File, Line: l.Line,
		})
	}
}
