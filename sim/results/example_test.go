package results_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/robots"
	"github.com/urdf2sim/urdf2sim/signals"
	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/results"
)

func ExampleCreate() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	robot, err := robots.Load("cartpole")
	check(err)
	model, err := kinematics.NewModel(robot, kinematics.Options{})
	check(err)
	s, err := sim.New(model, sim.Options{})
	check(err)
	folder, err := os.MkdirTemp("", "results")
	check(err)
	path := filepath.Join(folder, "run.mat")

	recorder, err := results.Create(path, s, results.Options{})
	check(err)
	err = s.Run(context.Background(), 1, 0.1, recorder.Record)
	check(errors.Join(err, recorder.Close()))

	m, err := signals.Load(path, signals.LoadOptions{})
	check(errors.Join(err, os.RemoveAll(folder)))
	fmt.Println(len(m.Rows), "rows of", m.Header[:5], "and more")
	// Output: 11 rows of [time slider.q slider.v slider.a slider.tau] and more
}
