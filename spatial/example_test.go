package spatial_test

import (
	"fmt"
	"math"

	"github.com/urdf2sim/urdf2sim/spatial"
)

func ExampleTransform_Mul() {
	worldFromTable := spatial.Transform{
		Rotation:    spatial.FromRPY(spatial.Vec3{0, 0, math.Pi / 2}),
		Translation: spatial.Vec3{2, 0, 0.8},
	}
	tableFromCup := spatial.Translation(spatial.Vec3{0.3, 0, 0})
	fmt.Printf("%.1f\n", worldFromTable.Mul(tableFromCup).Translation)
	// Output: [2.0 0.3 0.8]
}

func ExampleSequence() {
	// Yaw, pitch and roll, written as another sequence and as an axis and an angle.
	rotation := spatial.ZYX.Rotation(spatial.Vec3{math.Pi / 2, 0, math.Pi / 2})
	fmt.Printf("%.0f degrees\n", spatial.XYZ.Angles(rotation).Scale(180/math.Pi))
	axis, angle := rotation.Quat().AxisAngle()
	fmt.Printf("%.0f° about %.3f\n", angle*180/math.Pi, axis)
	// Output:
	// [90 90 0] degrees
	// 120° about [0.577 0.577 0.577]
}
