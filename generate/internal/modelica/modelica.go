// Package modelica writes robots as Modelica packages.
//
// Classes are text templates under templates/. A model's text depends only on
// the robot's structure; every value reaches it through a record.
package modelica

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

// Language is Modelica.
type Language struct{}

// Record returns the whole robot as one file. It depends on no package, so it
// has the robot stationary, and draws only meshes that have a modelica:// URI.
func (Language) Record(job *plan.Job) ([]byte, error) {
	own := *job
	own.Stationary, own.Visualization2, own.Warnings = true, false, nil
	if job.Folder == "" { // a package gives its own warnings
		defer func() { job.Warnings = append(job.Warnings, own.Warnings...) }()
	}
	if job.Library != "" {
		warnOfLoops(&own)
		return render("libraryrecord.mo", paramsView{Class: recordClass(job), Extends: libraryRobot(fitLibrary(&own)).format("  ")})
	}
	m, err := newMechanism(&own)
	if err != nil {
		return nil, err
	}
	view := newRobotView(m)
	view.Class, view.Instance, view.LinkFrames, view.Corner = "Generic", "robot", true, point{100, -100}
	if job.Folder == "" {
		job.Notes = append(job.Notes, "Simulate "+recordClass(job)+".GenericTest.")
		job.Notes = append(job.Notes, differences(m)...)
	}
	return render("generic.mo", genericView{view, recordClass(job), m.genericRecord().format("    ")})
}

// Package returns the files of the robot's package.
func (Language) Package(job *plan.Job) ([]plan.File, error) {
	parent := job.Parent
	if declared, ok := declaredParent(os.DirFS(job.Folder)); ok && job.Update {
		parent = declared
	}
	if _, err := os.Stat(filepath.Join(job.Folder, "..", "package.mo")); err == nil && len(parent) == 0 {
		job.Warnf("the root folder is a Modelica package itself; to put the robot into it, name it with -p and the folder above it with -r")
	}
	m, err := newMechanism(job)
	if err != nil {
		return nil, err
	}
	w := packageWriter{mechanism: m, path: append(slices.Clone(parent), job.Names.Robot), view: newRobotView(m)}
	resources := newResources(m, w.path)
	w.addLinks(resources)
	w.addJoints()
	w.addRobot()
	resources.warnOfMissing()

	if !job.Update {
		job.Notes = append(job.Notes, fmt.Sprintf("Load %s/package.mo and simulate %s.%sTest.", w.path[0], strings.Join(w.path, "."), job.Names.Robot))
		job.Notes = append(job.Notes, differences(m)...)
	}
	return append(w.files, resources.files...), w.err
}

type packageWriter struct {
	writer
	*mechanism
	path []string // of the package
	view *robotView
}

func (w *packageWriter) addLinks(resources *resources) {
	var order []string
	for i, view := range w.view.Links {
		link := w.robot.Links[i]
		var params record
		if w.job.Library != "" {
			params = libraryLink(resources.forLibrary(link))
		} else {
			params = linkRecord(&link, resources.drawings(link.Visuals, true), resources.drawings(link.Collisions, false))
		}
		order = append(order, w.addPart("Links", "link.mo", view.Class, view, params)...)
	}
	w.addSubpackage("Links", order)
}

func (w *packageWriter) addJoints() {
	var order []string
	for i, view := range w.view.Joints {
		joint := &w.robot.Joints[i]
		params := modification(w.jointRecord(joint))
		if w.job.Library != "" {
			params = libraryJoint(joint)
		}
		order = append(order, w.addPart("Joints", "joint.mo", view.Class, view, params)...)
	}
	w.addSubpackage("Joints", order)
}

// addPart adds the model and the record of a link or joint, and returns their names.
func (w *packageWriter) addPart(folder, template, class string, view any, params record) []string {
	inside := append(slices.Clone(w.path), folder)
	w.addModel(folder+"/"+class+".mo", inside, template, view)
	w.addParams(folder, inside, class, params)
	return []string{class, class + "Params"}
}

func (w *packageWriter) addSubpackage(folder string, order []string) {
	w.addModel(folder+"/package.mo", w.path, "subpackage.mo", folder)
	w.addOrder(folder, order)
}

func (w *packageWriter) addRobot() {
	class, parent := w.view.Class, w.path[:len(w.path)-1]
	order := []string{"Links", "Joints", class, class + "Run", class + "Test"}
	w.view.IsTop = len(parent) == 0
	w.addModel("package.mo", parent, "package.mo", w.view)
	w.addModel(class+".mo", w.path, "robot.mo", w.view)
	w.addModel(class+"Run.mo", w.path, "run.mo", w.view)
	w.addModel(class+"Test.mo", w.path, "test.mo", w.view)
	if w.job.Library == "" {
		w.addParams("", w.path, class, w.assemblyRecord())
		w.addModel("Components.mo", w.path, "components.mo", w.view)
		order = append(order, class+"Params", "Components")
	}
	w.addOrder("", order)
}

// differences says how a simulation of the result differs from urdf2sim's own.
func differences(m *mechanism) []string {
	switch {
	case m.job.Library != "":
		return []string{"It needs the URDFModelica library, whose models decide the physics."}
	case !m.realistic():
		return nil
	}
	notes := []string{
		"Unlike in urdf2sim sim, dry friction does not stick: it creeps at up to " + string(number(slipSpeed)) + " m/s or rad/s.",
		"Unlike in urdf2sim sim, servos take the target's rate through a filter of " + string(number(rateFilterTime)) + " s, and the integrator is adaptive.",
	}
	if m.ground {
		notes = append(notes, "Unlike in urdf2sim sim, ground friction ignores small swings of the contact's damper.",
			"If that integrator gives up in a fall or a slide, set the experiment's Interval to 0.001.")
	}
	if m.thinnedHull {
		notes = append(notes, "Unlike in urdf2sim sim, a mesh touches the ground with at most "+string(integer(mostCorners))+" corners of its hull.")
	}
	return notes
}
