//go:build conformance

package conformance

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const modelicaFrames = `.*frame_(a|link.[0-9]+.)\.(r_0|R\.w).*`

// modelicaRobot loads a built-in robot, or a file of generate/testdata.
func modelicaRobot(t *testing.T, name string) *urdf.Robot {
	t.Helper()
	robot, err := robots.Load(name)
	if strings.HasSuffix(name, ".urdf") {
		robot, err = urdf.Load(filepath.Join("..", "generate", "testdata", name), urdf.Options{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return robot
}

func modelicaMatchesDymola(t *testing.T, result omcResult, frame, reference string) {
	t.Helper()
	want, metres, rate := dymolaRows(t, reference), 0.0, 0.0
	for row := range 1001 {
		metres = max(metres, result.vector(row, frame+".r_0").Sub(spatial.Vec3(want[row][:3])).Norm())
		rate = max(rate, result.vector(row, frame+".R.w").Sub(spatial.Vec3(want[row][3:])).Norm())
	}
	if t.Logf("within %.2g m and %.2g rad/s of Dymola", metres, rate); !(metres <= 1e-4 && rate <= 1e-3) {
		t.Error("want 1e-4 m and 1e-3 rad/s")
	}
}

// The names of the variables are those in Dymola's results for URDFModelica's packages.
func TestModelicaDymola(t *testing.T) {
	needOMC(t)
	for _, c := range []struct {
		name, file, frame string
		stationary        bool
		theirEquations    int
	}{
		{"ur10e", "ur_description/urdf/ur10e.urdf", "ur10e_robotRun.ur10e_robot.tool0.frame_a", true, 4849},
		{"physics", "urdf_tutorial/urdf/physics.urdf", "physicsRun.physics.frame_a", false, 15142},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := omcGenerate(t, simRobot(t, c.file), generate.Options{Stationary: c.stationary})
			result := omcSimulate(t, p.test(), modelicaFrames, p.file())
			modelicaMatchesDymola(t, result, c.frame, c.name+".csv")
			if result.equations == 0 || result.equations >= c.theirEquations {
				t.Errorf("%d equations, want fewer than URDFModelica's %d", result.equations, c.theirEquations)
			}
		})
	}
}

// modelicaMatchesSim compares the motion of every link, and what every drive
// supplies, with the simulator's. Rates and efforts are compared halfway through
// each second, where no target's acceleration jumps. Efforts are compared only
// while the joint moves: at rest, dry friction may carry any share of the load.
// Joints that strain against each other through sticking feet share theirs too, so
// partners names for one such joint the other, and their sum is compared.
func modelicaMatchesSim(t *testing.T, robot *urdf.Robot, o generate.Options, result omcResult, run string, frame func(link int) string, partners map[string]string) {
	t.Helper()
	options := sim.Options{Preset: sim.Preset(o.Preset), Motion: sim.Test}
	for _, link := range robot.Links {
		options.Frames = append(options.Frames, link.Name)
	}
	drives, counts := map[string]string{}, map[bool]int{}
	for _, joint := range robot.Joints {
		if slides := joint.Type == urdf.Prismatic; joint.Type.OneAxis() {
			counts[slides]++
			if pattern := map[bool]string{false: "%s.rotationalPosition[%d].tau", true: "%s.translationalPosition[%d].f"}[slides]; joint.Mimic == nil {
				drives[joint.Name] = fmt.Sprintf(pattern, run, counts[slides])
			}
		}
	}
	s := simStart(t, robot, kinematics.Options{Mobile: !o.Stationary}, options)
	columns := map[string]int{}
	for i, column := range s.Columns() {
		columns[column.Name] = i
	}
	row, distance, rate, effortError, largestEffort := 0, 0.0, 0.0, 0.0, 0.0
	simRun(t, s, float64(len(result.rows)-1)*0.025, func() {
		values := s.Row(nil)
		for i, link := range robot.Links {
			distance = max(distance, result.vector(row, frame(i)+".r_0").Sub(spatial.Vec3(values[columns[link.Name+".x"]:])).Norm())
			if row%40 == 20 && row > 80 {
				rate = max(rate, result.vector(row, frame(i)+".R.w").Sub(spatial.Vec3(values[columns[link.Name+".wx"]:])).Norm())
			}
		}
		for joint, variable := range drives {
			if want := values[columns[joint+".tau"]]; row%40 == 20 && math.Abs(values[columns[joint+".v"]]) > 1e-3 {
				miss := result.value(row, variable) - want
				if partner, strains := partners[joint]; strains {
					miss += result.value(row, drives[partner]) - values[columns[partner+".tau"]]
				}
				effortError, largestEffort = max(effortError, math.Abs(miss)), max(largestEffort, math.Abs(want))
			}
		}
		row++
	})
	t.Logf("within %.2g m and %.2g rad/s of the simulator; efforts within %.2g, of up to %.3g", distance, rate, effortError, largestEffort)
	const servoNoise = 1e-3 // N·m: a gain of 1e4 times the integrator's tolerance
	if metres := modelicaMetres[o.Preset]; !(distance <= metres && rate <= 1e-3 && largestEffort > 0 && effortError <= 0.01*largestEffort+servoNoise) {
		t.Errorf("want %g m, 1e-3 rad/s, and 1 %% of the largest effort", metres)
	}
}

const modelicaMotion = modelicaFrames + `|.*Position.[0-9]+.\.(tau|f)`

// modelicaMetres is how near each preset must come. The realistic one differs as
// docs/packages.md says, above all by creep.
var modelicaMetres = map[string]float64{"classic": 1e-4, "realistic": 1e-3}

func modelicaPackageMatchesSim(t *testing.T, robot *urdf.Robot, options generate.Options, partners map[string]string) {
	t.Helper()
	p := omcGenerate(t, robot, options)
	result := omcSimulate(t, p.test(), modelicaMotion, p.file())
	modelicaMatchesSim(t, robot, p.options, result, p.run(), func(link int) string { return p.frame(robot.Links[link].Name) }, partners)
}

func TestModelicaMatchesSim(t *testing.T) {
	needOMC(t)
	mobile := []string{"rover", "quadruped", "feet.urdf"}
	for _, name := range append(robots.Names(), "joints.urdf", "feet.urdf") {
		for preset := range modelicaMetres {
			t.Run(name+"/"+preset, func(t *testing.T) {
				robot, partners := modelicaRobot(t, name), map[string]string{}
				if name == "quadruped" && preset == "realistic" {
					for i, joint := range robot.Joints {
						partners[joint.Name] = strings.NewReplacer("front", "rear", "rear", "front").Replace(joint.Name)
						if strings.HasSuffix(joint.Name, "_roll") {
							robot.Joints[i].Type = urdf.Fixed // see TestModelicaSlidingFeet
						}
					}
				}
				modelicaPackageMatchesSim(t, robot, generate.Options{Preset: preset, Stationary: !slices.Contains(mobile, name)}, partners)
			})
		}
	}
}

func TestModelicaOutsideRobots(t *testing.T) {
	needOMC(t)
	for _, c := range []struct {
		file    string
		options generate.Options
	}{
		{"example-robot-data/robots/panda_description/urdf/panda.urdf", generate.Options{Preset: "classic", Stationary: true}},
		{"example-robot-data/robots/go1_description/urdf/go1.urdf", generate.Options{Preset: "classic", Stationary: true}},
		{"turtlebot3_description/urdf/turtlebot3_burger.urdf", generate.Options{Preset: "realistic"}},
	} {
		t.Run(filepath.Base(c.file), func(t *testing.T) {
			modelicaPackageMatchesSim(t, simRobot(t, c.file), c.options, nil)
		})
	}
}

// The test motion splays the quadruped's legs, so that its feet slide apart from 1.5 s
// on. Which side then gives way is unstable, and only the trunk's height can be compared.
func TestModelicaSlidingFeet(t *testing.T) {
	needOMC(t)
	robot := modelicaRobot(t, "quadruped")
	p := omcGenerate(t, robot, generate.Options{Preset: "realistic"})
	result := omcSimulate(t, p.test(), modelicaFrames, p.file())
	s := simStart(t, robot, kinematics.Options{Mobile: true}, sim.Options{Motion: sim.Test})
	workspace, poses := kinematics.NewWorkspace(s.Model()), make([]spatial.Transform, len(robot.Links))
	row, distance := 0, 0.0
	simRun(t, s, 25, func() {
		distance = max(distance, math.Abs(result.vector(row, p.frame("trunk")+".r_0")[2]-s.Positions()[2]))
		if row <= 60 {
			workspace.Poses(poses, s.Positions())
			for i, link := range robot.Links {
				distance = max(distance, result.vector(row, p.frame(link.Name)+".r_0").Sub(poses[i].Translation).Norm())
			}
		}
		row++
	})
	if t.Logf("within %.2g m of the simulator", distance); !(distance <= 1e-3) {
		t.Error("want 1e-3 m")
	}
}

func TestModelicaGeneric(t *testing.T) {
	needOMC(t)
	for _, c := range []struct {
		robot, class, preset string
	}{
		{"joints.urdf", "robot_2_joints___names", "classic"},
		{"ur10e", "ur10e_robot", "realistic"},
	} {
		t.Run(c.robot, func(t *testing.T) {
			robot := modelicaRobot(t, c.robot)
			options := generate.Options{RecordOnly: true, RecordFile: filepath.Join(t.TempDir(), c.class+".mo"), Preset: c.preset, Stationary: true}
			if _, err := generate.Write(t.Context(), robot, options); err != nil {
				t.Fatal(err)
			}
			result := omcSimulate(t, c.class+".GenericTest", modelicaMotion, options.RecordFile)
			modelicaMatchesSim(t, robot, options, result, "robotRun", func(link int) string { return fmt.Sprintf("robotRun.robot.frame_link[%d]", link+1) }, nil)
		})
	}
}

// A body on each element comes to rest where n points carry its weight:
// n·c·δ^1.5 = m·g. The package is used from a parent, as a library would.
func TestModelicaGroundElements(t *testing.T) {
	needOMC(t)
	p := omcGenerate(t, modelicaRobot(t, "double_pendulum"), generate.Options{Parent: "Lab.Robots"})
	cases := []struct {
		element      string
		points, size float64
	}{
		{"Point contact", 1, 0},
		{"Sphere contact(radius = 0.1)", 1, 0.1},
		{"Cylinder contact(radius = 0.1, length = 0.3)", 3, 0.15},
		{"Cylinder contact(radius = 0.1, length = 0.3, rpy = {Modelica.Constants.pi/2, 0, 0})", 2, 0.1},
		{"Capsule contact(radius = 0.05, length = 0.3, rpy = {0, Modelica.Constants.pi/2, 0})", 2, 0.05},
		{"Box contact(edges = {0.4, 0.3, 0.16}, xyz = {0, 0, -0.02})", 4, 0.1},
	}
	text := "model Drops\n import Lab.Robots.Double_pendulum.Components;\n import Modelica.Mechanics.MultiBody;\n" +
		" inner MultiBody.World world(n = {0, 0, -1}, enableAnimation = false);\n"
	for i, c := range cases {
		text += fmt.Sprintf(`model Drop%d
			outer MultiBody.World world;
			MultiBody.Parts.Fixed fixed;
			Components.FreeMotion free(r_rel_a(start = {0, 0, 0.2}));
			Components.Body body(inertial(mass = 10, inertia(ixx = 0.1, iyy = 0.1, izz = 0.1)));
			Components.Ground.%s;
		equation
			connect(fixed.frame_b, free.frame_a); connect(free.frame_b, body.frame_a); connect(free.frame_b, contact.frame_a);
		end Drop%[1]d;
		Drop%[1]d drop%[1]d;
		`, i, c.element)
	}
	file := filepath.Join(t.TempDir(), "Drops.mo")
	omcWrite(t, file, text+"annotation (experiment(StopTime = 3, Interval = 0.025, Tolerance = 1e-8));\nend Drops;\n")
	result := omcSimulate(t, "Drops", ".*r_rel_a.*", filepath.Join(p.options.Root, "Lab", "package.mo"), file)
	for i, c := range cases {
		want := c.size - math.Pow(10*9.80665/(c.points*1e6), 1/1.5)
		if got := result.vector(120, fmt.Sprintf("drop%d.free.r_rel_a", i)); !(got.Sub(spatial.Vec3{2: want}).Norm() < 1e-6) {
			t.Errorf("%s rests at %v, want a height of %g", c.element, got, want)
		}
	}
}

// A spring is put between a joint and its drive by hand. Then the robot gets a
// mass where there was none, a shape and a mimic, and the package is moved.
func TestModelicaEditSurvivesUpdate(t *testing.T) {
	needOMC(t)
	robot := &urdf.Robot{Name: "arm", Links: []urdf.Link{{Name: "base"}, {Name: "beam"}, {Name: "tip"}, {Name: "dial"}}}
	robot.Links[1].Inertial = urdf.Inertial{Origin: urdf.Origin{XYZ: spatial.Vec3{0.5}}, Mass: 2, Tensor: spatial.Diagonal(0.1, 0.1, 0.1)}
	robot.Joints = []urdf.Joint{
		{Name: "hinge", Type: urdf.Continuous, Parent: "base", Child: "beam", Axis: spatial.Vec3{1: 1}},
		{Name: "weld", Type: urdf.Fixed, Parent: "beam", Child: "tip", Origin: urdf.Origin{XYZ: spatial.Vec3{1}}},
		{Name: "gauge", Type: urdf.Continuous, Parent: "base", Child: "dial", Axis: spatial.Vec3{2: 1}},
	}
	p := omcGenerate(t, robot, generate.Options{Stationary: true})
	omcEdit(t, filepath.Join(p.folder, "Joints", "Hinge.mo"),
		"\nequation\n", "\n  Modelica.Mechanics.Rotational.Components.SpringDamper gear(c = 500, d = 60, phi_rel(fixed = true), w_rel(fixed = true));\nequation\n",
		"connect(flange_a, revolute.axis)", "connect(flange_a, gear.flange_a);\n  connect(gear.flange_b, revolute.axis)")

	robot.Links[1].Inertial.Mass, robot.Links[2].Inertial.Mass = 3, 1.5
	robot.Links[2].Visuals = []urdf.Shape{{Geometry: urdf.Geometry{Kind: urdf.Sphere, Radius: 0.125}}}
	robot.Joints[2].Mimic = &urdf.Mimic{Joint: "hinge", Multiplier: 3, Offset: 0.5}
	slices.Reverse(robot.Joints)
	moved := filepath.Join(t.TempDir(), "elsewhere")
	if err := os.Rename(p.options.Root, moved); err != nil {
		t.Fatal(err)
	}
	p = omcGenerate(t, robot, generate.Options{Root: moved, RecordFile: p.options.RecordFile, Update: true})

	result := omcSimulate(t, p.test(), `.*(revolute\.phi|\.tau|drawing.*length)`, p.file())
	angle := result.value(1000, "armRun.arm.hinge.revolute.phi")
	weight := (3*0.5 + 1.5*1) * 9.80665 * math.Cos(angle)
	if torque := result.value(1000, "armRun.rotationalPosition[1].tau"); !(math.Abs(torque+weight) < 1e-3 && math.Abs(500*(angle-1)-weight) < 1e-3) {
		t.Errorf("the drive supplies %g N·m and the spring %g; want both to carry %g", torque, 500*(angle-1), weight)
	}
	if got := result.value(1000, "armRun.arm.gauge.revolute.phi"); !(math.Abs(got-3.5) < 1e-6) {
		t.Errorf("the mimic joint ends at %g, want 3.5", got)
	}
	if got := result.value(0, "armRun.arm.tip.visual.drawing[1].length"); got != 0.25 {
		t.Errorf("the new sphere is drawn %g m across, want 0.25", got)
	}
}

// Visualization 2 is commercial. This stand-in has its class and parameter names
// as URDFModelica uses them, so the test shows only that the models are complete.
func TestModelicaVisualization2(t *testing.T) {
	needOMC(t)
	standIn := filepath.Join(t.TempDir(), "Visualization2.mo")
	omcWrite(t, standIn, `package Visualization2
		model VisualizationSetup end VisualizationSetup;
		partial model Part
			Modelica.Mechanics.MultiBody.Interfaces.Frame_a frame_a;
			parameter Integer color[3] = {0, 0, 0};
			parameter Real transparency = 0;
		equation
			frame_a.f = zeros(3); frame_a.t = zeros(3);
		end Part;
		package Shapes
			package Primitives
				model Plane extends Part; parameter Real length, width; end Plane;
				model Cube extends Part; parameter Real length, width, height; end Cube;
				model Cylinder extends Part; parameter Real n[3], angle, length, radius; end Cylinder;
				model Sphere extends Part; parameter Real radius; end Sphere;
			end Primitives;
			package Files
				model CADFile extends Part; parameter String filename; parameter Boolean overwriteColor; end CADFile;
			end Files;
		end Shapes;
	end Visualization2;`)
	p := omcGenerate(t, modelicaRobot(t, "feet.urdf"), generate.Options{Stationary: true, Visualization2: true})
	result := omcSimulate(t, p.test(), ".*drawing.*r_0.*", standIn, p.file())
	if got, want := result.vector(0, p.robot()+".top.collision.drawing[3].cap[2].frame_a.r_0"), (spatial.Vec3{-0.25, 0.25, -0.15}); !(got.Sub(want).Norm() < 1e-12) {
		t.Errorf("the capsule's cap is at %v, want %v", got, want)
	}
}

// URDF2SIM_URDFMODELICA names the package.mo of URDFModelica 0.3.2.
func TestModelicaLibrary(t *testing.T) {
	needOMC(t)
	library := os.Getenv("URDF2SIM_URDFMODELICA")
	if library == "" {
		t.Skip("URDF2SIM_URDFMODELICA does not name URDFModelica's package.mo")
	}
	t.Run("ur10e", func(t *testing.T) {
		p := omcGenerate(t, simRobot(t, "ur_description/urdf/ur10e.urdf"), generate.Options{Library: "URDFModelica", Stationary: true})
		modelicaMatchesDymola(t, omcSimulate(t, p.test(), modelicaFrames, library, p.file()), p.frame("tool0"), "ur10e.csv")

		// OpenModelica 1.25 generates no code for the library's generic robot, even from
		// the library's own records. It does flatten it.
		_, flat := omcScript(t, fmt.Sprintf(`loadFile(%q); loadFile(%q);
			loadString("model User
				inner Modelica.Mechanics.MultiBody.World world;
				parameter ur10e_robot data;
				URDFModelica.Robot.Robot robot(robotParams = data);
			equation
				connect(world.frame_b, robot.frame_a);
			end User;");
			instantiateModel(User);`, filepath.ToSlash(library), filepath.ToSlash(p.options.RecordFile)))
		for _, want := range []string{"robot.joint[4].revolute.revolute.phi", "robot.joint[10].fixed.frame_b", "robot.link[11].frame_a"} {
			if !strings.Contains(flat, want) {
				t.Errorf("the library's generic robot lacks %s:\n%.2000s", want, flat)
			}
		}
	})
	t.Run("mobile", func(t *testing.T) {
		robot := modelicaRobot(t, "feet.urdf")
		p := omcGenerate(t, robot, generate.Options{Library: "URDFModelica", Preset: "classic"})
		result := omcSimulate(t, p.test(), modelicaFrames, library, p.file())
		// The table falls freely until its one leaf touches, at 0.47 s.
		if got, want := result.vector(16, p.frame("top")+".r_0")[2], 1-9.80665*0.4*0.4/2; !(math.Abs(got-want) < 1e-5) {
			t.Errorf("the root is at a height of %g, want %g", got, want)
		}
		if got := result.vector(1000, p.frame("arm")+".r_0")[2]; !(math.Abs(got) < 0.01) {
			t.Errorf("the leaf ends at a height of %g, want it on the ground", got)
		}
	})
}
