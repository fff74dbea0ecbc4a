// Package experiment reads scenario files, and turns them into simulations.
// Package scenario is its public face; sweeps use it to build many variants of
// one file, for which robots, tables and meshes are read once.
package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
	"github.com/urdf2sim/urdf2sim/internal/yamlsyntax"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Options are what a command line says beside a scenario.
type Options struct {
	Settings []Setting
	Pose     map[string][]float64 // goes over the start pose

	// These are about the scenario's key "robot".
	Robot      *urdf.Robot // takes the place of its file
	Stationary *bool
	Height     *float64
	Args       map[string]string

	Packages map[string]string // for every robot and mesh
}

// Setting replaces the value at a path, as [yamlfile.Set] does.
type Setting struct {
	Path  string
	Value *yamlfile.Node
}

// File is a scenario that has the right form. Goroutines may share it.
type File struct {
	Path     string
	Document *yamlfile.Node // with the options' settings
	Sweep    *Sweep         // nil if it has none

	options Options
	note    string // on its encoding
	cache   *cache
}

// Open reads a scenario file, but none of those that it names.
func Open(path string, o Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, explainPath(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, yamlsyntax.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return read(data, path, o)
}

func read(data []byte, path string, o Options) (*File, error) {
	text, note, err := textfile.Decode(data)
	switch {
	case len(data) > yamlsyntax.MaxSize:
		err = fmt.Errorf("the file is larger than %d MiB, which is the limit; put long tables into files of their own", yamlsyntax.MaxSize>>20)
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		err = errors.New("this is XML, and a scenario is YAML; a robot's file goes after -i")
	}
	if err != nil {
		return nil, urdf.Problems{{File: path, Cause: err.Error()}}
	}
	f := &File{Path: path, options: o, note: note, cache: &cache{}}
	if f.Document, err = yamlfile.Parse(withPlainSpaces(text), path); err != nil {
		return nil, err
	}
	if version := f.Document.Get("version"); version != nil {
		if x, _, _ := yamlfile.Number(version.Text); x > formatVersion {
			return nil, urdf.Problems{version.Problem("the scenario has format version %s, and this urdf2sim reads only %d; get a newer one", version.Text, formatVersion)}
		}
	}
	var d *document
	if f.Document, d, err = f.decode(o.Settings); err != nil {
		return nil, err
	}
	f.Sweep = d.Sweep
	return f, nil
}

// withPlainSpaces mends the no-break spaces of text from a web page, where YAML needs spaces.
func withPlainSpaces(text string) string {
	return regexp.MustCompile(`(?m)(^|[-:,])[ \x{a0}]+`).ReplaceAllStringFunc(text, func(spaces string) string {
		return strings.ReplaceAll(spaces, "\u00a0", " ")
	})
}

func (f *File) decode(settings []Setting) (*yamlfile.Node, *document, error) {
	node := f.Document
	var problems urdf.Problems
	for _, setting := range settings {
		changed, err := yamlfile.Set[document](node, setting.Path, setting.Value)
		if err != nil {
			problems = append(problems, setting.Value.Problem("%s: %v", setting.Path, err))
			continue
		}
		node = changed
	}
	d := &document{}
	if problems = append(problems, yamlfile.Decode(node, d)...); problems != nil {
		return nil, nil, inOrder(problems)
	}
	return node, d, nil
}

func inOrder(problems urdf.Problems) urdf.Problems {
	slices.SortStableFunc(problems, func(a, b urdf.Problem) int { return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line)) })
	return slices.Compact(problems)
}

// Resolve returns the path of a file that the scenario names.
func (f *File) Resolve(name string) string {
	if name = filepath.FromSlash(strings.ReplaceAll(name, `\`, "/")); name == "-" || filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(f.Path), name)
}

// checkInput refuses what is missing, and devices and pipes, which may never end.
func checkInput(path string) error {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a regular file", path)
	}
	return explainPath(path, err)
}

func explainPath(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return missingError(fmt.Sprintf("%s: no such file%s", path, suggest.File(path)))
	}
	return err
}

type missingError string

func (e missingError) Error() string { return string(e) }
func (missingError) Unwrap() error   { return fs.ErrNotExist }
