package urdf

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// Caps on a description, beside those of package xmltree.
const (
	maxFileSize  = 64 << 20
	maxLinks     = 100_000
	tooManyLinks = "the robot has more than 100,000 links or joints, which is the limit"
)

// Options say where a description's parts are found. The zero value reads from
// the operating system, and finds packages as ROS does.
type Options struct {
	FS       fs.FS             // holds the file, its includes and its meshes; nil means the operating system
	Packages map[string]string // the folder of each ROS package, by name; tried first
	Args     map[string]string // xacro arguments, as name:=value gives them

	// EveryWarning lists each warning by itself. Otherwise those of one kind
	// are merged into one, which names the other links or joints.
	EveryWarning bool
}

// Load reads a URDF or xacro file; the content tells which it is.
//
// If the file cannot be opened, the error is that of the file system. Otherwise
// it is [Problems], and the robot, unless it is nil, holds what could be read:
// enough to look for further faults, but not to be used.
func Load(path string, o Options) (*Robot, error) {
	var file fs.File
	var err error
	if o.FS != nil {
		file, err = o.FS.Open(path)
	} else {
		file, err = os.Open(path)
	}
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, Problems{{File: path, Cause: "this is a folder", Remedy: "name the URDF or xacro file in it"}}
	} else if err == nil && info.Size() > maxFileSize {
		return nil, tooLarge(path)
	}
	return Read(file, path, o)
}

func tooLarge(name string) error {
	return Problems{{File: name, Cause: fmt.Sprintf("the file is larger than %d MiB, which is the limit", maxFileSize>>20)}}
}

// Read is [Load] for text from any source. The name stands for the file in
// messages, and relative paths start at its folder.
func Read(r io.Reader, name string, o Options) (*Robot, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	if len(data) > maxFileSize {
		return nil, tooLarge(name)
	}
	text, note, err := textfile.Decode(data)
	switch {
	case err != nil:
		return nil, Problems{{File: name, Cause: err.Error()}}
	case strings.TrimSpace(text) == "":
		return nil, Problems{{File: name, Cause: "the file is empty"}}
	case strings.HasPrefix(text, "version https://git-lfs"):
		return nil, Problems{{File: name, Cause: "this is a Git LFS pointer, not the file itself", Remedy: `run "git lfs pull"`}}
	}
	document, err := xmltree.Parse(text, name)
	if err != nil {
		return nil, asProblems(err, name)
	}
	dropRootPrefix(document.Child(""))
	robot, err := readExpanded(document, Source{Path: name, FS: o.FS, Packages: maps.Clone(o.Packages)}, o)
	if robot != nil && note != "" {
		robot.noteCodePage(document, note)
	}
	return robot, err
}

func asProblems(err error, file string) Problems {
	if at, ok := errors.AsType[*xmltree.Error](err); ok {
		return Problems{{File: at.File, Line: at.Line, Cause: at.Cause}}
	}
	return Problems{{File: file, Cause: err.Error()}}
}

// dropRootPrefix turns <urdf:robot> and its <urdf:link> into plain URDF.
func dropRootPrefix(root *xmltree.Node) {
	if prefix, ok := strings.CutSuffix(root.Name, ":robot"); ok {
		for n := range root.Walk() {
			n.Name = strings.TrimPrefix(n.Name, prefix+":")
		}
	}
}

// noteCodePage warns of a guessed code page, unless only comments depend on it.
func (r *Robot) noteCodePage(document *xmltree.Node, note string) {
	beyondASCII := func(a xmltree.Attr) bool { return utf8.RuneCountInString(a.Value) != len(a.Value) }
	for n := range document.Walk() {
		if slices.ContainsFunc(n.Attrs, beyondASCII) {
			r.Warnings = append(r.Warnings, Problem{File: n.File, Line: n.Line, Cause: note, Remedy: "if names look wrong, save it as UTF-8"})
			return
		}
	}
}
