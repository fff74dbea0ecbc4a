package scenario_test

import (
	"context"
	"fmt"
	"log"

	"github.com/urdf2sim/urdf2sim/sim"
	"github.com/urdf2sim/urdf2sim/sim/scenario"
)

func ExampleLoad() {
	sc, err := scenario.Load("../../examples/four_bar.yaml", scenario.Options{Set: map[string]string{"time": "1"}})
	if err != nil {
		log.Fatal(err)
	}
	s, err := sim.New(sc.Model, sc.Options)
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Run(context.Background(), sc.Duration, sc.Interval, nil); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("after %g s at 30 rpm, the crank is at %.2f rad\n", s.Time(), s.Positions()[0])
	// Output: after 1 s at 30 rpm, the crank is at 3.14 rad
}
