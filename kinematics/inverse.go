package kinematics

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/sizes"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// Target is where inverse kinematics is to put a frame.
type Target struct {
	Frame        Frame
	Pose         spatial.Transform // in the world
	PositionOnly bool              // ignore Pose.Rotation
}

// IKOptions adjust [Workspace.InverseKinematics].
type IKOptions struct {
	// Tolerance is how near each target must come, in m and in rad. Default 1e-6.
	Tolerance float64

	// Restarts is the most times to start again from a random position, which
	// may lead to a solution far from the first one. More find harder targets,
	// and take longer to give up. Default 300. Negative means none, as suits
	// following a path.
	Restarts int

	Seed uint64   // of the restarts: equal calls give equal results
	Held []string // joints that keep their position, such as "root"
}

// OutOfReachError says that inverse kinematics found no solution, and describes
// the target that the best position misses by the most.
type OutOfReachError struct {
	Frame    string
	Distance float64 // m
	Angle    float64 // rad; zero for a target of position only
}

func (e *OutOfReachError) Error() string {
	return fmt.Sprintf("the target of link %q is out of reach: the nearest pose found is %.3g m and %.3g rad away",
		e.Frame, e.Distance, e.Angle)
}

// InverseKinematics moves q until all targets are met, with the model's loops
// closed and every joint within its limits. It searches from q first, so it
// finds a nearby solution when there is one.
//
// If it finds none, the error is an [*OutOfReachError], and q is the position
// that came nearest. On any other error q is unchanged.
func (w *Workspace) InverseKinematics(q []float64, targets []Target, o IKOptions) error {
	sizes.Check("q", q, w.tree.NQ)
	if err := w.checkProblem(q, targets, o); err != nil {
		return err
	}
	if w.search == nil {
		w.search = newSearch(w)
	}
	s := w.search
	if err := w.model.coordinates(s.held, o.Held); err != nil {
		return err
	}
	s.begin(q, targets, cmp.Or(o.Tolerance, 1e-6), o.Seed)
	solved := s.run(cmp.Or(o.Restarts, 300))
	copy(q, s.now.q)
	if solved {
		return nil
	}
	worst := &OutOfReachError{Distance: -1}
	for _, target := range targets {
		miss := target.miss(w.Pose(target.Frame, q))
		if distance, angle := miss.Linear.Norm(), miss.Angular.Norm(); distance+angle > worst.Distance+worst.Angle {
			*worst = OutOfReachError{w.tree.Frames[target.Frame].Name, distance, angle}
		}
	}
	return worst
}

// miss returns the turn and shift, in the world's axes, from pose to the target.
func (t *Target) miss(pose spatial.Transform) spatial.Motion {
	miss := spatial.Motion{Linear: t.Pose.Translation.Sub(pose.Translation)}
	if !t.PositionOnly {
		miss.Angular = t.Pose.Rotation.Mul(pose.Rotation.Transpose()).Quat().RotationVector()
	}
	return miss
}

func (w *Workspace) checkProblem(q []float64, targets []Target, o IKOptions) error {
	notFinite := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	switch i := slices.IndexFunc(q, notFinite); {
	case i >= 0:
		return fmt.Errorf("inverse kinematics cannot start from q[%d] = %v", i, q[i])
	case !(o.Tolerance >= 0):
		return fmt.Errorf("the tolerance of inverse kinematics is %v; want a positive number", o.Tolerance)
	case len(targets) == 0:
		return errors.New("inverse kinematics needs at least one target")
	}
	for i := range w.tree.Joints {
		if j := &w.tree.Joints[i]; j.NQ > j.NV && [4]float64(q[j.Q+j.NQ-4:]) == [4]float64{} {
			return fmt.Errorf("the quaternion of joint %q is zero; start from Model.Neutral", j.Name)
		}
	}
	for i := range targets {
		w.kernels(targets[i].Frame)
		pose, name := &targets[i].Pose, w.tree.Frames[targets[i].Frame].Name
		if slices.ContainsFunc(pose.Translation[:], notFinite) {
			return fmt.Errorf("the target of link %q is at %v", name, pose.Translation)
		}
		if !targets[i].PositionOnly && !isRotation(pose.Rotation) {
			return fmt.Errorf("the target of link %q has no valid rotation; give it one, or set PositionOnly", name)
		}
	}
	return nil
}

// isRotation allows for entries that were typed with three digits.
func isRotation(m spatial.Mat3) bool {
	for i, x := range m.Quat().Mat3() {
		if !(math.Abs(x-m[i]) < 0.01) {
			return false
		}
	}
	return true
}
