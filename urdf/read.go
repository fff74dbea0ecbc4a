package urdf

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// reader turns the elements under <robot> into a Robot.
type reader struct {
	report
	root           *xmltree.Node
	about          subject // what is being read
	materials      map[string]Material
	commaIsDecimal func() bool
	ignoredTags    []*xmltree.Node // the first of each name that matters to the physics

	leftOut string // inside optional: what a fault costs
	broken  bool   // a fault was met there
}

func newReader(root *xmltree.Node) *reader {
	r := &reader{root: root, materials: map[string]Material{}}
	r.commaIsDecimal = sync.OnceValue(func() bool { return usesDecimalCommas(root) })
	return r
}

// readDocument returns as much of the robot as can be read, and its errors.
func readDocument(document *xmltree.Node, source Source, everyWarning bool) (*Robot, error) {
	root, err := robotElement(document)
	if err != nil {
		return nil, err
	}
	r := newReader(root)
	r.ungrouped = everyWarning
	robot := &Robot{Source: source, document: document}
	r.readHeader(robot)
	r.readMaterials()
	for node := range root.Elements("") {
		switch {
		case len(robot.Links) > maxLinks || len(robot.Joints) > maxLinks:
			return nil, Problems{r.problem(node, tooManyLinks, "")}
		case node.Name == "link":
			robot.Links = append(robot.Links, r.link(node))
		case isJoint(node):
			robot.Joints = append(robot.Joints, r.joint(node))
		}
	}
	r.addImpliedWorld(robot)
	r.dropLooseMimics(robot)
	r.readVendorTags(robot)
	r.readLoops(robot)
	r.noteIgnored(robot)
	robot.validate(&r.report)
	robot.Warnings = r.groupedWarnings()
	return robot, r.err()
}

// robotElement finds <robot>, or says what kind of file this is instead.
func robotElement(document *xmltree.Node) (*xmltree.Node, error) {
	if root := document.Child("robot"); root != nil {
		return root, nil
	}
	root := document.Child("")
	kind := map[string]string{
		"sdf": "an SDFormat", "mujoco": "a MuJoCo (MJCF)", "COLLADA": "a COLLADA", "launch": "a ROS launch",
		"package": "a ROS package", "html": "an HTML",
	}[root.Name]
	cause := fmt.Sprintf("the root element is %s, and a URDF's is \"robot\"", quote(root.Name))
	if kind != "" {
		cause = fmt.Sprintf("this is %s file: %s", kind, cause)
	}
	return nil, Problems{{File: root.File, Line: root.Line, Cause: cause}}
}

func (r *reader) readHeader(robot *Robot) {
	if robot.Name = r.root.Value("name"); strings.TrimSpace(robot.Name) == "" {
		robot.Name, _, _ = strings.Cut(filepath.Base(robot.Source.Path), ".")
		if robot.Name = strings.Trim(robot.Name, "<>-"); robot.Name == "" {
			robot.Name = "robot"
		}
		r.warn(r.root, `add name="..." to <robot>`, "the robot has no name, so it is called %s", quote(robot.Name))
	}
	if mujoco := r.root.Child("mujoco"); mujoco != nil && mujoco.Child("compiler") != nil {
		compiler := mujoco.Child("compiler")
		robot.Source.MeshDir = cmp.Or(compiler.Value("meshdir"), compiler.Value("assetdir"))
	}
	if version := r.version(); !slices.Contains([]string{"1.0", "1.1", "1.2"}, version) {
		r.warn(r.root, "", "URDF version %s is unknown, and was read as 1.2", quote(version))
	}
}

func (r *reader) version() string {
	if version := strings.TrimSpace(r.root.Value("version")); version != "" && version != "1" {
		return version
	}
	return "1.0"
}

func (r *reader) problem(n *xmltree.Node, cause, remedy string) Problem {
	return Problem{File: n.File, Line: n.Line, Element: r.about.String(), Cause: cause, Remedy: remedy}
}

// warn notes an assumption. Warnings with the same format are one kind.
func (r *reader) warn(n *xmltree.Node, remedy, format string, args ...any) {
	r.addWarning(format, r.about, r.problem(n, fmt.Sprintf(format, args...), remedy))
}

// fault is an error, unless it is inside [reader.optional].
func (r *reader) fault(n *xmltree.Node, remedy, format string, args ...any) {
	p := r.problem(n, fmt.Sprintf(format, args...), remedy)
	if r.leftOut == "" {
		r.addError(p)
		return
	}
	r.broken = true
	p.Cause, p.Faulty = p.Cause+", so "+r.leftOut, true
	r.addWarning(r.leftOut+n.Name+format, r.about, p)
}

// optional reads a part that the robot can do without, and reports whether it
// is sound. Faults in it become warnings that end with the consequence.
func (r *reader) optional(consequence string, read func()) bool {
	outer, wasBroken := r.leftOut, r.broken
	r.leftOut, r.broken = consequence, false
	read()
	sound := !r.broken
	r.leftOut, r.broken = outer, wasBroken
	return sound
}

// numbers reads an attribute as count numbers, of any count if that is 0.
// It returns nil if the attribute is missing, empty or faulty.
func (r *reader) numbers(n *xmltree.Node, attr string, count int) []float64 {
	text, given := n.Attr(attr)
	if !given {
		return nil
	}
	if strings.TrimSpace(text) == "" {
		r.warn(n, "fill it in or remove it", "<%s> %s is empty, and counts as not given", n.Name, attr)
		return nil
	}
	return r.parse(n, attr, text, count)
}

// parse reads the text of an attribute, or of the element if attr is empty.
func (r *reader) parse(n *xmltree.Node, attr, text string, count int) []float64 {
	values, commas, err := parseNumbers(text, count, r.commaIsDecimal)
	if err == nil && !commas && finite(values...) {
		return values
	}
	what := fmt.Sprintf("<%s> %s", n.Name, quote(text))
	if attr != "" {
		what = fmt.Sprintf("<%s> %s=%s", n.Name, attr, quote(text))
	}
	switch {
	case errors.Is(err, errNaN):
		r.broken = true
		r.addError(r.problem(n, what+" "+err.Error(), "write the value that is meant"))
	case errors.Is(err, errAmbiguous):
		r.broken = true
		r.addError(r.problem(n, what+" "+err.Error(), "write it with a decimal point and no commas"))
	case err != nil:
		r.fault(n, "write plain numbers in SI units, separated by spaces", "%s %v", what, err)
	case !finite(values...) && n.Name != "limit":
		r.fault(n, "only a joint's limits may be infinite", "%s is not finite", what)
	default:
		if commas {
			r.warn(n, "other tools need a decimal point", "%s was read with a decimal comma", what)
		}
		return values
	}
	return nil
}

func (r *reader) number(n *xmltree.Node, attr string, otherwise float64) float64 {
	if values := r.numbers(n, attr, 1); values != nil {
		return values[0]
	}
	return otherwise
}

func (r *reader) vector(n *xmltree.Node, attr string, otherwise spatial.Vec3) spatial.Vec3 {
	if values := r.numbers(n, attr, 3); values != nil {
		return spatial.Vec3(values)
	}
	return otherwise
}

// usesDecimalCommas reports whether a link or joint has a number that can only
// be read with a decimal comma, which settles what 1,500 means.
func usesDecimalCommas(root *xmltree.Node) bool {
	for part := range root.Elements("") {
		if part.Name != "link" && !isJoint(part) {
			continue
		}
		for node := range part.Walk() {
			for _, attr := range node.Attrs {
				if _, commas, _ := parseNumbers(attr.Value, 0, func() bool { return false }); commas {
					return true
				}
			}
		}
	}
	return false
}

// origin reads the xyz and the rpy or quat_xyzw of an element, which may be nil.
func (r *reader) origin(n *xmltree.Node) Origin {
	origin := Origin{XYZ: r.vector(n, "xyz", spatial.Vec3{}), RPY: r.vector(n, "rpy", spatial.Vec3{})}
	xyzw := r.numbers(n, "quat_xyzw", 4)
	if xyzw == nil {
		return origin
	}
	_, hasRPY := n.Attr("rpy")
	switch {
	case hasRPY && r.version() == "1.0":
		r.warn(n, "remove one of them", "<origin> has both rpy and quat_xyzw; as in URDF 1.0, rpy counts")
	case hasRPY:
		r.fault(n, "remove one of them", "<origin> has both rpy and quat_xyzw")
	case !normalize(xyzw):
		r.fault(n, `no rotation is "0 0 0 1"`, "<origin> quat_xyzw is zero")
	default:
		if r.version() == "1.0" {
			r.warn(n, `add version="1.1" to <robot>`, "quat_xyzw was read, but other tools ignore it in URDF 1.0")
		}
		origin.RPY = spatial.Quat{X: xyzw[0], Y: xyzw[1], Z: xyzw[2], W: xyzw[3]}.Mat3().RPY()
	}
	return origin
}

// normalize scales v to length 1, however long or short it is, unless it is zero.
func normalize(v []float64) bool {
	largest := math.Max(slices.Max(v), -slices.Min(v))
	if largest == 0 {
		return false
	}
	_, exponent := math.Frexp(largest)
	length := 0.0
	for i := range v {
		v[i] = math.Ldexp(v[i], -exponent)
		length = math.Hypot(length, v[i])
	}
	for i := range v {
		v[i] /= length
	}
	return true
}
