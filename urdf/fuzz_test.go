package urdf

import (
	"errors"
	"math"
	"strings"
	"testing"
	"testing/fstest"
)

// Whatever is read must be valid, and must come back the same from what Write makes of it.
func FuzzRead(f *testing.F) {
	f.Add(sampleText(f))
	f.Add(twoLinks(`<inertial><mass value="0,5"/></inertial><visual/>`, "revolute", `<limit lower="1"/><mimic joint="x"/>`))
	f.Add(twoLinks(`<collision><geometry><box size="1,2,3"/></geometry><urdf2sim:contact friction="1"/></collision>`,
		"planar", `<urdf2sim:dynamics armature="1"/><origin quat_xyzw="0 1 0 0"/>`))
	f.Add(`<u:robot><u:link name=a /><joint type="fixed"><parent link="world"/><child>a</child></joint></u:robot> rest`)
	f.Fuzz(func(t *testing.T, text string) {
		robot, err := Read(strings.NewReader(text), "r.urdf", Options{FS: fstest.MapFS{}})
		if err != nil {
			if problems, ok := errors.AsType[Problems](err); !ok || problems[0].File == "" {
				t.Fatalf("the error names no file: %v", err)
			}
			return
		}
		if text := written(t, robot); !robot.Source.Xacro {
			assertSame(t, mustRead(t, text), robot)
		}
	})
}

func FuzzNumbers(f *testing.F) {
	for _, seed := range []string{"1 2 3", "-0,5", "[1, 2e-3, .5]", "1.234,5", "1,500", "−1d3", "inf;0.5f"} {
		f.Add(seed, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, count uint8) {
		want := int(count % 5)
		values, _, err := parseNumbers(text, want, func() bool { return count > 127 })
		if err != nil {
			return
		}
		again, _, err := parseNumbers(formatNumbers(values...), want, nil)
		if want > 0 && len(values) != want || err != nil || len(again) != len(values) {
			t.Fatalf("%q gave %v, then %v, %v", text, values, again, err)
		}
		for i, x := range values {
			if math.IsNaN(x) || again[i] != x {
				t.Fatalf("%q gave %v, then %v", text, values, again)
			}
		}
	})
}
