package modelica

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/urdf2sim/urdf2sim/generate/internal/plan"
)

// Enclose makes a folder a package if it is none yet, and adds child to its
// package.order. A package without that file holds all its classes anyway.
func (Language) Enclose(folder fs.FS, path []string, child string) ([]plan.File, error) {
	var files []plan.File
	if _, err := fs.Stat(folder, "package.mo"); errors.Is(err, fs.ErrNotExist) {
		last := len(path) - 1
		text := fmt.Sprintf("%s\npackage %s\n  extends Modelica.Icons.Package;\nend %[2]s;\n", within(path[:last]...), path[last])
		files = append(files, plan.File{Path: "package.mo", Data: []byte(text)})
	}
	order, err := fs.ReadFile(folder, "package.order")
	switch {
	case errors.Is(err, fs.ErrNotExist) && len(files) == 0:
		return nil, nil
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, err
	case isAmong(child, strings.TrimPrefix(string(order), byteOrderMark)):
		return files, nil
	}
	newline := "\n"
	if bytes.Contains(order, []byte("\r\n")) {
		newline = "\r\n"
	}
	if len(order) > 0 && order[len(order)-1] != '\n' {
		order = append(order, newline...)
	}
	return append(files, plan.File{Path: "package.order", Data: append(order, child+newline...)}), nil
}

// within is the clause that places a file's class in the package at path.
func within(path ...string) string { return "within " + strings.Join(path, ".") + ";" }

// declaredParent reads the parent that an existing package says it has. That
// outranks -p, which may split the same folder differently from -r.
func declaredParent(folder fs.FS) (path []string, ok bool) {
	source, err := fs.ReadFile(folder, "package.mo")
	if err != nil {
		return nil, false
	}
	p := newParser(source)
	if !p.accept("within") || p.accept(";") {
		return nil, true
	}
	return strings.Split(p.next(), "."), true
}
