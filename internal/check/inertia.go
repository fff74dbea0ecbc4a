package check

import (
	"math"

	"github.com/urdf2sim/urdf2sim/internal/inertias"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Bounds on a plausible radius of gyration. A solid body's is a third to a half
// of its size, and none can exceed the distance to the body's farthest point.
const (
	mostGyrationPerReach = 3
	leastGyrationPerSize = 1.0 / 100
)

// Parts of the largest principal moment, by which a tensor misses being possible.
const (
	arithmeticNoise = 1e-9
	printedRounding = 1e-3
)

// impossibility is that part: zero or less for the tensor of a real body.
func impossibility(tensor spatial.Mat3) float64 {
	if tensor == (spatial.Mat3{}) {
		return 0
	}
	m := inertias.Principal(tensor)
	return (m[2] - m[0] - m[1]) / max(m[2], -m[0])
}

// gyration is the largest radius of gyration, in m.
func gyration(in urdf.Inertial) float64 {
	return math.Sqrt(inertias.Principal(in.Tensor)[2] / in.Mass)
}

// fits reports whether the tensor could be that of a link of this size.
func (e extent) fits(in urdf.Inertial) bool {
	return gyration(in) <= mostGyrationPerReach*e.reach && gyration(in) >= leastGyrationPerSize*e.size()
}

// robotSpan is a length, in m, that the robot's frames and centres of mass stay within.
func robotSpan(robot *urdf.Robot) float64 {
	span := 0.0
	for _, link := range robot.Links {
		span += link.Inertial.Origin.XYZ.Norm()
	}
	for _, joint := range robot.Joints {
		span += joint.Origin.XYZ.Norm()
	}
	return span
}

func (c *checker) checkInertia(link *urdf.Link, e extent, span float64) {
	const nearest = "take the tensor from CAD again, or let --fix write the nearest valid one"
	in := link.Inertial
	m := inertias.Principal(in.Tensor)
	switch miss := impossibility(in.Tensor); {
	case miss > printedRounding && m[0] < 0:
		c.add(Error, aboutLink(link, kindImpossible, "impossible inertia: a principal moment is negative (%.4g, %.4g, %.4g kg·m²)", m[0], m[1], m[2]), nearest)
	case miss > printedRounding:
		c.add(Error, aboutLink(link, kindImpossible,
			"impossible inertia: the principal moments break the triangle inequality (%.4g + %.4g < %.4g kg·m²)", m[0], m[1], m[2]), nearest)
	case miss > arithmeticNoise:
		c.add(Warning, aboutLink(link, kindImpossible,
			"the inertia misses the triangle inequality by %.2g%%, probably from rounding", 100*miss), nearest)
	case in.Mass > 0:
		c.checkPlausible(link, e, span)
	}
}

func (c *checker) checkPlausible(link *urdf.Link, e extent, span float64) {
	remedy := "check the units (kg·m²; 1 g·mm² is 1e-9)"
	if e.known && e.whole {
		remedy += ", or let --fix take the tensor from the shape"
	}
	in := link.Inertial
	outside, _ := e.distances(in.Origin.XYZ)
	switch radius := gyration(in); {
	case !e.known && radius > mostGyrationPerReach*max(span, 1):
		c.add(Warning, aboutLink(link, kindImplausible,
			"implausible inertia: it needs the mass %.3g m from its centre, which is more than the whole robot spans", radius), remedy)
	case !e.known:
	case radius == 0:
		c.add(Warning, aboutLink(link, kindImplausible, "implausible inertia: it is zero, for %g kg in a shape %.3g m across", in.Mass, e.size()), remedy)
	case !e.fits(in):
		c.add(Warning, aboutLink(link, kindImplausible,
			"implausible inertia: it puts the mass %.3g m from its centre, in a shape %.3g m across", radius, e.size()), remedy)
	case outside > e.size():
		c.add(Warning, aboutLink(link, kindImplausible, "the centre of mass lies %.3g m outside a shape %.3g m across", outside, e.size()),
			"give the origin of <inertial> in the link's own frame, in metres")
	}
}

// filledLinks returns the links as the simulator completes them.
func filledLinks(robot *urdf.Robot, library *meshes.Library, mobile bool) ([]urdf.Link, error) {
	t, err := tree.Build(robot, tree.Options{Mobile: mobile})
	if err != nil {
		return nil, err
	}
	if t, _, err = preset.Realistic.FillInertia(t, library); err != nil {
		return nil, err
	}
	return t.Robot.Links, nil
}

// checkMovingParts reports the links whose inertia the simulator has to estimate.
func (c *checker) checkMovingParts() error {
	const remedy = "add an <inertial>, or let --fix estimate one from the shape"
	stationary, err := filledLinks(c.robot, c.library, false)
	if err != nil {
		return err
	}
	mobile, err := filledLinks(c.robot, c.library, true)
	if err != nil {
		return err
	}
	for i := range c.robot.Links {
		link := &c.robot.Links[i]
		switch in := link.Inertial; {
		case in.Mass == 0 && stationary[i].Inertial.Mass > 0:
			c.add(Error, aboutLink(link, kindMassless, "this moving part has no mass"), remedy)
		case in.Mass == 0 && mobile[i].Inertial.Mass > 0:
			c.add(Warning, aboutLink(link, kindMassless, "the base has no mass, which matters unless the robot is stationary"), remedy)
		case in.Mass > 0 && impossibility(in.Tensor) <= arithmeticNoise && stationary[i].Inertial != in:
			c.add(Error, aboutLink(link, kindMassless, "this moving part has no inertia about its joint's axis"),
				"give it an inertia tensor, or let --fix estimate one from the shape")
		}
	}
	return nil
}
