package experiment

import (
	"fmt"
	"math"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const (
	g = 9.80665

	slider = "gravity: [0, 0, 0]\nbodies: {s: {sphere: 0.1, mass: 2, joint: prismatic}}\n"
	adrift = "gravity: [0, 0, 0]\ncontact: none\n"
)

type values = map[string]float64

func TestKeysHaveTheirPhysicalMeaning(t *testing.T) {
	for name, c := range map[string]struct {
		text      string
		want      values
		tolerance float64
	}{
		"throw": {"bodies: {b: {sphere: 0.1, xyz: [1, 2, 9], rpy: [0, 0, 90 deg], velocity: [3, 0, 1], spin: [0, 0, 30 rpm]}}\ntime: 1",
			values{"b.x": 4, "b.y": 2, "b.z": 10 - g/2, "b.wz": math.Pi}, 1e-9},
		"resting, turned and moving along the world's x": {"bodies: {b: {box: [1, 1, 0.2], xyz: [1, 2], rpy: [0, 0, 1], velocity: [1, 0, 0]}}\ncontact: {friction: 0}\ntime: 1",
			values{"b.x": 2, "b.y": 2, "b.z": 0.1, "b.qz": math.Sin(0.5)}, 1e-4},
		"height": {"bodies: {a: {sphere: 1}, b: {sphere: 1, xyz: [0, 0, 3]}}\nstart: {height: 7}\ntime: 0", values{"a.z": 7, "b.z": 3}, 0},
		"grid": {"bodies: {b: {sphere: 0.1, xyz: [0, 0, 1], copies: {count: [2, 3, 2], spacing: [1, 2, 3]}}}\ntime: 0",
			values{"b_2.x": 1, "b_3.y": 2, "b_12.x": 1, "b_12.y": 4, "b_12.z": 4}, 0},
		"slope and material": {"bodies: {b: {box: [1, 1, 0.1], material: {friction: 0.2}}}\ncontact: {slope: 30 deg}\ntime: 1\nsensors: {v: {kind: velocity, frame: b, axes: b}}",
			values{"v.vx": -g * (0.5 - 0.2*math.Sqrt(0.75))}, 1e-2},
		"bounce": {"bodies: {b: {sphere: 0.1, xyz: [0, 0, 1.1], velocity: [0, 0, -1]}}\ngravity: [0, 0, 0]\ncontact: {impacts: true, materials: {b: {restitution: 0.5}}}\ntime: 2",
			values{"b.z": 0.6}, 1e-6},
		"contact point":          {"bodies: {b: {sphere: 0.1}}\ncontact: {kind: none, points: {b: [[0, 0, -0.5]]}}\ntime: 0", values{"b.z": 0.5}, 2e-4},
		"torque drive and rotor": {slider + "joints: {s: {rotor_inertia: 2}}\ndrives: {s: {torque: 8}}\ntime: 1", values{"s.q": 1}, 1e-9},
		"effort limit":           {slider + "joints: {s: {effort: 4}}\ndrives: {s: {torque: 8}}\ntime: 1", values{"s.q": 1}, 1e-9},
		"mass change and damping": {slider + "links: {s: {mass: 4}}\njoints: {s: {damping: 4}}\nstart: {velocity: {s: 1}}\ntime: 1\ntolerance: 1e-9",
			values{"s.v": 1 / math.E}, 1e-7},
		"dry friction": {slider + "joints: {s: {friction: 2}}\nstart: {velocity: {s: 1}}\ntime: 2", values{"s.q": 0.5}, 1e-3},
		"joint spring": {slider + "joints: {s: {stiffness: 2, rest: 1}}\ntime: 1", values{"s.q": 1 - math.Cos(1)}, 1e-3},
		"stop":         {slider + "joints: {s: {upper: 0.3}}\ndrives: {s: {torque: 1}}\ntime: 3", values{"s.q": 0.3}, 1e-3},
		"gains":        {slider + "drives: {s: {stiffness: 100, damping: 30}}\nforces: [{at: s, force: [5, 0, 0]}]\ntime: 5", values{"s.q": 0.05}, 1e-6},
		"line spring":  {slider + "springs: [{a: s, b: {xyz: [3, 0, 0]}, stiffness: 2, length: 2}]\ntime: 1", values{"s.q": 1 - math.Cos(1)}, 1e-3},
		"force with its reaction, along a third frame": {adrift + "bodies: {a: {sphere: 1, mass: 1}, b: {sphere: 1, mass: 2}}\nforces: [{at: a, from: b, axes: {rpy: [0, 0, 90 deg]}, force: [2, 0, 0]}]\ntime: 1",
			values{"a.y": 1, "b.y": -0.5}, 1e-9},
		"gears": {"bodies: {a: {sphere: 1, joint: revolute}, b: {sphere: 1, joint: {type: revolute, mimic: {joint: a, multiplier: -2}}}}\nstart: {pose: {a: 0.25}}\ntime: 0",
			values{"b.q": -0.5}, 0},
		"orbit": {"contact: none\ngravity: {field: {mu: 1}}\nbodies: {b: {sphere: 0.1, xyz: [1, 0, 0], velocity: [0, 1, 0]}}\ntime: 1",
			values{"b.x": math.Cos(1), "b.y": math.Sin(1)}, 1e-5},
		"attraction": {"contact: none\ngravity: {attraction: {links: ['b_*'], constant: 2}}\nbodies: {b: {sphere: 0.1, mass: 3, xyz: [0, 0, 1], copies: {count: [2, 1, 1], spacing: [2, 0, 0]}}}\ntime: 0\nsensors: {a: {kind: acceleration, frame: b_1}}",
			values{"a.ax": 1.5, "a.az": 0}, 1e-9},
		"robots placed, mounted and locked": {"robot: {file: arm.xacro, stationary: true, xyz: [0, 0, 1], args: {length: 0.5}}\nrobots: {hand: {file: arm.xacro, parent: forearm}}\njoints: {elbow: {locked: 90 deg}}\nframes: [hand_forearm]\ntime: 0",
			values{"hand_forearm.x": 0.5, "hand_forearm.z": 0.9}, 1e-12},
		"a robot with its own world": {"robot: {file: builtin:cartpole, xyz: [0, 5, 0]}\nrobots: {b: builtin:cartpole}\nframes: ['*world']\ntime: 0", values{"robot_world.y": 5, "b_world.y": 0}, 1e-12},
		"path":                       {slider + "path: {rows: [[0, 100], [2, 300]], header: [time, 's [cm]']}\npreset: classic\ntime: 1", values{"s.q": 2 - 1.3617/(100*math.Pi)}, 1e-6},
		"moves, synchronised": {"robot: {file: arm.xacro, stationary: true}\nstart: {pose: {elbow: 1}}\nmoves:\n- {to: {shoulder: 1}, acceleration: 4}\n- {to: {shoulder: 0, elbow: 0.5}, wait: 1, acceleration: 1}\ntime: 3",
			values{"shoulder.q": 0.5, "elbow.q": 0.75}, 2e-3},
	} {
		t.Run(name, func(t *testing.T) {
			row := finalRow(t, c.text)
			for column, want := range c.want {
				if _, ok := row[column]; !ok {
					t.Fatalf("there is no column %s", column)
				}
				near(t, column, row[column], want, c.tolerance)
			}
		})
	}
}

func TestSignalsAtOneSecond(t *testing.T) {
	for text, want := range map[string]float64{
		"90 deg":                             math.Pi / 2,
		"{step: {start: 2, from: 3, to: 4}}": 3,
		"{ramp: {start: 0.5, duration: 2, from: 1, to: 5}}":                              2,
		"{sine: {amplitude: 2, frequency: 0.25, phase: -60 deg, offset: 1}}":             2,
		"{move: {to: 10, speed: 1, acceleration: 2}}":                                    0.75,
		"{sum: [1, {step: {to: 2}}]}":                                                    3,
		"{table: [[0, 0], [4, 2]]}":                                                      0.5,
		"{table: {rows: [[0, 0, 7], [4, 2, 9]], column: 3, interpolation: constant}}":    7,
		"{table: {rows: [[0, 0], [0.5, 1]], extrapolation: last-slope}}":                 2,
		"{table: tables.txt}":                                                            2,
		"{table2d: {rows: [[0, 0, 1], [0, 0, 1], [1, 2, 3]], inputs: [0.5, 0.25]}}":      1.25,
		"{constant: 1, filter: {order: 1, time_constant: 1, initial: 0}}":                1 - 1/math.E,
		"{constant: 1, filter: {kind: critically-damped, time_constant: 1, initial: 0}}": 1 - 2/math.E,
		"{constant: 5, filter: 0.1}":                                                     5,
	} {
		run, _, err := load(slider + "drives: {s: {torque: " + text + "}}")
		if err != nil {
			t.Fatal(err)
		}
		got, _ := run.Options.Drives["s"].Target.At(1)
		near(t, text, got, want, 1e-7)
	}
}

func TestOrientationsAgree(t *testing.T) {
	want := spatial.FromRPY(spatial.Vec3{0.3, -0.8, 2})
	q := want.Quat()
	forms := []string{"rpy: [0.3, -0.8, 2]", fmt.Sprintf("quaternion: [%v, %v, %v, %v]", 3*q.W, 3*q.X, 3*q.Y, 3*q.Z)}
	for sequence := spatial.XYZ; sequence <= spatial.ZYZ; sequence++ {
		a := sequence.Angles(want)
		forms = append(forms, fmt.Sprintf("angles: [%v, %v, %v], sequence: %v", a[0], a[1], a[2], sequence))
	}
	for _, form := range forms {
		row := finalRow(t, "time: 0\nframes: [ball]\nbodies: {free: {sphere: 1, "+form+"}, ball: {sphere: 1, joint: spherical}}\nstart: {height: 1, pose: {ball: {"+form+"}}}")
		for _, body := range []string{"free", "ball"} {
			near(t, body+" with "+form, row[body+".qw"]*q.W+row[body+".qx"]*q.X+row[body+".qy"]*q.Y+row[body+".qz"]*q.Z, 1, 1e-14)
		}
	}
}

// The closed forms are set against the triangles of the same shapes.
func TestBodiesGetTheInertiaOfTheirShapes(t *testing.T) {
	for _, shape := range []string{"box: [1, 2, 3]", "sphere: 1", "cylinder: {radius: 1, length: 3}", "capsule: 0.5, to: [1, 2, 2]", "cone: {radius: 1, length: 2}", "mesh: wedge.obj"} {
		run, _, err := load("bodies: {b: {density: 7, " + shape + "}}")
		if err != nil {
			t.Fatal(err)
		}
		link := (*tree.Handle)(run.Model).Tree().Robot.Link("b")
		mesh, err := meshOf(link.Collisions[0].Geometry)
		if err != nil {
			t.Fatal(err)
		}
		got, want := link.Inertial.Inertia(), link.Collisions[0].Origin.Transform().ApplyInertia(mesh.Inertia(7))
		near(t, shape+": the mass", got.Mass/want.Mass, 1, 0.02)
		near(t, shape+": the centre's miss", got.Center.Sub(want.Center).Norm(), 0, 1e-6)
		for i := range got.Tensor {
			near(t, shape+": the tensor", got.Tensor[i], want.Tensor[i], 0.03*want.Tensor[0])
		}
	}
}

func TestBarReachesItsEnd(t *testing.T) {
	for _, to := range []spatial.Vec3{{1, 2, 3}, {0, 0, 2}, {0, 0, -2}, {-1, 0, 0}} {
		origin, length := bar(urdf.Origin{}, to)
		near(t, fmt.Sprint("the miss of ", to), origin.Transform().Apply(spatial.Vec3{2: length / 2}).Sub(to).Norm(), 0, 1e-14)
	}
}
