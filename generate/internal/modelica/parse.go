package modelica

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
)

const (
	byteOrderMark = "\ufeff"
	mostNesting   = 50 // brackets within brackets; URDFModelica's records need 4
)

// token matches a comment, a string, a number, a dotted name or one character.
var token = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)//[^\n]*|/\*.*?\*/|"(?:[^"\\]|\\.)*"|[\d.]+(?:[eE][-+]?\d+)?|[\pL_][\pL\d_.]*|\S`)
})

// parser reads as much Modelica as a parameter record needs.
type parser struct {
	source string
	spans  [][]int // of the tokens still to be read
	depth  int     // of open brackets
}

func newParser(source []byte) *parser {
	p := &parser{source: strings.TrimPrefix(string(source), byteOrderMark)}
	for _, span := range token().FindAllStringIndex(p.source, -1) {
		if text := p.source[span[0]:span[1]]; !strings.HasPrefix(text, "//") && !strings.HasPrefix(text, "/*") {
			p.spans = append(p.spans, span)
		}
	}
	return p
}

// peek returns the token that is so many ahead, or "" past the end.
func (p *parser) peek(ahead int) string {
	if ahead >= len(p.spans) {
		return ""
	}
	return p.source[p.spans[ahead][0]:p.spans[ahead][1]]
}

func (p *parser) next() string {
	text := p.peek(0)
	p.spans = p.spans[min(1, len(p.spans)):]
	return text
}

func (p *parser) accept(text string) bool { return p.peek(0) == text && p.next() == text }

// skipTo passes over everything before the token, and reports whether it came.
func (p *parser) skipTo(text string) bool {
	for len(p.spans) > 0 && p.peek(0) != text {
		p.next()
	}
	return len(p.spans) > 0
}

func (p *parser) expected(what string) error {
	offset := len(p.source)
	if len(p.spans) > 0 {
		offset = p.spans[0][0]
	}
	return fmt.Errorf("%d: expected %s, found %q", 1+strings.Count(p.source[:offset], "\n"), what, p.peek(0))
}

// record reads class(name = value, name(...), ...).
func (p *parser) record() (record, error) {
	r := record{class: p.next()}
	if !p.accept("(") {
		return r, p.expected(`"("`)
	}
	err := p.items(")", func() (err error) {
		f := field{name: p.peek(0)}
		if p.peek(1) != "(" {
			if p.next(); !p.accept("=") {
				return p.expected(`"="`)
			}
		}
		f.value, err = p.value()
		r.fields = append(r.fields, f)
		return err
	})
	return r, err
}

// items reads a list that is separated by commas, and its closing bracket.
func (p *parser) items(closing string, item func() error) error {
	if p.depth++; p.depth > mostNesting {
		return p.expected(fmt.Sprintf("brackets at most %d deep", mostNesting))
	}
	defer func() { p.depth-- }()
	for first := true; !p.accept(closing); first = false {
		if !first && !p.accept(",") {
			return p.expected(fmt.Sprintf(`"," or %q`, closing))
		}
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) value() (value, error) {
	switch {
	case p.accept("{"):
		var a array
		err := p.items("}", func() error {
			item, err := p.value()
			a = append(a, item)
			return err
		})
		return a, err
	case p.peek(1) == "(":
		return p.record()
	case p.accept("-"):
		return literal("-" + p.next()), nil
	}
	return literal(p.next()), nil
}

// unquote returns the text of a string literal.
func unquote(v value) string {
	source, _ := v.(literal)
	var text strings.Builder
	for i := 1; i < len(source)-1; i++ {
		c := source[i]
		if c == '\\' {
			i++
			c = source[i]
			if k := strings.IndexByte(escapeLetters, c); k >= 0 {
				c = escaped[k]
			}
		}
		text.WriteByte(c)
	}
	return text.String()
}
