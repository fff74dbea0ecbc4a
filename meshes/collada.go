package meshes

import (
	"math"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// collada reads a COLLADA 1.4 or 1.5 document.
type collada struct {
	assembly
	byID    map[colladaID]*xmltree.Node
	pieces  map[*xmltree.Node][]colladaPiece // of each geometry
	numbers map[*xmltree.Node][]float64
	colors  map[*xmltree.Node]*[4]float64 // of each effect
}

// colladaID includes the tag, since exporters give one id to a node and its geometry.
type colladaID struct{ tag, id string }

// readCollada applies the file's unit but not its up axis, as RViz does: robots
// are modelled so that their meshes look right there.
func readCollada(text string) (*Mesh, error) {
	document, err := xmltree.Parse(text, "")
	if err != nil {
		return nil, err
	}
	root := document.Child("")
	if root.Name != "COLLADA" {
		return nil, errorAt(root.Line, "expected <COLLADA>, found <%.40s>", root.Name)
	}
	c := collada{
		byID: map[colladaID]*xmltree.Node{}, pieces: map[*xmltree.Node][]colladaPiece{},
		numbers: map[*xmltree.Node][]float64{}, colors: map[*xmltree.Node]*[4]float64{},
	}
	c.index(root)
	meter := 1.0
	if unit := root.Child("asset").Child("unit"); unit.Value("meter") != "" {
		if meter, err = parseNumber(strings.TrimSpace(unit.Value("meter"))); err != nil || !(meter > 0) {
			return nil, errorAt(unit.Line, "the unit %.40q is not a positive number", unit.Value("meter"))
		}
	}
	if err := c.addScene(root, stretch(meter, meter, meter)); err != nil {
		return nil, err
	}
	return c.finish()
}

// index makes ids stand for the elements in a subtree.
func (c *collada) index(subtree *xmltree.Node) {
	for node := range subtree.Walk() {
		if id, ok := node.Attr("id"); ok {
			c.byID[colladaID{node.Name, id}] = node
		}
	}
}

// find returns the element with a tag that an address such as "#id" names, or nil.
func (c *collada) find(tag, address string) *xmltree.Node {
	return c.byID[colladaID{tag, strings.TrimPrefix(address, "#")}]
}

// follow is find for an attribute of from, where the target must exist.
func (c *collada) follow(from *xmltree.Node, attribute, tag string) (*xmltree.Node, error) {
	if target := c.find(tag, from.Value(attribute)); target != nil {
		return target, nil
	}
	return nil, errorAt(from.Line, "<%s> names the %s %.80q, which is not in this file", from.Name, tag, from.Value(attribute))
}

// numbersIn returns the numbers in an element, of which there must be least or more.
func (c *collada) numbersIn(node *xmltree.Node, least int) ([]float64, error) {
	numbers, known := c.numbers[node]
	if !known {
		var err error
		if numbers, err = parseNumbers(node.Content()); err != nil {
			return nil, errorAt(node.Line, "<%s>: %v", node.Name, err)
		}
		c.numbers[node] = numbers
	}
	if len(numbers) < least {
		return nil, errorAt(node.Line, "<%s> has %d numbers, but needs %d", node.Name, len(numbers), least)
	}
	return numbers, nil
}

// addScene adds the chosen scene, else the first, else every geometry.
func (c *collada) addScene(root *xmltree.Node, place spatial.Transform) error {
	scene := c.find("visual_scene", root.Child("scene").Child("instance_visual_scene").Value("url"))
	if scene == nil {
		scene = root.Child("library_visual_scenes").Child("visual_scene")
	}
	if scene != nil {
		return c.addNode(scene, place, 0)
	}
	for geometry := range root.Child("library_geometries").Elements("geometry") {
		if err := c.addGeometry(geometry, nil, place); err != nil {
			return err
		}
	}
	return nil
}

func (c *collada) addNode(node *xmltree.Node, place spatial.Transform, depth int) error {
	for _, child := range node.Children {
		if err := c.visit(depth); err != nil {
			return errorAt(node.Line, "%v", err)
		}
		step, err := c.transform(child)
		if err != nil {
			return err
		}
		place = place.Mul(step)
	}
	for child := range node.Elements("") {
		var target *xmltree.Node
		var err error
		switch child.Name {
		case "node":
			err = c.addNode(child, place, depth+1)
		case "instance_node":
			if target, err = c.follow(child, "url", "node"); err == nil {
				err = c.addNode(target, place, depth+1)
			}
		case "instance_geometry":
			if target, err = c.follow(child, "url", "geometry"); err == nil {
				err = c.addGeometry(target, child, place)
			}
		case "instance_controller":
			err = c.addController(child, place)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// transform returns what a child does to its node's frame; most do nothing.
func (c *collada) transform(node *xmltree.Node) (spatial.Transform, error) {
	var count int
	switch node.Name {
	case "translate", "scale":
		count = 3
	case "rotate":
		count = 4
	case "lookat":
		count = 9
	case "matrix", "bind_shape_matrix":
		count = 16
	case "skew":
		return spatial.Transform{}, errorAt(node.Line, "<skew> is not supported; export with transforms as matrices")
	default:
		return spatial.Identity(), nil
	}
	x, err := c.numbersIn(node, count)
	if err != nil {
		return spatial.Transform{}, err
	}
	switch v := spatial.Vec3(x); node.Name {
	case "translate":
		return spatial.Translation(v), nil
	case "scale":
		return stretch(v[0], v[1], v[2]), nil
	case "rotate":
		return spatial.Transform{Rotation: spatial.FromRotationVector(v.Unit().Scale(x[3] * math.Pi / 180)).Mat3()}, nil
	case "lookat": // eye, target, up; the frame looks along −z
		back := v.Sub(spatial.Vec3(x[3:])).Unit()
		right := spatial.Vec3(x[6:]).Cross(back).Unit()
		return spatial.Transform{Rotation: spatial.FromColumns(right, back.Cross(right), back), Translation: v}, nil
	default: // row by row
		rows := spatial.FromColumns(v, spatial.Vec3(x[4:]), spatial.Vec3(x[8:]))
		return spatial.Transform{Rotation: rows.Transpose(), Translation: spatial.Vec3{x[3], x[7], x[11]}}, nil
	}
}

// addController adds a skinned or morphed geometry as it is at rest.
func (c *collada) addController(instance *xmltree.Node, place spatial.Transform) error {
	controller, err := c.follow(instance, "url", "controller")
	if err != nil {
		return err
	}
	deformer := controller.Child("skin")
	if matrix := deformer.Child("bind_shape_matrix"); matrix != nil {
		bind, err := c.transform(matrix)
		if err != nil {
			return err
		}
		place = place.Mul(bind)
	}
	if deformer == nil {
		deformer = controller.Child("morph")
	} else if morph := c.find("controller", deformer.Value("source")).Child("morph"); morph != nil {
		deformer = morph
	}
	if deformer == nil {
		return errorAt(controller.Line, "<controller> has neither <skin> nor <morph>")
	}
	geometry, err := c.follow(deformer, "source", "geometry")
	if err != nil {
		return err
	}
	return c.addGeometry(geometry, instance, place)
}

// addGeometry adds a geometry with the materials that an instance, if any, binds.
func (c *collada) addGeometry(geometry, instance *xmltree.Node, place spatial.Transform) error {
	pieces, known := c.pieces[geometry]
	if !known {
		var err error
		if pieces, err = c.readGeometry(geometry); err != nil {
			return err
		}
		c.pieces[geometry] = pieces
	}
	bound := map[string]string{}
	for binding := range instance.Child("bind_material").Child("technique_common").Elements("instance_material") {
		bound[binding.Value("symbol")] = binding.Value("target")
		c.instances++
	}
	for _, piece := range pieces {
		material, ok := bound[piece.material]
		if !ok {
			material = piece.material
		}
		if err := c.add(placedPiece{piece.mesh, place, c.color(material)}); err != nil {
			return err
		}
	}
	return nil
}

// color returns a material's plain colour, or nil if it has none.
func (c *collada) color(material string) *[4]float64 {
	effect := c.find("effect", c.find("material", material).Child("instance_effect").Value("url"))
	color, known := c.colors[effect]
	if known {
		return color
	}
	for shader := range effect.Child("profile_COMMON").Child("technique").Elements("") {
		channel := "diffuse"
		if shader.Name == "constant" {
			channel = "emission"
		}
		if rgba := c.rgba(shader.Child(channel)); rgba != nil {
			color = newColor(rgba[0], rgba[1], rgba[2], c.opacity(shader, rgba[3]))
		}
	}
	c.colors[effect] = color
	return color
}

// rgba returns the <color> in an element, or nil. A bad colour never costs the mesh.
func (c *collada) rgba(parent *xmltree.Node) *[4]float64 {
	if node := parent.Child("color"); node != nil {
		if x, err := c.numbersIn(node, 3); err == nil {
			rgba := [4]float64{3: 1}
			copy(rgba[:], x)
			return &rgba
		}
	}
	return nil
}

func (c *collada) opacity(shader *xmltree.Node, alpha float64) float64 {
	if filter := c.rgba(shader.Child("transparent")); filter != nil {
		amount := 1.0
		if node := shader.Child("transparency").Child("float"); node != nil {
			if x, err := c.numbersIn(node, 1); err == nil {
				amount = x[0]
			}
		}
		mode := shader.Child("transparent").Value("opaque")
		if strings.HasPrefix(mode, "RGB") {
			amount *= 0.212671*filter[0] + 0.715160*filter[1] + 0.072169*filter[2] // luminance
		} else {
			amount *= filter[3]
		}
		if strings.HasSuffix(mode, "ZERO") {
			amount = 1 - amount
		}
		alpha *= amount
	}
	if alpha <= 0 { // some exporters have the scale upside down; nobody means an invisible part
		return 1
	}
	return alpha
}
