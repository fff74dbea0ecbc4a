//go:build conformance

package conformance

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestBuiltinUR10eHasThePublishedFigures(t *testing.T) {
	theirs, err := urdf.Load(dataPath(t, "robots", "ur_description", "urdf", "ur10e.urdf"), urdf.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ours, err := robots.Load("ur10e")
	if err != nil {
		t.Fatal(err)
	}
	if ours.Name != theirs.Name || len(ours.Links) != len(theirs.Links) || len(ours.Joints) != len(theirs.Joints) {
		t.Fatalf("%s has %d links and %d joints", ours.Name, len(ours.Links), len(ours.Joints))
	}
	for i, want := range theirs.Links {
		if got := ours.Links[i]; got.Name != want.Name || got.Inertial != want.Inertial {
			t.Errorf("link %s: %+v, want %s: %+v", got.Name, got.Inertial, want.Name, want.Inertial)
		}
	}
	figures := func(j *urdf.Joint) [9]any {
		return [9]any{j.Name, j.Type, j.Parent, j.Child, j.Origin, j.Axis, j.Limit, j.Damping, j.Friction}
	}
	for i := range theirs.Joints {
		if got, want := figures(&ours.Joints[i]), figures(&theirs.Joints[i]); got != want {
			t.Errorf("joint %v, want %v", got, want)
		}
	}
}
