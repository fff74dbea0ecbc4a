package sim_test

import (
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// slope falls toward +x.
func slope(angle, friction float64) sim.Options {
	return sim.Options{GroundNormal: spatial.Vec3{math.Sin(angle), 0, math.Cos(angle)}, Material: sim.Material{Friction: &friction}}
}

func (r run) acceleration() float64 {
	before := spatial.Vec3(r.wait(0.5).Velocities())
	return spatial.Vec3(r.wait(1).Velocities()).Sub(before).Norm()
}

func TestBoxSticksBelowTheFrictionLimit(t *testing.T) {
	bothIntegrators(t, slope(math.Atan(0.8*0.5), 0.5), func(t *testing.T, options sim.Options) {
		r := start(t, box(2, 0.3, 0.2, 0.1), true, options)
		from := r.vector("body.x")
		r.every(1, 60, func() { nearVector(t, "the position", r.vector("body.x"), from, 1e-4) })
	})
}

func TestBoxSlidesAboveTheFrictionLimit(t *testing.T) {
	for _, excess := range []float64{1.02, 1.2, 2} {
		angle := math.Atan(excess * 0.5)
		want := g * (math.Sin(angle) - 0.5*math.Cos(angle))
		bothIntegrators(t, slope(angle, 0.5), func(t *testing.T, options sim.Options) {
			r := start(t, box(2, 0.3, 0.2, 0.1), true, options)
			near(t, "the acceleration", r.acceleration(), want, 0.001*want)
			near(t, "the speed", spatial.Vec3(r.Velocities()).Norm(), 1.5*want, 0.01*1.5*want)
		})
	}
}

func TestSlidingBoxStopsWhereItShould(t *testing.T) {
	options := slope(0, 0.4)
	options.Velocity = map[string][]float64{"root": {1.2, 1.6, 0, 0, 0, 0}}
	r := start(t, box(2, 0.3, 0.2, 0.05), true, options).wait(1)
	distance := 4 / (2 * 0.4 * g)
	nearVector(t, "the position", r.vector("body.x"), spatial.Vec3{0.6 * distance, 0.8 * distance, 0.025}, 0.002*distance)
	near(t, "the speed", r.speed(), 0, 1e-9)
}

func TestRoundShapesRoll(t *testing.T) {
	const angle = 0.3
	for kind, share := range map[urdf.GeometryKind]float64{urdf.Cylinder: 2.0 / 3, urdf.Capsule: 2.0 / 3, urdf.Sphere: 5.0 / 7} {
		geometry := urdf.Geometry{Kind: kind, Radius: 0.1, Length: 0.3}
		if kind == urdf.Sphere {
			geometry.Length = 0
		}
		robot := solid(2, geometry)
		robot.Links[0].Inertial.Origin.RPY[0], robot.Links[0].Collisions[0].Origin.RPY[0] = math.Pi/2, math.Pi/2
		want := share * g * math.Sin(angle)
		near(t, string(kind)+": the acceleration", start(t, robot, true, slope(angle, 0.8)).acceleration(), want, 0.001*want)
	}
}

func TestAnySizeComesToRest(t *testing.T) {
	scaled := func(name string, mass float64) *urdf.Robot {
		robot, total := builtin(t, name), 0.0
		for _, link := range robot.Links {
			total += link.Inertial.Mass
		}
		ratio := mass / total
		size := math.Cbrt(ratio)
		for i := range robot.Links {
			link := &robot.Links[i]
			link.Inertial = urdf.Inertial{
				Origin: urdf.Origin{XYZ: link.Inertial.Origin.XYZ.Scale(size), RPY: link.Inertial.Origin.RPY},
				Mass:   link.Inertial.Mass * ratio, Tensor: link.Inertial.Tensor.Scale(ratio * size * size),
			}
			for k := range link.Collisions {
				c := &link.Collisions[k]
				c.Origin.XYZ, c.Geometry.Size = c.Origin.XYZ.Scale(size), c.Geometry.Size.Scale(size)
				c.Geometry.Radius, c.Geometry.Length = c.Geometry.Radius*size, c.Geometry.Length*size
			}
		}
		for i := range robot.Joints {
			j := &robot.Joints[i]
			j.Origin.XYZ, j.Armature = j.Origin.XYZ.Scale(size), j.Armature*ratio*size*size
			j.Limit.Effort, j.Damping, j.Friction = j.Limit.Effort*ratio*size, j.Damping*ratio*size, j.Friction*ratio*size
		}
		return robot
	}
	for _, mass := range []float64{0.01, 10, 10000} {
		size := math.Cbrt(mass / 1000)
		for name, robot := range map[string]*urdf.Robot{
			"quadruped": scaled("quadruped", mass), "rover": scaled("rover", mass), "box": box(mass, size, size, size/2),
			"cylinder": solid(mass, urdf.Geometry{Kind: urdf.Cylinder, Radius: size, Length: size / 2}),
		} {
			resting := start(t, robot, true, sim.Options{}).Positions()[2]
			r := start(t, robot, true, sim.Options{Pose: map[string][]float64{"root": turned(spatial.Vec3{2: 1.5 * resting}, spatial.Vec3{0.05, 0.03, 0})}}).wait(4)
			near(t, name+": the speed", r.speed(), 0, 1e-4)
			var sum spatial.Vec3
			for _, contact := range r.Contacts(nil) {
				sum = sum.Add(contact.Force)
				near(t, name+": the depth", -contact.Point[2], 0, 1e-3)
			}
			nearVector(t, name+": the sum of the contact forces", sum, spatial.Vec3{2: mass * g}, 1e-5*mass*g)
		}
	}
}

func TestDroppedBoxNeverGainsEnergy(t *testing.T) {
	for _, tilt := range []spatial.Vec3{{0.5, 0.3, 0}, {0.01, 0, 0}, {2, 1, 0.4}, {0.7, 0.8, 2}, {0, 0.78, 0}} {
		r := start(t, box(2, 0.3, 0.2, 0.1), true, sim.Options{Pose: map[string][]float64{"root": turned(spatial.Vec3{2: 2}, tilt)}})
		column, first := r.column("energy"), r.value("energy")
		least, gain := first, 0.0
		r.every(1e-3, 5, func() {
			energy := r.Row(nil)[column]
			least, gain = min(least, energy), max(gain, energy-least)
		})
		near(t, "the largest gain of energy", gain, 0, 1e-6*first)
		near(t, "the speed at the end", r.speed(), 0, 1e-6)
	}
}

func TestClassicContactLaw(t *testing.T) {
	for _, options := range []sim.Options{{}, {Step: 1e-3}} {
		options.Preset, options.Height = sim.Classic, new(0.0)
		options.Forces = []sim.Force{{On: sim.Frame{Link: "body"}, Force: along(0, 0.2*3*g)}}
		r := start(t, box(3, 1, 1, 1), true, options).wait(2)
		near(t, "the depth", -r.value("body.z"), math.Pow(3*g/1e6, 1/1.5), 1e-9)
		near(t, "the creep at half the friction limit", r.Velocities()[0], 0.01*math.Atanh(0.5), 1e-7)
	}
}

func TestMaterials(t *testing.T) {
	robot := ball(2, 0.1)
	robot.Links[0].Collisions[0].Surface = urdf.Surface{Stiffness: new(1e5), Damping: new(1.0)}
	near(t, "the depth with the file's stiffness", 0.1-start(t, robot, true, sim.Options{Height: new(0.2)}).wait(1).value("body.z"), 2*g/1e5, 1e-9)

	options := sim.Options{
		Material:  sim.Material{Stiffness: new(1.0), Exponent: new(1.3)},
		Materials: map[string]sim.Material{"body": {Stiffness: new(1e4)}},
	}
	near(t, "the depth with a link's own material", 0.1-start(t, robot, true, options).wait(1).value("body.z"), math.Pow(2*g/1e4, 1/1.3), 1e-9)

	options = sim.Options{Contact: sim.NoContact, ContactPoints: map[string][]spatial.Vec3{"body": {{0, 0, -0.5}}}}
	near(t, "the height on a given point", start(t, ball(2, 0.1), true, options).wait(0.2).value("body.z"), 0.4999, 1e-9)

	slippery := box(2, 0.3, 0.2, 0.1)
	slippery.Links[0].Collisions[0].Surface.Friction = new(0.1)
	options = sim.Options{GroundNormal: slope(0.3, 0).GroundNormal}
	near(t, "the acceleration with the file's friction", start(t, slippery, true, options).acceleration(), g*(math.Sin(0.3)-0.1*math.Cos(0.3)), 1e-6)
}

func TestStationaryRobotHasNoGroundUnlessAsked(t *testing.T) {
	robot := slider(urdf.Joint{Axis: spatial.Vec3{0, 0, 1}})
	options := sim.Options{Motion: sim.Passive, Pose: map[string][]float64{"joint": {0.2}}}
	near(t, "without ground, the position", start(t, robot, false, options).wait(1).value("joint.q"), 0.2-g/2, 1e-9)
	options.Contact = sim.ShapeContact
	near(t, "with it", start(t, robot, false, options).wait(1).value("joint.q"), 0.1, 1e-3)
}
