package sim_test

import (
	"math"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestMistakesAreNamed(t *testing.T) {
	pose := func(joint string, values ...float64) sim.Options {
		return sim.Options{Pose: map[string][]float64{joint: values}}
	}
	drive := func(joint string, d sim.Drive) sim.Options {
		return sim.Options{Drives: map[string]sim.Drive{joint: d}}
	}
	for want, options := range map[string]sim.Options{
		`the preset is "real", and must be one of realistic, classic`: {Preset: "real"},
		`a fixed step or a tolerance, not both`:                       {Step: 1, Tolerance: 1},
		`the step is -1, and must not be negative`:                    {Step: -1},
		`hard impacts need a fixed step`:                              {Impacts: true, Tolerance: 1e-6},
		`gravity is NaN`:                                              {Gravity: &spatial.Vec3{math.NaN()}},
		`no joint "elbow_jiont"; did you mean "elbow_joint"?`:         pose("elbow_jiont", 1),
		`joint "root" is floating and needs 7 numbers, not 1`:         pose("root", 1),
		`joint "root" has a quaternion of length 0`:                   pose("root", 0, 0, 0, 0, 0, 0, 0),
		`only a joint of one axis can have a drive`:                   drive("root", sim.Drive{}),
		`a torque drive has no stiffness`:                             drive("elbow_joint", sim.Drive{Kind: sim.TorqueDrive, Stiffness: 1}),
		`frames: robot "ur10e_robot" has no link "tool"`:              {Frames: []string{"tool"}},
		`the restitution is 2, and must be from 0 to 1`:               {Material: sim.Material{Restitution: new(2.0)}},
		`force 1: it needs a link to act on`:                          {Forces: []sim.Force{{}}},
		`sensor 1 ("c"): a cut needs a joint`:                         {Sensors: []sim.Sensor{{Name: "c", Kind: sim.CutSensor}}},
		`two columns would be called "tool0.x"`: {
			Frames: []string{"tool0"}, Sensors: []sim.Sensor{{Name: "tool0", Kind: sim.PoseSensor, Frame: sim.Frame{Link: "tool0"}}},
		},
	} {
		if _, err := tryStart(t, builtin(t, "ur10e"), true, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestMissingInertia(t *testing.T) {
	bare := func(change func(*urdf.Link)) *urdf.Robot {
		robot := mounted(box(1, 0.1, 0.2, 0.3), urdf.Joint{Type: urdf.Continuous, Axis: spatial.Vec3{0, 0, 1}})
		change(&robot.Links[1])
		return robot
	}
	options := driven(sim.TorqueDrive, 1)
	for warning, c := range map[string]struct {
		change func(*urdf.Link)
		moment float64 // about the hinge
	}{
		"has no mass":           {func(l *urdf.Link) { l.Inertial = urdf.Inertial{} }, 6 * 0.05 / 12},
		"would move no inertia": {func(l *urdf.Link) { l.Inertial.Tensor = spatial.Mat3{} }, 0.05 / 12},
		"is negative": {func(l *urdf.Link) {
			l.Inertial.Tensor = spatial.Diagonal(-1e-12, 1, 1).Add(spatial.Diagonal(-1e-6, 0, 0))
		}, 1},
	} {
		r := start(t, bare(c.change), false, options)
		near(t, warning+": the moment", 1/r.value("joint.a"), c.moment, 1e-6)
		if got := strings.Join(r.Warnings(), "\n"); !strings.Contains(got, warning) || !strings.Contains(got, `link "body"`) {
			t.Errorf("got the warnings %q, want %q", got, warning)
		}
	}

	massless := bare(func(l *urdf.Link) { l.Inertial = urdf.Inertial{} })
	near(t, "a classic drive's torque on nothing", start(t, massless, false, sim.Options{Preset: sim.Classic, Motion: sim.Test}).wait(2).value("joint.tau"), 0, 0)
	if _, err := tryStart(t, massless, false, sim.Options{Preset: sim.Classic, Motion: sim.Passive}); err == nil || !strings.Contains(err.Error(), "no inertia") {
		t.Errorf("a massless free joint gives %v", err)
	}
}

func TestMereFramesStayMassless(t *testing.T) {
	robot := pendulum(urdf.Joint{})
	robot.Joints[0].Parent = "cross"
	robot.Links = append(robot.Links, urdf.Link{Name: "cross"})
	robot.Joints = append(robot.Joints, urdf.Joint{Name: "first", Type: urdf.Continuous, Parent: "world", Child: "cross", Axis: spatial.Vec3{1, 0, 0}})
	r := start(t, robot, false, sim.Options{Motion: sim.Passive, Pose: map[string][]float64{"first": {1}}})
	near(t, "the acceleration", r.value("first.a"), -g*math.Sin(1)/0.508, 1e-12)
	if len(r.Warnings()) > 0 {
		t.Errorf("warnings: %q", r.Warnings())
	}
}

// A whip's tip turns far faster than a 1 ms step can follow.
func TestWhipStaysFinite(t *testing.T) {
	robot := &urdf.Robot{Name: "whip", Links: []urdf.Link{{Name: "world"}}}
	for i := range 8 {
		length, link := 0.3*math.Pow(0.6, float64(i)), ball(math.Pow(0.3, float64(i)), 0.03*math.Pow(0.6, float64(i))).Links[0]
		link.Name, link.Inertial.Origin.XYZ[0] = strings.Repeat("l", i+1), length/2
		robot.Joints = append(robot.Joints, urdf.Joint{
			Name: link.Name, Type: urdf.Continuous, Parent: robot.Links[i].Name, Child: link.Name, Axis: spatial.Vec3{0, 1, 0},
			Origin: urdf.Origin{XYZ: spatial.Vec3{length / 0.6}},
		})
		robot.Links = append(robot.Links, link)
	}
	r, fastest := start(t, robot, false, sim.Options{Motion: sim.Passive}), 0.0
	r.every(0.01, 5, func() { near(t, "the gain of energy", max(r.value("energy"), 0), 0, 0.02) })
	for _, load := range r.Loads() {
		fastest = max(fastest, load.PeakSpeed)
	}
	if fastest < 500 {
		t.Errorf("the whip reached only %g rad/s", fastest)
	}
}
