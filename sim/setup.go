package sim

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// setup is what a model and options come to. It does not change during a run.
type setup struct {
	options Options // with the defaults filled in
	preset  preset.Preset
	given   *tree.Tree // as the user made it
	tree    *tree.Tree // with the inertia that is simulated
	spec    engine.Spec

	startQ, startV []float64
	signals        []signalTarget
	ownGains       []preset.Gains // by joint, before the user's
	settable       []int          // velocity coordinates whose targets SetTargets writes
	recorded       []int          // frames
	notes          []string

	touching []contacts.Shape // the ground, as elasto-gaps or by impacts
	spheres  []contacts.Shape // that strike each other

	gravity    gravity
	forces     []force
	springs    []spring
	startExtra []float64 // the elements' states
	allSignals []usedSignal
	sensors    []sensor
	balanced   bool // a sensor needs the energy balance
}

func newSetup(given *tree.Tree, options Options) (*setup, error) {
	s := &setup{options: options, given: given}
	for _, stage := range []func() error{
		s.fillDefaults, s.fillInertia, s.placeContacts,
		s.placeJoints, s.assemble, s.placeRoots, s.assemble, // a loop can change the height, or reach to the world
		s.chooseDrives, s.checkInertia, s.placeGravity, s.placeForces, s.chooseFrames, s.placeSensors,
	} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func oneOf[T ~string](what string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, name := range allowed {
		names[i] = string(name)
	}
	return fmt.Errorf("%s is %q, and must be one of %s", what, value, strings.Join(names, ", "))
}

func finite(what string, values ...float64) error {
	for _, x := range values {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("%s is %v, and must be finite", what, x)
		}
	}
	return nil
}

func notNegative(what string, x float64) error {
	if x < 0 {
		return fmt.Errorf("%s is %v, and must not be negative", what, x)
	}
	return finite(what, x)
}

func (s *setup) fillDefaults() error {
	o := &s.options
	if o.Step != 0 && o.Tolerance != 0 {
		return errors.New("give a fixed step or a tolerance, not both")
	}
	limits, contact, step, tolerance := StopAtLimits, ShapeContact, preset.Step, 0.0
	if o.Preset = cmp.Or(o.Preset, Realistic); o.Preset == Classic {
		s.preset, limits, contact, step, tolerance = preset.Classic, WarnAtLimits, LeafContact, 0, preset.Tolerance
	}
	if len(freeRoots(s.given)) == 0 {
		contact = NoContact
	}
	if o.Impacts {
		if o.Tolerance != 0 {
			return errors.New("hard impacts need a fixed step, not a tolerance")
		}
		step, tolerance = preset.Step, 0
	}
	if o.Step == 0 && o.Tolerance == 0 {
		o.Step, o.Tolerance = step, tolerance
	}
	o.Motion, o.Limits, o.Contact = cmp.Or(o.Motion, Hold), cmp.Or(o.Limits, limits), cmp.Or(o.Contact, contact)
	o.ControlPeriod = cmp.Or(o.ControlPeriod, o.Step, preset.Step)
	s.spec = engine.Spec{
		Limited: o.Limits == StopAtLimits, Sticking: s.preset == preset.Realistic,
		Gravity: spatial.Vec3{2: -preset.Gravity}, Normal: cmp.Or(o.GroundNormal, spatial.Vec3{2: 1}).Unit(),
	}
	if o.Gravity != nil {
		s.spec.Gravity = *o.Gravity
	} else if o.Field.Mu != 0 || len(o.Attraction.Links) > 0 {
		s.spec.Gravity = spatial.Vec3{}
	}
	return errors.Join(
		oneOf("the preset", o.Preset, Realistic, Classic),
		oneOf("the motion", o.Motion, Hold, Test, Passive),
		oneOf("the treatment of limits", o.Limits, StopAtLimits, WarnAtLimits),
		oneOf("the contact", o.Contact, ShapeContact, LeafContact, NoContact),
		notNegative("the step", o.Step), notNegative("the tolerance", o.Tolerance), notNegative("the control period", o.ControlPeriod),
		finite("gravity", s.spec.Gravity[:]...), finite("the ground's normal", o.GroundNormal[:]...),
	)
}

func freeRoots(t *tree.Tree) (joints []int) {
	for j := range t.Joints {
		if t.IsFreeRoot(j) {
			joints = append(joints, j)
		}
	}
	return joints
}

func (s *setup) fillInertia() error {
	type key preset.Preset
	type filled struct {
		tree     *tree.Tree
		warnings []urdf.Problem
		err      error
	}
	result := tree.Derived(s.given, key(s.preset), func() (f filled) {
		f.tree, f.warnings, f.err = s.preset.FillInertia(s.given, preset.Library(s.given))
		return f
	})
	s.tree, s.spec.Tree = result.tree, result.tree
	s.note(result.warnings...)
	return result.err
}

// prescribed returns which velocity coordinates yield to no force.
func (s *setup) prescribed() []bool {
	held := make([]bool, s.tree.NV)
	for j, drive := range s.spec.Drives {
		if drive == engine.Prescribed {
			held[s.tree.Joints[j].V] = true
		}
	}
	return held
}

// checkInertia refuses a robot whose accelerations do not follow from its forces.
func (s *setup) checkInertia() error {
	var problems urdf.Problems
	for _, j := range preset.Singular(s.tree, s.startQ, s.prescribed()) {
		problem := s.jointProblem(j, "link %q and what it carries have no inertia to resist it", s.tree.Joints[j].Child)
		problem.Remedy = "give the link an <inertial>"
		if s.preset == preset.Classic {
			problem.Remedy += ", or use the realistic preset, which estimates one"
		}
		problems = append(problems, problem)
	}
	if problems != nil {
		return problems
	}
	return nil
}

func (s *setup) chooseFrames() error {
	for _, j := range freeRoots(s.tree) {
		s.recorded = append(s.recorded, s.tree.Joints[j].Frame)
	}
	for _, name := range s.options.Frames {
		frame, err := s.frame(name)
		if err != nil {
			return fmt.Errorf("frames: %w", err)
		}
		if !slices.Contains(s.recorded, frame) {
			s.recorded = append(s.recorded, frame)
		}
	}
	return nil
}

func (s *setup) note(problems ...urdf.Problem) {
	for _, problem := range problems {
		s.notes = append(s.notes, problem.String())
	}
}

func (s *setup) jointProblem(joint int, format string, args ...any) urdf.Problem {
	j := &s.tree.Joints[joint]
	problem := urdf.Problem{File: j.File, Line: j.Line, Element: fmt.Sprintf("joint %q", j.Name), Cause: fmt.Sprintf(format, args...)}
	if j.Parent == "" { // the file has no such joint
		link := &s.tree.Robot.Links[j.Frame]
		problem.File, problem.Line, problem.Element = link.File, link.Line, "the mobile root"
	}
	return problem
}

// frame finds a link, or says which was probably meant.
func (s *setup) frame(name string) (int, error) {
	if frame, ok := s.tree.FrameIndex(name); ok {
		return frame, nil
	}
	names := make([]string, len(s.tree.Frames))
	for i, frame := range s.tree.Frames {
		names[i] = frame.Name
	}
	return 0, fmt.Errorf("robot %q has no link %q%s", s.tree.Robot.Name, name, suggest.Hint(name, names))
}

// joint finds a joint that moves, or says which was probably meant.
func (s *setup) joint(name string) (int, error) {
	if joint, ok := s.tree.JointIndex(name); ok {
		return joint, nil
	}
	if s.tree.Robot.Joint(name) != nil {
		return 0, fmt.Errorf("joint %q is fixed", name)
	}
	names := make([]string, len(s.tree.Joints))
	for i, joint := range s.tree.Joints {
		names[i] = joint.Name
	}
	return 0, fmt.Errorf("robot %q has no joint %q%s", s.tree.Robot.Name, name, suggest.Hint(name, names))
}

// eachNamed visits a map in the order of its keys, which it looks up with find.
func eachNamed[T any](what string, byName map[string]T, find func(string) (int, error), visit func(int, T) error) error {
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		index, err := find(name)
		if err == nil {
			err = visit(index, byName[name])
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", what, err))
		}
	}
	return errors.Join(errs...)
}
