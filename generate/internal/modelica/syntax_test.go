package modelica

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
)

func TestTextStaysInItsString(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.OneOf(rapid.String(), rapid.StringMatching(`["\\/*\n\tan;)]*`)).Draw(t, "text")
		quoted := string(quote(text))
		p := newParser([]byte("R(name = " + quoted + ") end"))
		r, err := p.record()
		if err != nil || p.next() != "end" || strings.ContainsAny(quoted, "\n\r\x00\x1b\u202e") {
			t.Fatalf("%s: %v", quoted, err)
		}
		if got := unquote(r.get("name")); got != text && !strings.Contains(got, "\ufffd") {
			t.Fatalf("%s reads back as %q", quoted, got)
		}
	})
}

func TestNumber(t *testing.T) {
	for x, want := range map[float64]literal{
		3: "3.0", -0.1: "-0.1", 1e-7: "1e-07", 1e21: "1e+21", 5e-324: "0.0",
		math.Inf(1): "Modelica.Constants.inf", -1e300: "-Modelica.Constants.inf",
	} {
		if got := number(x); got != want {
			t.Errorf("number(%g) = %s, want %s", x, got, want)
		}
	}
}

func TestParserNamesTheLine(t *testing.T) {
	_, err := newParser([]byte("R(\n  a = {1, -2}, /* ) */\n  b = 2*3)")).record()
	if want := `3: expected "," or ")", found "*"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	for _, broken := range []string{"", "R(", "R(a", "R(a = ", "R(a = {", `R(a = "`} {
		if _, err := newParser([]byte(broken)).record(); err == nil {
			t.Errorf("%q was accepted", broken)
		}
	}
}

func TestNestingIsCapped(t *testing.T) {
	nested := func(depth int) error {
		value := strings.Repeat("{", depth-1) + "1" + strings.Repeat("}", depth-1)
		_, err := newParser([]byte("R(a = " + value + ", b = " + value + ")")).record()
		return err
	}
	if err := nested(mostNesting); err != nil {
		t.Error(err)
	}
	if err, want := nested(mostNesting+1), `1: expected brackets at most 50 deep, found "1"`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestDiagramHasRoomForEverything(t *testing.T) {
	for seed := range uint64(20) {
		robot := testrobots.Random(seed, testrobots.Options{Links: 30})
		nodes, corner := layOut(robot, "link0")
		centers := []point{nodes["link0"].plus(linkOffset)}
		for _, joint := range robot.Joints {
			centers = append(centers, nodes[joint.Child].plus(linkOffset), nodes[joint.Child].plus(jointOffset))
			if from, to := nodes[joint.Parent], nodes[joint.Child]; to.X <= from.X || to.Y > from.Y {
				t.Errorf("seed %d: %s leads from %v back to %v", seed, joint.Name, from, to)
			}
		}
		for i, a := range centers {
			if a.X < -90 || a.X > corner.X-30 || a.Y < corner.Y+10 {
				t.Errorf("seed %d: %v is outside the diagram", seed, a)
			}
			for _, b := range centers[:i] {
				if max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y) < 24 {
					t.Errorf("seed %d: %v and %v overlap", seed, a, b)
				}
			}
		}
	}
}
