package xacro

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

type macro struct {
	body       *xmltree.Node
	parameters []parameter
}

type parameter struct {
	name     string // with its stars, for a block
	inherits bool   // ^: the caller's property of that name, if there is one
	fallback string // empty if there is none
}

func (e *expander) defineMacro(node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 1, "name", "params"); err != nil {
		return err
	}
	name := strings.TrimPrefix(node.Value("name"), prefix)
	if name == "call" || strings.Contains(name, ".") {
		return fmt.Errorf("%.80q cannot name a macro: call is taken, and a dot is for namespaces", name)
	}
	m := &macro{body: node}
	for rest := strings.TrimSpace(attribute(node, "params")); rest != ""; rest = strings.TrimLeft(rest, " ") {
		if len(m.parameters) == xmltree.MaxAttrs {
			return fmt.Errorf("the macro has more than %d parameters, which is the limit", xmltree.MaxAttrs)
		}
		var p parameter
		p, rest = cutParameter(rest)
		m.parameters = append(m.parameters, p)
	}
	s.set(prefix+name, &entry{macro: m})
	return e.machine.Spend(8 + len(name) + len(node.Value("params")))
}

// cutParameter splits off name, name:=default, name:=^ or name:=^|default.
func cutParameter(text string) (p parameter, rest string) {
	end := strings.IndexAny(text+" ", " :=")
	p.name = text[:end]
	rest, hasDefault := strings.CutPrefix(strings.TrimPrefix(strings.TrimLeft(text[end:], " "), ":"), "=")
	if !hasDefault || p.name == "" {
		p.name, rest, _ = strings.Cut(text, " ")
		return p, rest
	}
	if rest, p.inherits = strings.CutPrefix(strings.TrimLeft(rest, " "), "^"); p.inherits {
		rest = strings.TrimPrefix(rest, "|")
	}
	end = defaultLength(rest)
	p.fallback = rest[:end]
	return p, rest[end:]
}

// defaultLength finds the first space that is not in quotes, ${...} or $(...).
func defaultLength(text string) int {
	for i := 0; i < len(text); i++ {
		var closing byte
		switch {
		case text[i] == ' ':
			return i
		case text[i] == '\'' || text[i] == '"':
			closing = text[i]
		case strings.HasPrefix(text[i:], "${"):
			closing = '}'
		case strings.HasPrefix(text[i:], "$("):
			closing = ')'
		default:
			continue
		}
		inside := strings.IndexByte(text[i+1:], closing)
		if inside < 0 {
			break
		}
		i += 1 + inside
	}
	return len(text)
}

// findMacro returns a macro, and the scope that its body will see: the caller's,
// or that of the namespace in its name.
func (e *expander) findMacro(name string, s *scope) (*macro, *scope, error) {
	rest := name
	for {
		namespace, after, dotted := strings.Cut(rest, ".")
		if !dotted {
			break
		}
		found := s.find(namespace)
		if found == nil {
			found = &entry{}
		}
		inner, ok := found.value.(*scope)
		if !ok || !inner.isNamespace {
			return nil, nil, fmt.Errorf("there is no namespace %.80q for the macro %.80q", namespace, name)
		}
		s, rest = inner, after
	}
	if found := s.find(prefix + rest); found != nil {
		return found.macro, s, e.machine.Spend(len(name))
	}
	known := append(s.namesAfter(prefix), "property", "macro", "arg", "include", "if", "unless", "insert_block")
	return nil, nil, fmt.Errorf("there is no macro %.80q%s", name, suggest.Hint(rest, known))
}

func (e *expander) callMacro(to target, call *xmltree.Node, name string, caller *scope) error {
	m, outer, err := e.findMacro(name, caller)
	if err != nil {
		return err
	}
	if err := e.machine.Spend(32 + len(m.parameters)*(8+len(call.Attrs)/8)); err != nil {
		return err
	}
	inner := e.newScope(outer)
	for _, step := range []func(*macro, *xmltree.Node, *scope, *scope) error{e.bindArguments, e.bindBlocks, e.bindDefaults} {
		if err := step(m, call, caller, inner); err != nil {
			return err
		}
	}
	if err := e.liftNamespaces(to, m.body); err != nil {
		return err
	}
	return e.called(call, func() error { return e.children(to, m.body, inner) })
}

// called runs an expansion that a call or an include asks for.
func (e *expander) called(call *xmltree.Node, expand func() error) error {
	if len(e.calls) == maxCalls {
		return fmt.Errorf("macros are nested more than %d deep, which is the limit; does a recursion lack its end?", maxCalls)
	}
	e.calls = append(e.calls, call)
	if err := expand(); err != nil {
		return err
	}
	e.at, e.calls = call, e.calls[:len(e.calls)-1]
	return nil
}

func (e *expander) bindArguments(m *macro, call *xmltree.Node, caller, inner *scope) error {
	for _, a := range call.Attrs {
		if !slices.ContainsFunc(m.parameters, func(p parameter) bool { return p.name == a.Name }) {
			var names []string
			for _, p := range m.parameters {
				names = append(names, p.name)
			}
			return fmt.Errorf("<%s> has no parameter %.80q%s", call.Name, a.Name, suggest.Hint(a.Name, names))
		}
		value, err := e.value(oneLine(a.Value), caller)
		if err != nil {
			return err
		}
		inner.set(a.Name, &entry{value: literal(value)})
	}
	return nil
}

// bindBlocks expands the children of a call, and gives them out by position.
func (e *expander) bindBlocks(m *macro, call *xmltree.Node, caller, inner *scope) error {
	holder := &xmltree.Node{}
	if err := e.children(target{element: holder}, call, caller); err != nil {
		return err
	}
	e.at = call
	blocks := slices.Collect(holder.Elements(""))
	for _, p := range m.parameters {
		if !strings.HasPrefix(p.name, "*") {
			continue
		}
		if len(blocks) == 0 {
			return fmt.Errorf("<%s> lacks an element for its block %.80q", call.Name, p.name)
		}
		inner.set(p.name, &entry{block: blocks[0]})
		blocks = blocks[1:]
	}
	if len(blocks) > 0 {
		return fmt.Errorf("<%s> has no block parameter left for <%s>", call.Name, blocks[0].Name)
	}
	return nil
}

func (e *expander) bindDefaults(m *macro, call *xmltree.Node, caller, inner *scope) error {
	var missing []string
	for _, p := range m.parameters {
		var err error
		value := &entry{}
		switch {
		case inner.entries[p.name] != nil:
			continue
		case p.inherits && caller.owner(p.name) != nil:
			value.value, _, err = caller.Lookup(p.name)
		case p.fallback != "":
			value.value, err = e.value(p.fallback, caller)
		default:
			missing = append(missing, p.name)
		}
		if err != nil {
			return err
		}
		value.value = literal(value.value)
		inner.set(p.name, value)
	}
	if missing != nil {
		return fmt.Errorf("<%s> lacks a value for %s", call.Name, strings.Join(missing, ", "))
	}
	return nil
}

func (e *expander) insertBlock(to target, node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 1, "name"); err != nil {
		return err
	}
	name, err := e.text(attribute(node, "name"), s)
	if err != nil {
		return err
	}
	if found := s.find("**" + name); found != nil && found.block != nil {
		return e.called(node, func() error { return e.children(to, found.block, s) })
	}
	if found := s.find("*" + name); found != nil && found.block != nil {
		return e.called(node, func() error { return e.plain(to, found.block, s) })
	}
	return fmt.Errorf("there is no block %.80q%s", name, suggest.Hint(name, append(s.namesAfter("**"), s.namesAfter("*")...)))
}
