package robots

import (
	"math"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func load(t *testing.T, name string) *tree.Tree {
	t.Helper()
	robot, err := Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return testrobots.Tree(robot, false)
}

// leaves returns where the origins of the leaf links are.
func leaves(model *tree.Tree, q []float64) []spatial.Vec3 {
	poses := make([]spatial.Transform, len(model.Bodies))
	plain.Poses(poses, model, q)
	var points []spatial.Vec3
	for i, frame := range model.Frames {
		if frame.Leaf {
			points = append(points, plain.FramePose(model, poses, i).Translation)
		}
	}
	return points
}

func TestRobotsAreSound(t *testing.T) {
	for _, name := range Names() {
		model := load(t, name)
		for _, warning := range model.Robot.Warnings {
			t.Errorf("%s: %s", name, warning)
		}
		for _, link := range model.Robot.Links {
			if i := inertias.Principal(link.Inertial.Tensor); 2*max(i[0], i[1], i[2]) > i[0]+i[1]+i[2] {
				t.Errorf("%s: no body has the principal moments %v of %s", name, i, link.Name)
			}
		}
		for _, joint := range model.Joints {
			lower, upper := joint.Range()
			if model.Bodies[joint.Body].Inertia.Mass <= 0 || joint.Limit.Effort <= 0 || joint.Limit.Velocity <= 0 || lower >= 0 || upper <= 0 {
				t.Errorf("%s: %s lacks a mass or a limit, or cannot move both ways from zero", name, joint.Name)
			}
		}
	}
}

func TestQuadrupedStandsAndCrouchesOverItsFeet(t *testing.T) {
	model := load(t, "quadruped")
	_, upper := plain.Ranges(model)
	for pose, q := range map[string][]float64{"standing": model.Neutral(), "crouching": upper} {
		feet := leaves(model, q)
		var middle spatial.Vec3
		for _, foot := range feet {
			middle = middle.Add(foot.Scale(0.25))
			if math.Abs(foot[2]-feet[0][2]) > 1e-9 || foot[2] > -0.15 {
				t.Errorf("%s: the feet are not level and well below the trunk: %v", pose, feet)
			}
		}
		if len(feet) != 4 || math.Hypot(middle[0], middle[1]) > 0.02 {
			t.Errorf("%s: the trunk is not over the middle of four feet: %v", pose, feet)
		}
	}
}

func TestRoverLeavesAreOnTheRims(t *testing.T) {
	model := load(t, "rover")
	for _, p := range leaves(model, []float64{0.1, 0.2, 0.3, 0.4}) {
		if radius := math.Hypot(math.Abs(p[0])-0.22, p[2]+0.035); math.Abs(radius-0.12) > 1e-5 {
			t.Errorf("the leaf at %v is %g m from its axle", p, radius)
		}
	}
}

func TestUnknownName(t *testing.T) {
	for name, want := range map[string]string{"rovr": `did you mean "rover"`, "../go.mod": "there are cartpole, "} {
		if _, err := Load(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Load(%q): %v, want %q", name, err, want)
		}
	}
}
