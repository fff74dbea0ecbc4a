package yamlfile

import (
	"encoding/json"
	"maps"
	"math"
	"reflect"
	"slices"
)

type object = map[string]any

// Schema returns the JSON Schema, draft 7, of what [Decode] reads into a struct T.
func Schema[T any](title string) []byte {
	defined := definitions{}
	root := defined.structure(reflect.TypeFor[T]())
	root["$schema"], root["title"], root["definitions"] = "http://json-schema.org/draft-07/schema#", title, defined
	text, _ := json.MarshalIndent(root, "", "  ") // it holds only maps, lists, texts and finite numbers
	return append(text, '\n')
}

// definitions holds the schema of each struct, by its name.
type definitions map[string]object

func (d definitions) of(t reflect.Type, f *field) object {
	switch t = pointee(t); {
	case t == nodeType:
		return object{}
	case t.Kind() == reflect.Struct:
		if _, begun := d[t.Name()]; !begun {
			d[t.Name()] = nil
			d[t.Name()] = d.structure(t)
		}
		return object{"allOf": []object{{"$ref": "#/definitions/" + t.Name()}}} // draft 7 ignores what stands beside a $ref
	case t.Implements(mapType):
		return object{"type": "object", "additionalProperties": d.of(element(t), f)}
	case kindFor(t) == List:
		list, lengths := object{"type": "array", "items": d.of(t.Elem(), f)}, f.lengths
		if t.Kind() == reflect.Array {
			lengths = []int{t.Len()}
		}
		if lengths != nil {
			list["minItems"], list["maxItems"] = slices.Min(lengths), slices.Max(lengths)
		}
		return list
	case len(f.choices) > 0:
		return object{"enum": f.choices}
	case t.Kind() == reflect.String:
		return object{"type": []string{"string", "number", "boolean"}}
	case t.Kind() == reflect.Bool:
		return object{"type": "boolean"}
	}
	return numberSchema(t, f)
}

func numberSchema(t reflect.Type, f *field) object {
	number := object{"type": "number"}
	if t.Kind() != reflect.Float64 {
		number["type"] = "integer"
	}
	if f.angles {
		number["type"], number["pattern"] = []string{"number", "string"}, `^[-+]?[0-9.]+([eE][-+]?[0-9]+)? ?(deg|deg/s|deg/s2|rpm)$`
	}
	if f.above {
		number["exclusiveMinimum"] = f.least
	} else if !math.IsInf(f.least, 0) {
		number["minimum"] = f.least
	}
	if !math.IsInf(f.most, 0) {
		number["maximum"] = f.most
	}
	return number
}

func (d definitions) structure(t reflect.Type) object {
	properties, groups := object{}, map[string][]object{}
	var required []string
	var forms, exclusions []object
	for _, f := range structureOf(t).fields {
		schema := d.of(f.Type, &f)
		if schema["description"] = f.doc; f.key != "" {
			properties[f.key] = schema
		}
		if f.short {
			forms = append(forms, schema)
		}
		if f.required {
			required = append(required, f.key)
		}
		if f.group != "" && f.key != "" {
			groups[f.group] = append(groups[f.group], object{"required": []string{f.key}})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(groups)) {
		exclusions = append(exclusions, object{"oneOf": append(groups[name], object{"not": object{"anyOf": groups[name]}})})
	}
	whole := object{"type": "object", "properties": properties, "additionalProperties": false}
	if required != nil {
		whole["required"] = required
	}
	if exclusions != nil {
		whole["allOf"] = exclusions
	}
	if forms != nil {
		return object{"anyOf": append(forms, whole)}
	}
	return whole
}
