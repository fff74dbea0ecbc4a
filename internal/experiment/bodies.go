package experiment

import (
	"cmp"
	"fmt"
	"math/rand/v2"

	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const (
	mostLinks      = 20_000
	defaultDensity = 1000 // kg/m³
)

func (b *builder) addBodies() {
	for _, entry := range b.doc.Bodies {
		b.addBody(entry.Key, &entry.Value)
	}
}

func (b *builder) addBody(key *yamlfile.Node, from *body) {
	grid := or(from.Copies, copies{Count: [3]int{1, 1, 1}})
	nx, ny := grid.Count[0], grid.Count[1]
	count := nx * ny * grid.Count[2]
	switch {
	case key.Text == worldName:
		b.fail(key, "the name %q is kept for the world", worldName)
		return
	case len(b.world.Links)+count > mostLinks:
		b.fail(from.Of("copies"), "the scenario would have more than %d links, which is the limit", mostLinks)
		return
	}
	link, held := b.link(key, from), or(from.Joint, bodyJoint{Type: urdf.Floating})
	if from.Joint == nil && from.Parent != "" {
		held.Type = urdf.Fixed
	}
	jitter := rand.NewPCG(1, uint64(len(b.world.Links)))
	for i := range count {
		suffix := ""
		if from.Copies != nil {
			suffix = fmt.Sprint("_", i+1)
		}
		var shift spatial.Vec3
		for axis, place := range [3]int{i % nx, i / nx % ny, i / nx / ny} {
			shift[axis] = float64(place)*grid.Spacing[axis] + grid.Jitter*(float64(jitter.Uint64()>>11)/(1<<52)-1)
		}
		link.Name = key.Text + suffix
		joint := urdf.Joint{Name: cmp.Or(held.Name, key.Text) + suffix, Type: held.Type, Child: link.Name, Axis: or(held.Axis, spatial.Vec3{1}).Unit()}
		joint = b.mount(&from.mounting, joint, shift)
		b.changeJoint(&joint, &held.jointChange)
		if !b.add(key, "give the body or its joint another name", []urdf.Link{link}, []urdf.Joint{joint}) {
			return
		}
		if b.bodyJoints[joint.Name] = true; from.Material != nil {
			b.Options.Materials[link.Name] = sim.Material(*from.Material)
		}
	}
}

// link returns a body's shapes and mass.
func (b *builder) link(key *yamlfile.Node, from *body) urdf.Link {
	link, shapes := urdf.Link{File: key.File, Line: key.Line}, from.Shapes
	if from.given() || from.To != nil {
		shapes = append([]bodyShape{{form: from.form, place: place{Where: from.Where}, To: from.To}}, shapes...)
	}
	var inertia spatial.Inertia
	for _, s := range shapes {
		shape := urdf.Shape{Origin: b.origin(&s.place), File: s.File, Line: s.Line}
		shape.Material.Color = cmp.Or(s.color(), from.color())
		length := 0.0
		if s.To != nil {
			if shape.Origin, length = bar(shape.Origin, *s.To); length == 0 {
				b.fail(s.Of("to"), "the bar ends where it starts")
				continue
			}
		}
		solid, err := b.file.solid(&s.form, length)
		if !b.check(s.Node, err) {
			continue
		}
		shape.Geometry = solid.Geometry
		if link.Visuals = append(link.Visuals, shape); !s.VisualOnly {
			link.Collisions = append(link.Collisions, shape)
			inertia = inertia.Add(shape.Origin.Transform().ApplyInertia(solid.inertia))
		}
	}
	if from.Mass != nil && from.Density != 0 {
		b.fail(from.Of("density"), `give "mass" or "density", not both`)
	}
	density := cmp.Or(from.Density, defaultDensity)
	link.Inertial = urdf.Inertial{Origin: urdf.Origin{XYZ: inertia.Center}, Mass: density * inertia.Mass, Tensor: inertia.Tensor.Scale(density)}
	from.apply(&link.Inertial)
	return link
}

// bar returns the middle and length of a shape that reaches from an origin to a
// point. The origin's own turn comes first, then the least that aims z.
func bar(from urdf.Origin, to spatial.Vec3) (urdf.Origin, float64) {
	span, turn := to.Sub(from.XYZ), spatial.FromRPY(from.RPY)
	z := turn.Column(2)
	axis := z.Cross(span.Unit())
	aim := spatial.Quat{W: 1 + z.Dot(span.Unit()), X: axis[0], Y: axis[1], Z: axis[2]}
	if aim.W < 1e-12 {
		y := turn.Column(1)
		aim = spatial.Quat{X: y[0], Y: y[1], Z: y[2]}
	}
	return urdf.Origin{XYZ: from.XYZ.Add(span.Scale(0.5)), RPY: aim.Unit().Mat3().Mul(turn).RPY()}, span.Norm()
}
