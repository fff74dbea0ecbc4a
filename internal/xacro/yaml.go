package xacro

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/token"

	"github.com/urdf2sim/urdf2sim/internal/pyexpr"
	"github.com/urdf2sim/urdf2sim/internal/yamlsyntax"
)

// units are the tags that scale a number or an expression to SI.
var units = map[string]float64{
	"!radians": 1, "!degrees": math.Pi / 180, "!meters": 1, "!millimeters": 0.001, "!foot": 0.3048, "!inches": 0.0254,
}

func (e *expander) loadYAML(name string) (pyexpr.Value, error) {
	path, err := e.locateFile(name)
	if err != nil {
		return nil, err
	}
	document, known := e.yamls[path]
	if !known {
		text, err := e.readText(path, yamlsyntax.MaxSize)
		if err != nil {
			return nil, err
		}
		if err := e.machine.Spend(8 * len(text)); err != nil {
			return nil, err
		}
		if document, err = yamlsyntax.Parse(text); err != nil {
			return nil, fmt.Errorf("%s:%w", e.finder.Display(path), err)
		}
		e.yamls[path] = document
	}
	r := yamlReader{e: e, anchors: map[string]pyexpr.Value{}}
	value, err := r.value(document)
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", e.finder.Display(path), r.line, err)
	}
	return value, nil
}

// yamlReader turns a syntax tree into the values that Python's YAML 1.1 loader gives.
type yamlReader struct {
	e       *expander
	anchors map[string]pyexpr.Value
	line    int // of the node being read
}

func (r *yamlReader) value(node ast.Node) (pyexpr.Value, error) {
	if node == nil {
		return nil, nil
	}
	t := node.GetToken()
	r.line = t.Position.Line
	if err := r.e.machine.Spend(8 + len(t.Value)); err != nil {
		return nil, err
	}
	switch n := node.(type) {
	case *ast.MappingNode:
		return r.mapping(n.Values)
	case *ast.MappingValueNode:
		return r.mapping([]*ast.MappingValueNode{n})
	case *ast.MappingKeyNode:
		return r.value(n.Value)
	case *ast.SequenceNode:
		list := &pyexpr.List{Loaded: true}
		for _, item := range n.Values {
			value, err := r.value(item)
			if err != nil {
				return nil, err
			}
			list.Items = append(list.Items, value)
		}
		return list, nil
	case *ast.AnchorNode:
		value, err := r.value(n.Value)
		r.anchors[n.Name.GetToken().Value] = value
		return value, err
	case *ast.AliasNode:
		value, known := r.anchors[n.Value.GetToken().Value]
		if !known {
			return nil, fmt.Errorf("there is no anchor %.80q", n.Value.GetToken().Value)
		}
		return value, nil
	case *ast.TagNode:
		return r.tagged(t.Value, n.Value)
	case *ast.LiteralNode:
		return n.Value.Value, nil
	case *ast.NullNode:
		return nil, nil
	}
	if t.Type == token.SingleQuoteType || t.Type == token.DoubleQuoteType {
		return t.Value, nil
	}
	return plainScalar(t.Value), nil
}

// mapping lets its own entries overrule those that << merges in, and of those
// the first.
func (r *yamlReader) mapping(entries []*ast.MappingValueNode) (pyexpr.Value, error) {
	merged, own := &pyexpr.Dict{Loaded: true}, &pyexpr.Dict{}
	for _, entry := range entries {
		key, err := r.value(entry.Key)
		if err != nil {
			return nil, err
		}
		value, err := r.value(entry.Value)
		if err == nil && entry.Key.IsMergeKey() {
			err = r.merge(merged, value)
		} else if err == nil {
			err = r.e.machine.Put(own, key, value)
		}
		if err != nil {
			return nil, err
		}
	}
	return merged, r.e.machine.Update(merged, own)
}

func (r *yamlReader) merge(into *pyexpr.Dict, value pyexpr.Value) error {
	sources := []pyexpr.Value{value}
	if list, ok := value.(*pyexpr.List); ok {
		sources = list.Items
	}
	for i := range sources {
		source, ok := sources[len(sources)-1-i].(*pyexpr.Dict)
		if !ok {
			return errors.New("<< takes a mapping or a list of them")
		}
		if err := r.e.machine.Update(into, source); err != nil {
			return err
		}
	}
	return r.e.machine.Spend(len(sources))
}

func (r *yamlReader) tagged(tag string, node ast.Node) (pyexpr.Value, error) {
	if tag == "!!map" || tag == "!!seq" || tag == "!!null" {
		return r.value(node)
	}
	if _, isScalar := node.(ast.ScalarNode); !isScalar {
		return nil, fmt.Errorf("the tag %.40s needs a single value", tag)
	}
	text := node.GetToken().Value
	factor, isUnit := units[tag]
	switch {
	case tag == "!!str":
		return text, nil
	case tag == "!!int", tag == "!!bool":
		return plainScalar(text), nil
	case tag == "!!float":
		factor = 1
	case !isUnit:
		return nil, fmt.Errorf("unknown tag %.40s", tag)
	}
	value, err := r.e.machine.Eval("float(("+text+"))", r.e.top.parent)
	if err != nil {
		return nil, fmt.Errorf("%.80q: %w", text, err)
	}
	x, isNumber := value.(float64)
	if !isNumber {
		return nil, fmt.Errorf("%.80q is not a number", text)
	}
	return x * factor, nil
}

var (
	yamlInt = regexp.MustCompile(`^[-+]?(0b[01_]+|0[0-7_]*|[1-9][\d_]*|0x[\da-fA-F_]+)$`)
	// YAML 1.1 wants a point, and a sign in the exponent: 1e-3 and 1.0e3 are text.
	yamlFloat = regexp.MustCompile(`^([-+]?\d[\d_]*\.[\d_]*|\.\d[\d_]*)([eE][-+]\d+)?$|^[-+]?\.(inf|Inf|INF)$|^\.(nan|NaN|NAN)$`)
)

func plainScalar(text string) pyexpr.Value {
	switch text {
	case "", "~", "null", "Null", "NULL":
		return nil
	case "true", "True", "TRUE", "yes", "Yes", "YES", "on", "On", "ON":
		return true
	case "false", "False", "FALSE", "no", "No", "NO", "off", "Off", "OFF":
		return false
	}
	digits := strings.ReplaceAll(text, "_", "")
	if yamlInt.MatchString(text) {
		base := 0
		if strings.HasPrefix(strings.TrimLeft(digits, "+-"), "0") && !strings.ContainsAny(digits, "xb") {
			base = 8
		}
		if i, ok := pyexpr.ParseInt(digits, base); ok {
			return i
		}
	}
	if yamlFloat.MatchString(text) {
		if strings.ContainsAny(digits, "nN") {
			digits = strings.Replace(digits, ".", "", 1)
		}
		x, _ := pyexpr.ParseFloat(digits)
		return x
	}
	return text
}
