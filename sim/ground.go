package sim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/contacts"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// placeContacts chooses the shapes that touch the ground, and their materials.
func (s *setup) placeContacts() error {
	var shapes []contacts.Shape
	switch s.options.Contact {
	case LeafContact:
		shapes = preset.Leaves(s.tree)
	case ShapeContact:
		type found struct {
			shapes   []contacts.Shape
			warnings []urdf.Problem
		}
		type key struct{}
		result := tree.Derived(s.given, key{}, func() (f found) {
			f.shapes, f.warnings = preset.Shapes(s.given, preset.Library(s.given))
			return f
		})
		shapes = slices.Clone(result.shapes)
		s.note(result.warnings...)
	}
	err := eachNamed("contact points", s.options.ContactPoints, s.frame, func(frame int, points []spatial.Vec3) error {
		if s.tree.Frames[frame].Body == 0 {
			return fmt.Errorf("link %q is fixed to the world", s.tree.Frames[frame].Name)
		}
		for _, point := range points {
			if err := finite("a coordinate", point[:]...); err != nil {
				return err
			}
			shapes = append(shapes, preset.Point(s.tree, frame, point))
		}
		return nil
	})
	count := len(shapes)
	if s.options.Impacts {
		shapes = append(shapes, preset.Spheres(s.tree)...)
	}
	s.preset.SetLaws(s.tree, shapes)
	for i := range shapes {
		s.options.Material.apply(&shapes[i].Law)
		s.options.Materials[s.tree.Frames[shapes[i].Frame].Name].apply(&shapes[i].Law)
	}
	if s.touching, s.spheres = shapes[:count], shapes[count:]; !s.options.Impacts {
		s.spec.Shapes = s.touching
	}
	return errors.Join(err, s.options.Material.check(), eachNamed("materials", s.options.Materials, s.frame, func(frame int, m Material) error {
		if !slices.ContainsFunc(shapes, func(shape contacts.Shape) bool { return shape.Frame == frame }) {
			s.notes = append(s.notes, fmt.Sprintf("link %q has a material, but no shape or point of it can touch", s.tree.Frames[frame].Name))
		}
		return m.check()
	}))
}

func (m Material) apply(law *contacts.Law) {
	set := func(field, given *float64) {
		if given != nil {
			*field = *given
		}
	}
	set(&law.Friction, m.Friction)
	set(&law.Stiffness, m.Stiffness)
	set(&law.Exponent, m.Exponent)
	set(&law.Damping, m.Damping)
	set(&law.Restitution, m.Restitution)
}

func (m Material) check() error {
	law := contacts.Law{Exponent: 1}
	m.apply(&law)
	within := func(what string, x, least, most float64) error {
		if !(least <= x && x <= most) {
			return fmt.Errorf("%s is %v, and must be from %v to %v", what, x, least, most)
		}
		return nil
	}
	return errors.Join(
		notNegative("the friction coefficient", law.Friction), notNegative("the contact stiffness", law.Stiffness),
		notNegative("the contact damping", law.Damping),
		within("the contact exponent", law.Exponent, 1, 4), within("the restitution", law.Restitution, 0, 1),
	)
}

// Contacts appends the points where links are now touched to dst.
func (s *Sim) Contacts(dst []AppliedForce) []AppliedForce {
	s.probe()
	s.locate()
	s.meter.touching = s.contactWrenches(s.meter.touching[:0], &s.now)
	for _, w := range s.meter.touching {
		dst = append(dst, AppliedForce{s.tree.Frames[w.frame].Name, w.point, w.Linear})
	}
	return dst
}

// contactWrenches appends the present contacts. The state must have been probed.
func (s *Sim) contactWrenches(dst []wrench, bodies *bodies) []wrench {
	if s.hard != nil {
		return s.hard.appendWrenches(dst)
	}
	return s.gapWrenches(dst, bodies)
}

// gapWrenches appends the elasto-gaps of the engine's latest instant, at which
// the bodies are.
func (s *Sim) gapWrenches(dst []wrench, bodies *bodies) []wrench {
	s.gaps = s.engine.Contacts(s.gaps[:0])
	for _, c := range s.gaps {
		shape := &s.spec.Shapes[c.Shape]
		pose := &bodies.poses[shape.Body]
		dst = append(dst, wrench{shape.Frame, pose.Apply(c.Point), spatial.Force{Linear: pose.Rotation.Apply(c.Force)}})
	}
	return dst
}
