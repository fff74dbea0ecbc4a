package plain

import (
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/spatial"
)

func quaternion(q []float64) spatial.Quat { return spatial.Quat{W: q[0], X: q[1], Y: q[2], Z: q[3]} }

// flat returns how many of a joint's coordinates are plain numbers. They come
// first; a quaternion follows them if the joint has one.
func flat(j *tree.Joint) (count int, turns bool) {
	if j.NQ > j.NV {
		return j.NV - 3, true
	}
	return j.NV, false
}

// Integrate writes the position reached from q by moving at the constant
// velocity v for the time dt. Quaternions come out with length 1. dst may be q.
func Integrate(dst []float64, t *tree.Tree, q, v []float64, dt float64) {
	for i := range t.Joints {
		j := &t.Joints[i]
		n, turns := flat(j)
		for k := range n {
			dst[j.Q+k] = q[j.Q+k] + dt*v[j.V+k]
		}
		if turns {
			turn := spatial.FromRotationVector(spatial.Vec3(v[j.V+n:]).Scale(dt))
			r := quaternion(q[j.Q+n:]).Mul(turn).Unit()
			copy(dst[j.Q+n:], []float64{r.W, r.X, r.Y, r.Z})
		}
	}
}

// Difference writes the velocity that takes the position from to the position
// to in unit time. Quaternions go the short way; angles are not wrapped.
func Difference(dst []float64, t *tree.Tree, from, to []float64) {
	for i := range t.Joints {
		j := &t.Joints[i]
		n, turns := flat(j)
		for k := range n {
			dst[j.V+k] = to[j.Q+k] - from[j.Q+k]
		}
		if turns {
			turn := quaternion(from[j.Q+n:]).Inverse().Mul(quaternion(to[j.Q+n:])).RotationVector()
			copy(dst[j.V+n:], turn[:])
		}
	}
}
