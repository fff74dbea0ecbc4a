// Package xacro expands the XML macro language of ROS, without ROS or Python.
//
// Every node of the result keeps the file and line at which it was written.
// Expansion reads files and environment variables, and does nothing else.
package xacro

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
	"github.com/urdf2sim/urdf2sim/internal/rospath"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// Caps on an expansion. Past them, Expand refuses it.
const (
	maxSteps    = 40_000_000 // of package pyexpr; nodes, calls and files count too
	maxNodes    = 1_000_000  // made, those of blocks included
	maxCalls    = 20_000     // macros and blocks within each other
	maxNesting  = 100_000    // elements being expanded, over all those calls
	maxIncludes = 100        // files within each other
	maxFileSize = 64 << 20   // bytes, of an included file
	maxWarnings = 100
)

const prefix = "xacro:"

// Options says where a document is, and gives its arguments.
type Options struct {
	Path     string            // of the document
	FS       fs.FS             // what Path is in; nil means the operating system
	Packages map[string]string // folders for $(find), tried first
	Args     map[string]string // for $(arg); they overrule the document's defaults
}

// Expand returns the document with all macros and expressions replaced, and
// leaves the one it was given unchanged. Its error is an [*xmltree.Error].
func Expand(document *xmltree.Node, o Options) (expanded *xmltree.Node, warnings []xmltree.Error, err error) {
	return expand(document, o, maxSteps)
}

func expand(document *xmltree.Node, o Options, steps int) (*xmltree.Node, []xmltree.Error, error) {
	e := &expander{
		machine: pyexpr.NewMachine(steps), finder: rospath.New(o.FS, o.Path, o.Packages),
		args: map[string]string{}, knownArgs: map[string]bool{}, versions: map[string]int{},
		roots: map[string]*xmltree.Node{}, paths: map[string]string{}, packages: map[string]string{},
		yamls: map[string]ast.Node{}, at: document.Child(""),
	}
	maps.Copy(e.args, o.Args)
	e.files = []string{e.finder.Abs(o.Path)}
	e.paths[e.at.File] = e.files[0]
	root := e.at
	result := &xmltree.Node{Kind: xmltree.Document, File: document.File, Line: document.Line}
	e.top = e.newScope(e.builtins())
	for _, child := range document.Children {
		if child != root {
			result.Children = append(result.Children, child.Clone())
		} else if err := e.root(result, root, e.top); err != nil {
			return nil, e.warnings, e.locate(err)
		}
	}
	e.at = root
	for _, name := range slices.Sorted(maps.Keys(o.Args)) {
		if !e.knownArgs[name] {
			e.warn("the argument %q is not used%s", name, suggest.Hint(name, slices.Sorted(maps.Keys(e.knownArgs))))
		}
	}
	result.Reflow()
	return result, e.warnings, nil
}

// expander is the state of one expansion. After an error, at and calls stay as
// they were when it happened.
type expander struct {
	machine   *pyexpr.Machine
	finder    *rospath.Finder
	args      map[string]string
	knownArgs map[string]bool
	versions  map[string]int           // see scope.owner
	roots     map[string]*xmltree.Node // of included files, by path
	paths     map[string]string        // of each Node.File
	top       *scope                   // of the document
	packages  map[string]string        // what $(find) gives
	yamls     map[string]ast.Node      // by path
	warnings  []xmltree.Error

	at    *xmltree.Node   // being expanded
	scope *scope          // of the expression being evaluated
	calls []*xmltree.Node // that led to at, outermost first
	files []string        // being included, outermost first

	nodes, nesting int
}

func (e *expander) warn(format string, args ...any) {
	warning := xmltree.Error{File: e.at.File, Line: e.at.Line, Cause: fmt.Sprintf(format, args...)}
	if len(e.warnings) < maxWarnings && !slices.Contains(e.warnings, warning) {
		e.warnings = append(e.warnings, warning)
	}
}

// locate gives an error its place, and the last calls that led there.
func (e *expander) locate(err error) error {
	located, ok := errors.AsType[*xmltree.Error](err)
	switch {
	case errors.Is(err, pyexpr.ErrBudget):
		err = fmt.Errorf("the expansion takes more than %d steps, which is the limit", maxSteps)
	case ok:
		return located
	}
	var trail []string
	for _, call := range slices.Backward(e.calls) {
		if step := fmt.Sprintf("<%s> at %s:%d", call.Name, call.File, call.Line); call != e.at && !slices.Contains(trail, step) {
			if trail = append(trail, step); len(trail) == 3 {
				break
			}
		}
	}
	cause := err.Error()
	if trail != nil {
		cause += " (from " + strings.Join(trail, ", from ") + ")"
	}
	return &xmltree.Error{File: e.at.File, Line: e.at.Line, Cause: cause}
}

// root expands the root element. Unlike any other, it may use in its attributes
// what is defined inside it: <robot name="$(arg name)">.
func (e *expander) root(document, source *xmltree.Node, s *scope) error {
	out, err := e.add(target{element: document}, source)
	if err != nil {
		return err
	}
	if namespace := source.Value(prefix + "targetNamespace"); namespace != "" {
		out.SetAttr("xmlns", namespace)
	}
	early := e.attributes(out, source, s)
	if err := e.children(target{element: out, depth: 1, direct: true}, source, s); err != nil || early == nil {
		return err
	}
	e.at = source
	return e.attributes(out, source, s)
}
