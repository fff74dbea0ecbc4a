package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/engine"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/signals"
)

// signalTarget is a drive that follows a signal.
type signalTarget struct {
	v      int
	servo  bool
	signal signals.Signal
}

// usedSignal is any signal of a simulation, and what it serves.
type usedSignal struct {
	owner  string
	signal signals.Signal
}

func (s *setup) chooseDrives() error {
	s.ownGains = preset.JointGains(s.tree, s.startQ)
	s.spec.Drives, s.spec.Gains = make([]engine.Drive, len(s.tree.Joints)), slices.Clone(s.ownGains)
	if err := eachNamed("drives", s.options.Drives, s.joint, s.setDrive); err != nil {
		return err
	}
	follows := s.followers()
	for joint := range s.tree.Joints {
		j := &s.tree.Joints[joint]
		if _, named := s.options.Drives[j.Name]; named || !preset.Driven(j) || follows[j.V] || s.options.Motion == Passive {
			continue
		}
		var drive Drive
		var err error
		if s.options.Motion == Test {
			drive.Target, err = preset.TestMotion(j, s.startQ[j.Q], s.spec.Limited)
		}
		if err = errors.Join(err, s.setDrive(joint, drive)); err != nil {
			return err
		}
	}
	return nil
}

func (s *setup) setDrive(joint int, drive Drive) error {
	j, kind := &s.tree.Joints[joint], cmp.Or(drive.Kind, PositionDrive)
	tuned := drive.Stiffness != 0 || drive.Damping != 0
	err := errors.Join(oneOf("the kind", kind, PositionDrive, VelocityDrive, TorqueDrive, NoDrive), checkGains(kind, drive.Stiffness, drive.Damping))
	switch {
	case err != nil:
		return fmt.Errorf("joint %q: %w", j.Name, err)
	case kind == NoDrive && drive.Target != nil:
		return fmt.Errorf("joint %q is passive, and so cannot have a target", j.Name)
	case kind == NoDrive:
		return nil
	case j.NV == 0:
		return s.mimicError(j)
	case j.NV > 1:
		return fmt.Errorf("joint %q is %s; only a joint of one axis can have a drive", j.Name, j.Type)
	case kind == TorqueDrive:
		s.spec.Drives[joint] = engine.Torque
	case kind == VelocityDrive:
		s.spec.Drives[joint] = engine.Velocity
	case tuned || s.preset == preset.Realistic:
		s.spec.Drives[joint] = engine.Position
	default:
		s.spec.Drives[joint] = engine.Prescribed
	}
	if tuned {
		tune(&s.spec.Gains[joint], drive.Stiffness, drive.Damping)
	}
	if drive.Target == nil {
		s.settable = append(s.settable, j.V)
	} else {
		s.signals = append(s.signals, signalTarget{j.V, kind != TorqueDrive && s.spec.Drives[joint] != engine.Prescribed, drive.Target})
		s.allSignals = append(s.allSignals, usedSignal{fmt.Sprintf("joint %q", j.Name), drive.Target})
	}
	return nil
}

func checkGains(kind DriveKind, stiffness, damping float64) error {
	switch {
	case stiffness != 0 && kind != PositionDrive:
		return fmt.Errorf("a %s drive has no stiffness", kind)
	case damping != 0 && kind != PositionDrive && kind != VelocityDrive:
		return fmt.Errorf("a %s drive has no damping", kind)
	}
	return errors.Join(notNegative("the stiffness", stiffness), notNegative("the damping", damping))
}

// tune makes a servo the plain linear one that a user asked for.
func tune(gains *preset.Gains, stiffness, damping float64) {
	gains.Stiffness, gains.Damping, gains.VelocityGain, gains.Braking = stiffness, damping, damping, math.Inf(1)
}

// start writes the parameters and the start state into a copy's memory.
func (s *setup) start(c engine.Copy) {
	c.SetParameters(&s.spec)
	c.Set(c.Q.Start, s.startQ...)
	c.Set(c.V.Start, s.startV...)
	for joint, drive := range s.spec.Drives {
		if j := &s.tree.Joints[joint]; drive == engine.Position || drive == engine.Prescribed {
			c.Set(c.Target.Start+j.V, s.startQ[j.Q])
		}
	}
}

// SetTargets sets the targets of the drives that follow no signal, until the next
// call. targets has an entry for each velocity coordinate; the others are ignored.
func (s *Sim) SetTargets(targets []float64) {
	checkLength("targets", len(targets), s.tree.NV)
	current := s.engine.Target.Of(s.memory)
	for _, v := range s.settable {
		if current[v] != targets[v] {
			current[v] = targets[v]
			s.changed()
		}
	}
}

// sampleSignals sets the targets to the signals' values at time t.
func (s *Sim) sampleSignals(t float64) {
	s.sampled = t
	targets, rates := s.engine.Target.Of(s.memory), s.engine.Rate.Of(s.memory)
	for _, target := range s.signals {
		targets[target.v], rates[target.v] = target.signal.At(t)
	}
}

// leadServos gives the servos the targets of the next fixed step, where their
// signals reach so far. They are stiff, so half a step matters to their force.
func (s *Sim) leadServos() {
	targets, rates := s.engine.Target.Of(s.memory), s.engine.Rate.Of(s.memory)
	for _, target := range s.signals {
		if !target.servo || s.adaptive != nil {
			continue
		}
		if value, rate := target.signal.At(s.time + s.options.Step/2); !math.IsNaN(value) {
			targets[target.v], rates[target.v] = value, rate
		}
	}
}

// nextBreak returns the first time after t at which a signal is not smooth.
func (s *Sim) nextBreak(t float64) float64 {
	next := math.Inf(1)
	for _, used := range s.allSignals {
		next = min(next, signals.NextBreak(used.signal, t))
	}
	return next
}

// checkSignals makes sure that the signals reach to the end of a run.
func (s *Sim) checkSignals(end float64) error {
	for _, used := range s.allSignals {
		warning, err := signals.CheckSpan(used.signal, s.time, end)
		if err != nil {
			return fmt.Errorf("%s: %w", used.owner, err)
		}
		s.warnOnce(warning)
	}
	return nil
}
