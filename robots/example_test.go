package robots_test

import (
	"fmt"
	"log"

	"github.com/urdf2sim/urdf2sim/robots"
)

func ExampleNames() {
	fmt.Println(robots.Names())
	// Output: [cartpole double_pendulum quadruped rover ur10e]
}

func ExampleLoad() {
	arm, err := robots.Load("ur10e")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(arm.Name, "has an elbow of", arm.Joint("elbow_joint").Limit.Effort, "N·m")
	// Output: ur10e_robot has an elbow of 150 N·m
}
