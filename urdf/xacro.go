package urdf

import (
	"errors"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xacro"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// xacroUse is how much of xacro a document holds.
type xacroUse int

const (
	noXacro      xacroUse = iota
	xacroResidue          // macro calls or expressions, and nothing that defines them
	fullXacro
)

func usesXacro(document *xmltree.Node) xacroUse {
	definitions := []string{"xacro:macro", "xacro:property", "xacro:include", "xacro:arg", "xacro:if", "xacro:unless"}
	use := noXacro
	for block := range document.Child("").Elements("") {
		matters := block.Name != "gazebo" // where unexpanded expressions are common, and do no harm
		for n := range block.Walk() {
			if slices.Contains(definitions, n.Name) {
				return fullXacro
			}
			if isXacro(n) || matters && holdsExpression(n) {
				use = xacroResidue
			}
		}
	}
	if use == noXacro && holdsExpression(document.Child("")) {
		return xacroResidue
	}
	return use
}

func isXacro(n *xmltree.Node) bool { return strings.HasPrefix(n.Name, "xacro:") }

func holdsExpression(n *xmltree.Node) bool {
	return slices.ContainsFunc(n.Attrs, func(a xmltree.Attr) bool { return isExpression(a.Value) })
}

// readExpanded reads a document, after expanding it if it is xacro.
func readExpanded(document *xmltree.Node, source Source, o Options) (*Robot, error) {
	use := usesXacro(document)
	if use == noXacro {
		robot, err := readDocument(document, source, o.EveryWarning)
		if robot != nil && len(o.Args) > 0 {
			robot.Warnings = append(robot.Warnings, Problem{
				File: source.Path, Cause: "the file is not xacro, so it has no use for " + listNames(slices.Sorted(maps.Keys(o.Args)), 8),
			})
		}
		return robot, err
	}
	expanded, notes, err := xacro.Expand(document, xacro.Options{Path: source.Path, FS: o.FS, Packages: o.Packages, Args: o.Args})
	if err != nil {
		return readDespiteXacro(document, source, o, use, asProblems(err, source.Path))
	}
	source.Xacro = true
	robot, err := readDocument(expanded, source, o.EveryWarning)
	if robot != nil {
		for _, note := range notes {
			robot.Warnings = append(robot.Warnings, Problem{File: note.File, Line: note.Line, Cause: note.Cause})
		}
	}
	return robot, err
}

// readDespiteXacro opens a URDF in which some xacro was left behind, which other
// tools skip. A file that needs its xacro gets the error of the expansion.
func readDespiteXacro(document *xmltree.Node, source Source, o Options, use xacroUse, failure Problems) (*Robot, error) {
	extension := strings.ToLower(path.Ext(source.Path))
	if extension == ".xacro" || use == fullXacro && extension != ".urdf" {
		return nil, failure
	}
	robot, err := readDocument(document, source, o.EveryWarning)
	switch problems, _ := errors.AsType[Problems](err); {
	case use == xacroResidue && err == nil:
		return robot, nil
	case use == xacroResidue:
		return nil, append(failure, problems...)
	case err != nil || len(robot.Joints) == 0 || partsNeedXacro(document):
		return nil, failure
	}
	failure[0].Cause = "the file was read as plain URDF, because its xacro fails: " + failure[0].Cause
	failure[0].Faulty = true
	robot.Warnings = append(failure, robot.Warnings...)
	return robot, nil
}

// partsNeedXacro reports whether a link or joint stands in a xacro tag, or has xacro in it.
func partsNeedXacro(document *xmltree.Node) bool {
	isPart := func(n *xmltree.Node) bool { return n.Name == "link" || isJoint(n) && n.Child("parent") != nil }
	for block := range document.Child("").Elements("") {
		inXacro, inPart := isXacro(block), isPart(block)
		for n := range block.Walk() {
			if inXacro && isPart(n) || inPart && (isXacro(n) || holdsExpression(n)) {
				return true
			}
		}
	}
	return false
}
