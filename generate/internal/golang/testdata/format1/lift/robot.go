// Package lift is a robot for the urdf2sim toolkit. [New] assembles it,
// and [Run] simulates it.
//
// Each link and joint has a record, in a file that ends in _params.go, and a
// model, in one that ends in _model.go. The models are yours to edit, like every
// file that is not marked as generated: urdf2sim -u rewrites only the others.
package lift

// New returns the robot: its [Record], with every model applied.
func New() *Robot {
	robot := &Robot{Robot: Record()}

	baseModel(robot.link("base"))
	platformModel(robot.link("platform"))

	columnModel(robot.joint("column"))

	return robot
}
