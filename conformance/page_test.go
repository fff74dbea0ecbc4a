//go:build conformance

package conformance

import (
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/urdf2sim/urdf2sim/internal/page"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestPageInChromium(t *testing.T) {
	b := newBrowser(t)
	t.Run("run", func(t *testing.T) { pageRun(t, b) })
	t.Run("sliders", func(t *testing.T) { pageSliders(t, b) })
	t.Run("every joint type, and hostile names", func(t *testing.T) { pageRandomRobot(t, b) })
}

func pageScene(t *testing.T, mobile bool, robot *urdf.Robot, err error) *scene.Scene {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	s, err := scene.New(testrobots.Tree(robot, mobile), scene.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// pageExpectPlaces compares the page's own kinematics with ours, to the digits that it shows.
func pageExpectPlaces(b browser, s *scene.Scene, q []float64) {
	b.Helper()
	places := b.numbers(`$$("#link option").map((_, i) => {
		Object.assign($("#link"), {selectedIndex: i}).dispatchEvent(new Event("change"));
		return $("#place").textContent;
	})`)
	for link := range s.Tree.Frames {
		got, want := spatial.Vec3(places[3*link:]), plain.FramePose(s.Tree, s.Poses(q), link).Translation
		if !(got.Sub(want).Norm() < 1e-4) {
			b.Errorf("link %d is at %v, want %v", link, got, want)
		}
	}
}

// pageWatch returns a check that the 3D view has changed since the check before.
func pageWatch(b browser) (expectChange func(cause string)) {
	before := b.picture()
	if pixels := browserChange(before, b.picture()); pixels != 0 {
		b.Errorf("%d pixels change by themselves", pixels)
	}
	return func(cause string) {
		b.Helper()
		after := b.picture()
		if pixels := browserChange(before, after); pixels < 30 {
			b.Errorf("%s changes %d pixels", cause, pixels)
		}
		before = after
	}
}

// pageRun shows a rover that drives at 0.2 m/s for 4 s, with a torque that breaks its limit after 3 s.
func pageRun(t *testing.T, b browser) {
	robot, err := robots.Load("rover")
	s := pageScene(t, true, robot, err)
	b = b.open(t, func(w io.Writer) error {
		r := page.NewRecorder(w, s, []page.Column{{Name: "wheel.tau", Unit: "N·m", Lower: -9, Upper: 9}, {Name: "spare", Unit: "K"}, {Name: "energy", Unit: "J"}})
		q := s.Tree.Neutral()
		for i := range 41 {
			time := float64(i) / 10
			q[0], q[2] = 0.2*time, 0.155
			arrows := []scene.Arrow{{Point: spatial.Vec3{q[0]}, Vector: spatial.Vec3{0, 0, 50}, Contact: true}, {Point: spatial.Vec3{q[0]}, Vector: spatial.Vec3{50}}}
			r.Record(scene.Sample{Time: time, Q: q, Row: []float64{3 * time, 0, 1}, Arrows: arrows})
		}
		return r.Close()
	})
	expectChange := pageWatch(b)
	b.click("#play", 0.5)
	b.waitFor(`$("#scrub").valueAsNumber > 0.2 && ($("#play").click(), true)`)
	expectChange("playing")

	b.click(".chart canvas", 0.9)
	expectChange("a click in the plot")
	at := b.numbers(`[$("#scrub").value, $(".legend output").textContent, $("#place").textContent]`)
	if time := at[0]; time < 3.2 || math.Abs(at[1]-3*time) > 0.01 || math.Abs(at[2]-0.2*time) > 1e-4 {
		t.Errorf("after a click in the plot, the time, the torque and the position are %v", at)
	}
	marks := `[$$(".broken").filter((e) => e.closest(".legend")).length, ...$("#violations").getContext("2d").getImageData(0, 0, 1000, 1).data.filter((_, i) => i === 4*700+3 || i === 4*850+3)]`
	if got := b.eval("%s", marks); got != "2,0,255" {
		t.Errorf("marks in the legend, and on the time line before and after 3 s: %s", got)
	}
	b.click("[popovertarget]", 0.5)
	b.click("#choices label:nth-child(2)", 0.5)
	b.do(chromedp.KeyEvent("\x1b"))
	if units := b.eval(`$$("figcaption span").map((e) => e.textContent)`); units != "N·m,J,K" {
		t.Errorf("after choosing a signal, the plots are %s", units)
	}

	for _, toggle := range []string{"collisions", "frames", "centres", "contacts", "forces", "follow", "visuals"} {
		b.click("label:has(#"+toggle+")", 0.5)
		expectChange("the toggle " + toggle)
	}
	b.do(chromedp.DragAndDropXY(200, 300, 260, 320, 1))
	expectChange("dragging")
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseWheel, 200, 300, func(p *input.DispatchMouseEventParams) { p.DeltaX, p.DeltaY = 1, 300 }))
	expectChange("the wheel")
}

func pageSliders(t *testing.T, b browser) {
	robot, err := urdf.Load(dataPath(t, "robots", "ur_description", "urdf", "ur10e.urdf"), urdf.Options{})
	s := pageScene(t, false, robot, err)
	b = b.open(t, func(w io.Writer) error { return page.WriteView(w, s) })
	expectChange := pageWatch(b)
	b.click("#sliders label:nth-child(2) input", 0.42)
	expectChange("the shoulder's slider")
	q := b.numbers(`$$("#sliders input").map((e) => e.value)`)
	if q[1] > -0.5 || len(s.Warnings) > 0 {
		t.Errorf("the sliders are at %v; warnings %q", q, s.Warnings)
	}
	pageExpectPlaces(b, s, q)
}

func pageRandomRobot(t *testing.T, b browser) {
	const hostile = `</script></title><img src=x onerror="throw 1"><!-- &amp; `
	robot := testrobots.Random(3, testrobots.Options{Links: 16})
	robot.Name = hostile
	for i := range robot.Links {
		robot.Links[i].Name = hostile + robot.Links[i].Name
	}
	for i := range robot.Joints {
		j := &robot.Joints[i]
		j.Name, j.Parent, j.Child, j.Limit = hostile+j.Name, hostile+j.Parent, hostile+j.Child, urdf.Limit{}
		if j.Mimic != nil {
			j.Mimic.Joint = hostile + j.Mimic.Joint
		}
	}
	s := pageScene(t, false, robot, nil)
	expectText := func(b browser, selector string) {
		b.Helper()
		check := `$$("img").length === 0 && document.title.startsWith(%[1]s) && ["h1", "#link option", %[2]q].every((s) => $(s).textContent.startsWith(%[1]s))`
		if b.eval(check, strconv.Quote(strings.TrimSpace(hostile)), selector) != "true" {
			b.Errorf("names are not shown as written in %s", selector)
		}
	}
	q := s.Tree.Neutral()

	t.Run("view", func(t *testing.T) {
		b := b.open(t, func(w io.Writer) error { return page.WriteView(w, s) })
		expectText(b, "#sliders .name")
		var all []float64
		mimics := 0
		for _, joint := range s.Tree.Joints {
			values := []float64{0.1, -0.2, 0.3, 0.4, -0.5, 0.6}[:joint.NV]
			all = append(all, values...)
			copy(q[joint.Q:], values)
			if joint.NQ > joint.NV {
				u := spatial.FromRPY(spatial.Vec3(values[joint.NV-3:])).Quat()
				copy(q[joint.Q+joint.NQ-4:], []float64{u.W, u.X, u.Y, u.Z})
			} else if joint.NQ == 0 {
				mimics++
			}
		}
		b.slide("#sliders input:enabled", all...)
		if followers := b.eval(`$$("#sliders input:disabled").length`); mimics == 0 || followers != strconv.Itoa(mimics) {
			t.Errorf("%s sliders follow another; the robot has %d mimic joints", followers, mimics)
		}
		pageExpectPlaces(b, s, q)
	})
	t.Run("run", func(t *testing.T) {
		b := b.open(t, func(w io.Writer) error {
			r := page.NewRecorder(w, s, []page.Column{{Name: hostile, Unit: hostile}})
			r.Record(scene.Sample{Time: 0, Q: s.Tree.Neutral(), Row: []float64{math.Inf(1)}})
			r.Record(scene.Sample{Time: 1, Q: q, Row: []float64{math.NaN()}})
			return r.Close()
		})
		for _, selector := range []string{".legend .name", "figcaption", "#choices .name"} {
			expectText(b, selector)
		}
		b.slide("#scrub", 1)
		pageExpectPlaces(b, s, q)
	})
}
