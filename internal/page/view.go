package page

import (
	"io"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/printable"
	"github.com/urdf2sim/urdf2sim/internal/scene"
	"github.com/urdf2sim/urdf2sim/internal/tree"
)

// slider sets one coordinate of a body.
type slider struct {
	Name    string  `json:"name"`
	Unit    string  `json:"unit"`
	Body    int     `json:"body"`
	Angle   int     `json:"angle"` // of a ball: roll, pitch or yaw
	Lower   float64 `json:"lower"`
	Upper   float64 `json:"upper"`
	Follows string  `json:"follows,omitempty"` // a mimic joint's leader
}

// WriteView writes a page with a slider for each joint. Joints start at zero, or at the nearest limit.
func WriteView(w io.Writer, s *scene.Scene) error {
	t, q := s.Tree, s.Tree.Neutral()
	for _, joint := range t.Joints {
		if lower, upper := joint.Range(); joint.NQ == 1 {
			q[joint.Q] = min(max(0, lower), upper)
		}
	}
	d := newDocument(s, []scene.Sample{{Q: q}})
	for j := range t.Joints {
		d.Sliders = append(d.Sliders, jointSliders(t, j, q, max(2*d.Stage.Size, 0.1))...)
	}
	return write(w, s, d)
}

// jointSliders gives a slide without limits the given travel, and a hinge without them a full turn.
func jointSliders(t *tree.Tree, j int, q []float64, travel float64) []slider {
	joint := &t.Joints[j]
	first := joint.Body
	for t.Bodies[first-1].Joint == j {
		first--
	}
	var sliders []slider
	for b := first; b <= joint.Body; b++ {
		body := &t.Bodies[b]
		s := slider{Name: printable.Text(joint.Name), Unit: "rad", Body: b, Lower: -math.Pi, Upper: math.Pi}
		if body.Kind == tree.Slide {
			s.Unit, s.Lower, s.Upper = "m", -travel, travel
		}
		switch {
		case joint.Type.OneAxis():
			// Bounds of a thousand and more stand for none, and would make the slider useless.
			start := body.Multiplier*q[body.Q] + body.Offset
			s.Lower, s.Upper = start+s.Lower, start+s.Upper
			lower, upper := joint.Range()
			if start-lower < 999 {
				s.Lower = lower
			}
			if upper-start < 999 {
				s.Upper = upper
			}
			if joint.Leader != j {
				s.Follows = printable.Text(t.Joints[joint.Leader].Name)
			}
			sliders = append(sliders, s)
		case body.Kind == tree.Ball:
			for k, angle := range []string{" roll", " pitch", " yaw"} {
				sliders = append(sliders, slider{Name: s.Name + angle, Unit: s.Unit, Body: b, Angle: k, Lower: s.Lower, Upper: s.Upper})
			}
		case body.Kind == tree.Slide:
			s.Name += []string{" x", " y", " z"}[b-first]
			sliders = append(sliders, s)
		default:
			s.Name += " angle"
			sliders = append(sliders, s)
		}
	}
	return sliders
}
