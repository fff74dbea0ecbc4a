package meshes

import (
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// colladaPiece is the faces of a geometry that share a material.
type colladaPiece struct {
	mesh     *Mesh
	material string // a symbol that each instance binds
}

func (c *collada) readGeometry(geometry *xmltree.Node) ([]colladaPiece, error) {
	c.index(geometry) // merged files use an id once in each geometry
	var pieces []colladaPiece
	for faces := range geometry.Child("mesh").Elements("") {
		var b builder
		var add func([]spatial.Vec3)
		switch faces.Name {
		case "triangles":
			add = b.separate
		case "polylist", "polygons":
			add = b.polygon
		case "tristrips":
			add = b.strip
		case "trifans":
			add = b.fan
		default:
			continue
		}
		if err := c.readFaces(faces, add); err != nil {
			return nil, err
		}
		if b.err != nil {
			return nil, errorAt(faces.Line, "%v", b.err)
		}
		pieces = append(pieces, colladaPiece{b.built(), faces.Value("material")})
	}
	return pieces, nil
}

// readFaces calls add with the points of each list of indices.
func (c *collada) readFaces(faces *xmltree.Node, add func([]spatial.Vec3)) error {
	if faces.Child("p") == nil && faces.Child("ph") == nil {
		return nil
	}
	layout, err := c.readLayout(faces)
	if err != nil {
		return err
	}
	var sizes []float64
	if vcount := faces.Child("vcount"); vcount != nil && faces.Name == "polylist" {
		if sizes, err = c.numbersIn(vcount, 0); err != nil {
			return err
		}
	}
	for list := range faces.Elements("") {
		if list.Name == "ph" {
			if err := layout.addWithHoles(list, add); err != nil {
				return err
			}
		}
		if list.Name != "p" {
			continue
		}
		points, err := layout.points(list)
		if err != nil {
			return err
		}
		if sizes == nil {
			add(points)
		}
		for ; len(sizes) > 0 && len(points) > 0; sizes = sizes[1:] {
			if !(sizes[0] >= 0 && sizes[0] <= float64(len(points))) {
				return errorAt(list.Line, "<vcount> asks for %g corners, but <p> has %d left", sizes[0], len(points))
			}
			add(points[:int(sizes[0])])
			points = points[int(sizes[0]):]
		}
	}
	return nil
}

// colladaLayout says where the positions are among a face's indices and numbers.
type colladaLayout struct {
	indices, index int       // for each corner; which of them is the position's
	coordinates    []float64 // from the first position on
	stride         int       // numbers from one position to the next
}

func (c *collada) readLayout(faces *xmltree.Node) (*colladaLayout, error) {
	layout := &colladaLayout{}
	var position *xmltree.Node
	for input := range faces.Elements("input") {
		offset, err := countAttribute(input, "offset", 0)
		if err != nil {
			return nil, err
		}
		layout.indices = max(layout.indices, offset+1)
		if input.Value("semantic") != "VERTEX" {
			continue
		}
		vertices, err := c.follow(input, "source", "vertices")
		if err != nil {
			return nil, err
		}
		for input := range vertices.Elements("input") {
			if input.Value("semantic") == "POSITION" {
				position, layout.index = input, offset
				break
			}
		}
	}
	if position == nil {
		return nil, errorAt(faces.Line, "<%s> has no VERTEX input with a POSITION", faces.Name)
	}
	source, err := c.follow(position, "source", "source")
	if err != nil {
		return nil, err
	}
	accessor, array := source.Child("technique_common").Child("accessor"), source.Child("float_array")
	if array == nil {
		if array = c.find("float_array", accessor.Value("source")); array == nil {
			return nil, errorAt(source.Line, "<source> has no <float_array>")
		}
	}
	first, err := countAttribute(accessor, "offset", 0)
	if err != nil {
		return nil, err
	}
	if layout.stride, err = countAttribute(accessor, "stride", 3); err != nil {
		return nil, err
	} else if layout.stride < 3 {
		return nil, errorAt(accessor.Line, "positions need a stride of 3 or more, not %d", layout.stride)
	}
	numbers, err := c.numbersIn(array, first)
	if err != nil {
		return nil, err
	}
	layout.coordinates = numbers[first:]
	return layout, nil
}

func countAttribute(node *xmltree.Node, name string, fallback int) (int, error) {
	text, given := node.Attr(name)
	if !given {
		return fallback, nil
	}
	n, err := strconv.ParseUint(strings.TrimSpace(text), 10, 30)
	if err != nil {
		return 0, errorAt(node.Line, "<%s>: %s=%.40q is not a count", node.Name, name, text)
	}
	return int(n), nil
}

// points returns the positions that a list of indices names.
func (l *colladaLayout) points(list *xmltree.Node) ([]spatial.Vec3, error) {
	var points []spatial.Vec3
	count := (len(l.coordinates) + l.stride - 3) / l.stride
	word, rest := nextWord(list.Content())
	for n := 0; word != ""; n++ {
		if n%l.indices == l.index {
			i, err := strconv.Atoi(word)
			if err != nil || i < 0 || i >= count {
				return nil, errorAt(list.Line, "the index %.40q is not that of one of the %d positions", word, count)
			}
			points = append(points, spatial.Vec3(l.coordinates[i*l.stride:]))
		}
		word, rest = nextWord(rest)
	}
	return points, nil
}

// addWithHoles adds a polygon whose outline makes a detour round each hole.
func (l *colladaLayout) addWithHoles(polygon *xmltree.Node, add func([]spatial.Vec3)) error {
	var outline []spatial.Vec3
	for list := range polygon.Elements("") {
		ring, err := l.points(list)
		if err != nil {
			return err
		}
		outline = withHole(outline, ring)
	}
	add(outline)
	return nil
}
