package urdf

import (
	"cmp"
	"fmt"
	"iter"
	"strings"
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// loopKind translates the joint types that vendors close loops with.
func loopKind(n *xmltree.Node) LoopKind {
	switch kind := jointType(n); kind {
	case Spherical:
		return PointLoop
	case Continuous:
		return RevoluteLoop
	case Fixed:
		return WeldLoop
	default:
		return LoopKind(kind)
	}
}

// loopElements yields each element that may close a loop.
func loopElements(root *xmltree.Node) iter.Seq[*xmltree.Node] {
	return func(yield func(*xmltree.Node) bool) {
		for n := range root.Elements("") {
			switch n.Name {
			case ownLoopTag, "loop_joint", "drake:ball_constraint", "drake:distance_constraint":
				if !yield(n) {
					return
				}
			case "gazebo":
				for joint := range n.Elements("joint") {
					if n.Value("reference") == "" && !yield(joint) {
						return
					}
				}
			}
		}
	}
}

// loopReader reads the loops between the links of one robot.
type loopReader struct {
	*reader
	robot *Robot
	links map[string]int
	poses func() []spatial.Transform
}

func (r *reader) loopReader(robot *Robot) loopReader {
	return loopReader{r, robot, robot.linkIndex(), sync.OnceValue(robot.zeroPoses)}
}

func (r *reader) readLoops(robot *Robot) {
	loops := r.loopReader(robot)
	for n := range loopElements(r.root) {
		if loop, ok := loops.loop(n); ok {
			robot.Loops, robot.loopNodes = append(robot.Loops, loop), append(robot.loopNodes, n)
		}
	}
}

func (r loopReader) loop(n *xmltree.Node) (Loop, bool) {
	loop := Loop{Name: n.Value("name"), Kind: loopKind(n), File: n.File, Line: n.Line, node: n}
	r.about = subject{"loop", loop.Name}
	supported := true
	sound := r.optional("the loop stays open", func() {
		switch {
		case strings.HasPrefix(n.Name, "drake:"):
			r.drakeLoop(&loop, n)
		case n.Name == "joint":
			supported = r.gazeboLoop(&loop, n)
		default:
			r.framedLoop(&loop, n)
		}
		if cause, remedy := r.robot.loopFault(&loop, r.links, &r.report); cause != "" && supported && !r.broken {
			r.fault(n, remedy, "%s", cause)
		}
	})
	if !supported {
		r.ignore(n)
	}
	return loop, sound && supported
}

// loopEnd returns a link's name, which is empty for the world.
func (r loopReader) loopEnd(n *xmltree.Node, name, tag string) string {
	if name == "" {
		r.fault(n, "", "<%s> names no link", tag)
	}
	if _, declared := r.links[name]; name == "world" && !declared {
		return ""
	}
	return name
}

// framedLoop reads our own tag, and the <loop_joint> of early Drake that it follows.
func (r loopReader) framedLoop(loop *Loop, n *xmltree.Node) {
	end := func(tag string) (string, Origin) {
		frame := n.Child(tag)
		if frame != nil && frame.Value("link") == "" && n.Name == ownLoopTag {
			return "", r.origin(frame)
		}
		return r.loopEnd(n, frame.Value("link"), tag), r.origin(frame)
	}
	loop.LinkA, loop.OriginA = end("link1")
	loop.LinkB, loop.OriginB = end("link2")
	switch loop.Kind {
	case RevoluteLoop:
		loop.Axis = r.axis(n.Child("axis"))
	case DistanceLoop:
		loop.Distance = r.number(n, "distance", 0)
	}
}

func (r loopReader) drakeLoop(loop *Loop, n *xmltree.Node) {
	end := func(body, point string) (string, Origin) {
		if n.Child(n.Name+point) == nil {
			r.fault(n, "", "<%s> is missing", n.Name+point)
		}
		return r.loopEnd(n, n.Child(n.Name+body).Value("name"), n.Name+body),
			Origin{XYZ: r.vector(n.Child(n.Name+point), "value", spatial.Vec3{})}
	}
	loop.Kind = PointLoop
	loop.LinkA, loop.OriginA = end("_body_A", "_p_AP")
	loop.LinkB, loop.OriginB = end("_body_B", "_p_BQ")
	if loop.Name == "" {
		loop.Name = fmt.Sprintf("%s_%s", cmp.Or(loop.LinkA, "world"), cmp.Or(loop.LinkB, "world"))
	}
	if n.Name == "drake:distance_constraint" {
		loop.Kind, loop.Distance = DistanceLoop, r.number(n.Child(n.Name+"_distance"), "value", 0)
	}
}

// gazeboLoop reads an SDFormat joint, whose frame is given in the child link
// and meets the parent's when every joint is at zero. It reports false for a
// type of joint, or a link of Gazebo's own, that a Loop cannot express.
func (r loopReader) gazeboLoop(loop *Loop, n *xmltree.Node) bool {
	loop.LinkA = r.loopEnd(n, linkName(n.Child("parent")), "parent")
	loop.LinkB = r.loopEnd(n, linkName(n.Child("child")), "child")
	rootFromA, knownA := r.zeroPose(loop.LinkA)
	rootFromB, knownB := r.zeroPose(loop.LinkB)
	pose, axis := n.Child("pose"), n.Child("axis")
	if !knownA || !knownB || loop.Kind != PointLoop && loop.Kind != RevoluteLoop && loop.Kind != WeldLoop {
		return false
	}
	// A joint to the world is how a robot is pinned in Gazebo; here that is the caller's choice.
	if loop.Kind == WeldLoop && loop.LinkA == "" || pose.Value("degrees") == "true" {
		return false
	}
	if pose != nil && strings.TrimSpace(pose.Content()) != "" {
		if values := r.parse(pose, "", pose.Content(), 6); values != nil {
			loop.OriginB = Origin{spatial.Vec3(values), spatial.Vec3(values[3:])}
		}
	}
	rootFromJoint := rootFromB.Mul(loop.OriginB.Transform())
	if frame := pose.Value("relative_to"); frame != "" && frame != loop.LinkB {
		rootFromFrame, known := r.zeroPose(frame)
		if !known {
			return false
		}
		rootFromJoint = rootFromFrame.Mul(loop.OriginB.Transform())
		loop.OriginB = originOf(rootFromB.Inverse().Mul(rootFromJoint))
	}
	loop.OriginA = originOf(rootFromA.Inverse().Mul(rootFromJoint))
	if loop.Kind == RevoluteLoop {
		loop.Axis = r.gazeboAxis(axis, rootFromJoint.Rotation)
	}
	return true
}

func (r loopReader) gazeboAxis(n *xmltree.Node, rootFromJoint spatial.Mat3) spatial.Vec3 {
	axis, xyz := spatial.Vec3{0, 0, 1}, n.Child("xyz")
	if xyz != nil {
		copy(axis[:], r.parse(xyz, "", xyz.Content(), 3))
	}
	if isTrue(n.Child("use_parent_model_frame")) || xyz.Value("expressed_in") == "__model__" {
		axis = rootFromJoint.Transpose().Apply(axis)
	}
	normalize(axis[:])
	return axis
}

// zeroPose is a link's pose in the root when every joint is at zero.
func (r loopReader) zeroPose(link string) (spatial.Transform, bool) {
	if i, ok := r.links[link]; ok {
		return r.poses()[i], true
	}
	return spatial.Identity(), link == "" || link == "__model__"
}

// zeroPoses gives that pose for all links. It ends on any robot, valid or not.
func (r *Robot) zeroPoses() []spatial.Transform {
	links, below, hasParent := r.linkIndex(), map[string][]*Joint{}, map[string]bool{}
	for i := range r.Joints {
		if j := &r.Joints[i]; !hasParent[j.Child] {
			hasParent[j.Child], below[j.Parent] = true, append(below[j.Parent], j)
		}
	}
	poses := make([]spatial.Transform, len(r.Links))
	var queue []string
	for i, link := range r.Links {
		if poses[i] = spatial.Identity(); !hasParent[link.Name] && links[link.Name] == i {
			queue = append(queue, link.Name)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, j := range below[queue[0]] {
			if child, ok := links[j.Child]; ok {
				poses[child] = poses[links[j.Parent]].Mul(j.Origin.Transform())
				queue = append(queue, j.Child)
			}
		}
	}
	return poses
}

func originOf(t spatial.Transform) Origin { return Origin{t.Translation, t.Rotation.RPY()} }
