//go:build conformance

package conformance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/urdf2sim/urdf2sim/internal/testmodule"
)

// shell runs a script in a folder, and returns its standard output.
func shell(t *testing.T, folder, script string, environment ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := exec.CommandContext(t.Context(), needProgram(t, "bash"), "-euo", "pipefail", "-c", script)
	command.Dir, command.Stderr = folder, &stderr
	command.Env = append(command.Environ(), environment...)
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", script, err, output, &stderr)
	}
	return string(output)
}

func onPath(folder string) string {
	return "PATH=" + folder + string(os.PathListSeparator) + os.Getenv("PATH")
}

func checkout(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// mainCommands runs them in an empty folder, with the program in the given one.
func mainCommands(t *testing.T, programFolder string) {
	t.Helper()
	output := shell(t, t.TempDir(), `
		urdf2sim robots ur10e > ur10e.urdf
		urdf2sim check -i ur10e.urdf
		urdf2sim sim -i ur10e.urdf -s --preset classic --frames tool0 -o run.csv -o run.html -o run.png
		urdf2sim sim -i builtin:rover --time 2
		urdf2sim view -i ur10e.urdf
		urdf2sim -i ur10e.urdf -s && urdf2sim -i ur10e.urdf -u && urdf2sim -i ur10e.urdf -g
		urdf2sim -i ur10e.urdf -s --lang go -r go
		test -s Ur10e_robot/Ur10e_robotTest.mo -a -s run.html -a -s run.png -a -s ur10e.html
		test "$(wc -l < run.csv)" = 1002`, onPath(programFolder))
	if !strings.Contains(output, "faster than real time") {
		t.Errorf("no summary in:\n%s", output)
	}
}

func TestReleaseArchive(t *testing.T) {
	folder := t.TempDir()
	shell(t, checkout(t), `go run ./internal/release -o "$OUT" -only "$PLATFORM" v1.2.3`, "OUT="+folder, "PLATFORM="+runtime.GOOS+"/"+runtime.GOARCH)
	version := shell(t, folder, `sha256sum -c SHA256SUMS; tar xzf *.tar.gz --strip-components=1; test -s licences/gonum.org/v1/gonum/LICENSE; ./urdf2sim --version`)
	if !strings.Contains(version, "urdf2sim v1.2.3 ") {
		t.Errorf("the version is %q", version)
	}
	mainCommands(t, folder)
}

// The go command gets the last commit through git, as it would a published module.
func TestInstallFromGit(t *testing.T) {
	bin, module := t.TempDir(), t.TempDir()
	environment := []string{
		"GOBIN=" + bin, "GOPRIVATE=github.com/urdf2sim", "GOFLAGS=-trimpath", "CGO_ENABLED=0", "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://" + checkout(t) + ".insteadOf", "GIT_CONFIG_VALUE_0=https://github.com/urdf2sim/urdf2sim",
		"COMMIT=" + strings.TrimSpace(shell(t, ".", "git rev-parse HEAD")),
	}
	testmodule.WriteFile(t, filepath.Join(module, "main.go"), readmeBlocks(t, "go")[0])
	output := shell(t, module, `
		go mod init example.com/new
		go get github.com/urdf2sim/urdf2sim/cmd/urdf2sim@$COMMIT
		go install github.com/urdf2sim/urdf2sim/cmd/urdf2sim
		go run .`, environment...)
	if want := regexp.MustCompile(`// Prints (.*)`).FindStringSubmatch(readmeBlocks(t, "go")[0])[1]; strings.TrimSpace(output) != want {
		t.Errorf("the README's program prints %q, want %q", output, want)
	}
	mainCommands(t, bin)
}

func readmeBlocks(t *testing.T, language string) (blocks []string) {
	t.Helper()
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(testmodule.ReadFile(t, "../README.md"), -1) {
		blocks = append(blocks, match[1])
	}
	if blocks == nil {
		t.Fatalf("the README has no %s block", language)
	}
	return blocks
}

func TestReadmeCommands(t *testing.T) {
	clone, bin := t.TempDir(), t.TempDir()
	shell(t, checkout(t), `git ls-files -z | xargs -0 cp --parents -t "$CLONE"`, "CLONE="+clone)
	for line := range strings.Lines(strings.Join(readmeBlocks(t, "sh"), "")) {
		flags := "GOFLAGS=-trimpath"
		if strings.HasPrefix(line, "go test") { // .ci/run has just run it whole
			line, flags = strings.Replace(line, "./...", "./spatial", 1), "GOFLAGS="
		}
		shell(t, clone, line, "GOBIN="+bin, onPath(bin), flags, "CGO_ENABLED=0", "URDF2SIM_DATA=")
	}
}
