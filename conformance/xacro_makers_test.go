//go:build conformance && makers

package conformance

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestXacroMakersMatchPeer needs the clones that docs/xacro.md lists.
func TestXacroMakersMatchPeer(t *testing.T) {
	clones := os.Getenv("URDF2SIM_XACRO_CLONES")
	if clones == "" {
		t.Fatal("URDF2SIM_XACRO_CLONES is not set")
	}
	ur, franka := filepath.Join(clones, "Universal_Robots_ROS2_Description"), filepath.Join(clones, "franka_description")
	turtlebot := filepath.Join(clones, "turtlebot3", "turtlebot3_description")
	packages := map[string]string{"ur_description": ur, "franka_description": franka, "turtlebot3_description": turtlebot}
	var jobs []xacroJob
	add := func(files []string, variants ...string) {
		for _, file := range files {
			for _, variant := range variants {
				args := map[string]string{}
				for arg := range strings.FieldsSeq(variant) {
					name, value, _ := strings.Cut(arg, ":=")
					args[name] = value
				}
				jobs = append(jobs, xacroJob{file, args, packages})
			}
		}
	}
	for _, config := range xacroGlob(t, ur, "config/ur*") {
		model := "name:=ur ur_type:=" + filepath.Base(config)
		add(xacroGlob(t, ur, "urdf/*.urdf.xacro"), model, model+" tf_prefix:=left_ safety_limits:=true force_abs_paths:=true")
	}
	add(xacroGlob(t, franka, "robots/*/*.urdf.xacro"), "", "hand:=false with_sc:=true", "ee_id:=cobot_pump ros2_control:=true use_fake_hardware:=true")
	add(xacroGlob(t, franka, "end_effectors/*/*.urdf.xacro"), "")
	add(xacroGlob(t, turtlebot, "urdf/turtlebot3_*.urdf"), "", "namespace:=one/")
	xacroCompare(t, jobs)
}
