package kinematics_test

import (
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/urdf2sim/urdf2sim/kinematics"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// twoLinkArm has links of 0.4 m and 0.3 m that turn about z. Its elbow bends one way.
func twoLinkArm() (model *kinematics.Model, hand kinematics.Frame) {
	z := spatial.Vec3{0, 0, 1}
	model, err := kinematics.NewModel(&urdf.Robot{
		Name:  "arm",
		Links: []urdf.Link{{Name: "base"}, {Name: "upper"}, {Name: "lower"}, {Name: "hand"}},
		Joints: []urdf.Joint{
			{Name: "shoulder", Type: urdf.Continuous, Parent: "base", Child: "upper", Axis: z},
			{
				Name: "elbow", Type: urdf.Revolute, Parent: "upper", Child: "lower", Axis: z,
				Origin: urdf.Origin{XYZ: spatial.Vec3{0.4, 0, 0}}, Limit: urdf.Limit{Lower: 0, Upper: 3},
			},
			{Name: "wrist", Type: urdf.Fixed, Parent: "lower", Child: "hand", Origin: urdf.Origin{XYZ: spatial.Vec3{0.3, 0, 0}}},
		},
	}, kinematics.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if hand, err = model.Frame("hand"); err != nil {
		log.Fatal(err)
	}
	return model, hand
}

func Example() {
	model, hand := twoLinkArm()
	w, q := kinematics.NewWorkspace(model), []float64{0, math.Pi / 2}
	fmt.Printf("the hand is at %.1f\n", w.Pose(hand, q).Translation)

	var jacobian mat.Dense
	w.Jacobian(&jacobian, hand, kinematics.World, q)
	fmt.Printf("the shoulder moves it along x at %.1f m/rad, and along y at %.1f\n", jacobian.At(3, 0), jacobian.At(4, 0))
	// Output:
	// the hand is at [0.4 0.3 0.0]
	// the shoulder moves it along x at -0.3 m/rad, and along y at 0.4
}

func ExampleWorkspace_InverseKinematics() {
	model, hand := twoLinkArm()
	w, q := kinematics.NewWorkspace(model), model.Neutral()
	for _, point := range []spatial.Vec3{{-0.3, 0.4, 0}, {1, 0, 0}} {
		target := kinematics.Target{Frame: hand, Pose: spatial.Translation(point), PositionOnly: true}
		if err := w.InverseKinematics(q, []kinematics.Target{target}, kinematics.IKOptions{}); err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("shoulder %.0f°, elbow %.0f°\n", q[0]*180/math.Pi, q[1]*180/math.Pi)
	}
	// Output:
	// shoulder 90°, elbow 90°
	// the target of link "hand" is out of reach: the nearest pose found is 0.3 m and 0 rad away
}
