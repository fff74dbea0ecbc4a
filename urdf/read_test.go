package urdf

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func TestReadsEveryField(t *testing.T) {
	robot := mustRead(t, sampleText(t))
	assertEqual(t, "warnings", robot.Warnings, nil)
	assertEqual(t, "name", robot.Name, "Grüße & co")
	base, crank := robot.Link("base"), robot.Link("crank")
	assertEqual(t, "lines", []int{base.Line, base.Visuals[0].Line, robot.Joint("drive").Line}, []int{7, 14, 50})
	assertEqual(t, "inertial", base.Inertial, Inertial{
		Origin{spatial.Vec3{0, 0, 0.05}, spatial.Vec3{0.1, 0, 0}}, 2.5,
		spatial.Mat3{0.02, 0.001, 0.002, 0.001, 0.03, 0.003, 0.002, 0.003, 0.04},
	})
	assertEqual(t, "mesh", base.Visuals[0].Geometry, Geometry{Kind: Mesh, Filename: "meshes/base.stl", Scale: spatial.Vec3{0.001, 0.001, 0.001}})
	assertEqual(t, "capsule", crank.Collisions[0].Geometry, Geometry{Kind: Capsule, Radius: 0.01, Length: 0.2})
	assertNear(t, "quaternion", crank.Collisions[0].Origin.RPY, spatial.Vec3{0, 0, math.Pi / 2})
	assertEqual(t, "top-level material", base.Visuals[0].Material, Material{"blue", &[4]float64{0, 0, 0.8, 1}, ""})
	assertEqual(t, "earlier material", robot.Link("rod").Visuals[0].Material, Material{"red", &[4]float64{1, 0, 0, 1}, "red.png"})

	drive := robot.Joint("drive")
	assertEqual(t, "axis", drive.Axis, spatial.Vec3{0, 0.6, 0.8})
	assertEqual(t, "default axis", robot.Joint("follow").Axis, spatial.Vec3{1, 0, 0})
	assertEqual(t, "limit", drive.Limit, Limit{Lower: math.Inf(-1), Upper: 2, Effort: 30, Acceleration: 8, Deceleration: 8, Jerk: 90})
	assertEqual(t, "dynamics", []float64{drive.Damping, drive.Friction}, []float64{0.1, 0.2})
	assertEqual(t, "mimic", robot.Joint("follow").Mimic, &Mimic{"drive", -2, 0.5})
}

func assertNear(t *testing.T, what string, got, want spatial.Vec3) {
	t.Helper()
	if !(got.Sub(want).Norm() < 1e-14) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestReadsVendorTags(t *testing.T) {
	robot := mustRead(t, sampleText(t))
	base, slide := robot.Link("base"), robot.Joint("slide")
	assertEqual(t, "Gazebo", base.Collisions[0].Surface, Surface{Friction: new(0.9), Stiffness: new(1e6), Damping: new(10.0)})
	assertEqual(t, "Drake over Gazebo", base.Collisions[1].Surface, Surface{Friction: new(0.25), Stiffness: new(2e4), Damping: new(10.0)})
	assertEqual(t, "Bullet", robot.Link("crank").Collisions[0].Surface, Surface{Friction: new(0.6), Restitution: new(0.5)})
	assertEqual(t, "ball joint", robot.Joint("socket").Type, Spherical)
	assertEqual(t, "rotor", robot.Joint("drive").Armature, 0.2)
	assertEqual(t, "spring", []float64{slide.Stiffness, slide.RestPosition, slide.Limit.Acceleration}, []float64{400, -0.1, 5})

	if len(robot.Loops) != 3 {
		t.Fatalf("%d loops, want 3", len(robot.Loops))
	}
	ball, pin, hinge := robot.Loops[0], robot.Loops[1], robot.Loops[2]
	assertEqual(t, "Drake loop", []any{ball.Kind, ball.LinkA, ball.OriginA.XYZ[0], ball.LinkB, ball.OriginB.XYZ[1]}, []any{PointLoop, "rod", 0.1, "ball", 0.2})
	assertEqual(t, "loop_joint", []any{hinge.Kind, hinge.LinkA, hinge.LinkB, hinge.OriginB.RPY[1]}, []any{RevoluteLoop, "rod", "", 0.5})
	assertEqual(t, "Gazebo loop", []any{pin.Kind, pin.LinkA, pin.LinkB, pin.Axis}, []any{RevoluteLoop, "crank", "slider", spatial.Vec3{0, 1, 0}})
	// The pin is at (0.5, 0, 0.3) in the base; the crank is at (0, 0, 0.1), turned a quarter about z.
	assertNear(t, "pin in the crank", pin.OriginA.XYZ, spatial.Vec3{0, -0.5, 0.2})
	assertNear(t, "pin's axes in the crank", pin.OriginA.RPY, spatial.Vec3{0, 0, -math.Pi / 2})
}

func TestLoopsGivenInOtherFrames(t *testing.T) {
	robot := mustRead(t, strings.Replace(twoLinks("", "continuous", `<origin xyz="1 0 0" rpy="0 0 1.5707963267948966"/>`), "</robot>", `
		<gazebo><joint name="pin" type="revolute"><parent>a</parent><child>b</child>
			<pose relative_to="a">1 2 0 1.5707963267948966 0 0</pose><axis><xyz expressed_in="__model__">0 0 1</xyz></axis></joint></gazebo>
		<drake:distance_constraint>
			<drake:distance_constraint_body_A name="world"/><drake:distance_constraint_p_AP value="0 0 1"/>
			<drake:distance_constraint_body_B name="b"/><drake:distance_constraint_p_BQ value="0 0 0"/>
			<drake:distance_constraint_distance value="2"/></drake:distance_constraint></robot>`, 1))
	if len(robot.Loops) != 2 {
		t.Fatalf("loops %v, warnings %v", robot.Loops, robot.Warnings)
	}
	pin, rod := robot.Loops[0], robot.Loops[1]
	assertNear(t, "pin in a", pin.OriginA.XYZ, spatial.Vec3{1, 2, 0})
	assertNear(t, "pin in b", pin.OriginB.XYZ, spatial.Vec3{2, 0, 0})
	assertNear(t, "axis", pin.Axis, spatial.Vec3{0, 1, 0})
	assertEqual(t, "rod", []any{rod.Kind, rod.LinkA, rod.OriginA.XYZ[2], rod.LinkB, rod.Distance}, []any{DistanceLoop, "", 1.0, "b", 2.0})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := sampleText(t)
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(replace("\n", "\r\n"))
	latin1, _ := charmap.ISO8859_1.NewEncoder().String(clean)
	for name, c := range map[string]struct{ text, warning string }{
		"mark and blank lines": {"\ufeff\n\n" + clean, ""},
		"UTF-16":               {utf16, ""},
		"old Mac line ends":    {replace("\n", "\r"), ""},
		"declared code page":   {strings.Replace(latin1, "UTF-8", "ISO-8859-1", 1), ""},
		"undeclared code page": {latin1, "Windows-1252"},
		"default namespace":    {replace(`xmlns:drake="http://drake.mit.edu"`, `xmlns="http://www.ros.org"`), ""},
		"prefixed root":        {replace("<robot", "<u:robot", "</robot", "</u:robot", "<axis ", "<u:axis "), ""},
		"white space":          {replace(`"0 3 4"`, "\" 0\t3\n \u00a04 \"", `"2.50"`, `" 2.5 "`), ""},
		"spellings":            {replace(`"0 3 4"`, `"+0. .3E+1 4.0f"`, `"-2"`, `"−2d0"`, `"-inf"`, `"-Infinity"`, `"revolute"`, `" Revolute"`), ""},
		"lists":                {replace(`"0 3 4"`, `"[0, 3, 4]"`, `"0.3 0.2 0.1"`, `"0.3,0.2,0.1"`, `"0 0 0.8 1"`, `"0;0;0.8"`), ""},
		"decimal commas":       {replace(`"2.50"`, `"2,500"`, `"0.3 0.2 0.1"`, `"0,3 0,2 0,1"`), "decimal comma"},
		"text after the robot": {clean + "</robot>", "outside <robot>"},
	} {
		t.Run(name, func(t *testing.T) {
			robot := mustRead(t, c.text)
			assertSame(t, robot, mustRead(t, clean))
			assertEqual(t, "warnings", len(robot.Warnings), min(len(c.warning), 1))
			assertContains(t, Problems(robot.Warnings).Error(), c.warning)
		})
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]any{
		"0,500": 0.5, "1,5": 1.5, "-1234,567": -1234.567, "1.234,5": 1234.5, "1,234.5": 1234.5, "1,234,567": 1234567.0, "1,5e-3": 0.0015,
		"1,500": errAmbiguous, "-12,345": errAmbiguous, "nan": errNaN, "-nan(ind)": errNaN, "${m}": errXacro,
		"0x10": errNotNumber, "1_0": errNotNumber, "1 2": errNotNumber, "2kg": errNotNumber, "1.2.3": errNotNumber, "1,2,3": errNotNumber,
	} {
		values, _, err := parseNumbers(text, 1, func() bool { return false })
		if wantErr, ok := want.(error); ok && !errors.Is(err, wantErr) || !ok && (err != nil || values[0] != want) {
			t.Errorf("%q: got %v, %v; want %v", text, values, err, want)
		}
	}
}

func TestLoadFromFileSystem(t *testing.T) {
	files := fstest.MapFS{"a/ROBOT.URDF": {Data: []byte(`<robot><link name="a"/></robot>`)}}
	robot, err := Load("a/ROBOT.URDF", Options{FS: files})
	if err != nil || robot.Name != "ROBOT" || robot.Source.Path != "a/ROBOT.URDF" || robot.Source.FS == nil {
		t.Errorf("got %+v, %v", robot, err)
	}
	if _, err := Load("b.urdf", Options{FS: files}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if _, err := Load("a", Options{FS: files}); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder gave %v", err)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestCaps(t *testing.T) {
	for want, input := range map[string]io.Reader{
		"larger than 64 MiB":   endless{},
		"more than 100,000":    strings.NewReader("<robot>" + strings.Repeat("<link/>", maxLinks+1) + "</robot>"),
		"nested more than 256": strings.NewReader("<robot>" + strings.Repeat("<a>", 1e6)),
	} {
		if _, err := Read(input, "r.urdf", Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.200v, want %q", err, want)
		}
	}
}

func TestMimicOfAFixedJointIsWarnedOf(t *testing.T) {
	robot, err := Read(strings.NewReader(`<robot name="r"><link name="a"/><link name="b"/><link name="c"/>
<joint name="weld" type="fixed"><parent link="a"/><child link="b"/></joint>
<joint name="j" type="continuous"><parent link="a"/><child link="c"/><mimic joint="weld"/></joint></robot>`), "r.urdf", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if w := robot.Warnings; len(w) != 1 || w[0].Line != 3 || !strings.Contains(w[0].Cause, `mimics the fixed joint "weld"`) {
		t.Errorf("got the warnings %v", w)
	}
}
