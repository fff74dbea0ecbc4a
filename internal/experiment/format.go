package experiment

import (
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// The types in the format files are the scenario format: the decoder and the
// schema both follow from their tags. A key, once released, keeps its meaning.

const formatVersion = 1

// Schema returns the JSON Schema of a scenario.
func Schema() []byte { return yamlfile.Schema[document]("urdf2sim scenario") }

type document struct {
	yamlfile.Where
	Schema  string `key:"$schema" doc:"For editors; not read."`
	Version int    `key:"version,required" min:"1" max:"1" doc:"The version of the format: 1."`
	Name    string `key:"name" doc:"The title of plots and pages."`

	Robot  *robot                    `key:"robot" doc:"The robot. Its links and joints keep their names."`
	Robots yamlfile.Map[robot]       `key:"robots,defines" doc:"Further robots, by name. Their links and joints get the prefix NAME_."`
	Bodies yamlfile.Map[body]        `key:"bodies,defines" doc:"Payloads, free bodies and parts of mechanisms, by name."`
	Loops  []loop                    `key:"loops" doc:"Closures of kinematic loops."`
	Links  yamlfile.Map[massChange]  `key:"links" doc:"Changes to links, by name or pattern."`
	Joints yamlfile.Map[jointChange] `key:"joints" doc:"Changes to joints, by name or pattern."`

	Start  start               `key:"start" doc:"The state at time 0."`
	Motion sim.Motion          `key:"motion" enum:"hold test passive" doc:"What joints without a drive do. By default robots hold their pose, and the joints of bodies are passive."`
	Path   *path               `key:"path" doc:"Position targets for many joints: a table with a time column and a column for each."`
	Moves  []move              `key:"moves" doc:"Synchronised point-to-point moves, one after another."`
	Drives yamlfile.Map[drive] `key:"drives" doc:"Targets and gains, by joint name or pattern."`

	Preset  sim.Preset `key:"preset" enum:"realistic classic" doc:"The physics that other keys start from. Default: realistic."`
	Limits  sim.Limits `key:"limits" enum:"stop warn" doc:"Joint limits as stops and saturation, or as warnings only."`
	Contact contact    `key:"contact" doc:"The ground, and what touches it."`
	Gravity gravity    `key:"gravity" doc:"Gravity. Default: 9.80665 m/s² along -z."`
	Forces  []force    `key:"forces" doc:"Forces and torques on links."`
	Springs []spring   `key:"springs" doc:"Springs and dampers on the line between two frames."`

	Time      *float64 `key:"time" min:"0" doc:"Duration, s. Default: 25."`
	Interval  *float64 `key:"interval" above:"0" doc:"Time between results, s. Default: 0.025."`
	Step      float64  `key:"step" above:"0" either:"integrator" doc:"Fixed step, s."`
	Tolerance float64  `key:"tolerance" above:"0" either:"integrator" doc:"Adaptive steps with this tolerance."`

	Frames  []string             `key:"frames" doc:"Links to record, by name or pattern. Mobile roots always are."`
	Sensors yamlfile.Map[sensor] `key:"sensors" doc:"Further columns of the results, by name."`
	Shapes  []sceneShape         `key:"shapes" doc:"Shapes that are only drawn."`
	Outputs []string             `key:"outputs" doc:"Files to write: .csv, .parquet, .mat, .png, .svg, .gif, .html, or - for CSV on standard output."`

	Sweep *Sweep `key:"sweep" doc:"What the command sweep varies and measures."`
}

type place struct {
	yamlfile.Where
	XYZ        []float64     `key:"xyz" len:"2 3" doc:"Position, m. Without z, what is free rests on the ground."`
	RPY        *spatial.Vec3 `key:"rpy,angle" either:"orientation" doc:"Roll, pitch and yaw about the fixed x, y and z, as in URDF."`
	Quaternion *[4]float64   `key:"quaternion" either:"orientation" doc:"w, x, y, z, of any length."`
	Angles     *spatial.Vec3 `key:"angles,angle" either:"orientation" doc:"Three turns about the axes of the sequence, each as the turns before have left it."`
	Sequence   string        `key:"sequence" enum:"xyz xzy yxz yzx zxy zyx xyx xzx yxy yzy zxz zyz" doc:"The axes of the angles. Default: xyz."`
}

type frame struct {
	Link string `key:"link,short" doc:"The link that the frame is fixed in. Default: the world."`
	place
}

// mounting is how a robot or a body hangs in the world.
type mounting struct {
	Parent string `key:"parent" doc:"The link that carries it. Default: the world."`
	place
	Velocity *spatial.Vec3 `key:"velocity" doc:"At the start, if it floats: along the parent's axes, m/s."`
	Spin     *spatial.Vec3 `key:"spin,angle" doc:"Angular velocity at the start, if it floats or has a spherical joint: about its own axes, rad/s."`
}

type robot struct {
	File       string `key:"file,required,short" doc:"A URDF or xacro file, or builtin:NAME."`
	Stationary bool   `key:"stationary" doc:"Fix the root to the world. A robot without a parent is otherwise mobile."`
	mounting
	Prefix   *string              `key:"prefix" doc:"What goes before the names of its links and joints."`
	Args     yamlfile.Map[string] `key:"args" doc:"Xacro arguments."`
	Packages yamlfile.Map[string] `key:"packages" doc:"The folder of each ROS package."`
}

type body struct {
	form
	mounting
	massChange
	To       *spatial.Vec3 `key:"to" doc:"Makes the shape a bar from the body's origin to this point, m."`
	Shapes   []bodyShape   `key:"shapes" doc:"Further shapes, each with its own place."`
	Density  float64       `key:"density" above:"0" doc:"Gives the mass from the shapes, kg/m³. Default: 1000."`
	Joint    *bodyJoint    `key:"joint" doc:"What holds it. Default: fixed if it has a parent, else floating."`
	Material *material     `key:"material" doc:"How it touches."`
	Copies   *copies       `key:"copies" doc:"Makes a grid of such bodies, named NAME_1, NAME_2 and so on."`
}

type bodyShape struct {
	form
	place
	To         *spatial.Vec3 `key:"to" doc:"Makes the shape a bar from xyz to this point, m."`
	VisualOnly bool          `key:"visual_only" doc:"It is drawn, but has no mass and touches nothing."`
}

type copies struct {
	Count   [3]int       `key:"count,required" min:"1" max:"10000" doc:"How many along x, y and z."`
	Spacing spatial.Vec3 `key:"spacing,required" doc:"The distance from one to the next along x, y and z, m."`
	Jitter  float64      `key:"jitter" min:"0" doc:"Shifts each by up to so much along each axis, the same way in every run, m."`
}

type massChange struct {
	Mass    *float64      `key:"mass" min:"0" doc:"kg. The inertia is scaled along."`
	Center  *spatial.Vec3 `key:"center" doc:"The centre of mass, m."`
	Inertia []float64     `key:"inertia" len:"3 6" doc:"xx, yy, zz, and then xy, xz, yz: about the centre of mass, along the link's axes, kg·m²."`
}

type bodyJoint struct {
	Type urdf.JointType `key:"type,required,short" enum:"fixed revolute continuous prismatic planar spherical floating" doc:"As in URDF."`
	Name string         `key:"name" doc:"Default: the body's."`
	Axis *spatial.Vec3  `key:"axis" doc:"In the body's frame. Default: x, as in URDF."`
	jointChange
}

type jointChange struct {
	yamlfile.Where
	Damping      *float64 `key:"damping" min:"0" doc:"N·m·s/rad or N·s/m."`
	Friction     *float64 `key:"friction" min:"0" doc:"Dry friction, N·m or N."`
	Stiffness    *float64 `key:"stiffness" min:"0" doc:"Of a spring, N·m/rad or N/m."`
	Rest         *float64 `key:"rest,angle" doc:"Where that spring is slack."`
	RotorInertia *float64 `key:"rotor_inertia" min:"0" doc:"Times the gear ratio squared, kg·m² or kg."`
	Lower        *float64 `key:"lower,angle" doc:"The least position."`
	Upper        *float64 `key:"upper,angle" doc:"The greatest position."`
	Effort       *float64 `key:"effort" min:"0" doc:"The limit of torque or force; 0 is none."`
	Speed        *float64 `key:"speed,angle" min:"0" doc:"The limit of speed; 0 is none."`
	Acceleration *float64 `key:"acceleration,angle" min:"0" doc:"The limit of acceleration, which moves keep; 0 is none."`
	Mimic        *mimic   `key:"mimic" doc:"Ties it to another joint, as gears do."`
	Locked       *float64 `key:"locked,angle" doc:"Makes it rigid at this position."`
}

type mimic struct {
	Joint      string   `key:"joint,required,short" doc:"The joint that it follows."`
	Multiplier *float64 `key:"multiplier" doc:"Default: 1."`
	Offset     float64  `key:"offset,angle" doc:"Its position where the other's is 0."`
}

type loop struct {
	yamlfile.Where
	Kind     urdf.LoopKind `key:"kind,required" enum:"point revolute weld distance" doc:"What it holds together."`
	A        frame         `key:"a,required" doc:"One end."`
	B        frame         `key:"b" doc:"The other end. Default: the world's origin."`
	Axis     *spatial.Vec3 `key:"axis" doc:"Of a revolute loop, the same in both frames. Default: x."`
	Distance float64       `key:"distance" above:"0" doc:"Of a distance loop, m."`
}

type start struct {
	yamlfile.Where
	Height   *float64                 `key:"height" doc:"Of what is free and has no z of its own, m. Default: on the ground."`
	Pose     yamlfile.Map[position]   `key:"pose" doc:"Positions, by joint name or pattern."`
	Velocity yamlfile.Map[jointSpeed] `key:"velocity" doc:"Velocities, by joint name or pattern."`
}

type coordinates struct {
	One  *float64  `key:",short,angle" doc:"For a joint of one axis."`
	Many []float64 `key:",short,angle" doc:"All the joint's coordinates."`
}

type position struct {
	coordinates
	place
}

type jointSpeed struct {
	coordinates
	Linear  spatial.Vec3 `key:"linear" doc:"Of a floating joint, along its own axes, m/s."`
	Angular spatial.Vec3 `key:"angular,angle" doc:"Of a floating or spherical joint, about the child's axes, rad/s."`
}

type contact struct {
	yamlfile.Where
	Kind    sim.Contact   `key:"kind,short" enum:"shapes leaves none" doc:"What touches the ground. Default: the preset's if anything is mobile, else none."`
	Slope   float64       `key:"slope,angle" either:"ground" doc:"The angle at which the ground rises along x."`
	Normal  *spatial.Vec3 `key:"normal" either:"ground" doc:"Of the ground, a plane through the origin."`
	Impacts bool          `key:"impacts" doc:"Hard impacts in place of the elasto-gap. All spheres then also strike each other."`
	material
	Points    yamlfile.Map[[]spatial.Vec3] `key:"points" doc:"Further points that touch, by link name or pattern, in the link's frame, m."`
	Materials yamlfile.Map[material]       `key:"materials" doc:"Materials, by link name or pattern."`
}

type material struct {
	Friction    *float64 `key:"friction" min:"0" doc:"Coulomb coefficient."`
	Stiffness   *float64 `key:"stiffness" min:"0" doc:"Of each contact point, N/m^exponent."`
	Exponent    *float64 `key:"exponent" min:"1" max:"4" doc:"Of the depth in the contact force."`
	Damping     *float64 `key:"damping" min:"0" doc:"Of each contact point, N·s/m."`
	Restitution *float64 `key:"restitution" min:"0" max:"1" doc:"Of hard impacts."`
}

type gravity struct {
	Uniform    *spatial.Vec3 `key:"uniform,short" doc:"m/s². With a field or an attraction there is none by default."`
	Field      *field        `key:"field" doc:"The pull of a point mass that stands still."`
	Attraction *attraction   `key:"attraction" doc:"The pull of links on each other."`
}

type field struct {
	Center spatial.Vec3 `key:"center" doc:"m."`
	Mu     float64      `key:"mu,required" above:"0" doc:"m³/s²; 3.986004418e14 for the Earth."`
}

type attraction struct {
	yamlfile.Where
	Links    []string `key:"links,required,short" doc:"Names or patterns."`
	Constant float64  `key:"constant" above:"0" doc:"Of gravitation, m³/(kg·s²). Default: nature's."`
}

type force struct {
	yamlfile.Where
	At     frame      `key:"at,required" doc:"The frame on whose origin it acts."`
	From   frame      `key:"from" doc:"What takes the reaction. Default: the world."`
	Axes   frame      `key:"axes" doc:"The frame along which the parts are given. Default: the world."`
	Force  *[3]signal `key:"force" doc:"Three signals, N."`
	Torque *[3]signal `key:"torque" doc:"Three signals, N·m."`
}

type spring struct {
	yamlfile.Where
	A         frame   `key:"a,required" doc:"One end."`
	B         frame   `key:"b" doc:"The other end. Default: the world's origin."`
	Stiffness float64 `key:"stiffness" min:"0" doc:"N/m."`
	Damping   float64 `key:"damping" min:"0" doc:"N·s/m."`
	Length    float64 `key:"length" min:"0" doc:"At which it is slack, m. Default: 0."`
}

type sensor struct {
	yamlfile.Where
	Kind      sim.SensorKind `key:"kind,required,short" enum:"pose velocity acceleration imu cut contact momentum energy" doc:"What it measures."`
	Frame     frame          `key:"frame" doc:"What is measured."`
	Reference frame          `key:"reference" doc:"Of a pose, velocity or acceleration. Default: the world."`
	Joint     string         `key:"joint" doc:"Of a cut. It may be fixed."`
	Axes      *frame         `key:"axes" doc:"The frame along which vectors are given."`
}
