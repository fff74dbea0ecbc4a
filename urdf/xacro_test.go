package urdf

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

func TestXacroIsFoundByContent(t *testing.T) {
	files := fstest.MapFS{
		"robot.xml": {Data: []byte(`<robot name="r"><xacro:arg name="m" default="1"/><xacro:include filename="part.xacro"/>
			<xacro:part mass="$(arg m)"/></robot>`)},
		"part.xacro": {Data: []byte(`<robot><xacro:macro name="part" params="mass">
			<link name="a"><inertial>
			<mass value="${mass}"/><inertia ixx="1" iyy="1" izz="1"/></inertial></link></xacro:macro></robot>`)},
	}
	robot, err := Load("robot.xml", Options{FS: files, Args: map[string]string{"m": "2.5"}})
	if err != nil {
		t.Fatal(err)
	}
	link := robot.Links[0]
	assertEqual(t, "link", []any{link.Inertial.Mass, link.File, link.Line, robot.Source.Xacro}, []any{2.5, "part.xacro", 2, true})
	_, err = Load("robot.xml", Options{FS: files, Args: map[string]string{"m": "heavy"}})
	assertContains(t, fmt.Sprint(err), `part.xacro:3: link "a": <mass> value="heavy"`)

	assertEqual(t, "an expression alone", mustRead(t, twoLinks("", "fixed", `<origin xyz="0 0 ${1/4}"/>`)).Joints[0].Origin.XYZ[2], 0.25)
}

func TestXacroLeftInURDF(t *testing.T) {
	with := func(block string) string {
		return strings.Replace(twoLinks("", "fixed", ""), "</robot>", block+"</robot>", 1)
	}
	const include = `<xacro:include filename="gone.gazebo"/>`
	for _, c := range []struct {
		name, text, want string
		loads            bool
	}{
		{"r.urdf", with(`<xacro:sensors/>`), `"xacro:sensors" was never expanded`, true},
		{"r.xacro", with(`<xacro:sensors/>`), "sensors", false},
		{"r.urdf", with(include), "read as plain URDF", true},
		{"r.xml", with(include), "gone.gazebo", false},
		{"r.urdf", with(include + `<xacro:macro name="arm"><link name="c"/></xacro:macro>`), "gone.gazebo", false},
		{"r.urdf", strings.Replace(with(`<xacro:property name="mass" value="1"/>`), `"b">`, `"b"><inertial><mass value="${mas}"/></inertial>`, 1), "mas", false},
		{"r.urdf", twoLinks("", "fixed", `<origin xyz="0 0 ${height}"/>`), "${height}", false},
	} {
		robot, err := Read(strings.NewReader(c.text), c.name, Options{FS: fstest.MapFS{}})
		if (err == nil) != c.loads {
			t.Fatalf("%s gave %v:\n%s", c.name, err, c.text)
		}
		if c.loads {
			err = Problems(robot.Warnings)
		}
		assertContains(t, err.Error(), c.want)
	}
}
