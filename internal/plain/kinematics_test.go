package plain

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func TestRatesMatchFiniteDifferences(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		inBody, columns := spatial.Vec3{0.1, -0.2, 0.3}, make([]spatial.Motion, s.NV)
		for body := range s.Bodies {
			// at moves the robot, and returns the pose and velocity at a point of the body.
			at := func(h float64) (spatial.Transform, spatial.Motion) {
				s.move(s.after(h))
				pose := s.pose[body]
				return pose.Mul(spatial.Translation(inBody)), ShiftMotion(s.velocity[body], pose.Rotation.Apply(inBody))
			}
			pose, velocity := at(0)
			near(t, "velocity", numbers(velocity), slope(func(h float64) []float64 {
				moved, _ := at(h)
				turn := moved.Rotation.Mul(pose.Rotation.Transpose()).Quat().RotationVector()
				return numbers(spatial.Motion{Angular: turn, Linear: moved.Translation})
			}), 1e-9)

			want := slope(func(h float64) []float64 { _, velocity := at(h); return numbers(velocity) })
			at(0)
			Accelerations(s.acceleration, s.Tree, s.pose, s.velocity, s.v, s.a)
			near(t, "acceleration", numbers(PointAcceleration(s.velocity[body], s.acceleration[body], pose.Rotation.Apply(inBody))), want, 1e-9)

			Jacobian(columns, s.Tree, s.pose, body, pose.Translation)
			var sum spatial.Motion
			force, tau, wantTau := spatial.Force{Angular: spatial.Vec3{1, 2, 3}, Linear: spatial.Vec3{-3, 1, 2}}, s.vector(), s.vector()
			for i, column := range columns {
				sum, wantTau[i] = sum.Add(column.Scale(s.v[i])), column.Dot(force)
			}
			near(t, "J·v", numbers(sum), numbers(velocity), 1e-13)
			AddForce(tau, s.Tree, s.pose, body, pose.Translation, force)
			near(t, "Jᵀ·f", tau, wantTau, 1e-13)

			want = slope(func(h float64) []float64 {
				moved, _ := at(h)
				Jacobian(columns, s.Tree, s.pose, body, moved.Translation)
				return numbers(columns...)
			})
			at(0)
			JacobianRate(columns, s.Tree, s.pose, s.velocity, body, pose.Translation)
			near(t, "the Jacobian's rate", numbers(columns...), want, 1e-9)
		}
	})
}

func TestDifferenceUndoesIntegrate(t *testing.T) {
	onRandomTrees(t, func(t *testing.T, s sample) {
		to, v := make([]float64, s.NQ), s.vector()
		Integrate(to, s.Tree, s.q, s.v, 1)
		Difference(v, s.Tree, s.q, to)
		near(t, "velocity", v, s.v, 1e-14)
		Integrate(to, s.Tree, to, s.v, -1)
		near(t, "position, in place", to, s.q, 1e-14)
	})
}

func TestMismatchSeesFaults(t *testing.T) {
	zero := 0.0
	for _, got := range [][]float64{{1, 2.1}, {1, zero / zero}, {1, 1 / zero}, {1}} {
		if testrobots.Mismatch(got, []float64{1, 2}) < 0.04 {
			t.Errorf("%v passes for [1 2]", got)
		}
	}
}
