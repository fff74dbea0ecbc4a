package xacro

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/xmltree"
)

// text replaces each ${...} and $(...).
func (e *expander) text(source string, s *scope) (string, error) {
	if !strings.Contains(source, "$") {
		return source, e.machine.Spend(len(source) / 8)
	}
	value, err := e.value(source, s)
	if err != nil {
		return "", err
	}
	return e.machine.Str(value)
}

// value is text, except that an expression on its own keeps its type.
func (e *expander) value(source string, s *scope) (pyexpr.Value, error) {
	var joined strings.Builder
	for rest := source; rest != ""; {
		value, after, err := e.nextPiece(rest, s)
		if err != nil {
			return nil, err
		}
		if _, isText := value.(string); !isText && len(rest) == len(source) && after == "" {
			return value, nil
		}
		text, err := e.machine.Str(value)
		if err != nil {
			return nil, err
		}
		joined.WriteString(text)
		rest = after
	}
	return joined.String(), nil
}

// nextPiece evaluates the plain text, escape, expression or substitution that
// source starts with.
func (e *expander) nextPiece(source string, s *scope) (value pyexpr.Value, rest string, err error) {
	rest = strings.TrimLeft(source, "$")
	dollars := len(source) - len(rest)
	if dollars == 0 || rest == "" || rest[0] != '{' && rest[0] != '(' {
		plain, _, _ := strings.Cut(rest, "$")
		return source[:dollars+len(plain)], rest[len(plain):], nil
	}
	if dollars > 1 {
		return source[1 : dollars+1], rest[1:], nil
	}
	closing := "}"
	if rest[0] == '(' {
		closing = ")"
	}
	inside, rest, closed := strings.Cut(rest[1:], closing)
	if !closed {
		return nil, "", fmt.Errorf("%.60q lacks its closing %s", source, closing)
	}
	if inside, err = e.text(inside, s); err != nil {
		return nil, "", err
	}
	if closing == ")" {
		value, err = e.substitute(inside)
	} else {
		value, err = e.evaluate(inside, s)
	}
	if _, named := errors.AsType[*pieceError](err); err != nil && !named {
		err = &pieceError{source[:len(source)-len(rest)], err}
	}
	return value, rest, err
}

// pieceError names the innermost expression that failed.
type pieceError struct {
	piece string
	err   error
}

func (p *pieceError) Error() string { return fmt.Sprintf("%.200s: %v", p.piece, p.err) }
func (p *pieceError) Unwrap() error { return p.err }

func (e *expander) evaluate(expression string, s *scope) (pyexpr.Value, error) {
	outer := e.scope
	e.scope = s
	defer func() { e.scope = outer }()
	return e.machine.Eval(expression, s)
}

func (e *expander) condition(source string, s *scope) (bool, error) {
	value, err := e.value(source, s)
	text, isText := value.(string)
	if err != nil || !isText {
		return pyexpr.Truth(value), err
	}
	if truth, ok := truthWord(text); ok {
		return truth, nil
	}
	if x, ok := pyexpr.ParseFloat(text); ok {
		return x != 0, nil
	}
	return false, fmt.Errorf("the condition %.80q gives %.80q, which is not true, false or a number", source, text)
}

// flag evaluates an optional attribute as a condition.
func (e *expander) flag(node *xmltree.Node, name string, fallback bool, s *scope) (bool, error) {
	if node.Value(name) == "" {
		return fallback, nil
	}
	return e.condition(attribute(node, name), s)
}

// substitute evaluates what stands in $(...).
func (e *expander) substitute(inside string) (string, error) {
	if err := e.machine.Spend(8 + len(inside)); err != nil {
		return "", err
	}
	words := strings.Fields(inside)
	if len(words) == 0 {
		return "", errors.New("the substitution is empty")
	}
	switch command, args := words[0], words[1:]; {
	case command == "arg" && len(args) == 1:
		return e.arg(args[0])
	case command == "find" && len(args) == 1:
		return e.findPackage(args[0])
	case command == "env" && len(args) == 1:
		if value, set := os.LookupEnv(args[0]); set {
			return value, nil
		}
		return "", fmt.Errorf("the environment variable %.80q is not set", args[0])
	case command == "optenv" && len(args) >= 1:
		if value, set := os.LookupEnv(args[0]); set {
			return value, nil
		}
		return strings.Join(args[1:], " "), nil
	case command == "dirname" && len(args) == 0:
		return e.finder.Dir(e.files[len(e.files)-1]), nil
	case command == "cwd" && len(args) == 0:
		return e.finder.Abs("."), nil
	case command == "eval":
		value, err := e.machine.Eval(strings.TrimSpace(inside)[len(command):], evalNames{e})
		if err != nil {
			return "", err
		}
		return e.machine.Str(value)
	}
	return "", errors.New("expected arg NAME, find PACKAGE, env NAME, optenv NAME DEFAULT, dirname, cwd or eval EXPRESSION")
}

func (e *expander) defineArg(node *xmltree.Node, s *scope) error {
	if err := e.checkAttributes(node, 1, "name", "default"); err != nil {
		return err
	}
	name, err := e.text(attribute(node, "name"), s)
	if err != nil {
		return err
	}
	e.knownArgs[name] = true
	if _, set := e.args[name]; !set && has(node, "default") {
		e.args[name], err = e.text(attribute(node, "default"), s)
	}
	return err
}

func (e *expander) arg(name string) (string, error) {
	value, set := e.args[name]
	if e.knownArgs[name] = true; set {
		return value, nil
	}
	if hint := suggest.Hint(name, slices.Sorted(maps.Keys(e.args))); hint != "" {
		return "", fmt.Errorf("the argument %.80q has no value%s", name, hint)
	}
	return "", fmt.Errorf("the argument %.80q has no value; give it as %.80s:=VALUE", name, name)
}

// evalNames is what $(eval ...) sees: arguments, not properties.
type evalNames struct{ e *expander }

func (n evalNames) Lookup(name string) (pyexpr.Value, bool, error) {
	if name == "true" || name == "false" {
		return name == "true", true, nil
	}
	text, set := n.e.args[name]
	if !set {
		return n.e.top.parent.Lookup(name)
	}
	n.e.knownArgs[name] = true
	if err := n.e.machine.Spend(len(text)); err != nil {
		return nil, true, err
	}
	if truth, ok := truthWord(strings.ToLower(text)); ok {
		return truth, true, nil
	}
	if x, ok := pyexpr.ParseFloat(text); ok && strings.Contains(text, ".") {
		return x, true, nil
	}
	if i, ok := pyexpr.ParseInt(text, 10); ok {
		return i, true, nil
	}
	return text, true, nil
}

func (n evalNames) Names() []string { return slices.Sorted(maps.Keys(n.e.args)) }
