package urdf_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

const pendulum = `<robot name="pendulum">
  <link name="base"/>
  <!-- weighed on the kitchen scales -->
  <link name="bob">
    <inertial><mass value="2"/><inertia ixx="0.01" iyy="0.01" izz="0.01"/></inertial>
  </link>
  <joint name="pivot" type="continuous">
    <parent link="base"/><child link="bob"/><axis xyz="0 2 0"/><limit effort="0"/>
  </joint>
</robot>`

func ExampleRead() {
	robot, err := urdf.Read(strings.NewReader(pendulum), "pendulum.urdf", urdf.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(robot.Link("bob").Inertial.Mass, robot.Joint("pivot").Axis)
	fmt.Println(robot.Warnings[0])
	// Output:
	// 2 [0 1 0]
	// pendulum.urdf:8: joint "pivot": <limit> effort="0" is taken as not filled in: no limit; write the drive's real limits
}

func ExampleProblems() {
	mistyped := strings.NewReplacer(`<parent link="base"/>`, `<parent link="bsae"/>`, `"2"`, `"2 kg"`).Replace(pendulum)
	_, err := urdf.Read(strings.NewReader(mistyped), "pendulum.urdf", urdf.Options{})
	fmt.Println(err)
	// Output:
	// pendulum.urdf:5: link "bob": <mass> value="2 kg" is not a number; write plain numbers in SI units, separated by spaces
	// pendulum.urdf:8: joint "pivot": parent link "bsae" is not defined; did you mean "base"?
}

func ExampleRobot_Write() {
	robot := urdf.Robot{
		Name:   "wheel",
		Links:  []urdf.Link{{Name: "axle"}, {Name: "rim"}},
		Joints: []urdf.Joint{{Name: "spin", Type: urdf.Continuous, Parent: "axle", Child: "rim", Axis: spatial.Vec3{0, 1, 0}}},
	}
	if err := robot.Write(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <?xml version="1.0" encoding="UTF-8"?>
	// <robot name="wheel">
	//   <link name="axle"/>
	//   <link name="rim"/>
	//   <joint name="spin" type="continuous">
	//     <parent link="axle"/>
	//     <child link="rim"/>
	//     <axis xyz="0 1 0"/>
	//   </joint>
	// </robot>
}

func ExampleRobot_Attach() {
	robot, err := urdf.Read(strings.NewReader(pendulum), "pendulum.urdf", urdf.Options{})
	if err != nil {
		log.Fatal(err)
	}
	payload := &urdf.Robot{Links: []urdf.Link{{Name: "weight", Inertial: urdf.Inertial{Mass: 0.5}}}}
	below := urdf.Origin{XYZ: spatial.Vec3{0, 0, -0.1}}
	if err := robot.Attach(payload, urdf.Joint{Parent: "bob", Origin: below}, "extra_"); err != nil {
		log.Fatal(err)
	}
	for _, joint := range robot.Joints {
		fmt.Println(joint.Parent, "to", joint.Child, "by", joint.Name)
	}
	// Output:
	// base to bob by pivot
	// bob to extra_weight by extra_weight_mount
}
