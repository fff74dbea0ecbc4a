package testrobots

import (
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// FourBar returns a four-bar linkage in the x–z plane, with the joints and
// links "crank", "coupler" and "rocker" in a chain. Each is a 1 kg rod along x,
// hinged about y. A loop of the given kind pins the rocker's end to the world
// at ground along x. At position zero it lies flat, and is not closed.
func FourBar(kind urdf.LoopKind, ground, crank, coupler, rocker float64) *urdf.Robot {
	robot := &urdf.Robot{Name: "four_bar", Links: []urdf.Link{{Name: "ground"}}}
	along := func(x float64) urdf.Origin { return urdf.Origin{XYZ: spatial.Vec3{x}} }
	lengths, y := []float64{0, crank, coupler, rocker}, spatial.Vec3{0, 1, 0}
	for i, name := range []string{"crank", "coupler", "rocker"} {
		length := lengths[i+1]
		robot.Links = append(robot.Links, urdf.Link{Name: name, Inertial: urdf.Inertial{
			Origin: along(length / 2), Mass: 1, Tensor: spatial.Diagonal(0.01, 1, 1).Scale(length * length / 12),
		}})
		robot.Joints = append(robot.Joints, urdf.Joint{
			Name: name, Type: urdf.Continuous, Parent: robot.Links[i].Name, Child: name, Origin: along(lengths[i]), Axis: y,
		})
	}
	robot.Loops = []urdf.Loop{{Name: "pin", Kind: kind, LinkA: "rocker", OriginA: along(rocker), OriginB: along(ground), Axis: y}}
	return robot
}
