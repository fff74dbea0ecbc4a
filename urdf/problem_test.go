package urdf

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/spatial"
)

const goodLimit = `<limit lower="-1" upper="1" effort="1" velocity="1"/>`

// network has a link for each letter, and a joint for each "parent>child" or "parent>child~leader".
func network(links string, joints ...string) string {
	var text strings.Builder
	text.WriteString(`<robot name="r">` + "\n")
	for name := range strings.FieldsSeq(links) {
		fmt.Fprintf(&text, "<link name=%q/>\n", name)
	}
	for i, joint := range joints {
		ends, leader, mimics := strings.Cut(joint, "~")
		parent, child, _ := strings.Cut(ends, ">")
		fmt.Fprintf(&text, `<joint name="j%d" type="continuous"><parent link=%q/><child link=%q/>`, i, parent, child)
		if mimics {
			fmt.Fprintf(&text, "<mimic joint=%q/>", leader)
		}
		text.WriteString("</joint>\n")
	}
	return text.String() + "</robot>"
}

func TestEachFaultIsOneError(t *testing.T) {
	mass := func(value string) string {
		return twoLinks(`<inertial><mass value="`+value+`"/><inertia ixx="1" iyy="1" izz="1"/></inertial>`, "fixed", "")
	}
	for text, want := range map[string]string{
		"":                          "r.urdf: the file is empty",
		"solid\x00\x01\x02":         "r.urdf: the file holds binary data",
		"version https://git-lfs/1": "Git LFS pointer",
		"<sdf/>":                    "r.urdf:1: this is an SDFormat file",
		`<robot name="r"/>`:         "r.urdf:1: the robot has no links",

		network("base upper_arm", "base>uper_arm"):    `r.urdf:4: joint "j0": child link "uper_arm" is not defined; did you mean "upper_arm"?`,
		network("base arm", "Base>arm"):               `parent link "Base" is not defined; did you mean "base"?`,
		network("a b c", "a>b", "a>c", "b>c"):         `r.urdf:7: joint "j2": link "c" has two parents: "b" by this joint, and "a" by joint "j1" (line 6)`,
		network("a b c", "b>c", "c>b"):                `the links "c" and "b" form a cycle through the joints "j0" and "j1"`,
		network("a", "a>a"):                           `link "a" is both its parent and its child`,
		network("a b c", "a>b"):                       `r.urdf:4: link "c": the robot has 2 roots, links without a parent: "a" and "c"`,
		network("a a"):                                `r.urdf:3: link "a": an earlier link (line 2) has the same name`,
		network("a b c", "a>b~j1", "b>c~j0"):          `the joints "j0" and "j1" mimic each other in a cycle`,
		network("a b", "a>b~j0"):                      "it mimics itself",
		network("a b", ">b"):                          "it names no parent link",
		twoLinks("", "revolut", ""):                   `the type "revolut" is unknown; did you mean "revolute"?`,
		twoLinks("", "universal", ""):                 "universal joints are not supported",
		twoLinks("", "planar", `<axis xyz="0 0 0"/>`): "a planar joint cannot have a zero axis",
		twoLinks("", "continuous", `<axis/>`):         "zero axis",

		twoLinks("", "fixed", "\n"+`<origin xyz="1 2"/>`):                                     `r.urdf:5: joint "j": <origin> xyz="1 2" should be 3 numbers, not 2`,
		twoLinks("", "fixed", `<origin rpy="0 0 90deg"/>`):                                    `holds "90deg", which is not a number`,
		twoLinks("", "fixed", `<origin xyz="0 0 inf"/>`):                                      "is not finite",
		twoLinks("", "fixed", `<origin quat_xyzw="0 0 0 0"/>`):                                "quat_xyzw is zero",
		twoLinks("", "revolute", `<limit lower="NaN" upper="1"/>`):                            "is NaN",
		twoLinks(`<visual><geometry><sphere radius="nan"/></geometry></visual>`, "fixed", ""): "is NaN",
		mass("1,500"): `r.urdf:3: link "b": <mass> value="1,500" has a comma that may be a decimal comma`,
		mass("heavy"): `value="heavy" is not a number`,
		mass("1e999"): "is not finite",
		strings.Replace(twoLinks("", "fixed", `<origin rpy="0 0 0" quat_xyzw="0 0 0 1"/>`), "<robot", `<robot version="1.1"`, 1): "both rpy and quat_xyzw",
	} {
		_, err := readText(text)
		if problems, _ := errors.AsType[Problems](err); len(problems) != 1 || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s\nfor %s", err, want, text)
		}
	}
}

func TestAllErrorsComeInOnePass(t *testing.T) {
	_, err := readText(`<robot name="r">
<joint name="j" type="hinge"><parent link="bse"/><child link="arm"/></joint>
<link name="base"><inertial><mass value="x"/></inertial></link>
<link name="arm"/><link name="arm"/>
</robot>`)
	problems, _ := errors.AsType[Problems](err)
	var lines []int
	for _, p := range problems {
		lines = append(lines, p.Line)
	}
	assertEqual(t, "lines", lines, []int{2, 2, 3, 4})

	_, err = readText(network("a", strings.Fields(strings.Repeat("x>y ", 1000))...))
	assertContains(t, err.Error(), "1800 more errors are not listed")
}

func TestEachAssumptionIsOneWarning(t *testing.T) {
	link := func(inside string) string { return twoLinks(inside, "fixed", "") }
	visual := func(geometry string) string { return link("<visual><geometry>" + geometry + "</geometry></visual>") }
	beside := func(block string) string {
		return strings.Replace(link(`<collision><geometry><sphere radius="1"/></geometry></collision>`), "</robot>", block+"</robot>", 1)
	}
	noShapes := func(r *Robot) bool { return r.Links[1].Visuals == nil }
	massless := func(r *Robot) bool { return r.Links[1].Inertial == Inertial{} }
	unbounded := func(r *Robot) bool { _, upper := r.Joints[0].Range(); return math.IsInf(upper, 1) }
	noLoops := func(r *Robot) bool { return r.Loops == nil }
	for _, c := range []struct {
		text, want string
		faulty     bool
		holds      func(*Robot) bool
	}{
		{visual(`<box size="1 2"/>`), "so the <visual> is left out", true, noShapes},
		{visual(`<cylinder radius="1"/>`), "<cylinder> has no length", true, noShapes},
		{visual(`<sphre radius="1"/>`), `did you mean "sphere"?`, true, noShapes},
		{visual(`<mesh filename="a.stl" scale="0 0 0"/>`), "scale is zero", true, noShapes},
		{visual(``), "has no geometry", false, noShapes},
		{visual(`<sphere radius="-2"/>`), "taken as positive", false, func(r *Robot) bool { return r.Links[1].Visuals[0].Geometry.Radius == 2 }},
		{link(`<visual><geometry><sphere radius="1"/></geometry><material><color rgba="255 0 51 1"/></material></visual>`), "out of range", false,
			func(r *Robot) bool { return *r.Links[1].Visuals[0].Material.Color == [4]float64{1, 0, 0.2, 1} }},
		{link(`<inertial><inertia ixx="1"/></inertial>`), "gives no mass", true, massless},
		{link(`<inertial><mass value="${m}"/><inertia ixx="1" iyy="1" izz="1"/></inertial>`), "gives no mass", true, massless},
		{link(`<inertial><mass value="2"/><inertia ixx="${m}" iyy="1" izz="1"/></inertial>`), "never expanded, so the link is taken as a point mass", true,
			func(r *Robot) bool { return r.Links[1].Inertial == Inertial{Mass: 2} }},
		{link(`<inertial><mass value="-1"/><inertia ixx="1" iyy="1" izz="1"/></inertial>`), "mass is negative", true, nil},
		{link(`<inertial><mass value="2"/></inertial>`), "lacks ixx", false, func(r *Robot) bool { return r.Links[1].Inertial.Mass == 2 }},
		{link(`<intertial/>`), `did you mean "inertial"?`, false, nil},
		{link(`<origin xyz="0 0 1"/>`), "<origin> means nothing directly in <link>", false, nil},
		{link(`<contact><rolling_friction value="0.1"/><spinning_friction value="0"/></contact>`), "are ignored: <rolling_friction> (line 3);", false, nil},
		{twoLinks("", "fixed", `<origin ryp="0 0 1"/>`), `did you mean "rpy"?`, false, nil},
		{twoLinks("", "fixed", `<origin xyz=""/>`), "is empty", false, nil},
		{twoLinks("", "fixed", `<origin xyz="0 0 1"/><origin xyz="0 0 2"/>`), "second <origin>", false, func(r *Robot) bool { return r.Joints[0].Origin.XYZ[2] == 1 }},
		{twoLinks("", "fixed", `<origin quat_xyzw="0 0 0 1"/>`), `add version="1.1"`, false, nil},
		{twoLinks("", "revolute", ""), "has no <limit>", false, unbounded},
		{twoLinks("", "revolute", `<limit effort="1" velocity="1"/>`), "both position limits are 0", false, unbounded},
		{twoLinks("", "revolute", `<limit lower="1" upper="-1"/>`), "above the upper", true, unbounded},
		{twoLinks("", "continuous", `<limit effort="0" velocity="-1"/>`), "not filled in", false, func(r *Robot) bool { return r.Joints[0].Limit == Limit{} }},
		{twoLinks("", "revolute", goodLimit+`<dynamics damping="-1"/>`), "is negative", false, func(r *Robot) bool { return r.Joints[0].Damping == 0 }},
		{network("a b c", "a>b", "b>c~J0"), `did you mean "j0"?`, true, func(r *Robot) bool { return r.Joints[1].Mimic == nil }},
		{network("a", "world>a"), `"world" is not defined, and was added`, false, func(r *Robot) bool { return r.Link("world") != nil }},
		{`<robot name="r" version="2.0"><link name="a"/></robot>`, "version \"2.0\" is unknown", false, nil},
		{beside(`<gazebo reference="B"><mu1>1</mu1></gazebo>`), `did you mean "b"?`, false, nil},
		{beside(`<gazebo reference="b"><mu1>high</mu1></gazebo>`), "so it is ignored", true, func(r *Robot) bool { return r.Links[1].Collisions[0].Surface == Surface{} }},
		{beside(`<gazebo reference="b"><mu1>1</mu1><mu2>0</mu2><turnGravityOff>true</turnGravityOff></gazebo><drake:linear_bushing_rpy/>`),
			"<mu2> (line 5), <turnGravityOff> (line 5)", false, nil},
		{beside(`<gazebo><joint name="s" type="screw"><parent>a</parent><child>b</child></joint></gazebo>`), "ignored: <joint>", false, noLoops},
		{beside(`<loop_joint name="l" type="fixed"><link1 link="a"/><link2 link="c"/></loop_joint>`), "the loop stays open", true, noLoops},
	} {
		robot := mustRead(t, c.text)
		w := robot.Warnings
		if len(w) != 1 || !strings.Contains(w[0].String(), c.want) || w[0].Faulty != c.faulty || w[0].Line == 0 || c.holds != nil && !c.holds(robot) {
			t.Errorf("got %v\nwant %s\nfor %s", w, c.want, c.text)
		}
	}
}

func TestWarningsOfOneKindAreMerged(t *testing.T) {
	text := network("a b c d e f g", "a>b", "b>c", "c>d", "d>e", "e>f", "f>g")
	text = strings.ReplaceAll(text, "</joint>", `<limit effort="0" velocity="1"/></joint>`)
	warnings := mustRead(t, text).Warnings
	assertEqual(t, "merged", len(warnings), 1)
	assertContains(t, warnings[0].String(), `r.urdf:9: joint "j0"`, `(likewise "j1", "j2", "j3" and 2 more)`)
	robot, _ := Read(strings.NewReader(text), "r.urdf", Options{EveryWarning: true})
	assertEqual(t, "apart", len(robot.Warnings), 6)
}

func TestAxesOfAnyLength(t *testing.T) {
	for _, axis := range []string{"0 -1e-300 0", "0 -1e300 0"} {
		robot := mustRead(t, twoLinks("", "continuous", `<axis xyz="`+axis+`"/>`))
		assertEqual(t, axis, robot.Joints[0].Axis, spatial.Vec3{0, -1, 0})
	}
}

func TestValidateRobotsChangedInCode(t *testing.T) {
	for want, change := range map[string]func(*Robot){
		"centre of mass is not finite": func(r *Robot) { r.Links[0].Inertial.Mass = math.NaN() },
		"not symmetric":                func(r *Robot) { r.Links[0].Inertial.Tensor[1] = 1 },
		"negative size":                func(r *Robot) { r.Links[0].Collisions[1].Geometry.Radius = -1 },
		"unknown kind":                 func(r *Robot) { r.Links[0].Visuals[0].Geometry.Kind = "cone" },
		"zero axis":                    func(r *Robot) { r.Joints[0].Axis = spatial.Vec3{} },
		"a limit is NaN":               func(r *Robot) { r.Joints[0].Limit.Effort = math.NaN() },
		"armature is negative":         func(r *Robot) { r.Joints[0].Armature = -1 },
		`did you mean "drive"?`:        func(r *Robot) { r.Joint("follow").Mimic.Joint = "drove" },
		"several axes":                 func(r *Robot) { r.Joint("follow").Mimic.Joint = "socket" },
		`link "rd" is not defined`:     func(r *Robot) { r.Loops[0].LinkA = "rd" },
		"distance is not positive":     func(r *Robot) { r.Loops[0].Kind = DistanceLoop },
	} {
		original := mustRead(t, sampleText(t))
		robot := original.Clone()
		change(robot)
		if err := robot.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if err := original.Validate(); err != nil {
			t.Errorf("changing a clone changed the original: %v", err)
		}
	}
}
