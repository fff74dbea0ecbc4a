package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/spatial"
)

// Sample is what a recorder is told at one output time. It copies what it keeps.
type Sample struct {
	Time   float64   // s; never less than the time before
	Q      []float64 // the tree's position vector
	Row    []float64 // one value for each column of the recorder
	Arrows []Arrow
}

// Arrow is a force to be drawn, in the world.
type Arrow struct {
	Point   spatial.Vec3 // m
	Vector  spatial.Vec3 // N
	Contact bool
}

// Film keeps evenly spaced samples, and the last, in bounded memory: whenever it
// is full it drops every other one. The zero value is empty. Rows are not kept.
type Film struct {
	kept    []Sample
	last    Sample
	seen    int
	halved  int // one sample in 2^halved is kept
	numbers int // in kept
}

const (
	mostSamples = 1 << 14
	mostNumbers = 1 << 22
	mostArrows  = 256 // in one sample; the strongest are kept
	farthest    = 1e9 // a run that gets beyond this has diverged
)

func drawable(x []float64) bool {
	return !slices.ContainsFunc(x, func(x float64) bool { return !(math.Abs(x) < farthest) })
}

// Add offers the next sample. One that is not finite is left out.
func (f *Film) Add(s Sample) {
	if !drawable(s.Q) {
		return
	}
	f.last.Time, f.last.Q, f.last.Arrows = s.Time, append(f.last.Q[:0], s.Q...), f.last.Arrows[:0]
	for _, a := range s.Arrows {
		if a.Vector != (spatial.Vec3{}) && drawable(a.Point[:]) && drawable(a.Vector[:]) {
			f.last.Arrows = append(f.last.Arrows, a)
		}
	}
	if f.keeps(f.seen) {
		f.keep(f.last.clone())
	}
	f.seen++
	if len(f.kept) > mostSamples || f.numbers > mostNumbers && len(f.kept) > 16 {
		all := f.kept
		f.kept, f.numbers, f.halved = nil, 0, f.halved+1
		for i := 0; i < len(all); i += 2 {
			f.keep(all[i])
		}
	}
}

func (f *Film) keeps(index int) bool { return index%(1<<f.halved) == 0 }

func (f *Film) keep(s Sample) {
	f.kept = append(f.kept, s)
	f.numbers += len(s.Q) + 7*len(s.Arrows)
}

func (s Sample) clone() Sample {
	if len(s.Arrows) > mostArrows {
		slices.SortStableFunc(s.Arrows, func(a, b Arrow) int { return cmp.Compare(b.Vector.Dot(b.Vector), a.Vector.Dot(a.Vector)) })
		s.Arrows = s.Arrows[:mostArrows]
	}
	return Sample{Time: s.Time, Q: slices.Clone(s.Q), Arrows: slices.Clone(s.Arrows)}
}

// Samples returns what was kept, or the scene at rest if there is nothing.
func (f *Film) Samples(s *Scene) []Sample {
	switch {
	case f.seen == 0:
		return []Sample{{Q: s.Tree.Neutral()}}
	case f.keeps(f.seen - 1):
		return f.kept
	default:
		return append(slices.Clip(f.kept), f.last.clone())
	}
}
