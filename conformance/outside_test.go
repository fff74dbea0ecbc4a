//go:build conformance

// Package conformance compares urdf2sim with other people's data and tools.
package conformance

import (
	"bytes"
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// missing skips the test, or fails it where everything is meant to be at hand.
func missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("URDF2SIM_NO_SKIP") != "" {
		t.Fatal(what)
	}
	t.Skip(what)
}

// dataPath names a file in the folder of outside robots and reference results.
func dataPath(t testing.TB, parts ...string) string {
	t.Helper()
	root := os.Getenv("URDF2SIM_DATA")
	if root == "" {
		missing(t, "URDF2SIM_DATA is not set")
	}
	return filepath.Join(root, filepath.Join(parts...))
}

// needProgram returns the path of a program that the test cannot do without.
func needProgram(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		missing(t, name+" is not on the PATH")
	}
	return path
}

// python runs a script from peers/ and returns its standard output.
func python(t testing.TB, script string, args ...string) []byte {
	t.Helper()
	interpreter := os.Getenv("URDF2SIM_PYTHON")
	if interpreter == "" {
		missing(t, "URDF2SIM_PYTHON does not name a Python with requirements.txt installed")
	}
	command := exec.CommandContext(t.Context(), interpreter, append([]string{filepath.Join("peers", script)}, args...)...)
	var stderr bytes.Buffer
	command.Stderr = &stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", script, err, cmp.Or(stderr.String(), string(output)))
	}
	return output
}
