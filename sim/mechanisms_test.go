package sim_test

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func along(axis int, value float64) (parts [3]signals.Signal) {
	parts[axis] = signals.Constant(value)
	return parts
}

func point(link string, x, y, z float64) sim.Frame {
	return sim.Frame{Link: link, Origin: urdf.Origin{XYZ: spatial.Vec3{x, y, z}}}
}

func TestFourBarFollowsItsClosedForm(t *testing.T) {
	const ground, crank, coupler, rocker = 1, 0.3, 1, 0.8
	for _, options := range []sim.Options{
		{Motion: sim.Passive},
		{Motion: sim.Passive, Tolerance: 1e-7},
		{Drives: map[string]sim.Drive{"crank": {Kind: sim.VelocityDrive, Target: signals.Constant(3)}}},
		{Preset: sim.Classic, Motion: sim.Test},
	} {
		options.Pose = map[string][]float64{"crank": {-1}}
		options.Sensors = []sim.Sensor{{Name: "end", Kind: sim.PoseSensor, Frame: point("rocker", rocker, 0, 0)}}
		r := start(t, testrobots.FourBar(urdf.RevoluteLoop, ground, crank, coupler, rocker), false, options)
		near(t, "the start", r.value("crank.q"), -1, 0)
		energy, travel := r.value("energy"), 0.0
		end, crankQ, rockerQ, duration := r.column("end.x"), r.column("crank.q"), r.column("rocker.q"), 22.0
		if options.Motion == sim.Passive {
			duration = 100
		}
		r.every(0.25, duration, func() {
			row := r.Row(nil)
			nearVector(t, "the rocker's end", spatial.Vec3(row[end:]), spatial.Vec3{ground}, 1e-8)
			// The law of cosines on the diagonal, in the triangles on both its sides.
			diagonal := ground*ground + crank*crank - 2*ground*crank*math.Cos(row[crankQ])
			near(t, "the cosine of the transmission angle", math.Cos(row[rockerQ]), (diagonal-coupler*coupler-rocker*rocker)/(2*coupler*rocker), 1e-8)
			travel = max(travel, math.Abs(row[crankQ]+1))
		})
		if options.Motion == sim.Passive {
			near(t, "the energy after 100 s", r.value("energy"), energy, max(options.Tolerance, 3*r.Options().Step)*math.Abs(energy))
		}
		if travel < 0.9 || len(r.Warnings()) > 0 {
			t.Errorf("the crank turned by %g rad, with warnings %q", travel, r.Warnings())
		}
	}
}

func TestLoopsStandInForJoints(t *testing.T) {
	const length, angle = 0.5, 0.8
	want := start(t, pendulum(urdf.Joint{}), false, sim.Options{Motion: sim.Passive, Pose: map[string][]float64{"joint": {angle}}, Tolerance: 1e-10}).wait(1).value("joint.q")
	pose := turned(spatial.Vec3{-length * math.Sin(angle), 0, -length * math.Cos(angle)}, spatial.Vec3{1: angle})
	hung := func(t *testing.T, options sim.Options, loop urdf.Loop) run {
		robot := ball(2, 0.1)
		loop.Name, loop.LinkA = "loop", "body"
		robot.Loops = []urdf.Loop{loop}
		return start(t, robot, true, options).wait(1)
	}
	bothIntegrators(t, sim.Options{Contact: sim.NoContact, Pose: map[string][]float64{"root": pose}}, func(t *testing.T, options sim.Options) {
		pivot := urdf.Origin{XYZ: spatial.Vec3{2: length}}
		for _, kind := range []urdf.LoopKind{urdf.PointLoop, urdf.RevoluteLoop} {
			r := hung(t, options, urdf.Loop{Kind: kind, OriginA: pivot, Axis: spatial.Vec3{1: 1}})
			near(t, string(kind)+": x", r.value("body.x"), -length*math.Sin(want), 1e-5)
		}
		weld := hung(t, options, urdf.Loop{Kind: urdf.WeldLoop, OriginA: pivot, OriginB: urdf.Origin{RPY: spatial.Vec3{1: angle}}})
		nearVector(t, "welded, the position", weld.vector("body.x"), spatial.Vec3(pose), 1e-12)
		rod := hung(t, options, urdf.Loop{Kind: urdf.DistanceLoop, Distance: length})
		near(t, "on a rod, the distance", rod.vector("body.x").Norm(), length, 1e-12)
		near(t, "and the energy", rod.value("energy"), 2*g*pose[2], 1e-4)
	})
}

func TestGyroscopePrecesses(t *testing.T) {
	const mass, radius, arm, spin = 2, 0.1, 0.15, 150
	disc := solid(mass, urdf.Geometry{Kind: urdf.Cylinder, Radius: radius, Length: 0.02})
	disc.Links[0].Inertial.Origin.XYZ[2] = arm
	rate := mass * g * arm / (mass * radius * radius / 2 * spin)
	options := sim.Options{
		Pose:     map[string][]float64{"joint": turned(spatial.Vec3{}, spatial.Vec3{1: math.Pi / 2})[3:]},
		Velocity: map[string][]float64{"joint": {-rate, 0, spin}},
		Sensors:  []sim.Sensor{{Name: "hub", Kind: sim.PoseSensor, Frame: point("body", 0, 0, arm)}},
	}
	bothIntegrators(t, options, func(t *testing.T, options sim.Options) {
		r, tolerance := start(t, mounted(disc, urdf.Joint{Type: urdf.Spherical}), false, options).wait(2), 1e-6
		if options.Step > 0 {
			tolerance = 0.01 * 2 * rate * arm
		}
		nearVector(t, "the hub", r.vector("hub.x"), spatial.Vec3{arm * math.Cos(2*rate), arm * math.Sin(2*rate)}, tolerance)
	})
}

func TestOrbitCloses(t *testing.T) {
	const mu, radius, speed = 4.0, 1.0, 2.4
	center := spatial.Vec3{1, 2, 3}
	const axis = 1 / (2/radius - speed*speed/mu)
	period := 2 * math.Pi * math.Sqrt(axis*axis*axis/mu)
	options := sim.Options{
		Contact: sim.NoContact, Field: sim.Field{Center: center, Mu: mu},
		Pose: map[string][]float64{"root": at(1+radius, 2, 3)}, Velocity: map[string][]float64{"root": {0, 0.6 * speed, 0.8 * speed, 0, 0, 0}},
		Sensors: []sim.Sensor{{Name: "imu", Kind: sim.IMUSensor, Frame: sim.Frame{Link: "body"}}},
	}
	bothIntegrators(t, options, func(t *testing.T, options sim.Options) {
		r := start(t, ball(5, 0.1), true, options).wait(period)
		nearVector(t, "the position after a period", r.vector("body.x"), center.Add(spatial.Vec3{radius}), 1e-4)
		near(t, "the energy", r.value("energy"), 5*(speed*speed/2-mu/radius), 1e-5)
		nearVector(t, "what an accelerometer feels", r.vector("imu.ax"), spatial.Vec3{}, 1e-12)
	})
}

func TestTwoBodiesCircleEachOther(t *testing.T) {
	world := floating(map[string]*urdf.Robot{"a": ball(1, 0.1), "b": ball(3, 0.1)}, "a", "b")
	options := sim.Options{ // a distance of 1 and a total mass of 4 give 2 rad/s
		Contact: sim.NoContact, Attraction: sim.Attraction{Links: []string{"a", "b"}, Constant: 1},
		Pose:     map[string][]float64{"a": at(0.75, 0, 0), "b": at(-0.25, 0, 0)},
		Velocity: map[string][]float64{"a": {0, 1.5, 0, 0, 0, 0}, "b": {0, -0.5, 0, 0, 0, 0}},
	}
	r := start(t, world, false, options).wait(math.Pi / 4)
	nearVector(t, "a after a quarter turn", r.vector("a.x"), spatial.Vec3{0, 0.75, 0}, 1e-5)
	near(t, "the energy", r.value("energy"), -1.5, 1e-6)
}

func TestForcesAndTheirAxes(t *testing.T) {
	world := floating(map[string]*urdf.Robot{"a": ball(2, 1), "b": ball(4, 1), "c": ball(1, 1)}, "a", "b", "c")
	a, b, c := sim.Frame{Link: "a"}, sim.Frame{Link: "b"}, sim.Frame{Link: "c"}
	options := sim.Options{
		Contact: sim.NoContact, Gravity: noGravity,
		Pose: map[string][]float64{ // a's x is the world's y, b's is −z, and c's is −x
			"a": turned(spatial.Vec3{}, spatial.Vec3{2: math.Pi / 2}), "b": turned(spatial.Vec3{3}, spatial.Vec3{1: math.Pi / 2}),
			"c": turned(spatial.Vec3{9}, spatial.Vec3{2: math.Pi}),
		},
		Sensors: []sim.Sensor{{Name: "a", Kind: sim.AccelerationSensor, Frame: a}, {Name: "all", Kind: sim.MomentumSensor}},
	}
	for axes, want := range map[sim.Frame]spatial.Vec3{{}: {1, 0, 0}, a: {0, 1, 0}, b: {0, 0, -1}, c: {-1, 0, 0}} {
		options.Forces = []sim.Force{{On: a, From: b, Axes: axes, Force: along(0, 6), Torque: along(0, 0.8)}}
		r := start(t, world, false, options)
		nearVector(t, "the acceleration", r.vector("a.ax"), want.Scale(3), 1e-12)
		nearVector(t, "the angular acceleration", r.vector("a.alphax"), want, 1e-12)
		nearVector(t, "the arrow", r.Forces(nil)[0].Force, want.Scale(6), 1e-12)
		nearVector(t, "the momentum with the reaction", r.wait(0.5).vector("all.px"), spatial.Vec3{}, 1e-12)
		nearVector(t, "the angular momentum", r.vector("all.lx"), spatial.Vec3{}, 1e-4)
	}
	options.Forces = []sim.Force{{On: a, Force: [3]signals.Signal{2: signals.Step{Start: 0.25, To: 8}}}}
	bothIntegrators(t, options, func(t *testing.T, options sim.Options) {
		nearVector(t, "the momentum from the world", start(t, world, false, options).wait(1).vector("all.px"), spatial.Vec3{2: 6}, 1e-10)
	})
}

func TestSprings(t *testing.T) {
	hang := func(options sim.Options, spring sim.Spring) run {
		spring.A = sim.Frame{Link: "body"}
		options.Contact, options.Springs, options.Pose = sim.NoContact, []sim.Spring{spring}, map[string][]float64{"root": at(0, 0, -spring.Length)}
		return start(t, ball(2, 0.1), true, options)
	}
	bothIntegrators(t, sim.Options{}, func(t *testing.T, options sim.Options) {
		r := hang(options, sim.Spring{Stiffness: 2 * math.Pi * math.Pi})
		near(t, "from zero length, the lowest point", r.wait(1).value("body.z"), -2*g/(math.Pi*math.Pi), 1e-5)
		near(t, "back at zero length", r.wait(1).value("body.z"), 0, 1e-5)
		r = hang(options, sim.Spring{Stiffness: 50, Damping: 20, Length: 1})
		near(t, "critically damped", r.wait(0.3).value("body.z"), -1-2*g/50*(1-2.5*math.Exp(-1.5)), 1e-5)
		r = hang(options, sim.Spring{Stiffness: 1e8, Damping: 1e5, Length: 1})
		near(t, "far too stiff for an explicit step", r.wait(2).value("body.z"), -1-2*g/1e8, 1e-9)
	})
}

func TestStiffSpringOnALoop(t *testing.T) {
	options := sim.Options{Motion: sim.Passive, Pose: map[string][]float64{"crank": {-1}}}
	options.Springs = []sim.Spring{{A: point("coupler", 0.5, 0, 0), B: point("", 2, 0, 1), Stiffness: 1e3, Damping: 2e4, Length: 1}}
	robot := testrobots.FourBar(urdf.PointLoop, 1, 0.3, 1, 0.8)
	got := start(t, robot, false, options).wait(2).value("crank.q")
	options.Tolerance = 1e-9
	near(t, "the crank", got, start(t, robot, false, options).wait(2).value("crank.q"), 1e-4)
}

func TestElementAddsForceAndState(t *testing.T) {
	// The state is a spring's force, so this is an oscillator of 2 rad/s.
	spring := sim.Element{Name: "spring", Start: []float64{4}, Apply: func(tau, rates []float64, _ float64, _, v, state []float64) {
		tau[0], rates[0] = tau[0]+state[0], -8*v[0]
	}}
	bothIntegrators(t, sim.Options{Motion: sim.Passive, Elements: []sim.Element{spring}}, func(t *testing.T, options sim.Options) {
		r := start(t, slider(urdf.Joint{}), false, options).wait(1)
		near(t, "the speed", r.value("joint.v"), math.Sin(2), 1e-5)
		near(t, "the state", r.value("spring.state0"), 4*math.Cos(2), 4*1e-5)
	})
}
