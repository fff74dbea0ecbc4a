package golang

import (
	"testing"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
	"github.com/urdf2sim/urdf2sim/spatial"
	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestNamesOfPackageAndRecord(t *testing.T) {
	for name, want := range map[string][2]string{
		"UR10e robot": {"ur10e_robot", "ur10e_robot.go"},
		"go":          {"go_robot", "go_robot.go"},
		"main":        {"main_robot", "main_robot.go"},
		"string":      {"string_robot", "string_robot.go"},
		"testdata":    {"testdata_robot", "testdata_robot.go"},
		"v2":          {"v2_robot", "v2_robot.go"},
		"drop test":   {"drop_test_robot", "drop_test_robot.go"},
		"aux":         {"robot_aux", "robot_aux.go"},
		"6dof":        {"robot_6dof", "robot_6dof.go"},
		"arm":         {"arm", "arm.go"},
		"left_arm":    {"left_arm", "left_arm_record.go"},
		"my_linux":    {"my_linux", "my_linux_record.go"},
	} {
		job := plan.Job{Names: Language{}.Naming().Assign(&urdf.Robot{Name: name})}
		if got := [2]string{job.Names.Robot, Language{}.RecordName(&job)}; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestHullOfALineKeepsItsEnds(t *testing.T) {
	h := hullOf([]spatial.Vec3{{1}, {2}, {5}})
	if low, high := h.Bounds(); len(h.Triangles) != 1 || low != (spatial.Vec3{1}) || high != (spatial.Vec3{5}) {
		t.Errorf("got %v", h)
	}
}
