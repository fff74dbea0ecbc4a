package sim_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func hard(restitution, friction float64) sim.Options {
	return sim.Options{
		Impacts: true, Material: sim.Material{Restitution: &restitution, Friction: &friction},
		Sensors: []sim.Sensor{{Name: "m", Kind: sim.MomentumSensor}, {Name: "e", Kind: sim.EnergySensor}},
	}
}

func TestBallBouncesByTheSquareOfRestitution(t *testing.T) {
	const e = 0.8
	for name, robot := range map[string]*urdf.Robot{"ball": ball(2, 0.1), "flat box": box(2, 0.5, 0.3, 0.2)} {
		options := hard(e, 0.5)
		options.Height = new(1.1)
		r := start(t, robot, true, options)
		impact, speed := math.Sqrt(2/g), math.Sqrt(2*g)
		for bounce := 1.0; bounce <= 8; bounce++ {
			speed *= e
			r.wait(impact + speed/g - r.Time())
			near(t, name+": the top of a bounce", r.value("body.z")-0.1, math.Pow(e, 2*bounce), 1e-8)
			near(t, name+": the speed there", r.speed(), 0, 1e-7)
			impact += 2 * speed / g
		}
		r.wait(math.Sqrt(2/g)*(1+e)/(1-e) + 0.05 - r.Time())
		near(t, name+": the speed after endless bouncing", r.speed(), 0, 1e-6)
		near(t, name+": the height", r.value("body.z"), 0.1, 1e-5)
		near(t, name+": the energy lost", r.value("e.lost"), 2*g, 1e-4)
		near(t, name+": the acceleration", r.Accelerations()[2], 0, 1e-3)
	}
}

func TestImpactAtTheEndOfAStep(t *testing.T) {
	for _, drop := range []float64{0.25, 0.5, 1, 0.0005, 0.001} {
		options := hard(0.5, 0)
		options.Gravity, options.Height, options.Velocity = noGravity, new(0.1+drop), map[string][]float64{"root": {0, 0, -1, 0, 0, 0}}
		near(t, "the height", start(t, ball(1, 0.1), true, options).wait(2).value("body.z"), 0.1+0.5*(2-drop), 1e-9)
	}
}

func TestFrictionSpinsABouncingBall(t *testing.T) {
	for friction, want := range map[float64]float64{1: 5.0 / 7 * 2, 0.05: 2 - 0.05*1.5*3} {
		options := hard(0.5, friction)
		options.Gravity, options.Height, options.Velocity = noGravity, new(0.2), map[string][]float64{"root": {2, 0, -3, 0, 0, 0}}
		r := start(t, ball(2, 0.1), true, options).wait(0.1)
		nearVector(t, "the velocity", spatial.Vec3(r.Velocities()), spatial.Vec3{want, 0, 1.5}, 1e-9)
		near(t, "the spin", r.value("body.wy"), 2.5*(2-want)/0.1, 1e-8)
	}
}

func TestHardGroundHoldsSlidesAndRolls(t *testing.T) {
	on := func(robot *urdf.Robot, angle float64) run {
		options := slope(angle, 0.5)
		options.Impacts = true
		return start(t, robot, true, options)
	}
	stuck := on(box(2, 0.3, 0.2, 0.1), math.Atan(0.4))
	from := stuck.vector("body.x")
	nearVector(t, "the stuck box", stuck.wait(5).vector("body.x"), from, 1e-5)
	near(t, "the sliding box's acceleration", on(box(2, 0.3, 0.2, 0.1), 0.6).acceleration(), g*(math.Sin(0.6)-0.5*math.Cos(0.6)), 1e-4)
	near(t, "the rolling ball's", on(ball(2, 0.1), 0.3).acceleration(), 5.0/7*g*math.Sin(0.3), 1e-4)

	r := start(t, builtin(t, "quadruped"), true, sim.Options{Impacts: true})
	height := r.value("trunk.z")
	near(t, "the standing robot's height", r.wait(2).value("trunk.z"), height, 2e-3)
	near(t, "its speed", r.speed(), 0, 1e-4)
}

func TestGlancingBlowIsLocated(t *testing.T) {
	options := hard(1, 0)
	options.Gravity, options.Contact = noGravity, sim.NoContact
	options.Pose, options.Velocity = map[string][]float64{"a": at(-1, 0.1, 0), "b": at(0, 0, 0)}, map[string][]float64{"a": {7, 0, 0, 0, 0, 0}}
	r := start(t, floating(map[string]*urdf.Robot{"a": ball(1, 0.1), "b": ball(1, 0.1)}, "a", "b"), false, options).wait(0.5)
	cos := math.Sqrt(0.75) // the line of centres is at 30°
	nearVector(t, "the struck ball", r.vector("b.x"), spatial.Vec3{cos, -0.5}.Scale(7*cos*(0.5-(1-0.2*cos)/7)), 1e-5)
	near(t, "the energy", r.value("energy"), 24.5, 1e-9)
}

func TestNewtonsCradle(t *testing.T) {
	cradle := &urdf.Robot{Name: "cradle", Links: []urdf.Link{{Name: "world"}}}
	for i := range 5 {
		part := pendulum(urdf.Joint{Origin: point("", 0.2*float64(i), 0, 0).Origin})
		link, joint := part.Links[1], part.Joints[0]
		link.Name, link.Collisions[0].Origin = fmt.Sprint("ball", i), link.Inertial.Origin
		joint.Name, joint.Child = fmt.Sprint("wire", i), link.Name
		cradle.Links, cradle.Joints = append(cradle.Links, link), append(cradle.Joints, joint)
	}
	for lifted := 1; lifted <= 2; lifted++ {
		options := hard(1, 0)
		options.Motion, options.Pose = sim.Passive, map[string][]float64{}
		for i := range lifted {
			options.Pose[fmt.Sprint("wire", i)] = []float64{0.5}
		}
		r, farthest := start(t, cradle, false, options), make([]float64, 5)
		r.every(1e-3, 0.9, func() {
			for i, q := range r.Positions() {
				farthest[i] = max(farthest[i], -q)
			}
		})
		want := append(make([]float64, 5-lifted), slices.Repeat([]float64{0.5}, lifted)...)
		near(t, fmt.Sprint("the miss of the swings ", farthest), testrobots.Mismatch(farthest, want), 0, 1e-4)
	}
}

// A blow on a linkage of one degree of freedom reverses all of it, so the
// kinetic energy falls by the square of the restitution.
func TestImpulseTravelsThroughALoop(t *testing.T) {
	robot := testrobots.FourBar(urdf.RevoluteLoop, 1, 0.3, 1, 0.8)
	options := hard(0.6, 0)
	options.Motion, options.Gravity, options.Contact = sim.Passive, noGravity, sim.NoContact
	options.Pose, options.Velocity = map[string][]float64{"crank": {-0.5}}, map[string][]float64{"crank": {2}}
	options.ContactPoints = map[string][]spatial.Vec3{"crank": {{0.3}}}
	options.Sensors = append(options.Sensors, sim.Sensor{Name: "end", Kind: sim.PoseSensor, Frame: point("rocker", 0.8, 0, 0)})
	r := start(t, robot, false, options)
	energy := r.value("energy")
	r.wait(0.6)
	near(t, "the energy", r.value("energy"), 0.36*energy, 1e-3*energy)
	nearVector(t, "the loop's end", r.vector("end.x"), spatial.Vec3{1}, 1e-10)
	if r.value("crank.v") >= 0 {
		t.Error("the crank has not turned back")
	}
}

func pool(count int, options *sim.Options) *urdf.Robot {
	random, parts, names := rand.New(rand.NewPCG(1, 2)), map[string]*urdf.Robot{}, []string(nil)
	options.Pose, options.Velocity = map[string][]float64{}, map[string][]float64{}
	for i := range count {
		name := fmt.Sprint("s", i)
		parts[name], names = ball(0.5+random.Float64(), 0.08+0.02*random.Float64()), append(names, name)
		options.Pose[name] = at(0.21*float64(i%3), 0.21*float64(i/3%3), 0.11+0.21*float64(i/9))
		options.Velocity[name] = []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64(), 0, 0, 0}
	}
	return floating(parts, names...)
}

func TestPoolOfSpheres(t *testing.T) {
	options := hard(1, 0)
	options.Gravity, options.Contact = noGravity, sim.NoContact
	gas := start(t, pool(27, &options), false, options)
	energy, momentum, spin, first := gas.value("energy"), gas.vector("m.px"), gas.vector("m.lx"), slices.Clone(gas.Velocities())
	near(t, "a gas's energy", gas.wait(0.5).value("energy"), energy, 1e-9)
	nearVector(t, "its momentum", gas.vector("m.px"), momentum, 1e-10)
	nearVector(t, "its angular momentum", gas.vector("m.lx"), spin, 1e-9)
	if testrobots.Mismatch(gas.Velocities(), first) < 0.1 {
		t.Error("nothing collided")
	}

	options = hard(0.5, 0.4)
	robot := pool(36, &options)
	heap := start(t, robot, false, options)
	energy = heap.value("energy")
	least, column := energy, heap.column("energy")
	heap.every(0.005, 1.5, func() {
		now := heap.Row(nil)[column]
		least = min(least, now)
		near(t, "a heap's gain of energy", now-least, 0, 1e-5*energy)
		for i, a := range robot.Links[1:] {
			center, radius := spatial.Vec3(heap.Positions()[7*i:]), a.Collisions[0].Geometry.Radius
			near(t, "the depth in the ground", min(center[2]-radius, 0), 0, 1e-4)
			for j, b := range robot.Links[1 : 1+i] {
				near(t, "an overlap", min(center.Sub(spatial.Vec3(heap.Positions()[7*j:])).Norm()-radius-b.Collisions[0].Geometry.Radius, 0), 0, 1e-4)
			}
		}
	})
	near(t, "its balance", heap.value("energy")+heap.value("e.lost"), energy, 1e-3*energy)

	saved, want := heap.Save(), heap.wait(0.05).Row(nil)
	if err := heap.Restore(saved); err != nil || !slices.Equal(heap.wait(0.05).Row(nil), want) {
		t.Errorf("a restored heap goes another way; error: %v", err)
	}
	near(t, "the allocations of a step", testing.AllocsPerRun(20, func() { _ = heap.Step() }), 0, 0)
}
