// Package testmodule generates Go code for tests, and runs the go command on it
// in a module outside the checkout and without a network.
package testmodule

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/urdf2sim/urdf2sim/generate"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// New returns the folder of an empty module, example.com/test, that can import
// the toolkit. The current folder must be inside the checkout.
func New(t testing.TB) string {
	t.Helper()
	const toolkit = "github.com/urdf2sim/urdf2sim"
	folder, clone := t.TempDir(), filepath.Dir(strings.TrimSpace(Go(t, ".", "env", "GOMOD")))
	for _, name := range []string{"go.mod", "go.sum"} {
		WriteFile(t, filepath.Join(folder, name), ReadFile(t, filepath.Join(clone, name)))
	}
	Go(t, folder, "mod", "edit", "-module", "example.com/test", "-require", toolkit+"@v0.0.0", "-replace", toolkit+"="+clone)
	return folder
}

// Generate writes a robot in Go. It drops the record unless options name its file.
func Generate(t testing.TB, robot *urdf.Robot, options generate.Options) *generate.Report {
	t.Helper()
	if options.Language = "go"; options.RecordFile == "" {
		options.RecordWriter = io.Discard
	}
	report, err := generate.Write(t.Context(), robot, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// Go runs the go command in a folder, and returns its standard output.
func Go(t testing.TB, folder string, args ...string) string {
	t.Helper()
	output, _ := Run(t, folder, "go", args...)
	return output
}

// Run runs a program that may in turn run the go command. It returns the
// standard output, and the processor time that all of them took.
func Run(t testing.TB, folder, program string, args ...string) (string, time.Duration) {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), program, args...)
	command.Dir, command.Stderr = folder, &stderr
	command.Env = append(command.Environ(), "GOPROXY=off", "GOSUMDB=off", "GOWORK=off")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s%s", program, strings.Join(args, " "), err, output, &stderr)
	}
	return string(output), command.ProcessState.UserTime() + command.ProcessState.SystemTime()
}

// ReadFile returns a file's text.
func ReadFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// WriteFile writes a file, and any folders that it needs.
func WriteFile(t testing.TB, path, text string) {
	t.Helper()
	err := os.MkdirAll(filepath.Dir(path), 0o750)
	if err == nil {
		err = os.WriteFile(path, []byte(text), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}
