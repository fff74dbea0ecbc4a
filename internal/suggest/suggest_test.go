package suggest

import "testing"

func TestNearest(t *testing.T) {
	names := []string{"base_link", "upper_arm", "wrist_1", "wrist_2", "xyz", "left/gripper_tool"}
	for name, want := range map[string]string{
		"uper_arm": "upper_arm", "Base_Link": "base_link", " base_link ": "base_link", "xzy": "xyz",
		"wrist_3": "wrist_1", "wirst_2": "wrist_2", "base": "base_link", "gripper_tool": "left/gripper_tool",
		"elbow": "", "abc": "", "": "", "wri": "",
	} {
		if got, ok := Nearest(name, names); got != want || ok != (want != "") {
			t.Errorf("Nearest(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
	if got := Hint("uper_arm", names) + Hint("elbow", names); got != `; did you mean "upper_arm"?` {
		t.Errorf("the hints are %q", got)
	}
}
