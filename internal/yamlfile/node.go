// Package yamlfile reads YAML into Go types, strictly and with lines, and derives
// a JSON Schema from the same types. See [Decode] for their tags.
package yamlfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/urdf2sim/urdf2sim/internal/yamlsyntax"
	"github.com/urdf2sim/urdf2sim/urdf"
)

// maxWeight caps a document with its aliases written out, in about bytes.
const maxWeight = 4 * yamlsyntax.MaxSize

// Kind is the form of a node.
type Kind int

// The kinds.
const (
	Empty Kind = iota
	Scalar
	List
	Mapping
)

func (k Kind) String() string {
	return [...]string{"empty", "a single value", "a list", "a mapping"}[k]
}

// Node is a value. Aliases share nodes, so none changes once it is made.
type Node struct {
	Kind   Kind
	Text   string  // of a scalar
	Keys   []*Node // of a mapping, all scalars
	Values []*Node // of a list or a mapping
	File   string  // or the flag that gave it
	Line   int

	weight, depth int
}

// Parse returns the document in a text. The error is [urdf.Problems].
func Parse(text, file string) (*Node, error) {
	document, err := yamlsyntax.Parse(text)
	var node *Node
	if err == nil {
		node, err = (&converter{file: file, anchors: map[string]*Node{}}).convert(document)
	}
	if fault, ok := errors.AsType[*yamlsyntax.Error](err); ok {
		problem := urdf.Problem{File: file, Line: fault.Line, Cause: fault.Cause}
		if strings.Contains(fault.Cause, "\t") || strings.Contains(fault.Cause, "tab character") {
			problem.Remedy = "YAML is indented with spaces, not tabs"
		}
		return nil, urdf.Problems{problem}
	}
	return node, err
}

// ParseFlag returns the value of a command-line flag, which has no lines.
func ParseFlag(text, flag string) (*Node, error) {
	node, err := Parse(text, flag)
	if problems, ok := errors.AsType[urdf.Problems](err); ok {
		problems[0].Line = 0
		return nil, problems
	}
	var unnumber func(*Node)
	unnumber = func(n *Node) {
		n.Line = 0
		for _, child := range slices.Concat(n.Keys, n.Values) {
			unnumber(child)
		}
	}
	unnumber(node)
	return node, nil
}

// Scalar returns a new scalar that stands where n does.
func (n *Node) Scalar(text string) *Node {
	return &Node{Kind: Scalar, Text: text, File: n.File, Line: n.Line}
}

func (n *Node) index(key string) int {
	return slices.IndexFunc(n.Keys, func(k *Node) bool { return k.Text == key })
}

// Get returns the value of a key, or nil.
func (n *Node) Get(key string) *Node {
	if n == nil || n.index(key) < 0 {
		return nil
	}
	return n.Values[n.index(key)]
}

// Problem returns a mistake at the node.
func (n *Node) Problem(format string, args ...any) urdf.Problem {
	return urdf.Problem{File: n.File, Line: n.Line, Cause: fmt.Sprintf(format, args...)}
}

// String writes the node on one line, as YAML that gives it back.
func (n *Node) String() string {
	parts := make([]string, len(n.Values))
	for i, value := range n.Values {
		if parts[i] = value.String(); n.Kind == Mapping {
			parts[i] = n.Keys[i].String() + ": " + parts[i]
		}
	}
	special := func(r rune) bool { return !strconv.IsPrint(r) || strings.ContainsRune(`[]{},:#&*!|>'"%@?<~`+"`", r) }
	switch {
	case n.Kind == Empty:
		return "null"
	case n.Kind == List:
		return "[" + strings.Join(parts, ", ") + "]"
	case n.Kind == Mapping:
		return "{" + strings.Join(parts, ", ") + "}"
	case strings.ContainsFunc(n.Text, special) || strings.TrimSpace(n.Text) != n.Text || strings.HasPrefix(n.Text+" ", "- "),
		n.Text == "" || strings.EqualFold(n.Text, "null"):
		return strconv.Quote(n.Text)
	}
	return n.Text
}

type converter struct {
	file    string
	anchors map[string]*Node
}

func (c *converter) convert(from ast.Node) (*Node, error) {
	if from == nil {
		return &Node{File: c.file, Line: 1}, nil
	}
	t := from.GetToken()
	n := &Node{File: c.file, Line: t.Position.Line}
	switch from := from.(type) {
	case *ast.MappingNode:
		return c.mapping(n, from.Values)
	case *ast.MappingValueNode:
		return c.mapping(n, []*ast.MappingValueNode{from})
	case *ast.MappingKeyNode:
		return c.convert(from.Value)
	case *ast.SequenceNode:
		n.Kind = List
		for _, item := range from.Values {
			value, err := c.convert(item)
			if err != nil {
				return nil, err
			}
			if err := n.add(nil, value); err != nil {
				return nil, err
			}
		}
	case *ast.AnchorNode:
		value, err := c.convert(from.Value)
		c.anchors[from.Name.GetToken().Value] = value
		return value, err
	case *ast.AliasNode:
		name := from.Value.GetToken().Value
		if n = c.anchors[name]; n == nil {
			return nil, yamlsyntax.ErrorAt(t, "there is no anchor %.80q; a pattern that starts with * needs quotes", name)
		}
	case *ast.TagNode:
		if !slices.Contains([]string{"!!str", "!!int", "!!float", "!!bool", "!!map", "!!seq"}, t.Value) {
			return nil, yamlsyntax.ErrorAt(t, "the tag %.40s has no meaning here", t.Value)
		}
		return c.convert(from.Value)
	case *ast.LiteralNode:
		n.Kind, n.Text = Scalar, from.Value.Value
	case *ast.NullNode:
	default:
		if n.Kind, n.Text = Scalar, t.Value; t.Type != token.SingleQuoteType && t.Type != token.DoubleQuoteType {
			n.Text = strings.TrimSpace(n.Text) // also of no-break spaces
		}
	}
	return n, nil
}

// mapping lets its own entries overrule those that << merges in, and of those the first.
func (c *converter) mapping(n *Node, entries []*ast.MappingValueNode) (*Node, error) {
	n.Kind = Mapping
	var merged []*Node
	lines := map[string]int{}
	for _, entry := range entries {
		key, err := c.convert(entry.Key)
		if err != nil {
			return nil, err
		}
		value, err := c.convert(entry.Value)
		switch {
		case err != nil:
		case entry.Key.IsMergeKey() && value.Kind == List:
			merged = append(merged, value.Values...)
			err = n.weigh(value)
		case entry.Key.IsMergeKey():
			merged = append(merged, value)
			err = n.weigh(value)
		case key.Kind != Scalar:
			err = yamlsyntax.ErrorAt(entry.GetToken(), "a key must be a name, and this one is %s", key.Kind)
		case lines[key.Text] > 0:
			err = yamlsyntax.ErrorAt(entry.GetToken(), "the key %.80q is already given on line %d", key.Text, lines[key.Text])
		default:
			lines[key.Text] = max(key.Line, 1)
			err = n.add(key, value)
		}
		if err != nil {
			return nil, err
		}
	}
	var keys, values []*Node
	for _, source := range merged {
		if source.Kind != Mapping {
			return nil, &yamlsyntax.Error{Line: n.Line, Cause: "<< takes a mapping or a list of them"}
		}
		for i, key := range source.Keys {
			if lines[key.Text] == 0 {
				lines[key.Text], keys, values = max(key.Line, 1), append(keys, key), append(values, source.Values[i])
			}
		}
	}
	n.Keys, n.Values = append(keys, n.Keys...), append(values, n.Values...)
	return n, nil
}

func (n *Node) add(key, value *Node) error {
	if n.Values = append(n.Values, value); key != nil {
		n.Keys, n.weight = append(n.Keys, key), n.weight+len(key.Text)
	}
	return n.weigh(value)
}

func (n *Node) weigh(part *Node) error {
	n.weight, n.depth = n.weight+4+part.weight+len(part.Text), max(n.depth, part.depth+1)
	switch {
	case n.weight > maxWeight:
		return &yamlsyntax.Error{Line: n.Line, Cause: fmt.Sprintf("with its aliases written out this is larger than %d MiB, which is the limit", maxWeight>>20)}
	case n.depth > yamlsyntax.MaxDepth:
		return &yamlsyntax.Error{Line: n.Line, Cause: fmt.Sprintf("aliases nest values more than %d deep, which is the limit", yamlsyntax.MaxDepth)}
	}
	return nil
}
