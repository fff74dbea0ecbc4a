// Package robots holds the robots that come with urdf2sim. Each is one plain
// URDF file that needs no meshes.
//
//	cartpole         a pole on a cart on a rail
//	double_pendulum  two frictionless arms on a stand
//	quadruped        twelve joints; stands with all of them at zero
//	rover            four driven wheels
//	ur10e            a six-axis arm with the figures of the Universal Robots UR10e
package robots

import (
	"bytes"
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/urdf"
)

//go:embed *.urdf
var files embed.FS

// Names returns the names that [Load] knows, in alphabetical order.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".urdf")
	}
	return names
}

// Text returns a robot's URDF file.
func Text(name string) ([]byte, error) {
	if names := Names(); !slices.Contains(names, name) {
		hint := suggest.Hint(name, names)
		if hint == "" {
			hint = "; there are " + strings.Join(names, ", ")
		}
		return nil, fmt.Errorf("there is no built-in robot %q%s", name, hint)
	}
	return files.ReadFile(name + ".urdf")
}

// Load returns a new copy of a robot, which the caller may change.
func Load(name string) (*urdf.Robot, error) {
	text, err := Text(name)
	if err != nil {
		return nil, err
	}
	return urdf.Read(bytes.NewReader(text), "builtin:"+name, urdf.Options{})
}
