package sim_test

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func driven(kind sim.DriveKind, target float64) sim.Options {
	return sim.Options{Drives: map[string]sim.Drive{"joint": {Kind: kind, Target: signals.Constant(target)}}}
}

func TestServoHoldsAgainstGravity(t *testing.T) {
	bothIntegrators(t, sim.Options{Pose: map[string][]float64{"joint": {1}}}, func(t *testing.T, options sim.Options) {
		r := start(t, pendulum(urdf.Joint{}), false, options).wait(1)
		near(t, "the position", r.value("joint.q"), 1, 1e-12)
		near(t, "the torque", r.value("joint.tau"), g*math.Sin(1), 1e-9)
		near(t, "the RMS torque", r.Loads()[0].RMSTorque, g*math.Sin(1), 1e-9)
	})
}

func TestServoFollowsTheTestMotionIntoItsLimits(t *testing.T) {
	r := start(t, pendulum(urdf.Joint{Limit: urdf.Limit{Lower: 0.2, Upper: 0.45}}), false, sim.Options{Motion: sim.Test})
	near(t, "the start", r.value("joint.q"), 0.2, 0)
	near(t, "the acceleration", r.wait(3).value("joint.a"), 0.01, 1e-6)
	near(t, "the position halfway", r.wait(3).value("joint.q"), 0.325, 1e-5)
	near(t, "the end", r.wait(6).value("joint.q"), 0.45, 1e-9)
	near(t, "the peak speed", r.Loads()[0].PeakSpeed, 0.05, 1e-4)
}

func TestWeakServoSags(t *testing.T) {
	options := sim.Options{Pose: map[string][]float64{"joint": {1}}}
	bothIntegrators(t, options, func(t *testing.T, options sim.Options) {
		r := start(t, pendulum(urdf.Joint{Damping: 3, Limit: urdf.Limit{Effort: g / 2}}), false, options).wait(10)
		near(t, "the position", r.value("joint.q"), math.Pi/6, 1e-6)
		near(t, "the peak torque", r.Loads()[0].PeakTorque, g/2, 1e-12)
	})
}

func TestServoStepKeepsItsLimits(t *testing.T) {
	r := start(t, slider(urdf.Joint{Limit: urdf.Limit{Effort: 10, Velocity: 0.5}}), false, driven(sim.PositionDrive, 1))
	near(t, "the speed at full effort", r.wait(0.05).value("joint.v"), 0.25, 1e-9)
	farthest := 0.0
	r.every(1e-3, 3, func() { farthest = max(farthest, r.value("joint.q")) })
	near(t, "the farthest position", farthest, 1, 1e-4)
	near(t, "the peak speed", r.Loads()[0].PeakSpeed, 0.5, 1e-4)
	near(t, "the peak force", r.Loads()[0].PeakTorque, 10, 1e-9)
}

func TestOwnGainsMakeASpringAndDamper(t *testing.T) {
	options := sim.Options{Tolerance: 1e-9, Drives: map[string]sim.Drive{"joint": {Target: signals.Constant(1), Stiffness: 50, Damping: 20}}}
	near(t, "the critically damped response", start(t, slider(urdf.Joint{}), false, options).wait(0.3).value("joint.q"), 1-2.5*math.Exp(-1.5), 1e-8)
}

func TestVelocityAndTorqueDrives(t *testing.T) {
	near(t, "the speed", start(t, pendulum(urdf.Joint{}), false, driven(sim.VelocityDrive, 2)).wait(1).value("joint.v"), 2, 1e-9)
	r := start(t, slider(urdf.Joint{Armature: 3, Limit: urdf.Limit{Effort: 10, Velocity: 3}}), false, driven(sim.TorqueDrive, -50))
	near(t, "the speed with a rotor, at the effort limit", r.wait(1).value("joint.v"), -2, 1e-9)
	near(t, "the top speed", r.wait(1).value("joint.v"), -3, 1e-6)
}

func TestStopHolds(t *testing.T) {
	bothIntegrators(t, driven(sim.TorqueDrive, 20), func(t *testing.T, options sim.Options) {
		r, farthest := start(t, slider(urdf.Joint{Limit: urdf.Limit{Lower: -1, Upper: 0.3}}), false, options), 0.0
		r.every(1e-3, 1, func() { farthest = max(farthest, r.value("joint.q")) })
		near(t, "the farthest position", farthest, 0.3, 1e-3)
		near(t, "the position at rest", r.value("joint.q"), 0.3, 1e-5)
		near(t, "the speed", r.speed(), 0, 1e-7)
	})
}

func TestDryFriction(t *testing.T) {
	robot := slider(urdf.Joint{Friction: 10})
	near(t, "below the limit, the position", start(t, robot, false, driven(sim.TorqueDrive, 9)).wait(10).value("joint.q"), 0, 1e-5)
	near(t, "above it, the speed", start(t, robot, false, driven(sim.TorqueDrive, 12)).wait(1).value("joint.v"), 1, 1e-6)
	coasting := start(t, robot, false, sim.Options{Motion: sim.Passive, Velocity: map[string][]float64{"joint": {-2}}}).wait(1)
	near(t, "the braking distance", coasting.value("joint.q"), -0.4, 1e-5)
	near(t, "the speed after it", coasting.speed(), 0, 1e-12)
}

func TestClassicDriveSuppliesFriction(t *testing.T) {
	options := sim.Options{Preset: sim.Classic, Drives: map[string]sim.Drive{"joint": {Target: signals.Ramp{Duration: 10, To: 0.1}}}}
	r := start(t, slider(urdf.Joint{Friction: 10, Damping: 3}), false, options).wait(1)
	near(t, "the force", r.value("joint.tau"), 3*0.01+10*math.Tanh(0.5), 1e-7)
	near(t, "the lag", 0.01-r.value("joint.q"), 0.01*1.3617/(100*math.Pi), 1e-10)
}

func TestJointSpringOscillates(t *testing.T) {
	r := start(t, slider(urdf.Joint{Stiffness: 2 * 4 * math.Pi * math.Pi, RestPosition: 1}), false, sim.Options{Motion: sim.Passive})
	energy := r.value("energy")
	near(t, "the position after 10.5 periods", r.wait(10.5).value("joint.q"), 2, 1e-6)
	near(t, "the energy", r.value("energy"), energy, 1e-9)
}

func TestMimicPassesForceToItsLeader(t *testing.T) {
	robot := slider(urdf.Joint{})
	robot.Links = append(robot.Links, urdf.Link{Name: "weight", Inertial: ball(3, 0.1).Links[0].Inertial})
	robot.Joints = append(robot.Joints, urdf.Joint{
		Name: "lift", Type: urdf.Prismatic, Parent: "world", Child: "weight", Axis: spatial.Vec3{0, 0, 1},
		Mimic: &urdf.Mimic{Joint: "joint", Multiplier: -2, Offset: 0.5},
	})
	near(t, "the holding force", start(t, robot, false, sim.Options{}).wait(0.1).value("joint.tau"), -2*3*g, 1e-9)
	r, a := start(t, robot, false, sim.Options{Motion: sim.Passive}).wait(1), 2*3*g/(2+4*3)
	near(t, "the leader's acceleration", r.value("joint.a"), a, 1e-9)
	near(t, "the follower's position", r.value("lift.q"), 0.5-a, 1e-9)
}

func TestLimitsWarnOnceWithTheTime(t *testing.T) {
	robot := slider(urdf.Joint{Limit: urdf.Limit{Lower: -1, Upper: 0.125, Velocity: 0.0312, Effort: 0.015}})
	bothIntegrators(t, sim.Options{Preset: sim.Classic, Motion: sim.Test}, func(t *testing.T, options sim.Options) {
		got := strings.Join(start(t, robot, false, options).wait(25).Warnings(), "\n")
		want := `^at t = 1\.0\d\d s, joint "joint" passes its effort limit of 0.015 N
at t = 4\.124 s, joint "joint" passes its speed limit of 0.0312 m/s
at t = 6\.004 s, joint "joint" passes its position limit of 0.125 m$`
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("warnings:\n%s", got)
		}
	})
}

func TestControllerRunsAtItsOwnRate(t *testing.T) {
	bothIntegrators(t, sim.Options{}, func(t *testing.T, options sim.Options) {
		var times []float64
		stop := errors.New("enough")
		options.Drives, options.ControlPeriod = map[string]sim.Drive{"joint": {Kind: sim.TorqueDrive}}, 0.0625
		options.Controller = func(s *sim.Sim) error {
			if times = append(times, s.Time()); len(times) == 5 {
				return stop
			}
			s.SetTargets([]float64{float64(len(times))})
			return nil
		}
		r := start(t, slider(urdf.Joint{}), false, options)
		if err := r.Run(t.Context(), 1, 0.1, nil); !errors.Is(err, stop) || !slices.Equal(times, []float64{0, 0.0625, 0.125, 0.1875, 0.25}) {
			t.Errorf("got %v after calls at %v", err, times)
		}
		near(t, "the speed", r.value("joint.v"), (1+2+3+4)*0.0625/2, 1e-10)
	})
}

// Without a ground the step takes a short cut while no limit is met. An energy
// sensor rules that out, and must change nothing but rounding.
func TestShortStepEqualsFullStep(t *testing.T) {
	options := sim.Options{Drives: map[string]sim.Drive{
		"shoulder_pan_joint":  {Target: signals.Step{Start: 0.1, To: 2}},
		"shoulder_lift_joint": {Target: signals.Sine{Start: 2, Amplitude: 0.5, Frequency: 1.5}},
		"elbow_joint":         {Kind: sim.VelocityDrive, Target: signals.Constant(2.5)},
		"wrist_1_joint":       {Kind: sim.TorqueDrive, Target: signals.Step{Start: 0.5, To: -5}},
		"wrist_2_joint":       {Kind: sim.NoDrive},
	}}
	short := start(t, builtin(t, "ur10e"), false, options)
	options.Sensors = []sim.Sensor{{Name: "e", Kind: sim.EnergySensor}}
	full := start(t, builtin(t, "ur10e"), false, options)
	for range 30 {
		near(t, "the mismatch", testrobots.Mismatch(short.wait(0.1).Velocities(), full.wait(0.1).Velocities()), 0, 1e-6)
	}
	near(t, "the elbow, at its stop", short.value("elbow_joint.q"), math.Pi, 1e-3)
	near(t, "the base's peak torque", short.Loads()[0].PeakTorque, 330, 1e-6)
}
