//go:build conformance

package conformance

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/check"
	"github.com/urdf2sim/urdf2sim/internal/testrobots"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// inputFile is a row of the corpus's index.
type inputFile struct {
	name, path string
	accepted   bool // by urdfdom
	traits     string
}

func inputCorpus(t *testing.T) []inputFile {
	index, err := os.ReadFile(dataPath(t, "corpus", "index.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	var files []inputFile
	for _, line := range slices.Collect(strings.Lines(string(index)))[1:] {
		fields := strings.Split(line, "\t")
		files = append(files, inputFile{fields[0], dataPath(t, "corpus", fields[0]), fields[1] == "accepts", fields[2]})
	}
	if len(files) == 0 {
		t.Fatal("the corpus is empty")
	}
	return files
}

// inputURDFDOM returns the tree that check_urdf prints for a file.
func inputURDFDOM(t *testing.T, path string) string {
	t.Helper()
	var stderr bytes.Buffer
	command := exec.CommandContext(t.Context(), needProgram(t, "check_urdf"), path)
	command.Stderr = &stderr
	tree, err := command.Output()
	if err != nil {
		t.Errorf("check_urdf: %v\n%s", err, &stderr)
	}
	return string(tree)
}

func inputSave(t *testing.T, robot *urdf.Robot) string {
	t.Helper()
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "robot.urdf")
	if err := errors.Join(robot.Write(&text), os.WriteFile(path, text.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestInputCorpusLoadsAndIsWrittenBack(t *testing.T) {
	loaded := 0
	for _, file := range inputCorpus(t) {
		t.Run(file.name, func(t *testing.T) {
			robot, err := urdf.Load(file.path, urdf.Options{})
			if err != nil {
				t.Log(err)
				if problems, ok := errors.AsType[urdf.Problems](err); file.accepted || !ok || problems[0].Line == 0 {
					t.Fatal("urdfdom accepts this file, or else the error has no line")
				}
				return
			}
			loaded++
			if got := inputURDFDOM(t, inputSave(t, robot)); file.accepted && got != inputURDFDOM(t, file.path) {
				t.Errorf("check_urdf finds another tree in what was written:\n%s", got)
			}
		})
	}
	t.Logf("%d files load", loaded)
}

// The index marks the files whose tensors break the triangle inequality or that have no inertia.
func TestInputCorpusIsCheckedAndRepaired(t *testing.T) {
	for _, file := range inputCorpus(t) {
		if !file.accepted || !strings.Contains(file.traits, "triangle") && !strings.Contains(file.traits, "no-inertials") {
			continue
		}
		t.Run(file.name, func(t *testing.T) {
			robot, err := urdf.Load(file.path, urdf.Options{})
			report, err := check.Run(robot, err)
			if err != nil {
				t.Fatal(err)
			}
			kind := "no-mass"
			if strings.Contains(file.traits, "triangle") {
				kind = "impossible-inertia"
			}
			if !slices.ContainsFunc(report.Findings, func(f check.Finding) bool { return f.Kind == kind }) {
				t.Errorf("no finding of the kind %s", kind)
			}
			path := filepath.Join(t.TempDir(), "fixed.urdf")
			repair, err := check.Fix(robot, path)
			if err != nil || repair.ErrorsLeft > 0 || os.WriteFile(path, repair.Text, 0o600) != nil {
				t.Fatalf("the repair gave %v, and left errors or could not be saved", err)
			}
			inputURDFDOM(t, path)
		})
	}
}

func TestInputRobotsBuiltInCodeAreAccepted(t *testing.T) {
	for _, robot := range []*urdf.Robot{testrobots.Chain(20), testrobots.FourBar(urdf.RevoluteLoop, 1, 0.3, 1, 0.8)} {
		if tree := inputURDFDOM(t, inputSave(t, robot)); strings.Count(tree, "child(")-1 != len(robot.Joints) {
			t.Errorf("check_urdf finds another tree:\n%s", tree)
		}
	}
}
