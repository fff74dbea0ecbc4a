package xmltree

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Caps on a document. Past them, Parse refuses it.
const (
	MaxDepth = 256       // elements within each other
	MaxNodes = 5_000_000 // elements, attributes, comments and runs of text
	MaxAttrs = 256       // on one element
)

// Error is a fault in a document's syntax.
type Error struct {
	File  string
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause) }

// Parse reads decoded text whose lines end in \n. It returns a [Document] with
// at least one element, or an [*Error]. What cannot be read after the root
// element becomes one last text node.
func Parse(text, file string) (*Node, error) {
	document := &Node{Kind: Document, File: file, Line: 1}
	p := parser{text: text, file: file, line: 1, open: []*Node{document}}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return nil, p.errorf(1+strings.Count(before, "\n"), "XML cannot hold a NUL character")
	}
	for p.at < len(p.text) {
		if len(p.open) == 1 && p.rootSeen {
			p.trailer()
		} else if err := p.next(); err != nil {
			return nil, err
		}
	}
	if err := p.unclosed(); err != nil {
		return nil, err
	}
	if !p.rootSeen {
		return nil, p.errorf(1, "there is no XML element in the file")
	}
	return document, nil
}

type parser struct {
	text, file string
	at         int
	line       int // of text[counted]
	counted    int
	open       []*Node // the document, and the elements not yet closed
	space      string  // read since the last node
	nodes      int
	rootSeen   bool
}

func (p *parser) errorf(line int, format string, args ...any) error {
	return &Error{p.file, line, fmt.Sprintf(format, args...)}
}

func (p *parser) currentLine() int {
	p.line += strings.Count(p.text[p.counted:p.at], "\n")
	p.counted = p.at
	return p.line
}

func (p *parser) unclosed() error {
	if last := p.open[len(p.open)-1]; last.Kind == Element {
		return p.errorf(last.Line, "<%s> is never closed: the file ends first, at line %d", last.Name, p.currentLine())
	}
	return nil
}

// trailer reads one node after the root element, or else all that is left.
func (p *parser) trailer() {
	document, start, line := p.open[0], p.at, p.currentLine()
	count := len(document.Children)
	err := p.next()
	for err == nil && len(p.open) > 1 && p.at < len(p.text) {
		err = p.next()
	}
	if err != nil || len(p.open) > 1 {
		rest := &Node{Kind: Text, Text: p.text[start:], File: p.file, Line: line}
		document.Children = append(document.Children[:count], rest)
		p.at, p.open = len(p.text), p.open[:1]
	}
}

func (p *parser) next() error {
	rest := p.text[p.at:]
	switch {
	case p.nodes >= MaxNodes:
		return p.errorf(p.currentLine(), "the file has more than %d XML elements and attributes, which is the limit", MaxNodes)
	case strings.HasPrefix(rest, "<!--"):
		return p.delimited(Comment, "<!--", "-->", "comment")
	case strings.HasPrefix(rest, "<![CDATA["):
		return p.delimited(Text, "<![CDATA[", "]]>", "CDATA section")
	case strings.HasPrefix(rest, "<?"), strings.HasPrefix(rest, "<!"):
		return p.directive()
	case strings.HasPrefix(rest, "</"):
		return p.endTag()
	case opensTag(rest):
		return p.startTag()
	}
	p.characters()
	return nil
}

// opensTag tells markup from a bare < in text.
func opensTag(s string) bool {
	if len(s) < 2 || s[0] != '<' {
		return false
	}
	r, _ := utf8.DecodeRuneInString(strings.TrimLeft(s[1:], " \t\n"))
	return s[1] == '!' || s[1] == '?' || s[1] == '/' || r == '_' || r == ':' || unicode.IsLetter(r)
}

func (p *parser) add(kind Kind, text string) *Node {
	parsed := &struct {
		Node
		layout
	}{Node{Kind: kind, Text: text, File: p.file, Line: p.currentLine()}, layout{before: p.space}}
	parsed.Node.layout = &parsed.layout
	parent := p.open[len(p.open)-1]
	parent.Children = append(parent.Children, &parsed.Node)
	p.space = ""
	p.nodes++
	return &parsed.Node
}

func (p *parser) characters() {
	end := p.at + 1
	for end < len(p.text) && !opensTag(p.text[end:]) {
		end++
	}
	text := p.text[p.at:end]
	if blanks := len(text) - len(strings.TrimLeftFunc(text, isBlank)); blanks == len(text) {
		p.space = text
	} else {
		p.add(Text, unescape(text)).Line += strings.Count(text[:blanks], "\n")
	}
	p.at = end
}

func (p *parser) delimited(kind Kind, opening, closing, what string) error {
	inside, _, closed := strings.Cut(p.text[p.at+len(opening):], closing)
	if !closed {
		return p.errorf(p.currentLine(), "this %s is never closed with %s", what, closing)
	}
	p.add(kind, inside).CDATA = kind == Text
	p.at += len(opening) + len(inside) + len(closing)
	return nil
}

func (p *parser) directive() error {
	rest := p.text[p.at:]
	end := strings.IndexByte(rest, '>')
	switch {
	case end < 0:
		return p.errorf(p.currentLine(), "%s is never closed with >", rest[:2])
	case strings.HasPrefix(rest, "<!DOCTYPE") && strings.Contains(rest[:end], "["):
		if end = strings.Index(rest, "]>") + 1; end == 0 {
			return p.errorf(p.currentLine(), "<!DOCTYPE is never closed with ]>")
		}
	case rest[1] == '?':
		if whole, _, _ := strings.Cut(rest[2:], "<"); strings.Contains(whole, "?>") {
			end = strings.Index(rest[2:], "?>") + 3
		}
	}
	text := rest[:end+1]
	if words := strings.Fields(text[2:]); text[1] != '?' || !strings.EqualFold(words[0], "xml") {
		p.add(Directive, text)
	}
	p.at += len(text)
	return nil
}

func (p *parser) endTag() error {
	line := p.currentLine()
	p.at += len("</")
	p.blanks()
	name := p.name()
	p.blanks()
	element := p.open[len(p.open)-1]
	switch {
	case !p.skip(">"):
		return p.errorf(line, "the end tag </%s lacks its >", name)
	case element.Kind != Element:
		return p.errorf(line, "</%s> closes nothing", name)
	case element.Name != name:
		return p.errorf(line, "found </%s>, but <%s> of line %d is still open", name, element.Name, element.Line)
	}
	element.layout.closing, element.layout.paired, p.space = p.space, true, ""
	p.open = p.open[:len(p.open)-1]
	return nil
}

func (p *parser) startTag() error {
	element := p.add(Element, "")
	p.rootSeen = true
	p.at++
	p.blanks()
	if element.Name = p.name(); element.Name == "" {
		return p.errorf(element.Line, "a tag has no name")
	}
	for {
		space := p.blanks()
		element.layout.tagEnd = space
		switch {
		case p.skip("/>"):
			return nil
		case p.skip(">"):
			if p.open = append(p.open, element); len(p.open) > MaxDepth+1 {
				return p.errorf(element.Line, "elements are nested more than %d deep, which is the limit", MaxDepth)
			}
			return nil
		}
		if err := p.attribute(element, space); err != nil {
			return err
		}
	}
}

func (p *parser) attribute(element *Node, space string) error {
	line, name := p.currentLine(), p.name()
	p.blanks()
	if name == "" || !p.skip("=") {
		return p.brokenTag(element, line, name)
	}
	p.blanks()
	value, closed := p.value()
	if !closed {
		return p.errorf(line, "<%s>: the value of %s lacks a straight quote (\") at its start or end", element.Name, name)
	}
	earlier, repeated := element.Attr(name)
	switch {
	case repeated && earlier != value:
		return p.errorf(line, "<%s> gives %s twice, with different values", element.Name, name)
	case len(element.Attrs) == MaxAttrs:
		return p.errorf(line, "<%s> has more than %d attributes, which is the limit", element.Name, MaxAttrs)
	case !repeated:
		element.Attrs = append(element.Attrs, Attr{name, value, space})
		p.nodes++
	}
	return nil
}

// brokenTag names the likeliest cause of something other than name= in a tag.
func (p *parser) brokenTag(element *Node, line int, name string) error {
	if n := len(element.Attrs); n > 0 {
		if last := element.Attrs[n-1]; strings.HasSuffix(strings.TrimSpace(last.Value), "=") {
			return p.errorf(element.Line, "<%s>: the value of %s lacks its closing quote", element.Name, last.Name)
		}
	}
	switch {
	case p.at == len(p.text):
		return p.errorf(element.Line, "the file ends inside the tag <%s", element.Name)
	case name != "":
		return p.errorf(line, "<%s>: %q is not followed by =\"value\"", element.Name, name)
	case p.text[p.at] == '<':
		return p.errorf(element.Line, "the tag <%s lacks its > or />", element.Name)
	}
	return p.errorf(line, "<%s>: unexpected %q in the tag", element.Name, p.text[p.at:p.at+1])
}

// value reads a quoted value, or a single word without quotes.
func (p *parser) value() (value string, ok bool) {
	for _, quote := range []string{`"`, `'`} {
		if p.skip(quote) {
			value, _, ok = strings.Cut(p.text[p.at:], quote)
			p.at = min(p.at+len(value)+1, len(p.text))
			return unescape(value), ok
		}
	}
	value = p.name()
	return unescape(value), value != "" && !strings.ContainsAny(value, "“”„‘’") && !p.skip(`"`)
}

func (p *parser) skip(s string) bool {
	found := strings.HasPrefix(p.text[p.at:], s)
	if found {
		p.at += len(s)
	}
	return found
}

func (p *parser) blanks() string { return p.until(func(r rune) bool { return !isBlank(r) }) }

func (p *parser) name() string {
	return p.until(func(r rune) bool {
		return r == '=' || r == '>' || r == '/' || r == '<' || r == '"' || r == '\'' || isBlank(r)
	})
}

func (p *parser) until(stop func(rune) bool) string {
	rest := p.text[p.at:]
	if end := strings.IndexFunc(rest, stop); end >= 0 {
		rest = rest[:end]
	}
	p.at += len(rest)
	return rest
}

// isBlank includes the invisible characters that come with text pasted from a web page.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

// unescape replaces XML's entities, and leaves any other & as it is.
func unescape(s string) string {
	if !strings.Contains(s, "&") {
		return s
	}
	const longest = len("#x0010FFFF;")
	var text strings.Builder
	for {
		before, after, found := strings.Cut(s, "&")
		text.WriteString(before)
		if !found {
			return text.String()
		}
		name, _, ended := strings.Cut(after[:min(len(after), longest)], ";")
		if r, known := entity(name); ended && known {
			text.WriteRune(r)
			s = after[len(name)+1:]
		} else {
			text.WriteByte('&')
			s = after
		}
	}
}

func entity(name string) (rune, bool) {
	switch name {
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "amp":
		return '&', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, ok := strings.CutPrefix(digits, "x"); ok {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	return rune(code), numeric && err == nil && code != 0 && utf8.ValidRune(rune(code))
}
