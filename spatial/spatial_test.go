package spatial

import (
	"math"
	"math/rand/v2"
	"testing"
)

type random struct{ *rand.Rand }

func newRandom() random { return random{rand.New(rand.NewPCG(1, 2))} }

func (r random) vector() Vec3 { return Vec3{r.NormFloat64(), r.NormFloat64(), r.NormFloat64()} }
func (r random) quat() Quat {
	return Quat{r.NormFloat64(), r.NormFloat64(), r.NormFloat64(), r.NormFloat64()}.Unit()
}
func (r random) transform() Transform { return Transform{r.quat().Mat3(), r.vector()} }
func (r random) motion() Motion       { return Motion{r.vector(), r.vector()} }
func (r random) inertia() Inertia {
	return r.transform().ApplyInertia(Inertia{Mass: r.Float64(), Tensor: Diagonal(2, 3, 4)})
}

func near[T Vec3 | Mat3](t *testing.T, what string, got, want T, tolerance float64) {
	t.Helper()
	for i := range len(want) {
		if !(math.Abs(got[i]-want[i]) <= tolerance) {
			t.Fatalf("%s:\ngot  %v\nwant %v", what, got, want)
		}
	}
}

func TestKnownRotations(t *testing.T) {
	x, y, z := Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}
	cycle := FromColumns(y, z, x)
	near(t, "a third of a turn about the diagonal", FromAxisAngle(Vec3{2, 2, 2}, 2*math.Pi/3).Mat3(), cycle, 1e-15)
	near(t, "a quaternion that is not of length 1", Quat{3, 3, 3, 3}.Mat3(), cycle, 1e-15)
	near(t, "roll, then yaw", FromRPY(Vec3{math.Pi / 2, 0, math.Pi / 2}), cycle, 1e-15)
	near(t, "x, then the new y", XYZ.Rotation(Vec3{math.Pi / 2, math.Pi / 2, 0}), cycle, 1e-15)
	if cycle.At(1, 0) != 1 || cycle.At(0, 1) != 0 {
		t.Errorf("At swaps rows and columns of %v", cycle)
	}
	if axis, angle := (Quat{W: 1}).AxisAngle(); axis != x || angle != 0 {
		t.Errorf("no rotation is %v about %v", angle, axis)
	}
	if (Quat{}).Unit() != (Quat{W: 1}) || FromAxisAngle(Vec3{}, 1) != (Quat{W: 1}) {
		t.Error("a zero quaternion or axis turns")
	}
}

func TestRotationsSurviveEveryConversion(t *testing.T) {
	r := newRandom()
	for range 200 {
		axis := r.vector()
		for _, angle := range []float64{0, 1e-170, 1e-9, r.NormFloat64() * 3, math.Pi - 1e-9, math.Pi, 2 * math.Pi} {
			q := FromAxisAngle(axis, angle)
			m := q.Mat3()
			near(t, "quaternion", m.Quat().Mat3(), m, 2e-15)
			near(t, "rotation vector", FromRotationVector(q.RotationVector()).Mat3(), m, 2e-15)
			near(t, "axis and angle", FromAxisAngle(q.AxisAngle()).Mat3(), m, 3e-15)
			near(t, "roll, pitch and yaw", FromRPY(m.RPY()), m, 2e-15)
		}
		for _, pitch := range []float64{-math.Pi / 2, math.Pi / 2, math.Pi/2 - 1e-9} {
			m := FromRPY(Vec3{axis[0], pitch, axis[2]}).Quat().Mat3()
			near(t, "roll, pitch and yaw at the pole", FromRPY(m.RPY()), m, 2e-15)
		}
		p, q := r.quat(), r.quat()
		near(t, "product", p.Mul(q.Inverse()).Mat3(), p.Mat3().Mul(q.Mat3().Transpose()), 2e-15)
	}
}

func TestQuaternionRate(t *testing.T) {
	const h = 1e-7
	r := newRandom()
	q, omega := r.quat(), r.vector()
	rate := q.Rate(omega)
	later := Quat{q.W + h*rate.W, q.X + h*rate.X, q.Y + h*rate.Y, q.Z + h*rate.Z}
	near(t, "a moment later", later.Mat3(), q.Mul(FromRotationVector(omega.Scale(h))).Mat3(), 1e-14)
	near(t, "angular velocity", q.AngularVelocity(rate), omega, 2e-15)
}

func TestSequences(t *testing.T) {
	r := newRandom()
	for s := XYZ; s <= ZYZ; s++ {
		name := s.String()
		if parsed, err := ParseSequence(name); parsed != s || err != nil {
			t.Errorf("%s reads as %v, %v", name, parsed, err)
		}
		lowest := -math.Pi / 2
		if name[0] == name[2] {
			lowest = 0
		}
		for range 100 {
			angles := Vec3{6*r.Float64() - 3, lowest + 0.1 + 2.9*r.Float64(), 6*r.Float64() - 3}
			want := Quat{W: 1}
			for i, letter := range name {
				want = want.Mul(FromAxisAngle(Diagonal(1, 1, 1).Column(int(letter-'x')), angles[i]))
			}
			near(t, name+" rotation", s.Rotation(angles), want.Mat3(), 2e-15)
			near(t, name+" angles", s.Angles(want.Mat3()), angles, 2e-14)

			const h = 1e-5
			rates := r.vector()
			turn := s.Rotation(angles.Sub(rates.Scale(h / 2))).Transpose().Mul(s.Rotation(angles.Add(rates.Scale(h / 2))))
			omega := s.AngularVelocity(angles, rates)
			near(t, name+" angular velocity", omega, turn.Quat().RotationVector().Scale(1/h), 1e-9)
			back, _ := s.Rates(angles, omega)
			near(t, name+" rates", back, rates, 1e-13)

			for _, angles[1] = range []float64{lowest, lowest + math.Pi} {
				checkSingular(t, s, angles, rates)
			}
		}
	}
	if _, err := ParseSequence("xxy"); err == nil {
		t.Error("xxy passes for a sequence")
	}
}

func checkSingular(t *testing.T, s Sequence, angles, rates Vec3) {
	for _, off := range []float64{0, 1e-15, -1e-13, 1e-10, -1e-7} {
		m := s.Rotation(angles.Add(Vec3{0, off, 0})).Quat().Mat3()
		near(t, s.String()+" near its singular pose", s.Rotation(s.Angles(m)), m, 5e-15)
	}
	if got := s.Angles(s.Rotation(angles)); got[2] != 0 || math.Abs(got[1]-angles[1]) > 1e-15 {
		t.Fatalf("%v: angles %v come back as %v", s, angles, got)
	}
	omega := s.AngularVelocity(angles, rates)
	back, ok := s.Rates(angles, omega)
	near(t, s.String()+" singular rates", s.AngularVelocity(angles, back), omega, 1e-14)
	across := s.AngularVelocity(angles, Vec3{1, 0, 0}).Cross(s.AngularVelocity(angles, Vec3{0, 1, 0}))
	if _, possible := s.Rates(angles, across); !ok || possible {
		t.Fatalf("%v at %v: a possible spin gives %v, an impossible one %v", s, angles, ok, possible)
	}
}

func TestTransforms(t *testing.T) {
	r := newRandom()
	for range 100 {
		aFromB, bFromC, point := r.transform(), r.transform(), r.vector()
		near(t, "chain", aFromB.Mul(bFromC).Apply(point), aFromB.Apply(bFromC.Apply(point)), 1e-14)
		near(t, "inverse", aFromB.Inverse().Apply(aFromB.Apply(point)), point, 1e-14)
		var product Vec3
		for i, x := range aFromB.Matrix() {
			if i%4 < 3 {
				product[i%4] += x * append(point[:], 1)[i/4]
			}
		}
		near(t, "homogeneous matrix", product, aFromB.Apply(point), 1e-14)

		m, n, f, inertia := r.motion(), r.motion(), Force(r.motion()), r.inertia()
		near(t, "power in two frames", Vec3{aFromB.ApplyMotion(m).Dot(aFromB.ApplyForce(f))}, Vec3{m.Dot(f)}, 1e-13)
		near(t, "power of what moves along", Vec3{m.Cross(n).Dot(f)}, Vec3{-n.Dot(m.CrossForce(f))}, 1e-13)
		miss := aFromB.ApplyInertia(inertia).Apply(aFromB.ApplyMotion(m)).Add(aFromB.ApplyForce(inertia.Apply(m)).Scale(-1))
		near(t, "momentum in two frames", FromColumns(miss.Angular, miss.Linear, Vec3{}), Mat3{}, 1e-13)
	}
}

func TestInertiasAdd(t *testing.T) {
	dumbbell := Inertia{Mass: 1, Center: Vec3{4, 0, 0}}.Add(Inertia{Mass: 3})
	near(t, "centre", dumbbell.Center, Vec3{1, 0, 0}, 0)
	near(t, "tensor", dumbbell.Tensor, Diagonal(0, 12, 12), 0)

	r := newRandom()
	a, b, m := r.inertia(), r.inertia(), r.motion()
	near(t, "angular momentum", a.Add(b).Apply(m).Angular, a.Apply(m).Add(b.Apply(m)).Angular, 1e-14)
	if (Inertia{}).Add(a) != a || a.Add(Inertia{}) != a {
		t.Error("adding no mass changes an inertia")
	}
}
