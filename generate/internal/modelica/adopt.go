package modelica

import (
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// scriptPackage is a package that URDFModelica's urdf_to_package.py made.
type scriptPackage struct {
	robot   urdf.Robot
	names   plan.Names
	records map[string]scriptRecord // by path
}

type scriptRecord struct {
	record
	parent []string
}

// IsForeignRecord recognises the one-file record of URDFModelica's script.
func (Language) IsForeignRecord(data []byte) bool {
	return bytes.HasPrefix(data, []byte("record ")) && bytes.Contains(data, []byte("extends "+URDFModelica+".Records.Robot("))
}

// Adopt reads the records of a package that URDFModelica's script made.
func (Language) Adopt(folder fs.FS) (*plan.Foreign, error) {
	s := scriptPackage{
		names:   plan.Names{Links: map[string]string{}, Joints: map[string]string{}},
		records: map[string]scriptRecord{},
	}
	for _, kind := range []string{"Link", "Joint"} {
		paths, _ := fs.Glob(folder, kind+"s/*Params.mo") // fails only for a bad pattern
		for _, file := range paths {
			if err := s.read(folder, file, kind); err != nil {
				return nil, err
			}
		}
	}
	if len(s.robot.Links) == 0 {
		return nil, nil
	}
	contains := func(pattern, text string) bool {
		paths, _ := fs.Glob(folder, pattern)
		return slices.ContainsFunc(paths, func(path string) bool {
			data, _ := fs.ReadFile(folder, path) // only a warning about flags depends on it
			return bytes.Contains(data, []byte(text))
		})
	}
	settings := plan.Settings{
		Language: "modelica", Library: URDFModelica, Preset: "classic",
		Stationary: !contains("*Run.mo", "FreeMotion"), Visualization2: contains("*Run.mo", "Visualization2."),
	}
	return &plan.Foreign{Settings: settings, Robot: &s.robot, Names: s.names, Update: s.update}, nil
}

// read adds a file's link or joint. Files that hold neither are the user's.
func (s *scriptPackage) read(folder fs.FS, file, kind string) error {
	source, err := fs.ReadFile(folder, file)
	if err != nil {
		return err
	}
	p := newParser(source)
	p.accept("within")
	parent := p.next()
	if !p.skipTo(libraryRecord(kind).class) {
		return nil
	}
	r, err := p.record()
	if err != nil {
		return fmt.Errorf("%s:%w; the record must hold plain values", file, err)
	}
	s.records[file] = scriptRecord{r, strings.Split(parent, ".")}
	name, class := unquote(r.get("name")), strings.TrimSuffix(path.Base(file), "Params.mo")
	if kind == "Link" {
		s.names.Links[name], s.robot.Links = class, append(s.robot.Links, readLink(r))
	} else {
		s.names.Joints[name], s.robot.Joints = class, append(s.robot.Joints, readJoint(r))
	}
	return nil
}

// update writes the records as the script would. It copies mesh names as the
// URDF file has them, and converts no mesh.
func (s *scriptPackage) update(job *plan.Job) (*urdf.Robot, []plan.File, error) {
	robot, w := fitLibrary(job), writer{}
	write := func(folder, class string, r record, kept ...string) {
		old := s.records[folder+"/"+class+"Params.mo"]
		for i, f := range r.fields {
			if was := old.get(f.name); was != nil && slices.Contains(kept, f.name) {
				r.fields[i].value = was
			}
		}
		if !sameValues(r, old.record) {
			w.addParams(folder, old.parent, class, r)
		}
	}
	for _, link := range robot.Links {
		if old := s.robot.Link(link.Name); old != nil {
			write("Links", s.names.Links[link.Name], libraryLink(&link))
			if kindOf(link.Visuals) != kindOf(old.Visuals) || kindOf(link.Collisions) != kindOf(old.Collisions) {
				job.Warnf("link %q has another kind of shape now, but the model that URDFModelica wrote for it draws only the old kind", link.Name)
			}
		}
	}
	for _, joint := range robot.Joints {
		if class, known := s.names.Joints[joint.Name]; known {
			// Neither the library's models nor urdf2sim use these, so they stay.
			write("Joints", class, libraryJoint(&joint), "hasCalibration", "calibration", "hasSafety_controller", "safety_controller")
		}
	}
	return robot, w.files, w.err
}

// sameValues reports whether two records describe the same link or joint.
func sameValues(a, b record) bool {
	canonical := func(r record) string {
		if r.class == libraryRecord("Link").class {
			link := readLink(r)
			return libraryLink(&link).format("")
		}
		joint := readJoint(r)
		return libraryJoint(&joint).format("")
	}
	return canonical(a) == canonical(b)
}

func kindOf(shapes []urdf.Shape) urdf.GeometryKind {
	if len(shapes) == 0 {
		return ""
	}
	return shapes[0].Geometry.Kind
}

func readLink(r record) urdf.Link {
	inertial := r.inner("inertial")
	i := inertial.inner("inertia").number
	link := urdf.Link{Name: unquote(r.get("name")), Inertial: urdf.Inertial{
		Origin: readOrigin(inertial), Mass: inertial.number("mass"),
		Tensor: spatial.Mat3{i("ixx"), i("ixy"), i("ixz"), i("ixy"), i("iyy"), i("iyz"), i("ixz"), i("iyz"), i("izz")},
	}}
	if r.isTrue("hasVisual") {
		shape, material := readShape(r.inner("visual")), r.inner("visual").inner("material")
		shape.Material = urdf.Material{Name: unquote(material.get("name")), Color: new([4]float64), Texture: unquote(material.get("texture"))}
		material.numbers("rgba", shape.Material.Color[:])
		link.Visuals = []urdf.Shape{shape}
	}
	if r.isTrue("hasCollision") {
		link.Collisions = []urdf.Shape{readShape(r.inner("collision"))}
	}
	return link
}

func readShape(r record) urdf.Shape {
	geometry := r.inner("geometry")
	g := urdf.Geometry{Kind: urdf.GeometryKind(geometry.choice("geometryType"))}
	switch g.Kind {
	case urdf.Box:
		geometry.numbers("size", g.Size[:])
	case urdf.Mesh:
		g.Filename = unquote(geometry.get("filename"))
		geometry.numbers("scale", g.Scale[:])
	case urdf.Cylinder:
		g.Radius, g.Length = geometry.number("radius"), geometry.number("length")
	default:
		g.Radius = geometry.number("radius")
	}
	return urdf.Shape{Origin: readOrigin(r), Geometry: g}
}

func readJoint(r record) urdf.Joint {
	limit := r.inner("limit").number
	joint := urdf.Joint{
		Name: unquote(r.get("name")), Type: urdf.JointType(strings.TrimSuffix(r.choice("jointType"), "Joint")),
		Parent: unquote(r.inner("parent").get("link")), Child: unquote(r.inner("child").get("link")), Origin: readOrigin(r),
		Limit:   urdf.Limit{Lower: limit("lower"), Upper: limit("upper"), Effort: limit("effort"), Velocity: limit("velocity")},
		Damping: r.inner("dynamics").number("damping"), Friction: r.inner("dynamics").number("friction"),
	}
	r.inner("axis").numbers("xyz", joint.Axis[:])
	if mimic := r.inner("mimic"); r.isTrue("hasMimic") {
		joint.Mimic = &urdf.Mimic{Joint: unquote(mimic.get("joint")), Multiplier: mimic.number("multiplier"), Offset: mimic.number("offset")}
	}
	return joint
}

func readOrigin(owner record) (o urdf.Origin) {
	owner.inner("origin").numbers("xyz", o.XYZ[:])
	owner.inner("origin").numbers("rpy", o.RPY[:])
	return o
}

func (r record) inner(name string) record {
	inner, _ := r.get(name).(record)
	return inner
}

func (r record) isTrue(name string) bool { return r.get(name) == boolean(true) }

// choice returns the last part of an enumeration literal.
func (r record) choice(name string) string {
	text, _ := r.get(name).(literal)
	return string(text[strings.LastIndexByte(string(text), '.')+1:])
}

func (r record) number(name string) float64 { return parseNumber(r.get(name)) }

func (r record) numbers(name string, into []float64) {
	items, _ := r.get(name).(array)
	for i := range min(len(items), len(into)) {
		into[i] = parseNumber(items[i])
	}
}

// parseNumber gives 0 for a missing value, and NaN for what is not a number, so
// that the update reports it as changed.
func parseNumber(v value) float64 {
	if v == nil {
		return 0
	}
	x, err := strconv.ParseFloat(v.format(""), 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
