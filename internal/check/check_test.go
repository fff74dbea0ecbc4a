package check

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const (
	box     = `<collision><geometry><box size="0.1 0.2 0.3"/></geometry></collision>`
	bounded = `lower="-1" upper="1"`
)

func inertial(mass, ixx, iyy, izz float64) string {
	return fmt.Sprintf(`<inertial><mass value="%g"/><inertia ixx="%g" iyy="%g" izz="%g"/></inertial>`, mass, ixx, iyy, izz)
}

func mesh(name string) string {
	return `<visual><geometry><mesh filename="` + name + `"/></geometry></visual>`
}

// arm has one moving link, on line 2.
func arm(link, limits string) string {
	return `<robot name="r"><link name="world"/>
<link name="arm">` + link + `</link>
<joint name="j" type="revolute"><parent link="world"/><child link="arm"/><limit effort="1" velocity="1" ` + limits + `/></joint></robot>`
}

func load(text string) (*urdf.Robot, error) {
	files := fstest.MapFS{"broken.stl": {Data: []byte("solid\nfacet normal 0 0 1\nouter loop\nvertex 1 x")}, "mm.obj": {Data: []byte("v 0 0 0\nv 300 0 0\nv 0 400 0\nf 1 2 3")}}
	return urdf.Read(strings.NewReader(text), "r.urdf", urdf.Options{FS: files, EveryWarning: true})
}

func run(t *testing.T, text string) *Report {
	t.Helper()
	report, err := Run(load(text))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestEachFaultIsOneFinding(t *testing.T) {
	sound := inertial(6, 0.065, 0.05, 0.025) + box
	for text, want := range map[string]string{
		arm(sound, bounded):                             "",
		arm(inertial(1, 0.01, 0.01, 0.02)+box, bounded): "",

		arm(inertial(1, 0.01, 0.01, 0.03), bounded):                                    "error 2 arm impossible inertia: the principal moments break the triangle inequality (0.01 + 0.01 < 0.03",
		arm(inertial(1, 0.01, -0.01, 0.01), bounded):                                   "error 2 arm impossible inertia: a principal moment is negative",
		arm(inertial(1, 0.01, 0.01, 0.020001), bounded):                                "warning 2 arm the inertia misses the triangle inequality by 0.005%",
		arm(inertial(-1, 0.01, 0.01, 0.01), bounded):                                   "error 2 arm the mass is negative",
		arm(inertial(1, 100, 100, 100)+box, bounded):                                   "warning 2 arm implausible inertia: it puts the mass 10 m from its centre, in a shape 0.374 m",
		arm(inertial(1, 1e-8, 1e-8, 1e-8)+box, bounded):                                "warning 2 arm implausible inertia: it puts the mass 0.0001 m",
		arm(inertial(1, 1e4, 1e4, 1e4), bounded):                                       "warning 2 arm implausible inertia: it needs the mass 100 m",
		arm(box, bounded):                                                              "error 2 arm this moving part has no mass",
		arm(inertial(1, 0, 0, 0), bounded):                                             "error 2 arm this moving part has no inertia about its joint's axis",
		arm(sound, `lower="1" upper="-1"`):                                             "error 3 j the lower limit 1 is above",
		arm(sound, `lower="1" upper="1"`):                                              "warning 3 j both position limits are 1",
		arm(sound, `lower="-90" upper="90"`):                                           "warning 3 j the limits -90 to 90 look like degrees",
		arm(sound+mesh("a.stl")+mesh("a.stl"), bounded):                                `warning 2 arm mesh "a.stl" was not found`,
		arm(sound+mesh("mm.obj"), bounded):                                             `warning 2 arm mesh "mm.obj" is 500 m across`,
		arm(sound+mesh("broken.stl"), bounded):                                         "error 2 arm ",
		`<robot name="r"><link name="a"/></robot>`:                                     "warning 1 a the base has no mass",
		arm(strings.Replace(sound, "<mass", `<origin xyz="0 0 2"/><mass`, 1), bounded): "warning 2 arm the centre of mass lies 1.85 m outside",
	} {
		var got []string
		for _, f := range run(t, text).Findings {
			got = append(got, fmt.Sprintf("%s %d %s %s", f.Severity, f.Line, f.Link+f.Joint, f.Message))
			if f.Remedy == "" {
				t.Errorf("%q has no remedy", f.Message)
			}
		}
		if len(got) != min(len(want), 1) || want != "" && !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q\nwant %q\nfor %s", got, want, text)
		}
	}
}

func TestFileThatDoesNotLoadIsCheckedAsFarAsItGoes(t *testing.T) {
	report := run(t, strings.Replace(arm(inertial(1, 1, 1, 3), bounded), `<child link="arm"`, `<child link="amr"`, 1))
	if report.Summary != nil || report.Errors != 2 {
		t.Errorf("got %+v", report)
	}
}

func TestFix(t *testing.T) {
	ofBox := spatial.Diagonal(0.065, 0.05, 0.025) // m·(b² + c²)/12, at 6 kg
	turned := `<inertial><origin rpy="0 0 1.5707963267948966"/><mass value="6"/><inertia ixx="900" iyy="900" izz="900"/></inertial>`
	for name, c := range map[string]struct {
		link string
		want spatial.Inertia
	}{
		"nearest tensor": {inertial(1, 0.01, 0.01, 0.05), spatial.Inertia{Mass: 1, Tensor: spatial.Diagonal(0.02, 0.02, 0.04)}},
		"no inertial":    {box, spatial.Inertia{Mass: 6, Tensor: ofBox}},
		"no tensor":      {inertial(3, 0, 0, 0) + box, spatial.Inertia{Mass: 3, Tensor: ofBox.Scale(0.5)}},
		"in turned axes": {turned + box, spatial.Inertia{Mass: 6, Tensor: ofBox}},
		"negative mass":  {inertial(-6, 0.065, 0.05, 0.025), spatial.Inertia{Mass: 6, Tensor: ofBox}},
	} {
		robot, _ := load(arm(c.link, `lower="2" upper="-1"`))
		repair, err := Fix(robot, "r.urdf")
		if err != nil {
			t.Fatal(err)
		}
		if after := run(t, string(repair.Text)); len(repair.Changes) != 2 || repair.ErrorsLeft != 0 || len(after.Findings) != 0 {
			t.Errorf("%s: changes %+v\nfindings %+v", name, repair.Changes, after.Findings)
		}
		fixed, _ := load(string(repair.Text))
		got := fixed.Link("arm").Inertial.Inertia()
		miss := inertias.Principal(got.Tensor.Add(c.want.Tensor.Scale(-1)))
		if !(math.Abs(got.Mass-c.want.Mass) < 1e-12 && max(-miss[0], miss[2]) < 1e-7) || fixed.Joints[0].Limit.Lower != -1 {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
		if robot.Joints[0].Limit.Lower != 2 {
			t.Errorf("%s: the robot itself was changed", name)
		}
	}
}

func TestFixDoesNotTrustAShapeBesideAMissingMesh(t *testing.T) {
	robot, _ := load(arm(inertial(1, 100, 100, 100)+box+mesh("a.stl"), bounded))
	if repair, err := Fix(robot, "r.urdf"); err != nil || len(repair.Changes) != 0 {
		t.Errorf("got %+v, %v", repair, err)
	}
}

// Memory allocated stands in for work, as it does not depend on the machine's load.
func TestCostGrowsInProportionToTheChain(t *testing.T) {
	perLink := func(links int) float64 {
		var text bytes.Buffer
		if err := testrobots.Chain(links).Write(&text); err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		robot, loadErr := load(text.String())
		report, err := Run(robot, loadErr)
		if err != nil || report.Dofs != len(robot.Joints) || report.WriteText(io.Discard) != nil || robot.Write(io.Discard) != nil {
			t.Fatalf("%d links: %v, %v", links, loadErr, err)
		}
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc-before.TotalAlloc) / float64(links)
	}
	short := perLink(100)
	for _, links := range []int{1000, 10_000} {
		if long := perLink(links); long > 2*short {
			t.Errorf("%.0f bytes a link for %d links, and %.0f for 100", long, links, short)
		}
	}
}

func FuzzCheck(f *testing.F) {
	f.Add(arm(inertial(1, 0.01, 0.01, 0.05)+box+mesh("mm.obj"), `lower="2" upper="-1"`))
	f.Add(arm(inertial(1e300, 1e-300, 0, 1e300), bounded))
	f.Fuzz(func(t *testing.T, text string) {
		robot, loadErr := load(text)
		report, err := Run(robot, loadErr)
		if err != nil || report.WriteJSON(io.Discard) != nil || report.WriteText(io.Discard) != nil {
			t.Fatalf("no report: %v", err)
		}
		if loadErr == nil {
			_, _ = Fix(robot, "r.urdf") // it may refuse, but not panic
		}
	})
}
