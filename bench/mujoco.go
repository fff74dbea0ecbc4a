package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/urdf2sim/urdf2sim/internal/preset"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/sim"
)

var mujocoProgram = sync.OnceValues(func() (program, version string) {
	version, folder := wheel("mujoco")
	folder = filepath.Join(folder, "mujoco")
	libraries := must(filepath.Glob(filepath.Join(folder, "libmujoco.*")))
	return compilePeer("mujoco", version, append(libraries, "-O2", "-pthread", "-I"+folder+"/include", "-Wl,-rpath,"+folder)...), version
})

// mujocoSetup is what peers/mujoco_model.py needs to set MuJoCo the task of one of our simulations.
type mujocoSetup struct {
	URDF, Packages string
	Mobile         bool
	Height         float64
	Pose           map[string]float64
	Servos         map[string]servo
}

type servo struct{ Stiffness, Damping float64 }

// A mujoco is a model file for the peer.
type mujoco struct {
	file  string
	swing float64
}

// newMujoco gives MuJoCo the start state of s and, unless s is passive, its servo gains.
func newMujoco(r *robot, s *sim.Sim, swing float64) mujoco {
	t, q := (*tree.Handle)(s.Model()).Tree(), s.Positions()
	setup := mujocoSetup{robotPath(r.file), robotPath(""), r.mobile, q[2], r.pose(), map[string]servo{}}
	for i, gains := range preset.JointGains(t, q) {
		if j := &t.Joints[i]; preset.Driven(j) && s.Options().Motion != sim.Passive {
			setup.Servos[j.Name] = servo{gains.Stiffness, gains.Damping}
		}
	}
	file := filepath.Join(must(os.MkdirTemp(scratchFolder, "")), "model.mjb")
	output("", *python, filepath.Join(*root, "bench", "peers", "mujoco_model.py"), string(must(json.Marshal(setup))), file)
	return mujoco{file, swing}
}

func (m mujoco) start(solver string, copies, threads int) (*peer, runner) {
	program, version := mujocoProgram()
	p := startPeer(program, m.file, solver, fmt.Sprint(copies), fmt.Sprint(threads), fmt.Sprint(m.swing))
	r := p.runner(fmt.Sprintf("MuJoCo %s, %s solver", version, solver))
	r.items = copies
	return p, r
}

// fastestSolver returns the fastest of the solvers with which the robot passes the test once it has settled.
func (m mujoco) fastestSolver(passes func(*peer) bool) string {
	var solvers []string
	var variants []runner
	for _, solver := range []string{"newton", "cg", "pgs"} {
		p, r := m.start(solver, 1, 1)
		defer p.stop()
		if r.run(settlingSteps); passes(p) {
			solvers, variants = append(solvers, solver), append(variants, r)
		}
	}
	if len(solvers) == 0 {
		failf("MuJoCo does not do the task with any of its solvers")
	}
	return solvers[fastest(variants)]
}
