package main

import (
	"encoding/xml"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// A robot is a subject of the benchmark. Its files are named from the data's robots folder.
type robot struct {
	name   string
	file   string
	mobile bool
	srdf   string // its first group state is the standing pose
	tool   string // the link that inverse kinematics moves
}

const examples = "example-robot-data/robots/"

var (
	ur10e    = &robot{name: "ur10e", file: "ur_description/urdf/ur10e.urdf", tool: "tool0"}
	panda    = &robot{name: "panda", file: examples + "panda_description/urdf/panda.urdf", tool: "panda_hand"}
	tutorial = &robot{name: "physics", file: "urdf_tutorial/urdf/physics.urdf", mobile: true}
	go1      = &robot{
		name: "go1", file: examples + "go1_description/urdf/go1.urdf",
		mobile: true, srdf: examples + "go1_description/srdf/go1.srdf",
	}
	talos = &robot{
		name: "talos", file: examples + "talos_data/robots/talos_reduced_box.urdf",
		mobile: true, srdf: examples + "talos_data/srdf/talos.srdf",
	}
)

func robotPath(file string) string { return filepath.Join(*data, "robots", file) }

func (r *robot) load() *urdf.Robot { return must(urdf.Load(robotPath(r.file), urdf.Options{})) }

func (r *robot) model() *kinematics.Model {
	return must(kinematics.NewModel(r.load(), kinematics.Options{Mobile: r.mobile}))
}

// pose returns where the joints start in a simulation: standing, or for an arm bent and off balance.
func (r *robot) pose() map[string]float64 {
	pose := map[string]float64{}
	if r.srdf == "" {
		for i, j := range r.model().Joints() {
			pose[j.Name] = 0.9 - 0.4*float64(i)
		}
		return pose
	}
	var srdf struct {
		States []struct {
			Joints []struct {
				Name  string `xml:"name,attr"`
				Value string `xml:"value,attr"`
			} `xml:"joint"`
		} `xml:"group_state"`
	}
	check(xml.Unmarshal(must(os.ReadFile(robotPath(r.srdf))), &srdf))
	for _, j := range srdf.States[0].Joints {
		if j.Name != "root_joint" {
			pose[j.Name] = must(strconv.ParseFloat(strings.TrimSpace(j.Value), 64))
		}
	}
	return pose
}

// A state is the input of every dynamics algorithm.
type state struct{ q, v, a, tau []float64 }

// stateCount is how many states the timed calls cycle through, so that no side gains from seeing only one.
const stateCount = 16

func randomStates(m *kinematics.Model) (states [stateCount]state) {
	rng := rand.New(rand.NewPCG(1, 1))
	random := func() []float64 {
		x := make([]float64, m.NV())
		for i := range x {
			x[i] = 3 * (2*rng.Float64() - 1)
		}
		return x
	}
	for i := range states {
		states[i] = state{m.Neutral(), random(), random(), random()}
		m.Integrate(states[i].q, states[i].q, random(), 1)
	}
	return states
}
