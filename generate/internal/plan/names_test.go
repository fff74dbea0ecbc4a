package plan

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/urdf2sim/urdf2sim/urdf"
)

func TestWord(t *testing.T) {
	for text, want := range map[string]string{
		"Forearm_link": "forearm_link", "flange-tool0": "flange_tool0", "left arm/1": "left_arm_1",
		"3dof": "link_3dof", "épaule": "epaule", "車": "u8eca", "../..": "link", "": "link", "NUL": "link_nul", "_x": "x",
	} {
		if got := Word(text, "link"); got != want {
			t.Errorf("Word(%q) = %q, want %q", text, got, want)
		}
	}
	long := strings.Repeat("x", 300)
	if a, b := Word(long+"a", "link"), Word(long+"b", "link"); a == b || len(a) != longestWord {
		t.Errorf("long names give %q and %q, want two of %d letters", a, b, longestWord)
	}
}

var testNaming = Naming{Robot: strings.ToUpper, Part: strings.ToUpper, Suffixes: []string{"Params"}}

func robotOf(links, joints []string) *urdf.Robot {
	robot := &urdf.Robot{}
	for _, name := range links {
		robot.Links = append(robot.Links, urdf.Link{Name: name})
	}
	for _, name := range joints {
		robot.Joints = append(robot.Joints, urdf.Joint{Name: name})
	}
	return robot
}

func TestPlainNamesKeepTheirIdentifier(t *testing.T) {
	names := testNaming.Assign(robotOf([]string{"a-b", "A_b", "a_b", "a_b_2"}, []string{"a_b"}))
	want := map[string]string{"a_b": "A_B", "a_b_2": "A_B_2", "A_b": "A_B_4", "a-b": "A_B_5"}
	if !maps.Equal(names.Links, want) || names.Joints["a_b"] != "A_B_3" {
		t.Errorf("got %v, want the links %v and the joint A_B_3", names, want)
	}
}

func TestIdentifiersAreUniqueInAnyOrder(t *testing.T) {
	name := rapid.OneOf(rapid.String(), rapid.StringMatching(`[aA](Params|params|_2|-2)*`))
	legal := regexp.MustCompile(`^[A-Z]\w*$`)
	rapid.Check(t, func(t *rapid.T) {
		links := rapid.SliceOfDistinct(name, rapid.ID).Draw(t, "links")
		joints := rapid.SliceOfDistinct(name, rapid.ID).Draw(t, "joints")
		names, files := testNaming.Assign(robotOf(links, joints)), map[string]bool{}
		for _, id := range slices.AppendSeq(slices.Collect(maps.Values(names.Links)), maps.Values(names.Joints)) {
			model, record := strings.ToLower(id), strings.ToLower(id+"Params")
			if !legal.MatchString(id) || files[model] || files[record] {
				t.Fatalf("%q is illegal or taken: %v", id, names)
			}
			files[model], files[record] = true, true
		}
		slices.Reverse(links)
		slices.Reverse(joints)
		again := testNaming.Assign(robotOf(links, joints))
		if len(files) != 2*(len(links)+len(joints)) || !maps.Equal(names.Links, again.Links) || !maps.Equal(names.Joints, again.Joints) {
			t.Fatalf("got %v, and in reverse order %v", names, again)
		}
	})
}
