package signals_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/urdf2sim/urdf2sim/signals"
)

func ExampleNewTable() {
	squares := &signals.Matrix{Rows: [][]float64{{0, 0}, {1, 1}, {2, 4}, {3, 9}}}
	table, err := signals.NewTable(squares, 1, signals.TableOptions{Interpolation: signals.Akima})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(table.Lookup(1.5))
	// Output: 2.25 3 2
}

func ExampleNewTable2D() {
	product := &signals.Matrix{Rows: [][]float64{
		{0, 10, 20},
		{1, 10, 20},
		{2, 20, 40},
	}}
	table, err := signals.NewTable2D(product, signals.TableOptions{})
	if err != nil {
		log.Fatal(err)
	}
	value, slopes, _ := table.Lookup(1.5, 12)
	fmt.Println(value, slopes)
	// Output: 18 [12 1.5]
}

func ExampleJointTargets() {
	const sheet = "Pick and place\nTime;Elbow [deg]\n0;0\n2,5;180\n"
	m, err := signals.Read(strings.NewReader(sheet), "path.csv", signals.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	targets, err := signals.JointTargets(m, []string{"shoulder", "elbow"}, signals.TableOptions{})
	if err != nil {
		log.Fatal(err)
	}
	angle, _ := targets[1].At(1.25)
	fmt.Printf("shoulder %v, elbow %.4f rad\n", targets[0], angle)
	// Output: shoulder <nil>, elbow 1.5708 rad
}

func ExampleCriticallyDamped() {
	smooth, err := signals.CriticallyDamped(signals.Step{To: 1}, signals.FilterOptions{Order: 1, TimeConstant: 0.5})
	if err != nil {
		log.Fatal(err)
	}
	value, _ := smooth.At(0.5)
	fmt.Printf("%.3f after one time constant\n", value)
	// Output: 0.632 after one time constant
}

func ExamplePointToPoint() {
	axes, end, err := signals.PointToPoint(0,
		signals.Move{To: 2, MaxSpeed: 1, MaxAcceleration: 1},
		signals.Move{To: -1, MaxSpeed: 1, MaxAcceleration: 1})
	if err != nil {
		log.Fatal(err)
	}
	position, speed := axes[1].At(end / 2)
	fmt.Printf("takes %g s; halfway the second axis is at %g, moving at %g\n", end, position, speed)
	// Output: takes 3 s; halfway the second axis is at -0.5, moving at -0.5
}
