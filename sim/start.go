package sim

import (
	"errors"
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/internal/plain"
	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// placeJoints works out the start state, but for where mobile roots go by default.
func (s *setup) placeJoints() error {
	s.startQ, s.startV = preset.StartPose(s.tree, s.spec.Limited), make([]float64, s.tree.NV)
	return errors.Join(
		eachNamed("pose", s.options.Pose, s.joint, s.setStartPosition),
		eachNamed("velocity", s.options.Velocity, s.joint, func(joint int, v []float64) error {
			j := &s.tree.Joints[joint]
			return s.setCoordinates(j, s.startV[j.V:j.V+j.NV], v)
		}),
	)
}

func (s *setup) setCoordinates(j *tree.Joint, dst, values []float64) error {
	if j.NV == 0 {
		return s.mimicError(j)
	}
	if len(values) != len(dst) {
		return fmt.Errorf("joint %q is %s and needs %d numbers, not %d", j.Name, j.Type, len(dst), len(values))
	}
	copy(dst, values)
	return finite(fmt.Sprintf("joint %q", j.Name), values...)
}

func (s *setup) mimicError(j *tree.Joint) error {
	return fmt.Errorf("joint %q mimics joint %q; name that one instead", j.Name, s.tree.Joints[j.Leader].Name)
}

func (s *setup) setStartPosition(joint int, position []float64) error {
	j := &s.tree.Joints[joint]
	body := &s.tree.Bodies[j.Body]
	if j.NV == 0 && len(position) == 1 { // poses from other tools list mimic joints too
		leader := s.options.Pose[s.tree.Joints[j.Leader].Name]
		if len(leader) == 1 && math.Abs(body.Multiplier*leader[0]+body.Offset-position[0]) < 1e-6 {
			return nil
		}
	}
	if err := s.setCoordinates(j, s.startQ[j.Q:j.Q+j.NQ], position); err != nil {
		return err
	}
	if body.Kind == tree.Ball {
		turn := quaternion(s.startQ[body.Q:])
		if turn == (spatial.Quat{}) {
			return fmt.Errorf("joint %q has a quaternion of length 0", j.Name)
		}
		putQuaternion(s.startQ[body.Q:], turn.Unit())
	}
	if inside := preset.Clip(j, s.startQ[j.Q]); s.spec.Limited && inside != s.startQ[j.Q] {
		s.note(s.jointProblem(joint, "cannot start at %g, past its stop, and starts at %g", s.startQ[j.Q], inside))
		s.startQ[j.Q] = inside
	}
	return nil
}

func quaternion(q []float64) spatial.Quat { return spatial.Quat{W: q[0], X: q[1], Y: q[2], Z: q[3]} }

func putQuaternion(dst []float64, q spatial.Quat) {
	dst[0], dst[1], dst[2], dst[3] = q.W, q.X, q.Y, q.Z
}

// placeRoots puts the mobile roots that have no pose at their height, or on the
// ground. One that the file itself lifts above the world stays there.
func (s *setup) placeRoots() error {
	height, roots := s.options.Height, freeRoots(s.tree)
	if height != nil && len(roots) == 0 {
		s.notes = append(s.notes, "the start height has no effect, since nothing is mobile")
	}
	if height != nil {
		if err := finite("the height", *height); err != nil {
			return err
		}
	}
	poses := make([]spatial.Transform, len(s.tree.Bodies))
	plain.Poses(poses, s.tree, s.startQ)
	var resting []*tree.Joint
	for _, root := range roots {
		j := &s.tree.Joints[root]
		worldFromJoint := poses[j.Body]
		rise := func(z float64) { s.shift(j, poses, spatial.Vec3{2: z - worldFromJoint.Translation[2]}) }
		switch _, posed := s.options.Pose[j.Name]; {
		case posed:
		case height != nil:
			rise(*height)
		case worldFromJoint.Translation[2] != 0:
		case s.preset == preset.Classic:
			rise(preset.StartHeight)
		default:
			axis := spatial.Vec3{2: 1}.Cross(s.spec.Normal)
			tilt := axis.Unit().Scale(math.Atan2(axis.Norm(), s.spec.Normal[2]))
			putQuaternion(s.startQ[j.Q+3:], spatial.FromRotationVector(worldFromJoint.Rotation.Transpose().Apply(tilt)))
			resting = append(resting, j)
		}
	}
	if resting != nil {
		tops := preset.Tops(s.tree)
		load := -s.spec.Gravity.Dot(s.spec.Normal)
		if s.options.Impacts {
			load = 0 // hard ground does not give
		}
		lifts := preset.RestLifts(s.tree, s.startQ, s.touching, s.spec.Normal, load)
		for _, j := range resting {
			s.shift(j, poses, s.spec.Normal.Scale(lifts[tops[j.Body]]))
		}
	}
	return nil
}

// shift moves a mobile root from zero, where it has one of the given poses, by
// an offset in the world.
func (s *setup) shift(j *tree.Joint, worldFromBody []spatial.Transform, offset spatial.Vec3) {
	offset = worldFromBody[j.Body].Rotation.Transpose().Apply(offset)
	copy(s.startQ[j.Q:], offset[:])
}
