package generate_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/robots"
)

// A package is generated once, and updated when the robot changes.
func ExampleWrite() {
	folder, err := os.MkdirTemp("", "example")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	robot, err := robots.Load("ur10e")
	if err != nil {
		log.Fatal(err)
	}
	options := generate.Options{Root: folder, RecordFile: filepath.Join(folder, "ur10e_robot.mo"), Stationary: true}
	if _, err := generate.Write(context.Background(), robot, options); err != nil {
		log.Fatal(err)
	}

	robot.Link("forearm_link").Inertial.Mass = 4.1
	options.Update = true
	report, err := generate.Write(context.Background(), robot, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Changes)
	fmt.Println(report.Written)
	// Output:
	// [forearm_link mass 3.87 → 4.1]
	// [Links/Forearm_linkParams.mo urdf2sim.json]
}
