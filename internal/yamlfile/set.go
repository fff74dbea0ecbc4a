package yamlfile

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/yamlsyntax"
)

// Set returns a copy of the document of a T, in which value stands at a path.
// What leads there is made if need be.
//
// A path is keys and list positions, from 0, with dots between. A key that has
// dots itself needs double quotes, unless the document already has it.
func Set[T any](document *Node, path string, value *Node) (*Node, error) {
	return set(document, reflect.TypeFor[T](), false, path, value, 0)
}

// set takes closed to mean that n is a map whose entries a path cannot make in passing.
func set(n *Node, t reflect.Type, closed bool, path string, value *Node, depth int) (*Node, error) {
	if path == "" {
		return value, nil
	}
	if depth > yamlsyntax.MaxDepth {
		return nil, errors.New("the path is too long")
	}
	if n == nil {
		n = &Node{File: value.File, Line: value.Line}
	}
	t = pointee(t)
	step, rest := firstStep(path, n)
	changed := &Node{Kind: kindFor(t), File: n.File, Line: n.Line}
	if n.Kind == changed.Kind {
		changed.Keys, changed.Values = slices.Clone(n.Keys), slices.Clone(n.Values)
	}
	var inner reflect.Type
	innerClosed := false
	switch {
	case t.Kind() == reflect.Struct:
		s := structureOf(t)
		f, short := s.find(step), s.shortFor(n.Kind)
		if f == nil && short != nil && n.Kind == List {
			return set(n, short.Type, false, path, value, depth+1)
		} else if f == nil {
			return nil, unknownKey(step, s.keys)
		}
		if inner, innerClosed = f.Type, f.defines; short != nil && short.key != "" {
			changed.Keys, changed.Values = []*Node{n.Scalar(short.key)}, []*Node{n}
		}
		for i, key := range slices.Backward(changed.Keys) {
			if rival := s.find(key.Text); rival != nil && rival != f && f.group != "" && rival.group == f.group {
				changed.Keys, changed.Values = slices.Delete(changed.Keys, i, i+1), slices.Delete(changed.Values, i, i+1)
			}
		}
	case changed.Kind == Scalar:
		return nil, fmt.Errorf("a single value has no part %.80q", step)
	default:
		inner = element(t)
	}

	i := changed.index(step)
	if changed.Kind == List {
		if len(changed.Values) == 0 && t.Kind() == reflect.Array {
			changed.Values = slices.Repeat([]*Node{n.Scalar("0")}, t.Len())
		}
		var err error
		if i, err = strconv.Atoi(step); err != nil || i < 0 || i >= len(changed.Values) {
			return nil, fmt.Errorf("%.80q is no position in a list of %d values, which are counted from 0", step, len(changed.Values))
		}
	} else if i < 0 && closed && rest != "" {
		names := make([]string, len(changed.Keys))
		for i, key := range changed.Keys {
			names[i] = key.Text
		}
		return nil, fmt.Errorf("there is no %.80q to change%s", step, suggest.Hint(step, names))
	} else if i < 0 {
		i, changed.Keys, changed.Values = len(changed.Keys), append(changed.Keys, value.Scalar(step)), append(changed.Values, nil)
	}
	var err error
	changed.Values[i], err = set(changed.Values[i], inner, innerClosed, rest, value, depth+1)
	return changed, err
}

func firstStep(path string, n *Node) (step, rest string) {
	if quoted, err := strconv.QuotedPrefix(path); err == nil {
		step, _ = strconv.Unquote(quoted) // QuotedPrefix has checked it
		return step, strings.TrimPrefix(path[len(quoted):], ".")
	}
	step, _, _ = strings.Cut(path, ".")
	for _, key := range n.Keys {
		if len(key.Text) > len(step) && (path == key.Text || strings.HasPrefix(path, key.Text+".")) {
			step = key.Text
		}
	}
	return step, strings.TrimPrefix(path[len(step):], ".")
}
