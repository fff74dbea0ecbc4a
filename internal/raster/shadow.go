package raster

import (
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/spatial"
)

const (
	shadowSamples = 384 // along an edge of the shadow map
	widestBlur    = 4   // samples
)

// shadowMap is the scene as the sun sees it.
type shadowMap struct {
	target
	fromEye    spatial.Transform // to a sample's x and y, and nearness to the sun
	axes       matrix            // the same, for the loops over pixels
	origin     vec
	sampleSize float64  // m
	nearShade  []extent // by row: where a blur that starts in that row can meet anything
}

// aim covers the items or, if that is less, what the camera looks at.
func (s *shadowMap) aim(items []placed, sun spatial.Vec3, distance float64) {
	var points []spatial.Vec3
	for i := range items {
		for _, v := range items[i].Outline {
			points = append(points, items[i].pose.Apply(v))
		}
	}
	center, radius := scene.Enclose(points)
	if radius = 1.15*radius + 1e-6; radius > distance {
		center, radius = spatial.Vec3{0, 0, distance}, distance
	}
	s.sampleSize = 2 * radius / shadowSamples
	// Nearness is in samples too, with an offset that keeps it above the 0 of an empty sample.
	s.fromEye = spatial.Translation(spatial.Vec3{shadowSamples / 2, shadowSamples / 2, 50 * shadowSamples}).
		Mul(spatial.Transform{Rotation: viewAxes(sun).Transpose().Scale(1 / s.sampleSize)}).
		Mul(spatial.Translation(center.Scale(-1)))
	s.axes, s.origin = matrixOf(s.fromEye.Rotation), vecOf(s.fromEye.Translation)
}

func (p *painter) castShadows() {
	s := &p.shadows
	s.clear()
	for i := range p.items {
		item := &p.items[i]
		v := p.transform(item.Positions, s.fromEye.Mul(item.pose))
		for _, t := range item.Triangles {
			s.fill(v[t[0]], v[t[1]], v[t[2]], face{}, item.coverage)
		}
	}
	s.nearShade = s.nearShade[:0]
	for y := range shadowSamples - widestBlur {
		near := extent{shadowSamples, 0}
		for _, used := range s.used[y:][:widestBlur] {
			near = extent{min(near.first, used.first-widestBlur), max(near.end, used.end)}
		}
		s.nearShade = append(s.nearShade, near)
	}
}

// shade returns the share of the sun that misses a point, averaged over a square with taps samples along its edge.
func (s *shadowMap) shade(point vec, taps int) float64 {
	at := s.axes.apply(point).add(s.origin).sub(vec{float64(taps-2) / 2, float64(taps-2) / 2, -1.5})
	if !(at.x >= 0 && at.y >= 0 && at.x < shadowSamples-widestBlur && at.y < shadowSamples-widestBlur) {
		return 0
	}
	x, y := int(at.x), int(at.y)
	if near := s.nearShade[y]; x < near.first || x >= near.end {
		return 0
	}
	// The first and last sample share one weight, so that the square slides smoothly.
	across := [widestBlur]float64{1 - at.x + float64(x), 1, 1, 1}
	down := [widestBlur]float64{1 - at.y + float64(y), 1, 1, 1}
	across[taps-1], down[taps-1] = 1-across[0], 1-down[0]
	shaded, nearness := 0.0, float32(positive(at.z))
	for j := range taps {
		for i, blocker := range s.nearness[(y+j)*shadowSamples+x:][:taps] {
			if blocker > nearness {
				shaded += across[i] * down[j]
			}
		}
	}
	return shaded / float64((taps-1)*(taps-1))
}
