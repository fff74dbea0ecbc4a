package sweep

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/urdf2sim/urdf2sim/internal/experiment"
	"github.com/urdf2sim/urdf2sim/internal/tree"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Sweep is a plan that has been tried, with its measures.
type Sweep struct {
	*Plan
	Inputs   []string // the files that it reads
	Warnings []string // of the first row that can start

	first    *sim.Sim // of that row; it keeps the compiled program alive
	measures []measure
	columns  []column // the parameters, then the measures
	digest   string   // of all that the rows depend on
}

type column struct {
	Name, Unit string
	Text       bool
}

// mostTrials is how many rows may fail to start before the scenario gets the blame.
const mostTrials = 200

// New checks a scenario's sweep. The error is that of its first row, if none starts.
func New(file *experiment.File) (*Sweep, error) {
	plan, err := NewPlan(file)
	if err != nil {
		return nil, err
	}
	s := &Sweep{Plan: plan}
	var run *experiment.Run
	var firstErr error
	trials, row := min(plan.Rows, mostTrials), 0
	for i := 0; i < trials && s.first == nil; i++ {
		row = 1 + i*plan.Rows/trials
		run, s.first, err = s.start(row)
		firstErr = cmp.Or(firstErr, err)
	}
	if s.first == nil {
		return nil, firstErr
	}
	for _, warning := range run.Warnings {
		s.Warnings = append(s.Warnings, warning.String())
	}
	s.Warnings = append(s.Warnings, s.first.Warnings()...)
	if s.measures, err = readMeasures(file.Sweep, s.first.Columns()); err != nil {
		return nil, err
	}
	for i := range s.parameters {
		s.columns = append(s.columns, s.parameters[i].column())
	}
	for _, m := range s.measures {
		s.columns = append(s.columns, m.column())
	}
	return s, s.takeDigest(row, run)
}

func (p *Plan) start(row int) (*experiment.Run, *sim.Sim, error) {
	run, err := p.file.Build(p.Settings(row)...)
	if err != nil {
		return nil, nil, err
	}
	started, err := run.Start()
	return run, started, err
}

// takeDigest ties the sweep to its scenario, without comments and outputs, and to
// the content of its files. To find those that only some rows name, it tries each
// listed text in a row that starts.
func (s *Sweep) takeDigest(row int, run *experiment.Run) error {
	d := digester{seen: map[any]bool{}}
	err := d.addRun(run)
	for i, v := range s.parameters {
		for _, value := range v.listed {
			settings := s.Settings(row)
			if settings[i].Value = value; v.numeric {
				break
			}
			if run, invalid := s.file.Build(settings...); invalid == nil {
				err = cmp.Or(err, d.addRun(run))
			}
		}
	}
	whole := sha256.New()
	fmt.Fprintln(whole, withoutOutputs(s.file.Document), d.sums)
	s.digest, s.Inputs = hex.EncodeToString(whole.Sum(nil)[:8]), append(d.paths, s.file.Path)
	return err
}

func withoutOutputs(n *yamlfile.Node) *yamlfile.Node {
	rest := &yamlfile.Node{Kind: yamlfile.Mapping}
	for i, key := range n.Keys {
		value := n.Values[i]
		if key.Text == "sweep" {
			value = withoutOutputs(value)
		}
		if key.Text != "outputs" {
			rest.Keys, rest.Values = append(rest.Keys, key), append(rest.Values, value)
		}
	}
	return rest
}

// digester sums up files by their order of use and their content, since their
// paths may differ from machine to machine.
type digester struct {
	sums  []string
	seen  map[any]bool
	paths []string
}

func (d *digester) add(key any, write func(io.Writer) error) error {
	if d.seen[key] {
		return nil
	}
	sum := sha256.New()
	err := write(sum)
	d.seen[key], d.sums = true, append(d.sums, hex.EncodeToString(sum.Sum(nil)))
	return err
}

func (d *digester) addFile(path string) error {
	return d.add(path, func(w io.Writer) error {
		d.paths = append(d.paths, path)
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	})
}

func (d *digester) addRun(run *experiment.Run) (err error) {
	for _, path := range run.Inputs[1:] {
		err = cmp.Or(err, d.addFile(path))
	}
	for _, robot := range run.Robots {
		err = cmp.Or(err, d.add(robot, robot.Write)) // with all that xacro included
	}
	world := (*tree.Handle)(run.Model).Tree().Robot
	library := meshes.NewLibrary(world)
	for _, link := range world.Links {
		for _, shape := range slices.Concat(link.Collisions, link.Visuals) {
			if g := shape.Geometry; g.Kind == urdf.Mesh && g.Source.FS == nil {
				if path, missing := library.Path(g); missing == nil {
					err = cmp.Or(err, d.addFile(path))
				}
			}
		}
	}
	return err
}
