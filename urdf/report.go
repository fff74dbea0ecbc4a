package urdf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
)

// maxErrors is how many errors are listed; the rest are counted.
const maxErrors = 200

// maxHints bounds the searches for a near miss, each of which reads every name.
const maxHints = 25

// subject is the part of a robot that a problem is about.
type subject struct{ kind, name string }

func (s subject) String() string {
	if s.name == "" {
		return s.kind
	}
	return s.kind + " " + quote(s.name)
}

// report gathers the problems of one file.
type report struct {
	errors    Problems
	unlisted  int
	warnings  []*warningGroup
	byKind    map[string]*warningGroup
	ungrouped bool
	hints     int
}

// warningGroup is a warning, and the other parts that have one of its kind.
type warningGroup struct {
	first  Problem
	last   subject
	others []string
}

func (r *report) addError(p Problem) {
	if len(r.errors) == maxErrors {
		r.unlisted++
		return
	}
	r.errors = append(r.errors, p)
}

// addWarning keeps the first warning of each kind, and only the names of the rest.
func (r *report) addWarning(kind string, about subject, p Problem) {
	switch group := r.byKind[kind]; {
	case group == nil || r.ungrouped && group.first != p:
		if r.byKind == nil {
			r.byKind = map[string]*warningGroup{}
		}
		r.byKind[kind] = &warningGroup{first: p, last: about}
		r.warnings = append(r.warnings, r.byKind[kind])
	case group.last != about:
		group.last = about
		group.others = append(group.others, cmp.Or(about.name, about.kind))
	}
}

// nearMiss returns a remedy that suggests one of the candidates, or nothing.
func (r *report) nearMiss(name string, candidates func() []string) string {
	if r.hints++; r.hints > maxHints {
		return ""
	}
	return didYouMean(name, candidates())
}

func didYouMean(name string, candidates []string) string {
	return strings.TrimPrefix(suggest.Hint(name, candidates), "; ")
}

func (r *report) err() error {
	if len(r.errors) == 0 {
		return nil
	}
	problems := byPlace(r.errors)
	if r.unlisted > 0 {
		return append(problems, Problem{File: problems[0].File, Cause: fmt.Sprintf("%d more errors are not listed", r.unlisted)})
	}
	return problems
}

func (r *report) groupedWarnings() []Problem {
	var problems []Problem
	for _, group := range r.warnings {
		p := group.first
		if len(group.others) > 0 {
			p.Cause += " (likewise " + listNames(group.others, 3) + ")"
		}
		problems = append(problems, p)
	}
	return byPlace(problems)
}

func byPlace(problems Problems) Problems {
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	return problems
}

// listNames gives `"a", "b" and "c"`, or `"a", "b" and 7 more`.
func listNames(names []string, most int) string {
	var parts []string
	for _, name := range names[:min(len(names), most)] {
		parts = append(parts, quote(name))
	}
	if len(names) > most {
		parts = append(parts, fmt.Sprintf("%d more", len(names)-most))
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}

// quote makes users' text safe and short enough for a message.
func quote(s string) string {
	const most = 120
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}
