package check

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// margin keeps a repaired tensor strictly valid for other tools, as a part of
// its largest moment. The nearest valid one lies on the very edge.
const margin = 1e-6

// Repair is the outcome of [Fix].
type Repair struct {
	Output     string    `json:"output"`
	Changes    []Finding `json:"changes"`
	ErrorsLeft int       `json:"errors_left"` // in the repaired text
	Text       []byte    `json:"-"`
}

// Fix returns the URDF text of a valid robot with its inertias and limits
// repaired, to be saved at output. The robot is not changed.
func Fix(robot *urdf.Robot, output string) (*Repair, error) {
	f := fixer{robot: robot.Clone(), library: meshes.NewLibrary(robot), changes: []Finding{}}
	for i, e := range extents(robot, f.library) {
		f.fixInertia(&f.robot.Links[i], e)
	}
	if err := f.fillMovingParts(); err != nil {
		return nil, err
	}
	for i := range f.robot.Joints {
		f.fixLimits(&f.robot.Joints[i])
	}
	f.moveTo(output)
	var text bytes.Buffer
	if err := f.robot.Write(&text); err != nil {
		return nil, err
	}
	after, err := Run(urdf.Read(bytes.NewReader(text.Bytes()), f.robot.Source.Path, urdf.Options{
		FS: robot.Source.FS, Packages: robot.Source.Packages, EveryWarning: true,
	}))
	if err != nil {
		return nil, err
	}
	return &Repair{Output: output, Changes: f.changes, ErrorsLeft: after.Errors, Text: text.Bytes()}, nil
}

type fixer struct {
	robot   *urdf.Robot
	library *meshes.Library
	changes []Finding
}

func moments(tensor spatial.Mat3) string {
	m := inertias.Principal(tensor)
	return fmt.Sprintf("%.4g, %.4g, %.4g", m[0], m[1], m[2])
}

func (f *fixer) fixInertia(link *urdf.Link, e extent) {
	in := &link.Inertial
	if in.Mass < 0 {
		f.changes = append(f.changes, aboutLink(link, kindImpossible, "mass %g changed to %g kg", in.Mass, -in.Mass))
		in.Mass = -in.Mass
	}
	old, kind, source := in.Tensor, "", ""
	if impossibility(old) > arithmeticNoise {
		in.Tensor, kind, source = inertias.Nearest(old), kindImpossible, "the nearest valid tensor"
		in.Tensor = in.Tensor.Add(spatial.Diagonal(1, 1, 1).Scale(margin * inertias.Principal(in.Tensor)[2]))
	}
	// Beside a visual that is missing, a collision shape may be a mere placeholder.
	if e.known && e.whole && in.Mass > 0 && !e.fits(*in) {
		if tensor, ok := f.tensorOfShape(link, e); ok {
			in.Tensor, kind, source = tensor, kindImplausible, "the tensor of its shape at the same mass"
		}
	}
	if in.Tensor != old {
		f.changes = append(f.changes, aboutLink(link, kind, "principal moments %s changed to %s kg·m², %s", moments(old), moments(in.Tensor), source))
	}
}

// tensorOfShape spreads the link's mass evenly through its collision shapes, or
// through its visuals if only they match its size.
func (f *fixer) tensorOfShape(link *urdf.Link, e extent) (spatial.Mat3, bool) {
	in := link.Inertial
	linkFromInertial := in.Origin.Transform().Rotation
	for _, shapes := range []*urdf.Link{link, {Visuals: link.Visuals}} {
		solid, ok := inertias.FromGeometry(shapes, f.library, 1)
		in.Tensor = symmetrized(linkFromInertial.Transpose().Mul(solid.Tensor).Mul(linkFromInertial).Scale(in.Mass / solid.Mass))
		if ok && e.fits(in) {
			return in.Tensor, true
		}
	}
	return spatial.Mat3{}, false
}

func symmetrized(m spatial.Mat3) spatial.Mat3 { return m.Add(m.Transpose()).Scale(0.5) }

// fillMovingParts writes down the estimates that the simulator would make, for
// the robot stationary and for it mobile.
func (f *fixer) fillMovingParts() error {
	for _, mobile := range []bool{false, true} {
		filled, err := filledLinks(f.robot, f.library, mobile)
		if err != nil {
			return err
		}
		for i := range filled {
			f.adopt(&f.robot.Links[i], filled[i].Inertial)
		}
	}
	return nil
}

func (f *fixer) adopt(link *urdf.Link, estimate urdf.Inertial) {
	if estimate == link.Inertial {
		return
	}
	change := aboutLink(link, kindMassless, "principal moments %s changed to %s kg·m², so that its joint has inertia to move",
		moments(link.Inertial.Tensor), moments(estimate.Tensor))
	if link.Inertial.Mass == 0 {
		source := "a guess, as it has no shape with a volume"
		if _, ok := inertias.FromGeometry(link, f.library, 1); ok {
			source = "its shape at the density of water"
		}
		change = aboutLink(link, kindMassless, "given %.4g kg and the principal moments %s kg·m²: %s", estimate.Mass, moments(estimate.Tensor), source)
	}
	estimate.Tensor = symmetrized(estimate.Tensor)
	link.Inertial, f.changes = estimate, append(f.changes, change)
}

func (f *fixer) fixLimits(joint *urdf.Joint) {
	if l := &joint.Limit; l.Lower > l.Upper && (joint.Type == urdf.Revolute || joint.Type == urdf.Prismatic) {
		l.Lower, l.Upper = l.Upper, l.Lower
		f.changes = append(f.changes, aboutLimits(joint, "limits swapped, to lower %g and upper %g", l.Lower, l.Upper))
	}
}

// moveTo makes relative mesh names start at the folder of the new file.
func (f *fixer) moveTo(output string) {
	if output == "-" {
		return
	}
	old := f.robot.Source
	f.robot.Source.Path = output
	for _, link := range f.robot.Links {
		for _, shapes := range [][]urdf.Shape{link.Visuals, link.Collisions} {
			for i := range shapes {
				if g := &shapes[i].Geometry; g.Kind == urdf.Mesh && g.Source == nil {
					g.Filename, g.Source = f.nameWithoutMeshDir(*g, old, output), &old
				}
			}
		}
	}
}

// nameWithoutMeshDir spells out the way to a mesh when the robot moves to
// another folder, where its meshdir leads elsewhere.
func (f *fixer) nameWithoutMeshDir(g urdf.Geometry, old urdf.Source, output string) string {
	if old.MeshDir == "" || filepath.Dir(old.Path) == filepath.Dir(output) || strings.Contains(g.Filename, "://") {
		return g.Filename
	}
	found, err := f.library.Path(g)
	from := filepath.Dir(old.Path)
	if err == nil && old.FS == nil {
		from, err = filepath.Abs(from)
	}
	if err == nil {
		found, err = filepath.Rel(from, found)
	}
	if err != nil {
		return g.Filename
	}
	return filepath.ToSlash(found)
}
