package urdf

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func TestUnchangedRobotIsWrittenAsItWas(t *testing.T) {
	text := sampleText(t)
	if got := written(t, mustRead(t, text)); got != text {
		t.Errorf("got\n%s", got)
	}
	faulty := twoLinks(`<visual><geometry><box size="1"/></geometry></visual>`, "continuous", `<mimic joint="gone"/>`)
	assertContains(t, written(t, mustRead(t, faulty)), faulty)
}

func TestOnlyWhatChangedIsWrittenAnew(t *testing.T) {
	text := sampleText(t)
	robot := mustRead(t, text)
	robot.Link("base").Inertial.Tensor[8] = 0.045
	robot.Link("base").Collisions[1].Surface.Friction = new(0.3)
	robot.Link("crank").Collisions[0].Surface.Friction = new(0.7)
	robot.Joint("drive").Armature, robot.Joint("slide").Stiffness = 0.5, 500
	robot.Joint("drive").Name, robot.Joint("follow").Mimic.Joint = "motor", "motor"
	want := strings.NewReplacer(
		`izz="0.04"`, `izz="0.045"`, `"0.25"`, `"0.3"`, `"0.6"`, `"0.7"`, `"2e-5"`, `"5e-05"`, ">400<", ">500<",
		`joint name="drive"`, `joint name="motor"`, `joint="drive"`, `joint="motor"`, ">drive<", ">motor<",
	).Replace(text)
	if got := written(t, robot); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestChangedColourLeavesOtherUsersOfTheMaterial(t *testing.T) {
	robot := mustRead(t, sampleText(t))
	robot.Link("rod").Visuals[0].Material.Color[1] = 1
	again := mustRead(t, written(t, robot))
	assertEqual(t, "changed", again.Link("rod").Visuals[0].Material, Material{"red_2", &[4]float64{1, 1, 0, 1}, "red.png"})
	assertEqual(t, "other", again.Link("crank").Visuals[0].Material, Material{"red", &[4]float64{1, 0, 0, 1}, "red.png"})
}

// editor makes random changes that keep a robot valid.
type editor struct {
	*rand.Rand
	*Robot
	names int
}

func (e *editor) name() string { e.names++; return fmt.Sprint("n<", e.names) }

func (e *editor) amount() float64 { return float64(e.IntN(3)) * e.Float64() }

func (e *editor) vector() spatial.Vec3 { return spatial.Vec3{e.amount(), -e.amount(), e.amount()} }

func (e *editor) origin() Origin { return Origin{e.vector(), e.vector()} }

func (e *editor) axis() spatial.Vec3 {
	var axis spatial.Vec3
	axis[e.IntN(3)] = -1
	return axis
}

func (e *editor) geometry() Geometry {
	return []Geometry{
		{Kind: Box, Size: spatial.Vec3{1, e.amount(), 2}}, {Kind: Sphere, Radius: e.amount()}, {Kind: Capsule, Radius: 1, Length: e.amount()},
		{Kind: Mesh, Filename: e.name(), Scale: spatial.Vec3{1, 1, e.amount()}},
	}[e.IntN(4)]
}

func (e *editor) editLink(link *Link) {
	shapes := []*[]Shape{&link.Visuals, &link.Collisions}[e.IntN(2)]
	if len(*shapes) == 0 || e.IntN(4) == 0 {
		*shapes = slices.Insert(*shapes, e.IntN(len(*shapes)+1), Shape{Geometry: e.geometry()})
	}
	shape := &(*shapes)[e.IntN(len(*shapes))]
	switch e.IntN(7) {
	case 0:
		link.Inertial = []Inertial{{}, {e.origin(), e.amount(), spatial.Diagonal(1, e.amount(), 3)}}[e.IntN(2)]
	case 1:
		shape.Origin, shape.Name = e.origin(), e.name()
	case 2:
		shape.Geometry = e.geometry()
	case 3:
		*shapes = (*shapes)[1:]
	case 4:
		*shapes = append(*shapes, cloneShapes(*shapes)...)
	default:
		if shapes == &link.Visuals {
			shape.Material = []Material{{}, {e.name(), &[4]float64{e.Float64(), 0, 0, 1}, ""}, {"", nil, "t.png"}}[e.IntN(3)]
		} else {
			*surfaceProperties[e.IntN(4)].field(&shape.Surface) = []*float64{nil, new(e.Float64())}[e.IntN(2)]
		}
	}
}

func (e *editor) editJoint(j *Joint) {
	switch kind := e.IntN(5); {
	case kind == 0:
		j.Origin = e.origin()
	case !j.Type.OneAxis():
	case kind == 1:
		j.Type, j.Axis = []JointType{Revolute, Continuous, Prismatic}[e.IntN(3)], e.axis()
	case kind == 2:
		j.Limit = Limit{-e.amount(), e.amount(), e.amount(), e.amount(), e.amount(), e.amount(), e.amount()}
	case kind == 3:
		j.Damping, j.Friction, j.Stiffness, j.RestPosition, j.Armature = e.amount(), e.amount(), e.amount(), -e.amount(), e.amount()
	case j.Name != "drive":
		j.Mimic = []*Mimic{nil, {"drive", e.amount(), e.amount()}}[e.IntN(2)]
	}
}

func (e *editor) renameLink(old, name string) {
	references := []*string{&e.Link(old).Name}
	for i := range e.Joints {
		references = append(references, &e.Joints[i].Parent, &e.Joints[i].Child)
	}
	for i := range e.Loops {
		references = append(references, &e.Loops[i].LinkA, &e.Loops[i].LinkB)
	}
	for _, reference := range references {
		if *reference == old {
			*reference = name
		}
	}
}

func (e *editor) edit() {
	link, joint := &e.Links[e.IntN(len(e.Links))], &e.Joints[e.IntN(len(e.Joints))]
	switch e.IntN(12) {
	case 0:
		e.renameLink(link.Name, e.name())
	case 1:
		twin, mount := e.Clone().Links[e.IntN(len(e.Links))], e.Clone().Joints[e.IntN(len(e.Joints))]
		twin.Name = e.name()
		mount.Name, mount.Parent, mount.Child = e.name(), link.Name, twin.Name
		e.Links, e.Joints = slices.Insert(e.Links, e.IntN(len(e.Links)), twin), append(e.Joints, mount)
	case 2:
		*link, e.Links[0], *joint, e.Joints[0] = e.Links[0], *link, e.Joints[0], *joint
	case 3:
		loop := []Loop{{Kind: WeldLoop}, {Kind: PointLoop}, {Kind: RevoluteLoop, Axis: e.axis()}, {Kind: DistanceLoop, Distance: 2}}[e.IntN(4)]
		loop.Name, loop.LinkB, loop.OriginA = e.name(), link.Name, e.origin()
		e.Loops = append(e.Loops[e.IntN(2):], loop)
	case 4:
		e.Loops[e.IntN(len(e.Loops))].OriginB = e.origin()
	case 5, 6, 7:
		e.editJoint(joint)
	default:
		e.editLink(link)
	}
}

// withoutDocument makes a robot look as if it had been built in code.
func withoutDocument(robot *Robot) *Robot {
	robot = robot.Clone()
	robot.document, robot.loopNodes = nil, nil
	for i := range robot.Links {
		robot.Links[i].node = nil
		for _, shapes := range [][]Shape{robot.Links[i].Visuals, robot.Links[i].Collisions} {
			for k := range shapes {
				shapes[k].node = nil
			}
		}
	}
	for i := range robot.Joints {
		robot.Joints[i].node = nil
	}
	for i := range robot.Loops {
		robot.Loops[i].node = nil
	}
	return robot
}

func TestRandomEditsAreReadBack(t *testing.T) {
	text := sampleText(t)
	original := mustRead(t, text)
	for seed := range uint64(200) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			e := editor{Rand: rand.New(rand.NewPCG(seed, 0)), Robot: original.Clone()}
			for range 1 + e.IntN(30) {
				e.edit()
			}
			edited := written(t, e.Robot)
			assertSame(t, mustRead(t, edited), e.Robot)
			assertContains(t, edited, "<!-- the base -->", `acme:serial="17"`, "two coats", "<safety_controller", "libdrive.so")
			assertSame(t, mustRead(t, written(t, withoutDocument(e.Robot))), e.Robot)
		})
	}
	assertEqual(t, "the original", written(t, original), text)
}

func TestAttach(t *testing.T) {
	part, err := Read(strings.NewReader(sampleText(t)), "tools/part.urdf", Options{})
	if err != nil {
		t.Fatal(err)
	}
	host := mustRead(t, `<robot name="cell"><material name="blue"><color rgba="0 1 1 1"/></material><link name="table"/></robot>`)
	for _, prefix := range []string{"left_", "right_"} {
		if err := host.Attach(part, Joint{Parent: "table", Origin: Origin{XYZ: spatial.Vec3{0, 1, 0}}}, prefix); err != nil {
			t.Fatal(err)
		}
	}
	assertEqual(t, "counts", []int{len(host.Links), len(host.Joints), len(host.Loops)}, []int{11, 10, 6})
	assertEqual(t, "mount", []any{host.Joints[0].Name, host.Joints[0].Type, host.Joints[0].Child}, []any{"left_base_mount", Fixed, "left_base"})
	assertEqual(t, "mimic", host.Joint("right_follow").Mimic.Joint, "right_drive")
	assertEqual(t, "loop to the world", host.Loops[2].LinkB, "left_base")
	assertEqual(t, "mesh source", host.Link("left_base").Visuals[0].Geometry.Source.Path, "tools/part.urdf")
	assertEqual(t, "the part", written(t, part), sampleText(t))

	text := written(t, host)
	assertContains(t, text, `<gazebo reference="right_base">`, "<jointName>left_drive<", `<transmission name="left_gear">`, `xmlns:acme=`, `version="1.2"`)
	again := mustRead(t, text)
	for _, name := range []string{"left_base", "right_base"} {
		hull := &again.Link(name).Visuals[0]
		assertEqual(t, "mesh name", hull.Geometry.Filename, "tools/meshes/base.stl")
		hull.Geometry.Filename, hull.Material.Name = "meshes/base.stl", "blue"
	}
	assertSame(t, again, host)

	for want, err := range map[string]error{
		"use another prefix":    host.Attach(part, Joint{Parent: "table"}, "left_"),
		`did you mean "table"?`: host.Attach(part, Joint{Parent: "tabel"}, "c_"),
		`its root is "base"`:    host.Attach(part, Joint{Parent: "table", Child: "rod"}, "c_"),
	} {
		assertContains(t, fmt.Sprint(err), want)
	}
	assertEqual(t, "the host after errors", written(t, host), text)
}
