package sim

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/plain"
)

// Column describes one entry of [Sim.Row].
type Column struct {
	Name, Unit   string
	Lower, Upper float64 // the limits of a joint's quantity; infinite if there are none
}

func unbounded(name, unit string) Column { return Column{name, unit, math.Inf(-1), math.Inf(1)} }

// Columns returns the columns of the results, in this order:
//
//	time
//	NAME.q .v .a .tau              each joint of one axis, in file order
//	NAME.x .y .z .qw .qx .qy .qz   each mobile root and recorded link, in the world,
//	NAME.wx .wy .wz                with its angular velocity in its own axes
//	energy                         kinetic plus potential
//
// Those of the sensors follow, and then the states of the elements.
func (s *Sim) Columns() []Column {
	columns := []Column{unbounded("time", "s")}
	for i := range s.tree.Joints {
		j := &s.tree.Joints[i]
		if !j.Type.OneAxis() {
			continue
		}
		for q, suffix := range [...]string{position: ".q", speed: ".v", acceleration: ".a", effort: ".tau"} {
			lower, upper := quantity(q).bounds(j)
			columns = append(columns, Column{j.Name + suffix, quantity(q).unit(j), lower, upper})
		}
	}
	for _, frame := range s.recorded {
		name := s.tree.Frames[frame].Name
		columns = appendColumns(columns, name, "m", "x", "y", "z")
		columns = appendColumns(columns, name, "", "qw", "qx", "qy", "qz")
		columns = appendColumns(columns, name, "rad/s", "wx", "wy", "wz")
	}
	columns = append(columns, unbounded("energy", "J"))
	for i := range s.sensors {
		columns = s.sensors[i].appendColumns(columns)
	}
	for _, element := range s.options.Elements {
		for i := range element.Start {
			columns = appendColumns(columns, element.Name, "", fmt.Sprint("state", i))
		}
	}
	return columns
}

// checkColumns refuses a sensor or element whose columns bear another's name.
func (s *Sim) checkColumns() error {
	if len(s.sensors)+len(s.startExtra) == 0 {
		return nil
	}
	seen := map[string]bool{}
	for _, column := range s.Columns() {
		if seen[column.Name] {
			return fmt.Errorf("two columns would be called %q; give the sensor or element another name", column.Name)
		}
		seen[column.Name] = true
	}
	return nil
}

func appendColumns(columns []Column, name, unit string, suffixes ...string) []Column {
	for _, suffix := range suffixes {
		columns = append(columns, unbounded(name+"."+suffix, unit))
	}
	return columns
}

// Row appends the present value of each column to dst.
func (s *Sim) Row(dst []float64) []float64 {
	q, v, now := s.Positions(), s.Velocities(), s.probe()
	s.locate()
	if len(s.recorded)+len(s.sensors) > 0 {
		s.turns.update(s.tree, q)
	}
	start := len(dst)
	dst = append(dst, s.time)
	for i := range s.tree.Joints {
		j := &s.tree.Joints[i]
		if !j.Type.OneAxis() {
			continue
		}
		b, tau := &s.tree.Bodies[j.Body], 0.0
		if j.NV == 1 {
			tau = now.Tau[j.V]
		}
		dst = append(dst, b.Multiplier*q[j.Q]+b.Offset, b.Multiplier*v[j.V], b.Multiplier*now.Acceleration[j.V], tau)
	}
	for _, frame := range s.recorded {
		pose := plain.FramePose(s.tree, s.now.poses, frame)
		w := pose.Rotation.Transpose().Apply(s.now.motions[s.tree.Frames[frame].Body].Angular)
		dst = append(s.appendTurn(append(dst, pose.Translation[:]...), s.link(frame), world), w[:]...)
	}
	e := s.energies()
	dst = append(dst, e.kinetic+e.gravity+e.elastic)
	if len(s.sensors) > 0 {
		dst = s.meter.appendSensors(dst)
	}
	dst = append(dst, s.extra[:len(s.startExtra)]...)
	for i := start; i < len(dst); i++ {
		dst[i] += 0 // turns −0 into 0
	}
	return dst
}
