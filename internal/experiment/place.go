package experiment

import (
	"cmp"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// worldName is the link that stands for the world.
const worldName = "world"

func (p *place) position() (xyz spatial.Vec3) {
	copy(xyz[:], p.XYZ)
	return xyz
}

func (b *builder) origin(p *place) urdf.Origin {
	origin := urdf.Origin{XYZ: p.position(), RPY: or(p.RPY, spatial.Vec3{})}
	switch q := p.Quaternion; {
	case p.Angles != nil:
		sequence, _ := spatial.ParseSequence(cmp.Or(p.Sequence, "xyz")) // the decoder has checked it
		origin.RPY = sequence.Rotation(*p.Angles).RPY()
	case p.Sequence != "":
		b.fail(p.Of("sequence"), "a sequence is of no use without angles")
	case q != nil && *q == [4]float64{}:
		b.fail(p.Of("quaternion"), "a quaternion of length 0 is no orientation; level is [1, 0, 0, 0]")
	case q != nil:
		origin.RPY = spatial.Quat{W: q[0], X: q[1], Y: q[2], Z: q[3]}.Unit().Mat3().RPY()
	}
	return origin
}

// floatingPose returns an origin as the coordinates of a floating joint.
func floatingPose(origin urdf.Origin) []float64 {
	q := spatial.FromRPY(origin.RPY).Quat()
	return append(origin.XYZ[:], q.W, q.X, q.Y, q.Z)
}

func (b *builder) frame(f *frame) sim.Frame {
	link := f.Link
	if link == worldName && !b.links.has(link) || link != "" && !b.known(&b.links, link, f.Of("link")) {
		link = ""
	}
	return sim.Frame{Link: link, Origin: b.origin(&f.place)}
}
