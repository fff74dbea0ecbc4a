package raster

import (
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// The picture is drawn with two samples along each edge of a pixel.
const (
	width, height = 640, 420
	slope         = 0.28           // tangent of half the vertical field of view
	focal         = height / slope // in samples
)

// camera is an eye whose axes are right, down and forward.
type camera struct {
	worldFromEye spatial.Transform
	target       spatial.Vec3
	distance     float64 // to the target
}

func viewAxes(forward spatial.Vec3) spatial.Mat3 {
	right := forward.Cross(spatial.Vec3{0, 0, 1}).Unit()
	return spatial.FromColumns(right, forward.Cross(right), forward)
}

// frame returns a camera that has all the points in view.
func frame(points []spatial.Vec3, leastDistance float64) camera {
	const azimuth, elevation, margin = -0.96, 0.33, 1.2
	axes := viewAxes(spatial.Vec3{math.Cos(azimuth), math.Sin(azimuth), math.Tan(elevation)}.Unit().Scale(-1))
	c := camera{distance: leastDistance}
	for k := range 3 {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range points {
			low, high = min(low, p.Dot(axes.Column(k))), max(high, p.Dot(axes.Column(k)))
		}
		c.target = c.target.Add(axes.Column(k).Scale((low + high) / 2))
	}
	for _, p := range points {
		p = axes.Transpose().Apply(p.Sub(c.target))
		c.distance = max(c.distance, margin*max(math.Abs(p[0])*height/width, math.Abs(p[1]))/slope-p[2])
	}
	c.worldFromEye = spatial.Transform{Rotation: axes, Translation: c.target.Sub(axes.Column(2).Scale(c.distance))}
	return c
}

func (c camera) moved(by spatial.Vec3) camera {
	c.target, c.worldFromEye.Translation = c.target.Add(by), c.worldFromEye.Translation.Add(by)
	return c
}

// project takes a point in the eye's frame to a sample's x and y, and 1/depth.
func project(p vec) vec {
	nearness := 1 / p.z
	return vec{width - 0.5 + focal*p.x*nearness, height - 0.5 + focal*p.y*nearness, nearness}
}

// ray returns the direction through a place among the samples, in the eye's frame, with a depth of 1.
func ray(x, y float64) vec {
	return vec{(x - (width - 0.5)) * (1 / focal), (y - (height - 0.5)) * (1 / focal), 1}
}
