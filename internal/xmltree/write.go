package xmltree

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Write writes the node in UTF-8; a document starts with an XML declaration.
// Parsed nodes keep their white space, and others are indented to match.
func (n *Node) Write(w io.Writer) error {
	out := writer{bufio.NewWriter(w)}
	if n.Kind == Document {
		out.put(`<?xml version="1.0" encoding="UTF-8"?>`)
		for _, child := range n.Children {
			if child.Kind == Text {
				// XML allows no text outside the root element.
				child = &Node{Kind: Comment, Text: child.Text}
			}
			space := "\n"
			if child.layout != nil {
				space = cmp.Or(plainSpace(child.layout.before), space)
			}
			out.put(space)
			out.node(child, "")
		}
	} else {
		out.node(n, "")
	}
	out.put("\n")
	return out.Flush()
}

type writer struct{ *bufio.Writer }

// put ignores errors: the buffer keeps the first one for Flush.
func (w writer) put(parts ...string) {
	for _, part := range parts {
		_, _ = w.WriteString(part)
	}
}

func (w writer) node(n *Node, indent string) {
	switch n.Kind {
	case Text:
		if n.CDATA && !strings.Contains(n.Text, "]]>") {
			w.put("<![CDATA[", n.Text, "]]>")
		} else {
			w.escaped(n.Text, false)
		}
	case Comment:
		w.put("<!--", legalComment(n.Text), "-->")
	case Directive:
		w.put(n.Text)
	default:
		w.element(n, indent)
	}
}

func (w writer) element(n *Node, indent string) {
	w.put("<", n.Name)
	for _, a := range n.Attrs {
		w.put(cmp.Or(plainSpace(a.before), " "), a.Name, `="`)
		w.escaped(a.Value, true)
		w.put(`"`)
	}
	paired := n.layout != nil && n.layout.paired
	if n.layout != nil {
		w.put(plainSpace(n.layout.tagEnd))
	}
	if len(n.Children) == 0 && !paired {
		w.put("/>")
		return
	}
	w.put(">")
	holdsText := slices.ContainsFunc(n.Children, func(child *Node) bool { return child.Kind == Text })
	inner := childIndent(n, indent)
	for _, child := range n.Children {
		if child.layout != nil {
			w.put(plainSpace(child.layout.before))
		} else if !holdsText {
			w.put("\n", inner)
		}
		w.node(child, inner)
	}
	if paired {
		w.put(plainSpace(n.layout.closing))
	} else if !holdsText {
		w.put("\n", indent)
	}
	w.put("</", n.Name, ">")
}

// childIndent is that of the first parsed child on a line of its own.
func childIndent(n *Node, indent string) string {
	for _, child := range n.Children {
		if child.layout != nil {
			if i := strings.LastIndexByte(child.layout.before, '\n'); i >= 0 {
				return plainSpace(child.layout.before[i+1:])
			}
		}
	}
	return indent + "  "
}

// plainSpace turns blanks that XML does not allow into spaces.
func plainSpace(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' || r == '\t' {
			return r
		}
		return ' '
	}, s)
}

func (w writer) escaped(s string, inAttr bool) {
	start := 0
	for i := range len(s) {
		var escape string
		switch c := s[i]; {
		case c == '&':
			escape = "&amp;"
		case c == '<':
			escape = "&lt;"
		case c == '>':
			escape = "&gt;"
		case c == '"' && inAttr:
			escape = "&quot;"
		case c < ' ' && c != '\n' && c != '\t':
			escape = fmt.Sprintf("&#%d;", c)
		default:
			continue
		}
		w.put(s[start:i], escape)
		start = i + 1
	}
	w.put(s[start:])
}

// legalComment parts the dashes that XML does not allow in a comment.
func legalComment(text string) string {
	for strings.Contains(text, "--") {
		text = strings.ReplaceAll(text, "--", "- -")
	}
	if strings.HasSuffix(text, "-") {
		text += " "
	}
	return text
}
