package urdf

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func isJoint(n *xmltree.Node) bool { return n.Name == "joint" || n.Name == "drake:joint" }

func (r *reader) joint(n *xmltree.Node) Joint {
	j := Joint{
		Name: n.Value("name"), Type: jointType(n),
		Parent: linkName(n.Child("parent")), Child: linkName(n.Child("child")),
		File: n.File, Line: n.Line, node: n,
	}
	r.about = subject{"joint", j.Name}
	if j.Name == "" && j.Child != "" {
		j.Name = j.Child + "_joint"
		r.warn(n, `add name="..."`, "it has no name, so it is called %s", quote(j.Name))
		r.about.name = j.Name
	}
	j.Origin = r.origin(n.Child("origin"))
	if j.Type.hasAxis() {
		j.Axis = r.axis(n.Child("axis"))
	}
	if j.Type == Fixed {
		return j
	}
	dynamics := n.Child("dynamics")
	j.Damping, j.Friction = r.nonNegative(dynamics, "damping"), r.nonNegative(dynamics, "friction")
	j.Limit = r.limit(n, j.Type)
	if mimic := n.Child("mimic"); mimic != nil && j.Type.OneAxis() {
		j.Mimic = &Mimic{mimic.Value("joint"), r.number(mimic, "multiplier", 1), r.number(mimic, "offset", 0)}
	} else if mimic != nil {
		r.ignore(mimic)
	}
	return j
}

func jointType(n *xmltree.Node) JointType {
	name := strings.ToLower(strings.TrimSpace(n.Value("type")))
	if name == "ball" {
		return Spherical
	}
	return JointType(name)
}

func (t JointType) hasAxis() bool { return t.OneAxis() || t == Planar }

// linkName reads <parent link="a"/>, or SDFormat's <parent>a</parent>.
func linkName(n *xmltree.Node) string {
	if n == nil {
		return ""
	}
	return cmp.Or(n.Value("link"), strings.TrimSpace(n.Content()))
}

// axis returns a unit vector, or zero for validation to refuse.
func (r *reader) axis(n *xmltree.Node) spatial.Vec3 {
	if n != nil && strings.TrimSpace(n.Value("xyz")) == "" {
		return spatial.Vec3{}
	}
	axis := r.vector(n, "xyz", spatial.Vec3{1, 0, 0})
	normalize(axis[:])
	return axis
}

func (r *reader) nonNegative(n *xmltree.Node, attr string) float64 {
	x := r.number(n, attr, 0)
	if x < 0 {
		r.warn(n, "remove the minus sign or the attribute", "<%s> %s is negative, and counts as not given", n.Name, attr)
	}
	return max(x, 0)
}

func (r *reader) limit(joint *xmltree.Node, kind JointType) Limit {
	n, bounded := joint.Child("limit"), kind == Revolute || kind == Prismatic
	if n == nil {
		if bounded {
			r.warn(joint, `add <limit lower="..." upper="..." effort="..." velocity="..."/>`, "it has no <limit>, so it moves without bounds")
		}
		return Limit{}
	}
	errors := len(r.errors)
	limit := Limit{Lower: r.number(n, "lower", 0), Upper: r.number(n, "upper", 0)}
	if bounded && len(r.errors) == errors {
		r.checkBounds(n, limit)
	}
	var unfilled []string
	ceiling := func(attr string, otherwise float64) float64 {
		if _, given := n.Attr(attr); !given {
			return otherwise
		}
		x := r.number(n, attr, math.Inf(1))
		if x <= 0 {
			unfilled = append(unfilled, attr+"="+quote(n.Value(attr)))
		}
		if x <= 0 || math.IsInf(x, 1) {
			return 0
		}
		return x
	}
	limit.Effort, limit.Velocity = ceiling("effort", 0), ceiling("velocity", 0)
	limit.Acceleration = ceiling("acceleration", ceiling("drake:acceleration", 0))
	limit.Deceleration, limit.Jerk = ceiling("deceleration", limit.Acceleration), ceiling("jerk", 0)
	if unfilled != nil && kind.OneAxis() {
		r.warn(n, "write the drive's real limits", "<limit> %s is taken as not filled in: no limit", strings.Join(unfilled, " "))
	}
	return limit
}

func (r *reader) checkBounds(n *xmltree.Node, limit Limit) {
	switch {
	case limit.Lower > limit.Upper:
		r.optional("it moves without bounds", func() {
			r.fault(n, "swap or correct them", "the lower limit %g is above the upper limit %g", limit.Lower, limit.Upper)
		})
	case limit.Lower == 0 && limit.Upper == 0:
		r.warn(n, "give lower and upper, or make it fixed", "both position limits are 0, so it moves without bounds")
	}
}

// addImpliedWorld declares the link "world" for files that, as Drake allows, only use it.
func (r *reader) addImpliedWorld(robot *Robot) {
	const world = "world"
	i := slices.IndexFunc(robot.Joints, func(j Joint) bool { return j.Parent == world })
	if i < 0 || robot.Link(world) != nil {
		return
	}
	joint := &robot.Joints[i]
	robot.Links = append(robot.Links, Link{Name: world, File: joint.File, Line: joint.Line})
	r.about = subject{"joint", joint.Name}
	r.warn(joint.node, `other tools need <link name="world"/>`, `parent link "world" is not defined, and was added`)
}

// dropLooseMimics frees the joints that mimic something they cannot follow,
// and warns of those that a fixed leader holds still.
func (r *reader) dropLooseMimics(robot *Robot) {
	joints := robot.jointIndex()
	for i := range robot.Joints {
		j := &robot.Joints[i]
		if cause, remedy := robot.mimicFault(j, joints, &r.report); cause != "" {
			r.about = subject{"joint", j.Name}
			r.optional("it moves on its own", func() { r.fault(j.node.Child("mimic"), remedy, "%s", cause) })
			j.Mimic, j.looseMimic = nil, true
		} else if j.Mimic != nil && j.Type.OneAxis() {
			if leader, known := joints[j.Mimic.Joint]; known && robot.Joints[leader].Type == Fixed {
				r.about = subject{"joint", j.Name}
				r.warn(j.node.Child("mimic"), "if it should move, mimic another joint or none",
					"it mimics the fixed joint %s, so it is fixed too and has no results", quote(j.Mimic.Joint))
			}
		}
	}
}
