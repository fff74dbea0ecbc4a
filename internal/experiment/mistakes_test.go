package experiment

import (
	"fmt"
	"strings"
	"testing"
)

func TestMistakesHaveTheirLine(t *testing.T) {
	const arm = "robot: {file: arm.xacro, stationary: true}\n" // line 2
	laughs := "a0: &a0 [x, x, x, x, x, x, x, x]\n"
	for i := range 20 {
		laughs += fmt.Sprintf("a%d: &a%d [%s]\n", i+1, i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 8))
	}
	for text, want := range map[string][]string{
		arm + "tme: 1\ninterval: 0\npreset: classik": {
			`:3: unknown key "tme"; did you mean "time"?`, ":4: interval: 0 must be more than 0", `:5: preset: "classik" is not one of realistic, classic; did you mean "classic"?`},
		arm + "drives:\n  elbw: passive\n  '*knee': hold\nframes:\n- forearm\n- fore_arm": {
			`:4: there is no joint of one axis "elbw"; did you mean "elbow"?`, `:5: no joint of one axis fits the pattern "*knee"`, `:8: there is no link "fore_arm"; did you mean "forearm"?`},
		arm + "start:\n\theight: 1":                                 {":4: ", "indented with spaces, not tabs"},
		arm + "time: 1,5":                                           {":3: time: \"1,5\" is not a number; write a decimal point"},
		arm + "time: .inf":                                          {":3: time: \".inf\" is not a finite number"},
		arm + "time: 5 deg":                                         {":3: time: \"5 deg\" has a unit"},
		arm + "time: 1\ntime: 2":                                    {":4: the key \"time\" is already given on line 3"},
		arm + "step: 1\ntolerance: 1":                               {`:4: give "step" or "tolerance", not both`},
		arm + "gravity: [0, 1]":                                     {":3: gravity: the list has 2 values, and needs 3"},
		arm + "start:\n  height:3":                                  {":4: start: \"height:3\" must be a mapping of keys to values, each with a space after its colon"},
		arm + "contact: {slope: 15}":                                {":3: a slope of 15 rad is a wall or steeper; for degrees write 15 deg"},
		arm + "drives:\n  *elbow: hold":                             {":4: "},
		arm + "outputs: [a.txt]":                                    {":3: a.txt"},
		arm + "path: tables.tx":                                     {`:3: `, `did you mean "tables.txt"?`},
		arm + "moves: [{to: {elbow: 1}}]":                           {":3: joint \"elbow\" has no limit of acceleration"},
		arm + "bodies:\n  p: {sphere: 1,\n    parent: forarm}":      {`:5: there is no link "forarm"; did you mean "forearm"?`},
		arm + "bodies: {base: {sphere: 1}}":                         {`:3: there is already a link "base"`},
		arm + "joints: {elbow: {locked: 0}}\ndrives: {elbow: hold}": {`:4: joint "elbow" has no coordinates: it is fixed or locked`},
		arm + "joints:\n  elbow: {mimic: sholder}":                  {`:4: joint "elbow": it mimics joint "sholder"`},
		"robot: rover":                                              {":2: ", "did you mean builtin:rover?"},
		"robot: builtin:rovr":                                       {`:2: there is no built-in robot "rovr"; did you mean "rover"?`},
		"name: x":                                                   {":1: the scenario has nothing to simulate"},
		"bodies: {b: {cylinder: 1}}":                                {`:2: the shape needs either a "length" or "to"`},
		"bodies: {b: {mesh: gone.stl}}":                             {`:2: mesh "gone.stl" not found`},
		"bodies: {a: {parent: b}, b: {parent: a}}":                  {":2: "},
		"bodies: {b: {sphere: 1, copies: {count: [999, 999, 1], spacing: [1, 1, 1]}}}": {":2: the scenario would have more than 20000 links"},
		laughs:                                  {"with its aliases written out this is larger than 4 MiB"},
		"name: " + strings.Repeat("[", 100_000): {":2: values are nested more than 200 deep"},

		// What only the simulation finds.
		arm + "drives:\n  shoulder: hold\n  elbow: {torque: 1, stiffness: 1}":                                {`:5: drives: joint "elbow": a torque drive has no stiffness`},
		arm + "start:\n  pose:\n    elbow: [1, 2]":                                                           {`:5: pose: joint "elbow" is revolute and needs 1 numbers, not 2`},
		arm + "forces:\n- {at: forearm, force: [1, 0, 0]}\n- {at: forearm, from: forearm, force: [1, 0, 0]}": {":5: force 2: "},
		arm + "sensors:\n  a: energy\n  b: imu":                                                              {`:5: sensor 2 ("b"): it needs a link to measure`},
		arm + "frames: [forearm]\nsensors:\n  forearm: momentum":                                             {`:5: two columns would be called "forearm.x"`},
		arm + "contact:\n  points:\n    base: [[0, 0, 0]]":                                                   {`:5: contact points: link "base" is fixed to the world`},
		arm + "tolerance: 1e-6\ncontact: {impacts: true}":                                                    {":4: hard impacts need a fixed step"},
		arm + "loops:\n- {kind: point, a: forearm, b: {xyz: [9, 0, 0]}}":                                     {`:4: loop "loops.0" cannot be closed`},
		arm + "drives:\n  elbow:\n    position: {table: {file: tables.txt, extrapolation: error}}":           {":5: ", "extend it"},
		"preset: classic\nbodies:\n  b: {joint: revolute}":                                                   {`:4: joint "b": link "b" and what it carries have no inertia`},
	} {
		_, _, err := load(text)
		for _, part := range want {
			if strings.HasPrefix(part, ":") {
				part = "s.yaml" + part
			}
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%.200s\ngives: %v\nwant:  %s", text, err, part)
			}
		}
	}
}

func TestVersionIsNeededAndChecked(t *testing.T) {
	for text, want := range map[string]string{
		"robot: builtin:rover":   `s.yaml:1: the key "version" is missing`,
		"":                       `s.yaml:1: the key "version" is missing`,
		"version: 2\nnew_key: 1": "s.yaml:1: the scenario has format version 2, and this urdf2sim reads only 1; get a newer one",
	} {
		if _, err := read([]byte(text), "s.yaml", Options{}); err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}
