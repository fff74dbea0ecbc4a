package meshes

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// segments is the number of sides that a circle gets.
const segments = 32

// Box returns a box with the given edge lengths.
func Box(size spatial.Vec3) *Mesh {
	x, y := math.Abs(size[0])/2, math.Abs(size[1])/2
	return prism([][2]float64{{x, y}, {-x, y}, {-x, -y}, {x, -y}}, size[2])
}

// Sphere returns a sphere.
func Sphere(radius float64) *Mesh { return Capsule(radius, 0) }

// Cylinder returns a cylinder.
func Cylinder(radius, length float64) *Mesh { return Cone(radius, radius, length) }

// Capsule returns a cylinder of the given length with a half sphere on each end.
func Capsule(radius, length float64) *Mesh {
	radius, length = math.Abs(radius), math.Abs(length)
	var profile [][2]float64
	for half, z := range []float64{-length / 2, length / 2} {
		for i := range segments/4 + 1 {
			cos, sin := onCircle(i+(half-1)*segments/4, segments)
			profile = append(profile, [2]float64{radius * cos, z + radius*sin})
		}
	}
	return lathe(profile)
}

// Cone returns a cone whose base is towards −z. A topRadius above zero cuts
// off its tip.
func Cone(baseRadius, topRadius, length float64) *Mesh {
	z := math.Abs(length) / 2
	return lathe([][2]float64{{0, -z}, {baseRadius, -z}, {topRadius, z}, {0, z}})
}

// Pipe returns a hollow cylinder.
func Pipe(outerRadius, innerRadius, length float64) *Mesh {
	z := math.Abs(length) / 2
	return lathe([][2]float64{{innerRadius, -z}, {outerRadius, -z}, {outerRadius, z}, {innerRadius, z}, {innerRadius, -z}})
}

// Beam returns a flat bar with round ends, like a link of a chain drive. Width
// is along x and height along y; length is between the centres of the ends.
func Beam(width, height, length float64) *Mesh {
	radius, length := math.Abs(width)/2, math.Abs(length)
	var outline [][2]float64
	for half, y := range []float64{length / 2, -length / 2} {
		for i := range segments/2 + 1 {
			cos, sin := onCircle(i+half*segments/2, segments)
			outline = append(outline, [2]float64{radius * cos, y + radius*sin})
		}
	}
	m := prism(outline, height)
	for i, v := range m.Vertices {
		m.Vertices[i] = spatial.Vec3{v[0], -v[2], v[1]}
	}
	return m
}

// Gearwheel returns a spur gear with the given pitch radius and 4 to 1000 teeth.
func Gearwheel(radius, length float64, teeth int) *Mesh {
	teeth = min(max(teeth, 4), 1000)
	module := 2 * radius / float64(teeth)
	root, tip := radius-1.25*module, radius+module
	var outline [][2]float64
	for tooth := range teeth {
		// Each corner is at so many sixteenths of the pitch from the tooth's middle.
		for _, corner := range []struct {
			at     int
			radius float64
		}{{-5, root}, {-2, tip}, {2, tip}, {5, root}} {
			cos, sin := onCircle(16*tooth+corner.at, 16*teeth)
			outline = append(outline, [2]float64{corner.radius * cos, corner.radius * sin})
		}
	}
	return prism(outline, length)
}

// Spring returns a coil of 0.25 to 1000 windings. Radius and length are those of
// the wire's centre line.
func Spring(radius, wireRadius, length, windings float64) *Mesh {
	const wireSides, stepsPerWinding = 8, 24
	if !(windings >= 0.25) {
		windings = 0.25
	}
	windings = min(windings, 1000)
	steps := int(math.Ceil(windings * stepsPerWinding))
	rings := make([][]spatial.Vec3, steps+1)
	for i := range rings {
		along := float64(i) / float64(steps)
		sin, cos := math.Sincos(2 * math.Pi * windings * along)
		outward := spatial.Vec3{cos, sin, 0}
		center := spatial.Vec3{radius * cos, radius * sin, length * (along - 0.5)}
		tangent := spatial.Vec3{-radius * sin, radius * cos, length / (2 * math.Pi * windings)}.Unit()
		for k := range wireSides {
			u, v := onCircle(k, wireSides)
			rings[i] = append(rings[i], center.Add(outward.Scale(u).Add(tangent.Cross(outward).Scale(v)).Scale(wireRadius)))
		}
	}
	return tube(rings)
}

// onCircle returns point i of n on the unit circle, exactly on the axes.
func onCircle(i, n int) (cos, sin float64) {
	i = (i%n + n) % n
	sin, cos = math.Sincos(2 * math.Pi * float64(i) / float64(n))
	if 4*i%n == 0 {
		return math.Round(cos), math.Round(sin)
	}
	return cos, sin
}

// lathe turns a profile of (radius, z) points about z. The outside is on the
// right of the profile.
func lathe(profile [][2]float64) *Mesh {
	rings := make([][]spatial.Vec3, len(profile))
	for i, p := range profile {
		for k := range segments {
			cos, sin := onCircle(k, segments)
			rings[i] = append(rings[i], spatial.Vec3{math.Abs(p[0]) * cos, math.Abs(p[0]) * sin, p[1]})
		}
	}
	var b builder
	b.joinRings(rings)
	return b.built()
}

// prism pulls a counter-clockwise outline along z.
func prism(outline [][2]float64, length float64) *Mesh {
	rings := make([][]spatial.Vec3, 2)
	for _, p := range outline {
		rings[0] = append(rings[0], spatial.Vec3{p[0], p[1], -math.Abs(length) / 2})
		rings[1] = append(rings[1], spatial.Vec3{p[0], p[1], math.Abs(length) / 2})
	}
	return tube(rings)
}

// tube joins rings and closes both ends, each of whose corners must be visible
// from its middle.
func tube(rings [][]spatial.Vec3) *Mesh {
	var b builder
	b.joinRings(rings)
	first, last := rings[0], rings[len(rings)-1]
	if len(first) == 4 {
		b.quad(first[3], first[2], first[1], first[0])
		b.quad(last[0], last[1], last[2], last[3])
		return b.built()
	}
	bottom, top := mean(first), mean(last)
	for k := range first {
		next := (k + 1) % len(first)
		b.triangle(bottom, first[next], first[k])
		b.triangle(top, last[k], last[next])
	}
	return b.built()
}

// joinRings adds the wall between each ring and the next. Rings run
// counter-clockwise, seen from the one that follows.
func (b *builder) joinRings(rings [][]spatial.Vec3) {
	for i := 1; i < len(rings); i++ {
		below, above := rings[i-1], rings[i]
		for k := range below {
			next := (k + 1) % len(below)
			b.quad(below[k], below[next], above[next], above[k])
		}
	}
}

func mean(points []spatial.Vec3) spatial.Vec3 {
	var sum spatial.Vec3
	for _, p := range points {
		sum = sum.Add(p)
	}
	return sum.Scale(1 / float64(len(points)))
}
