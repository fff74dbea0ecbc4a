package golang

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

const toolkit = "github.com/urdf2sim/urdf2sim"

// buildSteps returns the commands that build or test the package in folder. The
// toolkit is not published, so a module reaches it by a replace directive.
func buildSteps(folder, name, verb string) []string {
	heading := "To " + verb + " it:"
	var steps []string
	if folder != "." {
		steps = append(steps, "  cd "+shellWord(folder))
	}
	_, module := enclosingModule(folder)
	if module == nil {
		steps = append(steps, "  go mod init example.com/"+name)
	}
	if !bytes.Contains(module, []byte(toolkit)) {
		clone := ownClone()
		if clone == "" {
			heading, clone = "To "+verb+" it, with the folder of a clone of urdf2sim in place of /path/to/urdf2sim:", "/path/to/urdf2sim"
		}
		steps = append(steps, "  go mod edit -require "+toolkit+"@v0.0.0 -replace "+shellWord(toolkit+"="+clone))
	}
	target := "."
	if verb == "test" {
		target = "./..."
	}
	return append(append([]string{heading}, steps...), "  go "+verb+" -mod=mod "+target)
}

// enclosingModule returns the folder and the text of the nearest go.mod, if any.
func enclosingModule(folder string) (root string, text []byte) {
	root, err := filepath.Abs(folder)
	for ; err == nil; root = filepath.Dir(root) {
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
			return root, text
		}
		if root == filepath.Dir(root) {
			break
		}
	}
	return "", nil
}

// ownClone returns the folder that this program was built from, if it is still there.
func ownClone() string {
	_, source, _, _ := runtime.Caller(0)
	if _, err := os.Stat(source); err != nil || !filepath.IsAbs(source) {
		return ""
	}
	root, _ := enclosingModule(filepath.Dir(source))
	return root
}

// shellWord quotes a path for the system's shell, if it needs that.
func shellWord(text string) string {
	if strings.HasPrefix(text, "-") {
		text = "./" + text
	}
	switch {
	case regexp.MustCompile(`^[\w./=:@+-]+$`).MatchString(text):
		return text
	case runtime.GOOS == "windows":
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
