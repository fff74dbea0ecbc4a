//go:build conformance

package conformance

import (
	"math/rand/v2"
	"testing"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestInverseKinematicsSolvesRandomPoses(t *testing.T) {
	for tool, file := range map[string]string{
		"tool0":      "ur_description/urdf/ur10e.urdf",
		"panda_hand": "example-robot-data/robots/panda_description/urdf/panda.urdf",
	} {
		robot, err := urdf.Load(dataPath(t, "robots", file), urdf.Options{})
		pinocchioMust(t, err)
		model, err := kinematics.NewModel(robot, kinematics.Options{})
		pinocchioMust(t, err)
		frame, err := model.Frame(tool)
		pinocchioMust(t, err)

		const poses = 10_000
		w, joints, random, solved := kinematics.NewWorkspace(model), model.Joints(), rand.New(rand.NewPCG(1, 1)), 0
		for range poses {
			goal, q := model.Neutral(), model.Neutral()
			for _, j := range joints {
				goal[j.Q] = j.Lower + random.Float64()*(j.Upper-j.Lower)
			}
			want := w.Pose(frame, goal)
			if w.InverseKinematics(q, []kinematics.Target{{Frame: frame, Pose: want}}, kinematics.IKOptions{}) != nil {
				continue
			}
			solved++
			if miss := want.Inverse().Mul(w.Pose(frame, q)); !(miss.Translation.Norm() <= 1e-6 && miss.Rotation.Quat().RotationVector().Norm() <= 1e-6) {
				t.Fatalf("%s: the solution %v misses by %v", robot.Name, q, miss)
			}
			for _, j := range joints {
				if q[j.Q] < j.Lower || q[j.Q] > j.Upper {
					t.Fatalf("%s: the solution %v breaks the limits of %s", robot.Name, q, j.Name)
				}
			}
		}
		t.Logf("%s: %d of %d poses solved", robot.Name, solved, poses)
		if solved < poses*998/1000 {
			t.Errorf("%s: fewer than 99.8%% solved", robot.Name)
		}
	}
}
