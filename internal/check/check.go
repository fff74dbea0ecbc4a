// Package check looks a robot over for faults that a reader lets pass, such as
// impossible inertia, and repairs those that have one sensible repair.
package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/meshes"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// Severity says how sure a finding is.
type Severity string

// The severities.
const (
	Error   Severity = "error"   // the file is wrong
	Warning Severity = "warning" // it may be, or something is assumed
)

// The kinds of finding.
const (
	kindFile        = "file"
	kindImpossible  = "impossible-inertia"
	kindImplausible = "implausible-inertia"
	kindMassless    = "no-mass"
	kindLimits      = "limits"
	kindMissingMesh = "missing-mesh"
	kindBadMesh     = "bad-mesh"
)

// Finding is one thing that is wrong or doubtful, or one change made by [Fix].
type Finding struct {
	Severity Severity `json:"severity,omitempty"`
	Kind     string   `json:"kind"`
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Element  string   `json:"element,omitempty"`
	Link     string   `json:"link,omitempty"`
	Joint    string   `json:"joint,omitempty"`
	Message  string   `json:"message"`
	Remedy   string   `json:"remedy,omitempty"`
	Tried    []string `json:"tried,omitempty"` // where a missing mesh was looked for
}

// Report is all that a check has to say. Without a Summary, the robot is not valid.
type Report struct {
	*Summary
	Errors   int       `json:"errors"`
	Warnings int       `json:"warnings"`
	Findings []Finding `json:"findings"`
	Repair   *Repair   `json:"fix,omitempty"`
}

// Run checks what [urdf.Load] returned. The error is loadErr, if that does not
// come from the file's content.
func Run(robot *urdf.Robot, loadErr error) (*Report, error) {
	var problems urdf.Problems
	if loadErr != nil && !errors.As(loadErr, &problems) {
		return nil, loadErr
	}
	c := checker{robot: robot}
	for _, p := range problems {
		c.addProblem(Error, p)
	}
	report := &Report{}
	if robot != nil {
		c.library = meshes.NewLibrary(robot)
		for _, p := range robot.Warnings {
			if p.Faulty {
				c.addProblem(Error, p)
			} else {
				c.addProblem(Warning, p)
			}
		}
		c.checkParts()
	}
	if loadErr == nil {
		if err := c.checkMovingParts(); err != nil {
			return nil, err
		}
		report.Summary = summarize(robot)
	}
	report.Findings = append([]Finding{}, c.findings...)
	slices.SortStableFunc(report.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	for _, f := range report.Findings {
		if f.Severity == Error {
			report.Errors++
		} else {
			report.Warnings++
		}
	}
	return report, nil
}

type checker struct {
	robot    *urdf.Robot
	library  *meshes.Library
	findings []Finding
}

func (c *checker) checkParts() {
	c.checkMeshes()
	span := robotSpan(c.robot)
	for i, e := range extents(c.robot, c.library) {
		c.checkInertia(&c.robot.Links[i], e, span)
	}
	for i := range c.robot.Joints {
		c.checkLimits(&c.robot.Joints[i])
	}
}

func (c *checker) addProblem(severity Severity, p urdf.Problem) {
	f := Finding{Severity: severity, Kind: kindFile, File: p.File, Line: p.Line, Element: p.Element, Message: p.Cause, Remedy: p.Remedy}
	kind, quoted, _ := strings.Cut(p.Element, " ")
	switch name, _ := strconv.Unquote(quoted); kind {
	case "link":
		f.Link = name
	case "joint":
		f.Joint = name
	}
	c.findings = append(c.findings, f)
}

func (c *checker) add(severity Severity, f Finding, remedy string) {
	f.Severity, f.Remedy = severity, remedy
	c.findings = append(c.findings, f)
}

func aboutLink(link *urdf.Link, kind, format string, args ...any) Finding {
	return Finding{
		Kind: kind, File: link.File, Line: link.Line,
		Element: fmt.Sprintf("link %.200q", link.Name), Link: link.Name, Message: fmt.Sprintf(format, args...),
	}
}

func aboutLimits(joint *urdf.Joint, format string, args ...any) Finding {
	return Finding{
		Kind: kindLimits, File: joint.File, Line: joint.Line,
		Element: fmt.Sprintf("joint %q", joint.Name), Joint: joint.Name, Message: fmt.Sprintf(format, args...),
	}
}
