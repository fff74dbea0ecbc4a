// Package xmltree holds an XML document as a tree that knows where each node
// came from. It reads what robot tools let pass and a strict parser does not:
// undeclared prefixes, a bare & or <, dashes in comments, a late declaration.
// Names are kept as written, prefix included. Entities other than XML's own
// stay text, so a document never makes it open another.
package xmltree

import (
	"iter"
	"slices"
	"strings"
)

// Kind says what a node is.
type Kind uint8

// The kinds of node.
const (
	Element   Kind = iota
	Text           // character data or CDATA; white space between tags makes no node
	Comment        // Text is what stands between <!-- and -->
	Directive      // <?...?> or <!...>, whole, in Text; the XML declaration makes no node
	Document
)

// Node is one part of a document.
type Node struct {
	Kind     Kind
	CDATA    bool   // the text is a CDATA section
	Name     string // of an element
	Text     string // of the other kinds
	Attrs    []Attr
	Children []*Node
	File     string
	Line     int

	layout *layout // nil for a node made in code
}

// layout is the white space of a parsed node, kept so that a file is written
// back with its author's formatting.
type layout struct {
	before  string // the node
	tagEnd  string // between the last attribute and > or />
	closing string // before the end tag
	paired  bool   // <a></a> and not <a/>
}

// Attr is an attribute, with entities in its value replaced.
type Attr struct {
	Name, Value string

	before string // white space; empty means one blank
}

// Attr returns the value of an attribute. A nil node has none.
func (n *Node) Attr(name string) (value string, ok bool) {
	if n != nil {
		for _, a := range n.Attrs {
			if a.Name == name {
				return a.Value, true
			}
		}
	}
	return "", false
}

// Value is [Node.Attr] for callers to whom missing and empty are the same.
func (n *Node) Value(name string) string {
	value, _ := n.Attr(name)
	return value
}

// SetAttr changes an attribute, or adds it at the end.
func (n *Node) SetAttr(name, value string) {
	for i := range n.Attrs {
		if n.Attrs[i].Name == name {
			n.Attrs[i].Value = value
			return
		}
	}
	n.Attrs = append(n.Attrs, Attr{Name: name, Value: value})
}

// RemoveAttr removes an attribute, if it is there.
func (n *Node) RemoveAttr(name string) {
	n.Attrs = slices.DeleteFunc(n.Attrs, func(a Attr) bool { return a.Name == name })
}

// Elements yields the child elements with this name, or all if it is empty.
// A nil node has none.
func (n *Node) Elements(name string) iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for _, child := range n.Children {
			if child.Kind == Element && (name == "" || child.Name == name) && !yield(child) {
				return
			}
		}
	}
}

// Child returns the first of [Node.Elements], or nil. On a document, Child("")
// is the root element.
func (n *Node) Child(name string) *Node {
	for child := range n.Elements(name) {
		return child
	}
	return nil
}

// Ensure returns the first child element with this name, and adds one if there is none.
func (n *Node) Ensure(name string) *Node {
	child := n.Child(name)
	if child == nil {
		child = &Node{Name: name}
		n.Children = append(n.Children, child)
	}
	return child
}

// RemoveChildren removes the child elements with this name.
func (n *Node) RemoveChildren(name string) {
	n.Children = slices.DeleteFunc(n.Children, func(child *Node) bool { return child.Kind == Element && child.Name == name })
}

// SetContent makes text the only thing in an element.
func (n *Node) SetContent(text string) { n.Children = []*Node{{Kind: Text, Text: text}} }

// Content joins the text nodes directly in an element.
func (n *Node) Content() string {
	var text strings.Builder
	for _, child := range n.Children {
		if child.Kind == Text {
			text.WriteString(child.Text)
		}
	}
	return text.String()
}

// Clone returns a deep copy.
func (n *Node) Clone() *Node {
	clone := *n
	clone.Attrs = slices.Clone(n.Attrs)
	clone.Children = slices.Clone(n.Children)
	for i, child := range clone.Children {
		clone.Children[i] = child.Clone()
	}
	return &clone
}

// Walk yields the node and all below it, in document order.
func (n *Node) Walk() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.walk(yield) }
}

func (n *Node) walk(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.walk(yield) {
			return false
		}
	}
	return true
}

// Reflow forgets the white space that the tree was read with, so that it is
// written evenly indented.
func (n *Node) Reflow() {
	for node := range n.Walk() {
		node.layout = nil
		for i := range node.Attrs {
			node.Attrs[i].before = ""
		}
	}
}
