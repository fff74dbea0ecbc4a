// Package golang writes robots as Go packages.
//
// Files are text templates under templates/. A model's text depends only on the
// robot's structure; every value reaches it through a record. No generated
// package imports another, so none needs to know the module that it is in.
package golang

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Language is Go.
type Language struct{}

// robotView is what the templates know of the robot.
type robotView struct {
	plan.Settings
	Package, Name string
	Links, Joints []partView
	Loops         []urdf.Loop
	Duration      float64
	Interval      float64
}

// partView is a link or a joint.
type partView struct {
	Name, Identifier string
	Type             urdf.JointType // empty for a link
	Parent, Child    string
	Params           any // a urdf.Link or a urdf.Joint
}

// Kind is "link" or "joint".
func (p partView) Kind() string {
	if p.Type == "" {
		return "link"
	}
	return "joint"
}

// Private is the start of the names of the part's functions.
func (p partView) Private() string { return private(p.Identifier) }

func newRobotView(m *mechanism) robotView {
	job := m.job
	view := robotView{
		Settings: job.Settings, Package: job.Names.Robot, Name: m.robot.Name, Loops: m.robot.Loops,
		Duration: preset.Duration, Interval: preset.Interval,
	}
	for _, link := range m.robot.Links {
		view.Links = append(view.Links, partView{Name: link.Name, Identifier: job.Names.Links[link.Name], Params: link})
	}
	for _, joint := range m.robot.Joints {
		view.Joints = append(view.Joints, partView{joint.Name, job.Names.Joints[joint.Name], joint.Type, joint.Parent, joint.Child, joint})
	}
	return view
}

// Record returns the whole robot as one function.
func (Language) Record(job *plan.Job) ([]byte, error) {
	own := *job
	own.Stationary = true // as it is in a model made with no options
	m, err := newMechanism(&own)
	if err != nil {
		return nil, err
	}
	function := exported(job.Names.Robot) + "Record"
	w := writer{pkg: job.Names.Robot, hulls: private(function) + "Hulls"}
	if job.RecordFile != "-" {
		w.pkg = cmp.Or(packageBeside(cmp.Or(job.RecordFile, Language{}.RecordName(job))), w.pkg)
	}
	if job.Folder == "" { // a package gives its own
		job.Warnings = own.Warnings
		job.Notes = append(job.Notes, "In package "+w.pkg+", "+function+"() returns the robot, for kinematics.NewModel and sim.New.")
		job.Notes = append(job.Notes, buildSteps(filepath.Dir(job.RecordFile), w.pkg, "build")...)
	}
	return w.render("record.go", plan.Record, struct {
		Function string
		Robot    *urdf.Robot
		Hulls    []hull
	}{function, m.robot, m.hulls})
}

// Package returns the files of the robot's package.
func (Language) Package(job *plan.Job) ([]plan.File, error) {
	m, err := newMechanism(job)
	if err != nil {
		return nil, err
	}
	m.tryToStart()
	w, view := writer{pkg: job.Names.Robot, hulls: "hulls"}, newRobotView(m)
	for _, part := range slices.Concat(view.Links, view.Joints) {
		// The last word keeps Go from taking a name such as left_arm for a build constraint.
		stem := part.Kind() + "_" + snake(part.Identifier)
		w.add(stem+"_model.go", part.Kind()+"_model.go", plan.Model, part)
		w.add(stem+"_params.go", "part_params.go", plan.Record, part)
	}
	for _, name := range []string{"robot.go", "run.go", "run_test.go"} {
		w.add(name, name, plan.Model, view)
	}
	for _, name := range []string{"robot_params.go", "parts.go"} {
		w.add(name, name, plan.Record, view)
	}
	if len(m.hulls) > 0 {
		w.add("hulls.go", "hulls.go", plan.Record, m.hulls)
	}
	reference := newReference(m.tree)
	w.add("robot_params_test.go", "robot_params_test.go", plan.Record, reference)
	w.addEquations(m, view, reference)

	if !job.Update {
		job.Notes = append(job.Notes, buildSteps(job.Folder, job.Names.Robot, "test")...)
	}
	return w.files, w.err
}
