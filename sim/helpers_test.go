package sim_test

import (
	"math"
	"slices"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const g = 9.80665

var noGravity = &spatial.Vec3{}

func builtin(t testing.TB, name string) *urdf.Robot {
	t.Helper()
	robot, err := robots.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return robot
}

// solid is one link called "body" of uniform density.
func solid(mass float64, geometry urdf.Geometry) *urdf.Robot {
	size, r2 := geometry.Size, geometry.Radius*geometry.Radius
	moments := spatial.Vec3{0.4 * r2, 0.4 * r2, 0.4 * r2}
	switch geometry.Kind {
	case urdf.Box:
		x, y, z := size[0]*size[0], size[1]*size[1], size[2]*size[2]
		moments = spatial.Vec3{y + z, x + z, x + y}.Scale(1.0 / 12)
	case urdf.Cylinder, urdf.Capsule:
		across := r2/4 + geometry.Length*geometry.Length/12
		moments = spatial.Vec3{across, across, r2 / 2}
	}
	return &urdf.Robot{Name: "solid", Links: []urdf.Link{{
		Name:       "body",
		Inertial:   urdf.Inertial{Mass: mass, Tensor: spatial.Diagonal(moments[0], moments[1], moments[2]).Scale(mass)},
		Collisions: []urdf.Shape{{Geometry: geometry}},
	}}}
}

func box(mass, x, y, z float64) *urdf.Robot {
	return solid(mass, urdf.Geometry{Kind: urdf.Box, Size: spatial.Vec3{x, y, z}})
}

func ball(mass, radius float64) *urdf.Robot {
	return solid(mass, urdf.Geometry{Kind: urdf.Sphere, Radius: radius})
}

// mounted hangs a solid on the world by a joint called "joint".
func mounted(part *urdf.Robot, joint urdf.Joint) *urdf.Robot {
	joint.Name, joint.Parent, joint.Child = "joint", "world", "body"
	return &urdf.Robot{Name: "mounted", Links: []urdf.Link{{Name: "world"}, part.Links[0]}, Joints: []urdf.Joint{joint}}
}

// slider is 2 kg on a rail along x, or along the given axis.
func slider(joint urdf.Joint) *urdf.Robot {
	if joint.Type = urdf.Prismatic; joint.Axis == (spatial.Vec3{}) {
		joint.Axis = spatial.Vec3{1, 0, 0}
	}
	return mounted(ball(2, 0.1), joint)
}

// pendulum is a ball of 2 kg and radius 0.1 m that hangs 0.5 m below a hinge about y.
func pendulum(joint urdf.Joint) *urdf.Robot {
	part := ball(2, 0.1)
	part.Links[0].Inertial.Origin.XYZ[2] = -0.5
	joint.Type, joint.Axis = urdf.Revolute, spatial.Vec3{0, 1, 0}
	return mounted(part, joint)
}

// floating puts solids in one world, each with a link and a joint of its name.
func floating(parts map[string]*urdf.Robot, names ...string) *urdf.Robot {
	world := &urdf.Robot{Name: "bodies", Links: []urdf.Link{{Name: "world"}}}
	for _, name := range names {
		link := parts[name].Links[0]
		link.Name = name
		world.Links = append(world.Links, link)
		world.Joints = append(world.Joints, urdf.Joint{Name: name, Type: urdf.Floating, Parent: "world", Child: name})
	}
	return world
}

func at(x, y, z float64) []float64 { return []float64{x, y, z, 1, 0, 0, 0} }

func turned(position, rotationVector spatial.Vec3) []float64 {
	q := spatial.FromRotationVector(rotationVector)
	return append(position[:], q.W, q.X, q.Y, q.Z)
}

// run is a simulation under test.
type run struct {
	*sim.Sim
	t testing.TB
}

func tryStart(t testing.TB, robot *urdf.Robot, mobile bool, options sim.Options) (run, error) {
	t.Helper()
	model, err := kinematics.NewModel(robot, kinematics.Options{Mobile: mobile})
	if err != nil {
		t.Fatal(err)
	}
	s, err := sim.New(model, options)
	return run{s, t}, err
}

func start(t testing.TB, robot *urdf.Robot, mobile bool, options sim.Options) run {
	t.Helper()
	r, err := tryStart(t, robot, mobile, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// every runs for a time and calls look, which may be nil, at each interval.
func (r run) every(interval, duration float64, look func()) run {
	r.t.Helper()
	err := r.Run(r.t.Context(), duration, interval, func() error {
		if look != nil {
			look()
		}
		return nil
	})
	if err != nil {
		r.t.Fatal(err)
	}
	return r
}

func (r run) wait(duration float64) run {
	r.t.Helper()
	return r.every(0, duration, nil)
}

func (r run) column(name string) int {
	r.t.Helper()
	i := slices.IndexFunc(r.Columns(), func(c sim.Column) bool { return c.Name == name })
	if i < 0 {
		r.t.Fatalf("no column %q", name)
	}
	return i
}

func (r run) value(column string) float64 { return r.Row(nil)[r.column(column)] }

// vector returns the three columns from the named one on.
func (r run) vector(first string) spatial.Vec3 { return spatial.Vec3(r.Row(nil)[r.column(first):]) }

func (r run) speed() (most float64) {
	for _, v := range r.Velocities() {
		most = max(most, math.Abs(v))
	}
	return most
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.12g, want %.12g ± %.2g (off by %.2g)", what, got, want, tolerance, got-want)
	}
}

func nearVector(t testing.TB, what string, got, want spatial.Vec3, tolerance float64) {
	t.Helper()
	if !(got.Sub(want).Norm() <= tolerance) {
		t.Errorf("%s is %.9g, want %.9g ± %.2g", what, got, want, tolerance)
	}
}

// bothIntegrators runs a test with a fixed step of 1 ms and with a tolerance.
func bothIntegrators(t *testing.T, options sim.Options, test func(*testing.T, sim.Options)) {
	t.Helper()
	options.Step, options.Tolerance = 1e-3, 0
	t.Run("fixed", func(t *testing.T) { test(t, options) })
	options.Step, options.Tolerance = 0, 1e-8
	t.Run("adaptive", func(t *testing.T) { test(t, options) })
}
