package sim

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Field is the gravity of a point mass that stands still. At r from Center it
// accelerates the centre of mass of each link by −Mu·r/|r|³.
type Field struct {
	Center spatial.Vec3 // m
	Mu     float64      // m³/s²; 3.986004418e14 for the Earth
}

// Attraction makes the centres of mass of some links pull on each other.
type Attraction struct {
	Links    []string
	Constant float64 // of gravitation, m³/(kg·s²); the default is nature's
}

const gravitationalConstant = 6.67430e-11 // CODATA 2018

// pointMass is a link as gravity sees it.
type pointMass struct {
	anchor
	mass float64
}

// gravity is all gravity that is not uniform.
type gravity struct {
	field               Field
	constant            float64
	inField, attracting []pointMass
}

func (s *setup) placeGravity() error {
	o, g := &s.options, &s.gravity
	g.field, g.constant = o.Field, cmp.Or(o.Attraction.Constant, gravitationalConstant)
	point := func(frame int) pointMass {
		link, inertial := &s.tree.Frames[frame], &s.tree.Robot.Links[frame].Inertial
		return pointMass{anchor{frame, link.Body, link.BodyFromFrame.Mul(inertial.Origin.Transform())}, inertial.Mass}
	}
	for frame := range s.tree.Frames {
		if p := point(frame); o.Field.Mu != 0 && p.mass != 0 && p.body != 0 {
			g.inField = append(g.inField, p)
		}
	}
	for i, name := range o.Attraction.Links {
		frame, err := s.frame(name)
		if err == nil && slices.Contains(o.Attraction.Links[:i], name) {
			err = fmt.Errorf("link %q is named twice", name)
		}
		if err != nil {
			return fmt.Errorf("attraction: %w", err)
		}
		g.attracting = append(g.attracting, point(frame))
	}
	return errors.Join(
		notNegative("the field's mu", o.Field.Mu), finite("the field's centre", o.Field.Center[:]...),
		notNegative("the constant of attraction", g.constant),
	)
}

// pull returns the acceleration and the potential at r from a mass of strength mu.
func pull(mu float64, r spatial.Vec3) (acceleration spatial.Vec3, potential float64) {
	distance := r.Norm()
	if mu == 0 || distance == 0 {
		return spatial.Vec3{}, 0
	}
	return r.Scale(-mu / (distance * distance * distance)), -mu / distance
}

// attractionAt returns the pull on a point of a link of all the others.
func (g *gravity) attractionAt(bodies *bodies, frame int, point spatial.Vec3) (acceleration spatial.Vec3, potential float64) {
	for _, other := range g.attracting {
		if other.frame != frame {
			a, u := pull(g.constant*other.mass, point.Sub(bodies.pose(other.anchor).Translation))
			acceleration, potential = acceleration.Add(a), potential+u
		}
	}
	return acceleration, potential
}

// act appends the links' weights to dst, and returns their potential energy.
func (g *gravity) act(dst []wrench, bodies *bodies) (weights []wrench, energy float64) {
	for _, p := range g.inField {
		point := bodies.pose(p.anchor).Translation
		a, u := pull(g.field.Mu, point.Sub(g.field.Center))
		dst, energy = append(dst, wrench{p.frame, point, spatial.Force{Linear: a.Scale(p.mass)}}), energy+p.mass*u
	}
	for _, p := range g.attracting {
		point := bodies.pose(p.anchor).Translation
		a, u := g.attractionAt(bodies, p.frame, point)
		dst, energy = append(dst, wrench{p.frame, point, spatial.Force{Linear: a.Scale(p.mass)}}), energy+p.mass*u/2 // each pair comes twice
	}
	return dst, energy
}

// at returns the acceleration of gravity at a point of a link.
func (g *gravity) at(bodies *bodies, frame int, point spatial.Vec3) spatial.Vec3 {
	sum, _ := pull(g.field.Mu, point.Sub(g.field.Center))
	for _, p := range g.attracting {
		if frame >= 0 && p.body == bodies.tree.Frames[frame].Body {
			a, _ := g.attractionAt(bodies, p.frame, point)
			return sum.Add(a)
		}
	}
	return sum
}
