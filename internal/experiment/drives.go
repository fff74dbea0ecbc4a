package experiment

import (
	"cmp"
	"errors"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
)

func (b *builder) setDrives() {
	drives := b.Options.Drives
	if b.doc.Path != nil {
		b.followPath(b.doc.Path)
	}
	b.chainMoves()
	for _, entry := range b.doc.Drives {
		from := &entry.Value
		var target signals.Signal
		if s := cmp.Or(from.Position, from.Velocity, from.Torque); s != nil {
			target = b.usedSignal(s, true)
		}
		for _, joint := range b.matching(&b.driven, entry.Key) {
			drives[joint] = from.over(drives[joint], target)
			b.blame(entry.Key, "drives:", joint)
		}
	}
	for _, joint := range b.driven.list {
		if _, given := drives[joint]; !given && b.bodyJoints[joint] && b.doc.Motion == "" {
			drives[joint] = sim.Drive{Kind: sim.NoDrive}
		}
	}
}

// over returns a joint's drive after this entry. Gains stay as long as the kind does.
func (d *drive) over(old sim.Drive, target signals.Signal) sim.Drive {
	kind := cmp.Or(old.Kind, sim.PositionDrive)
	next := old
	switch {
	case d.Mode == "passive":
		next.Kind, next.Target = sim.NoDrive, nil
	case d.Velocity != nil:
		next.Kind, next.Target = sim.VelocityDrive, target
	case d.Torque != nil:
		next.Kind, next.Target = sim.TorqueDrive, target
	case d.Position != nil || d.Mode == "hold":
		next.Kind, next.Target = sim.PositionDrive, target
	default:
		next.Kind = kind
	}
	if next.Kind != kind {
		next.Stiffness, next.Damping = 0, 0
	}
	replace(&next.Stiffness, d.Stiffness)
	replace(&next.Damping, d.Damping)
	return next
}

// TableTargets returns the position targets of the joints that a table names and
// that can have a drive.
func TableTargets(model *kinematics.Model, table *signals.Matrix, o signals.TableOptions) (map[string]signals.Signal, error) {
	var names []string
	var driven []bool
	for _, joint := range (*tree.Handle)(model).Tree().Joints {
		if joint.Type.OneAxis() { // result files name mimic joints too
			names, driven = append(names, joint.Name), append(driven, preset.Driven(&joint))
		}
	}
	columns, err := signals.JointTargets(table, names, o)
	targets := map[string]signals.Signal{}
	for i, column := range columns {
		if column != nil && driven[i] {
			targets[names[i]] = column
		}
	}
	if err == nil && len(targets) == 0 {
		err = errors.New("the table names no joint that can be driven")
	}
	return targets, err
}

// followPath also starts each of its joints where the path does.
func (b *builder) followPath(p *path) {
	table := b.matrix(&p.table)
	if table == nil {
		return
	}
	if p.Header != nil {
		table = new(*table)
		table.Header = p.Header
	}
	targets, err := TableTargets(b.Model, table, p.options())
	if !b.check(p.Node, err) {
		return
	}
	for _, joint := range b.driven.list {
		target := b.filtered(targets[joint], p.Filter)
		if target == nil {
			continue
		}
		b.Options.Drives[joint], b.spans = sim.Drive{Target: target}, append(b.spans, span{target, p.Node, true})
		if first, _ := target.At(0); b.Options.Pose[joint] == nil && !math.IsNaN(first) {
			b.Options.Pose[joint] = []float64{first}
		}
	}
}

// chainMoves gives each joint the sum of its start and its part of every move.
func (b *builder) chainMoves() {
	parts, at, now := map[string]sum{}, map[string]float64{}, 0.0
	for _, m := range b.doc.Moves {
		var joints names
		var axes []signals.Move
		for _, goal := range m.To {
			for _, name := range b.matching(&b.driven, goal.Key) {
				if _, taken := b.Options.Drives[name]; taken {
					b.fail(goal.Key, "joint %q already follows the path", name)
				}
				if parts[name] == nil {
					at[name] = b.startOf(name)
					parts[name] = sum{signals.Constant(at[name])}
				}
				if !joints.has(name) {
					joints.add(name)
					axes = append(axes, b.limitsOf(name, &m))
				}
				axes[joints.index[name]].To = goal.Value - at[name]
			}
		}
		moving, end, err := signals.PointToPoint(now+m.Wait, axes...)
		if !b.check(m.Node, err) {
			continue
		}
		for i, name := range joints.list {
			parts[name], at[name] = append(parts[name], moving[i]), at[name]+axes[i].To
		}
		now = end
	}
	for name, target := range parts {
		b.Options.Drives[name] = sim.Drive{Target: target}
	}
}

// startOf returns where a joint starts, and sees to it that it does.
func (b *builder) startOf(name string) float64 {
	if len(b.Options.Pose[name]) == 0 {
		lower, upper := b.joint(name).Range()
		b.Options.Pose[name] = []float64{min(max(0, lower), upper)}
	}
	return b.Options.Pose[name][0]
}

func (b *builder) limitsOf(name string, m *move) signals.Move {
	limit, none := b.joint(name).Limit, math.Inf(1)
	axis := signals.Move{
		MaxSpeed:        min(cmp.Or(m.Speed, none), cmp.Or(limit.Velocity, none)),
		MaxAcceleration: min(cmp.Or(m.Acceleration, none), cmp.Or(limit.Acceleration, none)),
	}
	if axis.MaxAcceleration == none {
		b.fail(m.Node, `joint %q has no limit of acceleration, so the move needs the key "acceleration"`, name)
		axis.MaxAcceleration = 1
	}
	return axis
}
