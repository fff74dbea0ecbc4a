package xacro

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// scope holds what a file, a namespace or one call of a macro defines. Macros
// are under "xacro:name", blocks under "*name" or "**name", and properties
// under their own names.
type scope struct {
	e           *expander
	parent      *scope // nil for the built-in names
	isNamespace bool
	entries     map[string]*entry
	owners      map[string]knownOwner
}

type entry struct {
	value pyexpr.Value
	macro *macro
	block *xmltree.Node

	pending *xmltree.Node // the definition, while value is text that awaits its first use
	busy    bool          // that text is being evaluated
}

type knownOwner struct {
	scope   *scope
	version int
}

func (e *expander) newScope(parent *scope) *scope {
	return &scope{e: e, parent: parent, entries: map[string]*entry{}}
}

func (s *scope) set(name string, value *entry) {
	if _, passedOn := s.owners[name]; passedOn && s.entries[name] == nil {
		s.e.versions[name]++
	}
	s.entries[name] = value
}

// owner returns the nearest scope that defines name, or nil. Macros loop by
// recursion, so each scope remembers the answer until a scope that has given
// it defines the name itself; otherwise a long loop would take quadratic time.
func (s *scope) owner(name string) *scope {
	if s == nil || s.entries[name] != nil {
		return s
	}
	version := s.e.versions[name]
	known, ok := s.owners[name]
	if !ok || known.version != version {
		_ = s.e.machine.Spend(4 + len(name)/8) // an overdraft is refused at the next step
		known = knownOwner{s.parent.owner(name), version}
		if s.owners == nil {
			s.owners = map[string]knownOwner{}
		}
		s.owners[name] = known
	}
	return known.scope
}

func (s *scope) find(name string) *entry {
	if owner := s.owner(name); owner != nil {
		return owner.entries[name]
	}
	return nil
}

// Lookup returns a property, which is evaluated where it was defined.
func (s *scope) Lookup(name string) (pyexpr.Value, bool, error) {
	owner := s.owner(name)
	if owner == nil {
		return nil, false, nil
	}
	p := owner.entries[name]
	if p.pending == nil {
		return p.value, true, nil
	}
	if p.busy {
		return nil, true, fmt.Errorf(`the property %q depends on itself; to build on its earlier value, add lazy_eval="false"`, name)
	}
	use := s.e.at
	s.e.at, p.busy = p.pending, true
	value, err := s.e.value(p.value.(string), owner)
	if p.busy = false; err != nil {
		return nil, true, err
	}
	s.e.at, p.value, p.pending = use, literal(value), nil
	return p.value, true, nil
}

// Names returns the properties in sight.
func (s *scope) Names() []string {
	return slices.DeleteFunc(s.namesAfter(""), func(name string) bool { return !pyexpr.IsName(name) })
}

// namesAfter returns the rest of each name in sight that has a certain start,
// the nearest first.
func (s *scope) namesAfter(start string) []string {
	var names []string
	seen := map[string]bool{}
	for ; s != nil; s = s.parent {
		for _, name := range slices.Sorted(maps.Keys(s.entries)) {
			if rest, ok := strings.CutPrefix(name, start); ok && !seen[name] {
				names, seen[name] = append(names, rest), true
			}
		}
	}
	return names
}

// literal reads text as a number or truth value where it can. Single quotes or
// an underscore keep it text.
func literal(v pyexpr.Value) pyexpr.Value {
	text, isText := v.(string)
	switch {
	case !isText:
		return v
	case len(text) >= 2 && text[0] == '\'' && text[len(text)-1] == '\'':
		return text[1 : len(text)-1]
	case strings.Contains(text, "_"):
		return text
	}
	if i, ok := pyexpr.ParseInt(text, 10); ok {
		return i
	}
	if x, ok := pyexpr.ParseFloat(text); ok {
		return x
	}
	if truth, ok := truthWord(text); ok {
		return truth
	}
	return text
}

func truthWord(text string) (truth, ok bool) {
	truth = text == "true" || text == "True"
	return truth, truth || text == "false" || text == "False"
}

func (e *expander) defineProperty(node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 1, "name", "value", "default", "remove", "scope", "lazy_eval"); err != nil {
		return err
	}
	name, err := e.text(attribute(node, "name"), s)
	if err != nil {
		return err
	}
	if !pyexpr.IsName(name) || strings.HasPrefix(name, "__") {
		return fmt.Errorf("%.80q cannot name a property; use letters, digits and single underscores, and no keyword of Python", name)
	}
	remove, err := e.flag(node, "remove", false, s)
	hasValue, hasDefault := has(node, "value"), has(node, "default")
	switch {
	case err != nil:
		return err
	case hasValue && hasDefault || remove && (hasValue || hasDefault):
		return errors.New("a property takes only one of value, default and remove")
	case remove:
		for owner := s.owner(name); owner != nil && owner.parent != nil; owner = owner.owner(name) {
			delete(owner.entries, name)
			e.versions[name]++
		}
		return nil
	case hasDefault && s.owner(name) != nil:
		return nil
	}
	home := e.home(node, s)
	if home == nil {
		return nil
	}
	if !hasValue && !hasDefault {
		home.set("**"+name, &entry{block: node})
		return nil
	}
	property, err := e.newProperty(node, s)
	if err == nil {
		home.set(name, property)
	}
	return err
}

// newProperty evaluates a definition at once, or leaves that for its first use.
func (e *expander) newProperty(node *xmltree.Node, s *scope) (*entry, error) {
	text := attribute(node, "value") + attribute(node, "default")
	lazy, err := e.flag(node, "lazy_eval", true, s)
	if err != nil {
		return nil, err
	}
	if where := node.Value("scope"); !lazy || where == "parent" || where == "global" {
		value, err := e.value(text, s)
		return &entry{value: literal(value)}, err
	}
	property := &entry{value: literal(text)}
	if _, isText := property.value.(string); isText {
		property.pending = node
	}
	return property, e.machine.Spend(8 + len(text)/8)
}

// home returns the scope that a definition is meant for, or nil.
func (e *expander) home(node *xmltree.Node, s *scope) *scope {
	switch node.Value("scope") {
	case "global":
		return e.top
	case "parent":
		if s == e.top {
			e.warn("the property has no parent scope to go to, so it is ignored")
			return nil
		}
		home := s.parent
		for !s.isNamespace && home.isNamespace { // a macro means its caller
			home = home.parent
		}
		return home
	}
	return s
}
