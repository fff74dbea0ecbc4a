package main

import (
	"path/filepath"
	"slices"
	"sync"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
)

// pinocchioPrograms builds the peer in two ways, by their labels, since neither is the faster for every algorithm.
var pinocchioPrograms = sync.OnceValue(func() map[string]string {
	version, folder := wheel("pin")
	prefix, headers := filepath.Join(folder, "cmeel.prefix"), filepath.Join(*cache, "headers", "cmeel.prefix", "include")
	flags := []string{
		"-w", "-DPINOCCHIO_ENABLE_TEMPLATE_INSTANTIATION", "-DBOOST_MPL_LIMIT_LIST_SIZE=30", "-DBOOST_MPL_LIMIT_VECTOR_SIZE=30",
		"-DBOOST_MPL_CFG_NO_PREPROCESSED_HEADERS", "-DBOOST_FUSION_INVOKE_MAX_ARITY=12",
		"-I" + prefix + "/include", "-I" + prefix + "/include/urdfdom", "-I" + headers + "/eigen3", "-I" + headers + "/urdfdom_headers",
		"-L" + prefix + "/lib", "-Wl,-rpath," + prefix + "/lib", "-lpinocchio_parsers", "-lpinocchio_default",
	}
	fromHeaders := []string{
		"-DFROM_HEADERS", "-O3", "-march=native",
		"-DBOOST_VARIANT_USE_RELAXED_GET_BY_DEFAULT", // Pinocchio asks for kinds of joint that we leave out
		// The wheel's URDF reader fills the model, so Eigen must lay it out as it does there.
		"-DEIGEN_MAX_ALIGN_BYTES=16", "-DEIGEN_MALLOC_ALREADY_ALIGNED=1",
	}
	return map[string]string{
		"Pinocchio " + version + " wheel":         compilePeer("pinocchio", version, append(flags, "-O2")...),
		"Pinocchio " + version + " -march=native": compilePeer("pinocchio", version, append(fromHeaders, flags...)...),
	}
})

// A pinocchio is each build of the peer, with one robot and its states loaded.
type pinocchio struct {
	builds map[string]*peer
	nv     int
	joints []kinematics.Joint // our one-axis joints, in the peer's order; a mobile root comes before them
}

func startPinocchio(r *robot, m *kinematics.Model, states []state) *pinocchio {
	base := "fixed"
	if r.mobile {
		base = "mobile"
	}
	p := &pinocchio{builds: map[string]*peer{}, nv: m.NV()}
	var names []string
	for label, program := range pinocchioPrograms() {
		p.builds[label] = startPeer(program, robotPath(r.file), base)
		names = p.builds[label].ask("joints")
	}
	for _, name := range names {
		p.joints = append(p.joints, must(m.Joint(name)))
	}
	for _, s := range states {
		var theirs state
		if r.mobile {
			theirs = pinocchioRoot(s)
		}
		for _, j := range p.joints {
			theirs = state{append(theirs.q, s.q[j.Q]), append(theirs.v, s.v[j.V]), append(theirs.a, s.a[j.V]), append(theirs.tau, s.tau[j.V])}
		}
		for _, build := range p.builds {
			build.ask("state", theirs.q, theirs.v, theirs.a, theirs.tau)
		}
	}
	return p
}

func (p *pinocchio) stop() {
	for _, build := range p.builds {
		build.stop()
	}
}

// pinocchioRoot converts a mobile root: Pinocchio puts w last in a quaternion, and linear motion in the root's axes.
func pinocchioRoot(s state) state {
	rootFromWorld := spatial.Quat{W: s.q[3], X: s.q[4], Y: s.q[5], Z: s.q[6]}.Mat3().Transpose()
	v, force := rootFromWorld.Apply(spatial.Vec3(s.v)), rootFromWorld.Apply(spatial.Vec3(s.tau))
	a := rootFromWorld.Apply(spatial.Vec3(s.a)).Sub(spatial.Vec3(s.v[3:]).Cross(v))
	return state{
		slices.Concat(s.q[:3], s.q[4:7], s.q[3:4]), slices.Concat(v[:], s.v[3:6]),
		slices.Concat(a[:], s.a[3:6]), slices.Concat(force[:], s.tau[3:6]),
	}
}

// rival returns Pinocchio's fastest way to run an algorithm, after checking it against our result for the first state.
func (p *pinocchio) rival(algorithm string, ours []float64) runner {
	var ourOrder, theirOrder []int
	for k, j := range p.joints {
		ourOrder, theirOrder = append(ourOrder, j.V), append(theirOrder, p.nv-len(p.joints)+k)
	}
	frames := map[string]string{"local": ""}
	if algorithm == "forward" || algorithm == "mass" {
		frames = map[string]string{"local": ", local convention", "world": ", world convention"}
	}
	var variants []runner
	for label, build := range p.builds {
		for frame, remark := range frames {
			agree(algorithm, p.pick(ours, ourOrder), p.pick(build.numbers("result", algorithm, frame), theirOrder), 1e-8)
			variants = append(variants, build.runner(label+remark, algorithm, frame))
		}
	}
	return variants[fastest(variants)]
}

// pick returns the entries of the given coordinates from a vector, or from square matrices one after another.
// Those of the one-axis joints depend on all of the state, but not on how either side describes the root.
func (p *pinocchio) pick(x []float64, coordinates []int) (picked []float64) {
	rows := coordinates
	if len(x) == p.nv {
		rows = []int{0}
	}
	for matrix := range slices.Chunk(x, p.nv*p.nv) {
		for _, i := range rows {
			for _, j := range coordinates {
				picked = append(picked, matrix[i*p.nv+j])
			}
		}
	}
	return picked
}
