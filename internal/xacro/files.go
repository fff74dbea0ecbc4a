package xacro

import (
	"fmt"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/textfile"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// fileCost is the steps that a look at the file system counts for.
const fileCost = 2000

// findPackage leaves $(find) as it is for a package that is not there. That
// matters only if a file in it is needed, and most are meshes or plug-ins.
func (e *expander) findPackage(name string) (string, error) {
	if dir, known := e.packages[name]; known {
		return dir, nil
	}
	dir, err := e.finder.Package(name)
	if err != nil {
		dir = "$(find " + name + ")"
	}
	e.packages[name] = dir
	return dir, e.machine.Spend(20 * fileCost)
}

func isUnfound(name string) bool { return strings.HasPrefix(name, "$(find ") }

// absolute starts a relative name at the file that is being included.
func (e *expander) absolute(name string) string {
	return e.finder.Join(e.finder.Dir(e.files[len(e.files)-1]), name)
}

// locateFile returns the path of a file to read. Where ROS would find none, it
// also looks beside the file that names it, which differs inside a macro.
func (e *expander) locateFile(name string) (string, error) {
	if err := e.machine.Spend(fileCost + len(name)); err != nil {
		return "", err
	}
	if isUnfound(name) {
		path, err := e.finder.File(name)
		if err == nil {
			e.warn("the package of %q was not found, so %s is used", name, e.finder.Display(path))
			err = e.machine.Spend(fileCost)
		}
		return path, err
	}
	path := e.absolute(name)
	if beside := e.finder.Join(e.finder.Dir(e.paths[e.at.File]), name); !e.finder.IsFile(path) && e.finder.IsFile(beside) {
		return beside, nil
	}
	return path, nil
}

// readText reads a file, of which each byte counts for a share of a step.
func (e *expander) readText(path string, limit int64) (string, error) {
	var text, note string
	data, err := e.finder.ReadFile(path, limit)
	if err == nil {
		text, note, err = textfile.Decode(data)
	}
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", e.finder.Display(path), err)
	}
	if note != "" {
		e.warn("%s: %s", e.finder.Display(path), note)
	}
	return text, e.machine.Spend(len(data) / 4)
}

func (e *expander) include(to target, node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 1, "filename", "ns", "optional"); err != nil {
		return err
	}
	if node.Child("") != nil {
		e.warn("the elements inside <%s> are ignored", node.Name)
	}
	name, err := e.text(attribute(node, "filename"), s)
	if err != nil {
		return err
	}
	optional, err := e.flag(node, "optional", false, s)
	if err != nil || optional && isUnfound(name) {
		return err
	}
	if node.Value("ns") != "" {
		namespace, err := e.text(attribute(node, "ns"), s)
		if err != nil {
			return err
		}
		inner := e.newScope(s)
		inner.isNamespace = true
		s.set(namespace, &entry{value: inner})
		s = inner
	}
	paths, err := e.matches(name)
	for _, path := range paths {
		if err == nil && (!optional || e.finder.IsFile(path)) {
			err = e.called(node, func() error { return e.includeFile(to, path, s) })
		}
	}
	return err
}

// matches returns the files that a name or a pattern stands for.
func (e *expander) matches(name string) ([]string, error) {
	path, err := e.locateFile(name)
	if err != nil || !strings.ContainsAny(name, "*?[") || e.finder.IsFile(path) {
		return []string{path}, err
	}
	paths, err := e.finder.Glob(path)
	if err != nil {
		return nil, fmt.Errorf("the pattern %.200q: %w", name, err)
	}
	if len(paths) == 0 {
		e.warn("no file matches %.200q", name)
	}
	return paths, e.machine.Spend(fileCost * (10 + len(paths)))
}

func (e *expander) includeFile(to target, path string, s *scope) error {
	if len(e.files) > maxIncludes {
		return fmt.Errorf("files are included more than %d deep, which is the limit; does %s include itself?", maxIncludes, e.finder.Display(path))
	}
	root := e.roots[path]
	if root == nil {
		text, err := e.readText(path, maxFileSize)
		if err != nil {
			return err
		}
		document, err := xmltree.Parse(text, e.finder.Display(path))
		if err != nil {
			return err
		}
		root = document.Child("")
		e.roots[path], e.paths[root.File] = root, path
	}
	e.files = append(e.files, path)
	if err := e.children(to, root, s); err != nil {
		return err
	}
	e.files = e.files[:len(e.files)-1]
	return e.liftNamespaces(to, root)
}
