package xacro

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// target is where expanded nodes go.
type target struct {
	element *xmltree.Node
	depth   int  // of element in the result
	direct  bool // the nodes are written in element itself, not in a macro or condition there
}

func (t target) indirect() target { return target{t.element, t.depth, false} }

// add appends a node like source, without its attributes and children.
func (e *expander) add(to target, source *xmltree.Node) (*xmltree.Node, error) {
	switch e.nodes++; {
	case e.nodes > maxNodes:
		return nil, fmt.Errorf("the expansion makes more than %d XML nodes, which is the limit", maxNodes)
	case to.depth > xmltree.MaxDepth:
		return nil, fmt.Errorf("elements are nested more than %d deep, which is the limit", xmltree.MaxDepth)
	}
	node := &xmltree.Node{Kind: source.Kind, Name: source.Name, Text: source.Text, CDATA: source.CDATA, File: source.File, Line: source.Line}
	to.element.Children = append(to.element.Children, node)
	return node, e.machine.Spend((len(source.Name) + len(source.Text)) / 8)
}

// children expands what is inside source.
func (e *expander) children(to target, source *xmltree.Node, s *scope) error {
	if e.nesting++; e.nesting > maxNesting {
		return fmt.Errorf("elements and calls are nested more than %d deep, which is the limit", maxNesting)
	}
	evalComments := false
	for i, child := range source.Children {
		e.at = child
		err := e.machine.Spend(8)
		switch {
		case err != nil:
		case child.Kind == xmltree.Element:
			evalComments, err = false, e.element(to, child, s)
		case child.Kind == xmltree.Text:
			evalComments, err = false, e.leaf(to, child, s, !child.CDATA)
		case child.Kind != xmltree.Comment:
			err = e.leaf(to, child, s, false)
		case strings.Contains(child.Text, prefix+"eval-comments"):
			evalComments = !strings.Contains(child.Text, prefix+"eval-comments:off")
		case !describesXacro(source.Children[i:]):
			err = e.leaf(to, child, s, evalComments)
		default:
			err = e.machine.Spend(len(child.Text) / 8)
		}
		if err != nil {
			return err
		}
	}
	e.nesting--
	return nil
}

// describesXacro reports whether the comment that starts nodes stands right
// above a xacro tag, and so has nothing to say about the result.
func describesXacro(nodes []*xmltree.Node) bool {
	const longestRun = 100
	for i, next := range nodes[1:min(len(nodes), longestRun)] {
		if end := nodes[i].Line + strings.Count(nodes[i].Text, "\n"); next.Line > end+1 {
			return false
		}
		if next.Kind != xmltree.Comment {
			tag, isXacro := strings.CutPrefix(next.Name, prefix)
			return isXacro && tag != "insert_block" && tag != "element" && tag != "attribute"
		}
	}
	return false
}

// leaf adds text, a comment or a directive.
func (e *expander) leaf(to target, source *xmltree.Node, s *scope, evaluate bool) error {
	siblings := to.element.Children
	node, err := e.add(to, source)
	if err == nil && evaluate {
		node.Text, err = e.text(source.Text, s)
	}
	if err == nil && source.Kind == xmltree.Text {
		if strings.TrimSpace(node.Text) == "" {
			to.element.Children = siblings
		} else if n := len(siblings); n > 0 && siblings[n-1].Kind == xmltree.Text && !siblings[n-1].CDATA && !node.CDATA {
			node.Text = " " + node.Text // "1" from one macro and "2" from the next are not 12
		}
	}
	return err
}

func (e *expander) element(to target, node *xmltree.Node, s *scope) error {
	tag, isXacro := strings.CutPrefix(node.Name, prefix)
	if !isXacro {
		return e.plain(to, node, s)
	}
	switch tag {
	case "property":
		return e.defineProperty(node, s)
	case "macro":
		return e.defineMacro(node, s)
	case "arg":
		return e.defineArg(node, s)
	case "include":
		return e.include(to.indirect(), node, s)
	case "if", "unless":
		return e.conditional(to.indirect(), node, s, tag == "if")
	case "insert_block":
		return e.insertBlock(to.indirect(), node, s)
	case "element":
		return e.renamed(to, node, s, prefix+"name", "")
	case "call":
		return e.renamed(to, node, s, "macro", prefix)
	case "attribute":
		return e.computedAttribute(to, node, s)
	}
	return e.callMacro(to.indirect(), node, tag, s)
}

// plain copies an element that is not xacro's own.
func (e *expander) plain(to target, source *xmltree.Node, s *scope) error {
	out, err := e.add(to, source)
	if err == nil {
		err = e.attributes(out, source, s)
	}
	if err != nil {
		return err
	}
	return e.children(target{out, to.depth + 1, true}, source, s)
}

func (e *expander) attributes(out, source *xmltree.Node, s *scope) error {
	for _, a := range source.Attrs {
		if strings.HasPrefix(a.Name, prefix) || a.Name == "xmlns:xacro" {
			continue
		}
		value, err := e.text(oneLine(a.Value), s)
		if err == nil {
			err = e.setAttribute(out, a.Name, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e *expander) setAttribute(element *xmltree.Node, name, value string) error {
	if element.SetAttr(name, value); len(element.Attrs) > xmltree.MaxAttrs {
		return fmt.Errorf("<%s> gets more than %d attributes, which is the limit", element.Name, xmltree.MaxAttrs)
	}
	return e.machine.Spend(4 + (len(name)+len(element.Attrs))/8)
}

// oneLine is how XML reads an attribute: tabs and line ends are spaces.
func oneLine(value string) string {
	return strings.ReplaceAll(strings.ReplaceAll(value, "\n", " "), "\t", " ")
}

func attribute(node *xmltree.Node, name string) string { return oneLine(node.Value(name)) }

func has(node *xmltree.Node, name string) bool {
	_, found := node.Attr(name)
	return found
}

// checkAttributes requires the first of names, and warns of attributes beyond them.
func (e *expander) checkAttributes(node *xmltree.Node, required int, names ...string) error {
	for _, name := range names[:required] {
		if !has(node, name) {
			return fmt.Errorf("<%s> lacks its attribute %q", node.Name, name)
		}
	}
	for _, a := range node.Attrs {
		if !slices.Contains(names, a.Name) && !strings.HasPrefix(a.Name, "xmlns:") {
			e.warn("<%s> has no attribute %.80q, so it is ignored", node.Name, a.Name)
			return e.machine.Spend(maxWarnings)
		}
	}
	return e.machine.Spend(len(node.Attrs))
}

func (e *expander) conditional(to target, node *xmltree.Node, s *scope, wanted bool) error {
	if err := e.checkAttributes(node, 1, "value"); err != nil {
		return err
	}
	holds, err := e.condition(attribute(node, "value"), s)
	if err != nil || holds != wanted {
		return err
	}
	return e.children(to, node, s)
}

var xmlName = regexp.MustCompile(`^[\pL_:][\pL\pN_.:-]*$`)

// computedName evaluates an attribute that names an element or attribute.
func (e *expander) computedName(node *xmltree.Node, key string, s *scope) (string, error) {
	if !has(node, key) {
		return "", fmt.Errorf("<%s> lacks its attribute %q", node.Name, key)
	}
	name, err := e.text(attribute(node, key), s)
	if err != nil {
		return "", err
	}
	if !xmlName.MatchString(name) {
		return "", fmt.Errorf("%.80q is not a valid XML name", name)
	}
	return name, e.machine.Spend(len(name))
}

// renamed expands an element as if it had the name that one of its attributes gives.
func (e *expander) renamed(to target, node *xmltree.Node, s *scope, key, namePrefix string) error {
	name, err := e.computedName(node, key, s)
	if err != nil {
		return err
	}
	renamed := *node
	renamed.Name, renamed.Attrs = namePrefix+name, slices.Clone(node.Attrs)
	renamed.RemoveAttr(key)
	return e.element(to, &renamed, s)
}

func (e *expander) computedAttribute(to target, node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 2, "name", "value"); err != nil {
		return err
	}
	name, err := e.computedName(node, "name", s)
	if err != nil {
		return err
	}
	value, err := e.text(attribute(node, "value"), s)
	if err != nil {
		return err
	}
	if !to.direct {
		e.warn("<%s> is not directly in an element, so it is ignored, as in ROS", node.Name)
		return e.machine.Spend(maxWarnings)
	}
	return e.setAttribute(to.element, name, value)
}

// liftNamespaces declares on the target what the root of a file or a macro declares.
func (e *expander) liftNamespaces(to target, source *xmltree.Node) error {
	for _, a := range source.Attrs {
		if strings.HasPrefix(a.Name, "xmlns:") && a.Name != "xmlns:xacro" && !has(to.element, a.Name) {
			if err := e.setAttribute(to.element, a.Name, a.Value); err != nil {
				return err
			}
		}
	}
	return e.machine.Spend(len(source.Attrs) * (1 + len(to.element.Attrs)/8))
}
