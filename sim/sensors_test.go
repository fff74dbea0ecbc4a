package sim_test

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestRelativeSensorsAreEachOthersDerivatives(t *testing.T) {
	for seed := range uint64(4) {
		frame, reference := point("link11", 0.1, 0.2, 0.3), sim.Frame{Link: "link4", Origin: urdf.Origin{RPY: spatial.Vec3{1, 2, 3}}}
		r := start(t, testrobots.Random(seed, testrobots.Options{}), true, sim.Options{
			Motion: sim.Passive, Contact: sim.NoContact, Limits: sim.WarnAtLimits, Preset: sim.Classic, Tolerance: 1e-11,
			Sensors: []sim.Sensor{
				{Name: "p", Kind: sim.PoseSensor, Frame: frame, Reference: reference},
				{Name: "v", Kind: sim.VelocitySensor, Frame: frame, Reference: reference},
				{Name: "a", Kind: sim.AccelerationSensor, Frame: frame, Reference: reference},
			},
		})
		q, v, _ := testrobots.State(seed, testrobots.Tree(testrobots.Random(seed, testrobots.Options{}), true))
		r.SetState(q, v)
		const h = 1e-5
		before, middle, after := r.Row(nil), r.wait(h).Row(nil), r.wait(h).Row(nil)
		for of, rate := range map[string]string{"p.x": "v.vx", "v.vx": "a.ax", "v.wx": "a.alphax"} {
			slope := spatial.Vec3(after[r.column(of):]).Sub(spatial.Vec3(before[r.column(of):])).Scale(0.5 / h)
			nearVector(t, rate, spatial.Vec3(middle[r.column(rate):]), slope, 1e-5*(1+slope.Norm()))
		}
	}
}

func TestPendulumSensors(t *testing.T) {
	// A bolt fixes the bob to a massless arm.
	robot := pendulum(urdf.Joint{})
	robot.Links[1].Inertial = urdf.Inertial{}
	robot.Links = append(robot.Links, urdf.Link{Name: "bob", Inertial: ball(2, 0.1).Links[0].Inertial})
	robot.Joints = append(robot.Joints, urdf.Joint{Name: "bolt", Type: urdf.Fixed, Parent: "body", Child: "bob", Origin: point("", 0, 0, -0.5).Origin})
	r := start(t, robot, false, sim.Options{Motion: sim.Passive, Pose: map[string][]float64{"joint": {1}}, Sensors: []sim.Sensor{
		{Name: "hinge", Kind: sim.CutSensor, Joint: "joint"},
		{Name: "bolt", Kind: sim.CutSensor, Joint: "bolt"},
		{Name: "upright", Kind: sim.CutSensor, Joint: "bolt", Axes: &sim.Frame{}},
		{Name: "imu", Kind: sim.IMUSensor, Frame: sim.Frame{Link: "bob"}},
		{Name: "m", Kind: sim.MomentumSensor},
	}}).wait(0.3)
	q, v := r.value("joint.q"), r.value("joint.v")
	alpha := -g * math.Sin(q) / (2*0.25 + 0.008)
	felt := spatial.Vec3{-0.5*alpha - g*math.Sin(q), 0, 0.5*v*v + g*math.Cos(q)}
	nearVector(t, "the accelerometer", r.vector("imu.ax"), felt, 1e-10)
	nearVector(t, "the gyro", r.vector("imu.wx"), spatial.Vec3{1: v}, 1e-12)
	nearVector(t, "the hinge's force", r.vector("hinge.fx"), felt.Scale(2), 1e-10)
	nearVector(t, "the hinge's torque", r.vector("hinge.tx"), spatial.Vec3{}, 1e-10)
	nearVector(t, "the bolt's torque", r.vector("bolt.tx"), spatial.Vec3{1: 0.008 * alpha}, 1e-10)
	nearVector(t, "its force in the world", r.vector("upright.fx"), spatial.FromRPY(spatial.Vec3{1: q}).Apply(felt.Scale(2)), 1e-10)
	nearVector(t, "the centre of mass", r.vector("m.x"), spatial.Vec3{-0.5 * math.Sin(q), 0, -0.5 * math.Cos(q)}, 1e-12)
	nearVector(t, "the momentum", r.vector("m.px"), spatial.Vec3{-v * math.Cos(q), 0, v * math.Sin(q)}, 1e-12)
	nearVector(t, "the spin", r.vector("m.lx"), spatial.Vec3{1: 0.008 * v}, 1e-12)
}

func TestOrientationNeverLeaps(t *testing.T) {
	options := driven(sim.VelocityDrive, 3)
	options.Frames = []string{"body"}
	r := start(t, pendulum(urdf.Joint{}), false, options)
	r.every(0.25, 5, func() {
		half := r.value("joint.q") / 2
		near(t, "qw", r.value("body.qw"), math.Cos(half), 1e-14)
		nearVector(t, "qx, qy, qz", r.vector("body.qx"), spatial.Vec3{1: math.Sin(half)}, 1e-14)
	})
	r = start(t, builtin(t, "ur10e"), false, sim.Options{Motion: sim.Test, Frames: []string{"tool0"}}).wait(9)
	tool, _ := r.Model().Frame("tool0")
	turn := r.vector("tool0.qx")
	got := spatial.Quat{W: r.value("tool0.qw"), X: turn[0], Y: turn[1], Z: turn[2]}.Mat3()
	want := kinematics.NewWorkspace(r.Model()).Pose(tool, r.Positions()).Rotation
	near(t, "the tool's mismatch", testrobots.Mismatch(got[:], want[:]), 0, 1e-14)
}

func TestCutsSeeContactsAndLoops(t *testing.T) {
	r := start(t, builtin(t, "quadruped"), true, sim.Options{Motion: sim.Test, Sensors: []sim.Sensor{
		{Name: "root", Kind: sim.CutSensor, Joint: "root"}, {Name: "ground", Kind: sim.ContactSensor}, {Name: "m", Kind: sim.MomentumSensor},
	}}).wait(1)
	center := r.vector("m.x")
	nearVector(t, "the centre of pressure", r.vector("ground.x"), spatial.Vec3{center[0], center[1]}, 1e-4)
	near(t, "the number of points", r.value("ground.points"), 4, 0)
	nearVector(t, "the force on a free root", r.wait(3).vector("root.fx"), spatial.Vec3{}, 1e-5)
	nearVector(t, "the torque on it", r.vector("root.tx"), spatial.Vec3{}, 1e-5)

	r = start(t, testrobots.FourBar(urdf.PointLoop, 1, 0.3, 1, 0.8), false, sim.Options{
		Motion: sim.Test, Sensors: []sim.Sensor{{Name: "a", Kind: sim.CutSensor, Joint: "crank"}, {Name: "b", Kind: sim.CutSensor, Joint: "rocker"}},
	}).wait(5)
	near(t, "the crank's cut torque", r.value("a.ty"), r.value("crank.tau"), 1e-9)
	near(t, "the free hinge's", r.value("b.ty"), 0, 1e-9)
}

func TestEnergyBalanceAddsUp(t *testing.T) {
	balance := func(t *testing.T, r run, duration, share float64) {
		first := r.value("energy")
		r.wait(duration)
		supplied, lost := r.value("e.supplied"), r.value("e.lost")
		near(t, "what is stored", r.value("e.kinetic")+r.value("e.potential"), first+supplied-lost, share*(math.Abs(supplied)+lost))
	}
	bothIntegrators(t, sim.Options{Sensors: []sim.Sensor{{Name: "e", Kind: sim.EnergySensor}}}, func(t *testing.T, options sim.Options) {
		pushed := options
		pushed.Drives = driven(sim.TorqueDrive, 12).Drives
		r := start(t, slider(urdf.Joint{Friction: 7, Armature: 3}), false, pushed)
		balance(t, r, 2, 1e-9)
		near(t, "what was supplied", r.value("e.supplied"), 12*2, 1e-4)
		near(t, "what friction took", r.value("e.lost"), 7*2, 1e-4)

		options.Drives = map[string]sim.Drive{"front_left_knee": {Target: signals.Sine{Amplitude: 0.3, Frequency: 2}}}
		options.Forces = []sim.Force{{On: sim.Frame{Link: "trunk"}, Force: along(0, 20)}}
		share := 1e-3
		if options.Step == 0 {
			options.Tolerance, share = 1e-6, 1e-5
		}
		balance(t, start(t, builtin(t, "quadruped"), true, busy(options)), 0.5, share)
	})
}
