// Package yamlsyntax parses YAML within bounds of time and memory.
package yamlsyntax

import (
	"errors"
	"fmt"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

// The caps.
const (
	MaxSize  = 1 << 20 // bytes; the caller sees to it
	MaxDepth = 200
	maxKeys  = 20_000
)

// Error is a text that cannot be read as YAML.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Cause) }

// ErrorAt returns an [*Error] on the line of a token.
func ErrorAt(t *token.Token, format string, args ...any) error {
	return &Error{t.Position.Line, fmt.Sprintf(format, args...)}
}

// Parse returns the one document in a text, or nil if there is none. A key may
// stand twice. The error is a [*Error].
func Parse(text string) (document ast.Node, err error) {
	defer func() { // the parser panics on some malformed input
		if recover() != nil {
			document, err = nil, &Error{1, "this is not valid YAML"}
		}
	}()
	tokens := lexer.Tokenize(text)
	if err := checkSize(tokens); err != nil {
		return nil, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if fault, ok := errors.AsType[yaml.Error](err); ok {
		return nil, ErrorAt(fault.GetToken(), "%s", fault.GetMessage())
	} else if err != nil {
		return nil, &Error{1, err.Error()}
	}
	for _, doc := range file.Docs {
		if doc.Body == nil || doc.Body.Type() == ast.DirectiveType {
			continue
		}
		if document != nil {
			return nil, ErrorAt(doc.Body.GetToken(), "a second document starts here, but only one can be loaded")
		}
		document = doc.Body
	}
	return document, nil
}

// checkSize spares the parser. It takes quadratic time in the keys of a mapping,
// and gives each value a string of all the keys that lead to it.
func checkSize(tokens token.Tokens) error {
	var brackets, column, keys, longestKey, pathBytes int
	for i, t := range tokens {
		start := t
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets = max(brackets-1, 0)
		case token.MappingValueType:
			start = tokens[max(i-1, 0)]
			keys, longestKey = keys+1, max(longestKey, len(start.Value))
			fallthrough
		case token.SequenceEntryType, token.MappingKeyType:
			if brackets == 0 {
				column = start.Position.Column
			}
		default:
		}
		depth := brackets + (column+1)/2
		switch pathBytes += depth * longestKey; {
		case depth > MaxDepth:
			return ErrorAt(t, "values are nested more than %d deep, which is the limit", MaxDepth)
		case keys > maxKeys:
			return ErrorAt(t, "there are more than %d keys, which is the limit", maxKeys)
		case pathBytes > 256*MaxSize:
			return ErrorAt(t, "the keys are too long for so many values")
		}
	}
	return nil
}
