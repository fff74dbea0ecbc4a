package urdf

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func (r *reader) link(n *xmltree.Node) Link {
	link := Link{Name: n.Value("name"), File: n.File, Line: n.Line, node: n}
	r.about = subject{"link", link.Name}
	link.Inertial = r.inertial(n.Child("inertial"))
	for node := range n.Elements("visual") {
		if shape, ok := r.shape(node); ok {
			shape.Material = r.material(node.Child("material"))
			link.Visuals = append(link.Visuals, shape)
		}
	}
	for node := range n.Elements("collision") {
		if shape, ok := r.shape(node); ok {
			link.Collisions = append(link.Collisions, shape)
		}
	}
	return link
}

// tensorEntries gives each attribute of <inertia> its two places in the matrix.
var tensorEntries = [6]struct {
	attr       string
	at, mirror int
}{{"ixx", 0, 0}, {"ixy", 1, 3}, {"ixz", 2, 6}, {"iyy", 4, 4}, {"iyz", 5, 7}, {"izz", 8, 8}}

func (r *reader) inertial(n *xmltree.Node) Inertial {
	if n.Child("") == nil {
		return Inertial{}
	}
	// A mass that was never filled in is missing; one that is mistyped is an error.
	mass := n.Child("mass")
	if text := mass.Value("value"); strings.TrimSpace(text) == "" || isExpression(text) {
		r.optional("the link has no mass", func() { r.fault(n, `write <mass value="..."/> with a number`, "<inertial> gives no mass") })
		return Inertial{}
	}
	inertial := Inertial{Mass: r.number(mass, "value", 0)}
	if inertial.Mass < 0 {
		p := r.problem(mass, fmt.Sprintf("the mass is negative, %g kg", inertial.Mass), "write the real mass")
		p.Faulty = true
		r.addWarning("negative mass", r.about, p)
	}
	r.optional("it is taken as zero", func() { inertial.Origin = r.origin(n.Child("origin")) })
	if !r.optional("the link is taken as a point mass", func() { inertial.Tensor = r.tensor(n) }) {
		inertial.Tensor = spatial.Mat3{}
	}
	return inertial
}

func (r *reader) tensor(inertial *xmltree.Node) (tensor spatial.Mat3) {
	n := inertial.Child("inertia")
	var missing []string
	for _, entry := range tensorEntries {
		x := r.number(n, entry.attr, 0)
		tensor[entry.at], tensor[entry.mirror] = x, x
		if _, given := n.Attr(entry.attr); !given && entry.at == entry.mirror {
			missing = append(missing, entry.attr)
		}
	}
	if missing != nil {
		r.warn(inertial, "give ixx, iyy and izz in <inertia>", "<inertial> lacks %s, taken as 0", strings.Join(missing, ", "))
	}
	return tensor
}

// shape reads a <visual> or <collision>, without its material or surface.
func (r *reader) shape(n *xmltree.Node) (Shape, bool) {
	shape := Shape{Name: n.Value("name"), File: n.File, Line: n.Line, node: n}
	sound := r.optional(fmt.Sprintf("the <%s> is left out", n.Name), func() {
		shape.Origin, shape.Geometry = r.origin(n.Child("origin")), r.geometry(n)
	})
	return shape, sound && shape.Geometry.Kind != ""
}

var geometryKinds = []string{string(Box), string(Cylinder), string(Sphere), string(Capsule), string(Mesh)}

// geometryElement finds the <box>, <mesh> or the like of a shape.
func geometryElement(shape *xmltree.Node) (*xmltree.Node, GeometryKind) {
	for n := range shape.Child("geometry").Elements("") {
		if kind := strings.TrimPrefix(n.Name, "drake:"); slices.Contains(geometryKinds, kind) {
			return n, GeometryKind(kind)
		}
	}
	return nil, ""
}

func (r *reader) geometry(shape *xmltree.Node) Geometry {
	n, kind := geometryElement(shape)
	g := Geometry{Kind: kind}
	switch kind {
	case Box:
		g.Size = spatial.Vec3(r.lengths(n, "size", 3))
	case Sphere:
		g.Radius = r.lengths(n, "radius", 1)[0]
	case Cylinder, Capsule:
		g.Radius, g.Length = r.lengths(n, "radius", 1)[0], r.lengths(n, "length", 1)[0]
	case Mesh:
		g.Filename, g.Scale = strings.TrimSpace(n.Value("filename")), r.scale(n)
		if g.Filename == "" {
			r.fault(n, `add filename="..."`, "<mesh> names no file")
		}
	default:
		r.unknownGeometry(shape)
	}
	return g
}

func (r *reader) unknownGeometry(shape *xmltree.Node) {
	const remedy = "use a box, cylinder, sphere, capsule or mesh"
	switch n := shape.Child("geometry").Child(""); {
	case n == nil:
		r.warn(shape, remedy, "a <%s> has no geometry, and is left out", shape.Name)
	case n.Name == "plane" || n.Name == "drake:ellipsoid":
		r.warn(n, remedy, "<%s> is not supported, and is left out", n.Name)
	case didYouMean(n.Name, geometryKinds) != "":
		r.fault(n, didYouMean(n.Name, geometryKinds), "%s is not a geometry", quote(n.Name))
	default:
		r.fault(n, remedy, "%s is not a geometry", quote(n.Name))
	}
}

// lengths reads a required size. It always returns count numbers.
func (r *reader) lengths(n *xmltree.Node, attr string, count int) []float64 {
	if strings.TrimSpace(n.Value(attr)) == "" {
		r.fault(n, fmt.Sprintf(`add %s="..."`, attr), "<%s> has no %s", n.Name, attr)
		return make([]float64, count)
	}
	values := make([]float64, count)
	for i, x := range r.numbers(n, attr, count) {
		if x < 0 {
			r.warn(n, "remove the minus sign", "<%s> %s is negative, and was taken as positive", n.Name, attr)
		}
		values[i] = math.Abs(x)
	}
	return values
}

func (r *reader) scale(mesh *xmltree.Node) spatial.Vec3 {
	scale := spatial.Vec3{1, 1, 1}
	if len(splitNumbers(mesh.Value("scale"), 3)) == 1 {
		scale = scale.Scale(r.number(mesh, "scale", 1))
	} else {
		scale = r.vector(mesh, "scale", scale)
	}
	if scale == (spatial.Vec3{}) {
		r.fault(mesh, `the mesh's own size is scale="1 1 1"`, "<mesh> scale is zero")
	}
	return scale
}

// readMaterials notes the materials defined directly under <robot>.
func (r *reader) readMaterials() {
	for n := range r.root.Elements("material") {
		r.about = subject{"material", n.Value("name")}
		r.material(n)
	}
}

// material looks up or defines a material; the first definition of a name counts.
func (r *reader) material(n *xmltree.Node) Material {
	m := r.lookUpMaterial(n)
	if m.Name != "" && (m.Color != nil || m.Texture != "") {
		r.materials[m.Name] = m
	}
	return m
}

func (r *reader) lookUpMaterial(n *xmltree.Node) Material {
	if m, defined := r.materials[n.Value("name")]; defined {
		m.Color = clonePointer(m.Color)
		return m
	}
	return Material{Name: n.Value("name"), Color: r.color(n.Child("color")), Texture: n.Child("texture").Value("filename")}
}

func (r *reader) color(n *xmltree.Node) *[4]float64 {
	var values []float64
	r.optional("the colour is left out", func() {
		if values = r.numbers(n, "rgba", 0); values != nil && len(values) != 3 && len(values) != 4 {
			r.fault(n, "give red, green, blue and alpha", "<color> rgba should be 4 numbers, not %d", len(values))
			values = nil
		}
	})
	if values == nil {
		return nil
	}
	color := [4]float64{3: 1}
	copy(color[:], values)
	if slices.Min(values) < 0 || slices.Max(values) > 1 {
		r.warn(n, "use values from 0 to 1", "<color> rgba=%s is out of range, and was scaled or clipped into it", quote(n.Value("rgba")))
	}
	inBytes := slices.Max(color[:3]) >= 2
	for i, x := range color {
		if inBytes && (i < 3 || x > 1) {
			x /= 255
		}
		color[i] = min(max(x, 0), 1)
	}
	return &color
}
