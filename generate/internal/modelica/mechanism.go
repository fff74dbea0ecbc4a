package modelica

import (
	"slices"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Where the realistic preset cannot be the simulator's.
const (
	slipSpeed      = 1e-4 // m/s or rad/s; with the simulator's, variable-step integrators stall
	rateFilterTime = 1e-3 // s; an input has no derivative in general
	mostCorners    = 64   // of a hull; each is three parameters for the compiler
)

// mechanism is a robot with all that its preset makes of it.
type mechanism struct {
	job    *plan.Job
	preset preset.Preset
	robot  *urdf.Robot // with the inertia that is simulated
	tree   *tree.Tree
	meshes *meshes.Library

	mobile, ground bool
	start          []float64        // the tree's position vector
	gains          []preset.Gains   // realistic: by joint of the tree
	contacts       []contacts.Shape // realistic
	thinnedHull    bool
}

func newMechanism(job *plan.Job) (*mechanism, error) {
	m := &mechanism{job: job, preset: preset.Classic, robot: job.Robot, meshes: meshes.NewLibrary(job.Robot)}
	if job.Preset == "realistic" {
		m.preset = preset.Realistic
	}
	if job.Library != "" {
		m.robot = fitLibrary(job)
	}
	warnOfLoops(job)
	t, err := tree.Build(m.robot, tree.Options{Mobile: !job.Stationary})
	if err != nil {
		return nil, err
	}
	t, warnings, err := m.preset.FillInertia(t, m.meshes)
	if err != nil {
		return nil, err
	}
	m.warn(warnings)
	m.tree, m.robot, m.start = t, t.Robot, preset.StartPose(t, m.realistic())
	m.mobile = !job.Stationary && !t.RootIsWorld
	for i := range t.Joints {
		m.ground = m.ground || t.IsFreeRoot(i)
	}
	if t.RootIsWorld && !job.Update && job.Folder != "" && !job.Stationary {
		job.Notes = append(job.Notes, `The root link is "world", so it is fixed to the world.`)
	}
	if m.realistic() {
		m.gains = preset.JointGains(t, m.start)
		m.findContacts()
	}
	m.liftRoots()
	m.warnOfSingular()
	return m, nil
}

func (m *mechanism) realistic() bool { return m.preset == preset.Realistic }

func (m *mechanism) warn(problems []urdf.Problem) {
	for _, problem := range problems {
		m.job.Warnf("%s", problem)
	}
}

func warnOfLoops(job *plan.Job) {
	for _, loop := range job.Robot.Loops {
		job.Warnf("the loop %q is left open in Modelica; close it by hand between the frames of %q and %q", loop.Name, loop.LinkA, loop.LinkB)
	}
}

// warnOfSingular names a joint that has neither a drive nor inertia to move.
func (m *mechanism) warnOfSingular() {
	t := m.tree
	prescribed := make([]bool, t.NV)
	for i := range t.Joints {
		prescribed[t.Joints[i].V] = prescribed[t.Joints[i].V] || preset.Driven(&t.Joints[i])
	}
	for _, i := range preset.Singular(t, m.start, prescribed) {
		remedy := "give it mass, or let --preset realistic estimate some"
		if m.mobile && i == 0 {
			remedy = "give it mass, fix it with -s, or let --preset realistic estimate some"
		}
		m.job.Warnf("link %q moves freely but has no inertia, so the model will not simulate; %s", t.Joints[i].Child, remedy)
	}
}

// findContacts chooses the shapes that touch the ground.
func (m *mechanism) findContacts() {
	if !m.ground {
		return
	}
	shapes, warnings := preset.Shapes(m.tree, m.meshes)
	m.warn(warnings)
	for i := range shapes {
		if shape := &shapes[i]; len(shape.Hull) > mostCorners {
			shape.Hull, m.thinnedHull = shape.Hull[:mostCorners], true
			shape.Fix(m.tree.Frames[shape.Frame].BodyFromFrame)
		}
	}
	m.preset.SetLaws(m.tree, shapes)
	m.contacts = shapes
}

// liftRoots puts what floats in the world at its start height, unless the file
// has lifted it itself.
func (m *mechanism) liftRoots() {
	t, up := m.tree, spatial.Vec3{2: 1}
	worldFromBody := make([]spatial.Transform, len(t.Bodies))
	plain.Poses(worldFromBody, t, m.start)
	tops, resting := preset.Tops(t), preset.RestLifts(t, m.start, m.contacts, up, preset.Gravity)
	for i, j := range t.Joints {
		if pose := worldFromBody[j.Body]; t.IsFreeRoot(i) && pose.Translation[2] == 0 {
			height := preset.StartHeight
			if m.realistic() {
				height = resting[tops[j.Body]]
			}
			offset := pose.Rotation.Transpose().Apply(up.Scale(height))
			copy(m.start[j.Q:], offset[:])
		}
	}
}

// axes returns the indices of the joints with one axis, in the order of the
// drives: those that turn, then those that slide.
func (m *mechanism) axes() []int { return slices.Concat(m.flanges(false), m.flanges(true)) }

func (m *mechanism) flanges(sliding bool) (joints []int) {
	for i, joint := range m.robot.Joints {
		if joint.Type.OneAxis() && (joint.Type == urdf.Prismatic) == sliding {
			joints = append(joints, i)
		}
	}
	return joints
}

// coupling says how a joint with one axis follows a drive.
type coupling struct {
	drive              int // counted from 1; 0 if the joint stands still
	multiplier, offset float64
}

// couplings returns the coupling of each joint with one axis, by name.
func (m *mechanism) couplings() map[string]coupling {
	all := map[string]coupling{}
	for drive, i := range m.axes() {
		if joint := &m.robot.Joints[i]; joint.Mimic == nil {
			all[joint.Name] = coupling{drive: drive + 1, multiplier: 1}
		}
	}
	var follow func(joint *urdf.Joint) coupling
	follow = func(joint *urdf.Joint) coupling {
		c, known := all[joint.Name]
		if mimic := joint.Mimic; !known && mimic != nil && joint.Type.OneAxis() {
			c = follow(m.robot.Joint(mimic.Joint))
			c.multiplier, c.offset = c.multiplier*mimic.Multiplier, c.offset*mimic.Multiplier+mimic.Offset
			all[joint.Name] = c
		}
		return c
	}
	for i := range m.robot.Joints {
		follow(&m.robot.Joints[i])
	}
	return all
}

// driven returns a joint's index in the tree, if it has a drive of its own.
func (m *mechanism) driven(joint *urdf.Joint) (int, bool) {
	i, moves := m.tree.JointIndex(joint.Name)
	return i, moves && preset.Driven(&m.tree.Joints[i])
}
