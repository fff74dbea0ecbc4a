package urdf

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Validate checks what every use of a robot relies on: unique names, one tree
// that holds every link, mimic joints that lead somewhere, usable axes and
// finite numbers. The error is [Problems]. Physical sense, such as whether an
// inertia tensor is possible, is not checked. [Load] has already validated.
func (r *Robot) Validate() error {
	var problems report
	r.validate(&problems)
	return problems.err()
}

type validator struct {
	*Robot
	*report
	links, joints map[string]int
}

func (r *Robot) validate(into *report) {
	v := validator{r, into, r.linkIndex(), r.jointIndex()}
	switch {
	case len(r.Links) == 0:
		root := cmp.Or(r.document.Child("robot"), &xmltree.Node{File: r.Source.Path})
		v.addError(Problem{
			File: root.File, Line: root.Line, Cause: "the robot has no links",
			Remedy: "if this file is part of a robot, open the file that includes it",
		})
		return
	case len(r.Links) > maxLinks:
		v.addError(Problem{File: r.Source.Path, Cause: tooManyLinks})
		return
	}
	for i := range r.Links {
		v.checkLink(i)
	}
	for i := range r.Joints {
		v.checkJoint(i)
	}
	for i := range r.Loops {
		loop := &r.Loops[i]
		if cause, remedy := r.loopFault(loop, v.links, into); cause != "" {
			v.addError(Problem{File: loop.File, Line: loop.Line, Element: subject{"loop", loop.Name}.String(), Cause: cause, Remedy: remedy})
		}
	}
	v.checkTree()
	v.checkMimicCycles()
}

func (v validator) linkError(l *Link, remedy, format string, args ...any) {
	v.addError(Problem{File: l.File, Line: l.Line, Element: subject{"link", l.Name}.String(), Cause: fmt.Sprintf(format, args...), Remedy: remedy})
}

// jointError points at the joint's child element with this tag, if it has one.
func (v validator) jointError(j *Joint, tag, remedy, format string, args ...any) {
	at := &xmltree.Node{File: j.File, Line: j.Line}
	if tag != "" {
		at = cmp.Or(j.node.Child(tag), at)
	}
	v.addError(Problem{File: at.File, Line: at.Line, Element: subject{"joint", j.Name}.String(), Cause: fmt.Sprintf(format, args...), Remedy: remedy})
}

func atLine(line int) string {
	if line == 0 {
		return ""
	}
	return fmt.Sprintf(" (line %d)", line)
}

func (o Origin) finite() bool { return finite(o.XYZ[:]...) && finite(o.RPY[:]...) }

func symmetric(m spatial.Mat3) bool {
	skew := m.Add(m.Transpose().Scale(-1))
	return slices.Max(skew[:]) <= 1e-9*max(slices.Max(m[:]), -slices.Min(m[:]))
}

func (v validator) checkLink(i int) {
	link := &v.Links[i]
	if first := v.links[link.Name]; link.Name == "" {
		v.linkError(link, `add name="..."`, "it has no name")
	} else if first != i {
		v.linkError(link, "rename or remove one of them", "an earlier link%s has the same name", atLine(v.Links[first].Line))
	}
	if in := link.Inertial; !in.Origin.finite() || !finite(in.Mass) || !finite(in.Tensor[:]...) {
		v.linkError(link, "", "its mass, inertia or centre of mass is not finite")
	} else if !symmetric(in.Tensor) {
		v.linkError(link, "", "its inertia tensor is not symmetric")
	}
	for _, shape := range slices.Concat(link.Visuals, link.Collisions) {
		g := shape.Geometry
		sizes := []float64{g.Size[0], g.Size[1], g.Size[2], g.Radius, g.Length}
		for _, p := range surfaceProperties {
			if x := *p.field(&shape.Surface); x != nil {
				sizes = append(sizes, *x)
			}
		}
		switch {
		case !slices.Contains(geometryKinds, string(g.Kind)):
			v.linkError(link, didYouMean(string(g.Kind), geometryKinds), "a shape has the unknown kind %s", quote(string(g.Kind)))
		case g.Kind == Mesh && g.Filename == "":
			v.linkError(link, "", "a mesh names no file")
		case shape.Material.Color != nil && !finite(shape.Material.Color[:]...):
			v.linkError(link, "", "a colour is not finite")
		case !shape.Origin.finite() || !finite(g.Scale[:]...) || !finite(sizes...) || slices.Min(sizes) < 0:
			v.linkError(link, "", "a %s has a number that is not finite, or a negative size or contact value", g.Kind)
		}
	}
}

var jointTypes = []string{
	string(Revolute), string(Continuous), string(Prismatic), string(Fixed), string(Floating), string(Planar), string(Spherical),
}

func usableAxis(axis spatial.Vec3) bool { return math.Abs(axis.Unit().Norm()-1) < 1e-9 }

func (v validator) checkJoint(i int) {
	j := &v.Joints[i]
	if first := v.joints[j.Name]; j.Name == "" {
		v.jointError(j, "", `add name="..."`, "it has no name")
	} else if first != i {
		v.jointError(j, "", "rename or remove one of them", "an earlier joint%s has the same name", atLine(v.Joints[first].Line))
	}
	switch {
	case j.Type == "":
		v.jointError(j, "", "give one of "+listNames(jointTypes, len(jointTypes)), "it has no type")
	case j.Type == "universal" || j.Type == "screw":
		v.jointError(j, "", "use two joints with a massless link between them; for a screw, one mimics the other", "%s joints are not supported", j.Type)
	case !slices.Contains(jointTypes, string(j.Type)):
		remedy := cmp.Or(didYouMean(string(j.Type), jointTypes), "the types are "+listNames(jointTypes, len(jointTypes)))
		v.jointError(j, "", remedy, "the type %s is unknown", quote(string(j.Type)))
	case j.Type.hasAxis() && !usableAxis(j.Axis):
		v.jointError(j, "axis", `give it a direction, such as <axis xyz="0 0 1"/>`, "a %s joint cannot have a zero axis", j.Type)
	}
	l := j.Limit
	amounts := []float64{j.Damping, j.Friction, j.Stiffness, j.Armature}
	switch ceilings := []float64{l.Effort, l.Velocity, l.Acceleration, l.Deceleration, l.Jerk}; {
	case !j.Origin.finite() || !finite(amounts...) || !finite(j.RestPosition) || j.Mimic != nil && !finite(j.Mimic.Multiplier, j.Mimic.Offset):
		v.jointError(j, "", "", "it has a number that is not finite")
	case math.IsNaN(l.Lower) || math.IsNaN(l.Upper) || !(slices.Min(ceilings) >= 0):
		v.jointError(j, "limit", "zero means no limit", "a limit is NaN, or a limit of effort, speed or acceleration is negative")
	case l.Lower == l.Upper && math.IsInf(l.Lower, 0):
		v.jointError(j, "limit", `no bounds is lower="-inf" upper="inf"`, "both position limits are %v", l.Lower)
	case slices.Min(amounts) < 0:
		v.jointError(j, "dynamics", "", "its damping, friction, stiffness or armature is negative")
	}
	if cause, remedy := v.mimicFault(j, v.joints, v.report); cause != "" {
		v.jointError(j, "mimic", remedy, "%s", cause)
	}
}

// mimicFault says why a joint cannot follow the one it mimics, if it cannot.
func (r *Robot) mimicFault(j *Joint, joints map[string]int, hints *report) (cause, remedy string) {
	if j.Mimic == nil || j.Type == Fixed {
		return "", ""
	}
	i, defined := joints[j.Mimic.Joint]
	switch {
	case !defined:
		return fmt.Sprintf("it mimics joint %s, which is not defined", quote(j.Mimic.Joint)), hints.nearMiss(j.Mimic.Joint, r.jointNames)
	case j.Type.manyAxes() || r.Joints[i].Type.manyAxes():
		return fmt.Sprintf("it mimics joint %s, but one of the two has several axes", quote(j.Mimic.Joint)), ""
	}
	return "", ""
}

func (t JointType) manyAxes() bool { return t == Planar || t == Spherical || t == Floating }

// loopFault says what is wrong with a loop, if anything.
func (r *Robot) loopFault(loop *Loop, links map[string]int, hints *report) (cause, remedy string) {
	for _, name := range []string{loop.LinkA, loop.LinkB} {
		if _, defined := links[name]; name != "" && !defined {
			return fmt.Sprintf("link %s is not defined", quote(name)), hints.nearMiss(name, r.linkNames)
		}
	}
	kinds := []string{string(PointLoop), string(RevoluteLoop), string(WeldLoop), string(DistanceLoop)}
	switch {
	case !slices.Contains(kinds, string(loop.Kind)):
		return fmt.Sprintf("the kind %s is unknown", quote(string(loop.Kind))), "the kinds are " + listNames(kinds, len(kinds))
	case loop.LinkA == loop.LinkB:
		return "both its ends are on the same link", ""
	case !loop.OriginA.finite() || !loop.OriginB.finite() || !finite(loop.Distance):
		return "it has a number that is not finite", ""
	case loop.Kind == RevoluteLoop && !usableAxis(loop.Axis):
		return "a revolute loop cannot have a zero axis", ""
	case loop.Kind == DistanceLoop && loop.Distance <= 0:
		return "its distance is not positive", "to make two points meet, use a point loop"
	}
	return "", ""
}
