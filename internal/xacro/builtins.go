package xacro

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
)

type (
	arguments = []pyexpr.Value
	keywords  = map[string]pyexpr.Value
)

// builtins returns the outermost scope, with the namespaces math, python and xacro.
func (e *expander) builtins() *scope {
	python := pyexpr.Builtins()
	python["vars"] = pyexpr.NewFunc("vars", func(arguments, keywords) (pyexpr.Value, error) { return cmp.Or(e.scope, e.top), nil })
	modules := map[string]map[string]pyexpr.Value{"math": pyexpr.Math(), "python": python, "xacro": e.functions()}

	root := e.newScope(nil)
	for name, members := range modules {
		module := e.newScope(nil)
		for member, value := range members {
			module.set(member, &entry{value: value})
			if name == "math" || strings.Contains(bareNames, " "+member+" ") {
				root.set(member, &entry{value: value})
			}
		}
		root.set(name, &entry{value: module})
	}
	return root
}

// bareNames, like all of math, need no namespace. They are those of ROS, and abs.
// More would change what a property's default and a parameter's ^ find.
const bareNames = " abs bool dict float int len list map max min range round sorted str abs_filename dotify load_yaml "

func (e *expander) functions() map[string]pyexpr.Value {
	functions := map[string]pyexpr.Value{}
	add := func(name string, f func(arguments, keywords) (pyexpr.Value, error)) {
		functions[name] = pyexpr.NewFunc(name, f)
	}
	for name, f := range map[string]func(string) (pyexpr.Value, error){
		"load_yaml":    e.loadYAML,
		"arg":          func(name string) (pyexpr.Value, error) { return e.arg(name) },
		"abs_filename": e.absFilename,
	} {
		add(name, func(args arguments, _ keywords) (pyexpr.Value, error) {
			if len(args) == 1 {
				if text, ok := args[0].(string); ok {
					return f(text)
				}
			}
			return nil, fmt.Errorf("%s takes one string", name)
		})
	}
	for _, name := range []string{"message", "warning", "error", "fatal"} {
		add(name, func(args arguments, _ keywords) (pyexpr.Value, error) { return "", e.report(args, name == "fatal") })
	}
	add("print_location", func(arguments, keywords) (pyexpr.Value, error) { return "", e.report(arguments{"here"}, false) })
	add("dotify", e.dotify)
	add("tokenize", e.tokenize)
	return functions
}

func (e *expander) absFilename(name string) (pyexpr.Value, error) {
	if isUnfound(name) {
		return name, nil
	}
	return e.absolute(name), e.machine.Spend(100 + len(name))
}

// report makes a warning or an error of what a file wants to print.
func (e *expander) report(args arguments, fatal bool) error {
	words := make([]string, len(args))
	for i, arg := range args {
		var err error
		if words[i], err = e.machine.Str(arg); err != nil {
			return err
		}
	}
	message := fmt.Sprintf("%.1000s", strings.Join(words, " "))
	if fatal {
		return errors.New(message)
	}
	e.warn("%s", message)
	return e.machine.Spend(maxWarnings)
}

func (e *expander) dotify(args arguments, named keywords) (pyexpr.Value, error) {
	if len(args) == 1 && len(named) == 0 {
		if source, ok := args[0].(*pyexpr.Dict); ok {
			dotted := &pyexpr.Dict{Loaded: true}
			return dotted, e.machine.Update(dotted, source)
		}
	}
	return nil, errors.New("dotify takes one dict")
}

// tokenize splits text at each of the characters in sep.
func (e *expander) tokenize(args arguments, named keywords) (pyexpr.Value, error) {
	values := arguments{nil, ",; ", true}
	copy(values, args)
	for i, name := range []string{"s", "sep", "skip_empty"} {
		if value, given := named[name]; given {
			values[i] = value
		}
	}
	text, isText := values[0].(string)
	separators, areText := values[1].(string)
	if !isText || !areText || len(args) > len(values) || len(separators) > 100 {
		return nil, errors.New("tokenize takes a string, a few separators, and whether to skip empty words")
	}
	if err := e.machine.Spend(2 * len(text)); err != nil {
		return nil, err
	}
	text = strings.ToValidUTF8(text, "?")
	words, start := &pyexpr.List{}, 0
	cut := func(end, next int) {
		if end > start || !pyexpr.Truth(values[2]) {
			words.Items = append(words.Items, text[start:end])
		}
		start = next
	}
	for i, r := range text {
		if strings.ContainsRune(separators, r) {
			cut(i, i+len(string(r)))
		}
	}
	cut(len(text), 0)
	return words, nil
}
