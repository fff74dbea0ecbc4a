package xmltree

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func text(t *testing.T, n *Node) string {
	t.Helper()
	var out strings.Builder
	if err := n.Write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func parse(t *testing.T, source string) *Node {
	t.Helper()
	document, err := Parse(source, "f.xml")
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return document
}

const declaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"

func TestSloppyInputIsWrittenAsXML(t *testing.T) {
	for source, want := range map[string]string{
		"\n\n<?xml version='1.0'?><a/>":           `<a/>`,
		`<a b='x"y'c = "1&2<3" d=word/>`:          `<a b="x&quot;y" c="1&amp;2&lt;3" d="word"/>`,
		`<p:a><!-- x -- y ---></p:a >`:            `<p:a><!-- x - - y - --></p:a>`,
		`<a>1 < 2 &#x41;&#66;&nbsp;</a>`:          `<a>1 &lt; 2 AB&amp;nbsp;</a>`,
		`<a><![CDATA[<b>]]></a>`:                  `<a><![CDATA[<b>]]></a>`,
		"<a\u00a0b=\"1\" b=\"1\"/>":               `<a b="1"/>`,
		"<a/>\n</a> rest":                         "<a/>\n<!--</a> rest-->",
		`<!DOCTYPE a [<!ENTITY e "x">]><a/>`:      "<!DOCTYPE a [<!ENTITY e \"x\">]>\n<a/>",
		"<a  x=\"1\"\n   y=\"2\" >\n\t<b/>\n</a>": "<a  x=\"1\"\n   y=\"2\" >\n\t<b/>\n</a>",
	} {
		if got := text(t, parse(t, source)); strings.TrimSpace(strings.TrimPrefix(got, declaration)) != want {
			t.Errorf("%q became %q, want %q", source, got, want)
		}
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for source, want := range map[string]string{
		"<a>\n<b>\n</a>":                  "f.xml:3: found </a>, but <b> of line 2 is still open",
		"<a>\n<b>\n":                      "f.xml:2: <b> is never closed",
		"<a>\n<b x=\"1 y=\"2\"/></a>":     "f.xml:2: <b>: the value of x lacks its closing quote",
		"<a>\n<b x=\"1/>\n<c y=\"2\"/>":   "f.xml:2: <b>: the value of x lacks its closing quote",
		"<a>\n<b x=\"1\"\n<c/></a>":       "f.xml:2: the tag <b lacks its > or />",
		"<a x=“1”/>":                      "f.xml:1: <a>: the value of x lacks a straight quote",
		"<a\nx=\"1\" x=\"2\"/>":           "f.xml:2: <a> gives x twice",
		"<a>\n<!-- open</a>":              "f.xml:2: this comment is never closed",
		"<a x=\"1\"":                      "f.xml:1: the file ends inside the tag <a",
		"<a>\n\x00</a>":                   "f.xml:2: XML cannot hold a NUL",
		"solid cube":                      "no XML element",
		strings.Repeat("<a>", MaxDepth+1): "nested more than 256 deep",
	} {
		if _, err := Parse(source, "f.xml"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", source, err, want)
		}
	}
}

func TestLinesAndEditing(t *testing.T) {
	document := parse(t, "<!-- one\ntwo -->\n<a>\n\t<b\n/>\n\t<c>\n\n x</c>\n</a>")
	var lines []int
	for n := range document.Walk() {
		lines = append(lines, n.Line)
	}
	if want := []int{1, 1, 3, 4, 6, 8}; !slices.Equal(lines, want) {
		t.Errorf("lines %v, want %v", lines, want)
	}
	a := document.Clone().Child("a")
	a.RemoveChildren("b")
	a.Child("c").SetContent("y")
	a.Ensure("d").Ensure("e").SetAttr("k", "v")
	if got, want := text(t, a), "<a>\n\t<c>y</c>\n\t<d>\n\t  <e k=\"v\"/>\n\t</d>\n</a>\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if document.Child("a").Child("b") == nil {
		t.Error("editing a clone changed the original")
	}
}

// outline lists a tree's elements, attributes and text.
func outline(n *Node) (list []string) {
	for node := range n.Walk() {
		if node.Kind == Element {
			list = append(list, node.Name, strings.Join(strings.FieldsFunc(node.Content(), isBlank), ""))
			for _, a := range node.Attrs {
				list = append(list, a.Name+"="+a.Value)
			}
		}
	}
	return list
}

func randomTree(random *rand.Rand, depth int) *Node {
	word := func() string {
		pieces := []string{"a", " ", "&", "<", ">", `"`, "'", "é", "&amp;", "--", "]]>", "\n"}
		return pieces[random.IntN(len(pieces))] + pieces[random.IntN(len(pieces))] + "z"
	}
	n := &Node{Name: fmt.Sprint("e", random.IntN(5))}
	for i := range random.IntN(3) {
		n.SetAttr(fmt.Sprint("a", i), word())
	}
	for range random.IntN(depth + 1) {
		choices := []*Node{{Kind: Text, Text: word()}, {Kind: Comment, Text: word()}, randomTree(random, depth-1)}
		n.Children = append(n.Children, choices[random.IntN(len(choices))])
	}
	return n
}

func TestRandomTreesAgreeWithStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		tree := randomTree(random, 4)
		source := text(t, tree)
		document := &Node{Kind: Document}
		open := []*Node{document}
		for decoder := xml.NewDecoder(strings.NewReader(source)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				t.Fatalf("%v\n%s", err, source)
			}
			switch parent := open[len(open)-1]; token := token.(type) {
			case xml.StartElement:
				n := &Node{Name: token.Name.Local}
				for _, a := range token.Attr {
					n.SetAttr(a.Name.Local, a.Value)
				}
				parent.Children, open = append(parent.Children, n), append(open, n)
			case xml.EndElement:
				open = open[:len(open)-1]
			case xml.CharData:
				parent.Children = append(parent.Children, &Node{Kind: Text, Text: string(token)})
			}
		}
		if want := outline(tree); !slices.Equal(outline(document), want) || !slices.Equal(outline(parse(t, source)), want) {
			t.Fatalf("this is read back differently:\n%s", source)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "x">]><a b='1' c=d>x &lt; y<!-- c --><![CDATA[z]]><p:e/><?pi?></a> rest`)
	f.Fuzz(func(t *testing.T, source string) {
		document, err := Parse(source, "f.xml")
		if err != nil {
			if at, ok := errors.AsType[*Error](err); !ok || at.Line < 1 || at.Line > 1+strings.Count(source, "\n") {
				t.Fatalf("the error has no line of the file: %v", err)
			}
			return
		}
		if got, want := outline(parse(t, text(t, document))), outline(document); !slices.Equal(got, want) {
			t.Fatalf("read back as %q, want %q", got, want)
		}
	})
}
